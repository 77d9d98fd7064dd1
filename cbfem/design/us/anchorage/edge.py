"""Breakout in shear, from each row of anchors behind each edge."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes import aci318
from cbfem.codes.en1992_4 import shear, tension
from cbfem.design.anchorage.anchors import embedment
from cbfem.design.anchorage.faces import Face
from cbfem.design.anchorage.rows import EdgeRow, RowPart
from cbfem.design.anchorage.subsets import Subset
from cbfem.design.memo import Memo
from cbfem.design.records import KN, Findings, Rule, Values, name_anchors
from cbfem.design.us.anchorage.anchorage import Anchorage
from cbfem.design.us.anchorage.formulas import (
    IN_SHEAR,
    OBLIQUE,
    WEDGE,
    design_values,
    oblique_values,
)
from cbfem.design.us.anchorage.rod_data import is_loose
from cbfem.quantities import Area, Force, Length, Stress

EDGE = Rule(
    "anchor.edge",
    "ACI 318-19 17.7.2",
    f"{IN_SHEAR}; V_n = V_b (A / A0) psi_ec psi_c psi_h k_theta; "
    f"V_b = min(7 (l_e / d)^0.2 sqrt(d), 9) sqrt(f'_c) c'_1^1.5 in lb, in and psi; {WEDGE}; "
    f"psi_ec = 1 / (1 + e_V / (1.5 c'_1)); {OBLIQUE}",
)

_MOST_ROWS_LISTED = 4
_REMEMBERED_WEDGES = 64


@dataclass(frozen=True)
class _Wedge:
    """`strength` is nominal, for even load and without psi_ed."""

    subset: Subset
    strength: float
    psi_ed: float
    c_1: float
    values: Values


class _Row(EdgeRow):
    """A row that takes the shear of the `others` too, along the edge as well as towards it."""

    def __init__(self, anchorage: Anchorage, face: Face, row: Subset, others: Subset) -> None:
        super().__init__(anchorage, face, row, others)
        self._anchorage = anchorage
        self.wedges = Memo(self._wedge, capacity=len(row) + _REMEMBERED_WEDGES)

    def loads(self, shears: Floats) -> tuple[list[float], list[float]]:
        towards = self._shares @ np.maximum(shears @ self.face.normal, 0.0)
        return towards.tolist(), (self._shares @ (shears @ self.face.tangent)).tolist()

    def _wedge(self, places: Subset) -> _Wedge:
        anchorage, subset = self._anchorage, tuple(self.row[place] for place in places)
        row, h = self.face.measure(subset), anchorage.concrete.depth
        c_1 = shear.narrow_edge_distance(row.c_1, row.c_2_max, h, row.s_2_max)
        sizes = [(each.diameter, embedment(each)) for each in anchorage.one_of_each_group(subset)]
        basic, (d, h_ef) = min(
            (aci318.basic_shear_breakout(anchorage.f_c, c_1, *size), size) for size in sizes
        )
        area, reference = self.face.width(subset, c_1) * min(1.5 * c_1, h), 4.5 * c_1**2
        psi_ed, psi_h = tension.psi_s(row.c_2, 1.5 * c_1), shear.psi_h(c_1, h)
        values: Values = {"c_1": Length(row.c_1), "c'_1": Length(c_1), "c_2": Length(row.c_2)}
        values |= {"h": Length(h), "d": Length(d), "l_e": Length(min(h_ef, 8 * d))}
        values |= {"f'_c": Stress(anchorage.f_c), "V_b": Force(basic / KN)}
        values |= {"A": Area(area), "A0": Area(reference), "psi_ed": psi_ed, "psi_h": psi_h}
        values["psi_c"] = anchorage.psi_c_shear
        strength = basic * area / reference * psi_h * anchorage.psi_c_shear
        return _Wedge(subset, strength, psi_ed, c_1, values)


class _Breakout:
    """The shear on a wedge."""

    def __init__(self, row: _Row, part: RowPart) -> None:
        self.face, self.wedge, self.part = row.face, row.wedges[part.places], part
        self.eccentricity = abs(part.moment) / part.force
        self.psi_ec = tension.psi_ec(self.eccentricity, 3 * self.wedge.c_1)
        straight = self.wedge.strength * self.psi_ec
        use = aci318.oblique_shear_use(part.towards, part.along, straight, self.wedge.psi_ed)
        self.strength = part.force / use
        # Rounded, so that the first of equals is named.
        self.use = round(use * part.k_fade, 9)


@dataclass(frozen=True)
class _Edge:
    rows: list[_Row]
    """Those that are checked, the nearest first."""
    shedding: list[_Row]
    """The rows in front of the last, if the anchors are welded: they may break out."""


class Edges:
    """The cases of R17.7.2.1.

    A row takes its own shear and that of the rows in front of it. It takes all the shear if the
    next row is nearer to it than the edge is, or if any hole has play. Of anchors that are welded
    to the plate, only the last row must hold.
    """

    def __init__(self, anchorage: Anchorage) -> None:
        self._anchorage = anchorage

    def check(self, shears: Floats, found: Findings, nearer_than: float) -> None:
        """Each row of the most used edge, among the rows within `nearer_than` of theirs."""
        by_edge = [
            list(_breakouts([row for row in edge.rows if row.c_1 < nearer_than], shears))
            for edge in self._edges
        ]
        worst = max(by_edge, key=lambda rows: max((row.use for row in rows), default=0.0))
        for breakout in sorted(worst, key=lambda row: -row.use)[:_MOST_ROWS_LISTED]:
            self._add(breakout, found)

    def pulls(self, shears: Floats) -> Iterator[tuple[str, float, float]]:
        """For each edge: its name, all the shear towards it and half that along it, and c_1.

        That is the last row's, since the bars must hold as soon as they relieve any row.
        """
        for edge in self._edges:
            face = edge.rows[0].face
            towards = float(np.maximum(shears @ face.normal, 0.0).sum())
            along = float(np.abs(shears @ face.tangent).sum())
            pull = aci318.oblique_shear_use(towards, along, 1.0, 1.0)
            yield f"edge {face.name}", pull, edge.rows[-1].c_1

    def steel_factor(self, shears: Floats) -> float:
        """On the rods' shear. Once welded rows in front break out, the last row carries it all."""
        phi, count = self._anchorage.phi_shear, len(self._anchorage.anchors)
        factors = (
            count / len(edge.rows[-1].row)
            for edge in self._edges
            if any(breakout.use > phi for breakout in _breakouts(edge.shedding, shears))
        )
        return max(factors, default=1.0)

    def _add(self, breakout: _Breakout, found: Findings) -> None:
        part, wedge, phi = breakout.part, breakout.wedge, self._anchorage.phi_shear
        values = wedge.values | {"e_V": Length(breakout.eccentricity), "psi_ec": breakout.psi_ec}
        values |= oblique_values(part.towards, part.along, wedge.psi_ed)
        values |= design_values(breakout.strength, phi, "V_n")
        name = f"{name_anchors(wedge.subset)}, edge {breakout.face.name}"
        check = EDGE.check(name, part.force, phi * breakout.strength, values)
        found.add_faded(check, part.k_fade, lambda: breakout.face.outline(wedge.subset))

    @cached_property
    def _edges(self) -> list[_Edge]:
        block = self._anchorage.block
        return [self._edge(Face(block, angle, spread=1.5)) for angle in block.shear_angles()]

    def _edge(self, face: Face) -> _Edge:
        anchorage, anchors = self._anchorage, self._anchorage.anchors
        everyone = range(len(anchors))
        rows, has_play = face.rows(everyone), any(is_loose(a) or a.slides for a in anchors)
        are_welded = all(anchor.washer_welded for anchor in anchors)
        levels = [min(face.distances[i] for i in row) for row in rows]
        found = []
        for number, row in enumerate(rows):
            is_last = number == len(rows) - 1
            takes_all = is_last or has_play or levels[number + 1] < 2 * levels[number] - 1e-6
            others = [i for each in rows[: None if takes_all else number] for i in each]
            found.append(_Row(anchorage, face, row, tuple(i for i in others if i not in row)))
            # A round block has many faces, and the rows behind one that takes all are stronger.
            if takes_all and found[-1].bears and anchorage.block.is_round and not are_welded:
                break
        return _Edge(found[-1:], found[:-1]) if are_welded else _Edge(found, [])


def _breakouts(rows: list[_Row], shears: Floats) -> Iterator[_Breakout]:
    """The most used part of each loaded row."""
    for row in rows:
        parts = [_Breakout(row, part) for part in row.parts(*row.loads(shears))]
        if parts:
            yield max(parts, key=lambda breakout: breakout.use)
