import copy
import math
import pickle
import subprocess
import sys
import tomllib
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cbfem.errors import InputError
from cbfem.joints import Joint, Load, json_schema

ROOT = Path(__file__).parents[2]
PLAIN = tomllib.loads((ROOT / "examples/heb240-biaxial.toml").read_text())
RICH = tomllib.loads((ROOT / "tests/stored/format-1/ribbed-lug.toml").read_text())
LUG = {"width": 100, "thickness": 20, "depth": 100, "weld": 6}
RIB = {"start": (0, 120), "end": (0, 200), "height": 100, "thickness": 10, "weld": 5}


def build(**changes):
    """The plain example, with keys merged into its tables."""
    tables = PLAIN | {"anchors": PLAIN["anchors"][0], "loads": PLAIN["loads"][0]}
    for name, change in changes.items():
        tables[name] = tables.get(name, {}) | change if isinstance(change, dict) else change
    return Joint(**tables)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"plate": {"thicknes": 2}}, r"plate.thicknes is not a known key. Did you mean 'thickness"),
        ({"plate": {"THICKNESS": 2}}, "plate.thickness is given twice"),
        ({"plate": {"thickness": None}}, r"plate.thickness is missing.*\(mm\)"),
        ({"plate": {"thickness": -20}}, "plate.thickness = -20: Give a number from 1"),
        ({"plate": {"thickness": 0}}, "plate.thickness = 0"),
        ({"plate": {"thickness": math.nan}}, "plate.thickness = nan"),
        ({"plate": {"thickness": True}}, "plate.thickness = true"),
        ({"plate": {"thickness": 10**400}}, "over 20 digits"),
        ({"plate": {"thickness": "20 kN"}}, "cannot be converted to mm"),
        ({"plate": {"size": [1.2, 1.4]}}, r'plate.size\[1\] = 1.2:.* write "1.2 m"'),
        ({"plate": {"size": [330, 5, 440]}}, "with a point, not a comma"),
        ({"plate": {"diameter": 500}}, "plate has both size and diameter"),
        ({"plate": {"size": None}}, "plate needs size or diameter or outline"),
        ({"plate": {"steel": {"fy": 400, "fu": 360}}}, "plate.steel.fy = 400 is above fu"),
        ({"plate": {"steel": {"fy": 36000, "fu": 58000}}}, "bare number is in MPa"),
        ({"plate": {1: 2}}, "plate.1 is not a known key"),
        ({"plate": 20}, "plate = 20: Give a table with"),
        ({"column": {"weld": "but"}}, "Did you mean 'butt'"),
        ({"column": {"contact": 2}}, "true or false"),
        ({"anchors": []}, "at least 1"),
        ({"anchors": {"hef": 300}}, "Did you mean 'embedment'"),
        ({"anchors": {"positions": [0, 100]}}, r"anchors\[1\].positions\[1\] = 0"),
        ({"anchors": {"type": "bonded"}}, 'head_diameter has no effect with type = "bonded"'),
        ({"anchors": {"bond_strength": 8}}, "bond_strength has no effect"),
        ({"anchors": {"head_size": 80}}, "both head_diameter and head_size"),
        ({"anchors": {"circle": {"count": 4, "radius": 200}}}, "Did you mean 'diameter'"),
        ({"anchors": {"circle": {"count": 4.5, "diameter": 400}}}, "whole number"),
        ({"anchors": {"grid": {"count": [2, 2], "spacing": [0, 9]}}}, "0 mm along y"),
        (
            {"anchors": {"positions": None, "grid": {"count": [999, 999], "spacing": [60, 60]}}},
            "there are 998001; the limit is 1000",
        ),
        ({"ribs": [RIB | {"count": 300}] * 2}, "there are 600; the limit is 500"),
        ({"concrete": {"grade": 27}}, "No class has this f_ck"),
        ({"grout": {"stand_off": 40}}, "both thickness and stand_off"),
        ({"grout": {"thickness": 0.03}}, "metres"),
        (
            {"grout": {"thickness": None, "stand_off": 40}, "shear": {"transfer": "friction"}},
            "no friction",
        ),
        ({"shear": {"transfer": "lug"}}, "shear.lug is missing"),
        ({"shear": {"lug": LUG}}, 'give transfer = "lug"'),
        ({"shear": {"friction": 0.3}}, "shear.friction has no effect"),
        ({"shear": {"transfer": "lug", "lug": LUG | {"thickness": None}}}, "lug.thickness is miss"),
        ({"factors": {"alpha_M": 3}}, "from 1 to 2"),
        ({"factors": {"gamma_M2": 0.75}}, "gamma_M2 = 0.75"),
        ({"factors": {"strain_limit": 0.05}}, "bare number is in %"),
        ({"mesh": {"size": 0.01}}, "mesh.size = 0.01"),
        ({"loads": {"N": None}}, r"loads\[1\].N = None"),
        ({"loads": {"My": "80 kN"}}, "cannot be converted to kNm"),
        ({"format": 2, "new_table": {}}, "newer than this version"),
    ],
)
def test_refusals(changes, message):
    with pytest.raises(InputError, match=message):
        build(**changes)


