"""Which rule applies to which part. Expected values are the clauses' formulas in kip and in."""

import math

import pytest
from pytest import approx

import cbfem
from cbfem.quantities import INCH
from cbfem.report.document.worked import worked
from cbfem.report.units import Units
from tests.us.rig import Rig, demand, strength, value

ROOT = math.sqrt(4000) / 1000
WIDE = {"plate__size": [20, 26], "anchors__grid__spacing": [4, 20]}
WELDED = {"anchors__hole": "oversized", "anchors__washer": {"welded": True}}
BY_ACI = {"factors__anchor_steel_rule": "ACI 318"}


def near(expected):
    """The catalogue's strengths are rounded to whole MPa."""
    return approx(expected, rel=2e-3)


def rows(rig, **load):
    checks = (check for check in rig.outcome(**load).checks if check.id == "anchor.edge")
    return {round(value(check, "c_1")): round(demand(check), 6) for check in checks}


def test_rows_further_apart_than_the_edge_share_the_shear():
    assert rows(Rig("shear", **WIDE), Vz=10) == {4: 5, 24: 10}


def test_the_front_row_takes_all_if_the_next_is_near_or_the_holes_have_play():
    assert rows(Rig("shear"), Vz=10)[12] == 10
    assert rows(Rig("shear", anchors__hole="oversized", **WIDE), Vz=10)[4] == 10


def test_of_welded_rods_the_back_row_holds_and_takes_all_once_the_front_breaks():
    rig = Rig("shear", **WIDE, **WELDED)
    assert rows(rig, Vz=4) == {24: 4}
    assert demand(rig.under(Vz=4)["anchor.steel_shear"]) == approx(1)
    assert demand(rig.under(Vz=12)["anchor.steel_shear"]) == approx(6)


def test_shear_along_an_edge_has_twice_the_strength():
    assert strength(Rig("shear").under(Vy=10)["anchor.edge"]) == near(2 * 18.40)


def test_a_narrow_thin_member_counts_a_smaller_edge_distance():
    edge = Rig("shear", concrete__size=[16, 200], concrete__depth=13.5).under(Vz=5)["anchor.edge"]
    assert value(edge, "c'_1") == approx(9)
    assert strength(edge) == near(0.7 * 9 * ROOT * 27 * 16 * 13.5 / 364.5 * (0.7 + 0.3 * 6 / 13.5))


def test_supplementary_bars_raise_breakout_but_neither_pull_out_nor_pry_out():
    plain = Rig("shear").under(N=10, Vz=5)
    tied = Rig("shear", concrete__supplementary_reinforcement=True).under(N=10, Vz=5)
    gains = {name: tied[name].resistance / plain[name].resistance for name in plain}
    assert [gains["anchor.cone"], gains["anchor.edge"]] == approx([0.75 / 0.7] * 2)
    assert [gains["anchor.pull_out"], gains["anchor.pry_out"]] == approx([1, 1])
    assert strength(plain["anchor.pry_out"]) == approx(2 * strength(plain["anchor.cone"]))


def test_blow_out_of_a_row_has_no_corner_factor_and_that_of_a_lone_rod_has():
    pier = {
        "concrete__size": [20, 20],
        "anchors__embedment": 24,
        "anchors__grid__spacing": [12, 12],
    }
    rig = Rig("uplift", plate__size=[16, 16], **pier)
    N_sb = 160 * 4 * math.sqrt(1.188) * ROOT
    assert strength(rig.under(N=40)["anchor.blow_out"]) == near(0.7 * 1.5 * N_sb)
    assert strength(rig.under(tensions=[10, 0, 0, 0])["anchor.blow_out"]) == near(0.7 * N_sb / 2)


def test_a_post_installed_anchor_in_uncracked_concrete():
    rig = Rig(
        "bonded", concrete__cracked=False, anchors__sustained_share=0.5, anchors__category=None
    )
    found = rig.under(N=16)
    assert found["anchor.cone"].values["psi_cp"] == approx(15 / 20)
    assert found["anchor.bond"].values["psi_cp"] == approx(7.5 * math.sqrt(2379 / 1100) / 20)
    assert value(found["anchor.cone"], "N_n") == near(80.94 * 1.4 * 0.75)
    assert strength(found["anchor.sustained"]) == near(0.55 * 0.45 * 1.35 * math.pi * 7.5)
    assert demand(found["anchor.sustained"]) == approx(0.5)
    assert "category is not given" in rig.warnings


