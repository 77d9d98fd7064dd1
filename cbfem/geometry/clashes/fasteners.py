"""Bolts and anchors whose holes, shanks, washers or nuts have no room."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations

import numpy as np
import shapely

from cbfem.arrays import Flags, Floats
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.clashes.solids import OVERLAP, Solid, shown_in_space
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.frames import GLOBAL, Frame, unit
from cbfem.geometry.plates import Hole, Plate
from cbfem.geometry.welds import Weld, nearest_face

LEAST_LIGAMENT = 1.0
"""In mm: the least steel between a hole and an edge or another hole."""
WASHER_ON_WELD = 2.0
"""In mm: how far a washer may lap a fillet's toe, which is no more exact than that."""

_SPACING = 2.0
_ROUND = np.exp(2j * np.pi * np.arange(32) / 32)


@dataclass(frozen=True)
class _Body:
    """A shank, a washer, a nut or a head: a prism that rises along its frame's x."""

    owner: str
    kind: str
    frame: Frame
    width: float
    height: float
    plies: tuple[Plate, ...]
    is_square: bool = False

    def points(self) -> Floats:
        """On its sides, its axis and between."""
        rim = _ROUND
        if self.is_square:
            rim = rim / np.maximum(np.abs(rim.real), np.abs(rim.imag))
        plan = np.outer([0, 0.5, 1], rim * (self.width - OVERLAP) / 2).ravel()
        count = 2 + int(self.height / _SPACING)
        levels = np.linspace(OVERLAP / 2, self.height - OVERLAP / 2, count)
        own = np.stack(np.broadcast_arrays(levels[:, None], plan.real, plan.imag), axis=-1)
        return self.frame.to_global(own.reshape(-1, 3))

    def holds(self, points: Floats) -> Flags:
        x, y, z = self.frame.to_local(points).T
        aside = np.maximum(np.abs(y), np.abs(z)) if self.is_square else np.hypot(y, z)
        inside: Flags = (aside < self.width / 2) & (x > -OVERLAP) & (x < self.height)
        return inside


def check_holes(assembly: Assembly) -> None:
    """Each lies within its plate, and clear of the others."""
    for plate, holes in _named_holes(assembly).items():
        for name, hole in holes:
            ligament = hole.spine().distance(plate.outline.boundary) - hole.diameter / 2
            if not plate.outline.contains(hole.spine()):
                raise InputError(f"{name} misses {plate.name}. Move it, or enlarge {plate.name}.")
            if ligament < LEAST_LIGAMENT:
                raise InputError(
                    f"{name} has its hole in an edge of {plate.name}. Move it at least "
                    f"{math.ceil(LEAST_LIGAMENT - ligament)} mm inwards, or enlarge {plate.name}."
                )
        for (name, hole), (other_name, other) in combinations(holes, 2):
            least = (hole.diameter + other.diameter) / 2 + LEAST_LIGAMENT
            if math.dist(hole.centre, other.centre) > least + (hole.travel + other.travel) / 2:
                continue
            if hole.spine().distance(other.spine()) < least:
                raise InputError(
                    f"The holes of {name} and {other_name} overlap in {plate.name}. "
                    "Move them apart, or remove one."
                )


def _named_holes(assembly: Assembly) -> dict[Plate, list[tuple[str, Hole]]]:
    holes: dict[Plate, list[tuple[str, Hole]]] = {}
    for group in assembly.bolts:
        for bolt in group.bolts:
            for ply in bolt.plies:
                name = f"bolt {bolt.number} of {group.name}"
                holes.setdefault(ply.plate, []).append((name, ply.hole))
    if foundation := assembly.foundation:
        for anchor in foundation.anchors:
            name = f"anchor {anchor.number}"
            if foundation.plate in holes:
                holes[foundation.plate].append((name, anchor.hole))
            if anchor.seat:
                holes.setdefault(anchor.seat, []).append((name, foundation.seat_hole(anchor)))
    return holes


def check_fasteners(assembly: Assembly, solids: Sequence[Solid]) -> None:
    bodies = list(_bodies(assembly))
    toes = [(weld, _toes(weld)) for weld in assembly.welds if weld.throat and bodies]
    grounded = assembly.foundation.plates if assembly.foundation else ()
    for body in bodies:
        # Washers on a base plate have been checked against the foundation's walls.
        skipped = grounded if body.plies == grounded[:1] else body.plies
        _check_plates(body, [solid for solid in solids if solid.plate not in skipped])
        if body.kind == "washer":
            _check_welds(body, toes)
    _check_apart([body for body in bodies if body.kind == "washer"])


def _check_plates(body: _Body, solids: Sequence[Solid]) -> None:
    points = body.points()
    low, high = points.min(axis=0), points.max(axis=0)
    for solid in solids:
        if not (solid.is_near(low, high) and solid.holds(points).any()):
            continue
        name, place = solid.plate.name, shown_in_space(body.frame.origin)
        if body.kind == "shank":
            raise InputError(
                f"{body.owner} at {place} runs into {name}, which it does not join. "
                f"Move it clear of {name}, or let it pass squarely through that plate too."
            )
        raise InputError(
            f"{body.owner} at {place} is too near {name} for its {body.width:.0f} mm {body.kind}. "
            f"Move it away, or cut {name} back."
        )


