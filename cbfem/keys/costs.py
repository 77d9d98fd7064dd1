"""The keys of the rates at which a joint is costed. The defaults are assumed, in no currency."""

from typing import ClassVar

from cbfem.keys.kinds import Number
from cbfem.keys.table import Model, key

_RATE = Number("", 0, 1e9)


class Costs(Model):
    steel: float = key(_RATE, "Cost of a kilogram of plate", 2.0)
    weld: float = key(_RATE, "Cost of a kilogram of weld metal, with its labour", 40.0)
    hole: float = key(_RATE, "Cost of one hole", 3.0)
    anchor: float = key(_RATE, "Cost of a kilogram of anchor, with its head and washer", 5.0)
    bolt: float = key(_RATE, "Cost of a kilogram of bolt, with its nut", 6.0)

    usual_mistakes: ClassVar = {"steel": "plate plates", "weld": "welding", "hole": "drilling"}
