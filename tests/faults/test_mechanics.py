"""Joints on which a plausible model gives a wrong verdict. Each test names its judge."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cbfem
from cbfem.analysis.loads import History
from cbfem.analysis.search import find_limit
from cbfem.analysis.session import Session
from cbfem.fem.newton import Newton, Step
from tests.joints import example, scaled, solved, worst


def fault(name, settings=None):
    return cbfem.read(Path(__file__).parent / "mechanics" / f"{name}.toml", settings)


def resistance(joint, hold=None, **load):
    return cbfem.resistance(joint, [load] if load else None, hold=hold).cases[0]


def steel_limit(joint, **options):
    limit = find_limit(Session(joint, **options), History.of(joint.loads[0], None), anchorage=False)
    assert limit.found
    return limit


def largest_tension(case):
    return max(anchor.tension for anchor in case.anchors)


@pytest.mark.parametrize(("name", "stress_area"), [("heb", 353), ("ring", 245)])
def test_pull_out_sees_the_force_of_an_anchor_that_is_still_elastic(name, stress_area):
    """Class 10.9 is as stiff as 4.6 and stays elastic, and its force is under 4.6's A_s f_yk."""
    case = solved(fault(f"anchor-yield-{name}"))
    elastic = largest_tension(solved(fault(f"anchor-yield-{name}", {"anchors.grade": "10.9"})))
    assert largest_tension(case) < 0.7 * elastic < 0.7 * stress_area * 240 / 1e3
    assert worst(case, "anchor.pull_out").demand == approx(elastic, rel=2e-3)
    assert (case.status, case.governing) == ("fail", "anchor.pull_out")
    assert any("second solve" in warning for warning in case.warnings)


def test_the_concrete_sees_anchors_yield_at_their_characteristic_strength():
    """A_s f_yk of an M20 4.6 is 58.8 kN, where elastic anchors would take 67 kN."""
    demand = worst(solved(fault("anchor-yield-ring"), My=56), "anchor.pull_out").demand
    assert demand == approx(58.8, rel=0.03)


def test_no_pass_if_the_solve_with_elastic_anchors_fails(monkeypatch):
    class Diverging(Newton):
        def to_factor(self, committed, guess, factor):
            return Step(committed, factor, converged=False)

    joint = fault("anchor-yield-ring", {"anchors.head_diameter": 50})
    assert solved(joint).status == "pass"
    monkeypatch.setattr("cbfem.analysis.session.Newton", Diverging)
    assert solved(joint).status == "undecided"


@pytest.mark.parametrize(("length", "given"), [(4000, 4000), (4800, None)])
def test_an_open_section_carries_the_torque_of_its_whole_length(length, given):
    """Plastic St Venant torsion, f_y / sqrt(3) sum(b t²) / 2, and the flanges' plastic bending."""
    st_venant = 235 / math.sqrt(3) * (2 * 240 * 17**2 + 206 * 10**2) / 2
    warping = 235 * 17 * 240**2 / 4 * (240 - 17) / length
    found = resistance(fault("torsion-heb", {"column.length": given}))
    assert found.load.Mx == approx((st_venant + warping) / 1e6, rel=0.04)


def test_the_anchors_take_the_bimoment():
    """Vlasov: on a rigid base B = T tanh(k L) / k. A real base is softer, and takes less."""
    torsion_constant, warping_constant = 102.7e4, 486.9e9
    k = math.sqrt(torsion_constant / (2.6 * warping_constant))
    on_rigid_base = 3e6 * math.tanh(k * 4800) / k
    # Two diagonal anchors pull, at y z = 150 x 180, against contact at the other corners.
    case = solved(fault("torsion-heb"), Mx=3)
    bimoment = 1e3 * sum(anchor.tension for anchor in case.anchors) * 150 * 180
    assert 0.15 * on_rigid_base < bimoment < on_rigid_base


