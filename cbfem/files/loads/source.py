"""Finds the sheets or tables of a file that hold the loads, whichever program wrote it."""

import os
import re
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import chain, islice, pairwise

from cbfem.errors import InputError
from cbfem.files import delimited
from cbfem.files.cells import read_source, with_unread_sheets
from cbfem.files.loads import s2k, staad
from cbfem.files.loads.blocks import OtherTable, sort_rows
from cbfem.files.loads.entries import case_in
from cbfem.files.loads.header import count_load_headings
from cbfem.files.loads.parts import with_parts_joined
from cbfem.files.loads.printout import printed_rows
from cbfem.files.loads.subjects import JOINT_AXES, is_other_header, is_reaction_title
from cbfem.files.sheet import MOST_CELLS, MOST_ROWS, Sheet, listing, too_large, within_limits
from cbfem.files.text import code_page_warnings, decode_with_controls, refuse_controls
from cbfem.files.workbook import Workbook

_MOST_TITLES = 20_000
_TITLE_LINE = re.compile(r"""\n[ \f"']{0,80}(?:TABLE|Table) ?:.{0,200}""")
_JOINT_AXES_SHEET = re.compile(r"J\w*t Loc\w* Axes", re.IGNORECASE)
_FORCE = r"[FP](?<![A-Za-z].)(?i:orce-)?[XYZxyz123]\b"
_GLOBAL_FORCES = re.compile(rf"{_FORCE}.{{1,40}}{_FORCE}")

# How well a sheet answers the search, from worst to best.
_NOTHING, _OTHER_TABLE, _LOADS, _SUPPORT_REACTIONS = range(4)


@dataclass(frozen=True)
class Source:
    name: str
    sheets: list[Sheet]
    program: str | None = None
    """The program that wrote it, where the file leaves no doubt."""
    others: list[OtherTable] = field(default_factory=list)
    """Tables on other sheets that bear on the reactions."""
    shows_vertical: bool = False
    """The vertical axis is certain too, so no other variant of `program` suits."""
    sha256: str = ""


def open_source(path: str | os.PathLike[str], sheet: str | None, *, reactions: bool) -> Source:
    """`reactions` says that these are wanted, and not a table with our own columns."""
    name, content, sha256 = read_source(path)
    return replace(_source_in(name, content, sheet, reactions=reactions), sha256=sha256)


def _source_in(
    name: str, content: bytes | Workbook, sheet: str | None, *, reactions: bool
) -> Source:
    if isinstance(content, Workbook):
        return _from_workbook(name, content, sheet, reactions=reactions)
    if sheet is not None:
        raise InputError(f"{name}: a text file has no sheets. Leave out --sheet.")
    text = decode_with_controls(content, name)
    warnings = code_page_warnings(content, name)
    if staad.is_staad_output(text):
        rows = within_limits(name, staad.staad_rows(text, name))
        table = Sheet(name, rows, "\t", warnings, is_printed=True)
        return Source(name, [table], staad.staad_program(text), [], staad.repeats_input(text))
    refuse_controls(text, name)
    text = delimited.tidied(text)
    if s2k.is_s2k(text):
        return Source(name, [_from_s2k(name, text, warnings)], "sap2000")
    return Source(name, [_from_text(name, text, warnings)])


def _sections(text: str, source: str) -> Iterator[tuple[int, str]]:
    """The text from each TABLE: title on, with its line's number; of other tables, the title."""
    titles = list(islice(_TITLE_LINE.finditer("\n" + text), _MOST_TITLES + 1))
    if len(titles) > _MOST_TITLES:
        raise too_large(source)
    has_reactions = any(is_reaction_title(title[0]) for title in titles)
    starts = [0, *(title.start() for title in titles), len(text)]
    line = 1
    for title, (start, end) in zip([None, *titles], pairwise(starts), strict=True):
        heading = title[0].strip() if title else ""
        is_other = heading and not is_reaction_title(heading) and not JOINT_AXES.search(heading)
        yield line, heading if is_other and has_reactions else text[start:end]
        line += text.count("\n", start, end)


