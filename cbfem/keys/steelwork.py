"""The keys of the column, the plate and the ribs."""

from typing import ClassVar, Literal

from cbfem.keys.fields import (
    ANGLE,
    COORDINATE,
    EXTENT,
    FLAG,
    GAP,
    LENGTH,
    MOST_RIBS,
    OUTLINE,
    PLAN_SIZE,
    POINT,
    STEEL_STRENGTH,
    THICKNESS,
    Point,
    Size,
    label,
)
from cbfem.keys.kinds import Count, Either, ListOf, Number, Pair, Text, Word
from cbfem.keys.problems import KeyProblem
from cbfem.keys.stress_strain import CurvePoint, check_curve
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, FlangeAndWebWelds, Weld

Shape = Literal["I", "channel", "angle", "tee", "RHS", "SHS", "CHS", "flat"]

_SHAPE = Word(
    ("I", "channel", "angle", "tee", "RHS", "SHS", "CHS", "flat"),
    {"h": "I", "weldedi": "I", "c": "channel", "u": "channel", "l": "angle", "t": "tee"}
    | {"box": "RHS", "pipe": "CHS", "plate": "flat", "flatbar": "flat"},
)
_DIMENSIONS = ("h", "b", "d", "t", "tw", "tf", "r", "cold_formed")


class Strengths(Model):
    fy: float = key(STEEL_STRENGTH, "Yield strength")
    fu: float = key(STEEL_STRENGTH, "Tensile strength")

    usual_mistakes: ClassVar = {"fy": "fyk fyb yield", "fu": "fuk fub ultimate"}

    def _check(self) -> None:
        if self.fy > self.fu:
            raise KeyProblem(
                ("fy",), f" = {self.fy:g} is above fu = {self.fu:g}. Give fy of at most fu."
            )


class PlateSteel(Strengths):
    curve: tuple[CurvePoint, ...] = key(
        ListOf(Table(CurvePoint), 100), "For research: true {strain, stress} beyond yield", ()
    )

    def _check(self) -> None:
        super()._check()
        check_curve(self.fy, self.curve)


STEEL = Either(Text("S355", from_number="S{:g}".format), Table(PlateSteel))


class Opening(Model):
    wall: str = key(label("web"), "The name of the wall that it is cut in", "web")
    height: float = key(LENGTH, "Height of its centre above the plate's top face")
    offset: float = key(COORDINATE, "From the wall's middle, along the wall", 0.0)
    diameter: float | None = key(LENGTH, "Diameter of a round opening", None)
    size: Size | None = key(
        Pair(LENGTH, "[width, height]"), "A rectangular opening as [width, height]", None
    )

    one_of = ("diameter", "size")
    usual_mistakes: ClassVar = {
        "height": "x level elevation centre position",
        "diameter": "d radius",
        "size": "width shape",
        "wall": "part plate in",
    }


class SectionWall(Model):
    start: Point = key(POINT, "One end of its mid-line, [y, z] in the section's own axes")
    end: Point = key(POINT, "The other end of its mid-line")
    thickness: float = key(THICKNESS, "Thickness of the wall")
    name: str | None = key(label("web"), "Its name in results and in openings", None)
    weld: Weld | None = key(WELD, "Its weld to the plate, in place of the column's", None)

    usual_mistakes: ClassVar = {"start": "from points", "end": "to", "thickness": "t"}


class SectionTable(Model):
    """Either a shape with its dimensions, or walls."""

    shape: Shape | None = key(_SHAPE, "The kind of section", None)
    h: float | None = key(LENGTH, "Overall depth, along z", None)
    b: float | None = key(LENGTH, "Overall width, along y", None)
    d: float | None = key(LENGTH, "Outer diameter of a CHS", None)
    t: float | None = key(THICKNESS, "Thickness of all walls, in place of tw and tf", None)
    tw: float | None = key(THICKNESS, "Thickness of the web", None)
    tf: float | None = key(THICKNESS, "Thickness of the flanges", None)
    r: float | None = key(GAP, "Root radius, or the outer corner radius of an RHS", None)
    cold_formed: bool = key(FLAG, "Whether a hollow section is cold-formed", False)
    walls: tuple[SectionWall, ...] | None = key(
        ListOf(Table(SectionWall), least=1, most=200), "The plates of a built-up section", None
    )

    one_of = ("shape", "walls")
    rivals = (("t", "tw"), ("t", "tf"), *(("walls", name) for name in _DIMENSIONS))
    usual_mistakes: ClassVar = {
        "shape": "type kind",
        "h": "height depth",
        "b": "width bf flangewidth",
        "d": "diameter",
        "t": "thickness wall",
        "tw": "web webthickness",
        "tf": "flange flangethickness",
        "r": "radius rootradius cornerradius",
        "walls": "plates",
    }


