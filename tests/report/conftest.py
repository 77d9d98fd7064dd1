"""Solved joints, on coarse meshes, that the tests of the report and the plots share."""

from importlib.resources import files

import pytest

import cbfem
from tests.joints import example


@pytest.fixture(scope="session")
def base():
    """Its names are all traps for HTML and for matplotlib."""
    loads = [
        {"name": r"$\x$ 荷重", "N": -300, "My": 50},
        {"name": "</script><script>alert(1)</script>", "N": -400, "My": 400, "Vz": 20},
    ]
    changes = {"name": "<script>alert(1)</script>", "column.weld": 8, "mesh.size": 40}
    changes["title"] = {"project": 'Hall "2" </style>\\', "revision": "B"}
    return example("heb240-biaxial").replace(changes | {"loads": loads})


@pytest.fixture(scope="session")
def checked(base):
    """The first load passes; the second is far beyond the resistance."""
    return cbfem.check(base)


@pytest.fixture(scope="session")
def check_report(checked, tmp_path_factory):
    path = tmp_path_factory.mktemp("report") / "check.html"
    cbfem.write_report(checked, path, joint_text="# as written </pre><b>bold</b>\n")
    return path


@pytest.fixture(scope="session")
def bolted():
    """A steel joint in US units, to the American code."""
    joint = cbfem.read(files("cbfem.templates") / "us-shear-tab.toml")
    return cbfem.check(joint.replace({"mesh.size": "40 mm"}), joint.loads[:1])


@pytest.fixture(scope="session")
def analyses(base):
    load = base.loads[:1]
    found = {
        name: getattr(cbfem, name)(base, load)
        for name in ("resistance", "stiffness", "buckling", "compare")
    }
    found["interaction"] = cbfem.interaction(base, load, points=8, component_method=True, jobs=1)
    return found
