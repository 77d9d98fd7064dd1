"""The plate in bending and the anchors in tension: one half of a T-stub for each anchor."""

from dataclasses import dataclass
from functools import cached_property

from cbfem.codes.en1993_1_8 import stiffness, t_stub
from cbfem.component_method.plan import Plan
from cbfem.component_method.yield_lines import BETWEEN_FLANGES, YieldLines, yield_lines
from cbfem.design.eurocode.anchorage.strengths import anchor_tension_resistance
from cbfem.geometry.sections import STEEL_MODULUS

MODE_1 = "plate, mode 1"
MODE_1_2 = "plate, mode 1-2"
MODE_2 = "plate and anchors, mode 2"
MODE_3 = "anchors, mode 3"
WEB = "column web"

_SYMBOLS = {
    MODE_1: "F_T,1,Rd",
    MODE_1_2: "F_T,1-2,Rd",
    MODE_2: "F_T,2,Rd",
    MODE_3: "F_T,3,Rd",
    WEB: "F_t,wc,Rd",
}


@dataclass(frozen=True)
class TStub:
    """The T-stub of two anchors like this one, as the standard's formulas have it. N and mm.

    `share` is the part of the anchors' tension resistance that shear leaves them.
    """

    plan: Plan
    lines: YieldLines
    anchor_resistance: float
    L_b: float
    L_b_limit: float
    prying: bool

    @cached_property
    def pattern(self) -> tuple[str, float]:
        """The shortest pattern and its length, l_eff,1. Circular ones double without prying."""
        lengths = dict(self.lines.non_circular)
        for name, length in self.lines.circular.items():
            lengths |= {name: length} if self.prying else {f"2 ({name})": 2 * length}
        return min(lengths.items(), key=lambda item: round(item[1], 6))

    @property
    def l_eff_2(self) -> float:
        return min(self.lines.non_circular.values())

    @property
    def k15(self) -> float:
        thickness = self.plan.foundation.plate.thickness
        return stiffness.k15(self.pattern[1], thickness, self.lines.m, self.prying)

    @property
    def k16(self) -> float:
        return stiffness.k16(self.plan.foundation.anchors[0].stress_area, self.L_b, self.prying)

    @property
    def stiffness_per_anchor(self) -> float:
        return 0.5 / (1 / self.k15 + 1 / self.k16)

    def modes(self, share: float) -> dict[str, float]:
        m, l_eff_1 = self.lines.m, self.pattern[1]
        anchors = 2 * share * self.anchor_resistance
        modes = {MODE_3: anchors}
        if self.prying:
            n = t_stub.prying_distance(self.lines.e, m)
            modes[MODE_1] = t_stub.mode_1(self._plastic_moment(l_eff_1), m)
            modes[MODE_2] = t_stub.mode_2(self._plastic_moment(self.l_eff_2), m, n, anchors)
        else:
            modes[MODE_1_2] = t_stub.mode_1_2(self._plastic_moment(l_eff_1), m)
        if self.lines.position == BETWEEN_FLANGES:
            section, gamma = self.plan.column.section, self.plan.foundation.factors.gamma_M0
            width = min(l_eff_1, section.h * 2 / self._anchors_between_flanges())
            modes[WEB] = t_stub.web_in_tension(width, section.tw, self.plan.column_steel.fy, gamma)
        return modes

    def weakest(self, share: float) -> tuple[str, float]:
        """The governing mode, and the force in one anchor's half of the T-stub."""
        mode, resistance = min(self.modes(share).items(), key=lambda item: item[1])
        return mode, resistance / 2

    def values(self, share: float) -> dict[str, float | str]:
        pattern, l_eff = self.pattern
        values: dict[str, float | str] = {
            "anchor position": self.lines.position,
            "m": self.lines.m,
            "e": self.lines.e,
            "l_eff": l_eff,
            "l_eff pattern": pattern,
            "L_b": self.L_b,
            "L_b*": self.L_b_limit,
            "prying": "yes" if self.prying else "no",
            "F_t,Rd": self.anchor_resistance / 1e3,
        }
        if self.prying:
            values["l_eff,2"] = self.l_eff_2
            values["n"] = t_stub.prying_distance(self.lines.e, self.lines.m)
        modes = self.modes(share)
        values |= {symbol: modes[mode] / 1e3 for mode, symbol in _SYMBOLS.items() if mode in modes}
        return values | {"F_T,Rd": min(modes.values()) / 1e3, "k15": self.k15, "k16": self.k16}

    def _plastic_moment(self, l_eff: float) -> float:
        foundation = self.plan.foundation
        return t_stub.plastic_moment(
            l_eff,
            foundation.plate.thickness,
            foundation.plate.steel.fy,
            foundation.factors.gamma_M0,
        )

    def _anchors_between_flanges(self) -> int:
        return int((abs(self.plan.anchors[:, 1]) < self.plan.column.section.h / 2).sum())


def t_stubs(plan: Plan, prying: bool | None) -> list[TStub]:
    """One for each anchor, in input order. If `prying` is None, each follows its own L_b*."""
    foundation, anchor = plan.foundation, plan.foundation.anchors[0]
    resistance = anchor_tension_resistance(anchor, foundation.factors).value
    L_b = _elongation_length(plan)
    stubs = []
    for lines in yield_lines(plan):
        l_eff = min(*lines.circular.values(), *lines.non_circular.values())
        limit = t_stub.prying_limit(lines.m, anchor.stress_area, l_eff, foundation.plate.thickness)
        pries = L_b <= limit if prying is None else prying
        stubs.append(TStub(plan, lines, resistance, L_b, limit, pries))
    return stubs


def _elongation_length(plan: Plan) -> float:
    foundation, anchor = plan.foundation, plan.foundation.anchors[0]
    if anchor.group.stiffness is not None:
        return STEEL_MODULUS * anchor.stress_area / (anchor.group.stiffness * 1e3)
    return t_stub.elongation_length(
        anchor.diameter,
        anchor.group.embedment,
        foundation.gap,
        foundation.plate.thickness,
        anchor.washer_thickness,
        anchor.nut_height,
    )
