"""Unlike plates and uneven forces, against model-made closed forms of AISC 360-22. kip and in."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

from cbfem.design.records import Findings
from cbfem.design.steel.flange_forces import flange_forces
from cbfem.design.us.column_web import check_column_webs
from cbfem.model.forces import BoltForces, Forces, MemberForces, TeeForces, WeldStress
from cbfem.quantities import INCH, KSI
from tests.checks.rig import Found
from tests.us.rig import KIP, Rig, demand, strength, value
from tests.us.test_column_web import BEAM, BUCKLING, COLUMN, STEEL, webs
from tests.us.test_steel_parts import AISC, across, built, flat, lap, near, pulled

A_B, HOLE, NET_HOLE = math.pi * 0.75**2 / 4, 0.8125, 0.875
IN_SHEAR, T_B = 0.75 * 54 * A_B, 1.13 * 28
ABREAST, IN_LINE = [[0.6, -1.4], [0.6, 1.4]], [[-2.4, 0], [0, 0], [2.4, 0]]


def bolted_lap(places=ABREAST, length=3.6, t=0.375, **bolts):
    """Abreast, the bolts are 2.4 from the end of the first flat and 1.2 from that of the second."""
    bolts = {"size": 0.75, "grade": "A325", "positions": places} | bolts
    overlap = {"length": length, "bolts": bolts}
    return Rig("bolt", beam=flat(5.4, t), beam_2=flat(7, 0.5, steel="A36"), overlap=overlap)


def under(rig, pulls, sideways=0.0, tensions=0.0):
    """Each bolt's shear along the flats and across them, and its tension."""
    (group,), member = rig.assembly.bolts, rig.assembly.members[0]
    bolts, axes = [], group.frame.axes[1:, [0, 2]]
    for bolt, *forces, tension in np.broadcast(
        np.array(group.bolts, dtype=object), pulls, sideways, tensions
    ):
        push = KIP * axes @ forces * (-1 if bolt.plies[0].plate.part == member.name else 1)
        bolts.append(BoltForces(group, bolt, KIP * tension, push[None], np.array([push, -push])))
    # A force out of their plane, or the bolts' tension would be put down to the lap's own offset.
    stub = MemberForces(member, np.array([0, 1e6, 0, 0, 0, 0]), member.joint_zone[1])
    return rig.checker.run(Forces(np.zeros(6), members=(stub,), bolts=tuple(bolts)))


def gripped(places=ABREAST, length=3.6, **bolts):
    return {"places": places, "length": length, "preload": True, **bolts}


ONE_PLY = {"hole_in": ["beam 2"]}
SHORT_SLOTS = gripped(hole={"length": 1, "along": "z"})
NET_WIDTH = 5.4 - 2 * NET_HOLE

# The clause and the case: the bolts, their forces, the check, demand, strength and some values.
# fmt: off
CASES = {
    "J3.7": ({}, ([3, 7],), "bolt.shear", 7, IN_SHEAR, {}),
    "J3.8": (
        {}, ([3, 9], 0, 5), "bolt.interaction",
        5, 0.75 * 90 * A_B * (1.3 - 9 / IN_SHEAR), {"V_u": 9, "V_c": IN_SHEAR}),
    "Table J3.2, a long grip of A307": (
        {"grade": "A307", "t": 3.75}, (3,), "bolt.shear", 3, 0.92 * 0.75 * 27 * A_B, {}),
    "Table J3.2, only one bolt is sheared along the joint": (
        {"places": [[-20, 0], [20, 0]], "length": 44}, ([0, 6], [7, 0]), "bolt.shear",
        6, 0.833 * IN_SHEAR, {}),
    "J3.11, pulled": ({}, (5,), "plate.bearing", 5, 0.9 * (1.2 - HOLE / 2) * 0.5 * 58, {}),
    "J3.11, pushed": ({}, (-5,), "plate.bearing", 5, 1.8 * 0.75 * 0.375 * 65, {}),
    "J3.10, the pulled bolt slips first": (
        gripped(), (4, 0, [0, 10]), "bolt.slip", 4, 0.3 * (T_B - 10), {}),
    "J3.9, one ply has oversized holes": (
        gripped(hole="oversized", **ONE_PLY), (4,), "bolt.slip", 4, 0.85 * 0.3 * T_B, {}),
    "J3.9, one ply has long slots": (
        gripped(hole={"length": 1.6, "along": "z"}, **ONE_PLY), (4,), "bolt.slip",
        4, 0.7 * 0.3 * T_B, {}),
    "J3.9, nearly across short slots": (SHORT_SLOTS, (4, 0.2), "bolt.slip", None, 0.3 * T_B, {}),
    "J3.9, askew to them": (SHORT_SLOTS, (4, 0.41), "bolt.slip", None, 0.85 * 0.3 * T_B, {}),
    "J4.3, uneven": (
        {}, ([1, 7],), "plate.block_tearing", 8,
        0.75 * 0.5 * (0.6 * 2 * 36 * 1.2 + 0.5 * 58 * (2.8 - NET_HOLE)), {"U_bs": 0.5}),
    "J4.3, even, but torn to one side": (
        {"places": [[0.6, -0.3], [0.6, 1.9]], "t": 0.75}, (4,), "plate.block_tearing", 8,
        0.75 * 0.5 * (0.6 * 36 * 1.2 + 0.5 * 58 * (3.8 - 1.5 * NET_HOLE)), {"U_bs": 0.5}),
    "J4.3, one line near an edge": (
        {"places": [[x, 1.5] for x, _ in IN_LINE], "length": 7.4}, (3,), "plate.block_tearing",
        9, 0.75 * 0.375 * 65 * (0.6 * (6.1 - 2.5 * NET_HOLE) + 1.2 - NET_HOLE / 2), {"U_bs": 1}),
    "J4.1 with J4.2": (
        {}, (5, 1), "plate.net_section", math.hypot(10, 2 / 0.6) / (0.75 * 65 * 0.375 * NET_WIDTH),
        1, {"P_u": 10, "V_u": 2, "A_nv": 0.375 * NET_WIDTH}),
    "J4.1 with a little of J4.2": (
        {}, (5, 0.6), "plate.net_section", math.hypot(10, 2) / (0.75 * 65 * 0.375 * NET_WIDTH),
        1, {}),
    "Table J3.5": (
        gripped(length=2.8, hole=15 / 16), (4,), "detailing.hole_edge_distance",
        0.75 + 1 / 16, 0.8, {}),
}
# fmt: on


