"""The joint's inputs, table by table, with their defaults."""

from collections.abc import Iterator
from typing import Any

from cbfem.geometry.sections import STEEL_MODULUS, STEEL_POISSON
from cbfem.joints import Joint, assemble
from cbfem.keys.as_typed import Throat
from cbfem.keys.table import Model, code_of, given_keys, unit_of
from cbfem.report.document.symbols import significant
from cbfem.report.units import Units
from cbfem.report.wording import weld_mark

Entry = tuple[str, str]

_MOST_POINTS = 16
_MOST_LISTED = 8
_SHOWN_ELSEWHERE = ("title", "costs", "mesh", "loads")
_OF_CONCRETE = ("gamma_c", "gamma_s", "alpha_", "beta_j", "bearing_rule", "anchor_")
"""How the names of the factors begin that only a foundation uses."""


def entries(joint: Joint, units: Units) -> list[tuple[str, list[Entry]]]:
    """A title and the entries of each table."""
    found, foundation = {}, assemble(joint).foundation
    for name, value in sorted(joint, key=lambda pair: pair[0] in Joint.model_fields):
        listed = value if isinstance(value, tuple) else (value,)
        tables = [
            each for each in listed if isinstance(each, Model) and name not in _SHOWN_ELSEWHERE
        ]
        title = name.replace("_", " ").capitalize()
        for number, table in enumerate(tables[:_MOST_LISTED], start=1):
            heading = f"{title}, entry {number}" if tables[1:] else title
            found[heading] = list(_entries(table, joint.code, units))
        if more := tables[_MOST_LISTED:]:
            found[f"Further {name}"] = [("entries", f"{len(more)}, in the joint file below")]
    if foundation:
        symbols = ("f'_c", "E_c") if joint.code == "AISC" else ("f_ck", "E_cm")
        strengths = (_number(value, "MPa", units) for value in (foundation.fck, foundation.Ecm))
        found["Concrete"] += zip(symbols, strengths, strict=True)
    else:
        found["Factors"] = [each for each in found["Factors"] if not _is_of_concrete(each[0])]
    elastic = f"{_number(STEEL_MODULUS, 'MPa', units)}, {STEEL_POISSON:g}"
    found["Factors"].append(("E, ν of steel", elastic))
    return list(found.items())


def _is_of_concrete(label: str) -> bool:
    return label.replace(" ", "_").startswith(_OF_CONCRETE)


def _entries(table: Model, code: str, units: Units) -> Iterator[Entry]:
    """Every key that has a value and an effect, whether given or by default."""
    for name, value in table:
        selector, choices = table.only_with.get(name, (name, (value,)))
        counts = getattr(table, selector) in choices and code_of(type(table), name) in (None, code)
        if counts and value not in (None, ()) and name != "positions":
            is_symbol = name.startswith(("gamma_", "alpha_", "beta_", "phi_", "lambda_"))
            yield (
                name if is_symbol else name.replace("_", " "),
                _value(table, name, value, code, units),
            )


def _value(table: Model, name: str, value: Any, code: str, units: Units) -> str:
    if isinstance(value, Throat):
        return weld_mark(value, code, units.size)
    if isinstance(value, tuple) and len(value) > _MOST_POINTS:
        return f"{len(value)} entries, in the joint file below"
    leaf = value
    while isinstance(leaf, tuple) and leaf:
        leaf = leaf[0]
    is_number = isinstance(leaf, int | float) and not isinstance(leaf, bool)
    unit = unit_of(name, type(table)) if is_number else ""
    return f"{_text(value, unit, code, units)} {units.unit(unit)}".rstrip()


def _text(value: Any, unit: str, code: str, units: Units) -> str:
    if isinstance(value, Model):
        given = given_keys(value).items()
        terms = (
            f"{key.replace('_', ' ')} {_value(value, key, item, code, units)}"
            for key, item in given
        )
        return f"({', '.join(terms)})" if given else "none"
    if isinstance(value, tuple):
        listed = ", ".join(_text(item, unit, code, units) for item in value)
        return listed if not value or isinstance(value[0], tuple | Model) else f"[{listed}]"
    if isinstance(value, bool):
        return "yes" if value else "no"
    if not isinstance(value, float):
        return str(value)
    is_inches = unit == "mm" and units.system == "US"
    return units.size(value) if is_inches else significant(units.value(value, unit))


def _number(value: float, unit: str, units: Units) -> str:
    return f"{significant(units.value(value, unit))} {units.unit(unit)}"
