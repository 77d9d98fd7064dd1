"""Many load cases on one joint: their time beside one solve, two workers, and memory."""

import argparse
import time
from collections.abc import Sequence
from statistics import mean

import numpy as np

import cbfem
from benchmarks.fresh_check import fresh_check
from benchmarks.joints import REFERENCE
from benchmarks.options import count
from benchmarks.printing import print_machine, print_table
from cbfem.joints import Joint, Load
from cbfem.results import CheckResult

_SEED = 1990
_REPEATS = 15
_CONTRAFLEXURE = 3.0
"""m above the base, which relates shear to moment."""


def combinations(number: int) -> list[Load]:
    """Made-up combinations for the HEB 240 base, as a frame gives them: gravity with some sway.

    Sway is mostly small, and now and then as large as the joint file's own load.
    """
    random = np.random.default_rng(_SEED)
    loads = []
    for index in range(number):
        gravity = random.uniform(150, 600)
        sway, direction = random.beta(1.5, 3.0), random.uniform(0, 2 * np.pi)
        about_y, about_z = 100 * sway * np.cos(direction), 40 * sway * np.sin(direction)
        loads.append(
            Load(
                name=f"combination {index + 1}",
                N=-gravity,
                Vy=about_z / _CONTRAFLEXURE,
                Vz=-about_y / _CONTRAFLEXURE,
                My=about_y,
                Mz=about_z,
            )
        )
    return loads


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--cases", type=count, default=200, help="how many to time (200)")
    parser.add_argument("--many", type=count, default=2000, help="for workers and memory (2000)")
    options = parser.parse_args(arguments)
    print_machine()
    joint, loads = cbfem.read(REFERENCE), combinations(options.cases)

    _print_cost(joint, loads)
    _print_workers(joint, [loads, combinations(options.many)])
    fresh = {size: fresh_check(joint, combinations(size)) for size in (options.cases, options.many)}
    rows = [[f"{n:,}", f"{run.seconds:.1f}", f"{run.megabytes:.0f}"] for n, run in fresh.items()]
    print_table(["Cases in a fresh process", "CPU, s", "Peak memory, MB"], rows)
    return 0


def _print_cost(joint: Joint, loads: list[Load]) -> None:
    """Single checks run before and after the table, to meet the same state of the machine."""
    cbfem.check(joint)
    singles = [_timed_check(joint, None, jobs=1)[1] for _ in range(_REPEATS)]
    result, cpu, _ = _timed_check(joint, loads, jobs=1)
    singles += [_timed_check(joint, None, jobs=1)[1] for _ in range(_REPEATS)]
    _print_utilisations(result)
    row = [f"{mean(singles):.3f}", f"{cpu:.2f}", f"{cpu / mean(singles):.1f}"]
    print_table(["The file's own check, CPU s", f"{len(loads)} combinations", "Ratio"], [row])


def _print_workers(joint: Joint, tables: list[list[Load]]) -> None:
    rows = []
    for loads in tables:
        alone, _, one = _timed_check(joint, loads, jobs=1)
        shared, _, two = _timed_check(joint, loads, jobs=2)
        used = [[case.utilisation for case in result.cases] for result in (alone, shared)]
        same = "yes" if np.allclose(used[0], used[1], rtol=1e-7) else "NO"
        rows.append([f"{len(loads):,}", f"{one:.1f}", f"{two:.1f}", f"{one / two:.2f}", same])
    print_table(["Cases", "One process, s", "Two, with their start", "Speed-up", "Same"], rows)


def _timed_check(
    joint: Joint, loads: list[Load] | None, jobs: int
) -> tuple[CheckResult, float, float]:
    """The result, this process's CPU time, and the wall time."""
    cpu, wall = time.process_time(), time.perf_counter()
    result = cbfem.check(joint, loads, jobs=jobs)
    return result, time.process_time() - cpu, time.perf_counter() - wall


def _print_utilisations(result: CheckResult) -> None:
    used = np.array([case.utilisation for case in result.cases])
    statuses = [case.status for case in result.cases]
    print(
        f"Utilisations: median {np.median(used):.2f}, largest {used.max():.2f}, "
        f"{np.mean(used < 0.7):.0%} below 0.7; {statuses.count('fail')} fail, "
        f"{statuses.count('undecided')} undecided"
    )
