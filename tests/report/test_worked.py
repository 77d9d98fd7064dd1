"""Formulas with their numbers put in. Expected values are worked out in the comments."""

import re

import pytest

from cbfem.quantities import Area, Force, Length, Stress
from cbfem.report.document.expressions import Expression
from cbfem.report.document.worked import worked
from cbfem.report.units import Units
from cbfem.results import Check


def lines(formula, values, units="SI", demand=1.0, resistance=2.0, unit="kN"):
    check = Check("a.b", "", "", demand, resistance, unit, 0.5, formula, values)
    return [line for _, line in worked(check, Units(units))]


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("2 + 3 (4 - 1)²", 29),
        ("-2^2 + |1 - 4| |2|", 2),
        ("12 / 2 / 3", 2),
        ("min(1, sqrt(9) / 6) + sin(30)", 1),
        ("8^(2/3)", 4),
    ],
)
def test_precedence(text, value):
    assert Expression(text, {}).term.value == pytest.approx(value)


def test_units_are_made_consistent():
    values = {"F": Force(50), "A": Area(2000), "f": Stress(25)}
    assert lines("f = F / A", values) == ["50·10³ / 2000 = 25 MPa"]


def test_a_line_that_does_not_give_the_checks_figure_is_left_out():
    values = {"F": Force(50), "A": Area(2000), "f": Stress(26)}
    assert lines("f = F / A; A is the area; f = F / B", values) == ["", "", ""]


def test_a_metric_constant_is_worked_in_its_own_units():
    # 10 x 5 x 400^1.5 = 400,000 N, which is 89.92 kip.
    values = {"N": Force(400), "f": Stress(25), "h": Length(400)}
    assert lines("N = 10 sqrt(f) h^1.5", values, "US") == [
        "10 × sqrt(25) × 400^1.5 = 89.92 kip (worked in N and mm)"
    ]


def test_a_broken_inequality_is_turned_and_a_ratio_has_no_unit():
    values = {"F": Force(3), "R": Force(2)}
    assert lines("(F / R)² <= 1; F + R <= 3 R", values) == [
        "(3·10³ / 2·10³)² = 2.25 > 1",
        "3·10³ + 2·10³ = 5 kN <= 3 × 2·10³ = 6 kN",
    ]


def test_cone_weld_and_bearing_follow_from_the_printed_numbers_to_one_per_cent(checked):
    redone = 0
    for name, unit in (("anchor.cone", 1e3), ("weld.stress", 1), ("concrete.bearing", 1)):
        check = next(each for each in checked.cases[0].checks if each.id == name)
        found = " ".join(line for _, line in worked(check, Units()))
        assert f"= {check.resistance:.4g} {check.unit}" in found
        for _, line in worked(check, Units()):
            if match := re.fullmatch(rf"([^=<>]+) = ([\d.]+) {check.unit}", line):
                text = re.sub(r"([\d.]+)·10³", r"(\1 × 1000)", match[1].replace("−", "-"))
                value = Expression(text, {}).term.value
                assert value == pytest.approx(float(match[2]) * unit, rel=0.01)
                redone += 1
    assert redone >= 4
