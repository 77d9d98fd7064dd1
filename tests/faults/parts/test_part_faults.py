"""Joints of separate parts that a simpler model passes wrongly."""

import tomllib
from pathlib import Path

import pytest

import cbfem
from cbfem.analysis.session import Session
from tests.joints import worst


def test_plates_in_series_buckle_together():
    """As a sway strut, pi² EI / L² gives 103 kN, and second-order bending 76 kN (model-made)."""
    joint = cbfem.read(Path(__file__).parent / "cleat-sway.toml", {"mesh.size": 20})
    case = cbfem.check(joint, [cbfem.Load(N=-80)]).cases[0]
    assert (case.status, case.governing) == ("fail", "plate.buckling")
    assert 80 * worst(case, "plate.buckling").values["alpha_cr"] == pytest.approx(103, rel=0.15)


def test_a_blade_is_not_loaded_past_its_critical_load():
    """A free flat bracket buckles sideways. The check and `buckling` must find the same mode."""
    joint = cbfem.read(Path(__file__).parent / "bracket.toml", {"mesh.size": 25})
    check = worst(cbfem.check(joint).cases[0], "plate.buckling")
    critical = cbfem.buckling(joint, modes=1).cases[0].factors[0]
    assert check.values["alpha_cr"] == pytest.approx(critical, rel=0.05)
    assert check.utilisation >= 1 / critical > 1


def template(name, settings):
    return cbfem.Joint(**tomllib.loads(cbfem.new(name))).replace(settings)


def test_no_weld_spring_stands_inside_the_web():
    """At this size the web covers all but 2 % of one node's share of the flange's inner fillet."""
    model = Session(template("end-plate", {"mesh.size": 5})).model
    lengths = [fillets.springs.law.stiffness / 210e3 for fillets in model.fillets]
    assert min(each.min() for each in lengths) > 0.3


def test_a_mechanism_names_the_fillet_that_has_no_room():
    """A leg of 11.3 mm does not fit in the gap of 10 mm, so the plate hinges on the other."""
    joint = template("fin-plate", {"plate.weld": 8, "mesh.size": 20})
    with pytest.raises(cbfem.InputError, match=r"mechanism.*Only 50% of the fillet of fin plate"):
        cbfem.check(joint)
