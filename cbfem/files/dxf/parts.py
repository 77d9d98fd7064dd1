"""The list of parts of a workshop drawing."""

import math
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
import shapely
from shapely import affinity

from cbfem.arrays import Floats
from cbfem.catalogue import materials
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.fittings import DENSITY, fastener_holes, fittings, weld_runs
from cbfem.geometry.plates import Hole, Plate, as_circle
from cbfem.joints import Joint, assemble
from cbfem.keys.table import plain
from cbfem.quantities import in_prose, in_system, inches

HEADINGS = ("Mark", "Qty", "Part", "Size", "Grade", "Mass, each")

_MOST_CORNERS = 24
_SAME_CUT = 0.25
"""In mm."""


@dataclass(frozen=True)
class Piece:
    """Plates that are cut alike."""

    mark: str
    names: list[str]
    plate: Plate
    holes: list[Hole]
    is_wall: bool
    """Whether it is part of a member, and is drawn only for its holes."""

    @cached_property
    def net_outline(self) -> Any:
        drilled = [hole.spine().buffer(hole.diameter / 2) for hole in self.holes]
        return self.plate.outline.difference(shapely.union_all(drilled))

    @property
    def corners(self) -> Floats:
        rings = shapely.get_exterior_ring(shapely.get_parts(self.plate.outline))
        return np.vstack([shapely.get_coordinates(ring)[:-1] for ring in rings])


class PartsList:
    def __init__(self, joint: Joint) -> None:
        self.joint, self.assembly = joint, assemble(joint)
        self.pieces = _pieces(self.assembly)
        self._grades = list(_steel_names(plain(joint), ""))

    def length(self, size: float) -> str:
        """Without its unit."""
        return inches(size) if self.joint.units == "US" else f"{round(size, 1) + 0.0:g}"

    def rows(self) -> list[tuple[str, ...]]:
        return [*self._plates(), *self._members(), *self._fasteners(), *self._welds()]

    def notes(self, piece: Piece, with_corners: bool, with_holes: bool) -> Iterator[str]:
        """The lines under a plate, with the places that its dimensions do not show."""
        plate, length = piece.plate, self.length
        name = plate.name if piece.is_wall else f"{plate.name}, {len(piece.names)} off"
        yield f"{piece.mark} {name}: t = {length(plate.thickness)}, {self.grade(plate)}"
        if piece.is_wall:
            yield "Part of the member, between its walls' mid-lines"
        kinds = Counter((hole.diameter, hole.travel) for hole in piece.holes)
        for (diameter, travel), number in kinds.items():
            slot = f"slots {length(diameter)} x {length(diameter + travel)}"
            yield f"{number} {slot if travel else f'holes Ø{length(diameter)}'}"
        if with_holes:
            yield from self._places(piece, "Holes", [hole.centre for hole in piece.holes])
        for polygon in shapely.get_parts(plate.outline):
            if circle := as_circle(polygon.exterior):
                yield f"Round, Ø{length(circle[1])}"
            for ring in polygon.interiors:
                left, low, right, high = ring.bounds
                size = f"{length(right - left)} x {length(high - low)}"
                size = f"Ø{length(right - left)}" if as_circle(ring) else size
                centre = ((left + right) / 2, (low + high) / 2)
                yield from self._places(piece, f"Centre of the opening {size}", [centre])
        corners = shapely.MultiPoint(piece.corners)
        is_rectangle = corners.equals(shapely.MultiPoint(corners.envelope.exterior.coords))
        if with_corners and len(piece.corners) <= _MOST_CORNERS and not is_rectangle:
            yield from self._places(piece, "Corners", piece.corners.tolist())

    def _places(self, piece: Piece, what: str, points: Sequence[Sequence[float]]) -> Iterator[str]:
        left, low, _, _ = piece.plate.outline.bounds
        texts = [f"({self.length(y - left)}, {self.length(z - low)})" for y, z in points]
        yield f"{what}, from the lower left:"
        yield from (" ".join(texts[at : at + 3]) for at in range(0, len(texts), 3))

    def grade(self, plate: Plate) -> str:
        """The name in the joint file that gives its strengths; that of its own table if it can."""

        def rank(entry: tuple[str, str]) -> int:
            own = [word for word in entry[0].split(".") if word and word in plate.name]
            return -2 * len(own) - (entry[0] == ".plate")

        for _, name in sorted(self._grades, key=rank):
            try:
                steel = materials.steel(name, plate.thickness, "steel")
            except InputError:
                continue
            if (steel.fy, steel.fu) == (plate.steel.fy, plate.steel.fu):
                return name
        return self._strengths(plate.steel.fy, plate.steel.fu)

    def _strengths(self, fy: float, fu: float) -> str:
        return in_prose(f"fy {fy:g} MPa, fu {fu:g} MPa", self.joint.units)

    def _plates(self) -> Iterator[tuple[str, ...]]:
        for piece in self.pieces:
            if piece.is_wall:
                continue
            plate, names = piece.plate, piece.names
            left, low, right, high = plate.outline.bounds
            size = " x ".join(map(self.length, (plate.thickness, right - left, high - low)))
            kilograms = DENSITY * plate.thickness * piece.net_outline.area
            mass, unit = in_system(kilograms, "kg", self.joint.units)
            row = (piece.mark, str(len(names)), _some(names), f"PL {size}", self.grade(plate))
            yield (*row, f"{mass:.1f} {unit}")

    def _members(self) -> Iterator[tuple[str, ...]]:
        for member in self.assembly.members:
            thickest = max(member.plates, key=lambda plate: plate.thickness)
            yield "", "1", member.name, member.section.name, self.grade(thickest), ""
        foundation = self.assembly.foundation
        if foundation and (lug := foundation.shear.lug) and isinstance(lug.section, str):
            size = f"{lug.section} x {self.length(lug.depth)}"
            yield "", "1", "shear lug", size, self.grade(foundation.plates[-1]), ""

    def _fasteners(self) -> Iterator[tuple[str, ...]]:
        rows: Counter[tuple[str, str, str]] = Counter()
        for anchor in self.assembly.foundation.anchors if self.assembly.foundation else ():
            group, size = anchor.group, anchor.washer_diameter
            grade = self._grade_of_rod(group.grade)
            embedment = f"{group.size}, embedment {self.length(group.embedment)}"
            rows[f"{group.type} anchor", embedment, grade] += 1
            washer = f"{self.length(size)} x {self.length(anchor.washer_thickness)}"
            kind = "square washer" if anchor.washer_square else "round washer"
            rows["welded " * anchor.washer_welded + kind, washer, ""] += 1
        for bolts in self.assembly.bolts:
            name = "preloaded " * bool(bolts.keys.preload) + "bolt with nut"
            for bolt in bolts.bolts:
                grip = f"{bolts.keys.size}, grip {self.length(bolt.grip)}"
                rows[name, grip, self._grade_of_rod(bolts.keys.grade)] += 1
        yield from (("", str(count), *row, "") for row, count in rows.items())

    def _grade_of_rod(self, grade: Any) -> str:
        return grade if isinstance(grade, str) else self._strengths(grade.fy, grade.fu)

    def _welds(self) -> Iterator[tuple[str, ...]]:
        by_size = defaultdict(list)
        for run in weld_runs(self.assembly):
            by_size[run.throat].append(run)
        for throat, runs in by_size.items():
            if throat is None:
                size = "butt weld, full penetration"
            elif self.joint.code == "AISC":
                size = f"fillet, leg {self.length(math.sqrt(2) * throat)}"
            else:
                size = f"fillet, throat {self.length(throat)}"
            names = _some(list(dict.fromkeys(run.name for run in runs)), most=3)
            length = self.length(round(sum(run.length for run in runs)))
            yield "", "", f"weld of {names}", f"{size}; {length} in all", "", ""


