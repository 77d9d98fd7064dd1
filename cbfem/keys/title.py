"""The keys of a report's title block."""

import datetime
from typing import Any

from cbfem.keys.fields import label
from cbfem.keys.kinds import Text
from cbfem.keys.table import Model, key


class _Date(Text):
    """Free text, which may have been typed as one of TOML's dates."""

    def fits(self, value: Any) -> bool:
        return isinstance(value, datetime.date) or super().fits(value)

    def _converted(self, value: Any) -> str:
        return str(value) if isinstance(value, datetime.date) else super()._converted(value)


class Title(Model):
    project: str = key(label("Hall 2"), "The project's name", "")
    number: str = key(label("2026-114"), "The project's or the calculation's number", "")
    revision: str = key(label("B"), "The revision", "")
    by: str = key(label("AB"), "Who made the calculation", "")
    checked: str = key(label("CD"), "Who checked it", "")
    date: str = key(_Date("2026-12-21", from_number=str), "Its date", "")
