"""One table from a file, whether delimited text or a sheet of a workbook."""

import hashlib
import os
import sys
from collections.abc import Sequence
from dataclasses import replace

from cbfem.errors import InputError
from cbfem.files import delimited
from cbfem.files.sheet import Row, Sheet, listing, within_limits
from cbfem.files.text import code_page_warnings, decode, read_bytes, read_stream
from cbfem.files.workbook import Workbook

__all__ = ["Row", "Sheet", "read_sheet", "read_source", "with_unread_sheets"]


def read_sheet(path: str | os.PathLike[str], count_headings: delimited.HeadingCount) -> Sheet:
    """Read a file, or standard input for "-". The headings pick the delimiter or the worksheet."""
    source, content, _ = read_source(path)
    if isinstance(content, Workbook):
        openings = content.openings()
        names = [sheet.name for sheet in openings if any(map(count_headings, sheet.rows))]
        names = names or [sheet.name for sheet in openings]
        if len(names) > 1:
            raise InputError(
                f"{source}: it has the sheets {listing(map(repr, names))}. Keep only one table."
            )
        return with_unread_sheets(content.sheet(names[0]), openings, names)
    text = delimited.tidied(decode(content, source))
    delimiter = delimited.find_delimiter(delimited.opening(text), count_headings) or "\t"
    rows = within_limits(source, delimited.split(text, delimiter, source))
    return Sheet(source, rows, delimiter, code_page_warnings(content, source))


def read_source(path: str | os.PathLike[str]) -> tuple[str, bytes | Workbook, str]:
    """The name of a file for messages, its content and its checksum."""
    if os.fspath(path) == "-":
        source, data = "standard input", _standard_input()
    else:
        source, data = str(path), read_bytes(path)
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError(
            f"{source}: this is an old or password-protected workbook. Save it as .xlsx or CSV."
        )
    content = Workbook(data, source) if data.startswith(b"PK\x03\x04") else data
    return source, content, hashlib.sha256(data).hexdigest()


def with_unread_sheets(sheet: Sheet, present: Sequence[Sheet], read: Sequence[str]) -> Sheet:
    """With a warning that names the sheets that were passed over."""
    unread = [other.name for other in present if other.name not in read]
    if not unread:
        return sheet
    warning = f"{sheet.source}: the other sheets were not read: {listing(unread)}."
    return replace(sheet, warnings=(*sheet.warnings, warning))


def _standard_input() -> bytes:
    if sys.stdin is None or sys.stdin.isatty():
        raise InputError("standard input: nothing is piped in. Pipe a table in, or name a file.")
    return read_stream(getattr(sys.stdin, "buffer", sys.stdin), "standard input")
