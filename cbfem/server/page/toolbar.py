"""The file's name and the buttons."""

from collections.abc import Callable
from functools import partial
from pathlib import PurePath

from nicegui import ui

from cbfem.errors import InputError
from cbfem.joints import Joint
from cbfem.server import jobs
from cbfem.server.editor import Editor
from cbfem.server.page import gallery
from cbfem.server.page.design import DesignDialog
from cbfem.server.page.loads import LoadsDialog
from cbfem.server.page.widgets import FIELD, button, dialog
from cbfem.server.solver import CrashError


class Toolbar:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        with ui.element("header").classes("bar"):
            ui.label("cbfem").classes("title")
            self._name = ui.label().classes("file-name grow")
            button("Open", partial(gallery.choose, editor))
            self._undo = button("Undo", editor.undo)
            self._loads = button("Paste loads", partial(self._open, LoadsDialog))
            self._design = button("Design", partial(self._open, DesignDialog))
            self._report = button("Report", self._download_report)
            self._save_as = button("Save as", lambda: self._ask_name(""))
            self._save = button("Save", self._save_file, is_main=True)

    def refresh(self) -> None:
        editor = self._editor
        state = "saved" if editor.is_saved else "not saved"
        self._name.text = f"{editor.file or 'New joint'} ({state})" if editor.text else ""
        self._undo.enabled = editor.can_undo
        self._loads.enabled = editor.joint is not None
        self._design.enabled = editor.joint is not None and not editor.problems
        self._report.enabled = editor.result is not None
        self._save.enabled = self._save_as.enabled = bool(editor.text)

    def _open(self, window: Callable[[Editor, Joint], object]) -> None:
        if self._editor.joint is not None:
            window(self._editor, self._editor.joint)

    def _save_file(self) -> None:
        if self._editor.file is None:
            self._ask_name("")
            return
        try:
            self._editor.save(self._editor.file)
        except InputError as error:
            self._ask_name(str(error))

    def _ask_name(self, refusal: str) -> None:
        def save() -> None:
            typed = (name.value or "").strip()
            try:
                self._editor.save(typed if typed.lower().endswith(".toml") else f"{typed}.toml")
                window.close()
            except InputError as error:
                message.text = str(error)

        with dialog("Save the joint", "narrow") as window:
            ui.label(f"In {self._editor.folder.root}").classes("quiet")
            name = ui.input("File name", value=self._editor.file or "joint.toml")
            name.props(f"{FIELD} autofocus").on("keydown.enter", save)
            message = ui.label(refusal).classes("problem")
            button("Save", save, is_main=True)

    async def _download_report(self) -> None:
        editor = self._editor
        joint, name = editor.joint, f"{PurePath(editor.file or 'joint').stem}.html"
        self._report.props("loading")
        try:
            html = await editor.solver.run(jobs.report, joint, editor.text)
        except (InputError, CrashError) as error:
            ui.notify(f"The report could not be made: {error}", type="negative")
        else:
            if editor.joint == joint:
                ui.download.content(html, name, "text/html")
            else:
                ui.notify("The joint changed while its report was made. Ask for it again.")
        finally:
            self._report.props(remove="loading")
