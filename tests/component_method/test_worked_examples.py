"""F. Wald, "Bolts, welds, column base", Eurocodes workshop, Brussels 2014: both examples."""

import pytest

from cbfem.codes.en1992_1_1 import concentration_factor
from cbfem.codes.en1993_1_8.bases import joint_bearing_strength
from cbfem.component_method import assess, moment_resistance
from cbfem.joints import Load


def test_simple_base_plate(base):
    # The example takes the whole plate as A_c0, so its f_jd goes in as input.
    f_jd = joint_bearing_strength(2 / 3, concentration_factor(850 / 340, 340, 900), 12 / 1.5)
    joint = base(
        plate={"size": (340, 340), "thickness": 18},
        anchors={"size": "M16", "positions": [(60, 0), (-60, 0)]},
        concrete={"grade": "C12/15", "size": (850, 850), "depth": 900, "bearing_strength": f_jd},
    )
    result = assess(joint, Load(N=-100))
    assert f_jd == pytest.approx(13.3, rel=0.01)
    assert result.values["c"] == pytest.approx(43.7, rel=0.01)
    assert result.values["A_eff"] == pytest.approx(66_722, rel=0.01)
    assert pytest.approx(-887, rel=0.01) == result.load.N
    assert (result.governing, result.initial_stiffness, result.class_) == ("concrete", None, None)


@pytest.mark.parametrize(
    ("key", "published"),
    [
        ("m", 53.2),
        ("l_eff", 210),
        ("F_T,3,Rd", 183.0),
        ("c", 54.2),
        ("A_eff", 28_458),
        ("r_C", 108.1),
        ("M_j,Rd", 103.1),
        ("k15", 16.0),
        ("z", 252.5),
    ],
)
def test_moment_resisting_base_step_by_step(base, key, published):
    result = assess(base(), Load(N=-500, My=50), hold="N")
    assert result.values[key] == pytest.approx(published, rel=0.01)


def test_moment_resistance_by_either_loading_history(base):
    assert moment_resistance(base(), -500, "y") == pytest.approx(103.1, rel=0.01)
    result = assess(base(), Load(N=-250, My=-103.1 / 2))
    assert result.load_factor == pytest.approx(2, rel=0.01)
    assert result.governing == "anchors, mode 3"


def test_stiffness_with_the_sign_of_the_eccentricity_corrected(base):
    # Printed as 20,799 kNm/rad, from e / (e + a). Our E_cm and L_b differ a little from the
    # example's; the clauses' own test uses its exact inputs.
    result = assess(base(column={"length": 4000}), Load(N=-500, My=50), hold="N")
    assert result.initial_stiffness == pytest.approx(36.46, rel=0.01)
    assert result.class_ == "semi-rigid"
    assert result.values["class, braced"] == "rigid"
