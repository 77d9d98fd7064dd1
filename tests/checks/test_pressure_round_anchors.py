from dataclasses import replace

from tests.checks.rig import Found, Rig


def test_pressure_far_away_on_both_sides_does_not_help_the_cone():
    """EN 1992-4 7.2.1.4(7): psi_M is 1 once the compression acts 1.5 h_ef from the tension."""
    rig = Rig()
    forces = rig.forces(20, contact=(80, 0, 0))
    apart = replace(forces, contact=replace(forces.contact, torsion_radius=340.0))
    assert Found(rig.checker.run(apart))["anchor.cone"].values["psi_M"] == 1
