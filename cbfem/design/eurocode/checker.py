"""Every check of one joint, ready to be run on the forces of any load case."""

from shapely.geometry.base import BaseGeometry

from cbfem.design.conditions import check_conditions
from cbfem.design.eurocode.anchorage.alternatives import Alternatives
from cbfem.design.eurocode.anchorage.fastening import Fastening
from cbfem.design.eurocode.base_conditions import base_conditions
from cbfem.design.eurocode.bearing import check_contact
from cbfem.design.eurocode.bearing_zone import bearing_zones
from cbfem.design.eurocode.bolted.checks import BoltChecks
from cbfem.design.eurocode.detailing import detailing_warnings
from cbfem.design.eurocode.steelwork import SteelworkChecks
from cbfem.design.eurocode.welded_parts import WeldedPartChecks
from cbfem.design.records import Findings, Outcome
from cbfem.design.slender_plates import slender_plates
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Forces
from cbfem.results import Unchecked

_IN_SERVICE = Unchecked(
    "load.ultimate",
    "this load is one in service, so it does not prove the joint's strength. That needs a "
    "factored load, without service = true",
)


class Checker:
    """See `cbfem.design.code.Checker`."""

    def __init__(self, assembly: Assembly, service: bool = False) -> None:
        self._steelwork = SteelworkChecks(assembly)
        self._foundation = _FoundationChecks(assembly.foundation) if assembly.foundation else None
        self.slender_plates = slender_plates(assembly)
        self._welded = WeldedPartChecks(assembly)
        self._bolts, self._service = BoltChecks(assembly, service), service
        self.without_service_load = self._bolts.without_service_load

    def run(self, forces: Forces, anchorage: bool = True, elastic: Forces | None = None) -> Outcome:
        found = Findings()
        self._steelwork.check(forces, found)
        self._welded.check(forces, found)
        self._bolts.check(forces, found)
        if self._service:
            found.unchecked.append(_IN_SERVICE)
        if self._foundation:
            self._foundation.check(forces, (elastic or forces) if anchorage else None, found)
        return found.outcome()

    def warnings(self) -> tuple[str, ...]:
        of_foundation = self._foundation.warnings() if self._foundation else ()
        return (*of_foundation, *self._welded.warnings(), *self._bolts.warnings())

    def breakout_areas(self, forces: Forces) -> list[tuple[str, BaseGeometry]]:
        found = Findings()
        if self._foundation:
            self._foundation.fastening.concrete.check(forces, found)
        return [(check_id, draw()) for check_id, draw in found.areas]


class _FoundationChecks:
    def __init__(self, foundation: Foundation) -> None:
        self._foundation, self._zones = foundation, bearing_zones(foundation)
        self._conditions = base_conditions(foundation)
        self.fastening = Fastening(foundation)
        self._alternatives = Alternatives(foundation)

    def check(self, forces: Forces, on_concrete: Forces | None, found: Findings) -> None:
        if not self._foundation.stand_off:
            check_contact(forces.contact, self._zones, found)
        check_conditions(self._conditions, forces, found)
        fastening = self.fastening.check(forces, on_concrete)
        if found.passes and not fastening.passes:
            found.warnings += self._alternatives.advice(fastening, forces, on_concrete)
        found.extend(fastening)

    def warnings(self) -> tuple[str, ...]:
        return detailing_warnings(self._foundation, self._zones[0])
