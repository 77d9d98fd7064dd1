"""The command that opens the editor in the browser."""

from importlib.util import find_spec
from typing import Annotated

from typer import Argument, Option

from cbfem.cli.exits import DONE
from cbfem.cli.streams import note, show
from cbfem.errors import InputError


def serve(
    joint: Annotated[
        str | None,
        Argument(metavar="[JOINT]", help="A joint file in this folder.", show_default=False),
    ] = None,
    port: Annotated[
        int,
        Option("--port", metavar="N", min=0, max=65535, help="The port; 0 takes a free one."),
    ] = 0,
    no_browser: Annotated[bool, Option("--no-browser", help="Only print the address.")] = False,
) -> int:
    """Edit a joint in the browser, and see its drawing and its verdict follow."""
    if find_spec("nicegui") is None:
        raise InputError(
            "The editor needs NiceGUI. Install cbfem with its `serve` extra, "
            "or run: pip install nicegui"
        )
    import webbrowser
    from threading import Thread

    from cbfem.server.app import run

    def announce(address: str) -> None:
        show(f"{address}\n")
        note("The editor is at this address. Stop it with Ctrl-C.")
        if not no_browser:
            Thread(target=webbrowser.open, args=(address,), daemon=True).start()

    run(joint, port, announce)
    return DONE
