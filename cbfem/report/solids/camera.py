"""Where a joint is seen from, and by how much its deformation is enlarged."""

import math
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.model.fields import ShellMesh

_VISIBLE_SHARE = 0.06
"""Of the joint's size: the most that an enlarged displacement may be."""


@dataclass(frozen=True)
class Camera:
    """A parallel projection. Degrees: the eye's direction from y towards z, and above the plan."""

    azimuth: float = -55.0
    elevation: float = 28.0

    def axes(self) -> Floats:
        """Rows: to the right, upwards and towards the eye."""
        turn, tilt = math.radians(self.azimuth), math.radians(self.elevation)
        level, up = np.array([0.0, math.cos(turn), math.sin(turn)]), np.array([1.0, 0.0, 0.0])
        right = np.cross(up, level)
        eye = math.cos(tilt) * level + math.sin(tilt) * up
        return np.array([right, np.cross(eye, right), eye])


def facing(mesh: ShellMesh, weights: Floats) -> Camera:
    """From the corner of the plan where the elements' `weights` are greatest."""
    middles = mesh.nodes[mesh.quads[:, 0], 1:] - mesh.nodes[:, 1:].mean(axis=0)
    y, z = weights**2 @ middles
    slack = 0.05 * math.hypot(y, z)
    return Camera(math.copysign(125.0 if y < -slack else 55.0, z - slack - 1e-12))


def deformation_scale(mesh: ShellMesh, displacement: Floats) -> float:
    """1, 2 or 5 times a power of ten, and never under 1."""
    largest = float(np.linalg.norm(displacement, axis=1).max())
    if largest < 1e-6:
        return 1.0
    wanted = max(1.0, _VISIBLE_SHARE * float(np.ptp(mesh.nodes, axis=0).max()) / largest)
    power = 10.0 ** math.floor(math.log10(wanted))
    return power * max(step for step in (1, 2, 5) if step * power <= wanted * (1 + 1e-9))
