"""Conditions on which a resistance rests. A broken one counts where its part is loaded."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass

from cbfem.design.records import Findings, Rule
from cbfem.model.forces import Forces
from cbfem.quantities import quantity

IsLoaded = Callable[[Forces], bool]

_TOLERANCE = 0.01


@dataclass(frozen=True)
class Condition:
    """`demand` must not exceed `limit`. The rule's formula names the two."""

    rule: Rule
    part: str
    demand: float
    limit: float
    is_loaded: IsLoaded
    message: str
    """What is wrong and what cures it."""
    is_assumed: bool = False
    """True if one of the two stands for a key that is not given, which could settle it."""

    @property
    def is_broken(self) -> bool:
        return self.demand > self.limit and not math.isclose(
            self.demand, self.limit, abs_tol=_TOLERANCE
        )

    @property
    def warning(self) -> str:
        return f"{self.part[0].upper()}{self.part[1:]}: {self.message}."


def broken(conditions: Iterable[Condition]) -> list[Condition]:
    return [condition for condition in conditions if condition.is_broken]


def check_conditions(conditions: Iterable[Condition], forces: Forces, found: Findings) -> None:
    """Fail each of these broken conditions whose part is loaded, or leave the case undecided."""
    for condition in conditions:
        if not condition.is_loaded(forces):
            continue
        rule, part = condition.rule, condition.part
        if condition.is_assumed:
            found.skip(rule.id, f"{part}: {condition.message}", blocks_pass=True)
        else:
            sides = (quantity(condition.demand, rule.unit), quantity(condition.limit, rule.unit))
            values = dict(zip(rule.formula.split(" <= "), sides, strict=True))
            found.add(rule.check(part, *sides, values | {"condition": condition.message}))
