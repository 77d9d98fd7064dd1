"""The keys of a group of anchors."""

from typing import ClassVar, Literal

from cbfem.keys.fields import (
    ANGLE,
    EXTENT,
    FLAG,
    GAP,
    LENGTH,
    MOST_ANCHORS,
    POINT,
    THICKNESS,
    THREAD,
    Point,
    label,
)
from cbfem.keys.kinds import Count, Either, ListOf, Number, Pair, Word
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import STEEL, Strengths
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, Weld

AnchorType = Literal["headed", "washer-plate", "hooked", "bonded", "mechanical"]

_TYPE = Word(
    ("headed", "washer-plate", "hooked", "bonded", "mechanical"),
    {"chemical": "bonded", "adhesive": "bonded", "hook": "hooked"},
)
_HOLE = Word(("normal", "oversized", "DG1"), {"standard": "normal", "designguide1": "DG1"})
_WITH_HEAD = ("type", ("headed", "washer-plate"))
_BONDED = ("type", ("bonded",))
_POST_INSTALLED = ("type", ("bonded", "mechanical"))
_BOND = Number("MPa", 0.1, 100)
_RESISTANCE = Number("kN", 0.1, 10_000)


class Grid(Model):
    count: tuple[int, int] = key(Pair(Count(MOST_ANCHORS)), "Anchors along [y, z]")
    spacing: tuple[float, float] = key(Pair(GAP), "Between neighbours, along [y, z]")
    centre: Point = key(POINT, "The grid's centre, [y, z]", (0.0, 0.0))

    usual_mistakes: ClassVar = {
        "count": "rows columns cols n ny nz number",
        "spacing": "pitch gauge sy sz dy dz size",
        "centre": "position origin offset",
    }

    def _check(self) -> None:
        for axis, count, spacing in zip("yz", self.count, self.spacing, strict=True):
            if count > 1 and spacing < 1:
                raise KeyProblem(
                    ("spacing",),
                    f" is {spacing:g} mm along {axis}, where there are {count} anchors. "
                    "Give the distance between neighbours in mm.",
                )


class AnchorCircle(Model):
    count: int = key(Count(MOST_ANCHORS), "Number of anchors")
    diameter: float = key(EXTENT, "Diameter of the circle through their centres")
    start_angle: float = key(ANGLE, "Of the first anchor, from y towards z", 0.0)
    centre: Point = key(POINT, "The circle's centre, [y, z]", (0.0, 0.0))

    usual_mistakes: ClassVar = {
        "count": "n number",
        "diameter": "radius r d pcd",
        "start_angle": "angle start rotation phase",
        "centre": "position origin",
    }


class Slot(Model):
    length: float = key(LENGTH, "Overall length of the slot")
    along: Literal["y", "z"] | float = key(
        Either(ANGLE, Word(("y", "z"))), 'Its direction: "y", "z" or an angle from y towards z'
    )
    diameter: float | None = key(LENGTH, "Its width; that of a normal hole if absent", None)

    usual_mistakes: ClassVar = {
        "length": "slot slotted slotlength type",
        "along": "direction axis angle",
        "diameter": "width",
    }


class Washer(Model):
    diameter: float | None = key(LENGTH, "Outer diameter of a round washer", None)
    size: float | None = key(LENGTH, "Side of a square washer, laid along y and z", None)
    thickness: float | None = key(THICKNESS, "Its thickness; a standard one's if absent", None)
    welded: bool = key(FLAG, "Whether it is welded to the plate, and so takes shear", False)

    rivals = (("diameter", "size"),)
    shorthand = ("diameter",)
    usual_mistakes: ClassVar = {"diameter": "d", "size": "width side square", "thickness": "t"}


class Chair(Model):
    height: float = key(LENGTH, "From the base plate's top face to that of the top plate")
    top_thickness: float = key(THICKNESS, "Thickness of the top plate, on which the nut bears")
    side_thickness: float = key(THICKNESS, "Thickness of the two side plates")
    weld: Weld = key(WELD, 'Throat of all its fillets, or {leg}, or "butt"')
    width: float | None = key(
        LENGTH, "Clear between the side plates; the washer and two welds if absent", None
    )
    steel: str | Strengths | None = key(STEEL, "Its grade; the plate's if absent", None)

    usual_mistakes: ClassVar = {
        "top_thickness": "thickness top",
        "side_thickness": "side sides rib gusset",
        "width": "gap spacing",
    }

    def _check(self) -> None:
        if self.height < 2 * self.top_thickness:
            raise KeyProblem(
                ("height",),
                f" = {self.height:g} leaves no room for side plates under the top plate. "
                f"Give at least {2 * self.top_thickness:g} mm.",
            )


