"""The wall of a tube under a plate along it, and a rectangular tube's under a narrower one.

A compressed face loses more strength than the shells show, since they take its dent as small.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes.en1993_1_8 import hollow_joints
from cbfem.design.records import KN, KNM, Findings, Rule, Values, ratio
from cbfem.design.steel.flanges import STIFFENED_SHARE, face_of
from cbfem.design.steel.section_cuts import to_stress
from cbfem.design.steel.side_walls import tube_sides
from cbfem.design.steel.tees import TeeChecks
from cbfem.geometry.joining import WELDED_GAP
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.model.forces import Forces, MemberForces, PlateLoads, TeeForces
from cbfem.quantities import Force, Length, Moment, Stress

_RESISTANCE = "F_Rd = k f_y t_0² (2 eta + 4 sqrt(1 - beta)) / (1 - beta)"
UNDER_PLATE = Rule("member.chord_face", "EN 1993-1-8 Table 7.13", _RESISTANCE)
UNDER_TUBE = Rule(
    UNDER_PLATE.id,
    "EN 1993-1-8 Tables 7.11 and 7.14",
    f"F_Ed / F_Rd + M_ip / M_ip,Rd + M_op / M_op,Rd <= 1; {_RESISTANCE}",
    unit="",
)
ON_ROUND = Rule(
    UNDER_PLATE.id,
    "EN 1993-1-8 Table 7.3",
    "F_Ed / F_Rd + (M_ip / (l F_Rd))² <= 1; F_Rd = 5 k f_y t_0² (1 + 0.25 eta); "
    "k = 1 - 0.3 n (1 + n)",
    unit="",
)

_WIDEST_PLATE, _NARROWEST_TUBE = 0.2, 0.25
"""Shares of the chord's width, for which the tables hold."""
_NOTABLE_SHARE = 0.01
"""Of the face's full strength. A part that does less to it is taken as idle."""


@dataclass(frozen=True, eq=False)
class _Foot:
    """Of one part on a face, in the face's (u, v)."""

    part: str
    chord: Member
    face: Plate
    breadth: float
    """Of the chord."""
    is_tube: bool
    middle: Floats
    size: Floats
    pull: float
    moments: Floats
    """Out of the joint's plane, and in it."""

    def is_balanced_by(self, other: "_Foot") -> bool:
        """As in a K joint, where one brace pulls beside one that pushes."""
        gap = abs(other.middle[1] - self.middle[1]) - (other.size[1] + self.size[1]) / 2
        is_near = other.face is self.face and gap < self.breadth
        return bool(is_near and -other.pull * self.pull > self.pull**2 / 2)


def check_chord_faces(
    checks: TeeChecks, forces: Forces, plate_factor: Callable[[float], float], found: Findings
) -> None:
    """`plate_factor` gives k under a plate, from the chord's stress over its yield stress."""
    feet = list(_feet(checks, forces))
    for foot in feet:
        if any(foot.is_balanced_by(other) for other in feet):
            continue
        n = _compression(foot, forces.members)
        if foot.face.is_flat:
            _check_flat(foot, n, plate_factor, found)
        else:
            _check_round(foot, n, found)


def _feet(checks: TeeChecks, forces: Forces) -> Iterator[_Foot]:
    by_part: dict[tuple[str, Member, Plate], list[TeeForces]] = {}
    for tee in forces.tees:
        chord, face = checks.member_of(tee.weld.hosts[0]), face_of(tee.weld)
        if chord and chord.section.shape == ("RHS" if face.is_flat else "CHS"):
            by_part.setdefault((tee.weld.plate.part, chord, face), []).append(tee)
    for (part, chord, face), own in by_part.items():
        plate = own[0].weld.plate
        width = tube_sides(chord, face)[0] if face.is_flat else chord.depth
        brace = checks.member_of(plate)
        is_tube = brace is not None and brace.section.shape == "RHS"
        ends = face.locate(np.vstack([tee.weld.points(1e6) for tee in own]))[0]
        # A base plate or a stiffener holds the face.
        if checks.is_on_foundation(chord) and ends[:, 1].min() < width:
            continue
        if np.hstack([checks.backing(tee).is_backed for tee in own]).mean() > STIFFENED_SHARE:
            continue
        size = np.ptp(ends, axis=0) + plate.thickness * np.array([1.0, is_tube])
        middle = (ends.min(axis=0) + ends.max(axis=0)) / 2
        pull, moments = 0.0, np.zeros(2)
        for loads in (each for each in forces.plate_loads if each.plate.part == part):
            places, pulls = _pulls(loads, face)
            pull, moments = pull + float(pulls.sum()), moments + pulls @ (places - middle)
        if brace and is_tube and not brace.is_continuous and checks.hangs_on(brace, chord):
            # Statics also has the few per cent that the walls carry by their own bending.
            to_face = brace.load_frame.load_in(face.frame.moved(face.thickness / 2, *middle))
            for stub in (each for each in forces.members if each.member is brace):
                moments = (to_face @ stub.load)[[5, 4]]
        yield _Foot(part, chord, face, width, is_tube, middle, size, pull, moments)


