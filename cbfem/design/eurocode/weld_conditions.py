"""The conditions on the size and the shape of fillet welds."""

from collections.abc import Iterable, Iterator

from cbfem.codes.en1993_1_8 import welds
from cbfem.design.conditions import Condition
from cbfem.design.records import Rule
from cbfem.design.steel.runs import Run

THROAT = Rule("detailing.weld_throat", "EN 1993-1-8 4.5.2", "a_min <= a", "mm")
LENGTH = Rule("detailing.weld_length", "EN 1993-1-8 4.5.1", "l_min <= l", "mm")


def weld_conditions(runs: Iterable[Run]) -> Iterator[Condition]:
    for run in runs:
        message = f"{run.throat:g} mm is under the least throat, 3 mm ({THROAT.clause})"
        yield Condition(THROAT, run.part, welds.MIN_THROAT, run.throat, run.is_loaded, message)
        shortest = welds.minimum_length(run.throat)
        message = f"it is shorter than {shortest:g} mm and may carry no load ({LENGTH.clause})"
        yield Condition(LENGTH, run.part, shortest, run.length, run.is_loaded, message)
