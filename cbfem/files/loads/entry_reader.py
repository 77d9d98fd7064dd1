"""Turns a sheet's rows of loads into entries, and sets aside those that are only sums."""

from collections.abc import Sequence
from functools import lru_cache

from cbfem.errors import InputError
from cbfem.files.loads import vocabulary
from cbfem.files.loads.blocks import BLANKS, Block
from cbfem.files.loads.entries import Entry, case_in, support_name, tidy
from cbfem.files.loads.header import Header
from cbfem.files.loads.values import ValueReader, telling_cells
from cbfem.files.numerals import NumberReader, is_number
from cbfem.files.sheet import Row, Sheet, excerpt

_MOST_LABEL_TEXT = 8_000_000
"""Characters in distinct labels, each counted 15 longer; all are searched for telling words."""


def is_called_sum(labels: Sequence[str]) -> bool:
    return any(map(vocabulary.pattern("sum").match, map(vocabulary.folded, labels)))


@lru_cache(maxsize=1024)
def _is_closing(support: str) -> bool:
    return vocabulary.begins_with(support, "sum", "residual")


class EntryReader:
    """Reads the blocks of one sheet in turn, since a row may lean on those above it."""

    def __init__(
        self, sheet: Sheet, blocks: Sequence[Block], decimal: str | None, *, lenient: bool = False
    ) -> None:
        self._lenient = lenient
        self.entries: list[Entry] = []
        self.sums: list[Row] = []
        self.doubtful_sums: list[Row] = []
        self._sheet = sheet
        self._heading_case = case_in(sheet.name)
        self._after_sum = False
        self._after_note = False
        self._labels = {"": ""}
        self._label_text = 0
        self._added = 0
        self._totals = [0.0] * 6
        self._sizes = [0.0] * 6
        self._numbers = NumberReader(sheet, telling_cells(blocks), decimal)
        for block in blocks:
            self._read_block(block)

    def _read_block(self, block: Block) -> None:
        header = block.header
        self._values = ValueReader(header, self._numbers)
        self._width = max(index for index, cell in enumerate(header.row.cells) if cell != "") + 1
        self._needed = max(column.index for column in header.loads.values()) + 1
        unused = header.unused(max((len(row.cells) for row in block.rows), default=0))
        roles = ("case", "corresponding", "step")
        self._label_columns = [header.labels[role] for role in roles if role in header.labels]
        self._label_columns += unused[:30]
        for title in block.titles:
            self._take_note(title)
        self._after_note = False
        for place, row in enumerate(block.rows):
            if place in block.notes:
                self._take_note(block.notes[place])
            self._read_row(header, row)

    def _take_note(self, note: Row) -> None:
        self._heading_case = next(filter(None, map(case_in, note.texts())), self._heading_case)
        self._after_sum |= is_called_sum([note.line()])
        self._after_note = True

    def _read_row(self, header: Header, row: Row) -> None:
        entry = Entry(self._sheet, header, row, [0.0] * len(header.components))
        self._read_labels(entry)
        if self._closes_table(entry):
            self._add_sum(row)
            return
        try:
            if len(row.cells) != self._width and self._sheet.delimiter is not None:
                self._require_whole(row)
            self._values.read(entry)
        except InputError as error:
            if not self._lenient:
                raise
            entry.fault = str(error).removeprefix(str(entry.error("")))
        if not entry.support and is_called_sum(entry.labels):
            if self._adds_up(entry):
                self._add_sum(row)
                return
            self.doubtful_sums.append(row)
        if header.holds_reactions:
            self._fill_in(entry)
        self._after_sum = self._after_note = False
        self.entries.append(entry)

    def _add_sum(self, row: Row) -> None:
        self.sums.append(row)
        self._after_sum = True

    def _read_labels(self, entry: Entry) -> None:
        cells = entry.row.cells
        labels = []
        for index in self._label_columns:
            if index < len(cells) and isinstance(cell := cells[index], str):
                if cell not in self._labels:
                    self._add_label(entry, cell)
                if label := self._labels[cell]:
                    labels.append(label)
        support, entry.case = entry.label("support"), entry.label("case")
        if joined := entry.label("joined"):
            if entry.header.is_case_first and "/" in joined:
                case, _, support = joined.rpartition("/")
            else:
                support, _, case = joined.partition("/")
            labels.insert(0, case.strip())
            entry.case = f"{case.strip()} {entry.case}".strip()
        entry.is_starred = "*" in support
        entry.support = support_name(support)
        entry.labels = tuple(labels)

    def _add_label(self, entry: Entry, cell: str) -> None:
        is_bare_number = cell[-1].isdigit() and not cell[0].isalpha() and is_number(cell)
        self._labels[cell] = "" if is_bare_number else tidy(cell)
        self._label_text += 0 if is_bare_number else len(cell) + 15
        if self._label_text > _MOST_LABEL_TEXT:
            raise entry.error(
                "the names and remarks up to here are too long. Remove unused columns."
            )

    def _closes_table(self, entry: Entry) -> bool:
        if entry.support and not entry.support.isdigit() and _is_closing(entry.support):
            return True
        # ETABS 9 writes Summation for the storey, and the point of the sum for the joint.
        if "," in entry.support and _is_closing(entry.label("storey")):
            return True
        is_unnamed = entry.header.holds_reactions and not entry.case and not entry.support.isdigit()
        if is_unnamed and vocabulary.role_of(entry.row.text(0)) == "support":
            raise entry.error(
                "this table lists the extremes of all supports, each from another node. "
                "Export the reactions of each support and combination."
            )
        if "joined" not in entry.header.labels:
            return False
        joined = entry.row.text(entry.header.labels["joined"])
        if not joined or "/" in joined:
            return False
        # Below the name of a case, Robot lists sums and residuals, in whatever language.
        if joined[0].isalpha() and (self._after_sum or self._after_note):
            return True
        if joined.isdigit():
            return False
        raise entry.error(
            f"{excerpt(joined)} is not a node and a case, like 7/ 11. Correct or remove the row."
        )

    def _require_whole(self, row: Row) -> None:
        """In text, a cell too many or too few shifts the others into the wrong columns."""
        if self._sheet.delimiter == " ":
            cure = "Spaces cannot show which cell is which: part the columns with tabs or commas"
        elif any(row.cells[self._width :]):
            cure = "Give each column a heading"
            if self._sheet.delimiter == ",":
                cure += ", and put quotes round a name or a number that has a comma in it"
        elif len(row.cells) < self._needed:
            cure = "Fill in the missing cells, with 0 for no load"
        else:
            return
        raise self._sheet.error(
            row, f"it has {len(row.cells)} cells but the header has {self._width}. {cure}."
        )

    def _adds_up(self, entry: Entry) -> bool:
        """A combination may be called "Total" too, so the numbers must bear the name out."""
        for other in self.entries[self._added :]:
            for place, value in enumerate(other.values[:6]):
                self._totals[place] += value
                self._sizes[place] += abs(value)
        self._added = len(self.entries)
        if not self.entries or entry.fault:
            return False
        return all(
            abs(entry.values[place] - self._totals[place])
            <= 1e-3 * self._sizes[place] + 0.005 * self._added
            for place, column in self._values.columns
            if place < 6 and entry.row.cell(column.index) not in BLANKS
        )

    def _fill_in(self, entry: Entry) -> None:
        """Programs name a support, or a case, only in the first of its rows or above them."""
        last = self.entries[-1] if self.entries else None
        entry.is_continued = not entry.support and not entry.case
        if not entry.support and last and last.support:
            if self._after_sum:
                raise entry.error(
                    "it follows a sum and names no support. Name one, or remove the row."
                )
            entry.support, entry.is_starred = last.support, last.is_starred
        if entry.case:
            return
        if "case" in entry.header.labels and last and not self._after_note:
            entry.case = last.case
        elif "corresponding" not in entry.header.labels:
            entry.case = next(filter(case_in, entry.labels), "")
            if not entry.case and entry.is_continued and last and not self._after_note:
                entry.case = last.case
        entry.case = entry.case or self._heading_case
        if not entry.case and "case" in entry.header.labels and last:
            entry.case = last.case
