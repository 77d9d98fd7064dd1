"""Shear by friction: its springs, and each bolt's share of it."""

from collections.abc import Mapping

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.bolting.connections import Connection
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.forces import BoltForces
from cbfem.model.laws import BearingLaw, BoltLaw, ShearLaw


def friction_law(group: BoltGroup, bolt: Bolt, tension_resistance: float) -> BoltLaw:
    """Elastic, and as stiff as a plug of steel of the bolt's width, since nothing may slip."""
    stiffness = STEEL_MODULUS * group.diameter
    holes = ((BearingLaw(stiffness), BearingLaw(stiffness)),) * len(bolt.plies)
    return BoltLaw(tension_resistance, (ShearLaw(stiffness),) * len(bolt.gaps), holes)


def slip_demands(
    connection: Connection, forces: Mapping[Bolt, BoltForces], plane: int, resistances: Floats
) -> Floats:
    """Each bolt's part of the plane's resultant, as between rigid plates.

    A concentric force then meets the sum of `resistances`, and a moment their elastic distribution.
    """
    weights = np.maximum(resistances, 1e-6)
    return np.asarray(np.hypot(*connection.shared(connection.shears(forces, plane), weights).T))