SECTION = Either(Text("HEB 240"), Table(SectionTable))


class Column(Model):
    section: str | SectionTable = key(SECTION, 'A name such as "HEB 240", or dimensions')
    steel: str | Strengths = key(STEEL, 'A grade such as "S355", or {fy, fu}')
    weld: Weld | FlangeAndWebWelds = key(
        Either(*WELD.kinds, Table(FlangeAndWebWelds)),
        'Throat of the fillets to the plate, or {leg}, or {flange, web}, or "butt"',
    )
    contact: bool = key(FLAG, "Whether the column's end bears on the plate", False)
    position: Point = key(POINT, "Its centroid, [y, z]", (0.0, 0.0))
    rotation: float = key(ANGLE, "Its turn about +x, from y towards z", 0.0)
    length: float | None = key(
        Number("mm", 100, 500_000), "Length of the whole column; 20 depths if absent", None
    )
    braced: bool = key(FLAG, "Whether the frame is braced, for the stiffness class", False)
    openings: tuple[Opening, ...] = key(ListOf(Table(Opening), 100), "Openings in its walls", ())

    usual_mistakes: ClassVar = {
        "section": "profile size shape walls",
        "steel": "grade material fy",
        "weld": "throat leg",
        "position": "centre offset eccentricity",
        "rotation": "angle",
        "length": "height",
        "openings": "holes",
    }


class BaseColumn(Column):
    """A column on a base plate."""

    name: str = key(label("left"), "Its name in results and loads", "column")
    tilt: tuple[float, float] = key(
        Pair(Number("deg", -60, 60)), "Its lean from the vertical towards [+y, +z]", (0.0, 0.0)
    )

    usual_mistakes: ClassVar = {**Column.usual_mistakes, "tilt": "lean slope inclination rake"}


class PlateHole(Model):
    position: Point = key(POINT, "Its centre, [y, z]", (0.0, 0.0))
    diameter: float | None = key(LENGTH, "Diameter of a round hole", None)
    size: Size | None = key(Pair(LENGTH), "A rectangular hole as [y, z]", None)
    outline: tuple[Point, ...] | None = key(OUTLINE, "A polygon's corners, from position", None)

    one_of = ("diameter", "size", "outline")
    usual_mistakes: ClassVar = {
        "position": "centre at y z",
        "diameter": "d radius",
        "outline": "points",
    }


class PlateTable(Model):
    size: Size | None = key(PLAN_SIZE, "A rectangular plate as [y, z]", None)
    diameter: float | None = key(EXTENT, "Diameter of a round plate", None)
    outline: tuple[Point, ...] | None = key(OUTLINE, "The corners of a polygon, in order", None)
    thickness: float = key(THICKNESS, "Thickness of the plate")
    steel: str | Strengths = key(STEEL, 'A grade such as "S355", or {fy, fu}')
    holes: tuple[PlateHole, ...] = key(
        ListOf(Table(PlateHole), 200), "Holes other than the anchors'", ()
    )

    one_of: ClassVar[tuple[str, ...]] = ("size", "diameter", "outline")
    usual_mistakes: ClassVar = {
        "size": "width length dimensions",
        "diameter": "radius",
        "outline": "points polygon corners",
        "thickness": "t",
        "steel": "grade material fy",
        "holes": "openings innerdiameter",
    }


class Rib(Model):
    start: Point = key(POINT, "One end of its mid-line in plan, [y, z]")
    end: Point = key(POINT, "The other end of its mid-line")
    height: float = key(LENGTH, "Height above the plate's top face")
    thickness: float = key(THICKNESS, "Thickness of the rib")
    weld: Weld = key(WELD, 'Throat of its fillets, or {leg}, or "butt"')
    steel: str | Strengths | None = key(STEEL, "Its grade; the plate's if absent", None)
    taper: bool | tuple[float, float] = key(
        Either(FLAG, Pair(GAP, "[length, height]")),
        "The cut of its free top corner as [length, height], or true for a usual one",
        False,
    )
    count: int = key(Count(MOST_RIBS), "Copies spread evenly round the column's centroid", 1)

    usual_mistakes: ClassVar = {
        "start": "from",
        "end": "to length",
        "thickness": "t",
        "steel": "grade material",
        "taper": "chamfer cut endheight",
        "count": "radial pattern number n copies repeat",
    }
