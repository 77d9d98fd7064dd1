"""The moment resistance at an axial force, and the whole N-M diagram, without shear."""

from math import isfinite

import numpy as np

from cbfem.component_method import design_guide
from cbfem.component_method.assembly import assemble
from cbfem.component_method.coverage import refusal
from cbfem.component_method.plan import Axis, symmetric_plan
from cbfem.component_method.plastic import Limit
from cbfem.errors import InputError
from cbfem.joints import Joint
from cbfem.joints import assemble as assemble_joint
from cbfem.results import DiagramPoint

_AXES: dict[str, Axis] = {"y": "y", "z": "z"}
_PLANES: dict[str, Axis] = {"N-My": "y", "N-Mz": "z"}
_EVEN_STEPS = 48
_LONG_STRETCH = 0.015
"""As a share of the range of N: a straight stretch this long has its ends drawn as corners."""


def moment_resistance(joint: Joint, N: float, axis: str, *, prying: bool | None = None) -> float:
    """M_j,Rd in kNm about `axis`, "y" or "z", at N in kN; 0 if N alone is too much."""
    if axis not in _AXES:
        raise InputError(f"axis is {axis!r}; it can be 'y' or 'z'.")
    if not isfinite(N):
        raise InputError(f"N is {N}; give a finite axial force in kN.")
    limits = _limits(joint, _AXES[axis], prying)
    if not all(limit.holds(N * 1e3, 0.0) for limit in limits):
        return 0.0
    return min(limit.moment(N * 1e3) for limit in limits) / 1e6


def diagram(joint: Joint, plane: str, *, prying: bool | None = None) -> tuple[DiagramPoint, ...]:
    """The closed "N-My" or "N-Mz" diagram, from pure tension through the positive moments."""
    if plane not in _PLANES:
        raise refusal(f"the plane {plane!r}: only 'N-My' and 'N-Mz'")
    if joint.code == "AISC":
        return design_guide.diagram(joint, _PLANES[plane])
    limits = _limits(joint, _PLANES[plane], prying)
    in_tension = min(limits, key=lambda limit: limit.N[0])
    in_compression = max(limits, key=lambda limit: limit.N[-1])
    top, bottom = float(in_tension.N[0]), float(in_compression.N[-1])

    half = []
    for N in _axial_forces(limits[0], top, bottom):
        weakest = min(limits, key=lambda limit: limit.moment(N))
        # Leave out the ends unless the diagram is blunt there.
        if weakest.moment(N) > 1e-9 * weakest.M.max():
            half.append((N, weakest.moment(N), weakest.label(N)))

    tension = (top, 0.0, in_tension.label(top))
    compression = (bottom, 0.0, in_compression.label(bottom))
    mirrored = [(N, -M, label) for N, M, label in reversed(half)]
    about_y = _PLANES[plane] == "y"
    return tuple(
        DiagramPoint(N / 1e3, M / 1e6 if about_y else 0.0, 0.0 if about_y else M / 1e6, label)
        for N, M, label in (tension, *half, compression, *mirrored, tension)
    )


def _limits(joint: Joint, axis: Axis, prying: bool | None) -> list[Limit]:
    plan = symmetric_plan(assemble_joint(joint))
    return assemble(plan, plan.own_axis(axis), prying).limits(1.0, np.zeros(2))


def _axial_forces(bearing: Limit, top: float, bottom: float) -> list[float]:
    """Even steps, pure bending, and the corners where the neutral axis passes anchors; falling."""
    long = np.flatnonzero(-np.diff(bearing.N) > _LONG_STRETCH * (top - bottom))
    steps = np.linspace(top, bottom, _EVEN_STEPS + 1)
    forces = np.concatenate([steps, [0.0], bearing.N[long], bearing.N[long + 1]])
    return sorted({float(N) for N in forces if bottom <= N <= top}, reverse=True)
