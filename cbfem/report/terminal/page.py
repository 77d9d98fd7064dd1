"""Paragraphs and tables of plain text, laid out to a width. No text is ever read as markup."""

import io
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from rich.box import Box
from rich.console import Console, Group
from rich.padding import Padding
from rich.table import Table
from rich.text import Text

from cbfem.quantities import System
from cbfem.report.units import Units
from cbfem.report.wording import printable

GOOD, BAD, DOUBTFUL, FAINT = "green", "red", "yellow", "dim"


@dataclass(frozen=True)
class Indented:
    """A cell that belongs to the row above it."""

    text: Text


Cell = str | Text | Indented
Row = Sequence[Cell]

_RULE_UNDER_HEAD = Box("    \n    \n -- \n" + "    \n" * 5, ascii=True)
_GAP = 2
_NARROWEST_WORDS = 10


@dataclass(frozen=True)
class Column:
    """Only a column of words wraps. Labels and numbers always stand whole."""

    heading: str
    kind: Literal["words", "label", "number"] = "number"


def styled(text: str, style: str = "") -> Text:
    return Text(printable(text), style=style)


class Page:
    """For a file or a pipe (`terminal` false) it has no colour, and an unbroken headline."""

    def __init__(self, width: int, terminal: bool = False, system: System = "SI") -> None:
        self.units = Units(system)
        self._width = max(width, 2 * _NARROWEST_WORDS)
        self._terminal = terminal
        self._buffer = io.StringIO()
        self._console = Console(file=self._buffer, force_terminal=terminal, force_jupyter=False)

    def text(self) -> str:
        lines = self._buffer.getvalue().strip("\n").split("\n")
        return "".join(f"{line.rstrip()}\n" for line in lines)

    def headline(self, text: str, colour: str = "") -> None:
        self._print(
            styled(self.units.prose(text), f"bold {colour}"), self._width, wrap=self._terminal
        )

    def heading(self, text: str, colour: str = "") -> None:
        self.gap()
        self.line(text, f"bold {colour}")

    def gap(self) -> None:
        self._buffer.write("\n")

    def line(self, text: str, style: str = "") -> None:
        self._print(styled(text, style), self._width)

    def bullets(self, items: Iterable[str]) -> None:
        grid = Table.grid(padding=(0, 1))
        grid.add_column(no_wrap=True)
        grid.add_column(overflow="fold")
        for item in items:
            grid.add_row("-", styled(self.units.prose(item)))
        self._print(grid, self._width)

    def column(self, name: str, unit: str) -> Column:
        """Of figures that come in this SI unit."""
        return Column(f"{name}\n{self.units.unit(unit)}")

    def fits(self, columns: Sequence[Column], rows: Sequence[Row]) -> bool:
        """Whether the table needs no wrapping."""
        return _with_gaps(_widths(columns, rows)) <= self._width

    def table(self, columns: Sequence[Column], rows: Sequence[Row]) -> None:
        """A table that cannot be wrapped to the page's width runs over it."""
        table = Table(box=_RULE_UNDER_HEAD, show_edge=False, padding=(0, 1, 0, 0), pad_edge=False)
        widths, least = _widths(columns, rows), []
        for column, width in zip(columns, widths, strict=True):
            wraps = column.kind == "words"
            heading = Group(*(_aligned(line, column, width) for line in column.heading.split("\n")))
            table.add_column(heading, no_wrap=not wraps, overflow="fold")
            least.append(min(width, _NARROWEST_WORDS) if wraps else width)
        for row in rows:
            table.add_row(*map(_aligned, row, columns, widths))
        self._print(table, max(self._width, _with_gaps(least) + 1))

    def _print(self, content: Text | Table, width: int, wrap: bool = True) -> None:
        self._console.size = (width, 25)
        self._console.print(content, soft_wrap=not wrap)


def _text(cell: Cell) -> Text:
    if isinstance(cell, Indented):
        return Text.assemble(" " * _GAP, cell.text)
    return styled(cell) if isinstance(cell, str) else cell


def _aligned(cell: Cell, column: Column, width: int) -> Text | Padding:
    if isinstance(cell, Indented):
        return Padding(cell.text, (0, 0, 0, _GAP))
    # Not left to rich, which drops the trailing spaces that keep figures with units in line.
    text = _text(cell)
    return Text.assemble(" " * (width - text.cell_len), text) if column.kind == "number" else text


def _widths(columns: Sequence[Column], rows: Sequence[Row]) -> list[int]:
    widths = []
    for index, column in enumerate(columns):
        cells = [*column.heading.split("\n"), *(row[index] for row in rows)]
        widths.append(max(_text(cell).cell_len for cell in cells))
    return widths


def _with_gaps(widths: Sequence[int]) -> int:
    return sum(widths) + _GAP * (len(widths) - 1)
