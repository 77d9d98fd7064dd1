"""The command that shows a joint in 3D."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TYPE_CHECKING, Annotated, cast, get_args

import cbfem
from cbfem.cli.exits import DONE
from cbfem.cli.inputs import naming, read_joint, read_loads
from cbfem.cli.options import JointOptions, LoadOptions, Text, text_option
from cbfem.cli.outputs import require_output
from cbfem.cli.streams import note
from cbfem.errors import InputError
from cbfem.report import Show

if TYPE_CHECKING:
    from cbfem.joints import Joint, Load

_SHOWS = ", ".join(get_args(Show))


def view(
    joint: JointOptions,
    loads: LoadOptions,
    show: Annotated[Text, text_option("--show", "WHAT", f"One of {_SHOWS}.")] = None,
    screenshot: Annotated[
        Text, text_option("--screenshot", "F.png", "Write a picture, and open no window.")
    ] = None,
) -> int:
    """Show the geometry, the mesh or a result in 3D."""
    case = loads.cases[0] if loads.cases else None
    if len(loads.cases or ()) > 1:
        raise InputError("--case is given twice, and a view shows one load case.")
    if show is None:
        show = "geometry" if case is None and loads.table is None else "stress"
    if show.lower() not in get_args(Show):
        raise InputError(f"--show is {show!r}. Give one of {_SHOWS}.")
    require_output("--screenshot", screenshot, [joint.path, loads.table])
    described = read_joint(joint)
    if table := read_loads(described, joint.path, replace(loads, cases=None)):
        described = _with_loads(described, table)
    with naming(joint.path):
        cbfem.view(described, show=cast(Show, show.lower()), case=case, screenshot=screenshot)
    if screenshot is not None:
        note(f"Wrote {screenshot}")
    return DONE


def _with_loads(joint: "Joint", table: "Sequence[Load]") -> "Joint":
    from cbfem.analysis.loads import named_loads, table_warnings

    for warning in table_warnings(joint, table):
        note(f"Warning: {warning}")
    return joint.model_copy(update={"loads": tuple(named_loads(joint, table))})
