"""What is assumed where a joint's values can be read in more than one way."""

import math
from collections.abc import Iterator

from cbfem.catalogue import materials
from cbfem.catalogue.materials import concrete
from cbfem.catalogue.sections.names import reading
from cbfem.keys.anchors import AnchorGroup
from cbfem.keys.as_typed import ConcreteClass, Throat
from cbfem.keys.conventions import Code
from cbfem.keys.problems import Path, key_path
from cbfem.keys.steelwork import SectionTable, Strengths
from cbfem.keys.table import Model

_MOST_KEYS_NAMED = 3


def of_section(section: str | SectionTable, grade: str | Strengths, key: str) -> Iterator[str]:
    found = reading(section) if isinstance(section, str) else None
    if found is None:
        return
    size = found.size
    if found.is_guess:
        yield (
            f"{key}.section = {section!r} is taken as {size.name}, though these letters are also "
            f"used for another kind of section. Give '{size.name}' if that is meant."
        )
    if size.shape in ("RHS", "CHS") and not found.says_forming:
        hot = materials.steel(grade, 0.0, f"{key}.steel")
        cold = materials.steel(grade, 0.0, f"{key}.steel", cold_formed=True)
        if cold.fu < hot.fu:
            yield (
                f"{key}.section = {section!r} is taken as hot-finished, with f_u = {hot.fu:g} MPa. "
                f"Cold-formed it has {cold.fu:g} MPa. Add 'hot-finished' or 'cold-formed' to it."
            )


def of_welds(joint: Model) -> Iterator[str]:
    keys_by_size: dict[tuple[str, float], list[str]] = {}
    for name, value in joint:
        for path, throat in _throats(None if name == "loads" else value, (name,)):
            if isinstance(throat.typed, str):
                keys_by_size.setdefault((throat.typed, throat), []).append(key_path(path))
    for (typed, size), keys in keys_by_size.items():
        yield (
            f"{_listed(keys)} = {typed!r} is taken as the throat, {size:.2f} mm. American drawings "
            f"give the leg, and a leg of that size has a throat of {size / math.sqrt(2):.2f} mm. "
            f"Give {{leg = {typed!r}}} or {{throat = {typed!r}}}."
        )


def _throats(value: object, path: Path) -> Iterator[tuple[Path, Throat]]:
    if isinstance(value, Throat):
        yield path, value
    elif isinstance(value, Model | tuple):
        for step, item in value if isinstance(value, Model) else enumerate(value):
            yield from _throats(item, (*path, step))


def _listed(keys: list[str]) -> str:
    more = len(keys) - _MOST_KEYS_NAMED
    return ", ".join(keys[:_MOST_KEYS_NAMED]) + (f" and {more} more" if more > 0 else "")


def of_holes(groups: tuple[AnchorGroup, ...]) -> Iterator[str]:
    for number, group in enumerate(groups, 1):
        if group.hole == "oversized":
            bolt = materials.bolt_size(group.size, f"anchors[{number}].size")
            if not bolt.is_metric:
                yield (
                    f'anchors[{number}].hole = "oversized" is taken as {bolt.oversized_hole:g} mm, '
                    "with the clearance of EN 1090-2. The AISC Manual's holes for anchor rods are "
                    "larger: for those, give hole = 'DG1'."
                )


def of_concrete(grade: str, code: Code) -> Iterator[str]:
    if code == "EN" and (fck := concrete.cylinder_strength(grade)):
        yield (
            f"concrete.grade = {grade!r} is taken as a cylinder strength, and f'c as "
            f"f_ck = {fck:.1f} MPa. If it is a cube strength, give the class, such as 'C25/30'."
        )
    elif isinstance(grade, ConcreteClass) or concrete.is_lone_number(grade):
        fck = materials.concrete_strength(grade, "concrete.grade")
        typed = f"{fck:g}" if isinstance(grade, ConcreteClass) else repr(grade)
        taken, weaker = concrete.class_of_cylinder(fck), concrete.class_of_cube(fck)
        if weaker:
            yield (
                f"concrete.grade = {typed} is taken as the cylinder strength, that is {taken}. "
                f"As a cube strength it is the weaker {weaker}. Give the class in full."
            )
