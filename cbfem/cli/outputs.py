"""Where a result goes. Paths are tested before the solve, and written after the result is shown."""

import os
import sys
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from pathlib import Path
from typing import Any

from cbfem.cli import streams
from cbfem.cli.exits import INTERRUPTED, status_after
from cbfem.errors import InputError
from cbfem.files.atomic import require_writable
from cbfem.files.result_files import json_text, write_cases_csv
from cbfem.report import write_plot, write_report
from cbfem.results import CheckResult, Document

_SUFFIXES = {
    "--report": (".html", ".htm"),
    "--plot": (".png", ".svg", ".pdf"),
    "--csv": (".csv",),
    "--screenshot": (".png",),
}


class Outputs:
    """`paths` are by flag, without its dashes."""

    def __init__(
        self, inputs: Sequence[str | None], as_json: bool, short: bool = False, **paths: str | None
    ) -> None:
        if short and paths.get("report") is None:
            raise InputError("--short is a form of the report. Name its file with --report.")
        self._as_json, self._short = as_json, short
        self._paths = {f"--{name}": path for name, path in paths.items() if path is not None}
        for flag, path in self._paths.items():
            require_output(flag, path, inputs)

    def deliver(
        self, result: Document, status: int, joint_text: str | None = None, loads: object = None
    ) -> int:
        """Print the result and write every file that can be written; give the exit status."""
        writers: dict[str, Callable[[Any, str], None]] = {
            "--csv": _write_csv,
            "--report": partial(
                _write_report, joint_text=joint_text, loads=loads, short=self._short
            ),
            "--plot": write_plot,
            "--vtu": _write_vtu_files,
        }
        steps: list[Callable[[], None]] = [partial(self._print, result)]
        steps += [
            partial(_write, writers[flag], result, path) for flag, path in self._paths.items()
        ]
        mishaps = []
        for step in steps:
            try:
                step()
            except Exception as error:
                mishaps.append(status_after(error))
            if INTERRUPTED in mishaps:
                break
        return max(mishaps, default=status)

    def _print(self, result: Document) -> None:
        if self._as_json:
            streams.show(json_text(result))
            return
        from cbfem.report.terminal import render

        streams.show(render(result, streams.width(), streams.is_terminal(sys.stdout)))


def require_output(
    flag: str, path: str | None, inputs: Sequence[str | None], suffixes: Sequence[str] = ()
) -> None:
    if path is None:
        return
    if not path:
        raise InputError(f"{flag} is empty. Give it a name.")
    if flag == "--vtu":
        _require_folder(path)
        return
    if any(_same_file(path, given) for given in inputs if given is not None):
        raise InputError(f"{path}: {flag} would overwrite an input file. Name another.")
    suffixes = suffixes or _SUFFIXES[flag]
    if Path(path).suffix.lower() not in suffixes:
        raise InputError(f"{path}: {flag} needs a name ending in {' or '.join(suffixes)}.")
    require_writable(path)


def _same_file(path: str, given: str) -> bool:
    with suppress(OSError, ValueError, AttributeError):
        source = os.fstat(sys.stdin.fileno()) if given == "-" else Path(given).stat()
        return os.path.samestat(Path(path).stat(), source)
    return False


def _require_folder(path: str) -> None:
    """The folder itself is made later, so that a refused command leaves nothing behind."""
    if not os.path.lexists(path):
        require_writable(Path(path))
    elif not Path(path).is_dir():
        raise InputError(f"{path}: this is a file, and --vtu needs a folder.")
    elif not os.access(path, os.W_OK | os.X_OK):
        raise InputError(f"{path}: the folder is read-only. Name another.")


def _write(writer: Callable[[Any, str], None], result: Document, path: str) -> None:
    writer(result, path)
    streams.note(f"Wrote {path}")


def _write_csv(result: Any, path: str) -> None:
    if isinstance(result, CheckResult):
        write_cases_csv(result, path)
    else:
        from cbfem.study.project.schedule import write_schedule

        write_schedule(result, path)


def _write_report(result: Any, path: str, **options: Any) -> None:
    """A design is reported by the check of its joint."""
    write_report(getattr(result, "check", result), path, **options)


def _write_vtu_files(result: CheckResult, folder: str) -> None:
    from cbfem.analysis.details import Inspector
    from cbfem.files.vtu import file_names, write_vtu

    try:
        Path(folder).mkdir(exist_ok=True)
    except OSError as error:
        raise InputError(f"{folder}: the folder cannot be made ({error.strerror}).") from None
    inspector, names = Inspector(result.joint), file_names(case.name for case in result.cases)
    with streams.progress_bar("VTU files") as progress:
        for done, (case, name) in enumerate(zip(result.cases, names, strict=True)):
            progress(done, len(names))
            write_vtu(inspector.details(case).fields, Path(folder, name))
