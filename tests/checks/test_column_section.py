"""Section moduli are the catalogues'. Effective widths are worked here by EN 1993-1-5 4.4."""

import math
from dataclasses import replace
from itertools import pairwise

import pytest
from pytest import approx

from cbfem.design.slender_plates import slender_plates
from cbfem.model.forces import PlateMode, PlateStrain, SectionStresses
from tests.checks.rig import Found, Rig

EPSILON = math.sqrt(235 / 355)


def rig(section, steel="S355", column=(), **tables):
    anchors = {"positions": [(450, 450), (-450, 450), (450, -450), (-450, -450)]}
    column = {"section": section, "steel": steel, **dict(column)}
    return Rig(anchors, column=column, plate={"size": (1000, 1000)}, **tables)


def record(rig, stresses=None, N=0, Vy=0, Vz=0, My=0, Mz=0):
    forces = rig.forces(load=(N, Vy, Vz, 0, My, Mz))
    column = replace(forces.members[0], stresses=stresses or SectionStresses())
    forces = replace(forces, members=(column,))
    return Found(rig.checker.run(forces))["column.section"]


def tube(t):
    return {"shape": "RHS", "h": 200, "b": 200, "t": t, "r": 0}


@pytest.mark.parametrize(
    ("section", "load", "section_class"),
    [
        ("HEB 240", {"N": -106.0 * 35.5}, "1 or 2"),
        ("HEB 240", {"My": 1053 * 0.355}, "1 or 2"),
        ("HEB 240", {"Mz": -498.4 * 0.355}, "1 or 2"),
        ("HEA 300", {"My": 1260 * 0.355}, "3"),
        ("HEA 300", {"N": -112.5 * 35.5 / 2, "Mz": 420.6 * 0.355 / 2}, "3"),
        ("HEA 300", {"N": 112.5 * 35.5}, "1 or 2"),
        ("IPE 450", {"My": 1702 * 0.355}, "1 or 2"),
        ("CHS 219.1x5", {"My": 229 * 0.355}, "1 or 2"),
        ("CHS 273x5", {"My": 277 * 0.355}, "3"),
    ],
)
def test_the_catalogues_resistance_uses_the_section_in_full(section, load, section_class):
    check = record(rig(section), **load)
    assert (check.values["class"], check.utilisation) == (section_class, approx(1, abs=4e-3))


def test_the_section_turns_and_moves_with_the_column():
    turned = rig("HEA 300", column={"rotation": 90, "position": (40, -30)})
    assert record(turned, My=420.6 * 0.355).utilisation == approx(1, abs=4e-3)


def test_the_partial_factor_counts():
    check = record(rig("HEB 240", factors={"gamma_M0": 1.1}), N=-1000)
    assert check.resistance == approx(355 / 1.1)


def test_shear_adds_to_the_moment_at_the_plates_top():
    check = record(rig("HEB 240"), Vy=100, Vz=50, My=10, Mz=10)
    assert (check.values["My_Ed"], check.values["Mz_Ed"]) == approx((11, 8))


def test_a_class_4_tube_in_compression_has_its_effective_area():
    width = 200 - 2 * 3
    slenderness = width / 3 / (28.4 * EPSILON * 2)
    lost = (1 - (slenderness - 0.22) / slenderness**2) * width
    check = record(rig(tube(3)), N=-500)
    assert check.values["class"] == "4"
    assert check.demand == approx(500e3 / (4 * 3 * (197 - lost)), rel=2e-3)


def test_a_class_4_flange_in_bending_shifts_the_neutral_axis():
    width = 200 - 2 * 3
    slenderness = width / 3 / (28.4 * EPSILON * 2)
    lost = 3 * (1 - (slenderness - 0.22) / slenderness**2) * width
    area = 200**2 - 194**2 - lost
    shift = lost * 98.5 / area
    inertia = (200**4 - 194**4) / 12 - lost * 98.5**2 - area * shift**2
    assert record(rig(tube(3)), My=30).demand == approx(30e6 * (100 + shift) / inertia, rel=2e-3)


def test_class_4_outstands_lose_their_tips():
    section = {"shape": "I", "h": 200, "b": 300, "tw": 10, "tf": 8, "r": 0}
    outstand = (300 - 10 * 184 / 192) / 2
    slenderness = outstand / 8 / (28.4 * EPSILON * math.sqrt(0.43))
    lost = 4 * 8 * outstand * (1 - (slenderness - 0.188) / slenderness**2)
    check = record(rig(section), N=-500)
    assert check.demand == approx(500e3 / (2 * 300 * 8 + 184 * 10 - lost), rel=2e-3)