@pytest.mark.parametrize("case", CASES)
def test_demand_and_strength(case):
    bolts, forces, name, demanded, resisted, values = CASES[case]
    check = Found(under(bolted_lap(**bolts), *forces))[name]
    assert strength(check) == near(resisted)
    assert demanded is None or demand(check) == near(demanded)
    assert {symbol: value(check, symbol) for symbol in values} == near(values)


def test_oblique_bearing_follows_an_ellipse():
    uses = [3 / (0.9 * (1.2 - HOLE / 2) * 0.5 * 58), 2 / (1.8 * 0.75 * 0.5 * 58)]
    assert Found(under(bolted_lap(), 3, 2)).uses["plate.bearing"] == near(math.hypot(*uses))


def test_nothing_bears_along_a_slot():
    checks = under(bolted_lap(hole={"length": 1, "along": "y"}), 9, 2).checks
    assert [demand(c) for c in checks if c.clause == "AISC 360 J3.11"] == approx([2, 2])


def test_bolts_in_line_add_up_what_their_tension_leaves_of_their_grip():
    found = Found(under(bolted_lap(**gripped(IN_LINE, 7.4)), 3, 0, [40, 10, 0]))
    assert found.uses["bolt.slip"] == near(9 / (0.3 * (2 * T_B - 10)))


def test_a_preload_above_the_codes_is_warned_of():
    warned = ["of the preload only" in bolted_lap(preload=each).warnings for each in (True, 20, 29)]
    assert warned == [False, False, True]


def test_the_springs_of_a_bolt_in_a_long_joint():
    """Their stiffness is that of EN 1993-1-8 Table 6.11, far from any edge."""
    rig = bolted_lap([[-20, 0], [20, 0]], 44)
    (group,), d = rig.assembly.bolts, 0.75 * INCH
    law, plate = rig.laws.bolt(group, group.bolts[0]), group.bolts[0].plies[0].plate
    (plane,), hole = law.planes, law.plies[0][0]
    assert plane.resistance / KIP == near(IN_SHEAR)
    assert (plane.slip, hole.elongation) == approx((d / 20, d / 4))
    assert hole.stiffness == approx(12 * 1.25 * 1.5 * plate.thickness / 16 * d * plate.steel.fu)


def test_only_the_outer_plies_are_punched():
    bolts = {"size": 0.75, "grade": "A325", "positions": [[2, 0]]}
    rig = Rig("bolt", overlap=None, covers={"size": [8, 5], "thickness": 0.375, "bolts": bolts})
    pulled_bolts = [
        BoltForces(group, bolt, KIP, np.zeros((2, 2)), np.zeros((3, 2)))
        for group in rig.assembly.bolts
        for bolt in group.bolts
    ]
    checks = rig.checker.run(Forces(np.zeros(6), bolts=tuple(pulled_bolts))).checks
    assert {round(value(c, "t"), 3) for c in checks if c.id == "plate.punching"} == {0.375}


