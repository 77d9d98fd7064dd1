"""The American codes as a `DesignCode`."""

from cbfem.design.us.checker import Checker as checker
from cbfem.design.us.laws import laws

__all__ = ["checker", "laws"]
