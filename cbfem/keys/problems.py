"""The mistakes in a joint, each as a line with the key's path, the value and the cure."""

import reprlib
from collections.abc import Iterator, Sequence
from contextlib import contextmanager

from cbfem.errors import InputError

Path = tuple[str | int, ...]

MOST_PROBLEMS = 20
"""Shown at once. The search for more stops soon after it."""


class KeyProblem(InputError):
    """What is wrong at a key. `text` follows the key's path, which grows as the error rises."""

    def __init__(self, path: Path, text: str, table: str = "") -> None:
        super().__init__(path, text, table)
        self.path = path
        self.text = text
        self.table = table
        """Stands for an empty path."""

    def __str__(self) -> str:
        return (key_path(self.path) or self.table) + self.text


class Problems(InputError):
    """Several problems, one to a line."""

    def __init__(self, problems: Sequence[KeyProblem]) -> None:
        super().__init__(problems)
        self.problems = problems

    def __str__(self) -> str:
        lines = [str(problem) for problem in self.problems[:MOST_PROBLEMS]]
        if len(self.problems) > MOST_PROBLEMS:
            lines.append(f"These are the first {MOST_PROBLEMS} mistakes. There are more.")
        return "\n".join(lines)


def problems_in(error: InputError, *steps: str | int) -> list[KeyProblem]:
    """What the error reports, with `steps` put before each path."""
    if isinstance(error, Problems):
        found = error.problems
    else:
        found = [error if isinstance(error, KeyProblem) else KeyProblem((), str(error))]
    return [KeyProblem((*steps, *one.path), one.text, one.table) for one in found]


def as_one_error(problems: Sequence[KeyProblem]) -> InputError:
    """The error to raise for one or more problems."""
    return problems[0] if len(problems) == 1 else Problems(problems[: MOST_PROBLEMS + 1])


@contextmanager
def inside(step: str | int) -> Iterator[None]:
    """Put a key or a list's index before the path of any problem that arises."""
    try:
        yield
    except (KeyProblem, Problems) as error:
        raise as_one_error(problems_in(error, step)) from None


def key_path(path: Path) -> str:
    """As in anchors[1].size: lists are counted from 1."""
    steps = (f"[{step + 1}]" if isinstance(step, int) else f".{step}" for step in path)
    return "".join(steps).removeprefix(".")


class _Printer(reprlib.Repr):
    def repr_bool(self, value: bool, level: int) -> str:
        return str(value).lower()

    def repr_float(self, value: float, level: int) -> str:
        return f"{value:.10g}"

    def repr_int(self, value: int, level: int) -> str:
        return str(value) if abs(value) < 10**20 else "a number of over 20 digits"


def shown(value: object) -> str:
    """A value as a message quotes it: short, and with control characters escaped."""
    printer = _Printer()
    printer.maxstring = 80
    printer.maxlevel = 2
    return printer.repr(value)


def refusal(value: object, reason: str) -> KeyProblem:
    """The problem that the value at the current key is wrong."""
    return KeyProblem((), f" = {shown(value)}: {reason}")
