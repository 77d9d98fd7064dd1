"""Projects and designs, as their user meets them."""

import csv
import json

import pytest

TABLE = """Joint,OutputCase,F1,F2,F3,M1,M2,M3
Text,Text,KN,KN,KN,KN-m,KN-m,KN-m
1,a,0,0,200,20,0,0
1,b,0,0,300,5,0,0
2,a,0,0,400,10,0,0
3,a,0,0,200,20,0,0
"""
PROJECT = """# my hall
type = "project"
title = {project = "Hall", date = 2026-12-21}
reactions = {table = "reactions.csv", from = "sap2000"}
[[bases]]
joint = "base.toml"
supports = "1-2"
web_along = "Y"
"""
TURNED = '[[bases]]\njoint = "base.toml"\nsupports = 3\nweb_along = "X"\n'
QUICK = ("--json", "--jobs", "1", "--set", "mesh.size=80")


@pytest.fixture
def project(run, folder):
    def check(text=PROJECT + TURNED, table=TABLE, *flags, command=("check", "--margin", "none")):
        (folder / "hall.toml").write_text(text)
        (folder / "reactions.csv").write_text(table)
        ran = run(*command, "hall.toml", *QUICK, *flags)
        result = json.loads(ran.out)
        rows = {row["name"]: row for base in result["bases"] for row in base["supports"]}
        return ran.status, result, rows

    return check


def test_each_support_has_the_figures_of_its_own_command(project, run):
    status, result, rows = project()
    assert (status, result["status"], result["unassigned"]) == (0, "pass", [])
    for name, axis in (("1", "Y"), ("3", "X")):
        table = ("--loads", "reactions.csv", "--from", "sap2000", "--web-along", axis)
        ran = run("check", "base.toml", *table, "--support", name, *QUICK, "--margin", "none")
        assert rows[name]["utilisation"] == pytest.approx(json.loads(ran.out)["utilisation"])
    assert rows["1"]["utilisation"] != rows["3"]["utilisation"]


def test_a_support_that_no_base_takes_is_named_and_undecided(project, folder, run):
    status, result, _ = project(PROJECT, TABLE, "--csv", "schedule.csv")
    assert (status, result["status"], result["unassigned"]) == (3, "undecided", ["3"])
    schedule = csv.DictReader((folder / "schedule.csv").read_text().splitlines())
    assert [row["status"] for row in schedule] == ["pass", "pass", "undecided"]
    first_line = run("check", "hall.toml", *QUICK[1:], "--margin", "none").out.split("\n")[0]
    assert first_line.startswith("UNDECIDED")
    assert "No base takes 3" in first_line


def test_a_bad_row_or_base_costs_only_its_own_result(project):
    text = PROJECT.replace("1-2", "1-2, 8") + TURNED.replace("base.toml", "lost.toml")
    status, result, rows = project(text, TABLE.replace("300", "3oo"))
    statuses = {name: row["status"] for name, row in rows.items()}
    assert (status, statuses) == (3, dict.fromkeys("183", "undecided") | {"2": "pass"})
    assert (rows["1"]["cases"], "row 4" in rows["1"]["errors"][0]) == (1, True)
    assert "lost.toml" in result["bases"][1]["error"]


def test_one_supports_factored_load_does_not_prove_another(project, run):
    """Judge: the support checked alone, which is undecided under loads in service only."""
    table = "Node,Case,N,service\n1,a,-200,no\n1,b,-150,yes\n2,b,-150,yes\n"
    text = PROJECT.replace(', from = "sap2000"', "").replace('web_along = "Y"', "")
    status, _, rows = project(text, table)
    assert (status, rows["1"]["status"], rows["2"]["status"]) == (3, "pass", "undecided")
    loads = ("base.toml", "--loads", "reactions.csv", *QUICK)
    for flags in ((), ("--support", "2"), ("--case", "1/a", "--case", "2/b")):
        assert run("check", *loads, *flags, "--margin", "none").status == 3
    assert "every load of support 2 is one in service" in run("design", *loads).err


def test_the_files_of_a_designed_project_pass(project, run, folder):
    (folder / "out").mkdir()
    flags = ("--vary", "plate.thickness=25,30", "--out", "out/best.toml")
    status, result, _ = project(PROJECT + TURNED, TABLE, *flags, command=("design",))
    assert (status, result["bases"][1]["design"]["settings"]) == (0, {"plate.thickness": 25})
    assert (folder / "out/best.toml").read_text().startswith("# my hall")
    assert "thickness = 25" in (folder / "out/best-base.toml").read_text()
    assert run("check", "out/best.toml", "--margin", "none").status == 0


def test_no_design_writes_no_file_and_names_a_key(run, folder):
    flags = ("--vary", "plate.thickness=25", "--target", "0.1", "--out", "best.toml")
    ran = run("design", "base.toml", *QUICK[1:], *flags)
    assert (ran.status, ran.out[:5], (folder / "best.toml").exists()) == (1, "NONE:", False)
    assert "What to change" in ran.out


def test_only_check_and_design_take_a_project(run, folder):
    (folder / "hall.toml").write_text(PROJECT)
    assert "only check and design" in run("stiffness", "hall.toml").err
    assert "Leave out --loads" in run("check", "hall.toml", "--support", "1").err


@pytest.mark.parametrize(("kind", "key"), [("project", "bases"), ("splice", "beam")])
def test_each_type_has_a_schema(run, kind, key):
    assert key in json.loads(run("schema", kind).out)["properties"]
