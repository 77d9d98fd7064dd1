"""Buckling of slender plates, by the reduced stress method on a computed critical factor."""

import math

from cbfem.codes import en1993_1_5
from cbfem.design.records import Findings, Rule, Values
from cbfem.model.forces import PlateMode
from cbfem.quantities import Stress

BUCKLING = Rule(
    "plate.buckling",
    "EN 1993-1-5 10, B.1",
    "sigma_Ed <= max(rho f_y, sigma_cr / alpha_stocky) / gamma; sigma_cr = alpha_cr sigma_Ed; "
    "lambda = sqrt(f_y / sigma_cr); rho lies between a strut's and a plate's by xi (2 - xi)",
    unit="MPa",
)
WITH_BENDING = Rule(
    BUCKLING.id,
    "EN 1993-1-5 10, B.1; EN 1993-1-1 5.2.2",
    "sigma_Ed / sigma_Rd + k gamma sigma_m / f_y <= 1; k = 1 / (1 - 1 / alpha_cr); "
    "sigma_Rd = max(rho f_y, sigma_cr / alpha_stocky) / gamma; sigma_m = 4 m / t² is the bending "
    "that has the mode's shape, as from a lap's eccentricity",
    unit="",
)
_NOTABLE_BENDING, _NEAR_CRITICAL = 0.01, 0.05


def check_buckling(gamma: float, mode: PlateMode, found: Findings) -> None:
    if math.isnan(mode.factor):
        reason = f"{mode.plate.name}: no buckling mode was found. Try another mesh.size"
        found.skip(BUCKLING.id, reason, blocks_pass=True)
        return
    fy, critical = mode.plate.steel.fy, mode.factor * mode.stress
    slenderness = math.sqrt(fy / critical)
    weight = en1993_1_5.plate_weight(mode.plate_action)
    rho, stocky = en1993_1_5.reduction(slenderness, weight), en1993_1_5.stocky_factor(weight)
    values: Values = {"sigma_Ed": Stress(mode.stress), "alpha_cr": mode.factor}
    values |= {"sigma_cr": Stress(critical), "f_y": Stress(fy), "lambda": slenderness}
    values |= {"xi (2 - xi)": weight, "rho": rho, "alpha_stocky": stocky, "gamma": gamma}
    resistance = max(rho * fy, critical / stocky) / gamma
    if not mode.has_reserve and critical / gamma < resistance:
        resistance, values["limit"] = (
            critical / gamma,
            "sigma_cr, since it has no reserve past that",
        )
    if mode.bending < _NOTABLE_BENDING * fy:
        found.add(BUCKLING.check(mode.plate.name, mode.stress, resistance, values))
        return
    # Past the critical load the plate fails by the first term alone, so the amplifier stays finite.
    amplifier = 1 / max(1 - 1 / mode.factor, _NEAR_CRITICAL)
    beta_n, beta_m = mode.stress / resistance, gamma * mode.bending / fy
    values |= {"sigma_Rd": Stress(resistance), "sigma_m": Stress(mode.bending), "k": amplifier}
    found.add(WITH_BENDING.check(mode.plate.name, beta_n + amplifier * beta_m, 1.0, values))