@pytest.mark.parametrize(
    ("key", "undecided"),
    [
        ("bond_strength", {"anchor.bond", "anchor.pry_out"}),
        ("bond_strength_uncracked", {"anchor.bond", "anchor.pry_out"}),
        ("minimum_spacing", {"detailing.spacing"}),
    ],
)
def test_missing_data_of_an_approval_leave_the_case_undecided(key, undecided):
    assert Rig("bonded", **{f"anchors__{key}": None}).under(N=10, Vz=5).blocking == undecided


def test_the_interaction_takes_the_worst_of_all_modes():
    found = Rig("shear", **BY_ACI).under(N=40, Vz=12)
    beta_N = max(found.uses[name] for name in ("anchor.cone", "anchor.steel_tension"))
    assert found.uses["anchor.concrete_interaction"] == near((beta_N + 12 / 18.40) / 1.2)
    steel = 10 / (0.75 * 0.334 * 58) + 3 / (0.65 * 0.6 * 0.334 * 58)
    assert found.uses["anchor.steel_interaction"] == near(steel / 1.2)


def test_rods_on_grout_brittle_rods_and_rods_by_j3():
    on_grout = Rig("shear", grout={"thickness": 1}, **BY_ACI).under(Vz=4)
    assert strength(on_grout["anchor.steel_shear"]) == near(0.8 * 0.65 * 0.6 * 0.334 * 58)
    for grade, phi, f_uta in (("F1554-105", 0.75, 125), ("A325", 0.65, 120)):
        found = Rig("uplift", anchors__grade=grade).under(N=4)
        assert strength(found["anchor.steel_tension"]) == near(phi * 0.462 * f_uta)
    by_j3 = Rig("uplift", factors__anchor_steel_rule="AISC 360").under(N=4)
    assert strength(by_j3["anchor.steel_tension"]) == near(19.6)


def test_in_large_holes_one_row_takes_the_shear_or_welded_washers_bend_the_rods():
    assert demand(
        Rig("shear", anchors__hole="oversized").under(Vz=8)["anchor.steel_shear"]
    ) == approx(4)
    found = Rig("shear", **WELDED).under(N=8, Vz=4)
    area = math.pi * 0.75**2 / 4
    assert demand(found["anchor.bending"]) == near(2 / area + 6 * (1.125 / 2) / 0.75**3)
    assert strength(found["anchor.bending"]) == near(0.75 * 0.75 * 58)
    assert "anchor.washer_weld" in found.unchecked


def test_a_stand_off_bends_the_rods():
    found = Rig("shear", grout={"stand_off": 2}, **BY_ACI).under(N=8, Vz=2)
    modulus = math.pi * (4 * 0.334 / math.pi) ** 1.5 / 32
    left = 1 - 2 / (0.75 * 0.334 * 58)
    expected = 0.65 * 2 * 1.2 * modulus * 58 * left / (2 + 0.5 + 0.375)
    assert strength(found["anchor.steel_shear"]) == near(expected)


def test_bars_that_are_not_developed_are_not_counted():
    found = Rig("pier", concrete__reinforcement__tension__hooked=False).under(N=70)
    assert found.uses["anchor.cone"] > 3 and "development length" in found.warnings


def test_bars_take_the_place_of_breakout_in_shear():
    bars = {"count": 4, "diameter": "#5", "anchorage_length": 9, "hooked": True}
    found = Rig("shear", concrete__reinforcement={"shear": bars}).under(Vz=25)
    assert strength(found["anchor.reinforcement_shear"]) == near(0.75 * 60 * math.pi * 0.625**2)
    assert "anchor.edge" not in found


