"""The sections that describe the joint: in brief, drawn, part by part, and as a file."""

import math
from collections import Counter
from collections.abc import Iterable, Iterator
from typing import Any

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.plates import Plate, as_circle
from cbfem.geometry.ribs import real_outline
from cbfem.joints import Joint, assemble
from cbfem.report.document import inputs, parts
from cbfem.report.document.blocks import Picture, embedded
from cbfem.report.document.pages import Section, Writer
from cbfem.report.figures.arrangement import Arrangement
from cbfem.report.figures.colours import PALETTE
from cbfem.report.figures.details import detail_drawing, details
from cbfem.report.figures.footing import block_drawing
from cbfem.report.figures.paper import PAGE_WIDTH
from cbfem.report.figures.picture import picture
from cbfem.report.shapes import as_one, assembly_shapes
from cbfem.report.solids.camera import upright
from cbfem.report.solids.raster import Raster
from cbfem.report.solids.welds import all_welds
from cbfem.report.units import Units

_MOST_DETAILS = 16
_MOST_IN_BRIEF = 4
_STANDARDS = {
    "EN": ("EN 1993-1-1, EN 1993-1-5 and EN 1993-1-8", ", with EN 1992-4 for the anchorage"),
    "AISC": ("AISC 360 (LRFD)", ", with ACI 318-19 for the anchorage"),
}
_SHEAR = {
    "anchors": "the anchors",
    "friction": "friction",
    "friction+anchors": "friction and the anchors together",
    "friction-or-anchors": "friction where it suffices, and else the anchors",
    "lug": "a shear lug",
}


def subject(joint: Joint) -> str:
    """Such as "Column base" or "End plate joint"."""
    words = joint.type.replace("-", " ").capitalize()
    return words if assemble(joint).foundation else f"{words} joint"


def in_brief(joint: Joint, units: Units) -> dict[str, Any]:
    """For the first page: a few lines and a picture."""
    assembly = assemble(joint)
    foundation = assembly.foundation
    members = (f"{member.name}: {member.section.name}" for member in assembly.members)
    own = [
        (d.plates[0], len(d.plates))
        for d in details(assembly)
        if d.plates[0].part == d.plates[0].name
    ]
    plates = (_plate_words(assembly, plate, count, units) for plate, count in own)
    welds = _weld_words(assembly, units)
    bolts = (
        f"{len(g.bolts)} × {g.keys.size}, {parts.grade(g.keys.grade, units)}"
        for g in assembly.bolts
    )
    lines = [("Members", members), ("Plates", plates), ("Welds", welds), ("Bolts", bolts)]
    entries = [(name, _some(items)) for name, items in lines]
    if foundation:
        entries += _of_foundation(foundation, units)
    steel, concrete = _STANDARDS[assembly.code]
    entries.append(("Standards", steel + concrete * bool(foundation)))

    shape, camera = as_one(assembly_shapes(assembly)), upright(assembly)
    image = Raster(shape.solid, camera, 560, 560).paint(shape.tones, PALETTE)
    return {
        "entries": [(name, text) for name, text in entries if text],
        "picture": embedded(picture(image, camera, None, 150.0), "png", 220),
    }


def _some(items: Iterable[str]) -> str:
    listed = list(dict.fromkeys(items))
    more = len(listed) - _MOST_IN_BRIEF
    return "; ".join(listed if more <= 1 else [*listed[:_MOST_IN_BRIEF], f"and {more} more"])


def _weld_words(assembly: Assembly, units: Units) -> Iterator[str]:
    throats = {weld.throat for weld in all_welds(assembly)}
    measure, ratio = ("legs", math.sqrt(2)) if assembly.code == "AISC" else ("throats", 1.0)
    if sizes := [units.size(ratio * throat) for throat in sorted(filter(None, throats))]:
        yield f"fillets with {measure} of {', '.join(sizes)} {units.unit('mm')}"
    if None in throats:
        yield "full-strength butt welds"


