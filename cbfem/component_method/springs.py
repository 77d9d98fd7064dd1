"""The initial rotational stiffness from the components' springs, EN 1993-1-8 6.3.4. N and mm."""

from math import pi, sqrt

import numpy as np

from cbfem.codes.en1993_1_8 import stiffness
from cbfem.component_method.assembly import Assembly
from cbfem.component_method.plan import TOLERANCE, Axis, Plan
from cbfem.geometry.sections import STEEL_MODULUS

_ELASTIC_SPREAD = 1.25
"""How far beside a wall the plate bears while it is elastic, in plate thicknesses."""


def initial_stiffness(base: Assembly, N: float, M: float) -> tuple[float, dict[str, float | str]]:
    """S_j,ini in Nmm/rad at the eccentricity M / N, for M > 0, and its intermediate values."""
    area, z_C = _compressed_side(base.plan, base.axis)
    k_C = stiffness.k13(base.plan.foundation.Ecm, area, STEEL_MODULUS)

    springs = np.array([stub.stiffness_per_anchor for stub in base.stubs])
    lifted = base.anchor_levers > -TOLERANCE
    # The equivalent row of 6.3.3.1.
    heights = base.anchor_levers[lifted] + z_C
    z = float(springs[lifted] @ heights**2 / (springs[lifted] @ heights))
    k_T, z_T = float(springs[lifted] @ heights) / z, z - z_C

    if -N * z_C >= M:
        sides = "both in compression"
        S = stiffness.rotational_stiffness(STEEL_MODULUS, k_C, z_C, k_C, z_C, N, M)
    elif N * z_T >= M:
        sides = "both in tension"
        S = STEEL_MODULUS * float(springs @ base.anchor_levers**2)
    else:
        sides = "one in tension, one in compression"
        S = stiffness.rotational_stiffness(STEEL_MODULUS, k_T, z_T, k_C, z_C, N, M)
    e_k = (z_C * k_C - z_T * k_T) / (k_C + k_T)
    return S, {"k13": k_C, "k_T": k_T, "z_T": z_T, "z_C": z_C, "z": z, "e_k": e_k, "sides": sides}


def _compressed_side(plan: Plan, axis: Axis) -> tuple[float, float]:
    """The area that bears elastically on one side, and its spring's lever arm.

    Where that is not a flange parallel to the axis, the lever is the walls' radius of gyration.
    """
    section = plan.column.section
    spread = _ELASTIC_SPREAD * plan.foundation.plate.thickness
    half_width, half_depth = (float(half) for half in plan.half_size)

    def width(wall: float, overhang: float) -> float:
        return wall + spread + min(spread, max(overhang, 0.0))

    if section.shape == "CHS":
        radius = (section.h - section.tf) / 2
        overhang = min(half_width, half_depth) - section.h / 2
        return width(section.tf, overhang) * pi * radius, radius / sqrt(2)
    if section.shape == "RHS" and axis == "z":
        area = width(section.tw, half_width - section.b / 2) * section.h
        return area, (section.b - section.tw) / 2
    # About an I-section's weak axis, two half flanges bear in place of a whole one.
    area = width(section.tf, half_depth - section.h / 2) * section.b
    return area, (section.h - section.tf) / 2 if axis == "y" else section.b / sqrt(12)