def test_a_lug_under_axial_force_with_a_stiffener_and_with_short_rods():
    plain = 0.65 * 1.7 * 4 * 16
    pressed, pulled = (Rig("lug").under(N=N, Vz=10)["lug.bearing"] for N in (-112.5, 20))
    assert strength(pressed) == near(1.5 * plain)
    assert strength(pulled) == near((1 - 20 / (4 * 0.334 * 58)) * plain)
    section = {"shape": "I", "h": 6, "b": 6, "t": 0.5}
    deep = Rig("lug", shear__lug={"section": section, "depth": 6, "weld": "butt"})
    assert value(deep.under(Vz=10)["lug.bearing"], "A_ef") == near(6 * 1 + 2.5 * 3)
    short = Rig("lug", anchors__embedment=10).under(Vz=10, tensions=[2, 2, 0, 0])
    assert demand(short["detailing.embedment"]) == approx(2.5 * 4.25)


def test_rods_with_welded_washers_take_a_part_of_a_lugs_shear():
    found = Rig("lug", **WELDED).under(Vz=20)
    assert demand(found["anchor.steel_shear"]) == near(20 * 1.125 / (16 + 4.5))


def test_rods_too_close_together_fail():
    found = Rig("uplift", anchors__grid__spacing=[4, 3]).under(N=10)
    assert (demand(found["detailing.spacing"]), found.verdict) == (approx(3.5), "fail")


def test_weak_grout_is_checked_and_mu_has_its_own_default():
    rig = Rig("friction", grout={"thickness": 1, "strength": 5000}, shear__friction=0.2)
    found = rig.under(N=-100, Vz=5)
    assert strength(found["detailing.grout_strength"]) == near(0.65 * 0.85 * 5)
    assert strength(found["shear.friction"]) == near(13)


@pytest.mark.parametrize("degrees", [0, 20, 45, 70, 90])
def test_the_check_of_a_fillet_is_its_law_and_lies_inside_j2_4(degrees):
    rig, theta = Rig("uplift"), math.radians(degrees)
    across, along = 20 * math.sin(theta), 20 * math.cos(theta)
    check = rig.fillet("column web", 0.6 * across, 0.8 * across, along)["weld.stress"]
    law = rig.laws.fillet(rig.plate_named("column web"), rig.foundation.plate)
    assert check.utilisation == approx(
        check.demand / 20 * math.hypot(across, law.along * along) / law.strength
    )
    assert 0.9 < strength(check) / (31.5 * (1 + 0.5 * math.sin(theta) ** 1.5)) < 1 + 1e-9


def test_a_fillet_on_a_tube_has_no_gain_and_a_large_one_is_held_to_its_base_metal():
    tube = Rig("lug", column__section="HSS 5x5x1/2", column__weld=0.25)
    name = tube.foundation.walls[0].name
    assert strength(tube.fillet(name, 10, 10, 0)["weld.stress"]) == near(31.5)
    large = Rig("uplift", column__weld=0.5).fillet("column web", 0, 0, 10)["weld.stress"]
    assert 2 * value(large, "phi r_n") == near(0.75 * 0.6 * 65 * 0.35)


def test_a_fillet_under_the_least_size_fails():
    found = Rig("uplift", column__weld="3/16 in").fillet("column flange +z", 1, 1, 0)
    assert found["detailing.weld_throat"].resistance == approx(3 / 16 * INCH)


def test_slip_net_section_and_block_shear_of_a_lap():
    gripped = Rig("bolt", overlap__bolts__preload=True).bolted(shear=5, tension=4)
    assert strength(gripped["bolt.slip"]) == near(0.3 * (1.13 * 28 - 4))
    assert strength(gripped["plate.net_section"]) == near(0.75 * 65 * (6 - 2 * 0.875) * 0.3125)
    pair = Rig("bolt", overlap__bolts__positions=[[0, -1.1], [0, 1.1]]).bolted(shear=5)
    block = 0.6 * 65 * 2 * (1.25 - 0.4375) + 65 * (2.2 - 0.875)
    assert strength(pair["plate.block_tearing"]) == near(0.75 * 0.3125 * block)


