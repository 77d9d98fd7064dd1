import pytest

from cbfem.analysis.session import Session
from cbfem.joints import Joint


@pytest.fixture(scope="session")
def welded_base():
    """Shells, fillet welds, a column that bears on its plate, anchors and concrete."""
    anchors = {
        "size": "M16",
        "grade": "8.8",
        "embedment": 300,
        "head_diameter": 50,
        "positions": [[70, 140], [-70, 140], [70, -140], [-70, -140]],
    }
    joint = Joint(
        # Short, or its sway would dwarf the motions that a finite difference must resolve.
        column={"section": "HEB 200", "steel": "S235", "weld": 4, "contact": True, "length": 250},
        plate={"size": [260, 360], "thickness": 18, "steel": "S235"},
        anchors=[anchors],
        concrete={"grade": "C20/25", "size": [1200, 1200], "depth": 600},
        mesh={"size": 30},
    )
    return Session(joint)
