"""A weld as the model needs it: a row of stations, one at each node of the welded edge."""

import math
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.geometry.plates import Plate
from cbfem.model.surfaces import Interpolation

_LEAST_ACCESS = 15.0
"""In mm from a plate's face: another plate this near leaves no gap to weld in."""
_SLIVER = 0.1
OVERHANG = 0.1
"""In mm: a fillet's toe may overhang its host's edge by this much."""


@dataclass(frozen=True)
class Stations:
    """Points at which the welded plate's `nodes` are joined to the host."""

    nodes: Ints
    host: Interpolation
    points: Floats
    pull: Floats
    """The direction in which the plate pulls across the weld."""
    lengths: Floats

    def relative_motion(self, coordinates: Floats, points: Floats) -> tuple[Ints, Floats]:
        """The plate's translation less the host's, at one point for each station."""
        own_dofs, own = Interpolation.of_nodes(self.nodes).translation(coordinates, points)
        host_dofs, host = self.host.translation(coordinates, points)
        return np.hstack([own_dofs, host_dofs]), np.concatenate([own, -host], axis=2)


@dataclass(frozen=True)
class FilletStations(Stations):
    """At the middle of a fillet's throat. `lengths` are as if it all had the full throat."""

    outwards: Floats
    """Along the fillet's other leg."""
    along: Floats
    shear_points: Floats
    """Where shear along the weld acts. Any other point would turn a shell in its own plane,
    against nothing but its weak drilling tie."""


@dataclass(frozen=True)
class WeldLine:
    name: str
    plate: Plate
    host: Plate
    throat: float | None
    fillets: tuple[FilletStations, ...]
    """None, one, or a pair on the same nodes."""
    halves: tuple[Stations, ...]
    """The middle of each half of the plate's thickness, if its edge bears or is butt-welded."""


def throat_share(throat: float, rooms: Floats, least_throat: float) -> Floats:
    """The share of a fillet's throat that counts where there are only `rooms` for its leg."""
    fitting = rooms / math.sqrt(2)
    shares: Floats = np.where(fitting >= least_throat, fitting / throat, 0.0)
    return np.where(fitting >= throat, 1.0, shares)


def without_slivers(counted: Floats, whole: Floats) -> Floats:
    """A station that is nearly all covered would carry nothing, yet its strain could govern."""
    return np.where(counted < _SLIVER * whole, 0.0, counted)


def access_distances(throat: float) -> Floats:
    """From a plate's face: those at which a welder, or the fillet itself, needs room."""
    return np.arange(1.0, max(_LEAST_ACCESS, 2 * math.sqrt(2) * throat), 2.0)
