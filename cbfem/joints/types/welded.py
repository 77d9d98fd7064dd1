"""A beam, or a flat plate, that is welded to a column's flange or web."""

from cbfem.joints.moment_joints import MomentJoint


class Welded(MomentJoint):
    """Nothing lies between the beam and the column."""


JOINT = Welded
