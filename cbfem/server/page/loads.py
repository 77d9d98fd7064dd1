"""Loads pasted from a spreadsheet or dropped as a file, with a preview of their signs."""

import asyncio
from typing import Any

from nicegui import events, ui

from cbfem.errors import InputError
from cbfem.files.load_table import LoadTable
from cbfem.files.loads.axes import CONVENTIONS
from cbfem.joints import Joint, Load
from cbfem.report.units import Units
from cbfem.report.wording import counted
from cbfem.server.editor import Editor
from cbfem.server.guard import MOST_UPLOAD_BYTES
from cbfem.server.load_tables import as_keys, read_table, senses
from cbfem.server.page.widgets import FIELD, button, dialog, table

_UNITS = {"N": "kN", "Vy": "kN", "Vz": "kN", "Mx": "kNm", "My": "kNm", "Mz": "kNm"}
_CHOICES = {
    "program": ("Reactions of (--from)", list(CONVENTIONS)),
    "envelope": ("Envelope (--envelope)", ["corners", "rows"]),
}
_TEXTS = {
    "web_along": ("Web along (--web-along)", "X, Y or 30"),
    "supports": ("Support (--support)", "all"),
    "units": ("Units (--units)", "kN,m"),
    "decimal": ("Decimal mark (--decimal)", ". or ,"),
    "sheet": ("Sheet (--sheet)", ""),
}


class LoadsDialog:
    """Its options name the command's flags, since the reader's messages give those."""

    def __init__(self, editor: Editor, joint: Joint) -> None:
        self._editor, self._joint, self._units = editor, joint, Units.of(joint)
        self._source = ("", b"")
        self._table = LoadTable(())
        self._reads = 0
        self._options: dict[str, ui.input | ui.select] = {}
        with dialog("Loads from a table", "medium") as self._window:
            self._add_sources()
            with ui.element().classes("options"):
                for key, (flag, choices) in _CHOICES.items():
                    self._options[key] = ui.select(choices, label=flag, clearable=True)
                for key, (flag, example) in _TEXTS.items():
                    self._options[key] = ui.input(flag, placeholder=example)
            for option in self._options.values():
                option.props(FIELD).on_value_change(self._read)
            self._problem, self._summary = ui.label().classes("problem"), ui.label().classes("name")
            headings = {key: f"{key}, {self._units.unit(unit)}" for key, unit in _UNITS.items()}
            self._preview = table(
                {"name": "Load case", **headings, "senses": "That is"}, left=("name", "senses")
            ).classes("preview")
            self._warnings = ui.label().classes("warnings")
            with ui.element().classes("bar"):
                self._buttons = (
                    button("Replace the loads", lambda: self._use(keep=False), is_main=True),
                    button("Add to the loads", lambda: self._use(keep=True)),
                )
        self._show(LoadTable(()), "")

    def _add_sources(self) -> None:
        with ui.element().classes("bar"):
            self._pasted = ui.textarea(
                "Paste cells here, with their headings",
                placeholder="name\tN\tVz\tMy\nwind\t-400\t40\t100",
                on_change=self._paste,
            )
            self._pasted.props(f"{FIELD} autofocus rows=7").classes("grow")
            limit = f"The limit is {MOST_UPLOAD_BYTES // 2**20} MB."
            self._upload = ui.upload(
                label="Or drop a file here",
                auto_upload=True,
                max_file_size=MOST_UPLOAD_BYTES,
                on_upload=self._drop,
                on_rejected=lambda: self._show(LoadTable(()), f"The file is too large. {limit}"),
            )

    async def _paste(self) -> None:
        self._source = ("pasted cells", (self._pasted.value or "").encode(errors="replace"))
        await self._read()

    async def _drop(self, event: events.UploadEventArguments) -> None:
        self._source = (event.file.name, await event.file.read())
        self._upload.reset()
        await self._read()

    async def _read(self) -> None:
        self._reads += 1
        this_read, (name, content) = self._reads, self._source
        self._show(LoadTable(()), "")
        options = {key: option.value for key, option in self._options.items() if option.value}
        found, problem = LoadTable(()), ""
        try:
            if content.strip():
                found = await asyncio.to_thread(read_table, self._joint, name, content, options)
        except InputError as error:
            problem = str(error)
        if this_read == self._reads and not self._window.is_deleted:
            self._show(found, problem)

    def _show(self, loads: LoadTable, problem: str) -> None:
        self._table, self._problem.text = loads, problem
        pressed, pulled = sum(load.N < 0 for load in loads), sum(load.N > 0 for load in loads)
        self._summary.text = (
            f"{self._source[0]}: {counted(len(loads), 'load case')}, "
            f"{pressed} in compression and {pulled} in tension."
        )
        self._warnings.text = "\n".join([*loads.cautions, *loads.warnings])
        self._preview.rows = [self._row(index, load) for index, load in enumerate(loads)]
        self._summary.visible = self._preview.visible = bool(loads)
        for each in self._buttons:
            each.enabled = bool(loads)

    def _row(self, index: int, load: Load) -> dict[str, Any]:
        figures = {
            key: self._units.figure(getattr(load, key), unit) for key, unit in _UNITS.items()
        }
        others = [f"{name} in {senses(own)}" for name, own in load.members.items() if own.N]
        words = "; ".join(filter(None, [senses(load), *others]))
        return {"id": index, "name": load.name, **figures, "senses": words}

    def _use(self, keep: bool) -> None:
        try:
            notes = (*self._table.cautions, *self._table.warnings)
            self._editor.set_loads(as_keys(self._table, self._joint.units), keep, notes)
            self._window.close()
        except InputError as error:
            self._problem.text = str(error)
