"""Design each joint file of a project for all the supports that have it."""

from dataclasses import replace

from cbfem.errors import InputError
from cbfem.files.project_file import Project
from cbfem.study.design.result import DesignResult
from cbfem.study.design.run import Brief, design_joint
from cbfem.study.project.result import BaseResult, ProjectResult
from cbfem.study.project.run import base_result, check_base, project_result
from cbfem.study.project.supports import LoadedBase, assign, joined


def design_project(project: Project, brief: Brief) -> ProjectResult:
    """A base for which nothing passes is checked as it was given, and cannot pass."""
    assignment = assign(project)
    by_file: dict[object, list[int]] = {}
    for index, base in enumerate(assignment.bases):
        by_file.setdefault(project.file(base.file).resolve(), []).append(index)
    results: dict[int, BaseResult] = {}
    for indices in by_file.values():
        alike = [assignment.bases[index] for index in indices]
        results.update(zip(indices, _design_alike(alike, brief), strict=True))
    return project_result(project, assignment, [results[index] for index in sorted(results)])


def _design_alike(bases: list[LoadedBase], brief: Brief) -> list[BaseResult]:
    joint, loads = bases[0].joint, joined([each for base in bases for each in base.supports])
    if joint is None or not loads:
        return [base_result(base, None) for base in bases]
    try:
        design = design_joint(joint, loads, brief)
    except InputError as error:
        return [base_result(replace(base, error=f"{base.file}: {error}"), None) for base in bases]
    return [_designed(base, design, brief, is_alone=len(bases) == 1) for base in bases]


def _designed(base: LoadedBase, design: DesignResult, brief: Brief, is_alone: bool) -> BaseResult:
    base = replace(base, joint=design.joint or base.joint)
    if design.status == "found" and is_alone:
        return replace(base_result(base, design.check), design=design)
    result = check_base(base, "none", brief.jobs, brief.progress)
    misses_target = design.status == "none" and result.status == "pass"
    return replace(result, design=design, status="undecided" if misses_target else result.status)
