"""The memory that a mesh takes to solve, beside what the machine has. In bytes."""

from contextlib import suppress
from pathlib import Path

import psutil

_LIBRARIES = 250e6
_ELASTIC_ELEMENT, _YIELDING_ELEMENT = 35e3, 85e3
_CONTAINER_LIMIT = Path("/sys/fs/cgroup/memory.max")


def machine_memory() -> float:
    """The machine's or its container's."""
    memory: float = psutil.virtual_memory().total
    with suppress(ValueError, OSError):
        memory = min(memory, int(_CONTAINER_LIMIT.read_text()))
    return memory


def least_memory(elements: int) -> float:
    """What even a load that yields nothing needs."""
    return _LIBRARIES + _ELASTIC_ELEMENT * elements


def processes_that_fit(wanted: int, elements: int) -> int:
    each = _LIBRARIES + _YIELDING_ELEMENT * elements
    return max(1, int(min(wanted, machine_memory() / each)))