def test_a_pulled_column_tears_at_the_holes_in_its_flange_by_j4_1():
    bolts = {"size": 0.75, "grade": "A325", "positions": [[-2.2, 0], [2.2, 0]]}
    column = {"section": {"shape": "I", "h": 9, "b": 7, "tw": 0.4, "tf": 0.6}, "steel": "A992"}
    plate = {"size": [6.5, 5], "thickness": 0.75, "steel": "A36"}
    beam = flat(4, 0.5, weld="butt")
    assembly = built(type="end-plate", beam=beam, column=column, plate=plate, bolts=[bolts])
    (group,), chord = assembly.bolts, assembly.members[1]
    stubs = forces_on(chord, 20 * KSI * chord.section.area).members
    push = np.array([0, KIP])
    bolts = [
        BoltForces(group, bolt, 0, push[None], np.array([push, -push])) for bolt in group.bolts
    ]
    check = pulled(assembly, 0, members=stubs, bolts=tuple(bolts))["plate.net_section"]
    expected = 0.75 * 65 * 0.6 * (7 - 2 * NET_HOLE)
    assert (demand(check), strength(check)) == near((20 * 7 * 0.6, expected))
    assert (value(check, "phi P_n"), value(check, "U")) == near((expected, 1))


def test_a_short_welded_end_tears_out_between_its_welds_by_j4_3():
    found = pulled(lap(3), 30)
    assert strength(found["plate.block_tearing"]) == near(0.75 * 0.375 * (0.6 * 50 * 6 + 65 * 4))
    assert value(found["plate.net_section"], "phi P_n") == near(
        strength(found["plate.net_section"])
    )


def forces_on(member, pull=KIP):
    stub = MemberForces(member, np.array([pull, 0, 0, 0, 0, 0]), member.joint_zone[1])
    return Forces(np.zeros(6), members=(stub,))


def stress_in(weld, use=0.5):
    return WeldStress(weld.name, weld.plate, weld.hosts[0], weld.throat, 1, 0, 0, 50, 0, use)


def slotted(length, leg):
    tube = {"section": {"shape": "CHS", "d": 6, "t": 0.25}, "steel": "A500-C", "slope": 45}
    tube |= {"side": "+z", "length": 200, "gusset": {"thickness": 0.5, "weld": 0.25}}
    tube["connection"] = {"weld": leg, "length": length}
    rig = Rig("friction", braces=[tube], plate__size=[30, 90], concrete__size=[99, 99])
    brace = rig.assembly.members[1]
    weld = next(w for w in rig.assembly.welds if brace.name in (w.plate.part, w.hosts[0].part))
    forces = replace(rig.forces(), members=forces_on(brace).members, welds=(stress_in(weld, 0.99),))
    return Found(rig.checker.run(forces, anchorage=False))


def test_a_round_tube_on_short_slots_lags_by_table_d3_1_and_on_long_ones_by_j2_2b():
    check = slotted(3.5, 0.25)["plate.net_section"]
    assert check.values["U"] == approx((1 + (5.75 / math.pi / 3.5) ** 3.2) ** -10, rel=0.01)
    assert "weld.long_joint" in slotted(15, 0.125).blocking


def on_flange(width=4, **keys):
    column = {"section": "W8x31", "steel": "A992"}
    return built(type="welded", beam=flat(width, 0.5, weld=0.25, **keys), column=column)


@pytest.mark.parametrize(("lean", "is_listed"), [(29, False), (33, True)])
def test_a_skewed_fillet_is_named_as_unchecked(lean, is_listed):
    assembly = on_flange(rotation=90, slope=lean)
    found = pulled(assembly, 0, welds=(stress_in(assembly.welds[0]),))
    assert ("detailing.weld_angle" in found.unchecked) == is_listed


def test_a_fillet_under_four_legs_long_fails_by_j2_2b():
    assembly = on_flange(0.9)
    check = pulled(assembly, 0, welds=(stress_in(assembly.welds[0]),))["detailing.weld_length"]
    assert (demand(check), strength(check)) == near((1, 0.9))


def test_j10_1_is_not_for_a_plate_that_presses():
    assembly = on_flange(rotation=90)
    places = assembly.welds[0].points(5.0)
    push = TeeForces(assembly.welds[0], places, np.full(len(places), -100.0), 0.0)
    assert "weld.effective_width" not in pulled(assembly, 1, tees=(push,))


@pytest.mark.parametrize(("top", "k_end"), [(4, 0.5), (4.2, 1)])
def test_j10_1_is_halved_within_ten_thicknesses_of_the_end(top, k_end):
    check = across({"section": "W8x31", "top": top})
    assert value(check, "phi R_n") == near(k_end * 0.9 * 6.25 * 50 * 0.435**2)


@pytest.mark.parametrize(("h", "b"), [(7, 8), (8, 7)])
def test_k1_2a_takes_the_width_of_the_welded_face_of_a_thick_tube(h, b):
    check = across({"section": {"shape": "RHS", "h": h, "b": b, "t": 0.4, "r": 0.8}})
    assert value(check, "B_e") == near(4 * (10 * 0.4 / b) * 0.4 / 0.5)


