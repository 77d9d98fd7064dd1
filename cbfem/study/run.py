"""Run an analysis on many variants of a joint."""

import os
from collections import Counter
from collections.abc import Callable, Mapping
from contextlib import closing

from cbfem.analysis.loads import (
    Loads,
    checked_hold,
    named_loads,
    supports_of,
    table_doubts,
    table_warnings,
)
from cbfem.analysis.workers import Failure, run_tasks
from cbfem.errors import InputError
from cbfem.joints import Joint
from cbfem.results import RESULT_FORMAT
from cbfem.study.analyses import ANALYSES
from cbfem.study.journal import open_journal
from cbfem.study.result import Row, SweepResult
from cbfem.study.study import Study, Work
from cbfem.study.variants import Table, plan_variants
from cbfem.version import __version__


def sweep(
    joint: Joint,
    vary: Mapping[str, object] | None = None,
    *,
    variants: Table | None = None,
    samples: int | None = None,
    seed: int = 0,
    analysis: str = "check",
    loads: Loads = None,
    hold: str | None = None,
    per_variant: bool = False,
    out: str | os.PathLike[str] | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> SweepResult:
    """Run "check", "resistance" or "stiffness" on variants of `joint`.

    `vary` gives values by dotted key, as a list or as text like "10:30:5", and every combination
    is run. With `samples`, a Latin hypercube is drawn instead: a list holds choices, and a tuple
    (low, high) or "10:30" is a range. `variants` is a table file or a list of dicts by key.
    With `per_variant`, a variant has one row, that of its worst load case.

    Rows go to the CSV file `out` as they finish, and the same call resumes from it. `jobs` is
    the number of processes (all cores by default), `scheduler` the address of a Dask cluster,
    and `progress` is called with the variants done and their total.
    """
    if not isinstance(joint, Joint):
        raise InputError("joint must be a cbfem.Joint. Read a file with cbfem.read(path).")
    cases = None if loads is None else tuple(named_loads(joint, loads, as_read=True))
    work = Work(
        joint,
        cases,
        analysis,
        checked_hold(hold),
        per_variant=per_variant,
        supports=supports_of(loads),
        **table_doubts(loads),
    )
    study = Study(work, plan_variants(vary, variants, samples, seed))
    total = study.variants.count
    report = progress or (lambda done, total: None)

    with open_journal(study, out) as journal:
        resumed = len(journal.finished)
        waiting = [number for number in range(1, total + 1) if number not in journal.finished]
        tasks = map(study.variants.settings, waiting)
        report(resumed, total)
        outcomes = run_tasks(work, tasks, jobs=jobs, scheduler=scheduler if waiting else None)
        with closing(outcomes):
            for index, outcome in outcomes:
                journal.add(waiting[index], _rows(study, waiting[index], outcome))
                report(len(journal.finished), total)

    rows = tuple(journal.rows())
    return SweepResult(
        format=RESULT_FORMAT,
        version=__version__,
        name=joint.name,
        warnings=(
            *table_warnings(joint, loads),
            *study.variants.warnings,
            *journal.warnings,
            *_shortfalls(rows),
        ),
        **table_doubts(loads),
        analysis=analysis,
        hold=work.hold,
        keys=study.keys,
        quantity=ANALYSES[analysis].quantity,
        columns=study.columns,
        variants=total,
        resumed=resumed,
        rows=rows,
        joint=joint,
    )


def _rows(study: Study, number: int, outcome: list[Row] | Failure) -> list[Row]:
    if isinstance(outcome, Failure):
        failed = {"status": "error", "error": outcome.message}
        outcome = [{"case": name} | failed for name in study.case_names(number)]
    return [study.row(number, results) for results in outcome]


def _shortfalls(rows: tuple[Row, ...]) -> list[str]:
    statuses = Counter(row["status"] for row in rows)
    counts = {
        "have no result; the column 'error' says why": statuses["error"],
        "are undecided": statuses["undecided"],
        "have failure modes that were not checked": sum(bool(row["unchecked"]) for row in rows),
        "have warnings": sum(bool(row["warnings"]) for row in rows),
    }
    return [f"{count} of {len(rows)} rows {what}." for what, count in counts.items() if count]
