"""Which plates are slender enough to need a buckling analysis, and from which stress on."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

import numpy as np

from cbfem.codes import en1993_1_1, en1993_1_5
from cbfem.codes.en1993_1_8 import column_web
from cbfem.design.restraint import Restraints
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member, wall_length
from cbfem.geometry.panels import panels
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import STEEL_MODULUS, Section, Wall
from cbfem.geometry.welds import Weld

_OUTSTAND, _INTERNAL = 14.0, 42.0
"""The c / (t epsilon) up to which a wall reaches f_y in even compression."""
_NOTABLE_STRESS = 0.3
"""A share of f_y at those limits. It falls with the slenderness as the critical stress does."""
_NOTABLE_IN_PATCH = 0.15
"""The same where only a patch of the wall is compressed, since the mean is taken over all of it."""
_LOADED_LENGTH = 40.0
"""In mm: a flange with its welds, which presses on a web."""
_STOCKY_PANEL = 10.0
"""The distance from its welds, over t epsilon, within which a stiffener reaches f_y."""
_PEAK_OVER_MEAN = 4.0
"""The most that the stress that drives a loose plate's mode is taken to exceed its mean."""
_TENSION_SHARE = 0.5


@dataclass(frozen=True)
class SlenderPlates:
    """Plates that are analysed together, once their compression exceeds `notable_stress`."""

    plates: tuple[Plate, ...]
    watched: tuple[Plate, ...]
    """Those whose compression counts."""
    notable_stress: float
    tension_share: float = 0.0
    """The share of the tension across a compression that is taken off it."""


def slender_plates(assembly: Assembly) -> list[SlenderPlates]:
    """Each member, the lug, each kind of rib and the loose plates, if slender.

    Apart, so that the lowest mode of a lightly loaded plate cannot hide another's.
    """
    return [*_slender_walls(assembly), *_loose_plates(assembly)]


def _slender_walls(assembly: Assembly) -> Iterator[SlenderPlates]:
    members, foundation = {member.name: member for member in assembly.members}, assembly.foundation
    alike: dict[object, dict[Plate, Wall]] = {}
    for plate in assembly.plates:
        if wall := plate.wall:
            kind: object = plate.part
            if wall.body == "rib":
                length = round(math.dist(wall.start, wall.end))
                kind = (wall.thickness, wall.height, length, wall.steel)
            alike.setdefault(kind, {})[plate] = wall

    for walls in alike.values():
        first = next(iter(walls))
        member = members.get(first.part)
        section, beside = member.section if member else None, tuple(walls.values())
        if foundation and first in foundation.plates:
            beside = foundation.walls
        excess = {plate: _excess(beside, section, wall) for plate, wall in walls.items()}
        notable = {p: _NOTABLE_STRESS * p.steel.fy / e**2 for p, e in excess.items() if e > 1}
        for plate, own in _webs_at_risk(assembly, member) if member else ():
            if own > 1:
                stress = _NOTABLE_IN_PATCH * plate.steel.fy / own**2
                notable[plate] = min(notable.get(plate, math.inf), stress)
        if slender := tuple(notable):
            # An opening also takes the support from the walls beside its own, and a built-up
            # member's sheet may run over several walls.
            has_opening = any(walls[plate].openings for plate in slender)
            watches_all = has_opening or (section is not None and section.shape == "walls")
            watched = tuple(walls) if watches_all else slender
            yield SlenderPlates(tuple(walls), watched, min(notable.values()))


def _excess(walls: Sequence[Wall], section: Section | None, wall: Wall) -> float:
    """The wall's largest c/t over its limit. A round tube's own is left to its section's class."""
    ratios = [max(hole.width, hole.height) / _OUTSTAND for hole in wall.openings]
    for panel in panels(walls, section, wall):
        if panel.is_ring:
            continue
        ratio = panel.width / (_INTERNAL if panel.supported_edges == 2 else _OUTSTAND)
        # A low rib or lug stands out from the base plate rather than from its ends.
        ratios.append(ratio if wall.body == "member" else min(ratio, wall.height / _OUTSTAND))
    return max(ratios, default=0.0) / (wall.thickness * en1993_1_1.epsilon(wall.steel.fy))


