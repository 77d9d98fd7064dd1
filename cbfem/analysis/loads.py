"""Loads between the user's units and the model's: N, Vy, Vz, Mx, My, Mz in N and Nmm."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cbfem.analysis.reactions import column_loads
from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.joints import Joint, Load
from cbfem.joints.joint import assemble, check_loaded_members
from cbfem.keys.conventions import reading_as
from cbfem.results import LoadValues

Loads = Load | Iterable[Load | Mapping[str, Any]] | None

_COMPONENTS = ("N", "Vy", "Vz", "Mx", "My", "Mz")
_TO_MODEL: Floats = np.array([1e3, 1e3, 1e3, 1e6, 1e6, 1e6])


def to_model(load: Load | LoadValues, members: Sequence[str] = ("",)) -> Floats:
    """Six numbers for each of the loaded `members`. The first takes the load's own."""
    rows = np.zeros((len(members), 6))
    for row, given in [(0, load), *((members.index(n), each) for n, each in load.members.items())]:
        rows[row] += [getattr(given, component) for component in _COMPONENTS]
    return (rows * _TO_MODEL).ravel()


def to_user(loads: Floats, members: Sequence[str] = ("",), service: bool = False) -> LoadValues:
    first, *others = (loads.reshape(-1, 6) / _TO_MODEL + 0.0).tolist()
    named = zip(members[1:], others, strict=True)
    return _values(first, {name: _values(row) for name, row in named if any(row)}, service)


def as_given(load: Load) -> LoadValues:
    members = {
        name: _values([getattr(each, component) for component in _COMPONENTS])
        for name, each in load.members.items()
    }
    return _values([getattr(load, component) for component in _COMPONENTS], members, load.service)


def _values(
    row: Sequence[float], members: dict[str, LoadValues] | None = None, service: bool = False
) -> LoadValues:
    return LoadValues(row[0], row[1], row[2], row[3], row[4], row[5], members or {}, service)


def named_loads(joint: Joint, loads: Loads, *, as_read: bool = False) -> list[Load]:
    """The given loads, or else the joint's own; one without a name is called by its number.

    A reaction becomes the column's share of it, unless it is kept `as_read` for other variants.
    """
    if not isinstance(joint, Joint):
        raise InputError("joint must be a cbfem.Joint. Read a file with cbfem.read(path).")
    if loads is None:
        loads = joint.loads
    if isinstance(loads, Load | Mapping):
        loads = [loads]
    if not isinstance(loads, Iterable):
        loads = [loads]
    named = []
    for number, load in enumerate(loads, start=1):
        if isinstance(load, Mapping):
            with reading_as(joint.units):
                load = Load(**load)
        if not isinstance(load, Load):
            raise InputError(
                "loads must be a list of cbfem.Load. Read a table with cbfem.read_loads(path)."
            )
        named.append(load if load.name else load.model_copy(update={"name": f"load {number}"}))
    if not named:
        raise InputError("loads: there is none. Add a [[loads]] table, or give a table of loads.")
    assembly = assemble(joint)
    _refuse_rows_of_other_members([member.name for member in assembly.loaded_members], loads)
    own = column_loads(assembly, named)
    check_loaded_members(assembly, own)
    return named if as_read else own


def _refuse_rows_of_other_members(members: Sequence[str], loads: Loads) -> None:
    """Each row is a load case of the first member, whatever its column of members says."""
    named = {name.casefold() for name in getattr(loads, "members", ())}
    first, *others = members
    if other := next((name for name in others if name.casefold() in named), None):
        raise InputError(
            f"the table has rows for the member {other!r}, but every row loads {first!r}. Give "
            f"each case in one row, with columns such as {other}.N and {other}.My."
        )


def table_warnings(joint: Joint, loads: Loads) -> tuple[str, ...]:
    """What a table of loads said about itself when it was read, and whether it suits the joint."""
    warnings, origin = tuple(getattr(loads, "warnings", ())), getattr(loads, "origin", None)
    if origin and origin.program and (turn := assemble(joint).members[0].rotation % 180):
        warnings += (
            f"--web-along {origin.web_along} is taken as the direction of the joint's +z axis. The "
            f"column is turned by {turn:g} degrees, so its web does not lie along that axis.",
        )
    return warnings


def is_provable(loads: Loads) -> bool:
    return bool(getattr(loads, "provable", True))


def supports_of(loads: Loads) -> tuple[str, ...]:
    return tuple(getattr(loads, "supports", ()))


def limit_states(cases: Sequence[Load], supports: Sequence[str]) -> list[set[bool]]:
    """For each case, the values of `service` at its support. Another's loads prove nothing."""
    found: dict[str, set[bool]] = {}
    supports = [name.casefold() for name in supports] or [""] * len(cases)
    for support, load in zip(supports, cases, strict=True):
        found.setdefault(support, set()).add(load.service)
    return [found[support] for support in supports]


def table_doubts(loads: Loads) -> dict[str, Any]:
    """The fields in which every result says whether its loads are fit for design."""
    return {"cautions": tuple(getattr(loads, "cautions", ())), "provable": is_provable(loads)}


@dataclass(frozen=True)
class History:
    """`held` is applied first; then `varied` is added times a rising factor."""

    held: Floats
    varied: Floats

    @classmethod
    def of(
        cls, load: Load | LoadValues, hold: str | None, members: Sequence[str] = ("",)
    ) -> "History":
        """Only the first member's axial force is held."""
        whole, held = to_model(load, members), np.zeros(6 * len(members))
        if hold is not None:
            held[0] = whole[0]
        return cls(held, whole - held)

    def at(self, factor: float) -> Floats:
        return self.held + factor * self.varied


def checked_hold(hold: str | None) -> str | None:
    if hold not in (None, "N", "n"):
        raise InputError(f"hold is {hold!r}. Only 'N' can be held; leave it out to scale all.")
    return hold and "N"
