"""Grades of structural steel."""

import re

from cbfem.catalogue.materials import grades
from cbfem.errors import InputError, size_suggestion
from cbfem.geometry.sections import Steel
from cbfem.keys.problems import shown
from cbfem.keys.steelwork import PlateSteel, Strengths

_EN_STEEL = re.compile(
    r"(?P<grade>S\d{3})(?:JR|J0|JO|J2|K2)?(?:G\d)?(?P<delivery>[NMQW]?)(?:L1?)?(?P<hollow>H?)"
    r"(?:\+(?:AR|N|M))?(?:[-+]?Z[123]5)?"
)

_USUAL_GRADES = {"A53": "A53-B", "A99250": "A992"}

# EN 1993-1-8 Table 4.1 as (fy, fu, beta_w), with the highest fu of each grade.
_CORRELATION = ((235, 360, 0.8), (275, 430, 0.85), (355, 510, 0.9))


def steel(
    grade: str | Strengths, thickness: float, key: str, cold_formed: bool = False, shape: str = ""
) -> Steel:
    """The strengths of a part `thickness` mm thick; `key` is where the grade was given.

    `shape` is that of its section: A500 is stronger in a rectangular tube than in a round one.
    """
    if isinstance(grade, Strengths):
        points = grade.curve if isinstance(grade, PlateSteel) else ()
        curve = tuple((point.strain / 100, float(point.stress)) for point in points)
        return Steel(grade.fy, grade.fu, _correlation_factor(grade), curve)
    own, of_cold_tubes = _names(grade)
    found = _first_tabulated([f"{own[0]} shaped", *own] if shape == "RHS" else own)
    if not found:
        raise InputError(
            f"{key} = {shown(grade)} is not known.{size_suggestion(own[0], grades.names('steel'))} "
            "Give a grade that `cbfem list steel` shows, or {fy = ..., fu = ...}."
        )
    rows = [grades.band_for(thickness, found, "thickness", grade, key)]
    # The grade as typed may be that of plates or of hot-finished tubes, which can be stronger.
    if cold_formed and (cold := _first_tabulated(of_cold_tubes)):
        rows.append(grades.band_for(thickness, cold, "thickness", grade, key))
    fy, fu = (min(float(row[strength]) for row in rows) for strength in ("fy", "fu"))
    return Steel(fy, fu, float(rows[0]["beta_w"]))


def _names(grade: str) -> tuple[list[str], list[str]]:
    """The table's names for `grade`, and for it as a cold-formed tube; the most specific first."""
    match = _EN_STEEL.fullmatch(grades.compact(grade))
    if match is None:
        return [_USUAL_GRADES.get(grades.spelling(grade), grade)], []
    delivered = match["grade"] + match["delivery"]
    # Where EN 10219 has no such grade, its weakest of that yield strength stands in.
    cold = [f"{delivered}H cold-formed", f"{match['grade']}MH", f"{match['grade']}M"]
    return [delivered + match["hollow"], delivered], cold


def _first_tabulated(names: list[str]) -> list[grades.Row]:
    return next((found for name in names if (found := grades.bands("steel", name))), [])


def _correlation_factor(strengths: Strengths) -> float:
    """beta_w of the weakest tabulated grade that is at least as strong: on the safe side."""
    for fy, fu, beta_w in _CORRELATION:
        if strengths.fy <= fy and strengths.fu <= fu:
            return beta_w
    return 1.0
