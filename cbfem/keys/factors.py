"""The keys of the partial factors and of the mesh."""

from typing import ClassVar, Literal

from cbfem.keys.fields import FLAG, PARTIAL_FACTOR
from cbfem.keys.kinds import Number, Word
from cbfem.keys.table import Model, key

_ELECTRODES = ("E60", "E70", "E80", "E90", "E100", "E110")


class Factors(Model):
    gamma_M0: float = key(PARTIAL_FACTOR, "Partial factor of plates and sections", 1.0, code="EN")
    gamma_M1: float = key(PARTIAL_FACTOR, "Partial factor for instability", 1.0, code="EN")
    gamma_M2: float = key(
        PARTIAL_FACTOR, "Partial factor of bolts, welds and bearing", 1.25, code="EN"
    )
    gamma_M3: float = key(PARTIAL_FACTOR, "Partial factor of slip, ultimate", 1.25, code="EN")
    gamma_M3_ser: float = key(PARTIAL_FACTOR, "Partial factor of slip in service", 1.1, code="EN")
    gamma_M4: float = key(PARTIAL_FACTOR, "Partial factor of injected resin", 1.0, code="EN")
    gamma_c: float = key(PARTIAL_FACTOR, "Partial factor of concrete", 1.5, code="EN")
    gamma_s: float = key(PARTIAL_FACTOR, "Partial factor of reinforcement", 1.15, code="EN")
    alpha_cc: float = key(
        Number("", 0.5, 1), "Long-term factor on the concrete's strength", 1.0, code="EN"
    )
    beta_j: float = key(
        Number("", 0.1, 1), "Joint coefficient of the bearing strength", 2 / 3, code="EN"
    )
    alpha_M: float = key(Number("", 1, 2), "Restraint of a bent anchor: 1 free, 2 fixed", 2.0)
    strain_limit: float = key(Number("%", 0.1, 100), "Limit of plastic strain", 5.0)
    strain_measure: Literal["averaged", "peak"] = key(
        Word(("averaged", "peak")), "The plastic strain that is held to the limit", "averaged"
    )
    bearing_rule: Literal["both", "mean"] = key(
        Word(("both", "mean")), "Bearing by mean stress and stress block, or by the mean", "both"
    )
    anchor_tension_rule: Literal["lower", "EN 1993-1-8", "EN 1992-4"] = key(
        Word(("lower", "EN 1993-1-8", "EN 1992-4")),
        "The code for anchor steel in tension",
        "lower",
        code="EN",
    )
    anchor_shear_rule: Literal["EN 1992-4", "EN 1993-1-8"] = key(
        Word(("EN 1992-4", "EN 1993-1-8")),
        "The code for anchor steel in shear",
        "EN 1992-4",
        code="EN",
    )
    anchor_steel_rule: Literal["ACI 318", "AISC 360"] = key(
        Word(("ACI 318", "AISC 360"), {"aci": "ACI 318", "aisc": "AISC 360"}),
        "The code for the steel of anchor rods",
        "ACI 318",
        code="AISC",
    )
    electrode: str = key(
        Word(_ELECTRODES, {f"{name.lower()}xx": name for name in _ELECTRODES}),
        "The class of the weld metal",
        "E70",
        code="AISC",
    )

    usual_mistakes: ClassVar = {"gamma_c": "gammamc", "electrode": "fexx filler"}


class MeshSettings(Model):
    size: float | None = key(
        Number("mm", 0.1, 10_000), "Element size; chosen from the joint if absent", None
    )
    weld_toes: bool = key(FLAG, "Whether walls and welds thicken the base plate under them", False)
