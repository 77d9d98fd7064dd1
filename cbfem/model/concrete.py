"""Concrete as compression-only springs under the whole plate, and the forces in them."""

from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely
from scipy.spatial import KDTree
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats, Ints
from cbfem.fem.laws import Bilinear
from cbfem.fem.springs import Springs, SpringState
from cbfem.geometry.foundation import Foundation
from cbfem.model.contours import Region
from cbfem.model.forces import NO_CONTACT, Bearing, ContactForces
from cbfem.model.laws import Bed
from cbfem.model.stress_block import StressBlocks

_SLOPE_AFTER_CRUSHING = 0.01
_THRESHOLD = 0.1


class Concrete:
    """One spring under each of the plate's `nodes`, which lie at `plan` and stand for `areas`."""

    def __init__(
        self,
        foundation: Foundation,
        bed: Bed,
        nodes: Ints,
        plan: Floats,
        quads: Ints,
        areas: Floats,
    ) -> None:
        self.nodes, self.plan, self.areas = nodes, plan, areas
        law = Bilinear(
            bed.modulus * areas, bed.strength * areas, _SLOPE_AFTER_CRUSHING, one_sided=True
        )
        self.springs = Springs(6 * nodes[:, None], np.full((len(nodes), 1, 1), -1.0), law)
        self._quads, self.bed = quads, bed

        anchors = KDTree([(anchor.y, anchor.z) for anchor in foundation.anchors])
        distances, nearest = anchors.query(plan, k=2)
        to_wall = shapely.distance(foundation.footprint, shapely.points(plan))
        self._near_anchor = np.flatnonzero(distances[:, 0] < to_wall)
        # A node halfway between two anchors belongs to both, so that symmetry is kept.
        tied = distances[:, 1] < distances[:, 0] + 1e-6
        nearest[~tied, 1] = nearest[~tied, 0]
        self._nearest = nearest[self._near_anchor]

    @cached_property
    def _plate(self) -> Region:
        return Region(self.plan, self._quads)

    @cached_property
    def _code_area(self) -> Region:
        return Region(self.plan, self._quads, self.bed.area)

    @cached_property
    def _blocks(self) -> StressBlocks:
        return StressBlocks(self.bed.area)

    def pressure(self, state: SpringState) -> Floats:
        return state.force[:, 0] / self.areas

    def forces(self, state: SpringState, anchor_tension: Floats) -> ContactForces:
        force = state.force[:, 0]
        total = float(force.sum())
        if total <= 0:
            return NO_CONTACT
        centre = force @ self.plan / total
        radius = force @ np.linalg.norm(self.plan - centre, axis=1) / total
        pressure, prying_share = self.pressure(state), self._prying_share(state, anchor_tension)
        prying, bearing = pressure * prying_share, pressure * (1 - prying_share)
        prying_area = self._plate.area_above(prying, _THRESHOLD * prying.max())
        effective_area = self._code_area.area_above(bearing, _THRESHOLD * bearing.max())
        if_elastic = self.bed.modulus * state.deformation[:, 0] * (1 - prying_share)
        return ContactForces(
            total,
            float(centre[0]),
            float(centre[1]),
            Bearing(float(bearing @ self.areas), effective_area, float(if_elastic.max())),
            Bearing(float(prying @ self.areas), prying_area),
            float(radius),
            self._block_area(bearing) if self.bed.wants_stress_block else None,
        )

    def effective_area(self, state: SpringState, anchor_tension: Floats) -> BaseGeometry:
        pressure = self.pressure(state) * (1 - self._prying_share(state, anchor_tension))
        return self._code_area.outline_above(pressure, _THRESHOLD * pressure.max())

    def _prying_share(self, state: SpringState, anchor_tension: Floats) -> Floats:
        """Contact nearer to an anchor than to any wall, up to that anchor's tension.

        Without that bound, the first newton of tension would turn a whole region into prying.
        """
        near = self._near_anchor
        halves = np.repeat(state.force[near, 0] / 2, 2)
        by_anchor = np.bincount(self._nearest.ravel(), halves, len(anchor_tension))
        share = np.minimum(anchor_tension, by_anchor) / np.where(by_anchor > 0, by_anchor, 1.0)
        prying = np.zeros(len(self.areas))
        prying[near] = share[self._nearest].mean(axis=1)
        return prying

    def _block_area(self, pressure: Floats) -> float:
        force, *moments = self._code_area.resultants(pressure)
        return self._blocks.largest_part(np.array(moments) / force) if force > 0 else 0.0


def combined(regions: list[ContactForces]) -> ContactForces:
    """The contact under all columns."""
    forces = np.array([region.force for region in regions])
    if len(regions) == 1:
        return regions[0]
    if not forces.any():
        return replace(NO_CONTACT, regions=tuple(regions))
    centres = np.array([(region.y, region.z) for region in regions])
    y, z = (forces @ centres / forces.sum()).tolist()
    distances = np.linalg.norm(centres - (y, z), axis=1)
    radii = np.maximum(distances, [region.torsion_radius for region in regions])
    column = max((each.column for each in regions), key=lambda own: own.force / max(own.area, 1.0))
    prying = Bearing(sum(r.prying.force for r in regions), sum(r.prying.area for r in regions))
    radius = float(forces @ radii / forces.sum())
    return ContactForces(float(forces.sum()), y, z, column, prying, radius, None, tuple(regions))