def test_oversized_holes_need_a_slip_critical_joint_of_strong_bolts():
    wide = {"overlap__bolts__hole": "oversized"}
    assert Rig("bolt", **wide).bolted(shear=5).uses["detailing.hole_clearance"] > 1
    found = Rig("bolt", overlap__bolts__preload=True, **wide).bolted(shear=5)
    assert (found["bolt.slip"].values["phi"], found.verdict) == (0.85, "pass")
    with pytest.raises(cbfem.InputError, match="only high-strength bolts"):
        Rig("bolt", overlap__bolts__preload=True, overlap__bolts__grade="A307")


def test_seismic_provisions_are_named_as_unchecked():
    assert "never checked" in Rig("uplift").under(N=1).unchecked["seismic"]


@pytest.mark.parametrize("name", ["shear", "lug", "bonded"])
def test_each_statement_of_a_concrete_mode_gives_its_own_value(name):
    modes = ("anchor.cone", "anchor.pull_out", "anchor.bond", "anchor.edge", "lug.edge")
    checks = [c for c in Rig(name).outcome(N=10, Vy=2, Vz=5).checks if c.id in modes]
    lines = [line for check in checks for line in worked(check, Units("US"))]
    assert len(lines) > 10 and [statement for statement, numbers in lines if not numbers] == []


def test_a_head_that_is_given_replaces_the_nut():
    found = Rig("uplift", anchors__head_size=2).under(N=10)
    assert strength(found["anchor.pull_out"]) == near(0.7 * 8 * 4 * (4 - math.pi * 0.875**2 / 4))


def test_bonded_anchors_need_six_diameters_and_an_embedment_of_four():
    rig = Rig("bonded", anchors__minimum_spacing=None, anchors__embedment=2.5)
    assert "is 101.6 mm, under 114.3 mm" in rig.warnings
    assert demand(rig.under(N=10)["detailing.embedment"]) == approx(3)


def test_a_rod_under_a_stand_off_buckles_by_e3():
    found = Rig("shear", grout={"stand_off": 6}).under(tensions=[-1, -1, -1, -1])
    F_e = math.pi**2 * 30458 / (2 * 6.875 / (math.sqrt(4 * 0.334 / math.pi) / 4)) ** 2
    assert strength(found["anchor.buckling"]) == near(0.9 * 0.658 ** (36 / F_e) * 36 * 0.334)


def test_a_rod_tears_out_towards_the_plates_edge():
    found = Rig("shear", anchors__grid__spacing=[4, 12]).under(Vz=8)
    assert strength(found["plate.bearing"]) == near(0.75 * 1.2 * (1 - 0.40625) * 65)


def test_loose_rods_leave_the_shear_to_tight_ones():
    rods = {"size": 0.75, "grade": "F1554-36", "embedment": 12}
    pairs = [[[-2, 2], [2, 2]], [[-2, -2], [2, -2]]]
    groups = [rods | {"positions": pairs[0]}, rods | {"positions": pairs[1], "hole": "oversized"}]
    found = Rig("shear", anchors=groups).under(Vz=8)
    assert demand(found["anchor.steel_shear"]) == approx(4)


def test_no_more_pretension_counts_than_the_codes():
    for given, counted in ((20, 20), (40, 28)):
        found = Rig("bolt", overlap__bolts__preload=given).bolted(shear=5)
        assert value(found["bolt.slip"], "T_b") == approx(counted)


def test_every_equation_of_the_steels_checks_gives_its_own_value():
    of_bolts = Rig("bolt", overlap__bolts__preload=True).bolted(shear=8, tension=5)
    of_rods = Rig("shear", **WELDED).under(N=8, Vz=4)
    names = ("bolt.tension", "bolt.shear", "bolt.interaction", "bolt.slip", "plate.bearing")
    checks = [of_bolts[name] for name in (*names, "plate.net_section", "plate.block_tearing")]
    checks += [of_rods[name] for name in ("anchor.steel_shear", "anchor.bending", "plate.punching")]
    checks.append(Rig("uplift").fillet("column web", 5, 5, 9)["weld.stress"])
    assert [check.id for check in checks if not worked(check, Units("US"))[0][1]] == []


