"""Welded and bolted parts under AISC 360, on stated forces. Expected values are in kip and in."""

import math
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx

import cbfem
from cbfem.design.code import design_code
from cbfem.joints import assemble
from cbfem.model.forces import Forces, MemberForces, TeeForces, WeldStress
from cbfem.quantities import INCH, KSI
from tests.checks.rig import Found
from tests.joints import example
from tests.us.rig import KIP, Rig, demand, strength, value

AISC = design_code("AISC")


def near(expected):
    return approx(expected, rel=3e-3)


def built(**keys):
    return assemble(cbfem.Joint(code="AISC", units="US", **keys))


def flat(width, t, **keys):
    return {"section": {"shape": "flat", "h": width, "t": t}, "steel": "A572-50", **keys}


def pulled(assembly, kips, **more):
    member = assembly.members[0]
    stub = MemberForces(member, np.array([KIP * kips, 0, 0, 0, 0, 0]), member.joint_zone[1])
    forces = replace(Forces(np.zeros(6), members=(stub,)), **more)
    return Found(AISC.checker(assembly, False).run(forces))


def lap(length, leg=0.25):
    overlap = {"length": length, "weld": leg}
    return built(type="lap", beam=flat(4, 0.5), beam_2=flat(8, 0.375), overlap=overlap)


def test_a_welded_end_lags_in_shear_and_tears_a_block_out():
    found = pulled(lap(6), 30)
    U = (1 - 0.25 / 6) * 108 / (108 + 16)
    assert strength(found["plate.net_section"]) == near(0.75 * 65 * U * 2)
    block = found["plate.block_tearing"]
    assert (demand(block), block.values["U_bs"]) == (approx(30), 1.0)
    assert strength(block) == near(
        0.75 * (0.6 * 50 * value(block, "A_gv") + 65 * value(block, "A_nt"))
    )
    assert "plate.net_section" not in pulled(lap(6), -30)


@pytest.mark.parametrize(("use", "is_undecided"), [(0.85, False), (0.9, True)])
def test_a_weld_of_160_legs_may_be_used_to_88_per_cent(use, is_undecided):
    assembly = lap(30, leg=0.1875)
    weld = max(assembly.welds, key=lambda weld: weld.line.length)
    stress = WeldStress(weld.name, weld.plate, weld.hosts[0], weld.throat, 1, 0, 0, 1, 0, use)
    assert ("weld.long_joint" in pulled(assembly, 1, welds=(stress,)).blocking) == is_undecided


def test_a_laps_one_fillet_is_held_to_the_thinner_base_metal():
    assembly = lap(6, leg=0.75)
    weld = assembly.welds[0]
    law = AISC.laws(assembly, False).fillet(weld.plate, weld.hosts[0])
    assert law.strength / law.along / KSI == near(0.45 * 65 * 0.375 / (0.75 / math.sqrt(2)))


def across(column, **keys):
    beam = flat(4, 0.5, rotation=90, weld=0.25)
    assembly = built(type="welded", beam=beam, column={"steel": "A992", **column}, **keys)
    tees = []
    for weld in (each for each in assembly.welds if each.plate.part == "beam"):
        places = weld.points(weld.line.length / 20)
        pulls = np.full(len(places), 10 * KIP / weld.line.length)
        tees.append(TeeForces(weld, places, pulls, 0.0))
    return pulled(assembly, 10, tees=tuple(tees)).get("weld.effective_width")


def test_a_plate_across_a_flange_is_held_to_j10_1_unless_it_is_stiffened():
    check = across({"section": "W8x31"})
    assert (demand(check), strength(check)) == (approx(10), near(0.9 * 6.25 * 50 * 0.435**2))
    assert strength(across({"section": "W8x31", "top": 2})) == approx(strength(check) / 2)
    assert across({"section": "W8x31"}, stiffeners={"thickness": 0.5, "weld": 0.25}) is None


def test_a_plate_across_a_tube_has_its_weld_on_the_effective_width():
    B_e = 4 * (10 * 0.233 / 8) * 0.233 / 0.5
    expected = 31.5 * 2 * 0.25 / math.sqrt(2) * B_e
    assert strength(across({"section": "HSS 8x8x1/4"})) == approx(expected, rel=0.01)


def test_a_bolts_springs_yield_at_the_strengths_of_its_checks():
    rig = Rig("bolt")
    group, found = rig.assembly.bolts[0], rig.bolted(shear=8)
    law = rig.laws.bolt(group, group.bolts[0])
    assert law.tension_resistance == approx(1e3 * found["bolt.tension"].resistance)
    assert law.planes[0].resistance == near(1e3 * found["bolt.shear"].resistance)
    along = int(np.argmax(np.abs(group.frame.axes[1:, 0])))
    for ply in law.plies:
        ends, sides = (
            sorted((each.forwards, each.backwards)) for each in (ply[along], ply[1 - along])
        )
        assert np.array(ends) / KIP == near([0.75 * 20.57, 0.75 * 36.56])
        assert sides[0] / KIP == near(0.75 * 1.2 * (1.5 - 0.40625) * 0.3125 * 65)


def test_bolts_need_a_diameter_to_the_edge_and_two_and_two_thirds_between_them():
    rig = Rig("bolt", overlap__length=1.4, overlap__bolts__positions=[[0, -0.9], [0, 0.9]])
    least = {each.rule.id: each.demand / INCH for each in rig.checker.conditions}
    assert least == approx({"detailing.hole_edge_distance": 0.75, "detailing.hole_spacing": 2})


@pytest.mark.parametrize(
    ("length", "along", "phi"), [(1, "z", 1.0), (1, "y", 0.85), (1.8, "z", 0.7)]
)
def test_slip_in_slots(length, along, phi):
    slot = {"overlap__bolts__hole": {"length": length, "along": along}, "overlap__length": 4}
    found = Rig(
        "bolt", overlap__bolts__preload=True, overlap__bolts__slip_factor=0.5, **slot
    ).bolted(3)
    assert strength(found["bolt.slip"]) == near(phi * 0.5 * 1.13 * 28)


def test_a_slotted_tube_loses_its_slots():
    assembly = assemble(example("braced", {"code": "AISC"}))
    brace = assembly.members[1]
    stub = MemberForces(brace, np.array([1e5, 0, 0, 0, 0, 0]), brace.joint_zone[1])
    forces = Rig("uplift").forces()
    forces = replace(forces, members=(stub,))
    check = Found(AISC.checker(assembly, False).run(forces, anchorage=False))["plate.net_section"]
    gusset = next(plate for plate in assembly.loose_plates if "gusset" in plate.name)
    assert check.values["A_n"] == approx(
        brace.section.area - 2 * brace.section.tw * gusset.thickness
    )