def test_a_class_4_round_tube_is_reduced_only_in_compression():
    thin = rig({"shape": "CHS", "d": 400, "t": 4})
    area = math.pi * 396 * 4
    assert record(thin, N=500).demand == approx(500e3 / area, rel=2e-3)
    effective = area * math.sqrt(90 * EPSILON**2 / 100)
    assert record(thin, N=-500).demand == approx(500e3 / effective, rel=2e-3)


def test_a_slender_round_tube_buckles_in_torsion():
    """EN 1993-1-6 D.1.4 for 508 x 4 over 10.16 m: tau_cr = 139.7 MPa."""
    check = record(rig({"shape": "CHS", "d": 508, "t": 4}), SectionStresses(shear=(90,)))
    slenderness = math.sqrt(355 / math.sqrt(3) / 139.7)
    chi = 1 - 0.6 * (slenderness - 0.4) / (math.sqrt(0.65 / 0.4) - 0.4)
    assert check.utilisation == approx(90 / (chi * 355 / math.sqrt(3)), rel=2e-3)


@pytest.mark.parametrize("load", [{"Mz": 81.3}, {"Mz": -81.3}, {"Mz": 81.3, "N": -50}])
def test_a_slender_web_on_the_neutral_axis_does_not_set_the_class(load):
    """W_pl,z of an IPE 400 is 229 cm³, and its web is class 4 in even compression."""
    assert record(rig("IPE 400"), **load).utilisation == approx(1, abs=4e-3)


def walls(*corners, t):
    return [{"start": a, "end": b, "thickness": t} for a, b in pairwise(corners)]


def built_up_i(flange, t=12):
    mirrored = [(y, -z) for y, z in flange]
    return {"walls": walls(*flange, t=t) + walls(*mirrored, t=t) + walls((0, -150), (0, 150), t=10)}


def test_a_flange_has_its_class_however_it_is_typed():
    whole = record(rig(built_up_i([(-130, 150), (130, 150)])), Mz=50)
    split = record(rig(built_up_i([(-130, 150), (-50, 150), (50, 150), (130, 150)])), Mz=50)
    assert whole.values["class"] == split.values["class"] == "3"
    assert split.demand == approx(50e6 / (2 * 12 * 260**2 / 6), rel=3e-3)


@pytest.mark.parametrize(("lip", "section_class"), [(10, "4"), (60, "1 or 2")])
def test_only_a_deep_lip_supports_a_flange(lip, section_class):
    flange = [(-150, 150 - lip), (-150, 150), (150, 150), (150, 150 - lip)]
    lipped = built_up_i(flange, t=8)
    for wall in lipped["walls"]:
        if wall["start"][0] == wall["end"][0] and lip == 60:
            wall["thickness"] = 40
    assert record(rig(lipped), N=-500).values["class"] == section_class


def test_a_polygon_of_many_sides_is_a_round_tube():
    angles = [2 * math.pi * (step % 24) / 24 for step in range(25)]
    corners = [(298 * math.cos(angle), 298 * math.sin(angle)) for angle in angles]
    polygon = record(rig({"walls": walls(*corners, t=4)}), My=100)
    tube = record(rig({"shape": "CHS", "d": 600, "t": 4}), My=100)
    assert polygon.demand == approx(tube.demand, rel=0.02)


def test_a_welded_box_is_classed_on_its_clear_width():
    """(320 - 2 x 30) / (7.5 epsilon) is 42.6."""
    box = {"shape": "RHS", "h": 320, "b": 250, "tf": 30, "tw": 7.5, "r": 0}
    assert record(rig(box), N=-1000).values["class"] == "4"


def test_openings_come_off_the_section():
    holes = [
        {"wall": wall, "height": 200, "offset": offset, "diameter": 50}
        for wall in ("flange +z", "flange -z")
        for offset in (-100, 100)
    ]
    net = 6310e4 - 4 * 14 * (50 * 100**2 + 50**3 / 12)
    check = record(rig("HEA 300", column={"openings": holes}), Mz=50)
    assert (check.part, check.demand) == ("200 mm above the plate", approx(50e6 * 150 / net, 2e-3))


def test_a_stocky_flat_has_the_plastic_torque_of_a_sand_heap():
    flat = rig({"shape": "flat", "h": 100, "t": 40})
    torque = 355 / math.sqrt(3) * 40**2 * (100 / 2 - 40 / 6) / 1e6
    assert flat.run(load=(0, 0, 0, torque, 0, 0))["column.section"].utilisation == approx(1)


