"""Refusing an assembly that cannot be built, or that would fall apart."""

from itertools import pairwise

from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly


def check_assembly(assembly: Assembly) -> None:
    """Raise InputError, with the parts' names and the cure, for the first fault."""
    _check_support(assembly)
    _check_held(assembly)


def _check_support(assembly: Assembly) -> None:
    supports = [member.name for member in assembly.members if member.is_support]
    if assembly.foundation and supports:
        raise InputError(f"The foundation holds this joint. Remove support from {supports[0]}.")
    if not assembly.foundation and len(supports) != 1:
        given = " and ".join(supports) or "no member"
        raise InputError(
            f"One member must hold the joint, and here {given} does. Give support = true to just one."
        )
    if not assembly.loaded_members:
        raise InputError("The joint has no member to load. Add one to [[members]].")


def _check_held(assembly: Assembly) -> None:
    held = {member.name for member in assembly.members if member.is_support}
    if assembly.foundation:
        held = {plate.part for plate in assembly.foundation.plates}
    joints = [(weld.plate.part, weld.hosts[0].part) for weld in assembly.welds if weld.throat != 0]
    for group in assembly.bolts:
        for bolt in group.bolts:
            joints += pairwise(ply.plate.part for ply in bolt.plies)
    while reached := [pair for pair in joints if (pair[0] in held) != (pair[1] in held)]:
        held.update(*reached)
    loose = list(dict.fromkeys(plate.part for plate in assembly.plates if plate.part not in held))
    if loose:
        raise InputError(
            f"Nothing holds {' and '.join(loose)}: no weld or bolt leads from there to the "
            "support. Add [[welds]] or [[bolts]] that do, or remove the part."
        )
