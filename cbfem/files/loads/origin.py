"""Where the loads of a table came from."""

from dataclasses import dataclass, field

from cbfem.arrays import Floats


@dataclass(frozen=True)
class TableOrigin:
    """What a report says of a table, so that a checker can trace its loads."""

    name: str
    sha256: str
    program: str = ""
    """Empty for a table with our own columns, which has none of the following either."""
    web_along: str = ""
    up: str = ""
    sign: int = 1
    to_ours: tuple[tuple[float, ...], ...] | None = None
    """Turns the program's forces, or its moments, into ours."""
    reactions: Floats | None = field(default=None, compare=False, repr=False)
    """FX to MZ in kN and kNm, as read: one row for each load."""
