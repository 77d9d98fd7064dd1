"""Slip of pretensioned bolts, under factored loads."""

from collections.abc import Mapping

import numpy as np

from cbfem.codes import aisc360
from cbfem.design.bolting.connections import Connection
from cbfem.design.bolting.slip import slip_demands
from cbfem.design.bolting.slots import slot_axis
from cbfem.design.records import KN, Findings, Rule, Values
from cbfem.design.us.bolted.strengths import has_long_slot
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.model.forces import BoltForces
from cbfem.quantities import Force

SLIP = Rule(
    "bolt.slip",
    "AISC 360 J3.9, J3.10",
    "phi R_n = phi mu h_f (1.13 T_b - T_u), in one plane; the group shares its shear as between "
    "rigid plates",
)

_ALONG_SLOT = 0.1
"""The share of a bolt's shear from which it counts as acting along a slot."""


def counted_pretension(group: BoltGroup) -> float:
    """No more than the code's, whatever is given."""
    by_code, given = aisc360.pretension(group.fu, group.stress_area), group.keys.preload
    return by_code if isinstance(given, bool) else min(KN * given, by_code)


def check_slip(connection: Connection, forces: Mapping[Bolt, BoltForces], found: Findings) -> None:
    """Bolts without pretension carry nothing before the others slip."""
    grips = np.array([bool(group.keys.preload) for group in connection.groups.values()])
    checks = []
    for plane in range(len(connection.plates) - 1) if grips.any() else ():
        held = [_strength(connection, forces[bolt], plane) for bolt in connection.bolts]
        strengths = grips * np.array([strength for strength, _ in held])
        demands = slip_demands(connection, forces, plane, strengths)
        counts = strengths > 0 if strengths.any() else grips
        worst = int(np.argmax(np.where(counts, demands / np.maximum(strengths, 1e-6), -1.0)))
        part = f"bolt {connection.bolts[worst].number}"
        checks.append(SLIP.check(part, demands[worst], *held[worst]))
    if checks:
        found.add(max(checks, key=lambda check: check.utilisation))


def _strength(connection: Connection, each: BoltForces, plane: int) -> tuple[float, Values]:
    group, plies, shear = each.group, each.bolt.plies, each.shear[plane]
    axes = [axis for ply in plies if (axis := slot_axis(group, ply)) is not None]
    is_along = any(abs(shear[axis]) > _ALONG_SLOT * np.hypot(*shear) for axis in axes)
    is_loose = is_along or any(ply.kind == "oversized" for ply in plies)
    phi = aisc360.phi_slip(is_loose, any(has_long_slot(group, ply) for ply in plies))
    # The number of plates in a packing is not known, so any counts as several.
    h_f = aisc360.slip_filler_factor(connection.packing(each.bolt) > 0)
    mu, T_b = group.keys.slip_factor or aisc360.CLASS_A_SLIP_COEFFICIENT, counted_pretension(group)
    strength = phi * h_f * aisc360.slip_strength(mu, T_b, each.tension)
    values: Values = {"phi": phi, "mu": mu, "h_f": h_f, "T_b": Force(T_b / KN)}
    return strength, values | {"T_u": Force(each.tension / KN), "phi R_n": Force(strength / KN)}
