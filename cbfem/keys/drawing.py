"""The keys that take a plate's outline and holes from a DXF file."""

from typing import ClassVar

from cbfem.keys.fields import Point, label
from cbfem.keys.kinds import Either, Number, Pair, Text, Word
from cbfem.keys.table import Model, Table, key

_FILE = Text("plate.dxf")


class Drawing(Model):
    file: str = key(_FILE, "The DXF file, from the joint file's folder")
    units: str | None = key(
        Word(("mm", "cm", "m", "in", "ft"), {"inch": "in", "inches": "in"}),
        "The drawing's units, in place of those that it states",
        None,
    )
    layer: str | None = key(label("OUTLINE"), "The one layer to read", None)
    part: str | None = key(label("base plate"), "The plate to read from a drawing by cbfem", None)
    origin: Point | None = key(
        Pair(Number("mm", -1e12, 1e12), "[x, y]"), "The drawing's point that is [0, 0]", None
    )

    usual_mistakes: ClassVar = {"file": "path name", "origin": "centre position"}


DRAWING = Either(_FILE, Table(Drawing))
