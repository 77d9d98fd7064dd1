"""Bolts between plates by EN 1993-1-8, on forces that each test states."""

import math

import numpy as np
import pytest
from pytest import approx

import cbfem
from cbfem import InputError
from cbfem.design.bolting.connections import bolting
from cbfem.design.bolting.laps import Lap
from cbfem.design.eurocode.checker import Checker
from cbfem.design.eurocode.laws import laws
from cbfem.joints import assemble
from cbfem.model.forces import MemberForces
from tests.checks.bolted import IPE_300, M20, covered, finned, lapped, pushed, worst
from validation.steel_joints.cases import read

PULL = (-100, 0, 0)
"""What the bolts apply to a bar along x that is in tension."""
FLAT = {"shape": "flat", "h": 150, "t": 10}
ANGLE = {"shape": "angle", "h": 80, "b": 80, "t": 6, "r": 10}
GRIPPING = {"preload": True, "slip_factor": 0.5}


def pulled(joint, check_id, part="", **options):
    return worst(pushed(joint, "bar web", PULL, **options), check_id, part)


def abreast(width=250, **keys):
    return covered(width, rows=1, lines=(-50, 50), **keys)


def law_of(joint, service=False):
    assembly = assemble(joint)
    group = assembly.bolts[0]
    return laws(assembly, service).bolt(group, group.bolts[0])


class TestShear:
    @pytest.mark.parametrize(("grade", "published"), [("4.8", 157), ("5.8", 196)])
    def test_walds_benchmark_5_2(self, grade, published):
        check = pulled(covered(grade=grade), "bolt.shear")
        assert 100 / check.utilisation == approx(published, rel=2e-3)

    @pytest.mark.parametrize(
        ("grade", "hole", "published"), [("8.8", 14, 27.5), ("8.8", 13, 32.4), ("4.6", 14, 16.2)]
    )
    def test_an_m12_with_2_mm_of_play_by_the_orange_book(self, grade, hole, published):
        """In a normal hole SCI AD 413 waives the book's 0.85."""
        check = pulled(covered(size="M12", grade=grade, hole=hole), "bolt.shear")
        assert check.resistance == approx(published, abs=0.05)

    def test_a_fit_bolt_shears_on_its_shank(self):
        resistance = pulled(covered(fit=True), "bolt.shear").resistance
        assert resistance == approx(0.6 * 800 * math.pi * 100 / 1250)

    def test_a_long_joint_loses_by_its_length_along_the_force_alone(self):
        joint = covered(rows=8)
        assert pulled(joint, "bolt.shear").values["beta_Lf"] == approx(1 - (490 - 300) / 4000)
        assert worst(pushed(joint, "bar web", (0, 0, 50)), "bolt.shear").values["beta_Lf"] == 1

    def test_a_gap_between_the_plies_is_a_packing(self):
        joint = covered(through=["cover", "bar", "held", "other cover"])
        apart = joint.replace({"plates[1].origin": [0, 20, 0]})
        assert pulled(apart, "bolt.shear").values["beta_p"] == approx(180 / (160 + 3 * 12))

    def test_tension_lowers_it_by_table_3_4(self):
        check = pulled(covered(), "bolt.interaction", tension=100)
        assert check.utilisation == approx(25 / 94.08 + 100 / (1.4 * 141.12))

    def test_the_outer_plies_are_punched(self):
        check = pulled(covered(), "plate.punching", "other cover", tension=50)
        assert check.resistance == approx(0.6 * math.pi * (30 + 32.95) / 2 * 6 * 360 / 1250)


