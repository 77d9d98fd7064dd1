"""What a design code tells the model: the strength and stiffness of each part. N, mm, MPa."""

import math
from collections.abc import Callable
from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.geometry.plates import Plate


@dataclass(frozen=True)
class FilletLaw:
    """The design strengths of a fillet's throat.

    It is used up where sigma_perp² + (across tau_perp)² + (along tau_parallel)² reaches
    `strength`², where |sigma_perp| reaches `normal_strength`, or where |sigma_perp + tau_perp|
    reaches `pull_strength`.
    """

    strength: float
    normal_strength: float
    pull_strength: float
    across: float
    along: float


@dataclass(frozen=True)
class ShearLaw:
    """One shear plane of a bolt. It is elastic unless it has a `resistance`.

    It then yields a little before that force, and reaches it after a plastic slip of `slip`.
    """

    stiffness: float
    resistance: float = math.inf
    slip: float = 1.0


@dataclass(frozen=True)
class BearingLaw:
    """A bolt in one ply, along one axis of its group. It yields as a `ShearLaw` does."""

    stiffness: float
    forwards: float = math.inf
    """The resistance to a bolt that pushes the ply along the axis."""
    backwards: float = math.inf
    elongation: float = 1.0
    """Of the hole, at which the resistance is reached."""


@dataclass(frozen=True)
class BoltLaw:
    tension_resistance: float
    planes: tuple[ShearLaw, ...]
    plies: tuple[tuple[BearingLaw, BearingLaw], ...]
    """For each ply, along the group's y and along its z."""


@dataclass(frozen=True)
class Bed:
    """The concrete under the plate."""

    area: BaseGeometry
    """In which the code lets the plate bear."""
    strength: float
    modulus: float
    """In N/mm³."""
    wants_stress_block: bool


@dataclass(frozen=True)
class FoundationLaws:
    """The other tuples have an entry for each anchor."""

    beds: tuple[Bed, ...]
    """One for each of the foundation's regions."""
    tension_resistances: tuple[float, ...]
    free_lengths: tuple[float, ...]
    """Over which anchors bend under a stand-off, down from the plate's mid-plane."""
    restraint: float
    """Of a bent anchor's head: from 1, free to turn, to 2, clamped."""
    loose: tuple[bool, ...]
    """Whether it has too much play in its hole to be counted on for shear."""
    friction: Callable[[float], float]
    """The resistance to sliding under a compression."""
    friction_adds: bool
    """Whether friction may be added to the anchors' resistance."""


@dataclass(frozen=True)
class Laws:
    yield_factor: float
    """Plates yield at this share of f_y."""
    strain_limit: float
    """On the plastic strain of plates and welds, as a ratio."""
    averages_strain: bool
    least_throat: float
    """A fillet that has room for less is not counted."""
    fillet: Callable[[Plate, Plate], FilletLaw]
    """Of a plate that is welded to a host."""
    bolt: Callable[[BoltGroup, Bolt], BoltLaw]
    foundation: FoundationLaws | None
