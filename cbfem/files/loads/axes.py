"""From a frame program's support reactions to the load that the column applies to its base."""

import math
import re
from dataclasses import dataclass

import numpy as np

from cbfem.errors import InputError, suggestion
from cbfem.quantities import convert


@dataclass(frozen=True)
class Convention:
    up: str
    """The global axis that points up."""
    sign: int
    """1 where the program gives the force on the support, -1 for that on the structure."""


CONVENTIONS = {
    "sap2000": Convention("+Z", -1),
    "etabs": Convention("+Z", -1),
    "robot": Convention("+Z", -1),
    "midas": Convention("+Z", -1),
    "staad": Convention("+Y", -1),
    "staad-z-up": Convention("+Z", -1),
    "rfem": Convention("-Z", 1),
    "rfem-z-up": Convention("+Z", 1),
}
PROGRAMS = ", ".join(CONVENTIONS)
_OTHER_NAMES = {
    "sap": "sap2000",
    "staadpro": "staad",
    "rfem5": "rfem",
    "rfem6": "rfem",
    "midasgen": "midas",
    "midascivil": "midas",
}


class ReactionAxes:
    """One program's signs and axes, with the direction of our +z in its plan."""

    def __init__(self, program: str, web_along: str | float | None) -> None:
        self.program = _known_program(program)
        convention = CONVENTIONS[self.program]
        vertical = convention.up[1]
        self.vertical_force = f"F{vertical}"
        x = _axis(convention.up)
        z = _plan_direction(web_along, vertical, program)
        self.to_ours = convention.sign * np.array([x, np.cross(z, x), z])

    def suits(self, program: str) -> bool:
        """Whether a table from `program` can have these signs and axes."""
        return self.program.startswith(program) or CONVENTIONS[program] == CONVENTIONS[self.program]

    def loads(self, reactions: np.ndarray) -> np.ndarray:
        """Rows of N, Vy, Vz, Mx, My, Mz from rows of FX, FY, FZ, MX, MY, MZ."""
        vectors = reactions.reshape(-1, 3)
        return np.asarray(np.einsum("ij,nj->ni", self.to_ours, vectors).reshape(-1, 6))


def _known_program(program: str) -> str:
    name = re.sub(r"[ .]", "", program.casefold())
    name = _OTHER_NAMES.get(name, name)
    if name not in CONVENTIONS:
        raise InputError(
            f"--from {program!r} is not known. Use one of {PROGRAMS}; or leave it out for a table "
            "with the columns N, Vy, Vz, Mx, My, Mz, such as IDEA StatiCa's."
            + suggestion(program, CONVENTIONS)
        )
    return name


def _axis(name: str) -> np.ndarray:
    direction = np.zeros(3)
    direction["XYZ".index(name[-1])] = -1.0 if name.startswith("-") else 1.0
    return direction


def _plan_direction(web_along: str | float | None, vertical: str, program: str) -> np.ndarray:
    second = "Y" if vertical == "Z" else "Z"
    choices = f"X, {second}, -X, -{second}, or an angle in degrees from X towards {second}"
    if web_along is None:
        raise InputError(
            f"--from {program} also needs --web-along: the global direction of the joint's +z "
            f"axis, along which an I-section's web lies. Give {choices}."
        )
    text = str(web_along).strip().upper().replace("−", "-")
    if text.lstrip("+-") == vertical:
        raise InputError(f"--web-along {web_along}: in {program} that is vertical. Give {choices}.")
    if re.fullmatch(f"[-+]?[X{second}]", text):
        return _axis(text)
    try:
        angle = math.radians(convert(text, "deg"))
    except InputError:
        raise InputError(f"--web-along {web_along!r} is not a direction. Give {choices}.") from None
    # Rounded so that a right angle gives exact zeros.
    direction = math.cos(angle) * _axis("X") + math.sin(angle) * _axis(second)
    return np.asarray(direction.round(15))
