"""The dimensioned drawing and the 3D model."""

import asyncio
import base64
from collections.abc import Callable
from typing import Any

import nicegui.elements.scene.scene  # noqa: F401  It brings three.js, which model.js imports.
from nicegui import background_tasks, ui

from cbfem.errors import InputError
from cbfem.report.drawings import drawing_svg
from cbfem.report.figures.colours import HIGHEST, LOWEST, PALETTE
from cbfem.report.shapes import PaintedCase
from cbfem.results import Check
from cbfem.server.editor import Editor
from cbfem.server.pictures import Model, field_model, in_background, parts_model, parts_of

_SHOWS = ["parts", "stress", "strain", "pressure"]
_SHEET = 260.0
"""Points: small, so that the figures can be read in a small pane."""
_TOGGLE = "dense flat no-caps toggle-color=primary text-color=grey-7 padding='0 8px'"
_RAMP = ", ".join(
    f"rgb({red:.0f} {green:.0f} {blue:.0f})"
    for red, green, blue in 255 * PALETTE[LOWEST : HIGHEST + 1 : 8]
)


class Viewer(ui.element, component="model.js"):
    pass


class Picture:
    """Made in the background, and dimmed from the moment that it is out of date."""

    def __init__(self, element: ui.element, show: Callable[[Any], None]) -> None:
        self._element, self._show = element, show
        self._wanted: tuple[Any, ...] = ()
        self._task: asyncio.Task[None] | None = None

    def want(self, make: Callable[..., Any], *arguments: object) -> None:
        """An argument that is None means that there is nothing to show."""
        wanted = (make, *arguments)
        if list(map(id, wanted)) == list(map(id, self._wanted)):
            return
        self._wanted = wanted
        self._element.classes("stale")
        if self._task is not None:
            self._task.cancel()
        if all(argument is not None for argument in arguments):
            self._task = background_tasks.create(self._make(make, *arguments))

    async def _make(self, make: Callable[..., Any], *arguments: object) -> None:
        try:
            picture = await in_background(make, *arguments)
        except InputError:
            return  # The solver meets the same mistake, and the verdict gives it.
        if not self._element.is_deleted:
            self._show(picture)
            self._element.classes(remove="stale")


class Views:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._check: Check | None = None
        self._names: list[str] = []
        with ui.element().classes("views"):
            with ui.element():
                self._side = ui.toggle({0: "view 1", 1: "view 2", 2: "view 3"}, value=0)
                self._image = ui.element("img").props('alt="The joint with its dimensions"')
                self._image.on("click", lambda: self._image.classes(toggle="large"))
            with ui.element():
                self._show = ui.toggle(_SHOWS, value="stress")
                with ui.element().classes("solid") as solid:
                    self._viewer = Viewer().classes("model")
                    self._legend = ui.element().classes("legend")
        for toggle in (self._side, self._show):
            toggle.props(_TOGGLE).on_value_change(self.refresh)
        self._drawing = Picture(self._image, self._show_drawing)
        self._model = Picture(solid, self._show_model)

    def refresh(self) -> None:
        editor = self._editor
        self._drawing.want(drawing_svg, editor.unloaded, self._side.value, _SHEET)
        if self._show.value == "parts" or editor.fields is None:
            self._model.want(parts_model, editor.unloaded)
        else:
            self._model.want(field_model, editor.unloaded, editor.fields, self._show.value)
        if editor.case is not None:
            shows = _SHOWS if editor.case.concrete else _SHOWS[:-1]
            if shows != self._show.options:
                self._show.set_options(shows, value="stress")

    def point_at(self, check: Check | None) -> None:
        """In the view that shows it best, unless it is the same check after an edit."""
        old, self._check = self._check, check
        if check is not None and (old is None or (old.id, old.part) != (check.id, check.part)):
            if check.id.startswith("concrete."):
                self._show.value = "pressure"
            else:
                self._show.value = "strain" if check.id == "plate.strain" else "parts"
        self._light()

    def _light(self) -> None:
        lit = parts_of(self._check, self._names) if self._check else []
        if lit != self._viewer.props.get("lit"):  # Any change sends the whole model again.
            self._viewer.props["lit"] = lit

    def _show_drawing(self, svg: str) -> None:
        # As an image, in which nothing can run.
        encoded = base64.b64encode(svg.encode()).decode()
        self._image.props["src"] = f"data:image/svg+xml;base64,{encoded}"

    def _show_model(self, model: Model) -> None:
        self._names = model.names
        is_below = model.painted is not None and self._show.value == "pressure"
        self._viewer.props.update({"model": model.data, "below": is_below})
        self._light()
        self._legend.clear()
        if model.painted is not None:
            with self._legend:
                _legend(model.painted)


def _legend(painted: PaintedCase) -> None:
    ui.label(f"{painted.scale.title}. Deformed {painted.deformation:.0f} : 1")
    ui.element().classes("ramp").style(f"background: linear-gradient(to right, {_RAMP})")
    with ui.element().classes("marks"):
        for level in painted.scale.levels:
            ui.label(f"{level:g}")