def test_other_spellings_give_the_same_joint():
    spelled = build(
        column={"weld": "BUTT", "steel": 235, "Contact": "no"},
        plate={"size": "330x440", "thickness": "2 cm"},
        anchors={
            "size": 20,
            "grade": 8.8,
            "Cut-Thread": False,
            "positions": np.array(PLAIN["anchors"][0]["positions"]),
        },
        concrete={"grade": 20, "depth": np.float32(800)},
        SHEAR={"Transfer": " Anchors"},
    )
    assert spelled == Joint(**PLAIN)
    assert hash(spelled) == hash(Joint(**PLAIN))


def test_a_head_and_loads_are_optional():
    joint = build(anchors={"head_diameter": None}, loads=[])
    assert (joint.anchors[0].head_diameter, joint.loads) == (None, ())


def test_frozen_and_picklable():
    joint = Joint(**RICH)
    assert pickle.loads(pickle.dumps(joint)) == joint == Joint(**joint.model_dump())
    with pytest.raises(AttributeError, match=r"Joint\.replace"):
        joint.plate.thickness = 10


def test_errors_cross_between_processes():
    with pytest.raises(InputError) as caught:
        Load(N="heavy")
    assert str(pickle.loads(pickle.dumps(caught.value))) == str(caught.value)


@settings(max_examples=60, derandomize=True, deadline=None, database=None)
@given(st.text(max_size=20), st.floats(-1e9, 1e9))
def test_toml_round_trip_is_exact(name, force):
    joint = build(name=name, loads=[Load(name=name, N=force), Load()])
    assert Joint(**tomllib.loads(joint.to_toml())) == joint


def places(value, path=()):
    if isinstance(value, dict | list):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield (*path, step)
            yield from places(item, (*path, step))


@pytest.mark.parametrize("junk", [None, "", "1 degC", math.inf, -1e300, [], [[]], {}, b"x", 1j])
def test_junk_anywhere_is_refused_or_kept_exactly(junk):
    for *parents, last in places(RICH):
        values = parent = copy.deepcopy(RICH)
        for step in parents:
            parent = parent[step]
        parent[last] = junk
        try:
            joint = Joint(**values)
        except InputError as error:
            assert str(error).startswith((*RICH,))
        else:
            assert Joint(**tomllib.loads(joint.to_toml())) == joint


def test_schema():
    schema = json_schema()
    plate = schema["properties"]["plate"]
    assert schema["required"] == ["plate", "anchors", "concrete"]
    assert plate["additionalProperties"] is False
    assert plate["properties"]["thickness"]["description"].endswith("(mm).")
    assert schema["properties"]["factors"]["properties"]["gamma_M2"]["default"] == 1.25


def test_pint_is_not_imported_for_bare_numbers():
    code = (
        "import sys, cbfem.joints as j; j.Load(N='2,5', My='3 kNm'); print('pint' in sys.modules)"
    )
    assert subprocess.check_output([sys.executable, "-c", code], cwd=ROOT).strip() == b"False"
