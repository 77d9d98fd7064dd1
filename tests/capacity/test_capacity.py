"""The strengths that model, checks and component method share, against closed forms."""

from dataclasses import replace
from math import pi, sqrt

import pytest
from pytest import approx
from shapely import Polygon

from cbfem.design.eurocode.anchorage.strengths import anchor_tension_resistance, is_anchor_bolt
from cbfem.design.eurocode.bearing_zone import bearing_zone
from tests.checks.rig import Rig, round_block


@pytest.mark.parametrize(
    ("rule", "cut_thread", "share_of_breaking_load"),
    [
        ("EN 1993-1-8", False, 0.9 / 1.25),
        ("EN 1993-1-8", True, 0.85 * 0.9 / 1.25),
        ("EN 1992-4", True, 1 / 1.5),
        ("lower", False, 1 / 1.5),
        ("lower", True, 0.85 * 0.9 / 1.25),
    ],
)
def test_anchor_in_tension(rule, cut_thread, share_of_breaking_load):
    foundation = Rig({"cut_thread": cut_thread}, factors={"anchor_tension_rule": rule}).foundation
    resistance = anchor_tension_resistance(foundation.anchors[0], foundation.factors)
    assert resistance.value == approx(share_of_breaking_load * 245 * 800)
    assert resistance.values["N_Rd,s"] == approx(share_of_breaking_load * 196)
    assert resistance.values.get("N_Rk,s", 196) == approx(196)


@pytest.mark.parametrize(("fy", "covered"), [(234, False), (235, True), (640, True), (641, False)])
def test_the_anchor_bolt_rule_covers_its_range_of_steels(fy, covered):
    anchor, factors = {"grade": {"fy": fy, "fu": 800}}, {"anchor_shear_rule": "EN 1993-1-8"}
    foundation = Rig(anchor, factors=factors).foundation
    assert is_anchor_bolt(foundation, foundation.anchors[0]) == covered


def test_a_large_block_triples_the_strength():
    zone = Rig(plate={"thickness": 15}, factors={"gamma_M0": 1.1}).zone
    c = 15 * sqrt(235 / (3 * 100 / 3 * 1.1))
    assert (zone.kj, zone.fjd, zone.c) == approx((3, 100 / 3, c))
    assert zone.area.area == approx((50 + 2 * c) ** 2)


@pytest.mark.parametrize(
    ("concrete", "k_j"),
    [
        ({"size": (450, 900)}, 1.5),
        ({"size": (900, 900), "position": (0, 150)}, 2.0),
        ({"depth": 240}, 1.8),
        (round_block(600), sqrt(2)),
    ],
)
def test_the_blocks_edges_and_depth_limit_the_concentration(concrete, k_j):
    assert Rig(plate={"thickness": 80}, concrete=concrete).zone.kj == approx(k_j, rel=1e-3)


def _zone(section, thickness, concrete, **column):
    anchors = {"positions": [(280, 280), (-280, -280)]}
    plate = {"size": (700, 700), "thickness": thickness}
    return Rig(anchors, column={"section": section, **column}, plate=plate, concrete=concrete).zone


def _assert_c_and_k_j_agree(zone, thickness):
    assert zone.c == approx(thickness * sqrt(235 / (3 * 2 / 3 * zone.kj * 25 / 1.5)))


@pytest.mark.parametrize(("h", "b"), [(300, 100), (100, 300)])
@pytest.mark.parametrize("rotation", [0, 30])
def test_the_depth_spreads_the_longer_side_of_a_turned_column(h, b, rotation):
    tube = {"shape": "RHS", "h": h, "b": b, "t": 10}
    zone = _zone(tube, 10, {"depth": 300}, rotation=rotation, position=(40, 20))
    _assert_c_and_k_j_agree(zone, 10)
    loaded = (300 + 2 * zone.c) * (100 + 2 * zone.c)
    assert zone.kj == approx(1 + 300 / (300 + 2 * zone.c))
    assert (zone.values["A_c0"], zone.values["A_c1"]) == approx((loaded, zone.kj**2 * loaded))


@pytest.mark.parametrize("rotation", [0, 90])
def test_the_nearest_edge_limits_a_column_off_the_centre(rotation):
    block = {"size": (900, 3000), "position": (-50, 0)}
    zone = _zone("SHS 200x10", 20, block, position=(150, 50), rotation=rotation)
    _assert_c_and_k_j_agree(zone, 20)
    assert zone.kj == approx(250 / (100 + zone.c))


def test_a_round_column_on_a_round_block_spreads_as_a_circle():
    zone = _zone("CHS 400x10", 20, round_block(1000))
    assert zone.kj == approx(1000 / (400 + 2 * zone.c), rel=2e-3)
    assert zone.values["A_c0"] == approx(pi * (200 + zone.c) ** 2, rel=2e-3)


def test_a_sharp_corner_of_the_footprint_is_cut_off_where_a_square_one_ends():
    rig = Rig(plate={"size": (700, 700)})
    zone = bearing_zone(
        replace(rig.foundation, footprint=Polygon([(100, 0), (-100, 40), (-100, -40)]))
    )
    assert zone.area.bounds[2] == approx(100 + sqrt(2) * zone.c)


def test_the_bed_is_that_of_k13_unless_given():
    rig = Rig()
    assert rig.zone.subgrade_modulus == approx(
        rig.foundation.Ecm / (1.275 * sqrt(rig.zone.area.area))
    )
    assert Rig(concrete={"subgrade_modulus": 80}).zone.subgrade_modulus == 80
