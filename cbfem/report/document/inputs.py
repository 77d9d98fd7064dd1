"""The joint's inputs, with their defaults and with what its names stand for."""

from collections.abc import Iterator
from itertools import groupby
from typing import Any

from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.sections import STEEL_MODULUS, STEEL_POISSON, Steel
from cbfem.keys.table import Model, given_keys, unit_of
from cbfem.report.document.blocks import Table
from cbfem.report.document.symbols import significant
from cbfem.report.wording import figure

Entry = tuple[str, str]

_MOST_POINTS = 16
_MOST_LISTED = 8


def parts(joint: Any, foundation: Foundation) -> list[tuple[str, list[Entry]]]:
    """A title and the entries of each part."""
    section = foundation.columns[0].section
    sizes = {"h": section.h, "b": section.b, "t_w": section.tw, "t_f": section.tf, "r": section.r}
    column = [
        *_entries(joint.column),
        (", ".join(sizes), f"{', '.join(map(significant, sizes.values()))} mm"),
        ("A", f"{significant(section.area)} mm²"),
        *_strengths(foundation, "member"),
    ]
    found = [
        ("Column", column),
        ("Plate", [*_entries(joint.plate), _steel(foundation.plate.steel)]),
    ]
    for number, rib in enumerate(joint.ribs[:_MOST_LISTED], start=1):
        found.append((f"Rib entry {number}", list(_entries(rib))))
    if more := joint.ribs[_MOST_LISTED:]:
        found.append(("Further ribs", [("entries", f"{len(more)}, in the joint file below")]))
    if joint.ribs:
        found.append(("Steel of the ribs", _strengths(foundation, "rib")))
    for index, members in groupby(foundation.anchors, lambda anchor: anchor.group_index):
        found.append((f"Anchor group {index + 1}", _anchor_group(list(members))))

    concrete = [("f_ck", f"{foundation.fck:g} MPa"), ("E_cm", f"{foundation.Ecm:.0f} MPa")]
    found.append(("Concrete", [*_entries(joint.concrete), *concrete]))
    no_grout = [("thickness", "none: the plate lies on the concrete")]
    found.append(("Grout", list(_entries(joint.grout)) if joint.grout else no_grout))
    shear = list(_entries(joint.shear, () if "friction" in joint.shear.transfer else ("friction",)))
    found.append(("Shear", [*shear, *_strengths(foundation, "lug")]))
    elastic = ("E, ν of steel", f"{STEEL_MODULUS:.0f} MPa, {STEEL_POISSON:g}")
    found.append(("Factors", [*_entries(joint.factors), elastic]))
    return found


def anchors_table(foundation: Foundation) -> Table:
    rows = [
        [str(a.number), str(a.group_index + 1), figure(a.y, "mm"), figure(a.z, "mm")]
        for a in foundation.anchors
    ]
    return Table("Positions of the anchors", ["Anchor|", "Group|", "y|mm", "z|mm"], rows)


def _anchor_group(members: list[Anchor]) -> list[Entry]:
    first, last = members[0], members[-1]
    return [
        ("anchors", f"{first.number}" if first is last else f"{first.number} to {last.number}"),
        *_entries(first.group, ("positions",)),
        ("d, d_0", f"{first.diameter:g}, {first.hole_diameter:g} mm"),
        ("A_s", f"{significant(first.stress_area)} mm²"),
        ("f_yb, f_ub", f"{first.fy:g}, {first.fu:g} MPa"),
        ("d_w, t_w", f"{first.washer_diameter:g}, {first.washer_thickness:g} mm"),
    ]


def _steel(steel: Steel) -> Entry:
    return "f_y, f_u", f"{steel.fy:g}, {steel.fu:g} MPa"


def _strengths(foundation: Foundation, body: str) -> list[Entry]:
    return list(dict.fromkeys(_steel(wall.steel) for wall in foundation.walls if wall.body == body))


def _entries(table: Model, without: tuple[str, ...] = ()) -> Iterator[Entry]:
    """Every key that has a value and an effect, whether given or by default."""
    for name, value in table:
        selector, choices = table.only_with.get(name, (name, (value,)))
        if name not in without and value not in (None, ()) and getattr(table, selector) in choices:
            is_symbol = name.startswith(("gamma_", "alpha_", "beta_"))
            yield name if is_symbol else name.replace("_", " "), _with_unit(table, name, value)


def _with_unit(table: Model, name: str, value: Any) -> str:
    if isinstance(value, tuple) and len(value) > _MOST_POINTS:
        return f"{len(value)} entries, in the joint file below"
    leaf = value
    while isinstance(leaf, tuple):
        leaf = leaf[0]
    unit = (
        unit_of(name, type(table))
        if isinstance(leaf, int | float) and not isinstance(leaf, bool)
        else ""
    )
    return f"{_text(value)} {unit}".rstrip()


def _text(value: Any) -> str:
    if isinstance(value, Model):
        given = given_keys(value).items()
        terms = (f"{key.replace('_', ' ')} {_with_unit(value, key, item)}" for key, item in given)
        return f"({', '.join(terms)})" if given else "none"
    if isinstance(value, tuple):
        listed = ", ".join(map(_text, value))
        return listed if isinstance(value[0], tuple | Model) else f"[{listed}]"
    if isinstance(value, bool):
        return "yes" if value else "no"
    return f"{value:g}" if isinstance(value, float) else str(value)