def test_separate_walls_need_battens():
    chords = {"walls": walls((-50, 80), (50, 80), t=12) + walls((-50, -80), (50, -80), t=12)}
    assert "2 separate pieces" in rig(chords).run().unchecked["column.battens"]
    assert not rig("HEB 240").run().unchecked


def test_a_channel_that_fails_under_shear_is_told_of_its_shear_centre():
    channel = rig("UPN 200")
    assert "shear centre" in channel.run(load=(0, 0, 50, 0, 200, 0)).warnings
    assert not channel.run(load=(0, 0, 50, 0, 20, 0)).warnings


def test_shear_and_warping_count_in_class_3():
    hea = rig("HEA 300")
    sheared = record(hea, SectionStresses(shear=(0, 0, 150)), N=-1125)
    assert sheared.demand == approx(math.hypot(100, 150 * math.sqrt(3)), rel=2e-3)
    assert record(hea, SectionStresses(warping=200, shear=(0, 0, 0))).demand == 200


def test_ribs_count_below_their_top():
    rib = {"start": (0, 120), "end": (0, 400), "height": 300, "thickness": 20, "weld": "butt"}
    check = record(rig("HEB 240", ribs=[rib | {"count": 2}]), My=400, Vz=-100)
    assert check.part == "300 mm above the plate"
    assert check.demand == approx((400 - 100 * 0.32) * 1e3 / 1053, rel=2e-3)


def buckling(factor, stress, plate_action, **tables):
    joint = rig("HEB 240", **tables)
    forces = replace(
        joint.forces(), modes=(PlateMode(joint.assembly.plates[1], factor, stress, plate_action),)
    )
    return Found(joint.checker.run(forces))


@pytest.mark.parametrize(
    ("plate_action", "rho"), [(1.0, 0.5399), (4.0, 0.7275), (1.5, 0.5399 + 0.75 * 0.1876)]
)
def test_buckling_lies_between_a_strut_and_a_plate(plate_action, rho):
    """At a slenderness of 1, chi of curve c is 0.5399, and Annex B's phi is 1.051."""
    check = buckling(3.55, 100, plate_action, factors={"gamma_M1": 1.1})["plate.buckling"]
    assert check.resistance == approx(rho * 355 / 1.1, rel=1e-3)


def test_a_stocky_plate_may_yield_and_a_slender_one_may_not():
    assert buckling(5, 360, 4.0)["plate.buckling"].utilisation < 1
    assert buckling(3, 360, 4.0)["plate.buckling"].utilisation > 1
    assert buckling(14, 360, 1.0)["plate.buckling"].utilisation > 1


def test_a_mode_that_was_not_found_blocks_the_pass():
    assert buckling(math.nan, 0, 0).verdict == "undecided"


@pytest.mark.parametrize(("warping", "section_class"), [(35, "1 or 2"), (36, "3")])
def test_warping_compresses_an_outstand_from_a_tenth_of_the_yield_stress(warping, section_class):
    check = record(rig("HEA 300"), SectionStresses(warping), N=100)
    assert check.values["class"] == section_class


def test_a_creased_wall_loses_the_strip_that_a_flat_one_of_its_width_loses():
    corners = [(-150, -150), (0, -180), (150, -150), (150, 150), (-150, 150), (-150, -150)]
    section = {"walls": walls(*corners, t=4)}
    gross = record(rig(section), N=500).values["A"]

    def lost(width):
        slenderness = width / 4 / (28.4 * EPSILON * 2)
        return 4 * width * (1 - (slenderness - 0.22) / slenderness**2)

    expected = 3 * lost(296) + lost(2 * math.hypot(150, 30) - 4)
    assert gross - record(rig(section), N=-500).values["A"] == approx(expected, rel=0.01)


def test_a_large_opening_has_the_walls_beside_it_watched_too():
    opening = {"wall": "web", "height": 300, "size": (120, 400)}
    (group,) = slender_plates(rig("HEB 240", column={"openings": [opening]}).assembly)
    assert group.watched == group.plates and len(group.plates) == 3


def test_strain_is_recorded_in_per_cent():
    joint = rig("HEB 240")
    forces = replace(joint.forces(), plates=(PlateStrain("base plate", 0.02, 0.04, 240),))
    check = Found(joint.checker.run(forces))["plate.strain"]
    assert (check.demand, check.resistance) == approx((2, 5))
