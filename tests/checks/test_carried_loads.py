"""A section carries the loads of the members that hang on it. The expected values are statics."""

from pathlib import Path

import numpy as np
import pytest

import cbfem
from cbfem.design.records import Findings
from cbfem.design.steel.carried import carried_by, carried_with_plates
from cbfem.design.steel.member_section import MemberSection
from cbfem.joints import assemble
from cbfem.model.forces import MemberForces

BRACED = Path(__file__).parents[2] / "examples" / "braced.toml"
THICKNESS, HEIGHT = 25, 1300


@pytest.fixture(scope="module")
def strut():
    """A level strut whose gusset is welded to a column of class 3 alone."""
    outline = [[100, 1000], [350, 1120], [350, 1340], [100, 1460]]
    brace = {"slope": 0, "offset": HEIGHT, "gusset.outline": outline}
    settings = {f"braces[1].{key}": value for key, value in brace.items()}
    return assemble(cbfem.read(BRACED).replace(settings | {"column.section": "HEA 300"}))


def section_check(assembly, on_column, on_brace):
    loads = zip(assembly.members, (on_column, on_brace), strict=True)
    stubs = [MemberForces(member, np.array(load), member.joint_zone[1]) for member, load in loads]
    found = Findings()
    MemberSection(assembly, assembly.members[0], 1.0).check(stubs[0], stubs, found)
    return found.checks[0]


def test_a_strut_bends_the_column_at_its_foot(strut):
    check = section_check(strut, [-2e6, 0, 0, 0, 0, 0], [2e5, 0, 0, 0, 0, 0])
    moment = 200 * (HEIGHT - THICKNESS) / 1000
    assert (check.part, check.values["class"]) == ("at the plate", "3")
    assert check.values["My_Ed"] == pytest.approx(-moment)
    # A = 112.5 cm² and W_el = 1260 cm³ in the catalogue.
    assert check.demand == pytest.approx(2e6 / 11250 + moment * 1e6 / 1260e3, rel=0.005)


def test_the_strut_is_carried_from_the_foot_of_its_gusset(strut):
    column, brace = strut.members
    (gusset,) = strut.loose_plates
    lowest = gusset.edge_points(5.0)[:, 0].min() - column.frame.origin[0]
    assert carried_by(strut, column) == {brace: pytest.approx(lowest, abs=1.5)}
    assert carried_by(strut, brace) == {}


def test_a_gusset_on_the_plate_takes_its_brace_past_the_column():
    assembly = assemble(cbfem.read(BRACED))
    assert [carried_by(assembly, member) for member in assembly.members] == [{}, {}]
    assert carried_with_plates(assembly, assembly.members[0]) == ({}, [])


def test_a_tall_gusset_on_the_plate_bends_as_one_section_with_the_column():
    outline = [[100, 0], [175, 0], [175, 1000], [350, 1120], [350, 1340], [100, 1460]]
    brace = {"slope": 0, "offset": HEIGHT, "gusset.outline": outline}
    settings = {f"braces[1].{key}": value for key, value in brace.items()}
    assembly = assemble(cbfem.read(BRACED).replace(settings | {"column.section": "HEA 300"}))
    check = section_check(assembly, [-2e6, 0, 0, 0, 0, 0], [2e5, 0, 0, 0, 0, 0])

    # The catalogue's A and I_y, and a strip from the flange's face at 145 mm out to 175 mm.
    strip = 30 * assembly.loose_plates[0].thickness
    area = 11250 + strip
    shift = 160 * strip / area
    inertia = 18260e4 + strip * (160**2 + 30**2 / 12) - area * shift**2
    moment = 2e5 * (HEIGHT - THICKNESS) - 2e6 * shift
    assert check.part == "at the plate"
    assert check.demand == pytest.approx(2e6 / area + moment * (145 - shift) / inertia, rel=0.005)
