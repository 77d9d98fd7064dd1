"""Made-up bases for the tests of geometry."""

from cbfem.joints import Joint
from tests.joints import lay_out


def foundation(*section, **tables):
    return lay_out(joint_of(*section, **tables))


def joint_of(section="HEB 240", *, column=(), plate=(), anchors=(), concrete=(), **tables):
    """A roomy base, with some of its keys replaced; None removes one."""

    def merged(defaults, changes):
        return {
            key: value for key, value in (defaults | dict(changes)).items() if value is not None
        }

    corners = [(250, 250), (-250, 250), (250, -250), (-250, -250)]
    group = {"size": "M20", "grade": "8.8", "embedment": 300, "head_diameter": 40}
    parts = {
        "column": merged({"section": section, "steel": "S355", "weld": 6}, column),
        "plate": merged({"size": (600, 600), "thickness": 25, "steel": "S235"}, plate),
        "anchors": [merged(group | {"positions": corners}, anchors)],
        "concrete": merged({"grade": "C25/30", "size": (1500, 1500), "depth": 700}, concrete),
        "grout": {"thickness": 30},
    }
    return Joint(**merged(parts, tables))


def rib(start, end, **keys):
    return {"start": start, "end": end, "height": 150, "thickness": 10, "weld": 5} | keys


def walls(*rows):
    """A built-up section from (start, end, thickness) rows."""
    return {"walls": [{"start": a, "end": b, "thickness": t} for a, b, t in rows]}


def lug(**keys):
    return {"transfer": "lug", "lug": {"depth": 130, "weld": 8} | keys}


def side_plate(y, reach, **keys):
    return rib((y, -reach), (y, reach), **keys)


BOX = walls(
    ((-150, 100), (150, 100), 20),
    ((-150, -100), (150, -100), 20),
    ((80, -90), (80, 90), 10),
    ((-80, -90), (-80, 90), 10),
)
CRUCIFORM = walls(
    ((0, -150), (0, 150), 10),
    ((-150, 0), (150, 0), 10),
    ((-60, 150), (60, 150), 16),
    ((-60, -150), (60, -150), 16),
    ((150, -60), (150, 60), 16),
    ((-150, -60), (-150, 60), 16),
)
CONCAVE = [(-300, -300), (-300, 300), (0, 300), (0, 200), (150, 200), (300, 300), (300, -300)]

AWKWARD = {
    "in line with web and flanges": {
        "ribs": [
            rib((0, 120), (0, 300), taper=True, count=2),
            rib((280, 111.5), (120.5, 111.5), taper=(159.5, 150), count=2),
        ]
    },
    "at and beside the tips": {
        "ribs": [rib((115, 120), (115, 280)), rib((-125.5, 120), (-125.5, 280), taper=True)]
    },
    "side plates": {"ribs": [side_plate(125, 280, taper=True, count=2)]},
    "between flanges, meeting and crossing": {
        "ribs": [
            rib((80, -103), (80, 103)),
            rib((5, 0), (280, 0), height=100, taper=True),
            rib((-60, 120), (-60, 250)),
            rib((60, 120), (60, 250)),
            rib((-65, 255), (65, 255), height=80),
        ]
    },
    "hot corners": {
        "section": "SHS 200x10",
        "ribs": [rib((100, 100), (200, 200), count=4, taper=True), rib((95, -100), (95, -250))],
    },
    "hot, in line with the walls": {
        "section": "RHS 200x100x8",
        "ribs": [rib((46, 100), (46, 250), count=2), rib((-45, 100), (-45, 250), count=2)],
    },
    "cold corners": {
        "section": "SHS 200x10 cold-formed",
        "ribs": [rib((100, 100), (200, 200), count=2), rib((95, -100), (95, -250), count=2)],
        "column": {"openings": [{"wall": "+y", "height": 100, "size": (80, 60)}]},
    },
    "mast with a door": {
        "section": "CHS 323.9x10",
        "column": {"openings": [{"wall": "+y", "height": 350, "size": (120, 250)}]},
        "plate": {"size": None, "diameter": 600, "holes": [{"diameter": 303.9}]},
        "anchors": {"positions": None, "circle": {"count": 7, "diameter": 500, "start_angle": 25}},
        "ribs": [rib((162, 0), (300, 0), count=7, taper=True)],
    },
    "box with a lug": {"section": BOX, "shear": lug(section="HEB 140")},
    "cruciform, turned": {
        "section": CRUCIFORM,
        "column": {"rotation": 30},
        "shear": lug(width=200, thickness=25),
    },
    "channel at the edge": {
        "section": "UPN 200",
        "column": {"position": (-279.85, 0), "openings": [{"height": 90, "diameter": 80}]},
        "plate": {
            "size": None,
            "outline": [*CONCAVE, CONCAVE[0]],
            "holes": [{"position": (100, -50), "size": (80, 60)}],
        },
        "anchors": {"positions": [(-200, 200), (-200, -200), (250, 150)]},
    },
    "through plate": {
        "section": "CHS 219.1x8",
        "ribs": [rib((-250, 0), (250, 0), taper=(100, 100)), rib((40, 102), (40, 250))],
    },
}
"""Keys for `foundation`."""
