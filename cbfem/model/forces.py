"""The forces of a solved state, which is all that the checks see. N, mm, MPa; strains as ratios."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from cbfem.arrays import Floats
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.geometry.welds import Weld


@dataclass(frozen=True)
class PlateStrain:
    name: str
    averaged: float
    peak: float
    von_mises: float


@dataclass(frozen=True)
class AnchorForces:
    """What the plate applies to each anchor, in the order of `Foundation.anchors`."""

    tension: Floats
    """Negative only with a stand-off."""
    shear: Floats
    """(anchors, 2) along y and z: what the steel carries."""
    shear_without_friction: Floats
    """The same if friction relieved them of nothing: friction loads the same concrete edge."""
    moment: Floats
    """(anchors, 2) about y and z at the plate's underside; zero without a stand-off."""
    peak_moment: Floats
    """The larger of the resultant moments at the two ends of a stand-off's free length."""
    yielded: NDArray[np.bool_]


@dataclass(frozen=True)
class Bearing:
    """A contact force and the area that carries it."""

    force: float
    area: float
    peak: float = math.inf
    """The largest pressure. Where the bed has yielded, that of an elastic bed pressed as far."""


@dataclass(frozen=True)
class ContactForces:
    """Compression is positive."""

    force: float
    y: float
    z: float
    column: Bearing
    """All but the prying force, on A_eff."""
    prying: Bearing
    torsion_radius: float
    """The pressure-weighted mean distance of the contact from (y, z)."""
    block_area: float | None = None
    """The largest part of A_code whose centroid is the resultant of the pressure in A_code.

    None if the joint is checked on the mean stress alone.
    """
    regions: tuple["ContactForces", ...] = ()
    """Under each column, if there are several. `column` is then the most stressed of these."""

    @property
    def by_region(self) -> tuple["ContactForces", ...]:
        """One for each of the foundation's regions. These are what bearing is checked on."""
        return self.regions or (self,)


@dataclass(frozen=True)
class SectionStresses:
    """In a member's section just beyond the joint."""

    warping: float = 0.0
    """The largest axial stress that the bimoment gives if it is spread elastically."""
    shear: tuple[float, ...] = ()
    """The mean in each of its walls."""


@dataclass(frozen=True)
class MemberForces:
    """One stub of a member. A continuous member has two."""

    member: Member
    load: Floats
    """N, Vy, Vz, Mx, My, Mz inside the stub, taken to the member's `load_frame`."""
    x: float
    """Where the stub leaves the joint."""
    stresses: SectionStresses = SectionStresses()


@dataclass(frozen=True)
class BoltForces:
    """Along the y and z of its group."""

    group: BoltGroup
    bolt: Bolt
    tension: float
    shear: Floats
    """(planes, 2): what the plies on the nut's side of each plane pass to those on the head's."""
    bearing: Floats
    """(plies, 2): what the bolt applies to each ply."""


@dataclass(frozen=True)
class PlateLoads:
    """All that acts in the plane of a plate, along its u and v. It is in equilibrium."""

    plate: Plate
    points: Floats
    forces: Floats
    """(points, 2)"""


@dataclass(frozen=True)
class PlateMode:
    """The lowest buckling mode of some plates. `factor` is NaN if none could be found."""

    plate: Plate
    """The one that moves most."""
    factor: float
    stress: float
    """The von Mises membrane stress where the mode is driven hardest."""
    plate_action: float
    """The critical stress over that of a strut of the same length and thickness."""
    bending: float = 0.0
    """The first-order bending that the mode amplifies, as a plastic stress 4 m / t²."""
    has_reserve: bool = True
    """Whether it may be loaded past its critical stress, as a wall between firm edges may."""


@dataclass(frozen=True)
class WeldStress:
    """One fillet weld at its most used point."""

    name: str
    plate: Plate
    host: Plate
    throat: float
    length: float
    sigma_perp: float
    tau_perp: float
    tau_parallel: float
    plastic_strain: float
    utilisation: float
    """By its `FilletLaw`."""


@dataclass(frozen=True)
class TeeForces:
    """Where a plate's edge stands on a host, at stations that share the weld's length evenly."""

    weld: Weld
    places: Floats
    pulls: Floats
    """In N/mm, square to the host's face and away from it."""
    dent: float
    """The most that a hollow host's wall moves in or out of its cross-section; else 0."""


@dataclass(frozen=True)
class ShearForces:
    """The shear that does not go through the anchors.

    Each array is Vy, Vz, Mx, My, Mz at the point of the load.
    """

    friction: Floats
    lug: Floats
    unresisted: float
    """What nothing can take, such as shear along every slot. Torsion counts by its couple."""


NO_CONTACT = ContactForces(0.0, 0.0, 0.0, Bearing(0.0, 0.0), Bearing(0.0, 0.0), 0.0)
_NONE, _NO_PAIRS = np.empty(0), np.empty((0, 2))


@dataclass(frozen=True)
class Forces:
    load: Floats
    """N, Vy, Vz, Mx, My, Mz as reached: the resultant on the foundation or the support."""
    plates: tuple[PlateStrain, ...] = ()
    anchors: AnchorForces = AnchorForces(_NONE, _NO_PAIRS, _NO_PAIRS, _NO_PAIRS, _NONE, _NONE > 0)
    contact: ContactForces = NO_CONTACT
    """Between the foundation's plate and the concrete."""
    welds: tuple[WeldStress, ...] = ()
    shear: ShearForces = ShearForces(np.zeros(5), np.zeros(5), 0.0)
    members: tuple[MemberForces, ...] = ()
    bolts: tuple[BoltForces, ...] = ()
    modes: tuple[PlateMode, ...] = ()
    tees: tuple[TeeForces, ...] = ()
    plate_loads: tuple[PlateLoads, ...] = ()
    """Of each plate that is bolted, or that stands on a tube."""
