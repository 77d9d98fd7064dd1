"""Concrete by its class or by its cylinder strength."""

import re

from cbfem.catalogue.materials.grades import compact
from cbfem.errors import InputError, did_you_mean
from cbfem.keys.problems import shown
from cbfem.quantities import convert
from cbfem.tables import rows

_CLASS = re.compile(r"(?:C|(?=\d+/))(?P<cylinder>\d{2,3})(?:[/-](?P<cube>\d{2,3}))?")
_STRENGTH = re.compile(
    r"(?:f['’′_]?c['’′k]? ?[=:]? ?)?(?P<stress>[0-9][0-9., ]*+[^\W\d].*)", re.IGNORECASE
)
_THOUSANDS_OF_PSI = re.compile(r"(?<=\d),(?=\d{3} ?psi)", re.IGNORECASE)

_CYLINDER_OVER_CUBE = 0.8
"""Of the classes between those of EN 1992-1-1, such as the British C28/35 and C32/40."""


def concrete_strength(grade: str, key: str) -> float:
    """f_ck of a class such as C28/35, of a lone number as in C25, or of "4000 psi"."""
    classes = _classes()
    least, most = min(classes), max(classes)
    fck = cylinder_strength(grade)
    meant: list[str | None] = []
    if match := _CLASS.fullmatch(compact(grade)):
        first = float(match["cylinder"])
        if match["cube"] is None:
            # A lone number that is no class's f_ck, such as C37, may well be a cube strength.
            fck = first if first in classes else None
            meant = [class_of_cube(first)]
        else:
            fck = first if first < float(match["cube"]) else None
            exchanged = f"C{match['cube']}/{match['cylinder']}"
            meant = [exchanged] if exchanged in classes.values() else []
    if fck is not None and least <= fck <= most:
        return fck
    offered = did_you_mean(name for name in meant if name in classes.values() and name)
    raise InputError(
        f"{key} = {shown(grade)} is not known.{offered} Give the cylinder strength and then the "
        f"cube strength, from {classes[least]} to {classes[most]}; or a cylinder strength of "
        f'{least:g} to {most:g} MPa with its unit, as in "4000 psi".'
    )


def concrete_modulus(fck: float) -> float:
    """E_cm of EN 1992-1-1 Table 3.1, in MPa."""
    return float(22_000 * ((fck + 8) / 10) ** 0.3)


def cylinder_strength(grade: str) -> float | None:
    """In MPa, of a grade given as a stress with its unit; None for any other."""
    match = _STRENGTH.fullmatch(" ".join(grade.split()))
    if match is None:
        return None
    try:
        return convert(_THOUSANDS_OF_PSI.sub("", match["stress"]), "MPa")
    except InputError:
        return None


def is_lone_number(grade: str) -> bool:
    """Whether a class is named as C30 is, which may mean the cylinder or the cube strength."""
    match = _CLASS.fullmatch(compact(grade))
    return match is not None and match["cube"] is None


def class_of_cylinder(fck: float) -> str | None:
    """The class of EN 1992-1-1 that has this cylinder strength, if any."""
    return _classes().get(fck)


def class_of_cube(cube: float) -> str | None:
    """The class that has this cube strength; None if that is outside the range of classes."""
    for row in rows("concrete"):
        if float(row["fck_cube"]) == cube:
            return row["name"]
    fck = int(_CYLINDER_OVER_CUBE * cube)
    return f"C{fck}/{cube:.0f}" if min(_classes()) <= fck <= max(_classes()) else None


def _classes() -> dict[float, str]:
    return {float(row["fck"]): row["name"] for row in rows("concrete")}
