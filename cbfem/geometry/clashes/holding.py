"""Parts, and pieces of parts, that nothing holds."""

from collections.abc import Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.clashes.solids import shown_in_space
from cbfem.geometry.links import linked
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate

_ON_SURFACE = 1e-3
_SPACING = 2.0


def check_support(assembly: Assembly) -> None:
    supports = [member.name for member in assembly.members if member.is_support]
    if assembly.foundation and supports:
        raise InputError(f"The foundation holds this joint. Remove support from {supports[0]}.")
    if not assembly.foundation and len(supports) != 1:
        given = " and ".join(supports) or "no member"
        raise InputError(
            f"One member must hold the joint, and here {given} does. "
            "Give support = true to just one."
        )
    if not assembly.loaded_members:
        raise InputError("The joint has no member to load. Add one to [[members]].")


def check_held(assembly: Assembly) -> None:
    """Welds or bolts lead from every part towards the support."""
    welds = {(w.plate.part, w.hosts[0].part) for w in assembly.welds if w.throat != 0}
    bolts = (bolt for group in assembly.bolts for bolt in group.bolts)
    bolted = {pair for bolt in bolts for pair in pairwise(ply.plate.part for ply in bolt.plies)}
    if loose := _loose_parts(assembly, [*welds, *bolted]):
        raise InputError(
            f"Nothing holds {loose}: no weld or bolt leads from there to the "
            "support. Add [[welds]] or [[bolts]] that do, or remove the part."
        )


def _loose_parts(assembly: Assembly, joints: Sequence[tuple[str, str]]) -> str:
    """Their names, as a message gives them."""
    held = {member.name for member in assembly.members if member.is_support}
    if assembly.foundation:
        held = {plate.part for plate in assembly.foundation.plates}
    held = linked(held, joints)
    return " and ".join(dict.fromkeys(p.part for p in assembly.plates if p.part not in held))


def check_pieces(assembly: Assembly) -> None:
    """Cuts and notches leave each member in one piece with its end."""
    for member in assembly.members:
        if member.cuts or member.notches:
            _check_member(member)


def _check_member(member: Member) -> None:
    hanging = [
        replace(plate, outline=polygon)
        for plate in member.plates
        for polygon in shapely.get_parts(plate.outline)
        if not polygon.is_empty
    ]
    reached = [piece for piece in hanging if piece.outline.bounds[3] > member.end - _ON_SURFACE]
    if not reached:
        raise InputError(
            f"Its cuts leave nothing of {member.name} that runs on from the joint. "
            "Let it point away from the parts that cut it."
        )
    while reached:
        hanging = [piece for piece in hanging if piece not in reached]
        reached = [piece for piece in hanging if any(_joined(piece, each) for each in reached)]
    if hanging:
        middle = shapely.get_coordinates(hanging[0].outline.representative_point())[0]
        place = shown_in_space(hanging[0].in_space(middle))
        raise InputError(
            f"A piece of {hanging[0].name} near {place} is cut off from the rest of "
            f"{member.name}. Make the cut or the notch smaller, or let it take that piece too."
        )


def _joined(piece: Plate, other: Plate) -> bool:
    """Whether a stretch of the edge of one lies on the other's mid-surface."""
    for first, second in ((piece, other), (other, piece)):
        under, levels = second.locate(first.edge_points(_SPACING))
        touching = under[np.abs(levels) < _ON_SURFACE]
        touching = touching[second.covers(touching, _ON_SURFACE)]
        if len(touching) and np.ptp(touching[:, 1]) > _ON_SURFACE:
            return True
    return False
