"""Seeded random bases with braces, chairs, a tilted column or several columns.

Each has one light load. A draw that cannot be built is drawn again.
"""

import random
from collections.abc import Callable

from cbfem import InputError, Joint
from cbfem.catalogue.sections import profile_of
from cbfem.joints import assemble
from validation.random_joints import Table

_COLUMNS = ("HEA 200", "HEB 240", "IPE 300", "SHS 200x10", "RHS 250x150x10", "CHS 219.1x10")
_SMALL_COLUMNS = ("HEA 140", "HEB 160", "SHS 140x8", "CHS 139.7x8")
_BRACES: tuple[str | Table, ...] = (
    *("CHS 88.9x5", "CHS 114.3x5", "SHS 80x5", "RHS 100x60x5", "HEA 100", "L 80x8", "UPN 120"),
    {"shape": "flat", "h": 100, "t": 12},
)
_STEELS = ("S235", "S275", "S355")


class _Base:
    """A plain base on a strong foundation, so that the steelwork governs more often than not."""

    def __init__(self, draw: random.Random) -> None:
        self.draw, self.bolt = draw, draw.choice((20, 24, 30))
        self.column = self.a_column(_COLUMNS)
        self.section = profile_of(self.column["section"], "section").section
        self.anchors: Table = {
            "size": f"M{self.bolt}",
            "grade": draw.choice(("5.6", "8.8")),
            "embedment": 25 * self.bolt,
            "type": "washer-plate",
            "head_size": 3.5 * self.bolt,
            "head_thickness": self.bolt,
        }
        self.clear = self.bolt * draw.uniform(2.4, 3.2)
        """From a column's face to the anchors, and from those to the plate's edge."""

    def a_column(self, sections: tuple[str, ...]) -> Table:
        section, steel = self.draw.choice(sections), self.draw.choice(_STEELS)
        return {"section": section, "steel": steel, "weld": self.draw.choice(("butt", 5, 6, 8))}

    def plate(self, spacing: tuple[float, float], least: tuple[float, float] = (0, 0)) -> Table:
        """With four anchors at that spacing, and at least that size."""
        pairs = zip(spacing, least, strict=True)
        size = [round(max(apart + 2 * self.clear, side)) for apart, side in pairs]
        grid = {"count": [2, 2], "spacing": [round(apart) for apart in spacing]}
        return {"plate": self.sheet() | {"size": size}, "anchors": self.anchors | {"grid": grid}}

    def round_column(self) -> Table:
        return self.plate((self.section.b + 2 * self.clear, self.section.h + 2 * self.clear))

    def sheet(self) -> Table:
        return {"thickness": self.draw.choice((20, 25, 30)), "steel": self.draw.choice(_STEELS)}

    def foundation(self, may_slide: bool) -> Table:
        draw = self.draw
        lug = {"section": "HEB 160", "depth": 200, "weld": "butt"}
        shears = [{"transfer": "lug", "lug": lug}] * (4 if may_slide else 1)
        block = {"size": [4000, 4000], "depth": 1200, "cracked": draw.random() < 0.3}
        return {
            "concrete": block | {"grade": draw.choice(("C30/37", "C50/60"))},
            "grout": {"thickness": 10, "strength": 60},
            "shear": draw.choice([*shears, {"transfer": "anchors"}]),
        }

    def load(self, depth: float) -> Table:
        draw = self.draw
        sizes = {"Vy": 0.5, "Vz": 1.0, "My": depth / 100, "Mz": depth / 200}
        others = {
            name: round(draw.gauss(0, s), 3) for name, s in sizes.items() if draw.random() < 0.6
        }
        return {"N": draw.choice((-30, -10, -10, 5, 10))} | others

    def brace(self, name: str, side: str | float) -> Table:
        draw = self.draw
        section = draw.choice(_BRACES)
        bolts = {"size": draw.choice(("M16", "M20")), "grade": "8.8", "count": draw.randint(2, 3)}
        welds = {"weld": draw.choice((3, 4, 5)), "length": draw.randint(100, 200)}
        gusset = {"thickness": draw.choice((5, 6, 8, 10, 12, 15)), "weld": draw.choice((4, 5, 6))}
        return {
            "name": name,
            "section": section,
            "steel": draw.choice(_STEELS),
            "side": side,
            "slope": draw.randint(25, 65),
            "offset": draw.choice((0, 0, 0, draw.randint(20, 120))),
            "gusset": gusset,
            "connection": draw.choice((welds, {"bolts": bolts})),
            "double": section in ("L 80x8", "UPN 120") and draw.random() < 0.5,
        }


