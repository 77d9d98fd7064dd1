"""What earlier releases wrote: the keys stay, and a sweep's file still opens."""

import csv
import json
import shutil
from pathlib import Path

import pytest

import cbfem
from cbfem.files.result_files import write_cases_csv

STORED = Path(__file__).parent / "0.1.0"
VARY = {"plate.thickness": "20,25"}
OPTIONS = {
    "check": {},
    "resistance": {},
    "stiffness": {},
    "compare": {},
    "buckling": {"modes": 1},
    "interaction": {"points": 8},
    "sweep": {"vary": VARY},
}
LATER = Path(__file__).parent / "0.3.0"
LATER_RUNS = {
    "lap": lambda: cbfem.check(cbfem.read(LATER / "lap.toml")),
    "project-design": lambda: cbfem.find_design(
        cbfem.read_project(LATER / "project.toml"), vary=VARY
    ),
}


@pytest.fixture(scope="module")
def joint():
    return cbfem.read(STORED / "base.toml")


def keys(value, path=""):
    """Each key's path with the kind of its value. `values` holds a formula's own symbols."""
    if isinstance(value, dict):
        for key, item in value.items():
            yield from keys({} if key == "values" else item, f"{path}.{key}")
    elif isinstance(value, list):
        for item in value:
            yield from keys(item, f"{path}[]")
    kinds = {int: "number", float: "number"}
    yield path, kinds.get(type(value), type(value).__name__)


def rows(path):
    return list(csv.DictReader(path.read_text(encoding="utf-8").splitlines()))


@pytest.mark.parametrize("name", OPTIONS)
def test_the_json_keeps_every_key(joint, name):
    then = json.loads((STORED / f"{name}.json").read_text())
    now = getattr(cbfem, name)(joint, jobs=1, **OPTIONS[name]).to_dict()
    assert set(keys(then)) - set(keys(now)) == set()
    assert now["format"] == then["format"]


@pytest.mark.parametrize("name", LATER_RUNS)
def test_steel_joints_designs_and_projects_keep_every_key(name):
    then = json.loads((LATER / f"{name}.json").read_text())
    assert set(keys(then)) - set(keys(LATER_RUNS[name]().to_dict())) == set()


def test_the_table_of_cases_keeps_its_columns_in_order(joint, tmp_path):
    write_cases_csv(cbfem.check(joint), tmp_path / "check.csv")
    then, now = (list(rows(folder / "check.csv")[0]) for folder in (STORED, tmp_path))
    assert [column for column in now if column in then] == then


def test_an_old_sweep_is_computed_again_and_kept(joint, tmp_path):
    out = Path(shutil.copy(STORED / "sweep.csv", tmp_path))
    earlier = tmp_path / "sweep.cbfem-0.1.0.csv"
    earlier.write_text("kept before")
    result = cbfem.sweep(joint, VARY, out=out, jobs=1)

    kept = tmp_path / "sweep.cbfem-0.1.0-2.csv"
    assert kept.read_bytes() == (STORED / "sweep.csv").read_bytes()
    assert earlier.read_text() == "kept before"
    assert any(kept.name in warning for warning in result.warnings)
    assert (result.resumed, len(rows(out))) == (0, 2)
    assert not {row["study"] for row in rows(out)} & {row["study"] for row in rows(kept)}

    assert cbfem.sweep(joint, VARY, out=out, jobs=1).resumed == 2
    assert set(tmp_path.iterdir()) == {out, earlier, kept}


def test_an_old_sweep_of_other_keys_is_refused_and_left_alone(joint, tmp_path):
    out = Path(shutil.copy(STORED / "sweep.csv", tmp_path))
    with pytest.raises(cbfem.InputError, match="different study"):
        cbfem.sweep(joint, {"anchors.size": "M20,M24"}, out=out, jobs=1)
    assert list(tmp_path.iterdir()) == [out]
    assert out.read_bytes() == (STORED / "sweep.csv").read_bytes()
