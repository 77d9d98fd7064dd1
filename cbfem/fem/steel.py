"""Plane-stress von Mises steel with isotropic hardening, layered through a shell.

Section strains are (e_xx, e_yy, g_xy, k_xx, k_yy, k_xy), with engineering shear.

Hardening is linear, unless `curves` gives each element straight segments. A segment is the plastic
strain and the yield stress at its start, and its slope. With no segments the array costs nothing.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.fem.kernels import kernel

# Five Simpson points give both the elastic and the plastic moment exactly, and include the faces.
LAYER_LEVELS = np.array([-0.5, -0.25, 0.0, 0.25, 0.5])
LAYER_WEIGHTS = np.array([1.0, 4.0, 2.0, 4.0, 1.0]) / 12.0
LAYERS = len(LAYER_LEVELS)

_LEAST_SLOPE_RATIO = 1e-5
"""Keeps the tangent regular on a yield plateau. It adds 0.02 MPa for each per cent of strain."""


@dataclass(frozen=True)
class Elasticity:
    """`slope_ratio` is the slope after yield over the modulus, in a tensile test."""

    modulus: float
    poisson: float
    slope_ratio: float = 1e-3

    @property
    def shear_modulus(self) -> float:
        return self.modulus / (2 * (1 + self.poisson))

    @property
    def mean_modulus(self) -> float:
        """Turns e_xx + e_yy into s_xx + s_yy."""
        return self.modulus / (1 - self.poisson)

    @property
    def hardening(self) -> float:
        """The yield stress's slope over the plastic strain."""
        return self.modulus * self.slope_ratio / (1 - self.slope_ratio)

    def plane_stress(self) -> Floats:
        nu = self.poisson
        shape: Floats = np.array([[1, nu, 0], [nu, 1, 0], [0, 0, (1 - nu) / 2]])
        return self.modulus / (1 - nu**2) * shape


def hardening_curves(
    steels: Sequence[tuple[float, Sequence[tuple[float, float]]]], material: Elasticity
) -> Floats:
    """(steels, segments, 3), from each yield stress and the (strain, stress) points beyond it.

    The stress stays level after the last point. A steel with no points hardens linearly.
    """
    most = max(len(points) for _, points in steels)
    # Spare segments start at a strain that is never reached.
    curves = np.full((len(steels), most + 1 if most else 0, 3), np.inf)
    for curve, (yield_stress, points) in zip(curves if most else (), steels, strict=False):
        strain, stress = np.array([(yield_stress / material.modulus, yield_stress), *points]).T
        plastic = strain - stress / material.modulus
        least = _LEAST_SLOPE_RATIO * material.modulus if points else material.hardening
        stress = stress + least * plastic
        slopes = np.append(np.diff(stress) / np.diff(plastic), least)
        curve[: len(slopes)] = np.column_stack([plastic, stress, slopes])
    return curves


@kernel
def _segment_at(curve: Floats, equivalent: float) -> int:
    segment = 0
    while segment + 1 < len(curve) and curve[segment + 1, 0] <= equivalent:
        segment += 1
    return segment


@kernel
def _line_of_return(
    curve: Floats,
    equivalent: float,
    mean_part: float,
    deviator_part: float,
    mean_rate: float,
    deviator_rate: float,
) -> tuple[float, float]:
    """Of the segment on which a trial stress ends: its stress at `equivalent`, and its slope."""
    segment = _segment_at(curve, equivalent)
    while segment + 1 < len(curve) and np.isfinite(curve[segment + 1, 0]):
        stress = curve[segment + 1, 1]
        flow = (curve[segment + 1, 0] - equivalent) / stress
        left = mean_part / (1.0 + mean_rate * flow) ** 2
        left += deviator_part / (1.0 + deviator_rate * flow) ** 2
        if left <= stress**2:
            break
        segment += 1
    slope = curve[segment, 2]
    return curve[segment, 1] + slope * (equivalent - curve[segment, 0]), slope


