"""Ribs end at the faces that they meet. The flanges of a HEB 240 are 17 mm thick."""

import pytest

from cbfem.geometry.ribs import real_outline
from cbfem.joints import Joint, assemble

BASE = {
    "column": {"section": "HEB 240", "steel": "S355", "weld": 6},
    "plate": {"size": [450, 500], "thickness": 30, "steel": "S355"},
    "anchors": [{"size": "M20", "grade": "8.8", "embedment": 400, "positions": [[-150, -195]]}],
    "concrete": {"grade": "C30/37", "size": [1600, 1600], "depth": 800},
    "shear": {"transfer": "friction"},
}
ON_FLANGE = ([0, 120], [0, 220])


@pytest.mark.parametrize(
    ("lines", "lengths"),
    [
        ([ON_FLANGE], [100]),
        ([([120, 111.5], [200, 111.5])], [80]),
        ([([0, 180], [60, 180]), ON_FLANGE], [55, 100]),
        ([ON_FLANGE, ([0, 220], [60, 220])], [100, 55]),
    ],
    ids=["on a flange", "prolonging a flange", "on a rib", "at a corner"],
)
def test_a_rib_has_its_clear_length(lines, lengths):
    sizes = {"thickness": 10, "height": 100, "weld": 5}
    assembly = assemble(Joint(**BASE, ribs=[{"start": a, "end": b} | sizes for a, b in lines]))
    ribs = [plate for plate in assembly.plates if plate.wall and plate.wall.body == "rib"]
    bounds = [real_outline(assembly, rib).bounds for rib in ribs]
    assert [right - left for left, _, right, _ in bounds] == pytest.approx(lengths)
