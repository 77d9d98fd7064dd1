"""Two like members end to end, each with an end plate. The plates meet at x = 0."""

from collections.abc import Iterator
from typing import ClassVar

import shapely
from shapely import affinity

from cbfem.catalogue.sections import Profile
from cbfem.geometry.frames import GLOBAL, Frame
from cbfem.joints import assumed, beams
from cbfem.joints.builder import Builder
from cbfem.joints.joint import Joint, assemble
from cbfem.joints.outlines import plate_outline
from cbfem.joints.types.column_base.ribs import lay_out_ribs, rib_copies
from cbfem.keys.beams import WeldedBeam
from cbfem.keys.fields import MOST_RIBS, POINT, Point
from cbfem.keys.kinds import ListOf
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import PlateTable, Rib
from cbfem.keys.table import Table, key


class SplicedBeam(WeldedBeam):
    position: Point = key(POINT, "Its centroid on the plate, [y, z]", (0.0, 0.0))


class Splice(Joint):
    beam: SplicedBeam = key(Table(SplicedBeam), "A [beam] table with section, steel and weld")
    plate: PlateTable = key(Table(PlateTable), "A [plate] table with size, thickness and steel")
    ribs: tuple[Rib, ...] = key(ListOf(Table(Rib), MOST_RIBS), "Stiffeners, as [[ribs]]", ())

    usual_mistakes: ClassVar = Joint.usual_mistakes | {
        "beam": "column member tube",
        "plate": "endplate flange",
        "ribs": "stiffeners",
        "bolts": "anchors",
    }

    def _add_parts(self, builder: Builder) -> None:
        beam, thickness, outline = self.beam, self.plate.thickness, plate_outline(self.plate)
        profile = beams.beam_profile(beam)
        sides = [("", GLOBAL, 1, profile)]
        sides += [(" 2", beams.BACKWARDS, -1, beams.seen_from_behind(profile))]
        for suffix, side, sign, own in sides:
            name, plate = f"beam{suffix}", f"end plate{suffix}"
            centroid, rotation = (sign * beam.position[0], beam.position[1]), sign * beam.rotation
            beams.add_beam(
                builder,
                name,
                beam,
                beams.turned(own, rotation, centroid),
                side.moved(thickness),
                load_frame=side.moved(0.0, *centroid),
                centroid=centroid,
                rotation=rotation,
                is_support=sign < 0,
            )
            middle = GLOBAL.moved(sign * thickness / 2)
            builder.add_plate(plate, middle, outline, thickness, self.plate.steel, "plate")
            beams.weld_beam(builder, name, beam, plate)
        self._add_ribs(builder, beams.turned(profile, beam.rotation, beam.position))
        builder.bolted_plate = "end plate"

    def _add_ribs(self, builder: Builder, profile: Profile) -> None:
        """Each ends at the faces of the beam and of the ribs before it."""
        taken = profile.solid
        copies = rib_copies(self.ribs, [self.beam.position])
        for rib in lay_out_ribs(copies, profile, plate_outline(self.plate)):
            given, line = rib.given, rib.real
            top = rib.top or ((0.0, given.height), (line.length, given.height))
            whole = shapely.make_valid(shapely.Polygon([(0, 0), (line.length, 0), *top[::-1]]))
            clear = []
            for piece in shapely.get_parts(line.line().difference(taken)):
                first, *_, last = sorted(line.distance_along(point) for point in piece.coords)
                clear.append(shapely.box(first, 0.0, last, given.height))
            outline = whole.intersection(shapely.union_all(clear))
            taken = taken.union(line.solid())
            normal = (0.0, line.end[1] - line.start[1], line.start[0] - line.end[0])
            table, steel = rib.key.split()[0], given.steel or self.plate.steel
            for name, sign in ((line.name, 1), (f"{line.name} of beam 2", -1)):
                frame = Frame.of((sign * self.plate.thickness, *line.start), normal, (1, 0, 0))
                own = affinity.scale(outline, 1, sign, origin=(0, 0))
                builder.add_plate(name, frame, own, given.thickness, steel, table)
                builder.add_weld(name, None, given.weld, f"{table}.weld")

    def _assumptions(self) -> Iterator[str]:
        yield from assumed.of_section(self.beam.section, self.beam.steel, "beam")
        yield from beams.unwelded_walls(assemble(self))
        yield from super()._assumptions()

    def _check(self) -> None:
        if not self.bolts:
            raise KeyProblem(("bolts",), " is missing. Add [[bolts]] with size, grade and places.")


JOINT = Splice
