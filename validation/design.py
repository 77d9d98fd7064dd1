"""`cbfem design` beside a sweep of every variant: the same cost, and with how many solves.

The meshes are coarse and the load cases few, so that the sweeps take minutes. More load cases
would favour the design, which solves most variants only once.
"""

import argparse
import math
import tempfile
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import product
from pathlib import Path
from typing import Any

from numpy.random import default_rng

import cbfem
from cbfem.files.joint_edit import text_of
from cbfem.study.cost import cost

_EXAMPLES = Path(__file__).parent.parent / "examples"
_MOST_SHARE = 0.2
_COMPONENTS = ("N", "Vy", "Vz", "Mx", "My", "Mz")


@dataclass(frozen=True)
class Case:
    mesh_size: float
    vary: dict[str, list[Any]]
    settings: dict[str, Any] = field(default_factory=dict)


_ANCHORS = ["M12", "M16", "M20", "M24", "M30"]
_THICKNESSES = [12, 15, 20, 25, 30]
CASES = {
    "heb240-biaxial": Case(
        50,
        {
            "plate.thickness": _THICKNESSES,
            "anchors.size": _ANCHORS,
            "anchors.embedment": [150, 200, 300, 400],
            "column.weld": [6, 8],
        },
    ),
    "pinned": Case(
        50,
        {
            "plate.thickness": [8, 10, 12, 15, 20],
            "anchors.size": _ANCHORS[:4],
            "anchors.embedment": [100, 150, 200, 250, 300],
            "column.weld": [3, 5],
        },
    ),
    "stand-off": Case(
        80,
        {
            "plate.thickness": _THICKNESSES,
            "anchors.size": _ANCHORS[1:],
            "anchors.embedment": [150, 200, 250, 300, 400],
            "column.weld": [4, 6],
        },
    ),
    "shs150-bending": Case(
        80,
        {
            "plate.thickness": _THICKNESSES,
            "plate.size": [(330, 330), (380, 380)],
            "anchors.size": _ANCHORS[:4],
            "anchors.embedment": [150, 200, 250, 300, 400],
        },
    ),
    "pedestal": Case(
        80,
        {
            "plate.thickness": _THICKNESSES[1:],
            "anchors.size": _ANCHORS,
            "anchors.embedment": [250, 350, 450, 550, 650],
            "concrete.size": [(700, 750), (1600, 1600)],
        },
    ),
    "fin-plate-notched": Case(
        80,
        {
            "plate.thickness": [6, 8, 10, 12, 15],
            "plate.steel": ["S235", "S355"],
            "bolts.size": ["M12", "M16", "M20", "M22"],
            "plate.weld": [4, 5, 6, 7, 8],
        },
        {"loads.Vz": -140},
    ),
}


def with_cases(joint: cbfem.Joint, count: int) -> cbfem.Joint:
    """Its own loads come last, after assumed ones that have 30 to 90 % of each component."""
    random, own = default_rng(0), list(joint.loads)
    lighter = [
        {"name": f"assumed {number + 1}"}
        | {
            key: getattr(own[number % len(own)], key) * random.uniform(0.3, 0.9)
            for key in _COMPONENTS
        }
        for number in range(count - len(own))
    ]
    return joint.replace({"loads": [*lighter, *own]})


def _buildable(joint: cbfem.Joint, vary: dict[str, list[Any]]) -> Iterator[tuple[Any, float]]:
    """The values of each variant that can be built, with its cost."""
    for values in product(*vary.values()):
        with suppress(cbfem.InputError):
            yield values, cost(joint.replace(dict(zip(vary, values, strict=True))))


def compare(name: str, count: int, folder: Path, jobs: int | None, is_quick: bool) -> bool:
    path, case = _EXAMPLES / f"{name}.toml", CASES[name]
    joint = with_cases(cbfem.read(path, {"mesh.size": case.mesh_size} | case.settings), count)
    design = cbfem.find_design(joint, vary=case.vary, jobs=jobs)
    built = dict(_buildable(joint, case.vary))
    limit = design.cost if is_quick and design.cost else math.inf
    tried = [
        dict(zip(case.vary, values, strict=True))
        for values, price in built.items()
        if price <= limit
    ]
    out = folder / f"{name}-{count}-{len(tried)}.csv"
    rows = cbfem.sweep(joint, variants=tried, per_variant=True, out=out, jobs=jobs).rows
    costs = [row["cost"] for row in rows if row["status"] == "pass"]
    least = min(costs, default=None)
    all_solves = len(joint.loads) * len(built)
    written = "-"
    if design.joint is not None:
        best = folder / f"{name}.toml"
        best.write_text(text_of(design.joint, path.read_text(encoding="utf-8")), encoding="utf-8")
        written = cbfem.check(cbfem.read(best), margin="governing").status
    share = design.solves / all_solves
    print(
        f"| {name} | {design.variants} | {len(rows)} | {least} | {design.cost} | {all_solves} "
        f"| {design.solves} | {share:.1%} | {written} |",
        flush=True,
    )
    return design.cost == least and share <= _MOST_SHARE and written == "pass"


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("python -m validation design", description=__doc__)
    parser.add_argument("joints", nargs="*", help=f"some of {', '.join(CASES)}; by default all")
    parser.add_argument("--cases", type=int, default=4, help="load cases for each joint")
    parser.add_argument("--folder", type=Path, help="keeps the sweeps, which a later run resumes")
    parser.add_argument(
        "--quick", action="store_true", help="sweep no variant that is dearer than the design"
    )
    parser.add_argument("--jobs", type=int)
    options = parser.parse_args(arguments)
    if unknown := set(options.joints) - set(CASES):
        parser.error(f"there is no joint {', '.join(unknown)}")
    print("| Joint | Variants | Swept | Least cost | Design's | Solves | Design's | Share | File |")
    print("|---" * 9 + "|")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.folder or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        met = [
            compare(name, options.cases, folder, options.jobs, options.quick)
            for name in options.joints or CASES
        ]
    return 0 if all(met) else 1
