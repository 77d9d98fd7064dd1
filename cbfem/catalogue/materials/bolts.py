"""Sizes and grades of bolts and threaded rods."""

import math
import re
import unicodedata
from dataclasses import dataclass
from functools import cache

from cbfem.catalogue.materials import grades
from cbfem.errors import InputError, did_you_mean, size_suggestion
from cbfem.keys.problems import shown
from cbfem.keys.steelwork import Strengths
from cbfem.quantities import INCH, MINUS_SIGNS
from cbfem.tables import rows

_DECIMAL = r"\d{0,3}\.?\d{1,4}"
# A bare number in the file arrives with an M before it, as in M19.05.
_IN_MILLIMETRES = re.compile(rf"(?:M ?|(?=.*MM))({_DECIMAL}) ?(?:MM)?(?: ?[X×] ?({_DECIMAL}))?")
_IN_INCHES = re.compile(
    rf"(?:(?:(?P<whole>\d)[ -]+)?(?P<above>\d\d?)/(?P<below>[1-9]\d?)|(?P<decimal>{_DECIMAL}))"
    r""" ?(?P<unit>INCH(?:ES)?|IN\.?|["”]|''|′′)?"""
    r"(?: ?[ -] ?(?P<threads>\d\d?(?:\.5)?))?(?P<series>[ -]?UNC(?:-[123]A)?)?"
)
_DIAMETER_SIGN = re.compile(r"^[Ø⌀∅] ?| ?(?:[Ø⌀∅]|DIA\.?)$")
_NEAR_DIAMETER = 0.075
"""The share by which a suggested size may differ from the one typed."""

_OTHER_NAMES = {
    r"^(B500)[BC]$": r"\1",
    r"^(S\d{3})(JR|J0|J2|K2)$": r"\1",
    r"^(A307)[AB]$": r"\1",
    r"^(?:F3125)?(A325|A490)$": r"\1",
    r"^B7$": "A193B7",
    r"^(F155455)\(?S1\)?$": r"\1",
}

_LEAST_ELONGATION = 8.0
"""Per cent, for an anchor given by its strengths: that of the least ductile bolt class."""


@dataclass(frozen=True)
class BoltSize:
    """A bolt with a coarse metric or unified thread, and its holes, washer and nut."""

    name: str
    diameter: float
    pitch: float
    stress_area: float
    normal_hole: float
    oversized_hole: float
    washer_diameter: float
    washer_thickness: float
    nut_height: float
    nut_flats: float
    nut_points: float

    @property
    def is_metric(self) -> bool:
        return self.name.startswith("M")


@dataclass(frozen=True)
class BoltGrade:
    """Strengths, and the elongation at fracture in per cent."""

    fy: float
    fu: float
    elongation: float


def bolt_size(name: str, key: str) -> BoltSize:
    """The dimensions of a bolt such as M20, 3/4 in or 19.05 mm."""
    diameter, pitch = _thread(name)
    for size in _sizes():
        # 22.2 mm is 7/8 in, but a whole number of millimetres is a metric size or none.
        tolerance = 1e-9 if size.is_metric or diameter.is_integer() else 0.051
        if abs(size.diameter - diameter) <= tolerance:
            if pitch is None or math.isclose(pitch, size.pitch, rel_tol=1e-3):
                return size
            raise InputError(
                f"{key} = {shown(name)}: only the coarse thread of {size.name} is known, whose "
                f"pitch is {size.pitch:.3g} mm. Give '{size.name}' if that is meant."
            )
    raise InputError(
        f"{key} = {shown(name)} is not known.{_advice(diameter)} "
        f"The sizes are {', '.join(size.name for size in _sizes())}."
    )


def bolt_grade(grade: str | Strengths, diameter: float, key: str) -> BoltGrade:
    """The strengths of a bolt class or of a rod's steel."""
    if isinstance(grade, Strengths):
        return BoltGrade(grade.fy, grade.fu, _LEAST_ELONGATION)
    found = grades.bands("bolt-grades", grade_name(grade))
    if not found:
        known = grades.names("bolt-grades")
        raise InputError(
            f"{key} = {shown(grade)} is not known.{size_suggestion(grade, known)} "
            f"Give one of {', '.join(known)}, or {{fy = ..., fu = ...}}."
        )
    band = grades.band_for(diameter, found, "diameter", grade, key)
    return BoltGrade(float(band["fy"]), float(band["fu"]), float(band["elongation"]))


def grade_name(grade: str) -> str:
    """The one spelling of a grade, such as A325 for "F3125 Gr. A325"."""
    name = grades.spelling(re.sub(r"^\s*(\d+),(?=\s*\d\s*$)", r"\1.", grade))
    for pattern, usual in _OTHER_NAMES.items():
        name = re.sub(pattern, usual, name)
    return name


@cache
def _sizes() -> list[BoltSize]:
    return [
        BoltSize(row["name"], **{key: float(value) for key, value in row.items() if key != "name"})
        for row in rows("bolts")
    ]


def _thread(name: str) -> tuple[float, float | None]:
    """The diameter and, if it is given, the pitch, in mm. The diameter is 0 if there is none."""
    # Set apart, or the normal form would turn 1¼ into 11/4.
    text = unicodedata.normalize("NFKC", re.sub("(?=[¼½¾⅛⅜⅝⅞])", " ", name)).upper()
    text = re.sub(f"[{MINUS_SIGNS}]", "-", text).replace("⁄", "/").replace(",", ".")
    text = _DIAMETER_SIGN.sub("", " ".join(text.split()))
    if metric := _IN_MILLIMETRES.fullmatch(text.replace(" ", "")):
        return float(metric[1]), float(metric[2]) if metric[2] else None
    match = _IN_INCHES.fullmatch(text)
    if match is None:
        return 0.0, None
    if match["decimal"]:
        if not (match["unit"] or match["series"] or match["threads"]):
            return float(match["decimal"]), None
        inches = float(match["decimal"])
    elif int(match["above"]) < int(match["below"]):
        inches = int(match["whole"] or 0) + int(match["above"]) / int(match["below"])
    else:
        return 0.0, None  # 11/4 may be 1 1/4 that has lost its space
    threads = float(match["threads"] or 0)
    return INCH * inches, INCH / threads if threads else None


def _advice(diameter: float) -> str:
    """A sentence that offers the nearest sizes, if any are near."""
    for size in _sizes():
        if math.isclose(size.diameter, INCH * diameter):
            return f" A bare number is in mm; for inches write '{size.name}'."
    near = [size for size in _sizes() if abs(size.diameter - diameter) <= _NEAR_DIAMETER * diameter]
    near.sort(key=lambda size: abs(size.diameter - diameter))
    return did_you_mean(size.name for size in near[:3])
