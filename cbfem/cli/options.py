"""The arguments that several commands share."""

import inspect
from collections.abc import Callable
from dataclasses import dataclass, is_dataclass
from typing import Annotated, Any

from typer import Argument, Option

from cbfem.errors import InputError


def text_option(flag: str, metavar: str, meaning: str) -> Any:
    return Option(flag, metavar=metavar, help=meaning, show_default=False)


Text = str | None
Texts = list[str] | None

Hold = Annotated[Text, text_option("--hold", "N", "Apply the axial force first and keep it.")]
Jobs = Annotated[
    int | None,
    Option("--jobs", metavar="N", min=1, help="Processes. By default all cores, where that pays."),
]
AsJson = Annotated[bool, Option("--json", help="Print the result as one JSON document.")]
Report = Annotated[Text, text_option("--report", "F.html", "Write a report.")]
Short = Annotated[bool, Option("--short", help="Make the report the short form of two pages.")]
Vary = Annotated[
    Texts,
    text_option("--vary", "KEY=VALUES", "As in plate.thickness=10,20 or 10:30:5. Repeatable."),
]
Scheduler = Annotated[Text, text_option("--scheduler", "ADDRESS", "Run on this Dask cluster.")]
Plot = Annotated[Text, text_option("--plot", "F", "Write a plot: .png, .svg or .pdf.")]


@dataclass(frozen=True)
class JointOptions:
    path: Annotated[str, Argument(metavar="JOINT", help="The joint file, TOML or JSON.")]
    settings: Annotated[
        Texts, text_option("--set", "KEY=VALUE", "Change a key, as in mesh.size=8. Repeatable.")
    ] = None


@dataclass(frozen=True)
class LoadOptions:
    tables: Annotated[
        Texts,
        text_option("--loads", "TABLE", "Take the loads from CSV, xlsx, a printout or - (stdin)."),
    ] = None
    program: Annotated[
        Text,
        text_option(
            "--from",
            "PROGRAM",
            "sap2000, etabs, staad, staad-z-up, robot, rfem, rfem-z-up or midas.",
        ),
    ] = None
    web_along: Annotated[
        Text,
        text_option("--web-along", "AXIS", "The global axis, or angle in plan, of the joint's +z."),
    ] = None
    supports: Annotated[
        Texts, text_option("--support", "NAMES", "Take only these supports' rows, as in 1-12,15.")
    ] = None
    sheet: Annotated[Text, text_option("--sheet", "NAME", "The sheet of a workbook.")] = None
    decimal: Annotated[Text, text_option("--decimal", "MARK", "The table's mark: . or ,")] = None
    units: Annotated[
        Text, text_option("--units", "F,L", "The units of a table that has none, as in kN,m.")
    ] = None
    envelope: Annotated[
        Text,
        text_option("--envelope", "HOW", "Check an envelope's corners, or its rows as they stand."),
    ] = None
    cases: Annotated[
        Texts, text_option("--case", "NAME", "Solve only this load case. Repeatable.")
    ] = None

    @property
    def table(self) -> str | None:
        """Parsed as a list, since otherwise all but the last would be dropped in silence."""
        if self.tables and len(self.tables) > 1:
            raise InputError("--loads is given twice. Put all the loads in one table.")
        return self.tables[0] if self.tables else None


@dataclass(frozen=True)
class RunOptions:
    report: Report = None
    plot: Plot = None
    jobs: Jobs = None
    as_json: AsJson = False


def with_groups(command: Callable[..., int]) -> Callable[..., int]:
    """Let a command take a dataclass of options, which typer sees as its single fields."""
    own = inspect.signature(command).parameters
    groups: dict[str, Any] = {
        name: item.annotation for name, item in own.items() if is_dataclass(item.annotation)
    }
    members = {name: inspect.signature(group).parameters for name, group in groups.items()}
    flat = [
        parameter.replace(kind=inspect.Parameter.KEYWORD_ONLY)
        for name in own
        for parameter in (members[name].values() if name in groups else [own[name]])
    ]

    def gather(**given: Any) -> int:
        for name, group in groups.items():
            given[name] = group(**{member: given.pop(member) for member in members[name]})
        return command(**given)

    gather.__doc__ = command.__doc__
    gather.__signature__ = inspect.Signature(flat)  # type: ignore[attr-defined]
    gather.__annotations__ = {parameter.name: parameter.annotation for parameter in flat}
    return gather
