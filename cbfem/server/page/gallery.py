"""The templates and the folder's files, to start from."""

from functools import cache, partial

from fastapi import HTTPException, Response
from nicegui import app, ui

from cbfem import templates
from cbfem.errors import InputError
from cbfem.files.joint_file import joint_in
from cbfem.report.drawings import drawing_svg
from cbfem.server.editor import Editor
from cbfem.server.page.widgets import button, dialog
from cbfem.server.pictures import in_background


def register() -> None:
    @app.get("/templates/{name}.svg")
    async def thumbnail(name: str) -> Response:
        if name not in templates.names():
            raise HTTPException(404)
        return Response(await in_background(_thumbnail, name), media_type="image/svg+xml")


@cache
def _thumbnail(name: str) -> str:
    return drawing_svg(joint_in(templates.text(name)))


def choose(editor: Editor) -> None:
    def start_from(name: str) -> None:
        window.close()
        editor.begin(templates.text(name))

    def open_file(name: str) -> None:
        try:
            editor.open(name)
            window.close()
        except InputError as error:
            message.text = str(error)

    with dialog("Start from a template", "wide") as window:
        if names := editor.folder.names():
            with ui.element().classes("files"):
                ui.label("Or open a file of this folder:")
                for name in names:
                    button(name, partial(open_file, name))
        message = ui.label().classes("problem")
        with ui.element().classes("gallery"):
            for name, description in templates.names().items():
                with ui.element("button").on("click", partial(start_from, name)):
                    ui.element("img").props(f'src="/templates/{name}.svg" alt="" loading=lazy')
                    ui.label(name).classes("name")
                    ui.label(description).classes("quiet")
