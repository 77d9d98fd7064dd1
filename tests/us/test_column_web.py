"""AISC 360 J10 on stated forces, by its formulas in kip and in."""

import math

import numpy as np
import pytest
from pytest import approx

import cbfem
from cbfem.design.code import design_code
from cbfem.joints import assemble
from cbfem.model.forces import Forces, MemberForces
from cbfem.quantities import INCH
from tests.us.rig import KIP

BEAM = {"shape": "I", "h": 18, "b": 7, "tw": 0.35, "tf": 0.5, "r": 0.4}
COLUMN = {"shape": "I", "h": 24, "b": 8, "tw": 0.4, "tf": 0.5, "r": 0.5}
STEEL = {"fy": 50, "fu": 65}
YIELDING = 50 * 0.4 * (5 * 1.0 + 0.5)
BUCKLING = 0.9 * 24 * 0.4**3 * math.sqrt(29_000 * 50) / 22


def webs(*loads, type="welded", beam=(), column=(), **keys):
    joint = cbfem.Joint(
        type=type,
        code="AISC",
        units="US",
        beam={"section": BEAM, "steel": STEEL, "weld": "butt", **dict(beam)},
        column={"section": COLUMN, "steel": STEEL, **dict(column)},
        **keys,
    )
    return on_webs(joint, *loads)


def on_webs(joint, *loads):
    """(demand, strength, clause) by part, where each beam applies its (N, My) in kip and in."""
    assembly = assemble(joint)
    beams = [member for member in assembly.members if member.name.startswith("beam")]
    stubs = tuple(
        MemberForces(member, KIP * np.array([N, 0, 0, 0, INCH * My, 0]), member.joint_zone[1])
        for member, (N, My) in zip(beams, loads, strict=True)
    )
    outcome = design_code("AISC").checker(assembly, False).run(Forces(np.zeros(6), members=stubs))
    return {
        c.part.removeprefix("column web at "): (
            1e3 * c.demand / KIP,
            1e3 * c.resistance / KIP,
            c.clause.removeprefix("AISC 360 "),
        )
        for c in outcome.checks
        if c.id == "member.web"
    }


def test_the_flanges_share_the_axial_force_and_carry_the_moment_as_a_couple():
    found = webs((20, 17.5 * 60))
    assert found["beam, in tension"] == approx((70, YIELDING, "J10.2"))
    assert found["beam, in compression"] == approx((50, YIELDING, "J10.2"))


def test_a_web_that_two_beams_pinch_buckles_under_the_lesser_force():
    both = {"both_sides": True}
    found = webs((0, 17.5 * 60), (0, 17.5 * 50), beam=both)
    assert found["beam, in compression"] == approx((50, BUCKLING, "J10.5"))
    swayed = webs((0, 17.5 * 60), (0, -17.5 * 60), beam=both)
    assert {clause for *_, clause in swayed.values()} == {"J10.2"}


@pytest.mark.parametrize(
    ("top", "expected"),
    [(1, (50 * 0.4 * 3.0, "J10.2")), (20, (50 * 0.4 * 3.0, "J10.2")), (30, (YIELDING, "J10.2"))],
)
def test_the_force_spreads_to_one_side_within_a_depth_of_the_end(top, expected):
    found = webs((0, 17.5 * 60), column={"top": top})
    assert found["beam, in tension"][1:] == approx(expected)
    assert found["beam, in compression"][1] == approx(YIELDING if top > 6.25 else 60)


def test_an_end_plate_lengthens_the_bearing_so_that_crippling_governs():
    plate = {"size": [7, 19], "thickness": 1, "steel": STEEL}
    bolts = [{"size": "3/4 in", "grade": "A325", "grid": {"count": [2, 2], "spacing": [4, 12]}}]
    keys = {"type": "end-plate", "plate": plate, "bolts": bolts}
    crippling = 0.6 * 0.4**2 * (1 + 3 * 2.5 / 24 * 0.8**1.5) * math.sqrt(29_000 * 50 * 1.25)
    found = webs((0, 17.5 * 60), column={"section": COLUMN | {"r": 0.8}}, **keys)
    assert found["beam, in compression"] == approx((60, crippling, "J10.3"))
    at_end = webs((0, -17.5 * 60), column={"top": 1}, **keys)
    assert at_end["beam, in compression"] == approx((60, crippling / 2, "J10.3"))


def test_a_haunch_lengthens_the_lever_and_a_stiffener_relieves_its_own_level():
    haunched = webs((0, 27.5 * 60), haunch={"depth": 10, "length": 30})
    assert haunched["beam, in compression"][0] == approx(60, rel=0.01)
    stiffeners = {"thickness": 0.5, "weld": 0.25, "at": "bottom"}
    assert list(webs((0, 17.5 * 60), stiffeners=stiffeners)) == ["beam, in tension"]


def test_a_shear_tab_on_the_web_is_no_stiffener():
    corners = [[-12, 0.2, -7], [-12, 4, -7], [-12, 4, 7], [-12, 0.2, 7]]
    tab = {"name": "tab", "corners": corners, "thickness": 0.375, "steel": STEEL, "weld": 0.25}
    assert webs((0, 17.5 * 60), plates=[tab]) == webs((0, 17.5 * 60))


def test_a_flat_across_the_column_is_one_flange():
    flats = {"section": {"shape": "flat", "h": 7, "t": 1}, "rotation": 90, "both_sides": True}
    found = webs((-60, 0), (-60, 0), beam=flats)
    assert found["beam, in compression"] == approx((60, BUCKLING, "J10.5"))


def test_bolted_flange_plates_load_the_web_as_welded_flanges_do():
    column = {"name": "column", "section": COLUMN, "steel": STEEL, "start": [-12, 0, 0]}
    plates = [
        {"name": name, "corners": [[0, -3, z], [9, -3, z], [9, 3, z], [0, 3, z]]}
        | {"thickness": 0.5, "steel": STEEL, "weld": "butt"}
        for name, z in (("top", 9.25), ("bottom", -9.25))
    ]
    grid = {"count": [2, 2], "spacing": [3.5, 3], "centre": [0, 4]}
    bolts = {"size": "3/4 in", "grade": "A325", "grid": grid}
    joint = cbfem.Joint(
        type="custom",
        code="AISC",
        units="US",
        members=[
            {"name": "beam", "section": BEAM, "steel": STEEL, "start": [0.5, 0, 0]},
            column | {"direction": "z", "continuous": True, "support": True},
        ],
        plates=plates,
        bolts=[bolts | {"plate": f"beam flange {side}"} for side in ("+z", "-z")],
    )
    assert on_webs(joint, (0, 18.5 * 60))["beam, in tension"] == approx((60, YIELDING, "J10.2"))
