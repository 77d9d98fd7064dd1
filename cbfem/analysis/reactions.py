"""From a support's reaction, which includes the braces, to what the column itself applies."""

from collections.abc import Sequence

import numpy as np

from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.keys.kinds import ByName
from cbfem.keys.loads import Load, MemberLoad
from cbfem.keys.reactions import Reaction

_COMPONENTS = tuple(MemberLoad.model_fields)
_KN_AND_KN_MM = np.array([1.0, 1.0, 1.0, 1e3, 1e3, 1e3])


def column_loads(assembly: Assembly, loads: Sequence[Load]) -> list[Load]:
    """Each reaction less the other members' forces, in the column's axes. Other loads stay."""
    column, *others = assembly.loaded_members
    support = assembly.foundation.load_frame if assembly.foundation else column.load_frame
    from_support = support.load_in(column.load_frame)
    from_members = {each.name: each.load_frame.load_in(column.load_frame) for each in others}
    is_alone = not others and np.array_equal(from_support, np.eye(6))
    converted = []
    for load in loads:
        if not isinstance(load, Reaction):
            converted.append(load)
            continue
        _require_forces(load, column.name, list(from_members))
        # A table for several bases has columns for members that only some of them have.
        members = {n: f for n, f in load.members.items() if n in from_members or _values(f).any()}
        values = {**dict(load), "members": ByName(members)}
        if not is_alone:
            own = from_support @ _values(load)
            own -= sum(moved @ _values(members[name]) for name, moved in from_members.items())
            values |= zip(_COMPONENTS, ((own / _KN_AND_KN_MM).round(9) + 0.0).tolist(), strict=True)
        converted.append(Load.model_construct(**values))
    return converted


def _values(load: Load | MemberLoad) -> Floats:
    values: Floats = np.array([getattr(load, name) for name in _COMPONENTS]) * _KN_AND_KN_MM
    return values


def _require_forces(load: Reaction, column: str, others: list[str]) -> None:
    """Left to the column, a brace's force would never reach its gusset, which would then pass."""
    if column in load.members:
        raise InputError(
            f"The reactions have a column for {column}, whose load is the reaction less the other "
            "members' forces. Remove that column."
        )
    if missing := [name for name in others if name not in load.members]:
        headings = " and ".join(f"{name}.N" for name in missing)
        raise InputError(
            f"The reactions do not say how much of them comes from {' and '.join(missing)}. Add "
            f"the axial force to the table under the heading {headings}, with tension positive, "
            "or 0 where there is none."
        )
