"""The keys of the plates, members and welds that a user adds to any joint. Points are [x, y, z]."""

from typing import ClassVar, Literal

from cbfem.keys.fields import ANGLE, COORDINATE, FLAG, MOST_PARTS, VECTOR, Vector, label
from cbfem.keys.kinds import Either, ListOf, Number, Word
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import SECTION, STEEL, PlateTable, SectionTable, Strengths
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, FlangeAndWebWelds, Weld

_AXES = ("x", "y", "z", "-x", "-y", "-z")


class _Axis(Word):
    """Its minus sign matters, though other words are read without their hyphens."""

    def _converted(self, value: str) -> str:
        word = value.strip().lower().replace("−", "-").removeprefix("+")
        return word if word in self.words else Word(_AXES[:3]).read(f"{value}?")


DIRECTION = Either(_Axis(_AXES), VECTOR)
_NAME = label("stiffener")


def _require_length(name: str, direction: str | Vector | None) -> None:
    if isinstance(direction, tuple) and not any(direction):
        raise KeyProblem((name,), " has no length. Give a direction such as [0, 0, 1].")


class OwnPlate(PlateTable):
    name: str = key(_NAME, "Its name in results, welds and bolts")
    corners: tuple[Vector, ...] | None = key(
        ListOf(VECTOR, least=3, most=2000), "The corners of its mid-plane in space, in order", None
    )
    origin: Vector = key(VECTOR, "The centre of size or diameter, on its mid-plane", (0.0,) * 3)
    normal: str | Vector = key(DIRECTION, 'Square to it: "x", "y", "z" or [x, y, z]', "x")
    rotation: float = key(ANGLE, "Its turn in its own plane", 0.0)
    weld: Weld | None = key(WELD, "Of every edge that meets a plate it is not bolted to", None)

    one_of = ("size", "diameter", "outline", "corners")
    rivals = (("corners", "origin"), ("corners", "normal"), ("corners", "rotation"))
    usual_mistakes: ClassVar = {**PlateTable.usual_mistakes, "origin": "position centre"}

    def _check(self) -> None:
        _require_length("normal", self.normal)


class OwnMember(Model):
    name: str = key(label("beam"), "Its name in results, loads, welds and bolts")
    section: str | SectionTable = key(SECTION, 'A name such as "IPE 300", or dimensions')
    steel: str | Strengths = key(STEEL, 'A grade such as "S355", or {fy, fu}')
    start: Vector = key(VECTOR, "Where its axis begins", (0.0,) * 3)
    direction: str | Vector = key(DIRECTION, 'Away from the joint: "x", "-z" or [x, y, z]', "x")
    rotation: float = key(ANGLE, "Its turn about its axis, from y towards z", 0.0)
    cut_by: tuple[str, ...] = key(
        ListOf(_NAME, MOST_PARTS), "Flat plates or walls at whose faces it ends", ()
    )
    weld: Weld | FlangeAndWebWelds | None = key(
        Either(*WELD.kinds, Table(FlangeAndWebWelds)),
        "Of every edge that meets a plate it is not bolted to",
        None,
    )
    load_at: float = key(COORDINATE, "Where its load is given, along its axis from start", 0.0)
    length: float | None = key(
        Number("mm", 100, 500_000), "Length of the whole member; 20 depths if absent", None
    )
    continuous: bool = key(FLAG, "Whether it runs on through start, as a column does", False)
    support: bool = key(FLAG, "Whether it holds the joint", False)

    usual_mistakes: ClassVar = {
        "section": "profile",
        "start": "position origin from",
        "direction": "axis along end to",
        "support": "fixed bearing held",
    }

    def _check(self) -> None:
        _require_length("direction", self.direction)


class OwnWeld(Model):
    part: str = key(_NAME, "The plate, member or wall whose edges are welded")
    to: str = key(label("column"), "The plate, member or wall that they meet")
    size: Weld = key(WELD, 'Throat of the fillets, or {leg}, or "butt"')
    faces: Literal["both", "front", "back"] | None = key(
        Word(("both", "front", "back")), "The faces that have a fillet; front is its own +x", None
    )
    contact: bool = key(FLAG, "Whether the edge is fitted, and bears", False)

    usual_mistakes: ClassVar = {"part": "plate member from", "to": "host on", "size": "throat weld"}
