"""Results for people: terminal tables, plots, the HTML report and the 3D view.

Importing this package is quick: each function loads what it needs when it is called.
"""

import os
from collections.abc import Sequence
from typing import TYPE_CHECKING, Literal

if TYPE_CHECKING:
    from cbfem.joints import Joint, Load
    from cbfem.results import Record

Show = Literal["geometry", "mesh", "stress", "strain", "pressure", "displacement"]


def write_report(
    result: "Record",
    path: str | os.PathLike[str],
    *,
    joint_text: str | None = None,
    loads: "Sequence[Load] | None" = None,
    short: bool = False,
) -> None:
    """Write the result of any analysis but a sweep, or of a project, as one offline HTML file.

    The report ends with the joint as solved. `joint_text`, the file as written, is shown too.
    `loads` is the table from `read_loads` that was solved: the report then says where it came
    from. `short` gives a form of two pages.
    """
    from cbfem.report.document import write

    write(result, path, joint_text, loads, short)


def write_plot(result: object, path: str | os.PathLike[str]) -> None:
    """Write the plot of any analysis's result as PNG, SVG or PDF, by the suffix of `path`."""
    from cbfem.report.plots import write

    write(result, path)


def view(
    joint_or_result: "Joint | Record",
    *,
    show: Show | None = None,
    case: str | int | None = None,
    screenshot: str | os.PathLike[str] | None = None,
) -> None:
    """Show the joint in a 3D window, or write the picture to `screenshot`. Needs pyvista.

    By default a joint shows its geometry and a result its stress. `case` is a load's name or its
    number from 1; by default, the governing one.
    """
    from cbfem.report.window import open_view

    open_view(joint_or_result, show, case, screenshot)
