import pytest

from cbfem.component_method import (
    NotCovered,
    assess,
    diagram,
    moment_resistance,
    require_covered,
)
from cbfem.errors import InputError
from cbfem.joints import Load

RIB = {"start": (0, 100), "end": (0, 200), "height": 100, "thickness": 10, "weld": 5}
LUG = {"width": 100, "thickness": 20, "depth": 100, "weld": 6}
CUT_CORNER = [(-210, -210), (210, -210), (210, 200), (200, 210), (-210, 210)]
TWO_ROWS = [(y, z) for y in (-120, 120) for z in (-240, -160, 160, 240)]
CHS = {"section": "CHS 219.1x10"}
TWO_CIRCLES = [(160, 0), (-160, 0), (0, 175), (0, -175)]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"ribs": [RIB]}, "ribs"),
        ({"grout": {"stand_off": 40}}, "stand-off"),
        ({"shear": {"transfer": "lug", "lug": LUG}}, "lug"),
        ({"column": {"openings": [{"height": 120, "diameter": 60}]}}, "openings"),
        ({"plate": {"holes": [{"position": (60, 0), "diameter": 30}]}}, "holes in the plate"),
        ({"column": {"section": "UPN 200"}}, "only I, RHS and CHS"),
        ({"column": {"position": (0, 5)}}, "off the plate's centre"),
        ({"column": {"rotation": 3}}, "multiple of 90"),
        ({"plate": {"size": None, "outline": CUT_CORNER}}, "irregular plate"),
        ({"plate": {"size": None, "diameter": 520}}, "round plate"),
        ({"anchors": {"positions": [(120, 160), (-120, 160), (0, -160)]}}, "not symmetric"),
        ({"plate": {"size": (420, 600)}, "anchors": {"positions": TWO_ROWS}}, "more than one row"),
        ({"column": CHS, "anchors": {"positions": TWO_CIRCLES}}, "one circle"),
    ],
)
def test_joints(base, changes, reason):
    with pytest.raises(NotCovered, match=reason):
        require_covered(base(**changes))
    with pytest.raises(NotCovered, match=reason):
        diagram(base(**changes), "N-My")


def test_anchors_of_two_sizes(base):
    joint = base()
    small = joint.anchors[0].model_copy(update={"size": "M16", "positions": ((0, 160), (0, -160))})
    with pytest.raises(NotCovered, match="differ in size"):
        require_covered(joint.model_copy(update={"anchors": (*joint.anchors, small)}))


@pytest.mark.parametrize(
    ("load", "hold", "reason"),
    [
        (Load(My=10, Mz=1), None, "biaxial"),
        (Load(N=-10, Mx=1), None, "torsion"),
        (Load(), None, "nothing to scale"),
        (Load(N=-10), "N", "nothing to scale"),
    ],
)
def test_loads(base, load, hold, reason):
    with pytest.raises(NotCovered, match=reason):
        assess(base(), load, hold)


@pytest.mark.parametrize(
    ("anchors", "reason"),
    [({"grade": "10.9"}, "f_yb = 900"), ({"hole": {"length": 40, "along": "y"}}, "slotted")],
)
def test_some_anchors_are_covered_only_without_shear(base, anchors, reason):
    assert assess(base(anchors=anchors), Load(My=1)).load_factor > 0
    with pytest.raises(NotCovered, match=reason):
        assess(base(anchors=anchors), Load(My=1, Vz=1))


def test_bad_arguments(base):
    with pytest.raises(NotCovered, match="My-Mz"):
        diagram(base(), "My-Mz")
    with pytest.raises(InputError, match="axis"):
        moment_resistance(base(), 0, "x")
    with pytest.raises(InputError, match="hold"):
        assess(base(), Load(My=1), hold="My")
