"""A beam whose end plate is bolted to a column's flange or web."""

from typing import ClassVar

from shapely import affinity

from cbfem.geometry.frames import Frame
from cbfem.joints.builder import Builder
from cbfem.joints.holes import positions
from cbfem.joints.moment_joints import MomentJoint
from cbfem.joints.outlines import plate_outline
from cbfem.keys.fields import POINT, Point
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import PlateTable
from cbfem.keys.table import Table, key

_PLATE = "end plate"


class EndPlateTable(PlateTable):
    position: Point = key(POINT, "Its centre, [y, z] from the beam's axis", (0.0, 0.0))

    usual_mistakes: ClassVar = {**PlateTable.usual_mistakes, "position": "centre offset origin"}


class EndPlate(MomentJoint):
    plate: EndPlateTable = key(Table(EndPlateTable), "A [plate] table with size, thickness, steel")

    usual_mistakes: ClassVar = MomentJoint.usual_mistakes | {"plate": "endplate"}

    def _standoff(self) -> float:
        return self.plate.thickness

    def _add_end(self, builder: Builder, side: Frame, suffix: str) -> str:
        plate, name = self.plate, f"{_PLATE}{suffix}"
        outline = affinity.translate(plate_outline(plate), *plate.position)
        middle = side.moved(plate.thickness / 2)
        builder.add_plate(name, middle, outline, plate.thickness, plate.steel, "plate")
        builder.bolted_plate = _PLATE
        # On a web, the same bolts pass through both beams' plates.
        if suffix and self.column.face == "flange":
            for number, keys in enumerate(self.bolts, 1):
                if keys.plate in (None, _PLATE) and not keys.through:
                    group = f"{keys.name or f'bolts {number}'} of beam{suffix}"
                    builder.add_bolts(group, keys, middle, positions(keys), f"bolts[{number}]")
        return name

    def _check(self) -> None:
        if not self.bolts:
            raise KeyProblem(("bolts",), " is missing. Add [[bolts]] with size, grade and places.")


JOINT = EndPlate
