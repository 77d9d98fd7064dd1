"""Find the cheapest variant that passes, and offer its sizes."""

import asyncio
from difflib import Differ
from typing import Any

from nicegui import background_tasks, ui

from cbfem.errors import InputError
from cbfem.joints import Joint
from cbfem.report.units import Units
from cbfem.report.wording import check_name, percent
from cbfem.server import jobs
from cbfem.server.editor import Editor
from cbfem.server.page.widgets import FIELD, button, dialog
from cbfem.server.solver import CrashError

_CHANGED = "The joint was changed in another tab meanwhile. Close this, and design it again."


class DesignDialog:
    def __init__(self, editor: Editor, joint: Joint) -> None:
        self._editor, self._joint, self._text = editor, joint, editor.text
        self._task: asyncio.Task[None] | None = None
        with dialog("Design", "narrow") as self._window:
            ui.label("Finds the cheapest sizes with which every load case passes.")
            self._vary = ui.textarea(
                "Keys to vary, one to a line. If empty, the usual stock sizes",
                placeholder="plate.thickness=20:40:5\nanchors.size=M20,M24,M30",
            ).props(f"{FIELD} rows=3")
            with ui.element().classes("bar"):
                self._target = ui.number("Largest utilisation, %", value=100).props(FIELD)
                self._start = button("Find the design", self._find, is_main=True)
            self._bar = ui.linear_progress(show_value=False)
            self._bar.visible = False
            self._outcome = ui.element().classes("outcome")
        self._window.on_value_change(self._stop)

    def _find(self) -> None:
        self._stop()
        self._task = background_tasks.create(self._search())

    def _stop(self) -> None:
        if self._task is not None:
            self._task.cancel()

    async def _search(self) -> None:
        self._outcome.clear()
        self._bar.value, self._bar.visible = 0, True
        lines = [line for line in (self._vary.value or "").splitlines() if line.strip()]
        target = (self._target.value or 100) / 100
        try:
            result = await self._editor.solver.run(
                jobs.design, self._joint, lines, target, progress=self._advance
            )
        except (InputError, CrashError) as error:
            with self._outcome:
                ui.label(f"No design was made: {error}").classes("problem")
        else:
            with self._outcome:
                self._show(result)
        self._bar.visible = False

    def _advance(self, done: int, total: int) -> None:
        self._bar.value = done / max(total, 1)

    def _show(self, result: Any) -> None:
        governing = check_name(result.governing.id)
        if self._editor.text != self._text:
            ui.label(_CHANGED).classes("problem")
            return
        if result.status == "found":
            text = self._editor.text_for(result.joint)
            ui.label(
                f"Utilisation {percent(result.utilisation)}, governed by {governing}. The cost is "
                f"{result.cost:.0f}, against {result.initial_cost:.0f} now."
            ).classes("name")
            ui.label(_changed_lines(self._text, text)).classes("changes")
        else:
            ui.label(
                f"None of the {result.variants} variants passes. The nearest reaches "
                f"{percent(result.nearest.utilisation)}, governed by {governing}."
            ).classes("problem")
            if result.remedies:
                ui.label(f"These keys act on it: {', '.join(result.remedies)}.")
        ui.label(Units.of(self._joint).prose("\n".join(result.warnings))).classes("warnings")
        if result.status == "found":
            button("Use this design", lambda: self._use(text), is_main=True)

    def _use(self, text: str) -> None:
        self._window.close()
        if self._editor.text == self._text:
            self._editor.set_text(text)
        else:
            ui.notify(_CHANGED)


def _changed_lines(old: str, new: str) -> str:
    changes, table = [], ""
    for line in Differ().compare(old.splitlines(), new.splitlines()):
        mark, content = line[0], line[2:].partition("#")[0].strip()
        if content.startswith("["):
            table = content.strip("[]") + "."
        elif content and mark in "+-":
            changes.append(f"{'was' if mark == '-' else 'now'} {table}{content}")
    return "\n".join(changes) or "The joint has these sizes already."
