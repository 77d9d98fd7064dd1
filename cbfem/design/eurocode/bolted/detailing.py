"""The conditions on the holes of bolts, and what is assumed of the bolts."""

from collections.abc import Iterator
from functools import partial

from cbfem.codes.en1993_1_8 import bolts, slip
from cbfem.design.bolting import spacing
from cbfem.design.bolting.connections import Bolting
from cbfem.design.bolting.plies import BoltedPlate
from cbfem.design.conditions import Condition, broken
from cbfem.design.eurocode.bolted.slip import counted_preload
from cbfem.design.records import KN, Rule, name_anchors
from cbfem.geometry.bolts import BoltGroup

HOLE_EDGE = Rule("detailing.hole_edge_distance", "EN 1993-1-8 Table 3.3", "e_min <= e", "mm")
HOLE_SPACING = Rule("detailing.hole_spacing", "EN 1993-1-8 Table 3.3", "p_min <= p", "mm")
CLEARANCE = Rule("detailing.hole_clearance", "EN 1090-2 Table 11", "d_0 <= d_0,max", "mm")


def hole_conditions(bolting: Bolting) -> list[Condition]:
    """Those that the joint breaks."""
    return broken(each for plate in bolting.plates.values() for each in _of_plate(bolting, plate))


def _of_plate(bolting: Bolting, plate: BoltedPlate) -> Iterator[Condition]:
    holes = plate.pattern.holes
    factors = [bolts.MIN_SLOT_EDGE_DISTANCE if h.travel else bolts.MIN_EDGE_DISTANCE for h in holes]
    to_edge = [factor * hole.diameter for factor, hole in zip(factors, holes, strict=True)]
    yield from spacing.edge_conditions(HOLE_EDGE, plate, to_edge)

    pitches = [bolts.MIN_SPACING * hole.diameter for hole in holes]
    too_close = list(spacing.spacing_conditions(HOLE_SPACING, plate, pitches))
    yield from too_close
    gauges = [bolts.MIN_SPACING_ACROSS_SHEAR * hole.diameter for hole in holes]
    for connection in () if too_close else bolting.connections:
        yield from spacing.spacing_across_conditions(HOLE_SPACING, plate, connection, gauges)

    yield from spacing.slot_conditions(CLEARANCE, plate)
    for group in dict.fromkeys(hole.group for hole in plate.holes):
        own = [hole for hole in plate.holes if hole.group is group]
        d_0 = own[0].ply.hole.diameter
        widest = group.diameter + bolts.largest_clearance(group.diameter)
        part = f"{name_anchors([h.bolt.number - 1 for h in own], 'bolt')} in {plate.plate.name}"
        message = f"no rule covers a hole of {d_0:g} mm; an oversized one has {widest:g} mm"
        yield Condition(CLEARANCE, part, d_0, widest, partial(spacing.are_loaded, own), message)


def assumptions(group: BoltGroup) -> Iterator[str]:
    keys, name = group.keys, f"{group.name[0].upper()}{group.name[1:]}"
    if keys.acting_category in ("B", "C") and keys.slip_factor is None:
        yield (
            f"{name}: slip_factor is not given, so {slip.UNTREATED_SLIP_FACTOR:g} is assumed, "
            "that of untreated surfaces."
        )
    if keys.preload and keys.category is None:
        yield f"{name}: category is not given, so C is assumed: no slip at the ultimate load."
    if not isinstance(keys.preload, bool) and KN * keys.preload > counted_preload(group) + 1:
        yield (
            f"{name}: of the preload only {counted_preload(group) / KN:.1f} kN is counted, which "
            "is 0.7 f_ub A_s (EN 1993-1-8 3.9.1)."
        )
    if keys.fit:
        yield f"{name}: fit bolts are taken to have no thread in a shear plane (EN 1993-1-8 3.6.1)."
    if keys.injection and any(len(bolt.plies) != 3 for bolt in group.bolts):
        yield (
            f"{name}: the rule for resin covers a double lap only. Here it is applied to the "
            "thinner ply, with beta = 1."
        )
