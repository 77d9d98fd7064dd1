"""What the methods read from an assembly, and the resistances that they all need. N and mm."""

import math
from dataclasses import dataclass, field
from typing import Protocol

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import bolts, t_stub, welds
from cbfem.component_method.coverage import refusal
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import BoltGroup
from cbfem.geometry.plates import Plate

Values = dict[str, float | str]
Loads = dict[str, Floats]
"""N, Vy, Vz, Mx, My, Mz of each loaded member, by its name."""

TOLERANCE = 0.5
COMPONENTS = ("N", "Vy", "Vz", "Mx", "My", "Mz")


@dataclass
class Finding:
    """The utilisation of each component, and the values behind them in the user's units."""

    uses: dict[str, float]
    values: Values = field(default_factory=dict)
    stiffness: float | None = None
    """S_j,ini, in Nmm/rad."""


class Method(Protocol):
    @property
    def not_checked(self) -> str: ...

    def __call__(self, loads: Loads) -> Finding:
        """Raises NotCovered for a load outside the method."""


def require_only(loads: Loads, **allowed: str) -> None:
    """`allowed` lists the components of each member, with "_" for the spaces in its name."""
    largest = max(float(np.abs(load).max()) for load in loads.values())
    for name, load in loads.items():
        for component, value in zip(COMPONENTS, load, strict=True):
            is_allowed = component in allowed.get(name.replace(" ", "_"), "").split()
            if not is_allowed and abs(value) > 1e-9 * largest:
                raise refusal(f"{component} of the {name} in this joint")


def plate_named(assembly: Assembly, name: str) -> Plate:
    return next(plate for plate in assembly.plates if plate.name == name)


def rectangle(plate: Plate) -> tuple[float, float, float, float]:
    if not math.isclose(plate.outline.area, plate.outline.envelope.area, rel_tol=1e-6):
        raise refusal(f"a {plate.name} that is not a plain rectangle")
    left, low, right, high = plate.outline.bounds
    return left, low, right, high


@dataclass(frozen=True)
class Fillet:
    """The weld of one plate. A butt weld has no throat and no limit."""

    throat: float
    across: float
    """What it carries in tension or compression, in N for each mm of one face."""
    along: float
    reach: float
    """How far it moves a yield line from the plate's face."""


def fillet_of(assembly: Assembly, plate: Plate) -> Fillet:
    weld = next(weld for weld in assembly.welds if weld.plate is plate)
    if not weld.throat:
        return Fillet(0.0, math.inf, math.inf, 0.8 * weld.root_radius)
    steel = min(plate.steel, weld.hosts[0].steel, key=lambda steel: steel.fu / steel.beta_w)
    strengths = (steel.fu, steel.beta_w, assembly.factors.gamma_M2)
    across, along = welds.transverse_strength(*strengths), welds.shear_strength(*strengths)
    a = weld.throat
    return Fillet(a, a * across, a * along, t_stub.weld_allowance(a))


@dataclass(frozen=True)
class BoltSet:
    """The like bolts through one plate."""

    group: BoltGroup
    points: Floats
    """(bolts, 2) in the plate."""
    plies: tuple[Plate, ...]
    hole: float
    stretch_length: float
    gamma: float

    @classmethod
    def through(cls, assembly: Assembly, plate: Plate) -> "BoltSet":
        own = [
            (group, bolt, ply)
            for group in assembly.bolts
            for bolt in group.bolts
            for ply in bolt.plies
            if ply.plate is plate
        ]
        kinds = {
            (g.diameter, g.fu, g.keys.fit, g.keys.threads_in_shear, *(p.plate for p in bolt.plies))
            for g, bolt, _ in own
        }
        if len(kinds) != 1:
            raise refusal("bolts that differ in size or grade, or in the plates that they join")
        if any(ply.kind != "normal" for _, bolt, _ in own for ply in bolt.plies):
            raise refusal("oversized holes or slots")
        group, bolt, ply = own[0]
        points, plies = np.array([p.hole.centre for *_, p in own]), (p.plate for p in bolt.plies)
        length, gamma = group.stretch_length(bolt), assembly.factors.gamma_M2
        return cls(group, points, tuple(plies), ply.hole.diameter, length, gamma)

    @property
    def tension(self) -> float:
        """F_t,Rd of one, or the punching resistance of its plates if that is less."""
        group = self.group
        punching = (
            bolts.punching_resistance(group.nut_mean_width, p.thickness, p.steel.fu, self.gamma)
            for p in (self.plies[0], self.plies[-1])
        )
        return min(bolts.tension_resistance(group.fu, group.stress_area, self.gamma), *punching)

    @property
    def shear(self) -> float:
        """F_v,Rd of one in one plane."""
        group, keys = self.group, self.group.keys
        if keys.acting_category in ("B", "C") or keys.injection:
            raise refusal("shear on slip-resistant bolts or on injection bolts")
        in_thread = keys.threads_in_shear and not keys.fit
        area = group.stress_area if in_thread else math.pi * group.diameter**2 / 4
        alpha_v = bolts.shear_factor(group.fy, group.fu, in_thread)
        return bolts.shear_resistance(alpha_v, group.fu, area, self.gamma)

    def pitch(self, axis: int) -> float:
        """The least along the plate's u (0) or v (1); infinite for one line."""
        return float(np.diff(levels(self.points[:, axis])).min(initial=math.inf))

    def bearing(self, plate: Plate, axis: int, e_1: float, e_2: float) -> float:
        """The least F_b,Rd of any bolt, for a force along that axis."""
        f_u, p_1, p_2 = plate.steel.fu, self.pitch(axis), self.pitch(1 - axis)
        alpha_b = bolts.bearing_alpha_b(self.hole, self.group.fu, f_u, e_1, p_1)
        k_1, d = bolts.bearing_k_1(self.hole, e_2, p_2), self.group.diameter
        return bolts.bearing_resistance(k_1, alpha_b, f_u, d, plate.thickness, self.gamma)

    def in_pairs(self, axis: int, middle: float) -> tuple[list[float], float]:
        """The rows along `axis` and their gauge, if each is a pair about `middle`."""
        rows, aside = levels(self.points[:, axis]), self.points[:, 1 - axis] - middle
        is_even = np.ptp(np.abs(aside)) < TOLERANCE and abs(aside.sum()) < TOLERANCE
        if not is_even or len(aside) != 2 * len(rows):
            raise refusal("bolts other than in rows of two, at one gauge about the web")
        return rows, 2 * float(np.abs(aside).mean())


def levels(coordinates: Floats) -> list[float]:
    found: list[float] = np.unique(np.round(coordinates, 2)).tolist()
    return found


def use(demand: float, resistance: float) -> float:
    return abs(demand) / max(resistance, 1e-9)
