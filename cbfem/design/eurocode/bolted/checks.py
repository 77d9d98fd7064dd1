"""Every check of a joint's bolts and of the plates that they pass through."""

from dataclasses import replace

from cbfem.design.bolting.laps import Lap, counted_with_shear
from cbfem.design.conditions import check_conditions
from cbfem.design.eurocode.bolted.bearing import check_bearing, check_single_lap
from cbfem.design.eurocode.bolted.detailing import assumptions, hole_conditions
from cbfem.design.eurocode.bolted.rupture import RuptureChecks
from cbfem.design.eurocode.bolted.shanks import check_punching_by_bolts, check_shear, check_tension
from cbfem.design.eurocode.bolted.slip import SLIP, SlipChecks
from cbfem.design.eurocode.bolted.strengths import strengths
from cbfem.design.records import Findings
from cbfem.geometry.assembly import Assembly
from cbfem.model.forces import Forces
from cbfem.results import Unchecked


class BoltChecks:
    def __init__(self, assembly: Assembly, service: bool) -> None:
        self._groups, self._service, factors = assembly.bolts, service, assembly.factors
        self._strengths, self._gamma = strengths(assembly), factors.gamma_M2
        self._bolting = bolting = self._strengths.bolting
        self._slips = [SlipChecks(each, factors, service) for each in bolting.connections]
        self._laps = {each: Lap(assembly, each) for each in bolting.connections}
        self._ruptures = [RuptureChecks(each, factors) for each in bolting.plates.values()]
        self._conditions = hole_conditions(bolting)

    @property
    def without_service_load(self) -> tuple[Unchecked, ...]:
        reason = "{} must not slip in service (category B). Add a load with service = true"
        in_service = (group for group in self._groups if group.keys.category == "B")
        return tuple(Unchecked(SLIP.id, reason.format(group.name), True) for group in in_service)

    def warnings(self) -> list[str]:
        assumed = [line for group in self._groups for line in assumptions(group)]
        return [*assumed, *(condition.warning for condition in self._conditions)]

    def check(self, forces: Forces, found: Findings) -> None:
        if not forces.bolts:
            return
        as_solved = {each.bolt: each for each in forces.bolts}
        by_bolt = counted_with_shear(self._laps, forces, self._service)
        for group in self._groups:
            pulled, sheared = (
                [each[bolt] for bolt in group.bolts] for each in (as_solved, by_bolt)
            )
            check_tension(self._strengths, pulled, self._gamma, found)
            check_shear(self._strengths, sheared, found)
            check_punching_by_bolts(pulled, self._gamma, found)
            check_bearing(self._strengths, sheared, self._gamma, found)
        for connection, slip in zip(self._bolting.connections, self._slips, strict=True):
            slip.check(by_bolt, found)
            check_single_lap(connection, by_bolt, self._gamma, found)
        for rupture in self._ruptures:
            rupture.check(by_bolt, forces, found)
        check_conditions(self._conditions, replace(forces, bolts=(*by_bolt.values(),)), found)
