import pytest

from cbfem.joints import Joint


@pytest.fixture(scope="session")
def base():
    """Builds the moment-resisting base of Wald (2014), with some of its keys replaced.

    The anchors' yield strength, embedment and head, and the grout's thickness, are assumed.
    """

    def build(*, column=(), plate=(), anchors=(), concrete=(), **tables):
        def merged(defaults, changes):
            return {k: v for k, v in (defaults | dict(changes)).items() if v is not None}

        group = {
            "size": "M24",
            "grade": {"fy": 235, "fu": 360},
            "embedment": 400,
            "head_diameter": 60,
            "positions": [(120, 160), (-120, 160), (120, -160), (-120, -160)],
        }
        block = {"grade": "C16/20", "size": (1600, 1600), "depth": 1000, "bearing_strength": 24}
        parts = {
            "column": merged({"section": "HEB 200", "steel": "S235", "weld": 6}, column),
            "plate": merged({"size": (420, 420), "thickness": 30, "steel": "S235"}, plate),
            "anchors": [merged(group, anchors)],
            "concrete": merged(block, concrete),
            "grout": {"thickness": 30},
            "factors": {"anchor_tension_rule": "EN 1993-1-8"},
        }
        return Joint(**merged(parts, tables))

    return build


@pytest.fixture(scope="session")
def mirrored():
    """Gives the anchor table that holds some points and their mirror images about both axes."""

    def build(*points):
        signs = ((1, 1), (-1, 1), (1, -1), (-1, -1))
        return {
            "positions": list(dict.fromkeys((a * y, b * z) for y, z in points for a, b in signs))
        }

    return build
