"""The rules for a plate at a hole, which anchors and bolts share."""

from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.records import KN, Findings, Rule
from cbfem.quantities import Force, Length, Stress

BEARING = Rule(
    "plate.bearing", "EN 1993-1-8 Table 3.4", "F_b,Rd = k_hole k_1 alpha_b f_u d t / gamma_M2"
)
PUNCHING = Rule("plate.punching", "EN 1993-1-8 Table 3.4", "B_p,Rd = 0.6 pi d_m t f_u / gamma_M2")


def check_punching(
    part: str, force: float, d_m: float, t: float, f_u: float, gamma: float, found: Findings
) -> None:
    resistance = bolts.punching_resistance(d_m, t, f_u, gamma)
    values = {"d_m": Length(d_m), "t": Length(t), "f_u": Stress(f_u), "gamma_M2": gamma}
    found.add(PUNCHING.check(part, force, resistance, values | {"B_p,Rd": Force(resistance / KN)}))
