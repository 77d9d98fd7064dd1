"""A depth buffer in numpy. The report's script, turn.js, draws in the same way."""

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.report.solids.camera import Camera
from cbfem.report.solids.solid import Solid, unit_normals

_LIGHT = np.array([-0.35, 0.65, 0.675])
_CREASE = 0.8
_DEPTH_STEP = 10.0
_PIXELS_FOR_MESH_LINES = 60


class Raster:
    """What each pixel of a picture of `solid` sees. One raster can be painted many times."""

    def __init__(self, solid: Solid, camera: Camera, width: int, height: int) -> None:
        self.camera, self.width, self.height = camera, width, height
        seen = solid.points @ camera.axes().T
        low, high = seen.min(axis=0), seen.max(axis=0)
        self._centre = (low + high) / 2
        self._scale = 0.94 * min(np.array([width, height]) / (high - low)[:2])
        self._face, depth = _nearest_faces(self.project(solid.points), solid.faces, width, height)

        normals = np.vstack([unit_normals(seen, solid.faces), np.zeros(3)])
        light = 0.62 + 0.38 * np.abs(normals @ _LIGHT)
        light[-1] = 1.0
        self._light = light[self._face] * self._lines(normals, depth, solid.element)

    def project(self, points: Floats) -> Floats:
        """Pixels to the right, downwards and towards the eye."""
        seen = (points @ self.camera.axes().T - self._centre) * self._scale
        pixels: Floats = seen * [1, -1, 1] + [self.width / 2, self.height / 2, 0]
        return pixels

    def paint(self, face_colours: Floats) -> Floats:
        """(height, width, 3) on a white ground."""
        colours = np.vstack([face_colours, np.ones(3)]).astype(np.float32)
        image: Floats = colours[self._face] * self._light[:, None].astype(np.float32)
        return image.reshape(self.height, self.width, 3)

    def _lines(self, normals: Floats, depth: Floats, element: Ints) -> Floats:
        """Dark at outlines and creases; faint between elements, if these are large enough."""
        face, shade = self._face, np.ones(len(self._face))
        covered = face[face >= 0]
        roomy = len(covered) > _PIXELS_FOR_MESH_LINES * np.count_nonzero(np.bincount(covered))
        for step in (1, self.width):
            at = np.flatnonzero(face[:-step] != face[step:])
            here, there = face[at], face[at + step]
            crease = np.abs(np.sum(normals[here] * normals[there], axis=1)) < _CREASE
            outline = crease | (np.abs(depth[at] - depth[at + step]) > _DEPTH_STEP)
            faint = np.where(roomy & (element[here] >= 0), 0.8, 1.0)
            shade[at] = np.minimum(shade[at], np.where(outline, 0.2, faint))
        return shade


def _nearest_faces(pixels: Floats, faces: Ints, width: int, height: int) -> tuple[Ints, Floats]:
    """For each pixel, the face nearest to the eye, or -1, and its depth."""
    corners = pixels[np.vstack([faces[:, [0, 1, 2]], faces[:, [0, 2, 3]]])]
    downwards = np.argsort(corners[..., 1], axis=1)
    top, middle, bottom = np.take_along_axis(corners, downwards[..., None], 1).transpose(1, 0, 2)

    # Each triangle crosses some rows of pixels, between its long side and one of its short ones.
    triangle, row = _whole_numbers(top[:, 1], bottom[:, 1])
    top, middle, bottom = top[triangle], middle[triangle], bottom[triangle]
    upper = (row < middle[:, 1])[:, None]
    long = _at_row(top, bottom, row)
    short = _at_row(np.where(upper, top, middle), np.where(upper, middle, bottom), row)
    span, column = _whole_numbers(
        np.minimum(long[:, 0], short[:, 0]), np.maximum(long[:, 0], short[:, 0])
    )
    run = short - long
    slope = np.divide(run[:, 2], run[:, 0], out=np.zeros(len(run)), where=run[:, 0] != 0)
    depth = (long[:, 2] - slope * long[:, 0])[span] + slope[span] * column
    pixel = (row * width)[span] + column

    nearest = np.full(width * height, -1e9)
    np.maximum.at(nearest, pixel, depth)
    visible = depth == nearest[pixel]
    face = np.full(width * height, -1)
    face[pixel[visible]] = triangle[span[visible]] % len(faces)
    return face, nearest


def _whole_numbers(low: Floats, high: Floats) -> tuple[Ints, Ints]:
    """Every whole number in each range [low, high), and which range it lies in."""
    first = np.ceil(low).astype(np.int64)
    counts = np.ceil(high).astype(np.int64) - first
    owner = np.repeat(np.arange(len(first)), counts)
    return owner, np.arange(len(owner)) + (first - np.cumsum(counts) + counts)[owner]


def _at_row(start: Floats, end: Floats, row: Ints) -> Floats:
    share = (row - start[:, 1]) / (end[:, 1] - start[:, 1])
    point: Floats = start + share[:, None] * (end - start)
    return point
