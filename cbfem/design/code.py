"""What a design code must provide. Each is the module `code` of its package."""

from collections.abc import Sequence
from importlib import import_module
from typing import Protocol, cast

from shapely.geometry.base import BaseGeometry

from cbfem.design.records import Outcome
from cbfem.design.slender_plates import SlenderPlates
from cbfem.geometry.assembly import Assembly
from cbfem.model.forces import Forces
from cbfem.model.laws import Laws
from cbfem.results import Unchecked

_PACKAGES = {"EN": "eurocode", "AISC": "us"}


class Checker(Protocol):
    """Built once for a joint, since it remembers the geometry that it has worked out."""

    @property
    def slender_plates(self) -> Sequence[SlenderPlates]:
        """Those whose buckling modes it wants in `Forces.modes`."""

    @property
    def without_service_load(self) -> Sequence[Unchecked]:
        """What stays unchecked if none of the load cases is one in service."""

    def run(self, forces: Forces, anchorage: bool = True, elastic: Forces | None = None) -> Outcome:
        """Check one solved state. `anchorage=False` leaves out the concrete's breakout modes.

        Those modes are brittle. If anchors have shed load in `forces`, they are checked on
        `elastic`: the same load with the anchors elastic up to their characteristic yield.

        There is a `weld.stress` check for each weld, in their order, with a value `sigma_w`.
        """

    def warnings(self) -> Sequence[str]:
        """What is assumed or cut to a rule's range, and which detailing rules the joint breaks."""

    def breakout_areas(self, forces: Forces) -> list[tuple[str, BaseGeometry]]:
        """The id and the projected area of each concrete check that has one."""


class DesignCode(Protocol):
    """`service` is true for loads in service, under which preloaded bolts may act otherwise."""

    def laws(self, assembly: Assembly, service: bool) -> Laws: ...

    def checker(self, assembly: Assembly, service: bool) -> Checker: ...


def design_code(name: str) -> DesignCode:
    """Only the code that is used is imported."""
    return cast(DesignCode, import_module(f"cbfem.design.{_PACKAGES[name]}.code"))
