"""The keys of bolts between plates."""

from collections.abc import Iterator
from typing import ClassVar, Literal

from cbfem.keys.anchors import AnchorCircle, Grid, Slot
from cbfem.keys.fields import (
    FLAG,
    GAP,
    LENGTH,
    MOST_ANCHORS,
    MOST_PARTS,
    POINT,
    THREAD,
    Point,
    label,
)
from cbfem.keys.kinds import Either, ListOf, Number, Word
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import Strengths
from cbfem.keys.table import Model, Table, key

_CATEGORIES = ("A", "B", "C", "D", "E")
_NAMES = ListOf(label("gusset"), MOST_PARTS)


class Injection(Model):
    bearing_strength: float = key(Number("MPa", 10, 1000), "The resin's bearing strength")


class Bolts(Model):
    """What a bolt is, wherever it is put."""

    size: str = key(THREAD, 'The thread, such as "M20"')
    grade: str | Strengths = key(
        Either(label("8.8"), Table(Strengths)), 'A class such as "8.8", or {fy, fu}'
    )
    hole: float | Literal["normal", "oversized"] | Slot = key(
        Either(LENGTH, Word(("normal", "oversized"), {"standard": "normal"}), Table(Slot)),
        'The hole: "normal", "oversized", a diameter, or a slot {length, along}',
        "normal",
    )
    hole_in: tuple[str, ...] = key(_NAMES, "The plates that have that hole; all if absent", ())
    washer: float | None = key(LENGTH, "Diameter of the washers; a standard one's if absent", None)
    washer_thickness: float | None = key(GAP, "Thickness of each washer; 0 for none", None)
    threads_in_shear: bool = key(FLAG, "Whether a shear plane passes through the thread", True)
    preload: bool | float = key(
        Either(FLAG, Number("kN", 0.1, 10_000)), "True for the code's preload, or a force", False
    )
    category: Literal["A", "B", "C", "D", "E"] | None = key(
        Word(_CATEGORIES), "Category of the connection; C if preloaded, and else A", None, code="EN"
    )
    slip_factor: float | None = key(Number("", 0.05, 0.8), "Of the faying surfaces", None)
    fit: bool = key(
        FLAG, "Whether they are fit bolts, in holes without clearance", False, code="EN"
    )
    injection: Injection | None = key(
        Table(Injection), "Resin: {bearing_strength}", None, code="EN"
    )
    elongation: float | None = key(
        Number("%", 1, 60), "Elongation at fracture; the grade's if absent", None
    )

    usual_mistakes: ClassVar = {
        "size": "diameter d thread",
        "grade": "steel class material",
        "preload": "preloaded pretension",
        "slip_factor": "mu friction",
    }

    @property
    def acting_category(self) -> str:
        return self.category or ("C" if self.preload else "A")

    @property
    def is_preloaded(self) -> bool:
        """A category that needs a preload stands for the code's."""
        return bool(self.preload) or self.acting_category in ("B", "C", "E")

    def resists_slip(self, service: bool) -> bool:
        """Whether friction must carry the shear at this limit state."""
        return self.acting_category == "C" or (service and self.acting_category == "B")

    def _check(self) -> None:
        for name, problem in self._clashes():
            raise KeyProblem((name,), problem)

    def _clashes(self) -> Iterator[tuple[str, str]]:
        category, is_slot = self.acting_category, isinstance(self.hole, Slot)
        if self.preload and category == "D":
            yield "category", ' = "D" means no preload. Give "E", or remove preload.'
        if self.slip_factor is not None and category not in ("B", "C"):
            cure = 'Give preload = true and category = "B" or "C", or remove it.'
            yield "slip_factor", f" has no effect in category {category}. {cure}"
        if self.fit and (self.hole != "normal" or self.injection):
            other = "injection" if self.injection else "hole"
            yield "fit", f" bolts fill their holes. Remove fit or {other}."
        if self.injection and is_slot:
            yield "injection", " is not covered in slots. Give a round hole."
        if self.hole_in and self.hole == "normal":
            yield "hole_in", " has no effect with normal holes. Give hole, or remove it."
        along = self.hole.along if isinstance(self.hole, Slot) else "y"
        if not isinstance(along, str) and along % 90:
            yield "hole", ' is a slot at an angle to the bolts\' rows. Give along = "y" or "z".'


class PlacedBolts(Bolts):
    """Bolts that are placed on a plate as anchors are."""

    name: str | None = key(label("web bolts"), "The group's name in results", None)
    plate: str | None = key(
        label("gusset"), "The plate in whose axes they are placed; the joint's own if absent", None
    )
    through: tuple[str, ...] = key(_NAMES, "The parts they join; those in contact if absent", ())
    positions: tuple[Point, ...] | None = key(
        ListOf(POINT, least=1, most=MOST_ANCHORS), "Each bolt's place, [[y, z], ...]", None
    )
    grid: Grid | None = key(Table(Grid), "A grid: {count = [y, z], spacing = [y, z]}", None)
    circle: AnchorCircle | None = key(Table(AnchorCircle), "A circle: {count, diameter}", None)

    one_of = ("positions", "grid", "circle")
