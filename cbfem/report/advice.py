"""What to change where a check fails."""

from collections.abc import Iterable

from cbfem.joints import Joint
from cbfem.joints.remedies import remedies
from cbfem.results import Check, GoverningCase


def advice(check: Check | GoverningCase, joint: Joint, keys: bool = False) -> str:
    """One sentence in an engineer's words; empty if none is known. `keys` adds the file's keys."""
    found = remedies(check.id, check.part, joint)
    items = [f"{remedy.words} ({remedy.key})" if keys else remedy.words for remedy in found]
    return f"Try {_alternatives(items)}." if items else ""


def _alternatives(items: Iterable[str]) -> str:
    *others, last = dict.fromkeys(items)
    return f"{', '.join(others)}, or {last}" if others else last
