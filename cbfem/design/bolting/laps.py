"""How much of a bolt's tension its loads can have caused, other than by a lap's own eccentricity.

The plates of a lap bend and pull on their bolts. The tests behind the rules for shear and slip
were made on such laps, so that pull is in them already, and must not count twice.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import replace

import numpy as np

from cbfem.design.bolting.connections import Connection
from cbfem.design.restraint import Restraints
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt
from cbfem.geometry.frames import Frame
from cbfem.geometry.links import linked
from cbfem.geometry.members import Member
from cbfem.model.forces import BoltForces, Forces, MemberForces

_IN_PLANE = 0.02
_LAP_OFFSET = 1.5
"""In diameters past the grip: the centroid of a flat, an angle or a channel, but not of a beam."""
_MOST_PRYING = 3.0
"""A bolt's tension over the pull that causes it."""


class Lap:
    def __init__(self, assembly: Assembly, connection: Connection) -> None:
        self._members = _carried_members(assembly, connection)
        group = connection.groups[connection.bolts[0]]
        centre = np.mean([bolt.position for bolt in connection.bolts], axis=0)
        self._frame, self._least_lever = Frame(centre, group.frame.axes), group.diameter
        self._lap_offset = connection.bolts[0].grip / 2 + _LAP_OFFSET * group.diameter
        has_play = not any(
            each.keys.fit or each.keys.injection for each in connection.groups.values()
        )
        has_slots = any(ply.hole.travel for bolt in connection.bolts for ply in bolt.plies)
        is_end_plate = any(map(Restraints(assembly).is_end_plate, connection.plates))
        self.shares_evenly = is_end_plate and has_play and not has_slots
        """End plates slide on each other as they bend. The holes' play takes that up, so only the
        resultant shears their bolts."""

    def most_tension(self, stubs: Sequence[MemberForces]) -> float:
        """An upper bound for any bolt. It is 0 if every load acts in the plane of the plies."""
        own = [stub for stub in stubs if stub.member in self._members]
        if not own:
            return math.inf
        pull = 0.0
        for stub in own:
            load = stub.member.load_frame.load_in(self._plane_of(stub.member)) @ stub.load
            pull += abs(load[0]) + math.hypot(load[4], load[5]) / self._least_lever
        return _MOST_PRYING * pull

    def _plane_of(self, member: Member) -> Frame:
        """That of the plies, moved towards a member that lies on them as far as a lap is offset."""
        level = float(self._frame.to_local(member.load_frame.origin)[0])
        is_parallel = abs(member.frame.axes[0] @ self._frame.axes[0]) < _IN_PLANE
        most = self._lap_offset if is_parallel else 0.0
        return self._frame.moved(min(max(level, -most), most))


def counted_with_shear(
    laps: Mapping[Connection, Lap], forces: Forces, service: bool
) -> dict[Bolt, BoltForces]:
    """The forces for the checks of shear, slip and bearing."""
    by_bolt = {each.bolt: each for each in forces.bolts}
    for connection, lap in laps.items():
        grips = any(group.keys.resists_slip(service) for group in connection.groups.values())
        if grips or lap.shares_evenly:
            by_bolt |= connection.after_slip(by_bolt)
        most = lap.most_tension(forces.members)
        for bolt in connection.bolts:
            by_bolt[bolt] = replace(by_bolt[bolt], tension=min(by_bolt[bolt].tension, most))
    return by_bolt


def _carried_members(assembly: Assembly, connection: Connection) -> list[Member]:
    """Those that nothing but this connection holds."""
    links = [{weld.plate.part, weld.hosts[0].part} for weld in assembly.welds]
    others = (b for group in assembly.bolts for b in group.bolts if b not in connection.groups)
    links += [{ply.plate.part for ply in bolt.plies} for bolt in others]
    held = {member.name for member in assembly.members if member.is_support}
    held |= {plate.part for plate in (assembly.foundation.plates if assembly.foundation else ())}
    held = linked(held, links)
    return [member for member in assembly.members if member.name not in held]
