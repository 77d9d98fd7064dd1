"""Each clause against its inch-pound formula or table, on both sides of every limit."""

import math

import pytest
from pytest import approx

from cbfem.catalogue import materials
from cbfem.codes import aci318, aisc360
from cbfem.quantities import INCH, KSI, POUND, PSI

IN, IN2, KIP = INCH, INCH**2, 1000 * POUND
F_C, ROOT = 4 * KSI, math.sqrt(4000)


def test_the_units_are_the_defined_ones():
    assert approx((25.4, 4.4482216152605, 6.894757293168)) == (INCH, POUND, KSI)


def test_aci_strength_reduction_factors_of_table_17_5_3():
    kinds = (None, 1, 2, 3)
    assert [aci318.phi_tension(kind, False) for kind in kinds] == [0.70, 0.65, 0.55, 0.45]
    assert [aci318.phi_tension(kind, True) for kind in kinds] == [0.75, 0.75, 0.65, 0.55]
    assert [aci318.phi_shear(False), aci318.phi_shear(True)] == [0.70, 0.75]
    assert [aci318.phi_steel(True), aci318.phi_steel(False)] == [(0.75, 0.65), (0.65, 0.60)]
    assert (aci318.PHI_PRY_OUT, aci318.PHI_REINFORCEMENT, aci318.PHI_LUG) == (0.70, 0.75, 0.65)


def test_aci_limits_on_strengths():
    assert aci318.concrete_strength(12 * KSI, False) == approx(10 * KSI)
    assert aci318.concrete_strength(12 * KSI, True) == approx(8 * KSI)
    strengths = [
        aci318.steel_strength(fy * KSI, fu * KSI) for fy, fu in ((36, 58), (30, 75), (130, 150))
    ]
    assert strengths == approx([58 * KSI, 57 * KSI, 125 * KSI])
    assert aci318.steel_in_shear(0.334 * IN2, 58 * KSI) == approx(11.6232 * KIP)
    assert aci318.DUCTILE_ELONGATION == 0.14


@pytest.mark.parametrize(
    ("h_ef", "post_installed", "headed", "pounds"),
    [
        (11.3, False, True, 24 * 11.3**1.5),
        (11.5, False, True, 16 * 11.5 ** (5 / 3)),
        (25, False, True, 16 * 25 ** (5 / 3)),
        (25.1, False, True, 24 * 25.1**1.5),
        (15, False, False, 24 * 15**1.5),
        (15, True, False, 17 * 15**1.5),
    ],
)
def test_aci_basic_breakout(h_ef, post_installed, headed, pounds):
    constants = aci318.breakout_constants(h_ef * IN, post_installed, headed)
    assert aci318.basic_breakout(F_C, h_ef * IN, *constants) == approx(pounds * ROOT * POUND)


def test_aci_cracking_and_splitting():
    states = [(True, True), (False, False), (False, True)]
    assert [aci318.psi_c_tension(*state) for state in states] == [1.0, 1.25, 1.4]
    states = [(True, False), (True, False, True), (True, True), (False, False)]
    assert [aci318.psi_c_shear(*state) for state in states] == [1.0, 1.2, 1.4, 1.4]
    assert [aci318.critical_edge_distance(10, bonded) for bonded in (True, False)] == [20, 40]
    assert [aci318.psi_cp(c, 15, 40) for c in (5, 20, 50)] == [0.375, 0.5, 1.0]


def test_aci_pull_out():
    assert aci318.hexagon_bearing_area(1.25, 0.75) == approx(0.911, abs=5e-4)
    assert aci318.head_pull_out(F_C, 1.5 * IN2, True) == approx(48 * KIP)
    assert aci318.head_pull_out(F_C, 1.5 * IN2, False) == approx(67.2 * KIP)
    assert aci318.hook_pull_out(F_C, 6 * IN, IN, True) == approx(16.2 * KIP)
    assert aci318.MIN_HOOK_LENGTH == 3


def test_aci_blow_out():
    assert [aci318.blow_out_applies(4, h_ef) for h_ef in (10, 10.1)] == [False, True]
    assert aci318.basic_blow_out(F_C, 4 * IN, 2.25 * IN2) == approx(960 * ROOT * POUND)
    assert [aci318.blow_out_corner_factor(4, c_2) for c_2 in (2, 8, 20)] == [0.5, 0.75, 1.0]
    assert aci318.blow_out_row_factor(4, 12) == 1.5


def test_aci_bond():
    assert aci318.basic_bond(1000 * PSI, 0.5 * IN, 8 * IN) == approx(4 * math.pi * KIP)
    assert aci318.bond_reach(0.5 * IN, 4400 * PSI) == approx(10 * IN)


