"""What the joints share in which a beam passes a moment to a column."""

import math
from collections.abc import Iterator
from typing import ClassVar

import numpy as np

from cbfem.catalogue.sections import Profile
from cbfem.errors import InputError
from cbfem.geometry.frames import GLOBAL, Frame, Plane
from cbfem.geometry.members import Member
from cbfem.joints import assumed, beams, supports
from cbfem.joints.builder import Builder
from cbfem.joints.haunches import add_haunch
from cbfem.joints.joint import Joint, assemble
from cbfem.keys.beams import FrameBeam, Haunch, Stiffeners, SupportColumn
from cbfem.keys.table import Table, key


class MomentJoint(Joint):
    """The beam's axis meets the column's face at the origin."""

    beam: FrameBeam = key(Table(FrameBeam), "A [beam] table with section, steel and weld")
    column: SupportColumn = key(Table(SupportColumn), "A [column] table with section and steel")
    stiffeners: Stiffeners | None = key(Table(Stiffeners), "Of the column's web", None)
    haunch: Haunch | None = key(Table(Haunch), "Under the beam's end", None)

    usual_mistakes: ClassVar = Joint.usual_mistakes | {
        "beam": "rafter",
        "column": "support",
        "stiffeners": "ribs continuityplates",
    }

    def _add_end(self, builder: Builder, side: Frame, suffix: str) -> str:
        """Add what lies between a beam and the column, and name what the beam is welded to."""
        return supports.COLUMN

    def _standoff(self) -> float:
        """From the column's face to the beam's end."""
        return 0.0

    def _add_parts(self, builder: Builder) -> None:
        profile = beams.turned(beams.beam_profile(self.beam), self.beam.rotation)
        column = supports.column(self.column, self._level(profile.solid.bounds[3]))
        if column.section.shape == "CHS":
            raise InputError(
                "column.section is a round tube, and a beam's end cannot be shaped to fit one. "
                'Give a column with a flat face, or use type = "fin-plate".'
            )
        to_axis = -float(column.frame.origin[0])
        levels = [self._level(s.start[1]) for s in profile.strips if _is_level(*s.ends)]
        sides = {"": (GLOBAL, to_axis)}
        if self.beam.both_sides:
            depth = supports.depth_behind_face(self.column)
            sides[" 2"] = (beams.BACKWARDS.moved(depth), depth - to_axis)
        for suffix, (side, behind) in sides.items():
            beam = self._add_beam(builder, f"beam{suffix}", profile, side, behind)
            host = self._add_end(builder, side, suffix)
            beams.weld_beam(builder, beam.name, self.beam, host)
            if self.haunch:
                end = side.moved(self._standoff())
                levels.append(add_haunch(builder, self.haunch, self.beam, beam, end, host))
        builder.add_member(column, "column")
        if self.stiffeners:
            supports.add_stiffeners(builder, self.stiffeners, self.column, column, levels)

    def _add_beam(
        self, builder: Builder, name: str, profile: Profile, side: Frame, to_axis: float
    ) -> Member:
        slope, standoff = math.radians(self.beam.slope), self._standoff()
        along = np.array([math.cos(slope), 0.0, math.sin(slope)]) @ side.axes
        axis = Frame.of(side.origin, along)
        # A beam on a slope starts further back, so that the skew cut meets all its walls.
        overshoot = 2 * max(profile.section.h, profile.section.b) * abs(math.tan(slope))
        back = to_axis / math.cos(slope) if self.beam.load_at == "axis" else 0.0
        return beams.add_beam(
            builder,
            name,
            self.beam,
            profile,
            axis.moved(standoff / math.cos(slope)),
            load_frame=axis.moved(-back),
            rotation=self.beam.rotation,
            start=-overshoot,
            cuts=(Plane(side.moved(standoff).origin, side.axes[0]),) if slope else (),
            joint_zone=(0.0, self.haunch.length if self.haunch else 0.0),
        )

    def _level(self, z: float) -> float:
        """Of the fibre at `z` in the beam's section, at the beam's end."""
        slope = math.radians(self.beam.slope)
        return z / math.cos(slope) + self._standoff() * math.tan(slope)

    def _assumptions(self) -> Iterator[str]:
        yield from assumed.of_section(self.beam.section, self.beam.steel, "beam")
        yield from assumed.of_section(self.column.section, self.column.steel, "column")
        yield from beams.unwelded_walls(assemble(self))
        yield from super()._assumptions()


def _is_level(start: tuple[float, float], end: tuple[float, float]) -> bool:
    return abs(start[1] - end[1]) < 1e-6
