"""The side walls of a rectangular tube that another tube presses on.

The code takes them as pinned struts, and so gives about half of what their buckling mode does.
"""

import math
from collections.abc import Sequence

import numpy as np

from cbfem.codes import en1993_1_1
from cbfem.codes.en1993_1_8 import hollow_joints
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.steel.flanges import face_of
from cbfem.design.steel.tees import TeeChecks
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.plates import Plate
from cbfem.model.forces import TeeForces
from cbfem.quantities import Force, Length, Stress

SIDE_WALL = Rule(
    "member.side_wall",
    "EN 1993-1-8 Table 7.11",
    "F_Rd = k chi f_y t_0 (2 l + 10 t_0); k is 0.8 sin(theta) in an X joint, and else 1",
)

_COLD_FORMED_RADIUS = 1.75
"""In thicknesses: a hot-finished tube's corners have 1.5, and a cold-formed one's 2 or more."""


def check_side_walls(checks: TeeChecks, tees: Sequence[TeeForces], found: Findings) -> None:
    feet: dict[tuple[Member, Member, Plate], list[TeeForces]] = {}
    for tee in tees:
        brace, chord = checks.member_of(tee.weld.plate), checks.member_of(tee.weld.hosts[0])
        if brace and chord and brace.section.shape == chord.section.shape == "RHS":
            feet.setdefault((brace, chord, face_of(tee.weld)), []).append(tee)
    pushes = {
        foot: -sum(tee.weld.line.length * float(tee.pulls.mean()) for tee in own)
        for foot, own in feet.items()
    }
    pressed = {face for (_, _, face), push in pushes.items() if push > NEGLIGIBLE_FORCE}
    for (brace, chord, face), own in feet.items():
        places = face.locate(np.vstack([tee.places for tee in own]))[0]
        width, length = np.ptp(places, axis=0) + brace.section.tw
        push, (breadth, depth) = pushes[brace, chord, face], tube_sides(chord, face)
        if push > NEGLIGIBLE_FORCE and width >= hollow_joints.WIDE_BRACE * breadth:
            is_x = any(f.part == face.part and _is_opposite(f, face) for f in pressed)
            _check(brace, chord, (depth, float(length)), push, is_x, found)


def tube_sides(chord: Member, face: Plate) -> tuple[float, float]:
    """The tube's outer size across that face, and the other one."""
    section = chord.section
    flats = [wall_length(wall) for wall in chord.walls if wall.centre is None]
    is_wider = face.wall is not None and wall_length(face.wall) > (min(flats) + max(flats)) / 2
    narrow, wide = sorted((section.b, section.h))
    return (wide, narrow) if is_wider else (narrow, wide)


def _is_opposite(one: Plate, other: Plate) -> bool:
    return one is not other and abs(one.frame.axes[0] @ other.frame.axes[0]) > 0.99


def _check(
    brace: Member,
    chord: Member,
    sizes: tuple[float, float],
    push: float,
    is_x: bool,
    found: Findings,
) -> None:
    (depth, length), t, fy = sizes, chord.section.tw, chord.walls[0].steel.fy
    sine = math.sqrt(1 - float(brace.frame.axes[0] @ chord.frame.axes[0]) ** 2)
    slenderness = hollow_joints.side_wall_slenderness(depth, t, fy, sine)
    is_cold = chord.section.r > _COLD_FORMED_RADIUS * t
    curve = (
        hollow_joints.COLD_FORMED_IMPERFECTION
        if is_cold
        else hollow_joints.HOT_FINISHED_IMPERFECTION
    )
    chi, k = en1993_1_1.buckling_reduction(slenderness, curve), 0.8 * sine if is_x else 1.0
    resistance = hollow_joints.side_wall_resistance(k * chi * fy, t, length)
    values: Values = {"h_0": Length(depth), "t_0": Length(t), "l": Length(length)}
    values |= {"lambda": slenderness, "chi": chi, "k": k, "f_y": Stress(fy)}
    values["F_Rd"] = Force(resistance / KN)
    found.add(SIDE_WALL.check(f"{chord.name} under {brace.name}", push, resistance, values))
