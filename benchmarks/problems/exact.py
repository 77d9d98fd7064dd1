"""What a shell must get exactly right, however distorted it is."""

import numpy as np
from scipy.spatial.transform import Rotation

from benchmarks.problems.problem import Problem
from benchmarks.problems.sheet import RX, RY, RZ, UX, UY, UZ, Sheet
from cbfem.arrays import Floats, Ints
from cbfem.fem.steel import Elasticity

MATERIAL = Elasticity(1e6, 0.25)
THICKNESS = 0.01
# A rectangle's corners, and four points inside it.
PATCH_NODES = np.array(
    [
        [0.00, 0.00, 0.0],
        [0.24, 0.00, 0.0],
        [0.24, 0.12, 0.0],
        [0.00, 0.12, 0.0],
        [0.04, 0.02, 0.0],
        [0.18, 0.03, 0.0],
        [0.16, 0.08, 0.0],
        [0.08, 0.08, 0.0],
    ]
)
PATCH_QUADS = np.array([[0, 1, 5, 4], [1, 2, 6, 5], [2, 3, 7, 6], [3, 0, 4, 7], [4, 5, 6, 7]])
WARPED_NODES = PATCH_NODES + np.outer([0, 2, -1, 1, 1, -1, 2, 0], [0, 0, 0.005])

_ROUND_OFF = 1e-8


def patch(nodes: Floats = PATCH_NODES, quads: Ints = PATCH_QUADS) -> Sheet:
    return Sheet(nodes, quads, THICKNESS, MATERIAL)


def even_stretching() -> Floats:
    """(nodes, 6) for e_xx = 1, e_yy = 2 and g_xy = 3, with a turn in the plane."""
    x, y, _ = PATCH_NODES.T
    motion = np.zeros((len(x), 6))
    motion[:, UX], motion[:, UY], motion[:, RZ] = x + y, 2 * x + 2 * y, 0.5
    return motion


def even_bending() -> Floats:
    """(nodes, 6) for w = -(x² + 2 y² + 3 x y) / 2, whose curvatures are 1, 2 and 3."""
    x, y, _ = PATCH_NODES.T
    motion = np.zeros((len(x), 6))
    motion[:, UZ] = -(x**2 + 2 * y**2 + 3 * x * y) / 2
    motion[:, RX], motion[:, RY] = -(2 * y + 1.5 * x), x + 1.5 * y
    return motion


def _patch_test(exact: Floats) -> float:
    """The outer nodes are moved. 1 plus the inner nodes' largest relative error."""
    sheet = patch()
    sheet.fix(slice(4), *range(6))
    imposed = np.where(sheet.is_fixed, exact, 0.0)
    sheet.load -= (sheet.stiffness() @ imposed.ravel()).reshape(exact.shape)
    return _ratio(imposed + sheet.solve_elastic(), exact)


def _ratio(found: Floats, expected: Floats) -> float:
    return 1 + float(np.abs(found - expected).max() / np.abs(expected).max())


def free_modes(sheet: Sheet) -> int:
    """The number of motions that take no energy."""
    stiffness = sheet.stiffness()
    scale = 1 / np.sqrt(np.diag(stiffness))
    energies = np.linalg.eigvalsh(scale[:, None] * stiffness * scale)
    return int((energies < 1e-12 * energies.max()).sum())


def _renumbered() -> float:
    """Each quad starts at another corner, and every second one is turned over."""
    quads = np.array([np.roll(quad, shift) for shift, quad in enumerate(PATCH_QUADS, start=1)])
    quads[::2] = quads[::2, ::-1]
    return _ratio(patch(WARPED_NODES, quads).stiffness(), patch(WARPED_NODES).stiffness())


def _rotated() -> float:
    turn = Rotation.from_rotvec([0.4, -1.1, 0.7]).as_matrix()
    moved = patch(WARPED_NODES @ turn.T + [3.0, -2.0, 1.0]).stiffness()
    turn_all = np.kron(np.eye(2 * len(WARPED_NODES)), turn)
    return _ratio(turn_all.T @ moved @ turn_all, patch(WARPED_NODES).stiffness())


PROBLEMS = (
    Problem(
        "Membrane patch test: motion over exact",
        "5 distorted",
        "even strain",
        1.0,
        lambda: _patch_test(even_stretching()),
        _ROUND_OFF,
    ),
    Problem(
        "Bending patch test: motion over exact",
        "5 distorted",
        "even curvature",
        1.0,
        lambda: _patch_test(even_bending()),
        _ROUND_OFF,
    ),
    Problem(
        "Modes without energy",
        "1 warped",
        "rigid body",
        6,
        lambda: free_modes(patch(WARPED_NODES[4:], np.array([[0, 1, 2, 3]]))),
        0.0,
    ),
    Problem(
        "Renumbered: stiffness over original",
        "5 warped",
        "invariance",
        1.0,
        _renumbered,
        _ROUND_OFF,
    ),
    Problem(
        "Rotated: stiffness over original", "5 warped", "invariance", 1.0, _rotated, _ROUND_OFF
    ),
)
