"""The dimensions of a section of a standard shape."""

from dataclasses import dataclass
from typing import Literal

from cbfem.errors import InputError

Shape = Literal["I", "channel", "angle", "tee", "RHS", "CHS", "flat"]
Forming = Literal["hot-finished", "cold-formed"]


@dataclass(frozen=True)
class Dimensions:
    """In mm, with h along z."""

    name: str
    shape: Shape
    h: float
    b: float
    tw: float
    tf: float
    r: float = 0.0
    """Root radius, or a hollow section's outer corner radius."""
    toe: float = 0.0
    """Radius at the tip of a flange or leg."""
    slope: float = 0.0
    """Of the inner face of a tapered flange."""
    inner: float = 0.0
    """A hollow section's inner corner radius."""
    cold_formed: bool = False


def flat_bar(width: float, t: float) -> Dimensions:
    """With its width along z, as a web."""
    return Dimensions(f"FL {width:g}x{t:g}", "flat", width, t, t, t)


def hollow(
    family: Literal["SHS", "RHS", "CHS"], h: float, b: float, t: float, cold_formed: bool
) -> Dimensions:
    """With the corner radii for calculation of EN 10210-2 or EN 10219-2."""
    outside = f"{h:g}x{b:g}" if family == "RHS" else f"{h:g}"
    name = f"{family} {outside}x{t:g}{' cold-formed' * cold_formed}"
    if family == "CHS":
        return Dimensions(name, "CHS", h, b, t, t, cold_formed=cold_formed)
    outer, inner = 1.5 * t, t
    if cold_formed:
        outer = 2 * t if t <= 6 else 2.5 * t if t <= 10 else 3 * t
        inner = outer - t
    return Dimensions(name, "RHS", h, b, t, t, outer, inner=inner, cold_formed=cold_formed)


def check_proportions(size: Dimensions, key: str) -> None:
    """Refuse dimensions that make no section."""
    if not (min(size.tw, size.tf) >= 1 and max(size.h, size.b) <= 20_000):
        raise InputError(
            f"{key}: {size.name} has walls under 1 mm thick or is over 20000 mm across. "
            "Give its dimensions in mm."
        )
    if size.shape == "flat":
        if size.h <= size.tw:
            raise InputError(
                f"{key}: {size.name} is no wider than it is thick. Give a flat's width and a "
                "smaller thickness; a solid bar cannot be modelled by shells."
            )
        return
    flanges, webs = {"angle": (1, 1), "tee": (1, 1), "RHS": (2, 2), "CHS": (2, 2)}.get(
        size.shape, (2, 1)
    )
    clear_depth = size.h - flanges * size.tf
    clear_width = size.b - webs * size.tw
    if min(clear_depth, clear_width) <= 0:
        raise InputError(
            f"{key}: the walls of {size.name} are so thick that they fill it. "
            "Check the order of its dimensions."
        )
    if size.shape == "RHS":
        fits = 2 * size.r < min(size.h, size.b) and 2 * size.inner < min(clear_depth, clear_width)
    else:
        outstands = 2 if size.shape in ("I", "tee") else 1
        fits = flanges * size.r < clear_depth and outstands * size.r < clear_width
    if not fits:
        raise InputError(
            f"{key}: a radius of {size.r:g} mm does not fit in {size.name}. "
            "Give a smaller r or thinner walls."
        )
