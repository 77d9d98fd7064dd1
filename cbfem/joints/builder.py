"""Collects a joint's parts, and then finds where its welds, bolts and contacts lie."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import permutations

import numpy as np
from numpy.typing import ArrayLike
from shapely import LineString, union_all
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.catalogue import materials
from cbfem.errors import InputError, suggestion
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import BoltGroup
from cbfem.geometry.clashes import check_assembly
from cbfem.geometry.contacts import contacts
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import Frame, unit
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Point
from cbfem.geometry.welds import Weld, seams
from cbfem.joints.bolts import BoltOrder, bolt_group
from cbfem.keys.bolts import Bolts
from cbfem.keys.factors import Factors, MeshSettings
from cbfem.keys.steelwork import Strengths
from cbfem.keys.welds import Weld as WeldSize

_ALIGNED = 0.9
_TRIAL_DEPTHS, _TRIAL_LENGTH = 4.0, 1500.0
"""How far along a member other parts are sought: in its depths, and in mm more."""


@dataclass(frozen=True)
class _WeldOrder:
    part: str
    host: str | None
    size: WeldSize | None
    key: str
    sides: tuple[int, ...] | None
    bears: bool
    root_radius: float
    is_required: bool
    along: ArrayLike | None


class Builder:
    """Parts have their real sizes: a welded edge ends at the face of what it is welded to.

    A name stands for a plate, a member, or one wall of a member, such as "column web". Each `key`
    is the table of the joint file that a message should name.
    """

    def __init__(self) -> None:
        self.foundation: Foundation | None = None
        self.members: list[Member] = []
        self.bolted_plate: str | None = None
        """The plate on which [[bolts]] lie unless they name another."""
        self._plates: list[Plate] = []
        self._welds: list[_WeldOrder] = []
        self._bolts: list[tuple[BoltOrder, Sequence[str]]] = []

    def add_foundation(self, foundation: Foundation) -> None:
        self.foundation = foundation
        self.members += foundation.columns

    def add_member(self, member: Member, key: str) -> Member:
        """Its stubs are given their length at the end. The first member takes the main load."""
        self._require_new(member.name, key)
        self.members.append(member)
        return member

    def add_plate(
        self,
        name: str,
        frame: Frame,
        outline: BaseGeometry,
        thickness: float,
        grade: str | Strengths,
        key: str,
    ) -> Plate:
        """`frame` lies on its mid-surface, and `outline` is in the frame's y and z."""
        self._require_new(name, key)
        steel = materials.steel(grade, thickness, f"{key}.steel")
        self._plates.append(Plate(name, name, frame, outline, thickness, steel))
        return self._plates[-1]

    def add_weld(
        self,
        part: str,
        host: str | None,
        size: WeldSize | None,
        key: str,
        *,
        sides: tuple[int, ...] | None = None,
        bears: bool = False,
        root_radius: float = 0.0,
        is_required: bool = True,
        along: ArrayLike | None = None,
    ) -> None:
        """Weld every edge of `part` that stands on, laps or abuts `host`.

        With no host, that is any other plate to which the part is not bolted.

        A size of None takes that of each of a member's walls, and 0 only bears. Fillets lie on
        `sides`: by default on both faces, or outside a tube. With `along`, only the edges that
        run in that direction are welded.
        """
        order = _WeldOrder(part, host, size, key, sides, bears, root_radius, is_required, along)
        self._welds.append(order)

    def add_bolts(
        self,
        name: str,
        keys: Bolts,
        frame: Frame,
        points: Sequence[Point],
        key: str,
        through: Sequence[str] = (),
    ) -> None:
        """At `points` in the frame's y and z, along its x, through the plates at its origin.

        Those are the plates that touch each other. If `through` names them, packings fill any gaps.
        """
        self._bolts.append((BoltOrder(name, keys, frame, points, key, bool(through)), through))

    def plates_named(self, name: str, key: str) -> list[Plate]:
        """Until the end, a member's plates have a provisional length."""
        plates = self._all_plates()
        found = [plate for plate in plates if name in (plate.name, plate.part)]
        if not found:
            known = list(dict.fromkeys(n for plate in plates for n in (plate.part, plate.name)))
            raise InputError(
                f"{key}: no part is called {name!r}.{suggestion(name, known)} "
                f"The parts are {', '.join(map(repr, known))}."
            )
        return found

    def finish(self, name: str, code: str, factors: Factors, mesh: MeshSettings) -> Assembly:
        """Raises InputError for parts that clash, or that nothing holds."""
        if self._welds or self._bolts:
            self._fit_stubs(code)
        groups = self._found_bolts(code)
        welds = self._found_welds(groups)
        grounded = self.foundation.plates if self.foundation else ()
        is_one_piece = len(grounded) == len(self._all_plates())
        assembly = Assembly(
            name=name,
            members=tuple(self.members),
            loose_plates=tuple(self._plates),
            welds=welds,
            bolts=groups,
            contacts=() if is_one_piece else contacts(self._all_plates(), groups),
            foundation=self.foundation,
            code=code,
            factors=factors,
            mesh_size=mesh.size,
            base_has_toes=mesh.weld_toes,
        )
        check_assembly(assembly)
        return assembly

    def _all_plates(self) -> list[Plate]:
        grounded = self.foundation.plates if self.foundation else ()
        walls = (plate for member in self.members for plate in member.plates)
        plates = dict.fromkeys((*grounded, *walls, *self._plates))
        return [plate for plate in plates if not plate.outline.is_empty]

    def _require_new(self, name: str, key: str) -> None:
        if any(name in (plate.name, plate.part) for plate in self._all_plates()):
            raise InputError(f"{key}: another part is already called {name!r}. Give another name.")

    def _fit_stubs(self, code: str) -> None:
        """Find what is joined to each member while it is long, and end its stubs beyond that."""
        given = list(self.members)
        reaches = [
            each.joint_zone[1] + _TRIAL_DEPTHS * each.depth + _TRIAL_LENGTH for each in given
        ]
        self._set_zones([(-reach, reach) for reach in reaches])
        groups = self._found_bolts(code)
        welds = self._found_welds(groups)
        joints = list(_joined_points(welds, groups))
        self.foundation = _with_feet(self.foundation, welds) if self.foundation else None
        zones = []
        for member in given:
            own = [points for parts, points in joints if member.name in parts]
            along = member.frame.to_local(np.vstack(own))[:, 0].tolist() if own else [0.0]
            # Ribs are part of a foundation, which has set their zone already.
            zones.append((min(along), max(*along, member.joint_zone[1] or -np.inf)))
        self._set_zones(zones)
        self.members = [_pinned(member, welds, groups) for member in self.members]

    def _set_zones(self, zones: list[tuple[float, float]]) -> None:
        changed = {
            member: member.with_joint_zone(*zone)
            for member, zone in zip(self.members, zones, strict=True)
        }
        self.members = list(changed.values())
        if self.foundation:
            columns = tuple(changed[column] for column in self.foundation.columns)
            self.foundation = replace(self.foundation, columns=columns)

    def _found_welds(self, groups: Sequence[BoltGroup]) -> tuple[Weld, ...]:
        """An edge that is welded twice keeps the later weld."""
        bolts = (bolt for group in groups for bolt in group.bolts)
        bolted = {(a.plate.part, b.plate) for bolt in bolts for a, b in permutations(bolt.plies, 2)}
        welds = (weld for order in self._welds for weld in self._welds_of(order, bolted))
        return tuple({(w.plate, w.hosts[0].name, w.line.wkb): w for w in welds}.values())

    def _welds_of(self, order: _WeldOrder, bolted: set[tuple[str, Plate]]) -> list[Weld]:
        """`bolted` pairs a part with each plate that it is bolted to."""
        faces: dict[str, list[Plate]] = {}
        others = [plate for plate in self._all_plates() if plate.part != order.part]
        others = [plate for plate in others if (order.part, plate) not in bolted]
        for host in self.plates_named(order.host, order.key) if order.host else others:
            faces.setdefault(host.name, []).append(host)
        welds = [
            weld
            for plate in self.plates_named(order.part, order.key)
            for hosts in faces.values()
            for weld in _welds_between(order, plate, tuple(hosts))
        ]
        if order.is_required and not welds:
            raise InputError(
                f"{order.key}: no edge of {order.part} meets {order.host or 'another part'}, so "
                "there is nothing to weld. Let an edge end at that part's face, neither short "
                "of it nor inside it, or lie flat on it."
            )
        return welds

    def _found_bolts(self, code: str) -> tuple[BoltGroup, ...]:
        groups: list[BoltGroup] = []
        for order, through in self._bolts:
            named = [plate for name in through for plate in self.plates_named(name, order.key)]
            for name in order.keys.hole_in:
                self.plates_named(name, f"{order.key}.hole_in")
            first_number = 1 + sum(len(group.bolts) for group in groups)
            plates = list(dict.fromkeys(named)) or self._all_plates()
            groups.append(bolt_group(order, plates, first_number, code))
        return tuple(groups)


