"""A brace's cross-section as it lies against its gusset: z in the gusset's plane, y across it."""

from dataclasses import dataclass, replace

import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from cbfem.catalogue.sections import Profile, profile_of
from cbfem.catalogue.sections.profile import properties
from cbfem.errors import InputError
from cbfem.geometry.strips import SAME, Strip
from cbfem.keys.braces import Brace

_SLOTTED = ("CHS", "RHS", "I")
_FLUSH = 0.5


@dataclass(frozen=True)
class BraceSection:
    profile: Profile
    """With its centroid at the origin."""
    rotation: float
    backs: tuple[Strip, ...] = ()
    """The walls that lie flat on the gusset. There are none if the gusset passes through it."""
    shift: float = 0.0
    """The y of its centroid, from the gusset's mid-plane."""
    faying_plane: float = 0.0
    """The y of the face of the gusset on which a single brace lies."""

    @property
    def half_depth(self) -> float:
        _, low, _, high = self.profile.solid.bounds
        return float(max(-low, high))

    @property
    def half_width(self) -> float:
        """How far it reaches from the gusset's mid-plane."""
        left, _, right, _ = self.profile.solid.bounds
        return float(max(-left - self.shift, right + self.shift))


def brace_section(brace: Brace, gusset_thickness: float, key: str) -> BraceSection:
    profile = profile_of(brace.section, f"{key}.section")
    shape = profile.section.shape
    # A tee lies on its flange, and turning a round tube would change nothing.
    rotation = 0.0 if shape == "CHS" else brace.rotation + (90.0 if shape == "tee" else 0.0)
    profile = profile.placed(rotation, (0.0, 0.0))
    if shape in _SLOTTED:
        if brace.double:
            raise InputError(
                f"{key}.double: the gusset passes through a tube or an I-section, so there is no "
                "room for two. Remove double, or give an angle, a channel, a tee or a flat."
            )
        return BraceSection(profile, rotation)
    back, face = _back(profile, key)
    faying_plane = gusset_thickness / 2 * (1 if face < 0 else -1)
    if brace.double:
        return _pair(profile.placed(0.0, (faying_plane - face, 0.0)), rotation, back)
    return BraceSection(profile, rotation, (back,), faying_plane - face, faying_plane)


def _back(profile: Profile, key: str) -> tuple[Strip, float]:
    """The wall that can lie on the gusset, and the y of its outer face."""
    left, _, right, _ = profile.solid.bounds
    for face in (left, right):
        for strip in profile.strips:
            is_parallel = strip.centre is None and abs(strip.start[0] - strip.end[0]) < SAME
            if is_parallel and abs(abs(strip.start[0] - face) - strip.nominal / 2) < _FLUSH:
                return strip, face
    raise InputError(
        f"{key}: its section has no outer wall that can lie flat on the gusset. "
        "Change rotation by 90, or give another section."
    )


def _pair(one: Profile, rotation: float, back: Strip) -> BraceSection:
    """`one` lies on a face of the gusset, and its mirror image is put on the other."""

    def with_image(shape: BaseGeometry) -> BaseGeometry:
        return shapely.union(shape, affinity.scale(shape, -1.0, origin=(0.0, 0.0)))

    images = tuple(
        replace(
            strip,
            name=f"second {strip.name}",
            start=(-strip.start[0], strip.start[1]),
            end=(-strip.end[0], strip.end[1]),
        )
        for strip in one.strips
    )
    solid, strips = with_image(one.solid), one.strips + images
    names = ("area", "Iy", "Iz", "Iyz", "Wpl_y", "Wpl_z")
    turned_back = affinity.rotate(solid, -rotation, origin=(0.0, 0.0))
    sizes: dict[str, object] = dict(zip(names, properties(turned_back), strict=True))
    section = replace(one.section, name=f"2 x {one.section.name}", **sizes)  # type: ignore[arg-type]
    profile = Profile(section, strips, solid, with_image(one.footprint), one.cold_formed)
    backs = tuple(strip for strip in strips if strip.name.removeprefix("second ") == back.name)
    return BraceSection(profile, rotation, backs)