def _pieces(assembly: Assembly) -> list[Piece]:
    lug = assembly.foundation.shear.lug if assembly.foundation else None
    is_rolled_lug = bool(lug and isinstance(lug.section, str))
    cut = [plate for plate in fittings(assembly) if not (is_rolled_lug and plate.part == "lug")]
    walls = (plate for member in assembly.members for plate in member.plates)
    drilled = [wall for wall in walls if wall.is_flat and assembly.holes(wall)]
    pieces: list[Piece] = []
    for plate in (*cut, *drilled):
        new = Piece(
            f"P{len(pieces) + 1}", [], plate, fastener_holes(assembly, plate), plate in drilled
        )
        piece = next((each for each in pieces if _are_alike(each, new)), new)
        piece.names.append(plate.name)
        if piece is new:
            pieces.append(new)
    return pieces


def _are_alike(first: Piece, second: Piece) -> bool:
    """They may differ in where they lie, and in which face is up."""
    stock = [(each.plate.thickness, each.plate.steel, len(each.holes)) for each in (first, second)]
    if first.is_wall or second.is_wall or stock[0] != stock[1]:
        return False
    shape = _at_origin(first.net_outline)
    faces = (second.net_outline, affinity.scale(second.net_outline, -1.0, 1.0))
    return any(shape.hausdorff_distance(_at_origin(face)) <= _SAME_CUT for face in faces)


def _at_origin(shape: Any) -> Any:
    return affinity.translate(shape, -shape.bounds[0], -shape.bounds[1])


def _steel_names(keys: Any, path: str) -> Iterator[tuple[str, str]]:
    """Each named steel of a joint, with the words that tell whose it is."""
    if isinstance(keys, list):
        for item in keys:
            yield from _steel_names(item, path.removesuffix("s"))
    elif isinstance(keys, dict):
        if path and "name" in keys:
            path = f"{path}.{keys['name']}"
        if isinstance(keys.get("steel"), str):
            yield path, keys["steel"]
        for name, inner in keys.items():
            yield from _steel_names(inner, f"{path}.{name}")


def _some(names: list[str], most: int = 2) -> str:
    return ", ".join(names) if len(names) <= most else f"{names[0]} and {len(names) - 1} more"
