"""Find the cheapest variant of a joint that passes."""

from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from numbers import Real
from typing import Any

from cbfem.analysis.cases import Progress
from cbfem.analysis.loads import (
    Loads,
    is_provable,
    limit_states,
    named_loads,
    supports_of,
    table_doubts,
    table_warnings,
)
from cbfem.analysis.verdicts import deciding_case
from cbfem.errors import InputError
from cbfem.files.load_table import LoadTable
from cbfem.joints import Joint
from cbfem.joints.remedies import remedies
from cbfem.keys.kinds import folded
from cbfem.results import RESULT_FORMAT, CheckResult, GoverningCase
from cbfem.study.cost import cost
from cbfem.study.design.grid import Candidate, costed_grid
from cbfem.study.design.result import DesignResult, NearestVariant
from cbfem.study.design.screen import Screen
from cbfem.study.design.search import Search
from cbfem.study.design.stock import has_approval_data, stock_variants
from cbfem.study.keys import is_load_key, require_keys
from cbfem.study.variants import Variants, plan_variants
from cbfem.version import __version__


@dataclass(frozen=True)
class Brief:
    """What to look for, and with which means. See `cbfem.find_design`."""

    vary: Mapping[str, object] | None
    target: float
    jobs: int | None
    scheduler: str | None
    progress: Progress

    def __post_init__(self) -> None:
        target: Any = self.target
        if isinstance(target, bool) or not isinstance(target, Real) or not 0 < float(target) <= 1:
            raise InputError(f"--target is {target!r}. Give a utilisation over 0 and up to 1.")
        require_jobs(self.jobs)


def require_jobs(jobs: object) -> None:
    if jobs is not None and (isinstance(jobs, bool) or not isinstance(jobs, int) or jobs < 1):
        raise InputError(f"jobs must be a whole number of at least 1, not {jobs!r}.")


def design_joint(joint: Joint, loads: Loads, brief: Brief) -> DesignResult:
    cases = LoadTable(tuple(named_loads(joint, loads, as_read=True)), supports=supports_of(loads))
    if not is_provable(loads):
        raise InputError(
            "these loads need not be the worst, so no variant could pass. Give the combinations "
            "themselves, or --envelope corners."
        )
    if {True} in (states := limit_states(cases, cases.supports)):
        are_several = len(set(cases.supports)) > 1
        which = f" of support {cases.supports[states.index({True})]}" if are_several else ""
        raise InputError(
            f"every load{which} is one in service, so no variant could pass. Add the others."
        )
    variants = _variants(joint, brief.vary)
    unloaded = joint.model_copy(update={"loads": ()})
    grid = costed_grid(unloaded, variants, brief.jobs, brief.progress)
    if not grid.groups:
        raise InputError(f"no variant can be built. {grid.refusals.most_common(1)[0][0]}")
    screen = Screen(unloaded, cases, float(brief.target))
    search = Search(joint, screen, grid, brief.jobs, brief.scheduler, brief.progress)
    winner = search.cheapest()
    shown = winner or search.nearest()
    if shown is None:
        raise InputError(f"no variant could be solved. {next(iter(search.errors.values()))}")
    candidate, proof = shown
    proof = replace(
        proof, warnings=(*table_warnings(joint, loads), *proof.warnings), **table_doubts(loads)
    )
    governing = _governing(proof)
    doubts = [*variants.warnings, *_doubts(search, candidate if winner else None)]
    if not brief.vary:
        doubts += _ends_reached(variants, candidate, is_design=winner is not None)
    nearest = NearestVariant(candidate.settings, candidate.cost, proof.utilisation)
    cures = [] if winner else remedies(governing.id, governing.part, proof.joint)
    return DesignResult(
        format=RESULT_FORMAT,
        version=__version__,
        name=joint.name,
        warnings=(*doubts, *proof.warnings),
        **table_doubts(loads),
        status="found" if winner else "none",
        settings=candidate.settings if winner else {},
        cost=candidate.cost if winner else None,
        utilisation=proof.utilisation if winner else None,
        variants=variants.count,
        solved=search.solved,
        solves=search.solves,
        target=screen.target,
        initial_cost=cost(joint),
        vary=_values_by_key(variants),
        governing=governing,
        nearest=None if winner else nearest,
        remedies=tuple(dict.fromkeys(key for cure in cures for key in cure.key.split(", "))),
        joint=proof.joint if winner else None,
        check=proof,
    )


def _variants(joint: Joint, vary: Mapping[str, object] | None) -> Variants:
    if not vary:
        variants = stock_variants(joint)
        if not variants.axes:
            raise InputError(
                "this joint has none of the usual keys to vary. Give some with --vary."
            )
        return variants
    variants = plan_variants(vary, None, None, 0)
    require_keys(joint, variants)
    keys = [folded(key) for key in variants.keys]
    if load_key := next(filter(is_load_key, variants.keys), None):
        raise InputError(f"{load_key} is a load, which a design cannot choose. Use `cbfem sweep`.")
    if has_approval_data(joint) and any(key.startswith("anchors") for key in keys):
        warning = "The anchors vary and their approval data do not. Check the data for the design."
        return replace(variants, warnings=(warning,))
    return variants


def _governing(result: CheckResult) -> GoverningCase:
    case = deciding_case(result.cases)
    worst = max(case.checks, key=lambda check: check.utilisation)
    return GoverningCase(worst.id, case.name, worst.part, worst.utilisation)


def _doubts(search: Search, winner: Candidate | None) -> Iterator[str]:
    """On the variants that might have won, had they been decided."""
    rivals = [each.number for each in search.candidates if winner is None or each < winner]
    which = "Cheaper variants" if winner else "Variants"
    verdicts = [search.verdicts[number].status for number in rivals if number in search.verdicts]
    if undecided := verdicts.count("undecided"):
        yield f"{which} that are undecided, and so do not count as passing: {undecided}."
    errors = Counter(search.errors[number] for number in rivals if number in search.errors)
    if errors:
        yield f"{which} that could not be solved: {errors.total()}. {errors.most_common(1)[0][0]}"
    if refusals := search.grid.refusals:
        why = refusals.most_common(1)[0][0]
        yield f"Variants that cannot be built: {refusals.total()}. The commonest cause: {why}"


def _ends_reached(variants: Variants, shown: Candidate, is_design: bool) -> Iterator[str]:
    """Where the stock sizes that were tried may have been too few."""
    ends = (axis[0 if is_design else -1] for axis in variants.axes if len(axis) > 1)
    keys = [key for end in ends if end == {key: shown.settings[key] for key in end} for key in end]
    if keys and is_design:
        yield (
            f"The design has the least value that was tried of {', '.join(keys)}. "
            "A design that starts from it may find a cheaper one."
        )
    elif keys:
        yield (
            f"The nearest variant has the largest value that was tried of {', '.join(keys)}. "
            "Start from larger sizes, or give them with --vary."
        )


def _values_by_key(variants: Variants) -> dict[str, list[Any]]:
    values: dict[str, list[Any]] = {key: [] for key in variants.keys}
    for axis in variants.axes:
        for entry in axis:
            for key, value in entry.items():
                if value not in values[key]:
                    values[key].append(value)
    return values
