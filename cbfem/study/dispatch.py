"""The public functions that take a joint or a project."""

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, overload

from cbfem.analysis.cases import Progress
from cbfem.analysis.check import check as check_joint
from cbfem.analysis.loads import Loads
from cbfem.errors import InputError
from cbfem.files.project_file import Project
from cbfem.joints import Joint
from cbfem.results import CheckResult, Margin

if TYPE_CHECKING:
    from cbfem.study.design.result import DesignResult
    from cbfem.study.project.result import ProjectResult


@overload
def check(
    joint: Joint,
    loads: Loads = None,
    *,
    margin: Margin = "none",
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> CheckResult: ...
@overload
def check(
    joint: Project,
    *,
    margin: Margin = "none",
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> "ProjectResult": ...
def check(
    joint: Joint | Project,
    loads: Loads = None,
    *,
    margin: Margin = "none",
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> "CheckResult | ProjectResult":
    """Solve the joint under each load, or under its own loads, and make every check.

    A project's bases are checked under the reactions of their supports. `margin` says which cases
    get a `resistance_factor`: the "governing" one, "all" or "none". `jobs` is the number of
    processes; None uses every core where that pays. `progress` is called with the number of cases
    done and their total.
    """
    if not isinstance(joint, Project):
        return check_joint(joint, loads, margin=margin, jobs=jobs, progress=progress)
    from cbfem.study.project.run import check_project

    _refuse_loads(loads)
    return check_project(joint, margin, jobs, progress)


@overload
def find_design(
    joint: Joint,
    loads: Loads = None,
    *,
    vary: Mapping[str, object] | None = None,
    target: float = 1.0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> "DesignResult": ...
@overload
def find_design(
    joint: Project,
    *,
    vary: Mapping[str, object] | None = None,
    target: float = 1.0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> "ProjectResult": ...
def find_design(
    joint: Joint | Project,
    loads: Loads = None,
    *,
    vary: Mapping[str, object] | None = None,
    target: float = 1.0,
    jobs: int | None = 1,
    scheduler: str | None = None,
    progress: Progress | None = None,
) -> "DesignResult | ProjectResult":
    """The cheapest variant that passes every load case with a utilisation of at most `target`.

    Of a project, each joint file is designed for all its supports. `vary` gives values by dotted
    key, as for `sweep`. By default the plate's thickness and size, the anchors or bolts and the
    welds take the stock sizes near the joint's own. `jobs` is the number of processes (None for
    all cores), `scheduler` the address of a Dask cluster, and `progress` is called with the
    variants that are settled and their total.
    """
    from cbfem.study.design.run import Brief, design_joint

    brief = Brief(vary, target, jobs, scheduler, progress or (lambda done, total: None))
    if not isinstance(joint, Project):
        return design_joint(joint, loads, brief)
    from cbfem.study.project.design import design_project

    _refuse_loads(loads)
    return design_project(joint, brief)


def _refuse_loads(loads: Any) -> None:
    if loads is not None:
        raise InputError("a project names its own table of loads, as reactions.table.")
