"""The anchors' steel, and the plate and its welds, against closed forms. In kN."""

from dataclasses import replace
from math import pi, sqrt

import pytest
from pytest import approx

from cbfem.model.forces import Bearing, PlateStrain
from tests.checks.rig import Found, Rig

TENSION = 245 * 800 / 1.5e3
SHEAR = 0.5 * 245 * 800 / 1.25e3
MOMENT = 1.2 * pi * sqrt(4 * 245 / pi) ** 3 / 32 * 800 / 1.25e3
"""In kNmm."""
BY_EN_1993 = {"anchor_shear_rule": "EN 1993-1-8"}


def test_tension_and_shear_without_a_lever_arm():
    found = Rig().run(0.6 * TENSION, (0.8 * SHEAR, 0))
    assert found["anchor.steel_tension"].utilisation == approx(0.6)
    assert found["anchor.steel_shear"].utilisation == approx(0.8)
    assert found["anchor.steel_interaction"].utilisation == approx(1)


@pytest.mark.parametrize(
    ("anchor", "expected"),
    [({"grade": "5.6"}, 0.6 * 245 * 0.3), ({"elongation": 8}, 0.8 * SHEAR)],
)
def test_shear_of_mild_and_of_brittle_steel(anchor, expected):
    assert Rig(anchor).run(shear=(1, 0))["anchor.steel_shear"].resistance == approx(expected)


def test_lever_arm_with_tension_reaches_one_where_the_standard_does():
    limit = 2 * MOMENT / (10 + 30 + 10) * (1 - 0.4)
    found = Rig(grout={"thickness": 30}).run(0.4 * TENSION, (0, limit))
    assert found["anchor.steel_shear"].resistance == approx(limit)
    assert found["anchor.steel_shear"].utilisation == approx(1)
    assert found["anchor.steel_interaction"].utilisation == approx(1)


@pytest.mark.parametrize(
    ("grout", "cracked", "load", "expected"),
    [
        ({"thickness": 10, "strength": 30}, True, (0, 4, 0, 0, 5, 0), SHEAR),
        ({"thickness": 10, "strength": None}, True, (0, 4, 0, 0, 0, 0), 2 * MOMENT / 30),
        ({"thickness": 10, "strength": 20}, True, (0, 4, 0, 0, 0, 0), 2 * MOMENT / 30),
        ({"thickness": 30}, False, (-9, 4, 0, 0, 0, 0), 0.7 * SHEAR),
        ({"thickness": 30}, True, (-9, 4, 0, 0, 0, 0), 2 * MOMENT / 50),
        ({"thickness": 30}, False, (9, 4, 0, 0, 0, 0), 2 * MOMENT / 50),
        ({"thickness": 30}, False, (-9, 4, 0, 0, 1, 0), 2 * MOMENT / 50),
        ({"thickness": 30}, False, (-9, 4, 0, 1, 0, 0), 2 * MOMENT / 50),
        ({"thickness": 45}, False, (-9, 4, 0, 0, 0, 0), 2 * MOMENT / 65),
        ({"stand_off": 10}, False, (-9, 4, 0, 0, 0, 0), 2 * MOMENT / 30),
    ],
)
def test_which_rule_holds_over_grout(grout, cracked, load, expected):
    grout = grout if "stand_off" in grout else {"strength": 40} | grout
    found = Rig(grout=grout, concrete={"cracked": cracked}).run(shear=(1, 0), load=load)
    assert found["anchor.steel_shear"].resistance == approx(expected)


def test_past_its_limit_a_lever_arm_adds_the_tension_to_the_demand():
    unreduced = 2 * MOMENT / 50
    check = Rig(grout={"thickness": 30}).run(1.1 * TENSION, (3, 0))["anchor.steel_shear"]
    assert (check.demand, check.resistance) == approx((3 + 1.1 * unreduced, unreduced))


def test_anchor_bolt_rule_of_en_1993():
    found = Rig(grout={"thickness": 30}, factors=BY_EN_1993).run(0.7 * TENSION, (10, 0))
    resistance = (0.44 - 0.0003 * 640) * 245 * 800 / 1.25e3
    assert found["anchor.steel_shear"].resistance == approx(resistance)
    assert found["anchor.steel_interaction"].utilisation == approx(0.5 + 10 / resistance)


def test_stand_off_in_compression_and_bending():
    found = Rig(grout={"stand_off": 80}).run([-50, 20, 0, 0], moment=0.1)
    slenderness = 2 * 100 / (sqrt(4 * 245 / pi) / 4) / (pi * sqrt(210_000 / 640))
    phi = 0.5 * (1 + 0.49 * (slenderness - 0.2) + slenderness**2)
    buckling = 245 * 0.64 / (phi + sqrt(phi**2 - slenderness**2))
    assert found["anchor.steel_compression"].utilisation == approx(50 / TENSION)
    assert found["anchor.buckling"].resistance == approx(buckling)
    assert found["anchor.bending"].resistance == approx(MOMENT / 1e3 * (1 - 50 / buckling))
    assert "anchor.push_through" in found.unchecked
    assert "concrete.bearing" not in found


@pytest.mark.parametrize(
    ("hole", "d_0", "k_hole"),
    [("normal", 22, 1.0), ("oversized", 24, 0.8), ({"length": 30, "along": "z"}, 22, 0.6)],
)
def test_bearing_at_each_kind_of_hole(hole, d_0, k_hole):
    check = Rig({"hole": hole}).run(shear=(10, 0))["plate.bearing"]
    assert check.resistance == approx(k_hole * 2.5 * 50 / (3 * d_0) * 360 * 20 * 20 / 1.25e3)


def test_punching():
    check = Rig().run(10)["plate.punching"]
    assert 30 < check.values["d_m"] < 33
    assert check.resistance == approx(0.6 * pi * check.values["d_m"] * 20 * 360 / 1.25e3)


def test_a_washer_over_a_hole_wider_than_the_nut_is_punched():
    check = Rig({"hole": 34, "washer": 60}).run(10)["plate.punching"]
    assert check.part == "anchor 1, washer"
    assert check.resistance == approx(0.6 * pi * check.values["d_m"] * 3 * 360 / 1.25e3)


def test_block_tearing_of_the_corners():
    check = Rig(factors={"gamma_M0": 1.1}).run(shear=(10, 0))["plate.block_tearing"]
    net = 2 * (50 - 11) * 20
    expected = (0.5 * 360 * net / 1.25 + 235 * net / sqrt(3) / 1.1) / 1e3
    assert (check.demand, check.resistance) == approx((20, expected))


def test_strain_welds_and_contact():
    rig = Rig(concrete={"bearing_strength": 20})
    forces = rig.forces(contact=(100, 0, 0))
    forces = replace(
        forces,
        plates=(PlateStrain("base plate", 0.02, 0.04, 240),),
        contact=replace(forces.contact, prying=Bearing(5e3, 1e3)),
    )
    for stresses, use in [((180, 180, 0), 1.0), ((0, 0, 104), 0.5004), ((-259.2, 0, 0), 1.0)]:
        weld = rig.weld("web", *stresses)
        uses = Found(rig.checker.run(replace(forces, welds=(weld,)))).uses
        assert uses["weld.stress"] == approx(use, rel=1e-3)
    assert [uses[i] for i in ("plate.strain", "concrete.bearing", "concrete.prying")] == approx(
        [0.4, 0.5, 0.25]
    )
