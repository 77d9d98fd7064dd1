"""The Eurocodes as a `DesignCode`."""

from cbfem.design.eurocode.checker import Checker as checker
from cbfem.design.eurocode.laws import laws

__all__ = ["checker", "laws"]
