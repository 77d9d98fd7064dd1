"""From the keys of a column base to its foundation."""

import shapely

from cbfem.catalogue import materials
from cbfem.catalogue.sections import Profile, profile_of
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import GLOBAL
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Wall
from cbfem.joints.members import member, wall
from cbfem.joints.openings import with_openings
from cbfem.joints.outlines import block_outline, plate_outline
from cbfem.joints.types.column_base import clashes
from cbfem.joints.types.column_base.anchors import lay_out_anchors
from cbfem.joints.types.column_base.description import ColumnBase
from cbfem.joints.types.column_base.lug import lug_profile
from cbfem.joints.types.column_base.ribs import PlacedRib, lay_out_ribs
from cbfem.keys.foundation import Lug
from cbfem.keys.steelwork import Column

BASE_PLATE = "base plate"


def lay_out(joint: ColumnBase) -> Foundation:
    """Raises InputError for a base that cannot be built."""
    outline, thickness = plate_outline(joint.plate), joint.plate.thickness
    steel = materials.steel(joint.plate.steel, thickness, "plate.steel")
    profile = _column_profile(joint.column)
    clashes.check_on_plate(profile.solid, outline, "column", "Change column.position or rotation")
    ribs = lay_out_ribs(joint.ribs, profile, joint.column.position, outline)
    clashes.check_ribs(ribs, profile, outline)
    lug = joint.shear.lug
    hanging = lug_profile(lug, joint.column.position) if lug else None

    column = _column(joint, profile)
    outlines = [rib.real.solid() for rib in ribs]
    fck = materials.concrete_strength(joint.concrete.grade, "concrete.grade")
    foundation = Foundation(
        plate=Plate(BASE_PLATE, BASE_PLATE, GLOBAL.moved(thickness / 2), outline, thickness, steel),
        columns=(column,),
        ribs=tuple(_rib_wall(joint, rib) for rib in ribs),
        lug=_lug_walls(joint, lug, hanging) if lug and hanging else (),
        anchors=lay_out_anchors(joint.anchors),
        footprint=shapely.union_all([profile.footprint, *outlines]) if ribs else profile.footprint,
        lug_footprint=hanging.footprint if hanging else None,
        origin=joint.column.position,
        rotation=joint.column.rotation,
        column_depth=column.depth,
        block=block_outline(joint.concrete),
        fck=fck,
        Ecm=materials.concrete_modulus(fck),
        concrete=joint.concrete,
        grout=joint.grout,
        shear=joint.shear,
        factors=joint.factors,
    )

    standing = [
        (f"the column's {strip.name}", own, profile.steel_of(strip))
        for strip, own in zip(profile.strips, column.walls, strict=True)
    ]
    standing += zip((rib.key for rib in ribs), foundation.ribs, outlines, strict=True)
    clashes.check_anchors(foundation.anchors, outline, standing)
    clashes.check_block(foundation)
    if lug and hanging:
        clashes.check_lug(foundation, lug, hanging.solid)
    return foundation


def _column_profile(column: Column) -> Profile:
    profile = with_openings(profile_of(column.section, "column.section"), column.openings)
    # Turning a plain tube would only take its seams off the joint's axes of symmetry.
    is_plain_tube = profile.section.shape == "CHS" and not column.openings
    return profile.placed(0.0 if is_plain_tube else column.rotation, column.position)


def _column(joint: ColumnBase, profile: Profile) -> Member:
    given = joint.column
    column = member(
        "column",
        profile,
        given.steel,
        GLOBAL.moved(joint.plate.thickness),
        "column",
        given.weld,
        load_frame=GLOBAL.moved(0.0, *given.position),
        centroid=given.position,
        rotation=given.rotation,
        length=given.length,
        is_braced=given.braced,
        bears=given.contact,
    )
    return column.with_joint_zone(0.0, max((rib.height for rib in joint.ribs), default=0.0))


def _rib_wall(joint: ColumnBase, rib: PlacedRib) -> Wall:
    given = rib.given
    key = f"{rib.key.split()[0]}.steel"
    steel = materials.steel(given.steel or joint.plate.steel, given.thickness, key)
    return wall(rib.strip.name, "rib", rib.strip, steel, given.height, given.weld, rib.top)


def _lug_walls(joint: ColumnBase, lug: Lug, profile: Profile) -> tuple[Wall, ...]:
    walls = []
    for strip in profile.strips:
        grade, thickness = lug.steel or joint.plate.steel, profile.rated_thickness(strip)
        steel = materials.steel(grade, thickness, "shear.lug.steel", profile.cold_formed)
        walls.append(wall(f"lug {strip.name}", "lug", strip, steel, lug.depth, lug.weld))
    return tuple(walls)
