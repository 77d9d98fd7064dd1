"""The strengths of each bolt in tension, shear and bearing, which the laws and the checks share."""

import math
from functools import lru_cache

from cbfem.arrays import Floats
from cbfem.catalogue.materials.bolts import grade_name
from cbfem.codes import aisc360
from cbfem.design.bolting.connections import bolting
from cbfem.design.records import KN, Values
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup, Ply
from cbfem.quantities import Area, Force, Length, Stress

_LEAST_FOR_PRETENSION = 800.0
"""F_u in MPa: that of class 8.8, and just under that of A325."""


class Strengths:
    def __init__(self, assembly: Assembly) -> None:
        self.bolting = bolting(assembly)
        self._stresses = {group: _stresses(group) for group in assembly.bolts}

    def tension(self, group: BoltGroup) -> tuple[float, Values]:
        F_nt = self._stresses[group][0]
        strength = aisc360.bolt_strength(F_nt, group.diameter)
        return strength, {
            "F_nt": Stress(F_nt),
            "A_b": _area(group),
            "phi R_n": Force(strength / KN),
        }

    def shear(self, bolt: Bolt, direction: Floats) -> tuple[float, Values]:
        """Of one plane, for a force along a unit vector in its group's y and z."""
        connection = self.bolting.connection_of[bolt]
        group, length = connection.groups[bolt], connection.length(bolt, direction)
        F_nv, filler = self._stresses[group][1], connection.packing(bolt)
        k_long, k_filler = aisc360.long_joint_factor(length), aisc360.filler_factor(filler)
        strength = k_long * k_filler * aisc360.bolt_strength(F_nv, group.diameter)
        values: Values = {"F_nv": Stress(F_nv), "A_b": _area(group), "L": Length(length)}
        values |= {"k_long": k_long, "t_filler": Length(filler), "k_filler": k_filler}
        return strength, values | {"phi R_n": Force(strength / KN)}

    def hole(
        self, bolt: Bolt, layer: int, axis: int, sign: int
    ) -> tuple[float, float, float, float, bool]:
        """What `hole_strength` takes, for a push along (+1) or against (-1) y (0) or z (1)."""
        group, ply = self.bolting.connection_of[bolt].groups[bolt], bolt.plies[layer]
        clear = self.bolting.plates[ply.plate].distances(bolt, axis, sign).clear
        plate = ply.plate
        return group.diameter, clear, plate.thickness, plate.steel.fu, has_long_slot(group, ply)


@lru_cache(maxsize=4)
def strengths(assembly: Assembly) -> Strengths:
    return Strengths(assembly)


def has_long_slot(group: BoltGroup, ply: Ply) -> bool:
    length = ply.hole.diameter + ply.hole.travel
    return ply.hole.travel > 0 and aisc360.is_long_slot(group.diameter, length)


def _area(group: BoltGroup) -> Area:
    return Area(math.pi * group.diameter**2 / 4)


def _stresses(group: BoltGroup) -> tuple[float, float]:
    keys = group.keys
    if keys.preload and group.fu < _LEAST_FOR_PRETENSION:
        raise InputError(
            f"{group.name}: only high-strength bolts may be pretensioned (AISC 360 J3.1), and "
            f"these have F_u = {group.fu:g} MPa. Give A325 or A490, or remove preload."
        )
    name = grade_name(keys.grade) if isinstance(keys.grade, str) else ""
    F_nt, F_nv = aisc360.bolt_stresses(name, group.fu, keys.threads_in_shear)
    k = aisc360.long_grip_factor(name, max(bolt.grip for bolt in group.bolts), group.diameter)
    return k * F_nt, k * F_nv
