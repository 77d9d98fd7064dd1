"""Plates and members that tear: through their holes, or at a welded end."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cached_property

import numpy as np

from cbfem.codes import aisc360
from cbfem.design.bolting.held_sections import HeldSections
from cbfem.design.bolting.net_sections import NetSection, Weakened, combined_use
from cbfem.design.bolting.plies import BoltedPlate, ShearLag
from cbfem.design.bolting.shear_lag import WeldedEnd, shear_lag_factor
from cbfem.design.bolting.spacing import is_notable
from cbfem.design.bolting.through_force import through_force
from cbfem.design.records import (
    KN,
    KNM,
    NEGLIGIBLE_FORCE,
    Findings,
    Rule,
    Values,
    ratio,
)
from cbfem.design.us.plates import Blocks, block_check, block_strength
from cbfem.geometry.bolts import Bolt
from cbfem.model.forces import BoltForces, Forces, MemberForces
from cbfem.quantities import Area, Force, Length, Moment, Stress, Volume
from cbfem.results import Check

_RUPTURE = "phi P_n = 0.75 F_u U A_n"
NET = Rule("plate.net_section", "AISC 360 D3, J4.1", _RUPTURE)
NET_COMBINED = Rule(
    NET.id,
    "AISC 360 J4.1, J4.2, and flexural rupture by the AISC Manual",
    "sqrt(((m + sqrt(m² + 4 n²)) / 2)² + v²) <= 1; n = P_u / (0.75 F_u U A_n); "
    "v = V_u / (0.75 (0.6 F_u) A_nv); m = M_u / (0.75 F_u Z_net)",
    unit="",
)

_NEARLY_ONE = 1.001
_NEGLIGIBLE_USE = 1e-4


class BoltedRupture:
    def __init__(self, bolted: BoltedPlate) -> None:
        self._bolted, self._plate = bolted, bolted.plate
        self._through = through_force(bolted, aisc360.HOLE_ALLOWANCE)
        self._held = HeldSections(bolted, aisc360.HOLE_ALLOWANCE)

    def check(self, by_bolt: Mapping[Bolt, BoltForces], solved: Forces, found: Findings) -> None:
        forces, stubs = self._bolted.forces(by_bolt), solved.members
        held = self._held.forces(solved.plate_loads, forces)
        _add_worst((self._check(line, None, *own) for line, *own in held), found)
        if through := self._through:
            line = through.weakened
            checks = (self._check(line, None, n, 0.0, m) for n, m in through.forces(stubs, forces))
            _add_worst(checks, found)
        if not is_notable(self._bolted.holes[0].group, float(np.abs(forces).max())):
            return
        self._blocks.check(forces, self._bolted.name_at, found)
        checks = (
            self._check(line, lag, *self._bolted.section_forces(section, forces))
            for section, line, lag in self._sections
        )
        _add_worst(checks, found)

    @cached_property
    def _blocks(self) -> Blocks:
        return Blocks(self._plate, self._bolted.blocks(aisc360.HOLE_ALLOWANCE))

    @cached_property
    def _sections(self) -> list[tuple[NetSection, Weakened, ShearLag | None]]:
        bolted = self._bolted
        sections = bolted.net_sections(aisc360.HOLE_ALLOWANCE)
        return [(each, bolted.weakened(each), bolted.shear_lag(each)) for each in sections]

    def _in_tension(self, area: float, lag: ShearLag | None) -> tuple[float, Values]:
        """U is at least the bolted wall's own share of the area, D3."""
        F_u, U, values = self._plate.steel.fu, 1.0, dict[str, float | str]()
        if lag:
            U, values = lag.factor, {"x": Length(lag.eccentricity), "l": Length(lag.length)}
        strength = aisc360.tension_rupture(F_u, U * area)
        values |= {"F_u": Stress(F_u), "U": U, "A_n": Area(area), "phi P_n": Force(strength / KN)}
        return strength, values

    def _check(
        self, line: Weakened, lag: ShearLag | None, axial: float, shear: float, moment: float
    ) -> Check:
        strength, values = self._in_tension(line.area, lag)
        part, pull, F_u = line.part, max(axial, 0.0), self._plate.steel.fu
        area, modulus = line.shear_area, line.modulus
        n, v = ratio(pull, strength), ratio(shear, aisc360.shear_rupture(F_u) * area)
        m = ratio(moment, aisc360.tension_rupture(F_u, modulus))
        use = combined_use(n, v, m)
        if use <= _NEARLY_ONE * n:
            return NET.check(part, pull, strength, values)
        own: Values = {"P_u": Force(pull / KN), "V_u": Force(shear / KN), "A_nv": Area(area)}
        own |= {"M_u": Moment(moment / KNM), "Z_net": Volume(modulus), "n": n, "v": v, "m": m}
        return NET_COMBINED.check(part, use, 1.0, values | own)


def _add_worst(checks: Iterable[Check], found: Findings) -> None:
    worst = max(checks, key=lambda check: check.utilisation, default=None)
    if worst and worst.utilisation > _NEGLIGIBLE_USE:
        found.add(worst)


def check_welded_end(end: WeldedEnd, stubs: Sequence[MemberForces], found: Findings) -> None:
    """The member's own section, and the block that it would tear out of the plate."""
    member, plate = end.member, end.plate
    tension = max((float(stub.load[0]) for stub in stubs if stub.member is member), default=0.0)
    if tension <= NEGLIGIBLE_FORCE:
        return
    U = shear_lag_factor(end.eccentricity, end.length)
    if member.section.shape == "CHS":
        U = min(U, aisc360.round_tube_lag(end.eccentricity, end.length))
    elif member.section.shape != "RHS":
        U *= aisc360.side_weld_factor(end.length, end.width)
    F_u, area = min(wall.steel.fu for wall in member.walls), member.section.area - end.slot_area
    strength = aisc360.tension_rupture(F_u, U * area)
    values: Values = {
        "x": Length(end.eccentricity),
        "l": Length(end.length),
        "w": Length(end.width),
    }
    values |= {"F_u": Stress(F_u), "U": U, "A_n": Area(area), "phi P_n": Force(strength / KN)}
    part = f"{member.name} at {plate.name}"
    found.add(NET.check(part, tension, strength, values))
    if end.blocks:
        block = min(end.blocks, key=lambda block: block_strength(plate, block, True))
        found.add(block_check(part, end.share * tension, plate, block, True))
