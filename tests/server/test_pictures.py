"""Picking a check lights the parts that it names."""

import pytest

from cbfem.results import Check
from cbfem.server.pictures import parts_of

NAMES = [
    "base plate", "column web", "column web to base plate", "beam web", "beam 2 web",
    "anchor 1", "anchor 2", "anchor 3", "anchor 12", "bolt 1", "cover +y",
]  # fmt: skip


@pytest.mark.parametrize(
    ("check_id", "part", "lit"),
    [
        ("weld.stress", "column web to base plate", ["column web to base plate"]),
        ("anchor.cone", "anchors 1-2, 12", ["anchor 1", "anchor 2", "anchor 12"]),
        ("anchor.edge", "anchor 12, edge +z", ["anchor 12"]),
        ("anchor.concrete_interaction", "anchors", NAMES[5:9]),
        ("plate.bearing", "bolt 1 in cover +y", ["bolt 1", "cover +y"]),
        ("member.section", "beam, at x = 64 mm", ["beam web"]),
        ("member.section", "beam 2, at x = 64 mm", ["beam 2 web"]),
        ("column.section", "at the plate", ["column web"]),
        ("concrete.bearing", "under the column", []),
    ],
)
def test_the_parts_of_a_check(check_id, part, lit):
    assert parts_of(Check(check_id, part, "", 1, 1, "", 1), NAMES) == lit
