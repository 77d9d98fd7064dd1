"""The shear lug's cross-section."""

from cbfem.catalogue.sections import Profile, profile_of
from cbfem.errors import InputError
from cbfem.geometry.sections import Point
from cbfem.keys.foundation import Lug
from cbfem.keys.steelwork import SectionTable, SectionWall


def lug_profile(lug: Lug, column_position: Point) -> Profile:
    """In its place under the plate."""
    profile = profile_of(lug.section or _flat_plate(lug), "shear.lug.section")
    return profile.placed(lug.rotation, lug.position or column_position)


def _flat_plate(lug: Lug) -> SectionTable:
    if lug.width is None or lug.thickness is None or not 1 <= lug.thickness < lug.width:
        raise InputError(
            "shear.lug needs a section, or a width and a smaller thickness, in mm. "
            "A flat lug lies along y; give rotation = 90 to lay it along z."
        )
    half = lug.width / 2
    wall = SectionWall(start=(-half, 0.0), end=(half, 0.0), thickness=lug.thickness, name="plate")
    return SectionTable(walls=(wall,))
