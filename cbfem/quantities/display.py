"""Values that know their kind, and how they are shown in either system of units.

Joints and results hold mm, kN, kNm and MPa throughout. US units exist only where a number is
read or shown.
"""

import re
from fractions import Fraction
from typing import ClassVar, Literal

from cbfem.quantities.parsing import factor

System = Literal["SI", "US"]

INCH = 25.4
"""In mm."""
KSI = factor("ksi", "MPa")
PSI = KSI / 1000
POUND = factor("lb", "N")


class Quantity(float):
    """A number in the SI unit of its kind. Arithmetic and JSON see a plain float."""

    __slots__ = ()
    unit: ClassVar[str]


class Length(Quantity):
    __slots__ = ()
    unit = "mm"


class Area(Quantity):
    __slots__ = ()
    unit = "mm²"


class Volume(Quantity):
    """Also a section modulus."""

    __slots__ = ()
    unit = "mm³"


class SecondMoment(Quantity):
    __slots__ = ()
    unit = "mm⁴"


class Force(Quantity):
    __slots__ = ()
    unit = "kN"


class Moment(Quantity):
    __slots__ = ()
    unit = "kNm"


class Stress(Quantity):
    __slots__ = ()
    unit = "MPa"


class Stiffness(Quantity):
    """Also a force per length."""

    __slots__ = ()
    unit = "kN/mm"


class RotationalStiffness(Quantity):
    __slots__ = ()
    unit = "MNm/rad"


class SubgradeModulus(Quantity):
    __slots__ = ()
    unit = "N/mm³"


_KINDS = {kind.unit: kind for kind in Quantity.__subclasses__()}
_US_UNITS = {
    "mm": "in",
    "mm²": "in²",
    "mm³": "in³",
    "mm⁴": "in⁴",
    "cm²": "in²",
    "cm³": "in³",
    "cm⁴": "in⁴",
    "m": "ft",
    "kN": "kip",
    "kNm": "kip-ft",
    "MPa": "ksi",
    "kN/mm": "kip/in",
    "MNm/rad": "kip-ft/rad",
    "N/mm³": "kip/in³",
    "kg": "lb",
    "kg/m": "lb/ft",
}
_FINEST_FRACTION = 16
_NUMBER = r"-?\d+(?:\.\d+)?(?:e[-+]?\d+)?"
_IN_PROSE = re.compile(
    rf"(?<![\w.'\"])((?:{_NUMBER}(?: [x×] | by | to | and |, ))*{_NUMBER}) "
    r"(mm²|mm|kNm|kN|MPa)(?![\w/²³⁴'\"])"
)
_POINT = re.compile(rf"(?<= at )(\[{_NUMBER}(?:, {_NUMBER}){{1,2}}\])(?! in\b)(?: mm)?")


def quantity(value: float, unit: str) -> float:
    """The value with the kind that has this SI unit; a plain float for "", "%" and the like."""
    return _KINDS.get(unit, float)(value)


def unit_in(system: System, unit: str) -> str:
    """What stands for an SI unit in this system."""
    return _US_UNITS.get(unit, unit) if system == "US" else unit


def in_system(value: float, unit: str, system: System) -> tuple[float, str]:
    """A value in an SI unit, as the number and the unit to show."""
    shown = unit_in(system, unit)
    return (float(value) if shown == unit else value * factor(unit, shown)), shown


def displayed(value: float, system: System) -> tuple[float, str]:
    """The same for a value that knows its kind. Any other has no unit."""
    return in_system(value, value.unit if isinstance(value, Quantity) else "", system)


def inches(length: float) -> str:
    """A length in mm as inches without the unit: "1-1/4" if sixteenths give it, else decimals."""
    size = abs(length) / INCH
    nearest = Fraction(round(size * _FINEST_FRACTION), _FINEST_FRACTION)
    if abs(size - nearest) > 1e-4:
        return _decimals(length / INCH)
    whole, part = divmod(nearest, 1)
    digits = f"{whole}-{part}" if whole and part else str(nearest)
    return f"-{digits}" if length < 0 and nearest else digits


def in_prose(text: str, system: System) -> str:
    """A warning or a reason with each "12 mm", "40 kN" and "at [y, z]" in this system."""
    if system == "SI":
        return text

    text = _POINT.sub(lambda match: _converted(match[1], "mm"), text)
    return _IN_PROSE.sub(lambda match: _converted(match[1], match[2]), text)


def _converted(numbers: str, unit: str) -> str:
    scale, shown = in_system(1.0, unit, "US")
    return re.sub(_NUMBER, lambda one: _decimals(scale * float(one[0])), numbers) + f" {shown}"


def _decimals(value: float) -> str:
    return f"{value:.0f}" if abs(value) >= 999.5 else f"{value:.3g}"
