"""What the solver's process does. The server only names these, so their imports are late."""

import tempfile
from collections.abc import Callable
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import cbfem
from cbfem.files.joint_file import joint_in
from cbfem.joints import Joint
from cbfem.results import CaseResult, CheckResult, Margin

if TYPE_CHECKING:
    from cbfem.model.fields import Fields
    from cbfem.study.design.result import DesignResult

Progress = Callable[[int, int], None]


def warm_up(progress: Progress) -> None:
    """Load the mesher and the compiled kernels, by solving a coarse joint."""
    check(progress, joint_in(cbfem.new()).replace({"mesh.size": 40}), "none")


def check(progress: Progress, joint: Joint, margin: Margin) -> CheckResult:
    from cbfem.analysis.check import check_on
    from cbfem.server.warm import session_for

    def on_state() -> None:
        if margin != "none":
            progress(0, 0)

    session = session_for(without_loads(joint), on_state)
    result = check_on(session, joint.loads, margin, 1, progress)
    # Without `_mesh_of`, which would make the server import the solver.
    return replace(result, joint=joint, _mesh_of=None)


def fields(progress: Progress, joint: Joint, case: CaseResult) -> "Fields":
    from cbfem.analysis.details import Inspector
    from cbfem.server.warm import session_for

    return Inspector(session_for(without_loads(joint))).details(case).fields


def report(progress: Progress, joint: Joint, text: str) -> bytes:
    result = check(progress, joint, "governing")
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "report.html")
        cbfem.write_report(result, path, joint_text=text)
        return path.read_bytes()


def design(progress: Progress, joint: Joint, vary: list[str], target: float) -> "DesignResult":
    from cbfem.study.values import parse_vary

    values = dict(map(parse_vary, vary))
    result = cbfem.find_design(joint, vary=values, target=target, jobs=None, progress=progress)
    return replace(result, check=None)


def without_loads(joint: Joint) -> Joint:
    return joint.model_copy(update={"loads": ()})
