"""Where a joint is seen from, and by how much its deformation is enlarged."""

import math
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.model.fields import ShellMesh

_VISIBLE_SHARE = 0.06
"""Of the joint's size: the most that an enlarged displacement may be."""


@dataclass(frozen=True)
class Camera:
    """A parallel projection. Degrees: the eye's direction round `up`, and above the level."""

    azimuth: float = -55.0
    elevation: float = 28.0
    up: tuple[float, ...] = (1.0, 0.0, 0.0)
    """Along an axis of the joint. With x up, the azimuth runs from y towards z."""

    def basis(self) -> Floats:
        """Rows: up, and the level directions at azimuths of 0 and 90 degrees."""
        up = np.array(self.up)
        first = np.roll(np.abs(up), 1)
        return np.array([up, first, np.cross(up, first)])

    def axes(self) -> Floats:
        """Rows: to the right, upwards and towards the eye."""
        turn, tilt = math.radians(self.azimuth), math.radians(self.elevation)
        up, first, second = self.basis()
        level = math.cos(turn) * first + math.sin(turn) * second
        right = np.cross(up, level)
        eye = math.cos(tilt) * level + math.sin(tilt) * up
        return np.array([right, np.cross(eye, right), eye])


def nearest_axis(direction: Floats) -> Floats:
    index = np.abs(direction).argmax()
    axis: Floats = np.eye(3)[index] * np.sign(direction[index]) + 0.0
    return axis


def upright(assembly: Assembly) -> Camera:
    """A base has x up. In any other joint, the first member lies level with its own z up."""
    if assembly.foundation:
        return Camera()
    own_x, _, own_z = assembly.members[0].frame.axes
    along = nearest_axis(own_x)
    level = Camera(up=tuple(nearest_axis(own_z * (along == 0)).tolist()))
    _, first, second = level.basis() @ along
    return Camera(math.degrees(math.atan2(second, first)) - 55.0, 22.0, level.up)


def facing(mesh: ShellMesh, weights: Floats, start: Camera) -> Camera:
    """A base from the corner where the elements' `weights` are greatest; others as at `start`."""
    if start != Camera():
        return start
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
