"""Welds, bolts and contact between parts whose meshes do not match, against closed forms."""

import math

import numpy as np
import pytest
from pytest import approx

import cbfem
from cbfem.analysis.loading import solve_case
from cbfem.analysis.search import find_limit
from cbfem.analysis.session import Session
from cbfem.fem.arrays import rigid_link

E = 210_000
STRONG = {"fy": 1200, "fu": 1200}


def flat(name, h, t, start, direction="x", steel="S235", **keys):
    section = {"shape": "flat", "h": h, "t": t}
    member = {"name": name, "section": section, "steel": steel, "start": start}
    return member | {"direction": direction} | keys


def plate(name, size, thickness, origin, normal="x", steel="S235", **keys):
    given = {"name": name, "size": size, "thickness": thickness, "steel": steel}
    return given | {"origin": origin, "normal": normal} | keys


def solved(load, **tables):
    session = Session(cbfem.Joint(type="custom", **tables))
    return session, solve_case(session, cbfem.Load(**load))


def cruciform(weld, section=None, steel="S235", **mesh):
    """Two members pull on the faces of a thick plate."""
    members = [
        flat("bar", 100, 10, (20, 0, 0), steel=steel, weld=weld),
        flat("held", 100, 10, (-20, 0, 0), "-x", steel, weld="butt", support=True),
    ]
    if section:
        members = [member | {"section": section} for member in members]
    return {"plates": [plate("plate", (170, 170), 40, (0, 0, 0))], "members": members, **mesh}


def lap(covers, **keys):
    """A bar along x in the plane y = 0, and those that lap it."""
    bar = flat("bar", 120, 12, (-140, 0, 0), **keys)
    if covers == 1:
        return {"members": [bar, flat("held", 160, 12, (0, 12, 0), "-x", support=True)]}
    held = flat("held", 120, 12, (-150, 0, 0), "-x", support=True)
    sides = [
        plate(f"cover {y}", (120, 290), 8, (-145, y, 0), "y") for y in (10, -10)
    ]  # fmt: skip
    return {"members": [bar, held], "plates": sides}


def in_line(z_values, x_values, **keys):
    positions = [(z, x) for z in z_values for x in x_values]
    return [{"plate": "cover 10", "size": "M20", "grade": "8.8", "positions": positions} | keys]


def test_a_butt_weld_between_unlike_meshes_passes_the_patch_test():
    # A hole far off makes the plate's mesh irregular; the bars' are regular.
    strip = plate("strip", (100, 600), 10, (-300, 0, 0), "y", weld="butt")
    members = [flat("bar", 100, 10, (0, 0, 0)), flat("held", 100, 10, (-600, 0, 0), "-x")]
    members[1]["support"] = True
    session, state = solved({"N": 100}, plates=[strip], members=members, mesh={"size": 13})
    fields = session.model.fields(state.step.trial)
    centres = fields.mesh.nodes[fields.mesh.quads].mean(axis=1)
    # The stubs' ends are held against contraction, which disturbs the stress there.
    at_weld = np.abs(centres[:, 0]) < 30
    assert fields.von_mises[at_weld] == approx(100, rel=0.02)


def test_no_connector_resists_a_rigid_motion():
    skew = flat("tube", 1, 1, (0, 5, 10), (3, 1, 1), weld=4, cut_by=["plate"])
    tables = cruciform(5)
    tables["members"][0] = skew | {"section": "CHS 60.3x5"}
    session = Session(cbfem.Joint(type="custom", **tables))
    model, motion = session.model, np.array([1.0, -2.0, 3.0, 0.02, 0.01, -0.03])
    displacement = np.zeros(model.structure.size)
    nodal = (rigid_link(model.steelwork.whole.nodes) @ motion).ravel()
    displacement[: len(nodal)] = nodal
    for fillets in model.fillets:
        assert np.abs(fillets.springs.respond(displacement, None).state.deformation).max() < 1e-9


def test_the_support_takes_all_six_components_across_welds_and_bolts():
    load = {"N": 40, "Vy": 0.3, "Vz": 5, "Mx": 0.05, "My": 1, "Mz": 0.04}
    _, welded = solved(load, **cruciform(5))
    _, bolted = solved(load, **lap(2), bolts=in_line([-30, 30], [-110, -45, 45, 110]))
    assert max(welded.imbalance, bolted.imbalance) < 1e-4
    assert min(welded.step.factor, bolted.step.factor) == 1


@pytest.mark.parametrize(
    ("section", "length"), [(None, 200), ("CHS 88.9x8", math.pi * 88.9)], ids=["pair", "tube"]
)
def test_fillets_are_pulled_off_at_their_transverse_resistance(section, length):
    """EN 1993-1-8 4.5.3.2: a L f_u / (sqrt(2) beta_w gamma_M2), in the plate's S235."""
    joint = cbfem.Joint(type="custom", **cruciform(3, section, STRONG))
    session = Session(joint)
    limit = find_limit(session, session.history(cbfem.Load(N=1), None))
    assert limit.governing == "weld.stress"
    assert limit.factor == approx(3 * length * 360 / math.sqrt(2) / 1e3, rel=0.03)


