"""The headline gives the margin in load, which the utilisation does not, and all that limits it."""

from dataclasses import replace
from pathlib import Path
from types import SimpleNamespace

import pytest

import cbfem
from cbfem.analysis.margin import reconciled
from cbfem.design.eurocode.checker import Checker
from cbfem.files.load_table import LoadTable
from cbfem.report.terminal import render
from cbfem.results import Unchecked
from tests.joints import example, scaled

JOINTS = Path(__file__).parent / "margin"
ENVELOPE = "The loads are rows of an envelope."


def first_line(result):
    return render(result).partition("\n")[0]


@pytest.fixture(scope="module")
def joint():
    loads = [{"name": "sway", "N": -100, "My": 30}, {"name": "gravity", "N": -300}]
    return example("heb240-biaxial", {"mesh.size": 50, "loads": loads})


@pytest.fixture(scope="module")
def checked(joint):
    return cbfem.check(joint)


@pytest.fixture
def lacking_a_head(monkeypatch):
    """Whatever the clauses ask for, the concrete modes then lack data."""
    run = Checker.run

    def with_a_gap(self, forces, anchorage=True, *rest, **named):
        outcome = run(self, forces, anchorage, *rest, **named)
        gap = Unchecked("anchor.pull_out", "give anchors.head_diameter", blocks_pass=True)
        return replace(outcome, unchecked=(*outcome.unchecked, *[gap] * anchorage))

    monkeypatch.setattr(Checker, "run", with_a_gap)


def test_a_yielded_weld_has_more_margin_than_its_utilisation_shows():
    weld = cbfem.read(JOINTS / "utilisation-weld.toml", {"mesh.size": 22})
    result = cbfem.check(weld, margin="governing")
    (case,) = result.cases
    assert (case.status, case.governing) == ("pass", "weld.stress")
    assert case.utilisation > 0.9 > 0.8 > 1 / case.resistance_factor
    assert f"Factor to resistance {case.resistance_factor:.4f}"[:-2] in first_line(result)
    either_side = [scaled(case.load, share * case.resistance_factor) for share in (0.99, 1.01)]
    assert [each.status for each in cbfem.check(weld, either_side).cases] == ["pass", "fail"]


def test_a_squashed_column_has_the_margin_of_its_squash_load():
    """A f_y = 106.0 cm² × 235 MPa. Hardening up to 5 % strain adds at most 5 %."""
    squash = cbfem.read(JOINTS / "utilisation-squash.toml")
    (case,) = cbfem.check(squash, margin="governing").cases
    assert case.status == "pass"
    assert 0.995 <= case.resistance_factor * 2441 / 2491 <= 1.05


def test_only_the_cases_asked_for_get_a_factor(joint, checked):
    assert [case.to_dict()["resistance_factor"] for case in checked.cases] == [None, None]
    assert "resistance" not in first_line(checked)

    every = cbfem.check(joint, margin="all")
    expected = [case.load_factor for case in cbfem.resistance(joint).cases]
    assert [case.resistance_factor for case in every.cases] == pytest.approx(expected)
    assert "Least factor to resistance" in first_line(every)

    one = cbfem.check(joint, margin="governing")
    assert [case.resistance_factor for case in one.cases] == [pytest.approx(expected[0]), None]
    assert 'in load case "sway"; another case may have less' in first_line(one)
    with pytest.raises(cbfem.InputError, match="'governing', 'all', 'none'"):
        cbfem.check(joint, margin="worst")


@pytest.mark.parametrize(
    ("status", "searched", "verdict", "given", "warned"),
    [
        ("pass", 0.9985, "pass", 1.0, False),
        ("fail", 1.001, "fail", 0.999, False),
        ("fail", 0.5, "fail", 0.5, False),
        ("pass", 0.9, "undecided", 0.9, True),
        ("fail", 1.2, "fail", None, True),
        ("pass", None, "pass", None, True),
    ],
)
def test_verdict_and_factor_never_contradict(checked, status, searched, verdict, given, warned):
    state = SimpleNamespace(lacks_data=False)
    limit = SimpleNamespace(
        found=searched is not None, factor=searched or 0.3, governing="anchor.cone", state=state
    )
    case = reconciled(replace(checked.cases[0], status=status, warnings=()), limit)
    assert (case.status, case.resistance_factor, bool(case.warnings)) == (verdict, given, warned)


def test_a_margin_that_cannot_be_found_is_said(joint):
    result = cbfem.check(joint, [{"name": "nil"}], margin="governing")
    assert "No factor to resistance was found." in first_line(result)
    assert "nil: no factor to resistance is given, since there is no load." in result.warnings


@pytest.mark.usefixtures("lacking_a_head")
def test_missing_data_are_named_with_their_key(joint, tmp_path):
    result = cbfem.check(joint, joint.loads[:1], margin="governing")
    assert (result.status, result.cases[0].resistance_factor) == ("undecided", None)
    cbfem.write_report(result, tmp_path / "report.html")
    for text in (first_line(result), (tmp_path / "report.html").read_text(encoding="utf-8")):
        assert "Still to settle: anchor pull-out (give anchors.head_diameter)." in text
        assert "reach equilibrium" not in text


@pytest.mark.usefixtures("lacking_a_head")
@pytest.mark.parametrize("name", ["resistance", "stiffness", "compare", "interaction"])
def test_a_resistance_that_lacks_data_is_an_upper_bound(joint, name):
    options = {"points": 8} if name == "interaction" else {}
    result = getattr(cbfem, name)(joint, joint.loads[:1], jobs=1, **options)
    answers = result.points if name == "interaction" else result.cases
    assert {answer.status for answer in answers} == {"undecided"}
    assert first_line(result).startswith("UNDECIDED")
    assert "give anchors.head_diameter" in first_line(result)
    assert "at least" not in render(result)
    assert "at most" in render(result) or name == "interaction"


def test_loads_that_prove_nothing_can_fail_but_not_pass(joint):
    loads = (joint.loads[0], cbfem.Load(name="storm", My=900))
    table = LoadTable(loads, cautions=(ENVELOPE,), provable=False)
    assert [case.status for case in cbfem.check(joint, table).cases] == ["undecided", "fail"]

    table = replace(table, loads=loads[:1])
    result = cbfem.check(joint, table)
    swept = cbfem.sweep(joint, {"plate.thickness": [30]}, loads=table, jobs=1)
    assert (result.status, swept.rows[0]["status"]) == ("undecided", "undecided")
    assert "equilibrium" not in first_line(result)
    assert ENVELOPE in swept.rows[0]["warnings"]
    for each in (result, swept, cbfem.resistance(joint, table)):
        assert ENVELOPE in first_line(each)
        assert (each.to_dict()["cautions"], each.to_dict()["provable"]) == ([ENVELOPE], False)
