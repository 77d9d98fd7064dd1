"""Rules of EN 1992-4 that depend on how anchors are grouped, against their closed forms."""

from math import pi, sqrt

import numpy as np
import pytest
from pytest import approx

from cbfem.design.anchorage.block import Block
from cbfem.design.anchorage.subsets import Subsets, loaded
from tests.checks.rig import BONDED, Rig, round_block

PAIR = {"positions": [(100, 0), (-100, 0)]}


@pytest.mark.parametrize(("positions", "k_7"), [([(100, 0)], 1.0), (PAIR["positions"], 0.8)])
def test_brittle_steel_is_weaker_in_shear_from_two_anchors_on(positions, k_7):
    found = Rig({"positions": positions, "elongation": 8}).run(shear=(1, 0))
    assert found["anchor.steel_shear"].resistance == approx(k_7 * 0.5 * 245 * 800 / 1.25e3)


def test_the_group_effect_of_bond_falls_with_the_spacing():
    bond = {"bond_strength": 5, "bond_strength_uncracked": 12, "sustained_share": 0}
    values = Rig(PAIR | BONDED | bond).run(10)["anchor.bond"].values
    cone_stress = 7.7 * sqrt(200 * 25) / (pi * 20)
    close = sqrt(2) - (sqrt(2) - 1) * (5 / cone_stress) ** 1.5
    critical_spacing = 7.3 * 20 * sqrt(12)
    assert values["psi_g"] == approx(close - sqrt(200 / critical_spacing) * (close - 1))


def test_a_mixed_group_has_the_larger_partial_factor():
    headed = {"positions": [(450, 0)]}
    doubtful = {"positions": [(-450, 0)], "gamma_inst": 1.4}
    check = Rig(headed, doubtful, plate={"size": (1000, 300)}).run([11, 10])["anchor.cone"]
    psi_ec = 1 / (1 + 2 * (450 / 21) / 600)
    assert check.utilisation == approx(21 / (2 * 8.9 * 5 * 200**1.5 * psi_ec / 2.1e3))


def test_the_edge_of_a_round_block_is_tried_every_15_degrees():
    rig = Rig({"positions": [(100, 0)]}, concrete=round_block(800))
    angles = Block(rig.foundation, rig.points).shear_angles()
    assert np.degrees(angles) == approx(range(0, 360, 15))


def test_in_a_narrow_thin_member_the_widest_spacing_sets_the_edge_distance():
    """c'_1 = max(c_2,max / 1.5, h / 1.5, s_2,max / 3) = 600 / 3."""
    row = {"positions": [(100, -350), (100, 250), (100, 350)], "embedment": 100}
    rig = Rig(row, plate={"size": (300, 800)}, concrete={"size": (1400, 900), "depth": 150})
    edges = [c for c in rig.checker.run(rig.forces(shear=(5, 0))).checks if c.id == "anchor.edge"]
    assert [check.values["c'_1"] for check in edges] == [approx(200)]


def test_an_anchor_counts_from_a_thousandth_of_the_mean_force():
    assert loaded([30_000, 10_000, 12, 8]) == (0, 1, 2)


def test_a_set_beside_unloaded_anchors_breaks_out_on_its_own():
    subsets = Subsets(np.ones((2, 2), dtype=bool), exhaustive_up_to=8)
    assert [subsets.isolation((0,), [10, other]) for other in (0, 5, 10, 20)] == [1, 0.5, 0, 0]
