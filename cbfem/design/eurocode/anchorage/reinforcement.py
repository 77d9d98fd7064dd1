"""Supplementary reinforcement, which takes the place of the cone or of the edge."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

from cbfem.codes import en1992_1_1
from cbfem.codes.en1992_4 import reinforcement
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, name_anchors
from cbfem.geometry.foundation import Foundation
from cbfem.keys.foundation import Bars
from cbfem.quantities import Force, Length, Stress

_LEG = "N_Rd,re = (pi phi² / 4) f_yk / gamma_s; N_Rd,a = l_1 pi phi f_bd / alpha_1"
TENSION = Rule(
    "anchor.reinforcement_tension",
    "EN 1992-4 7.2.1.9",
    f"N_Rd = (legs / anchors) min(N_Rd,re, N_Rd,a); {_LEG}",
)
SHEAR = Rule(
    "anchor.reinforcement_shear",
    "EN 1992-4 7.2.2.6",
    f"V_Ed (e_s / z + 1) <= N_Rd = legs min(N_Rd,re, N_Rd,a); {_LEG}",
)


@dataclass(frozen=True)
class EdgePull:
    """The shear that `part`, `c_1` from an edge and `h_ef` deep, puts on that edge."""

    part: str
    force: float
    c_1: float
    h_ef: float


def report_laps(found: Findings) -> None:
    """Bars only move the load to their other ends, of which the joint file says nothing."""
    if found.worst([TENSION.id, SHEAR.id]):
        found.skip(
            "anchor.reinforcement_lap",
            "the bars of concrete.reinforcement are checked inside the breakout body only: anchor "
            "them beyond it, and lap them with the member's own bars, by EN 1992-1-1 8.4 and 8.7",
        )


def is_anchored(bars: Bars, body_depth: float = math.inf) -> bool:
    """Whether enough of each leg lies in a breakout body this deep for it to count."""
    return min(bars.anchorage_length, body_depth) >= least_body_depth(bars)


def least_body_depth(bars: Bars) -> float:
    return reinforcement.minimum_anchorage(bars.diameter, bars.hooked)


def too_shallow(key: str, bars: Bars, where: str) -> str:
    return (
        f"concrete.reinforcement.{key} is not counted {where} under {least_body_depth(bars):g} mm, "
        "the least length of its bars in the breakout body: use thinner or hooked ones."
    )


def check_tension_bars(
    anchorage: Anchorage, bars: Bars, loads: Sequence[float], found: Findings
) -> None:
    """The most loaded anchor of each group on its even share of the legs."""
    count = len(anchorage.anchors)
    for members in anchorage.groups:
        index = max(members, key=loads.__getitem__)
        if loads[index] > NEGLIGIBLE_FORCE:
            leg, values = _leg(anchorage.foundation, bars, anchorage.anchors[index].group.embedment)
            resistance = bars.count / count * leg
            values |= {"anchors": count, "N_Rd": Force(resistance / KN)}
            found.add(TENSION.check(name_anchors([index]), loads[index], resistance, values))


def check_shear_bars(
    foundation: Foundation, bars: Bars, pulls: Sequence[EdgePull], found: Findings
) -> None:
    """The bars at the worst edge. Shear along an edge counts as if it acted towards it."""
    e_s = bars.offset or 0.0
    cover = max(0.0, e_s - foundation.gap - foundation.plate.thickness / 2)
    depth = max(1.0, foundation.concrete.depth - cover)
    checks = []
    for pull in pulls:
        if pull.force <= NEGLIGIBLE_FORCE:
            continue
        z = reinforcement.inner_lever_arm(depth, max(pull.h_ef, 1.0), pull.c_1)
        leg, values = _leg(foundation, bars, pull.c_1)
        values |= {
            "V_Ed": Force(pull.force / KN),
            "e_s": Length(e_s),
            "c_1": Length(pull.c_1),
            "z": Length(z),
        }
        values["N_Rd"] = Force(bars.count * leg / KN)
        tie = reinforcement.tie_force(pull.force, e_s, z)
        checks.append(SHEAR.check(pull.part, tie, bars.count * leg, values))
    if checks:
        found.add(max(checks, key=lambda check: check.utilisation))


def _leg(foundation: Foundation, bars: Bars, body_depth: float) -> tuple[float, Values]:
    """One leg's design resistance. No more of it can lie in the breakout body than that is deep."""
    factors, phi = foundation.factors, min(bars.diameter, reinforcement.MAX_DIAMETER)
    f_yk, l_1 = min(bars.fyk, reinforcement.MAX_YIELD), min(bars.anchorage_length, body_depth)
    f_bd = en1992_1_1.bond_strength(foundation.fck, factors.gamma_c, bars.good_bond)
    alpha_1 = reinforcement.alpha_1(bars.hooked)
    steel = reinforcement.bar_yield(phi, f_yk, factors.gamma_s)
    bond = reinforcement.bar_anchorage(l_1, phi, f_bd, alpha_1)
    values: Values = {
        "legs": bars.count,
        "phi": Length(phi),
        "f_yk": Stress(f_yk),
        "gamma_s": factors.gamma_s,
    }
    values |= {
        "N_Rd,re": Force(steel / KN),
        "l_1": Length(l_1),
        "f_bd": Stress(f_bd),
        "alpha_1": alpha_1,
    }
    values["N_Rd,a"] = Force(bond / KN)
    return min(steel, bond), values