def test_aci_breakout_in_shear():
    def pounds(d, h_ef):
        return aci318.basic_shear_breakout(F_C, 9 * IN, d * IN, h_ef * IN) / (27 * ROOT * POUND)

    assert pounds(0.5, 2) == approx(7 * 4**0.2 * 0.5**0.5)
    assert pounds(0.5, 10) == approx(7 * 8**0.2 * 0.5**0.5)
    assert pounds(1.0, 10) == approx(9)
    assert aci318.oblique_shear_use(2.4, 8, 10, 0.8) == approx(0.5)
    assert [aci318.k_cp(h_ef * IN) for h_ef in (2.49, 2.5)] == [1.0, 2.0]
    assert aci318.interaction(0.5, 0.4) == approx(0.75)


@pytest.mark.parametrize(
    ("f_c", "f_y", "d_b", "hooked", "inches"),
    [
        (4, 60, 0.75, False, 60000 / (25 * ROOT) * 0.75),
        (4, 60, 20 / 25.4, False, 60000 / (25 * ROOT) * 20 / 25.4),
        (4, 60, 21 / 25.4, False, 60000 / (20 * ROOT) * 21 / 25.4),
        (4, 62, 1.0, False, 1.15 * 62000 / (20 * ROOT)),
        (4, 80, 1.0, False, 1.15 * 80000 / (20 * ROOT)),
        (4, 82, 1.0, False, 1.3 * 82000 / (20 * ROOT)),
        (12, 60, 0.75, False, 60000 / (25 * 100) * 0.75),
        (12, 60, 0.375, False, 12),
        (4, 60, 0.75, True, 60000 * (4 / 15 + 0.6) / (55 * ROOT) * 0.75**1.5),
        (9, 60, 1.41, True, 60000 / (55 * math.sqrt(9000)) * 1.41**1.5),
        (10, 40, 0.875, True, 7),
        (4, 60, 0.375, True, 6),
    ],
)
def test_aci_development_length(f_c, f_y, d_b, hooked, inches):
    assert aci318.development_length(f_c * KSI, f_y * KSI, d_b * IN, hooked) == approx(inches * IN)


def test_aci_top_bars_and_the_strength_of_bars():
    def length(cast_below):
        return aci318.development_length(F_C, 60 * KSI, IN, False, cast_below * IN)

    assert (length(12), length(12.1)) == approx((length(0), 1.3 * length(0)))
    assert [aci318.bar_strength(f_y * KSI) / KSI for f_y in (60, 100)] == approx([60, 80])


def test_aisc_long_grips_and_slotted_round_tubes():
    grips = (("A307", 4), ("A307", 5.5), ("A307", 20), ("A325", 5.5))
    factors = [aisc360.long_grip_factor(grade, grip * IN, IN) for grade, grip in grips]
    assert factors == approx([1, 0.92, 0.01, 1])
    assert aisc360.round_tube_lag(2, 5) == approx((1 + 0.4**3.2) ** -10)


def test_aci_lug():
    assert aci318.lug_bearing_stress(4, 1.5) == approx(10.2)
    factors = [aci318.psi_lug_bearing(axial, 200, 4, 80) for axial in (-400, -100, 0.5, 20, 90)]
    assert factors == approx([2.0, 1.5, 1 - 0.5 / 80, 0.75, 0.0])
    assert aci318.welded_anchor_share(1.5, 4, 18) == approx(0.125)
    assert (aci318.LUG_EMBEDMENT_RATIO, aci318.LEAST_ANCHORS_WITH_LUG) == (2.5, 4)


def test_aisc_bearing_and_friction():
    blocks = [(0.9, 20, 30), (1.5, 20, 30), (3, 20, 30), (3, 20, 4)]
    assert [aisc360.confinement(*block) for block in blocks] == [1.0, 1.5, 2.0, 1.8]
    assert (aisc360.bearing_strength(4), aisc360.bearing_strength(4, 2)) == approx((2.21, 4.42))
    # Design Guide 1, example 4.7-11: a cantilever of 6.12 in needs 1.92 in of plate.
    assert aisc360.bearing_width(50, 1.92, 2.21) == approx(6.12, rel=2e-3)
    cases = [(3, 100), (3, 1000), (6, 1000)]
    found = [aisc360.friction_strength(0.4, f * KSI, 200 * IN2, P * KIP) for f, P in cases]
    assert found == approx([26 * KIP, 90 * KIP, 120 * KIP])


def test_aisc_fillets():
    assert aisc360.shear_rupture(70) == approx(31.5)
    thicknesses = (0.25, 0.26, 0.5, 0.52, 0.75, 0.76)
    legs = [aisc360.least_leg(t * IN) for t in thicknesses]
    assert legs == approx([3, 4.7625, 4.7625, 6, 6, 7.9375])
    assert aisc360.LEAST_FILLET_LENGTH == 4
    shares = [aisc360.long_weld_factor(legs / 4, 0.25) for legs in (90, 200, 310)]
    assert shares == approx([1.0, 0.8, 180 / 310])


