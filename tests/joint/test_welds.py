"""A weld by its throat or its leg, and what is said of one in inches."""

import math
import pickle
import tomllib

import pytest

from cbfem.errors import InputError
from cbfem.joints import Joint, assumptions
from cbfem.keys.settings import parse_value
from tests.joint.bases import foundation, joint_of, lug, rib, walls
from tests.joints import lay_out

LEG_8 = 8 / math.sqrt(2)


def everywhere(weld):
    section = walls(((-90, 100), (90, 100), 12), ((0, -100), (0, 100), 8))
    section["walls"][0]["weld"] = weld
    return joint_of(
        section,
        column={"weld": {"flange": 3, "web": weld}},
        ribs=[rib((0, 200), (0, 50), weld=weld) | {"start": (60, 200), "end": (60, 30)}],
        shear=lug(width=100, thickness=20, weld=weld),
    )


@pytest.mark.parametrize(
    ("weld", "throat"),
    [
        *((weld, LEG_8) for weld in ({"leg": 8}, {"Leg": "0.8 cm"}, "z8", "Z = 8", "8 mm leg")),
        *((weld, 6) for weld in ({"throat": 6}, "a6", "a 6,0", "6 mm", 6)),
        ("z 1/4 in", 6.35 / math.sqrt(2)),
    ],
)
def test_a_marked_weld_holds_wherever_a_weld_is_given(weld, throat):
    joint = everywhere(weld)
    laid_out = lay_out(joint)
    assert [wall.throat for wall in laid_out.walls] == pytest.approx([throat] * len(laid_out.walls))
    assert assumptions(joint) == ()
    assert Joint(**tomllib.loads(joint.to_toml())) == joint


@pytest.mark.parametrize(
    ("settings", "flange", "web"),
    [
        ({"column.weld": "z8"}, LEG_8, LEG_8),
        ({"column.weld": "{leg = 8}"}, LEG_8, LEG_8),
        ({"column.weld.leg": "8"}, LEG_8, LEG_8),
        ({"column.weld.web.leg": "8"}, 6, LEG_8),
        ({"column.weld.leg": "8", "column.weld.web": "a4"}, LEG_8, 4),
        ({"column.weld.web": "4", "column.weld.leg": "8"}, LEG_8, LEG_8),
        ({"column.weld": "z8", "column.weld.throat": "5"}, 5, 5),
    ],
)
def test_settings(settings, flange, web):
    joint = joint_of().replace({key: parse_value(text) for key, text in settings.items()})
    assert [wall.throat for wall in lay_out(joint).walls] == pytest.approx([flange, flange, web])


def test_a_leg_is_saved_as_a_leg():
    assert "weld = {leg = 8}" in joint_of(column={"weld": "z8"}).to_toml()


@pytest.mark.parametrize(
    ("weld", "message"),
    [
        ({"leg": 8, "throat": 6}, "column.weld has both throat and leg"),
        ({"lge": 8}, "Did you mean 'leg'"),
        ({"leg": "8 kN"}, "column.weld.leg = '8 kN'"),
        ({"flange": "z8"}, "column.weld.web is missing"),
        ("z0", "from 1.5 to 140 mm"),
        ("s8", "or a table with throat or leg"),
    ],
)
def test_refusals(weld, message):
    with pytest.raises(InputError, match=message):
        foundation(column={"weld": weld})


def test_the_note_on_inches_stays_with_the_joint():
    in_mm, joint = everywhere(6.35), everywhere('1/4"')
    (note,) = assumptions(joint)
    assert note.startswith("column.section.walls[1].weld, column.weld.web, ribs[1].weld and 1 more")
    copies = [joint.replace({"plate.thickness": 25}), pickle.loads(pickle.dumps(joint))]
    copies += [Joint(**tomllib.loads(joint.to_toml()))]
    assert [assumptions(copy) for copy in copies] == [(note,)] * 3
    assert (joint, hash(joint), assumptions(in_mm)) == (in_mm, hash(in_mm), ())
