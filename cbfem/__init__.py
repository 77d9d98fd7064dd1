"""Steel column bases and joints by the component-based finite element method.

    joint = cbfem.read("base.toml")
    result = cbfem.check(joint)

Only the names listed here are public. Each is imported on first use, so that starting is quick.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cbfem.errors import InputError
from cbfem.version import __version__

if TYPE_CHECKING:
    from cbfem.analysis.buckling import buckling
    from cbfem.analysis.compare import compare
    from cbfem.analysis.interaction import interaction
    from cbfem.analysis.resistance import resistance
    from cbfem.analysis.stiffness import stiffness
    from cbfem.files.dxf.workshop import write_dxf
    from cbfem.files.joint_file import read_joint as read
    from cbfem.files.load_table import read_loads
    from cbfem.files.project_file import read_project
    from cbfem.joints import Joint, Load
    from cbfem.report import view, write_plot, write_report
    from cbfem.study.dispatch import check, find_design
    from cbfem.study.run import sweep
    from cbfem.templates import text as new

__all__ = [
    "InputError",
    "Joint",
    "Load",
    "__version__",
    "buckling",
    "check",
    "compare",
    "find_design",
    "interaction",
    "new",
    "read",
    "read_loads",
    "read_project",
    "resistance",
    "stiffness",
    "sweep",
    "view",
    "write_dxf",
    "write_plot",
    "write_report",
]

_HOMES = {
    "Joint": "joints:Joint",
    "Load": "joints:Load",
    "buckling": "analysis.buckling:buckling",
    "check": "study.dispatch:check",
    "compare": "analysis.compare:compare",
    "find_design": "study.dispatch:find_design",
    "interaction": "analysis.interaction:interaction",
    "new": "templates:text",
    "read": "files.joint_file:read_joint",
    "read_loads": "files.load_table:read_loads",
    "read_project": "files.project_file:read_project",
    "resistance": "analysis.resistance:resistance",
    "stiffness": "analysis.stiffness:stiffness",
    "sweep": "study.run:sweep",
    "view": "report:view",
    "write_dxf": "files.dxf.workshop:write_dxf",
    "write_plot": "report:write_plot",
    "write_report": "report:write_report",
}


def __getattr__(name: str) -> Any:
    if name not in _HOMES:
        raise AttributeError(f"module 'cbfem' has no attribute {name!r}")
    module, attribute = _HOMES[name].split(":")
    return getattr(import_module(f"cbfem.{module}"), attribute)


def __dir__() -> list[str]:
    return list(__all__)
