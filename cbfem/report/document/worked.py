"""A check's formula again, statement by statement, with its numbers put in.

A line is given only if it yields the figure that the check itself found.
"""

import math
import re
from dataclasses import dataclass

from cbfem.quantities import Quantity, System, in_system, quantity
from cbfem.report.document.expressions import Expression, Term, UnreadableError
from cbfem.report.document.symbols import significant, with_unit
from cbfem.report.units import Units
from cbfem.results import Check

_AGREEMENT = 2e-3
_RELATION = re.compile(r" (<=|>=|<|>) ")
_SCALES = {1.0: "{}", 12.0: "({}·12)", 1e3: "{}·10³", 12e3: "({}·12·10³)", 1e6: "{}·10⁶"}


@dataclass(frozen=True)
class _Basis:
    """Consistent units, in which a formula can be worked without further factors."""

    name: str
    system: System
    scales: dict[str, float]
    """From the unit that is shown to the consistent one."""

    def term(self, value: float) -> Term:
        unit = value.unit if isinstance(value, Quantity) else ""
        shown, scale = in_system(value, unit, self.system)[0], self.scales.get(unit, 1.0)
        digits = significant(abs(shown))
        text = _SCALES[scale].format(digits) if digits != "0" else digits
        return Term(f"(−{text})" if shown < 0 and digits != "0" else text, shown * scale)


_BASES = (
    _Basis("N and mm", "SI", {"kN": 1e3, "kNm": 1e6, "kN/mm": 1e3}),
    _Basis("kip and in", "US", {"kNm": 12.0}),
    _Basis("lb and in", "US", {"kN": 1e3, "kNm": 12e3, "MPa": 1e3, "kN/mm": 1e3}),
)


def worked(check: Check, units: Units) -> list[tuple[str, str]]:
    """Each statement, and its worked line or ""."""
    bases = sorted(_BASES, key=lambda basis: basis.system != units.system)
    lines = []
    for statement in filter(None, check.formula.split("; ")):
        attempts = ((basis, _statement(statement, check, basis, units)) for basis in bases)
        basis, line = next((pair for pair in attempts if pair[1]), (bases[0], ""))
        # A constant such as k_1 holds in one system of units only.
        lines.append((statement, line if basis is bases[0] else f"{line} (worked in {basis.name})"))
    return lines


def _statement(statement: str, check: Check, basis: _Basis, units: Units) -> str:
    numbers = {key: value for key, value in check.values.items() if not isinstance(value, str)}
    known = {key: basis.term(value) for key, value in numbers.items()}
    pieces = _RELATION.split(statement)
    try:
        sides = [_expressions(side, known) for side in pieces[::2]]
        if all(each.is_lone for side in sides for each in side):
            return ""
        found = [
            _value_of(side, numbers, check, basis, is_compared=len(sides) > 1) for side in sides
        ]
    except UnreadableError:
        return ""
    line = ""
    for index, (side, value) in enumerate(zip(sides, found, strict=True)):
        if index:
            line += f" {_relation(pieces[2 * index - 1], found[index - 1], value)} "
        steps = [each.term.text for each in side if not each.is_lone]
        line += " = ".join([*steps, with_unit(value, units)])
    return line


def _expressions(side: str, known: dict[str, Term]) -> list[Expression]:
    """Of "a = b = c". The first may be a name that has no value of its own."""
    name, *others = side.split(" = ")
    if not others and " " in name and name in known and known.keys() >= set(name.split()):
        # Such as "phi N_n", which is both a value and a product.
        return [Expression(name, known), Expression(name.replace(" ", " × "), known)]
    try:
        first = [Expression(name, known)]
    except UnreadableError:
        first = []
    if others and first and not first[0].is_whole:
        first = []
    if not (found := [*first, *(Expression(text, known) for text in others)]):
        raise UnreadableError
    return found


def _value_of(
    side: list[Expression],
    numbers: dict[str, float],
    check: Check,
    basis: _Basis,
    is_compared: bool,
) -> float:
    """The check's own figure that all these expressions come to."""
    named = [numbers[each.symbols[0]] for each in side if each.is_lone and each.symbols]
    ends = [quantity(value, check.unit) for value in (check.demand, check.resistance)]
    # A named figure may come of a constant that was rounded for another system of units.
    tolerance = _AGREEMENT if named else 1e-9
    for figure in named or [*ends, *(numbers.values() if is_compared else ())]:
        target = basis.term(figure).value
        if all(math.isclose(e.term.value, target, rel_tol=tolerance, abs_tol=1e-9) for e in side):
            return figure
    if named or len(side) > 1 or not (is_compared and side[0].is_whole):
        raise UnreadableError
    return _unnamed(side[0], numbers, check.unit, basis)


def _unnamed(expression: Expression, numbers: dict[str, float], unit: str, basis: _Basis) -> float:
    """A figure that the check does not keep. It must be a ratio, or have the check's unit."""
    used = {symbol: numbers[symbol] for symbol in expression.symbols}
    if any(getattr(value, "unit", unit) != unit for value in used.values()):
        raise UnreadableError
    # Doubling every quantity doubles a quantity, and leaves a ratio as it is.
    doubled = {
        symbol: basis.term(quantity(2 * value, unit) if isinstance(value, Quantity) else value)
        for symbol, value in used.items()
    }
    value, again = expression.term.value, Expression(expression.source, doubled).term.value
    if math.isclose(again, value):
        return value
    if not math.isclose(again, 2 * value):
        raise UnreadableError
    return quantity(value / basis.term(quantity(1.0, unit)).value, unit)


def _relation(wanted: str, left: float, right: float) -> str:
    if wanted.startswith("<"):
        return wanted if left <= right else ">"
    return wanted if left >= right else "<"
