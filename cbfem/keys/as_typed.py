"""Values that remember how they were typed, where that says more than the value does.

A weld typed as {leg = 8} is the number that is its throat, and equals any other such number. But
a changed or saved joint gives it as a leg again, and what was assumed about it can still be said.
"""

from typing import Self


class AsTyped:
    """Mixed into a number or a text."""

    typed: object
    """As a joint file gives it."""

    @classmethod
    def of(cls, value: object, typed: object) -> Self:
        made = cls(value)  # type: ignore[call-arg]
        made.typed = typed
        return made


class Throat(AsTyped, float):
    """A fillet weld's throat in mm, typed as {leg}, as {throat}, or as a bare size in inches."""


class ConcreteClass(AsTyped, str):
    """The name of a class of concrete that was typed as a bare number."""
