"""The web server: one editor, on the loopback address, behind the guard."""

import signal
import socket
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path

import uvicorn
from fastapi import FastAPI
from nicegui import app, ui

from cbfem.errors import InputError
from cbfem.server import page
from cbfem.server.editor import Editor
from cbfem.server.folder import Folder
from cbfem.server.guard import HOST, Guard

_RECONNECT_SECONDS = 30.0
"""A busy machine must not cost the page its connection."""


def run(joint: str | None, port: int, announce: Callable[[str], None]) -> None:
    """Serve the working folder until interrupted. `announce` gets the address with its token."""
    editor = Editor(Folder(Path.cwd()))
    if joint is not None:
        editor.open(joint)
    with _listener(port) as listener, closing(editor):
        site = FastAPI(openapi_url=None)
        guard = Guard(site, listener.getsockname()[1])
        page.register(editor)
        app.on_startup(editor.start)
        app.on_startup(lambda: announce(guard.address))
        app.on_shutdown(editor.close)
        ui.run_with(
            site,
            title="cbfem",
            tailwind=False,
            binding_refresh_interval=None,
            reconnect_timeout=_RECONNECT_SECONDS,
            gzip_middleware_factory=None,
            show_welcome_message=False,
        )
        config = uvicorn.Config(
            guard, log_level="error", ws="wsproto", proxy_headers=False, timeout_graceful_shutdown=2
        )
        # Uvicorn raises the signal again once it has stopped, which would skip all cleaning up.
        signal.signal(signal.SIGTERM, signal.default_int_handler)
        with suppress(KeyboardInterrupt):
            uvicorn.Server(config).run([listener])


def _listener(port: int) -> socket.socket:
    try:
        listener = socket.create_server((HOST, port))
    except OSError:
        raise InputError(
            f"--port {port} is in use or not allowed. Give another, or leave it out."
        ) from None
    # Else each small message waits some 40 ms for the answer to the one before.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener
