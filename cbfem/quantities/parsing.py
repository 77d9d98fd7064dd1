"""Numbers and units as people type them, in joint files, tables and flags alike."""

import math
import re
import unicodedata
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any, NamedTuple

from cbfem.errors import InputError

if TYPE_CHECKING:
    from pint import UnitRegistry

MINUS_SIGNS = "−–—‐‑‒－﹣"

_LONGEST = 100
_PLAIN_SIGNS = {
    **dict.fromkeys(map(ord, MINUS_SIGNS), "-"),
    # Before Unicode's normal form, which would turn 10² into 102 and ″ into two primes.
    **{ord(power): f"^{digit}" for digit, power in enumerate("⁰¹²³⁴⁵⁶⁷⁸⁹")},
    **dict.fromkeys(map(ord, "″”"), '"'),
    **dict.fromkeys(map(ord, "′’"), "'"),
}
_NUMERAL = re.compile(
    r"(?P<sign>[-+]?) ?(?P<digits>[.,]?[0-9](?:[0-9.,]|[ '](?=[0-9]))*+)"
    r"""(?P<exponent>[eE][-+]?[0-9]+)? ?(?P<unit>(?:[^\W\d_]|[°%"']).*)?"""
)
_ACCOUNTANTS_NEGATIVE = re.compile(r"\(([0-9., ]+)\)|([0-9., ]+)-")
_FRACTION = re.compile(r"([+-]?)(?:(\d{1,6})[ -])?(\d{1,3})/([1-9]\d{0,2})(?![\d.,]) ?(.*)")
_FEET_AND_INCHES = re.compile(
    r"""([+-]?)(\d{1,4}) ?(?:'|ft)[ -]{0,3}(\d[\d./ -]{0,12}?) ?(?:"|in)"""
)
_GROUPED = {
    ".": re.compile(r"[1-9]\d{0,2}(?:[, ']\d{3})+(?:\.\d*)?"),
    ",": re.compile(r"[1-9]\d{0,2}(?:[. ']\d{3})+(?:,\d*)?"),
}


class Numeral(NamedTuple):
    """A number taken apart, with its points and commas not yet given a meaning."""

    sign: str
    digits: str
    exponent: str
    unit: str

    def value(self, mark: str) -> float | None:
        """The value with this decimal mark; None if it cannot be read so."""
        if self.digits.replace(mark, "", 1).isdigit():
            return float(self.sign + self.digits.replace(mark, ".") + self.exponent)
        if not _GROUPED[mark].fullmatch(self.digits):
            return None
        whole, _, fraction = self.digits.partition(mark)
        return float(f"{self.sign}{''.join(filter(str.isdigit, whole))}.{fraction}{self.exponent}")


def split_number(text: str) -> Numeral | None:
    """The decimal number in a text, and whatever unit follows it."""
    if len(text) > _LONGEST:
        return None
    plain = _plain(text).removeprefix("'")  # a spreadsheet's mark for text
    if negative := _ACCOUNTANTS_NEGATIVE.fullmatch(plain):
        plain = f"-{negative[1] or negative[2]}"
    match = _NUMERAL.fullmatch(plain)
    return Numeral(*match.groups("")) if match else None


def convert(text: str, unit: str, bare: str = "") -> float:
    """The value of a text such as "0.75 in" in `unit`. A bare number is in `bare`, or in `unit`."""
    value, typed_unit = _value_and_unit(_plain(text))
    typed_unit = typed_unit or bare
    if typed_unit and not unit:
        raise InputError(f"{text!r} has a unit, but this is a plain number. Leave the unit out.")
    if typed_unit and typed_unit != unit:
        # Twelve digits, so that 0.75 in is 19.05 mm and not 19.049999999999997.
        value = float(f"{value * factor(typed_unit, unit):.12g}")
    if not math.isfinite(value):
        raise InputError("It is too large. Check its exponent.")
    return value


def _plain(text: str) -> str:
    if not text.isascii():
        text = unicodedata.normalize("NFKC", text.translate(_PLAIN_SIGNS))
    return " ".join(text.split())


def _value_and_unit(text: str) -> tuple[float, str]:
    if feet := _FEET_AND_INCHES.fullmatch(text):
        sign, whole, rest = feet.groups()
        size = 12 * int(whole) + _value_and_unit(rest)[0]
        return (-size if sign == "-" else size), "in"
    if fraction := _FRACTION.fullmatch(text):
        sign, whole, numerator, denominator, unit = fraction.groups()
        size = int(whole or 0) + int(numerator) / int(denominator)
        return (-size if sign == "-" else size), unit
    number = split_number(text)
    if number is None:
        raise InputError("It is not a number. Give a number, bare or with a unit as in '0.75 in'.")
    digits = number.digits
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", digits):
        raise InputError(
            f"The comma in {digits} may be a decimal comma or a thousands separator. "
            f"Write {digits.replace(',', '.')} or {digits.replace(',', '')}."
        )
    for mark in ".,":
        if (value := number.value(mark)) is not None:
            return value, number.unit
    raise InputError(f"{digits} is not one number. Write it with a decimal point only.")


