"""Block tearing, of a block round anchors, bolts or welds."""

import math

from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.bolting.blocks import Block
from cbfem.design.records import KN, Rule, Values
from cbfem.geometry.plates import Plate
from cbfem.keys.factors import Factors
from cbfem.quantities import Area, Force, Stress
from cbfem.results import Check

CONCENTRIC = Rule(
    "plate.block_tearing",
    "EN 1993-1-8 3.10.2(2)",
    "V_eff,Rd = f_u A_nt / gamma_M2 + f_y A_nv / (sqrt(3) gamma_M0)",
)
ECCENTRIC = Rule(
    "plate.block_tearing",
    "EN 1993-1-8 3.10.2(3)",
    "V_eff,Rd = 0.5 f_u A_nt / gamma_M2 + f_y A_nv / (sqrt(3) gamma_M0)",
)


def tearing_resistance(block: Block, plate: Plate, factors: Factors, eccentric: bool) -> float:
    areas = (plate.thickness * block.net_tension, plate.thickness * block.net_shear)
    return bolts.block_tearing_resistance(
        *areas, plate.steel.fu, plate.steel.fy, factors.gamma_M0, factors.gamma_M2, eccentric
    )


def tearing_check(
    part: str, force: float, block: Block, plate: Plate, factors: Factors, eccentric: bool
) -> Check:
    t, resistance = plate.thickness, tearing_resistance(block, plate, factors, eccentric)
    values: Values = {"A_nt": Area(t * block.net_tension), "A_nv": Area(t * block.net_shear)}
    values |= {"f_u": Stress(plate.steel.fu), "f_y": Stress(plate.steel.fy)}
    values |= {"gamma_M0": factors.gamma_M0, "gamma_M2": factors.gamma_M2}
    values["direction"] = round(math.degrees(math.atan2(*block.direction[::-1])), 6) % 360
    values["V_eff,Rd"] = Force(resistance / KN)
    return (ECCENTRIC if eccentric else CONCENTRIC).check(part, force, resistance, values)
