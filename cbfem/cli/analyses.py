"""The commands that analyse one joint."""

from typing import Annotated, Any, cast

from typer import Option

import cbfem
from cbfem.cli import inputs
from cbfem.cli.exits import BY_VERDICT, status_of
from cbfem.cli.options import (
    Hold,
    JointOptions,
    LoadOptions,
    RunOptions,
    Short,
    Text,
    text_option,
)
from cbfem.cli.outputs import Outputs
from cbfem.cli.streams import progress_bar
from cbfem.errors import InputError
from cbfem.files.project_file import is_project
from cbfem.results import CheckResult, InteractionResult, Margin


def check(
    joint: JointOptions,
    loads: LoadOptions,
    run: RunOptions,
    margin: Annotated[
        str,
        Option(
            "--margin",
            metavar="WHICH",
            help="The cases that get a factor to resistance: governing, all or none.",
        ),
    ] = "governing",
    csv: Annotated[
        Text, text_option("--csv", "F.csv", "Write a row for each load case or support.")
    ] = None,
    vtu: Annotated[Text, text_option("--vtu", "DIR", "Write each case's fields.")] = None,
    short: Short = False,
) -> int:
    """Solve each load case of a joint or a project, and make every check."""
    if is_project(joint.path):
        if run.plot is not None or vtu is not None:
            raise InputError(f"{joint.path}: --plot and --vtu are for one joint, not a project.")
        project = inputs.read_project(joint, loads)
        files = [joint.path, *map(str, project.files)]
        outputs = Outputs(files, run.as_json, short, csv=csv, report=run.report)
        with progress_bar("Check") as progress:
            result = cbfem.check(
                project, margin=cast(Margin, margin), jobs=run.jobs, progress=progress
            )
        return outputs.deliver(result, BY_VERDICT[result.status], inputs.joint_text(joint))
    paths = {"csv": csv, "report": run.report, "plot": run.plot, "vtu": vtu}
    outputs = Outputs([joint.path, loads.table], run.as_json, short, **paths)
    return _analyse("check", joint, loads, outputs, jobs=run.jobs, margin=margin)


def resistance(joint: JointOptions, loads: LoadOptions, run: RunOptions, hold: Hold = None) -> int:
    """The factor on each load at which the first check reaches 1."""
    return _plotted("resistance", joint, loads, run, hold=hold)


def stiffness(joint: JointOptions, loads: LoadOptions, run: RunOptions, hold: Hold = None) -> int:
    """The moment-rotation curve, S_j,ini, S_j,s and the class."""
    return _plotted("stiffness", joint, loads, run, hold=hold)


def compare(joint: JointOptions, loads: LoadOptions, run: RunOptions, hold: Hold = None) -> int:
    """Resistance and stiffness beside the component method's."""
    return _plotted("compare", joint, loads, run, hold=hold)


def interaction(
    joint: JointOptions,
    loads: LoadOptions,
    run: RunOptions,
    plane: Annotated[str, Option("--plane", metavar="PLANE", help="N-My, N-Mz or My-Mz.")] = "N-My",
    axial_force: Annotated[
        Text,
        text_option("--axial-force", "KN", "N for My-Mz, in kN or with a unit such as kip."),
    ] = None,
    points: Annotated[
        int | None,
        text_option("--points", "N", "Points round the diagram; else it refines itself."),
    ] = None,
    component_method: Annotated[
        bool, Option("--component-method", help="Add the component method's diagram.")
    ] = False,
) -> int:
    """The closed diagram of resistance to two load components."""
    return _plotted(
        "interaction",
        joint,
        loads,
        run,
        plane=plane,
        axial_force=axial_force,
        points=points,
        component_method=component_method,
    )


def buckling(
    joint: JointOptions,
    loads: LoadOptions,
    run: RunOptions,
    modes: Annotated[int, Option("--modes", metavar="N", help="Modes for each load case.")] = 3,
) -> int:
    """The factors on each load at which plates buckle elastically."""
    return _plotted("buckling", joint, loads, run, modes=modes)


def _plotted(
    name: str, joint: JointOptions, loads: LoadOptions, run: RunOptions, **options: Any
) -> int:
    outputs = Outputs([joint.path, loads.table], run.as_json, report=run.report, plot=run.plot)
    return _analyse(name, joint, loads, outputs, jobs=run.jobs, **options)


def _analyse(
    name: str, source: JointOptions, loads: LoadOptions, outputs: Outputs, **options: Any
) -> int:
    joint, text = inputs.read_joint(source), inputs.joint_text(source)
    cases = inputs.read_loads(joint, source.path, loads)
    with inputs.naming(source.path), progress_bar(name.capitalize()) as progress:
        result = getattr(cbfem, name)(joint, cases, progress=progress, **options)
    return outputs.deliver(result, _exit_status(result), text, cases)


def _exit_status(result: Any) -> int:
    if isinstance(result, CheckResult):
        return BY_VERDICT[result.status]
    answers = result.points if isinstance(result, InteractionResult) else result.cases
    return status_of(answer.status for answer in answers)
