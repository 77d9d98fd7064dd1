"""The members whose loads can reach the support only through another member."""

import math
from collections.abc import Iterator

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.links import linked
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate

_UPRIGHT = 0.02


def carried_by(assembly: Assembly, member: Member) -> dict[Member, float]:
    """Each with the x on `member` up to which its section carries all of that load."""
    if member.is_support or member.is_continuous or len(assembly.loaded_members) == 1:
        return {}
    links = list(_links(assembly))
    bypasses = [parts - {member.name} for parts, _ in links]
    held = {each.name for each in assembly.members if each.is_support}
    if assembly.foundation:
        held = {plate.part for plate in assembly.foundation.plates} - {member.name}

    carried = {}
    for other in assembly.loaded_members:
        beside = linked({other.name}, bypasses)
        if other is member or beside & held:
            continue
        places = [points for parts, points in links if member.name in parts and parts & beside]
        if places:
            nearest = member.frame.to_local(np.vstack(places))[:, 0].min()
            carried[other] = float(math.floor(nearest + 1e-6))
    return carried


def carried_with_plates(
    assembly: Assembly, column: Member
) -> tuple[dict[Member, float], list[Plate]]:
    """The same for high braces whose gussets also stand on the base plate, and those gussets.

    Column and gussets then bend as one section. A brace that meets the column within its depth
    of the plate does not bend it as a member, and is left to the shells.
    """
    foundation = assembly.foundation
    if foundation is None or column not in foundation.columns:
        return {}, []
    links, grounded = list(_links(assembly)), {plate.part for plate in foundation.plates}
    carried: dict[Member, float] = {}
    gussets: dict[Plate, None] = {}
    for brace in assembly.loaded_members:
        height = column.frame.to_local(brace.load_frame.origin)[0]
        if brace.name in grounded or height <= column.depth:
            continue
        beside = linked({brace.name}, (parts - grounded for parts, _ in links))
        touched = set().union(*(parts for parts, _ in links if parts & beside)) - beside
        plates = [plate for plate in assembly.loose_plates if plate.part in beside]
        tilts = (abs(plate.frame.axes[0] @ column.frame.axes[0]) for plate in plates)
        if touched != {column.name, foundation.plate.part} or max(tilts, default=1) > _UPRIGHT:
            continue
        braces = {each.name: each for each in assembly.loaded_members if each.name in beside}
        places = np.vstack([points for parts, points in links if parts & braces.keys()])
        lowest = float(math.floor(column.frame.to_local(places)[:, 0].min()))
        carried |= dict.fromkeys(braces.values(), lowest)
        gussets |= dict.fromkeys(plates)
    return carried, list(gussets)


def _links(assembly: Assembly) -> Iterator[tuple[set[str], Floats]]:
    """The parts that each weld or bolt joins, and its points in space."""
    for weld in assembly.welds:
        yield {weld.plate.part, weld.hosts[0].part}, weld.points(weld.line.length)
    for group in assembly.bolts:
        for bolt in group.bolts:
            yield {ply.plate.part for ply in bolt.plies}, bolt.position[None]
