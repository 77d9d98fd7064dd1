"""The least sizes of fillet welds."""

import math
from collections.abc import Iterator

from cbfem.codes import aisc360
from cbfem.design.conditions import Condition, broken
from cbfem.design.records import Rule
from cbfem.design.steel.fillets import fillet_rooms
from cbfem.design.steel.runs import fillet_runs, room_at_foot
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation

SIZE = Rule("detailing.weld_throat", "AISC 360 Table J2.4", "w_min <= w", "mm")
LENGTH = Rule("detailing.weld_length", "AISC 360 J2.2b", "l_min <= l", "mm")
ROOM = Rule("detailing.weld_room", "AISC 360 J2.2b", "w_min <= w", "mm")

_TOLERANCE = 0.1


def weld_conditions(assembly: Assembly) -> list[Condition]:
    """Those that the joint breaks."""
    of_feet = _of_feet(assembly.foundation) if assembly.foundation else ()
    return broken([*_of_runs(assembly), *of_feet])


def _of_runs(assembly: Assembly) -> Iterator[Condition]:
    for run in fillet_runs(assembly):
        leg, least = math.sqrt(2) * run.throat, aisc360.least_leg(run.thinner)
        message = f"its leg of {leg:.2f} mm is under the least, {least:.2f} mm ({SIZE.clause})"
        yield Condition(SIZE, run.part, least, leg, run.is_loaded, message)
        shortest = aisc360.LEAST_FILLET_LENGTH * leg
        message = f"it is shorter than four legs, {shortest:.0f} mm ({LENGTH.clause})"
        yield Condition(LENGTH, run.part, shortest, run.length, run.is_loaded, message)


def _of_feet(foundation: Foundation) -> Iterator[Condition]:
    """The model counts only the fillets that fit. If none does, nothing holds the column."""
    least = aisc360.LEAST_LEG
    for column in foundation.columns:
        room = room_at_foot(foundation, column, least)
        message = (
            f"the plate leaves {room:.1f} mm for its leg, and the least fillet needs {least:.1f} "
            "mm: enlarge the plate, or use a butt weld"
        )
        yield Condition(ROOM, f"fillet of the {column.name}", least, room, lambda _: True, message)


def weld_warnings(foundation: Foundation) -> Iterator[str]:
    for wall in foundation.walls:
        leg = math.sqrt(2) * (wall.throat or 0.0)
        if leg > 0 and fillet_rooms(foundation, wall, leg).min(initial=leg) < leg - _TOLERANCE:
            yield (
                f"The fillet of {wall.name} lacks room at the plate's edge for its leg of "
                f"{leg:.2f} mm. Only the leg that fits is counted."
            )
