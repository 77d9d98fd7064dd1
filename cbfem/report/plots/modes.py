"""The shapes of the lowest buckling modes."""

import math

import numpy as np
from matplotlib.figure import Figure

from cbfem.joints import assemble
from cbfem.report.figures.colours import PALETTE, ColourScale
from cbfem.report.figures.paper import PAGE_WIDTH, case_label, lettering, new_figure
from cbfem.report.figures.picture import show_image
from cbfem.report.plots.chart import SMALL, chart, say_empty
from cbfem.report.solids.camera import facing, upright
from cbfem.report.solids.raster import Raster
from cbfem.report.solids.solid import plates
from cbfem.report.wording import factor
from cbfem.results import BucklingResult

_MOST_SHAPES = 6
_AMPLITUDE = 0.06
"""Of the joint's size."""


def buckling_plot(result: BucklingResult) -> Figure:
    every = [
        (value, index, mode)
        for index, case in enumerate(result.cases)
        for mode, value in enumerate(case.factors)
    ]
    lowest = sorted(every)[:_MOST_SHAPES]
    undecided = sum(case.status != "found" for case in result.cases)
    doubt = f"UNDECIDED: no mode was found for {undecided} of {len(result.cases)} load cases"
    if not lowest:
        page, (axes,) = chart(150)
        say_empty(axes, doubt if undecided else "No plate buckles under these loads")
        return page

    columns = min(3, len(lowest))
    rows = math.ceil(len(lowest) / columns)
    page = new_figure(PAGE_WIDTH, 75 + 215 * rows, arranged=True)
    grid = page.add_gridspec(rows + 1, 1, height_ratios=[*[215] * rows, 42])
    cells = grid[:rows].subgridspec(rows, columns)
    mesh, camera = result.shells, upright(assemble(result.joint))
    scale = ColourScale.up_to(1.0, "Displacement, as a share of the largest")
    for slot, (value, index, mode) in enumerate(lowest):
        case = result.cases[index]
        moved = np.linalg.norm(case.modes[mode], axis=1)
        solid = plates(mesh, _AMPLITUDE * np.ptp(mesh.nodes, axis=0).max() * case.modes[mode])
        raster = Raster(solid, facing(mesh, moved[mesh.quads].mean(axis=1), camera), 640, 780)
        image = raster.paint(scale.tones(moved[solid.node]), PALETTE)
        axes = page.add_subplot(cells[divmod(slot, columns)])
        show_image(axes, image, raster.camera)
        heading = f"{case_label(index, case.name, 18)}, mode {mode + 1}"
        axes.set_title(
            f"{heading}\nfactor {factor(value)}, {lettering(case.parts[mode], 20)}", size=SMALL
        )
    scale.draw(page.add_subplot(grid[rows].subgridspec(1, 3, width_ratios=[1, 3, 1])[1]))
    if undecided:
        page.supxlabel(doubt, size=SMALL + 1)
    return page
