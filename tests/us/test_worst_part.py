"""Under uneven loads and with unlike parts, each check names the worst. kip and in."""

import math
from dataclasses import replace

import numpy as np
from pytest import approx

from cbfem.model.forces import BoltForces, Forces, MemberForces
from cbfem.quantities import INCH
from tests.checks.rig import Found
from tests.us.rig import KIP, Rig, demand, strength, value

ROOT = math.sqrt(4000) / 1000
KN = KIP / 1e3
RODS = {"grade": "F1554-36", "embedment": 12}


def near(expected):
    return approx(expected, rel=3e-3)


def test_the_most_loaded_rod_decides():
    found = Rig("bonded", anchors__sustained_share=1).under(tensions=[1] * 15 + [3])
    assert value(found["anchor.sustained"], "N_ba") == near(1.35 * math.pi * 7.5)
    for name in ("anchor.sustained", "anchor.steel_tension", "plate.punching"):
        assert (found[name].part, demand(found[name])) == ("anchor 16", approx(3))
    headed = Rig("uplift", anchors__head_size=2, anchors__pull_out=50).under(tensions=[1, 4, 1, 1])
    assert (demand(headed["anchor.pull_out"]), strength(headed["anchor.pull_out"])) == approx(
        (4, 35)
    )


def test_one_sheared_rod_is_enough_for_the_checks_of_shear():
    rig = Rig("shear")
    found = rig.run(0, KN * np.array([[0, 0], [0, 0], [0, 0], [0, 3]]))
    for name in ("anchor.steel_shear", "plate.bearing", "plate.block_tearing", "anchor.edge"):
        assert demand(found[name]) == approx(3)


def test_a_row_of_unlike_rods_breaks_out_as_its_thinnest_from_its_nearest():
    groups = [RODS | {"size": d, "positions": [[y, z]]} for d, y, z in ((0.5, -2, 2), (1, 2, 1.5))]
    edge = Rig("shear", anchors=groups).run(0, KN * np.array([0, 2]))["anchor.edge"]
    assert (value(edge, "c_1"), value(edge, "d")) == approx((12, 0.5))
    assert value(edge, "V_b") == near(7 * 8**0.2 * 0.5**0.5 * ROOT * 12**1.5)


def test_each_of_three_rows_takes_its_part_unless_the_next_is_near():
    places = [[y, z] for z in (12, 4, -3) for y in (-8, 8)]
    rig = Rig("shear", plate__size=[20, 27], anchors=RODS | {"size": 0.75, "positions": places})
    checks = (check for check in rig.outcome(Vz=6).checks if check.id == "anchor.edge")
    assert {round(value(c, "c_1")): round(demand(c), 6) for c in checks} == {2: 2, 10: 6, 17: 6}


def test_the_most_used_edge_is_that_of_the_most_used_row():
    wide = {"plate__size": [20, 26], "anchors__grid__spacing": [4, 20]}
    rig = Rig("shear", concrete__size=[30, 200], **wide)
    assert value(rig.under(Vy=8, Vz=8)["anchor.edge"], "c_1") == approx(4)


def test_a_rod_in_compression_under_a_stand_off_has_less_left_for_shear_and_bending():
    rig = Rig("shear", grout={"stand_off": 6}, factors=None)
    found = rig.run(KN * np.array([2, 2, 2, -4]), KN * np.array([0, 0.01]), moment=0.001)
    beta_N = 4 / strength(found["anchor.buckling"])
    for name in ("anchor.steel_shear", "anchor.bending"):
        assert (found[name].part, found[name].values["beta_N"]) == ("anchor 4", approx(beta_N))
    assert "anchor.push_through" in found.unchecked


def test_shear_lowers_the_tension_that_a_bent_rod_may_take():
    rig = Rig("shear", anchors__hole="oversized", anchors__washer={"welded": True})
    bent, area = rig.under(Vz=16)["anchor.bending"], math.pi * 0.75**2 / 4
    assert strength(bent) == near(0.75 * 43.5 * (1.3 - 4 / (0.75 * 0.45 * 58 * area)))


def test_a_plate_that_stands_off_does_not_confine_the_lugs_concrete():
    found = Rig("lug", grout={"stand_off": 2}).under(N=-100, Vz=5)
    assert found["lug.bearing"].values["psi_brg"] == 1


def test_a_lug_bears_less_on_its_edge():
    assert value(Rig("lug").under(Vy=5)["lug.bearing"], "A_ef") == approx(2)
    deep = Rig("lug", shear__lug__depth=7)
    areas = [value(deep.under(**load)["lug.bearing"], "A_ef") for load in ({"Vy": 5}, {"Vz": 5})]
    assert areas == approx([5, 16])


