"""A foundation's mesh under the welds and bolts of other parts, and their clashes with it."""

from pathlib import Path

import numpy as np
import pytest
import shapely

import cbfem
from cbfem.errors import InputError
from cbfem.joints import assemble
from cbfem.model.mesh import element_size, mesh_assembly

EXAMPLES = Path(__file__).parents[2] / "examples"


def example(name, **settings):
    return assemble(cbfem.read(EXAMPLES / f"{name}.toml", settings))


def with_plate(bolts=(), **keys):
    """On a HEB 240 and a plate of 20 mm, with anchors at [100, 170] and its images."""
    plate = {"name": "extra", "thickness": 10, "steel": "S235", **keys}
    groups = [{"size": "M16", "grade": "8.8", "plate": "extra", "positions": bolts}] * bool(bolts)
    return example("heb240-biaxial", plates=[plate], bolts=groups)


def cells_of(assembly, mesh, plate):
    quads = mesh.quads[mesh.wall_of_quad + 1 == assembly.plates.index(plate)]
    return shapely.polygons(plate.locate(mesh.nodes[quads])[0])


@pytest.mark.parametrize("name", ["braced", "tilted"])
def test_the_base_plate_has_a_line_of_nodes_under_each_weld(name):
    assembly = example(name)
    plate = assembly.foundation.plate
    cells = cells_of(assembly, mesh_assembly(assembly).foundation, plate)
    edges = shapely.multilinestrings(shapely.boundary(cells))
    welds = [weld for weld in assembly.welds if plate in weld.hosts]
    assert welds
    for weld in welds:
        feet = shapely.points(plate.locate(weld.points(7.0))[0])
        assert shapely.distance(feet, edges).max() < 0.01


def test_a_column_has_small_elements_where_the_weld_of_a_gusset_ends():
    assembly = example("braced")
    weld = next(weld for weld in assembly.welds if weld.hosts[0].part == "column")
    host, points = weld.hosts[0], weld.points(50.0)
    cells = cells_of(assembly, mesh_assembly(assembly).foundation, host)
    top = shapely.Point(host.locate(points[np.argmax(points[:, 0])])[0])
    assert shapely.area(cells[shapely.dwithin(cells, top, 0.1)]).max() < element_size(assembly) ** 2


@pytest.mark.parametrize(
    ("keys", "bolts"),
    [
        ({"origin": [200, 0, 125], "normal": "z", "size": [200, 100]}, [[-60, 0], [60, 0]]),
        ({"origin": [25, 0, 175], "size": [130, 70]}, [[-35, 0], [35, 0]]),
    ],
)
def test_bolts_have_holes_in_a_column_and_in_the_base_plate(keys, bolts):
    assembly = with_plate(bolts, **keys)
    mesh = mesh_assembly(assembly).foundation
    (host,) = (plate for plate in assembly.foundation.plates if assembly.holes(plate))
    steel = shapely.union_all(cells_of(assembly, mesh, host))
    for hole in assembly.holes(host):
        assert steel.distance(hole.spine()) == pytest.approx(hole.diameter / 2, rel=0.03)
    assert len(mesh.hole_edges) == len(assembly.foundation.anchors)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"origin": [10, 0, 225], "normal": "z", "size": [80, 60]}, "20 mm below the base plate"),
        ({"origin": [50, 100, 190], "normal": "z", "size": [80, 60]}, "anchor 1 .* too near extra"),
        (
            {"origin": [50, 100, 195], "normal": "z", "size": [80, 60], "weld": 5},
            "anchor 1 .* on the weld",
        ),
    ],
)
def test_a_plate_in_the_grout_or_on_a_washer_is_refused(keys, message):
    with pytest.raises(InputError, match=message):
        with_plate(**keys)
