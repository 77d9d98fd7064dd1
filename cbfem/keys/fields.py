"""The kinds of value that several tables share. Their bounds catch a slip of units."""

from cbfem.keys.conventions import conventions
from cbfem.keys.kinds import Flag, ListOf, Number, Pair, Text

Point = tuple[float, float]
Size = tuple[float, float]
Vector = tuple[float, ...]

MOST_ANCHORS = 1000
MOST_RIBS = 500
MOST_PARTS = 100

THICKNESS = Number("mm", 1, 1000)
LENGTH = Number("mm", 1, 50_000)
EXTENT = Number("mm", 10, 200_000)
GAP = Number("mm", 0, 50_000)
COORDINATE = Number("mm", -100_000, 100_000)
ANGLE = Number("deg", -720, 720)
STEEL_STRENGTH = Number("MPa", 100, 2000)
# A strength reduction factor such as 0.75, typed for a partial factor, would be unsafe.
PARTIAL_FACTOR = Number("", 0.9, 10)

FLAG = Flag()
POINT = Pair(COORDINATE)
VECTOR = ListOf(COORDINATE, least=3, most=3)
PLAN_SIZE = Pair(EXTENT)
OUTLINE = ListOf(POINT, least=3, most=2000)


def _thread(diameter: float) -> str:
    return f"{diameter:g} in" if conventions().units == "US" else f"M{diameter:g}"


THREAD = Text("M20", from_number=_thread)


def label(example: str) -> Text:
    """Free text, which may have been typed as a number."""
    return Text(example, from_number=str)
