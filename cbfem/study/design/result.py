"""What a design returns."""

from dataclasses import dataclass, field
from typing import Any, Literal

from cbfem.results import CheckResult, Document, GoverningCase, Record


@dataclass(frozen=True)
class NearestVariant(Record):
    """Where nothing passes: the variant that fails by least."""

    settings: dict[str, Any]
    cost: float
    utilisation: float


@dataclass(frozen=True)
class DesignResult(Document):
    """Where nothing passes, `settings` is empty, and `cost`, `utilisation` and `joint` are None."""

    status: Literal["found", "none"]
    settings: dict[str, Any]
    """By key, as `Joint.replace` takes them."""
    cost: float | None
    utilisation: float | None
    variants: int
    """How many the grid has."""
    solved: int
    """How many finite element models the search built. Some serve several variants."""
    solves: int
    """How many load cases were solved in all."""
    target: float
    initial_cost: float
    """Of the joint as it was given."""
    vary: dict[str, list[Any]]
    """The values that each key was given."""
    governing: GoverningCase | None
    """In the design, or else in the nearest variant."""
    nearest: NearestVariant | None
    remedies: tuple[str, ...]
    """Where nothing passes: the keys that act on what governs."""
    joint: Any = field(default=None, repr=False, compare=False, metadata={"json": False})
    check: CheckResult | None = field(
        default=None, repr=False, compare=False, metadata={"json": False}
    )
    """Of the design, or else of the nearest variant, under all load cases."""
