"""The plates and members that are meshed each on its own."""

from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly


@dataclass(frozen=True)
class PartMesh:
    nodes: Floats
    quads: Ints
    plate_of_quad: Ints
    """Index into `Assembly.plates`."""


def mesh_parts(assembly: Assembly, size: float) -> PartMesh:
    """All but the foundation's plates."""
    if assembly.foundation is None or len(assembly.plates) > len(assembly.foundation.plates):
        raise InputError("Only a foundation's plates can be meshed.")
    return PartMesh(np.empty((0, 3)), np.empty((0, 4), np.int64), np.empty(0, np.int64))
