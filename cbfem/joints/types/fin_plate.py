"""A beam whose web is bolted to a plate that is welded to a column or a girder."""

from collections.abc import Iterator
from statistics import fmean
from typing import ClassVar, Literal

import shapely

from cbfem.catalogue.sections import Profile, profile_of
from cbfem.errors import InputError
from cbfem.geometry.frames import GLOBAL, Frame, Plane
from cbfem.geometry.members import Member
from cbfem.joints import assumed, beams, supports
from cbfem.joints.builder import Builder
from cbfem.joints.holes import positions
from cbfem.joints.joint import Joint
from cbfem.joints.members import member
from cbfem.keys.beams import MEMBER_LENGTH, WELD_TEXT, Beam, SteelMember, SupportColumn
from cbfem.keys.fields import COORDINATE, GAP, LENGTH, PLAN_SIZE, THICKNESS, Size
from cbfem.keys.kinds import Number, Word
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import STEEL, PlateSteel, SectionTable, Strengths
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, Weld
from cbfem.quantities import Length, Stress

_PLATE = "fin plate"
_BAR = SectionTable(shape="flat", h=Length(300), t=Length(150))
_RIGID = SupportColumn(section=_BAR, steel=PlateSteel(fy=Stress(460), fu=Stress(540)), face="web")
"""Stands for a rigid support."""


class Notch(Model):
    length: float = key(LENGTH, "From the beam's end")
    top: float = key(GAP, "Depth cut from the top", 0.0)
    bottom: float = key(GAP, "Depth cut from the bottom", 0.0)

    usual_mistakes: ClassVar = {"top": "depth upper", "bottom": "lower"}

    def _check(self) -> None:
        if not (self.top or self.bottom):
            raise KeyProblem((), " needs top or bottom. Give the depth that is cut away.")


class PinnedBeam(Beam):
    gap: float = key(Number("mm", 3, 2000), "From the support's face to the beam's end", 10.0)
    notch: Notch | None = key(Table(Notch), "Flanges cut back: {length, top, bottom}", None)
    load_at: Literal["bolts", "face", "axis"] = key(
        Word(("bolts", "face", "axis"), {"support": "face", "node": "axis"}),
        'Where its load is given: the centroid of the "bolts", or the support\'s "face" or "axis"',
        "bolts",
    )

    usual_mistakes: ClassVar = Beam.usual_mistakes | {"notch": "cope", "load_at": "hinge pin"}


class Girder(SteelMember):
    top: float = key(COORDINATE, "How far its top is above the beam's", 0.0)
    length: float | None = key(MEMBER_LENGTH, "Its length; 20 depths if absent", None)


class FinPlateTable(Model):
    size: Size = key(PLAN_SIZE, "[x, z]: its length from the support, and its height")
    thickness: float = key(THICKNESS, "Thickness of the plate")
    steel: str | Strengths = key(STEEL, 'A grade such as "S355", or {fy, fu}')
    weld: Weld = key(WELD, WELD_TEXT)
    level: float = key(COORDINATE, "Height of its centre above the beam's axis", 0.0)

    usual_mistakes: ClassVar = {"thickness": "t", "steel": "grade", "level": "position offset z"}


