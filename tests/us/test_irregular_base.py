"""A base in which no two sizes are equal, against model-made closed forms. kip, in and ksi.

Clauses are those of ACI 318-19, or of AISC 360-22 where they start with a letter.
"""

import math

import numpy as np
import pytest
from pytest import approx

from cbfem.quantities import INCH
from tests.checks.rig import Found
from tests.us.rig import KIP, Rig, demand, strength, value

KN = KIP / 1e3
ROOT = math.sqrt(4500) / 1000
ROD = {"size": 0.875, "grade": "F1554-55", "embedment": 16}
A_SE, A_B, A_BRG, HOLE = 0.4617, 0.6013, 1.188, 0.9375
N_SA, V_SA = 0.75 * A_SE * 75, 0.65 * 0.8 * 0.6 * A_SE * 75
PLACES = [[-5.5, 9.9], [5.5, 9.9], [-5.5, -7.1], [5.5, -7.1]]
# The edges are 4 and 6 from the rods along y, and 13.9 and 9.1 along z.
BLOCK = {"grade": 4.5, "size": [21, 40], "position": [1, -1], "depth": 19}
WELDED = {"hole": "oversized", "washer": {"welded": True}}
BARS = {"count": 3, "diameter": "#3", "anchorage_length": 7, "hooked": True}
BY_BARS = 0.75 * 60 * 3 * math.pi * 0.375**2 / 4


def odd(rods=(), back=None, block=(), **settings):
    """`back` makes the rods on -z a group of their own, with these changes."""
    groups = [ROD | {"positions": PLACES} | dict(rods)]
    if back is not None:
        groups = [groups[0] | {"positions": PLACES[:2]}, ROD | {"positions": PLACES[2:]} | back]
    plate = {"size": [15, 23], "thickness": 1.25, "steel": "A572-50"}
    usual = {"plate": plate, "anchors": groups, "grout": {"thickness": 1.5}}
    return usual | {"concrete": BLOCK | dict(block)} | settings


def rows_at(*distances, y=(-8, 8), **rods):
    """Rows of rods behind the one edge of a wide, deep block."""
    places = [[each, 14 - c] for c in distances for each in y]
    block = {"size": [200, 200], "position": [0, -86], "depth": 60}
    return odd({"positions": places} | rods, block=block, plate__size=[26, 27])


def with_lug(lug=(), rods=(), back=None, **block):
    flat = {"width": 7, "thickness": 0.75, "position": [0, 2]} if "section" not in lug else {}
    lug = flat | {"depth": 4.5, "weld": "butt"} | dict(lug)
    return odd(rods, back, block, shear={"transfer": "lug", "lug": lug})


def outcome(settings, T=0, V=(0, 0), lug=(0, 0), N=0, **more):
    """T and V are on each rod, or on all."""
    rig, load = Rig("uplift", **settings), (KN * N, 0, 0, 0, 0, 0)
    on_rods = KN * np.array(T), KN * np.array(V)
    forces = rig.forces(*on_rods, lug=KN * np.array(lug), load=load, contact=(1, 0, 0), **more)
    return rig.checker.run(forces)


def cone(h_ef, area, c_min, k_c=24):
    return k_c * ROOT * h_ef**1.5 * area / (9 * h_ef**2) * min(1, 0.7 + 0.2 * c_min / h_ef)


def wedge(c_1, area, c_2=math.inf):
    return 9 * ROOT * c_1**1.5 * area / (4.5 * c_1**2) * min(1, 0.7 + 0.2 * c_2 / c_1)


def blow_out(c_1):
    return 160 * c_1 * math.sqrt(A_BRG) * ROOT


CONE, BEARING = cone(13.9 / 1.5, 21 * 40, 4), 1.7 * 4.5 * 0.65
S = math.pi * (4 * A_SE / math.pi) ** 1.5 / 32
M_S = 0.65 * 1.2 * S * 75
F_N = 55 * 0.658 ** (55 * (2 * 3.0625 / math.sqrt(A_SE / 4 / math.pi)) ** 2 / math.pi**2 / 30458)
C_NA = 8.75 * math.sqrt(1400 / 1100)
BONDED = {"type": "bonded", "bond_strength": 1.4, "category": 2, "sustained_share": 0.6}
N_BA = 1.4 * math.pi * 0.875 * 16
STAND_OFF, UNEVEN = odd(grout={"stand_off": 2}), [0, 7, 2, 1]
VEE = [{"start": [0, 0], "end": [y, 4], "thickness": 0.5} for y in (-3, 3)]
SHALLOW = {"embedment": 3}
LUG_BARS = with_lug(size=[60, 70], reinforcement={"shear": BARS | {"count": 30}})


