"""A section's dimensions from a table of the joint file."""

from dataclasses import replace
from typing import cast

from cbfem.catalogue.sections.dimensions import Dimensions, Shape, flat_bar, hollow
from cbfem.errors import InputError
from cbfem.keys.steelwork import SectionTable

_OPEN = ("h, b, and either t or tw and tf", {"h", "b", "t", "tw", "tf", "r"})
_KEYS = {
    "I": _OPEN,
    "channel": _OPEN,
    "tee": _OPEN,
    "angle": _OPEN,
    "RHS": (_OPEN[0], _OPEN[1] | {"cold_formed"}),
    "SHS": ("h and t", {"h", "b", "t", "r", "cold_formed"}),
    "CHS": ("d and t", {"d", "t", "cold_formed"}),
    "flat": ("h and t", {"h", "t"}),
}
"""What each shape needs, and all the keys that it takes."""


def dimensions_of(table: SectionTable, key: str) -> Dimensions:
    """The dimensions of the standard shape given at `key`."""
    assert table.shape is not None
    _refuse_spare_keys(table, table.shape, key)
    h, b = table.h, table.b
    if table.shape == "CHS":
        h = b = table.d
    elif table.shape == "flat":
        b = table.t
    elif table.shape == "SHS":
        h, b = h or b, b or h
        if h != b:
            raise InputError(f"{key}: h and b of an SHS differ. Give shape = 'RHS', or h alone.")
    tw, tf = table.tw or table.t, table.tf or table.t
    if h is None or b is None or tw is None or tf is None:
        raise InputError(
            f"{key} lacks a dimension. shape = {table.shape!r} needs {_KEYS[table.shape][0]}."
        )
    if table.shape == "flat":
        return flat_bar(h, tw)
    if tw == tf and (table.shape == "SHS" or table.shape == "RHS" or table.shape == "CHS"):
        tube = hollow(table.shape, h, b, tw, table.cold_formed)
        if table.r is None or table.r == tube.r:
            return tube
        return replace(tube, r=table.r, inner=max(table.r - tw, 0.0))
    if table.shape == "RHS" and (table.r or table.cold_formed):
        raise InputError(
            f"{key}: an RHS whose tw and tf differ is a welded box with square corners. "
            "Remove r and cold_formed, or give one thickness t."
        )
    walls = f"{tw:g}" if tw == tf else f"{tw:g}x{tf:g}"
    name = f"{table.shape} {h:g}x{b:g}x{walls}"
    return Dimensions(name, cast(Shape, table.shape), h, b, tw, tf, table.r or 0.0)


def _refuse_spare_keys(table: SectionTable, shape: str, key: str) -> None:
    needs, takes = _KEYS[shape]
    given = [name for name, value in table if value and name != "shape"]
    for name in given:
        if name not in takes:
            raise InputError(
                f"{key}.{name} does not go with shape = {shape!r}, which needs {needs}. Remove it."
            )
