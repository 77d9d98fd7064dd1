import tomllib
from pathlib import Path

import pytest

from cbfem.errors import InputError
from cbfem.joints import Joint, Load
from cbfem.keys.settings import parse_value

ROOT = Path(__file__).parents[2]
PLAIN = Joint(**tomllib.loads((ROOT / "examples/heb240-biaxial.toml").read_text()))
RICH = Joint(**tomllib.loads((ROOT / "tests/stored/format-1/ribbed-lug.toml").read_text()))


@pytest.mark.parametrize(
    ("text", "value"),
    [
        ("8", 8),
        (" -1.5e2 ", -150),
        ("true", True),
        ("[330, 440]", [330, 440]),
        ("{fy = 355, fu = 490}", {"fy": 355, "fu": 490}),
        ('"none"', "none"),
        ("None", None),
        *((text, text) for text in ("HEB 300", "0.75 in", "20,5", "1 # 2", "2024-01-02", "")),
    ],
)
def test_parse_value(text, value):
    assert parse_value(text) == value


def test_only_the_named_key_changes():
    changed = RICH.replace({"Plate.Thickness": "1 in"})
    assert changed.plate.thickness == 25.4
    assert changed.replace({"plate.thickness": 30}) == RICH


@pytest.mark.parametrize(
    ("key", "sizes"),
    [
        ("anchors.size", ["M30", "M30"]),
        ("anchors[1].size", ["M30", "M24"]),
        ("anchors[2].size", ["M24", "M30"]),
        ("anchors.0.size", ["M30", "M24"]),
    ],
)
def test_lists(key, sizes):
    assert [group.size for group in RICH.replace({key: "M30"}).anchors] == sizes


def test_absent_tables_are_created():
    bare = PLAIN.replace({"grout": None, "loads": None})
    assert (bare.grout, bare.loads) == (None, ())
    joint = bare.replace({"grout.thickness": 20, "loads.N": -5, "loads[2]": Load(My=3)})
    assert (joint.grout.thickness, joint.loads) == (20, (Load(N=-5), Load(My=3)))


def test_an_item_is_removed():
    assert RICH.replace({"anchors[1]": None}).anchors == RICH.anchors[1:]


def test_alternatives_are_dropped():
    joint = RICH.replace(
        {
            "plate.diameter": 900,
            "grout.stand_off": 40,
            "shear.transfer": "anchors",
            "anchors.type": "bonded",
        }
    )
    assert joint.plate.outline is joint.grout.thickness is joint.grout.strength is None
    assert joint.shear.lug is joint.anchors[0].head_diameter is None


def test_parts_of_values():
    joint = PLAIN.replace({"column.weld.web": 4, "plate.size.z": 500, "column.position[1]": 7})
    assert (joint.column.weld.flange, joint.column.weld.web) == ("butt", 4)
    assert (joint.plate.size, joint.column.position) == ((330, 500), (7, 0))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ({"plate.thicknes": 1}, "plate.thicknes is not a known key. Did you mean 'thickness'"),
        ({"grout.thicknes": None}, "not a known key"),
        ({"shear.lug.dept": None}, "not a known key"),
        ({"plate.thickness": -1}, "plate.thickness = -1"),
        ({"plate.thickness.x": 1}, "plate.thickness is not a table"),
        ({"plate[1].thickness": 1}, "plate is not a list"),
        ({"plate..size": 1}, "is not a key"),
        ({"anchors.1.size": "M20"}, "Use brackets"),
        ({"anchors[0].size": "M20"}, "count from 1"),
        ({"loads[2].N": 1}, r"loads\[2\] does not exist: the list has 1"),
        ({"plate.size[3]": 100}, r"\[1\] or \[2\]"),
        ({"plate.size[1]": None}, "plate.size"),
        ({"plate.diameter": 500, "plate.size": [400, 400]}, "has both"),
        ({"anchors.head_diameter": 50, "anchors.type": "bonded"}, "no effect"),
        ([("plate.thickness", 1)], "as a dict"),
    ],
)
def test_refusals(settings, message):
    with pytest.raises(InputError, match=message):
        PLAIN.replace(settings)
