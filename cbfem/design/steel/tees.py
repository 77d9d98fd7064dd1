"""What lies behind a plate that is welded on another's face, and what the host must pass on.

The shells stay elastic in transverse shear, and see no large deformation, so rules cover both.
"""

import math
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Flags
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.steel.flanges import face_of
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.geometry.welds import Weld, nearest_face
from cbfem.model.forces import Forces, TeeForces
from cbfem.quantities import Force, Length, Stress

PUNCHING = Rule(
    "plate.transverse_shear",
    "EN 1993-1-8 7.2.2",
    "F_Rd = n l t f_y / (sqrt(3) gamma); l is the weld's length with no wall behind it, and n the "
    "number of planes that must shear",
)
DENT = Rule("member.chord_deformation", "CIDECT Design Guide 3", "delta <= 0.03 b_0", unit="mm")

_HOLLOW_JOINT = (
    "the model stands in for the code's formulas for joints of hollow sections. They may give "
    "less, above all where the chord is compressed"
)
_DENT_LIMIT = 0.03
_THICK_HOST = 25.0
"""In mm: from here on EN 1993-1-10 asks for a through-thickness quality for usual tee joints."""
_NOTABLE_PULL = 0.1
"""A share of the welded plate's yield."""
_WORTH_A_RECORD = 0.2
"""A utilisation. Nearly every weld stays far below it, and would only lengthen the list."""


@dataclass(frozen=True)
class Backing:
    is_backed: Flags
    """For each station: whether a wall or a stiffener stands behind the host there."""
    planes: int
    can_bear: bool
    """Whether the host may press on something behind it."""


class TeeChecks:
    """`gamma` divides f_y."""

    def __init__(self, assembly: Assembly, gamma: float) -> None:
        self._assembly, self._gamma = assembly, gamma
        self._members = {member.name: member for member in assembly.members}
        self._backings: dict[Weld, Backing] = {}

    def backing(self, tee: TeeForces) -> Backing:
        if tee.weld not in self._backings:
            self._backings[tee.weld] = _backing(self._assembly, tee, self.member_of(tee.weld.plate))
        return self._backings[tee.weld]

    def member_of(self, plate: Plate) -> Member | None:
        return self._members.get(plate.part)

    def is_on_foundation(self, member: Member) -> bool:
        foundation = self._assembly.foundation
        return foundation is not None and member in foundation.columns

    def hangs_on(self, member: Member, host: Member) -> bool:
        """Whether its welds to `host` are all that joins it to anything."""
        pairs = [{weld.plate.part, weld.hosts[0].part} for weld in self._assembly.welds]
        is_bolted = any(map(self._assembly.holes, member.plates))
        return not is_bolted and all(host.name in pair for pair in pairs if member.name in pair)

    def check(self, forces: Forces, found: Findings) -> None:
        by_name: dict[str, list[TeeForces]] = {}
        for tee in forces.tees:
            by_name.setdefault(tee.weld.name, []).append(tee)
        for tees in by_name.values():
            self._check_punching(tees, found)
        self._check_dents(forces, found)
        if thick := dict.fromkeys(t.weld.hosts[0].name for t in forces.tees if _may_tear(t)):
            reason = "welds pull across the thickness. Choose a Z quality by EN 1993-1-10"
            found.skip("plate.lamellar_tearing", f"{', '.join(thick)}: {reason}")

    def _check_punching(self, tees: list[TeeForces], found: Findings) -> None:
        """Shear is ductile, so the mean over the weld counts."""
        force = length = 0.0
        for tee in tees:
            backing, step = self.backing(tee), tee.weld.line.length / len(tee.pulls)
            pulls = tee.pulls[~backing.is_backed]
            force += step * float((pulls.clip(0) if backing.can_bear else np.abs(pulls)).sum())
            length += step * len(pulls)
        host, planes = face_of(tees[0].weld), min(self.backing(tee).planes for tee in tees)
        resistance = planes * length * host.thickness * host.steel.fy / math.sqrt(3) / self._gamma
        if force > max(NEGLIGIBLE_FORCE, _WORTH_A_RECORD * resistance):
            values: Values = {"n": planes, "l": Length(length), "t": Length(host.thickness)}
            values |= {
                "f_y": Stress(host.steel.fy),
                "gamma": self._gamma,
                "F_Rd": Force(resistance / KN),
            }
            part = f"{host.name} under {tees[0].weld.plate.name}"
            found.add(PUNCHING.check(part, force, resistance, values))

    def _check_dents(self, forces: Forces, found: Findings) -> None:
        dented = sorted((tee for tee in forces.tees if tee.dent > 0), key=lambda tee: tee.dent)
        for name, tee in {tee.weld.hosts[0].part: tee for tee in dented}.items():
            section, host = self._members[name].section, face_of(tee.weld)
            is_side = "web" in host.name.removeprefix(name)
            width = section.h if is_side else section.b
            values = {"delta": Length(tee.dent), "b_0": Length(width)}
            found.add(DENT.check(host.name, tee.dent, _DENT_LIMIT * width, values))
            found.skip("member.hollow_joint", f"{name}: {_HOLLOW_JOINT}")


def _may_tear(tee: TeeForces) -> bool:
    plate = tee.weld.plate
    is_pulled = tee.pulls.max() > _NOTABLE_PULL * plate.thickness * plate.steel.fy
    is_rolled = tee.weld.root_radius > 0
    return bool(is_pulled and not is_rolled and tee.weld.hosts[0].thickness >= _THICK_HOST)


def _backing(assembly: Assembly, tee: TeeForces, member: Member | None) -> Backing:
    weld, host = tee.weld, face_of(tee.weld)
    _, levels, normals = nearest_face(weld.hosts, tee.places)
    behind = tee.places - normals * (levels + np.sign(levels) * (host.thickness / 2 + 1))[:, None]
    touching = [each for each in assembly.contacts if host in (each.plate, each.host)]
    lying_on = {plate for each in touching for plate in (each.plate, each.host)}
    # A force spreads through the host at 45 degrees.
    is_backed = np.zeros(len(behind), dtype=bool)
    for other in assembly.plates:
        if other.name not in (host.name, weld.plate.name) and other not in lying_on:
            is_backed |= other.contains(behind, host.thickness)
    is_closed = (
        member is not None and member.section.shape in ("RHS", "CHS") and _ends_on(member, host)
    )
    is_grounded = assembly.foundation is not None and host is assembly.foundation.plate
    return Backing(is_backed, 1 if is_closed else 2, bool(touching) or is_grounded)


def _ends_on(member: Member, host: Plate) -> bool:
    """The plug inside a tube's end moves with the tube. A slotted tube has no plug."""
    return not host.is_flat or abs(member.frame.axes[0] @ host.frame.axes[0]) > 0.1
