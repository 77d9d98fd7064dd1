"""The flat four-node shell: its geometry, strain operators and elastic stiffness.

- Transverse shear is MITC4 (Dvorkin and Bathe), so that thin plates do not lock.
- The membrane has Wilson's incompatible modes with Taylor's correction, so that it bends in its
  plane without locking and passes the patch test. The modes are condensed with the elastic
  moduli once, which leaves a fixed strain operator and no inner iteration when the steel yields.
- The drilling rotation is tied to the membrane's own rotation (Hughes and Brezzi).
- A warped quad is flattened, and its corners are joined to the nodes by rigid links.

Local unknowns at a corner are u, v, w and the rotations about the three local axes.
"""

from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.fem.arrays import rigid_link
from cbfem.fem.kernels import kernel
from cbfem.fem.steel import Elasticity

_CORNERS = np.array([[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0]])
_POINTS = _CORNERS / np.sqrt(3.0)

_ALONG = 1 + _POINTS[:, None, :] * _CORNERS[None, :, :]
SHAPE = 0.25 * _ALONG[..., 0] * _ALONG[..., 1]
"""(Gauss point, corner)"""
_SHAPE_SLOPES = 0.25 * np.stack(
    [_CORNERS[:, 0] * _ALONG[..., 1], _CORNERS[:, 1] * _ALONG[..., 0]], axis=1
)
"""(Gauss point, natural axis, corner)"""

_SHEAR_CORRECTION = 5 / 6
# The tie stays elastic when the steel yields, so it must not be much stiffer than hardening.
_DRILLING_SHARE = 1e-2


@dataclass(frozen=True)
class Quads:
    """Geometry of many quads. The first axis of each array runs over them."""

    frames: Floats
    """(3, 3): the local axes as rows; the third is the normal."""
    corners: Floats
    """(4, 2) in the local axes."""
    transforms: Floats
    """(4, 6, 6): local unknowns of each corner from its node's."""
    areas: Floats
    """(4,) of each Gauss point."""
    gradients: Floats
    """(4, 2, 4): the shape functions' slopes along the local axes at each Gauss point."""
    membrane: Floats
    """(4, 4, 8): e_xx, e_yy, g_xy and the in-plane rotation from u, v of each corner."""


def describe_quads(positions: Floats, steel: Elasticity) -> Quads:
    """From the (quads, 4, 3) places of their nodes."""
    first_diagonal = positions[:, 2] - positions[:, 0]
    second_diagonal = positions[:, 3] - positions[:, 1]
    normal = _unit(np.cross(first_diagonal, second_diagonal))
    first_axis = _unit(first_diagonal - second_diagonal)
    frames = np.stack([first_axis, np.cross(normal, first_axis), normal], axis=1)

    centre = positions.mean(axis=1, keepdims=True)
    corners = (positions - centre) @ frames[:, :2].transpose(0, 2, 1)
    offsets = centre + corners @ frames[:, :2] - positions
    rotation = np.zeros((len(frames), 1, 6, 6))
    rotation[:, 0, :3, :3] = rotation[:, 0, 3:, 3:] = frames
    transforms = rotation @ rigid_link(offsets)

    areas, gradients, membrane = _operators(corners, steel.plane_stress())
    return Quads(frames, corners, transforms, areas, gradients, membrane)


def _unit(vectors: Floats) -> Floats:
    unit: Floats = vectors / np.linalg.norm(vectors, axis=-1, keepdims=True)
    return unit


@kernel
def _jacobian(corners: Floats, point: int) -> tuple[float, float, float, float]:
    """dx/dxi, dy/dxi, dx/deta, dy/deta at a Gauss point."""
    x_xi = y_xi = x_eta = y_eta = 0.0
    for corner in range(4):
        x_xi += _SHAPE_SLOPES[point, 0, corner] * corners[corner, 0]
        y_xi += _SHAPE_SLOPES[point, 0, corner] * corners[corner, 1]
        x_eta += _SHAPE_SLOPES[point, 1, corner] * corners[corner, 0]
        y_eta += _SHAPE_SLOPES[point, 1, corner] * corners[corner, 1]
    return x_xi, y_xi, x_eta, y_eta


