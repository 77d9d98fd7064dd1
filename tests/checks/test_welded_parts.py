"""Parts that are welded together, and which plates get a buckling analysis."""

import math

import numpy as np
import pytest
from pytest import approx

import cbfem
from cbfem.design.bolting.shear_lag import welded_ends
from cbfem.design.eurocode.checker import Checker
from cbfem.design.eurocode.welded_parts import WeldedPartChecks
from cbfem.design.records import Findings
from cbfem.design.slender_plates import slender_plates
from cbfem.joints import assemble
from cbfem.model.forces import Forces, MemberForces, TeeForces, WeldStress
from tests.checks.bolted import flat, worst
from tests.joints import example
from validation.steel_joints.cases import read

TUBE = {"column.section": "SHS 200x6", "beam.section": {"shape": "flat", "h": 120, "t": 20}}


def standing(joint, pull, dent=0.0):
    """The outcome if every tee weld is stressed, and pulls evenly with `pull` in kN."""
    assembly, tees, welds = assemble(joint), [], []
    for weld in assembly.welds:
        places = weld.points(3.0)
        pulls = np.full(len(places), 1e3 * pull / weld.line.length)
        tees.append(TeeForces(weld, places, pulls, dent))
        sizes = (weld.throat or 9, weld.line.length)
        welds.append(WeldStress(weld.name, weld.plate, weld.hosts[0], *sizes, 9, 9, 0, 0, 0.1))
    return Checker(assembly).run(Forces(np.zeros(6), welds=tuple(welds), tees=tuple(tees)))


def braced(force, **settings):
    joint = example("braced", {f"braces[1].{k.replace('__', '.')}": v for k, v in settings.items()})
    assembly = assemble(joint)
    stub = MemberForces(assembly.members[-1], 1e3 * np.array([force, 0, 0, 0, 0, 0.0]), 0.0)
    found = Findings()
    WeldedPartChecks(assembly).check(Forces(np.zeros(6), members=(stub,)), found)
    return found


def watched(joint):
    return [[plate.name for plate in group.watched] for group in slender_plates(assemble(joint))]


class TestUnstiffenedFlange:
    def test_the_weld_counts_on_the_effective_width_of_4_10(self):
        outcome = standing(read("plate-on-flange"), 100)
        check, breadth = worst(outcome, "weld.effective_width"), 9 + 2 * 18 + 7 * 0.75 * 15
        assert check.resistance == approx(2 * 5 * breadth * 0.360 / (math.sqrt(2) * 0.8 * 1.25))
        assert any("4.10(5)" in warning for warning in outcome.warnings)

    def test_stiffeners_make_all_of_it_count(self):
        joint = read("plate-on-flange").replace({"stiffeners": {"thickness": 20, "weld": 6}})
        assert worst(standing(joint, 100), "weld.effective_width") is None


class TestHosts:
    def test_a_tubes_face_is_punched_on_both_sides_of_a_flat(self):
        check = worst(
            standing(read("plate-on-flange").replace(TUBE), 100), "plate.transverse_shear"
        )
        assert check.resistance == approx(2 * 120 * 6 * 0.235 / math.sqrt(3))

    def test_its_dent_is_held_to_3_per_cent(self):
        outcome = standing(read("plate-on-flange").replace(TUBE), 10, dent=3.0)
        assert worst(outcome, "member.chord_deformation").utilisation == approx(0.5)

    def test_the_side_walls_of_an_x_joint_by_table_7_11(self):
        tubes = {
            "column.section": "SHS 150x5 hot-finished",
            "beam.section": "SHS 150x8 hot-finished",
        }
        joint = read("plate-on-flange").replace(tubes | {"beam.weld": "butt"})
        # The slenderness is 3.46 (30 - 2) / 93.9 = 1.03, for which curve a gives 0.644.
        by_hand = 0.8 * 0.644 * 0.235 * 5 * (2 * 150 + 10 * 5)
        assert worst(standing(joint, -10), "member.side_wall").resistance == approx(
            by_hand, rel=0.01
        )

    def test_round_corners_do_not_hide_the_side_walls(self):
        tubes = {"column.section": "HSS 10x6x1/4", "beam.section": "HSS 6x6x1/4"}
        joint = read("plate-on-flange").replace(tubes | {"beam.weld": "butt"})
        assert not all(plate.is_flat for plate in assemble(joint).members[-1].plates)
        values = worst(standing(joint, -10), "member.side_wall").values
        assert (values["h_0"], values["k"]) == approx((254, 0.8))
        assert values["l"] == approx(152.4, rel=0.02)

    def test_a_thick_host_may_tear_in_layers(self):
        thin, thick = (
            [
                mode.id
                for mode in standing(read("t-stub").replace({"plate.thickness": t}), 99).unchecked
            ]
            for t in (20, 40)
        )
        assert ("plate.lamellar_tearing" in thin, "plate.lamellar_tearing" in thick) == (
            False,
            True,
        )


