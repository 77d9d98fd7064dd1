"""The plastic resistance of the column's own cross-section, EN 1993-1-1 6.2.9.1."""

import numpy as np

from cbfem.component_method.plan import Array, Axis, Plan
from cbfem.component_method.plastic import Limit
from cbfem.geometry.sections import Section

COLUMN = "column section"

_POINTS = 401


def column_limit(plan: Plan, axis: Axis) -> Limit:
    section = plan.column.section
    strength = plan.column_steel.fy / plan.foundation.factors.gamma_M0
    modulus = section.Wpl_y if axis == "y" else section.Wpl_z
    n = np.linspace(1, -1, _POINTS)
    moments = modulus * strength * _moment_share(section, axis, np.abs(n))
    return Limit(n * section.area * strength, moments, [COLUMN] * (_POINTS - 1))


def _moment_share(section: Section, axis: Axis, n: Array) -> Array:
    """M_N,Rd / M_pl,Rd. For a CHS it is the exact curve of a thin tube."""
    if section.shape == "CHS":
        return np.asarray(np.cos(np.pi * n / 2))
    about_webs = section.shape == "RHS" and axis == "z"
    flanges = 2 * (section.h * section.tw if about_webs else section.b * section.tf)
    a = min(1 - flanges / section.area, 0.5)
    if section.shape == "I" and axis == "z":
        return np.asarray(1 - (np.maximum(n - a, 0) / (1 - a)) ** 2)
    return np.asarray(np.minimum((1 - n) / (1 - 0.5 * a), 1.0))
