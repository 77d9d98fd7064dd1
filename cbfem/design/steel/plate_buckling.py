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
    found.add(BUCKLING.check(mode.plate.name, mode.stress, resistance, values))
