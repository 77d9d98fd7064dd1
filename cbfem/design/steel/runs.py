"""Each run of fillet in a joint, with the sizes on which the codes set conditions."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from cbfem.design.steel.fillets import fillet_rooms, weld_is_loaded
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.members import Member
from cbfem.geometry.welds import Weld
from cbfem.model.forces import Forces


@dataclass(frozen=True)
class Run:
    part: str
    weld_name: str
    """How the names of its welds start."""
    throat: float
    length: float
    """Infinite where it goes round a member or a curve."""
    thinner: float
    """The thickness of the thinner of the two parts."""

    def is_loaded(self, forces: Forces) -> bool:
        return weld_is_loaded(self.weld_name, forces)


def fillet_runs(assembly: Assembly) -> Iterator[Run]:
    if assembly.foundation:
        yield from _on_foundation(assembly.foundation)
    alike: dict[tuple[str, float], list[Weld]] = {}
    for weld in assembly.welds:
        if weld.throat:
            alike.setdefault((weld.name, weld.throat), []).append(weld)
    for (name, throat), welds in alike.items():
        thinner = min(welds[0].plate.thickness, welds[0].hosts[0].thickness)
        length = sum(weld.line.length for weld in welds)
        yield Run(f"fillet of {name}", name, throat, length, thinner)


def _on_foundation(foundation: Foundation) -> Iterator[Run]:
    for name, wall in {wall.name: wall for wall in foundation.walls}.items():
        if wall.throat is None:
            continue
        length = sum(math.dist(w.start, w.end) for w in foundation.walls if w.name == name)
        if wall.body == "member" or wall.centre is not None:
            length = math.inf
        elif wall.body == "rib":
            length = min(length, wall.height)
        thinner = min(wall.nominal, foundation.plate.thickness)
        yield Run(f"fillet of {name}", f"{name} to ", wall.throat, length, thinner)


def room_at_foot(foundation: Foundation, column: Member, enough: float) -> float:
    """The widest strip of plate beside any of its welded faces, looked for up to `enough`."""
    room = 0.0
    for wall in column.walls:
        if wall.throat is None or room >= enough:
            return enough
        room = max(room, float(fillet_rooms(foundation, wall, 2 * enough).max(initial=0.0)))
    return room
