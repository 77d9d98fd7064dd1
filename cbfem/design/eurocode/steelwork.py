"""The steel of a joint: its plates, its fillet welds and its members' sections."""

from collections.abc import Iterable

import shapely

from cbfem.codes.en1993_1_8 import welds
from cbfem.design.eurocode.laws import weaker_steel
from cbfem.design.eurocode.member_section import MemberSection
from cbfem.design.eurocode.plate_buckling import check_buckling
from cbfem.design.records import Findings, Rule, Values
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member
from cbfem.keys.factors import Factors
from cbfem.model.forces import Forces, PlateStrain, WeldStress

STRAIN = Rule("plate.strain", "EN 1993-1-5 C.8", "eps_pl <= eps_lim", unit="%")
WELD = Rule(
    "weld.stress",
    "EN 1993-1-8 4.5.3.2",
    "sigma_w = sqrt(sigma_perp² + 3 (tau_perp² + tau_parallel²)) <= f_u / (beta_w gamma_M2); "
    "sigma_perp <= 0.9 f_u / gamma_M2; "
    "|sigma_perp + tau_perp| <= f_u / (beta_w gamma_M2)",
    unit="MPa",
)
_SHEAR_CENTRE = (
    "The shear acts at the {}'s centroid, and so twists this section. If it really acts at the "
    "shear centre, give Mx as its moment about the centroid."
)


class SteelworkChecks:
    def __init__(self, assembly: Assembly) -> None:
        self._factors = assembly.factors
        self._sections = {member: MemberSection(assembly, member) for member in assembly.members}
        self._battens = [reason for member in assembly.members if (reason := _battens(member))]

    def check(self, forces: Forces, found: Findings) -> None:
        _check_plates(forces.plates, self._factors, found)
        _check_welds(forces.welds, self._factors, found)
        for stub in forces.members:
            self._sections[stub.member].check(stub, found)
        for mode in forces.modes:
            check_buckling(self._factors, mode, found)
        for reason in self._battens:
            found.skip("column.battens", reason)
        for stub in forces.members:
            is_eccentric = stub.member.section.shape in ("channel", "angle", "tee")
            if is_eccentric and stub.load[1:3].any() and not found.passes:
                found.warnings.append(_SHEAR_CENTRE.format(stub.member.name))


def _battens(member: Member) -> str:
    """What is assumed of a member whose walls form separate pieces; empty for any other."""
    lines = shapely.MultiLineString([(wall.start, wall.end) for wall in member.walls])
    pieces = shapely.get_num_geometries(lines.buffer(0.1))
    if pieces == 1:
        return ""
    return (
        f"the {member.name}'s walls form {pieces} separate pieces, which are taken to be joined "
        f"rigidly {member.end:.0f} mm above the plate. Provide battens or lacing from there on, "
        f"and check them and the {member.name} for shear and torsion"
    )


def _check_plates(plates: Iterable[PlateStrain], factors: Factors, found: Findings) -> None:
    for plate in plates:
        strain = plate.peak if factors.strain_measure == "peak" else plate.averaged
        values: Values = {"eps_pl": 100 * strain, "eps_lim": factors.strain_limit}
        values |= {"measure": factors.strain_measure, "eps_peak": 100 * plate.peak}
        values["sigma_von_Mises"] = plate.von_mises
        found.add(STRAIN.check(plate.name, strain, factors.strain_limit / 100, values))


def _check_welds(fillets: Iterable[WeldStress], factors: Factors, found: Findings) -> None:
    """Each record gives the most used of the conditions."""
    for weld in fillets:
        steel = weaker_steel(weld.plate, weld.host)
        limit, normal_limit = welds.fillet_strengths(steel.fu, steel.beta_w, factors.gamma_M2)
        stress = welds.equivalent_stress(weld.sigma_perp, weld.tau_perp, weld.tau_parallel)
        values: Values = {"a": weld.throat, "L": weld.length, "sigma_perp": weld.sigma_perp}
        values |= {"tau_perp": weld.tau_perp, "tau_parallel": weld.tau_parallel, "sigma_w": stress}
        values |= {"f_u": steel.fu, "beta_w": steel.beta_w, "gamma_M2": factors.gamma_M2}
        values |= {"sigma_w,Rd": limit, "sigma_perp,Rd": normal_limit}
        values["eps_pl"] = 100 * weld.plastic_strain
        stress = max(stress, abs(weld.sigma_perp + weld.tau_perp))
        if abs(weld.sigma_perp) / normal_limit > stress / limit:
            stress, limit = abs(weld.sigma_perp), normal_limit
        found.add(WELD.check(weld.name, stress, limit, values))