def _braced(base: _Base) -> Table:
    draw = base.draw
    sides: list[str | float] = ["+z", "-z", "+y", "-y"]
    if base.section.shape == "CHS":
        sides[0] = draw.randint(70, 110)
    chosen = draw.sample(sides, draw.choice((1, 1, 1, 2)))
    braces = [base.brace(f"brace {number}", side) for number, side in enumerate(chosen, 1)]
    forces = {each["name"]: {"N": draw.choice((10, -10, draw.randint(2, 9)))} for each in braces}
    load = {"N": draw.choice((-20, -10, 0)), "members": forces}
    keys = {"column": base.column, "braces": braces, "loads": [load]}
    return keys | base.round_column() | base.foundation(may_slide=True)


def _chairs(base: _Base) -> Table:
    draw, section = base.draw, base.section
    base.anchors["chair"] = {
        "height": draw.randint(120, 260),
        "top_thickness": draw.choice((10, 12, 16, 20, 25)),
        "side_thickness": draw.choice((8, 10, 12)),
        "weld": draw.choice((4, 5, 6)),
    }
    depth = section.h + 2 * base.clear
    keys = base.plate((draw.uniform(0.35, 0.55) * section.b, depth), (section.b + 60, 0))
    if section.shape == "CHS":
        circle = {"count": draw.choice((4, 6)), "diameter": round(depth)}
        keys["plate"] = base.sheet() | {"diameter": round(depth + 2 * base.clear)}
        keys["anchors"] = base.anchors | {"circle": circle}
    keys |= {"column": base.column, "loads": [base.load(section.h)]}
    return keys | base.foundation(may_slide=False)


def _tilted(base: _Base) -> Table:
    draw = base.draw
    tilt = [draw.choice((0, 0, draw.randint(-15, 15))), draw.choice((-1, 1)) * draw.randint(3, 25)]
    keys = {"column": base.column | {"tilt": tilt}, "loads": [base.load(base.section.h)]}
    if draw.random() < 0.3:
        face = base.section.h / 2
        rib = {"start": [0, face], "end": [0, round(face + 1.8 * base.clear)], "height": 120}
        keys["ribs"] = rib | {"thickness": 10, "weld": 5, "taper": True, "count": 2}
    return keys | base.round_column() | base.foundation(may_slide=True)


def _columns(base: _Base) -> Table:
    draw = base.draw
    apart = draw.randint(220, 420)
    columns = [
        base.a_column(_SMALL_COLUMNS) | {"name": name, "position": [side * apart / 2, 0]}
        for name, side in (("left", -1), ("right", 1))
    ]
    if draw.random() < 0.3:
        columns[1]["tilt"] = [draw.randint(5, 20), 0]
    load = base.load(160) | {"members": {"right": base.load(160)}}
    keys = base.plate((apart, 160 + 2 * base.clear), (apart + 240, 0))
    return keys | {"columns": columns, "loads": [load]} | base.foundation(may_slide=False)


_KINDS: dict[str, Callable[[_Base], Table]] = {
    "braced": _braced,
    "chairs": _chairs,
    "tilted": _tilted,
    "columns": _columns,
}
KINDS = tuple(_KINDS)


def random_base(seed: int, kind: str) -> Joint:
    """The same joint for the same seed and kind."""
    draw = random.Random(f"{kind} {seed}")
    while True:
        try:
            joint = Joint(name=f"random {kind} {seed}", **_KINDS[kind](_Base(draw)))
            assemble(joint)
        except InputError:
            continue
        return joint
