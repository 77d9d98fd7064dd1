"""The keys of a report's title block."""

from cbfem.keys.fields import label
from cbfem.keys.table import Model, key


class Title(Model):
    project: str = key(label("Hall 2"), "The project's name", "")
    number: str = key(label("2026-114"), "The project's or the calculation's number", "")
    revision: str = key(label("B"), "The revision", "")
    by: str = key(label("AB"), "Who made the calculation", "")
    checked: str = key(label("CD"), "Who checked it", "")
    date: str = key(label("2026-12-21"), "Its date", "")
