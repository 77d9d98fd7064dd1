"""The safety study: a few of its joints, its bounds, and a planted fault for each question."""

import random
from dataclasses import replace

import numpy as np
import pytest

import cbfem
from cbfem.analysis.loads import to_model
from cbfem.analysis.session import Session
from cbfem.design.code import design_code
from cbfem.joints import assemble
from cbfem.results import Check
from tests.joints import lay_out
from validation import safety
from validation.safety import bounds, questions
from validation.safety.findings import Answers, is_safe
from validation.safety.joints import loaded_joint
from validation.safety.shedding import explain
from validation.safety.weaker import Change, draw_changes

BASE = cbfem.Joint(
    column={"section": "HEB 200", "steel": "S235", "weld": "butt"},
    plate={"size": [280, 400], "thickness": 40, "steel": "S235"},
    anchors={
        "size": "M16",
        "grade": "4.6",
        "embedment": 400,
        "head_diameter": 50,
        "grid": {"count": [2, 2], "spacing": [180, 320]},
    },
    concrete={"grade": "C30/37", "size": [3000, 3000], "depth": 900},
    mesh={"size": 50},
    loads=[{"N": 10}],
)
LAWS = design_code("EN").laws(assemble(BASE), service=False)
ANCHOR = 157 * 400 / 2.0
"""A_s f_uk / gamma_Ms of an M16 of class 4.6 in N, by EN 1992-4 Table 4.1."""


def kinds(answers):
    return {finding.kind for finding in answers.findings}


@pytest.fixture
def plant(monkeypatch):
    """Put one check in place of all, with a utilisation given by the joint and N in kN."""
    state = Session.state

    def planted(utilisation):
        def faulty(session, step, load, *rest, **named):
            found = state(session, step, load, *rest, **named)
            used = utilisation(session.joint, load[0] / 1e3)
            checks = (Check("anchor.cone", "all", "", load[0] / 1e3, 1.0, "kN", used),)
            return replace(found, outcome=replace(found.outcome, checks=checks, unchecked=()))

        monkeypatch.setattr(Session, "state", faulty)

    return planted


@pytest.mark.slow
def test_a_quick_subset_finds_nothing(capsys):
    status = safety.main(["--kinds", "plain", "--count", "2", "--refined", "0", "--jobs", "1"])
    table = capsys.readouterr().out
    assert "rigid-plastic bound | 2 | 0 |" in table
    assert status == 0, table


def test_a_seed_gives_the_same_joint_and_its_file(capsys, tmp_path):
    safety.main(["--show", "5"])
    (tmp_path / "joint.toml").write_text(capsys.readouterr().out)
    assert cbfem.read(tmp_path / "joint.toml") == loaded_joint(5) != loaded_joint(6)


def test_a_sound_joint_gives_no_finding():
    answers = questions.examine(BASE, seed=0)
    assert answers.findings == []
    assert answers.ratios["bound"] == pytest.approx(1, abs=0.1)


def test_an_omission_that_helps_is_found(plant):
    plant(lambda joint, force: force / (50 if joint.anchors[0].head_diameter else 100))
    (finding,) = questions.examine(BASE, seed=0).findings
    assert finding.kind == "weaker passes"
    assert "anchors[1].head_diameter=none" in finding.text


def test_a_fail_that_turns_back_into_a_pass_is_found(plant):
    plant(lambda joint, force: 0.5 if 51.5 < force < 60 else force / 50)
    answers = Answers(resistance=5.0)
    questions._ask_ray(Session(BASE), random.Random(0), answers)
    assert kinds(answers) == {"ray"}


def test_a_resistance_that_falls_with_the_mesh_or_the_length_is_found(plant, monkeypatch):
    def session(joint, even_rows=False):
        return Session(joint.replace({"name": "whole" if even_rows else "stub"}))

    monkeypatch.setattr(questions, "Session", session)
    plant(lambda joint, force: force / (48 if joint.mesh.size < 50 else 49.5))
    assert kinds(questions.examine_refined(BASE, resistance=5.0)) == {"mesh"}
    plant(lambda joint, force: force / (48.7 if joint.name == "whole" else 49))
    assert kinds(questions.examine_refined(BASE, resistance=5.0)) == {"long column"}


