"""Anchor reinforcement, which takes the place of breakout in tension or in shear."""

import math
from collections.abc import Iterable, Sequence

from cbfem.codes import aci318
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values, name_anchors
from cbfem.keys.foundation import Bars
from cbfem.quantities import Area, Force, Length, Stress

_CLAUSE = "ACI 318-19 17.5.2.1"
TENSION = Rule(
    "anchor.reinforcement_tension",
    _CLAUSE,
    "n N_ua <= phi A_s f_y; each of the n anchors has an even share of the legs",
)
SHEAR = Rule(
    "anchor.reinforcement_shear", _CLAUSE, "sqrt(V_perp² + (V_parallel / 2)²) <= phi A_s f_y"
)


class Legs:
    """Bars count only if they are developed inside the breakout body."""

    def __init__(self, bars: Bars, f_c: float, cast_below: float = 0.0) -> None:
        f_y, d_b = aci318.bar_strength(bars.fyk), bars.diameter
        self.development = aci318.development_length(f_c, f_y, d_b, bars.hooked, cast_below)
        self.are_developed = bars.anchorage_length >= self.development
        area, phi = bars.count * math.pi * d_b**2 / 4, aci318.PHI_REINFORCEMENT
        self._strength = phi * area * f_y
        self._values: Values = {"legs": bars.count, "d_b": Length(d_b), "A_s": Area(area)}
        self._values |= {"f_y": Stress(f_y), "phi": phi, "l_d": Length(self.development)}

    def check_tension(self, loads: Sequence[float], found: Findings) -> None:
        most, count = max(loads), len(loads)
        values = self._values | {"n": count, "N_ua": Force(most / KN)}
        found.add(TENSION.check(name_anchors(range(count)), count * most, self._strength, values))

    def check_shear(self, pulls: Iterable[tuple[str, float]], found: Findings) -> None:
        """At the edge that pulls hardest."""
        part, pull = max(pulls, key=lambda each: round(each[1], 3), default=("", 0.0))
        if pull > NEGLIGIBLE_FORCE:
            found.add(SHEAR.check(part, pull, self._strength, self._values))

    def too_short(self, key: str, where: str) -> str:
        return (
            f"concrete.reinforcement.{key} is not counted {where} under {self.development:.0f} mm, "
            "the development length of its bars: use thinner or hooked ones."
        )


def report_far_ends(found: Findings) -> None:
    """Bars only move the load to their other ends, of which the joint file says nothing."""
    if found.worst([TENSION.id, SHEAR.id]):
        found.skip(
            "anchor.reinforcement_lap",
            "the bars of concrete.reinforcement are checked inside the breakout body only: develop "
            "them beyond it by ACI 318-19 chapter 25, and place them within 0.5 h_ef of the "
            "anchors in tension, or the lesser of 0.5 c_1 and 0.3 c_2 in shear",
        )
