"""Drawings and 3D models as the page takes them, and the parts that a check names."""

import asyncio
import base64
import re
from collections.abc import Callable, Collection
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, TypeVar

import numpy as np

from cbfem.joints import Joint, assemble
from cbfem.model.fields import Fields
from cbfem.report.figures.colours import PALETTE
from cbfem.report.shapes import PaintedCase, Shape, as_one, assembly_shapes, painted_case
from cbfem.report.solids.camera import upright
from cbfem.report.units import Units
from cbfem.results import Check

Result = TypeVar("Result")

_MOST_ELEMENTS = 20_000
_NUMBERED = re.compile(r"\b(anchor|bolt)s? (\d+(?:(?:-|, | and )\d+)*)")
# One thread, since matplotlib's settings are the whole process's.
_THREAD = ThreadPoolExecutor(1)
_MODEL_IDS = count()


async def in_background(function: Callable[..., Result], *arguments: object) -> Result:
    """Keeps the page answering. A call that is cancelled before its turn is never made."""
    return await asyncio.get_running_loop().run_in_executor(_THREAD, function, *arguments)


@dataclass(frozen=True)
class Model:
    data: dict[str, Any]
    """For model.js."""
    painted: PaintedCase | None = None

    @property
    def names(self) -> list[str]:
        return [name for name, _, _ in self.data["parts"]]


def parts_model(joint: Joint) -> Model:
    return Model(_packed(joint, assembly_shapes(assemble(joint)), has_field=False))


def field_model(joint: Joint, fields: Fields, show: str) -> Model:
    painted = painted_case(assemble(joint), fields, show, Units.of(joint), _MOST_ELEMENTS)
    return Model(_packed(joint, painted.shapes, has_field=True), painted)


def parts_of(check: Check, names: Collection[str]) -> list[str]:
    """Those of `names` that the check is about; for a member, its walls."""
    if check.part in names:
        return [check.part]
    wanted = set()
    for noun, numbers in _NUMBERED.findall(check.part):
        for first, last in re.findall(r"(\d+)(?:-(\d+))?", numbers):
            wanted |= {f"{noun} {number}" for number in range(int(first), int(last or first) + 1)}
    wanted |= {name for name in names if re.search(rf"\b{re.escape(name)}(?!\w)", check.part)}
    if found := [name for name in names if name in wanted]:
        return found
    # Such as "brace at its slot", or the column's check "at the plate".
    for whole in (re.split(", | at ", check.part)[0], check.id.partition(".")[0]):
        pattern = rf"{re.escape(whole)} (\d+|\D.*)"
        if found := [name for name in names if re.fullmatch(pattern, name) and " to " not in name]:
            return found
    return []


def _packed(joint: Joint, shapes: list[Shape], has_field: bool) -> dict[str, Any]:
    """Upright with y up and z towards the eye, within a sphere of radius 1 round the origin."""
    whole, level = as_one(shapes), replace(upright(assemble(joint)), elevation=0.0)
    points, tones = whole.solid.points @ level.axes().T, whole.tones
    points = points - (points.min(axis=0) + points.max(axis=0)) / 2
    points /= np.linalg.norm(points, axis=1).max()
    triangles, parts, first_point, start = [], [], 0, 0
    for shape in shapes:
        triangles.append(shape.solid.triangles().ravel() + first_point)
        parts.append((shape.name, start, len(triangles[-1])))
        first_point, start = first_point + len(shape.solid.points), start + len(triangles[-1])
    shades = np.column_stack([(tones + 0.5) / len(PALETTE), np.full(len(tones), 0.5)])
    return {
        "id": next(_MODEL_IDS),
        "has_field": has_field,
        "points": _text(points, "<f4"),
        "shades": _text(shades, "<f4"),
        "triangles": _text(np.concatenate(triangles), "<u4"),
        "palette": _text(np.rint(255 * np.insert(PALETTE, 3, 1.0, axis=1)), "u1"),
        "parts": parts,
    }


def _text(values: Any, kind: str) -> str:
    return base64.b64encode(values.astype(kind).tobytes()).decode()