@kernel
def elastic_von_mises(
    strains: Floats, thickness: Floats, mean_modulus: float, shear_modulus: float
) -> Floats:
    """Each element's largest stress if it stays elastic. That stress lies on a face."""
    largest = np.zeros(len(strains))
    for element in range(len(strains)):
        squared = 0.0
        for point in range(4):
            strain = strains[element, point]
            for face in (-0.5, 0.5):
                level = face * thickness[element]
                xx = strain[0] + level * strain[3]
                yy = strain[1] + level * strain[4]
                xy = strain[2] + level * strain[5]
                mean = 0.5 * mean_modulus * (xx + yy)
                deviator = 3.0 * shear_modulus**2 * ((xx - yy) ** 2 + xy**2)
                squared = max(squared, mean**2 + deviator)
        largest[element] = np.sqrt(squared)
    return largest


@kernel
def _plastic_flow(
    mean_part: float,
    deviator_part: float,
    yield_stress: float,
    mean_rate: float,
    deviator_rate: float,
    hardening: float,
) -> float:
    """The plastic strain increment over the final stress, from the trial stress's two squares.

    Newton's method runs on the reciprocal of the stress, which is almost linear in the answer.
    """
    flow = 0.0
    for _ in range(30):
        mean_scale = 1.0 / (1.0 + mean_rate * flow)
        deviator_scale = 1.0 / (1.0 + deviator_rate * flow)
        mean = mean_part * mean_scale**2
        deviator = deviator_part * deviator_scale**2
        reciprocal = 1.0 / np.sqrt(mean + deviator)
        miss = yield_stress * reciprocal - 1.0 + hardening * flow
        if abs(miss) < 1e-11:
            break
        fall = mean * mean_rate * mean_scale + deviator * deviator_rate * deviator_scale
        flow -= miss / (yield_stress * fall * reciprocal**3 + hardening)
    return flow


@kernel
def return_map(
    strains: Floats,
    thickness: Floats,
    yield_stress: Floats,
    moduli: tuple[float, float, float],
    plastic: Floats,
    equivalent: Floats,
    curves: Floats,
) -> tuple[Floats, Floats, Floats]:
    """Advance `plastic` and `equivalent` in place by a backward Euler step.

    `moduli` are the mean, shear and hardening moduli. Returns the elastic section forces less
    the true ones, each layer's stress, and each layer's plastic flow.
    """
    mean_modulus, shear_modulus, hardening = moduli
    mean_rate, deviator_rate = 0.5 * mean_modulus, 3.0 * shear_modulus
    count, has_curves = len(strains), curves.shape[1] > 0
    force_loss = np.zeros((count, 4, 6))
    stresses = np.empty((count, 4, LAYERS, 3))
    flows = np.zeros((count, 4, LAYERS))
    for element in range(count):
        for point in range(4):
            strain = strains[element, point]
            for layer in range(LAYERS):
                level = LAYER_LEVELS[layer] * thickness[element]
                kept = plastic[element, point, layer]
                xx = strain[0] + level * strain[3] - kept[0]
                yy = strain[1] + level * strain[4] - kept[1]
                xy = strain[2] + level * strain[5] - kept[2]
                # Mohr's circle: centre, half the difference, and shear.
                centre = 0.5 * mean_modulus * (xx + yy)
                half = shear_modulus * (xx - yy)
                shear = shear_modulus * xy
                deviator = 3.0 * (half**2 + shear**2)
                before = equivalent[element, point, layer]
                limit = yield_stress[element] + hardening * before
                if has_curves:
                    limit, _ = _line_of_return(curves[element], before, 0.0, 0.0, 0.0, 0.0)
                if centre**2 + deviator > limit**2:
                    if has_curves:
                        limit, hardening = _line_of_return(
                            curves[element], before, centre**2, deviator, mean_rate, deviator_rate
                        )
                    flow = _plastic_flow(
                        centre**2, deviator, limit, mean_rate, deviator_rate, hardening
                    )
                    centre /= 1.0 + mean_rate * flow
                    half /= 1.0 + deviator_rate * flow
                    shear /= 1.0 + deviator_rate * flow
                    kept[0] += flow * (0.5 * centre + 1.5 * half)
                    kept[1] += flow * (0.5 * centre - 1.5 * half)
                    kept[2] += flow * 3.0 * shear
                    reached = np.sqrt(centre**2 + 3.0 * (half**2 + shear**2))
                    equivalent[element, point, layer] += flow * reached
                    flows[element, point, layer] = flow
                stresses[element, point, layer, 0] = centre + half
                stresses[element, point, layer, 1] = centre - half
                stresses[element, point, layer, 2] = shear

                lost_centre = 0.5 * mean_modulus * (kept[0] + kept[1])
                lost_half = shear_modulus * (kept[0] - kept[1])
                lost = (lost_centre + lost_half, lost_centre - lost_half, shear_modulus * kept[2])
                weight = LAYER_WEIGHTS[layer] * thickness[element]
                for row in range(3):
                    force_loss[element, point, row] += weight * lost[row]
                    force_loss[element, point, 3 + row] += weight * level * lost[row]
    return force_loss, stresses, flows