@kernel
def _set_membrane_columns(rows: Floats, mode: int, along_x: float, along_y: float) -> None:
    """The strains and rotation due to u and v of one shape function with these slopes."""
    u, v = 2 * mode, 2 * mode + 1
    rows[0, u] = rows[2, v] = along_x
    rows[1, v] = rows[2, u] = along_y
    rows[3, u], rows[3, v] = -0.5 * along_y, 0.5 * along_x


@kernel
def _add_energy(matrix: Floats, rows: Floats, moduli: Floats, weight: float) -> None:
    """matrix += weight * rows' moduli rows"""
    for first in range(len(moduli)):
        for second in range(len(moduli)):
            modulus = weight * moduli[first, second]
            if modulus == 0.0:
                continue
            for row in range(len(matrix)):
                factor = modulus * rows[first, row]
                if factor != 0.0:
                    for column in range(len(matrix)):
                        matrix[row, column] += factor * rows[second, column]


@kernel
def _operators(corners: Floats, elasticity: Floats) -> tuple[Floats, Floats, Floats]:
    count = len(corners)
    areas = np.empty((count, 4))
    gradients = np.empty((count, 4, 2, 4))
    membrane = np.empty((count, 4, 4, 8))
    rows = np.zeros((4, 4, 12))  # four corners and two incompatible modes, each with u and v
    stiffness = np.empty((12, 12))
    for quad in range(count):
        mean_x_xi = mean_y_xi = mean_x_eta = mean_y_eta = 0.0
        for point in range(4):
            x_xi, y_xi, x_eta, y_eta = _jacobian(corners[quad], point)
            mean_x_xi, mean_y_xi = mean_x_xi + x_xi / 4, mean_y_xi + y_xi / 4
            mean_x_eta, mean_y_eta = mean_x_eta + x_eta / 4, mean_y_eta + y_eta / 4
            area = areas[quad, point] = x_xi * y_eta - y_xi * x_eta
            for corner in range(4):
                along_xi = _SHAPE_SLOPES[point, 0, corner]
                along_eta = _SHAPE_SLOPES[point, 1, corner]
                along_x = (y_eta * along_xi - y_xi * along_eta) / area
                along_y = (x_xi * along_eta - x_eta * along_xi) / area
                gradients[quad, point, 0, corner] = along_x
                gradients[quad, point, 1, corner] = along_y
                _set_membrane_columns(rows[point], corner, along_x, along_y)

        stiffness.fill(0.0)
        for point in range(4):
            # Taylor: with the centre's Jacobian the modes' strains integrate to zero.
            xi = _POINTS[point, 0] / areas[quad, point]
            eta = _POINTS[point, 1] / areas[quad, point]
            _set_membrane_columns(rows[point], 4, mean_y_eta * xi, -mean_x_eta * xi)
            _set_membrane_columns(rows[point], 5, -mean_y_xi * eta, mean_x_xi * eta)
            _add_energy(stiffness, rows[point], elasticity, areas[quad, point])

        # Gauss elimination of each mode, from the stiffness and from the strain operator alike.
        for mode in range(11, 7, -1):
            for column in range(mode):
                share = stiffness[mode, column] / stiffness[mode, mode]
                for row in range(8, mode):
                    stiffness[row, column] -= share * stiffness[row, mode]
                for point in range(4):
                    for row in range(4):
                        rows[point, row, column] -= share * rows[point, row, mode]
        for point in range(4):
            for row in range(4):
                for column in range(8):
                    membrane[quad, point, row, column] = rows[point, row, column]
        rows.fill(0.0)
    return areas, gradients, membrane


@kernel
def _set_shear_rows(rows: Floats, corners: Floats, point: int) -> None:
    """MITC4: each edge's shear strain is taken at its middle, and interpolated across the quad.

    Columns are w and the two bending rotations of each corner.
    """
    x_xi, y_xi, x_eta, y_eta = _jacobian(corners, point)
    area = x_xi * y_eta - y_xi * x_eta
    xi, eta = _POINTS[point, 0], _POINTS[point, 1]
    rows.fill(0.0)
    for start, end, share, to_x, to_y in (
        (0, 1, 1.0 - eta, y_eta, -x_eta),
        (3, 2, 1.0 + eta, y_eta, -x_eta),
        (0, 3, 1.0 - xi, -y_xi, x_xi),
        (1, 2, 1.0 + xi, -y_xi, x_xi),
    ):
        half_dx = 0.5 * (corners[end, 0] - corners[start, 0])
        half_dy = 0.5 * (corners[end, 1] - corners[start, 1])
        for row, to_axis in ((0, to_x), (1, to_y)):
            weight = 0.25 * share * to_axis / area
            for corner, sign in ((start, -1.0), (end, 1.0)):
                rows[row, 3 * corner] += weight * sign
                rows[row, 3 * corner + 1] -= weight * half_dy
                rows[row, 3 * corner + 2] += weight * half_dx


