"""A table of variants: keys of the joint file as headings, and a row for each variant."""

import os
import re
from functools import cache
from typing import Any

from cbfem.errors import InputError
from cbfem.files.cells import read_sheet
from cbfem.files.numerals import NumberReader, numeral
from cbfem.files.sheet import MOST_CELLS, ROWS_SEARCHED_FOR_HEADER, Cell, Row, Sheet, too_large
from cbfem.joints.joint import TYPES, class_for
from cbfem.keys.settings import parse_value

_AMBIGUITY_CURE = "Write it without a thousands mark, or with more or fewer decimals."


def read_variants(path: str | os.PathLike[str]) -> tuple[list[dict[str, Any]], tuple[str, ...]]:
    """Each row's values by key, and warnings. An empty cell leaves the joint's own value."""
    sheet = read_sheet(path, _count_keys)
    header = max(sheet.rows[:ROWS_SEARCHED_FOR_HEADER], key=_count_keys, default=None)
    if header is None or not _count_keys(header):
        raise InputError(
            f"{sheet.source}: no header names a key of the joint file. "
            "Head the columns like plate.thickness."
        )
    rows = [row for row in sheet.rows if row.number > header.number]
    if not rows:
        raise InputError(f"{sheet.source}: there are no variants under the header.")
    if len(rows) * len(header.cells) > MOST_CELLS:
        raise too_large(sheet.source)
    _require_headings(sheet, header, rows)
    variants: list[dict[str, Any]] = [{} for _ in rows]
    for column, key in enumerate(header.texts()):
        if not key:
            continue
        # Column by column, since the grade 8.8 keeps its point among decimal commas.
        cells = [(row, row.cell(column)) for row in rows]
        numbers = NumberReader(sheet, cells, cure=_AMBIGUITY_CURE)
        for variant, (row, cell) in zip(variants, cells, strict=True):
            if cell != "":
                variant[key] = _value(numbers, row, cell, key)
    titles = (
        f"{sheet.source}: skipped as a title: row {row.number} {row.excerpt()}."
        for row in sheet.rows
        if row.number < header.number
    )
    return variants, (*sheet.warnings, *titles)


def _count_keys(row: Row) -> int:
    matches = (
        re.fullmatch(r"([a-z][a-z_0-9]*)([.\[][\w.\[\]*-]*)?", text.lower()) for text in row.texts()
    )
    return sum(match[1] in _top_keys() for match in matches if match)


@cache
def _top_keys() -> set[str]:
    return {name for kind in TYPES.words for name in class_for({"type": kind}).model_fields}


def _require_headings(sheet: Sheet, header: Row, rows: list[Row]) -> None:
    keys = header.texts()
    for key in filter(None, keys):
        if keys.count(key) > 1:
            raise sheet.error(header, f"two columns are headed {key!r}. Remove one.")
    for row in rows:
        if any(cell != "" and not header.text(column) for column, cell in enumerate(row.cells)):
            raise sheet.error(
                row,
                "a cell has no heading. Head each column with its key, and put quotes round "
                "a value that has a comma in it.",
            )


def _value(numbers: NumberReader, row: Row, cell: Cell, key: str) -> Any:
    if key.casefold().endswith("name"):
        return cell if isinstance(cell, str) else f"{cell:.15g}"
    if isinstance(cell, str) and not numbers.read_plain([cell]):
        number = numeral(cell)
        if number is None or number.unit:
            return parse_value(cell)
    value, _ = numbers.read(row, cell, key)
    return int(value) if value.is_integer() else value
