"""Results as text for a terminal."""

from cbfem import results
from cbfem.report.terminal.buckling import show_buckling
from cbfem.report.terminal.check import show_check
from cbfem.report.terminal.compare import show_compare
from cbfem.report.terminal.design import show_design
from cbfem.report.terminal.page import Page
from cbfem.report.terminal.project import show_project
from cbfem.report.terminal.resistance import show_interaction, show_resistance
from cbfem.report.terminal.stiffness import show_stiffness
from cbfem.report.terminal.sweep import show_sweep
from cbfem.report.units import Units
from cbfem.study.design.result import DesignResult
from cbfem.study.project.result import ProjectResult
from cbfem.study.result import SweepResult


def render(result: results.Document, width: int = 100, terminal: bool = False) -> str:
    """The result of any analysis, with its finding on the first line."""
    shown = result.check if isinstance(result, DesignResult) else result
    page = Page(width, terminal, Units.of(getattr(shown, "joint", None)).system)
    match result:
        case results.CheckResult():
            show_check(page, result)
        case results.ResistanceResult():
            show_resistance(page, result)
        case results.StiffnessResult():
            show_stiffness(page, result)
        case results.InteractionResult():
            show_interaction(page, result)
        case results.BucklingResult():
            show_buckling(page, result)
        case results.CompareResult():
            show_compare(page, result)
        case SweepResult():
            show_sweep(page, result)
        case DesignResult():
            show_design(page, result)
        case ProjectResult():
            show_project(page, result)
    return page.text()
