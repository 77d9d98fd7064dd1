"""Check every base of a project under the reactions of its supports."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import islice
from typing import get_args

from cbfem.analysis.cases import Progress
from cbfem.analysis.check import check
from cbfem.analysis.verdicts import deciding_case, overall, proven
from cbfem.analysis.workers import Failure
from cbfem.errors import InputError
from cbfem.files.project_file import Project
from cbfem.results import RESULT_FORMAT, CaseResult, CheckResult, Margin, Status
from cbfem.study.cost import cost
from cbfem.study.design.run import require_jobs
from cbfem.study.project.result import BaseResult, ProjectResult, SupportResult
from cbfem.study.project.supports import Assignment, LoadedBase, Support, assign, distinct, joined
from cbfem.version import __version__


def check_project(
    project: Project, margin: Margin, jobs: int | None, progress: Progress | None
) -> ProjectResult:
    require_jobs(jobs)
    if str(margin).casefold() not in get_args(Margin):
        raise InputError(f"margin is {margin!r}. Give one of {', '.join(get_args(Margin))}.")
    assignment = assign(project)
    counts = [len(joined(base.supports)) for base in assignment.bases]
    bases = []
    for index, base in enumerate(assignment.bases):
        before = sum(counts[:index])

        def report(done: int, _: int, before: int = before) -> None:
            if progress:
                progress(before + done, sum(counts))

        bases.append(check_base(base, margin, jobs, report))
    return project_result(project, assignment, bases)


def check_base(base: LoadedBase, margin: Margin, jobs: int | None, report: Progress) -> BaseResult:
    """It is meshed once for all its supports. What goes wrong costs only this base its result."""
    loads, error, result = joined(base.supports), base.error, None
    if base.joint is not None and loads:
        try:
            # Whether loads can prove a pass is settled for each support.
            provable = replace(loads, provable=True)
            result = check(base.joint, provable, margin=margin, jobs=jobs, progress=report)
        except Exception as problem:
            error = f"{base.file}: {Failure.of(problem).message}"
    return base_result(replace(base, error=error), result)


def base_result(base: LoadedBase, result: CheckResult | None) -> BaseResult:
    """`result` has the cases of the base's supports, in their order."""
    loads, solved = joined(base.supports), iter(result.cases if result else ())
    by_support = [list(_cases_of(support, solved)) for support in base.supports]
    supports = tuple(map(_support_result, base.supports, by_support))
    status = _worst([support.status for support in supports] or ["undecided"])
    if result is not None:
        cases = tuple(case for cases in by_support for case in cases)
        result = replace(result, cases=cases, status=overall(cases), provable=loads.provable)
    return BaseResult(
        joint=base.file,
        status=status,
        utilisation=result.utilisation if result else None,
        supports=supports,
        web_along=base.web_along,
        cost=cost(base.joint) if base.joint else None,
        error=base.error,
        check=result,
        loads=loads,
    )


def project_result(
    project: Project, assignment: Assignment, bases: Sequence[BaseResult]
) -> ProjectResult:
    is_whole = not (assignment.unassigned or assignment.stray_rows)
    statuses: list[Status] = [base.status for base in bases]
    used = [base.utilisation for base in bases if base.utilisation is not None]
    costs = [base.cost * len(base.supports) for base in bases if base.cost is not None]
    of_table = distinct(base.loads.warnings for base in bases)
    return ProjectResult(
        format=RESULT_FORMAT,
        version=__version__,
        name=project.name,
        warnings=(*assignment.warnings, *of_table, *distinct(map(_own_warnings, bases))),
        cautions=distinct(base.loads.cautions for base in bases),
        provable=all(base.loads.provable for base in bases),
        status=_worst([*statuses, "pass" if is_whole else "undecided"]),
        utilisation=max(used, default=None),
        bases=tuple(bases),
        unassigned=assignment.unassigned,
        errors=assignment.stray_rows,
        cost=round(sum(costs), 2) if len(costs) == len(bases) else None,
        project=project,
    )


def _cases_of(support: Support, solved: Iterator[CaseResult]) -> Iterator[CaseResult]:
    for case in islice(solved, len(support.loads)):
        yield replace(case, status=proven(case.status, support.loads.provable))


def _support_result(support: Support, cases: Sequence[CaseResult]) -> SupportResult:
    if not cases:
        return SupportResult(support.name, "undecided", None, errors=support.errors)
    case = deciding_case(cases)
    worst = max(case.checks, key=lambda each: each.utilisation)
    return SupportResult(
        name=support.name,
        status=proven(overall(cases), not support.errors),
        utilisation=max(each.utilisation for each in cases),
        governing=worst.id,
        part=worst.part,
        case=case.name,
        cases=len(cases),
        unchecked=tuple(dict.fromkeys(mode.id for each in cases for mode in each.unchecked)),
        errors=support.errors,
    )


def _own_warnings(base: BaseResult) -> list[str]:
    found = base.design or base.check
    own = (text for text in (found.warnings if found else ()) if text not in base.loads.warnings)
    return [f"{base.joint}: {text}" for text in own]


def _worst(statuses: Iterable[Status]) -> Status:
    ranks: tuple[Status, ...] = ("pass", "undecided", "fail")
    return max(statuses, key=ranks.index)
