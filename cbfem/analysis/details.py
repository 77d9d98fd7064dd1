"""The fields of single load cases, for pictures and result files.

A result keeps no fields, so that thousands of cases fit in memory. They are solved again here,
which gives exactly the same numbers.
"""

from dataclasses import dataclass
from typing import Any

from shapely.geometry.base import BaseGeometry

from cbfem.analysis.cases import one_thread
from cbfem.analysis.loading import solve_case
from cbfem.analysis.records import case_result
from cbfem.analysis.session import Session
from cbfem.analysis.verdicts import case_named, deciding_case
from cbfem.errors import InputError
from cbfem.joints import Joint, Load
from cbfem.model.fields import Fields
from cbfem.results import CaseResult, CheckResult


@dataclass(frozen=True)
class Details:
    case: CaseResult
    fields: Fields
    breakout_areas: list[tuple[str, BaseGeometry]]
    """The id and the body in plan of each concrete check that has one."""


class Inspector:
    """Meshes the joint once, for any number of cases."""

    def __init__(self, joint: Joint | Session) -> None:
        with one_thread():
            self._session = joint if isinstance(joint, Session) else Session(joint)
        self.assembly = self._session.assembly
        self.shells = self._session.model.steelwork.mesh

    def details(self, case: CaseResult | Load) -> Details:
        load = case if isinstance(case, Load) else Load(name=case.name, **case.load.to_dict())
        with one_thread():
            session = self._session.for_load(load)
            state = solve_case(session, load)
            return Details(
                case_result(session, load, state),
                session.model.fields(state.step.trial),
                session.checker.breakout_areas(state.on_concrete),
            )


def pyvista_mesh(result: CheckResult, case: str | int | None) -> Any:
    pyvista, load = (
        import_pyvista(),
        deciding_case(result.cases) if case is None else case_named(result.cases, case),
    )
    fields = Inspector(result.joint).details(load).fields
    shells = fields.mesh
    mesh = pyvista.UnstructuredGrid({pyvista.CellType.QUAD: shells.quads}, shells.nodes)
    mesh.point_data.update(fields.of_nodes())
    mesh.cell_data.update(fields.of_quads())
    mesh.user_dict["plate_names"] = list(shells.plate_names)
    mesh.set_active_scalars("von_mises")
    return mesh


def import_pyvista() -> Any:
    try:
        import pyvista
    except ImportError:
        raise InputError(
            "The 3D view needs pyvista. Install cbfem with its `view` extra, "
            "or run: pip install pyvista"
        ) from None
    return pyvista