class TestFillets:
    @pytest.mark.parametrize(
        ("settings", "check_id", "utilisation"),
        [
            ({"beam.weld": 2}, "detailing.weld_throat", 3 / 2),
            ({"beam.section.h": 40, "beam.weld": 10}, "detailing.weld_length", 60 / 40),
        ],
    )
    def test_too_small_a_one_fails(self, settings, check_id, utilisation):
        outcome = standing(read("t-stub").replace(settings), 10)
        assert worst(outcome, check_id).utilisation == approx(utilisation)

    def test_a_plate_under_4_mm_is_outside_the_rules(self):
        outcome = standing(read("t-stub").replace({"plate.thickness": 3, "beam.weld": 3}), 1)
        assert worst(outcome, "detailing.weld_thickness").utilisation == approx(4 / 3)

    def test_a_skew_one_is_named(self):
        outcome = standing(read("welded").replace({"beam.slope": 40}), 10)
        assert "detailing.weld_angle" in [mode.id for mode in outcome.unchecked]


class TestSlottedTube:
    def test_short_welds_leave_shear_lag(self):
        check = worst(braced(100, connection__length=100), "plate.net_section")
        area, lag = math.pi * 109.3 * 5 - 2 * 5 * 12, 1 - 109.3 / math.pi / 100
        assert check.resistance == approx(0.9 * lag * area * 0.490 / 1.25, rel=2e-3)

    def test_its_gusset_tears_in_a_block(self):
        check = worst(braced(100), "plate.block_tearing")
        by_hand = 12 * (109.3 * 0.490 / 1.25 + 2 * 150 * 0.355 / math.sqrt(3))
        assert check.resistance == approx(by_hand, rel=5e-3)

    def test_long_welds_lose_by_4_11(self):
        outcome = braced(-100, connection__length=600, connection__weld=3)
        assert worst(outcome, "weld.long_joint").values["beta_Lw"] == approx(1.2 - 0.2 * 600 / 450)


class TestWhatIsAnalysed:
    def test_a_gusset_sways_with_its_forks(self):
        assert ["brace gusset", "brace fork 1", "brace fork 2"] in watched(example("braced-bolted"))

    def test_stocky_end_plates_and_chairs_are_spared(self):
        assert watched(read("ring-flange")) == watched(example("chairs")) == []

    def test_a_column_web_is_where_6_2_6_2_would_reduce_it(self):
        joint = read("end-plate")
        assert ["column web"] in watched(joint)
        assert ["column web"] not in watched(joint.replace({"column.section": "HEM 300"}))
        stiffened = joint.replace({"stiffeners": {"thickness": 16, "weld": 5}})
        assert ["column web"] not in watched(stiffened)

    def test_a_long_notch_frees_the_web(self):
        short, long = (
            watched(example("fin-plate-notched", {"beam.notch.length": length}))
            for length in (90, 400)
        )
        assert (["beam web"] in short, ["beam web"] in long) == (False, True)

    def test_a_3_mm_gusset_buckles_and_is_spared_in_tension(self):
        joint = example("braced", {"braces[1].gusset.thickness": 3, "mesh.size": 30})
        loads = [cbfem.Load(N=-100, members={"brace": {"N": force}}) for force in (-240, 100)]
        cases = cbfem.check(joint, loads).cases
        pressed, pulled = (worst(case, "plate.buckling") for case in cases)
        assert "member.stability" in [mode.id for mode in cases[0].unchecked]
        assert pressed.utilisation > 1
        assert pulled is None


