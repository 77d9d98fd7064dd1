"""Axes and planes in space."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np
from numpy.typing import ArrayLike

from cbfem.arrays import Floats


def unit(vectors: ArrayLike) -> Floats:
    """Each vector along the last axis, scaled to a length of 1."""
    given = np.asarray(vectors, dtype=float)
    scaled: Floats = given / np.maximum(np.linalg.norm(given, axis=-1, keepdims=True), 1e-300)
    return scaled


@dataclass(frozen=True, eq=False)
class Plane:
    """What is kept of a part lies on the side to which `normal` points."""

    point: Floats
    normal: Floats

    @classmethod
    def of(cls, point: ArrayLike, normal: ArrayLike) -> Self:
        return cls(np.asarray(point, dtype=float), unit(normal))

    def distance(self, points: Floats) -> Floats:
        distances: Floats = (points - self.point) @ self.normal
        return distances


@dataclass(frozen=True, eq=False)
class Frame:
    """A part's own right-handed axes x, y and z, as the rows of `axes`."""

    origin: Floats
    axes: Floats

    @classmethod
    def of(cls, origin: ArrayLike, x: ArrayLike = (1, 0, 0), z: ArrayLike = (0, 0, 1)) -> Self:
        """Its z is as near to `z` as is square to `x`. The two must not be parallel."""
        along = unit(x)
        y = unit(np.cross(np.asarray(z, dtype=float), along))
        return cls(np.asarray(origin, dtype=float), np.array([along, y, np.cross(along, y)]))

    def to_global(self, points: ArrayLike) -> Floats:
        placed: Floats = self.origin + np.asarray(points, dtype=float) @ self.axes
        return placed

    def to_local(self, points: ArrayLike) -> Floats:
        own: Floats = (np.asarray(points, dtype=float) - self.origin) @ self.axes.T
        return own

    def moved(self, x: float = 0.0, y: float = 0.0, z: float = 0.0) -> "Frame":
        """Along its own axes."""
        return Frame(self.to_global((x, y, z)), self.axes)

    def turned(self, degrees: float) -> "Frame":
        """About its own x, from y towards z."""
        cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
        turn = np.array([[1, 0, 0], [0, cos, sin], [0, -sin, cos]])
        return Frame(self.origin, turn @ self.axes)

    def load_in(self, other: "Frame") -> Floats:
        """(6, 6): turns forces and moments here into the same load at `other`, in its axes."""
        turn = other.axes @ self.axes.T
        matrix = np.zeros((6, 6))
        matrix[:3, :3] = matrix[3:, 3:] = turn
        matrix[3:, :3] = np.cross(other.to_local(self.origin), turn.T).T
        return matrix


GLOBAL = Frame.of((0, 0, 0))
