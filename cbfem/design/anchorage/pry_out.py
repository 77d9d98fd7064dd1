"""Pry-out: the body of the cone or of the bond behind anchors in shear."""

import math
from collections.abc import Callable, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.bodies import AreaMode, Body, LoadedBody
from cbfem.design.anchorage.groups import AnchorsInBlock
from cbfem.design.anchorage.subsets import Subset, loaded, opposition, with_pivot_counted
from cbfem.design.memo import Memo
from cbfem.design.records import Findings
from cbfem.geometry.sections import Point
from cbfem.quantities import Area, Length

PRY_OUT = "anchor.pry_out"

_PARALLEL = 1e-6


class PryOutBodies:
    """`factor` gives the resistance to pry-out over that in tension, from h_ef."""

    def __init__(
        self, cone: AreaMode[Any], bond: AreaMode[Any], factor: Callable[[float], float]
    ) -> None:
        self._anchorage: AnchorsInBlock = cone.anchorage
        self._modes, self._factor = {"cone": cone, "bond": bond}, factor
        self._points = self._anchorage.block.points.tolist()
        self._alone = Memo(self._bodies_between_virtual_edges)

    def most_used(self, shears: Floats, found: Findings) -> tuple[str, LoadedBody] | None:
        """ "cone" or "bond", and that body; None without shear. Missing data go into `found`."""
        sizes: list[float] = np.linalg.norm(shears, axis=1).tolist()
        if not loaded(sizes):
            return None
        opposed = opposition(shears)
        loads = with_pivot_counted(sizes, opposed)
        group = loaded(loads)
        anchors = self._anchorage.anchors
        bonded = [i for i in group if anchors[i].group.type == "bonded"]
        known = tuple(i for i in bonded if anchors[i].group.bond_strength is not None)
        keys = "anchors.bond_strength; without it only the cone's part of pry-out is checked"
        self._anchorage.report_missing(found, PRY_OUT, set(bonded) - set(known), loads, keys)

        candidates = [("cone", self._worst("cone", group, loads, shears, opposed))]
        if known:
            candidates.append(("bond", self._worst("bond", known, loads, shears, opposed)))
        return min(candidates, key=lambda item: self._reserve(item[1]))

    def _resistance(self, part: LoadedBody) -> float:
        return self._factor(part.body.h_ef) * part.resistance

    def _reserve(self, part: LoadedBody) -> float:
        return part.reserve(self._resistance(part))

    def _worst(
        self, name: str, group: Subset, loads: Sequence[float], shears: Floats, opposed: float
    ) -> LoadedBody:
        resultant = partial(self._resultant, shears.tolist())
        parts = [self._modes[name].worst(group, loads, self._resistance, resultant)]
        for body in self._alone[name] if opposed > _PARALLEL else ():
            if body.subset[0] in group:
                force = loads[body.subset[0]]
                parts.append(LoadedBody(body, force, body.centroid, (0, 0), 1.0, opposed))
        return min(parts, key=self._reserve)

    def _resultant(self, shears: Sequence[Sequence[float]], body: Body) -> tuple[float, Point]:
        """The sum of the shears, which passes the body's centroid at e = T / V.

        That has no bound as V vanishes. Once it lies beyond the anchors their shears oppose each
        other, and the check of each anchor alone takes over.
        """
        centre_y, centre_z = body.centroid
        v_y = v_z = torsion = reach = 0.0
        for i in body.subset:
            y, z = self._points[i][0] - centre_y, self._points[i][1] - centre_z
            v_y, v_z = v_y + shears[i][0], v_z + shears[i][1]
            torsion += y * shears[i][1] - z * shears[i][0]
            reach = max(reach, math.hypot(y, z))
        force = math.hypot(v_y, v_z)
        if force == 0:
            return 0.0, body.centroid
        e = min(reach, max(-reach, torsion / force))
        return force, (centre_y + e * v_z / force, centre_z - e * v_y / force)

    def _bodies_between_virtual_edges(self, name: str) -> list[Body]:
        """Each anchor with the concrete up to half the spacing, for opposed shears."""
        group = tuple(
            i
            for i, anchor in enumerate(self._anchorage.anchors)
            if name == "cone" or (anchor.group.type == "bonded" and anchor.group.bond_strength)
        )
        if len(group) < 2:
            return []
        whole = self._modes[name].bodies[group]
        block, c_cr = self._anchorage.block, whole.projection.s_cr / 2
        group_factors = tension.psi_s(whole.edge_distance, c_cr) * whole.psi_g
        per_area = whole.resistance / whole.projection.area / group_factors
        bodies = []
        for index, outline in zip(group, block.own_shares(group, whole.projection), strict=True):
            c = block.edge_distances[index]
            psi_s = tension.psi_s(c, c_cr)
            values = whole.values | {"c": Length(c), "A": Area(outline.area), "psi_s": psi_s}
            if "psi_g" in values:
                values |= {"n": 1, "psi_g": 1.0}
            values["virtual edges"] = "at half the spacing"
            projection = replace(whole.projection, outline=outline, area=outline.area)
            resistance = per_area * outline.area * psi_s
            bodies.append(
                replace(
                    whole,
                    subset=(index,),
                    resistance=resistance,
                    projection=projection,
                    values=values,
                )
            )
        return bodies
