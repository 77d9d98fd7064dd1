import csv
import json

import pytest

import cbfem
from cbfem.analysis.shipping import DEAD_WORKER
from cbfem.component_method import assess
from cbfem.study import run, study

VARY = {"plate.thickness": [20, -1, 25, 30]}


@pytest.fixture(scope="module")
def whole(joint, tmp_path_factory):
    """The result and the file of a run that nothing disturbed."""
    out = tmp_path_factory.mktemp("sweep") / "whole.csv"
    return cbfem.sweep(joint, VARY, out=out, jobs=1), out.read_bytes()


@pytest.fixture
def out(tmp_path):
    return tmp_path / "out.csv"


def test_a_row_is_what_check_and_the_component_method_give(joint, whole):
    variant = joint.replace({"plate.thickness": 25})
    plane, biaxial = rows = [row for row in whole[0].rows if row["variant"] == 3]
    for row, case in zip(rows, cbfem.check(variant).cases, strict=True):
        assert (row["case"], row["status"], row["governing"]) == (case.name, "pass", case.governing)
        assert row["utilisation"] == pytest.approx(case.utilisation, rel=1e-5)
        assert row["unchecked"] == len({mode.id for mode in case.unchecked})
    factor = assess(variant, variant.loads[0]).load_factor
    assert plane["component_utilisation"] == pytest.approx(1 / factor, rel=1e-5)
    assert biaxial["component_utilisation"] is None and "biaxial" in biaxial["component_refusal"]


@pytest.mark.parametrize("analysis", ["resistance", "stiffness"])
def test_the_other_analyses_take_loads_and_hold(joint, analysis):
    loads = [cbfem.Load(N=-300, My=20)]
    result = cbfem.sweep(
        joint, {"plate.thickness": [20]}, analysis=analysis, loads=loads, hold="N", jobs=1
    )
    (row,), (case,) = result.rows, getattr(cbfem, analysis)(joint, loads, hold="N").cases
    assert row[result.quantity] == pytest.approx(getattr(case, result.quantity), rel=1e-5)
    assert row["N"] == -300 and row[f"component_{result.quantity}"] > 0


def test_a_bad_variant_costs_only_its_own_rows(whole):
    result, _ = whole
    assert [row["variant"] for row in result.rows if row["status"] == "error"] == [2, 2]
    assert "plate.thickness = -1" in result.rows[2]["error"]
    assert "2 of 8 rows have no result" in result.warnings[0]


def test_the_file_is_tidy_and_text_stays_text(whole):
    result, content = whole
    rows = list(csv.DictReader(content.decode().splitlines()))
    assert tuple(rows[0]) == result.columns
    assert [row["case"] for row in rows] == ["'=1+1", "two"] * 4
    assert json.loads(json.dumps(result.to_dict(), allow_nan=False))["rows"][0]["case"] == "=1+1"


@pytest.mark.parametrize(("lines", "torn"), [(0, 0), (1, 9), (6, 0), (6, 30), (8, -1)])
def test_a_file_cut_anywhere_resumes_to_the_same_file(joint, whole, out, lines, torn):
    result, content = whole
    kept = content.splitlines(keepends=True)
    out.write_bytes(b"".join(kept[:lines]) + kept[lines][:torn])
    resumed = cbfem.sweep(joint, VARY, out=out, jobs=1)
    assert (out.read_bytes(), resumed.rows) == (content, result.rows)
    assert resumed.resumed == {0: 0, 1: 0, 6: 1, 8: 2}[lines]
    assert [path.name for path in out.parent.iterdir()] == [out.name]


def test_after_ctrl_c_no_finished_variant_is_solved_again(joint, whole, out, monkeypatch):
    solved = []
    analyse = study.analyse

    def watched(analysis, variant, *arguments):
        solved.append(variant.plate.thickness)
        return analyse(analysis, variant, *arguments)

    def interrupt(done, total):
        assert len(out.read_text().splitlines()) == 1 + 2 * done
        if done == 3:
            raise KeyboardInterrupt

    monkeypatch.setattr(study, "analyse", watched)
    with pytest.raises(KeyboardInterrupt):
        cbfem.sweep(joint, VARY, out=out, jobs=1, progress=interrupt)
    cbfem.sweep(joint, VARY, out=out, jobs=1)
    assert solved == [20, 25, 30] and out.read_bytes() == whole[1]


def test_the_variant_of_a_dead_worker_is_run_again(joint, whole, out, monkeypatch):
    out.write_bytes(b"".join(whole[1].splitlines(keepends=True)[:7]))
    with monkeypatch.context() as patch:
        deaths = ((index, DEAD_WORKER) for index in (1, 0))
        patch.setattr(run, "run_tasks", lambda *arguments, **options: deaths)
        assert "worker died" in cbfem.sweep(joint, VARY, out=out).rows[-1]["error"]
    cbfem.sweep(joint, VARY, out=out, jobs=1)
    assert out.read_bytes() == whole[1]


