"""The list of commands, and the parsing of a command line."""

from collections.abc import Callable, Sequence
from typing import Annotated, Any

import typer

from cbfem.cli import analyses, design, reference, serve, sweep, view
from cbfem.cli.exits import BAD_INPUT, DONE
from cbfem.cli.options import with_groups
from cbfem.cli.streams import library_notes, note, show
from cbfem.version import __version__

_COMMANDS: dict[str, Callable[..., int]] = {
    "new": reference.new,
    "check": analyses.check,
    "resistance": analyses.resistance,
    "stiffness": analyses.stiffness,
    "interaction": analyses.interaction,
    "buckling": analyses.buckling,
    "compare": analyses.compare,
    "design": design.design,
    "sweep": sweep.sweep,
    "view": view.view,
    "serve": serve.serve,
    "dxf": design.dxf,
    "list": reference.list_known,
    "schema": reference.schema,
}


def run(arguments: Sequence[str]) -> int:
    """Not typer's own main loop, which exits with 1 for reasons other than a failing check."""
    command = typer.main.get_command(build_app())
    try:
        with library_notes(), command.make_context("cbfem", list(arguments)) as context:
            return int(command.invoke(context))
    except typer.Exit as finished:
        return finished.exit_code
    except BrokenPipeError:
        if not {"-h", "--help"}.intersection(arguments):
            raise
        show("\n")  # Lets go of the pipe that the help went to.
        return DONE
    except Exception as error:
        # The class of usage errors has no public name that holds across typer's versions.
        if not hasattr(error, "format_message"):
            raise
        _explain_usage(error)
        return BAD_INPUT


def build_app() -> typer.Typer:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 100},
        epilog="Exit status: 0 done, and every check passes; 1 a check fails; 2 bad input; "
        "3 undecided.",
    )
    app.callback(invoke_without_command=True)(_start)
    for name, function in _COMMANDS.items():
        app.command(name)(with_groups(function))
    return app


def _start(
    context: typer.Context,
    version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
) -> None:
    """Steel column bases and joints by the component-based finite element method.

    Start with `cbfem new > base.toml`, then `cbfem check base.toml`.
    """
    if version:
        show(f"cbfem {__version__}\n")
        raise typer.Exit(DONE)
    if context.invoked_subcommand is None:
        note(context.get_help())
        raise typer.Exit(BAD_INPUT)


def _explain_usage(error: Any) -> None:
    context = getattr(error, "ctx", None)
    command = "cbfem" if context is None else context.command_path
    note(f"Error: {error.format_message()}\nSee `{command} --help`.")
