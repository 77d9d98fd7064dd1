"""Edge failure: shear breaking a wedge out of a side face."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1992_4 import shear, tension
from cbfem.design.anchorage.faces import Face
from cbfem.design.anchorage.subsets import Subset, fade, loaded, reversal
from cbfem.design.eurocode.anchorage.anchor_data import embedment
from cbfem.design.eurocode.anchorage.anchor_shear import SLOT_ALONG_FORCE
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.reinforcement import EdgePull
from cbfem.design.memo import Memo
from cbfem.design.records import KN, Findings, Rule, Values, name_anchors
from cbfem.geometry.foundation import Anchor

EDGE = Rule(
    "anchor.edge",
    "EN 1992-4 7.2.2.5",
    "V_Rd,c = V_Rk,c / gamma_Mc; V_Rk,c = V0_Rk,c (A / A0) psi_s psi_h psi_ec psi_alpha psi_re "
    "psi_b k_pair; "
    "V0_Rk,c = k_9 d^alpha l_f^beta sqrt(f_ck) c'_1^1.5",
)
EDGE_WITH_LEVER_ARM = replace(
    EDGE,
    formula=f"{EDGE.formula}. psi_b, for the lever arm, is Hilti's and lies beyond the standard",
)

# Few, since a round block has a row for every anchor.
_REMEMBERED_WEDGES = 64


@dataclass(frozen=True)
class _Wedge:
    """`resistance` is characteristic, for even load straight at the edge."""

    subset: Subset
    resistance: float
    c_1: float
    centroid: float
    values: Values


class _FrontRow:
    """The anchors nearest to a face. With play in the holes they may take all shear towards it."""

    def __init__(self, anchorage: Anchorage, face: Face, row: Subset, behind: Subset) -> None:
        self._anchorage = anchorage
        self.face, self.row = face, row
        self.c_1 = min(face.distances[i] for i in row)
        self.subsets = face.subsets(row)
        self.wedges = Memo(self._weakest_wedge, capacity=len(row) + _REMEMBERED_WEDGES)
        self._members = list(row)
        self._shares = np.zeros((len(row), len(anchorage.anchors)))
        self._shares[range(len(row)), self._members] = 1.0
        bearing = np.array([_bears(anchorage.anchors[i], face) for i in row])
        self.bears = bool(bearing.any())
        if behind and self.bears:
            # Each anchor behind hands its shear to the front anchor most nearly in line with it.
            positions = np.array(face.positions)
            aside = np.abs(positions[self._members, None] - positions[list(behind)])
            aside[~bearing] = np.inf
            in_line = aside <= aside.min(axis=0) + 1e-3
            self._shares[:, list(behind)] = in_line / in_line.sum(axis=0)

    def loads(self, shears: Floats) -> tuple[list[float], list[float]]:
        """On each anchor of the row, towards the edge and along it. Shear away is left out."""
        towards = self._shares @ np.maximum(shears @ self.face.normal, 0.0)
        return towards.tolist(), (shears[self._members] @ self.face.tangent).tolist()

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
        values: Values = {"c_1": row.c_1, "c'_1": c_1, "c_2": row.c_2, "h": h, "k_9": k_9, "d": d}
        values |= {"l_f": l_f, "alpha": alpha, "beta": beta, "f_ck": fck, "V0_Rk,c": basic / KN}
        values |= {"A": area, "A0": reference, "psi_s": psi_s, "psi_h": psi_h, "psi_re": psi_re}
        resistance = basic * area / reference * psi_s * psi_h * psi_re
        return _Wedge(subset, resistance, c_1, row.centroid, values)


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
        values = part.wedge.values | {"e_V": part.eccentricity, "psi_ec": part.psi_ec}
        values |= {"alpha_V": math.degrees(part.angle), "psi_alpha": shear.psi_alpha(part.angle)}
        values |= {"psi_b": part.psi_b, "k_pair": part.k_pair}
        values |= {"V_Rk,c": part.resistance / KN, "gamma_Mc": gamma}
        values["V_Rd,c"] = part.resistance / gamma / KN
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


def _bears(anchor: Anchor, face: Face) -> bool:
    return not anchor.slides or abs(face.normal @ anchor.slot_direction) < SLOT_ALONG_FORCE


def _load(
    front: _FrontRow, shears: Floats, psi_b: Sequence[float], k_pair: float
) -> Iterator[_LoadedWedge]:
    towards, along = front.loads(shears)
    sizes = list(map(math.hypot, towards, along))
    group = loaded(sizes)
    for places in front.subsets.of(group, sizes) if group else ():
        wedge = front.wedges[places]
        normal = parallel = moment = 0.0
        for place in places:
            normal += towards[place]
            parallel += abs(along[place])
            moment += towards[place] * (front.face.positions[front.row[place]] - wedge.centroid)
        force = math.hypot(normal, parallel)
        angle = math.atan2(parallel, normal)
        eccentricity, k_fade = abs(moment) / force, fade(sizes, places)
        bending = min(psi_b[i] for i in wedge.subset)
        yield _LoadedWedge(front.face, wedge, force, angle, eccentricity, k_fade, bending, k_pair)
