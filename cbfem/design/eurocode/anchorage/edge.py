"""Edge failure: shear breaking a wedge out of a side face."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1992_4 import shear, tension
from cbfem.design.anchorage.anchors import embedment
from cbfem.design.anchorage.faces import WEDGE_FACTORS, Face
from cbfem.design.anchorage.rows import EdgeRow
from cbfem.design.anchorage.subsets import Subset, loaded, reversal
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.reinforcement import EdgePull
from cbfem.design.memo import Memo
from cbfem.design.records import KN, Findings, Rule, Values, name_anchors
from cbfem.geometry.foundation import Anchor
from cbfem.quantities import Area, Force, Length, Stress

EDGE = Rule(
    "anchor.edge",
    "EN 1992-4 7.2.2.5",
    "V_Rd,c = V_Rk,c / gamma_Mc; "
    "V_Rk,c = V0_Rk,c (A / A0) psi_s psi_h psi_ec psi_alpha psi_re psi_b k_pair; "
    "V0_Rk,c = k_9 d^alpha l_f^beta sqrt(f_ck) c'_1^1.5; alpha = 0.1 sqrt(l_f / c'_1); "
    f"beta = 0.1 (d / c'_1)^0.2; {WEDGE_FACTORS}; psi_ec = 1 / (1 + 2 e_V / (3 c'_1)); "
    "psi_alpha = 1 / sqrt(cos(alpha_V)² + (0.5 sin(alpha_V))²)",
)
EDGE_WITH_LEVER_ARM = replace(
    EDGE,
    formula=f"{EDGE.formula}; psi_b, for the lever arm, is Hilti's and lies beyond the standard",
)

# Few, since a round block has a row for every anchor.
_REMEMBERED_WEDGES = 64


@dataclass(frozen=True)
class _Wedge:
    """`resistance` is characteristic, for even load straight at the edge."""

    subset: Subset
    resistance: float
    c_1: float
    values: Values


class _FrontRow(EdgeRow):
    """The anchors nearest to a face. With play in the holes they may take all shear towards it."""

    def __init__(self, anchorage: Anchorage, face: Face, row: Subset, behind: Subset) -> None:
        super().__init__(anchorage, face, row, behind)
        self._anchorage = anchorage
        self.wedges = Memo(self._weakest_wedge, capacity=len(row) + _REMEMBERED_WEDGES)

    def _weakest_wedge(self, places: Subset) -> _Wedge:
        subset = tuple(self.row[place] for place in places)
        wedges = (
            self._wedge(subset, anchor) for anchor in self._anchorage.one_of_each_group(subset)
        )
        return min(wedges, key=lambda wedge: wedge.resistance)

    def _wedge(self, subset: Subset, anchor: Anchor) -> _Wedge:
        concrete, fck = self._anchorage.concrete, self._anchorage.fck
        row, h = self.face.measure(subset), concrete.depth
        d = min(anchor.diameter, shear.MAX_DIAMETER)
        c_1 = shear.narrow_edge_distance(row.c_1, row.c_2_max, h, row.s_2_max)
        k_9, l_f = shear.k_9(concrete.cracked), shear.load_transfer_length(embedment(anchor), d)
        alpha, beta = shear.edge_exponents(d, l_f, c_1)
        basic = shear.basic_edge(k_9, d, l_f, fck, c_1)
        area, reference = self.face.width(subset, c_1) * min(1.5 * c_1, h), 4.5 * c_1**2
        psi_s, psi_h = tension.psi_s(row.c_2, 1.5 * c_1), shear.psi_h(c_1, h)
        psi_re = shear.psi_re(concrete.reinforcement.edge, concrete.cracked)
        values: Values = {
            "c_1": Length(row.c_1),
            "c'_1": Length(c_1),
            "c_2": Length(row.c_2),
            "h": Length(h),
            "k_9": k_9,
            "d": Length(d),
        }
        values |= {
            "l_f": Length(l_f),
            "alpha": alpha,
            "beta": beta,
            "f_ck": Stress(fck),
            "V0_Rk,c": Force(basic / KN),
        }
        values |= {
            "A": Area(area),
            "A0": Area(reference),
            "psi_s": psi_s,
            "psi_h": psi_h,
            "psi_re": psi_re,
        }
        resistance = basic * area / reference * psi_s * psi_h * psi_re
        return _Wedge(subset, resistance, c_1, values)


@dataclass(frozen=True)
class _LoadedWedge:
    face: Face
    wedge: _Wedge
    force: float
    angle: float
    eccentricity: float
    k_fade: float
    psi_b: float
    k_pair: float

    @property
    def psi_ec(self) -> float:
        return tension.psi_ec(self.eccentricity, 3 * self.wedge.c_1)

    @property
    def resistance(self) -> float:
        by_load = self.psi_ec * shear.psi_alpha(self.angle) * self.k_pair
        return self.wedge.resistance * self.psi_b * by_load


class Edges:
    """EN 1992-4 7.2.2.5, towards every edge that is near enough."""

    def __init__(self, anchorage: Anchorage) -> None:
        self._anchorage = anchorage

    def pulls(self, shears: Floats) -> list[EdgePull]:
        """What reinforcement would have to tie back at each edge."""
        pulls = []
        for front in self._front_rows:
            towards, along = front.loads(shears)
            force = math.hypot(sum(towards), sum(map(abs, along)))
            h_ef = min(self._anchorage.anchors[i].group.embedment for i in front.row)
            part = f"{name_anchors(front.row)}, edge {front.face.name}"
            pulls.append(EdgePull(part, force, front.c_1, h_ef))
        return pulls

    def check(
        self, shears: Floats, psi_b: Sequence[float], found: Findings, nearer_than: float
    ) -> None:
        """The edges within `nearer_than`. `psi_b` is each anchor's factor for a lever arm."""
        group = loaded(np.linalg.norm(shears, axis=1).tolist())
        parts = [
            part
            for front in self._front_rows
            if front.c_1 < nearer_than
            for part in _load(front, shears, psi_b, self._pair_factor(front, group, shears))
        ]
        if not parts:
            return
        part = min(parts, key=lambda part: round(part.resistance / part.force / part.k_fade, 9))
        gamma = self._anchorage.gamma_c
        values = part.wedge.values | {"e_V": Length(part.eccentricity), "psi_ec": part.psi_ec}
        values |= {"alpha_V": math.degrees(part.angle), "psi_alpha": shear.psi_alpha(part.angle)}
        values |= {"psi_b": part.psi_b, "k_pair": part.k_pair}
        values |= {"V_Rk,c": Force(part.resistance / KN), "gamma_Mc": gamma}
        values["V_Rd,c"] = Force(part.resistance / gamma / KN)
        name = f"{name_anchors(part.wedge.subset)}, edge {part.face.name}"
        rule = EDGE_WITH_LEVER_ARM if part.psi_b < 1 else EDGE
        check = rule.check(name, part.force, part.resistance / gamma, values)
        found.add_faded(check, part.k_fade, lambda: part.face.outline(part.wedge.subset))

    def _pair_factor(self, front: _FrontRow, group: Subset, shears: Floats) -> float:
        """Where torsion shears a pair in opposite directions, each cracks the other's concrete."""
        if len(group) != 2:
            return 1.0
        pair = [self._anchorage.anchors[i] for i in group]
        s = math.dist(*((anchor.y, anchor.z) for anchor in pair))
        if not shear.pair_interacts(s, max(map(embedment, pair)), front.c_1):
            return 1.0
        return 1 - (1 - shear.OPPOSED_PAIR_FACTOR) * reversal(shears[group[0]], shears[group[1]])

    @cached_property
    def _front_rows(self) -> list[_FrontRow]:
        return [row for angle in self._anchorage.block.shear_angles() for row in self._rows(angle)]

    def _rows(self, angle: float) -> list[_FrontRow]:
        """The first row, and those behind it for as long as slots let the shear pass."""
        anchorage = self._anchorage
        face = Face(anchorage.block, angle, spread=1.5)
        rows = face.rows(range(len(anchorage.anchors)))
        front_rows = []
        for number, row in enumerate(rows):
            behind = tuple(i for later in rows[number + 1 :] for i in later)
            c_1 = min(face.distances[i] for i in row)
            kinds = anchorage.one_of_each_group(row + behind)
            if not any(shear.edge_applies(c_1, a.group.embedment, a.diameter) for a in kinds):
                break
            front_rows.append(_FrontRow(anchorage, face, row, behind))
            if front_rows[-1].bears:
                break
        return front_rows


def _load(
    front: _FrontRow, shears: Floats, psi_b: Sequence[float], k_pair: float
) -> Iterator[_LoadedWedge]:
    for part in front.parts(*front.loads(shears)):
        wedge = front.wedges[part.places]
        angle, bending = math.atan2(part.along, part.towards), min(psi_b[i] for i in wedge.subset)
        eccentricity = abs(part.moment) / part.force
        yield _LoadedWedge(
            front.face, wedge, part.force, angle, eccentricity, part.k_fade, bending, k_pair
        )