class AnchorGroup(Model):
    size: str = key(THREAD, 'The thread, such as "M20"')
    grade: str | Strengths = key(
        Either(label("8.8"), Table(Strengths)), 'A class such as "8.8", or {fy, fu}'
    )
    embedment: float = key(EXTENT, "Effective depth h_ef below the concrete's surface")
    positions: tuple[Point, ...] | None = key(
        ListOf(POINT, least=1, most=MOST_ANCHORS), "Each anchor's place, [[y, z], ...]", None
    )
    grid: Grid | None = key(Table(Grid), "A grid: {count = [y, z], spacing = [y, z]}", None)
    circle: AnchorCircle | None = key(Table(AnchorCircle), "A circle: {count, diameter}", None)
    type: AnchorType = key(_TYPE, "How it holds in the concrete", "headed")
    head_diameter: float | None = key(LENGTH, "Diameter of the embedded head or plate", None)
    head_size: float | None = key(LENGTH, "Side of a square embedded plate", None)
    head_thickness: float | None = key(THICKNESS, "Thickness of the embedded head or plate", None)
    hook_length: float | None = key(LENGTH, "From the shank's inner face to the hook's tip", None)
    hole: float | Literal["normal", "oversized", "DG1"] | Slot = key(
        Either(LENGTH, _HOLE, Table(Slot)),
        'The hole in the plate: "normal", "oversized", "DG1", a diameter or a slot {length, along}',
        "normal",
    )
    washer: float | Washer | None = key(
        Either(LENGTH, Table(Washer)),
        "Under the nut: a diameter, or {diameter or size, thickness, welded}",
        None,
    )
    chair: Chair | None = key(
        Table(Chair), "A chair under each nut: {height, top_thickness, side_thickness, weld}", None
    )
    filled: bool = key(FLAG, "Whether the gap round the anchor is filled with mortar", False)
    cut_thread: bool = key(FLAG, "Whether the thread is cut and not to EN 1090", False, code="EN")
    stiffness: float | None = key(Number("kN/mm", 0.01, 1e9), "Axial stiffness of one anchor", None)
    elongation: float | None = key(
        Number("%", 1, 60), "Elongation at fracture; the grade's if absent", None
    )
    # Approval data.
    bond_strength: float | None = key(_BOND, "tau_Rk for the block as it is, cracked or not", None)
    bond_strength_uncracked: float | None = key(_BOND, "tau_Rk,ucr in C20/25", None)
    sustained_share: float | None = key(
        Number("", 0, 1), "Sustained share of the tension, alpha_sus; all of it if absent", None
    )
    pull_out: float | None = key(_RESISTANCE, "N_Rk,p of the approval", None)
    gamma_inst: float | None = key(
        Number("", 1, 3), "Installation factor of the approval", None, code="EN"
    )
    splitting_resistance: float | None = key(
        _RESISTANCE, "N0_Rk,sp of the approval", None, code="EN"
    )
    splitting_edge_distance: float | None = key(EXTENT, "c_cr,sp of the approval", None, code="EN")
    category: int | None = key(
        Count(3), "ACI 355 category of a post-installed anchor; 3 if absent", None, code="AISC"
    )
    critical_edge_distance: float | None = key(EXTENT, "c_ac of the approval", None, code="AISC")
    minimum_depth: float | None = key(EXTENT, "h_min of the approval", None)
    minimum_edge_distance: float | None = key(EXTENT, "c_min of the approval", None)
    minimum_spacing: float | None = key(EXTENT, "s_min of the approval", None)

    one_of = ("positions", "grid", "circle")
    rivals = (("head_diameter", "head_size"),)
    only_with: ClassVar = {
        "head_diameter": _WITH_HEAD,
        "head_size": _WITH_HEAD,
        "head_thickness": _WITH_HEAD,
        "hook_length": ("type", ("hooked",)),
        "bond_strength": _BONDED,
        "bond_strength_uncracked": _BONDED,
        "sustained_share": _BONDED,
        "category": _POST_INSTALLED,
        "critical_edge_distance": _POST_INSTALLED,
        "pull_out": ("type", ("headed", "washer-plate", "hooked", "mechanical")),
    }
    usual_mistakes: ClassVar = {
        "size": "diameter d thread",
        "grade": "steel class material",
        "embedment": "hef depth length",
        "grid": "spacing rows columns count pattern",
        "circle": "boltcircle pcd radius ring",
        "hole": "slot slotted holediameter",
        "filled": "grouted injected filling",
        "head_diameter": "head dh",
        "head_size": "washerplate platesize",
        "hook_length": "hook",
        "bond_strength": "taurk",
        "pull_out": "nrkp",
        "splitting_edge_distance": "ccrsp",
        "minimum_depth": "hmin",
        "minimum_edge_distance": "cmin",
        "minimum_spacing": "smin",
    }
