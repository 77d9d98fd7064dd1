"""The keys of a brace, its gusset and the connection between them."""

from typing import ClassVar

from cbfem.keys.bolts import Bolts
from cbfem.keys.fields import (
    ANGLE,
    COORDINATE,
    FLAG,
    LENGTH,
    OUTLINE,
    THICKNESS,
    Point,
    Vector,
    label,
)
from cbfem.keys.kinds import Count, Either, ListOf, Number, Pair, Word
from cbfem.keys.problems import KeyProblem, refusal
from cbfem.keys.steelwork import SECTION, STEEL, SectionTable, Strengths
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, Weld
from cbfem.quantities import MINUS_SIGNS

SIDES = {"+y": 0.0, "+z": 90.0, "-y": 180.0, "-z": 270.0}
"""In degrees from y towards z."""

_MOST_BOLTS = 20


class _Side(Word):
    """Its minus sign matters, though other words are read without their hyphens."""

    def _converted(self, value: str) -> str:
        word = "".join("-" if sign in MINUS_SIGNS else sign for sign in value.lower())
        word = "".join(word.split())
        for spelling in (word, f"+{word}", word[::-1]):
            if spelling in self.words:
                return spelling
        raise refusal(value, f"Give {self.wanted}.")


class Gusset(Model):
    thickness: float = key(THICKNESS, "Thickness of the gusset")
    weld: Weld = key(WELD, 'Throat of its fillets to plate and column, or {leg}, or "butt"')
    steel: str | Strengths | None = key(STEEL, "Its grade; the plate's if absent", None)
    outline: tuple[Point, ...] | None = key(
        OUTLINE, "Its corners as [out from the column's axis, above the plate's top face]", None
    )

    usual_mistakes: ClassVar = {
        "thickness": "t",
        "steel": "grade material",
        "outline": "points corners size width height",
    }


class BraceBolts(Bolts):
    count: int | tuple[int, int] = key(
        Either(Count(_MOST_BOLTS), Pair(Count(_MOST_BOLTS), "[along, across]")),
        "Bolts [along, across] the brace, or the number in one line",
    )
    pitch: float | None = key(LENGTH, "Between bolts along the brace; 3 holes if absent", None)
    gauge: float | None = key(LENGTH, "Between bolts across the brace; 3 holes if absent", None)
    end: float | None = key(LENGTH, "From the end bolts to each plate's end; 2 d if absent", None)

    usual_mistakes: ClassVar = {
        **Bolts.usual_mistakes,
        "count": "rows n number grid",
        "pitch": "spacing p1",
        "gauge": "p2 gage",
        "end": "e1 edge enddistance",
    }

    @property
    def counts(self) -> tuple[int, int]:
        """Along the brace and across it."""
        return (self.count, 1) if isinstance(self.count, int) else self.count


class Fork(Model):
    thickness: float | None = key(THICKNESS, "Of each plate; 2/3 of the gusset's if absent", None)
    steel: str | Strengths | None = key(STEEL, "Their grade; the gusset's if absent", None)


class Connection(Model):
    weld: Weld | None = key(WELD, "Throat of the brace's fillets to the gusset or the fork", None)
    length: float | None = key(LENGTH, "Of those welds; 1.5 depths of the brace if absent", None)
    bolts: BraceBolts | None = key(Table(BraceBolts), "{size, grade, count, pitch}", None)
    fork: Fork | None = key(
        Table(Fork), "The two plates by which a tube or an I-section is bolted: {thickness}", None
    )

    usual_mistakes: ClassVar = {"length": "lap overlap slot", "fork": "tab covers cleat"}

    def _check(self) -> None:
        if self.weld is None and self.bolts is None:
            raise KeyProblem((), " needs weld or bolts. Give one of them.")
        if self.fork and not self.bolts:
            raise KeyProblem(("fork",), " has no effect without bolts. Remove it, or give bolts.")


class Brace(Model):
    name: str = key(label("brace"), "Its name in results and loads", "brace")
    section: str | SectionTable = key(SECTION, 'A name such as "CHS 114.3x5", or dimensions')
    steel: str | Strengths = key(STEEL, 'A grade such as "S355", or {fy, fu}')
    side: str | float = key(
        Either(ANGLE, _Side(tuple(SIDES))),
        'Where it leaves the column: "+z", "-z", "+y", "-y" or an angle from y towards z',
    )
    slope: float = key(Number("deg", 0, 85), "Its angle above the horizontal")
    offset: float | Vector = key(
        Either(COORDINATE, ListOf(COORDINATE, least=2, most=3)),
        "How far above the plate's underside its axis meets the column's, or a shift "
        "[y, z] or [x, y, z] of its axis",
        0.0,
    )
    gusset: Gusset | None = key(
        Table(Gusset), "{thickness, weld}; that of an earlier brace on its side if absent", None
    )
    connection: Connection = key(Table(Connection), "To the gusset: {weld, length} or {bolts}")
    rotation: float = key(ANGLE, "Its section's turn about its axis, in quarter turns", 0.0)
    double: bool = key(FLAG, "Whether it is a pair, one on each face of the gusset", False)
    length: float | None = key(
        Number("mm", 100, 500_000), "Length of the whole brace; 20 depths if absent", None
    )
    column: str | None = key(label("left"), "The column that it meets; the first if absent", None)

    usual_mistakes: ClassVar = {
        "section": "profile",
        "steel": "grade material",
        "side": "direction plane azimuth",
        "slope": "angle inclination pitch",
        "offset": "eccentricity workpoint height",
        "connection": "weld bolts",
        "double": "pair twin backtoback",
    }

    def _check(self) -> None:
        if self.rotation % 90:
            raise KeyProblem(
                ("rotation",),
                f" = {self.rotation:g} is no quarter turn. Give 0, 90, 180 or 270.",
            )
