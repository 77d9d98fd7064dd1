"""The meshes of loose plates and members, against the parts' own geometry."""

from dataclasses import replace

import numpy as np
import pytest
import shapely
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components
from scipy.spatial import KDTree

from cbfem.errors import InputError
from cbfem.model.mesh import element_size, expected_elements, mesh_assembly
from meshing.quality import least_sine
from tests.meshing.soundness import edges_of
from tests.model import assemblies
from tests.model.assemblies import finished

JOINTS = {
    "end plate": assemblies.end_plate,
    "sloping end plate with stiffeners": lambda: assemblies.end_plate(slope=0.1, stiffened=True),
    "slotted tube": assemblies.slotted_brace,
    "slotted box": lambda: assemblies.slotted_brace("SHS 100x5"),
    "notched beam": assemblies.fin_plate,
    "ring flanges": assemblies.flange_splice,
    "skew tube on a box": lambda: assemblies.welded_beam("CHS 114.3x5", "SHS 300x10", 0.5),
    "nearly square beam": lambda: assemblies.welded_beam(slope=2e-4),
}


def corners_on(assembly, mesh, plate):
    quads = mesh.quads[mesh.plate_of_quad == assembly.plates.index(plate)]
    return plate.locate(mesh.nodes[quads])[0]


def assert_sound(assembly, mesh):
    for plate in (assembly.plates[index] for index in np.unique(mesh.plate_of_quad)):
        corners = corners_on(assembly, mesh, plate)
        assert least_sine(corners @ [1, 1j]).min() > 0.005, plate.name
        holes = [hole.spine().buffer(hole.diameter / 2) for hole in assembly.holes(plate)]
        net = plate.outline - shapely.union_all(holes) if holes else plate.outline
        cells = shapely.polygons(corners)
        assert shapely.area(cells).sum() == pytest.approx(net.area, rel=0.01), plate.name
        # A crack or a hanging node would add to the free edges.
        edges, uses = edges_of(mesh.quads[mesh.plate_of_quad == assembly.plates.index(plate)])
        ends = plate.locate(mesh.nodes[edges[uses == 1]])[0]
        free = np.linalg.norm(ends[:, 1] - ends[:, 0], axis=1).sum()
        assert free == pytest.approx(net.length, rel=0.01), plate.name
    for member in assembly.members:
        assert_walls_conform(assembly, mesh, member)


def assert_walls_conform(assembly, mesh, member):
    """Each node of a wall that lies on another wall is one of that wall's too."""
    plates = [plate for plate in member.plates if plate in assembly.plates]
    own = {p: np.unique(mesh.quads[mesh.plate_of_quad == assembly.plates.index(p)]) for p in plates}
    nodes = np.unique(np.concatenate(list(own.values())))
    for plate in plates:
        under, levels = plate.locate(mesh.nodes[nodes])
        on_it = (np.abs(levels) < 1e-6) & plate.covers(under, 1e-6)
        assert np.isin(nodes[on_it], own[plate]).all(), plate.name


@pytest.fixture(scope="module", params=JOINTS)
def meshed(request):
    assembly = finished(JOINTS[request.param]())
    return assembly, mesh_assembly(assembly).parts


def test_quads_are_convex_and_cover_each_plate_and_walls_conform(meshed):
    assert_sound(*meshed)


def test_each_part_is_one_piece_that_shares_no_node(meshed):
    assembly, mesh = meshed
    edges, _ = edges_of(mesh.quads)
    links = coo_array((np.ones(len(edges)), tuple(edges.T)), shape=(len(mesh.nodes),) * 2)
    assert connected_components(links, directed=False)[0] == len({p.part for p in assembly.plates})


def test_a_stub_ends_in_a_level_ring_with_six_elements_across_a_wall(meshed):
    assembly, mesh = meshed
    for member in assembly.members:
        for plate in member.plates:
            levels = corners_on(assembly, mesh, plate)[..., 1]
            for end in (member.end, member.start)[: 1 + member.is_continuous]:
                assert np.count_nonzero((np.abs(levels - end) < 1e-6).sum(axis=1) == 2) >= 6