def slots(length, **rods):
    return odd({"hole": {"length": length, "along": "y"}, "washer": 1.9} | rods)


# The clause and the case: the joint, its forces, the check, demand, strength and some values.
# fmt: off
CASES = {
    "17.6.1": (odd(), {"T": UNEVEN}, "anchor.steel_tension", 7, N_SA, {"N_ua": 7, "A_se": A_SE}),
    "17.6.2.1.2, four edges": (odd(), {"T": 3}, "anchor.cone", 12, 0.7 * CONE, {}),
    "17.6.2, one rod of four": (
        odd(SHALLOW), {"T": [5, 1, 1, 5]}, "anchor.cone", 5, 0.7 * cone(3, 8.5 * 9, 4), {}),
    "17.5.3, unlike rods": (
        odd(back={"type": "mechanical"}), {"T": 3}, "anchor.cone", 12, 0.45 * CONE * 17 / 24, {}),
    "17.6.4.2, the smaller head": (
        odd(back={"size": 1}), {"T": 3}, "anchor.blow_out",
        6, 0.7 * (1 + 17 / 24) * blow_out(4), {"N_sb": blow_out(4)}),
    "17.6.4.1.1, just over 6 c_1 apart": (
        odd(block={"size": [21, 31], "position": [2.2, 0]}), {"T": 3}, "anchor.blow_out",
        3, 0.7 * (1 + 5.6 / 2.8) / 4 * blow_out(2.8), {}),
    "17.6.5, uncracked": (
        odd(BONDED, block={"cracked": False}), {"T": 3}, "anchor.bond", 12,
        0.55 * N_BA * 21 * (26.1 + C_NA) / (2 * C_NA) ** 2 * (0.7 + 1.2 / C_NA) * C_NA / 32, {}),
    "17.5.2.2": (
        odd(BONDED), {"T": UNEVEN}, "anchor.sustained", 4.2, 0.55 * 0.55 * N_BA, {"N_ua": 7}),
    "17.5.2.1(a), bars of 100 ksi": (
        odd(block={"reinforcement": {"tension": BARS | {"fyk": 100, "count": 9}}}), {"T": UNEVEN},
        "anchor.reinforcement_tension", 28, 3 * BY_BARS * 80 / 60, {"N_ua": 7}),
    "17.7.3": (odd(), {"V": (0, 3)}, "anchor.pry_out", 12, 1.4 * CONE, {"N_cp": CONE}),
    "17.7.3, one loose group": (
        odd(back={"hole": "oversized"}), {"V": (0, 3)}, "anchor.pry_out", 12, 1.4 * CONE, {}),
    "17.7.3, welded rods after the front row has gone": (
        rows_at(4.5, 20, **SHALLOW, **WELDED), {"V": (0, 5)}, "anchor.pry_out",
        20, 1.4 * 2 * cone(3, 81, 4.5), {}),
    "17.8, steel": (
        odd(), {"T": UNEVEN, "V": (0, 3)}, "anchor.steel_interaction",
        (7 / N_SA + 3 / V_SA) / 1.2, 1, {"beta_N": 7 / N_SA, "beta_V": 3 / V_SA}),
    "17.7.2.3, uneven towards -y": (
        rows_at(9, y=(-6, 6)), {"V": [(0, 3), (0, 2)]}, "anchor.edge",
        5, 0.7 * wedge(9, 39 * 13.5) / (1 + 1.2 / 13.5), {"l_e": 7}),
    "17.7.2.3, uneven towards +y": (
        rows_at(9, y=(-6, 6)), {"V": [(0, 2), (0, 3)]}, "anchor.edge",
        5, 0.7 * wedge(9, 39 * 13.5) / (1 + 1.2 / 13.5), {}),
    "17.7.2, beside an idle rod": (
        rows_at(9, y=(-6, 6)), {"V": [(0, 3), (0, 0.01)]}, "anchor.edge",
        3, 0.7 * wedge(9, 27 * 13.5), {}),
    "R17.7.2.1, the most used of six rows": (
        rows_at(2, 5, 11, 14, 17, 20, y=(8,)), {"V": (0, 1)}, "anchor.edge",
        1, 0.7 * wedge(2, 6 * 3), {}),
    "17.7.2, the edge with the worst row": (
        rows_at(4, 22) | {"concrete__size": [60, 200]}, {"V": (4, 2)}, "anchor.edge",
        2 * math.hypot(4, 2), 0.7 * 2 * wedge(4, 72) * math.hypot(4, 2) / math.hypot(2, 2), {}),
    "R17.7.2.1, the middle one of three welded rows goes": (
        rows_at(4, 9, 14, **WELDED), {"V": (0, 3.2)}, "anchor.steel_shear", 9.6, V_SA, {}),
    "R17.7.2.1, welded rows go at two edges": (
        odd(WELDED | {"positions": [*PLACES, [-5.5, 1.4], [5.5, 1.4]]}), {"V": (9, 9)},
        "anchor.steel_shear", 3 * math.hypot(9, 9), V_SA, {}),
    "Design Guide 1, one of three loose rows": (
        rows_at(4, 9, 14, hole="oversized"), {"V": (0, 1)}, "anchor.steel_shear", 3, V_SA, {}),
    "Design Guide 1, a bent rod": (
        odd(WELDED), {"T": UNEVEN, "V": (0, 0.5)}, "anchor.bending",
        7 / A_B + 3 * 0.5 * (1.25 + 5 / 32) / 0.875**3, 0.75 * 0.75 * 75, {"f_v": 0.5 / A_B}),
    "Hilti, shear on a stand-off": (
        STAND_OFF, {"V": (0, 0.5)}, "anchor.steel_shear",
        0.5, 2 * M_S / 3.0625, {"phi V_s": 2 * M_S / 3.0625, "phi M_s": M_S / 12}),
    "E3": (STAND_OFF, {"T": -2}, "anchor.buckling", 2, 0.9 * F_N * A_SE, {"F_n": F_N}),
    "17.5.2.1(b), oblique": (
        odd(block={"size": [60, 70], "reinforcement": {"shear": BARS | {"count": 30}}}),
        {"V": (1, 3)}, "anchor.reinforcement_shear", math.hypot(12, 2), 10 * BY_BARS, {}),
    "17.5.2.1(b), stronger than the worst row only": (
        rows_at(7, 22) | {"concrete__reinforcement": {"shear": BARS | {"count": 9}}},
        {"V": (0, 3)}, "anchor.reinforcement_shear", 12, 3 * BY_BARS, {}),
    "17.5.2.1(b), with a lug": (
        LUG_BARS, {"V": (0, 1), "lug": (6, 20)}, "anchor.reinforcement_shear",
        4 + math.hypot(20, 3), 10 * BY_BARS, {}),
    "17.11.2.2, two rods pulled": (
        with_lug(grade=9), {"T": [6, 6, 0, 0], "N": 12, "lug": (0, 9)}, "lug.bearing",
        9, 2 * BEARING * 7 * 1.5 * (1 - 12 / (2 * A_SE * 75)), {"N_u": 12}),
    "17.11.2.1.1, the thinner wall": (
        with_lug({"section": {"shape": "I", "h": 5, "b": 6, "tw": 0.4, "tf": 0.7}}),
        {"lug": (0, 9)}, "lug.bearing", 9, BEARING * (6 * 0.8 + 2 * 2.2), {}),
    "17.11.2.1.1, both sides of a tube": (
        with_lug({"section": {"shape": "RHS", "h": 5, "b": 6, "t": 0.3, "r": 0}}),
        {"lug": (0, 9)}, "lug.bearing", 9, BEARING * (6 * 0.6 + 2 * 0.9 * 2.4), {}),
    "17.11.2.1.1, a skew wall does not stiffen": (
        with_lug({"section": {"walls": VEE}}), {"lug": (0, 9)}, "lug.bearing",
        9, BEARING * (6 + 0.5 * 0.8) * 1, {}),
    "17.11.2.3, too short to stiffen": (
        with_lug({"depth": 16}), {"lug": (9, 0)}, "lug.bearing", 9, BEARING * 0.75 * 1.5, {}),
    "17.11.3, thin and uncracked": (
        with_lug(size=[200, 40], cracked=False), {"lug": (0, 9)}, "lug.edge", 9,
        0.65 * 1.4 * wedge(16.625, 56.875 * 19 - 10.5) * math.sqrt(1.5 * 16.625 / 19), {}),
    "17.11.1.1.3, beside a rod's own shear": (
        with_lug(rods=WELDED), {"V": (0, 0.5), "lug": (0, 9)}, "anchor.steel_shear",
        0.5 + 9 * 2 * 0.875**2 / (10.5 + 8 * 0.875**2), V_SA, {}),
    "17.11.1.1.3, an idle lug": (
        with_lug(rods=WELDED), {"V": (0, 0.5)}, "anchor.steel_shear", 0.5, V_SA, {}),
    "17.11.1.1.8, the less pulled group is short": (
        with_lug(rods={"embedment": 20}, back={}, depth=30), {"T": [6, 6, 2, 2], "lug": (0, 9)},
        "detailing.embedment", 2.5 * 9.1, 16, {}),
    "J3.11": (odd(), {"V": (0, -3)}, "plate.bearing", 3, 0.9 * (1.6 - HOLE / 2) * 1.25 * 65, {}),
    "J3.11, far from the edge": (
        odd(), {"V": (0, 3)}, "plate.bearing", 3, 1.8 * 0.875 * 1.25 * 65, {"l_c": 1.75}),
    "J3.11, long slots": (
        slots(1.4), {"V": (0, -3)}, "plate.bearing", 3, 0.75 * (1.6 - HOLE / 2) * 1.25 * 65, {}),
    "J3.11, short slots in line": (
        slots(1.125, positions=[[5.5, -7.1], [5.5, -4.6]]), {"V": (0, 3)}, "plate.bearing",
        3, 0.9 * (2.5 - 1.125) * 1.25 * 65, {}),
    "J4.3, two corners": (
        odd(), {"V": (0, -3)}, "plate.block_tearing", 6, 0.75 * 1.25 * 65 * (0.6 * 2.2 + 3), {}),
    "J4.2, a washer over a slot": (
        slots(1.4, washer={"diameter": 1.9, "thickness": 0.2}), {"T": 3}, "plate.punching",
        3, 0.45 * 58 * math.pi * 1.05 * 1.4375 * 0.2, {}),
    "J4.2, round a hole wider than the nut": (
        odd({"hole": 1.7, "washer": {"size": 2.5, "thickness": 2}}), {"T": 3}, "plate.punching",
        3, 0.45 * 65 * math.pi * 1.7 * 1.25, {}),
    "J8": (odd(), {}, "concrete.bearing", None, 0.5525 * 4.5 * 9.5 / 7.5, {"A_2": 19**2 * 23 / 15}),
    "J8, a shallow block under a wide plate": (
        odd(SHALLOW, block={"size": [90, 90], "depth": 4}, plate__size=[27, 23]), {},
        "concrete.bearing", None, 0.5525 * 4.5 * (1 + 16 / 27), {}),
}
# fmt: on


