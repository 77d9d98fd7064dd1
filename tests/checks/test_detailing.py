"""A broken condition fails the part that rests on it; a rule of thumb only warns."""

from dataclasses import replace

import pytest
from pytest import approx

from tests.checks.rig import BONDED, Found, Rig

HOOKED = {"head_diameter": None, "type": "hooked", "grade": "4.6", "hook_length": 60}
SLOT = {"hole": {"length": 40, "along": "y"}, "positions": [(90, 90), (-90, -90)]}
RIB = {"start": (0, 25), "end": (0, 100), "height": 80, "thickness": 8, "weld": 5}
LOADS = {"tension": {"N": 8}, "shear": {"Vz": 8}, "compression": {"N": -8}}
ANY = {"tension", "shear"}


def spaced(spacing):
    return {"positions": [(100, spacing / 2), (100, -spacing / 2)]}


def grouted(thickness, strength):
    return {"grout": {"thickness": thickness, "strength": strength}}


def details(found):
    return {key: use for key, use in found.uses.items() if key.startswith("detailing.")}


@pytest.mark.parametrize(
    ("anchor", "tables"),
    [
        ({}, {"column": {"weld": 3}, "ribs": [RIB | {"height": 30}]} | grouted(60, 25)),
        ({"minimum_spacing": 200, "minimum_depth": 1000, "embedment": 40}, grouted(50, 5)),
        (HOOKED | {"grade": "5.6"}, {"plate": {"size": (252.8, 300)}}),
        (SLOT | {"washer": 44}, {}),
    ],
)
def test_a_joint_at_the_limits_has_no_warning_and_no_record(anchor, tables):
    rig = Rig(anchor, **tables)
    assert not rig.warnings
    assert not details(rig.run(5, (1, 1), contact=(5, 0, 0)))


@pytest.mark.parametrize(
    ("anchor", "tables", "name", "use", "under"),
    [
        ({}, {"plate": {"size": (250, 300)}}, "hole_edge_distance", 26.4 / 25, ANY),
        (
            SLOT | {"washer": 44},
            {"plate": {"size": (260, 300)}},
            "hole_edge_distance",
            33 / 31,
            ANY,
        ),
        (spaced(45), {}, "hole_spacing", 48.4 / 45, ANY),
        (spaced(50), {}, "hole_spacing", 52.8 / 50, {"shear"}),
        ({"hole": "oversized"}, {}, "hole_clearance", 24 / 22, {"shear"}),
        (SLOT, {}, "washer_size", 44 / 37, {"tension"}),
        (SLOT | {"washer": {"welded": True}}, {}, "washer_size", 44 / 37, ANY),
        (
            {"minimum_edge_distance": 300},
            {"concrete": {"size": (600, 900)}},
            "edge_distance",
            1.5,
            ANY,
        ),
        ({"minimum_spacing": 210}, {}, "spacing", 1.05, ANY),
        ({"minimum_depth": 1100}, {}, "block_depth", 1.1, ANY),
        ({"embedment": 32}, {}, "embedment", 1.25, ANY),
        (HOOKED | {"grade": "4.8"}, {}, "hook_steel", 320 / 300, {"tension"}),
        (HOOKED | {"hook_length": 50}, {}, "hook_length", 1.2, {"tension"}),
        ({}, grouted(66, 40), "grout_thickness", 1.1, {"compression"}),
        ({}, grouted(55, 20), "grout_strength", 1.25, {"compression"}),
        ({}, grouted(20, 4), "grout_strength", 1.25, {"compression"}),
    ],
)
def test_a_broken_condition_fails_only_under_the_load_that_rests_on_it(
    anchor, tables, name, use, under
):
    rig = Rig(anchor, **tables)
    for kind, load in LOADS.items():
        expected = {f"detailing.{name}": approx(use)} if kind in under else {}
        assert details(rig.under(**load)) == expected
    check = rig.under(**LOADS[min(under)])[f"detailing.{name}"]
    assert check.values["condition"] in rig.warnings


def test_only_the_anchors_that_fall_short_count():
    rig = Rig({"minimum_edge_distance": 200}, concrete={"position": (-2750, 0)})
    assert rig.run([9, 0, 0, 0])["detailing.edge_distance"].part == "anchors 1, 3"
    assert not details(rig.run([0, 9, 0.01, 9]))


@pytest.mark.parametrize(("bearing_strength", "verdict"), [(20, "pass"), (21, "fail")])
def test_a_bearing_strength_that_the_grout_has_alone_needs_no_thin_bed(bearing_strength, verdict):
    rig = Rig(concrete={"bearing_strength": bearing_strength}, **grouted(70, 30))
    assert rig.under(N=-8).verdict == verdict


@pytest.mark.parametrize(
    ("rib", "expected"),
    [
        ({"weld": 2}, {"detailing.weld_throat": 1.5}),
        ({"height": 25}, {"detailing.weld_length": 1.2}),
        ({"weld": 8, "end": (0, 62.5)}, {"detailing.weld_length": 48 / 40}),
    ],
)
def test_a_fillet_too_thin_or_too_short_fails_once_it_is_stressed(rib, expected):
    rig = Rig(ribs=[RIB | rib])

    def under(name, stress):
        weld = rig.weld(f"{name} to base plate", stress, 0, 0)
        return details(Found(rig.checker.run(replace(rig.forces(), welds=(weld,)))))

    assert under("rib 1", 10) == approx(expected)
    assert not under("rib 1", 0) and not under("rib 10", 10)


def test_a_column_with_no_room_for_any_fillet_fails():
    tube = {"section": "CHS 300x10", "weld": 5}
    inside = {"positions": [(50, 0), (-50, 0)]}
    narrow, wide = (
        Rig(inside, column=tube, plate={"size": None, "diameter": size}) for size in (304, 310)
    )
    assert details(narrow.run()) == {"detailing.weld_room": approx(3 * 2**0.5 / 2, rel=0.05)}
    assert not details(wide.run())
    assert "Only the throat that fits" in wide.warnings


@pytest.mark.parametrize(
    ("anchor", "tables", "words"),
    [
        (spaced(60), {}, "spacing in the concrete is 60.0 mm, under 80.0"),
        ({}, {"concrete": {"size": (340, 900)}}, "edge distance in the concrete is 70.0 mm"),
        ({}, {"concrete": {"depth": 220}}, "leaves under 30 mm of cover"),
        ({"grade": {"fy": 1080, "fu": 1200}}, {}, "f_uk over 1000"),
        (BONDED | {"gamma_inst": None, "bond_strength": 9}, {}, "1.4 is assumed"),
        ({"hole": 34, "washer": 60, "filled": True}, {}, "wider than the nut"),
        ({"grade": "10.9"}, {"factors": {"anchor_shear_rule": "EN 1993-1-8"}}, "by EN 1992-4"),
        ({}, {"concrete": {"bearing_strength": 50}}, "above the 33.3 MPa"),
        ({}, {"concrete": {"reinforcement": {"splitting": True}}}, "its bars are not checked"),
        ({}, {"concrete": {"cracked": False, "reinforcement": {"edge": True}}}, "counts only with"),
    ],
)
def test_a_warning_leaves_the_verdict(anchor, tables, words):
    rig = Rig(anchor, **tables)
    assert words in rig.warnings
    assert rig.under(N=4, Vy=2).verdict == "pass"


def test_unlike_anchors():
    rig = Rig({"positions": [(100, 0)]}, {"positions": [(-100, 0)], "embedment": 300})
    assert "like anchors only" in rig.warnings
