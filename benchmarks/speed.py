"""cbfem beside OpenSees on the same mesh and laws, and where cbfem's time goes."""

import argparse
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import islice
from statistics import mean
from tempfile import TemporaryDirectory

import cbfem
from benchmarks.joints import JOINTS, REFERENCE, with_mesh_size
from benchmarks.options import count, positive
from benchmarks.peer.export import export
from benchmarks.peer.records import FORCE_TOLERANCE, ROTATION_TOLERANCE, Answer, Setting
from benchmarks.peer.run import INSTALL, opensees_version, run_opensees
from benchmarks.peer.tuning import SAME_LAWS, tune
from benchmarks.phases import PHASES, TimedSolve, timed_solve, timed_solves
from benchmarks.printing import print_machine, print_table
from benchmarks.process import ROOT, Finished, ProcessError, run_python
from cbfem.analysis.loads import to_model
from cbfem.arrays import Floats

_KRYLOV = replace(SAME_LAWS, system="Mumps -matrixType 2", algorithm="KrylovNewton -maxDim 10")
TUNED = dict.fromkeys(JOINTS, _KRYLOV)
"""The fastest that were found with cbfem's laws."""
ROUGHER = {
    "heb240-biaxial": replace(_KRYLOV, material="J2PlateFibre", system="SparseSYM"),
}
"""Faster ones with other laws, where any were found to agree."""

_SAME, _ANY = "the same", "any that agree"
_TIMEOUT = 600.0
_RUNS_IN_A_TURN = 8


@dataclass(frozen=True)
class Comparison:
    setting: Setting
    ours: Answer
    theirs: Answer


def main(arguments: Sequence[str] | None = None) -> int:
    options = _options(arguments)
    print_machine()
    version = opensees_version()
    print(INSTALL if version is None else f"OpenSees {version}")
    if version and "openblas" not in version.lower():
        print("That is not OpenBLAS, so OpenSees is slower here than it can be.")
    solves, sound = {}, version is not None
    comparisons: list[tuple[str, str, Comparison]] = []
    for name in options.joint or JOINTS:
        joint = cbfem.read(JOINTS[name])
        if options.mesh_size:
            joint = with_mesh_size(joint, options.mesh_size)
        solves[name] = timed_solve(joint, _RUNS_IN_A_TURN * options.repeats)
        for laws, settings in ((_SAME, TUNED), (_ANY, ROUGHER)) if version else ():
            search = laws if options.tune else None
            if name not in settings and not search:
                continue
            try:
                both = compare(solves[name], settings.get(name, _KRYLOV), options.repeats, search)
            except ProcessError as error:
                print(f"{name}: OpenSees {error}")
                sound = False
            else:
                comparisons.append((name, laws, both))
                _print_answers(name, both)
                sound &= both.ours.agrees_with(both.theirs)
    if comparisons:
        _print_times(solves, comparisons)
    _print_phases(solves)
    try:
        _print_command(options.repeats, options.cold)
    except ProcessError as error:
        print(f"The command {error}")
        sound = False
    return 0 if sound else 1


def _options(arguments: Sequence[str] | None) -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("joint", nargs="*", help=f"any of {', '.join(JOINTS)}; all by default")
    parser.add_argument("--tune", action="store_true", help="search for OpenSees's best setting")
    parser.add_argument("--cold", action="store_true", help="also time a first run, which compiles")
    parser.add_argument("--repeats", type=count, default=3, help="runs of OpenSees (3)")
    parser.add_argument("--mesh-size", type=positive, help="in mm, in place of the default")
    options = parser.parse_args(arguments)
    if unknown := [name for name in options.joint if name not in JOINTS]:
        parser.error(f"unknown joint {unknown[0]!r}; choose from {', '.join(JOINTS)}")
    return options


