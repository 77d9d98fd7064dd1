"""Refusing an assembly that cannot be built, or that would fall apart."""

from cbfem.geometry.assembly import Assembly
from cbfem.geometry.clashes.fasteners import check_fasteners, check_holes
from cbfem.geometry.clashes.holding import check_held, check_pieces, check_support
from cbfem.geometry.clashes.solids import Solid, check_above_ground, check_overlaps


def check_assembly(assembly: Assembly) -> None:
    """Raise InputError, with the parts' names and the cure, for the first fault."""
    check_support(assembly)
    foundation = assembly.foundation
    # A foundation's own walls and anchors are checked as it is laid out.
    if foundation and len(foundation.plates) == len(assembly.plates) and not assembly.bolts:
        return
    solids = [Solid(plate) for plate in assembly.plates]
    check_above_ground(assembly, solids)
    check_overlaps(assembly, solids)
    check_holes(assembly)
    check_fasteners(assembly, solids)
    check_pieces(assembly)
    check_held(assembly)
