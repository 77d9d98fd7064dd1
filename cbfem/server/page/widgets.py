"""What several panels share. Users' text goes into labels and props, never into markup."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from nicegui import ui

FIELD = "dense outlined stack-label hide-bottom-space"


def button(text: str, on_click: Callable[..., Any], is_main: bool = False) -> ui.button:
    return ui.button(text, on_click=on_click).props(
        f"no-caps {'unelevated' if is_main else 'flat'}"
    )


def icon_button(icon: str, meaning: str) -> ui.button:
    made = ui.button(icon=icon, color="grey-8").props("flat dense round size=sm")
    made.props.update({"aria-label": meaning, "title": meaning})
    return made


@contextmanager
def dialog(title: str, width: str) -> Iterator[ui.dialog]:
    """Opened once it is filled, and deleted when it closes."""
    with ui.context.client.content, ui.dialog() as made, ui.card().classes(f"dialog {width}"):
        with ui.element().classes("bar"):
            ui.label(title).classes("title grow")
            icon_button("close", "Close").on_click(made.close)
        yield made
    made.on("hide", made.delete)
    made.open()


def table(headings: dict[str, str], left: tuple[str, ...]) -> ui.table:
    """Rows are dicts with these keys and an "id". The columns that are not `left` hold figures."""
    columns = [
        {"name": key, "field": key, "label": label, "align": "left" if key in left else "right"}
        for key, label in headings.items()
    ]
    return ui.table(columns=columns, rows=[]).props("dense flat hide-bottom wrap-cells")
