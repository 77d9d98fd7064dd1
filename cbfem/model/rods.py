"""The law of an anchor or a bolt in tension."""

import numpy as np

from cbfem.arrays import Floats
from cbfem.fem.laws import Bilinear
from cbfem.fem.springs import SpringState
from cbfem.geometry.sections import STEEL_MODULUS

# A rod given with f_y = f_u still needs a slope to reach its deformation limit on.
_HIGHEST_YIELD_RATIO = 0.98
_ALLOWED_SHARE_OF_ELONGATION = 0.25


def tension_law(
    stiffness: Floats, resistance: Floats, steels: list[tuple[float, float, float]], one_sided: bool
) -> Bilinear:
    """The spring yields early, and reaches the rod's resistance at its deformation limit.

    `steels` has f_y, f_u and the elongation at fracture of each rod.
    """
    fy, fu, elongation = np.array(steels).T
    fy = np.minimum(fy, _HIGHEST_YIELD_RATIO * fu)
    limit_stress = _ALLOWED_SHARE_OF_ELONGATION * elongation * STEEL_MODULUS
    slope_ratio = (fu - fy) / np.maximum(limit_stress - fy, 2 * (fu - fy))
    return Bilinear(stiffness, resistance * fy / fu, slope_ratio, one_sided)


def overstretch(law: Bilinear, resistance: Floats, state: SpringState) -> float:
    """The largest plastic stretch over its limit, at which a rod reaches its resistance."""
    past_yield = np.abs(state.force[:, 0]) - law.yield_force
    return float(np.max(past_yield / (resistance - law.yield_force)))
