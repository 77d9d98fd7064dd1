"""The variants that can be built, in the order of their cost."""

from collections import Counter
from contextlib import closing
from dataclasses import dataclass
from functools import partial

from cbfem.analysis.cases import Progress
from cbfem.analysis.workers import Failure, run_tasks
from cbfem.errors import InputError
from cbfem.joints import Joint, assemble
from cbfem.keys.table import plain
from cbfem.model.anchors import stretch_length
from cbfem.study.cost import cost
from cbfem.study.variants import Settings, Variants

MOST_VARIANTS = 100_000

_BATCH = 100
_LEAST_FOR_WORKERS = 1500


@dataclass(frozen=True, order=True)
class Candidate:
    """Of two that cost the same, the one that comes first in the grid is preferred."""

    cost: float
    number: int
    settings: Settings


@dataclass(frozen=True)
class Grid:
    groups: list[list[Candidate]]
    """The variants of a group have the same finite element model. The cheapest come first."""
    refusals: Counter[str]
    """Why the other variants cannot be built."""


def costed_grid(joint: Joint, variants: Variants, jobs: int | None, progress: Progress) -> Grid:
    if variants.count > MOST_VARIANTS:
        raise InputError(
            f"there are {variants.count:,} variants, and the limit is {MOST_VARIANTS:,}. "
            "Give --vary fewer values."
        )
    numbers = range(1, variants.count + 1)
    batches = [numbers[first : first + _BATCH] for first in range(0, len(numbers), _BATCH)]
    jobs = jobs if variants.count >= _LEAST_FOR_WORKERS else 1
    groups: dict[str, list[Candidate]] = {}
    refusals: list[str] = []
    with closing(run_tasks(partial(_costed, joint, variants), batches, jobs=jobs)) as outcomes:
        for index, outcome in outcomes:
            progress(0, variants.count)
            if isinstance(outcome, Failure):
                outcome = _costed(joint, variants, batches[index])
            for model, candidate in outcome[0]:
                groups.setdefault(model, []).append(candidate)
            refusals += outcome[1]
    return Grid(sorted(map(sorted, groups.values())), Counter(sorted(refusals)))


def _costed(
    joint: Joint, variants: Variants, numbers: range
) -> tuple[list[tuple[str, Candidate]], list[str]]:
    """Each variant with its model, and why the others cannot be built."""
    built, refusals = [], []
    for number in numbers:
        settings = variants.settings(number)
        try:
            variant = joint.replace(settings)
            built.append((_model_of(variant), Candidate(cost(variant), number, settings)))
        except InputError as error:
            refusals.append(str(error))
    return built, refusals


def _model_of(variant: Joint) -> str:
    """The model knows an embedment only by the length over which the anchor stretches."""
    keys, foundation = plain(variant), assemble(variant).foundation
    if foundation is not None:
        for anchor in foundation.anchors:
            keys["anchors"][anchor.group_index]["embedment"] = stretch_length(foundation, anchor)
    return repr(keys)