@pytest.mark.parametrize("case", CASES)
def test_demand_and_strength(case):
    settings, forces, name, demanded, resisted, values = CASES[case]
    check = Found(outcome(settings, **forces))[name]
    assert strength(check) == approx(resisted, rel=2e-3)
    assert demanded is None or demand(check) == approx(demanded, rel=2e-3)
    assert {symbol: value(check, symbol) for symbol in values} == approx(values, rel=2e-3)


def by_row(settings, **forces):
    checks = (check for check in outcome(settings, **forces).checks if check.id == "anchor.edge")
    return {round(value(check, "c_1"), 1): round(demand(check), 6) for check in checks}


def test_the_share_of_each_row_by_r17_7_2_1():
    staggered = rows_at(4, 8, positions=[[-8, 10], [8, 9.7], [-8, 6], [8, 6]])
    assert by_row(staggered, V=(0, 1)) == {4: 2, 8: 4}
    assert by_row(rows_at(4, 7, 22), V=(0, 1)) == {4: 6, 7: 4, 22: 6}
    assert by_row(rows_at(4, 9, 14, **WELDED), V=(0, 1)) == {14: 6}
    in_line = WELDED | {"positions": [[0, 9.9], [0, -7.1]]}
    pier = odd(in_line, concrete={"grade": 4.5, "diameter": 60, "depth": 60})
    assert min(by_row(pier, V=(0, 1))) > 30


