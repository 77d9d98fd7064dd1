"""The standard shapes as shells that have the true outline's area and plastic moduli.

Coordinates are about the middle of the bounding box, as the outlines' are.
"""

import math
from dataclasses import replace

from shapely import Polygon, box

from cbfem.catalogue.sections.dimensions import Dimensions
from cbfem.geometry.sections import Root
from cbfem.geometry.strips import Strip, turned

_FILLET_AREA = 1 - math.pi / 4
"""Of one root fillet, over r squared."""

_FILLET_CENTROID = (10 - 3 * math.pi) / (12 - 3 * math.pi)
"""From the faces that it joins, over r."""

_OUTSIDE = (1,)
"""The welded side of a wall that runs anticlockwise round a hollow section."""


def midlines(size: Dimensions, solid: Polygon) -> list[Strip]:
    """The walls of a section whose true outline is `solid`."""
    match size.shape:
        case "I":
            return _i_section(size, solid)
        case "flat":
            return [Strip("web", (0.0, -size.h / 2), (0.0, size.h / 2), size.tw, size.tw, "web")]
        case "tee":
            return _tee(size)
        case "channel":
            return _channel(size, solid)
        case "angle":
            return _angle(size, solid)
        case "RHS":
            return _rectangular_tube(size)
        case "CHS":
            return round_tube(size.h, size.tw, [0.0, 90.0, 180.0, 270.0])


def round_tube(diameter: float, t: float, seams: list[float]) -> list[Strip]:
    """Arcs between the rising angles `seams`, in degrees from y."""
    ends = [turned(((diameter - t) / 2, 0.0), angle) for angle in seams]
    return [
        Strip("wall", start, end, t, t, "flange", _OUTSIDE, centre=(0.0, 0.0))
        for start, end in zip(ends, ends[1:] + ends[:1], strict=True)
    ]


def _i_section(size: Dimensions, solid: Polygon) -> list[Strip]:
    y, z = size.b / 2, (size.h - size.tf) / 2
    clear_area = size.tw * (size.h - 2 * size.tf)
    root = None
    if size.r:
        # The thinned web reaches further out than the real one. Spreading the fillets further
        # in takes back what that adds to the plastic modulus.
        area = 2 * _FILLET_AREA * size.r**2
        length = size.tf + 2 * _FILLET_CENTROID * size.r + clear_area * size.tf / (4 * area)
        root = Root(area, min(length, z))
    web = Strip("web", (0.0, -z), (0.0, z), size.tw, clear_area / (2 * z), "web")
    flange = Strip("flange +z", (-y, z), (y, z), size.tf, size.tf)
    if size.slope:
        flange = _tapered(flange, solid, clear_area + 2 * (root.area if root else 0.0), size)
    return [
        flange,
        replace(flange, name="flange -z", start=(-y, -z), end=(y, -z)),
        replace(web, start_root=root, end_root=root),
    ]


def _tapered(flange: Strip, solid: Polygon, web_area: float, size: Dimensions) -> Strip:
    """Thinner in its outer quarters, so that it has the true area and first moment about z."""
    reach = size.b / 2
    half = solid.intersection(box(0, -size.h, size.b, size.h))
    # Of one outstand. The web's shell keeps its own share of both.
    area = (solid.area - web_area) / 4
    moment = (half.area * half.centroid.x - web_area * size.tw / 8) / 2
    tip = Root((moment - area * reach / 2) / (reach / 4), reach / 2)
    return replace(flange, thickness=(area - tip.area) / reach, start_root=tip, end_root=tip)


def _tee(size: Dimensions) -> list[Strip]:
    # The stem alone sets Wpl_y, so it keeps its thickness: the overlap comes off the fillets
    # and, where they are too small, off the flange.
    y, z = size.b / 2, (size.h - size.tf) / 2
    spare = 2 * _FILLET_AREA * size.r**2 - size.tw * size.tf / 2
    root = Root(spare, size.tf / 2 + size.r) if spare > 0 else None
    return [
        Strip("flange", (-y, z), (y, z), size.tf, size.tf + min(spare, 0) / size.b),
        Strip("web", (0.0, -size.h / 2), (0.0, z), size.tw, size.tw, "web", end_root=root),
    ]