@pytest.mark.parametrize(("level", "is_analysed"), [(350, True), (0, False)])
def test_only_a_stiffener_under_the_load_spares_a_web_its_buckling(level, is_analysed):
    """Judge: EN 1993-1-8 6.2.6.2, which reduces this web unless the stiffener is in line."""
    outline = [(-19, 5.5), (-371, 5.5), (-371, 140), (-19, 140)]
    plates = [
        {"name": f"stiffener {z}", "corners": [[x, y, z] for x, y in outline]}
        | {"thickness": 12, "steel": "S355", "weld": 5}
        for z in (level, -350)
    ]
    flats = {"section": {"shape": "flat", "h": 200, "t": 30}, "rotation": 90, "both_sides": True}
    joint = cbfem.Joint(
        type="welded",
        beam=flats | {"steel": "S355", "weld": "butt"},
        column={"section": "HEA 400", "steel": "S355"},
        plates=plates,
    )
    assert (["column web"] in watched(joint)) == is_analysed


def test_each_half_of_a_section_lags_behind_its_own_flange_cover():
    """Judge: the centroid of a tee cut from the HEB 200 lies 17 mm from its flange's face."""
    joint = cbfem.Joint(
        type="lap",
        beam={"section": "HEB 200", "steel": "S355"},
        flange_covers={"size": [600, 160], "thickness": 30, "steel": "S355", "weld": 10},
    )
    assert [end.eccentricity for end in welded_ends(assemble(joint))] == approx([17] * 4, abs=1.5)


class TestCompressedChord:
    """Judge: Tables 7.11, 7.13 and 7.14 of EN 1993-1-8, on an SHS 200x8 in S355."""

    YIELD = 355 * 8**2 / 1e3

    def use(self, section, load, n, code="EN"):
        joint = cbfem.Joint(
            type="welded",
            code=code,
            beam={"section": section, "steel": "S355", "weld": "butt"},
            column={"section": "SHS 200x8", "steel": "S355"},
            mesh={"size": 25},
        )
        squash_load = 0.355 * assemble(joint).members[1].section.area
        case = cbfem.check(joint, [load | {"members": {"column": {"N": -n * squash_load}}}]).cases[
            0
        ]
        check = worst(case, "member.chord_face")
        assert check.values["n"] == approx(n, abs=0.015)
        return check.utilisation, check.values["n"]

    def test_under_a_tube(self):
        use, n = self.use("SHS 60x6", {"N": -5, "My": 0.2}, 0.7)
        pushed = self.YIELD * (0.6 + 4 * math.sqrt(0.7)) / 0.7
        bent = self.YIELD * 0.06 * (1 / 0.6 + 2 / math.sqrt(0.7) + 0.3 / 0.7)
        assert use == approx((5 / pushed + 0.2 / bent) / (1.3 - 0.4 * n / 0.3), rel=0.02)

    @pytest.mark.parametrize("code", ["EN", "AISC"])
    def test_under_a_plate_along_it(self, code):
        use, n = self.use({"shape": "flat", "h": 200, "t": 12}, {"N": 10}, 0.6, code)
        k = 1.3 * (1 - n) if code == "EN" else math.sqrt(1 - n**2)
        assert use == approx(10 / (k * self.YIELD * (2 + 4 * math.sqrt(0.94)) / 0.94), rel=0.02)


@pytest.mark.parametrize("direction", [[1, 0, 0], [-0.6, 0.8, 0]])
def test_a_plate_along_a_round_tube_by_table_7_3(direction):
    """Judge: the formula, on a CHS 219.1x6.3 in S355."""
    column = {"name": "column", "section": "CHS 219.1x6.3", "steel": "S355", "direction": "z"}
    members = [
        flat("plate", 200, 12, [109.55 * each for each in direction], direction, weld="butt"),
        column | {"continuous": True, "support": True},
    ]
    joint = cbfem.Joint(type="custom", members=members, mesh={"size": 30})
    load = {"N": 20, "My": 2, "members": {"column": {"N": -700}}}
    check = worst(cbfem.check(joint, [load]).cases[0], "member.chord_face")
    n = check.values["n"]
    resistance = 5 * (1 - 0.3 * n * (1 + n)) * 0.355 * 6.3**2 * (1 + 0.25 * 200 / 219.1)
    assert n == approx((700e3 / 4212 + (2e6 + 20e3 * 100) * 106.4 / 2386e4) / 355, rel=0.01)
    assert check.utilisation == approx(20 / resistance + (2 / 0.2 / resistance) ** 2, rel=0.02)
