"""The first line of a result: its finding, and everything that limits it. Not escaped."""

from collections.abc import Iterable, Sequence

from cbfem.analysis.verdicts import deciding_case
from cbfem.report.units import Units
from cbfem.report.wording import check_name, counted, factor, is_detailing, percent
from cbfem.results import (
    UTILISATION_CAP,
    CaseResult,
    CheckResult,
    CompareCase,
    Document,
    ResistanceCase,
    Unchecked,
)


def verdict(result: CheckResult, keys: bool = True) -> str:
    """The outcome of `check`, starting with PASS, FAIL or UNDECIDED.

    Without `keys` it names no key of the joint file and no flag.
    """
    case, several = deciding_case(result.cases), len(result.cases) > 1
    where = f' in load case "{case.name}"' if several else ""
    sentences = [f"{result.status.upper()}: {_outcome(case, Units.of(result.joint))}{where}."]
    if doubt := solver_doubt(case, result.provable):
        sentences.append(doubt)
    if several:
        sentences.append(_tally(result))
    sentences += _margin(result, keys)
    modes = [mode for each in result.cases for mode in each.unchecked]
    return " ".join([*sentences, *reservations(result, modes, keys)])


def reservations(result: Document, modes: Iterable[Unchecked], keys: bool = True) -> list[str]:
    """Sentences on the loads, the failure modes that were not checked, and the warnings."""
    sentences, listed = list(result.cautions), list(modes)
    sentences += lacking_data(listed, keys)
    if names := list(dict.fromkeys(check_name(mode.id) for mode in listed)):
        separator = "; " if any("," in name for name in names) else ", "
        count = counted(len(names), "failure mode")
        sentences.append(f"{count} unchecked: {separator.join(names)}.")
    if result.warnings:
        sentences.append(f"{counted(len(result.warnings), 'warning')}.")
    return sentences


def lacking_data(modes: Iterable[Unchecked], keys: bool = True) -> list[str]:
    """A sentence for each mode that stands in the way of a pass, with the key that settles it."""
    reasons: dict[str, str] = {}
    for mode in modes:
        if mode.blocks_pass:
            reasons.setdefault(mode.id, mode.reason.removesuffix("."))
    if reasons and not keys:
        return [f"A pass needs these settled first: {'; '.join(map(check_name, reasons))}."]
    return [f"Still to settle: {check_name(key)} ({why})." for key, why in reasons.items()]


def solver_doubt(case: CaseResult, provable: bool) -> str:
    """What the solve left open. Empty if it is complete, though data or loads may not be."""
    if case.load_factor < 1:
        return f"Only load factor {factor(case.load_factor)} was reached."
    if case.status != "undecided":
        return ""
    if case.resistance_factor is not None and case.resistance_factor < 1:
        return "A smaller share of this load fails."
    if lacking_data(case.unchecked) or not provable:
        return ""
    return "The solve did not reach equilibrium."


def margin_cell(case: CaseResult) -> str:
    if case.resistance_factor is None:
        return "-"
    return "at most " * bool(lacking_data(case.unchecked)) + factor(case.resistance_factor)


def bounded(amount: str, governing: str, modes: Sequence[Unchecked]) -> str:
    """What an undecided search gives, as the bound that it is on the resistance."""
    if not lacking_data(modes):
        return f"at least {amount}"
    # A search that also stopped short bounds the resistance from neither side.
    return f"at most {amount}" if governing else "unknown"


def resistance_factor(case: ResistanceCase) -> str:
    amount = factor(case.load_factor)
    return amount if case.status == "found" else bounded(amount, case.governing, case.unchecked)


def reached_limit(case: ResistanceCase) -> bool:
    """Whether a check reached 1, even if a mode that lacks data might have done so before it."""
    return case.status == "found" or bool(case.governing and lacking_data(case.unchecked))


def is_compared(case: CompareCase) -> bool:
    """The comparison leaves out the anchors' concrete modes, and so needs none of their data."""
    return case.status == "found" or bool(case.cbfem.governing and reached_limit(case.all_checks))


def _outcome(case: CaseResult, units: Units) -> str:
    same = (check for check in case.checks if check.id == case.governing)
    check = max(same, key=lambda check: check.utilisation, default=None)
    governing = check_name(case.governing)
    if check is not None and check.part:
        governing += f" ({units.prose(check.part)})"
    if is_detailing(case.governing):
        return f"the {governing} is broken"
    if case.utilisation >= UTILISATION_CAP:
        return f"no resistance, governed by {governing}"
    used = f"utilisation {percent(case.utilisation)}"
    return f"{used}, governed by {governing}" if case.utilisation > 0 else used


def _margin(result: CheckResult, keys: bool) -> list[str]:
    """Utilisations do not rank the factors, so one is called the least only if all are known."""
    if result.margin == "none":
        return []
    known = [case for case in result.cases if case.resistance_factor is not None]
    if not known:
        return ["No factor to resistance was found."]
    case = min(known, key=lambda case: case.resistance_factor or 0.0)
    amount = margin_cell(case)
    if case.resistance_factor == 0:
        amount = "0 (a smaller load fails too)"
    missing = len(result.cases) - len(known)
    if len(result.cases) == 1:
        return [f"Factor to resistance {amount}."]
    if not missing:
        return [f'Least factor to resistance {amount}, in load case "{case.name}".']
    others = f"none was found for {counted(missing, 'load case')}"
    if result.margin == "governing":
        others = "another case may have less" + " (--margin all)" * keys
    return [f'Factor to resistance {amount} in load case "{case.name}"; {others}.']


def _tally(result: CheckResult) -> str:
    statuses = [case.status for case in result.cases]
    if result.status == "pass":
        return f"All {len(statuses)} load cases pass."
    words = {"fail": "failing", "undecided": "undecided", "pass": "passing"}
    counts = (f"{statuses.count(key)} {word}" for key, word in words.items() if key in statuses)
    return f"Of {len(statuses)} load cases: {', '.join(counts)}."
