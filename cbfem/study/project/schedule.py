"""A project's schedule as CSV."""

import os

from cbfem.files.atomic import write_atomically
from cbfem.files.result_files import csv_line
from cbfem.study.project.result import ProjectResult

_OF_SUPPORT = ("status", "utilisation", "governing", "part", "case", "cases")


def write_schedule(result: ProjectResult, path: str | os.PathLike[str]) -> None:
    """A row for each support of the table, whether a base takes it or not."""
    header = ["support", "joint", *_OF_SUPPORT, "cost", "unchecked", "errors"]
    rows = [
        {name: getattr(support, name) for name in _OF_SUPPORT}
        | {"support": support.name, "joint": base.joint, "cost": base.cost}
        | {"unchecked": " ".join(support.unchecked)}
        | {"errors": " ".join(filter(None, (base.error, *support.errors)))}
        for base in result.bases
        for support in base.supports
    ]
    open_rows = [(name, "No base takes it.") for name in result.unassigned]
    open_rows += [("", error) for error in result.errors]
    rows += [{"support": name, "status": "undecided", "errors": why} for name, why in open_rows]
    lines = [csv_line(header), *(csv_line(map(row.get, header)) for row in rows)]
    write_atomically(path, "".join(lines))
