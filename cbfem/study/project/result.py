"""What the check and the design of a project return."""

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from cbfem.results import CheckResult, Document, Record, Status

if TYPE_CHECKING:
    from cbfem.study.design.result import DesignResult

_NOT_IN_JSON = {"json": False}


@dataclass(frozen=True)
class SupportResult(Record):
    """One row of the schedule. `utilisation` is None if none of its load cases was solved."""

    name: str
    status: Status
    utilisation: float | None
    governing: str | None = None
    """The id of the check behind its verdict, which is made on `part` in `case`."""
    part: str | None = None
    case: str | None = None
    cases: int = 0
    """How many of its load cases were solved."""
    unchecked: tuple[str, ...] = ()
    """The ids of the failure modes that were not checked."""
    errors: tuple[str, ...] = ()
    """Why its other load cases were not solved. With any of these it cannot pass."""


@dataclass(frozen=True)
class BaseResult(Record):
    joint: str
    """The joint file, as the project names it."""
    status: Status
    utilisation: float | None
    supports: tuple[SupportResult, ...]
    web_along: str | float | None
    cost: float | None = None
    """Of one base."""
    error: str | None = None
    """Why it could not be checked at all."""
    design: "DesignResult | None" = field(default=None, metadata={"json": "if given"})
    check: CheckResult | None = field(default=None, repr=False, metadata=_NOT_IN_JSON)
    """Under the load cases of all its supports, which are named "support/case"."""
    loads: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
    """The table of those load cases."""


@dataclass(frozen=True)
class ProjectResult(Document):
    """After a design, the figures are those of the designed bases."""

    status: Status
    utilisation: float | None
    bases: tuple[BaseResult, ...]
    unassigned: tuple[str, ...]
    """The table's supports that no base takes."""
    errors: tuple[str, ...]
    """Of the table's rows whose support cannot be told."""
    cost: float | None
    """Of the bases at all the assigned supports; None if one of them has no cost."""
    project: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
    """The `Project`, with its `title`."""