def _plate_words(assembly: Assembly, plate: Plate, count: int, units: Units) -> str:
    left, low, right, high = real_outline(assembly, plate).bounds
    size = units.sizes(right - left, high - low, plate.thickness)
    if plate.outline.geom_type == "Polygon" and as_circle(plate.outline.exterior):
        size = f"Ø{units.sizes(right - left, plate.thickness)}"
    return f"{plate.name}: {size}" + f" ({count} alike)" * (count > 1)


def _of_foundation(foundation: Foundation, units: Units) -> list[tuple[str, str]]:
    kinds = Counter(_anchor_words(anchor, units) for anchor in foundation.anchors)
    concrete, gap = foundation.concrete, units.sizes(foundation.gap)
    plan = concrete.size or (concrete.diameter or 0.0,)
    block = "Ø" * (not concrete.size) + units.sizes(*plan, concrete.depth)
    words = [concrete.grade, "cracked" if concrete.cracked else "uncracked", block]
    if foundation.gap:
        words.append(
            f"{gap} clear of the plate" if foundation.stand_off else f"under {gap} of grout"
        )
    return [
        ("Anchors", _some(f"{count} × {kind}" for kind, count in kinds.items())),
        ("Concrete", ", ".join(words)),
        ("Shear", f"taken by {_SHEAR[foundation.shear.transfer]}"),
    ]


def _anchor_words(anchor: Anchor, units: Units) -> str:
    group = anchor.group
    kind, grade = group.type.replace("-", " "), parts.grade(group.grade, units)
    return f"{group.size}, {grade}, {kind}, {units.sizes(group.embedment)} deep"


def drawings(writer: Writer, joint: Joint) -> Section:
    assembly, units = assemble(joint), writer.units
    arrangement = Arrangement(assembly, units)
    main, *others = arrangement.views
    views = [Picture.of(arrangement.figure(main, PAGE_WIDTH, 335.0), main.name)]
    for view in others:
        width = PAGE_WIDTH / 2 if arrangement.is_narrow(view) else PAGE_WIDTH
        views.append(Picture.of(arrangement.figure(view, width, 310.0), view.name))
    found, foundation = details(assembly), assembly.foundation
    plates = [
        Picture.of(detail_drawing(assembly, detail, units), detail.plates[0].name)
        for detail in found[:_MOST_DETAILS]
    ]
    bars = foundation.concrete.reinforcement if foundation else None
    if foundation:
        plates.append(Picture.of(block_drawing(foundation, units), "The concrete block"))
    return writer.section(
        "geometry",
        "Drawings",
        "drawings",
        starts_page=True,
        views=views,
        plates=plates,
        left_out=len(found[_MOST_DETAILS:]),
        code=assembly.code,
        on_concrete=bool(foundation),
        has_bars=bool(bars and (bars.tension or bars.shear)),
        has_walls=any(d.plates[0].part != d.plates[0].name for d in found),
    )


def small_drawings(writer: Writer, joint: Joint) -> Section:
    """Two views side by side, for the short form."""
    assembly = assemble(joint)
    arrangement = Arrangement(assembly, writer.units)
    chosen = arrangement.views[::2] if assembly.foundation else arrangement.views[:2]
    views = [
        Picture.of(arrangement.figure(view, PAGE_WIDTH / 2, 265.0), view.name) for view in chosen
    ]
    title = f"Drawings, in {'inches' if writer.units.system == 'US' else 'millimetres'}"
    return writer.section("geometry", title, "figures", pictures=views, tables=[])


def parts_section(writer: Writer, joint: Joint) -> Section:
    tables = parts.tables(assemble(joint), writer.units)
    entries = inputs.entries(joint, writer.units)
    return writer.section(
        "inputs", "Parts, materials and factors", "parts", tables=tables, inputs=entries
    )


def file_section(writer: Writer, result: Any, written: str | None) -> Section:
    solved = result.joint.to_toml()
    return writer.section(
        "joint",
        "Model and joint file",
        "joint",
        result=result,
        residual=max(
            (
                case
                for case in getattr(result, "cases", ())
                if hasattr(case, "equilibrium_residual")
            ),
            key=lambda case: case.equilibrium_residual,
            default=None,
        ),
        solved=solved,
        written=written if written != solved else None,
    )