def test_bars_are_checked_where_they_relieve_only_the_back_row():
    """The front row is too near the edge for them. The side edges give them half the shear."""
    bars = {"reinforcement": {"shear": BARS | {"count": 1}}}
    found = Found(outcome(odd(block=bars | {"position": [1, -5]}), V=[(0, 0)] * 2 + [(0, 4.5)] * 2))
    assert found.verdict == "fail"


def test_straight_bars_at_the_top_of_a_deep_block_need_more_length_by_25_4_2_5():
    bars = {"shear": {"count": 3, "diameter": "#4", "anchorage_length": 20}}
    found = Found(outcome(odd(block={"reinforcement": bars}), V=(0, 3)))
    assert f"under {1.3 * 60 / (25 * ROOT) * 0.5 * INCH:.0f} mm" in found.warnings


@pytest.mark.parametrize(("z", "expected"), [(0, 0.26 * 500), (8, 0.6 * 15 * 7)])
def test_friction_is_capped_on_the_length_in_bearing(z, expected):
    """Design Guide 1, with the pressure's resultant at z."""
    rig = Rig("uplift", **odd(shear={"transfer": "friction"}))
    load = KN * np.array([-500, 0, 40, 6 * 12 * INCH / 1e3, 0, 0])
    check = rig.run(load=load, contact=(KN * 500, 0, z * INCH))["shear.friction"]
    assert (demand(check), strength(check)) == approx((40 + 72 / (50 / INCH), expected))
    assert [value(check, symbol) for symbol in ("P_u", "V_u", "T_u")] == approx([500, 40, 6])


