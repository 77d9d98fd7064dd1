"""Slip of preloaded bolts, and the resin of injection bolts."""

from collections.abc import Mapping

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import slip
from cbfem.design.bolting.connections import Connection
from cbfem.design.bolting.slip import slip_demands
from cbfem.design.bolting.slots import slot_axis
from cbfem.design.eurocode.bolted.strengths import Resistance
from cbfem.design.records import KN, Findings, Rule, Values, ratio
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.keys.factors import Factors
from cbfem.model.forces import BoltForces
from cbfem.quantities import Force, Length, Stress

_FRICTION = "F_s,Rd = k_s mu (F_p - 0.8 F_t,Ed) / gamma_M3"
_RESIN = "F_b,Rd,resin = k_t k_s,resin d t_b,resin beta f_b,resin / gamma_M4"
_SHARED = "that is of one plane, and the group shares its shear as between rigid plates"
SLIP = Rule("bolt.slip", "EN 1993-1-8 3.9", f"{_FRICTION}; {_SHARED}")
INJECTION = Rule("bolt.injection", "EN 1993-1-8 3.6.2.2", f"{_RESIN}; that is of n planes")
BOTH = Rule(
    INJECTION.id,
    "EN 1993-1-8 3.6.2.2, 3.9",
    f"F_Rd = F_s,Rd + F_b,Rd,resin / n; {_SHARED}; {_FRICTION}; {_RESIN}",
)

_ALONG_SLOT = 0.1
"""The share of a bolt's shear from which it counts as acting along a slot."""


def counted_preload(group: BoltGroup) -> float:
    """No more than the code's, whatever is given."""
    by_code, given = slip.preload(group.fu, group.stress_area), group.keys.preload
    return by_code if isinstance(given, bool) else min(KN * given, by_code)


class SlipChecks:
    def __init__(self, connection: Connection, factors: Factors, service: bool) -> None:
        self._connection, self._factors, self._service = connection, factors, service
        self._gripping = [g.keys.resists_slip(service) for g in connection.groups.values()]

    def check(self, forces: Mapping[Bolt, BoltForces], found: Findings) -> None:
        """`forces` are those that the bolts have when they bear."""
        planes = range(len(self._connection.plates) - 1)
        if any(self._gripping):
            self._check_friction(forces, planes, found)
        injected = [
            (bolt, float(np.hypot(*forces[bolt].shear[plane])), self._resin(bolt, plane))
            for (bolt, group), grips in zip(
                self._connection.groups.items(), self._gripping, strict=True
            )
            for plane in planes
            # In category B the resin may be crushed at the ultimate load.
            if group.keys.injection and not grips and group.keys.acting_category != "B"
        ]
        if injected:
            bolt, force, resin = max(injected, key=lambda row: ratio(row[1], row[2].value))
            n = float(resin.values["n"])
            found.add(
                INJECTION.check(f"bolt {bolt.number}", n * force, n * resin.value, resin.values)
            )

    def _check_friction(
        self, forces: Mapping[Bolt, BoltForces], planes: range, found: Findings
    ) -> None:
        """Bolts that do not grip carry nothing before the others slip."""
        connection, checks = self._connection, []
        for plane in planes:
            of_bolts = [
                self._holding(forces[bolt], plane) if grips else Resistance(0.0, {})
                for bolt, grips in zip(connection.bolts, self._gripping, strict=True)
            ]
            resistances = np.array([each.value for each in of_bolts])
            demands = slip_demands(connection, forces, plane, resistances)
            counts = resistances > 0 if resistances.any() else np.array(self._gripping)
            uses = np.where(counts, demands / np.maximum(resistances, 1e-6), -1.0)
            worst = int(np.argmax(uses))
            bolt, held = connection.bolts[worst], of_bolts[worst]
            rule = BOTH if connection.groups[bolt].keys.injection else SLIP
            checks.append(
                rule.check(f"bolt {bolt.number}", demands[worst], held.value, held.values)
            )
        found.add(max(checks, key=lambda check: check.utilisation))

    def _holding(self, each: BoltForces, plane: int) -> Resistance:
        group, factors = each.group, self._factors
        gamma = factors.gamma_M3_ser if self._service else factors.gamma_M3
        mu, preload = group.keys.slip_factor or slip.UNTREATED_SLIP_FACTOR, counted_preload(group)
        k_s = _hole_factor(group, each.bolt, each.shear[plane])
        value = slip.slip_resistance(k_s, mu, preload, each.tension, gamma)
        values: Values = {"k_s": k_s, "mu": mu, "F_p": Force(preload / KN)}
        values |= {"F_t,Ed": Force(each.tension / KN), "gamma_M3": gamma}
        values["F_s,Rd"] = Force(value / KN)
        if group.keys.injection:
            resin = self._resin(each.bolt, plane)
            return Resistance(value + resin.value, values | resin.values)
        return Resistance(value, values)

    def _resin(self, bolt: Bolt, plane: int) -> Resistance:
        """Of one plane. Only a double lap has a rule; others take beta = 1 on the thinner ply."""
        group, gamma = self._connection.groups[bolt], self._factors.gamma_M4
        assert group.keys.injection is not None
        d, strength = group.diameter, group.keys.injection.bearing_strength
        layers = [ply.plate.thickness * min(1.0, 3 * d / bolt.grip) for ply in bolt.plies]
        if len(layers) == 3:
            planes, (beta, t) = 2, slip.resin_layers(layers[1], min(layers[::2]), d)
        else:
            shares = [layers[0], *(inner / 2 for inner in layers[1:-1]), layers[-1]]
            planes, beta, t = 1, 1.0, min(*shares[plane : plane + 2], 1.5 * d)
        k_t = 1.0 if self._service else 1.2
        k_s = slip.resin_hole_factor(max(p.hole.diameter for p in bolt.plies) - group.normal_hole)
        value = k_t * k_s * d * t * beta * strength / gamma
        values: Values = {"k_t": k_t, "k_s,resin": k_s, "d": Length(d), "t_b,resin": Length(t)}
        values |= {"beta": beta, "f_b,resin": Stress(strength), "gamma_M4": gamma, "n": planes}
        return Resistance(value / planes, values | {"F_b,Rd,resin": Force(value / KN)})


def _hole_factor(group: BoltGroup, bolt: Bolt, shear: Floats) -> float:
    factors = [slip.OVERSIZED_HOLE_FACTOR if ply.kind == "oversized" else 1.0 for ply in bolt.plies]
    for ply in bolt.plies:
        if (axis := slot_axis(group, ply)) is not None:
            is_along = bool(abs(shear[axis]) > _ALONG_SLOT * np.hypot(*shear))
            length = ply.hole.diameter + ply.hole.travel
            factors.append(slip.slot_factor(group.diameter, length, is_along))
    return min(factors)