class FinPlate(Joint):
    """The beam's axis meets the support's face at the origin. Bolts are placed by [x, z]."""

    beam: PinnedBeam = key(Table(PinnedBeam), "A [beam] table with section and steel")
    plate: FinPlateTable = key(Table(FinPlateTable), "A [plate] with size, thickness, steel, weld")
    column: SupportColumn | None = key(Table(SupportColumn), "The column that carries it", None)
    girder: Girder | None = key(Table(Girder), "The beam that carries it, on its web", None)

    rivals = (("column", "girder"),)
    usual_mistakes: ClassVar = Joint.usual_mistakes | {
        "plate": "finplate sheartab",
        "column": "support",
        "girder": "mainbeam primarybeam supportingbeam",
    }

    def _add_parts(self, builder: Builder) -> None:
        beam, plate, profile = self.beam, self.plate, beams.beam_profile(self.beam)
        if profile.section.shape in ("RHS", "CHS"):
            raise InputError("beam.section is hollow, so it has no web to bolt. Give an open one.")
        support = self._support(profile.solid.bounds[3])
        faying = -supports.face_distance(profile, (-1.0, 0.0), "beam.section")
        at = {
            "bolts": fmean(x for x, _ in self._web_bolts()),
            "face": 0.0,
            "axis": float(support.frame.origin[0]),
        }
        beams.add_beam(
            builder,
            "beam",
            beam,
            profile,
            GLOBAL.moved(beam.gap),
            # The floor keeps a real beam from twisting, so its shear acts in the faying plane.
            load_frame=GLOBAL.moved(at[beam.load_at], faying),
            notches=tuple(self._notches(profile)),
            joint_zone=(0.0, beam.notch.length if beam.notch else 0.0),
        )
        builder.add_member(support, support.name)
        length, height = plate.size
        outline = shapely.box(0.0, plate.level - height / 2, length, plate.level + height / 2)
        frame = Frame.of((0, faying - plate.thickness / 2, 0), (0, -1, 0))
        builder.add_plate(_PLATE, frame, outline, plate.thickness, plate.steel, "plate")
        builder.add_weld(_PLATE, support.name, plate.weld, "plate.weld")
        builder.bolted_plate = _PLATE

    def _support(self, beam_top: float) -> Member:
        if (girder := self.girder) is None:
            return supports.column(self.column or _RIGID, beam_top)
        profile = profile_of(girder.section, "girder.section")
        behind = supports.face_distance(profile, (-1.0, 0.0), "girder.section")
        level = beam_top + girder.top - profile.solid.bounds[3]
        frame = Frame.of((-behind, 0, level), (0, 1, 0))
        fields = {"length": girder.length, "is_continuous": True, "is_support": True}
        added = member("girder", profile, girder.steel, frame, "girder", "butt", **fields)
        return added.with_joint_zone(0.0, 0.0)

    def _notches(self, profile: Profile) -> Iterator[tuple[Plane, Plane]]:
        if (notch := self.beam.notch) is None:
            return
        section, (_, low, _, high) = profile.section, profile.solid.bounds
        if notch.top + notch.bottom >= section.h:
            raise InputError("beam.notch cuts the whole beam away. Give smaller depths.")
        for name, depth, face, up in (
            ("top", notch.top, high, 1),
            ("bottom", notch.bottom, low, -1),
        ):
            if 0 < depth < section.tf:
                raise InputError(
                    f"beam.notch.{name} = {depth:g} ends inside the flange. "
                    f"Give at least {section.tf + section.r:g}, which clears its root too."
                )
            if depth:
                corner = (self.beam.gap + notch.length, 0.0, face - up * depth)
                yield Plane.of(corner, (-1, 0, 0)), Plane.of(corner, (0, 0, up))

    def _assumptions(self) -> Iterator[str]:
        for name, given in (("beam", self.beam), ("column", self.column), ("girder", self.girder)):
            if given:
                yield from assumed.of_section(given.section, given.steel, name)
        if not (self.column or self.girder):
            yield (
                "With no [column] and no [girder], the support is taken as rigid: a bar of "
                "300 x 150 mm, called column, stands for it. The real support is not checked."
            )
        yield from super()._assumptions()

    def _web_bolts(self) -> list[tuple[float, float]]:
        own = (group for group in self.bolts if group.plate in (None, _PLATE))
        return [point for group in own for point in positions(group)]

    def _check(self) -> None:
        if not self._web_bolts():
            raise KeyProblem(("bolts",), " is missing. Add [[bolts]] with size, grade and places.")


JOINT = FinPlate
