"""What the verification studies share: their options, their files and their part of the manual."""

import argparse
import io
import sys
from collections.abc import Callable, Iterable, Sequence
from contextlib import redirect_stdout
from dataclasses import dataclass, field
from pathlib import Path

from matplotlib.figure import Figure

from benchmarks.options import count
from benchmarks.printing import print_table
from benchmarks.process import ROOT
from cbfem.errors import InputError
from cbfem.files.atomic import require_writable, write_atomically
from cbfem.files.result_files import csv_line
from cbfem.files.text import read_text
from cbfem.report.figures.paper import encoded
from cbfem.report.wording import printable

MANUAL = ROOT / "docs" / "verification.md"
_DPI = 120


@dataclass(frozen=True)
class Evidence:
    """`parts` are pieces of Markdown, each named as its markers in the manual are."""

    parts: dict[str, str]
    rows: Sequence[dict[str, object]]
    sound: bool
    pictures: dict[str, Figure] = field(default_factory=dict)
    page: str = MANUAL.name
    """The page of the manual that holds the parts."""


def table(header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    with redirect_stdout(io.StringIO()) as text:
        print_table(header, rows)
    return text.getvalue().strip()


def study_parser(command: str, about: str | None) -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(f"python -m {command}", description=about)
    parser.add_argument(
        "--out",
        type=Path,
        default=ROOT / "build" / "validation",
        metavar="DIR",
        help="the folder for the CSV and the plots (default: build/validation)",
    )
    parser.add_argument("--jobs", type=count, help="worker processes (default: every core)")
    extent = parser.add_mutually_exclusive_group()
    extent.add_argument("--quick", action="store_true", help="a short subset")
    extent.add_argument("--write-docs", action="store_true", help="put the output into the manual")
    return parser


def run_study(name: str, gather: Callable[[], Evidence], options: argparse.Namespace) -> int:
    """The exit status: 0 if the evidence is sound, 1 if not, and 2 for bad input."""
    try:
        csv_path = _folder(options.out) / f"{name}.csv"
        require_writable(csv_path)
        evidence = gather()
        lines = [list(evidence.rows[0]), *(row.values() for row in evidence.rows)]
        write_atomically(csv_path, "".join(map(csv_line, lines)))
        folders = [options.out]
        if options.write_docs:
            _rewrite_manual(MANUAL.with_name(evidence.page), evidence.parts)
            folders.append(MANUAL.parent / "images")
        for stem, figure in evidence.pictures.items():
            picture = encoded(figure, "png", _DPI)
            for folder in folders:
                write_atomically(folder / f"{stem}.png", picture)
    except InputError as error:
        print(f"error: {printable(str(error))}", file=sys.stderr)
        return 2
    print("\n\n".join(evidence.parts.values()), flush=True)
    print(f"\nThe files are in {options.out}", file=sys.stderr)
    return 0 if evidence.sound else 1


def _folder(path: Path) -> Path:
    try:
        path.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"{path}: cannot be made a folder ({error.strerror}). Name another with --out."
        ) from None
    return path


def _rewrite_manual(page: Path, parts: dict[str, str]) -> None:
    text = read_text(page)
    for name, part in parts.items():
        start, end = f"<!-- begin {name} -->", f"<!-- end {name} -->"
        before, _, rest = text.partition(start)
        _, closed, after = rest.partition(end)
        if not closed:
            raise InputError(f"{page}: add the lines {start} and {end} where this part belongs.")
        text = f"{before}{start}\n\n{part}\n\n{end}{after}"
    write_atomically(page, text)
