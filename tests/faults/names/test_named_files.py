"""Joint files with names and mistakes as engineers type them."""

from pathlib import Path

import pytest

import cbfem
from cbfem.joints import assumptions
from tests.joints import lay_out, worst

HERE = Path(__file__).parent


def read(name, settings=None):
    return cbfem.read(HERE / f"{name}.toml", settings)


def mistakes(name):
    with pytest.raises(cbfem.InputError) as caught:
        read(name)
    lines = str(caught.value).splitlines()
    assert all(line.startswith(f"{HERE / name}.toml: ") for line in lines)
    return [line.partition(".toml: ")[2] for line in lines]


@pytest.mark.parametrize(
    ("name", "section"),
    [
        ("section-ipb", "HEB 240"),
        ("section-w-metric", "W 12x65"),
        ("section-rrw", "RHS 200x100x8"),
        ("section-rro", "RHS 200x100x8"),
    ],
)
def test_sections(name, section):
    typed, usual = lay_out(read(name)), lay_out(read(name, {"column.section": section}))
    assert (typed.columns[0].section.name, typed.walls) == (section, usual.walls)
    assert assumptions(read(name)) == ()


def test_a_flat_column_solves():
    joint = read("section-flat", {"mesh.size": 25})
    section = lay_out(joint).columns[0].section
    assert (section.name, section.h, section.b) == ("FL 200x20", 200, 20)
    assert (section.area, section.Wpl_y) == pytest.approx((200 * 20, 20 * 200**2 / 4))
    assert cbfem.check(joint).cases[0].status == "pass"


def test_an_inch_rod():
    anchor = lay_out(read("anchor-inch")).anchors[0]
    assert (anchor.diameter, round(anchor.stress_area)) == (19.05, 215)


def test_f1554():
    anchor = lay_out(read("anchor-f1554")).anchors[0]
    assert (anchor.fy, anchor.fu) == (379, 517)


def test_concrete_in_psi():
    joint = read("concrete-psi")
    assert lay_out(joint).fck == pytest.approx(27.6, abs=0.05)
    (note,) = assumptions(joint)
    assert "f'c as f_ck = 27.6 MPa" in note


def test_c30_names_both_classes():
    joint = read("concrete-c30")
    assert lay_out(joint).fck == 30
    (note,) = assumptions(joint)
    assert "C30/37" in note
    assert "C25/30" in note


def test_a_weld_in_inches_is_a_throat_and_says_so():
    joint = read("weld-inch-leg")
    assert {wall.throat for wall in lay_out(joint).walls} == {7.9375}
    (note,) = assumptions(joint)
    assert all(words in note for words in ("throat, 7.94 mm", "5.61 mm", "{leg = '5/16 in'}"))
    as_leg = read("weld-inch-leg", {"column.weld": {"leg": "5/16 in"}})
    assert (round(lay_out(as_leg).walls[0].throat, 2), assumptions(as_leg)) == (5.61, ())


def test_tonnes_force():
    (load,) = read("units-tonf").loads
    assert (load.N, load.My) == pytest.approx((-392.3, 78.45), abs=0.05)


def test_all_unknown_names_at_once():
    section, steel, size, concrete = mistakes("mistakes-names")
    assert section.startswith("column.section = 'HEB 245'")
    assert "Did you mean 'HEB 240'?" in section
    assert steel.startswith("column.steel = 'S335' is not known. Did you mean 'S355'?")
    assert size.startswith("anchors[1].size = 'M21' is not known. Did you mean 'M20' or 'M22'")
    assert concrete.startswith("concrete.grade = 'C37/30' is not known. Did you mean 'C30/37'?")


def test_all_bad_keys_at_once():
    keys = [line.split()[0] for line in mistakes("mistakes-keys")]
    assert keys == ["column.weld", "plate.thicknes", "concrete.depth"]


def test_the_weld_of_a_cold_formed_tube_fails_at_its_lower_strength():
    """The same tube with the f_u of a hot-finished one, 490 MPa, passes at 98 %."""
    cold = cbfem.check(read("cold-formed-nh-strength")).cases[0]
    assert cold.status == "fail"
    assert worst(cold, "weld.stress").utilisation == pytest.approx(0.981 * 490 / 470, abs=0.015)