def test_the_number_of_cases_may_vary(joint, out):
    variants = [{"loads": [{"N": -100}]}, {"loads.N": -50}]
    first = cbfem.sweep(joint, variants=variants, out=out, jobs=1)
    again = cbfem.sweep(joint, variants=variants, out=out, jobs=1)
    assert [row["N"] for row in first.rows] == [-100, -50, -50]
    assert (again.rows, again.resumed) == (first.rows, 2)


@pytest.mark.parametrize("change", ["joint", "loads", "variants", "analysis", "version"])
def test_another_study_is_refused_and_the_file_kept(joint, whole, out, monkeypatch, change):
    out.write_bytes(whole[1])
    changes = {
        "joint": {"joint": joint.replace({"concrete.grade": "C30/37"})},
        "loads": {"loads": [cbfem.Load(N=-1), cbfem.Load(N=-2)]},
        "variants": {"vary": {"plate.thickness": [20, -1, 25, 35]}},
        "analysis": {"analysis": "resistance"},
    }
    if change == "version":
        monkeypatch.setattr(study, "__version__", "99")
    with pytest.raises(cbfem.InputError, match="different study"):
        cbfem.sweep(**{"joint": joint, "vary": VARY} | changes.get(change, {}), out=out)
    assert out.read_bytes() == whole[1]


@pytest.mark.parametrize("content", [b"name,N\nULS1,-400\n", b"no line end", b"\xff\x00\n"])
def test_a_foreign_file_is_not_overwritten(joint, out, content):
    out.write_bytes(content)
    with pytest.raises(cbfem.InputError, match="not as a sweep left it"):
        cbfem.sweep(joint, VARY, out=out)
    assert out.read_bytes() == content


def test_a_run_that_never_started_does_not_block_its_file(joint, whole, out):
    with pytest.raises(cbfem.InputError, match="jobs"):
        cbfem.sweep(joint, {"concrete.depth": [900]}, out=out, jobs=0)
    cbfem.sweep(joint, VARY, out=out, jobs=1)
    assert out.read_bytes() == whole[1]


def test_a_second_run_on_the_same_file_is_refused(joint, whole, out):
    def start_another(done, total):
        with pytest.raises(cbfem.InputError, match="another run"):
            cbfem.sweep(joint, VARY, out=out)

    cbfem.sweep(joint, VARY, out=out, jobs=1, progress=start_another)
    assert out.read_bytes() == whole[1]


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ({"vary": {"plate.thicknes": [10]}}, "Did you mean 'thickness'"),
        ({"variants": [{"plate.thickness": 10}, {"grout.thicknes": 5}]}, "not a known key"),
        ({"vary": {"anchors[2].size": ["M20"]}}, "does not exist"),
        ({"vary": VARY, "variants": [{"Plate.Thickness": 10}]}, "varied twice"),
        ({"vary": {"plate.thickness": "10:30"}}, "no step"),
        ({"vary": {"plate.thickness": 10}}, "as a list"),
        ({"vary": {"loads.N": [1]}, "loads": [cbfem.Load(N=1)]}, "--case replaces"),
        ({"vary": VARY, "analysis": "resistence"}, "Did you mean 'resistance'"),
        ({"vary": VARY, "hold": "N"}, "--hold needs"),
        ({"vary": {f"loads.{key}": range(1000) for key in ("N", "My", "Mz", "Vy")}}, "limit"),
        ({}, "Nothing varies"),
    ],
)
def test_a_bad_study_is_refused_before_any_work(joint, out, arguments, message):
    with pytest.raises(cbfem.InputError, match=message):
        cbfem.sweep(joint, out=out, **arguments)
    assert not out.exists()


def test_worker_processes_give_the_same_file(joint, whole, out):
    cbfem.sweep(joint, VARY, out=out, jobs=2)
    assert out.read_bytes() == whole[1]


def test_a_cluster_gives_the_same_file(joint, whole, out):
    distributed = pytest.importorskip("distributed")
    with distributed.LocalCluster(
        n_workers=1,
        threads_per_worker=2,
        processes=False,
        protocol="tcp://",
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    ) as cluster:
        cbfem.sweep(joint, VARY, out=out, scheduler=cluster.scheduler_address)
    assert out.read_bytes() == whole[1]


def test_a_file_from_before_there_was_a_cost_resumes_and_gains_one(joint, tmp_path):
    out, vary = tmp_path / "old.csv", {"plate.thickness": [25]}
    first = cbfem.sweep(joint, vary, out=out, jobs=1)
    place, whole = first.columns.index("cost"), out.read_bytes()
    with out.open(newline="") as stream:
        rows = [row[:place] + row[place + 1 :] for row in csv.reader(stream)]
    with out.open("w", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows(rows)
    assert cbfem.sweep(joint, vary, out=out, jobs=1).resumed == 1
    assert out.read_bytes() == whole
