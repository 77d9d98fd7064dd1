"""Each clause of EN 1993-1-8 against its closed form, with no partial factor at 1. N, mm, MPa."""

from math import inf, pi, sqrt

import pytest
from pytest import approx

from cbfem.codes.en1993_1_8 import bases, bolts, stiffness, t_stub, welds


@pytest.mark.parametrize(
    ("clause", "arguments", "expected"),
    [
        (bases.joint_bearing_strength, (0.6, 2.5, 20), 30),
        (bases.thickest_grout, (300,), 60),
        (bases.weakest_grout, (30, 50), 6),
        (bases.weakest_grout, (30, 51), 30),
        (bases.bearing_width, (20, 297, 10, 1.1), 60),
        (bases.subgrade_modulus, (25_500, 1e4), 200),
        (bases.friction_resistance, (0.2, 100), 20),
        (bases.friction_resistance, (0.2, -100), 0),
        (bases.anchor_shear_resistance, (300, 500, 245, 1.25), 0.35 * 400 * 245),
    ],
)
def test_bases(clause, arguments, expected):
    assert clause(*arguments) == approx(expected)


@pytest.mark.parametrize(
    ("clause", "arguments", "expected"),
    [
        (bolts.tension_resistance, (800, 245, 1.25), 141_120),
        (bolts.shear_resistance, (0.6, 500, 245, 1.25), 58_800),
        (bolts.interaction, (0.7, 0.3), 0.8),
        (bolts.bearing_alpha_b, (20, 800, 360, 30, inf), 0.5),
        (bolts.bearing_alpha_b, (20, 800, 360, inf, 45), 0.5),
        (bolts.bearing_alpha_b, (20, 400, 500), 0.8),
        (bolts.bearing_alpha_b, (20, 800, 360), 1.0),
        (bolts.bearing_alpha_b, (20, 800, 360, inf, 10), 0.0),
        (bolts.bearing_k_1, (20, 25, inf), 1.8),
        (bolts.bearing_k_1, (20, inf, 50), 1.8),
        (bolts.bearing_k_1, (20,), 2.5),
        (bolts.bearing_k_1, (20, 10), 0.0),
        (bolts.bearing_resistance, (2.5, 0.5, 360, 20, 10, 1.25), 72e3),
        (bolts.punching_resistance, (30, 10, 360, 1.25), 51_840 * pi),
        (
            bolts.block_tearing_resistance,
            (100, 200, 360, 220, 1.1, 1.25, False),
            28_800 + 4e4 / sqrt(3),
        ),
        (
            bolts.block_tearing_resistance,
            (100, 200, 360, 220, 1.1, 1.25, True),
            14_400 + 4e4 / sqrt(3),
        ),
        (welds.equivalent_stress, (5, 3, 4), 10),
        (welds.fillet_strengths, (450, 0.9, 1.25), (400, 324)),
        (welds.leg, (5,), sqrt(50)),
        (welds.minimum_length, (4,), 30),
        (welds.minimum_length, (8,), 48),
    ],
)
def test_bolts_and_welds(clause, arguments, expected):
    assert clause(*arguments) == approx(expected)


@pytest.mark.parametrize(
    ("clause", "arguments", "expected"),
    [
        (t_stub.weld_allowance, (5,), 4 * sqrt(2)),
        (t_stub.plastic_moment, (200, 20, 220, 1.1), 4e6),
        (t_stub.prying_distance, (70, 40), 50),
        (t_stub.prying_distance, (30, 40), 30),
        (t_stub.mode_1, (4e6, 50), 320e3),
        (t_stub.mode_2, (4e6, 50, 30, 200e3), 175e3),
        (t_stub.mode_1_2, (4e6, 50), 160e3),
        (t_stub.web_in_tension, (200, 10, 220, 1.1), 400e3),
        (t_stub.elongation_length, (20, 400, 30, 25, 3, 18), 227),
        (t_stub.elongation_length, (20, 100, 30, 25, 3, 18), 167),
        (t_stub.prying_limit, (60, 250, 200, 20), 297),
        (stiffness.k13, (25_500, 1e4, 2e5), 10),
        (stiffness.k15, (200, 20, 40, True), 21.25),
        (stiffness.k15, (200, 20, 40, False), 10.625),
        (stiffness.k16, (250, 200, True), 2.0),
        (stiffness.k16, (250, 200, False), 2.5),
        (stiffness.rotational_stiffness, (2e5, 2, 100, 2, 100, 5, 0), inf),
        (stiffness.rigid_limit, (0.5, True), 0),
        (stiffness.rigid_limit, (0.51, True), 0.14),
        (stiffness.rigid_limit, (3.9, True), 47.6),
        (stiffness.rigid_limit, (4.0, True), 48),
        (stiffness.rigid_limit, (1, False), 30),
    ],
)
def test_t_stub_and_stiffness(clause, arguments, expected):
    assert clause(*arguments) == approx(expected)


@pytest.mark.parametrize("alpha", [4.5, 6, 7.9])
def test_alpha_inverts_the_usual_fit_to_figure_6_11(alpha):
    limit = 1.25 / (alpha - 2.75)
    lambda_2 = 0.2 * alpha * limit / 2
    lambda_1 = limit + (1 - limit) * 0.8 ** (0.185 * alpha**1.785)
    assert t_stub.alpha(100 * lambda_1, 100 * lambda_2, 100 * (1 - lambda_1)) == approx(alpha)


def test_a_base_just_over_half_of_ei_over_l_is_not_pinned():
    assert stiffness.column_base_class(0.51, 1, 1, 1, 1.0, braced=False) == "semi-rigid"


def test_the_factors_on_bearing_of_table_3_4_note_1():
    assert (bolts.OVERSIZED_HOLE_FACTOR, bolts.SLOTTED_HOLE_FACTOR) == (0.8, 0.6)
