"""Changes of one key that make a joint no stronger: a weaker value, or data left out."""

import json
import random
from collections.abc import Iterator
from dataclasses import dataclass
from functools import partial

from cbfem import InputError, Joint
from cbfem.design.code import design_code
from cbfem.joints import assemble
from cbfem.joints.types.column_base.description import ColumnBase
from cbfem.keys.table import Model, given_keys

_OMISSIONS, _NEAR, _OTHERS = 2, 2, 1

# Each from the weakest to the strongest.
_STEELS = ("S235", "S275", "S355", "S460")
_GRADES = ("4.6", "5.6", "8.8", "10.9")
_SIZES = ("M12", "M16", "M20", "M24", "M30")
_CONCRETES = ("C16/20", "C20/25", "C30/37", "C50/60")

_ANCHOR_STRENGTHS = (
    "head_diameter", "head_size", "head_thickness", "hook_length", "bond_strength",
    "bond_strength_uncracked", "pull_out", "splitting_resistance",
)  # fmt: skip
_ANCHOR_DEMANDS = ("gamma_inst", "splitting_edge_distance", "minimum_edge_distance")
_NEAR_KEYS = {
    "anchor": ("anchors", "concrete", "plate.thickness", "grout"),
    "concrete": ("concrete", "plate", "grout", "ribs"),
    "detailing": ("anchors", "concrete", "grout", "column", "ribs"),
    "lug": ("shear", "concrete", "grout"),
    "shear": ("shear", "anchors", "grout"),
}
_STEELWORK = ("plate", "column", "ribs", "braces", "beam", "covers", "overlap", "bolts", "members")
_SIZES_OF_STEELWORK = ("thickness", "top_thickness", "side_thickness", "weld")
_NOT_STEELWORK = ("concrete", "grout", "loads", "washer", "section")


@dataclass(frozen=True)
class Change:
    key: str
    value: object
    """None leaves the key out."""

    def __str__(self) -> str:
        """As the command line takes it."""
        value = "none" if self.value is None else json.dumps(self.value)
        return f"--set '{self.key}={value}'"


def draw_changes(joint: Joint, governing: str, draw: random.Random) -> list[Change]:
    """A few omissions and weaker values near the check that governs, and one from elsewhere."""
    prefixes = _NEAR_KEYS.get(governing.partition(".")[0], _STEELWORK)
    weaker, omitted = list(_weaker_steelwork(joint, "", draw)), []
    if isinstance(joint, ColumnBase):
        weaker += _weaker_foundation(joint, draw)
        omitted = [change for change in _omissions(joint) if change.key.startswith(prefixes)]
    else:
        prefixes = _STEELWORK
    near = [each for each in weaker if each.key.startswith(prefixes) or ".chair." in each.key]
    others = [change for change in weaker if change not in near]
    chosen: list[Change] = []
    for changes, count in ((omitted, _OMISSIONS), (near, _NEAR), (others, _OTHERS)):
        draw.shuffle(changes)
        chosen += [change for change in changes if _can_be_built(joint, change)][:count]
    return chosen


def _can_be_built(joint: Joint, change: Change) -> bool:
    try:
        assembly = assemble(joint.replace({change.key: change.value}))
        code = design_code(assembly.code)
        code.laws(assembly, False)
        code.checker(assembly, False)
    except InputError:
        return False
    return True


def _omissions(joint: ColumnBase) -> Iterator[Change]:
    """Data that were given. Keys that describe what is built, such as a hole's kind, stay."""
    for number, group in enumerate(joint.anchors, start=1):
        for name in (*_ANCHOR_STRENGTHS, *_ANCHOR_DEMANDS, "sustained_share"):
            if getattr(group, name):
                yield Change(f"anchors[{number}].{name}", None)
    given = {
        "grout.strength": joint.grout and joint.grout.strength,
        "concrete.reinforcement": joint.concrete.reinforcement,
        "concrete.cracked": not joint.concrete.cracked,
        "column.contact": joint.column and joint.column.contact,
    }
    yield from (Change(key, None) for key, value in given.items() if value)


def _less(draw: random.Random, key: str, value: object) -> Iterator[Change]:
    if isinstance(value, int | float) and value:
        smaller = round(value * draw.uniform(0.6, 0.95), 1)
        # Under AISC a bare size would be read as the leg.
        yield Change(key, {"throat": smaller} if key.endswith("weld") else smaller)


def _lower(
    draw: random.Random, key: str, value: object, ranks: tuple[str, ...]
) -> Iterator[Change]:
    if value in ranks[1:]:
        yield Change(key, draw.choice(ranks[: ranks.index(str(value))][-2:]))


def _weaker_steelwork(value: object, key: str, draw: random.Random) -> Iterator[Change]:
    """Every plate thinner, weld smaller, and steel or bolt weaker, in a joint of any type."""
    name = key.rpartition(".")[2]
    if name in _NOT_STEELWORK:
        return
    if isinstance(value, Model):
        for inner, item in given_keys(value).items():
            yield from _weaker_steelwork(item, f"{key}.{inner}".removeprefix("."), draw)
    elif isinstance(value, tuple):
        for number, item in enumerate(value, start=1):
            yield from _weaker_steelwork(item, f"{key}[{number}]", draw)
    elif name in _SIZES_OF_STEELWORK or key.endswith("connection.length"):
        yield from _less(draw, key, value)
    elif ranks := {"steel": _STEELS, "grade": _GRADES, "size": _SIZES}.get(name):
        yield from _lower(draw, key, value, ranks)


def _weaker_foundation(joint: ColumnBase, draw: random.Random) -> Iterator[Change]:
    less, lower = partial(_less, draw), partial(_lower, draw)
    yield from lower("concrete.grade", joint.concrete.grade, _CONCRETES)
    yield from less("concrete.depth", joint.concrete.depth)
    yield from less("concrete.diameter", joint.concrete.diameter)
    for axis, side in zip("yz", joint.concrete.size or (), strict=False):
        yield from less(f"concrete.size.{axis}", side)
    if joint.grout is not None:
        yield from less("grout.strength", joint.grout.strength)
    if "friction" in joint.shear.transfer:
        yield Change("shear.friction", 0.75 * joint.shear.friction)
    for number, group in enumerate(joint.anchors, start=1):
        table = f"anchors[{number}]"
        yield Change(f"{table}.cut_thread", True)
        if group.hole == "normal":
            yield Change(f"{table}.hole", "oversized")
        for name in ("embedment", *_ANCHOR_STRENGTHS):
            yield from less(f"{table}.{name}", getattr(group, name))
