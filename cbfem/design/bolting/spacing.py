"""Holes that lie too near to an edge or to each other, and whether their bolts are loaded."""

from collections.abc import Iterator, Sequence
from functools import partial

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.design.bolting.connections import Connection
from cbfem.design.bolting.patterns import across
from cbfem.design.bolting.plies import BoltedPlate, BoltHole
from cbfem.design.conditions import Condition, IsLoaded
from cbfem.design.records import Rule, name_anchors
from cbfem.geometry.bolts import BoltGroup
from cbfem.geometry.frames import unit
from cbfem.model.forces import Forces

_NOTABLE_SHARE = 0.002
"""Of a bolt's ultimate strength."""
_BEARING_SHARE = 0.02
"""The same, and 4 % of its resistance to shear. Plates that pry give less."""
_ACROSS_SHARE = 0.2
_LONGEST_SLOT = 2.5
"""In diameters, by EN 1090-2 Table 11 and AISC 360 Table J3.3."""


def is_notable(group: BoltGroup, force: float) -> bool:
    return force > _NOTABLE_SHARE * group.fu * group.stress_area


def edge_conditions(rule: Rule, plate: BoltedPlate, least: Sequence[float]) -> Iterator[Condition]:
    """`least` is for each hole, from its centre or from a slot's axis. Only broken ones come."""
    edges = plate.pattern.edges
    distances = np.array([edges.nearest(hole.spine()) for hole in plate.pattern.holes])
    yield from _too_small(rule, plate, "edge distance", distances, np.array(least))


def spacing_conditions(
    rule: Rule, plate: BoltedPlate, least: Sequence[float]
) -> Iterator[Condition]:
    yield from _too_small(rule, plate, "spacing", _spacings(plate).min(axis=1), np.array(least))


def slot_conditions(rule: Rule, plate: BoltedPlate) -> Iterator[Condition]:
    """The rules for bearing and slip end at a long slot."""
    for group in dict.fromkeys(hole.group for hole in plate.holes):
        own = [hole for hole in plate.holes if hole.group is group and hole.ply.hole.travel]
        if own:
            length = max(hole.ply.hole.diameter + hole.ply.hole.travel for hole in own)
            longest = _LONGEST_SLOT * group.diameter
            part = f"{name_anchors([h.bolt.number - 1 for h in own], 'bolt')} in {plate.plate.name}"
            message = f"no rule covers a slot of {length:g} mm; a long one has {longest:.1f} mm"
            yield Condition(rule, part, length, longest, partial(_bear, own), message)


def spacing_across_conditions(
    rule: Rule, plate: BoltedPlate, connection: Connection, least: Sequence[float]
) -> Iterator[Condition]:
    """They count where the connection's shear acts across the line between the two holes."""
    spacings = _spacings(plate)
    pairs = [
        (first, second)
        for first, second in np.argwhere(spacings < np.array(least)[:, None] - 0.01).tolist()
        if {plate.holes[first].bolt, plate.holes[second].bolt} <= connection.groups.keys()
    ]
    if not pairs:
        return
    places = {hole: connection.bolts.index(plate.holes[hole].bolt) for p in pairs for hole in p}
    lines = [(places[first], places[second]) for first, second in pairs]
    worst = min(pairs, key=lambda pair: spacings[pair])
    is_loaded = partial(_is_sheared_across, connection, lines)
    what = "spacing, for any shear that acts across it,"
    yield _condition(rule, plate, sorted(places), what, spacings[worst], least[worst[0]], is_loaded)


def _spacings(plate: BoltedPlate) -> Floats:
    spines = np.array([hole.spine() for hole in plate.pattern.holes])
    spacings: Floats = shapely.distance(spines[:, None], spines)
    np.fill_diagonal(spacings, np.inf)
    return spacings


def _too_small(
    rule: Rule, plate: BoltedPlate, what: str, sizes: Floats, least: Floats
) -> Iterator[Condition]:
    if members := np.flatnonzero(sizes < least - 0.01).tolist():
        worst = int(np.argmin(sizes / least))
        is_loaded = partial(_bear, [plate.holes[index] for index in members])
        yield _condition(rule, plate, members, what, sizes[worst], least[worst], is_loaded)


def _condition(
    rule: Rule,
    plate: BoltedPlate,
    members: list[int],
    what: str,
    size: float,
    least: float,
    is_loaded: IsLoaded,
) -> Condition:
    part = f"{name_anchors(plate.numbers(members), 'bolt')} in {plate.plate.name}"
    message = f"the {what} is {size:.1f} mm, under {least:.1f} mm ({rule.clause})"
    return Condition(rule, part, float(least), float(size), is_loaded, message)


def are_loaded(holes: Sequence[BoltHole], forces: Forces) -> bool:
    bolts = {hole.bolt for hole in holes}
    return any(
        is_notable(each.group, max(each.tension, float(np.abs(each.shear).max())))
        for each in forces.bolts
        if each.bolt in bolts
    )


def _bear(holes: Sequence[BoltHole], forces: Forces) -> bool:
    """Bearing rests on the least distances. Tension does not, since the shells carry it."""
    bolts = {hole.bolt for hole in holes}
    return any(
        np.abs(each.shear).max() > _BEARING_SHARE * each.group.fu * each.group.stress_area
        for each in forces.bolts
        if each.bolt in bolts
    )


def _is_sheared_across(
    connection: Connection, pairs: list[tuple[int, int]], forces: Forces
) -> bool:
    """By the resultant, since plates that bend also pull their bolts a little every way."""
    by_bolt, even = {each.bolt: each for each in forces.bolts}, np.ones(len(connection.bolts))
    for plane in range(len(connection.plates) - 1):
        shears = connection.shared(connection.shears(by_bolt, plane), even)
        for first, second in pairs:
            line = unit(connection.points[second] - connection.points[first])
            force, group = (
                abs(shears[first] @ across(line)),
                connection.groups[connection.bolts[first]],
            )
            if is_notable(group, force) and force > _ACROSS_SHARE * np.linalg.norm(shears[first]):
                return True
    return False
