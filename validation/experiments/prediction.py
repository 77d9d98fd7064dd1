"""What cbfem gives for a specimen, in the terms in which the test was measured."""

from dataclasses import dataclass

import numpy as np

import cbfem
from cbfem import InputError, Joint
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.joints import assemble
from validation.experiments.specimens import Specimen

GAP = 6.0
"""In mm: where the run with a measured stress-strain curve is compared with the test."""


@dataclass(frozen=True)
class Prediction:
    """In kN and kN/mm, or in kNm and MNm/rad, for the whole joint."""

    resistance: float
    governing: str
    stiffness: float
    load_at_gap: float | None


def predict(joint: Joint) -> Prediction:
    """By the `stiffness` analysis as it stands: its secant at two thirds of the resistance."""
    case = cbfem.stiffness(joint).cases[0]
    stiffness, curve = case.axial or case.initial, case.curve
    if stiffness is None:
        raise InputError(f"no stiffness was found; {case.governing} governs.")
    reaches_gap = bool(curve.force) and curve.displacement[-1] >= GAP
    at_gap = float(np.interp(GAP, curve.displacement, curve.force)) if reaches_gap else None
    return Prediction((curve.force or curve.moment)[-1], case.governing, stiffness, at_gap)


def with_curve(specimen: Specimen) -> Joint:
    """The flanges harden as their coupons did, and the limit of strain is out of the way."""
    return specimen.joint.replace({"plate.steel.curve": specimen.curve, "factors.strain_limit": 15})


def as_measured(specimen: Specimen, predicted: Prediction) -> float:
    """The stiffness over the halves of the joint and the lengths of member that the gauge spans."""
    section = assemble(specimen.joint).members[0].section
    is_bent = bool(specimen.joint.loads[0].My)
    rigidity = STEEL_MODULUS * (section.Iy / 1e9 if is_bent else section.area / 1e3)
    of_one_side = 1 / (2 * predicted.stiffness) + specimen.gauge_length / rigidity
    return 1 / (specimen.sides * of_one_side)
