"""Every check of one joint, ready to be run on the forces of any load case."""

from dataclasses import replace

from shapely.geometry.base import BaseGeometry

from cbfem.codes import aisc360
from cbfem.design.conditions import Condition, check_conditions
from cbfem.design.records import Findings, Outcome
from cbfem.design.slender_plates import slender_plates
from cbfem.design.steel.plates_and_members import MemberChecks, check_strains
from cbfem.design.steel.tees import TeeChecks
from cbfem.design.us.anchorage.fastening import Fastening
from cbfem.design.us.bearing import bearing_warnings, check_contact
from cbfem.design.us.bolted.checks import BoltChecks
from cbfem.design.us.fillets import fillets
from cbfem.design.us.weld_conditions import weld_conditions, weld_warnings
from cbfem.design.us.welded_parts import WeldedPartChecks
from cbfem.geometry.assembly import Assembly
from cbfem.model.forces import Forces
from cbfem.results import Unchecked

_SEISMIC = Unchecked(
    "seismic",
    "AISC 341 and ACI 318-19 17.10 are never checked. For an earthquake they may ask for "
    "ductile anchors, higher loads, and 0.75 of the concrete's strength in tension",
)
_IN_SERVICE = Unchecked(
    "load.ultimate",
    "this load is one in service, and LRFD checks strength and slip under factored loads. Give "
    "one without service = true",
)
_GAMMA = 1 / aisc360.PHI_YIELD


class Checker:
    """See `cbfem.design.code.Checker`."""

    without_service_load = ()

    def __init__(self, assembly: Assembly, service: bool = False) -> None:
        self._assembly, self._foundation = assembly, assembly.foundation
        self.slender_plates = slender_plates(assembly)
        self._members = MemberChecks(assembly, _GAMMA, _GAMMA)
        self._tees = TeeChecks(assembly, _GAMMA)
        self._fillets, self._weld_conditions = fillets(assembly), weld_conditions(assembly)
        self._welded, self._bolts = WeldedPartChecks(assembly, self._tees), BoltChecks(assembly)
        self._fastening = Fastening(self._foundation) if self._foundation else None
        self._never_checked = [_SEISMIC, _IN_SERVICE] if service else [_SEISMIC]

    @property
    def conditions(self) -> list[Condition]:
        """Those that the joint breaks, loaded or not."""
        of_anchors = self._fastening.conditions if self._fastening else []
        return [*self._weld_conditions, *self._bolts.conditions, *of_anchors]

    def run(self, forces: Forces, anchorage: bool = True, elastic: Forces | None = None) -> Outcome:
        found = self._by_shared_methods(forces)
        for weld in forces.welds:
            self._fillets.check(weld, found)
        check_conditions(self._weld_conditions, forces, found)
        self._welded.check(forces, found)
        self._bolts.check(forces, found)
        if self._foundation and self._fastening:
            if not self._foundation.stand_off:
                check_contact(self._foundation, forces.contact, found)
            found.extend(self._fastening.check(forces, (elastic or forces) if anchorage else None))
        found.unchecked += self._never_checked
        return found.outcome()

    def warnings(self) -> tuple[str, ...]:
        found = [*(each.warning for each in self._weld_conditions), *self._bolts.warnings()]
        if self._foundation and self._fastening:
            found += [*weld_warnings(self._foundation), *self._fastening.warnings()]
            found += bearing_warnings(self._foundation)
        return tuple(dict.fromkeys(found))

    def breakout_areas(self, forces: Forces) -> list[tuple[str, BaseGeometry]]:
        found = Findings()
        if self._fastening:
            self._fastening.concrete.check(forces, found)
        return [(check_id, draw()) for check_id, draw in found.areas]

    def _by_shared_methods(self, forces: Forces) -> Findings:
        """AISC 360 has no rule for a shell's strain, or for a short stub under six forces."""
        found = Findings()
        check_strains(forces.plates, self._assembly.factors, found)
        self._members.check(forces, found)
        self._tees.check(forces, found)
        found.checks = [
            replace(check, clause=f"0.9 F_y, by the method of {check.clause}")
            for check in found.checks
        ]
        return found
