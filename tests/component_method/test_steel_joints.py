"""Steel joints by the component method. Each file of the worked examples names its source."""

import pytest
from pytest import approx

from cbfem import Load
from cbfem.component_method import NotCovered, assess, require_covered
from validation.steel_joints.cases import CASES, read

COVERED = [case for case in CASES if case.joint().type not in ("lap", "custom")]
# The sources differ from their own figures here, so these are the figures worked again.
REWORKED = {
    "T-stub, t = 15": 99,
    "T-stub, t = 20": 176,
    "End-plate splice, S235, extended side": 454,
    "End-plate splice, S355, extended side": 597,
}


def assessed(file, load=None, **settings):
    joint = read(file).replace({key.replace("__", "."): v for key, v in settings.items()})
    return assess(joint, load or joint.loads[0])


@pytest.mark.parametrize("case", COVERED, ids=lambda case: case.name)
def test_the_published_hand_values(case):
    joint = case.joint()
    result = assess(joint, joint.loads[0])
    assert 100 * result.load_factor == approx(REWORKED.get(case.name, case.hand), rel=4e-3)
    if case.stiffness:
        assert result.initial_stiffness == approx(case.stiffness, rel=0.02)


def test_a_t_stub_passes_through_its_three_modes():
    modes = [assessed("t-stub", plate__thickness=t).governing[-2] for t in (15, 30, 50)]
    assert modes == ["1", "2", "3"]


def test_the_rows_of_jrc_96658():
    values = assessed("end-plate").values
    assert [values[f"F_t{row},Rd"] for row in (1, 2, 3)] == approx([244.5, 216.4, 0], abs=0.2)


def test_each_resistance_of_the_published_fin_plate():
    values = assessed("fin-plate").values
    published = {"bolts in shear": 584, "beam web in bearing": 624, "fin plate in bearing": 600}
    published |= {"fin plate's net section": 497, "fin plate in block tearing": 483}
    assert {name: values[f"V_Rd, {name}"] for name in published} == approx(published, rel=2e-3)


def test_balanced_beams_leave_the_panel_unsheared():
    load = Load(My=100, members={"beam 2": {"My": 100}})
    result = assessed("welded", load, beam__both_sides=True)
    spread = 10.7 + 2 * 2**0.5 * 7 + 5 * (15 + 18)
    assert 100 * result.load_factor == approx(150 * 10.7 * 235 * 289.3 / 1e6)
    assert result.values["F_Rd, column web in tension"] == approx(spread * 9 * 0.235)


def test_stiffeners_leave_the_panel_as_the_only_spring():
    result = assessed("welded", stiffeners={"thickness": 12, "weld": 5})
    assert result.initial_stiffness == approx(210_000 * 289.3 * 0.38 * 2483 / 1e9, rel=1e-3)


def test_a_moment_on_the_columns_axis_is_taken_to_its_face():
    on_axis = assessed("welded", Load(Vz=-100, My=110), beam__load_at="axis")
    assert on_axis.load_factor == approx(assessed("welded").load_factor)


def test_the_columns_own_compression_weakens_its_web():
    load = Load(My=100, members={"column": {"N": -1500}})
    assert assessed("end-plate", load).load_factor < 0.9 * assessed("end-plate").load_factor


def test_notable_compression_shares_the_resistance_in_a_straight_line():
    result = assessed("end-plate", Load(N=-200, My=100))
    assert 1 / result.load_factor == approx(100 / 224.5 + 200 / (2 * 461), rel=1e-3)


@pytest.mark.parametrize(
    ("length", "braced", "expected"),
    [(6000, True, "rigid"), (6000, False, "semi-rigid"), (250, True, "pinned")],
)
def test_the_class_by_5_2_2_5(length, braced, expected):
    """S_j,ini is 33.5 MNm/rad, and the beam's E I is 17.5 MNm²."""
    assert assessed("welded", beam__length=length, beam__braced=braced).class_ == expected


@pytest.mark.parametrize(
    ("file", "settings", "words"),
    [
        ("double-cover", {}, 'type "lap"'),
        ("welded", {"haunch": {"depth": 200, "length": 500}}, "haunch"),
        ("end-plate", {"beam.slope": 2}, "level, upright"),
        ("ring-flange", {"bolts.circle": {"count": 3, "diameter": 240}}, "four or more"),
    ],
)
def test_joints_outside_the_method_are_refused(file, settings, words):
    with pytest.raises(NotCovered, match=words):
        require_covered(read(file).replace(settings))


@pytest.mark.parametrize(
    ("file", "load"),
    [
        ("t-stub", Load(N=-10)),
        ("welded", Load(Mz=10)),
        ("fin-plate", Load(N=10)),
        ("welded", Load()),
    ],
)
def test_loads_outside_the_method_are_refused(file, load):
    with pytest.raises(NotCovered):
        assessed(file, load)
