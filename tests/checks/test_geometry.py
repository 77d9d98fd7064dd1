"""Distances and rows that the checks measure, on joints with no symmetry to hide a wrong sign."""

from math import cos, hypot, radians, sin, sqrt

import numpy as np
import pytest
import shapely
from pytest import approx

from cbfem.design.anchorage.block import Block
from cbfem.design.anchorage.faces import Face
from cbfem.design.anchorage.subsets import Subsets
from cbfem.design.plate_edges import PlateEdges
from tests.checks.rig import BONDED, Rig, round_block

WAYS = [(1, 0), (-1, 0), (0, 1), (0, -1)]


def test_the_distance_to_a_round_edge_is_along_a_chord():
    block = Block(Rig(concrete=round_block(1000)).foundation, np.array([[100.0, 300.0]]))
    assert block.distances_along(np.array([1.0, 0.0])) == approx([400 - 100])


def test_a_ray_passes_close_by_a_hole_in_the_plate():
    plate = shapely.box(0, 0, 300, 300).difference(shapely.box(100, 100, 200, 200))
    edges, along_y = PlateEdges(plate), np.array([[1.0, 0.0]])
    distances = [edges.distances(np.array([50.0, z]), along_y)[0] for z in (99, 101, 199, 201)]
    assert distances == approx([250, 50, 50, 250])


@pytest.mark.parametrize("way", WAYS)
def test_the_plate_bears_towards_the_edge_behind_the_shear(way):
    rig = Rig({"positions": [(110 * way[0], 110 * way[1])]})
    towards, away = (rig.run(shear=sign * np.array(way))["plate.bearing"] for sign in (-1, 1))
    assert towards.values["e_1"] == approx(40)
    assert away.values["e_1"] > 200


def test_the_end_distance_follows_a_slanting_force():
    """The nearest edge within 45 degrees of a force at 61.5 degrees lies at 16.5 degrees."""
    angle = radians(61.5)
    check = Rig({"positions": [(110, 0)]}).run(shear=(-cos(angle), -sin(angle)))["plate.bearing"]
    assert check.values["e_1"] == approx(40 / cos(radians(16.5)), rel=1e-3)


@pytest.mark.parametrize("side", [1, -1])
def test_either_end_of_a_slot_may_be_too_near_the_edge(side):
    slot = {"hole": {"length": 40, "along": "y"}, "washer": 44, "positions": [(110 * side, 0)]}
    check = Rig(slot).run(5)["detailing.hole_edge_distance"]
    assert (check.demand, check.resistance, check.unit) == (approx(33), approx(31), "mm")


@pytest.mark.parametrize("size", [(300, 500), (500, 300)])
def test_grout_is_measured_against_the_plates_shorter_side(size):
    rig = Rig(plate={"size": size}, grout={"thickness": 70, "strength": 40})
    assert rig.under(N=-8)["detailing.grout_thickness"].resistance == approx(60)


@pytest.mark.parametrize("turn", [1, -1])
def test_the_spacing_sets_the_depth_of_a_narrow_members_cone(turn):
    pair = {"positions": [(120, 0)[::turn], (-120, 0)[::turn]]}
    check = Rig(pair, concrete={"size": (400, 200)[::turn]}, plate={"size": (300, 150)[::turn]})
    assert check.run(10)["anchor.cone"].values["h'_ef"] == approx(200 * 240 / 600)


def test_anchors_in_a_row_fail_together_as_far_as_the_wider_wedge_reaches():
    points = np.array([[2900.0, 1000.0], [2892.0, 1315.0], [2900.0, 2000.0]])
    face = Face(Block(Rig().foundation, points), 0.0, spread=1.5)
    assert face.subsets((0, 1, 2)).of((0, 1, 2), [1, 1, 1]) == [(0, 1, 2), (0, 1), (0,), (1,), (2,)]


def test_an_edge_counts_from_the_nearest_anchor_of_its_row():
    rig = Rig({"positions": [(100, 100), (50, -100)]}, concrete={"position": (-910, 0)})
    assert rig.run(shear=(5, 0))["anchor.edge"].values["c_1"] == approx(1990)


def test_one_anchor_in_shear_is_checked_though_the_others_have_none():
    found = Rig().run(shear=[(0, 0), (3, 4), (0, 0), (0, 0)])
    assert found["anchor.steel_shear"].demand == approx(5)


def test_torsion_pries_out_a_bonded_anchor_on_its_share_of_the_bond():
    bond = {"bond_strength": 2, "bond_strength_uncracked": 4}
    check = Rig(BONDED | bond).under(Mx=4)["anchor.pry_out"]
    s_cr = 7.3 * 20 * sqrt(4)
    alone = 2 * np.pi * 20 * 200 * ((100 + s_cr / 2) / s_cr) ** 2
    assert (check.demand, check.resistance) == approx((1e3 / hypot(100, 100), 2 * alone / 1.5e3))
    assert (check.values["body"], check.values["psi_g"]) == ("bond", 1)


def test_a_hole_less_than_its_radius_out_of_line_weakens_the_torn_edge():
    staggered = {"positions": [(100, 60), (110, 0), (100, -60)]}
    check = Rig(staggered, plate={"size": (300, 900)}).run(shear=(-10, 0))["plate.block_tearing"]
    assert check.values["A_nt"] == approx((120 - 2 * 22) * 20)


def test_a_large_group_is_cut_down_at_each_level_of_load():
    loads = [10 + i for i in range(9)]
    parts = Subsets(np.ones((9, 9), dtype=bool), exhaustive_up_to=8).of(tuple(range(9)), loads)
    assert {tuple(range(first, 9)) for first in range(9)} <= set(parts)