def test_a_thin_tube_distorts_as_it_does_when_it_is_meshed_to_its_end():
    """An opening near the end makes the mesher, not the long rows, model the column."""
    opening = {"wall": "web +y", "height": 2000, "diameter": 10}
    meshed = solved(fault("short-stub-rhs", {"column.openings": [opening], "mesh.size": 15}))
    case = solved(fault("short-stub-rhs", {"mesh.size": 15}))
    assert largest_tension(case) == approx(largest_tension(meshed), rel=0.005)
    assert largest_tension(case) == approx(33.6, rel=0.02)


def test_long_rows_give_what_short_ones_give_under_shear_and_torsion():
    joint = example("pinned", {"loads": [{"N": -100, "Vz": 3, "Mx": 1}], "mesh.size": 15})
    whole = steel_limit(joint, even_rows=True)
    assert steel_limit(joint).factor == approx(whole.factor, rel=0.01)


def test_shear_does_not_bend_the_column_above_the_stub():
    """Over 20 depths, 150 kN would give three times the plastic moment."""
    case = solved(fault("torsion-heb"), Vz=150)
    assert max(plate.von_mises for plate in case.plates if "column" in plate.name) < 235


def test_ribs_on_a_thin_tube():
    found = resistance(fault("rib-on-shs"))
    assert found.governing == "plate.strain"
    assert 300 < found.load.N < 360


RIB_BETWEEN_ANCHORS = {
    "column.section": "SHS 100x5",
    "plate.size": [160, 280],
    "plate.thickness": 12,
    "ribs": [{"start": [0, 50], "end": [0, 130], "height": 70, "thickness": 10, "weld": "butt"}],
    "ribs.count": 2,
    "anchors.size": "M20",
    "anchors.positions": [[35, 110], [-35, 110], [35, -110], [-35, -110]],
}


@pytest.mark.parametrize(
    ("settings", "size"),
    [
        pytest.param({"ribs": None}, 10, id="foot"),
        pytest.param(RIB_BETWEEN_ANCHORS, 6, id="rib top", marks=pytest.mark.slow),
    ],
)
def test_strain_in_a_thin_wall_is_converged(settings, size):
    default = steel_limit(fault("rib-on-shs", settings))
    finer = steel_limit(fault("rib-on-shs", settings | {"mesh.size": size / 2}))
    assert default.state.governing.part.startswith("column")
    assert default.factor == approx(finer.factor, rel=0.03)


@pytest.mark.parametrize("weld", ["butt", 5])
def test_a_rigid_motion_strains_no_footprint(weld):
    """The rib meets the tube at a slant, so the footprint's centroid is off its edge."""
    rib = {"start": [95, 20], "end": [190, 70], "height": 120, "thickness": 12, "weld": weld}
    settings = {"column.section": "CHS 193.7x6.3", "ribs": [rib], "mesh.size": 20}
    base = Session(fault("rib-on-shs", settings)).model
    nodes, turn = base.steelwork.whole.nodes, np.array([1.0, 2.0, 3.0]) / 1e3
    motion = np.hstack([np.cross(turn, nodes), np.tile(turn, (len(nodes), 1))])
    state = base.footprints.respond(motion.ravel(), None).state
    assert np.abs(state.deformation).max() < 1e-9
    assert np.count_nonzero(base.footprints.operator[:, 0, 6::6], axis=1).min() > 1


def test_the_resistance_is_the_first_failure_though_a_higher_load_passes():
    """`check`, which solves each load on its own, is the judge."""
    joint = fault("slides-at-light-load", {"mesh.size": 40})
    found = resistance(joint)
    loads = [scaled(found.load, share) for share in (0.98, 1.02, 3.0)]
    assert [case.status for case in cbfem.check(joint, loads).cases] == ["pass", "fail", "pass"]


def test_check_finds_the_strain_of_a_flow_that_turns():
    """The search, which walks in many steps, is the judge."""
    joint = fault("flow-turns", {"mesh.size": 16})
    found = resistance(joint)
    strain = worst(cbfem.check(joint, [scaled(found.load, 1.0)]).cases[0], "plate.strain")
    assert strain.utilisation == approx(worst(found, "plate.strain").utilisation, rel=0.04)
    assert strain.utilisation > 0.9


