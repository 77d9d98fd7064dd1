"""Design strengths as Design Guide 1 (3rd edition), Hilti and AISC's Design Examples print them.

Each joint file in published/ names its source.
"""

import numpy as np
from pytest import approx

from tests.us.rig import Rig, demand, strength, value


def near(printed):
    return approx(printed, rel=0.005)


def test_design_guide_1_example_4_7_3_uplift():
    rig = Rig("uplift")
    found = rig.under(N=70)
    assert strength(found["anchor.steel_tension"]) == near(20.1)
    assert strength(found["anchor.cone"]) == near(76.3)
    assert value(rig.fillet("column web", 10, 10, 0)["weld.stress"], "phi r_n") == near(6.26)
    hooked = Rig("uplift", anchors__type="hooked", anchors__hook_length=2.625)
    assert strength(hooked.under(N=70)["anchor.pull_out"]) == near(5.80)


def test_design_guide_1_example_4_7_4_shear_at_an_edge():
    found = Rig("shear").under(Vz=15)
    edge = found["anchor.edge"]
    assert (value(edge, "c_1"), value(edge, "A"), demand(edge)) == approx((12, 720, 15))
    assert strength(edge) == near(18.4)
    assert strength(found["anchor.steel_shear"]) == near(8.63)


def test_design_guide_1_example_4_7_5_shear_lug():
    found = Rig("lug").under(Vz=25, tensions=[4, 4, 0, 0])
    assert strength(found["lug.bearing"]) == near(70.9)
    assert value(found["lug.edge"], "c_1") == approx(14.5)
    assert strength(found["lug.edge"]) == near(26.1)
    assert strength(found["anchor.cone"]) == near(38.6)
    assert strength(found["anchor.pull_out"]) == near(20.4)
    assert found.verdict == "pass"


def test_design_guide_1_example_4_7_8_friction():
    rig = Rig("friction")
    found, weld = rig.under(N=-496, Vz=127), rig.fillet("column web", 0, 0, 20)["weld.stress"]
    assert value(found["concrete.bearing"], "phi P_p") == near(1440)
    assert strength(found["shear.friction"]) == near(129)
    assert 2 * 20 * value(weld, "phi r_n") == near(167)
    assert 2 * 20 * value(weld, "F_BM") * value(weld, "a") == near(293)


def test_design_guide_1_example_4_7_15_pier():
    cone = Rig("pier", concrete__reinforcement=None).under(N=70)["anchor.cone"]
    assert (value(cone, "h'_ef"), strength(cone)) == (near(5.33), near(20.4))
    found = Rig("pier").under(N=70)
    bars = found["anchor.reinforcement_tension"]
    assert bars.utilisation * value(bars, "A_s") == near(1.56)
    assert "anchor.cone" not in found and "anchor.reinforcement_lap" in found.unchecked


def test_hilti_2025_sixteen_bonded_rods():
    rig = Rig("bonded")
    z = rig.points[:, 1] / 25.4
    tensions = 20 / 16 - 20 * z / np.sum(z**2)
    found = rig.under(N=20, Vz=12, tensions=tensions)
    assert value(found["anchor.cone"], "N_n") == near(75.922)
    assert value(found["anchor.bond"], "N_n") == near(93.973)
    assert value(found["anchor.pry_out"], "V_n") == near(161.880)
    rows = [check for check in rig.outcome(Vz=12).checks if check.id == "anchor.edge"]
    by_distance = {round(value(row, "c_1")): value(row, "V_n") for row in rows}
    assert (by_distance[6], by_distance[18]) == (near(28.059), near(58.320))


def test_aisc_design_examples_j_3_and_ii_a_1a_one_bolt():
    found = Rig("bolt").bolted(shear=8, tension=5)
    assert strength(found["bolt.shear"]) == near(17.9)
    assert strength(found["bolt.interaction"]) == near(25.5)
    assert value(found["plate.bearing"], "l_c") == near(0.844)
    assert strength(found["plate.bearing"]) / 0.75 == near(20.6)
    far_from_the_end = Rig("bolt", overlap__length=6).bolted(shear=8)
    assert strength(far_from_the_end["plate.bearing"]) / 0.75 == near(36.6)