class TestBearing:
    def test_an_end_bolt_of_walds_benchmark_5_2(self):
        assert 2 * pulled(covered(), "plate.bearing", "bar").resistance == approx(218, rel=2e-3)

    def test_a_stubs_end_is_no_edge(self):
        check = worst(pushed(abreast(), "bar web", (100, 0, 0)), "plate.bearing", "bar")
        assert check.values["alpha_b"] == 1
        assert "e_1" not in check.values

    def test_a_near_side_does_not_count_as_the_end(self):
        check = pulled(abreast(width=160, e=66), "plate.bearing", "bar")
        assert (check.values["alpha_b"], check.values["k_1"]) == approx((1, 2.8 * 30 / 22 - 1.7))

    def test_an_oblique_force_meets_an_ellipse(self):
        check = worst(pushed(abreast(), "bar web", (-60, 0, 80)), "plate.bearing", "bar")
        assert check.utilisation == approx(math.hypot(30 / (144 * 50 / 66), 40 / 144))

    def test_a_single_lap_with_one_row_is_capped(self):
        in_line = lapped(FLAT, [70, 140])
        one_row = in_line.replace({"bolts.positions": [[-35, 70], [35, 70]]})
        assert pulled(one_row, "plate.bearing", "single").resistance == approx(
            2 * 1.5 * 160 * 0.288
        )
        assert pulled(in_line, "plate.bearing", "single") is None

    @pytest.mark.parametrize(
        ("hole", "factor"), [("oversized", 0.8), ({"length": 30, "along": "y"}, 0.6)]
    )
    def test_a_wide_hole_bears_less(self, hole, factor):
        check = pulled(abreast(e=80, hole=hole, washer=50), "plate.bearing", "in bar")
        assert check.resistance == approx(factor * 144)

    def test_a_slot_carries_nothing_along_it_without_preload(self):
        slot = {"hole": {"length": 30, "along": "z"}, "washer": 50}
        assert pulled(covered(**slot), "plate.bearing").utilisation > 100
        assert pulled(covered(**slot, **GRIPPING), "plate.bearing").utilisation < 1


class TestLaws:
    def test_bearing_yields_only_where_the_bolts_are_stronger(self):
        strong, weak = (law_of(covered(grade=grade)) for grade in ("8.8", "4.8"))
        assert strong.plies[1][1].backwards == approx(144e3 * 50 / 66, rel=2e-3)
        assert weak.plies[1][1].backwards == math.inf
        assert strong.planes[0].resistance == math.inf

    def test_a_spring_is_no_weaker_than_its_check(self):
        assert law_of(covered()).plies[1][1].backwards > 144e3 * 50 / 66

    def test_category_b_grips_in_service_alone(self):
        joint = covered(category="B", **GRIPPING)
        in_service, ultimate = (law_of(joint, service).planes[0] for service in (True, False))
        assert ultimate.stiffness == 8 * 20**2 * 800 / 16
        assert in_service.stiffness > 20 * ultimate.stiffness


