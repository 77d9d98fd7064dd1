"""Members and plates that break at their bolt holes, in whole joints."""

import numpy as np
import pytest
from pytest import approx

import cbfem
from cbfem.design.bolting.connections import bolting
from cbfem.design.bolting.through_force import through_force
from cbfem.joints import assemble
from cbfem.model.forces import MemberForces
from tests.checks.bolted import CODES, IPE_300, M20, covered, finned, flat, pushed, worst


def test_a_chords_own_tension_breaks_it_at_its_holes():
    chord = flat("chord", 120, 10, [0, 0, 0], "x", continuous=True, support=True)
    hanger = flat("hanger", 150, 10, [0, 10, 60], "-z")
    bolts = M20 | {"plate": "chord web", "positions": [[-27, 0], [27, 0]]}
    assembly = assemble(cbfem.Joint(type="custom", members=[hanger, chord], bolts=[bolts]))
    stub = MemberForces(assembly.members[1], np.array([100e3, 0, 0, 0, 0, 0]), 0.0)
    through = through_force(bolting(assembly).plates[assembly.members[1].plates[0]])
    ((axial, moment),) = through.forces([stub], np.zeros((2, 2)))
    assert (axial, moment, through.weakened.area) == approx((100e3, 0, 10 * (120 - 2 * 22)))


@pytest.mark.parametrize("top", [{}, {"top": 130}])
def test_a_columns_flange_breaks_at_its_holes_whether_or_not_it_runs_on(top):
    """Judge: M z / I on the flange of the HEB 200, against its area less two holes of 30 mm."""
    places = [[y, z] for y in (-55, 55) for z in (-355, 355)]
    joint = cbfem.Joint(
        type="end-plate",
        beam={"section": "IPE 600", "steel": "S355", "weld": 9},
        column={"section": "HEB 200", "steel": "S355"} | top,
        plate={"size": [240, 820], "thickness": 30, "steel": "S355"},
        bolts=[{"size": "M27", "grade": "10.9", "positions": places}],
        mesh={"size": 80},
    )
    case = cbfem.check(joint, [{"My": -40}]).cases[0]
    check = worst(case, "plate.net_section", "column flange +z")
    assert check.demand == approx(40e3 * 92.5 / 5696e4 * 200 * 15, rel=3e-3)
    assert check.values["A_net"] == approx(15 * (200 - 2 * 30))


@pytest.mark.parametrize(("code", "allowance", "stress"), CODES)
def test_a_columns_flange_breaks_at_its_holes_in_its_own_plane(code, allowance, stress):
    """Judge: half of Mz on the plastic modulus of the HEB 200's flange, less two holes."""
    places = [[y, z] for y in (-60, 60) for z in (-140, 140)]
    joint = cbfem.Joint(
        type="end-plate",
        code=code,
        beam={"section": "IPE 200", "steel": "S235", "weld": 6},
        column={"section": "HEB 200", "steel": "S235"},
        plate={"size": [200, 360], "thickness": 15, "steel": "S235"},
        bolts=[M20 | {"hole": 22, "positions": places}],
        mesh={"size": 80},
    )
    case = cbfem.check(joint, [{"members": {"column": {"Mz": 30}}}]).cases[0]
    modulus = 15 * (200**2 / 4 - 2 * (22 + allowance) * 60)
    check = worst(case, "plate.net_section", "column flange +z")
    assert check.utilisation == approx(15e6 / (modulus * stress), rel=5e-3)


@pytest.mark.parametrize(("code", "allowance", "stress"), CODES)
def test_a_member_breaks_at_its_holes_under_the_members_that_it_carries(code, allowance, stress):
    """Judge: statics. All the ties' force passes the first holes on its way to the weld."""
    column = {"name": "column", "section": "HEB 200", "steel": "S235", "start": [-100, 0, 0]}
    members = [
        flat("stub", 130, 10, [0, 0, 0], "x", weld="butt"),
        column | {"direction": "z", "continuous": True, "support": True},
        flat("left", 130, 10, [60, 10, 0], "x"),
        flat("right", 130, 10, [60, -10, 0], "x"),
    ]
    bolts = M20 | {"plate": "stub web", "hole": 22, "positions": [[-30, 110], [30, 110]]}
    joint = cbfem.Joint(type="custom", code=code, members=members, bolts=[bolts], mesh={"size": 80})
    case = cbfem.check(joint, [{"members": {"left": {"N": 20}, "right": {"N": 20}}}]).cases[0]
    area = 10 * (130 - 2 * (22 + allowance))
    check = worst(case, "plate.net_section", "stub web")
    assert check.utilisation == approx(40e3 / (area * stress), rel=3e-3)


