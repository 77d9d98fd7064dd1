"""A depth buffer in numpy. The report's script, turn.js, draws in the same way."""

import numpy as np

from cbfem.arrays import Flags, Floats, Ints
from cbfem.report.solids.camera import Camera
from cbfem.report.solids.solid import Solid, unit_normals

_LIGHT = np.array([-0.35, 0.65, 0.675])
_CREASE = 0.8
_DEPTH_STEP = 10.0


class Raster:
    """What each pixel of a picture of `solid` sees. One raster can be painted many times."""

    def __init__(
        self, solid: Solid, camera: Camera, width: int, height: int, mesh_lines: bool = False
    ) -> None:
        self.camera, self.width, self.height = camera, width, height
        seen = solid.points @ camera.axes().T
        low, high = seen.min(axis=0), seen.max(axis=0)
        self._centre = (low + high) / 2
        self._scale = 0.94 * min(np.array([width, height]) / (high - low)[:2])
        pixels = self.project(solid.points)
        triangles = np.vstack([solid.faces[:, [0, 1, 2]], solid.faces[:, [0, 2, 3]]])
        triangle, depth = _nearest_triangles(pixels[triangles], width, height)
        self._covered = np.flatnonzero(triangle >= 0)
        self._face = np.where(triangle >= 0, triangle % len(solid.faces), -1)
        self._corners = triangles[triangle[self._covered]]
        self._weights = _weights(pixels[triangles], triangle[self._covered], self._covered, width)

        normals = np.vstack([unit_normals(seen, solid.faces), np.zeros(3)])
        light = 0.62 + 0.38 * np.abs(normals @ _LIGHT)
        light[-1] = 1.0
        self._light = light[self._face] * self._lines(
            normals, depth, mesh_lines & (solid.element >= 0)
        )

    def project(self, points: Floats) -> Floats:
        """Pixels to the right, downwards and towards the eye."""
        seen = (points @ self.camera.axes().T - self._centre) * self._scale
        pixels: Floats = seen * [1, -1, 1] + [self.width / 2, self.height / 2, 0]
        return pixels

    def paint(self, tones: Floats, palette: Floats) -> Floats:
        """(height, width, 3) on a white ground, from each point's place in `palette`."""
        seen = np.sum(tones[self._corners] * self._weights, axis=1)
        image = np.ones((self.height * self.width, 3))
        image[self._covered] = palette[np.rint(seen).astype(int)]
        image *= self._light[:, None]
        return image.reshape(self.height, self.width, 3)

    def _lines(self, normals: Floats, depth: Floats, is_ruled: Flags) -> Floats:
        """Dark at outlines and creases; faint round the faces that are ruled."""
        face, shade = self._face, np.ones(len(self._face))
        for step in (1, self.width):
            at = np.flatnonzero(face[:-step] != face[step:])
            here, there = face[at], face[at + step]
            crease = np.abs(np.sum(normals[here] * normals[there], axis=1)) < _CREASE
            outline = crease | (np.abs(depth[at] - depth[at + step]) > _DEPTH_STEP)
            faint = np.where(is_ruled[here], 0.6, 1.0)
            shade[at] = np.minimum(shade[at], np.where(outline, 0.2, faint))
        return shade


def _weights(corners: Floats, triangle: Ints, pixel: Ints, width: int) -> Floats:
    """(pixels, 3): the share of each corner of its triangle in each pixel."""
    sides = np.roll(corners, 1, axis=1) - np.roll(corners, -1, axis=1)
    starts = np.roll(corners, -1, axis=1)
    constants = sides[..., 1] * starts[..., 0] - sides[..., 0] * starts[..., 1]
    row, column = np.divmod(pixel[:, None], width)
    areas = sides[triangle, :, 0] * row - sides[triangle, :, 1] * column + constants[triangle]
    areas = np.abs(areas) + 1e-12
    shares: Floats = areas / areas.sum(axis=1, keepdims=True)
    return shares


def _nearest_triangles(corners: Floats, width: int, height: int) -> tuple[Ints, Floats]:
    """For each pixel, the triangle nearest to the eye, or -1, and its depth."""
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
    seen = np.full(width * height, -1)
    seen[pixel[visible]] = triangle[span[visible]]
    return seen, nearest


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
