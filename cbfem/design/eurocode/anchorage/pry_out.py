"""Pry-out: the concrete behind anchors in shear."""

from cbfem.codes.en1992_4 import shear
from cbfem.design.anchorage.bodies import LoadedBody
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.breakout_bodies import FACTORS
from cbfem.design.records import KN, Findings, Rule, name_anchors
from cbfem.quantities import Force

PRY_OUT = Rule(
    "anchor.pry_out",
    "EN 1992-4 7.2.2.4",
    "V_Rd,cp = V_Rk,cp / gamma_Mc; V_Rk,cp = k_re k_8 N_Rk; "
    "N_Rk = N0_Rk,c (A / A0) psi_s psi_re psi_ec for the cone, or with N0_Rk,p and psi_g for "
    "the bond; "
    f"{FACTORS}",
)


def check_pry_out(
    anchorage: Anchorage, worst: tuple[str, LoadedBody], reinforced: bool, found: Findings
) -> None:
    name, part = worst
    k_re = shear.REINFORCED_PRY_OUT_FACTOR if reinforced else 1.0
    characteristic, gamma = k_re * (shear.k_8(part.body.h_ef) * part.resistance), anchorage.gamma_c
    values = {"body": name} | part.values
    values |= {"N_Rk": Force(part.resistance / KN), "k_8": shear.k_8(part.body.h_ef)}
    values |= {"k_re": k_re, "V_Rk,cp": Force(characteristic / KN), "gamma_Mc": gamma}
    values["V_Rd,cp"] = Force(characteristic / gamma / KN)
    names = name_anchors(part.body.subset)
    check = PRY_OUT.check(names, part.force, characteristic / gamma, values)
    found.add_faded(check, part.k_fade, lambda: part.body.projection.outline)
