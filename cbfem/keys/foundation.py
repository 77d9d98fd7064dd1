"""The keys of the concrete, the grout and the transfer of shear."""

import re
from typing import Any, ClassVar, Literal

from cbfem.keys.as_typed import ConcreteClass
from cbfem.keys.conventions import conventions
from cbfem.keys.fields import (
    ANGLE,
    EXTENT,
    FLAG,
    GAP,
    LENGTH,
    PLAN_SIZE,
    POINT,
    STEEL_STRENGTH,
    THICKNESS,
    Point,
    Size,
)
from cbfem.keys.kinds import Count, Number, Schema, Text, Word
from cbfem.keys.problems import KeyProblem, refusal
from cbfem.keys.steelwork import SECTION, STEEL, SectionTable, Strengths
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, Weld
from cbfem.quantities import KSI, Stress
from cbfem.tables import rows

_LEAST_PSI = 100
_BAR = re.compile(r"\s*(?:#|no\.?) ?([3-9]|1[0148])\s*", re.IGNORECASE)
_LARGE_BARS = {9: 1.128, 10: 1.27, 11: 1.41, 14: 1.693, 18: 2.257}
"""In inches. A smaller bar's number is its diameter in eighths."""


class _BarSize(Number):
    """A diameter, or the number of an American bar."""

    def fits(self, value: Any) -> bool:
        return super().fits(value) or bool(isinstance(value, str) and _BAR.fullmatch(value))

    def _converted(self, value: Any) -> float:
        if isinstance(value, str) and (match := _BAR.fullmatch(value)):
            number = int(match[1])
            value = f"{_LARGE_BARS.get(number, number / 8)} in"
        return super()._converted(value)

    def schema(self) -> Schema:
        return {"anyOf": [*super().schema()["anyOf"], {"type": "string", "pattern": "^#[0-9]+$"}]}


class Bars(Model):
    """Supplementary reinforcement: the legs that cross the breakout body."""

    count: int = key(Count(1000), "Legs in all that cross the breakout body")
    diameter: float = key(_BarSize("mm", 4, 60), 'Diameter of a bar, or its number as in "#5"')
    anchorage_length: float = key(EXTENT, "l_1, the length of a leg inside the breakout body")
    fyk: float = key(
        STEEL_STRENGTH,
        "Yield strength of the bars; 60 ksi under AISC",
        500.0,
        aisc_default=60 * KSI,
    )
    hooked: bool = key(FLAG, "Whether the legs end in hooks, bends or loops", False)
    good_bond: bool = key(FLAG, "Whether bond conditions are good", False, code="EN")
    offset: float | None = key(
        GAP, "e_s, from the shear force to the bars; for shear only", None, code="EN"
    )

    usual_mistakes: ClassVar = {
        "count": "legs n number bars area",
        "diameter": "size d",
        "anchorage_length": "l1 length anchorage",
        "fyk": "steel grade",
        "offset": "es",
    }


class Reinforcement(Model):
    tension: Bars | None = key(
        Table(Bars), "Bars that take the cone's load: {count, diameter, anchorage_length}", None
    )
    shear: Bars | None = key(Table(Bars), "Bars that take the load of edge failure", None)
    splitting: bool = key(
        FLAG, "Whether bars resist splitting and keep cracks to 0.3 mm", False, code="EN"
    )
    edge: bool = key(FLAG, "Whether there are edge bars and close stirrups", False)
    edge_bar: bool = key(FLAG, "Whether there is an edge bar of No. 4 or more", False, code="AISC")

    usual_mistakes: ClassVar = {
        "tension": "count legs diameter area bars cone hangers anchoragelength",
        "shear": "stirrups links",
    }

    def _check(self) -> None:
        if self.tension and self.tension.offset is not None:
            raise KeyProblem(("tension", "offset"), " counts only for bars in shear. Remove it.")


def _class_of(fck: float) -> str:
    in_us_units = conventions().units == "US"
    if in_us_units and not isinstance(fck, Stress):
        return f"{fck:g} {'ksi' if fck < _LEAST_PSI else 'psi'}"
    classes = {float(row["fck"]): row["name"] for row in rows("concrete")}
    if fck not in classes:
        raise refusal(
            fck,
            f"No class has this f_ck. Give one of {', '.join(classes.values())}, or a cylinder "
            'strength with its unit, as in "4000 psi".',
        )
    return classes[fck] if in_us_units else ConcreteClass.of(classes[fck], Stress(fck))