class TestSlip:
    def test_sci_p398_d1_in_service(self):
        check = pulled(covered(category="B", **GRIPPING), "bolt.slip", service=True)
        assert check.resistance == approx(62.4, rel=1e-3)

    def test_category_b_needs_a_load_in_service(self):
        joint = covered(category="B", **GRIPPING)
        assert pulled(joint, "bolt.slip") is None
        assert [mode.blocks_pass for mode in Checker(assemble(joint)).without_service_load] == [
            True
        ]

    def test_category_b_is_proved_by_a_load_of_each_kind(self):
        joint = covered(category="B", **GRIPPING).replace({"mesh.size": 25})
        factored, in_service = {"name": "a", "N": 20}, {"name": "b", "N": 10, "service": True}
        alone = [cbfem.check(joint, [load]).status for load in (factored, in_service)]
        assert alone == ["undecided", "undecided"]
        both = cbfem.check(joint, [factored, in_service])
        assert both.status == "pass"
        assert "load.ultimate" not in {mode.id for case in both.cases for mode in case.unchecked}

    def test_a_resistance_says_that_it_leaves_out_slip_in_service(self):
        joint = covered(category="B", **GRIPPING).replace({"mesh.size": 60})
        assert "must not slip in service" in " ".join(
            cbfem.resistance(joint, [{"N": 100}]).warnings
        )

    def test_a_load_in_service_says_that_it_proves_no_strength(self):
        outcome = pushed(covered(), "bar web", PULL, service=True)
        assert [mode.id for mode in outcome.unchecked] == ["load.ultimate"]

    def test_tension_takes_from_the_preload(self):
        check = pulled(covered(**GRIPPING), "bolt.slip", tension=50)
        assert check.resistance == approx(0.5 * (137.2 - 40) / 1.25)

    def test_an_eccentric_load_is_shared_elastically_however_it_was_solved(self):
        """Three bolts at 70 mm: 90 kN on the last alone is 30 + 45 there between rigid plates."""

        def on_last(place):
            return np.array([0, 0, 90.0 * (place[0] > 190)])

        outcome = pushed(covered(rows=3, **GRIPPING), "bar web", on_last)
        assert 2 * worst(outcome, "bolt.slip").demand == approx(75)

    @pytest.mark.parametrize(
        ("hole", "k_s"),
        [
            ("oversized", 0.85),
            ({"length": 26, "along": "y"}, 0.85),
            ({"length": 26, "along": "z"}, 0.76),
            ({"length": 40, "along": "y"}, 0.70),
            ({"length": 40, "along": "z"}, 0.63),
        ],
    )
    def test_table_3_6(self, hole, k_s):
        joint = covered(p=90, hole=hole, washer=50, **GRIPPING)
        assert pulled(joint, "bolt.slip").values["k_s"] == k_s

    def test_what_is_assumed_is_said(self):
        said = " ".join(Checker(assemble(covered(preload=200))).warnings())
        assert all(words in said for words in ("0.2 is assumed", "C is assumed", "only 137.2 kN"))

    @pytest.mark.parametrize(("service", "k_t"), [(True, 1.0), (False, 1.2)])
    def test_resin_by_3_6_2_2(self, service, k_t):
        joint = covered(t=20, cover=10, injection={"bearing_strength": 130})
        check = pulled(joint, "bolt.injection", service=service)
        assert (check.demand, check.resistance) == approx((50, k_t * 20 * 20 * 0.130))

    def test_resin_adds_to_friction(self):
        joint = covered(t=20, cover=10, injection={"bearing_strength": 130}, **GRIPPING)
        assert pulled(joint, "bolt.injection").resistance == approx(54.88 + 62.4 / 2)

    def test_a_lap_slips_at_the_codes_load(self):
        joint = lapped(FLAT | {"t": 16}, [40, 110, 180], t=16, **GRIPPING)
        case = cbfem.check(joint.replace({"mesh.size": 25}), [cbfem.Load(N=50)]).cases[0]
        assert 50 / worst(case, "bolt.slip").utilisation == approx(3 * 54.88, rel=0.02)


class TestLapsOwnTension:
    def most(self, section, **load):
        assembly = assemble(lapped(section, [40, 110]))
        vector = np.array([1e3 * load.get(key, 0.0) for key in ("N", "Vy", "Vz")] + [0, 0, 0])
        lap = Lap(assembly, bolting(assembly).connections[0])
        return lap.most_tension([MemberForces(assembly.members[0], vector, 0.0)])

    def test_loads_in_the_plane_cause_none(self):
        assert self.most(ANGLE, N=100) == approx(0, abs=1e-6)

    def test_a_pull_across_the_plies_counts(self):
        assert self.most(FLAT, N=100, Vy=10) > 10e3

    def test_a_centroid_far_off_the_plies_counts(self):
        assert self.most(ANGLE | {"h": 200, "b": 300, "t": 20}, N=100) > 50e3


