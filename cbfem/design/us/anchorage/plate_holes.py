"""The plate at the rods' holes: bearing and tear-out, punching, and block shear."""

import math
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes import aisc360
from cbfem.design.anchorage.anchors import bears_on_washer
from cbfem.design.anchorage.groups import groups_of
from cbfem.design.bolting.anchor_holes import AnchorHoles, anchor_blocks
from cbfem.design.records import NEGLIGIBLE_FORCE, Findings, name_anchors
from cbfem.design.us.plates import Blocks, hole_check, punching_check
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import AnchorForces
from cbfem.quantities import KSI
from cbfem.results import Check

_WASHER_STRENGTH = 58 * KSI
"""No key gives a washer's steel, so it is taken as A36."""


class PlateHoles:
    def __init__(self, foundation: Foundation) -> None:
        self._foundation, self._groups = foundation, groups_of(foundation)
        self._holes = AnchorHoles(foundation)

    def check(self, forces: AnchorForces, found: Findings) -> None:
        axial: list[float] = np.abs(forces.tension).tolist()
        sizes: list[float] = np.linalg.norm(forces.shear, axis=1).tolist()
        for members in self._groups:
            index = max(members, key=axial.__getitem__)
            if axial[index] > NEGLIGIBLE_FORCE:
                self._check_punching(index, axial[index], found)
            # A rod pushes on the plate against the shear that it receives.
            checks = [
                self._bearing(i, -forces.shear[i]) for i in members if sizes[i] > NEGLIGIBLE_FORCE
            ]
            if checks:
                found.add(max(checks, key=lambda check: check.utilisation))
                if bears_on_washer(self._foundation.anchors[index]):
                    reason = f"{name_anchors(members)}: size the washers' welds for their shear"
                    found.skip("anchor.washer_weld", reason)
        if max(sizes) > NEGLIGIBLE_FORCE:
            self._blocks.check(-forces.shear, lambda holes: name_anchors(holes.tolist()), found)

    @cached_property
    def _blocks(self) -> Blocks:
        blocks = anchor_blocks(self._foundation, aisc360.HOLE_ALLOWANCE)
        return Blocks(self._foundation.plate, blocks)

    def _check_punching(self, index: int, force: float, found: Findings) -> None:
        anchor, name = self._foundation.anchors[index], name_anchors([index])
        seat, d_m = anchor.seat or self._foundation.plate, anchor.nut_mean_width
        ring = max(d_m, anchor.hole_diameter)
        found.add(punching_check(name, force, ring, seat.thickness, seat.steel.fu))
        if anchor.hole_diameter + anchor.slot_travel >= 0.9 * d_m:
            # The hole is as wide as the nut's flats, so the washer alone holds it.
            t = anchor.washer_thickness
            found.add(punching_check(f"{name}, washer", force, d_m, t, _WASHER_STRENGTH))

    def _bearing(self, index: int, push: Floats) -> Check:
        anchor, plate = self._foundation.anchors[index], self._foundation.plate
        name, force, d = name_anchors([index]), math.hypot(*push), anchor.diameter
        if bears_on_washer(anchor):
            clear = (anchor.washer_diameter - d) / 2
            t = anchor.washer_thickness
            return hole_check(f"{name}, washer", force, d, clear, t, _WASHER_STRENGTH, False)
        e_1, _, p_1, _ = self._holes.distances(index, *push.tolist())
        d_0 = anchor.hole_diameter
        clear = min(e_1 - d_0 / 2, p_1 - d_0 - anchor.slot_travel)
        is_long = anchor.slot_travel > 0 and aisc360.is_long_slot(d, d_0 + anchor.slot_travel)
        return hole_check(name, force, d, clear, plate.thickness, plate.steel.fu, is_long)
