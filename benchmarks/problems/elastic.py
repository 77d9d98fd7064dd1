"""Elastic membranes, plates and shells, and a plate's buckling."""

import numpy as np

from benchmarks.problems.problem import Problem
from benchmarks.problems.sheet import RX, RY, RZ, UX, UY, UZ, Grid, Surface, rectangle
from cbfem.fem.buckling import buckling_modes, geometric_stiffness
from cbfem.fem.steel import Elasticity

_STEEL = Elasticity(210_000.0, 0.3)
_SIDE, _THICKNESS = 1000.0, 2.0
_RIGIDITY = _STEEL.modulus * _THICKNESS**3 / (12 * (1 - _STEEL.poisson**2))


def cooks_membrane(count: int) -> float:
    """A tapered cantilever under a unit shear: the deflection at the middle of its free end."""
    sheet = Grid(
        lambda s, t: (48 * s, 44 * s + (44 - 28 * s) * t, 0 * s),
        (count, count),
        1.0,
        Elasticity(1.0, 1 / 3),
    )
    sheet.fix(sheet.s == 0, UX, UY)
    sheet.fix(slice(None), UZ, RX, RY)
    sheet.load_edge(sheet.s == 1, UY, 1.0)
    return float(sheet.solve_elastic()[sheet.node(1, 0.5), UY])


def _cylinder(radius: float, length: float, degrees: float) -> Surface:
    """Along x, and round from the crown."""
    angle = np.radians(degrees)
    return lambda s, t: (length * s, radius * np.sin(angle * t), radius * np.cos(angle * t))


def _between_diaphragms(sheet: Grid) -> None:
    """Half the span of a cylinder, on one side of its crown."""
    sheet.mirror(sheet.s == 0, UX)
    sheet.mirror(sheet.t == 0, UY)
    sheet.fix(sheet.s == 1, UY, UZ, RX)


def scordelis_lo_roof(count: int) -> float:
    """The sag at the middle of the free edge, under the roof's weight."""
    sheet = Grid(_cylinder(25, 50 / 2, 40), (count, count), 0.25, Elasticity(4.32e8, 0.0))
    _between_diaphragms(sheet)
    sheet.load[:, UZ] = -90 * sheet.areas
    return -float(sheet.solve_elastic()[sheet.node(0, 1), UZ])


def pinched_cylinder(count: int) -> float:
    """The deflection under one of two opposite unit forces."""
    sheet = Grid(_cylinder(300, 600 / 2, 90), (count, count), 3.0, Elasticity(3e6, 0.3))
    _between_diaphragms(sheet)
    sheet.mirror(sheet.t == 1, UZ)
    sheet.load[sheet.node(0, 0), UZ] = -1 / 4
    return -float(sheet.solve_elastic()[sheet.node(0, 0), UZ])


def _simply_supported_square(count: int) -> Grid:
    sheet = Grid(rectangle(_SIDE, _SIDE), (count, count), _THICKNESS, _STEEL)
    sheet.fix(np.isin(sheet.s, (0, 1)), UZ, RX)
    sheet.fix(np.isin(sheet.t, (0, 1)), UZ, RY)
    return sheet


def square_plate(count: int, clamped: bool) -> float:
    """w D / (q a⁴) at the centre."""
    sheet = _simply_supported_square(count)
    sheet.keep_in_bending()
    if clamped:
        sheet.fix(sheet.is_fixed[:, UZ], RX, RY)
    sheet.load[:, UZ] = sheet.areas
    return float(sheet.solve_elastic()[sheet.node(0.5, 0.5), UZ]) * _RIGIDITY / _SIDE**4


def plate_buckling(count: int) -> float:
    """k in N_cr = k π² D / a², for compression along x."""
    sheet = _simply_supported_square(count)
    sheet.fix(sheet.s == 0, UX)
    sheet.fix(sheet.node(0, 0), UY, RZ)
    sheet.load_edge(sheet.s == 1, UX, -(np.pi**2) * _RIGIDITY / _SIDE)
    structure = sheet.structure()
    trial = structure.evaluate(structure.elastic_factor.solve(sheet.load_vector), None)
    forces = sheet.shells.membrane_forces(trial.state(sheet.shells))
    quads = np.arange(len(forces))
    matrices = geometric_stiffness(sheet.shells, forces, quads)
    geometric = structure.assembled(sheet.shells, quads, matrices)
    factor = structure.elastic_factor
    factors, _ = buckling_modes(structure, structure.elastic, factor, geometric, 1)
    return float(factors[0])


PROBLEMS = (
    Problem(
        "Cook's membrane: deflection",
        "16 x 16",
        "Cook, converged value",
        23.97,
        lambda: cooks_membrane(16),
    ),
    Problem(
        "Scordelis-Lo roof: sag",
        "16 x 16, a quarter",
        "MacNeal and Harder",
        0.3024,
        lambda: scordelis_lo_roof(16),
    ),
    Problem(
        "Pinched cylinder: deflection",
        "48 x 48, an eighth",
        "thin-shell value, as in FinEtools",
        1.82488e-5,
        lambda: pinched_cylinder(48),
    ),
    Problem(
        "Square plate, simply supported: w D / (q a^4)",
        "16 x 16",
        "Navier's series",
        0.004062,
        lambda: square_plate(16, clamped=False),
    ),
    Problem(
        "Square plate, clamped: w D / (q a^4)",
        "16 x 16",
        "Ritz series",
        0.00126,
        lambda: square_plate(16, clamped=True),
    ),
    Problem(
        "Square plate in compression: buckling k",
        "16 x 16",
        "closed form",
        4.0,
        lambda: plate_buckling(16),
    ),
)
