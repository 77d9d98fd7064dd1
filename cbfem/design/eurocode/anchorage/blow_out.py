"""Blow-out: the side face bursting at the level of a deep anchor's head."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.anchors import head_area
from cbfem.design.anchorage.faces import Face
from cbfem.design.anchorage.rows import rows_near_faces
from cbfem.design.anchorage.subsets import Subset, fade, loaded
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.memo import Memo
from cbfem.design.records import KN, Findings, Rule, Values, name_anchors, ratio
from cbfem.geometry.foundation import Anchor
from cbfem.quantities import Area, Force, Length, Stress

BLOW_OUT = Rule(
    "anchor.blow_out",
    "EN 1992-4 7.2.1.8",
    "N_Rd,cb = N_Rk,cb / gamma_Mc; N_Rk,cb = N0_Rk,cb (A / A0) psi_s psi_g psi_ec; "
    "N0_Rk,cb = k_5 c_1 sqrt(A_h f_ck); A0 = (4 c_1)²; "
    "psi_s = min(1, 0.7 + 0.3 c_2 / (2 c_1)); "
    "psi_g = max(1, sqrt(n) + (1 - sqrt(n)) s_2 / (4 c_1)); psi_ec = 1 / (1 + 2 e / (4 c_1))",
)


@dataclass(frozen=True)
class _Burst:
    """`resistance` is characteristic, for even load."""

    face: Face
    subset: Subset
    resistance: float
    gamma: float
    c_1: float
    centroid: float
    values: Values


class BlowOut:
    """EN 1992-4 7.2.1.8."""

    def __init__(self, anchorage: Anchorage) -> None:
        self._anchorage = anchorage
        self._rows = rows_near_faces(anchorage, 2.0, tension.blow_out_applies)
        self._bursts = Memo(self._weakest_burst)

    def check(self, loads: Sequence[float], found: Findings) -> None:
        worst = max(self._candidates(loads), key=lambda item: round(item[0], 9), default=None)
        if worst is None:
            return
        _, burst, force, e = worst
        psi_ec = tension.psi_ec(e, 4 * burst.c_1)
        design = burst.resistance * psi_ec / burst.gamma
        values = burst.values | {
            "e": Length(e),
            "psi_ec": psi_ec,
            "N_Rk,cb": Force(design * burst.gamma / KN),
        }
        values |= {"gamma_Mc": burst.gamma, "N_Rd,cb": Force(design / KN)}
        part = f"{name_anchors(burst.subset)}, edge {burst.face.name}"
        check = BLOW_OUT.check(part, force, design, values)
        found.add_faded(check, fade(loads, burst.subset), lambda: burst.face.outline(burst.subset))

    def _candidates(self, loads: Sequence[float]) -> Iterator[tuple[float, _Burst, float, float]]:
        """Utilisation, body, force and eccentricity of each set that may burst a face."""
        for number, (face, row, subsets) in enumerate(self._rows):
            row_loads = [loads[i] for i in row]
            tensioned = loaded(row_loads)
            for places in subsets.of(tensioned, row_loads) if tensioned else ():
                burst = self._bursts[number, places]
                force = sum(loads[i] for i in burst.subset)
                position = sum(loads[i] * face.positions[i] for i in burst.subset) / force
                e = abs(position - burst.centroid)
                design = burst.resistance * tension.psi_ec(e, 4 * burst.c_1) / burst.gamma
                yield fade(loads, burst.subset) * ratio(force, design), burst, force, e

    def _weakest_burst(self, key: tuple[int, Subset]) -> _Burst:
        face, row, _ = self._rows[key[0]]
        subset = tuple(row[place] for place in key[1])
        bursts = (
            self._burst(face, subset, anchor)
            for anchor in self._anchorage.one_of_each_group(subset)
        )
        return min(bursts, key=lambda burst: burst.resistance)

    def _burst(self, face: Face, subset: Subset, anchor: Anchor) -> _Burst:
        anchorage, row = self._anchorage, face.measure(subset)
        c_1, A_h = row.c_1, head_area(anchor)
        k_5 = tension.k_5(anchorage.concrete.cracked)
        basic = tension.basic_blow_out(k_5, c_1, A_h, anchorage.fck)
        height = tension.blow_out_height(c_1, anchorage.concrete.depth, anchor.group.embedment)
        area, reference = face.width(subset, c_1) * height, (4 * c_1) ** 2
        psi_s = tension.psi_s(row.c_2, 2 * c_1)
        psi_g = tension.psi_g_blow_out(len(subset), row.s_2_max, c_1)
        values: Values = {
            "k_5": k_5,
            "c_1": Length(c_1),
            "A_h": Area(A_h),
            "f_ck": Stress(anchorage.fck),
        }
        values |= {
            "N0_Rk,cb": Force(basic / KN),
            "A": Area(area),
            "A0": Area(reference),
            "c_2": Length(row.c_2),
        }
        values |= {"psi_s": psi_s, "n": len(subset), "s_2": Length(row.s_2_max), "psi_g": psi_g}
        resistance = basic * area / reference * psi_s * psi_g
        gamma = anchorage.gamma_tension(subset)
        return _Burst(face, subset, resistance, gamma, c_1, row.centroid, values)
