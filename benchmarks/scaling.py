"""Time and peak memory of a check as the mesh grows, each in a fresh process."""

import argparse
from collections.abc import Sequence

import cbfem
from benchmarks.fresh_check import FreshCheck, fresh_check
from benchmarks.joints import MANY_ANCHORS, REFERENCE, with_mesh_size
from benchmarks.options import positive
from benchmarks.printing import print_machine, print_table
from benchmarks.process import ProcessError
from cbfem.analysis.session import Session
from cbfem.joints import Joint, assemble
from cbfem.model.mesh import element_size

_LARGE = 200_000
_MAX_TRIES = 8
_OVERSHOOT = 1.1


def refined(joint: Joint, elements: float) -> Joint:
    """The joint with at least so many elements and, if a size gives that, under 10 % more."""
    size, enough = element_size(assemble(joint)), {}
    for _ in range(_MAX_TRIES):
        candidate = with_mesh_size(joint, size)
        share = Session(candidate).mesh.elements / elements
        if share >= 1:
            enough[share] = candidate
        if 1 <= share <= _OVERSHOOT:
            break
        # A graded mesh grows more slowly than the square of its fineness.
        size = round(size * (share / _OVERSHOOT**0.5) ** 0.6, 3)
    return enough[min(enough)] if enough else candidate


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--times", type=positive, default=10, help="the growth in elements (10)")
    parser.add_argument(
        "--large", action="store_true", help="also 200,000 elements, and a base with 200 anchors"
    )
    options = parser.parse_args(arguments)
    print_machine()
    joint = cbfem.read(REFERENCE)
    first = fresh_check(joint)
    larger = [(REFERENCE, refined(joint, options.times * first.elements))]
    if options.large:
        larger += [(REFERENCE, refined(joint, _LARGE)), (MANY_ANCHORS, cbfem.read(MANY_ANCHORS))]

    rows = [_row(REFERENCE.stem, first, first)]
    for path, variant in larger:
        try:
            rows.append(_row(path.stem, fresh_check(variant), first))
        except ProcessError as error:
            print(f"{path.stem} with mesh.size {element_size(assemble(variant)):g} {error}")
    print_table(["Joint", "Elements", "CPU, s", "Peak memory, MB", "Result"], rows)
    print("Times are without imports. Memory is the whole process's, libraries included.")
    return 0 if len(rows) > len(larger) else 1


def _row(name: str, run: FreshCheck, first: FreshCheck) -> list[str]:
    return [
        name,
        f"{run.elements:,} (x {run.elements / first.elements:.1f})",
        f"{run.seconds:.2f} (x {run.seconds / first.seconds:.1f})",
        f"{run.megabytes:,.0f} (x {run.megabytes / first.megabytes:.1f})",
        f"{run.status}, {run.utilisation:.3f}",
    ]