def compare(
    solve: TimedSolve, setting: Setting, repeats: int, search: str | None = None
) -> Comparison:
    """Mean times. The programs take turns, so that both meet the same state of the machine."""
    base, trial, joint = solve.session.model, solve.state.step.trial, solve.session.joint
    end_rotation = base.ends[0].stub_motion(trial.displacement)[1:]
    assert base.ground is not None
    ours = Answer(
        base.ground.anchor_tensions(trial) / 1e3, end_rotation * 1e3, solve.build_and_solve
    )
    model = export(base, to_model(joint.loads[0]), trial.displacement)
    if search:
        setting = tune(model, ours, setting, any_laws=search != _SAME)
    solves = timed_solves(joint)
    our_times, their_times = [], []
    for _ in range(repeats):
        theirs = run_opensees(model, setting, _TIMEOUT)
        their_times.append(theirs.seconds)
        our_times += [run.build_and_solve for run in islice(solves, _RUNS_IN_A_TURN)]
    return Comparison(
        setting, replace(ours, seconds=mean(our_times)), replace(theirs, seconds=mean(their_times))
    )


def _print_answers(name: str, comparison: Comparison) -> None:
    ours, theirs = comparison.ours, comparison.theirs
    print(f"\n{name}. OpenSees's setting: {comparison.setting}")
    rows = [
        [program, _listed(answer.anchor_forces, 1), _listed(answer.end_rotation, 2)]
        for program, answer in (("cbfem", ours), ("OpenSees", theirs))
    ]
    rows.append(
        [
            "difference",
            f"{ours.force_difference(theirs):.1%} (limit {FORCE_TOLERANCE:.0%})",
            f"{ours.rotation_difference(theirs):.1%} (limit {ROTATION_TOLERANCE:.0%})",
        ]
    )
    print_table(["", "Anchor forces, kN", "Stub's top about y and z, mrad"], rows)
    if not ours.agrees_with(theirs):
        print("The answers DISAGREE, so their times cannot be compared.")


def _listed(values: Floats, digits: int) -> str:
    return ", ".join(f"{value:z.{digits}f}" for value in values)


def _print_times(
    solves: dict[str, TimedSolve], comparisons: list[tuple[str, str, Comparison]]
) -> None:
    print("Mean CPU seconds to build and solve the model on one thread, without imports or meshing")
    rows = [
        [
            name,
            f"{solves[name].session.mesh.elements:,}",
            laws,
            f"{both.theirs.seconds:.2f}",
            f"{both.ours.seconds:.3f}",
            f"{both.theirs.seconds / both.ours.seconds:.1f}",
        ]
        for name, laws, both in comparisons
    ]
    print_table(
        ["Joint", "Shells", "Laws", "OpenSees", "cbfem", "Ratio"],
        rows,
    )


def _print_phases(solves: dict[str, TimedSolve]) -> None:
    print("cbfem's CPU milliseconds by phase, in its quickest run")
    rows = [
        [name, *(f"{1e3 * solve.phases[phase]:.0f}" for phase in PHASES)]
        for name, solve in solves.items()
    ]
    print_table(["Joint", *PHASES], rows)


def _print_command(repeats: int, cold: bool) -> None:
    command = ["-m", "cbfem", "check", str(REFERENCE.relative_to(ROOT)), "--margin", "none"]
    warm = (run_python(command, _TIMEOUT) for _ in range(repeats))
    runs: dict[str, Finished] = {"warm": min(warm, key=lambda run: run.wall_seconds)}
    if cold:
        with TemporaryDirectory() as empty:
            runs["first, compiling"] = run_python(command, _TIMEOUT, {"NUMBA_CACHE_DIR": empty})
    print(f"The whole command: python {' '.join(command)}")
    rows = [
        [name, f"{run.wall_seconds:.2f}", f"{run.cpu_seconds:.2f}", f"{run.megabytes:.0f}"]
        for name, run in runs.items()
    ]
    print_table(["Run", "Wall, s", "CPU, s", "Peak memory, MB"], rows)
