"""Expected values follow from 1 in = 25.4 mm and 1 lbf = 4.4482216152605 N, both exact."""

import math
import subprocess
import sys

import pytest

from cbfem.errors import InputError
from cbfem.quantities import convert

KIP = 4.4482216152605


@pytest.mark.parametrize(
    ("text", "unit", "value"),
    [
        ("0.75 in", "mm", 19.05),
        ('1 1/2"', "mm", 38.1),
        ("1-1/4 IN", "mm", 31.75),
        ("0,4 m", "mm", 400),
        ("20,5", "mm", 20.5),
        ("1\u00a0250,5", "kN", 1250.5),
        ("1,250.5", "kN", 1250.5),
        ("−90 kip", "kN", -90 * KIP),
        ("1.2 MN", "kN", 1200),
        ("500 lb", "kN", KIP / 2),
        ("10 kip-ft", "kNm", 3.048 * KIP),
        ("8e7 Nmm", "kNm", 80),
        ("80 kN·m", "kNm", 80),
        ("36 ksi", "MPa", 36_000 * KIP / 25.4**2),
        ("235 N/mm²", "MPa", 235),
        ("50 MN/m3", "N/mm³", 0.05),
        ("1 rad", "deg", 180 / math.pi),
        ("45°", "deg", 45),
        ("2/3", "", 2 / 3),
        ("-40 tonf", "kN", -392.266),
        ("8 tonf-m", "kNm", 78.4532),
        ("8000 daNm", "kNm", 80),
        ("10 kipft", "kNm", 3.048 * KIP),
        ("10 k-ft", "kNm", 3.048 * KIP),
        ("(400)", "kN", -400),
        ("3 kilonewton", "kN", 3),
        ("2 meganewton*millimeter", "kNm", 2),
        ("1 yard", "mm", 914.4),
        ("10 bar", "MPa", 1),
    ],
)
def test_conversions(text, unit, value):
    assert convert(text, unit) == pytest.approx(value, rel=1e-11)


@pytest.mark.parametrize(
    ("text", "unit", "message"),
    [
        ("1,250", "kN", "decimal comma or a thousands separator"),
        ("20 5", "mm", "not one number"),
        ("5 m 6 cm", "mm", "not known"),
        ("10 t", "mm", "cannot be converted"),
        ("10 ton", "kN", "not known"),
        ("10 km", "kNm", "cannot be converted"),
        ("10²", "kN", "not a number"),
        ("1e999", "kN", "too large"),
        ("20 mmm3x", "mm", "not known"),
        ("5 %", "deg", "cannot be converted"),
        ("1.5 mm", "", "plain number"),
    ],
)
def test_refusals(text, unit, message):
    with pytest.raises(InputError, match=message):
        convert(text, unit)


def test_the_engineers_units_do_not_import_pint():
    code = (
        "import sys; from cbfem.quantities import convert; convert('90 kip-ft', 'kNm');"
        "print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"
