"""What the comparisons share."""

from pathlib import Path
from typing import Any

import cbfem
from cbfem.analysis.search import Limit, find_limit
from cbfem.analysis.session import Session

_EXAMPLES = Path(__file__).parents[2] / "examples"


def example(name: str, settings: dict[str, Any]) -> cbfem.Joint:
    return cbfem.read(_EXAMPLES / f"{name}.toml").replace(settings)


def limit_of(session: Session, **load: Any) -> Limit:
    limit = find_limit(session, session.history(cbfem.Load(**load), hold=None), anchorage=False)
    if not limit.found:
        raise RuntimeError(f"No resistance was found for {session.joint.name}.")
    return limit


def governing(limit: Limit) -> str:
    check = max(limit.state.outcome.checks, key=lambda check: check.utilisation)
    return f"`{check.id}`, {check.part}"
