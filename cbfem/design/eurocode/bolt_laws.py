"""The springs of a bolt, by EN 1993-1-8 Table 6.11."""

from cbfem.codes.en1993_1_8 import bolts
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.model.laws import BearingLaw, BoltLaw, ShearLaw


def bolt_law(assembly: Assembly, service: bool, group: BoltGroup, bolt: Bolt) -> BoltLaw:
    d = group.diameter
    plane = ShearLaw(8 * d**2 * group.fu / 16)
    plies = [
        BearingLaw(12 * min(1.5 * ply.plate.thickness / 16, 2.5) * d * ply.plate.steel.fu)
        for ply in bolt.plies
    ]
    resistance = bolts.tension_resistance(group.fu, group.stress_area, assembly.factors.gamma_M2)
    return BoltLaw(resistance, (plane,) * (len(plies) - 1), tuple((ply, ply) for ply in plies))
