"""The page: panels that show the editor's state, and pass the user's edits to it."""

from pathlib import Path

from nicegui import ui

from cbfem.server.editor import Editor
from cbfem.server.page import gallery
from cbfem.server.page.checks import Checks
from cbfem.server.page.inputs import Inputs
from cbfem.server.page.toolbar import Toolbar
from cbfem.server.page.verdict import Verdict
from cbfem.server.page.views import Views

_STYLE = Path(__file__).with_name("page.css")


def register(editor: Editor) -> None:
    """Every tab shows the same editor, so a reload loses nothing."""
    gallery.register()

    @ui.page("/")
    def page() -> None:
        ui.add_css(_STYLE.read_text(encoding="utf-8"))
        ui.colors(primary="#1f5fa8", negative="#b3261e")
        toolbar = Toolbar(editor)
        with ui.element().classes("panes"):
            inputs = Inputs(editor)
            with ui.element("section").classes("results"):
                verdict, views = Verdict(editor), Views(editor)
                checks = Checks(editor, on_pick=views.point_at)

        def refresh() -> None:
            with client:
                for panel in (toolbar, inputs, verdict, checks, views):
                    panel.refresh()

        client = ui.context.client
        editor.listeners.append(refresh)
        client.on_delete(lambda: editor.listeners.remove(refresh))
        refresh()
        if not editor.text:
            gallery.choose(editor)