def test_what_is_not_loaded_is_not_listed():
    pulled, sheared = (Found(outcome(odd(), **each)) for each in ({"T": UNEVEN}, {"V": (0, 1)}))
    assert "anchor.steel_compression" not in pulled and set(pulled.unchecked) == {"seismic"}
    assert "anchor.concrete_interaction" not in sheared


def test_without_the_concrete_no_row_of_welded_rods_is_lost():
    rig = Rig("uplift", **rows_at(4, 9, 14, **WELDED))
    found = Found(rig.checker.run(rig.forces(0, (0, 9 * KN)), anchorage=False))
    assert demand(found["anchor.steel_shear"]) == approx(9)


def test_a_shallow_mechanical_anchor_needs_a_block_half_as_deep_again_by_17_9_4():
    settings = odd({"type": "mechanical", "embedment": 6}, block={"depth": 8})
    least = {c.rule.id: c.demand for c in Rig("uplift", **settings).checker.conditions}
    assert least["detailing.block_depth"] == approx(9 * INCH)


def test_a_column_with_no_room_for_its_fillet_fails():
    column = {"section": {"shape": "RHS", "h": 8, "b": 8, "t": 0.5, "r": 0}, "steel": "A36"}
    tight = odd({"positions": [[0, 0]]}, column=column | {"weld": 0.25}, plate__size=[8.1, 8.1])
    assert Rig("uplift", **tight).run().uses["detailing.weld_room"] > 1


def test_warnings_name_what_is_assumed():
    thin = odd({"head_size": 3, "head_thickness": 0.25}, block={"bearing_strength": 3.25})
    warnings = Rig("uplift", **thin).warnings
    for words in ("head_thickness = 9.0 mm", "share shear evenly", "AISC 360 J8 gives"):
        assert words in warnings
    lone = {"size": 1, "positions": PLACES[2:3]}
    assert "Unlike anchors" in Rig("uplift", **odd(back=lone)).warnings
