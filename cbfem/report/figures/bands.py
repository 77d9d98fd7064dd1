"""Colour scales in bands, with their legends."""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from cbfem.arrays import Floats, Ints
from cbfem.geometry.foundation import Foundation
from cbfem.model.fields import Fields
from cbfem.report.figures.paper import INK, TEXT

STEEL = (0.80, 0.83, 0.87)
FASTENER = (0.55, 0.57, 0.61)
_BEYOND = (0.85, 0.0, 0.75)
_NIL = 1e-6
_LEAST_STRAIN_SCALE = 0.5
"""In per cent, so that a trace of yielding is not painted red."""


@dataclass(frozen=True)
class Bands:
    title: str
    """With the unit."""
    levels: Floats
    nil: str = ""
    """What to call zero, if it is to be grey."""
    beyond: bool = False
    """Whether the legend shows the colour of values above the last level."""

    @classmethod
    def up_to(cls, largest: float, title: str, nil: str = "") -> "Bands":
        top = largest if largest > _NIL else 1.0
        levels = MaxNLocator(10, steps=[1, 2, 2.5, 5, 10]).tick_values(0, top)
        return cls(title, np.asarray(levels, dtype=float), nil)

    @property
    def palette(self) -> Floats:
        """The colours of nil, of each band, of what lies beyond them, and of fasteners."""
        bands = colormaps["turbo"](np.linspace(0.1, 0.93, len(self.levels) - 1))[:, :3]
        return np.vstack([STEEL, bands, _BEYOND, FASTENER])

    def index(self, values: Floats) -> Ints:
        """Into `palette`."""
        band = np.maximum(np.searchsorted(self.levels, values), 1)
        return np.where(bool(self.nil) & (values <= _NIL), 0, band)

    def face_index(self, values: Floats, element: Ints) -> Ints:
        """The same for a solid's faces, from its elements' values."""
        return np.where(element >= 0, self.index(values)[element], len(self.levels) + 1)

    def draw(self, axes: Axes) -> None:
        """The legend, on axes about 40 points high."""
        count, palette = len(self.levels) - 1, self.palette
        axes.set_axis_off()
        axes.set(xlim=(-2.2 if self.nil else -0.7, count + (2 if self.beyond else 0.7)))
        axes.set_ylim(0, 4)
        swatches = [(float(band), palette[band + 1]) for band in range(count)]
        step = 2 if max(len(f"{level:g}") for level in self.levels) > 3 and count > 5 else 1
        marks = [(float(at), f"{self.levels[at]:g}") for at in range(0, count + 1, step)]
        if self.nil:
            swatches.append((-1.8, palette[0]))
            marks.append((-1.3, self.nil))
        if self.beyond:
            swatches.append((count + 0.7, palette[count + 1]))
            marks.append((count + 1.2, "more"))
        lefts, colours = zip(*swatches, strict=True)
        axes.bar(lefts, 0.8, 1, 1.5, align="edge", color=colours, edgecolor=INK, linewidth=0.3)
        for at, mark in marks:
            axes.text(at, 1.25, mark, ha="center", va="top", size=TEXT - 1, color=INK)
        axes.text(0.5, 0.68, self.title, ha="center", size=TEXT, transform=axes.transAxes)


def banded_field(foundation: Foundation, fields: Fields, show: str) -> tuple[Floats, Bands]:
    """Each element's largest "stress", "strain", "pressure" or "displacement", and their scale."""
    values, title, nil = _field(foundation, fields, show)
    largest = float(values.max())
    top = max(largest, _LEAST_STRAIN_SCALE) if show == "strain" else largest
    return values, Bands.up_to(top, f"{title} (largest {round(largest, 4):.4g})", nil)


def _field(foundation: Foundation, fields: Fields, show: str) -> tuple[Floats, str, str]:
    quads = fields.mesh.quads
    if show == "stress":
        return fields.von_mises, "Von Mises stress, MPa", ""
    if show == "strain":
        measure = foundation.factors.strain_measure
        strain = fields.peak_plastic_strain if measure == "peak" else fields.plastic_strain
        return strain, f"Plastic strain, {measure}, %", "elastic"
    if show == "pressure":
        on_plate = fields.mesh.plate_of_quad == 0
        return (
            on_plate * fields.contact_pressure[quads].max(axis=1),
            "Contact pressure, MPa",
            "none",
        )
    return np.linalg.norm(fields.displacement, axis=1)[quads].max(axis=1), "Displacement, mm", ""