class Concrete(Model):
    grade: str = key(
        Text("C25/30", from_number=_class_of),
        'A class such as "C25/30", or a strength such as "4000 psi"',
    )
    size: Size | None = key(PLAN_SIZE, "A rectangular block as [y, z]", None)
    diameter: float | None = key(EXTENT, "Diameter of a round block", None)
    depth: float = key(EXTENT, "Depth of the block")
    position: Point = key(POINT, "The block's centre, [y, z]", (0.0, 0.0))
    cracked: bool = key(FLAG, "Whether the concrete is taken as cracked", True)
    dense_reinforcement: bool = key(FLAG, "False sets psi_re,N to 1", True, code="EN")
    supplementary_reinforcement: bool = key(
        FLAG, "Whether bars restrain a breakout, which raises phi", False, code="AISC"
    )
    bearing_strength: float | None = key(
        Number("MPa", 0.5, 1000), "f_jd, in place of the calculated one", None
    )
    subgrade_modulus: float | None = key(
        Number("N/mm³", 0.001, 1e9), "Bedding stiffness, in place of the calculated one", None
    )
    reinforcement: Reinforcement = key(
        Table(Reinforcement), "Bars that help the anchors", Reinforcement()
    )

    one_of = ("size", "diameter")
    usual_mistakes: ClassVar = {
        "grade": "class fck strength material",
        "size": "width length dimensions",
        "diameter": "radius",
        "depth": "height thickness",
        "position": "centre offset",
        "bearing_strength": "fjd",
        "reinforcement": "rebar bars",
    }


class Grout(Model):
    thickness: float | None = key(Number("mm", 1, 1000, or_zero=True), "Depth of the bed", None)
    strength: float | None = key(Number("MPa", 1, 300), "Its characteristic strength", None)
    stand_off: float | None = key(THICKNESS, "An open gap under the plate, with no grout", None)

    one_of = ("thickness", "stand_off")
    rivals = (("stand_off", "strength"),)
    usual_mistakes: ClassVar = {
        "thickness": "t depth height",
        "strength": "grade fck",
        "stand_off": "gap",
    }


class Lug(Model):
    section: str | SectionTable | None = key(SECTION, "A section's name, or dimensions", None)
    width: float | None = key(LENGTH, "Width of a flat lug, along y", None)
    thickness: float | None = key(THICKNESS, "Thickness of a flat lug", None)
    depth: float = key(EXTENT, "Depth below the plate's underside, grout included")
    weld: Weld = key(WELD, 'Throat of its fillets, or {leg}, or "butt"')
    steel: str | Strengths | None = key(STEEL, "Its grade; the plate's if absent", None)
    position: Point | None = key(POINT, "Its centroid, [y, z]; the column's if absent", None)
    rotation: float = key(ANGLE, "Its turn about +x, from y towards z", 0.0)

    one_of = ("section", "width")
    rivals = (("section", "thickness"),)
    usual_mistakes: ClassVar = {
        "section": "profile",
        "width": "size plate b",
        "depth": "length height embedment",
        "steel": "grade material",
        "rotation": "angle direction along",
    }

    def _check(self) -> None:
        if self.width is not None and self.thickness is None:
            raise KeyProblem(("thickness",), " is missing. A flat lug needs width and thickness.")


class Shear(Model):
    transfer: Literal["anchors", "friction", "friction+anchors", "friction-or-anchors", "lug"] = (
        key(
            Word(
                ("anchors", "friction", "friction+anchors", "friction-or-anchors", "lug"),
                {"anchors+friction": "friction+anchors", "shearlug": "lug"},
            ),
            "What takes the shear to the concrete",
            "anchors",
        )
    )
    friction: float = key(
        Number("", 0.01, 1),
        "Coefficient of friction: C_f,d, or under AISC mu",
        0.2,
        aisc_default=0.4,
    )
    lug: Lug | None = key(Table(Lug), "The shear lug", None)

    only_with: ClassVar = {
        "friction": ("transfer", ("friction", "friction+anchors", "friction-or-anchors")),
        "lug": ("transfer", ("lug",)),
    }
    usual_mistakes: ClassVar = {
        "transfer": "type mode method by",
        "friction": "mu coefficient cfd",
        "lug": "key shearkey section depth",
    }

    def _check(self) -> None:
        if self.transfer == "lug" and self.lug is None:
            raise KeyProblem(
                ("lug",),
                ' is missing, and transfer = "lug" needs it. Add a [shear.lug] table with '
                "section (or width and thickness), depth and weld.",
            )