def _webs_at_risk(assembly: Assembly, member: Member) -> Iterator[tuple[Plate, float]]:
    """Those that a notch frees or that another part presses on, with their excess slenderness."""
    section = member.section
    if section.shape not in ("I", "channel", "RHS"):
        return
    plates = [p for p in member.plates if p.is_flat and not p.outline.is_empty]
    for web in plates if section.shape == "RHS" else plates[-1:]:
        flanges = [p for p in plates if abs(p.frame.axes[0] @ web.frame.axes[0]) < 0.5]
        depth, t, fy = wall_length(web.wall) if web.wall else 0.0, web.thickness, web.steel.fy
        if member.notches and flanges:
            notch = max(flange.outline.bounds[1] for flange in flanges) - web.outline.bounds[1]
            yield web, min(notch, depth) / (_OUTSTAND * t * en1993_1_1.epsilon(fy))
        pressing = [weld for flange in flanges for weld in _standing_on(assembly, member, flange)]
        if pressing and section.shape == "RHS":
            # EN 1993-1-8 Table 7.11 takes a side wall as a strut.
            yield web, depth / (_OUTSTAND * t * en1993_1_1.epsilon(fy))
        elif pressing and not _is_stiffened(assembly, member, web, pressing):
            root = section.tf + section.r
            spread = _loaded_length(assembly, member, pressing) + 5 * root
            slenderness = column_web.slenderness(spread, max(section.h - 2 * root, 0.0), t, fy)
            yield web, slenderness / column_web.STOCKY


def _standing_on(assembly: Assembly, member: Member, flange: Plate) -> list[Weld]:
    """The welds of what may press on it, directly or through an end plate."""
    touching = {flange}
    for contact in assembly.contacts:
        if flange in (contact.plate, contact.host):
            touching |= {contact.plate, contact.host}
    # The base plate holds a column's web beside a gusset.
    is_held = assembly.foundation is not None and member in assembly.foundation.columns
    return [
        weld
        for weld in assembly.welds
        if weld.seam == "tee" and weld.plate.part != member.name and touching & set(weld.hosts)
        if weld.plate.wall or not is_held
    ]


def _is_stiffened(assembly: Assembly, member: Member, web: Plate, pressing: Sequence[Weld]) -> bool:
    """By plates across it, within the spread of each end of each weld that presses on it."""
    plates = (weld.plate for weld in assembly.welds if web in weld.hosts and not weld.plate.wall)
    across = (each for each in plates if abs(each.frame.axes[0] @ member.frame.axes[0]) > 0.5)
    levels = [member.frame.to_local(each.edge_points(1e6))[:, 0].mean() for each in across]
    reach = (_LOADED_LENGTH + 5 * (member.section.tf + member.section.r)) / 2
    ends = member.frame.to_local(np.vstack([weld.points(1e6) for weld in pressing]))[:, 0]
    return all(any(abs(level - end) < reach for level in levels) for end in ends)


def _loaded_length(assembly: Assembly, member: Member, pressing: Sequence[Weld]) -> float:
    """An I-section presses with a flange, and anything else with all its length."""
    beams = {each.name for each in assembly.members if each.section.shape == "I"}
    others = (weld for weld in pressing if weld.plate.part not in beams)
    lengths = (float(np.ptp(member.frame.to_local(w.points(1e6))[:, 0])) for w in others)
    return _LOADED_LENGTH + max(lengths, default=0.0)


def _loose_plates(assembly: Assembly) -> Iterator[SlenderPlates]:
    """Plates that sway together are one group, judged by a strut that is surely weaker."""
    if not assembly.loose_plates:
        return
    restraints = Restraints(assembly)
    swaying = [plate for plate in assembly.loose_plates if restraints.sways(plate)]
    for group in restraints.chains(swaying):
        longest = sorted(map(restraints.reach, group))[-2:]
        yield _as_strut(group, 4 * sum(longest))
    for plate in assembly.loose_plates:
        if plate in swaying:
            continue
        reach, fy = restraints.reach(plate), plate.steel.fy
        excess = reach / (_STOCKY_PANEL * plate.thickness * en1993_1_1.epsilon(fy))
        if not restraints.is_panel(plate):
            yield _as_strut((plate,), 2 * reach)
        elif excess > 1:
            yield SlenderPlates(
                (plate,), (plate,), _NOTABLE_STRESS * fy / excess**2, _TENSION_SHARE
            )


def _as_strut(plates: tuple[Plate, ...], length: float) -> SlenderPlates:
    t, fy = min(plate.thickness for plate in plates), min(plate.steel.fy for plate in plates)
    critical = math.pi**2 * STEEL_MODULUS / 12 * (t / max(length, 1.0)) ** 2
    reduced = fy * en1993_1_5.reduction(math.sqrt(fy / critical), 0.0)
    safe = max(reduced, critical / en1993_1_5.stocky_factor(0.0))
    return SlenderPlates(plates, plates, safe / _PEAK_OVER_MEAN, _TENSION_SHARE)