class TestRupture:
    def test_walds_fin_plate_in_shear(self):
        outcome = pushed(finned(IPE_300, [80, 150, 220]), "beam web", (0, 0, 100))
        assert worst(outcome, "plate.block_tearing", "beam").resistance == approx(199, rel=3e-3)

    def test_walds_fin_plate_in_tying(self):
        joint = finned(IPE_300, [80, 150, 220]).replace({"factors.gamma_M2": 1.1})
        check = worst(pushed(joint, "beam web", PULL), "plate.block_tearing", "beam")
        assert check.resistance == approx(298, rel=3e-3)

    @pytest.mark.parametrize(("top", "published"), [(45, 427), (156, 623)])
    def test_starks_web(self, top, published):
        section = {"shape": "I", "h": 600, "b": 20, "tw": 13, "tf": 4, "r": 0}
        joint = finned(section, [top + 70 * row for row in range(5)], end=45, size="M24")
        check = worst(pushed(joint, "beam web", (0, 0, 100)), "plate.block_tearing", "beam")
        assert check.resistance == approx(published, rel=3e-3)

    def test_a_flat_breaks_at_its_first_hole(self):
        check = pulled(covered(), "plate.net_section", "bar")
        assert (check.demand, check.resistance) == approx((100, 0.9 * 1280 * 0.288))

    def test_a_moment_in_the_plane_breaks_it_too(self):
        def couple(place):
            return np.array([place[2] / 7, 0, 0])

        outcome = pushed(finned(IPE_300, [80, 150, 220]), "fin", couple)
        modulus = 10 * (220**2 / 4 - 2 * 22 * 70 - 22**2 / 4)
        by_hand = 10e3 * 140 / (0.9 * modulus * 288)
        assert worst(outcome, "plate.net_section", "fin").utilisation == approx(by_hand, rel=3e-3)

    def test_a_spliced_flange_breaks_in_its_own_plane(self):
        """Judge: the plastic modulus of the flange less its two holes. The web adds nothing."""
        bolts = M20 | {"grid": {"count": [3, 2], "spacing": [65, 86], "centre": [115, 0]}}
        covers = {"size": [450, 150], "thickness": 20, "bolts": bolts}
        beam = {"section": IPE_300, "steel": "S235"}
        joint = cbfem.Joint(type="lap", beam=beam, flange_covers=covers)
        outcome = pushed(joint, "beam flange +z", lambda place: np.array([place[1], 0, 0]))
        modulus = 10.7 * (150**2 / 4 - 2 * 22 * 43)
        check = worst(outcome, "plate.net_section", "in beam flange +z")
        assert check.utilisation == approx(6e3 * 43**2 / (0.9 * modulus * 288), rel=3e-3)

    def test_flanges_that_are_notched_away_carry_nothing_past_the_holes(self):
        """Judge: the net area and the plastic modulus of the 200 mm of web that are left."""
        notch = {"length": 200, "top": 50, "bottom": 50}
        joint = cbfem.Joint(
            type="fin-plate",
            beam={"section": IPE_300, "steel": "S235", "notch": notch},
            plate={"size": [230, 200], "thickness": 10, "steel": "S235", "weld": 6},
            bolts=[M20 | {"grid": {"count": [3, 3], "spacing": [60, 65], "centre": [120, 0]}}],
        )
        check = worst(pushed(joint, "beam web", PULL), "plate.net_section", "beam")
        assert check.resistance == approx(0.9 * 7.1 * (200 - 3 * 22) * 0.288)
        outcome = pushed(joint, "beam web", lambda place: np.array([place[2] / 6.5, 0, 0]))
        modulus = 7.1 * (200**2 / 4 - 2 * 22 * 65 - 22**2 / 4)
        check = worst(outcome, "plate.net_section", "beam")
        assert check.utilisation == approx(30e3 * 130 / (0.9 * modulus * 288), rel=3e-3)

    def test_compression_breaks_no_net_section(self):
        assert worst(pushed(covered(), "bar web", (100, 0, 0)), "plate.net_section", "bar") is None

    def test_compression_squashes_it_at_holes_that_the_bolts_do_not_fill(self):
        """Judge: EN 1993-1-1 6.2.4(3)."""
        outcome = pushed(covered(hole="oversized"), "bar web", (100, 0, 0))
        assert worst(outcome, "plate.net_section", "bar").resistance == approx(1260 * 0.235)

    def test_category_c_may_not_yield_there(self):
        check = pulled(covered(**GRIPPING), "plate.net_section", "bar")
        assert check.resistance == approx(1280 * 0.235)

    def test_staggered_holes_by_s_squared_over_4p(self):
        places = [[-30, 55], [30, 95], [-30, -55], [30, -95]]
        check = pulled(covered(positions=places), "plate.net_section", "bar")
        assert check.values["A_net"] == approx(10 * (150 - 44 + 40**2 / 240))

    @pytest.mark.parametrize("stagger", [8, 15])
    def test_a_small_stagger_hardly_helps_in_bending(self, stagger):
        """Judge: the plastic modulus less two holes, which s² / 4p raises by under 1 %."""
        holes = [(-40, 55), (40, 55 + stagger)]
        joint = covered(positions=[[y, way * x] for way in (1, -1) for y, x in holes])
        outcome = pushed(joint, "bar web", lambda place: np.array([place[2], 0, 0]))
        modulus = worst(outcome, "plate.net_section", "bar").values["W_pl,net"]
        assert modulus == approx(10 * (150**2 / 4 - 2 * 22 * 40), rel=0.01)

    def test_a_block_tears_through_staggered_holes(self):
        """Judge: the zigzag through the middle hole, with s² / 4p on both sides of it."""
        places = [[y, way * x] for way in (1, -1) for y, x in [(-55, 55), (55, 55), (0, 90)]]
        assembly = assemble(covered(300, positions=places))
        blocks = bolting(assembly).plates[assembly.members[0].plates[0]].blocks()
        whole = (b for b in blocks if len(b.members) == 3 and b.direction[1] < -0.999)
        assert min(b.net_tension for b in whole) == approx(110 - 2 * 22 + 2 * 35**2 / (4 * 55))

    def test_walds_angle_on_one_leg(self):
        joint = lapped(ANGLE, [40 + 70 * row for row in range(5)], across=3.5, grade="5.6")
        check = worst(pushed(joint, "bar leg z", PULL), "plate.net_section", "bar")
        assert 2 * check.resistance == approx(256, rel=0.02)


