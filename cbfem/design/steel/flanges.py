"""Plates that are welded across a member's flange."""

import numpy as np

from cbfem.geometry.members import Member
from cbfem.geometry.plates import Plate
from cbfem.geometry.welds import Weld

STIFFENED_SHARE = 0.6
"""A weld that is backed over more of its length than this is stiffened."""

_ACROSS = 0.2
"""The most that a weld may run along its host, as a cosine, and still lie across it."""


def face_of(weld: Weld) -> Plate:
    """The widest of its hosts. A tube's face has the arcs of its corners beside it."""
    return max(weld.hosts, key=lambda host: host.outline.area)


def lies_across_flange(weld: Weld, column: Member) -> bool:
    host, shape = face_of(weld), column.section.shape
    if not (weld.plate.is_flat and host.is_flat) or weld.plate.part == host.part:
        return False
    is_flange = shape == "RHS" or (shape in ("I", "tee") and host.wall is not column.walls[-1])
    ends = host.locate(weld.points(weld.line.length)[[0, -1]])[0]
    return is_flange and bool(np.ptp(ends[:, 1]) < _ACROSS * weld.line.length)
