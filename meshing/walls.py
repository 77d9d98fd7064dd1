"""The walls' quads: grids above the foot's nodes, with free panels at tapers and openings."""

from collections.abc import Iterator

import numpy as np

from .arrays import Floats, grid_quads
from .levels import Levels
from .network import Piece
from .panels import PanelMesher
from .patches import Patch
from .plan import Plan
from .runs import Run, wall_runs
from .shapes import Shape
from .triangles import Triangulator


def mesh_walls(
    shape: Shape,
    plan: Plan,
    divisions: dict[Piece, Floats],
    size: float,
    tolerance: float,
    triangulator: Triangulator,
) -> Iterator[Patch]:
    """Patches for all the walls in the sector."""
    for side in (1, -1):
        walls = {i: wall for i, wall in enumerate(shape.walls) if side * wall.height > 0}
        if not walls:
            continue
        thin_rows = {(abs(r.level), r.share) for r in shape.refinements if side * r.level > 0}
        welded = [(min(side * a, side * b), max(side * a, side * b)) for a, b in shape.fine_zones]
        welded = [zone for zone in welded if zone[1] > 0]
        levels = Levels(walls, [(0.0, shape.first_row), *thin_rows], welded, plan, size, tolerance)
        panels = PanelMesher(levels, shape.first_row, size, tolerance, triangulator)
        for index, wall in walls.items():
            for run in wall_runs(plan, index, wall, divisions):
                for patch in _mesh_run(run, levels, panels):
                    yield Patch(patch.plan, side * patch.x + 0.0, patch.quads, index)


def _mesh_run(run: Run, levels: Levels, panels: PanelMesher) -> list[Patch]:
    if run.wall.top:
        return [panels.tapered(run)]
    heights = _node_heights(run, levels)
    openings = run.openings()
    if not openings:
        return [_grid(run, heights)]

    # Only a band of whole cells round the openings is meshed freely.
    bottom = min(abs(o.level) - o.height / 2 for o in openings) - 1.5 * panels.size
    top = max(abs(o.level) + o.height / 2 for o in openings) + 1.5 * panels.size
    cell_rows = range(0, heights.shape[1], 2)
    first = max((row for row in cell_rows if heights[:, row].max() <= bottom), default=0)
    last = min((row for row in cell_rows if heights[:, row].min() >= top), default=cell_rows[-1])
    grids = [_grid(run, part) for part in (heights[:, : first + 1], heights[:, last:])]
    return [panels.band(run, heights, first, last), *(g for g in grids if len(g.quads))]


def _node_heights(run: Run, levels: Levels) -> Floats:
    """For a level wall, the height of each row above each node of the foot."""
    top_row = levels.top_row[run.index, run.vertices[0]]
    heights = np.tile(levels.bent({top_row: abs(run.wall.height)}), (len(run.foot), 1))
    for vertex, node in zip(run.vertices, run.vertex_nodes, strict=True):
        heights[node] = levels.at_vertex(vertex)
    return heights[:, : top_row + 1]


def _grid(run: Run, heights: Floats) -> Patch:
    return Patch(np.repeat(run.foot, heights.shape[1]), heights.ravel(), grid_quads(*heights.shape))
