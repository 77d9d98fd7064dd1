"""A member beyond its stub, as a few rows of long shells.

A short stub resists torsion by bending its flanges, and its stiff end keeps a tube from
distorting. A real member can do neither. So the stub's section runs on, elastic-plastic, to the
member's whole length. Its stresses change slowly there, and each row is longer than the last.
"""

import numpy as np
from scipy.sparse import coo_array
from scipy.sparse.csgraph import connected_components

from cbfem.arrays import Floats, Ints
from cbfem.geometry.members import Member
from cbfem.model.end_section import top_edges
from cbfem.model.fields import ShellMesh

_GROWTH = 3.0


def row_levels(member: Member, even_rows: bool = False) -> Floats:
    """The x at which each row ends. The first is a depth long; even ones, a third of that."""
    first = member.depth / 3 if even_rows else member.depth
    rest = member.frame.to_local(member.load_frame.origin)[0] + member.whole_length - member.end
    if rest < first / 4:
        return np.empty(0)
    if even_rows:
        heights = np.ones(max(round(rest / first), 1))
    else:
        count = np.log(1 + (_GROWTH - 1) * rest / first) / np.log(_GROWTH)
        heights = _GROWTH ** np.arange(max(round(count), 1))
    levels: Floats = member.end + rest * np.cumsum(heights) / heights.sum()
    return levels


def extended(mesh: ShellMesh, stub: Ints, member: Member, levels: Floats) -> tuple[ShellMesh, Ints]:
    """The mesh with rows from the quads `stub` up to `levels`, and the quad that each one copies.

    Walls that form separate pieces are not extended, since they need battens, for which the stub's
    end then stands.
    """
    nodes = member.frame.to_local(mesh.nodes)
    topmost, ring, edges = top_edges(nodes, mesh.quads[stub])
    links = coo_array((np.ones(len(edges)), tuple(edges.T)), shape=(len(ring), len(ring)))
    if connected_components(links, directed=False)[0] > 1:
        levels = levels[:0]

    added = np.tile(nodes[ring], (len(levels), 1))
    added[:, 0] = np.repeat(levels, len(ring))
    rings = np.vstack([ring, len(nodes) + np.arange(len(added)).reshape(-1, len(ring))])
    below, above = rings[:-1][:, edges], rings[1:][:, edges[:, ::-1]]
    sources = np.tile(stub[topmost], len(levels))
    whole = ShellMesh(
        np.vstack([mesh.nodes, member.frame.to_global(added)]),
        np.vstack([mesh.quads, np.concatenate([below, above], axis=2).reshape(-1, 4)]),
        np.append(mesh.thickness, mesh.thickness[sources]),
        np.append(mesh.plate_of_quad, mesh.plate_of_quad[sources]),
        mesh.plate_names,
    )
    return whole, sources