@kernel
def _layer_softening(
    stress: Floats, flow: float, moduli: tuple[float, float, float], loss: Floats
) -> None:
    """Write the elastic matrix less the consistent tangent of one yielding layer into `loss`."""
    mean_modulus, shear_modulus, hardening = moduli
    reduced_mean = mean_modulus / (1.0 + 0.5 * mean_modulus * flow)
    reduced_shear = shear_modulus / (1.0 + 3.0 * shear_modulus * flow)
    centre = 0.5 * (stress[0] + stress[1])
    half = 0.5 * (stress[0] - stress[1])
    deviator = 3.0 * (half**2 + stress[2] ** 2)
    normal = (
        0.5 * reduced_mean * centre + 3.0 * reduced_shear * half,
        0.5 * reduced_mean * centre - 3.0 * reduced_shear * half,
        3.0 * reduced_shear * stress[2],
    )
    along_normal = 0.5 * reduced_mean * centre**2 + 3.0 * reduced_shear * deviator
    along_normal += (centre**2 + deviator) * hardening / (1.0 - hardening * flow)
    for row in range(3):
        for column in range(3):
            loss[row, column] = normal[row] * normal[column] / along_normal
    lost_mean = 0.5 * (mean_modulus - reduced_mean)
    lost_shear = shear_modulus - reduced_shear
    loss[0, 0] += lost_mean + lost_shear
    loss[1, 1] += lost_mean + lost_shear
    loss[0, 1] += lost_mean - lost_shear
    loss[1, 0] += lost_mean - lost_shear
    loss[2, 2] += lost_shear


@kernel
def section_stiffness_loss(
    stresses: Floats,
    flows: Floats,
    thickness: Floats,
    moduli: tuple[float, float, float],
    equivalent: Floats,
    curves: Floats,
) -> Floats:
    """(elements, 4, 6, 6): the elastic section stiffness less the consistent tangent."""
    stiffness_loss = np.zeros((len(flows), 4, 6, 6))
    loss = np.empty((3, 3))
    for element in range(len(flows)):
        for point in range(4):
            section = stiffness_loss[element, point]
            for layer in range(LAYERS):
                flow = flows[element, point, layer]
                if flow == 0.0:
                    continue
                own = moduli
                if curves.shape[1] > 0:
                    segment = _segment_at(curves[element], equivalent[element, point, layer])
                    own = (moduli[0], moduli[1], curves[element, segment, 2])
                _layer_softening(stresses[element, point, layer], flow, own, loss)
                level = LAYER_LEVELS[layer] * thickness[element]
                weight = LAYER_WEIGHTS[layer] * thickness[element]
                for row in range(3):
                    for column in range(3):
                        share = weight * loss[row, column]
                        section[row, column] += share
                        section[row, 3 + column] += share * level
                        section[3 + row, column] += share * level
                        section[3 + row, 3 + column] += share * level**2
    return stiffness_loss


def von_mises(stresses: Floats) -> Floats:
    """Of (..., 3) plane stresses."""
    xx, yy, xy = stresses[..., 0], stresses[..., 1], stresses[..., 2]
    equivalent: Floats = np.sqrt(xx**2 - xx * yy + yy**2 + 3 * xy**2)
    return equivalent
