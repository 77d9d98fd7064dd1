"""A project in one command beside a command for each support: figures, time and memory.

The reactions are assumed: each is drawn at random, up to a load that its type of base carries.
"""

import argparse
import json
import os
import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import psutil
from numpy.random import default_rng

_EXAMPLES = Path(__file__).parent.parent / "examples"
_TYPES = {
    "heb240-biaxial": (10, 10, 400, 50, 15),
    "pinned": (3, 6, 600, 0, 0),
    "shs150-bending": (5, 5, 700, 35, 10),
    "stand-off": (4, 4, 30, 15, 8),
}
"""The largest F1, F2, F3, M1 and M2 of each, in kN and kNm."""
_SAME = 1e-4
_MOST_MEMORY = 1e9


@dataclass(frozen=True)
class Run:
    result: Any
    seconds: float
    processor_seconds: float
    memory: float
    """Of its largest process, in bytes."""


def write_project(folder: Path, supports: int, combinations: int) -> dict[int, str]:
    """Give the type of each support."""
    random, names = default_rng(0), list(_TYPES)
    types = {number: names[(number - 1) % len(names)] for number in range(1, supports + 1)}
    lines = ["Joint,OutputCase,F1,F2,F3,M1,M2,M3", "Text,Text,KN,KN,KN,KN-m,KN-m,KN-m"]
    for number, name in types.items():
        for case in range(1, combinations + 1):
            forces = random.uniform([-1, -1, 0.3, -1, -1], 1) * _TYPES[name]
            lines.append(f"{number},ULS{case},{','.join(f'{each:.2f}' for each in forces)},0")
    (folder / "reactions.csv").write_text("\n".join(lines) + "\n")
    text = 'type = "project"\nreactions = {table = "reactions.csv", from = "sap2000"}\n'
    for name in dict.fromkeys(types.values()):
        (folder / f"{name}.toml").write_bytes((_EXAMPLES / f"{name}.toml").read_bytes())
        own = [number for number, its in types.items() if its == name]
        text += f'\n[[bases]]\njoint = "{name}.toml"\nsupports = {own}\nweb_along = "Y"\n'
    (folder / "project.toml").write_text(text)
    return types


def run_check(folder: Path, *arguments: str) -> Run:
    command = [sys.executable, "-m", "cbfem", "check", *arguments, "--json"]
    start, memory, busy = time.perf_counter(), 0, _children_busy()
    with (folder / "result.json").open("w+") as out:
        process = psutil.Popen(command, cwd=folder, stdout=out, stderr=subprocess.DEVNULL)
        while process.poll() is None:
            with suppress(psutil.Error):
                for each in (process, *process.children(recursive=True)):
                    memory = max(memory, each.memory_info().rss)
            with suppress(psutil.TimeoutExpired):
                process.wait(0.5)
        seconds = time.perf_counter() - start
        out.seek(0)
        return Run(json.load(out), seconds, _children_busy() - busy, memory)


def _children_busy() -> float:
    return os.times().children_user + os.times().children_system


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("python -m validation project", description=__doc__)
    parser.add_argument("--supports", type=int, default=40)
    parser.add_argument("--combinations", type=int, default=100)
    parser.add_argument("--separate", type=int, help="run only so many alone, and scale their time")
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args(arguments)
    jobs = ["--jobs", str(options.jobs)] if options.jobs else []
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        types = write_project(folder, options.supports, options.combinations)
        table = ["--loads", "reactions.csv", "--from", "sap2000", "--web-along", "Y", *jobs]
        run_check(folder, f"{types[1]}.toml", *table, "--support", "1", "--case", "1/ULS1")
        alone = {
            str(number): run_check(folder, f"{name}.toml", *table, "--support", str(number))
            for number, name in list(types.items())[: options.separate]
        }
        whole = run_check(folder, "project.toml", *jobs)
    rows = {row["name"]: row for base in whole.result["bases"] for row in base["supports"]}
    same = all(rows[name]["status"] == run.result["status"] for name, run in alone.items())
    apart = max(abs(rows[n]["utilisation"] - run.result["utilisation"]) for n, run in alone.items())
    scale = len(types) / len(alone)
    seconds = scale * sum(run.seconds for run in alone.values())
    busy = scale * sum(run.processor_seconds for run in alone.values())
    print(f"{len(alone)} of {len(types)} supports alone: the same verdicts: {same}")
    print(f"Largest difference in utilisation: {apart:.1e}")
    print(f"Project: {whole.seconds:.0f} s, of the processor {whole.processor_seconds:.0f} s")
    print(f"All alone: {seconds:.0f} s, of the processor {busy:.0f} s")
    shares = whole.seconds / seconds, whole.processor_seconds / busy
    print("Ratio: {:.2f}, of the processor {:.2f}".format(*shares))
    print(f"Largest process: {whole.memory / 1e6:.0f} MB")
    is_quick = whole.seconds <= seconds / 2 and whole.memory < _MOST_MEMORY
    return 0 if same and apart <= _SAME and is_quick else 1