class _Unit(NamedTuple):
    """A size in kilonewtons, metres and radians, and the power of each."""

    size: float
    force: float = 0
    length: float = 0
    angle: float = 0

    def times(self, other: "_Unit", power: int = 1) -> "_Unit":
        powers = (own + power * more for own, more in zip(self[1:], other[1:], strict=True))
        return _Unit(self.size * other.size**power, *powers)


_KILOGRAM_FORCE = 9.80665e-3
_POUND_FORCE = 0.45359237 * _KILOGRAM_FORCE
_PSI = _POUND_FORCE / 0.0254**2

# What engineers mean by these, in any letter case; pint would read most of them otherwise.
# "ton" is left out: it is 1000 kg, 2000 lb or 2240 lb.
_FORCES = {
    "n newton newtons н": 1e-3,
    "dan": 1e-2,
    "kn kns kilonewton kilonewtons кн": 1.0,
    "mn": 1e3,
    "kg kgf kp": _KILOGRAM_FORCE,
    "t tf tonf mton tonne": 1e3 * _KILOGRAM_FORCE,
    "lb lbf lbs": _POUND_FORCE,
    "k kip kips": 1e3 * _POUND_FORCE,
}
_LENGTHS = {
    "mm": 1e-3,
    "cm": 1e-2,
    "m meter meters metre metres м": 1.0,
    'in inch inches "': 0.0254,
    "ft foot feet '": 0.3048,
}
_STRESSES = {"pa": 1e-3, "kpa": 1.0, "mpa": 1e3, "gpa": 1e6, "psi": _PSI, "ksi": 1e3 * _PSI}
_ANGLES = {"deg °": math.pi / 180, "rad": 1.0}
_UNIT_WORD = re.compile(r"""([^\W\d]{1,30}|[°%"'])\^?([1-4])?""")
_TIMES = re.compile(r"[-*·⋅∙×. ]+")


def _named(sizes: dict[str, float], **powers: int) -> dict[str, _Unit]:
    return {name: _Unit(size, **powers) for names, size in sizes.items() for name in names.split()}


@cache
def _engineering_words() -> dict[str, _Unit]:
    forces, lengths = _named(_FORCES, force=1), _named(_LENGTHS, length=1)
    moments = {
        spelling: force.times(length)
        for force_name, force in forces.items()
        for length_name, length in lengths.items()
        for spelling in (force_name + length_name, length_name + force_name)
        if force_name != "k" or spelling in ("kft", "kin")
    }
    del moments["mmn"]  # mm·N or m·MN
    others = _named(_STRESSES, force=1, length=-2) | _named(_ANGLES, angle=1) | {"%": _Unit(0.01)}
    return moments | forces | lengths | others


def factor(source: str, target: str) -> float:
    """How many of the unit `target` make one `source`."""
    if (common := common_factor(source, target)) is not None:
        return common
    typed, wanted = _unit(source, rare=True), _unit(target, rare=True)
    if typed is None or wanted is None:
        raise InputError(
            f"The unit {source[:_LONGEST]!r} is not known. "
            "Use one such as mm, in, kN, kip, kNm, kip-ft, MPa or ksi."
        )
    if typed[1:] != wanted[1:]:
        raise InputError(
            f"The unit {source!r} cannot be converted to {target}. Give a unit of the same kind."
        )
    return typed.size / wanted.size


@lru_cache(maxsize=1024)
def common_factor(source: str, target: str) -> float | None:
    """As `factor` for the engineers' own units, and None for any other text. It needs no pint."""
    wanted = _unit(target, rare=False)
    # The second spelling is for a unit that is broken up, as "k N" or "ton_f".
    for spelling in (source, _TIMES.sub("", _plain(source)).replace("_", "")):
        typed = _unit(spelling, rare=False)
        if typed and wanted and typed[1:] == wanted[1:]:
            return typed.size / wanted.size
    return None


def _unit(text: str, *, rare: bool) -> _Unit | None:
    words = _engineering_words()
    unit = _Unit(1.0)
    if len(text) > _LONGEST // 2:
        return None
    for position, side in enumerate(_plain(text).replace("**", "^").split("/")):
        for word in _TIMES.split(side.strip()):
            if not (match := _UNIT_WORD.fullmatch(word)):
                return None
            part = words.get(match[1].casefold()) or (_rare_word(match[1]) if rare else None)
            if part is None:
                return None
            unit = unit.times(part, int(match[2] or 1) * (-1 if position else 1))
    return unit


def _rare_word(word: str) -> _Unit | None:
    """Any other force, length, stress or angle that pint knows."""
    from pint import PintError
    from pint.util import to_units_container

    try:
        size, base = _registry().get_root_units(word)
    except (PintError, ValueError):
        return None
    powers: dict[str, Any] = dict(to_units_container(base))
    force, length, angle = (powers.pop(name, 0) for name in ("gram", "meter", "radian"))
    if powers.pop("second", 0) != -2 * force or powers:
        return None
    return _Unit(float(size.real) / 1e6**force, force, length - force, angle)


@cache
def _registry() -> "UnitRegistry[float]":
    from pint import UnitRegistry

    return UnitRegistry()
