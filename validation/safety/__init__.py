"""Look for wrong passes without a reference, on seeded random joints of every kind.

Each joint gets one random load, whose resistance is found. Then four questions are asked.
(a) Just above the resistance, does a weaker or an omitted input turn the fail into a pass?
(b) Along the ray of that load, does a fail turn back into a pass?
(c) Does half the mesh size, or a column meshed over its whole length, lower the resistance?
(d) Does the resistance exceed a rigid-plastic upper bound?
"""

import argparse
import sys
import time
from collections.abc import Callable, Iterator, Sequence
from typing import TypeVar

from cbfem.analysis.workers import Failure, run_tasks
from validation.draws import Draw, add_options, draws
from validation.safety.findings import Answers, is_safe, summary
from validation.safety.joints import loaded_joint
from validation.safety.questions import examine, examine_refined

Task = TypeVar("Task")


def main(arguments: list[str]) -> int:
    options = _parser().parse_args(arguments)
    chosen = draws(options)
    if options.show is not None:
        print(chosen[0].joint(loaded_joint).to_toml())
        return 0

    found = dict(_run("joint", _examine, chosen, chosen, options.jobs))
    resisting = [draw for draw in chosen if found[draw].resistance][: options.refined]
    tasks = [(draw, found[draw].resistance) for draw in resisting]
    refined = dict(_run("refined joint", _examine_refined, resisting, tasks, options.jobs))

    answers = [*found.values(), *refined.values()]
    print(f"\n{summary(answers)}")
    if any(each.findings for each in answers):
        print("\n`python -m validation safety --kinds KIND --show SEED` prints a joint's file.")
    return 0 if is_safe(answers) else 1


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        "python -m validation safety",
        description=__doc__,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    add_options(parser, count=200)
    parser.add_argument("--refined", type=int, default=50, help="how many are asked question (c)")
    return parser


def _examine(draw: Draw) -> Answers:
    return examine(draw.joint(loaded_joint), draw.seed)


def _examine_refined(task: tuple[Draw, float]) -> Answers:
    draw, resistance = task
    return examine_refined(draw.joint(loaded_joint), resistance)


def _run(
    noun: str,
    ask: Callable[[Task], Answers],
    chosen: Sequence[Draw],
    tasks: Sequence[Task],
    jobs: int | None,
) -> Iterator[tuple[Draw, Answers]]:
    """Findings go to standard output as they come, and the progress to standard error."""
    started = time.monotonic()
    for done, (index, answers) in enumerate(run_tasks(ask, tasks, jobs=jobs), start=1):
        if isinstance(answers, Failure):
            message, answers = answers.message, Answers()
            answers.note("crash", message)
        for finding in answers.findings:
            print(f"{chosen[index]}: {finding.kind}: {finding.text}", flush=True)
        seconds = time.monotonic() - started
        print(f"{noun} {done} of {len(tasks)}, {seconds:.0f} s", file=sys.stderr, flush=True)
        yield chosen[index], answers
