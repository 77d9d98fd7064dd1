"""Side-face blow-out: the face bursting at the level of a deep anchor's head."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from cbfem.codes import aci318
from cbfem.design.anchorage.faces import Face
from cbfem.design.anchorage.rows import rows_near_faces
from cbfem.design.anchorage.subsets import Subset, fade, loaded
from cbfem.design.records import KN, Findings, Rule, Values, name_anchors
from cbfem.design.us.anchorage.anchorage import Anchorage, bearing_area
from cbfem.design.us.anchorage.formulas import (
    IN_TENSION,
    design_values,
)
from cbfem.quantities import Area, Force, Length, Stress

BLOW_OUT = Rule(
    "anchor.blow_out",
    "ACI 318-19 17.6.4",
    f"{IN_TENSION}; N_n = k N_sb; N_sb = 160 c_1 sqrt(A_brg f'_c) in lb, in and psi; "
    "k = 1 + s / (6 c_1) for a row; k = min(1, (1 + c_2 / c_1) / 4) for an anchor on its own",
)

_SPREAD = 3.0


class _Burst(NamedTuple):
    use: float
    face: Face
    subset: Subset
    nominal: float
    values: Values


class BlowOut:
    def __init__(self, anchorage: Anchorage) -> None:
        self._anchorage = anchorage
        self._rows = rows_near_faces(anchorage, _SPREAD, aci318.blow_out_applies)
        near = {i for _, row, _ in self._rows for i in row}
        kinds = anchorage.one_of_each_group(near)
        self._areas = {anchor.group_index: bearing_area(anchor) for anchor in kinds}

    def check(self, loads: Sequence[float], found: Findings) -> None:
        burst = max(self._bursts(loads), key=lambda burst: round(burst.use, 9), default=None)
        if burst is None:
            return
        phi, force = self._anchorage.phi_tension(burst.subset), sum(loads[i] for i in burst.subset)
        values = burst.values | design_values(burst.nominal, phi)
        part = f"{name_anchors(burst.subset)}, edge {burst.face.name}"
        check = BLOW_OUT.check(part, force, phi * burst.nominal, values)
        found.add_faded(check, fade(loads, burst.subset), lambda: burst.face.outline(burst.subset))

    def _bursts(self, loads: Sequence[float]) -> Iterator[_Burst]:
        for face, row, subsets in self._rows:
            row_loads = [loads[i] for i in row]
            tensioned = loaded(row_loads)
            for places in subsets.of(tensioned, row_loads) if tensioned else ():
                subset = tuple(row[place] for place in places)
                nominal, values = self._strength(face, subset, subsets.isolation(places, row_loads))
                demand = fade(loads, subset) * sum(loads[i] for i in subset)
                use = demand / (self._anchorage.phi_tension(subset) * nominal)
                yield _Burst(use, face, subset, nominal, values)

    def _strength(self, face: Face, subset: Subset, isolation: float) -> tuple[float, Values]:
        """A corner counts for an anchor as far as it acts alone; the rule for a row has none."""
        anchorage, row = self._anchorage, face.measure(subset)
        A_brg = min(self._areas[anchorage.anchors[i].group_index] for i in subset)
        basic = aci318.basic_blow_out(anchorage.f_c, row.c_1, A_brg)
        positions = [face.positions[i] for i in subset]
        s = max(positions) - min(positions)
        k = min(len(subset), aci318.blow_out_row_factor(row.c_1, s))
        if len(subset) == 1:
            k -= isolation * (1 - aci318.blow_out_corner_factor(row.c_1, row.c_2))
        values: Values = {"c_1": Length(row.c_1), "c_2": Length(row.c_2), "s": Length(s)}
        values |= {"A_brg": Area(A_brg), "f'_c": Stress(anchorage.f_c)}
        return k * basic, values | {"N_sb": Force(basic / KN), "k": k}
