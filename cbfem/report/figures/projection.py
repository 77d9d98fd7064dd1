"""Bodies as they are seen from one side, with what is hidden taken off."""

from collections import defaultdict
from collections.abc import Hashable, Sequence
from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.report.solids.bodies import Body, Face
from cbfem.report.solids.camera import nearest_axis, upright

_EDGE_ON = 0.02
_GRID = 0.01
"""In mm. Outlines snap to it, so that faces which meet leave no slivers."""
_X, _Y, _Z = np.eye(3)


@dataclass(frozen=True, eq=False)
class View:
    axes: Floats
    """Rows: to the right, upwards and towards the eye. Each lies along an axis of the joint."""

    @classmethod
    def of(cls, eye: Floats, up: Floats) -> "View":
        return cls(np.array([np.cross(up, eye), up, eye]))

    @property
    def name(self) -> str:
        return f"Seen from {_axis_name(self.axes[2], '+')}"

    @property
    def axis_names(self) -> tuple[str, str]:
        return _axis_name(self.axes[0]), _axis_name(self.axes[1])

    def flat(self, points: Floats) -> Floats:
        on_paper: Floats = points @ self.axes[:2].T
        return on_paper


def _axis_name(axis: Floats, plus: str = "") -> str:
    return (plus if axis.sum() > 0 else "−") + "xyz"[int(np.abs(axis).argmax())]


PLAN = View.of(_X, _Z)


def views(assembly: Assembly) -> list[View]:
    """Three, square to each other. The first says most: a base's plan, or a beam from the side."""
    if assembly.foundation:
        return [PLAN, View.of(-_Z, _X), View.of(_Y, _X)]
    along = nearest_axis(assembly.members[0].frame.axes[0])
    up = np.array(upright(assembly).up)
    side = np.cross(along, up)
    return [View.of(side, up), View.of(along, up), View.of(up, -side)]


@dataclass(frozen=True)
class Image:
    """One body on paper."""

    body: Body
    visible: list[BaseGeometry]
    """What is seen of each of its surfaces."""
    silhouette: BaseGeometry


def project(bodies: Sequence[Body], view: View) -> list[Image]:
    bodies = _without_twins(bodies, view)
    facing = [(index, face) for index, body in enumerate(bodies) for face in _facing(body, view)]
    faces = [face for _, face in facing]
    shapes = np.array([_on_paper(face, view) for face in faces])
    shapes = shapely.set_precision(shapely.make_valid(shapes, method="structure"), _GRID)
    seen = _uncovered(shapes, faces, view)

    whole: dict[int, list[BaseGeometry]] = defaultdict(list)
    surfaces: dict[int, dict[Hashable, list[BaseGeometry]]] = defaultdict(lambda: defaultdict(list))
    for (index, face), shape, part in zip(facing, shapes, seen, strict=True):
        whole[index].append(shape)
        if part.area > 0:
            plane = (*face.normal.round(2), round(face.normal @ face.rings[0][0], 1))
            surfaces[index][face.surface or plane].append(part)
    return [
        Image(bodies[index], list(map(_merged, surfaces[index].values())), _merged(shapes))
        for index, shapes in whole.items()
    ]


def _facing(body: Body, view: View) -> list[Face]:
    """A round fastener that is seen from the side needs only its outline."""
    eye = view.axes[2]
    faces = [face for face in body.faces if face.normal @ eye > _EDGE_ON]
    if body.kind not in ("shank", "nut") or not all(face.surface for face in faces):
        return faces
    seen = body.corners @ view.axes.T
    hull = shapely.get_coordinates(shapely.multipoints(seen[:, :2]).convex_hull)
    return [Face([np.insert(hull, 2, seen[:, 2].max(), axis=1) @ view.axes], eye)]


def _without_twins(bodies: Sequence[Body], view: View) -> list[Body]:
    """Of like fasteners that stand in line, only the nearest is needed."""
    kept: dict[Hashable, tuple[float, Body]] = {}
    for index, body in enumerate(bodies):
        key: Hashable = index
        seen = body.corners @ view.axes.T
        if body.kind in ("shank", "nut"):
            key = (body.kind, *seen.min(axis=0)[:2].round(1), *seen.max(axis=0)[:2].round(1))
        if key not in kept or seen[:, 2].max() > kept[key][0]:
            kept[key] = seen[:, 2].max(), body
    return [body for _, body in kept.values()]


def _on_paper(face: Face, view: View) -> shapely.Polygon:
    outline, *holes = map(view.flat, face.rings)
    return shapely.polygons(outline, [shapely.linearrings(hole) for hole in holes] or None)


def _uncovered(shapes: Floats, faces: Sequence[Face], view: View) -> Floats:
    """Each shape less those in front of it. Faces do not cross, so one point decides a pair."""
    first, second = shapely.STRtree(shapes).query(shapes)
    boxes = shapely.bounds(shapes)
    overlap = np.minimum(boxes[first], boxes[second])[:, 2:]
    overlap -= np.maximum(boxes[first], boxes[second])[:, :2]
    is_pair = (first < second) & (overlap > _GRID).all(axis=1)
    first, second = first[is_pair], second[is_pair]
    common = shapely.intersection(shapes[first], shapes[second])
    is_pair = shapely.area(common) > 0
    first, second = first[is_pair], second[is_pair]
    places = shapely.get_coordinates(shapely.point_on_surface(common[is_pair]))

    normals = np.array([face.normal for face in faces]) @ view.axes.T
    offsets = np.array([face.normal @ face.rings[0].mean(axis=0) for face in faces])
    depths = [
        (offsets[each] - np.sum(normals[each, :2] * places, axis=1)) / normals[each, 2]
        for each in (first, second)
    ]
    lead = depths[0] - depths[1]
    apart = np.abs(lead) > _GRID
    hidden = np.where(lead < 0, first, second)[apart]
    hiding = np.where(lead < 0, second, first)[apart]
    seen = shapes.copy()
    for index in np.unique(hidden):
        covers = shapes[hiding[hidden == index]]
        if shapely.covers(covers, shapes[index]).any():
            seen[index] = shapely.Polygon()
        else:
            seen[index] = shapes[index] - _merged(covers)
    return seen


def _merged(shapes: Sequence[BaseGeometry] | Floats) -> BaseGeometry:
    return shapes[0] if len(shapes) == 1 else shapely.union_all(shapes)
