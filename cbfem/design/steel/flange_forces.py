"""The forces that a beam's outer flanges put into a column's web where nothing stiffens it."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.frames import Frame
from cbfem.geometry.links import linked
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.geometry.welds import Weld
from cbfem.model.forces import MemberForces

_ACROSS = 0.2
"""The most that a weld may run along the column, as a cosine, and still lie across it."""
_SPREAD = 2.5
"""A force spreads so far to each side for each unit of its way through flange and root."""


@dataclass(frozen=True, eq=False)
class FlangeForce:
    """The beam's moment is a couple in its two outer flanges, which share its axial force.

    A flat that lies across the column is one flange.
    """

    beam: Member
    column: Member
    face: Plate
    """The column's flange that it acts on."""
    level: float
    """Along the column's x."""
    bearing_length: float
    """The flange's thickness, spread through any fillets and end plate."""
    of_load: Floats
    """(6,): turns the beam's load into the pull."""

    @property
    def to_end(self) -> float:
        """From the end of the column."""
        if self.column.is_continuous:
            return math.inf
        return self.level - float(self.face.outline.bounds[1])

    @property
    def reach(self) -> float:
        """How far along the web it acts, to each side."""
        section = self.column.section
        return self.bearing_length / 2 + _SPREAD * (section.tf + section.r)

    def pull(self, stubs: Sequence[MemberForces]) -> float:
        return sum(float(self.of_load @ stub.load) for stub in stubs if stub.member is self.beam)

    def is_opposite(self, other: "FlangeForce") -> bool:
        is_across = other.column is self.column and other.face is not self.face
        return is_across and abs(other.level - self.level) < self.reach


def flange_forces(assembly: Assembly) -> list[FlangeForce]:
    """Of each member that is welded or bolted to the flange of an I-section, or by plates."""
    return [
        force
        for column in assembly.members
        if column.section.shape == "I"
        for face in column.plates[:-1]
        for beam in assembly.members
        if beam is not column and not beam.is_continuous
        for force in _of_beam(assembly, beam, column, face)
        if not _is_stiffened(assembly, force)
    ]


def _of_beam(
    assembly: Assembly, beam: Member, column: Member, face: Plate
) -> Iterator[FlangeForce]:
    standing = sorted(_standing(assembly, beam, column, face), key=lambda w: _level(column, w))
    flanges = [w for w in standing if np.ptp(_levels(column, w)) < _ACROSS * w.line.length]
    if not flanges:
        return
    lowest, highest = flanges[0], flanges[-1]
    lever = _level(column, highest) - _level(column, lowest)
    middle = np.mean([weld.points(1e6).mean(axis=0) for weld in (lowest, highest)], axis=0)
    outwards = face.frame.axes[0] * np.sign(face.frame.axes[0] @ (middle - face.frame.origin))
    between = Frame.of(middle, outwards, column.frame.axes[0])
    axial, _, _, _, moment, _ = beam.load_frame.load_in(between)
    shares: dict[Weld, Floats] = {}
    if lever >= beam.section.h / 2:
        shares = {lowest: axial / 2 - moment / lever, highest: axial / 2 + moment / lever}
    elif flanges == standing and lever < lowest.plate.thickness:
        shares = {lowest: axial}
    for weld, of_load in shares.items():
        length = weld.plate.thickness
        if face not in weld.hosts:
            length += 2 * (math.sqrt(2) * (weld.throat or 0.0) + weld.hosts[0].thickness)
        yield FlangeForce(beam, column, face, _level(column, weld), length, of_load)


def _standing(assembly: Assembly, beam: Member, column: Member, face: Plate) -> Iterator[Weld]:
    """Of the beam and what is joined to it, on that face or on an end plate that lies on it."""
    hosts = {face}
    for contact in assembly.contacts:
        if face in (contact.plate, contact.host):
            hosts |= {contact.plate, contact.host}
    beyond = {host.part for host in hosts} | {m.name for m in assembly.members if m is not beam}
    if assembly.foundation:
        beyond.add(assembly.foundation.plate.part)
    links = [{weld.plate.part, weld.hosts[0].part} for weld in assembly.welds]
    links += [{ply.plate.part for ply in b.plies} for group in assembly.bolts for b in group.bolts]
    parts = linked({beam.name}, (each - beyond for each in links))
    for weld in assembly.welds:
        if weld.seam == "tee" and weld.plate.part in parts and hosts & set(weld.hosts):
            yield weld


def _is_stiffened(assembly: Assembly, force: FlangeForce) -> bool:
    """By a doubler, or by a stiffener or a cap, which joins the web to that flange.

    A shear tab or a beam that stands on the web alone takes none of the force.
    """
    web, by_part = force.column.plates[-1], dict[frozenset[str], list[float]]()
    helping = set()
    for weld in assembly.welds:
        parts, joined = frozenset((weld.plate.part, weld.hosts[0].part)), (weld.plate, *weld.hosts)
        if web in joined:
            by_part.setdefault(parts, []).extend(_levels(force.column, weld))
        if force.face in joined or (web in joined and weld.seam == "lap"):
            helping.add(parts)
    return any(
        min(levels) - force.reach < force.level < max(levels) + force.reach
        for parts, levels in by_part.items()
        if parts in helping
    )


def _levels(column: Member, weld: Weld) -> Floats:
    return column.frame.to_local(weld.points(weld.line.length))[:, 0]


def _level(column: Member, weld: Weld) -> float:
    return float(_levels(column, weld).mean())