def test_a_plate_that_tilts_on_its_edge_passes_while_its_peak_pressure_is_low():
    result = cbfem.check(fault("bearing-hump-chs"))
    assert result.status == "pass"
    uses = [worst(case, "concrete.bearing").utilisation for case in result.cases]
    assert uses == approx([0.37, 0.34, 0.41, 0.51], abs=0.01)


def test_bearing_sees_a_small_eccentricity():
    joint = fault("bearing-blind-to-moment")
    assert solved(joint).governing == "concrete.stress_block"
    by_hand = cbfem.compare(joint, hold="N").cases[0]
    assert by_hand.component_method.load.My == approx(32.6, rel=0.01)
    assert 0.8 < by_hand.resistance_ratio < 1.07


def test_the_mean_stress_alone_can_be_chosen():
    case = solved(fault("bearing-blind-to-moment", {"factors.bearing_rule": "mean"}))
    assert case.status == "pass"
    assert "concrete.stress_block" not in {check.id for check in case.checks}


@pytest.mark.parametrize("compression", [1000, 1500])
def test_bearing_stays_under_the_rigid_plastic_bound(compression):
    """A block at f_jd = 15.56 MPa under a rigid 280 x 400 plate, and two anchors at 31.4 kN."""
    force = compression + 62.8
    length = 1e3 * force / (280 * 15.56)
    bound = (force * (400 - length) / 2 + 62.8 * 160) / 1e3
    found = resistance(fault("bearing-above-bound"), "N", N=-compression, My=50)
    assert 0.95 * bound < found.load.My < bound


def test_class_3_flanges_stay_elastic():
    """W_el,z of an HEA 300 is 420.6 cm³."""
    found = resistance(fault("class-3-hea"))
    assert (found.governing, found.load.Mz) == ("column.section", approx(420.6 * 0.355, rel=3e-3))


def test_warping_counts_in_a_class_3_flange():
    """Vlasov on a rigid base: sigma_w = T tanh(k L) / k times b h_s / (4 I_w)."""
    k = math.sqrt(85.17e4 / (2.6 * 1200e9))
    on_rigid_base = 5e6 * math.tanh(k * 6000) / k * 300 * 276 / (4 * 1200e9)
    check = worst(solved(fault("class-3-hea"), N=-1500, Mx=5), "column.section")
    assert check.values["sigma_w"] == approx(on_rigid_base, rel=0.1)
    assert check.demand == approx(1500e3 / 11250 + check.values["sigma_w"], rel=1e-3)


def test_the_flanges_beside_a_large_opening_buckle_as_struts():
    """Curve c with N_cr = 2709 kN and A_net f_y = 1541 kN gives 1065 kN."""
    case = solved(fault("large-opening"))
    assert (case.status, case.governing) == ("fail", "plate.buckling")
    assert case.utilisation == approx(1200 / 1065, rel=0.04)


def test_the_walls_of_a_thin_tube_buckle_as_plates():
    """Winter's curve for k = 4 gives 0.665 A f_y, and Annex B's lies some 10 % under it."""
    settings = {"ribs": None, "column.section": {"shape": "RHS", "h": 200, "b": 200, "t": 3}}
    check = worst(solved(fault("rib-on-shs", settings), N=-400), "plate.buckling")
    assert check.values["xi (2 - xi)"] == 1
    assert 0.85 * 0.665 < check.values["rho"] < 0.665
    assert check.demand == approx(400e3 / (4 * 197 * 3), rel=0.03)


def test_buckling_is_checked_only_for_a_slender_plate_in_compression():
    def checked(joint, **load):
        return [c.part for c in solved(joint, **load).checks if c.id == "plate.buckling"]

    slender = example("ribbed", {"ribs.thickness": 5, "ribs.weld": 3, "mesh.size": 15})
    assert checked(slender, N=-350, My=100) == ["rib 2"]
    assert not checked(slender, N=-1)
    assert not checked(example("heb240-biaxial"))
