"""The one model that a solver's process keeps from job to job."""

from collections.abc import Callable
from functools import lru_cache
from typing import Any

from cbfem.analysis.cases import one_thread
from cbfem.analysis.session import Session, State
from cbfem.joints import Joint


class WarmSession(Session):
    on_state: Callable[[], None]
    """Called at each step of a search for the resistance, which it may stop by raising."""

    def state(self, *arguments: Any, **options: Any) -> State:
        self.on_state()
        return super().state(*arguments, **options)


def session_for(unloaded: Joint, on_state: Callable[[], None] = lambda: None) -> Session:
    session = _kept(unloaded, unloaded.to_toml())
    session.on_state = on_state
    return session


@lru_cache(maxsize=1)
def _kept(joint: Joint, typed: str) -> WarmSession:
    """`typed` tells apart equal joints whose values were given in ways that warn differently."""
    with one_thread():
        return WarmSession(joint)