class TestDetailing:
    def test_a_short_end_fails_where_the_bolt_bears(self):
        joint = covered(e=24)
        assert pulled(joint, "detailing.hole_edge_distance").utilisation == approx(26.4 / 24)
        unloaded = pushed(joint, "bar web", (0, 0, 0), tension=50)
        assert worst(unloaded, "detailing.hole_edge_distance") is None
        assert "under 26.4 mm" in Checker(assemble(joint)).warnings()[0]

    def test_the_wider_spacing_holds_across_the_force_alone(self):
        joint = covered(p=50)
        assert pulled(joint, "detailing.hole_spacing") is None
        across = worst(pushed(joint, "bar web", (0, 0, 50)), "detailing.hole_spacing")
        assert across.utilisation == approx(52.8 / 50)

    def test_no_rule_covers_a_hole_beyond_an_oversized_one(self):
        check = pulled(covered(hole=28, washer=50), "detailing.hole_clearance")
        assert check.utilisation == approx(28 / 24)

    def test_no_rule_covers_a_slot_beyond_a_long_one(self):
        """Judge: EN 1090-2 Table 11, whose long slot has 1.5 d of play."""
        long, longer = (covered(hole={"length": s, "along": "y"}, washer=60) for s in (50, 80))
        assert pulled(long, "detailing.hole_clearance") is None
        assert pulled(longer, "detailing.hole_clearance").utilisation == approx(80 / 50)

    @pytest.mark.parametrize(
        ("keys", "words"),
        [
            ({"grade": "4.6", "preload": True}, "8.8 or 10.9"),
            ({"preload": True, "category": "D"}, "means no preload"),
            ({"slip_factor": 0.4}, "no effect"),
            ({"fit": True, "hole": "oversized"}, "fill their holes"),
            ({"hole": {"length": 30, "along": 30}}, "at an angle"),
        ],
    )
    def test_keys_that_do_not_go_together(self, keys, words):
        with pytest.raises(InputError, match=words):
            Checker(assemble(covered(**keys)))


def test_end_plates_that_slide_as_they_bend_shear_no_bolt():
    outcome = pushed(read("t-stub"), "end plate", lambda place: place / 10, tension=100)
    assert worst(outcome, "bolt.shear") is None