def test_the_values_and_the_law_of_a_fillet():
    rig = Rig("uplift")
    plate, base = rig.plate_named("column web"), rig.foundation.plate
    weld = WeldStress("web", plate, base, plate.wall.throat, INCH, 30, 40, -50, 0.02, 0.5)
    check = Found(rig.checker.run(replace(rig.forces(), welds=(weld,))))["weld.stress"]
    assert [value(check, name) for name in ("w", "theta", "eps_pl")] == approx([3 / 16, 45, 2])
    assert rig.laws.fillet(plate, base).across == 1 and rig.laws.averages_strain
    assert rig.laws.least_throat == approx(3 / math.sqrt(2))


def test_the_largest_fillet_between_two_plates_sets_the_base_metals_limit():
    assembly = lap(6)
    first = assembly.welds[0]
    welds = (*assembly.welds, replace(first, throat=0.6 * INCH))
    law = AISC.laws(replace(assembly, welds=welds), False).fillet(first.plate, first.hosts[0])
    assert law.strength / law.along / KSI == near(0.45 * 65 * 0.375 / 0.6)


def test_a_long_fillet_that_is_not_end_loaded_counts_in_full():
    assembly = on_flange(30)
    assert not pulled(assembly, 0, welds=(stress_in(assembly.welds[0], 0.99),)).blocking


def test_the_longest_grip_of_a_group_counts():
    pad = {"name": "pad", "size": [1.8, 1.8], "thickness": 1.5, "steel": "A36", "normal": "y"}
    overlap = {"length": 3.6, "bolts": {"size": 0.75, "grade": "A307", "positions": ABREAST}}
    flats = {"beam": flat(5.4, 2.25), "beam_2": flat(7, 0.5), "overlap": overlap}
    assembly = built(type="lap", plates=[pad | {"origin": [0.6, 3, -1.4]}], **flats)
    (group,) = assembly.bolts
    law = AISC.laws(assembly, False).bolt(group, group.bolts[0])
    assert law.tension_resistance / KIP == near(0.92 * 0.75 * 45 * A_B)


def test_a_welded_end_has_the_strength_of_its_weakest_wall():
    """S355 has 470 MPa over 40 mm, and 490 up to it."""
    walls = [
        {"start": [0, 0], "end": end, "thickness": t} for end, t in (([0, 5], 0.5), ([4, 0], 2))
    ]
    angle, overlap = {"section": {"walls": walls}, "steel": "S355"}, {"length": 9, "weld": 0.25}
    assembly = built(type="lap", beam=angle, beam_2=flat(12, 1), overlap=overlap)
    assert pulled(assembly, 1)["plate.net_section"].values["F_u"] == 470


def test_j10_1_measures_from_where_a_column_is_cut():
    column = {"name": "column", "section": "W8x31", "steel": "A992", "direction": "z"}
    column |= {"cut_by": ["cap"], "support": True, "rotation": 90}
    cap = {"name": "cap", "size": [12, 12], "thickness": 1, "steel": "A36", "normal": "z"}
    cap |= {"origin": [0, 0, 3]}
    tie = flat(4, 0.5, name="tie", start=[0, 4, 6], direction="y", rotation=90, weld=0.25)
    capped = [{"part": "column", "to": "cap", "size": "butt"}]
    assembly = built(type="custom", members=[tie, column], plates=[cap], welds=capped)
    weld = next(weld for weld in assembly.welds if weld.plate.part == "tie")
    places = weld.points(5.0)
    tee = TeeForces(weld, places, np.full(len(places), 100.0), 0.0)
    assert pulled(assembly, 1, tees=(tee,))["weld.effective_width"].values["k_end"] == 0.5


def test_j10_5_takes_the_harder_of_two_opposite_flanges_and_is_halved_within_d_over_2():
    beam = {"section": BEAM, "steel": STEEL, "weld": "butt", "both_sides": True}
    assembly = built(type="welded", beam=beam, column={"section": COLUMN, "steel": STEEL})
    first, *_, opposite, _ = flange_forces(assembly)
    forces = [first, opposite, replace(opposite, of_load=opposite.of_load / 2)]
    stubs = [forces_on(each.beam, -100 * KIP).members[0] for each in (first, opposite)]
    check_column_webs(forces, stubs, found := Findings())
    check = found.checks[0]
    assert [demand(check), value(check, "phi R_n"), value(check, "k")] == approx([50, BUCKLING, 1])
    near_end = webs(*[(0, -17.5 * 60)] * 2, beam={"both_sides": True}, column={"top": 10})
    assert near_end["beam, in compression"][1] == approx(BUCKLING / 2)
