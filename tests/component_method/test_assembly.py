"""Resistance, shear and stiffness of whole bases against closed forms."""

from math import pi, sqrt

import pytest
from shapely import Polygon

from cbfem.component_method import assess, classify, diagram, moment_resistance
from cbfem.joints import Load
from tests.joints import lay_out

F_T = 0.9 * 360 * 353 / 1.25 / 1e3
F_VB = (0.44 - 0.0003 * 235) * 360 * 353 / 1.25 / 1e3
C = 30 * sqrt(235 / (3 * 24))
BUTT = {"weld": "butt"}
RING = {"positions": None, "circle": {"count": 8, "diameter": 340}}
CHS = {"section": "CHS 219.1x16", "steel": "S355", "weld": "butt"}
ROUND = {"size": None, "diameter": 440}
STRONG = {"size": "M36", "grade": "8.8"}


@pytest.fixture(params=["I", "pinned", "RHS", "CHS", "heavy"])
def joint(request, base, mirrored):
    changes = {
        "I": {},
        "pinned": {"anchors": mirrored((60, 0)) | {"size": "M16"}, "plate": {"thickness": 12}},
        "RHS": {
            "column": {"section": "RHS 200x120x8", "weld": 4},
            "anchors": mirrored((150, 160), (0, 160), (150, 0)),
        },
        "CHS": {"column": CHS, "plate": ROUND, "anchors": RING},
        "heavy": {"column": BUTT, "plate": {"thickness": 60}, "anchors": STRONG},
    }
    return base(**changes[request.param])


def test_bending_about_the_weak_axis_bears_on_both_flange_tips(base):
    compression = 2 * F_T + 100
    depth = compression * 1e3 / (24 * 2 * (15 + 2 * C))
    moment = 2 * F_T * 120 + compression * (100 + C - depth / 2)
    assert moment_resistance(base(), -100, "z") == pytest.approx(moment / 1e3, rel=1e-4)


def test_a_pinned_base_has_its_anchors_on_the_axis(base, mirrored):
    result = assess(base(anchors=mirrored((60, 0))), Load(My=1))
    depth = 2 * F_T * 1e3 / (24 * (200 + 2 * C))
    assert result.load_factor == pytest.approx(2 * F_T * (100 + C - depth / 2) / 1e3, rel=1e-4)
    assert result.values["z_T"] == pytest.approx(0, abs=1e-9)


def test_a_tube_bears_on_a_ring(base):
    result = assess(base(column=CHS, plate=ROUND, anchors=RING), Load(N=-1))
    ring = pi * (219.1 - 16) * (16 + 2 * C)
    assert result.load_factor == pytest.approx(ring * 24 / 1e3, rel=0.005)


def test_the_column_limits_a_strong_base(base):
    joint = base(column=BUTT, plate={"thickness": 60}, anchors=STRONG)
    result = assess(joint, Load(My=1))
    assert result.governing == "column section"
    assert result.load_factor == pytest.approx(642.5 * 0.235, rel=0.002)


def test_the_flange_caps_the_force_on_its_t_stub(base):
    joint = base(column=BUTT, plate={"thickness": 35}, anchors={"grade": "8.8"})
    values = assess(joint, Load(N=-1)).values
    c = 35 * sqrt(235 / 72)
    flange, web = 642.5 * 235 / 185, (9 + 2 * c) * (170 - 2 * c) * 24 / 1e3
    assert values["F_c,fc,Rd"] == pytest.approx(flange, rel=0.002)
    assert values["F_C"] == pytest.approx(2 * flange + web, rel=0.002)
    assert assess(joint, Load(N=-1)).governing == "column flange"


def test_an_evenly_loaded_fillet_and_contact(base):
    column = CHS | {"weld": 3, "steel": "S235"}
    joint = base(column=column, plate=ROUND, anchors=RING)
    fillet = pi * 219.1 * 3 * 360 / (0.8 * 1.25 * sqrt(2)) / 1e3
    for N in (1, -1):
        result = assess(joint, Load(N=N))
        assert (result.governing, result.load_factor) == ("weld", pytest.approx(fillet, rel=1e-3))
    bearing = base(column=column | {"contact": True}, plate=ROUND, anchors=RING)
    assert assess(bearing, Load(N=-1)).governing == "concrete"
    assert assess(bearing, Load(N=1)).load_factor == pytest.approx(fillet, rel=1e-3)


