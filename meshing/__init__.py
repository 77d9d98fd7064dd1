"""Graded all-quad meshes: of a plate with the walls on it, of a loose plate, and of a member.

Its modules import each other relatively, since cbfem loads it under a name of its own.
"""

from .arrays import merge_nodes
from .build import build_mesh
from .estimate import estimate_quads, estimate_sheet_quads
from .parts import mesh_member, mesh_sheet
from .shapes import (
    PLATE,
    Circle,
    Hole,
    Mesh,
    MeshingError,
    Opening,
    Outline,
    Point,
    Refinement,
    Shape,
    Wall,
)
from .sheets import Sheet, SheetMesh

__all__ = [
    "PLATE",
    "Circle",
    "Hole",
    "Mesh",
    "MeshingError",
    "Opening",
    "Outline",
    "Point",
    "Refinement",
    "Shape",
    "Sheet",
    "SheetMesh",
    "Wall",
    "build_mesh",
    "estimate_quads",
    "estimate_sheet_quads",
    "merge_nodes",
    "mesh_member",
    "mesh_sheet",
]
