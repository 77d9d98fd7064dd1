"""The public surface. A name or argument listed here is promised to every later release."""

import inspect

import pytest

import cbfem
from tests.joints import example

SHARED = {"joint", "loads", "jobs", "progress"}
PROMISED = {
    "check": SHARED,
    "resistance": SHARED | {"hold"},
    "stiffness": SHARED | {"hold"},
    "compare": SHARED | {"hold"},
    "buckling": SHARED | {"modes"},
    "interaction": SHARED | {"plane", "axial_force", "points", "component_method"},
    "read": {"path", "settings"},
    "read_loads": {"path", "program", "web_along", "supports", "sheet", "decimal", "units"},
    "sweep": SHARED
    | {"vary", "variants", "samples", "seed", "analysis", "hold", "out", "scheduler"},
    "view": {"joint_or_result", "show", "case", "screenshot"},
    "write_plot": {"result", "path"},
    "write_report": {"result", "path", "joint_text"},
    "new": {"name"},
    "read_project": {"path", "settings"},
    "write_dxf": {"joint", "path"},
    "find_design": SHARED | {"vary", "target", "scheduler"},
}


@pytest.mark.parametrize("name", PROMISED)
def test_a_function_keeps_its_arguments(name):
    assert PROMISED[name] <= set(inspect.signature(getattr(cbfem, name)).parameters)


def test_nothing_is_public_without_a_promise():
    assert set(cbfem.__all__) == {*PROMISED, "InputError", "Joint", "Load", "__version__"}


def test_the_library_prints_nothing_and_reports_progress(capfd):
    calls = []
    cbfem.check(example("pinned"), progress=lambda done, total: calls.append((done, total)))
    assert capfd.readouterr() == ("", "")
    assert (calls[0], calls[-1]) == ((0, 2), (2, 2))


@pytest.mark.parametrize(
    ("arguments", "cure"),
    [
        ({"joint": "base.toml"}, "cbfem.read"),
        ({"loads": "loads.csv"}, "cbfem.read_loads"),
        ({"loads": []}, "none"),
        ({"loads": [{"Nx": 5}]}, "Nx"),
        ({"jobs": 0}, "at least 1"),
    ],
)
def test_a_wrong_argument_names_its_cure(arguments, cure):
    with pytest.raises(cbfem.InputError, match=cure):
        cbfem.check(**{"joint": example("pinned")} | arguments)
