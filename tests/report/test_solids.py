import numpy as np
import pytest

from cbfem.joints import assemble
from cbfem.model.fields import ShellMesh
from cbfem.report.shapes import assembly_shapes
from cbfem.report.solids.camera import Camera, deformation_scale
from cbfem.report.solids.coarse import CoarseMesh
from cbfem.report.solids.raster import Raster
from cbfem.report.solids.solid import joined, plates
from cbfem.report.solids.welds import all_welds, fillets
from tests.joints import example

RED, BLUE = (1.0, 0.0, 0.0), (0.0, 0.0, 1.0)


def sheet(count, place, thickness=10.0):
    """`count` by `count` quads; `place` maps the unit square to x, y, z."""
    u, v = np.mgrid[: count + 1, : count + 1].reshape(2, -1) / count
    first = (np.arange(count)[:, None] * (count + 1) + np.arange(count)).ravel()
    quads = first[:, None] + [0, count + 1, count + 2, 1]
    nodes = np.column_stack(np.broadcast_arrays(*place(u, v)))
    return ShellMesh(nodes, quads, np.full(len(quads), thickness), 0 * first, ("plate",))


def flat(count, level=0.0, size=100.0):
    return sheet(count, lambda u, v: (level, size * u, size * v))


def solid_of(mesh):
    return plates(mesh, np.zeros_like(mesh.nodes))


def volume(solid):
    """By the divergence theorem, so only right for a closed surface that faces outwards."""
    corners = solid.points[solid.faces]
    return (np.linalg.det(corners[:, [0, 1, 2]]) + np.linalg.det(corners[:, [0, 2, 3]])).sum() / 6


def test_a_plate_has_its_true_volume_whichever_way_its_elements_run():
    mesh = flat(4, level=7.0)
    mesh.quads[::3] = mesh.quads[::3, ::-1]
    assert volume(solid_of(mesh)) == pytest.approx(100 * 100 * 10)


def test_a_quarter_tube_has_its_true_volume():
    mesh = sheet(
        24, lambda u, v: (50 * u, 100 * np.cos(np.pi * v / 2), 100 * np.sin(np.pi * v / 2))
    )
    assert volume(solid_of(mesh)) == pytest.approx(np.pi / 2 * 100 * 10 * 50, rel=2e-3)


@pytest.mark.parametrize(("elevation", "blue_share"), [(90, 0.25), (-90, 0.0)])
def test_the_nearer_plate_hides_the_farther(elevation, blue_share):
    large, small = solid_of(flat(3)), solid_of(flat(2, level=50.0, size=50.0))
    tones = np.repeat([0, 1], [len(large.points), len(small.points)])
    raster = Raster(joined([large, small]), Camera(-90, elevation), 200, 200)
    image = raster.paint(tones, np.array([RED, BLUE]))
    red, blue = (np.sum(image[..., one] > image[..., 1]) for one in (0, 2))
    assert red + blue == pytest.approx((0.94 * 200) ** 2, rel=0.015)
    assert blue / (red + blue) == pytest.approx(blue_share, abs=0.01)


def test_colours_run_smoothly_across_one_element():
    solid = solid_of(flat(1))
    greys = np.linspace(0, 1, 101)[:, None].repeat(3, axis=1)
    image = Raster(solid, Camera(-90, 90), 200, 200).paint(solid.points[:, 1], greys)
    row = image[100, 10:190, 0]
    assert row / row[-1] == pytest.approx(np.arange(4, 184) / 183, abs=0.012)


@pytest.mark.parametrize("name", ["irregular", "own-parts", "fin-plate-notched"])
def test_an_unmeshed_plate_is_closed_and_has_its_true_volume(name):
    assembly = assemble(example(name))
    shapes = {shape.name: shape.solid for shape in assembly_shapes(assembly)}
    own = [plate for plate in assembly.plates if plate.wall is None]
    assert own
    for plate in own:
        expected = plate.outline.area * plate.thickness
        assert volume(shapes[plate.name]) == pytest.approx(expected, rel=2e-3)


def test_a_fillet_stands_in_the_corner_with_legs_of_root_two_throats():
    assembly = assemble(example("ribbed"))
    weld = next(each for each in all_welds(assembly) if each.name.startswith("rib 1 to column"))
    leg = 6 * np.sqrt(2)
    # HEA 300 is 290 deep, and the rib 14 thick.
    for fillet in fillets(weld):
        corners = np.abs(fillet[0, :, 1:])
        assert corners == pytest.approx(np.array([(7, 145), (7, 145 + leg), (7 + leg, 145)]))


def test_seen_from_above_y_runs_right_and_z_up():
    assert Camera(-90, 90).axes() == pytest.approx(np.array([[0, 1, 0], [0, 0, 1], [1, 0, 0]]))


def test_a_mesh_of_200000_elements_is_thinned_and_keeps_its_peak():
    mesh = flat(450)
    coarse = CoarseMesh(mesh, 20_000)
    assert 5_000 < len(coarse.mesh.quads) <= 20_000
    assert volume(solid_of(coarse.mesh)) == pytest.approx(100 * 100 * 10, rel=0.02)
    for hot in (0, 12_345, 101_010, len(mesh.quads) - 1):
        assert coarse.at_elements(1.0 * (np.arange(len(mesh.quads)) == hot)).max() == 1


@pytest.mark.parametrize(("largest", "scale"), [(0, 1), (0.02, 200), (1, 5), (40, 1)])
def test_the_deformation_scale_is_round_and_never_shrinks(largest, scale):
    assert deformation_scale(flat(1), np.array([[largest, 0.0, 0.0]])) == scale
