"""From the verdicts of load cases to that of them all."""

from collections.abc import Iterable, Sequence
from typing import TypeVar

from cbfem.errors import InputError, suggestion
from cbfem.joints import Load
from cbfem.results import CaseResult, Status

Case = TypeVar("Case", bound=CaseResult | Load)


def overall(cases: Iterable[CaseResult]) -> Status:
    found = {case.status for case in cases}
    if "fail" in found:
        return "fail"
    return "undecided" if "undecided" in found else "pass"


def deciding_case(cases: Sequence[CaseResult]) -> CaseResult:
    """The case behind the verdict: of those with its status, the one that carries least."""
    status = overall(cases)
    deciding = (case for case in cases if case.status == status)
    return max(deciding, key=lambda case: (-case.load_factor, case.utilisation))


def case_named(cases: Sequence[Case], case: str | int) -> Case:
    """By its name, or else by its number from 1."""
    names = [each.name for each in cases]
    if case in names:
        return cases[names.index(str(case))]
    if str(case).isdecimal() and 1 <= int(case) <= len(cases):
        return cases[int(case) - 1]
    raise InputError(
        f"There is no load case {case!r}.{suggestion(str(case), names)} "
        f"Give a name such as {names[0]!r}, or a number from 1 to {len(cases)}."
    )


def proven(status: Status, provable: bool) -> Status:
    """Loads that need not be the worst, such as an envelope's rows, can fail but cannot pass."""
    return "undecided" if status == "pass" and not provable else status