def test_aisc_plates_across_flanges():
    assert aisc360.flange_bending(50, 0.8) == approx(180)
    assert aisc360.effective_share(10, 0.25, 50, 0.5, 40) == approx(0.15625)
    assert [aisc360.flange_end_factor(to_end, 2) for to_end in (19.9, 20)] == [0.5, 1.0]
    assert aisc360.effective_share(4, 0.5, 50, 0.25, 50) == 1


@pytest.mark.parametrize(
    ("grade", "stresses"),
    [("A325", (90, 54, 68)), ("A490", (113, 68, 84)), ("A307", (45, 27, 27)), ("", (75, 45, 56.3))],
)
def test_aisc_table_j3_2(grade, stresses):
    F_nt, threaded = aisc360.bolt_stresses(grade, 100 * KSI, True)
    plain = aisc360.bolt_stresses(grade, 100 * KSI, False)[1]
    assert (F_nt / KSI, threaded / KSI, plain / KSI) == approx(stresses)


def test_aisc_bolts():
    assert aisc360.bolt_strength(90, 0.75) == approx(29.8, abs=0.05)
    assert [aisc360.tension_share(use) for use in (0.2, 0.8, 1.4)] == approx([1.0, 0.5, 0.0])
    assert aisc360.bolt_interaction(0.4, 0.25) == approx(0.5)
    assert [aisc360.long_joint_factor(length * IN) for length in (38, 39)] == [1.0, 0.833]
    assert [aisc360.filler_factor(t * IN) for t in (0.1, 0.5, 1)] == approx([1.0, 0.9, 0.85])
    assert aisc360.bent_rod_stress(math.pi, 2, 4, 2) == approx(4)
    assert approx((2 + 2 / 3, 1.5875)) == (aisc360.LEAST_SPACING, aisc360.HOLE_ALLOWANCE)


def test_aisc_holes():
    cases = [(3, False), (1, False), (3, True), (1, True), (-1, False)]
    found = [aisc360.hole_strength(0.75, l_c, 0.5, 80, is_long) for l_c, is_long in cases]
    assert found == approx([54, 36, 45, 30, 0])
    # Short slots of Tables J3.3 and J3.3M.
    for d, short in ((IN, 1.3125 * IN), (22, 30), (24, 32), (26, 36), (30, 40)):
        assert not aisc360.is_long_slot(d, short)
        assert aisc360.is_long_slot(d, short + 0.2)
    sizes = (0.75 * IN, 0.875 * IN, 24, IN, 27)
    assert [aisc360.oversized_hole(d) - d for d in sizes] == approx([4.7625] * 2 + [6.35] * 2 + [8])


@pytest.mark.parametrize(
    ("grade", "kips"),
    [
        ("A325", [12, 19, 28, 39, 51, 64, 81, 97, 118]),
        ("A490", [15, 24, 35, 49, 64, 80, 102, 121, 148]),
    ],
)
def test_aisc_table_j3_1(grade, kips):
    bolts = [materials.bolt_size(f"{eighths / 8} in", "") for eighths in range(4, 13)]
    F_u = materials.bolt_grade(grade, 0, "").fu
    assert [aisc360.pretension(F_u, bolt.stress_area) / KIP for bolt in bolts] == approx(kips)


def test_aisc_slip():
    assert aisc360.slip_strength(0.3, 28, 0) == approx(9.49, abs=0.005)
    assert [aisc360.slip_strength(0.5, 100, T_u) for T_u in (13, 120)] == approx([50, 0])
    holes = [(False, False), (True, False), (False, True)]
    assert [aisc360.phi_slip(*hole) for hole in holes] == [1.0, 0.85, 0.70]
    assert [aisc360.slip_filler_factor(several) for several in (False, True)] == [1.0, 0.85]


def test_aisc_rupture_and_buckling():
    assert aisc360.block_shear(4, 3, 2, 50, 65, True) == approx(0.75 * (117 + 130))
    assert aisc360.block_shear(4, 3, 2, 36, 58, False) == approx(0.75 * (86.4 + 58))
    assert aisc360.tension_rupture(65, 2) == approx(97.5)
    assert aisc360.side_weld_factor(3, 4) == approx(27 / 43)
    # The AISC Manual's Table 4-14, for F_y = 50 ksi.
    stresses = [aisc360.buckling_stress(50, ratio, 29000) for ratio in (50, 100, 150)]
    assert stresses == approx([37.5, 21.7, 10.0], abs=0.05)
    for ratio, share in (
        (113, 0.658 ** (50 * 113**2 / (29000 * math.pi**2))),
        (114, 0.877 * 29000 * math.pi**2 / 114**2 / 50),
    ):
        assert aisc360.buckling_stress(50, ratio, 29000) == approx(45 * share)
