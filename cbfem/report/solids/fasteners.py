"""Anchors and bolts as stacks of prisms."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.frames import GLOBAL, Frame

_ROUND, _HEXAGON, _SQUARE = 16, 6, 4
_ACROSS_POINTS = 1.07
"""Times a nut's mean width."""


@dataclass(frozen=True)
class Fastener:
    name: str
    number: int
    frame: Frame
    """Its x is the axis."""
    seats: tuple[float, float]
    """The x of the mid-surfaces of the first and the last plate that it holds."""
    prisms: list[Floats]
    """Each is (2, corners, 3): its two ends. The first is the shank."""


def fasteners(assembly: Assembly, embedded: bool = True) -> Iterator[Fastener]:
    """Unless `embedded`, the anchors are cut off just below the concrete's surface."""
    if foundation := assembly.foundation:
        yield from (_anchor(foundation, anchor, embedded) for anchor in foundation.anchors)
    yield from (_bolt(group, bolt) for group in assembly.bolts for bolt in group.bolts)


def _anchor(foundation: Foundation, anchor: Anchor, embedded: bool) -> Fastener:
    frame, group, d = GLOBAL.moved(0.0, anchor.y, anchor.z), anchor.group, anchor.diameter
    seat = foundation.grip(anchor)
    nut = seat + anchor.washer_thickness
    foot = -foundation.gap - (group.embedment if embedded else 2 * d)
    nut_width = _ACROSS_POINTS * anchor.nut_mean_width
    washer = _SQUARE if anchor.washer_square else _ROUND
    prisms = [
        _prism(frame, d, _ROUND, foot, nut + anchor.nut_height + d / 2),
        _prism(frame, anchor.washer_diameter, washer, seat, nut),
        _prism(frame, nut_width, _HEXAGON, nut, nut + anchor.nut_height),
    ]
    if foundation.stand_off:
        prisms.append(_prism(frame, nut_width, _HEXAGON, -anchor.nut_height, 0.0))
    if embedded and (head := group.head_diameter or group.head_size):
        sides = _SQUARE if group.head_size else _ROUND
        prisms.append(_prism(frame, head, sides, foot - (group.head_thickness or d / 2), foot))
    elif embedded and group.type == "headed":
        prisms.append(_prism(frame, nut_width, _HEXAGON, foot - anchor.nut_height, foot))
    elif embedded and group.type == "hooked":
        inwards = (0.0, -math.copysign(1.0, anchor.y), 0.0)
        hook = Frame.of(frame.to_global((foot - d / 2, 0, 0)), inwards)
        prisms.append(_prism(hook, d, _ROUND, -d / 2, d / 2 + (group.hook_length or 3 * d)))
    middle = float((anchor.seat or foundation.plate).frame.origin[0])
    return Fastener(f"anchor {anchor.number}", anchor.number, frame, (middle, middle), prisms)


def _bolt(group: BoltGroup, bolt: Bolt) -> Fastener:
    frame, face = Frame(bolt.position, group.frame.axes), bolt.grip / 2
    under, width = face + group.washer_thickness, _ACROSS_POINTS * group.nut_mean_width
    tip = under + group.nut_height + group.diameter / 3
    prisms = [
        _prism(frame, group.diameter, _ROUND, -under, tip),
        _prism(frame, width, _HEXAGON, -under - group.head_height, -under),
        _prism(frame, width, _HEXAGON, under, under + group.nut_height),
    ]
    if group.washer_thickness:
        for low, high in ((-under, -face), (face, under)):
            prisms.append(_prism(frame, group.washer_diameter, _ROUND, low, high))
    first, last = bolt.plies[0].plate, bolt.plies[-1].plate
    seats = (first.thickness / 2 - face, face - last.thickness / 2)
    return Fastener(f"bolt {bolt.number}", bolt.number, frame, seats, prisms)


def _prism(frame: Frame, width: float, sides: int, low: float, high: float) -> Floats:
    """`width` is a square's side, and otherwise across the corners."""
    angles = np.linspace(0, 2 * np.pi, sides, endpoint=False)
    if sides == _SQUARE:
        angles, width = angles + np.pi / 4, width * math.sqrt(2)
    ring = width / 2 * np.column_stack([0 * angles, np.cos(angles), np.sin(angles)])
    return frame.to_global([np.add(ring, (level, 0, 0)) for level in (low, high)])