def _check_welds(washer: _Body, toes: Sequence[tuple[Weld, Floats]]) -> None:
    for weld, points in toes:
        if (inside := washer.holds(points)).any():
            nearest = np.linalg.norm(washer.frame.to_local(points[inside])[:, 1:], axis=1).min()
            move = math.ceil(max(washer.width / 2 - nearest, 0.0) + WASHER_ON_WELD)
            raise InputError(
                f"{washer.owner} at {shown_in_space(washer.frame.origin)} has its "
                f"{washer.width:g} mm washer on the weld of {weld.name}. "
                f"Move it {move} mm away, or give a smaller weld or washer."
            )


def _check_apart(washers: Sequence[_Body]) -> None:
    """Washers on one face."""
    centres = np.array([washer.frame.origin for washer in washers]).reshape(-1, 3)
    widths = np.array([washer.width for washer in washers])
    for index, washer in enumerate(washers):
        x, y, z = washer.frame.to_local(centres[:index]).T
        spacings = (washer.width + widths[:index]) / 2
        overlaps = (np.abs(x) < 0.1) & (np.hypot(y, z) < spacings - OVERLAP)
        for other in np.flatnonzero(overlaps).tolist():
            raise InputError(
                f"The washers of {washers[other].owner} and {washer.owner} overlap. Set them at "
                f"least {math.ceil(spacings[other])} mm apart, or remove one."
            )


def _bodies(assembly: Assembly) -> Iterator[_Body]:
    for group in assembly.bolts:
        for bolt in group.bolts:
            owner = f"bolt {bolt.number} of {group.name}"
            plies, first = tuple(ply.plate for ply in bolt.plies), bolt.plies[0]
            axis = Frame(first.plate.in_space(np.array(first.hole.centre)), group.frame.axes)
            under_head = axis.moved(-first.plate.thickness / 2)
            yield _Body(owner, "shank", under_head, group.diameter, bolt.grip, plies)
            backwards = Frame(under_head.origin, group.frame.axes * [[-1], [-1], [1]])
            for face, kind, height in (
                (backwards, "head", group.head_height),
                (under_head.moved(bolt.grip), "nut", group.nut_height),
            ):
                thickness = group.washer_thickness
                yield _Body(
                    owner, "washer", face, group.washer_diameter, max(thickness, 1.0), plies
                )
                yield _Body(owner, kind, face.moved(thickness), group.nut_mean_width, height, plies)
    if foundation := assembly.foundation:
        for anchor in foundation.anchors:
            yield from _anchor_bodies(foundation, anchor)


def _anchor_bodies(foundation: Foundation, anchor: Anchor) -> Iterator[_Body]:
    owner, grip = f"anchor {anchor.number}", foundation.grip(anchor)
    plies = (foundation.plate, anchor.seat) if anchor.seat else (foundation.plate,)
    foot, thickness = GLOBAL.moved(0.0, anchor.y, anchor.z), anchor.washer_thickness
    if anchor.seat:
        yield _Body(owner, "shank", foot, anchor.diameter, grip, plies)
    washer = (anchor.washer_diameter, max(thickness, 1.0))
    yield _Body(owner, "washer", foot.moved(grip), *washer, plies, anchor.washer_square)
    nut = (anchor.nut_mean_width, anchor.nut_height)
    yield _Body(owner, "nut", foot.moved(grip + thickness), *nut, plies)


def _toes(weld: Weld) -> Floats:
    """Points along a fillet's toes, on the host and on the plate, less what a washer may lap."""
    plate, leg = weld.plate, max(math.sqrt(2) * (weld.throat or 0.0) - WASHER_ON_WELD, 0.0)
    points = shapely.get_coordinates(weld.line.segmentize(_SPACING))
    tangents, axes = unit(np.gradient(points, axis=0)), plate.axes_at(points)
    inwards = tangents[:, :1] * axes[:, 2] - tangents[:, 1:] * axes[:, 1]

    middle_levels = nearest_face(weld.hosts, plate.in_space(points) + inwards)[1]

    def on_host(places: Floats) -> Floats:
        _, levels, normals = nearest_face(weld.hosts, places)
        off_face = levels - np.copysign(weld.hosts[0].thickness / 2, middle_levels)
        moved: Floats = places - off_face[:, None] * normals
        return moved

    if weld.seam == "lap":
        return on_host(plate.in_space(points) - leg * inwards)
    toes = []
    for side in weld.sides:
        roots = plate.in_space(points, side * plate.thickness / 2)
        toes += [on_host(roots + side * leg * axes[:, 0]), roots + leg * inwards]
    return np.vstack(toes)
