"""Shear by friction or by welds, which leaves the holes' play open."""

from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.bolting.connections import Connection
from cbfem.design.bolting.slots import SLOT_STIFFNESS
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.forces import BoltForces
from cbfem.model.laws import BearingLaw, BoltLaw, ShearLaw


def friction_law(group: BoltGroup, bolt: Bolt, tension_resistance: float) -> BoltLaw:
    """Elastic, and as stiff as a plug of steel of the bolt's width, since nothing may slip."""
    stiffness = STEEL_MODULUS * group.diameter
    holes = ((BearingLaw(stiffness), BearingLaw(stiffness)),) * len(bolt.plies)
    return BoltLaw(tension_resistance, (ShearLaw(stiffness),) * len(bolt.gaps), holes)


def idle_law(group: BoltGroup, bolt: Bolt, tension_resistance: float) -> BoltLaw:
    """Beside welds a bolt carries no shear, since they break before it bears."""
    planes = (ShearLaw(SLOT_STIFFNESS),) * len(bolt.gaps)
    return replace(friction_law(group, bolt, tension_resistance), planes=planes)


def slip_demands(
    connection: Connection, forces: Mapping[Bolt, BoltForces], plane: int, resistances: Floats
) -> Floats:
    """Each bolt's part of the plane's resultant, as between rigid plates.

    A concentric force then meets the sum of `resistances`, and a moment their elastic distribution.
    """
    weights = np.maximum(resistances, 1e-6)
    return np.asarray(np.hypot(*connection.shared(connection.shears(forces, plane), weights).T))
