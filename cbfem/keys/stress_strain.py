"""The keys of a steel's multilinear stress-strain curve."""

from collections.abc import Sequence

from cbfem.keys.kinds import Number
from cbfem.keys.problems import KeyProblem
from cbfem.keys.table import Model, key

_STRESS_PER_PERCENT = 2100.0
"""Of elastic steel, in MPa."""


class CurvePoint(Model):
    strain: float = key(Number("%", 0.05, 300), "True total strain")
    stress: float = key(Number("MPa", 100, 5000), "True stress")


def check_curve(fy: float, points: Sequence[CurvePoint]) -> None:
    """The curve starts at the yield point, and its plastic strain and stress must both rise."""
    plastic_before, stress_before = 0.0, fy
    for index, point in enumerate(points):
        plastic = point.strain - point.stress / _STRESS_PER_PERCENT
        if plastic <= plastic_before + 1e-6:
            raise KeyProblem(
                ("curve", index, "strain"),
                f" = {point.strain:g} % adds no plastic strain. Give strains in per cent, in "
                "rising order, and leave out the elastic line and the yield point.",
            )
        if point.stress < stress_before:
            raise KeyProblem(
                ("curve", index, "stress"),
                " is below the stress before it. Give true stresses, which start at fy and do "
                "not fall.",
            )
        plastic_before, stress_before = plastic, point.stress
