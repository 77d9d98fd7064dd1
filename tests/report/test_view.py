import sys

import numpy as np
import pytest
from matplotlib.image import imread

import cbfem
from cbfem.report import opengl
from cbfem.report.figures.colours import FASTENER, PLATE
from cbfem.report.scene import chosen_case, compose
from cbfem.report.units import Units


@pytest.fixture
def pyvista():
    return pytest.importorskip("pyvista")


def coloured_share(path):
    """Of the picture above its legend."""
    image = imread(path)[..., :3]
    return np.mean(np.ptp(image[: int(0.85 * len(image))], axis=2) > 0.3)


def test_without_pyvista_it_says_what_to_install(checked, monkeypatch):
    monkeypatch.setitem(sys.modules, "pyvista", None)
    for call in (lambda: cbfem.view(checked), checked.to_pyvista):
        with pytest.raises(cbfem.InputError, match="`view` extra"):
            call()


@pytest.fixture
def no_display(monkeypatch):
    for name in ("DISPLAY", "WAYLAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)


@pytest.mark.skipif(sys.platform != "linux", reason="other systems always have a display")
def test_without_a_display_it_points_to_the_screenshot(pyvista, no_display, base):
    with pytest.raises(cbfem.InputError, match="--screenshot"):
        cbfem.view(base)


def test_a_screenshot_needs_no_display(pyvista, no_display, checked, tmp_path, capfd):
    cbfem.view(checked, screenshot=tmp_path / "stress.png")
    assert coloured_share(tmp_path / "stress.png") > 0.1
    assert capfd.readouterr() == ("", "")


def test_a_screenshot_needs_no_opengl(pyvista, checked, tmp_path, monkeypatch):
    monkeypatch.setattr(opengl, "can_draw", lambda: False)
    monkeypatch.setattr(pyvista, "Plotter", None)
    cbfem.view(checked, show="displacement", case=1, screenshot=tmp_path / "moved.png")
    assert coloured_share(tmp_path / "moved.png") > 0.1


def test_the_geometry_has_true_thickness_anchors_and_block(base):
    scene = compose(base, None, None)
    points = scene.steel.solid.points
    plate = points[(scene.steel.tones == PLATE)]
    assert np.unique(plate[:, 0].round(6)).tolist() == [0, 20]
    assert points[:, 0].min() < -30 - 400
    assert np.ptp(scene.block.solid.points, axis=0).tolist() == [800, 1600, 1600]


def test_a_steel_joint_has_its_bolts_and_no_concrete(bolted):
    scene = compose(bolted, "stress", None)
    assert scene.block is None
    assert FASTENER in scene.steel.tones
    largest = max(plate.von_mises for plate in bolted.cases[0].plates)
    assert f"largest {Units('US').value(largest, 'MPa'):.4g}" in scene.scale.title
    with pytest.raises(cbfem.InputError, match="no concrete"):
        compose(bolted, "pressure", None)


def test_a_case_is_chosen_by_name_or_number_or_as_the_worst(checked):
    first, second = checked.cases
    assert chosen_case(checked, None) is second
    assert chosen_case(checked, first.name) is chosen_case(checked, "1") is first
    for unknown in (0, 3, "wind"):
        with pytest.raises(cbfem.InputError, match="no load case"):
            chosen_case(checked, unknown)
    with pytest.raises(cbfem.InputError, match="Give one of"):
        compose(checked, "colour", None)


def test_the_pyvista_mesh_has_the_results_figures(pyvista, checked):
    mesh, case = checked.to_pyvista(1), checked.cases[0]
    assert (mesh.n_cells, mesh.n_points) == (checked.mesh.elements, checked.mesh.nodes)
    assert mesh["von_mises"].max() == pytest.approx(max(plate.von_mises for plate in case.plates))
    plate = mesh.extract_cells(mesh["plate"] == 0).integrate_data()
    assert plate["contact_pressure"][0] / 1e3 == pytest.approx(case.concrete.force, rel=0.02)
