"""The statements and the values that the records of the concrete modes share."""

import math

from cbfem.codes import aci318
from cbfem.design.anchorage.bodies import AREA_FACTORS
from cbfem.design.anchorage.faces import WEDGE_FACTORS
from cbfem.design.records import KN, Values
from cbfem.quantities import Force

IN_TENSION = "phi N_n = phi × N_n"
IN_SHEAR = "phi V_n = phi × V_n"
AREA = AREA_FACTORS.replace("psi_s", "psi_ed")
WEDGE = WEDGE_FACTORS.replace("psi_s", "psi_ed")
OBLIQUE = "k_theta = 1 / sqrt((cos(theta) / psi_ed)² + (sin(theta) / 2)²)"


def aci_symbols(values: Values) -> Values:
    """The shared geometry has the Eurocode's name for the edge's factor."""
    return {"psi_ed" if name == "psi_s" else name: value for name, value in values.items()}


def design_values(nominal: float, phi: float, symbol: str = "N_n") -> Values:
    return {symbol: Force(nominal / KN), "phi": phi, f"phi {symbol}": Force(phi * nominal / KN)}


def oblique_values(towards: float, along: float, psi_ed: float) -> Values:
    """theta is measured from the edge's normal."""
    k_theta = math.hypot(towards, along) / aci318.oblique_shear_use(towards, along, 1.0, psi_ed)
    return {"theta": math.degrees(math.atan2(along, towards)), "k_theta": k_theta}
