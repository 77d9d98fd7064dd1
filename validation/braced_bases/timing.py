"""The time to check a braced base, beside the same base with its resultant on the column."""

import os
import subprocess
import sys
import time
from collections.abc import Iterator
from pathlib import Path
from tempfile import TemporaryDirectory

import cbfem
from cbfem.analysis.loads import to_model, to_user
from cbfem.joints import assemble
from validation.braced_bases.shared import example

_RUNS = 2


def without_braces(joint: cbfem.Joint) -> cbfem.Joint:
    assembly = assemble(joint)
    names, foot = [each.name for each in assembly.loaded_members], assembly.members[0].load_frame
    loads = [to_user(assembly.resultant(to_model(load, names), foot)) for load in joint.loads]
    return joint.replace({"braces": None, "loads": [load.to_dict() for load in loads]})


def _seconds(joint: cbfem.Joint) -> float:
    times = []
    for run in range(_RUNS):
        renamed = joint.replace({"name": f"run {run}"})  # so that nothing is remembered
        started = time.process_time()
        cbfem.check(renamed, jobs=1)
        times.append(time.process_time() - started)
    return min(times)


def _command_seconds(joint: cbfem.Joint) -> float:
    """Of `cbfem check` as it is typed, which also starts Python and finds the margin."""
    with TemporaryDirectory() as folder:
        path = Path(folder) / "joint.toml"
        path.write_text(joint.to_toml(), encoding="utf-8")
        command = [sys.executable, "-m", "cbfem", "check", str(path), "--jobs", "1"]
        before = os.times()
        subprocess.run(command, capture_output=True, check=False)
        return sum(os.times()[2:4]) - sum(before[2:4])


def table() -> Iterator[str]:
    yield "| Base | `cbfem.check`, s | Without braces | Ratio | Command, s | Without | Ratio |"
    yield "|---|---:|---:|---:|---:|---:|---:|"
    for name, joint in {
        "`braced`": example("braced", {}),
        "`braced` without its lug": example("braced", {"shear": None}),
        "`braced-bolted`, two braces": example("braced-bolted", {}),
    }.items():
        cells = []
        for measure in (_seconds, _command_seconds):
            braced, plain = measure(joint), measure(without_braces(joint))
            cells.append(f"{braced:.1f} | {plain:.1f} | {braced / plain:.1f}")
        yield f"| {name} | {' | '.join(cells)} |"