@pytest.mark.parametrize(
    ("transfer", "hole", "resistance"),
    [
        ("anchors", "normal", 4 * F_VB),
        ("friction", "normal", 100),
        ("friction+anchors", "normal", 100 + 4 * F_VB),
        ("friction+anchors", "oversized", 100),
        ("friction-or-anchors", "normal", max(100, 4 * F_VB)),
    ],
)
def test_shear(base, transfer, hole, resistance):
    joint = base(shear={"transfer": transfer}, anchors={"hole": hole})
    result = assess(joint, Load(N=-500, Vy=3, Vz=4), hold="N")
    assert result.governing == "shear"
    assert 5 * result.load_factor == pytest.approx(resistance)


def test_oversized_holes_take_shear_once_filled(base):
    filled = base(anchors={"hole": "oversized", "filled": True})
    assert assess(filled, Load(Vz=1)).load_factor == pytest.approx(4 * F_VB)
    assert assess(base(anchors={"hole": "oversized"}), Load(Vz=1)).load_factor < 1e-3


def test_friction_holds_nothing_under_uplift(base):
    result = assess(base(shear={"transfer": "friction"}), Load(N=10, Vz=1))
    assert (result.load_factor, result.governing) == (0, "shear")


def test_shear_and_tension_interact(base):
    result = assess(base(), Load(N=4 * F_T, Vz=4 * F_VB))
    assert result.load_factor == pytest.approx(1 / (1 + 1 / 1.4))
    assert result.governing == "anchors, shear and tension"


@pytest.mark.parametrize(("N", "governing"), [(400, "anchors, mode 3"), (-1e4, "column flange")])
def test_too_much_axial_force_leaves_no_moment(base, N, governing):
    result = assess(base(), Load(N=N, My=1), hold="N")
    assert (result.load_factor, result.governing) == (0, governing)
    assert moment_resistance(base(), N, "y") == 0


def test_stiffness_in_each_row_of_table_6_12(base):
    def rotation_stiffness(N):
        return assess(base(), Load(N=N, My=1)).initial_stiffness * 1e9 / 210_000

    values = assess(base(), Load(My=1)).values
    k_T, k_C = 1 / (1 / values["k15"] + 1 / values["k16"]), values["k13"]
    assert rotation_stiffness(0) == pytest.approx(252.5**2 / (1 / k_T + 1 / k_C))
    assert rotation_stiffness(-100) == pytest.approx(185**2 * k_C / 2)
    assert rotation_stiffness(100) == pytest.approx(320**2 * k_T / 2)


def test_turning_the_whole_joint_swaps_the_axes(base, mirrored):
    upright = base(plate={"size": (360, 420)})
    turned = base(column={"rotation": 90}, plate={"size": (420, 360)}, anchors=mirrored((160, 120)))
    first = assess(upright, Load(N=-100, My=30, Vz=40))
    second = assess(turned, Load(N=-100, Mz=-30, Vy=40))
    assert second.load_factor == pytest.approx(first.load_factor)
    assert second.initial_stiffness == pytest.approx(first.initial_stiffness)


@pytest.mark.parametrize("plane", ["N-My", "N-Mz"])
def test_the_diagram_is_closed_symmetric_and_made_of_resistances(joint, plane):
    points = diagram(joint, plane)
    outline = [(point.N, point.My + point.Mz) for point in points]
    assert points[0] == points[-1]
    assert Polygon(outline).is_valid
    assert set(outline) == {(N, -M) for N, M in outline}
    deepest = min(point.N for point in points)
    assert pytest.approx(deepest) == assess(joint, Load(N=-1)).load.N
    for point in points[::13]:
        result = assess(joint, Load(N=point.N / 2, My=point.My / 2, Mz=point.Mz / 2))
        assert result.load_factor == pytest.approx(2, rel=1e-6)
        assert result.initial_stiffness is None or 0 < result.initial_stiffness < 1e4


def test_the_class_follows_the_moments_axis_and_the_columns_rotation(base):
    # 30 E I / L is 89.7 MNm/rad about the strong axis and 31.5 about the weak one.
    upright = lay_out(base(column={"length": 4000})).columns[0]
    turned = lay_out(base(column={"length": 4000, "rotation": 90})).columns[0]
    assert classify(upright, 50, 1, 0)[1] == classify(turned, 50, 0, 1)[1] == "semi-rigid"
    assert classify(upright, 50, 0, 1)[1] == classify(turned, 50, 1, 0)[1] == "rigid"
    assert [classify(upright, S, 1, 1)[1] for S in (60, 61.5)] == ["semi-rigid", "rigid"]
    assert classify(lay_out(base()).columns[0], 50, 1, 0) == (None, None)
