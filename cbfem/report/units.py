"""Figures in the units that a joint asks for. Values come in mm, kN, kNm and MPa."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

from cbfem.quantities import System, in_prose, in_system, inches, unit_in
from cbfem.report import wording

LOAD_UNITS = {"N": "kN", "Vy": "kN", "Vz": "kN", "Mx": "kNm", "My": "kNm", "Mz": "kNm"}


@dataclass(frozen=True)
class Units:
    system: System = "SI"

    @classmethod
    def of(cls, joint: Any) -> "Units":
        return cls(getattr(joint, "units", "SI"))

    def unit(self, unit: str) -> str:
        return unit_in(self.system, unit)

    def value(self, value: Any, unit: str) -> Any:
        """A number or an array."""
        return value * in_system(1.0, unit, self.system)[0]

    def figure(self, value: float, unit: str = "") -> str:
        """The value alone, rounded as suits its unit."""
        return wording.figure(*in_system(value, unit, self.system))

    def number(self, value: float, unit: str = "") -> str:
        return wording.number(*in_system(value, unit, self.system))

    def size(self, length: float) -> str:
        """A dimension as on a drawing, without its unit: "12.5", or in inches "1-1/4"."""
        return inches(length) if self.system == "US" else f"{round(length, 1) + 0.0:g}"

    def sizes(self, *lengths: float) -> str:
        """Such as "300 × 200 mm"."""
        return f"{' × '.join(map(self.size, lengths))} {self.unit('mm')}"

    def prose(self, text: str) -> str:
        """With each quantity in the text converted."""
        return in_prose(text, self.system)


def load_figures(load: Any, units: Units, symbols: Iterable[str] = LOAD_UNITS) -> list[str]:
    return [units.figure(getattr(load, symbol), LOAD_UNITS[symbol]) for symbol in symbols]
