"""The column that carries a beam, with its stiffeners. Its face lies at x = 0."""

from collections.abc import Sequence

import shapely

from cbfem.catalogue.sections import Profile, profile_of
from cbfem.errors import InputError
from cbfem.geometry.frames import Frame
from cbfem.geometry.members import Member
from cbfem.geometry.sections import Point
from cbfem.joints.builder import Builder
from cbfem.joints.members import member
from cbfem.keys.beams import Stiffeners, SupportColumn

COLUMN = "column"
_FAR = 1e5


def face_distance(profile: Profile, towards: Point, key: str) -> float:
    """From the centroid to the outermost face that a line through it meets, along `towards`."""
    line = shapely.LineString(
        [[-_FAR * each for each in towards], [_FAR * each for each in towards]]
    )
    met = shapely.get_coordinates(profile.solid.intersection(line))
    if not len(met):
        raise InputError(
            f"{key}: the section has no wall there in line with its centroid. "
            'Choose another face, or place the parts yourself with type = "custom".'
        )
    return float((met @ towards).max())


def _column_faces(keys: SupportColumn) -> tuple[float, float]:
    """From the column's axis to the face that the beam meets, and to the one opposite."""
    profile = profile_of(keys.section, "column.section")
    y, z = (0.0, 1.0) if keys.face == "flange" else (1.0, 0.0)
    near, far = (face_distance(profile, (sign * y, sign * z), "column.face") for sign in (1, -1))
    return near, far


def depth_behind_face(keys: SupportColumn) -> float:
    return sum(_column_faces(keys))


def column(keys: SupportColumn, beam_top: float) -> Member:
    """It holds the joint from below. `beam_top` is the z of the beam's top at its end."""
    # A column that runs on is loaded from above, and one that ends runs away downwards.
    up = 1 if keys.top is None else -1
    own_z = (1, 0, 0) if keys.face == "flange" else (0, up, 0)
    node = Frame.of((-_column_faces(keys)[0], 0, 0), (0, 0, up), own_z)
    return member(
        COLUMN,
        keys.section,
        keys.steel,
        node if keys.top is None else node.moved(-beam_top - keys.top),
        COLUMN,
        load_frame=node,
        length=keys.length,
        is_continuous=keys.top is None,
        is_support=True,
    ).with_joint_zone(0.0, 0.0)


def add_stiffeners(
    builder: Builder,
    stiffeners: Stiffeners,
    keys: SupportColumn,
    placed: Member,
    levels: Sequence[float],
) -> None:
    """A pair between the column's flanges at the highest and the lowest of `levels`."""
    section = placed.section
    if section.shape != "I" or keys.face != "flange":
        raise InputError(
            "stiffeners are for a beam on the flange of an I-section. Remove them, and add what "
            "stiffens this column as [[plates]]."
        )
    if not levels:
        raise InputError("stiffeners: the beam has no level flange to continue. Use [[plates]].")
    places = {"top": max(levels), "bottom": min(levels)}
    if len(set(levels)) == 1:
        places = {"top": levels[0]}
    elif stiffeners.at != "both":
        places = {stiffeners.at: places[stiffeners.at]}
    web, tip, flange = section.tw / 2, section.b / 2, section.h / 2 - section.tf
    # The corners are cut to clear the root fillets.
    half = [(web, flange - section.r), (web + section.r, flange), (tip, flange)]
    corners = [*half, *((y, -z) for y, z in reversed(half))]
    x, steel = float(placed.frame.origin[0]), stiffeners.steel or keys.steel
    for place, level in places.items():
        frame = Frame.of((x, 0, level), (0, 0, -1), (1, 0, 0))
        for side, sign in (("+y", 1), ("-y", -1)):
            name = f"{place} stiffener {side}"
            outline = shapely.Polygon([(sign * y, z) for y, z in corners]).simplify(1e-6)
            builder.add_plate(name, frame, outline, stiffeners.thickness, steel, "stiffeners")
            builder.add_weld(name, COLUMN, stiffeners.weld, "stiffeners.weld")
