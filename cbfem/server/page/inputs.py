"""The form, and the file's text beside it. Each follows the other."""

from functools import partial
from typing import Any

from nicegui import ui

from cbfem.errors import InputError
from cbfem.keys.problems import Path, key_path
from cbfem.server.editor import Editor
from cbfem.server.form import PAGE, Field, Form, Group, place_of
from cbfem.server.page.widgets import FIELD, button, icon_button

_LONGEST_IN_HALF_A_ROW = 18


class Inputs:
    def __init__(self, editor: Editor) -> None:
        self._editor = editor
        self._added: set[Path] = set()
        self._pages: dict[Path, int] = {}
        self._begun = editor.begun
        self._shown: object = None
        self._tree: Group | None = None
        self._controls: dict[Path, ui.input | ui.select] = {}
        self._messages: dict[Path, ui.label] = {}
        self._typing: Path | None = None
        self._is_following = False
        self._form = ui.element("section").classes("form")
        self._text = ui.codemirror(
            editor.text, language="TOML", theme="githubLight", on_change=self._text_changed
        )
        self._text.classes("text")

    def refresh(self) -> None:
        editor = self._editor
        if editor.begun != self._begun:
            self._begun, self._added, self._pages = editor.begun, set(), {}
        state = (editor.text, editor.problems, set(self._added), dict(self._pages))
        if state == self._shown:
            return
        self._shown, self._is_following = state, True
        try:
            self._text.value = editor.text
            self._form.props["inert"] = not editor.values or None
            if editor.values:
                self._show(Form(self._added, self._pages).of(editor.values))
        finally:
            self._is_following = False

    def _show(self, tree: Group) -> None:
        # Rebuilding takes the cursor away, so it is done only when the fields are others.
        if tree != self._tree:
            self._tree, self._controls, self._messages = tree, {}, {}
            self._form.clear()
            with self._form:
                self._group(tree)
        for part in tree.walk():
            if isinstance(part, Field) and part.path != self._typing:
                self._fill(part)
        messages: dict[Path, str] = {}
        for problem in self._editor.problems:
            place = place_of(problem, {*self._controls, *self._messages})
            messages[place] = f"{messages.get(place, '')} {problem}".strip()
        for path, control in self._controls.items():
            control.error = messages.get(path)
        for path, label in self._messages.items():
            label.text = messages.get(path, "")

    def _fill(self, field: Field) -> None:
        control = self._controls[field.path]
        if isinstance(control, ui.select):
            if field.text and field.text not in control.options:
                control.set_options([*field.choices, field.text])
            control.value = field.text or None
        elif field.read(control.value or "") != field.value:
            control.value = field.text

    def _group(self, group: Group) -> None:
        with ui.element().classes("group"):
            if group.count is None:
                self._heading(group)
            self._messages[group.path] = ui.label().classes("problem")
            for part in group.parts:
                if isinstance(part, Group):
                    self._group(part)
                else:
                    self._field(part)
            if group.count is not None:
                self._list_buttons(group, group.count)

    def _heading(self, group: Group) -> None:
        name = key_path(group.path) or "joint"
        with ui.element().classes("bar"):
            ui.label(name).classes("name grow").props["title"] = group.description
            if group.absent:
                adder = icon_button("add", f"Add a key to {name}")
                adder.on_click(partial(self._offer_keys, adder, group))
            if group.is_optional:
                remover = icon_button("delete_outline", f"Remove {name}")
                remover.on_click(partial(self._remove, group.path))

    def _list_buttons(self, group: Group, count: int) -> None:
        with ui.element().classes("bar"):
            button(f"Add to {key_path(group.path)}", partial(self._append, group.path, count))
            if count > PAGE:
                pages = -(-count // PAGE)
                page = min(self._pages.get(group.path, 0) + 1, pages)
                pager = ui.pagination(1, pages, value=page).props("input dense")
                pager.on_value_change(lambda event: self._turn_to(group.path, event.value - 1))

    def _field(self, field: Field) -> None:
        label = f"{field.path[-1]}, {field.unit}" if field.unit else str(field.path[-1])
        control: ui.input | ui.select
        if field.choices:
            control = ui.select(list(field.choices), label=label, clearable=True)
            control.props("options-dense")
        else:
            control = ui.input(label, placeholder=field.default).props("spellcheck=false")
        control.without_auto_validation().props(f"{FIELD} no-error-icon")
        control.props.update({"title": field.description, "aria-label": key_path(field.path)})
        if max(len(field.text), len(label)) > _LONGEST_IN_HALF_A_ROW:
            control.classes("long")
        control.on_value_change(lambda event: self._field_changed(field, event.value or ""))
        self._controls[field.path] = control

    def _offer_keys(self, adder: ui.button, group: Group) -> None:
        """Made on demand, since all the menus together would outweigh the form."""
        if not any(isinstance(child, ui.menu) for child in adder):
            with adder, ui.menu() as menu:
                for name, description in group.absent:
                    with ui.menu_item(on_click=partial(self._add, (*group.path, name))):
                        ui.label(name).classes("name key")
                        ui.label(description).classes("quiet")
            menu.classes("keys").open()

    def _text_changed(self, event: Any) -> None:
        if not self._is_following:
            self._editor.set_text(event.value, source="text")

    def _field_changed(self, field: Field, typed: str) -> None:
        if not self._is_following:
            self._added.add(field.path)  # So that it stays while it is empty.
            self._typing = field.path
            try:
                self._set(field.path, field.read(typed))
            finally:
                self._typing = None

    def _add(self, path: Path) -> None:
        self._added.add(path)
        self.refresh()

    def _remove(self, path: Path) -> None:
        self._added.clear()
        self._set(path, None)
        self.refresh()

    def _append(self, path: Path, count: int) -> None:
        self._pages[path] = count // PAGE
        self._set((*path, count), {})

    def _turn_to(self, path: Path, page: int) -> None:
        self._pages[path] = page
        self.refresh()

    def _set(self, path: Path, value: object) -> None:
        try:
            self._editor.set_key(path, value)
        except InputError as error:
            # The field must not go on showing what the text does not hold.
            self._shown = self._tree = None
            self.refresh()
            with self._form:
                ui.notify(f"{error} Change it in the text.", type="negative")
