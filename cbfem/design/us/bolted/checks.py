"""Every check of a joint's bolts and of the plates that they pass through."""

from collections.abc import Iterator
from dataclasses import replace
from functools import partial

from cbfem.codes import aisc360
from cbfem.design.bolting import spacing
from cbfem.design.bolting.laps import Lap, counted_with_shear
from cbfem.design.bolting.plies import BoltedPlate
from cbfem.design.bolting.slots import check_slides
from cbfem.design.conditions import Condition, broken, check_conditions
from cbfem.design.records import KN, Findings, Rule, name_anchors
from cbfem.design.us.bolted.shanks import check_bearing, check_shear, check_tension
from cbfem.design.us.bolted.slip import check_slip, counted_pretension
from cbfem.design.us.bolted.strengths import strengths
from cbfem.design.us.rupture import BoltedRupture
from cbfem.geometry.assembly import Assembly
from cbfem.model.forces import Forces

HOLE_EDGE = Rule("detailing.hole_edge_distance", "AISC 360 J3.5", "e_min <= e", "mm")
HOLE_SPACING = Rule("detailing.hole_spacing", "AISC 360 J3.4", "s_min <= s", "mm")
CLEARANCE = Rule("detailing.hole_clearance", "AISC 360 J3.3", "d_h <= d_h,max", "mm")


class BoltChecks:
    def __init__(self, assembly: Assembly) -> None:
        self._groups, self._strengths = assembly.bolts, strengths(assembly)
        bolting = self._strengths.bolting
        self._laps = {each: Lap(assembly, each) for each in bolting.connections}
        self._ruptures = [BoltedRupture(each) for each in bolting.plates.values()]
        self.conditions = broken(c for each in bolting.plates.values() for c in _conditions(each))

    def warnings(self) -> Iterator[str]:
        for group in self._groups:
            keys, name = group.keys, f"{group.name[0].upper()}{group.name[1:]}"
            if keys.preload and keys.slip_factor is None:
                yield (
                    f"{name}: slip_factor is not given, so {aisc360.CLASS_A_SLIP_COEFFICIENT:g} is "
                    "assumed, that of class A surfaces."
                )
            counted = counted_pretension(group)
            if not isinstance(keys.preload, bool) and KN * keys.preload > 1.001 * counted:
                yield f"{name}: of the preload only {counted / KN:.1f} kN counts (AISC 360 J3.1)."
        yield from (condition.warning for condition in self.conditions)

    def check(self, forces: Forces, found: Findings) -> None:
        if not forces.bolts:
            return
        as_solved = {each.bolt: each for each in forces.bolts}
        by_bolt = counted_with_shear(self._laps, forces, service=False)
        for group in self._groups:
            check_tension(self._strengths, [as_solved[bolt] for bolt in group.bolts], found)
            sheared = [by_bolt[bolt] for bolt in group.bolts]
            check_shear(self._strengths, sheared, found)
            check_bearing(self._strengths, sheared, found)
            check_slides(sheared, found)
        for connection in self._laps:
            check_slip(connection, by_bolt, found)
        for rupture in self._ruptures:
            rupture.check(by_bolt, forces, found)
        check_conditions(self.conditions, replace(forces, bolts=(*by_bolt.values(),)), found)


def _conditions(plate: BoltedPlate) -> Iterator[Condition]:
    """Table J3.4's edge distances may be lowered to one diameter where tear-out is checked."""
    widened = [max(0.0, hole.ply.hole.diameter - hole.group.normal_hole) for hole in plate.holes]
    least = [
        hole.group.diameter + more / 2 for hole, more in zip(plate.holes, widened, strict=True)
    ]
    yield from spacing.edge_conditions(HOLE_EDGE, plate, least)
    pitches = [aisc360.LEAST_SPACING * hole.group.diameter for hole in plate.holes]
    yield from spacing.spacing_conditions(HOLE_SPACING, plate, pitches)
    yield from spacing.slot_conditions(CLEARANCE, plate)
    for group in dict.fromkeys(hole.group for hole in plate.holes):
        own = [hole for hole in plate.holes if hole.group is group]
        part = f"{name_anchors([h.bolt.number - 1 for h in own], 'bolt')} in {plate.plate.name}"
        d_h, widest = own[0].ply.hole.diameter, group.normal_hole
        message = f"a hole over {widest:g} mm needs a slip-critical joint: give preload = true"
        if group.keys.preload:
            widest = aisc360.oversized_hole(group.diameter)
            message = f"no rule covers a hole of {d_h:g} mm; an oversized one has {widest:.1f} mm"
        yield Condition(CLEARANCE, part, d_h, widest, partial(spacing.are_loaded, own), message)
