"""The springs of a bolt, by EN 1993-1-8 Table 6.11.

Shear is brittle, and stays elastic. Bearing yields where 3.7 allows its resistances to be added.
"""

from functools import lru_cache

import numpy as np

from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.bolting.connections import Connection
from cbfem.design.bolting.slip import friction_law, idle_law
from cbfem.design.bolting.slots import SLOT_STIFFNESS, slides
from cbfem.design.eurocode.bolted.strengths import Strengths, strengths
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.geometry.plates import Plate
from cbfem.model.laws import BearingLaw, BoltLaw, ShearLaw

_ELONGATION = 0.25
"""In diameters: how far a hole stretches until it carries its resistance."""
_PAST_CHECK = 1.001
"""A spring's limit over the resistance, so that the check is the first to be reached."""
_STAYS_ELASTIC = 1.05
"""The same for a spring that may not yield before its check is reached."""
_LEAST_RESISTANCE = 1e3
_SIGNS = (1, -1)


def bolt_law(assembly: Assembly, service: bool, group: BoltGroup, bolt: Bolt) -> BoltLaw:
    known = strengths(assembly)
    if group.keys.resists_slip(service):
        return friction_law(group, bolt, known.tension(group))
    if bolt in known.bolting.beside_welds:
        return idle_law(group, bolt, known.tension(group))
    plane = ShearLaw(bolts.shear_stiffness(group.diameter, group.fu))
    plies = tuple(
        (_bearing_law(known, group, bolt, layer, 0), _bearing_law(known, group, bolt, layer, 1))
        for layer in range(len(bolt.plies))
    )
    return BoltLaw(known.tension(group), (plane,) * (len(plies) - 1), plies)


def _bearing_law(
    known: Strengths, group: BoltGroup, bolt: Bolt, layer: int, axis: int
) -> BearingLaw:
    ply, connection = bolt.plies[layer], known.bolting.connection_of[bolt]
    if slides(group, ply, axis):
        return BearingLaw(SLOT_STIFFNESS)
    plate, d = ply.plate, group.diameter
    e_b, p_b = _least_distances(known, connection, plate)
    stiffness = bolts.bearing_stiffness(d, plate.thickness, plate.steel.fu, e_b, p_b)
    ductile = [_is_ductile(known, connection, plate, axis, sign) for sign in _SIGNS]
    if not any(ductile):
        return BearingLaw(stiffness)
    forwards, backwards = (
        max(known.bearing(bolt, layer, axis, sign).value, _LEAST_RESISTANCE)
        * (_PAST_CHECK if yields else _STAYS_ELASTIC)
        for sign, yields in zip(_SIGNS, ductile, strict=True)
    )
    return BearingLaw(stiffness, forwards, backwards, _ELONGATION * d)


@lru_cache(maxsize=64)
def _least_distances(known: Strengths, connection: Connection, plate: Plate) -> tuple[float, float]:
    """One stiffness for all bolts, or a weak end bolt would be spared and the group gain by it."""
    measured = [
        known.bolting.plates[plate].distances(bolt, axis, sign)
        for bolt in connection.bolts
        for axis in (0, 1)
        for sign in _SIGNS
    ]
    return min(each.e_1 for each in measured), min(each.p_1 for each in measured)


@lru_cache(maxsize=256)
def _is_ductile(
    known: Strengths, connection: Connection, plate: Plate, axis: int, sign: int
) -> bool:
    """Whether every bolt is at least as strong in shear as this plate is in bearing."""
    for bolt, group in connection.groups.items():
        layer = [ply.plate for ply in bolt.plies].index(plate)
        planes = 1 if connection.is_single_lap or layer in (0, len(bolt.plies) - 1) else 2
        in_shear = planes * known.shear(bolt, np.eye(2)[axis]).value
        if group.keys.injection or in_shear < known.bearing(bolt, layer, axis, sign).value:
            return False
    return True
