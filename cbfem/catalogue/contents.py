"""The names that a joint file may use, as plain rows. Sizes are in mm and strengths in MPa."""

from cbfem.catalogue.materials import concrete_modulus
from cbfem.catalogue.sections.designation import letters_of
from cbfem.catalogue.sections.dimensions import Dimensions
from cbfem.catalogue.sections.names import families_named, named, reading
from cbfem.catalogue.sections.tabulated import tabulated
from cbfem.errors import InputError, size_suggestion
from cbfem.tables import rows

Row = dict[str, str | float]

_BY_DIMENSIONS = {
    "SHS": ("RHS", "SHS 150x8"),
    "RHS": ("RHS", "RHS 200x100x8 cold-formed"),
    "CHS": ("CHS", "CHS 219.1x8"),
    "T": ("tee", "T 100x100x11"),
    "FL": ("flat", "FL 200x20"),
}
"""Families that need no table, since the name gives the dimensions: a shape and an example."""


def section_families() -> list[Row]:
    """Each family with its shape, how many sizes it has, and a name as an example."""
    families: dict[str, list[Dimensions]] = {}
    for size in tabulated():
        families.setdefault(_family(size), []).append(size)
    listed: list[Row] = []
    for family, sizes in families.items():
        shapes = ", ".join(dict.fromkeys(size.shape for size in sizes))
        example = sizes[len(sizes) // 2].name
        listed.append({"family": family, "shape": shapes, "sizes": len(sizes), "example": example})
    for family, (shape, example) in _BY_DIMENSIONS.items():
        listed.append({"family": family, "shape": shape, "sizes": "any", "example": example})
    return listed


def sections(start: str = "") -> list[Row]:
    """The sections of a family such as HEB, or whose names begin like `start`; by default all."""
    families = families_named(start)
    found = [size for size in tabulated() if _family(size) in families]
    found += [named(_BY_DIMENSIONS[one][1], "section") for one in families if one in _BY_DIMENSIONS]
    if not found and (whole := reading(start)):
        start = whole.size.name
    wanted = letters_of(start)
    found = found or [size for size in tabulated() if letters_of(size.name).startswith(wanted)]
    if not found and wanted.isalpha():
        known = [str(row["family"]) for row in section_families()]
        raise InputError(
            f"{start!r} is no family of sections.{size_suggestion(start, known)} "
            f"The families are {', '.join(known)}."
        )
    keys = ("name", "shape", "h", "b", "tw", "tf", "r")
    return [
        {key: getattr(size, key) for key in keys} for size in found or [named(start, "section")]
    ]


def steel_grades() -> list[Row]:
    """A row for each range of thickness, which ends at `up_to`."""
    return _numeric("steel")


def bolt_grades() -> list[Row]:
    """A row for each range of diameter, which ends at `up_to`. Elongation is in per cent."""
    return _numeric("bolt-grades")


def bolt_sizes() -> list[Row]:
    """With their holes, washers and nuts."""
    return _numeric("bolts")


def concrete_grades() -> list[Row]:
    """With f_ck, the cube strength and E_cm."""
    return [
        row | {"Ecm": round(concrete_modulus(float(row["fck"])))} for row in _numeric("concrete")
    ]


def _family(size: Dimensions) -> str:
    return size.name.split()[0]


def _numeric(table: str) -> list[Row]:
    return [
        {key: value if key == "name" else float(value) for key, value in row.items()}
        for row in rows(table)
    ]
