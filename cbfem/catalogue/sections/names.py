"""Sections by name: from the tables, or read from the name itself."""

from dataclasses import dataclass, replace
from functools import cache

from cbfem.catalogue.sections import tabulated
from cbfem.catalogue.sections.designation import (
    DIAMETER,
    HALF,
    Designation,
    Numbers,
    designation,
    letters_of,
)
from cbfem.catalogue.sections.dimensions import Dimensions, flat_bar, hollow
from cbfem.errors import InputError, size_suggestion
from cbfem.keys.problems import shown
from cbfem.tables import rows

_THINNEST_FLAT = 3.0
"""In mm. A flat with a smaller number in its name is most likely given in inches."""


@dataclass(frozen=True)
class Reading:
    """The section that a name is taken for."""

    size: Dimensions
    is_guess: bool
    """The name's letters are also used for another kind of section."""
    says_forming: bool


@dataclass(frozen=True)
class _Meaning:
    """What the letters of a name stand for: a row of section-families.csv."""

    families: tuple[str, ...]
    or_else: tuple[str, ...] = ()
    """The families that the letters are less often used for."""
    forming: str = ""


def named(name: str, key: str) -> Dimensions:
    """The section called `name`, whatever its language, case and spacing."""
    if found := reading(name):
        return found.size
    raise InputError(
        f"{key} = {shown(name)} is not a known section.{_nearest(name)} Give a name that "
        "`cbfem list sections` shows, one such as 'SHS 150x8', 'RHS 200x100x8', 'CHS 219.1x8', "
        "'L 100x10', 'T 100x100x11', 'FL 200x20' or '1/2 IPE 300', or a table of dimensions."
    )


def reading(name: str) -> Reading | None:
    """What `name` stands for; None if it is unknown or contradicts itself."""
    parts = designation(name)
    if parts is None:
        return None
    meaning = _meaning(parts.letters)
    formings = {parts.forming, meaning.forming} - {None, ""}
    if len(formings) > 1:
        return None
    usual = _first_of(meaning.families, parts, "cold-formed" in formings)
    other = _first_of(meaning.or_else, parts, "cold-formed" in formings)
    # Square tubes come in steps of 5 mm, so TC 168.3x5 is the round one.
    size = other if other and (usual is None or usual.h % 5) else usual
    return Reading(size, other is not None, bool(formings) or size.cold_formed) if size else None


def families_named(words: str) -> tuple[str, ...]:
    """The families that letters such as "IPB" or "tube carré" stand for."""
    return _meaning(letters_of(words)).families


def _meaning(letters: str) -> _Meaning:
    if letters in _meanings():
        return _meanings()[letters]
    if letters.endswith(DIAMETER):
        bare = _meaning(letters.rstrip(DIAMETER))
        is_round = "CHS" in (*bare.families, *bare.or_else)
        return _Meaning(("CHS",) if is_round else (), (), bare.forming)
    return _Meaning((letters,))


@cache
def _meanings() -> dict[str, _Meaning]:
    return {
        letters_of(row["typed"]): _Meaning(
            tuple(row["family"].split()), tuple(row["or_else"].split()), row["forming"]
        )
        for row in rows("section-families")
    }


def _first_of(
    families: tuple[str, ...], parts: Designation, cold_formed: bool
) -> Dimensions | None:
    for family in families:
        size = _size(HALF + family if parts.is_half else family, parts.numbers, cold_formed)
        # A cold-formed channel or angle is not the rolled one of the same numbers.
        if size and (size.cold_formed or not cold_formed):
            return size
    return None


def _size(family: str, numbers: Numbers, cold_formed: bool = False) -> Dimensions | None:
    if family.startswith(HALF):
        return _half_of(tabulated.find(family.removeprefix(HALF), numbers))
    match family, numbers:
        case "CHS", [d, t]:
            return hollow("CHS", d, d, t, cold_formed)
        case "SHS", [h, t]:
            return hollow("SHS", h, h, t, cold_formed)
        case "SHS", [h, b, t] if h == b:
            return hollow("SHS", h, h, t, cold_formed)
        case "RHS", [h, b, t]:
            return hollow("RHS", h, b, t, cold_formed)
        case "L" | "T", [h, t]:
            return _size(family, (h, h, t))
        case "L", [h, b, t]:
            sharp = Dimensions(f"L {h:g}x{b:g}x{t:g}", "angle", h, b, t, t)
            return tabulated.find("L", numbers) or sharp
        case "T", [h, b, t]:
            return Dimensions(f"T {h:g}x{b:g}x{t:g}", "tee", h, b, t, t)
        case "FL", [_, _] if min(numbers) >= _THINNEST_FLAT:
            return flat_bar(max(numbers), min(numbers))
        case "WT", [depth, weight]:
            return _half_of(tabulated.find("W", (2 * depth, 2 * weight)))
    return tabulated.find(family, numbers) if family in tabulated.families() else None


def _half_of(whole: Dimensions | None) -> Dimensions | None:
    if whole is None or whole.shape != "I" or whole.slope:
        return None
    return replace(whole, name=f"{HALF} {whole.name}", shape="tee", h=whole.h / 2)


def _nearest(name: str) -> str:
    """A sentence that offers a near size of the same family, or mends exchanged letters."""
    parts = designation(name)
    if parts is None or parts.forming == "cold-formed" or parts.letters in ("HSS", "Pipe"):
        return ""
    family = next(iter(_meaning(parts.letters).families), "")
    half = f"{HALF} " if parts.is_half or family.startswith(HALF) else ""
    family = family.removeprefix(HALF)
    alike = [other for other in tabulated.families() if sorted(other) == sorted(family)]
    if family in alike:
        alike = [family]
    known = [half + name for other in alike for name in tabulated.names_in(other)]
    typed = f"{half}{family} {'x'.join(f'{number:g}' for number in parts.numbers)}"
    return size_suggestion(typed, filter(reading, known))
