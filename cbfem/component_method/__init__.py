"""The component method of EN 1993-1-8, independent of the finite elements."""

from cbfem.component_method.assessment import assess, require_covered
from cbfem.component_method.classification import classify
from cbfem.component_method.coverage import NotCovered
from cbfem.component_method.interaction import diagram, moment_resistance

__all__ = ["NotCovered", "assess", "classify", "diagram", "moment_resistance", "require_covered"]
