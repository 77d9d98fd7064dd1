"""The springs of a bolt. Shear and bearing both yield, since J3.7 adds up the bolts' strengths."""

import numpy as np

from cbfem.codes import aisc360
from cbfem.codes.en1993_1_8 import bolts
from cbfem.design.bolting.slip import friction_law, idle_law
from cbfem.design.bolting.slots import SLOT_STIFFNESS, slides
from cbfem.design.us.bolted.strengths import Strengths, strengths
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.model.laws import BearingLaw, BoltLaw, ShearLaw

# In diameters: how far a shank shears, and a hole stretches, until it carries its strength.
_SLIP = 0.05
_ELONGATION = 0.25
_PAST_CHECK = 1.001
"""A spring's limit over the strength, so that the check is the first to be reached."""
_LEAST_STRENGTH = 1e3


def bolt_law(assembly: Assembly, group: BoltGroup, bolt: Bolt) -> BoltLaw:
    known, d = strengths(assembly), group.diameter
    in_tension, _ = known.tension(group)
    if group.keys.preload:
        return friction_law(group, bolt, in_tension)
    if bolt in known.bolting.beside_welds:
        return idle_law(group, bolt, in_tension)
    in_shear = max(known.shear(bolt, axis)[0] for axis in np.eye(2))
    plane = ShearLaw(bolts.shear_stiffness(d, group.fu), _PAST_CHECK * in_shear, _SLIP * d)
    plies = tuple(
        (_bearing_law(known, group, bolt, layer, 0), _bearing_law(known, group, bolt, layer, 1))
        for layer in range(len(bolt.plies))
    )
    return BoltLaw(in_tension, (plane,) * (len(plies) - 1), plies)


def _bearing_law(
    known: Strengths, group: BoltGroup, bolt: Bolt, layer: int, axis: int
) -> BearingLaw:
    ply, d = bolt.plies[layer], group.diameter
    if slides(group, ply, axis):
        return BearingLaw(SLOT_STIFFNESS)
    # One stiffness for all bolts, that far from any edge.
    stiffness = bolts.bearing_stiffness(d, ply.plate.thickness, ply.plate.steel.fu, 4 * d, 4 * d)
    forwards, backwards = (
        _PAST_CHECK
        * max(aisc360.hole_strength(*known.hole(bolt, layer, axis, sign)), _LEAST_STRENGTH)
        for sign in (1, -1)
    )
    return BearingLaw(stiffness, forwards, backwards, _ELONGATION * d)