def test_a_resistance_above_the_bound_is_found(plant):
    plant(lambda joint, force: force / (1.03 * 4 * ANCHOR / 1e3))
    assert "bound" in kinds(questions.examine(BASE, seed=0))


def test_shedding_counts_only_where_the_forces_show_it():
    (case,), session = cbfem.check(BASE).cases, Session(BASE)

    def with_cone(demand, resistance):
        cone = Check("anchor.cone", "all", "", demand, resistance, "kN", demand / resistance)
        return replace(case, checks=(cone,))

    def kind(key, value, passing):
        return explain(Change(key, value), with_cone(105, 100), passing, session)[0]

    assert kind("plate.thickness", 30, with_cone(95, 100)) == "load shedding"
    assert kind("plate.thickness", 30, with_cone(105, 110)) == "weaker passes"
    # An anchor under 2.5 kN is far from its yield, whatever its grade.
    assert kind("anchors[1].grade", "4.6", with_cone(95, 100)) == "weaker passes"
    assert kind("anchors[1].head_diameter", None, replace(case, checks=())) == "weaker passes"


def test_a_smaller_hole_and_a_lower_class_are_real_gains():
    (case,), session = cbfem.check(BASE).cases, Session(BASE)

    def kind(key, check_id, before, after):
        failing = Check(check_id, "part", "", 105, 100, "kN", 1.05, values=before)
        passing = Check(check_id, "part", "", 105, 110, "kN", 0.95, values=after)
        cases = (replace(case, checks=(check,)) for check in (failing, passing))
        return explain(Change(key, "lesser"), *cases, session)[0]

    assert kind("bolts.size", "plate.net_section", {}, {}) == "meets a rule"
    assert kind("plate.thickness", "plate.net_section", {}, {}) == "weaker passes"
    elastic, plastic = {"class": "3"}, {"class": "1 or 2"}
    assert kind("column.steel", "column.section", elastic, plastic) == "meets a rule"
    assert kind("column.steel", "column.section", elastic, elastic) == "weaker passes"


def test_each_change_alters_the_joint():
    changes = draw_changes(BASE, "anchor.cone", random.Random(0))
    assert len({BASE.replace({each.key: each.value}).to_toml() for each in changes}) == 4


def test_the_rigid_plate_gives_the_closed_form():
    """Two anchors at their resistance, and a rectangular stress block at the far edge."""
    foundation = lay_out(BASE)
    contact = 500e3 + 2 * ANCHOR
    depth = contact / (280 * LAWS.foundation.beds[0].strength)
    moment = contact * (400 - depth) / 2 + 2 * ANCHOR * 160
    assert depth > 40  # so that the other two anchors lie within the block
    load = np.array([-500e3, 0, 0, 0, moment, 0])
    assert bounds.rigid_plate(foundation, LAWS, load) == pytest.approx(1, rel=0.01)
    uplift = to_model(cbfem.Load(N=1))
    assert bounds.rigid_plate(foundation, LAWS, uplift) == pytest.approx(4 * ANCHOR / 1e3)


def test_the_section_and_the_shear_paths_give_the_closed_forms():
    """HEB 200 has A = 78.1 cm² and W_pl,y = 642.5 cm³. Hardening to 5 % adds 10.5 MPa."""
    foundation = lay_out(BASE)
    for load, expected in ((cbfem.Load(N=-1), 7.81 * 245.5), (cbfem.Load(My=1), 0.6425 * 245.5)):
        assert bounds.member_section(foundation.columns[0], LAWS, to_model(load)) == pytest.approx(
            expected, rel=0.005
        )
    each = 0.6 * 157 * 400 / 1.25
    assert bounds.shear_paths(foundation, to_model(cbfem.Load(Vz=1))) == pytest.approx(
        4 * each / 1e3
    )


@pytest.mark.parametrize(
    ("kind", "count", "safe"),
    [("load shedding", 9, True), ("unsolved", 1, True), ("unsolved", 2, False), ("ray", 1, False)],
)
def test_the_study_fails_on_what_is_not_explained(kind, count, safe):
    answers = Answers()
    answers.asked["unsolved"] = 250
    for _ in range(count):
        answers.note(kind, "")
    assert is_safe([answers]) == safe
