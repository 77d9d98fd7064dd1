"""The key `dxf` of a plate, which gives way to an outline and holes as the joint file is read."""

from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import shapely
from shapely import affinity

from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.fittings import fastener_holes
from cbfem.geometry.plates import Hole
from cbfem.joints import Joint, assemble
from cbfem.joints.joint import class_for, conventions_in
from cbfem.joints.outlines import plate_outline
from cbfem.keys.conventions import reading_as
from cbfem.keys.drawing import DRAWING, Drawing
from cbfem.keys.fields import POINT, Point
from cbfem.keys.kinds import folded
from cbfem.keys.problems import KeyProblem, inside
from cbfem.keys.problems import Path as KeyPath

SHAPE_KEYS = ("size", "diameter", "outline", "corners")

_SAME_HOLE = 0.5
"""In mm."""


def drawn_plates(values: dict[str, Any]) -> Iterator[tuple[KeyPath, dict[str, Any], str]]:
    """Each plate's table that has the key, with its place in the file and the key as spelt."""
    for name, given in values.items():
        if folded(str(name)) not in ("plate", "plates"):
            continue
        for index, table in enumerate(given if isinstance(given, list) else [given]):
            path = ("plate",) if folded(name) == "plate" else ("plates", index)
            spelt = (
                (key for key in table if folded(key) == "dxf") if isinstance(table, dict) else ()
            )
            yield from ((path, table, key) for key in list(spelt))


def take_drawings(values: dict[str, Any], folder: Path) -> None:
    """Put into a joint file's `values` what its drawings show."""
    drawings = []
    for path, table, key in drawn_plates(values):
        from cbfem.files.dxf.outline import read_plate  # ezdxf is slow to import

        with _at_key(path), reading_as(*conventions_in(values)):
            given = DRAWING.read(table.pop(key))
            keys = Drawing(file=given) if isinstance(given, str) else given
            if rival := next((name for name in table if folded(name) in SHAPE_KEYS), None):
                raise KeyProblem((), f" gives the outline, and so does {rival}. Remove one.")
            if path == ("plate",) and not _takes_outline(values):
                raise KeyProblem((), ": the plate of this type is a rectangle. Give its size.")
            position = POINT.read(table.get("position", (0.0, 0.0)))
            try:
                outline, holes = read_plate(folder / keys.file.replace("\\", "/"), keys, position)
            except InputError as error:
                raise KeyProblem((), f": {keys.file}: {error}") from None
        table |= outline
        drawings.append((path, table, position, holes))
    if not any(holes for *_, holes in drawings):
        return
    joint = Joint(**values)
    for path, table, position, holes in drawings:
        plate = joint.plates[int(path[1])] if path[1:] else dict(joint)["plate"]
        fasteners = _fasteners_in(assemble(joint), plate_outline(plate), position)
        with _at_key(path):
            own = [keys for keys, shape in holes if not _is_for_fastener(shape, fasteners)]
        if own:
            typed = table.get("holes", [])
            table["holes"] = [*(typed if isinstance(typed, list) else [typed]), *own]


@contextmanager
def _at_key(path: KeyPath) -> Iterator[None]:
    with ExitStack() as steps:
        for step in (*path, "dxf"):
            steps.enter_context(inside(step))
        yield


def _fasteners_in(assembly: Assembly, outline: shapely.Polygon, position: Point) -> list[Hole]:
    """About the plate's own [0, 0], which is at `position`."""
    outline = affinity.translate(outline, *position)
    plate = min(assembly.plates, key=lambda each: each.outline.symmetric_difference(outline).area)
    return [
        replace(hole, centre=(hole.centre[0] - position[0], hole.centre[1] - position[1]))
        for hole in fastener_holes(assembly, plate)
    ]


def _takes_outline(values: dict[str, Any]) -> bool:
    field = class_for(values).model_fields.get("plate")
    return field is None or field.metadata[0].has_key("outline")


def _is_for_fastener(drawn: shapely.Polygon, fasteners: list[Hole]) -> bool:
    """A larger hole than the joint knows of would weaken the anchor's shear unseen."""
    for hole in fasteners:
        shape = hole.spine().buffer(hole.diameter / 2)
        if drawn.hausdorff_distance(shape) <= _SAME_HOLE / 2 + 0.1:
            return True
        if drawn.intersects(shape):
            left, low, right, high = drawn.bounds
            raise KeyProblem(
                (),
                f": the drawing has a hole of {right - left:.1f} x {high - low:.1f} mm at "
                f"[{(left + right) / 2:.1f}, {(low + high) / 2:.1f}], and the anchor or bolt at "
                f"[{hole.centre[0]:g}, {hole.centre[1]:g}] has one of {hole.diameter:g} mm. "
                "Make them agree, by the key hole of its group or by its position.",
            )
    return False
