import os
import subprocess
import sys
from pathlib import Path
from types import SimpleNamespace

import pytest

from cbfem.cli import main

ROOT = Path(__file__).parents[2]

JOINT = """
name = "plain base"
[column]
section = "HEB 240"
steel = "S235"
weld = "butt"
[plate]
size = [330, 440]
thickness = 20
steel = "S235"
[[anchors]]
size = "M20"
grade = "8.8"
embedment = 400
head_diameter = 60
positions = [[100, 170], [-100, 170], [100, -170], [-100, -170]]
[concrete]
grade = "C20/25"
size = [1600, 1600]
depth = 800
[mesh]
size = 50
[[loads]]
name = "wind"
N = -200
My = 40
"""


@pytest.fixture(autouse=True)
def folder(tmp_path, monkeypatch):
    """The working folder, which holds base.toml."""
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("CBFEM_DEBUG", raising=False)
    monkeypatch.setenv("COLUMNS", "100")
    (tmp_path / "base.toml").write_text(JOINT)
    return tmp_path


@pytest.fixture
def run(capsys):
    """Run a command in this process."""

    def command(*arguments):
        status = main(arguments)
        out, err = capsys.readouterr()
        lines = (line for line in err.splitlines(keepends=True) if not line.startswith("Compiling"))
        return SimpleNamespace(status=status, out=out, err="".join(lines))

    return command


@pytest.fixture
def python():
    """Run Python in a process of its own."""

    def process(*arguments, stdout=subprocess.PIPE, **variables):
        environment = os.environ | {"PYTHONPATH": str(ROOT)} | variables
        return subprocess.run(
            [sys.executable, *arguments],
            stdout=stdout,
            stderr=subprocess.PIPE,
            env={name: value for name, value in environment.items() if value is not None},
            timeout=300,
        )

    return process


@pytest.fixture
def no_solving(monkeypatch):
    """Fail the test if a joint is meshed."""
    started = []
    monkeypatch.setattr("cbfem.analysis.session.mesh_assembly", started.append)
    yield
    assert not started
