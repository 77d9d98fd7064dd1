"""What the modes share that rest on a projected area in plan, such as the cone and the bond.

Both codes take these from the concrete capacity method, and so have the same factors for edges
and for uneven load.
"""

import math
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

import numpy as np

from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.anchors import embedment
from cbfem.design.anchorage.block import Projection
from cbfem.design.anchorage.groups import AnchorsInBlock
from cbfem.design.anchorage.subsets import Subset, Subsets, fade
from cbfem.design.memo import Memo
from cbfem.design.records import Values
from cbfem.geometry.foundation import Anchor
from cbfem.geometry.sections import Point
from cbfem.quantities import Area, Length

InBlock = TypeVar("InBlock", bound=AnchorsInBlock)

AREA_FACTORS = (
    "A0 = s_cr²; psi_s = min(1, 0.7 + 0.3 c / c_cr); "
    "psi_ec = 1 / (1 + 2 e_1 / s_cr) / (1 + 2 e_2 / s_cr)"
)
"""The end of each such mode's formula."""

NARROW_MEMBER = (
    "h'_ef is h_ef or, with three edges within 1.5 h_ef, the larger of the furthest of them over "
    "1.5 and the widest spacing over 3"
)

_EXHAUSTIVE_UP_TO = 8


@dataclass(frozen=True)
class Body:
    """What some anchors would break out. `resistance` is characteristic, for even load."""

    subset: Subset
    resistance: float
    projection: Projection
    h_ef: float
    edge_distance: float
    centroid: Point
    values: Values
    psi_g: float = 1.0


Resultant = Callable[[Body], tuple[float, Point]]
"""Gives the force on a body, and the point at which it acts."""


@dataclass(frozen=True)
class LoadedBody:
    """A body with its share of the load, which acts at `point`."""

    body: Body
    force: float
    point: Point
    eccentricities: tuple[float, float]
    psi_ec: float
    k_fade: float

    def reserve(self, resistance: float) -> float:
        """The inverse of the utilisation, rounded so that the first of equals is named."""
        demand = self.k_fade * self.force
        return round(resistance / demand, 9) if demand > 0 else math.inf

    @property
    def resistance(self) -> float:
        return self.body.resistance * self.psi_ec

    @property
    def values(self) -> Values:
        e_1, e_2 = self.eccentricities
        return self.body.values | {"e_1": Length(e_1), "e_2": Length(e_2), "psi_ec": self.psi_ec}


class AreaMode(ABC, Generic[InBlock]):
    """A failure mode whose resistance is that of one anchor times A / A0 and some factors psi."""

    def __init__(self, anchorage: InBlock) -> None:
        self.anchorage: InBlock = anchorage
        self.bodies = Memo(self._weakest_body)
        self._points = anchorage.block.points.tolist()
        spacings = np.array([self._s_cr(anchor) for anchor in anchorage.anchors])
        self._subsets = Subsets(anchorage.block.overlaps(spacings), _EXHAUSTIVE_UP_TO)

    def worst(
        self,
        group: Subset,
        loads: Sequence[float],
        design: Callable[[LoadedBody], float],
        resultant: Resultant | None = None,
    ) -> LoadedBody:
        """The part of `group` that is most used, given each part's `design` resistance.

        Without `resultant`, the loads are parallel.
        """
        subsets = list(self._subsets.of(group, loads))
        if len(self.anchorage.groups) > 1:
            for members in self.anchorage.groups:
                alike = tuple(sorted(set(members).intersection(group)))
                subsets += self._subsets.of(alike, loads) if alike and alike != group else []
        parts = []
        for subset in subsets:
            body = self.bodies[subset]
            force, point = resultant(body) if resultant else self._parallel(subset, loads)
            parts.append(self._load(body, force, point, loads))
        return min(parts, key=lambda part: part.reserve(design(part)))

    @abstractmethod
    def _s_cr(self, anchor: Anchor) -> float:
        """The side of one anchor's square."""

    @abstractmethod
    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        """The body of `subset` if all its anchors were like `anchor`."""

    def _weakest_body(self, subset: Subset) -> Body:
        bodies = (self._body(subset, anchor) for anchor in self.anchorage.one_of_each_group(subset))
        return min(bodies, key=lambda body: body.resistance)

    def _assemble(
        self,
        subset: Subset,
        anchor: Anchor,
        projection: Projection,
        basic: float,
        values: Values,
        psi_g: float = 1.0,
    ) -> Body:
        """Apply the area and the edge's factor to `basic`, the resistance of one anchor."""
        h_ef, s_cr = embedment(anchor), projection.s_cr
        c = self.anchorage.edge_distance(subset)
        psi_s = tension.psi_s(c, s_cr / 2)
        resistance = basic * projection.area / s_cr**2 * psi_s * psi_g
        values = {"h_ef": Length(h_ef)} | values
        values |= {
            "s_cr": Length(s_cr),
            "c_cr": Length(s_cr / 2),
            "c": Length(c),
            "A": Area(projection.area),
            "A0": Area(s_cr**2),
        }
        values["psi_s"] = psi_s
        y, z = self.anchorage.block.points[list(subset)].mean(axis=0).tolist()
        return Body(subset, resistance, projection, h_ef, c, (y, z), values, psi_g)

    def _parallel(self, subset: Subset, loads: Sequence[float]) -> tuple[float, Point]:
        force = y = z = 0.0
        for i in subset:
            force += loads[i]
            y += loads[i] * self._points[i][0]
            z += loads[i] * self._points[i][1]
        return force, (y / force, z / force)

    def _load(self, body: Body, force: float, point: Point, loads: Sequence[float]) -> LoadedBody:
        tilts = self._subsets.isolation(body.subset, loads)
        e_y, e_z = tilts * (point[0] - body.centroid[0]), tilts * (point[1] - body.centroid[1])
        s_cr, options = body.projection.s_cr, []
        for angle in body.projection.orientations:
            cos, sin = math.cos(angle), math.sin(angle)
            e_1, e_2 = abs(e_y * cos + e_z * sin), abs(e_z * cos - e_y * sin)
            options.append((tension.psi_ec(e_1, s_cr) * tension.psi_ec(e_2, s_cr), e_1, e_2))
        psi_ec, e_1, e_2 = min(options)
        return LoadedBody(body, force, point, (e_1, e_2), psi_ec, fade(loads, body.subset))
