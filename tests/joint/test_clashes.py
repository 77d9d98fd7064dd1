"""What cannot be built is refused by its key. The base is an HEB 240 on a 600 mm square plate."""

import re

import pytest

from cbfem.errors import InputError
from tests.joint.bases import foundation, lug, rib
from tests.joints import mesh_of

RIB = rib((0, 120), (0, 280))


def anchors(*positions, **keys):
    return {"anchors": {"positions": positions} | keys}


def holes(*given):
    return {"plate": {"holes": given}}


def openings(*given):
    return {"column": {"openings": [{"height": 100, "diameter": 60} | keys for keys in given]}}


BOW_TIE = [(-300, -300), (300, 300), (300, -300), (-300, 300)]
SLOT = {"length": 70, "along": "z"}
DRAIN = {"position": (0, 220), "diameter": 40}

CLASHES = {
    "anchors[1]: anchor 2 at [310, 0] is off the plate": anchors((250, 0), (310, 0)),
    "hole in the plate's edge": anchors((292, 0)),
    "washer over the plate's edge. Move it 4 mm": anchors((285, 0)),
    "hole in plate.holes[1]": anchors((0, 220)) | holes(DRAIN),
    "washer over plate.holes[1]": anchors((35, 220)) | holes(DRAIN),
    "hole through the column's web": anchors((0, 0)),
    "hole through the column's flange +z": anchors((60, 150), hole=SLOT),
    "too near the column's flange -z": anchors((60, -135)),
    "on the weld of the column's flange +z. Move it 7 mm": anchors((60, 140)),
    "on the weld of the column's wall": anchors((130, 0)) | {"section": "CHS 219.1x8"},
    "hole through ribs[1]": anchors((5, 220)) | {"ribs": [RIB]},
    "on the weld of ribs[1] (copy 2)": anchors((25, -220)) | {"ribs": [RIB | {"count": 2}]},
    "holes that overlap": anchors((250, 0), (250, 20)),
    "washers that overlap": anchors((250, 0), (250, 30)),
    "heads that overlap": anchors((250, 0), (250, 50), head_diameter=60),
    "100.0 mm past the edge of the concrete": {"concrete": {"position": (550, 0)}},
    "head partly outside": anchors((270, 0), head_diameter=80) | {"concrete": {"size": (600, 600)}},
    "embedment": {"concrete": {"depth": 300}},
    "column reaches past the plate's edge": {"column": {"position": (181, 0)}},
    "column passes over plate.holes[1]": holes({"diameter": 50}),
    "ribs[1] reaches past the plate's edge": {"ribs": [rib((0, 120), (0, 310))]},
    "ribs[1] passes over plate.holes[1]": {"ribs": [RIB]} | holes(DRAIN),
    "it is 5.0 mm from the column": {"ribs": [rib((0, 125), (0, 280))]},
    "ribs[1] touches neither": {"ribs": [rib((0, 200), (0, 280)), rib((0, 240), (90, 240))]},
    "only grazes": {"section": "CHS 200x8", "ribs": [rib((105, -90), (105, 90))]},
    "ribs[2] overlaps ribs[1]": {"ribs": [RIB, rib((6, 120), (6, 200))]},
    "along the column's 'web'": {"ribs": [rib((0, 0), (0, 280))]},
    "along the column's 'flange +z'": {"ribs": [rib((-200, 125), (200, 125))]},
    "cuts off more than the rib": {"ribs": [RIB | {"taper": (200, 50)}]},
    "no free corner": {"ribs": [rib((80, -103), (80, 103), taper=True)]},
    "at one of column.openings": {"ribs": [rib((5, 0), (200, 0))]} | openings({}),
    "Its walls are 'flange +z', 'flange -z', 'web'": openings({"wall": "side"}),
    "does not fit within the wall 'web'": openings({"offset": 100}),
    "cuts into 'flange +z'": openings({"offset": 78}),
    "cuts into 'web'": openings({"wall": "flange +z"}),
    "the plate": openings({"height": 25}),
    "column.openings[2] overlaps column.openings[1]": openings({}, {"height": 150}),
    "circumference": {"section": "CHS 168.3x8"} | openings({"wall": "+y", "diameter": 140}),
    "plate.outline crosses itself at [0, 0]": {"plate": {"size": None, "outline": BOW_TIE}},
    "plate.holes[1] reaches the plate's edge": holes({"position": (290, 0), "diameter": 40}),
    "plate.holes[2] overlaps plate.holes[1]": holes(DRAIN, DRAIN | {"position": (30, 220)}),
    "shear.lug reaches past": {"shear": lug(width=650, thickness=20)},
    "shear.lug.depth": {"shear": lug(width=200, thickness=20, depth=30)},
    "through the block": {"shear": lug(width=200, thickness=20, depth=800)},
    "through the lug": anchors((80, 0)) | {"shear": lug(width=200, thickness=20)},
    "head in the lug": anchors((80, 40), embedment=90, head_diameter=70)
    | {"shear": lug(width=200, thickness=20)},
    "levelling nut": anchors((80, 35))
    | {"shear": lug(width=200, thickness=20), "grout": {"stand_off": 50}},
}

TIGHT = {
    "a washer that grazes a weld": anchors((60, 145.5)),
    "a washer against a butt-welded flange": anchors((60, 138.5)) | {"column": {"weld": "butt"}},
    "a washer flush with the edge": anchors((281.5, 0)),
    "an anchor inside a tube, where there is no weld": anchors((80, 0))
    | {"section": "CHS 219.1x8"},
    "a column flush with the edge": {"column": {"position": (180, 0)}},
    "a plate flush with the block": {"concrete": {"size": (600, 600)}},
    "a rib just past the edge": {"ribs": [rib((0, 120), (0, 300.6))]},
    "a rib into the plate's corner": anchors((0, 250)) | {"ribs": [rib((120, 120), (300, 300))]},
    "a rib below an opening": {"ribs": [rib((5, 0), (200, 0))]} | openings({"height": 200}),
}


@pytest.mark.parametrize("words", CLASHES)
def test_a_clash_is_named(words):
    with pytest.raises(InputError, match=re.escape(words)):
        foundation(**CLASHES[words])


@pytest.mark.parametrize("name", TIGHT)
def test_a_tight_detail_is_accepted_and_meshes(name):
    laid_out = foundation(**TIGHT[name], mesh={"size": 25})
    assert len(mesh_of(laid_out).hole_edges) == len(laid_out.anchors)
