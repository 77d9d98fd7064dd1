"""Each example gives the verdict that its comment promises."""

import pytest

import cbfem
from tests.joints import EXAMPLES, example

FAILING = {"pedestal": "anchor.cone", "heb240-compression": "concrete.bearing"}
"""The second is loaded to the published resistance, which is 3 % above ours."""

SHOWS = {
    "lug": {"lug.bearing", "weld.stress"},
    "pedestal-reinforced": {"anchor.reinforcement_tension"},
    "stand-off": {"anchor.steel_compression"},
    "ribbed": {"shear.friction", "weld.stress"},
    "mast": {"anchor.pry_out", "plate.bearing"},
}
SLOW = {"braced-bolted", "end-plate-haunch", "lap-beam-splice", "mast"}
NAMES = sorted(path.stem for path in EXAMPLES.glob("*.toml"))


@pytest.mark.parametrize(
    "name", [pytest.param(name, marks=[pytest.mark.slow] * (name in SLOW)) for name in NAMES]
)
def test_an_example_gives_its_verdict(name):
    result = cbfem.check(example(name))
    assert all(case.load_factor == 1 for case in result.cases)
    assert max(case.equilibrium_residual for case in result.cases) < 1e-3
    assert SHOWS.get(name, set()) <= {entry.id for entry in result.governing}
    if name in FAILING:
        assert (result.status, result.governing[0].id) == ("fail", FAILING[name])
    else:
        assert result.status == "pass"
