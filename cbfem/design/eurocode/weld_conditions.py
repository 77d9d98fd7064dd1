"""The conditions on the size and the shape of fillet welds."""

from collections.abc import Iterable, Iterator
from functools import partial

from cbfem.codes.en1993_1_8 import welds
from cbfem.design.conditions import Condition
from cbfem.design.records import Rule
from cbfem.design.steel.fillets import weld_is_loaded
from cbfem.design.steel.runs import Run
from cbfem.geometry.assembly import Assembly
from cbfem.model.forces import Forces

THROAT = Rule("detailing.weld_throat", "EN 1993-1-8 4.5.2", "a_min <= a", "mm")
LENGTH = Rule("detailing.weld_length", "EN 1993-1-8 4.5.1", "l_min <= l", "mm")
THICKNESS = Rule("detailing.weld_thickness", "EN 1993-1-8 4.1(1)", "t_min <= t", "mm")


def weld_conditions(runs: Iterable[Run]) -> Iterator[Condition]:
    for run in runs:
        message = f"{run.throat:g} mm is under the least throat, 3 mm ({THROAT.clause})"
        yield Condition(THROAT, run.part, welds.MIN_THROAT, run.throat, run.is_loaded, message)
        shortest = welds.minimum_length(run.throat)
        message = f"it is shorter than {shortest:g} mm and may carry no load ({LENGTH.clause})"
        yield Condition(LENGTH, run.part, shortest, run.length, run.is_loaded, message)


def thickness_conditions(assembly: Assembly) -> Iterator[Condition]:
    """Of the loose plates that have fillets. A tube's wall may be thinner."""
    for plate in assembly.loose_plates:
        names = {w.name for w in assembly.welds if w.throat and plate in (w.plate, *w.hosts)}
        if names:
            least, t = welds.MIN_THICKNESS, plate.thickness
            message = (
                f"it is {t:g} mm thick, and the rules for welds need 4 mm ({THICKNESS.clause})"
            )
            yield Condition(THICKNESS, plate.name, least, t, partial(_any_loaded, names), message)


def _any_loaded(names: set[str], forces: Forces) -> bool:
    return any(weld_is_loaded(name, forces) for name in names)
