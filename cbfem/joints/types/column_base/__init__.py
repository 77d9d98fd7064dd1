"""A column on a base plate, anchored in concrete."""

from cbfem.joints.types.column_base.description import ColumnBase

JOINT = ColumnBase