def test_a_weld_has_a_node_at_either_end(meshed):
    assembly, mesh = meshed
    for weld in assembly.welds:
        nodes = KDTree(corners_on(assembly, mesh, weld.plate).reshape(-1, 2))
        ends = np.array(weld.line.coords)[[0, -1]]
        assert nodes.query(ends)[0].max() <= element_size(assembly) / 4


def test_the_estimate_is_within_a_factor_of_two(meshed):
    assembly, mesh = meshed
    assert 0.5 < expected_elements(assembly) / len(mesh.quads) < 2


def test_an_end_plate_is_symmetric_and_has_lines_on_the_toes_of_welds_and_roots():
    assembly = finished(assemblies.end_plate())
    mesh = mesh_assembly(assembly).parts
    assert len(mesh.quads) < 6000
    plates = {plate.name: plate for plate in assembly.plates}
    # IPE 400: web 8.6, with fillets of 6, of whose leg 0.8 counts. HEB 300: web 11, root 27.
    toes = (("end plate", 0, 4.3 + 0.8 * 6 * 2**0.5), ("column flange +z", 150, 32.5))
    for name, middle, toe in toes:
        corners = corners_on(assembly, mesh, plates[name]) - [middle, 0]
        points = corners.reshape(-1, 2)
        assert KDTree(points).query(points * [-1, 1])[0].max() < 1e-6
        across = corners[np.abs(corners[..., 1] - 95).max(axis=1) < 60, :, 0]
        assert not ((across.min(axis=1) < toe - 1e-3) & (across.max(axis=1) > toe + 1e-3)).any()


def test_equal_plates_have_equal_meshes():
    assembly = finished(assemblies.flange_splice())
    mesh = mesh_assembly(assembly).parts
    upper, lower = (corners_on(assembly, mesh, p).reshape(-1, 2) for p in assembly.loose_plates)
    assert len(upper) == len(lower)
    assert np.allclose(upper, lower)


def test_too_fine_a_mesh_is_refused_before_it_is_made():
    assembly = replace(finished(assemblies.end_plate()), mesh_size=0.1)
    with pytest.raises(InputError, match=r"Give a larger mesh\.size"):
        mesh_assembly(assembly)


def random_joint(rng):
    """Raises InputError if its parts clash."""
    kind, pick = rng.integers(4), rng.choice
    if kind == 0:
        rows = (rng.uniform(230, 275), rng.uniform(110, 160), *rng.uniform(-160, 70, 2))
        slope = pick([0, 1e-3, 0.05])
        return assemblies.end_plate(rows, rng.uniform(60, 190), slope, bool(rng.integers(2)))
    if kind == 1:
        section = pick(["CHS 60.3x4", "CHS 139.7x8", "SHS 80x4", "RHS 120x80x8"])
        sizes = rng.uniform((35, 60, 4), (60, 250, 25)).tolist()
        return assemblies.slotted_brace(str(section), *sizes)
    if kind == 2:
        notch = tuple(rng.uniform((5, 6), (200, 60)))
        return assemblies.fin_plate(rng.uniform(-90, 80, 2), rng.uniform(12.5, 60), notch)
    beam = pick(["IPE 300", "HEA 300", "UPN 200", "L 100x10", "CHS 219.1x6", "RHS 200x100x5"])
    slope = pick([0, 1e-3, 0.01, rng.uniform(0, 1.7)])
    return assemblies.welded_beam(str(beam), str(pick(["HEB 300", "SHS 300x10"])), slope)


@pytest.mark.parametrize("seed", range(8))
def test_a_random_joint_has_a_sound_mesh(seed):
    rng, assembly = np.random.default_rng(seed), None
    while assembly is None:
        try:
            assembly = finished(random_joint(rng), float(rng.uniform(8, 25)))
        except InputError:
            continue
    assert_sound(assembly, mesh_assembly(assembly).parts)
