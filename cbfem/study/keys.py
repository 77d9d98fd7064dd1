"""Refuses the keys that would spoil every variant."""

from collections.abc import Iterator

from cbfem.errors import InputError
from cbfem.joints import Joint
from cbfem.keys.kinds import folded
from cbfem.keys.settings import with_settings
from cbfem.study.variants import Settings, Variants

_VALUES_TRIED = 100


def require_keys(joint: Joint, variants: Variants) -> None:
    """Each key must vary only once, and must take at least one of its values."""
    seen = set()
    for key in variants.keys:
        if folded(key) in seen:
            raise InputError(f"{key} is varied twice. Give all its values in one place.")
        seen.add(folded(key))
        problems = []
        for settings in _trials(key, variants):
            try:
                with_settings(joint, settings)
                break
            except InputError as problem:
                problems.append(problem)
        else:
            raise InputError(f"Cannot vary {key}: {problems[0]}")


def is_load_key(key: str) -> bool:
    return folded(key).startswith("loads")


def _trials(key: str, variants: Variants) -> Iterator[Settings]:
    entries = [entry for axis in variants.axes for entry in axis if key in entry]
    first = variants.settings(1)
    for entry in entries[:: 1 + len(entries) // _VALUES_TRIED]:
        yield {key: entry[key]}
        yield first | entry  # an earlier key may add the rib that this one changes
