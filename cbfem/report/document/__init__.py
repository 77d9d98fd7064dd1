"""The HTML report: one file that needs no network."""

import os
from typing import Any

from cbfem import results
from cbfem.errors import InputError
from cbfem.files.atomic import require_writable, write_atomically
from cbfem.report.document import analyses, check, joint, project
from cbfem.report.document.pages import Writer, page
from cbfem.report.figures.paper import own_settings
from cbfem.report.units import Units
from cbfem.study.project.result import ProjectResult


def write(
    result: Any, path: str | os.PathLike[str], joint_text: str | None, loads: Any, short: bool
) -> None:
    if not isinstance(result, results.Document):
        raise InputError(
            f"A {type(result).__name__} has no report. Give the result of an analysis, "
            "such as cbfem.check(joint)."
        )
    if not isinstance(result, ProjectResult) and getattr(result, "joint", None) is None:
        raise InputError("A report is of one joint, and this result has none. Write a plot.")
    require_writable(path)
    write_atomically(path, _html(result, joint_text, loads, short))


@own_settings()
def _html(result: Any, joint_text: str | None, loads: Any, short: bool) -> str:
    if isinstance(result, ProjectResult):
        sections = project.sections(result, joint_text, short)
        return page(result, result.project.title, "Project", "Check", sections, short)
    writer = Writer(Units.of(result.joint))
    if isinstance(result, results.CheckResult):
        kind = "Check"
        sections = (check.short_form if short else check.sections)(writer, result, loads)
    else:
        kind = analyses.KINDS[type(result)]
        sections = analyses.sections(writer, result, loads, short)
    if not short:
        sections.append(joint.file_section(writer, result, joint_text))
    sections.append(writer.section("signatures", "Signatures", "signatures"))
    return page(result, result.joint.title, joint.subject(result.joint), kind, sections, short)
