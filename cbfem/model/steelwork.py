"""All plates as shells."""

from collections.abc import Iterable

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.shells import Shells
from cbfem.fem.steel import Elasticity, hardening_curves
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import STEEL_MODULUS, STEEL_POISSON
from cbfem.model.fields import ShellMesh
from cbfem.model.long_member import extended, row_levels
from cbfem.model.thickness import shell_thickness

STEEL = Elasticity(STEEL_MODULUS, STEEL_POISSON)


class Steelwork:
    """`mesh` is the joint. `whole` and `shells` go on with each loaded member beyond its stub.

    `plate_index` points into the assembly's plates, for each of `quads`.
    """

    def __init__(
        self,
        assembly: Assembly,
        nodes: Floats,
        quads: Ints,
        plate_index: Ints,
        yield_factor: float,
        even_rows: bool,
    ) -> None:
        self.plates, self.plate_index = assembly.plates, plate_index
        names = tuple(dict.fromkeys(plate.name for plate in self.plates))
        named = np.array([names.index(plate.name) for plate in self.plates])
        thickness = shell_thickness(assembly, nodes, quads, plate_index)
        self.mesh = whole = ShellMesh(nodes, quads, thickness, named[plate_index], names)
        self.plate_thickness = np.empty(len(names))
        for plate in reversed(self.plates):
            self.plate_thickness[names.index(plate.name)] = (plate.wall or plate).thickness

        sources = np.arange(len(quads))
        self.rows: dict[Member, Ints] = {}
        """The quads of `whole` that lie beyond each loaded member's stub."""
        for member in assembly.loaded_members:
            stub, levels = self.quads_of(member.plates), row_levels(member, even_rows)
            whole, copied = extended(whole, stub, member, levels)
            self.rows[member] = len(sources) + np.arange(len(copied))
            sources = np.append(sources, copied)
        self.whole = whole
        strengths = yield_factor * np.array([plate.steel.fy for plate in self.plates])
        yield_stress = strengths[plate_index[sources]]
        curves = _curves(self.plates, yield_factor)[plate_index[sources]]
        self.shells = Shells(whole.nodes, whole.quads, whole.thickness, yield_stress, STEEL, curves)
        self.load_weights = np.repeat([1.0, 1 / assembly.depth], 3)
        """Turn moments into forces wherever the two are added up."""

    def quads_of(self, plates: Iterable[Plate]) -> Ints:
        """In `mesh`."""
        chosen = set(plates)
        is_chosen = np.array([plate in chosen for plate in self.plates])
        return np.flatnonzero(is_chosen[self.plate_index])


def _curves(plates: Iterable[Plate], yield_factor: float) -> Floats:
    """The factor scales every stress, and leaves the plastic strains as they are."""
    curves = hardening_curves([(plate.steel.fy, plate.steel.curve) for plate in plates], STEEL)
    curves[..., 1:] *= yield_factor
    return curves