def _pulls(loads: PlateLoads, face: Plate) -> tuple[Floats, Floats]:
    """Points of the face, and how hard the plate pulls at each."""
    plate = loads.plate
    places, levels = face.locate(plate.in_space(loads.points))
    is_foot = np.abs(levels) < face.thickness / 2 + plate.thickness + WELDED_GAP
    away = face.axes_at(places[is_foot])[:, 0] * np.sign(levels[is_foot].sum())
    return places[is_foot], -np.sum(loads.forces[is_foot] @ plate.frame.axes[1:] * away, axis=1)


def _compression(foot: _Foot, stubs: Sequence[MemberForces]) -> float:
    """The most in that face on either side of the joint, over its yield stress."""
    chord, wall = foot.chord, foot.face.wall
    assert wall is not None
    _, y, z = chord.frame.to_local(foot.face.in_space(foot.middle)).tolist()
    edges = (wall.start, wall.end) if foot.face.is_flat else ((y, z),)
    to_edges = np.array([to_stress(chord, point) for point in edges])
    stresses = [
        to_edges @ chord.load_frame.load_in(chord.section_frame(stub.x)) @ stub.load
        for stub in stubs
        if stub.member is chord
    ]
    return -float(np.min(stresses, initial=0.0)) / wall.steel.fy


def _check_round(foot: _Foot, n: float, found: Findings) -> None:
    (beta, eta), length = (foot.size / foot.breadth).tolist(), float(foot.size[1])
    if foot.is_tube or beta > min(_WIDEST_PLATE, eta):
        return
    t_0, f_y, k = foot.face.thickness, foot.face.steel.fy, hollow_joints.round_stress_factor(n)
    F_Rd = k * hollow_joints.round_wall_resistance(f_y, t_0, eta)
    force, M_ip = abs(foot.pull), abs(float(foot.moments[1]))
    use = ratio(force, F_Rd) + ratio(M_ip, length * F_Rd) ** 2
    if use >= _NOTABLE_SHARE:
        values: Values = {"t_0": Length(t_0), "f_y": Stress(f_y), "l": Length(length)}
        values |= {"eta": min(eta, 4.0), "n": n, "k": k, "F_Rd": Force(F_Rd / KN)}
        values |= {"F_Ed": Force(force / KN), "M_ip": Moment(M_ip / KNM)}
        found.add(ON_ROUND.check(f"{foot.face.name} under {foot.part}", use, 1.0, values))


def _check_flat(
    foot: _Foot, n: float, plate_factor: Callable[[float], float], found: Findings
) -> None:
    b_0, t_0, f_y = foot.breadth, foot.face.thickness, foot.face.steel.fy
    beta, eta = (foot.size / b_0).tolist()
    if beta > (hollow_joints.WIDE_BRACE if foot.is_tube else min(_WIDEST_PLATE, eta)):
        return
    is_wide = foot.is_tube and beta >= _NARROWEST_TUBE
    k = hollow_joints.chord_stress_factor(n, beta) if is_wide else plate_factor(n)
    force, F_Rd = abs(foot.pull), hollow_joints.face_resistance(f_y, t_0, beta, eta)
    M_op, M_ip = np.abs(foot.moments).tolist()
    M_ip_Rd, M_op_Rd = hollow_joints.face_moments(f_y, t_0, b_0, beta, eta)
    share = force / F_Rd + (M_ip / M_ip_Rd + M_op / M_op_Rd if foot.is_tube else 0.0)
    if share < _NOTABLE_SHARE:
        return

    part = f"{foot.face.name} under {foot.part}"
    values: Values = {"t_0": Length(t_0), "f_y": Stress(f_y), "beta": beta, "eta": eta}
    values |= {"n": n, "k": k, "F_Rd": Force(k * F_Rd / KN)}
    if not foot.is_tube:
        found.add(UNDER_PLATE.check(part, force, k * F_Rd, values))
        return
    values |= {"F_Ed": Force(force / KN), "M_ip": Moment(M_ip / KNM), "M_op": Moment(M_op / KNM)}
    values |= {"M_ip,Rd": Moment(k * M_ip_Rd / KNM), "M_op,Rd": Moment(k * M_op_Rd / KNM)}
    found.add(UNDER_TUBE.check(part, ratio(share, k), 1.0, values))
