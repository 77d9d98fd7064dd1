"""The ways to give a weld. Each comes to "butt" or to the throat of a fillet."""

import math
import re
from typing import Any, ClassVar, Literal

from cbfem.keys.as_typed import Throat
from cbfem.keys.conventions import conventions
from cbfem.keys.kinds import Either, Number, Schema, Word
from cbfem.keys.table import Model, Table, key
from cbfem.quantities import Quantity

Weld = float | Literal["butt"]

_THROAT = Number("mm", 1, 100)
_LEG = Number("mm", 1.5, 140)
_INCH = re.compile(r"""in|["'″”′]""", re.IGNORECASE)
_MARKS = {"a": "throat", "throat": "throat", "z": "leg", "leg": "leg"}
"""a and z are the letters of ISO 2553."""
_MARKED = (
    re.compile(r"(?P<mark>a|z|throat|leg) ?[=:]? ?(?P<size>[0-9.].*)", re.IGNORECASE),
    re.compile(r"(?P<size>[0-9.].*) (?P<mark>throat|leg)", re.IGNORECASE),
)
_LONGEST = 60


class Fillet(Model):
    """With equal legs at a right angle."""

    throat: float | None = key(_THROAT, "The fillet's throat, a", None)
    leg: float | None = key(_LEG, "The fillet's leg, z", None)

    one_of = ("throat", "leg")
    usual_mistakes: ClassVar = {"throat": "a", "leg": "z w"}


class _FilletTable(Table):
    def _converted(self, value: Any) -> Throat:
        fillet = super()._converted(value)
        if fillet.leg is None:
            return Throat.of(fillet.throat, {"throat": fillet.throat})
        return Throat.of(fillet.leg / math.sqrt(2), {"leg": fillet.leg})


_FILLET = _FilletTable(Fillet)


class _FilletSize(Number):
    """A bare size, which is the throat but under AISC the leg, or a marked one such as "z8"."""

    def fits(self, value: Any) -> bool:
        return super().fits(value) or _marked(value) is not None

    def _converted(self, value: Any) -> float:
        if isinstance(value, Throat):
            return value
        if table := _marked(value):
            return _FILLET._converted(table)
        units, code = conventions()
        is_stored = isinstance(value, Quantity)
        if code == "AISC":
            if is_stored:
                return _FILLET._converted({"throat": value})
            return _FILLET._converted({"leg": _LEG.read(value)})
        throat = super()._converted(value)
        if isinstance(value, str) and _INCH.search(value):
            return Throat.of(throat, value)
        if units == "US" and not is_stored and not re.search("[a-df-z]", str(value), re.IGNORECASE):
            return Throat.of(throat, f"{value} in")
        return throat

    def schema(self) -> Schema:
        marked = {"type": "string", "pattern": r"^[az] ?=? ?[0-9.]"}
        return {"anyOf": [*super().schema()["anyOf"], marked]}


def _marked(value: object) -> dict[str, str] | None:
    """The table that a text such as "z8" or "5/16 in leg" stands for."""
    if isinstance(value, str) and len(value) <= _LONGEST:
        for pattern in _MARKED:
            if match := pattern.fullmatch(" ".join(value.split())):
                return {_MARKS[match["mark"].lower()]: match["size"]}
    return None


WELD = Either(
    _FilletSize(_THROAT.unit, _THROAT.least, _THROAT.most),
    Word(("butt",), {"buttweld": "butt", "fullpenetration": "butt"}),
    _FILLET,
)


class FlangeAndWebWelds(Model):
    flange: Weld = key(WELD, 'Throat of the flanges\' fillets, or {leg}, or "butt"')
    web: Weld = key(WELD, 'Throat of the web\'s fillets, or {leg}, or "butt"')

    shorthand = ("flange", "web")
