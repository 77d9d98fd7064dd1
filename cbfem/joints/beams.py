"""Beams as the steel joints place them: x runs along the beam, away from the joint, and z is up."""

from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from shapely import affinity

from cbfem.catalogue.sections import Profile, profile_of
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.frames import Frame
from cbfem.geometry.joining import WELDED_GAP
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.strips import Strip
from cbfem.joints.builder import Builder
from cbfem.joints.members import member
from cbfem.joints.openings import with_openings
from cbfem.keys.beams import Beam, RootFillet, WeldedBeam

BACKWARDS = Frame.of((0, 0, 0), (-1, 0, 0))
"""The axes of the far side of a joint: half a turn about z."""


def beam_profile(beam: Beam, key: str = "beam") -> Profile:
    return with_openings(profile_of(beam.section, f"{key}.section"), beam.openings, key=key)


def add_beam(
    builder: Builder,
    name: str,
    beam: Beam,
    profile: Profile,
    frame: Frame,
    key: str = "beam",
    **fields: Any,
) -> Member:
    """`fields` are further ones of `Member`."""
    if isinstance(beam, WeldedBeam):
        weld = "butt" if isinstance(beam.weld, RootFillet) else beam.weld
        fields |= {"weld": weld, "bears": beam.contact}
    fields |= {"length": beam.length, "is_braced": beam.braced}
    added = member(name, profile, beam.steel, frame, key, **fields)
    return builder.add_member(added.with_joint_zone(*added.joint_zone), key)


def weld_beam(builder: Builder, name: str, beam: WeldedBeam, host: str) -> None:
    radius = beam.weld.radius if isinstance(beam.weld, RootFillet) else 0.0
    builder.add_weld(name, host, None, "beam.weld", bears=beam.contact, root_radius=radius)


def unwelded_walls(assembly: Assembly) -> Iterator[str]:
    """A warning for each wall of the beam whose end overhangs what it is welded to."""
    beam = assembly.members[0]
    for name in dict.fromkeys(wall.name for wall in beam.walls):
        whole = sum(wall_length(wall) for wall in beam.walls if wall.name == name)
        welded = sum(weld.line.length for weld in assembly.welds if weld.plate.name == name)
        if welded < whole - 2 * WELDED_GAP:
            yield (
                f"Only {welded:.0f} mm of the {whole:.0f} mm of {name} meet the face that it is "
                "welded to. The rest carries nothing."
            )


def turned(profile: Profile, angle: float, position: tuple[float, float] = (0.0, 0.0)) -> Profile:
    """Turning a plain tube would only take its seams off the joint's axes of symmetry."""
    is_plain_tube = profile.section.shape == "CHS" and not any(s.openings for s in profile.strips)
    return profile.placed(0.0 if is_plain_tube else angle, position)


def seen_from_behind(profile: Profile) -> Profile:
    """The same section in axes whose y runs the other way."""
    solid, footprint = (
        affinity.scale(shape, -1, 1, origin=(0, 0)) for shape in (profile.solid, profile.footprint)
    )
    is_symmetric = solid.symmetric_difference(profile.solid).area < 1e-6 * solid.area
    if is_symmetric and not any(strip.openings for strip in profile.strips):
        return profile
    section = replace(profile.section, Iyz=-profile.section.Iyz)
    strips = tuple(_mirrored(strip) for strip in profile.strips)
    return replace(profile, section=section, strips=strips, solid=solid, footprint=footprint)


def _mirrored(strip: Strip) -> Strip:
    """Its ends are swapped, so that arcs and welded sides keep their sense."""
    return replace(
        strip,
        start=(-strip.end[0], strip.end[1]),
        end=(-strip.start[0], strip.start[1]),
        centre=strip.centre and (-strip.centre[0], strip.centre[1]),
        start_root=strip.end_root,
        end_root=strip.start_root,
        openings=tuple(replace(o, distance=strip.length - o.distance) for o in strip.openings),
    )
