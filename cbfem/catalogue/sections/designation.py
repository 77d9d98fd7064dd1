"""A section's name taken apart into letters, numbers and forming, however it is typed."""

import re
import unicodedata
from dataclasses import dataclass
from fractions import Fraction
from functools import cache
from typing import cast

from cbfem.catalogue.sections.dimensions import Forming
from cbfem.quantities import INCH, MINUS_SIGNS
from cbfem.tables import rows

HALF = "1/2"
DIAMETER = "Ø"

_SIGNS = {
    **dict.fromkeys(map(ord, MINUS_SIGNS), "-"),
    **dict.fromkeys(map(ord, "×*·⋅∙хХ"), "x"),  # the last two are Cyrillic
    **dict.fromkeys(map(ord, "⌀∅"), DIAMETER),
    # Set apart, or the normal form would turn 3½ into 31/2.
    **{ord(fraction): f" {fraction}" for fraction in "¼½¾⅛⅜⅝⅞"},
    ord(","): ".",
}
_STANDARD = re.compile(r"(?:DIN|BS|NF|SN)?EN(1021[09])(?:-[12](?![\d.]))?")
_NUMBER = r"\d{1,6}(?:\.\d{1,6})?"
_NUMBERS = rf"{_NUMBER}(?:[X/-]{_NUMBER})*"
_PARTS = re.compile(rf"(?P<before>\D*)(?P<numbers>{_NUMBERS})(?P<after>\D*)(?P<mass>{_NUMBER})?")
_INCHES = re.compile(r"(?:(\d{1,3})-)?(\d{1,3}/[1-9]\d?|\d{0,3}\.\d{1,6}|\d{1,3})")
_PIPE = re.compile(
    r"""PIPE[-_]?(?P<size>[\d./-]+?)(?:"|IN)?[-_]?(?P<weight>STD|XX?-?S(?:TRONG)?)"""
)
"""Its second number counts the X of its weight: standard, extra strong or double extra strong."""
_INCH_ANGLE = re.compile(r"L(\d\d?(?:-\d/\d)?)X(\d\d?(?:-\d/\d)?)X((?:1-)?\d\d?/(?:[248]|16))")
"""Only a thickness that is a fraction tells it from a metric one."""
_LONGEST = 100

Numbers = tuple[float, ...]


@dataclass(frozen=True)
class Designation:
    """What a name says."""

    letters: str
    """In capitals. Where they stand on both sides of the size, # marks it, as in HE#B."""
    numbers: Numbers
    forming: Forming | None = None
    is_half: bool = False


def designation(name: str) -> Designation | None:
    """The parts of a name; None if it has not the form of one."""
    if len(name) > _LONGEST:
        return None
    text = _compact(name)
    is_half = text.startswith(HALF)
    text, formings = _without_forming(text.removeprefix(HALF))
    if len(formings) > 1:
        return None
    forming = next(iter(formings), None)
    if text.startswith("HSS"):
        sizes = [_INCHES.fullmatch(part) for part in text[3:].lstrip("-_").split("X")]
        numbers = tuple(_decimal(size) for size in sizes if size)
        return Designation("HSS", numbers, forming, is_half) if all(sizes) else None
    if angle := _INCH_ANGLE.fullmatch(text):
        sizes = [_INCHES.fullmatch(part) for part in angle.groups()]
        in_mm = (INCH * (int(size[1] or 0) + float(Fraction(size[2]))) for size in sizes if size)
        return Designation("L", tuple(round(mm, 4) for mm in in_mm)) if all(sizes) else None
    if (pipe := _PIPE.fullmatch(text)) and (size := _INCHES.fullmatch(pipe["size"])):
        weight = pipe["weight"].count("X")
        return Designation("Pipe", (_decimal(size), weight), forming, is_half)
    match = _PARTS.fullmatch(re.sub(r"(?<=\d)(MM|KG/M|KG)", "", text))
    if match is None:
        return None
    before, after = letters_of(match["before"]), letters_of(match["after"])
    numbers = tuple(map(float, re.split("[X/-]", match["numbers"])))
    if match["mass"]:
        # The British 254x254 UC 73.
        if before or not after:
            return None
        numbers += (float(match["mass"]),)
    letters = f"{before}#{after}" if before and after else before or after
    return Designation(letters, numbers, forming, is_half)


def letters_of(words: str) -> str:
    """In capitals, without accents, spaces and the marks that part words."""
    return re.sub(r"[-_.()]", "", _compact(words))


def _compact(name: str) -> str:
    text = unicodedata.normalize("NFKD", name.translate(_SIGNS)).upper().replace("⁄", "/")
    text = re.sub(r"(?<=\d) +(?=\d+/\d)", "-", text) if "HSS" in text or "PIPE" in text else text
    return "".join(sign for sign in text if not (sign.isspace() or unicodedata.combining(sign)))


def _without_forming(text: str) -> tuple[str, set[Forming]]:
    text = _STANDARD.sub(r"EN\1", text)
    found = set()
    for words, forming in _forming_words():
        text, count = words.subn("", text)
        if count:
            found.add(forming)
    return text.strip(".()-_"), found


@cache
def _forming_words() -> list[tuple[re.Pattern[str], Forming]]:
    """The longest first, so that "cold" does not leave "formed" behind."""
    words = []
    for row in sorted(rows("section-forming"), key=lambda row: -len(row["typed"])):
        pattern = "[-_]?".join(map(letters_of, re.split("[ -]", row["typed"])))
        words.append((re.compile(pattern), cast(Forming, row["forming"])))
    return words


def _decimal(size: re.Match[str]) -> float:
    # Rounded half up, as the names of round HSS are: 5/16 is 0.313.
    return round(int(size[1] or 0) + float(Fraction(size[2])) + 1e-9, 3)