def test_a_shallow_block_confines_the_long_side_of_the_plate_less():
    rig = Rig("friction", concrete__depth=4, anchors__embedment=3, grout={"thickness": 1})
    assert strength(rig.under(N=-10)["concrete.bearing"]) == near(2.21 * (1 + 16 / 25))
    assert "so the 45.2 MPa that bearing needs" in rig.warnings


def test_a_cast_in_rod_needs_its_cover():
    rig = Rig("shear", concrete__position=[-93, 0], anchors__grid__spacing=[11, 4])
    (condition,) = rig.checker.conditions
    assert (condition.demand / INCH, condition.limit / INCH) == approx((1.875, 1.5))


def test_warnings_come_only_where_they_apply():
    assert Rig("friction", grout=None).warnings.splitlines() == [
        line for line in Rig("friction").warnings.splitlines() if "lacks room" in line
    ]
    assert Rig("pier", anchors__filled=True).warnings == Rig("bolt").warnings == ""
    deep = Rig("bonded", anchors__embedment=16, concrete__depth=24, anchors__sustained_share=None)
    assert (
        "20 diameters" in deep.warnings and "all the tension is taken as sustained" in deep.warnings
    )
    assert "lacks room" in Rig("lug", column__weld=0.75).warnings
    assert "class A" in Rig("bolt", overlap__bolts__preload=True).warnings


def test_a_tubular_lug_and_a_column_of_any_tube_have_no_gain_in_their_fillets():
    lug = {"section": "HSS 4x4x1/2", "depth": 4, "weld": 0.25}
    rig = Rig("lug", shear__lug=lug)
    assert rig.fillet(rig.foundation.lug[0].name, 5, 5, 0)["weld.stress"].values["k_ds"] == 1


def spliced(shares, **settings):
    """Two rows of bolts in each half of a splice with two covers, which take these `shares`."""
    bolts = {"size": 0.75, "grade": "A325", "preload": True}
    bolts["grid"] = {"count": [2, 2], "spacing": [3, 3], "centre": [3.5, 0]}
    covers = {"size": [13, 6], "thickness": 0.375, "bolts": bolts}
    rig = Rig("bolt", overlap=None, covers=covers, **settings)
    forces = []
    for group in rig.assembly.bolts:
        for bolt in group.bolts:
            pull = -KIP * np.sign(bolt.position[0]) * group.frame.axes[1:, 0]
            planes = np.outer([-shares[0], shares[1]], pull)
            bearing = np.diff(np.pad(planes, ((1, 1), (0, 0))), axis=0)
            forces.append(BoltForces(group, bolt, 0.0, planes, bearing))
    return Found(rig.checker.run(replace(Forces(np.zeros(6)), bolts=tuple(forces))))


def test_the_more_loaded_plane_and_the_first_row_of_holes_decide():
    found = spliced([2, 3])
    assert (demand(found["bolt.slip"]), demand(found["bolt.shear"])) == approx((3, 3))
    assert found.uses["plate.net_section"] == near(20 / (0.75 * 65 * 4.25 * 0.3125))


def test_an_oversized_hole_is_that_of_table_j3_3():
    rig = Rig("bolt", **{"overlap.bolts.hole": "oversized", "overlap.bolts.size": 0.75})
    assert rig.assembly.bolts[0].bolts[0].plies[0].hole.diameter == near(15 / 16 * 25.4)


def test_a_filler_lowers_shear_and_slip():
    thinner = {"section": {"shape": "flat", "h": 6, "t": 0.3125}, "steel": "A572-50"}
    found = spliced([2, 2], beam__section__t=1.3125, beam_2=thinner)
    assert strength(found["bolt.shear"]) == near(0.9 * 17.89)
    assert strength(found["bolt.slip"]) == near(0.85 * 9.49)


def test_one_post_installed_group_caps_the_concrete_for_all():
    kinds = (("headed", 2), ("mechanical", -2))
    groups = [RODS | {"size": 0.5, "type": kind, "positions": [[2, z]]} for kind, z in kinds]
    found = Rig("uplift", anchors=groups, concrete__grade=9).under(N=2)
    assert value(found["anchor.cone"], "f'_c") == approx(8)


def test_blow_out_and_bars_follow_the_more_loaded_rods():
    pier = {"plate__size": [16, 16], "anchors__embedment": 24, "anchors__grid__spacing": [12, 12]}
    found = Rig("pier", **pier).under(tensions=[1, 1, 8, 8])
    # Towards the side face, a loaded rod at the corner acts nearly alone.
    assert (demand(found["anchor.blow_out"]), found["anchor.blow_out"].values["k"]) == approx(
        (8, 0.5625)
    )
    assert demand(found["anchor.reinforcement_tension"]) == approx(32)


def test_all_tension_is_sustained_unless_a_share_is_given():
    assert "anchor.sustained" not in Rig("bonded").under(N=16)
    found = Rig("bonded", anchors__sustained_share=None).under(N=16)
    assert demand(found["anchor.sustained"]) == approx(1)


