"""Two members in line that overlap, or that are spliced with cover plates. They meet at x = 0."""

from collections.abc import Iterator, Sequence
from typing import ClassVar

import shapely

from cbfem.catalogue.sections import Profile
from cbfem.errors import InputError
from cbfem.geometry.frames import GLOBAL, Frame
from cbfem.joints import assumed, beams
from cbfem.joints.builder import Builder
from cbfem.joints.holes import positions
from cbfem.joints.joint import Joint
from cbfem.joints.supports import face_distance
from cbfem.keys.beams import Beam
from cbfem.keys.bolts import PlacedBolts
from cbfem.keys.fields import LENGTH, PLAN_SIZE, THICKNESS, Size
from cbfem.keys.kinds import Count, Number
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import STEEL, Strengths
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, Weld

_NAMES = ("beam", "beam 2")


class Fastened(Model):
    bolts: PlacedBolts | None = key(Table(PlacedBolts), "With the keys of [[bolts]]", None)
    weld: Weld | None = key(WELD, "Throat of the fillets along the lapping edges, or {leg}", None)

    rivals = (("bolts", "weld"),)

    def _check(self) -> None:
        if self.bolts and (self.bolts.plate or self.bolts.through):
            raise KeyProblem(("bolts",), " lie on this lap. Remove plate and through from them.")


class Overlap(Fastened):
    length: float = key(LENGTH, "By which the members overlap")


class Covers(Fastened):
    size: Size = key(PLAN_SIZE, "The length along x over both members, and the width")
    thickness: float = key(THICKNESS, "Thickness of each")
    steel: str | Strengths | None = key(STEEL, "Their grade; the beam's if absent", None)

    usual_mistakes: ClassVar = {"thickness": "t", "size": "length width"}


class WebCovers(Covers):
    count: int = key(Count(2), "One on each face, or one alone", 2)


class InnerCovers(Model):
    width: float = key(LENGTH, "Of each strip, from the flange's tip inwards")
    thickness: float = key(THICKNESS, "Thickness of each")


class FlangeCovers(Covers):
    inner: InnerCovers | None = key(Table(InnerCovers), "Strips inside the flanges", None)


