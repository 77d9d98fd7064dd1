"""The loads: where they came from, how a reaction became one, and tables of them."""

from collections.abc import Sequence
from typing import Any

import numpy as np

from cbfem.analysis.loads import to_model, to_user
from cbfem.files.loads.origin import TableOrigin
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.frames import GLOBAL
from cbfem.report.document.blocks import Picture, Table
from cbfem.report.document.pages import Section, Writer
from cbfem.report.units import LOAD_UNITS, Units, load_figures

LOAD_HEADINGS = tuple(f"{symbol}|{unit}" for symbol, unit in LOAD_UNITS.items())

_ROUND_OFF = 1e-3
_REACTIONS = ("FX", "FY", "FZ", "MX", "MY", "MZ")
_PROGRAMS = {
    "sap2000": "SAP2000",
    "etabs": "ETABS",
    "robot": "Robot",
    "midas": "midas",
    "staad": "STAAD",
    "rfem": "RFEM",
}


def load_words(load: Any, units: Units) -> str:
    """Such as "N = -400.0 kN, My = 80.0 kNm; brace: N = 250.0 kN"."""
    given = {key: getattr(load, key) for key in LOAD_UNITS if abs(getattr(load, key)) > _ROUND_OFF}
    own = ", ".join(
        f"{key} = {units.number(value, LOAD_UNITS[key])}" for key, value in given.items()
    )
    others = getattr(load, "members", {}).items()
    words = [own, *(f"{name}: {load_words(each, units)}" for name, each in others)]
    if getattr(load, "service", False):
        words.append("in service")
    return "; ".join(filter(None, words)) or "no load"


def member_rows(load: Any, units: Units, before: int, after: int) -> list[list[str]]:
    """A row for each other member's load, between `before` and `after` empty cells."""
    return [
        [*[""] * before, f"+ {name}", *load_figures(each, units), *[""] * after]
        for name, each in load.members.items()
    ]


def section(
    writer: Writer,
    assembly: Assembly,
    loads: Any,
    tables: Sequence[Table | None],
    pictures: Sequence[Picture] = (),
) -> Section:
    """`loads` is the table that was read, if there was one."""
    return writer.section(
        "loads",
        "Loads",
        "loads",
        source=source(loads),
        on_concrete=bool(assembly.foundation),
        tables=[_load_points(assembly, writer.units), *tables],
        pictures=pictures,
    )


def _load_points(assembly: Assembly, units: Units) -> Table:
    rows = []
    for member in assembly.loaded_members:
        frame = member.load_frame
        point = ", ".join(map(units.size, frame.origin))
        rows.append([member.name, f"({point})", *map(_direction, frame.axes)])
    headings = ["Member", "Point (x, y, z)|mm", "Its x|", "Its y|", "Its z|"]
    return Table("Where each member's load acts, and its axes", headings, rows)


def _direction(axis: Any) -> str:
    if np.abs(axis).max() > 1 - 1e-9:
        return ("+" if axis.sum() > 0 else "−") + "xyz"[int(np.abs(axis).argmax())]
    return f"({', '.join(f'{share + 0.0:.3g}' for share in axis.round(3))})"


def source(loads: Any) -> list[tuple[str, str]]:
    """What is known of the table that the loads were read from."""
    origin: TableOrigin | None = getattr(loads, "origin", None)
    if origin is None:
        return []
    entries = [("Table", origin.name), ("SHA-256", origin.sha256)]
    if origin.to_ours is None:
        return [*entries, ("Content", "loads in the axes below, taken as they stand")]
    program = _PROGRAMS.get(origin.program.partition("-")[0], origin.program)
    acting = "on the support" if origin.sign > 0 else "on the structure, so their signs are turned"
    axes = origin.sign * np.array(origin.to_ours)
    ours = (f"{name} = {_direction(axis).upper()}" for name, axis in zip("xyz", axes, strict=True))
    return [
        *entries,
        ("Program", f"{program}: support reactions, as forces {acting}"),
        ("Axes", f"the program's {origin.up} is up; in its axes, the joint has {', '.join(ours)}"),
    ]


def worked_row(loads: Any, case: Any, assembly: Assembly, units: Units) -> Table | None:
    """From the table's row to the load that was solved. None if no row balances that load."""
    origin: TableOrigin | None = getattr(loads, "origin", None)
    if origin is None or origin.to_ours is None or origin.reactions is None:
        return None
    first, turn = assembly.loaded_members[0], np.kron(np.eye(2), origin.to_ours)
    applied = to_model(case.load, [member.name for member in assembly.loaded_members])
    resultant = to_user(assembly.resultant(applied, (assembly.foundation or first).load_frame))
    total, own = (
        np.array([getattr(each, key) for key in LOAD_UNITS]) for each in (resultant, case.load)
    )
    misses = np.abs(origin.reactions @ turn.T - total).max(axis=1)
    if misses.min() > _ROUND_OFF:
        return None
    reaction = origin.reactions[misses.argmin()]
    is_shared = not np.allclose(total, own, atol=_ROUND_OFF)
    rows = []
    for row, (symbol, unit) in enumerate(LOAD_UNITS.items()):
        formula = _combination(turn[row], _REACTIONS)
        numbers = _combination(turn[row], [f"({units.figure(value, unit)})" for value in reaction])
        cells = [f"{_REACTIONS[row]} = {units.number(reaction[row], unit)}"]
        cells.append(f"{symbol} = {formula} = {numbers} = {units.number(total[row], unit)}")
        if is_shared:
            cells += [units.number(value, unit) for value in (total[row] - own[row], own[row])]
        rows.append(cells)
    headings, note = ["Reaction, as in the table", "Load on the base, in the joint's axes"], ""
    if is_shared:
        headings += ["Less the other members|", f"Load of {first.name}|"]
        note = "The reaction includes the other members' forces."
        if not np.allclose(first.load_frame.axes, GLOBAL.axes):
            headings[2] = "Less the others, and the turn into its axes|"
    return Table(f"From reaction to load, for “{case.name}”", headings, rows, note)


def _combination(shares: Any, terms: Sequence[str]) -> str:
    words = ""
    for share, term in zip(shares, terms, strict=True):
        if abs(share) > 1e-12:
            size = "" if abs(abs(share) - 1) < 1e-12 else f"{abs(share):.4f} × "
            words += f" {'−' if share < 0 else '+'} {size}{term}"
    return words.removeprefix(" + ").replace(" − ", "−", words.startswith(" − "))
