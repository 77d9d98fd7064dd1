"""What passes between the benchmark and the process that runs OpenSees."""

from dataclasses import dataclass

from cbfem.arrays import Floats, Ints

FORCE_TOLERANCE = 0.02
ROTATION_TOLERANCE = 0.05


@dataclass(frozen=True)
class OneSidedSprings:
    """Bilinear, and slack the other way. Each array has an entry for each spring."""

    stiffness: Floats
    yield_force: Floats
    slope_ratio: Floats


@dataclass(frozen=True)
class PeerModel:
    """A column base as plain arrays. Stresses are in MPa, and lengths in units of `length` mm.

    cbfem adds up unbalanced forces and moments over that length. In these units OpenSees's plain
    1-norm is the same sum, so that both programs stop at the same accuracy.
    """

    length: float
    nodes: Floats
    quads: Ints
    thickness: Floats
    yield_stress: Floats
    modulus: float
    poisson: float
    hardening: float
    plate_nodes: Ints
    contact: OneSidedSprings
    ring_nodes: Ints
    ring_shares: Floats
    anchors: OneSidedSprings
    loads: Floats
    """(nodes, 6)"""
    unit_moments: Floats
    """(2, nodes, 6): end moments about y and z. Their work is the rotation of the stub's end."""
    tolerance: float


@dataclass(frozen=True)
class Setting:
    """How OpenSees is run. Several words in one field are a command's arguments."""

    element: str
    section: str
    material: str
    system: str
    numberer: str
    algorithm: str
    steps: int

    def __str__(self) -> str:
        return (
            f"{self.element}, {self.section} of {self.material}, {self.system}, "
            f"{self.numberer} numberer, {self.algorithm}, {self.steps} step{'s' * (self.steps > 1)}"
        )


@dataclass(frozen=True)
class Answer:
    """From either program."""

    anchor_forces: Floats
    """kN"""
    end_rotation: Floats
    """Of the stub's end about y and z, in mrad."""
    seconds: float
    """CPU time to build the model and solve it."""

    def force_difference(self, other: "Answer") -> float:
        """The largest difference in an anchor, over this answer's largest force."""
        return _difference(self.anchor_forces, other.anchor_forces)

    def rotation_difference(self, other: "Answer") -> float:
        return _difference(self.end_rotation, other.end_rotation)

    def agrees_with(self, other: "Answer") -> bool:
        return (
            self.force_difference(other) <= FORCE_TOLERANCE
            and self.rotation_difference(other) <= ROTATION_TOLERANCE
        )


def _difference(ours: Floats, theirs: Floats) -> float:
    return float(abs(theirs - ours).max() / abs(ours).max())
