"""Uplift against the virtual work of each yield-line pattern, worked out here."""

from math import hypot, pi, sqrt

import pytest

from cbfem.component_method import assess
from cbfem.joints import Load

THIN = {"thickness": 10}
M_P = 235 * 10**2 / 4 / 1e3  # kN, of a unit width of the thin plate
F_T = 0.9 * 360 * 353 / 1.25 / 1e3
BUTT = {"weld": "butt"}
SHS = {"section": "SHS 200x10", "weld": "butt"}
CHS = {"section": "CHS 219.1x10", "weld": "butt"}


def uplift(joint, prying=False):
    return assess(joint, Load(N=1), prying=prying)


def test_a_cantilever_outside_each_flange_with_and_without_prying(base):
    joint = base(column=BUTT, plate=THIN)
    free, pried = uplift(joint), uplift(joint, prying=True)
    assert (free.governing, pried.governing) == ("plate, mode 1-2", "plate, mode 1")
    assert free.load_factor == pytest.approx(2 * M_P * 420 / 60)
    assert pried.load_factor == pytest.approx(4 * M_P * 420 / 60)


def test_mode_2(base):
    result = uplift(base(column=BUTT, plate={"thickness": 16}), prying=True)
    assert result.governing == "plate and anchors, mode 2"
    assert result.load_factor == pytest.approx(2 * (420 * M_P * 1.6**2 + 50 * 2 * F_T) / (60 + 50))


@pytest.mark.parametrize(("thickness", "prying"), [(10, "yes"), (30, "no")])
def test_prying_follows_the_anchors_length(base, thickness, prying):
    values = uplift(base(column=BUTT, plate={"thickness": thickness}), prying=None).values
    assert values["L_b*"] == pytest.approx(8.8 * 60**3 * 353 / (210 * thickness**3))
    assert values["prying"] == prying
    assert ("F_T,1-2,Rd" in values) == (prying == "no")


def test_a_row_of_three_shares_the_plates_width(base, mirrored):
    result = uplift(base(column=BUTT, plate=THIN, anchors=mirrored((150, 160), (0, 160))))
    assert result.load_factor == pytest.approx(2 * M_P * 420 / 60)


def test_anchors_far_beyond_the_flange_bend_the_plate_about_its_tips(base, mirrored):
    joint = base(column=BUTT, plate=THIN | {"size": (600, 340)}, anchors=mirrored((250, 120)))
    assert uplift(joint).load_factor <= 2 * M_P * 340 / 150 * (1 + 1e-9)


def test_two_anchors_beside_a_deep_web(base, mirrored):
    column = {"section": "HEB 600", "weld": "butt"}
    joint = base(column=column, plate=THIN | {"size": (320, 640)}, anchors=mirrored((90, 0)))
    m, e = 90 - 15.5 / 2, 70
    assert uplift(joint).load_factor == pytest.approx(2 * M_P * (4 * m + 1.25 * e) / m, rel=1e-6)


def test_near_flanges_lengthen_the_pattern(base, mirrored):
    values = uplift(base(plate=THIN | {"size": (240, 240)}, anchors=mirrored((70, 0)))).values
    assert values["m"] == pytest.approx(70 - 4.5 - 0.8 * 6 * sqrt(2))
    assert 4 * values["m"] + 1.25 * 50 < values["l_eff"] < 2 * 8 * values["m"]


def test_four_anchors_between_the_flanges_act_as_a_group(base, mirrored):
    column = {"section": "HEB 600", "weld": "butt"}
    joint = base(column=column, plate=THIN | {"size": (320, 640)}, anchors=mirrored((90, 35)))
    m, e = 90 - 15.5 / 2, 70
    assert uplift(joint).load_factor == pytest.approx(2 * M_P * (70 + 4 * m + 1.25 * e) / m)


def test_strong_anchors_tear_a_thin_web(base, mirrored):
    joint = base(
        column={"section": "IPE 300", "weld": "butt"},
        anchors=mirrored((50, 0)) | {"size": "M30", "grade": "8.8"},
        plate={"size": (200, 340), "thickness": 40},
    )
    result = uplift(joint)
    assert result.governing == "column web"
    assert result.load_factor == pytest.approx(result.values["l_eff"] * 7.1 * 0.235)


def test_a_hollow_sections_corners(base, mirrored):
    # Wald, Bouguin, Sokol and Muzeau, as Wald (2014) gives it: m runs along the diagonal.
    values = uplift(base(column=SHS, plate=THIN, anchors=mirrored((160, 160)))).values
    assert values["m"] == pytest.approx(hypot(220, 220) / 2 - hypot(50, 50))
    assert values["l_eff"] == pytest.approx(420 / 2)


def test_one_anchor_at_each_side_of_a_hollow_section(base, mirrored):
    result = uplift(base(column=SHS, plate=THIN, anchors=mirrored((160, 0), (0, 160))))
    assert result.load_factor == pytest.approx(4 * M_P * (4 * 60 + 1.25 * 50) / 60)


def test_a_close_ring_is_on_the_safe_side_of_the_axisymmetric_mechanism(base):
    ring = {"positions": None, "circle": {"count": 12, "diameter": 320}, "size": "M16"}
    joint = base(column=CHS, plate=THIN | {"size": None, "diameter": 400}, anchors=ring)
    m = 160 - 219.1 / 2
    result = uplift(joint)
    assert result.load_factor == pytest.approx(M_P * 2 * pi * (160 - m / 2) / m)
    # A hinge at the wall and hoop moments out to the edge dissipate 2 pi R m_p.
    assert result.load_factor < M_P * 2 * pi * 200 / m


def test_the_corners_of_a_square_plate_fold_about_a_tangent_to_the_tube(base, mirrored):
    joint = base(column=CHS, plate=THIN | {"size": (340, 340)}, anchors=mirrored((140, 140)))
    m, to_corner = 140 * sqrt(2) - 219.1 / 2, 170 * sqrt(2) - 219.1 / 2
    assert uplift(joint).load_factor <= 4 * M_P * 2 * to_corner / m
    assert uplift(joint).values["m"] == pytest.approx(m)
