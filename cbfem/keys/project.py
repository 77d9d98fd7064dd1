"""The keys of a project file."""

from typing import Any, ClassVar

from pydantic import create_model

from cbfem.keys.fields import label
from cbfem.keys.kinds import Count, Either, ListOf, Text, Word
from cbfem.keys.table import Model, Table, key
from cbfem.keys.title import Title

_SUPPORTS = label("1-4, 9")
_DIRECTION = "The global axis, or angle in plan, of the joint's +z"
_MOST_BASES, _MOST_SUPPORTS = 1000, 100_000

# Python reserves this word, so a class cannot spell the key.
_FROM: dict[str, Any] = {"from": (str | None, key(Text("sap2000"), "The frame program", None))}
_WithProgram: Any = create_model("Reactions", __base__=Model, **_FROM)


class Reactions(_WithProgram):  # type: ignore[misc]
    """Its keys are the flags of a table of loads."""

    table: str = key(Text("reactions.csv"), "The table's file, from the project file's folder")
    web_along: str | None = key(label("Y"), f"{_DIRECTION}, for bases that give none", None)
    sheet: str | None = key(label("Reactions"), "The sheet of a workbook", None)
    decimal: str | None = key(Text(","), "The table's decimal mark", None)
    units: str | None = key(Text("kN,m"), "The units of a table that has none", None)
    envelope: str | None = key(Text("corners"), "How to read an envelope: corners or rows", None)

    usual_mistakes: ClassVar = {"table": "file path loads", "from": "program"}


class Base(Model):
    joint: str = key(Text("corner.toml"), "The joint file, from the project file's folder")
    supports: str | tuple[str, ...] = key(
        Either(_SUPPORTS, ListOf(_SUPPORTS, _MOST_SUPPORTS, least=1)),
        'The supports that have this base, as in "1-4, 9"',
    )
    web_along: str | None = key(label("Y"), _DIRECTION, None)

    usual_mistakes: ClassVar = {"joint": "file path base", "supports": "nodes"}


class ProjectKeys(Model):
    format: int = key(Count(1), "Version of the file format", 1)
    type: str = key(Word(("project",)), 'It is "project"')
    name: str = key(label("Hall 2"), "Its name in reports; the title's project if absent", "")
    title: Title = key(Table(Title), "The title block of reports", Title())
    reactions: Reactions = key(Table(Reactions), "The table of reactions: {table, from}")
    bases: tuple[Base, ...] = key(
        ListOf(Table(Base), _MOST_BASES, least=1), "A [[bases]] table with joint and supports"
    )

    usual_mistakes: ClassVar = {"reactions": "loads table", "bases": "joints types"}