def test_bolts_off_a_flats_axis_also_bend_its_net_section():
    check = Rig("bolt", overlap__bolts__positions=[[0, -0.2], [0, 2]]).bolted(5)[
        "plate.net_section"
    ]
    n, m = 10 / (0.75 * 65 * 4.25 * 0.3125), check.values["m"]
    assert m == near(12 * value(check, "M_u") / (0.75 * 65 * value(check, "Z_net"))) and m > 0.05
    assert check.utilisation == near(m / 2 + math.hypot(m / 2, n))


def test_where_one_row_takes_the_shear_it_alone_resists_pry_out():
    shallow = {"anchors__embedment": 4, "anchors__grid__spacing": [15, 15], "plate__size": [20, 20]}
    rig = Rig("uplift", anchors__hole="oversized", **shallow)
    assert rig.under(Vz=46).uses["anchor.pry_out"] == near(46 / (0.7 * 2 * 2 * 24 * ROOT * 8))


def test_a_lug_needs_four_rods():
    two = {"anchors__grid": {"count": [1, 2], "spacing": [0, 8.5], "centre": [4, 0]}}
    assert Rig("lug", **two).under(Vz=5).uses["detailing.anchor_count"] == 2


def test_unlike_rods_break_out_as_the_weaker_and_bars_need_the_shallower_cone():
    rods = {"size": 0.875, "grade": "F1554-36"}
    groups = [
        rods | {"embedment": depth, "positions": [[-2, z], [2, z]]}
        for depth, z in ((14, 2), (9, -2))
    ]
    found = Rig("pier", anchors=groups).under(N=20)
    assert "anchor.cone" in found and "with an embedment under" in found.warnings


def test_an_approvals_pull_out_stands_for_a_nut_and_for_a_mechanical_anchor():
    for keys, phi in (({}, 0.70), ({"anchors__type": "mechanical", "anchors__category": 2}, 0.55)):
        found = Rig("uplift", anchors__pull_out=100, **keys).under(N=10)
        assert strength(found["anchor.pull_out"]) == approx(100 * phi)


def test_least_distances_of_each_kind_of_anchor():
    def least(kind, **keys):
        near_edge = {"plate__size": [11, 11], "concrete__size": [11, 11], "concrete__depth": 15.5}
        rig = Rig("uplift", anchors__type=kind, anchors__grid__spacing=[4, 3], **near_edge, **keys)
        return {c.rule.id.split(".")[1]: c.demand / INCH for c in rig.checker.conditions}

    assert least("headed") == approx({"spacing": 3.5})
    assert least("bonded") == approx({"edge_distance": 5.25, "spacing": 5.25, "block_depth": 16.25})
    assert least("mechanical") == approx(
        {"edge_distance": 8.75, "spacing": 5.25, "block_depth": 19}
    )
    assert least("headed", anchors__minimum_edge_distance=5)["edge_distance"] == approx(5)


def test_the_plate_and_the_washer_at_a_large_hole():
    rig = Rig("shear", **WELDED)
    checks = {(c.id, c.part.endswith("washer")): c for c in rig.outcome(N=8, Vz=4).checks}
    d_m = 1.05 * 1.25
    assert strength(checks["plate.punching", False]) == near(0.45 * 65 * math.pi * d_m)
    assert strength(checks["plate.punching", True]) == near(0.45 * 58 * math.pi * d_m / 4)
    assert strength(checks["plate.bearing", True]) == near(0.75 * 1.2 * 0.625 * 58 / 4)
    assert demand(checks["plate.block_tearing", False]) > 1


def test_the_laws_are_the_strengths_of_the_checks():
    rig = Rig("friction")
    laws, found = rig.laws.foundation, rig.under(N=10)
    assert laws.tension_resistances == approx([1e3 * found["anchor.steel_tension"].resistance] * 4)
    assert laws.beds[0].strength == approx(found["concrete.bearing"].resistance)
    assert (rig.laws.yield_factor, rig.laws.strain_limit, laws.friction_adds) == (0.9, 0.05, False)
    assert strength(found["column.section"]) == near(45)
