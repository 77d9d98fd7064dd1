"""A corner of a plate that is pushed towards both its edges."""

import math

import numpy as np
import shapely
from pytest import approx

from cbfem.design.bolting.blocks import blocks
from cbfem.design.bolting.edges import Edges
from cbfem.design.bolting.patterns import Pattern
from cbfem.design.bolting.tearing import Tearing
from cbfem.geometry.plates import Hole

HOLES = np.array([(40.0, 40.0), (100.0, 40.0), (40.0, 100.0), (100.0, 100.0)])
CORNER = 1e3 * (100 - 1.5 * 20) * 1.6
"""Net tension on one line and 0.6 of it in shear on the other."""


def use(forces):
    held = [shapely.LineString([(900, 0), (900, 900), (0, 900)])]
    edges = Edges(shapely.box(0, 0, 900, 900), held)
    pattern = Pattern([Hole(tuple(at), 20.0, 0.0) for at in HOLES], edges)
    found = blocks(pattern, -np.eye(2), 10.0)
    corners = [block for block in found if block.flank is not None and len(block.members) == 4]

    def resistance(block, is_eccentric):
        return 1e3 * (block.net_tension + 0.6 * block.net_shear)

    tear = Tearing(corners, resistance).worst(np.broadcast_to(forces, (4, 2)))
    return tear.k_oblique * tear.force / resistance(tear.block, False)


def test_the_two_uses_lie_on_an_ellipse():
    assert use([-20e3, -15e3]) == approx(math.hypot(80e3, 60e3) / CORNER)


def test_a_push_away_from_the_other_edge_adds_nothing():
    assert use([-20e3, 15e3]) == approx(80e3 / CORNER)
