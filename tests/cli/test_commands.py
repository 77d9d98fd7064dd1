import csv
import json
import re
import tomllib
from pathlib import Path

import pytest
import typer

import cbfem
from cbfem import results, templates
from cbfem.cli.app import build_app
from cbfem.study.design import result as designs
from cbfem.study.project import result as projects
from cbfem.study.result import SweepResult

MANUAL = Path(__file__).parents[2] / "docs" / "commands.md"


@pytest.mark.parametrize(
    ("command", "start", "word"),
    [
        ("resistance --hold N", "Resistance: load factor", "N applied first and held"),
        ("stiffness --set column.length=4000", "Stiffness: S_j,ini", "rigid"),
        ("compare", "CBFEM over the component method", "With every check"),
        ("buckling --modes 1", "Lowest buckling factor", "column"),
        ("interaction --points 8 --component-method", "N-My diagram", "Component method"),
    ],
)
def test_each_analysis_prints_its_finding_within_80_columns(run, monkeypatch, command, start, word):
    monkeypatch.setenv("COLUMNS", "80")
    ran = run(*command.split(), "base.toml", "--jobs", "1")
    assert (ran.status, ran.err) == (0, "")
    assert ran.out.startswith(start)
    assert word in ran.out
    assert max(map(len, ran.out.splitlines()[1:])) <= 80


def test_json_and_a_plot_together(run, folder):
    ran = run("resistance", "base.toml", "--hold", "N", "--json", "--plot", "r.svg")
    assert json.loads(ran.out)["cases"][0]["load"]["N"] == -200
    assert "<svg" in (folder / "r.svg").read_text(encoding="utf-8")


def test_a_load_without_an_answer_exits_with_3(run, folder):
    (folder / "t.csv").write_text("name,N\nnothing,0\n")
    ran = run("resistance", "base.toml", "--loads", "t.csv")
    assert ran.status == 3
    assert ran.out.startswith("UNDECIDED")


def test_a_sweep_writes_its_rows_and_resumes(run, folder):
    command = ["sweep", "base.toml", "--vary", "plate.thickness=20,30", "--out", "s.csv"]
    ran = run(*command, "--jobs", "1")
    assert ran.status == 0
    assert ran.out.startswith("Sweep of check: 2 variants")
    rows = csv.DictReader((folder / "s.csv").read_text().splitlines())
    assert [float(row["plate.thickness"]) for row in rows] == [20, 30]
    assert json.loads(run(*command, "--json").out)["resumed"] == 2


def test_a_sweep_takes_a_table_of_loads(run, folder):
    (folder / "t.csv").write_text("name,N,My\nsnow,-300,0\nwind,-100,30\n")
    command = ["sweep", "base.toml", "--vary", "plate.thickness=20,30", "--loads", "t.csv"]
    rows = json.loads(run(*command, "--jobs", "1", "--json").out)["rows"]
    assert [(row["case"], row["N"]) for row in rows] == [("snow", -300), ("wind", -100)] * 2
    assert "overwrite an input" in run(*command, "--out", "t.csv").err


def test_check_plots_its_utilisations(run, folder):
    assert run("check", "base.toml", "--plot", "bars.png").status == 0
    assert (folder / "bars.png").read_bytes().startswith(b"\x89PNG")


def test_a_sweep_with_a_bad_variant_exits_with_3(run):
    ran = run("sweep", "base.toml", "--vary", "plate.thickness=20,-1", "--jobs", "1")
    assert ran.status == 3
    assert "1 pass, 1 error" in ran.out


def test_view_passes_its_flags_on(run, monkeypatch):
    calls = []
    monkeypatch.setattr("cbfem.report.view", lambda joint, **options: calls.append(options))
    assert run("view", "base.toml", "--case", "wind", "--screenshot", "s.png").status == 0
    assert calls == [{"show": "stress", "case": "wind", "screenshot": "s.png"}]


def test_new_prints_a_joint_file_and_lists_the_others(run):
    assert cbfem.Joint(**tomllib.loads(run("new").out)).loads
    assert run("new", "ribbed").out == templates.text("ribbed")
    listed = run("new", "--list").out
    assert all(name in listed for name in templates.names())


@pytest.mark.parametrize(
    ("arguments", "present", "absent"),
    [
        ("", "sections", "HEB"),
        ("sections", "HEB", "HEB 240"),
        ("sections heb", "HEB 240", "IPE"),
        ("steel 355", "S355", "S235"),
        ("bolts", "10.9", "C30"),
        ("bolts m20", "245", "M24"),
        ("concrete", "C30/37", "M20"),
    ],
)
def test_list(run, arguments, present, absent):
    ran = run("list", *arguments.split())
    assert present in ran.out
    assert absent not in ran.out


def test_schema_version_and_no_command(run):
    assert "plate" in json.loads(run("schema").out)["properties"]
    assert run("--version").out == f"cbfem {cbfem.__version__}\n"
    bare = run()
    assert bare.status == 2
    assert "Commands" in bare.err


def test_the_manual_names_every_command_flag_and_json_key():
    pages = [MANUAL.with_stem(name) for name in ("commands", "design", "projects", "sweeps")]
    manual = "".join(page.read_text(encoding="utf-8") for page in pages)
    commands = typer.main.get_command(build_app()).commands
    flags = {flag for one in commands.values() for option in one.params for flag in option.opts}
    assert {flag for flag in flags if flag.startswith("--")} <= set(re.findall(r"--[\w-]+", manual))
    assert all(f"cbfem {name}" in manual for name in commands)
    records = [one for home in (results, designs, projects) for one in vars(home).values()]
    records = [SweepResult, *(one for one in records if isinstance(one, type))]
    keys = {
        name.removesuffix("_")
        for record in records
        for name, field in getattr(record, "__dataclass_fields__", {}).items()
        if field.metadata.get("json", True)
    }
    assert keys <= set(re.findall(r"`(\w+)`", manual))
