"""The commands that choose a joint's sizes, and draw it for the workshop."""

import os
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

from typer import Option

import cbfem
from cbfem.cli import inputs
from cbfem.cli.exits import BY_VERDICT, DONE, FAILS, UNDECIDED
from cbfem.cli.options import (
    AsJson,
    Jobs,
    JointOptions,
    LoadOptions,
    Report,
    Scheduler,
    Short,
    Text,
    Vary,
    text_option,
)
from cbfem.cli.outputs import Outputs, require_output
from cbfem.cli.streams import note, progress_bar
from cbfem.files.atomic import write_atomically
from cbfem.files.project_file import is_project
from cbfem.files.text import read_text

if TYPE_CHECKING:
    from cbfem.files.project_file import Project
    from cbfem.joints import Joint
    from cbfem.study.project.result import ProjectResult


def design(
    source: JointOptions,
    loads: LoadOptions,
    vary: Vary = None,
    target: Annotated[
        float, Option("--target", metavar="U", help="The highest utilisation to accept.")
    ] = 1.0,
    out: Annotated[
        Text, text_option("--out", "F.toml", "Write the design, with the file's comments.")
    ] = None,
    report: Report = None,
    short: Short = False,
    jobs: Jobs = None,
    scheduler: Scheduler = None,
    as_json: AsJson = False,
) -> int:
    """Find the cheapest variant of a joint, or of a project's bases, that passes."""
    project = inputs.read_project(source, loads) if is_project(source.path) else None
    given = [source.path, loads.table, *map(str, project.files if project else ())]
    require_output("--out", out, given, (".toml",))
    outputs = Outputs(given, as_json, short=short, report=report)
    values = inputs.values_by_key(vary or [])
    if project is not None:
        for path in _designed_files(project, out).values() if out else ():
            require_output("--out", str(path), given, (".toml",))
        with progress_bar("Design") as progress:
            found = cbfem.find_design(
                project,
                vary=values,
                target=target,
                jobs=jobs,
                scheduler=scheduler,
                progress=progress,
            )
        status = outputs.deliver(found, BY_VERDICT[found.status])
        if out is not None:
            _write_project(project, found, out)
        return status

    joint, text = inputs.read_joint(source), inputs.joint_text(source)
    cases = inputs.read_loads(joint, source.path, loads)
    with inputs.naming(source.path), progress_bar("Design") as progress:
        result = cbfem.find_design(
            joint,
            cases,
            vary=values,
            target=target,
            jobs=jobs,
            scheduler=scheduler,
            progress=progress,
        )
    is_open = result.check is not None and result.check.status == "undecided"
    status = DONE if result.status == "found" else UNDECIDED if is_open else FAILS
    status = outputs.deliver(result, status, loads=cases)
    if out is not None and result.joint is not None:
        _write_joint(result.joint, text, Path(out))
    elif out is not None:
        note(f"{out} was not written, since no variant passes.")
    return status


def dxf(
    source: JointOptions,
    out: Annotated[str, text_option("--out", "F.dxf", "The drawing to write.")],
) -> int:
    """Draw a joint's plates for the workshop, with a list of parts."""
    require_output("--out", out, [source.path], (".dxf",))
    cbfem.write_dxf(inputs.read_joint(source), out)
    note(f"Wrote {out}")
    return DONE


def _write_joint(joint: "Joint", text: str | None, path: Path) -> None:
    from cbfem.files.joint_edit import text_of

    write_atomically(path, text_of(joint, text, path.parent))
    note(f"Wrote {path}")


def _designed_files(project: "Project", out: str) -> dict[Path, Path]:
    """For each joint file, the name beside `out` of its design: best-corner.toml for best.toml."""
    names: dict[Path, Path] = {}
    for file in dict.fromkeys(each.resolve() for each in project.files[1:]):
        name = Path(out).with_stem(f"{Path(out).stem}-{file.stem}")
        while name in names.values():  # Joint files of one name in two folders.
            name = name.with_stem(f"{name.stem}-{len(names) + 1}")
        names[file] = name
    return names


def _write_project(project: "Project", result: "ProjectResult", out: str) -> None:
    """Last, so that it never names a file that is not there. A base with no design stays."""
    from cbfem.files.joint_edit import as_toml, with_value

    def from_out(file: Path) -> str:
        return Path(os.path.relpath(file.resolve(), Path(out).parent.resolve())).as_posix()

    names, written = _designed_files(project, out), set()
    table, *files = (each.resolve() for each in project.files)
    text = with_value(as_toml(read_text(project.path)), ("reactions", "table"), from_out(table))
    for index, (base, file) in enumerate(zip(result.bases, files, strict=True)):
        if base.design and base.design.joint and file not in written:
            _write_joint(base.design.joint, read_text(file), names[file])
            written.add(file)
        named = names[file] if file in written else file
        text = with_value(text, ("bases", index, "joint"), from_out(named))
    write_atomically(out, text)
    note(f"Wrote {out}")
