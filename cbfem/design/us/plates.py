"""A plate at its holes, whether they are for rods or for bolts."""

import math
from collections.abc import Callable, Sequence

from cbfem.arrays import Floats, Ints
from cbfem.codes import aisc360
from cbfem.design.bolting.blocks import Block
from cbfem.design.bolting.tearing import Tearing
from cbfem.design.records import KN, Findings, Rule, Values
from cbfem.geometry.plates import Plate
from cbfem.quantities import Area, Force, Length, Stress
from cbfem.results import Check

BEARING = Rule("plate.bearing", "AISC 360 J3.11", "phi R_n = 0.75 min(2.4 d, 1.2 l_c) t F_u")
LONG_SLOT_BEARING = Rule(BEARING.id, BEARING.clause, "phi R_n = 0.75 min(2 d, l_c) t F_u")
PUNCHING = Rule("plate.punching", "AISC 360 J4.2", "phi R_n = 0.75 (0.6 F_u) pi d_m t")
BLOCK_SHEAR = Rule(
    "plate.block_tearing",
    "AISC 360 J4.3",
    "phi R_n = 0.75 (0.6 min(F_u A_nv, F_y A_gv) + U_bs F_u A_nt)",
)


def hole_check(
    part: str, force: float, d: float, l_c: float, t: float, F_u: float, long_slot: bool
) -> Check:
    """Bearing and tear-out. `l_c` is the clear steel ahead of the hole."""
    strength = aisc360.hole_strength(d, l_c, t, F_u, long_slot)
    # Beyond 2 d it has no effect, and it may be infinite.
    values: Values = {"d": Length(d), "l_c": Length(min(max(l_c, 0.0), 2 * d)), "t": Length(t)}
    values |= {"F_u": Stress(F_u), "phi R_n": Force(strength / KN)}
    return (LONG_SLOT_BEARING if long_slot else BEARING).check(part, force, strength, values)


def punching_check(part: str, force: float, d_m: float, t: float, F_u: float) -> Check:
    """Shear rupture round a nut or a head."""
    strength = aisc360.shear_rupture(F_u) * math.pi * d_m * t
    values: Values = {"d_m": Length(d_m), "t": Length(t), "F_u": Stress(F_u)}
    return PUNCHING.check(part, force, strength, values | {"phi R_n": Force(strength / KN)})


def block_strength(plate: Plate, block: Block, is_uniform: bool) -> float:
    t, steel = plate.thickness, plate.steel
    areas = (t * block.gross_shear, t * block.net_shear, t * block.net_tension)
    return aisc360.block_shear(*areas, steel.fy, steel.fu, is_uniform)


def block_check(part: str, force: float, plate: Plate, block: Block, is_uniform: bool) -> Check:
    t, strength = plate.thickness, block_strength(plate, block, is_uniform)
    values: Values = {"A_gv": Area(t * block.gross_shear), "A_nv": Area(t * block.net_shear)}
    values |= {"A_nt": Area(t * block.net_tension), "U_bs": 1.0 if is_uniform else 0.5}
    values |= {"F_y": Stress(plate.steel.fy), "F_u": Stress(plate.steel.fu)}
    return BLOCK_SHEAR.check(part, force, strength, values | {"phi R_n": Force(strength / KN)})


class Blocks:
    """The blocks that could tear out of one plate."""

    def __init__(self, plate: Plate, blocks: Sequence[Block]) -> None:
        self._plate = plate
        self._tearing = Tearing(
            blocks,
            lambda block, eccentric: block_strength(plate, block, _is_uniform(block, eccentric)),
        )

    def check(self, forces: Floats, name: Callable[[Ints], str], found: Findings) -> None:
        """`forces` act on the plate at each hole."""
        if tear := self._tearing.worst(forces):
            part, is_uniform = name(tear.block.members), _is_uniform(tear.block, tear.is_eccentric)
            check = block_check(part, tear.force, self._plate, tear.block, is_uniform)
            found.add(tear.with_oblique(check))


def _is_uniform(block: Block, is_eccentric: bool) -> bool:
    """Behind a single line of holes the tension always is."""
    return block.width < 1.0 or not is_eccentric
