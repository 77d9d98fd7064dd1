"""Making check records, and collecting those of one load case."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace

from shapely.geometry.base import BaseGeometry

from cbfem.model.forces import Bearing
from cbfem.quantities import Quantity, quantity
from cbfem.results import UTILISATION_CAP, Check, Unchecked

Values = dict[str, float | str]

KN = 1e3
KNM = 1e6
NEGLIGIBLE_FORCE = 1.0
"""In N. Anything smaller is the solver's round-off."""

_PER_UNIT = {"kN": KN, "kNm": KNM, "MPa": 1.0, "mm": 1.0, "%": 0.01, "": 1.0}


def ratio(demand: float, resistance: float) -> float:
    """Demand over resistance, finite even where there is no resistance."""
    if demand <= 0:
        return 0.0
    return demand / resistance if demand < UTILISATION_CAP * resistance else UTILISATION_CAP


@dataclass(frozen=True)
class Rule:
    """What the records of one kind of check have in common."""

    id: str
    clause: str
    formula: str
    unit: str = "kN"

    def check(
        self, part: str, demand: float, resistance: float, values: Mapping[str, float | str]
    ) -> Check:
        """`demand` and `resistance` are in N, mm and ratios; `values` are in the user's units."""
        scale = _PER_UNIT[self.unit]
        return Check(
            id=self.id,
            part=part,
            clause=self.clause,
            demand=float(demand / scale),
            resistance=float(resistance / scale),
            unit=self.unit,
            utilisation=float(ratio(demand, resistance)),
            formula=self.formula,
            values={
                key: v if isinstance(v, str | Quantity) else float(v) for key, v in values.items()
            },
        )


@dataclass(frozen=True)
class Outcome:
    """The checks of one load case, in the user's units."""

    checks: tuple[Check, ...]
    unchecked: tuple[Unchecked, ...]
    warnings: tuple[str, ...]


@dataclass
class Findings:
    """What the checks have found so far in one load case."""

    checks: list[Check] = field(default_factory=list)
    unchecked: list[Unchecked] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    areas: list[tuple[str, Callable[[], BaseGeometry]]] = field(default_factory=list)
    """Breakout bodies in plan, drawn only on request."""

    def add(self, check: Check, area: Callable[[], BaseGeometry] | None = None) -> None:
        self.checks.append(check)
        if area is not None:
            self.areas.append((check.id, area))

    def add_faded(self, check: Check, k_fade: float, area: Callable[[], BaseGeometry]) -> None:
        """Add the check of a set of anchors that counts only by `k_fade`."""
        if k_fade < 1:
            check = replace(
                check,
                demand=k_fade * check.demand,
                utilisation=ratio(k_fade * check.demand, check.resistance),
                formula=f"{check.formula}; demand = k_fade F_Ed",
                values=check.values
                | {"F_Ed": quantity(check.demand, check.unit), "k_fade": k_fade},
            )
        self.add(check, area)

    def skip(self, check_id: str, reason: str, blocks_pass: bool = False) -> None:
        self.unchecked.append(Unchecked(check_id, reason, blocks_pass))

    def extend(self, other: "Findings") -> None:
        self.checks += other.checks
        self.unchecked += other.unchecked
        self.warnings += other.warnings
        self.areas += other.areas

    def outcome(self) -> Outcome:
        return Outcome(tuple(self.checks), tuple(self.unchecked), tuple(self.warnings))

    @property
    def passes(self) -> bool:
        holds = all(check.utilisation <= 1 for check in self.checks)
        return holds and not any(mode.blocks_pass for mode in self.unchecked)

    def worst(self, ids: Sequence[str]) -> Check | None:
        """The most used of the checks with these ids."""
        among = (check for check in self.checks if check.id in ids)
        return max(among, key=lambda check: check.utilisation, default=None)


def bearing_stress(bearing: Bearing) -> float:
    """No mean exceeds the peak, even where much of the contact lies outside the area."""
    if bearing.force <= NEGLIGIBLE_FORCE:
        return 0.0
    return min(bearing.force / bearing.area if bearing.area > 0 else math.inf, bearing.peak)


def name_anchors(indices: Iterable[int], noun: str = "anchor") -> str:
    """Such as "anchor 3" or "anchors 1, 2, 5-9", from indices that count from 0."""
    numbers = sorted(index + 1 for index in indices)
    runs: list[list[int]] = []
    for number in numbers:
        if runs and number == runs[-1][-1] + 1:
            runs[-1].append(number)
        else:
            runs.append([number])
    words = [f"{run[0]}-{run[-1]}" if len(run) > 2 else ", ".join(map(str, run)) for run in runs]
    return (f"{noun} " if len(numbers) == 1 else f"{noun}s ") + ", ".join(words)
