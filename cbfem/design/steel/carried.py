"""The members whose loads can reach the support only through another member."""

import math
from collections.abc import Iterator

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.links import linked
from cbfem.geometry.members import Member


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


def _links(assembly: Assembly) -> Iterator[tuple[set[str], Floats]]:
    """The parts that each weld or bolt joins, and its points in space."""
    for weld in assembly.welds:
        yield {weld.plate.part, weld.hosts[0].part}, weld.points(weld.line.length)
    for group in assembly.bolts:
        for bolt in group.bolts:
            yield {ply.plate.part for ply in bolt.plies}, bolt.position[None]
