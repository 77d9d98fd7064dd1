import re
import tomllib

import pytest

import cbfem
from cbfem import templates

SLOW = {"braced", "braced-bolted", "chairs", "end-plate"}


@pytest.mark.parametrize(
    "name",
    [pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW)) for name in templates.names()],
)
def test_passes(name, tmp_path):
    path = tmp_path / "base.toml"
    path.write_text(templates.text(name), encoding="ascii")
    assert cbfem.check(cbfem.read(path)).status == "pass"


@pytest.mark.parametrize("name", templates.names())
def test_keys_in_comments_can_be_switched_on(name):
    text = re.sub(r"(?m)^# (?=\w+ = |\[)", "", templates.text(name))
    assert cbfem.Joint(**tomllib.loads(text)).loads


def test_bolted_braces_are_solved_in_balance():
    joint = cbfem.Joint(**tomllib.loads(templates.text("braced-bolted")))
    (case,) = cbfem.check(joint.replace({"mesh.size": 30}), joint.loads[:1]).cases
    assert case.load_factor == 1
    assert case.equilibrium_residual < 1e-3
    assert {"bolt.shear", "plate.bearing"} <= {check.id for check in case.checks}


def test_names():
    assert templates.text("Stand_Off") == templates.text("stand-off")
    assert templates.names()[templates.DEFAULT].startswith("An I-section")
    with pytest.raises(cbfem.InputError, match="Did you mean 'ribbed'"):
        templates.text("ribed")
