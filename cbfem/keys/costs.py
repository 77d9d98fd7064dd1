"""The keys of the rates at which a joint is costed."""

from cbfem.keys.kinds import Number
from cbfem.keys.table import Model, key


class Costs(Model):
    steel: float = key(Number("", 0, 1e6), "Cost of a kilogram of plate", 2.0)
