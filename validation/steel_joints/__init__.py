"""The worked examples of steel joints against their published values.

The exit status is 1 if a case lies outside its band by more than the manual explains.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import cbfem
from benchmarks.evidence import Evidence, run_study, study_parser, table
from validation.solving import solve_all
from validation.steel_joints.cases import CASES, SPLICE_FORCES, Case, read

_QUICK = ("T-stub, t = 20", "T-stub, t = 50", "Plate on an unstiffened flange")


@dataclass(frozen=True)
class Found:
    resistance: float
    governing: str
    stiffness: float | None


def solve(case: Case) -> Found:
    if case.stiffness:
        traced = cbfem.stiffness(case.joint()).cases[0]
        return Found(traced.moment_resistance, traced.governing, traced.initial)
    limit = cbfem.resistance(case.joint()).cases[0]
    return Found(abs(limit.load.My or limit.load.N or limit.load.Vz), limit.governing, None)


def gather(quick: bool, jobs: int | None) -> Evidence:
    cases = [case for case in CASES if not quick or case.name in _QUICK]
    solved = list(zip(cases, solve_all(solve, cases, jobs), strict=True))
    parts = {"worked examples": _resistances(solved)}
    if not quick:
        parts |= {"worked stiffnesses": _stiffnesses(solved), "splice forces": _splice_forces()}
    rows = [
        {"case": case.name, "hand": case.hand, "elements": case.elements} | vars(found)
        for case, found in solved
    ]
    sound = all(case.agrees(found.resistance) for case, found in solved)
    return Evidence(parts, rows, sound, page="worked-examples.md")


def _resistances(solved: Sequence[tuple[Case, Found]]) -> str:
    rows = [
        [
            case.name,
            f"{case.hand:.1f}".removesuffix(".0"),
            f"{case.elements:g}" if case.elements else "–",
            f"{found.resistance:.1f}",
            f"{found.resistance / case.hand:.2f}",
            f"`{found.governing}`",
            "yes" if case.in_band(found.resistance) else "no",
        ]
        for case, found in solved
    ]
    return table(["Case", "Hand", "Elements", "cbfem", "Over hand", "Governs", "In band"], rows)


def _stiffnesses(solved: Sequence[tuple[Case, Found]]) -> str:
    rows = [
        [case.name, f"{hand:g}", f"{ours:.1f}", f"{ours / hand:.2f}"]
        for case, found in solved
        if (hand := case.stiffness) and (ours := found.stiffness)
    ]
    return table(["S_j,ini, MNm/rad", "Hand", "cbfem", "Over hand"], rows)


def _splice_forces() -> str:
    rows = []
    for case in cbfem.check(read("preloaded-splice")).cases:
        by_wall = {
            wall: [bolt for bolt in case.bolts if bolt.group == f"beam {wall} bolts"]
            for wall in ("flange -z", "flange +z", "web")
        }
        # The bolts' y runs along the beam.
        ours = [abs(sum(bolt.shear_y for bolt in by_wall[f"flange {side}z"])) for side in "-+"]
        # A web bolt has two planes, and its result is that of one.
        ours.append(2 * max(abs(complex(bolt.shear_y, bolt.shear_z)) for bolt in by_wall["web"]))
        names = ("tension flange", "compression flange", "worst web bolt")
        for name, hand, own in zip(names, SPLICE_FORCES[case.name], ours, strict=True):
            rows.append([f"{case.name}, {name}", f"{hand:g}", f"{own:.0f}", f"{own / hand:.2f}"])
    return table(["Force, kN", "Hand", "cbfem", "Over hand"], rows)


def main(arguments: list[str]) -> int:
    options = study_parser("validation steel-joints", __doc__).parse_args(arguments)
    return run_study("steel-joints", lambda: gather(options.quick, options.jobs), options)
