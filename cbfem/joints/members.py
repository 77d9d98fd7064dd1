"""From a section's name and steel to a member's walls."""

from typing import Any, Literal

from cbfem.catalogue import materials
from cbfem.catalogue.sections import Profile, profile_of
from cbfem.geometry.frames import Frame
from cbfem.geometry.members import STUB, Member
from cbfem.geometry.sections import Point, Steel, Wall
from cbfem.geometry.strips import Strip
from cbfem.keys.steelwork import SectionTable, Strengths
from cbfem.keys.welds import FlangeAndWebWelds, Weld


def member(
    name: str,
    section: str | SectionTable | Profile,
    grade: str | Strengths,
    frame: Frame,
    key: str,
    weld: Weld | FlangeAndWebWelds = "butt",
    **fields: Any,
) -> Member:
    """`key` is the table that gave it, and `fields` are further ones of `Member`.

    Its load is given at its frame, unless `fields` has a `load_frame`. Its walls note `weld`.
    """
    profile = section if isinstance(section, Profile) else profile_of(section, f"{key}.section")
    height = STUB * max(profile.section.h, profile.section.b)
    walls = []
    for strip in profile.strips:
        thickness = profile.rated_thickness(strip)
        steel = materials.steel(
            grade, thickness, f"{key}.steel", profile.cold_formed, profile.section.shape
        )
        own = weld
        if isinstance(own, FlangeAndWebWelds):
            own = own.web if strip.role == "web" else own.flange
        walls.append(wall(f"{name} {strip.name}", "member", strip, steel, height, own))
    fields.setdefault("load_frame", frame)
    return Member(name, frame, profile.section, profile.solid, tuple(walls), **fields)


def wall(
    name: str,
    body: Literal["member", "rib", "lug"],
    strip: Strip,
    steel: Steel,
    height: float,
    weld: Weld,
    top: tuple[Point, ...] = (),
) -> Wall:
    weld = strip.weld or weld
    return Wall(
        name=name,
        body=body,
        start=_exact(strip.start),
        end=_exact(strip.end),
        nominal=strip.nominal,
        thickness=strip.thickness,
        steel=steel,
        height=height,
        throat=None if weld == "butt" else float(weld),
        welded_sides=strip.welded_sides,
        centre=None if strip.centre is None else _exact(strip.centre),
        top=tuple(_exact(knot) for knot in top),
        openings=strip.openings,
        start_root=strip.start_root,
        end_root=strip.end_root,
    )


def _exact(point: Point) -> Point:
    """Without the round-off that would make mirror images differ in their last digits."""
    return round(point[0], 9) + 0.0, round(point[1], 9) + 0.0
