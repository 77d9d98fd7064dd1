"""A picture of the solid joint, with its axes and its legend."""

from matplotlib.axes import Axes
from matplotlib.figure import Figure

from cbfem.arrays import Floats
from cbfem.report.figures.colours import ColourScale
from cbfem.report.figures.paper import INK, TEXT, new_figure
from cbfem.report.solids.camera import Camera

LEGEND_HEIGHT = 40.0


def picture(
    image: Floats, camera: Camera, scale: ColourScale | None, width: float, heading: str = ""
) -> Figure:
    """`heading` has at most two lines, and has been through `lettering`."""
    image_height = width * image.shape[0] / image.shape[1]
    below = LEGEND_HEIGHT if scale else 0.0
    height = below + image_height + (32 if heading else 0)
    figure = new_figure(width, height)
    show_image(figure.add_axes((0, below / height, 1, image_height / height)), image, camera)
    if scale:
        share = min(1.0, 300 / width)
        scale.draw(figure.add_axes(((1 - share) / 2, 0, share, below / height)))
    figure.text(0.5, 1 - 5 / height, heading, ha="center", va="top", size=8.5, linespacing=1.4)
    return figure


def show_image(axes: Axes, image: Floats, camera: Camera) -> None:
    axes.imshow(image, interpolation="antialiased")
    axes.set_axis_off()
    origin = (24, 16) if camera.elevation > 0 else (24, 24)
    for name, direction in zip("xyz", camera.axes()[:2].T, strict=True):
        axes.annotate(
            name,
            origin,
            tuple(origin + 20 * direction),
            xycoords="axes points",
            ha="center",
            va="center",
            size=TEXT,
            bbox={"pad": 0, "fc": "none", "ec": "none"},
            arrowprops={"arrowstyle": "-", "color": INK, "lw": 0.7, "shrinkA": 1, "shrinkB": 0},
        )
