"""A joint as parts in space: all that the model, the checks and the drawings know of it."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.bolts import BoltGroup
from cbfem.geometry.contacts import Contact
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.frames import Frame
from cbfem.geometry.members import Member
from cbfem.geometry.plates import Hole, Plate
from cbfem.geometry.welds import Weld
from cbfem.keys.factors import Factors


@dataclass(frozen=True, eq=False)
class Assembly:
    """It is held by its foundation, or else by the one member that is a support."""

    name: str
    members: tuple[Member, ...]
    """A load with no member's name acts on the first."""
    loose_plates: tuple[Plate, ...]
    """Those that belong neither to a member nor to the foundation."""
    welds: tuple[Weld, ...]
    """All but those of the foundation's walls, which carry their own."""
    bolts: tuple[BoltGroup, ...]
    contacts: tuple[Contact, ...]
    foundation: Foundation | None
    code: str
    factors: Factors
    """For the design code. The model never reads them."""
    mesh_size: float | None
    base_has_toes: bool = False
    """Whether walls and their welds thicken a foundation's plate, as they do any other."""

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        """All steel. The foundation's plates come first, in their own order."""
        grounded = self.foundation.plates if self.foundation else ()
        walls = (plate for member in self.members for plate in member.plates)
        others = (plate for plate in (*walls, *self.loose_plates) if not plate.outline.is_empty)
        return tuple(dict.fromkeys((*grounded, *others)))

    @cached_property
    def loaded_members(self) -> tuple[Member, ...]:
        """A load on the joint is six numbers for each of these, in this order."""
        return tuple(member for member in self.members if member.is_loaded)

    @property
    def depth(self) -> float:
        """Of the deepest member: the lever by which moments are compared with forces."""
        return max(member.depth for member in self.members)

    def resultant(self, loads: Floats, frame: Frame) -> Floats:
        """Of the loads of all members, at `frame` and in its axes."""
        moved = [member.load_frame.load_in(frame) for member in self.loaded_members]
        total: Floats = np.hstack(moved) @ loads
        return total

    def holes(self, plate: Plate) -> list[Hole]:
        """Of the bolts that pass through `plate`, and of the anchors whose seat it is."""
        bolts = (bolt for group in self.bolts for bolt in group.bolts)
        holes = [ply.hole for bolt in bolts for ply in bolt.plies if ply.plate is plate]
        if foundation := self.foundation:
            holes += [foundation.seat_hole(a) for a in foundation.anchors if a.seat is plate]
        return holes
