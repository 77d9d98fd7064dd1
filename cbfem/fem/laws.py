"""Force-deformation laws of springs.

Hardening is kinematic: a perfectly plastic spring beside a weak elastic one. The return to the
yield surface is then a plain projection.
"""

from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.fem.springs import SpringState


@dataclass(frozen=True)
class Elastic:
    stiffness: Floats

    def __call__(self, deformation: Floats, plastic: Floats) -> SpringState:
        tangent = self.stiffness[:, None, None] * np.eye(deformation.shape[1])
        return SpringState(deformation, self.stiffness[:, None] * deformation, tangent, plastic)


@dataclass(frozen=True)
class Bilinear:
    """One direction. A `one_sided` spring is slack until it is longer than it has been left."""

    stiffness: Floats
    yield_force: Floats
    slope_ratio: Floats | float
    one_sided: bool
    reverse_yield_force: Floats | None = None
    """If it differs from the forward one."""

    def __call__(self, deformation: Floats, plastic: Floats) -> SpringState:
        stretch = deformation[:, 0]
        slope = self.slope_ratio * self.stiffness
        trial = self.stiffness * (stretch - plastic[:, 0])
        reverse = self.yield_force if self.reverse_yield_force is None else self.reverse_yield_force
        upper = slope * stretch + (1 - self.slope_ratio) * self.yield_force
        lower = slope * stretch - (1 - self.slope_ratio) * reverse

        yielding = trial > upper
        if not self.one_sided:
            yielding |= trial < lower
        force = np.where(yielding, np.clip(trial, lower, upper), trial)
        tangent = np.where(yielding, slope, self.stiffness)
        kept = np.where(yielding, stretch - force / self.stiffness, plastic[:, 0])
        if self.one_sided:
            slack = trial < 0
            force = np.where(slack, 0.0, force)
            tangent = np.where(slack, 0.0, tangent)
            kept = np.where(slack, plastic[:, 0], kept)
        return SpringState(deformation, force[:, None], tangent[:, None, None], kept[:, None])


@dataclass(frozen=True)
class CappedSphere:
    """Three directions. The force yields on a sphere of `radius`, cut off by pairs of planes.

    The first pair lies at +-`cap` along the first direction. A second may lie at +-`skew_cap`
    along the unit vector `skew`, which makes an acute angle with the first direction.
    """

    stiffness: Floats
    radius: Floats
    cap: Floats
    slope_ratio: Floats
    skew: tuple[float, float, float] = (0.0, 1.0, 0.0)
    skew_cap: Floats | None = None

    def __call__(self, deformation: Floats, plastic: Floats) -> SpringState:
        trial = self.stiffness[:, None] * (deformation - plastic)
        projected, slope = self._project(trial)
        kept = plastic + (trial - projected) / self.stiffness[:, None]
        hardening = self.slope_ratio * self.stiffness
        yielding_part = (1 - self.slope_ratio) * self.stiffness
        force = self.stiffness[:, None] * deformation - yielding_part[:, None] * kept
        tangent = hardening[:, None, None] * np.eye(3) + yielding_part[:, None, None] * slope
        return SpringState(deformation, force, tangent, kept)

    def _project(self, trial: Floats) -> tuple[Floats, Floats]:
        """The nearest point of the elastic region, and its derivative."""
        normals = np.array([(1.0, 0.0, 0.0), self.skew])
        caps = np.column_stack([self.cap, self.radius if self.skew_cap is None else self.skew_cap])
        projected, slope = _onto_ball(trial, self.radius)
        cut_off = np.flatnonzero((np.abs(projected @ normals.T) > caps).any(axis=1))
        if not len(cut_off):
            return projected, slope

        # The answer lies on one plane, on the other, or on both: take the nearest that is allowed.
        points, radius, caps = trial[cut_off], self.radius[cut_off], caps[cut_off]
        levels = np.copysign(caps, points @ normals.T)
        least = np.full(len(points), np.inf)
        for active in ([0], [1], [0, 1]):
            on_planes, plane_slope = _onto_disc(points, radius, normals[active], levels[:, active])
            allowed = (np.abs(on_planes @ normals.T) <= caps * (1 + 1e-12)).all(axis=1)
            allowed &= np.linalg.norm(on_planes, axis=1) <= radius * (1 + 1e-12)
            # The squared distance, less the trial's own square, which would swamp the difference.
            distance = np.sum(on_planes * (on_planes - 2 * points), axis=1)
            better = allowed & (distance < least)
            least[better] = distance[better]
            projected[cut_off[better]] = on_planes[better]
            slope[cut_off[better]] = plane_slope[better]
        return projected, slope


def _onto_disc(
    points: Floats, radius: Floats, normals: Floats, levels: Floats
) -> tuple[Floats, Floats]:
    """The nearest point of a ball's section by the planes normals . x = levels."""
    inverse = np.linalg.pinv(normals)
    centres = levels @ inverse.T
    in_plane = np.eye(3) - inverse @ normals
    rim = np.sqrt(np.maximum(radius**2 - np.sum(centres**2, axis=1), 1e-24 * radius**2))
    offsets, slope = _onto_ball(points @ in_plane, rim)
    return centres + offsets, slope @ in_plane


def _onto_ball(points: Floats, radius: Floats) -> tuple[Floats, Floats]:
    length = np.linalg.norm(points, axis=1)
    reach = np.maximum(length, radius)
    scale = radius / reach
    normal = np.where((length > radius)[:, None], points / reach[:, None], 0.0)
    across = np.eye(points.shape[1]) - normal[:, :, None] * normal[:, None, :]
    return scale[:, None] * points, scale[:, None, None] * across
