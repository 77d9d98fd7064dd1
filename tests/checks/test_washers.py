"""A square washer's corners take part in the clashes."""

import pytest

from cbfem.errors import InputError
from tests.checks.rig import Rig

DIAGONAL = {"positions": [(90, 90), (-90, -90)]}


@pytest.mark.parametrize(
    ("anchor", "tables", "words"),
    [
        (DIAGONAL, {"plate": {"size": None, "diameter": 325}}, "washer over the plate's edge"),
        ({"positions": [(50, 50), (-50, -50)]}, {}, "too near the column"),
        ({"positions": [(60, 60), (-60, -60)]}, {"column": {"weld": 10}}, "washer on the weld"),
        ({"positions": [(110, 110), (60, 60)]}, {}, "at least 85 mm apart"),
    ],
)
def test_a_corner_clashes_where_a_round_washer_fits(anchor, tables, words):
    assert (
        Rig(anchor | {"washer": {"diameter": 60}}, **tables).foundation.anchors[0].washer_diameter
        == 60
    )
    with pytest.raises(InputError, match=words):
        Rig(anchor | {"washer": {"size": 60}}, **tables)


def test_square_washers_may_lie_side_by_side_and_flush_with_the_plate():
    pair = {"positions": [(120, 30), (120, -30)], "washer": {"size": 60}}
    assert Rig(pair).foundation.anchors[0].washer_outline().bounds == pytest.approx(
        (90, 0, 150, 60)
    )


def test_a_washer_is_round_or_square():
    with pytest.raises(InputError, match="both diameter and size"):
        Rig({"washer": {"diameter": 60, "size": 60}})
