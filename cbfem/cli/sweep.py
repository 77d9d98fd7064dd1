"""The command that runs many variants of a joint."""

from typing import Annotated

from typer import Option

import cbfem
from cbfem.cli.exits import status_of
from cbfem.cli.inputs import read_joint, read_loads, values_by_key
from cbfem.cli.options import (
    AsJson,
    Hold,
    Jobs,
    JointOptions,
    LoadOptions,
    Plot,
    Scheduler,
    Text,
    Vary,
    text_option,
)
from cbfem.cli.outputs import Outputs, require_output
from cbfem.cli.streams import note, progress_bar


def sweep(
    source: JointOptions,
    loads: LoadOptions,
    vary: Vary = None,
    variants: Annotated[
        Text, text_option("--variants", "TABLE", "A table with a column for each key.")
    ] = None,
    samples: Annotated[
        int | None, text_option("--samples", "N", "Draw a Latin hypercube in place of the grid.")
    ] = None,
    seed: Annotated[int, Option("--seed", metavar="S", help="The hypercube's seed.")] = 0,
    analysis: Annotated[
        str, Option("--analysis", metavar="A", help="check, resistance or stiffness.")
    ] = "check",
    hold: Hold = None,
    per_variant: Annotated[
        bool, Option("--per-variant", help="One row for each variant: its worst load case.")
    ] = False,
    out: Annotated[
        Text, text_option("--out", "F.csv", "Write rows as they finish, and resume from them.")
    ] = None,
    plot: Plot = None,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> int:
    """Run an analysis on many variants of a joint."""
    inputs = [source.path, loads.table, variants]
    require_output("--out", out, inputs, (".csv",))
    outputs = Outputs(inputs, as_json, plot=plot)
    values, joint = values_by_key(vary or []), read_joint(source)
    cases = read_loads(joint, source.path, loads)
    with progress_bar("Variants") as progress:
        result = cbfem.sweep(
            joint,
            values or None,
            variants=variants,
            samples=samples,
            seed=seed,
            analysis=analysis,
            loads=cases,
            hold=hold,
            per_variant=per_variant,
            out=out,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    status = outputs.deliver(result, status_of(row["status"] for row in result.rows))
    if out is not None:
        note(f"Wrote {out}")
    return status
