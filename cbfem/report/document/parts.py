"""Tables of an assembly's parts, with the figures that their names stand for."""

from collections import defaultdict
from itertools import groupby
from typing import Any

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.sections import Steel
from cbfem.report.document.blocks import Table
from cbfem.report.document.symbols import significant
from cbfem.report.solids.welds import all_welds
from cbfem.report.units import Units
from cbfem.report.wording import weld_mark

_MOST_NAMED = 4


def tables(assembly: Assembly, units: Units) -> list[Table]:
    makers = (_members, _plates, _welds, _fasteners, _anchor_places, _bolt_places)
    return [table for make in makers if (table := make(assembly, units)).rows]


def grade(given: Any, units: Units) -> str:
    return given if isinstance(given, str) else f"yield {units.number(given.fy, 'MPa')}"


def _exact(units: Units, value: float, unit: str) -> str:
    return significant(units.value(value, unit))


def _strengths(steel: Steel | Any, units: Units) -> list[str]:
    return [_exact(units, strength, "MPa") for strength in (steel.fy, steel.fu)]


def _named(names: list[str]) -> str:
    names = list(dict.fromkeys(names))
    if len(names) <= _MOST_NAMED:
        return ", ".join(names)
    return f"{names[0]}, {names[1]}, … {names[-1]} ({len(names)} in all)"


def _members(assembly: Assembly, units: Units) -> Table:
    rows = []
    for member in assembly.members:
        section = member.section
        sizes = [_exact(units, getattr(section, key), "mm") for key in ("h", "b", "tw", "tf", "r")]
        name = member.name + ", holds the joint" * member.is_support
        rows.append([name, section.name, *sizes, _exact(units, section.area, "mm²")])
    sizes = [f"{symbol}|mm" for symbol in ("h", "b", "t_w", "t_f", "r")]
    return Table("Members", ["Member", "Section", *sizes, "A|mm²"], rows)


def _plates(assembly: Assembly, units: Units) -> Table:
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for plate in assembly.plates:
        alike[units.size(plate.thickness), *_strengths(plate.steel, units)].append(plate.name)
    rows = [[", ".join(dict.fromkeys(names)), *figures] for figures, names in alike.items()]
    return Table("Plates and walls", ["Plate", "t|mm", "f_y|MPa", "f_u|MPa"], rows)


def _welds(assembly: Assembly, units: Units) -> Table:
    lengths: dict[tuple[str, str, str], float] = defaultdict(float)
    for weld in all_welds(assembly):
        is_double = weld.seam == "tee" and len(weld.sides) == 2
        kind = (
            ("fillet on both faces" if is_double else "one fillet")
            if weld.throat
            else "full strength"
        )
        lengths[weld.name, kind, weld_mark(weld.throat, assembly.code, units.size)] += (
            weld.line.length
        )
    alike: dict[tuple[str, ...], list[str]] = defaultdict(list)
    for (name, *words), length in lengths.items():
        alike[*words, units.size(length)].append(name)
    rows = [[_named(names), *words] for words, names in alike.items()]
    return Table("Welds", ["Weld", "Kind", "Size|mm", "Length of the edge|mm"], rows)


def _fasteners(assembly: Assembly, units: Units) -> Table:
    groups: list[tuple[str, list[int], Any, Any, float]] = []
    anchors = assembly.foundation.anchors if assembly.foundation else ()
    for _, members in groupby(anchors, lambda anchor: anchor.group_index):
        first, *others = members
        numbers = [anchor.number for anchor in (first, *others)]
        groups.append(("anchors", numbers, first.group, first, first.hole_diameter))
    for group in assembly.bolts:
        hole = max(ply.hole.diameter for ply in group.bolts[0].plies)
        groups.append((group.name, [bolt.number for bolt in group.bolts], group.keys, group, hole))
    rows = [
        [
            name,
            f"{numbers[0]} to {numbers[-1]}" if numbers[1:] else str(numbers[0]),
            f"{keys.size}, {grade(keys.grade, units)}",
            *map(units.size, (each.diameter, hole, each.washer_diameter, each.washer_thickness)),
            _exact(units, each.stress_area, "mm²"),
            *_strengths(each, units),
        ]
        for name, numbers, keys, each, hole in groups
    ]
    sizes = [f"{name}|mm" for name in ("d", "Hole", "Washer", "t_washer")]
    headings = ["Group", "Numbers|", "Size, grade", *sizes, "A_s|mm²", "f_y|MPa", "f_u|MPa"]
    return Table("Anchors and bolts" if anchors else "Bolts", headings, rows)


def _anchor_places(assembly: Assembly, units: Units) -> Table:
    anchors = assembly.foundation.anchors if assembly.foundation else ()
    rows = [[str(each.number), units.size(each.y), units.size(each.z)] for each in anchors]
    return Table("Positions of the anchors", ["Anchor|", "y|mm", "z|mm"], rows, columns=4)


def _bolt_places(assembly: Assembly, units: Units) -> Table:
    bolts = (bolt for group in assembly.bolts for bolt in group.bolts)
    rows = [[str(bolt.number), *map(units.size, bolt.position)] for bolt in bolts]
    return Table("Positions of the bolts", ["Bolt|", "x|mm", "y|mm", "z|mm"], rows, columns=3)
