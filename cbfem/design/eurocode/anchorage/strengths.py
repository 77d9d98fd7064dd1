"""The steel of one anchor, and what its hole lets it carry. N, mm, MPa."""

from dataclasses import dataclass

from cbfem.codes.en1992_4 import steel
from cbfem.codes.en1993_1_8 import bases, bolts
from cbfem.design.anchorage.anchors import bears_on_washer
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.keys.factors import Factors
from cbfem.quantities import Area, Force, Stress


@dataclass(frozen=True)
class TensionResistance:
    """`value` is in N. `values` are for a check record, so their forces are in kN."""

    value: float
    clause: str
    formula: str
    values: dict[str, float | str]


def anchor_tension_resistance(anchor: Anchor, factors: Factors) -> TensionResistance:
    """The design resistance of the anchor's steel, by the rule that `factors` selects."""
    as_bolt, as_fastener = _as_bolt(anchor, factors), _as_fastener(anchor)
    if factors.anchor_tension_rule == "EN 1993-1-8":
        return as_bolt
    if factors.anchor_tension_rule == "EN 1992-4":
        return as_fastener
    return min(as_bolt, as_fastener, key=lambda resistance: resistance.value)


def counted_strength(anchor: Anchor) -> float:
    """f_uk, cut to the strongest steel that either standard covers."""
    return min(anchor.fu, steel.MAX_F_UK)


def has_wide_hole(anchor: Anchor) -> bool:
    """Whether the hole, or the slot's width, is over EN 1992-4 Table 6.1."""
    too_wide = anchor.hole_diameter > steel.largest_hole(anchor.diameter)
    return too_wide and anchor.hole_kind != "normal"


def is_loose(anchor: Anchor) -> bool:
    """Whether the anchor has too much play in its hole to be counted on for shear."""
    return has_wide_hole(anchor) and not anchor.is_locked


def is_anchor_bolt(foundation: Foundation, anchor: Anchor) -> bool:
    """Whether its shear is checked by EN 1993-1-8 6.2.2(7): that rule is chosen and covers it."""
    lowest, highest = bases.ANCHOR_YIELD_RANGE
    covered = lowest <= anchor.fy <= highest and not (
        foundation.stand_off or bears_on_washer(anchor)
    )
    return covered and foundation.factors.anchor_shear_rule == "EN 1993-1-8"


def _as_bolt(anchor: Anchor, factors: Factors) -> TensionResistance:
    k_thread = bolts.CUT_THREAD_FACTOR if anchor.group.cut_thread else 1.0
    f_ub = counted_strength(anchor)
    value = k_thread * bolts.tension_resistance(f_ub, anchor.stress_area, factors.gamma_M2)
    return TensionResistance(
        value,
        "EN 1993-1-8 Table 3.4",
        "N_Rd,s = k_thread 0.9 f_ub A_s / gamma_M2",
        {
            "A_s": Area(anchor.stress_area),
            "f_ub": Stress(f_ub),
            "k_thread": k_thread,
            "gamma_M2": factors.gamma_M2,
            "N_Rd,s": Force(value / 1e3),
        },
    )


def _as_fastener(anchor: Anchor) -> TensionResistance:
    f_uk = counted_strength(anchor)
    characteristic = steel.tension_resistance(anchor.stress_area, f_uk)
    gamma = steel.gamma_tension(anchor.fy, anchor.fu)
    return TensionResistance(
        characteristic / gamma,
        "EN 1992-4 7.2.1.3",
        "N_Rd,s = N_Rk,s / gamma_Ms; N_Rk,s = A_s f_uk",
        {
            "A_s": Area(anchor.stress_area),
            "f_uk": Stress(f_uk),
            "f_yk": Stress(anchor.fy),
            "N_Rk,s": Force(characteristic / 1e3),
            "gamma_Ms": gamma,
            "N_Rd,s": Force(characteristic / gamma / 1e3),
        },
    )
