"""Geometry that is worked out once and then looked up in every load case."""

from collections.abc import Callable, Hashable
from typing import TypeVar

Key = TypeVar("Key", bound=Hashable)
Value = TypeVar("Value")


class Memo(dict[Key, Value]):
    """A bounded cache that belongs to one joint, and so is freed with it."""

    def __init__(self, compute: Callable[[Key], Value], capacity: int = 2048) -> None:
        super().__init__()
        self._compute, self._capacity = compute, capacity

    def __missing__(self, key: Key) -> Value:
        if len(self) >= self._capacity:
            self.clear()
        value = self[key] = self._compute(key)
        return value
