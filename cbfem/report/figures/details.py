"""A dimensioned detail of each plate, with its holes and its welded edges."""

from dataclasses import dataclass

import numpy as np
import shapely
from matplotlib.figure import Figure

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.fittings import fastener_holes
from cbfem.geometry.plates import Hole, Plate, as_circle
from cbfem.geometry.ribs import real_outline
from cbfem.report.figures import plan
from cbfem.report.figures.arrangement import WELD_COLOUR
from cbfem.report.figures.paper import INK, PAGE_WIDTH, lettering, new_figure
from cbfem.report.figures.sheet import FAR_SIDES, NEAR_SIDES, Sheet
from cbfem.report.solids.camera import upright
from cbfem.report.solids.welds import all_welds
from cbfem.report.units import Units
from cbfem.report.wording import weld_mark

_MOST_CORNERS = 24
_MOST_ROWS = 12
_HEIGHT = 215.0


@dataclass(frozen=True)
class Detail:
    plates: list[Plate]
    """Of one shape. The first is drawn."""
    holes: list[Hole]


def details(assembly: Assembly) -> list[Detail]:
    """Of the flat plates that are no member's walls, and of the walls that have bolt holes."""
    members = {member.name for member in assembly.members}
    welds = all_welds(assembly)
    found: list[tuple[list[float], Detail]] = []
    for plate in assembly.plates:
        holes = fastener_holes(assembly, plate)
        is_wall = plate.part in members or plate.part != plate.name
        if not plate.is_flat or (is_wall and not holes):
            continue
        outline = plate.outline
        sizes = [plate.thickness, plate.steel.fy, outline.area, outline.length]
        sizes += sorted({weld.throat or 0.0 for weld in welds if weld.plate is plate})
        sizes += sorted(hole.diameter + hole.travel for hole in holes)
        sizes += sorted(hole.spine().distance(outline.centroid) for hole in holes)
        for known, detail in found:
            if len(known) == len(sizes) and np.allclose(known, sizes, rtol=1e-3):
                detail.plates.append(plate)
                break
        else:
            found.append((sizes, Detail([plate], holes)))
    return [detail for _, detail in found]


def detail_drawing(assembly: Assembly, detail: Detail, units: Units) -> Figure:
    plate, turn = detail.plates[0], _upright(assembly, detail.plates[0])

    def placed(shape: shapely.Geometry) -> shapely.Geometry:
        return shapely.transform(shape, lambda points: points @ turn)

    outline = placed(real_outline(assembly, plate))
    figure = new_figure(PAGE_WIDTH / 2, _HEIGHT)
    sheet = Sheet(figure, (0, 0, PAGE_WIDTH / 2, _HEIGHT), outline.bounds, (42, 42, 30, 42))
    names = lettering(plate.name, 24) + f" ({len(detail.plates)} alike)" * bool(detail.plates[1:])
    sheet.title(f"{names}, t = {units.size(plate.thickness)}")
    sheet.shape(outline, plan.PLATE, lw=0.8)
    holes = [_turned(hole, turn) for hole in detail.holes]
    centres = np.array([hole.centre for hole in holes]).reshape(-1, 2)
    plan.draw_holes(sheet, holes)
    corners = _corners(outline)
    cut_off = placed(shapely.multipoints(_stub_ends(assembly, plate)))
    for axis, (near, far) in enumerate(zip(NEAR_SIDES, FAR_SIDES, strict=True)):
        edges, rows = outline.bounds[axis::2], np.unique(centres[:, axis].round(2))
        rows = rows[[0, -1]] if len(rows) > _MOST_ROWS else rows
        # Where a member is cut off is no dimension of it.
        unreal = shapely.get_coordinates(cut_off)[:, axis]
        edges, turns = (
            [at for at in each if not np.isclose(at, unreal).any()]
            for each in (edges, corners[:, axis])
        )
        sheet.dimensions(near, [[*edges, *rows], edges], units)
        if len(np.unique(np.round(turns, 1))) > len(edges):
            sheet.dimensions(far, [turns], units)

    labels = {_hole_mark(hole, holes, units): (shapely.Point(hole.centre), INK) for hole in holes}
    for hole in holes:
        sheet.keep_clear(hole.spine(), hole.diameter / 2 / sheet.point)
    for weld in all_welds(assembly):
        if weld.plate is plate:
            line = placed(weld.line)
            sheet.line(shapely.get_coordinates(line), color=WELD_COLOUR, lw=2)
            mark = weld_mark(weld.throat, assembly.code, units.size)
            labels[mark] = line.interpolate(0.5, normalized=True), WELD_COLOUR
    for text, (place, colour) in labels.items():
        sheet.label(text, place, outline.boundary, colour)
    return figure


def _stub_ends(assembly: Assembly, plate: Plate) -> Floats:
    """The (u, v) of the middle of each end at which a member's wall is cut off."""
    middle, ends = plate.outline.centroid.x, []
    for member in assembly.members:
        if member.name == plate.part:
            ends = [member.end, *[member.start] * member.is_continuous]
    return np.array([(middle, end) for end in ends]).reshape(-1, 2)


def _upright(assembly: Assembly, plate: Plate) -> Floats:
    """(2, 2): turns its (u, v) by right angles, so that what is up in the joint is up on paper."""
    along_u, along_v = plate.frame.axes[1:] @ upright(assembly).up
    if abs(along_u) > abs(along_v) + 1e-6:
        sign = 1.0 if along_u > 0 else -1.0
        return np.array([[0.0, sign], [-sign, 0.0]])
    return np.diag([-1.0, -1.0] if along_v < -1e-6 else [1.0, 1.0])


def _turned(hole: Hole, turn: Floats) -> Hole:
    centre, along = (tuple(pair @ turn) for pair in np.array([hole.centre, hole.along]))
    return Hole(centre, hole.diameter, hole.washer_diameter, hole.travel, along)


def _hole_mark(hole: Hole, holes: list[Hole], units: Units) -> str:
    width = units.size(hole.diameter)
    alike = [each for each in holes if (each.diameter, each.travel) == (hole.diameter, hole.travel)]
    mark = f"{len(alike)} × Ø{width}"
    if hole.travel:
        mark = f"{len(alike)} slots {width} × {units.size(hole.diameter + hole.travel)}"
    centres = np.array([each.centre for each in alike])
    radii = np.linalg.norm(centres - centres.mean(axis=0), axis=1)
    is_on_circle = len(alike) > 4 and np.ptp(radii) < 0.01
    return mark + f" on Ø{units.size(2 * radii[0])}" * bool(is_on_circle)


def _corners(outline: shapely.Geometry) -> Floats:
    """Of the outline and its cut-outs; a round one has only its extremes."""
    found = []
    for ring in shapely.get_rings(shapely.get_parts(outline)):
        is_round = as_circle(ring) or len(ring.coords) > _MOST_CORNERS
        found.append(shapely.get_coordinates(ring.envelope if is_round else ring))
    return np.vstack(found)
