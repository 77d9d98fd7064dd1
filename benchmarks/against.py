"""This checkout beside an earlier commit. They take turns, each in a process of its own."""

import argparse
import os
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.joints import REFERENCE
from benchmarks.options import count
from benchmarks.printing import print_machine, print_table
from benchmarks.process import ROOT, run_python

_TIMEOUT = 3600.0
_RIBBED = ROOT / "examples" / "ribbed.toml"
_IN_PROCESS = """
import time, cbfem
from benchmarks.throughput import combinations
joint, loads = cbfem.read({joint!r}), combinations({cases})
cbfem.resistance(joint, loads[:1])
start = time.process_time()
cbfem.{call}
print(time.process_time() - start)
"""
"""It uses only the public interface, and warms up first."""


def main(arguments: Sequence[str] | None = None) -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("commit", nargs="?", default="34200a1", help="that of 0.1.0 by default")
    parser.add_argument("--cases", type=count, default=200, help="combinations to time (200)")
    parser.add_argument("--repeats", type=count, default=3, help="the quickest counts (3)")
    options = parser.parse_args(arguments)
    print_machine()
    with TemporaryDirectory() as folder:
        archive = subprocess.run(["git", "archive", options.commit], cwd=ROOT, capture_output=True)
        if archive.returncode:
            parser.error(f"git has no commit {options.commit!r} here")
        subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
        rows = list(_rows((Path(folder), ROOT), options.cases, options.repeats))
    print_table(["CPU seconds", options.commit, "This checkout", "Ratio"], rows)
    return 0


def _rows(trees: tuple[Path, Path], cases: int, repeats: int) -> Iterator[list[str]]:
    for title, joint, call in (
        (f"{cases} combinations", REFERENCE, "check(joint, loads)"),
        (f"{cases} combinations", _RIBBED, "check(joint, loads)"),
        ("`resistance` of 5 combinations", REFERENCE, "resistance(joint, loads[:5])"),
        ("`interaction` of 24 points", REFERENCE, "interaction(joint, points=24, jobs=1)"),
    ):
        script = _IN_PROCESS.format(joint=str(joint), cases=max(cases, 5), call=call)
        runs = [[float(_run(tree, "-c", script)[0]) for tree in trees] for _ in range(repeats)]
        yield _row(f"{title}, {joint.stem}", runs)

    command = ["-m", "cbfem", "check", str(REFERENCE)]
    # 0.1.0 has no margin, and so no flag to leave it out.
    has_margin = (trees[0] / "cbfem" / "analysis" / "margin.py").exists()
    for flags in (["--margin", "none"], []):
        of_each = ([*command, *flags * has_margin], [*command, *flags])
        measured = [
            [_run(tree, *own)[1:] for tree, own in zip(trees, of_each, strict=True)]
            for _ in range(2 * repeats)
        ]
        title = " ".join(["`cbfem check", *flags]) + "`"
        yield _row(title, [[seconds for seconds, _ in turn] for turn in measured])
        yield _row(f"{title}, peak MB", [[peak for _, peak in turn] for turn in measured])


def _run(tree: Path, *arguments: str) -> tuple[str, float, float]:
    """What Python prints with the tree's packages, its CPU seconds and its peak memory."""
    path = os.pathsep.join([str(tree), str(ROOT)])
    # An installed package has its bytecode, so both trees may keep theirs.
    environment = {"PYTHONPATH": path, "PYTHONDONTWRITEBYTECODE": ""}
    finished = run_python(["-P", *arguments], _TIMEOUT, environment)
    return finished.output, finished.cpu_seconds, finished.megabytes


def _row(title: str, turns: list[list[float]]) -> list[str]:
    before, now = (min(column) for column in zip(*turns, strict=True))
    return [title, f"{before:.3g}", f"{now:.3g}", f"{now / before:.2f}"]
