"""The resistance on the default mesh beside those at half and a quarter of its size.

The anchors' concrete modes are left out: they hardly depend on the mesh, and would hide the
plates and welds that do.
"""

import argparse
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import cbfem
from cbfem import Load
from cbfem.analysis.cases import one_thread
from cbfem.analysis.loads import History
from cbfem.analysis.search import find_limit
from cbfem.analysis.session import Session
from cbfem.analysis.workers import Failure, run_tasks
from cbfem.joints import assemble
from cbfem.model.mesh import element_size

_EXAMPLES = Path(__file__).parent.parent / "examples"
_ALLOWED = {2: 0.03, 4: 0.05}
"""The difference allowed at each refinement."""


@dataclass(frozen=True)
class Case:
    example: str
    settings: dict[str, Any]
    load: Load | None = None
    """The example's first by default."""


CASES = {
    "HEB 240, biaxial": Case("heb240-biaxial", {}),
    "HEB 240, bending": Case("heb240-biaxial", {}, Load(My=50)),
    "HEB 240, 10 mm plate, bending": Case("heb240-biaxial", {"plate.thickness": 10}, Load(My=20)),
    "HEB 240, 5 mm fillets": Case("heb240-biaxial", {"column.weld": 5}),
    "SHS 150, compression and bending": Case("shs150-bending", {}),
    "SHS 150, 10 mm plate, uplift": Case("shs150-bending", {"plate.thickness": 10}, Load(N=200)),
    "IPE 200, 40 mm plate, column yields": Case(
        "heb240-biaxial", {"column.section": "IPE 200", "plate.thickness": 40}, Load(My=50)
    ),
    "SHS 200x5, 5 mm fillet": Case(
        "shs150-bending", {"column.section": "SHS 200x5", "column.weld": 5}, Load(N=-200, My=40)
    ),
    "ribbed": Case("ribbed", {}),
    "irregular, ribs and opening": Case("irregular", {}),
    "CHS mast, radial ribs": Case("mast", {}),
    "channel at the edge": Case("channel", {}),
    "shear lug": Case("lug", {}),
    "stand-off": Case("stand-off", {}),
}


@dataclass(frozen=True)
class Run:
    size: float
    elements: int
    factor: float
    governing: str


def resist(task: tuple[str, int]) -> Run:
    name, refinement = task
    case = CASES[name]
    joint = cbfem.read(_EXAMPLES / f"{case.example}.toml", case.settings)
    size = element_size(assemble(joint)) / refinement
    with one_thread():
        session = Session(joint.replace({"mesh.size": size}))
        limit = find_limit(session, History.of(case.load or joint.loads[0], None), anchorage=False)
    if not limit.found:
        raise RuntimeError("the resistance is undecided")
    return Run(size, session.mesh.elements, limit.factor, limit.governing)


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("python -m validation mesh", description=__doc__)
    parser.add_argument("names", nargs="*", help="parts of the names of the joints to run")
    parser.add_argument("--quick", action="store_true", help="leave out the quarter size")
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args(arguments)
    names = [name for name in CASES if any(part in name for part in options.names or [""])]
    refinements = (2,) if options.quick else (2, 4)
    tasks = [(name, refinement) for refinement in (*refinements[::-1], 1) for name in names]
    runs = {tasks[index]: run for index, run in run_tasks(resist, tasks, jobs=options.jobs)}

    headings = ["Joint", "Size, mm", "Elements", "Load factor", "Governing"]
    headings += [f"Over that at 1/{refinement}" for refinement in refinements]
    print(f"| {' | '.join(headings)} |\n{'|---' * len(headings)}|")
    misses = 0
    for name in names:
        cells, missed = _row(runs[name, 1], {step: runs[name, step] for step in refinements})
        misses += missed
        print(f"| {' | '.join([name, *cells])} |")
    return 1 if misses else 0


def _row(default: Run | Failure, finer: dict[int, Run | Failure]) -> tuple[list[str], bool]:
    if isinstance(default, Failure):
        return [default.message], True
    cells = [f"{default.size:g}", f"{default.elements}", f"{default.factor:.3f}", default.governing]
    missed = False
    for refinement, run in finer.items():
        if isinstance(run, Failure):
            cells.append(run.message)
            missed = True
            continue
        difference = default.factor / run.factor - 1
        outside = abs(difference) > _ALLOWED[refinement]
        remark = "" if run.governing == default.governing else f" ({run.governing})"
        cells.append(f"{100 * difference:+.1f} %{remark}{' **outside**' if outside else ''}")
        missed |= outside
    return cells, missed
