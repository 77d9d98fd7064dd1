"""The column that a beam is joined to: its web and its stiffeners (EN 1993-1-8 6.2.6)."""

import math

from cbfem.codes import en1993_1_1
from cbfem.codes.en1993_1_8 import column_web, stiffness
from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.parts import Loads, fillet_of
from cbfem.geometry.assembly import Assembly

PANEL = "column web panel in shear"
COMPRESSION = "column web in compression"
TENSION = "column web in tension"

_BESIDE_FLANGE = 5.0
"""In mm: how far a stiffener may be off the level of the flange that it continues."""


class Column:
    """Levels are the joint's z."""

    def __init__(self, assembly: Assembly) -> None:
        member = next(each for each in assembly.members if each.is_support)
        self.section = section = member.section
        if section.shape != "I" or abs(member.frame.axes[2, 0]) < 0.99:
            raise refusal("a joint other than on the flange of an I-section")
        self.flange, self.web = member.plates[0], member.plates[-1]
        self.top = math.inf if member.is_continuous else float(member.frame.origin[2])
        self._assembly, self._strength = assembly, self.web.steel.fy / assembly.factors.gamma_M0
        self.spread = 5 * (section.tf + section.r)
        self._depth = section.h - 2 * (section.tf + section.r)
        most = column_web.MOST_SLENDER_PANEL * en1993_1_1.epsilon(self.web.steel.fy)
        if self._depth / section.tw > most:
            raise refusal("a column web more slender than 69 epsilon")
        self._area = column_web.shear_area(
            section.area, section.b, section.tw, section.tf, section.r
        )
        self._stiffeners = [plate for plate in assembly.loose_plates if "stiffener" in plate.name]

    def stiffener_toes(self) -> list[tuple[float, float]]:
        """The levels of the yield lines below and above each stiffener."""
        toes = set()
        for plate in self._stiffeners:
            reach = plate.thickness / 2 + fillet_of(self._assembly, plate).reach
            toes.add((float(plate.frame.origin[2]) - reach, float(plate.frame.origin[2]) + reach))
        return sorted(toes)

    def stiffening(self, level: float) -> float:
        """The yield force of the stiffeners at that level."""
        outstand = (self.section.b - self.section.tw) / 2 - self.section.r
        own = (p for p in self._stiffeners if abs(p.frame.origin[2] - level) < _BESIDE_FLANGE)
        return (
            sum(outstand * p.thickness * p.steel.fy for p in own) / self._assembly.factors.gamma_M0
        )

    def cut_short(self, width: float, level: float) -> float:
        """A spread that is cut off at the column's end."""
        return min(width, width / 2 + self.top - level)

    def panel(self, beta: float) -> float:
        gamma = self._assembly.factors.gamma_M0
        shear = column_web.panel_resistance(self._area, self.web.steel.fy, gamma)
        return shear / beta if beta > 0 else math.inf

    def in_tension(self, width: float, beta: float) -> float:
        omega = column_web.shear_reduction(width, self.section.tw, self._area, beta)
        return omega * width * self.section.tw * self._strength

    def in_compression(self, width: float, level: float, beta: float, loads: Loads) -> float:
        """A stiffener keeps the web from buckling, and adds its own yield force."""
        width, factors, fy = self.cut_short(width, level), self._assembly.factors, self.web.steel.fy
        squeeze = max(0.0, -loads["column"][0]) / self.section.area if "column" in loads else 0.0
        crushing = column_web.stress_reduction(squeeze, fy) * self.in_tension(width, beta)
        if more := self.stiffening(level):
            return crushing + more
        rho = column_web.buckling_reduction(
            column_web.slenderness(width, self._depth, self.section.tw, fy)
        )
        return crushing * min(1.0, rho * factors.gamma_M0 / factors.gamma_M1)

    def axial_use(self, loads: Loads) -> float:
        force = abs(loads["column"][0]) if "column" in loads else 0.0
        return float(force / (self.section.area * self._strength))

    def panel_stiffness(self, beta: float, z: float) -> float:
        return stiffness.k1(self._area, beta, z)

    def web_stiffness(self, width: float, level: float | None = None) -> float:
        if level is not None and self.stiffening(level):
            return math.inf
        return stiffness.k2(width, self.section.tw, self._depth)


def transformation(moment: float, other: float) -> float:
    """Beta of 5.3(9), from the hogging moments of the two beams."""
    if abs(other) > abs(moment) * (1 + 1e-9):
        raise refusal("a larger load on beam 2 than on the beam")
    return min(abs(1 - other / moment), 2.0) if moment else 0.0