def test_a_tab_beyond_the_holes_does_not_spare_the_net_section():
    """Judge: the same fin plate without the tab, through which no force can leave."""
    joint = finned(IPE_300, [80, 150, 220])
    y = 7.1 / 2 + 10
    corners = [[100, y, -20], [100, y + 40, -20], [100, y + 40, 20], [100, y, 20]]
    tab = {"name": "tab", "corners": corners, "thickness": 6, "steel": "S235", "weld": 3}
    with_tab = joint.replace({"plates": [*joint.plates, tab]})
    bare, tabbed = (
        worst(pushed(each, "fin", (100, 0, 0)), "plate.net_section", "fin")
        for each in (joint, with_tab)
    )
    assert tabbed.utilisation == approx(bare.utilisation)


@pytest.mark.parametrize("code", ["EN", "AISC"])
def test_bolts_that_bear_take_no_shear_from_welds(code):
    """Judge: EN 1993-1-8 2.4(3) and AISC 360 J1.8. The welds carry it all."""
    welds = [
        {"part": c, "to": m, "size": 4} for c in ("cover", "other cover") for m in ("bar", "held")
    ]
    joint = covered(rows=1).replace({"code": code, "welds": welds, "mesh.size": 40})
    joint = joint.replace({"plates[2].size": [100, 210], "plates[1].size": [100, 210]})
    case = cbfem.check(joint, [{"N": 200}]).cases[0]
    assert worst(case, "weld.stress").utilisation > 0.3
    assert (check := worst(case, "bolt.shear")) is None or check.demand < 0.01


@pytest.mark.parametrize(("code", "allowance", "stress"), CODES)
def test_a_plate_that_is_welded_on_both_sides_of_its_holes_breaks_at_them(code, allowance, stress):
    """Judge: statics. All the tie's load passes the holes of the idle hanger."""
    column = {"name": "column", "section": "HEB 200", "steel": "S235", "start": [-100, 0, 0]}
    corners = [[0, 0, -65], [300, 0, -65], [300, 0, 65], [0, 0, 65]]
    joint = cbfem.Joint(
        type="custom",
        code=code,
        members=[
            flat("tie", 130, 10, [300, 0, 0], "x"),
            column | {"direction": "z", "continuous": True, "support": True},
            flat("hanger", 130, 10, [150, 10, 70], "-z"),
        ],
        plates=[{"name": "link", "corners": corners, "thickness": 10, "steel": "S235"}],
        welds=[{"part": "link", "to": each, "size": "butt"} for each in ("column", "tie")],
        bolts=[M20 | {"plate": "hanger web", "hole": 22, "positions": [[0, 40], [0, 100]]}],
        mesh={"size": 80},
    )
    cases = cbfem.check(joint, [{"N": 40}, {"My": 1}]).cases
    pulled, bent = (worst(case, "plate.net_section", "link").utilisation for case in cases)
    hole = 22 + allowance
    assert pulled == approx(40e3 / (10 * (130 - 2 * hole) * stress), rel=5e-3)
    assert bent == approx(1e6 / (10 * (130**2 / 4 - 2 * hole * 30) * stress), rel=5e-3)


@pytest.mark.parametrize(("code", "allowance", "stress"), CODES)
def test_a_chord_breaks_at_its_holes_under_loads_that_cancel_beyond_them(code, allowance, stress):
    """Judge: statics. The ties pull on each other through the chord, whose stubs carry nothing."""
    pairs = [("left", -1), ("right", 1)]
    ties = [
        flat(f"{name} {face}", 100, 8, [way * 100, face * 9, 0], [way, 0, 0], weld=4)
        for name, way in pairs
        for face in (-1, 1)
    ]
    chord = flat("chord", 130, 10, [0, 0, 0], "x", continuous=True, support=True)
    members = [*ties, chord, flat("hanger", 100, 10, [0, 10, 70], "-z")]
    bolts = M20 | {"plate": "hanger web", "hole": 22, "positions": [[0, 40], [0, 100]]}
    joint = cbfem.Joint(type="custom", code=code, members=members, bolts=[bolts], mesh={"size": 80})
    case = cbfem.check(joint, [{"members": {tie["name"]: {"N": 20} for tie in ties}}]).cases[0]
    area = 10 * (130 - 2 * (22 + allowance))
    check = worst(case, "plate.net_section", "chord")
    assert check.utilisation == approx(40e3 / (area * stress), rel=5e-3)
