"""A solved state as fields for pictures and result files.

Units are the user's: mm, MPa, per cent.
"""

from dataclasses import dataclass

from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats, Ints


@dataclass(frozen=True)
class ShellMesh:
    """The mid-surfaces."""

    nodes: Floats
    """(nodes, 3) as x, y, z."""
    quads: Ints
    thickness: Floats
    plate_of_quad: Ints
    """Index into `plate_names`; 0 is the base plate, if there is one."""
    plate_names: tuple[str, ...]


@dataclass(frozen=True)
class WeldField:
    """Points along one fillet weld, on either side of its plate, in no particular order."""

    name: str
    points: Floats
    """(points, 3)"""
    utilisation: Floats


@dataclass(frozen=True)
class Fields:
    mesh: ShellMesh
    displacement: Floats
    """(nodes, 3)"""
    von_mises: Floats
    """For each quad, at its worst point."""
    plastic_strain: Floats
    """For each quad, averaged as the check averages it."""
    peak_plastic_strain: Floats
    contact_pressure: Floats
    """For each node; zero off the base plate."""
    code_area: BaseGeometry
    effective_area: BaseGeometry
    welds: tuple[WeldField, ...]

    def of_nodes(self) -> dict[str, Floats]:
        """By the names that they have in VTU files and pyvista meshes."""
        return {"displacement": self.displacement, "contact_pressure": self.contact_pressure}

    def of_quads(self) -> dict[str, Floats | Ints]:
        return {
            "von_mises": self.von_mises,
            "plastic_strain": self.plastic_strain,
            "peak_plastic_strain": self.peak_plastic_strain,
            "thickness": self.mesh.thickness,
            "plate": self.mesh.plate_of_quad,
        }
