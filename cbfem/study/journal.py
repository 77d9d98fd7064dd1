"""The CSV file of a sweep, which is also the record from which a stopped sweep resumes."""

import csv
import itertools
import os
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from cbfem.errors import InputError
from cbfem.files.atomic import append, atomic_path, require_writable, write_atomically
from cbfem.files.lock import locked
from cbfem.files.result_files import csv_line, unmarked
from cbfem.study.result import Row
from cbfem.study.study import Study
from cbfem.version import __version__

_CURE = "Name another file with --out, or delete this one to start again."
_LONGEST_HEADER = 2**20
_FINGERPRINT = re.compile(r',"?s[0-9a-f]{12}(?:-(?P<version>[\w.+]{1,40}))?"?\n\Z')
_FIRST_VERSION = "0.1.0"
"""Its fingerprints name no version."""


class Journal:
    """The rows of the finished variants, kept in step with a file if there is one."""

    def __init__(self, study: Study, path: Path | None) -> None:
        self._study = study
        self._path = path
        self.finished: dict[int, list[Row]] = {}
        self.warnings: list[str] = []
        if path is None or not path.exists():
            return
        try:
            version = _writers_version(study, path)
            if version == __version__:
                self.finished = _finished_variants(study, path)
            else:
                self.warnings.append(_keep_beside(path, version))
        except OSError as error:
            raise InputError(f"{path}: cannot be read ({error.strerror}).") from None

    def add(self, number: int, rows: list[Row]) -> None:
        self.finished[number] = rows
        if self._path is not None:
            append(self._path, "".join(csv_line(row.values()) for row in rows))

    def rows(self) -> Iterator[Row]:
        for number in sorted(self.finished):
            yield from self.finished[number]

    def rewrite(self) -> None:
        """Make the file hold just the finished variants, in order."""
        if self._path is None:
            return
        with atomic_path(self._path) as temporary:
            lines = (csv_line(row.values()) for row in self.rows())
            append(temporary, csv_line(self._study.columns) + "".join(lines))


@contextmanager
def open_journal(study: Study, out: str | os.PathLike[str] | None) -> Iterator[Journal]:
    """Holds the file against other runs, and leaves it in order if the block succeeds."""
    if out is None:
        yield Journal(study, None)
        return
    require_writable(out)
    path = Path(out)
    if path.exists() and not path.is_file():
        raise InputError(f"{out}: a sweep must be able to read its rows back. Name a file.")
    if path.suffix.casefold() in (".xlsx", ".xls", ".json", ".toml"):
        raise InputError(f"{out}: a sweep writes CSV. Name a file that ends in .csv.")
    with locked(path):
        journal = Journal(study, path)
        journal.rewrite()
        yield journal
        journal.rewrite()


def _headers(study: Study) -> dict[str, Sequence[str]]:
    """The columns by their header line: today's, and those from before there was a cost."""
    earlier = [column for column in study.columns if column != "cost"]
    return {csv_line(columns): columns for columns in (study.columns, earlier)}


def _writers_version(study: Study, path: Path) -> str:
    """By the first row. A file without this study's columns is left to be judged as it stands."""
    with path.open(encoding="utf-8-sig", errors="replace") as stream:
        if stream.readline(_LONGEST_HEADER) not in _headers(study):
            return __version__
        found = _FINGERPRINT.search(stream.readline())
    return (found["version"] or _FIRST_VERSION) if found else __version__


def _keep_beside(path: Path, version: str) -> str:
    """Copy the file to a name that is not yet taken, and say so."""
    marks = itertools.chain([""], (f"-{number}" for number in itertools.count(2)))
    names = (path.with_stem(f"{path.stem}.cbfem-{version}{mark}") for mark in marks)
    kept = next(name for name in names if not os.path.lexists(name))
    write_atomically(kept, path.read_bytes())
    return (
        f"{path.name} was written by cbfem {version}, whose results may differ. "
        f"Its rows are computed again, and the old file is kept as {kept.name}."
    )


def _finished_variants(study: Study, path: Path) -> dict[int, list[Row]]:
    """A variant with a row missing or with an error is left out, and so is run again."""
    by_number = defaultdict(list)
    for row in _read_rows(study, path):
        by_number[row["variant"]].append(row)
    return {
        number: rows
        for number, rows in by_number.items()
        if len(rows) == len(study.case_names(number)) and not any(row["error"] for row in rows)
    }


def _read_rows(study: Study, path: Path) -> Iterator[Row]:
    with path.open(encoding="utf-8-sig", errors="replace") as stream:
        header = stream.readline(_LONGEST_HEADER)
        if header and not (header.startswith("variant,") and header.endswith(",study\n")):
            raise InputError(f"{path}: the file exists and is not as a sweep left it. {_CURE}")
        columns = _headers(study).get(header)
        for number, line in enumerate(stream, 2):
            if columns is None:  # a header with no rows under it is no loss
                raise _another_study(str(path))
            is_torn = not line.endswith("\n")
            if line.strip() and not is_torn:
                yield _parse_row(study, columns, f"{path}, row {number}", line)


def _parse_row(study: Study, columns: Sequence[str], place: str, line: str) -> Row:
    try:
        cells = dict(zip(columns, next(csv.reader([line])), strict=True))
        number = int(cells["variant"])
        results = {
            column: kind(unmarked(cells[column]))
            for column, kind in study.result_columns.items()
            if cells.get(column)
        }
    except (ValueError, csv.Error):
        raise InputError(f"{place}: this is not a row of a sweep. Remove it.") from None
    if cells["study"] != study.fingerprint or not 1 <= number <= study.variants.count:
        raise _another_study(place)
    if "cost" not in cells and not results.get("error"):
        results["cost"] = study.cost_of(number)
    return study.row(number, results)


def _another_study(place: str) -> InputError:
    return InputError(
        f"{place}: this is from a different study: the joint, the loads, the variants "
        f"or the analysis is not the same. {_CURE}"
    )