def test_bolts_in_double_shear_share_a_pull_evenly():
    _, state = solved({"N": 120}, **lap(2), bolts=in_line([0], [-110, -45, 45, 110]))
    for forces in state.forces.bolts:
        assert np.linalg.norm(forces.shear, axis=1) == approx(30e3, rel=0.03)
        assert forces.bearing.sum(axis=0) == approx(0, abs=10)


def test_bolts_share_a_moment_by_their_radii():
    """The elastic distribution of EN 1993-1-8 3.12: M r / sum r² on four bolts in a square."""
    _, state = solved({"My": 2}, **lap(2), bolts=in_line([-30, 30], [-105, -45, 45, 105]))
    for forces in state.forces.bolts:
        in_bar = np.linalg.norm(forces.bearing[1])
        assert in_bar == approx(2e6 / (4 * math.hypot(30, 30)), rel=0.03)


def test_plates_in_contact_pass_compression_and_leave_the_bolts_slack():
    tables = cruciform(5)
    tables["plates"] = [
        plate(name, (170, 100), 20, (x, 0, 0)) for name, x in (("a", 10), ("b", -10))
    ]
    bolts = [{"plate": "a", "size": "M16", "grade": "8.8", "positions": [(-50, 0), (50, 0)]}]
    session, state = solved({"N": -100}, **tables, bolts=bolts)
    assert state.step.trial.state(session.model.contact).force.sum() == approx(100e3, rel=0.02)
    assert max(forces.tension for forces in state.forces.bolts) < 1e3


def test_the_axial_stiffness_of_thick_plates_is_that_of_their_bolts():
    tables = cruciform("butt", steel=STRONG)
    for member, x in zip(tables["members"], (60, -60), strict=True):
        member["start"] = (x, 0, 0)
    tables["plates"] = [
        plate(name, (120, 100), 60, (x, 0, 0)) for name, x in (("a", 30), ("b", -30))
    ]
    bolts = [{"plate": "a", "size": "M12", "grade": "8.8", "positions": [(-30, 0), (30, 0)]}]
    joint = cbfem.Joint(type="custom", **tables, bolts=bolts, mesh={"size": 15})
    case = cbfem.stiffness(joint, [cbfem.Load(N=10)]).cases[0]
    length = 120 + 2 * 2.5 + (0.63 * 12 + 10.8) / 2
    assert case.axial == approx(2 * E * 84.3 / length / 1e3, rel=0.06)
    assert case.curve.force[-1] == approx(2 * 0.9 * 800 * 84.3 / 1.25 / 1e3, rel=0.01)


def weld_lengths(**tables):
    model = Session(cbfem.Joint(type="custom", **tables)).model
    forces = model.forces(model.structure.unloaded, np.zeros(6 * len(model.ends)))
    return {weld.name: weld.length for weld in forces.welds}


def test_a_fillet_in_a_narrow_slot_is_not_counted():
    tables = cruciform(4)
    tables["members"].append(flat("twin", 100, 10, (20, 18, 0), weld=4))
    assert weld_lengths(**tables) == approx({"bar web to plate": 100, "twin web to plate": 100})
    warnings = Session(cbfem.Joint(type="custom", **tables)).model.warnings
    assert any("Only 50% of the fillet of twin web to plate" in warning for warning in warnings)


@pytest.mark.parametrize("width", [60, 80])
def test_a_bar_that_hinges_on_one_fillet_is_named(width):
    tables = cruciform(4)
    tables["members"][0] = flat("bar", width, 8, (20, 0, 0))
    welds = [{"part": "bar", "to": "plate", "size": 4, "faces": "front"}]
    with pytest.raises(cbfem.InputError, match="mechanism: bar can move"):
        solved({"N": 1}, **tables, welds=welds)


def test_an_edge_that_is_welded_twice_counts_once():
    welds = [{"part": "bar", "to": "plate", "size": 4, "faces": "front"}]
    assert weld_lengths(**cruciform(4), welds=welds) == approx({"bar web to plate": 100})


def test_a_weld_all_round_leaves_out_the_plates_that_are_bolted():
    tables = lap(2)
    tables["plates"][0]["weld"] = 4
    welded = weld_lengths(**tables, bolts=in_line([0], [45, 110]))
    assert set(welded) == {"cover 10 to held web"}


def test_one_bolt_carries_a_pull_but_no_moment():
    joint = cbfem.Joint(type="custom", **lap(2), bolts=in_line([0], [-80, 80]))
    pulled, bent = cbfem.check(joint, [{"N": 50}, {"N": 50, "My": 0.1}]).cases
    assert pulled.status == "pass"
    assert bent.status != "pass" and "turns about the one bolt" in bent.warnings[0]


def test_plates_in_tension_do_not_buckle():
    tables = cruciform(5)
    tables["plates"] = [plate(name, (300, 90), 8, (x, 0, 0)) for name, x in (("a", 4), ("b", -4))]
    for member, x in zip(tables["members"], (8, -8), strict=True):
        member |= {"start": (x, 0, 0), "section": {"shape": "flat", "h": 90, "t": 8}}
    bolts = [{"plate": "a", "size": "M20", "grade": "8.8", "positions": [(-90, 0), (90, 0)]}]
    _, state = solved({"N": 15}, **tables, bolts=bolts)
    assert all(mode.factor > 25 for mode in state.forces.modes)