def _pinned(member: Member, welds: Sequence[Weld], groups: Sequence[BoltGroup]) -> Member:
    """A member that hangs on one bolt is pinned there, so its load is given on that bolt's axis."""
    own = [
        (bolt.position, group.frame.axes[0])
        for group in groups
        for bolt in group.bolts
        if any(ply.plate.part == member.name for ply in bolt.plies)
    ]
    is_welded = any(member.name in (weld.plate.part, weld.hosts[0].part) for weld in welds)
    if len(own) != 1 or is_welded or member.is_support:
        return member
    ((position, axis),) = own
    origin = position + axis * ((member.load_frame.origin - position) @ axis)
    return replace(member, load_frame=Frame(origin, member.load_frame.axes))


def _with_feet(foundation: Foundation, welds: Sequence[Weld]) -> Foundation:
    """Whatever stands on the foundation's plate spreads its force as a rib does."""
    feet = [
        LineString(weld.points(5.0)[:, 1:]).buffer(weld.plate.thickness / 2, cap_style="flat")
        for weld in welds
        if weld.seam == "tee" and foundation.plate in weld.hosts
    ]
    return replace(foundation, footprint=union_all([foundation.footprint, *feet]))


def _welds_between(order: _WeldOrder, plate: Plate, hosts: tuple[Plate, ...]) -> Iterator[Weld]:
    throat = None if order.size is None or order.size == "butt" else float(order.size)
    if order.size is None and plate.wall:
        throat = plate.wall.throat
    sides = order.sides or (plate.wall.welded_sides if plate.wall else (1, -1))
    name = f"{plate.name} to {hosts[0].name}"
    for seam, line in seams(plate, hosts):
        start, *_, end = plate.in_space(np.array(line.coords))
        if order.along is not None and abs(unit(end - start) @ unit(order.along)) < _ALIGNED:
            continue
        if (seam == "edge" and throat) or (seam == "lap" and not throat):
            needed = '"butt"' if seam == "edge" else "a fillet's size"
            how = "meets the edge of" if seam == "edge" else "lies flat on"
            raise InputError(f"{order.key}: {plate.name} {how} {hosts[0].name}. Give {needed}.")
        yield Weld(name, plate, hosts, line, seam, throat, sides, order.bears, order.root_radius)


def _joined_points(
    welds: Sequence[Weld], groups: Sequence[BoltGroup]
) -> Iterator[tuple[set[str], Floats]]:
    """The parts that each weld and each bolt joins, and the points that it reaches."""
    for weld in welds:
        yield {weld.plate.part, weld.hosts[0].part}, weld.points(weld.line.length)
    for group in groups:
        reach = group.washer_diameter / 2 * np.vstack([group.frame.axes[1:], -group.frame.axes[1:]])
        for bolt in group.bolts:
            yield {ply.plate.part for ply in bolt.plies}, bolt.position + reach
