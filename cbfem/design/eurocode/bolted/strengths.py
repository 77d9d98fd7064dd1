"""The resistances of each bolt in shear and in bearing, which the laws and the checks share."""

import math
from dataclasses import dataclass
from functools import lru_cache

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import bolts, slip
from cbfem.design.bolting.connections import bolting
from cbfem.design.memo import Memo
from cbfem.design.records import Values
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.quantities import Area, Length, Stress


@dataclass(frozen=True)
class Resistance:
    value: float
    values: Values


class Strengths:
    def __init__(self, assembly: Assembly) -> None:
        for group in assembly.bolts:
            _require_high_strength(group)
        self.bolting, self._gamma = bolting(assembly), assembly.factors.gamma_M2
        self._bearings = Memo(self._bearing, capacity=1 << 20)

    def tension(self, group: BoltGroup) -> float:
        return bolts.tension_resistance(group.fu, group.stress_area, self._gamma)

    def shear(self, bolt: Bolt, direction: Floats) -> Resistance:
        """Of one plane, for a force along a unit vector in its group's y and z."""
        connection = self.bolting.connection_of[bolt]
        group, length = connection.groups[bolt], connection.length(bolt, direction)
        d, packing = group.diameter, connection.packing(bolt)
        in_thread = group.keys.threads_in_shear and not group.keys.fit
        area = group.stress_area if in_thread else math.pi * d**2 / 4
        alpha_v = bolts.shear_factor(group.fy, group.fu, in_thread)
        beta_long, beta_p = bolts.long_joint_factor(length, d), bolts.packing_factor(packing, d)
        d_0 = max(ply.hole.diameter for ply in bolt.plies)
        k_play = bolts.small_bolt_factor(d, d_0, group.fy, group.fu)
        value = bolts.shear_resistance(alpha_v, group.fu, area, self._gamma)
        values: Values = {"alpha_v": alpha_v, "f_ub": Stress(group.fu), "A": Area(area)}
        values |= {"d": Length(d), "L_j": Length(length), "beta_Lf": beta_long}
        values |= {"t_p": Length(packing), "beta_p": beta_p, "gamma_M2": self._gamma}
        values["k_play"] = k_play
        return Resistance(k_play * beta_long * beta_p * value, values)

    def bearing(self, bolt: Bolt, layer: int, axis: int, sign: int) -> Resistance:
        """For a push along (+1) or against (-1) its group's y (0) or z (1).

        The values are those that depend on the direction.
        """
        return self._bearings[bolt, layer, axis, sign]

    def _bearing(self, key: tuple[Bolt, int, int, int]) -> Resistance:
        bolt, layer, axis, sign = key
        group, ply = self.bolting.connection_of[bolt].groups[bolt], bolt.plies[layer]
        d_0, f_u, t = ply.hole.diameter, ply.plate.steel.fu, ply.plate.thickness
        at = self.bolting.plates[ply.plate].distances(bolt, axis, sign)
        alpha_b = bolts.bearing_alpha_b(d_0, group.fu, f_u, at.e_1, at.p_1)
        k_1 = bolts.bearing_k_1(d_0, at.e_2, at.p_2)
        value = bolts.bearing_resistance(k_1, alpha_b, f_u, group.diameter, t, self._gamma)
        distances = {"e_1": at.e_1, "e_2": at.e_2, "p_1": at.p_1, "p_2": at.p_2}
        values: Values = {name: Length(x) for name, x in distances.items() if math.isfinite(x)}
        values |= {"alpha_b": alpha_b, "k_1": k_1}
        return Resistance(bolts.HOLE_FACTORS[ply.kind] * value, values)


@lru_cache(maxsize=4)
def strengths(assembly: Assembly) -> Strengths:
    return Strengths(assembly)


def _require_high_strength(group: BoltGroup) -> None:
    if (group.keys.is_preloaded or group.keys.injection) and group.fu < slip.LEAST_STRENGTH:
        how = "preloaded" if group.keys.is_preloaded else "injected"
        raise InputError(
            f"{group.name}: only bolts of grade 8.8 or 10.9 may be {how} (EN 1993-1-8 3.1.2), and "
            f"these have f_ub = {group.fu:g} MPa. Give one of those grades, or ordinary bolts."
        )