@kernel
def _local_stiffness(
    corners: Floats,
    areas: Floats,
    gradients: Floats,
    membrane: Floats,
    thickness: Floats,
    elasticity: Floats,
) -> Floats:
    stiffness = np.zeros((len(corners), 24, 24))
    in_plane, out_of_plane = np.empty((12, 12)), np.empty((12, 12))
    stretching, bending, shearing = np.zeros((4, 12)), np.zeros((3, 12)), np.zeros((2, 12))
    stretching_moduli, shearing_moduli = np.zeros((4, 4)), np.zeros((2, 2))
    for row in range(3):
        for column in range(3):
            stretching_moduli[row, column] = elasticity[row, column]
    stretching_moduli[3, 3] = _DRILLING_SHARE * elasticity[2, 2]
    shearing_moduli[0, 0] = shearing_moduli[1, 1] = _SHEAR_CORRECTION * elasticity[2, 2]

    for quad in range(len(corners)):
        in_plane.fill(0.0)  # u, v and the drilling rotation of each corner
        out_of_plane.fill(0.0)  # w and the bending rotations
        for point in range(4):
            for corner in range(4):
                for row in range(4):
                    stretching[row, 3 * corner] = membrane[quad, point, row, 2 * corner]
                    stretching[row, 3 * corner + 1] = membrane[quad, point, row, 2 * corner + 1]
                stretching[3, 3 * corner + 2] = -SHAPE[point, corner]
                along_x = gradients[quad, point, 0, corner]
                along_y = gradients[quad, point, 1, corner]
                bending[0, 3 * corner + 2], bending[1, 3 * corner + 1] = along_x, -along_y
                bending[2, 3 * corner + 2], bending[2, 3 * corner + 1] = along_y, -along_x
            _set_shear_rows(shearing, corners[quad], point)
            volume = areas[quad, point] * thickness[quad]
            _add_energy(in_plane, stretching, stretching_moduli, volume)
            _add_energy(out_of_plane, bending, elasticity, volume * thickness[quad] ** 2 / 12)
            _add_energy(out_of_plane, shearing, shearing_moduli, volume)
        for row in range(12):
            for column in range(12):
                stiffness[quad, _IN_PLANE[row], _IN_PLANE[column]] = in_plane[row, column]
                stiffness[quad, _OUT_OF_PLANE[row], _OUT_OF_PLANE[column]] = out_of_plane[
                    row, column
                ]
    return stiffness


_IN_PLANE = (6 * np.arange(4)[:, None] + [0, 1, 5]).ravel()
_OUT_OF_PLANE = (6 * np.arange(4)[:, None] + [2, 3, 4]).ravel()


def elastic_stiffness(quads: Quads, batch: slice, thickness: Floats, steel: Elasticity) -> Floats:
    """(quads, 24, 24) in the nodes' unknowns, for a batch of the quads."""
    local = _local_stiffness(
        quads.corners[batch],
        quads.areas[batch],
        quads.gradients[batch],
        quads.membrane[batch],
        thickness[batch],
        steel.plane_stress(),
    )
    return to_nodes(local, quads.transforms[batch])


def to_nodes(local: Floats, transforms: Floats) -> Floats:
    """(quads, 24, 24) matrices from the corners' local unknowns to the nodes'."""
    turn = transforms.transpose(0, 1, 3, 2)
    half_turned = (turn @ local.reshape(-1, 4, 6, 24)).reshape(-1, 24, 24)
    symmetric = np.ascontiguousarray(half_turned.transpose(0, 2, 1))
    return (turn @ symmetric.reshape(-1, 4, 6, 24)).reshape(-1, 24, 24)
