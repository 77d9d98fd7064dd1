import csv
import dataclasses
import io
import json
import logging
import sys

import meshio
import pytest

import cbfem
from cbfem.errors import InputError

NAMES = ["<script>alert(1)</script>", "=1+1", "[bold]x[/bold]", ":smile:"]


def test_a_passing_joint_exits_with_0_and_starts_with_its_verdict(run):
    ran = run("check", "base.toml")
    assert (ran.status, ran.err) == (0, "")
    assert ran.out.startswith("PASS: utilisation ")
    assert "\x1b" not in ran.out


def test_a_failing_joint_exits_with_1_and_gives_the_load_factor(run):
    ran = run("check", "base.toml", "--set", "loads.My=1000")
    assert ran.status == 1
    assert ran.out.startswith("FAIL")
    assert "load factor 0." in ran.out.splitlines()[0]


def test_an_undecided_joint_exits_with_3(run, monkeypatch):
    monkeypatch.setattr("cbfem.analysis.records.BALANCE", -1.0)
    ran = run("check", "base.toml")
    assert ran.status == 3
    assert ran.out.startswith("UNDECIDED")


def test_json_is_the_librarys_result_and_stands_alone(run):
    settings = ["--set", "plate.thickness=25", "--set", "column.section=HEA 240"]
    ran = run("check", "base.toml", "--json", "--csv", "cases.csv", *settings)
    joint = cbfem.read("base.toml", {"plate.thickness": 25, "column.section": "HEA 240"})
    assert json.loads(ran.out) == cbfem.check(joint, margin="governing").to_dict()
    assert ran.err == "Wrote cases.csv\n"


def test_reactions_are_read_with_their_flags(run, folder):
    (folder / "r.csv").write_text(
        "Joint;OutputCase;F1;F2;F3;M1;M2;M3\n1;A;0;0;100,5;0;0;0\n2;A;0;0;7,5;0;0;0\n"
    )
    flags = ["--from", "sap2000", "--web-along", "X", "--support", "1"]
    flags += ["--decimal", ",", "--units", "kN,m"]
    ran = run("check", "base.toml", "--json", "--loads", "r.csv", *flags)
    assert [case["load"]["N"] for case in json.loads(ran.out)["cases"]] == [-100.5]


def test_choosing_cases_from_standard_input_says_what_is_left_out(run, monkeypatch):
    table = b"name,N,My\na,-100,0\nb,-100,900\nc,-50,5\n"
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(table)))
    ran = run("check", "base.toml", "--json", "--loads", "-", "--case", "C", "--case", "a")
    result = json.loads(ran.out)
    assert [case["name"] for case in result["cases"]] == ["a", "c"]
    assert "--case leaves out 1 of 3 load cases." in result["warnings"]


def test_names_stay_text_in_the_terminal_and_in_csv(run, folder):
    (folder / "t.csv").write_text("name,N\n" + "".join(f"{name},-100\n" for name in NAMES))
    title = r'name="[red]a\u001b[2Jb\u202e"'
    ran = run("check", "base.toml", "--loads", "t.csv", "--csv", "c.csv", "--set", title)
    assert all(name in ran.out for name in NAMES)
    assert "[red]a" in ran.out
    assert not {"\x1b", "\u202e"} & set(ran.out)
    rows = csv.DictReader((folder / "c.csv").read_text().splitlines())
    assert [row["name"] for row in rows] == [NAMES[0], "'=1+1", *NAMES[2:]]


def test_each_case_gets_a_vtu_file_inside_the_folder(run, folder):
    (folder / "t.csv").write_text("name,N\n../up,-100\nUP,-200\n")
    ran = run("check", "base.toml", "--json", "--loads", "t.csv", "--vtu", "fields")
    assert sorted(path.name for path in (folder / "fields").iterdir()) == ["UP-2.vtu", "up.vtu"]
    mesh, result = meshio.read(folder / "fields" / "UP-2.vtu"), json.loads(ran.out)
    assert len(mesh.cells_dict["quad"]) == result["mesh"]["elements"]
    highest = max(plate["von_mises"] for plate in result["cases"][1]["plates"])
    assert mesh.cell_data["von_mises"][0].max() == pytest.approx(highest)


def test_the_result_and_other_files_survive_a_file_that_cannot_be_written(run, folder, monkeypatch):
    def full_disk(result, path):
        raise InputError(f"{path}: cannot be written (No space left on device).")

    monkeypatch.setattr("cbfem.cli.outputs.write_cases_csv", full_disk)
    ran = run("check", "base.toml", "--csv", "c.csv", "--vtu", "fields")
    assert ran.status == 2
    assert ran.out.startswith("PASS")
    assert "c.csv: cannot be written" in ran.err
    assert (folder / "fields" / "wind.vtu").exists()


def test_the_report_holds_the_joint_file(run, folder):
    ran = run("check", "base.toml", "--report", "r.html")
    assert (ran.status, ran.err) == (0, "Wrote r.html\n")
    assert "head_diameter = 60" in (folder / "r.html").read_text(encoding="utf-8")


def test_the_librarys_notes_go_to_standard_error(run, monkeypatch):
    check = cbfem.check

    def noisy_check(*arguments, **options):
        logging.getLogger("cbfem").info("One moment.")
        return dataclasses.replace(check(*arguments, **options), name="noted")

    monkeypatch.setattr("cbfem.study.dispatch.check", noisy_check)
    ran = run("check", "base.toml", "--json")
    assert (json.loads(ran.out)["name"], ran.err) == ("noted", "One moment.\n")


@pytest.mark.parametrize(("flags", "given"), [((), True), (("--margin", "none"), False)])
def test_the_factor_to_resistance_is_the_last_column(run, folder, flags, given):
    ran = run("check", "base.toml", "--csv", "c.csv", *flags)
    heading, row = csv.reader((folder / "c.csv").read_text().splitlines())
    assert (heading[-1], bool(row[-1])) == ("resistance_factor", given)
    assert ("Factor to resistance" in ran.out.splitlines()[0]) == given
