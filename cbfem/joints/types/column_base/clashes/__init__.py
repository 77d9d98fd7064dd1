"""Refusing what cannot be built, before it is meshed. The first clash found is an InputError."""

from cbfem.joints.types.column_base.clashes.anchors import check_anchors
from cbfem.joints.types.column_base.clashes.fitted import check_foot, check_overhang
from cbfem.joints.types.column_base.clashes.steelwork import check_on_plate, check_ribs
from cbfem.joints.types.column_base.clashes.underside import check_block, check_lug

__all__ = [
    "check_anchors",
    "check_block",
    "check_foot",
    "check_lug",
    "check_on_plate",
    "check_overhang",
    "check_ribs",
]
