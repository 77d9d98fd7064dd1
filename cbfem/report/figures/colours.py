"""Smooth colour scales, with their legends. A tone is a place in `PALETTE`."""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.ticker import MaxNLocator

from cbfem.arrays import Floats
from cbfem.report.figures.paper import INK, TEXT

STEEL, LOWEST, HIGHEST, BEYOND, FASTENER, WELD, PLATE, CONCRETE = 0, 1, 250, 251, 252, 253, 254, 255
PALETTE: Floats = np.vstack(
    [
        (0.80, 0.83, 0.87),
        colormaps["turbo"](np.linspace(0.1, 0.93, HIGHEST))[:, :3],
        (0.85, 0.0, 0.75),
        (0.55, 0.57, 0.61),
        (0.85, 0.55, 0.20),
        (0.62, 0.71, 0.83),
        (0.81, 0.78, 0.69),
    ]
)
_NIL = 1e-6


def colours_of(tones: Floats) -> Floats:
    """Red, green and blue, from 0 to 1."""
    colours: Floats = PALETTE[np.rint(tones).astype(int)]
    return colours


@dataclass(frozen=True)
class ColourScale:
    title: str
    """With the unit."""
    levels: Floats
    """The legend's marks, from 0 to the scale's top."""
    nil: str = ""
    """What to call zero, if it is to be grey."""
    beyond: bool = False
    """Whether the legend shows the colour of values above the last level."""

    @classmethod
    def up_to(cls, largest: float, title: str, nil: str = "") -> "ColourScale":
        top = largest if largest > _NIL else 1.0
        levels = MaxNLocator(8, steps=[1, 2, 2.5, 5, 10]).tick_values(0, top)
        return cls(title, np.asarray(levels, dtype=float), nil)

    def tones(self, values: Floats) -> Floats:
        tones = np.interp(values, (0, self.levels[-1]), (LOWEST, HIGHEST))
        tones = np.where(values > self.levels[-1] * (1 + 1e-9), BEYOND, tones)
        return np.where(bool(self.nil) & (values <= _NIL), STEEL, tones)

    def draw(self, axes: Axes) -> None:
        """The legend, on axes about 40 points high."""
        count = len(self.levels) - 1
        ramp = PALETTE[np.newaxis, LOWEST : HIGHEST + 1]
        axes.imshow(ramp, extent=(0, 10, 1.5, 2.3), aspect="auto", interpolation="bilinear")
        axes.set_axis_off()
        axes.set(xlim=(-2.2 if self.nil else -0.7, 12 if self.beyond else 10.7), ylim=(0, 4))
        step = 2 if max(len(f"{level:g}") for level in self.levels) > 4 and count > 5 else 1
        marks = [(10 * at / count, f"{self.levels[at]:g}") for at in range(0, count + 1, step)]
        axes.vlines([at for at, _ in marks], 1.35, 1.6, color=INK, linewidth=0.4)
        for left, tone, mark in ((-1.8, STEEL, self.nil), (10.7, BEYOND, "more" * self.beyond)):
            if mark:
                axes.bar(left, 0.8, 1, 1.5, align="edge", color=PALETTE[tone])
                marks.append((left + 0.5, mark))
        for at, mark in marks:
            axes.text(at, 1.2, mark, ha="center", va="top", size=TEXT - 1, color=INK)
        axes.text(0.5, 0.68, self.title, ha="center", size=TEXT, transform=axes.transAxes)
