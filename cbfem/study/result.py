"""What a sweep returns."""

from dataclasses import dataclass, field
from typing import Any

from cbfem.results import Document

Row = dict[str, Any]
"""One variant under one load case, by column. None stands for an empty cell."""


@dataclass(frozen=True)
class SweepResult(Document):
    """A row for each variant and load case, in the order of the variants."""

    analysis: str
    hold: str | None
    keys: tuple[str, ...]
    """The keys that vary. Each is a column."""
    quantity: str
    """The column of the main result; "component_" before it names the component method's."""
    columns: tuple[str, ...]
    variants: int
    resumed: int
    """How many of the variants an earlier run had finished."""
    rows: tuple[Row, ...]
    joint: Any = field(default=None, repr=False, compare=False, metadata={"json": False})
