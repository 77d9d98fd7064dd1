"""What the rest of a joint applies to a plate, in the plate's plane."""

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.plates import Plate
from cbfem.model.forces import PlateLoads
from cbfem.model.steelwork import Steelwork


class PlateGauge:
    """Reads the forces that balance the membrane forces at the corners of the plate's shells."""

    def __init__(self, plate: Plate, steelwork: Steelwork) -> None:
        mesh, geometry = steelwork.mesh, steelwork.shells.quads
        self._plate, self._quads = plate, steelwork.quads_of([plate])
        quads = self._quads
        self._points = plate.locate(mesh.nodes[mesh.quads[quads].ravel()])[0]
        strains = geometry.membrane[quads, :, :3] * geometry.areas[quads, :, None, None]
        self._to_corners = strains.reshape(len(quads), 12, 8)
        self._to_plate = geometry.frames[quads, :2] @ plate.frame.axes[1:].T

    def read(self, membrane_forces: Floats) -> PlateLoads:
        """From the (elements, Gauss point, 3) forces of all shells."""
        own = membrane_forces[self._quads].reshape(-1, 1, 12) @ self._to_corners
        forces = np.reshape(own.reshape(-1, 4, 2) @ self._to_plate, (-1, 2))
        return PlateLoads(self._plate, self._points, forces)


def plate_gauges(assembly: Assembly, steelwork: Steelwork) -> list[PlateGauge]:
    plies = (ply.plate for group in assembly.bolts for bolt in group.bolts for ply in bolt.plies)
    tubes = {member.name for member in assembly.members if member.section.shape in ("RHS", "CHS")}
    standing = (w.plate for w in assembly.welds if w.seam == "tee" and w.hosts[0].part in tubes)
    return [PlateGauge(plate, steelwork) for plate in dict.fromkeys((*plies, *standing))]