def test_uneven_shear_on_a_row_lowers_its_breakout():
    found = Rig("shear").run(0, KN * np.array([[0, 0], [0, 0], [0, 2], [0, 3]]))
    assert strength(found["anchor.edge"]) == near(18.40 / (1 + 0.4 / 18))


def test_one_loose_or_unwelded_rod_puts_the_front_row_at_risk():
    front = RODS | {"size": 0.75, "positions": [[-2, 10], [2, 10]]}
    back = RODS | {"size": 0.75, "positions": [[-2, -10], [2, -10]]}
    for other, on_front in (({"hole": "oversized"}, 8), ({"washer": {"welded": True}}, 4)):
        rig = Rig("shear", plate__size=[20, 26], anchors=[front | other, back])
        edge = rig.run(0, KN * np.array([0, 2]))["anchor.edge"]
        assert (value(edge, "c_1"), demand(edge)) == approx((4, on_front))


def test_a_rod_tears_out_against_the_shear_and_towards_the_next_hole():
    rods = RODS | {"size": 0.75, "positions": [[6, -6], [6, -4.2]]}
    found = Rig("shear", anchors=rods)
    assert value(found.under(Vz=2)["plate.bearing"], "l_c") == near(1 - 0.40625)
    assert value(found.under(Vz=-2)["plate.bearing"], "l_c") < 1.8 - 0.8125 + 0.01


def test_rods_in_compression_are_checked_on_their_force():
    found = Rig("shear", grout={"stand_off": 2}).under(tensions=[1, -1, -3, -1])
    assert (
        demand(found["anchor.steel_compression"]) == demand(found["anchor.buckling"]) == approx(3)
    )


def test_the_bed_and_the_fillets_have_no_hidden_limits():
    rig = Rig("friction")
    bed = rig.laws.foundation.beds[0]
    assert bed.modulus == approx(rig.foundation.Ecm / (1.275 * math.sqrt(bed.area.area)))
    assert bed.wants_stress_block
    law = rig.laws.fillet(rig.plate_named("column web"), rig.foundation.plate)
    assert min(law.normal_strength, law.pull_strength) > math.sqrt(2) * law.strength
    assert value(rig.under(N=-1)["concrete.bearing"], "A_2") == approx(4 * 325)


def test_the_worst_bolt_decides_and_oblique_bearing_adds_its_two_parts():
    rig = Rig("bolt", beam_2={"section": {"shape": "flat", "h": 6, "t": 0.25}, "steel": "A36"})
    group = rig.assembly.bolts[0]
    forces = []
    for bolt, scale in zip(group.bolts, (1, 2), strict=True):
        push = KIP * scale * np.array([3.0, 4.0])
        forces.append(BoltForces(group, bolt, KIP * scale, push[None], np.array([push, -push])))
    stub = MemberForces(rig.assembly.members[0], np.array([0, 1e6, 0, 0, 0, 0]), 0.0)
    stub = replace(stub, x=stub.member.joint_zone[1])
    outcome = rig.checker.run(Forces(np.zeros(6), members=(stub,), bolts=tuple(forces)))
    found = Found(outcome)
    assert {found[f"bolt.{name}"].part for name in ("tension", "interaction")} == {"bolt 2"}
    assert len({check.part for check in outcome.checks if check.id == "plate.punching"}) == 2
    assert strength(found["plate.punching"]) == near(0.45 * 58 * math.pi * 1.3125 / 4)
    bearing = found["plate.bearing"]
    assert 1.05 < bearing.values["k_oblique"] <= math.sqrt(2)
    assert demand(bearing) == approx(bearing.values["k_oblique"] * value(bearing, "R_u"))


def test_the_steels_interaction_is_that_of_the_most_pulled_rod():
    found = Rig("shear").under(Vz=4, tensions=[1, 1, 6, 1])
    assert found["anchor.steel_interaction"].part == "anchor 3"


def test_the_thinner_of_two_outer_rows_takes_the_shear():
    places = [[-5.5, -2], [5.5, -2], [-5.5, 2], [-2, 2], [2, 2], [5.5, 2]]
    for sign in (1, -1):
        rods = {"size": 0.75, "hole": "oversized", "positions": [[y, sign * z] for y, z in places]}
        found = Rig("shear", anchors=RODS | rods).under(Vz=6)
        assert demand(found["anchor.steel_shear"]) == approx(3)


def test_grout_just_under_what_bearing_needs_is_checked():
    for f_g, is_checked in ((7.9, True), (8, False)):
        found = Rig("friction", grout={"thickness": 1, "strength": f_g}).under(N=-100)
        assert ("detailing.grout_strength" in found) == is_checked
