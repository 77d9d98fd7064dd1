"""Joints of separate parts that a simpler model passes wrongly."""

from pathlib import Path

import pytest

import cbfem
from tests.joints import worst


def test_plates_in_series_buckle_together():
    """As a sway strut, pi² EI / L² gives 103 kN, and second-order bending 76 kN (model-made)."""
    joint = cbfem.read(Path(__file__).parent / "cleat-sway.toml", {"mesh.size": 20})
    case = cbfem.check(joint, [cbfem.Load(N=-80)]).cases[0]
    assert (case.status, case.governing) == ("fail", "plate.buckling")
    assert 80 * worst(case, "plate.buckling").values["alpha_cr"] == pytest.approx(103, rel=0.15)