def _from_s2k(name: str, text: str, warnings: tuple[str, ...]) -> Sheet:
    tables = (s2k.s2k_rows(section, name, line) for line, section in _sections(text, name))
    rows = within_limits(name, chain(s2k.unit_note(text), *tables))
    return Sheet(name, rows, "\t", warnings, is_printed=True)


def _from_text(name: str, text: str, warnings: tuple[str, ...]) -> Sheet:
    sections = list(_sections(text, name))
    wanted = "\n".join(section for _, section in sections)
    if wanted.count("\n") > 3 * MOST_ROWS:
        raise too_large(name)
    sample = delimited.opening(wanted)
    if forces := _GLOBAL_FORCES.search(wanted):
        line_start = wanted.rfind("\n", 0, forces.start()) + 1
        sample += "\n" + wanted[line_start : forces.end() + 1000].partition("\n")[0][-2000:]
    delimiter = (
        delimited.find_delimiter(sample, count_load_headings)
        # Split all the same, so that the refusal can say what the table is.
        or delimited.find_delimiter(sample, lambda row: 2 * is_other_header(row))
        or "\t"
    )
    is_printed = delimiter == " " and (forces is not None or len(sections) > 1)
    tables = (
        printed_rows(section, name, line)
        if is_printed
        else delimited.split(section, delimiter, name, line)
        for line, section in sections
    )
    rows = within_limits(name, chain.from_iterable(tables))
    sheet = Sheet(name, rows, delimiter, warnings, is_printed=is_printed and len(sections) > 1)
    return with_parts_joined(sheet) if len(sections) > 1 else sheet


def _from_workbook(name: str, book: Workbook, wanted: str | None, *, reactions: bool) -> Source:
    openings = book.openings() if wanted is None else []
    names = _chosen(name, openings, reactions) if wanted is None else [book.named(wanted)]
    sheets: list[Sheet] = []
    rows = cells = 0
    for chosen in names:
        sheets.append(with_parts_joined(book.sheet(chosen)))
        rows += len(sheets[-1].rows)
        cells += sum(len(row.cells) for row in sheets[-1].rows)
        if rows > MOST_ROWS or cells > MOST_CELLS:
            raise too_large(name)
    sheets[0] = with_unread_sheets(sheets[0], openings, names)
    axes = [title for title in book.names if _JOINT_AXES_SHEET.match(title)]
    others = [table for title in axes[:2] for table in sort_rows(book.sheet(title)).others]
    return Source(sheets[0].source if len(sheets) == 1 else name, sheets, None, others)


def _chosen(source: str, openings: list[Sheet], reactions: bool) -> list[str]:
    fits = {sheet.name: _fit(sheet, reactions) for sheet in openings}
    best = max(fits.values())
    names = [name for name, fit in fits.items() if fit == best]
    if best == _OTHER_TABLE:
        return names[:1]  # to be refused for what it holds
    # RFEM saves each combination on a sheet of its own, which it names after it.
    if len(names) == 1 or (best == _SUPPORT_REACTIONS and all(map(case_in, names))):
        return names
    raise InputError(
        f"{source}: it has the sheets {listing(map(repr, names), 20)}. Choose one with --sheet."
    )


def _fit(opening: Sheet, reactions: bool) -> int:
    try:
        found = sort_rows(opening)
    except InputError:
        # A faulty table of loads must not be passed over for a sound one.
        has_forces = any(_GLOBAL_FORCES.search(row.line()) for row in opening.rows)
        if has_forces and reactions:
            return _SUPPORT_REACTIONS
        return _LOADS if any(map(count_load_headings, opening.rows)) else _NOTHING
    if not found.blocks:
        return _OTHER_TABLE if any(table.subject.content for table in found.others) else _NOTHING
    header = found.blocks[0].header
    names_supports = header.holds_reactions and header.support_column is not None
    return _SUPPORT_REACTIONS if reactions and names_supports else _LOADS