class Lap(Joint):
    """Bolts are placed by [x, z] on a web or a flat, and by [x, y] on a flange."""

    beam: Beam = key(Table(Beam), "A [beam] table with section and steel")
    beam_2: Beam | None = key(Table(Beam), "The member that holds it; a like one if absent", None)
    overlap: Overlap | None = key(Table(Overlap), "A single lap: {length, bolts or weld}", None)
    covers: WebCovers | None = key(Table(WebCovers), "On the web, or on a flat", None)
    flange_covers: FlangeCovers | None = key(Table(FlangeCovers), "On both flanges", None)
    gap: float = key(Number("mm", 3, 2000), "Between the ends under the covers", 10.0)

    rivals = (("overlap", "covers"), ("overlap", "flange_covers"), ("overlap", "gap"))
    usual_mistakes: ClassVar = Joint.usual_mistakes | {
        "beam": "member column",
        "covers": "webcovers plate coverplates",
        "overlap": "lap",
    }

    def _add_parts(self, builder: Builder) -> None:
        near = beams.beam_profile(self.beam)
        far = beams.beam_profile(self.beam_2, "beam_2") if self.beam_2 else near
        if self.overlap:
            self._add_overlap(builder, self.overlap, (near, far))
            return
        # A single cover lies against both webs, and the load acts in that plane.
        faces = [_web_faces(profile) for profile in (near, far)] if self.covers else []
        is_single = self.covers is not None and self.covers.count == 1
        load_frame = GLOBAL.moved(y=-max(back for back, _ in faces)) if is_single else GLOBAL
        frames = (GLOBAL.moved(self.gap / 2), beams.BACKWARDS.moved(self.gap / 2))
        self._add_beams(builder, (near, beams.seen_from_behind(far)), frames, load_frame)
        if self.covers:
            self._add_web_covers(builder, self.covers, faces)
        if self.flange_covers:
            self._add_flange_covers(builder, self.flange_covers, (near, far))

    def _add_beams(
        self, builder: Builder, profiles: Sequence[Profile], frames: Sequence[Frame], at: Frame
    ) -> None:
        beams.add_beam(builder, _NAMES[0], self.beam, profiles[0], frames[0], load_frame=at)
        table, held = "beam_2" if self.beam_2 else "beam", self.beam_2 or self.beam
        behind = Frame(at.origin, beams.BACKWARDS.axes)
        fields = {"load_frame": behind, "is_support": True}
        beams.add_beam(builder, _NAMES[1], held, profiles[1], frames[1], table, **fields)

    def _add_overlap(self, builder: Builder, lap: Overlap, profiles: Sequence[Profile]) -> None:
        """Back to back, with the faying plane at y = 0."""
        frames = []
        for side, profile in zip((GLOBAL, beams.BACKWARDS), profiles, strict=True):
            back = _web_faces(profile)[0]
            if -profile.solid.bounds[0] > back + 1e-6:
                raise InputError(
                    f"overlap: {profile.section.name} has no flat back to lap. "
                    "Give a flat, an angle or a channel, or use covers."
                )
            frames.append(side.moved(-lap.length / 2, back))
        self._add_beams(builder, profiles, frames, GLOBAL)
        if lap.bolts:
            frame, name = Frame.of((0, 0, 0), (0, -1, 0)), lap.bolts.name or "bolts"
            builder.add_bolts(name, lap.bolts, frame, positions(lap.bolts), "overlap.bolts")
        if lap.weld:
            for part, host in (_NAMES, _NAMES[::-1]):
                builder.add_weld(part, host, lap.weld, "overlap.weld", is_required=False)

    def _add_web_covers(
        self, builder: Builder, covers: WebCovers, faces: Sequence[tuple[float, float]]
    ) -> None:
        """They lie on the thicker web, and packings fill what is left at the other."""
        back, front = (max(both) + covers.thickness / 2 for both in zip(*faces, strict=True))
        sides = (("cover -y", -back), ("cover +y", front))[: covers.count]
        frames = {name: Frame.of((0, y, 0), (0, -1, 0)) for name, y in sides}
        for name, frame in frames.items():
            self._add_cover(
                builder, covers, "covers", name, frame, covers.size[1], covers.thickness
            )
        builder.bolted_plate = sides[0][0]
        _fasten(builder, covers, "covers", "web", frames[sides[0][0]], list(frames))

    def _add_flange_covers(
        self, builder: Builder, covers: FlangeCovers, profiles: Sequence[Profile]
    ) -> None:
        sections, table = [profile.section for profile in profiles], "flange_covers"
        if any(section.shape != "I" for section in sections):
            raise InputError("flange_covers are for I-sections. Remove them, and use [[plates]].")
        outside = max(section.h for section in sections) / 2 + covers.thickness / 2
        for side, up in (("+z", 1), ("-z", -1)):
            names = [f"cover {side}"]
            frame = Frame.of((0, 0, up * outside), (0, 0, 1), (0, 1, 0))
            self._add_cover(
                builder, covers, table, names[0], frame, covers.size[1], covers.thickness
            )
            if inner := covers.inner:
                level = (
                    min(section.h / 2 - section.tf for section in sections) - inner.thickness / 2
                )
                middle = min(section.b for section in sections) / 2 - inner.width / 2
                for edge, y in (("+y", middle), ("-y", -middle)):
                    names.append(f"inner cover {side} {edge}")
                    own = Frame((0, y, up * level) @ GLOBAL.axes, frame.axes)
                    self._add_cover(
                        builder, covers, table, names[-1], own, inner.width, inner.thickness
                    )
            _fasten(builder, covers, table, f"flange {side}", frame, names)

    def _add_cover(
        self,
        builder: Builder,
        covers: Covers,
        table: str,
        name: str,
        frame: Frame,
        width: float,
        thickness: float,
    ) -> None:
        outline = shapely.box(-covers.size[0] / 2, -width / 2, covers.size[0] / 2, width / 2)
        builder.add_plate(name, frame, outline, thickness, covers.steel or self.beam.steel, table)

    def _assumptions(self) -> Iterator[str]:
        for name, given in (("beam", self.beam), ("beam_2", self.beam_2)):
            if given:
                yield from assumed.of_section(given.section, given.steel, name)
        yield from super()._assumptions()

    def _check(self) -> None:
        if not (self.overlap or self.covers or self.flange_covers):
            raise KeyProblem((), " needs overlap, covers or flange_covers. Give one of them.")
        for name, covers in (("covers", self.covers), ("flange_covers", self.flange_covers)):
            if covers and covers.bolts and min(positions(covers.bolts))[0] <= self.gap / 2:
                raise KeyProblem(
                    (name, "bolts"),
                    " reach the gap or lie beyond it. Place those of the beam alone, at x > "
                    f"{self.gap / 2:g}: the other member's are their mirror image.",
                )


def _web_faces(profile: Profile) -> tuple[float, float]:
    """From the centroid to the web's face at -y, and to that at +y."""
    if profile.section.shape in ("RHS", "CHS"):
        raise InputError(f'{profile.section.name} is hollow. Join it with type = "splice".')
    back, front = (face_distance(profile, (y, 0.0), "beam.section") for y in (-1.0, 1.0))
    return back, front


def _fasten(
    builder: Builder, covers: Covers, table: str, wall: str, frame: Frame, plates: Sequence[str]
) -> None:
    """To both members. The second one's bolts are the mirror image of the first one's."""
    for name, sign in zip(_NAMES, (1, -1), strict=True):
        if bolts := covers.bolts:
            points = [(sign * x, across) for x, across in positions(bolts)]
            group = f"{name} {wall} {bolts.name or 'bolts'}"
            builder.add_bolts(group, bolts, frame, points, f"{table}.bolts", [*plates, name])
        for plate in plates if covers.weld else ():
            builder.add_weld(plate, name, covers.weld, f"{table}.weld")


JOINT = Lap