def _channel(size: Dimensions, solid: Polygon) -> list[Strip]:
    back, tip, z = (size.tw - size.b) / 2, size.b / 2, (size.h - size.tf) / 2
    web = Strip("web", (back, -z), (back, z), size.tw, size.tw, "web")
    area = (solid.area - web.length * size.tw) / 2
    moment = solid.area * (solid.centroid.x - back) / 2
    flanges = [
        Strip("flange +z", (back, z), (tip, z), size.tf, size.tf),
        Strip("flange -z", (back, -z), (tip, -z), size.tf, size.tf),
    ]
    return [*(_fitted(flange, area, moment, size) for flange in flanges), web]


def _angle(size: Dimensions, solid: Polygon) -> list[Strip]:
    heel = ((size.tw - size.b) / 2, (size.tf - size.h) / 2)
    legs = [
        Strip("leg y", heel, (size.b / 2, heel[1]), size.tf, size.tf),
        Strip("leg z", heel, (heel[0], size.h / 2), size.tw, size.tw, "web"),
    ]
    rounding = solid.area - sum(leg.length * leg.nominal for leg in legs)
    arms = (solid.centroid.x - heel[0], solid.centroid.y - heel[1])
    return [
        _fitted(leg, leg.length * leg.nominal + rounding / 2, solid.area * arm, size)
        for leg, arm in zip(legs, arms, strict=True)
    ]


def _fitted(outstand: Strip, area: float, moment: float, size: Dimensions) -> Strip:
    """A rolled outstand as two thicknesses that give its area and first moment about its start."""
    length = outstand.length
    root_length = length / 2
    root_area = (area * length - 2 * moment) / (length - root_length)
    if not (size.r or size.slope) or root_area <= 0:
        return replace(outstand, thickness=area / length)
    root = Root(root_area, root_length)
    return replace(outstand, thickness=(area - root_area) / length, start_root=root)


def _rectangular_tube(size: Dimensions) -> list[Strip]:
    # A shell has no thickness on the plate, so an arc draws the yield line further from a corner
    # anchor than the solid corner does. A square corner is used wherever it lies in real steel.
    in_steel = math.sqrt(2) * (size.r - size.tw / 2) <= size.r
    half = _square_cornered_half(size) if in_steel else _round_cornered_half(size)
    opposite = [
        replace(strip.placed(180, (0.0, 0.0)), name=strip.name.replace("+", "-")) for strip in half
    ]
    return half + opposite


def _flats(size: Dimensions, radius: float) -> tuple[Strip, Strip]:
    """The flange at +z and the web at +y, between corners of mid-line `radius`."""
    y, z = (size.b - size.tw) / 2, (size.h - size.tf) / 2
    flat_y, flat_z = y - radius, z - radius
    return (
        Strip("flange +z", (flat_y, z), (-flat_y, z), size.tf, size.tf, "flange", _OUTSIDE),
        Strip("web +y", (y, -flat_z), (y, flat_z), size.tw, size.tw, "web", _OUTSIDE),
    )


def _rounded_off(size: Dimensions) -> float:
    """The area that one corner lacks beside a square one."""
    return _FILLET_AREA * (size.r**2 - size.inner**2)


def _square_cornered_half(size: Dimensions) -> list[Strip]:
    root = Root(-_rounded_off(size) / 2, (size.r + size.inner) / 2) if size.r else None
    return [replace(flat, start_root=root, end_root=root) for flat in _flats(size, 0.0)]


def _round_cornered_half(size: Dimensions) -> list[Strip]:
    radius = (size.r + size.inner) / 2
    flange, web = _flats(size, radius)
    (flat_y, z), (y, flat_z) = flange.start, web.end
    area = 2 * radius * size.tw - _rounded_off(size)
    corner = replace(flange, thickness=area / (math.pi * radius / 2))
    return [
        replace(corner, start=(y, flat_z), end=(flat_y, z), centre=(flat_y, flat_z)),
        flange,
        replace(corner, start=(-flat_y, z), end=(-y, flat_z), centre=(-flat_y, flat_z)),
        web,
    ]
