"""The steel of a joint: its plates, its fillet welds and its members' sections."""

from collections.abc import Iterable

from cbfem.codes.en1993_1_8 import welds
from cbfem.design.eurocode.laws import weaker_steel
from cbfem.design.records import Findings, Rule, Values
from cbfem.design.steel.plates_and_members import MemberChecks, check_strains
from cbfem.geometry.assembly import Assembly
from cbfem.keys.factors import Factors
from cbfem.model.forces import Forces, WeldStress
from cbfem.quantities import Length, Stress

WELD = Rule(
    "weld.stress",
    "EN 1993-1-8 4.5.3.2",
    "sigma_w = sqrt(sigma_perp² + 3 (tau_perp² + tau_parallel²)) <= f_u / (beta_w gamma_M2); "
    "|sigma_perp| <= 0.9 f_u / gamma_M2; "
    "|sigma_perp + tau_perp| <= f_u / (beta_w gamma_M2)",
    unit="MPa",
)


class SteelworkChecks:
    def __init__(self, assembly: Assembly) -> None:
        self._factors = factors = assembly.factors
        self._members = MemberChecks(assembly, factors.gamma_M0, factors.gamma_M1)

    def check(self, forces: Forces, found: Findings) -> None:
        check_strains(forces.plates, self._factors, found)
        _check_welds(forces.welds, self._factors, found)
        self._members.check(forces, found)


def _check_welds(fillets: Iterable[WeldStress], factors: Factors, found: Findings) -> None:
    """Each record gives the most used of the conditions."""
    for weld in fillets:
        steel = weaker_steel(weld.plate, weld.host)
        limit, normal_limit = welds.fillet_strengths(steel.fu, steel.beta_w, factors.gamma_M2)
        stress = welds.equivalent_stress(weld.sigma_perp, weld.tau_perp, weld.tau_parallel)
        values: Values = {"a": Length(weld.throat), "L": Length(weld.length)}
        values |= {"sigma_perp": Stress(weld.sigma_perp), "tau_perp": Stress(weld.tau_perp)}
        values |= {"tau_parallel": Stress(weld.tau_parallel), "sigma_w": Stress(stress)}
        values |= {"f_u": Stress(steel.fu), "beta_w": steel.beta_w, "gamma_M2": factors.gamma_M2}
        values |= {"sigma_w,Rd": Stress(limit), "sigma_perp,Rd": Stress(normal_limit)}
        values["eps_pl"] = 100 * weld.plastic_strain
        stress = max(stress, abs(weld.sigma_perp + weld.tau_perp))
        if abs(weld.sigma_perp) / normal_limit > stress / limit:
            stress, limit = abs(weld.sigma_perp), normal_limit
        found.add(WELD.check(weld.name, stress, limit, values))
