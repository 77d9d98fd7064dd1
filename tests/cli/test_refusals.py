import sys

import pytest


def assert_refused(ran, *words):
    assert (ran.status, ran.out) == (2, "")
    assert ran.err.startswith("Error: ")
    assert ran.err.count("Error: ") == 1
    assert "Traceback" not in ran.err
    assert all(word in ran.err for word in words), ran.err


@pytest.mark.parametrize(
    ("right", "wrong", "word"),
    [
        ("thickness = 20", "thicknes = 20", "'thickness'"),
        ("HEB 240", "HEB 245", "HEB 245"),
        ("thickness = 20", "thickness = -20", "plate.thickness"),
        ("thickness = 20", "thickness = nan", "plate.thickness"),
        ("depth = 800", "depth = inf", "concrete.depth"),
        ("[[100, 170]", "[[200, 170]", "plate"),
        ("[[100, 170]", "[[0, 0]", "web"),
        ("[1600, 1600]", "[300, 1600]", "concrete"),
        ("[plate]", "[plate", "line"),
    ],
)
def test_a_bad_joint_is_named(run, folder, no_solving, right, wrong, word):
    (folder / "bad.toml").write_text((folder / "base.toml").read_text().replace(right, wrong))
    assert_refused(run("check", "bad.toml"), "bad.toml", word)


def test_a_gmsh_that_cannot_load_is_named(run, monkeypatch):
    monkeypatch.setitem(sys.modules, "gmsh", None)
    assert_refused(run("check", "base.toml", "--set", "plate.size=[331, 441]"), "gmsh")


@pytest.mark.parametrize(
    ("command", "word"),
    [
        ("check", "JOINT"),
        ("chek base.toml", "chek"),
        ("check missing.toml", "missing.toml"),
        ("check base.toml --jsn", "--jsn"),
        ("check base.toml --jobs 0", "--jobs"),
        ("check base.toml --set mesh.size", "KEY=VALUE"),
        ("check base.toml --set loads=none", "base.toml"),
        ("check base.toml --case wnd", "'wind'"),
        ("check base.toml --from sap2000", "--loads"),
        ("buckling base.toml --units kN,m", "--loads"),
        ("check base.toml --loads t.csv --loads t.csv", "twice"),
        ("check base.toml --report r.pdf", ".html"),
        ("check base.toml --report nowhere/r.html", "nowhere"),
        ("check base.toml --loads t.csv --csv ./t.csv", "input"),
        ("check base.toml --vtu base.toml", "folder"),
        ("check base.toml --vtu nowhere/fields", "nowhere"),
        ("resistance base.toml --plot p.gif", ".png"),
        ("resistance base.toml --hold My", "hold"),
        ("interaction base.toml --plane N-Mx", "N-My"),
        ("sweep base.toml --variants t.csv --out t.csv", "input"),
        ("sweep base.toml --vary mesh.size=40 --vary mesh.size=50", "twice"),
        ("view base.toml --show colours", "stress"),
        ("view base.toml --screenshot s.jpg", ".png"),
        ("new ribed", "'ribbed'"),
        ("list stel", "'steel'"),
        ("list steel S999", "S999"),
    ],
)
def test_a_bad_command_is_refused_before_solving(run, folder, no_solving, command, word):
    (folder / "t.csv").write_text("N\n-100\n")
    assert_refused(run(*command.split()), word)
    assert sorted(path.name for path in folder.iterdir()) == ["base.toml", "t.csv"]
    assert (folder / "t.csv").read_text() == "N\n-100\n"


def test_a_message_cannot_steer_the_terminal(run):
    ran = run("check", "\x1b[2J.toml")
    assert_refused(ran, r"\x1b[2J.toml")


def fail_with(monkeypatch, error):
    def solve(*arguments, **options):
        raise error

    monkeypatch.setattr("cbfem.study.dispatch.check_joint", solve)


@pytest.mark.parametrize(
    "error", [ZeroDivisionError("oops"), EOFError(), BrokenPipeError(), SystemExit(0)]
)
def test_an_unexpected_error_is_no_verdict(run, monkeypatch, error):
    fail_with(monkeypatch, error)
    ran = run("check", "base.toml")
    assert (ran.status, ran.out) == (3, "")
    assert "CBFEM_DEBUG" in ran.err
    assert "Traceback" not in ran.err
    monkeypatch.setenv("CBFEM_DEBUG", "1")
    assert "Traceback" in run("check", "base.toml").err


def test_running_out_of_memory_names_the_cure(run, monkeypatch):
    fail_with(monkeypatch, MemoryError())
    ran = run("check", "base.toml")
    assert ran.status == 3
    assert "out of memory" in ran.err


def test_ctrl_c_is_quiet_also_from_compiled_code(run, monkeypatch):
    wrapped = SystemError("returned a result with an exception set")
    wrapped.__cause__ = KeyboardInterrupt()
    for error in (KeyboardInterrupt(), wrapped):
        fail_with(monkeypatch, error)
        ran = run("check", "base.toml")
        assert (ran.status, ran.out, ran.err) == (130, "", "")
