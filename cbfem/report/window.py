"""The 3D view and the meshes of pyvista, which is the extra `view`."""

import os
from typing import Any

import numpy as np
from matplotlib.colors import ListedColormap

from cbfem.analysis.details import import_pyvista
from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.files.atomic import require_writable, write_atomically
from cbfem.report import opengl
from cbfem.report.figures.colours import HIGHEST, LOWEST, PALETTE, ColourScale
from cbfem.report.figures.paper import PAGE_WIDTH, encoded, lettering, own_settings, picture_kind
from cbfem.report.figures.picture import picture
from cbfem.report.scene import Scene, compose
from cbfem.report.solids.raster import Raster
from cbfem.report.solids.solid import Solid
from cbfem.report.wording import printable

_PIXELS = (1400, 1100)


def open_view(
    subject: Any,
    show: str | None,
    case: str | int | None,
    screenshot: str | os.PathLike[str] | None,
) -> None:
    pyvista = import_pyvista()
    if screenshot is None:
        if not opengl.can_open_window():
            raise InputError(
                "There is no display with OpenGL to open a window on. "
                "Write a picture with --screenshot F.png, or open the HTML report."
            )
        _show_window(pyvista, compose(subject, show, case))
        return
    kind = picture_kind(screenshot)
    require_writable(screenshot)
    scene = compose(subject, show, case)
    if opengl.can_draw():
        image = _screenshot(pyvista, scene)
    else:
        raster = Raster(scene.steel.solid, scene.camera, *_PIXELS, mesh_lines=scene.has_edges)
        image = raster.paint(scene.steel.tones, PALETTE)
    with own_settings():
        heading = f"{lettering(scene.names, 80)}\n{scene.remark}"
        page = picture(image, scene.camera, scene.scale, PAGE_WIDTH, heading)
        write_atomically(screenshot, encoded(page, kind))


def _screenshot(pyvista: Any, scene: Scene) -> Floats:
    # VTK would report each kind of window that it tries in vain.
    with pyvista.vtk_verbosity("off"):
        plotter = _plotter(pyvista, scene, off_screen=True)
        try:
            image: Floats = np.asarray(plotter.screenshot(return_img=True)) / 255
        finally:
            plotter.close()
    return image


def _show_window(pyvista: Any, scene: Scene) -> None:
    plotter = _plotter(pyvista, scene, off_screen=None)
    plotter.add_axes()
    plotter.add_text(scene.remark.replace(". ", "\n"), font_size=10, color="black")
    if scene.scale:
        _add_legend(pyvista, plotter, scene.scale)
    # Users' text goes in the title bar alone: VTK reads dollars in a label as mathematics.
    plotter.show(title=printable(scene.names) or "cbfem")


def _add_legend(pyvista: Any, plotter: Any, scale: ColourScale) -> None:
    """The points carry tones and not values, so the legend hangs on a point that is not seen."""
    count = len(scale.levels) - 1
    upright = {"vertical": True, "position_x": 0.92, "position_y": 0.45, "height": 0.5}
    plotter.add_mesh(
        pyvista.PolyData(np.zeros((1, 3))),
        scalars=np.zeros(1),
        opacity=0.0,
        cmap=ListedColormap(PALETTE[LOWEST : HIGHEST + 1]),
        clim=(0, scale.levels[-1]),
        reset_camera=False,
        scalar_bar_args={"title": " ", "n_labels": count + 1, "fmt": "%g", "color": "k", **upright},
    )
    plotter.add_text(scale.title, position="upper_right", font_size=10, color="black")


def _plotter(pyvista: Any, scene: Scene, off_screen: bool | None) -> Any:
    plotter = pyvista.Plotter(off_screen=off_screen, window_size=list(_PIXELS))
    plotter.set_background("white")
    steel = _surface(pyvista, scene.steel.solid)
    tones = {"cmap": ListedColormap(PALETTE), "clim": (-0.5, len(PALETTE) - 0.5)}
    lighting = {"ambient": 0.5, "diffuse": 0.55}
    edges = {"show_edges": scene.has_edges, "edge_color": "#39424e"}
    plotter.add_mesh(
        steel, scalars=scene.steel.tones, show_scalar_bar=False, **tones, **edges, **lighting
    )
    plotter.add_mesh(_outline(steel), color="#1c2430", line_width=1.5)
    if scene.block is not None:
        block = _surface(pyvista, scene.block.solid)
        plotter.add_mesh(block, color="#cfc6b0", opacity=0.2, **lighting)
        plotter.add_mesh(_outline(block), color="#8d8672")

    axes = scene.camera.axes()
    seen = scene.in_view @ axes.T
    low, high = seen.min(axis=0), seen.max(axis=0)
    middle, size = (low + high) / 2 @ axes, high - low
    plotter.enable_parallel_projection()
    plotter.camera_position = [middle + 4 * plotter.length * axes[2], middle, scene.camera.up]
    plotter.camera.parallel_scale = 0.56 * max(size[1], size[0] * _PIXELS[1] / _PIXELS[0])
    plotter.reset_camera_clipping_range()
    return plotter


def _surface(pyvista: Any, solid: Solid) -> Any:
    return pyvista.PolyData.from_regular_faces(solid.points, solid.faces)


def _outline(surface: Any) -> Any:
    return surface.clean().extract_feature_edges(
        40, boundary_edges=False, non_manifold_edges=False, manifold_edges=False
    )
