"""Multilinear hardening against Hencky's closed form, and its tangent against differences."""

import numpy as np
import pytest

import cbfem
from cbfem.fem import steel
from cbfem.keys.steelwork import STEEL
from tests.fem.test_steel import FY, NU, E, elastic_strain, flow_direction

POINTS = [(0.015, FY), (0.02, 300.0), (0.10, 420.0), (0.50, 600.0)]
MATERIAL = steel.Elasticity(E, NU)
MODULI = (MATERIAL.mean_modulus, MATERIAL.shear_modulus, MATERIAL.hardening)
CURVES = steel.hardening_curves([(FY, POINTS), (FY, ())], MATERIAL)


def stretched(strain, curves):
    """The membrane stress and its tangent, in a sheet of unit thickness."""
    strains, one = np.tile([*strain, 0.0, 0.0, 0.0], (1, 4, 1)), np.ones(1)
    plastic, equivalent = np.zeros((1, 4, 5, 3)), np.zeros((1, 4, 5))
    _, stress, flows = steel.return_map(strains, one, FY * one, MODULI, plastic, equivalent, curves)
    loss = steel.section_stiffness_loss(stress, flows, one, MODULI, equivalent, curves)
    return stress[0, 0, 0], MATERIAL.plane_stress() - loss[0, 0, :3, :3]


@pytest.mark.parametrize("plastic", [0.005, 0.016, 0.05, 0.3, 0.9])
@pytest.mark.parametrize("shape", [(1, 0, 0), (1, 1, 0), (0.5, 0, 0.5)])
def test_one_step_lands_on_the_curve_with_a_consistent_tangent(shape, plastic):
    knots = [(0.0, FY), *((strain - stress / E, stress) for strain, stress in POINTS)]
    expected = np.array(shape) * np.interp(plastic, *np.transpose(knots))
    strain = elastic_strain(expected) + plastic * flow_direction(expected)
    stress, tangent = stretched(strain, CURVES[:1])
    np.testing.assert_allclose(stress, expected, rtol=4e-3, atol=0.01)
    steps = 1e-6 * np.eye(3)
    rises = [
        stretched(strain + d, CURVES[:1])[0] - stretched(strain - d, CURVES[:1])[0] for d in steps
    ]
    np.testing.assert_allclose(tangent, np.transpose(rises) / 2e-6, rtol=1e-3, atol=0.5)


def test_a_steel_without_a_curve_stays_bilinear_beside_one_that_has_one():
    strain = (0.04, -0.01, 0.02)
    alone = steel.hardening_curves([(FY, ())], MATERIAL)
    assert alone.size == 0
    for found, expected in zip(
        stretched(strain, CURVES[1:]), stretched(strain, alone), strict=True
    ):
        np.testing.assert_allclose(found, expected, rtol=1e-9)


@pytest.mark.parametrize(
    ("points", "advice"),
    [([(0.1, 300)], "per cent"), ([(5, 400), (4, 410)], "rising"), ([(5, 400), (9, 390)], "true")],
)
def test_a_curve_that_does_not_rise_is_refused(points, advice):
    curve = [{"strain": strain, "stress": stress} for strain, stress in points]
    with pytest.raises(cbfem.InputError, match=advice):
        STEEL.read({"fy": 300, "fu": 400, "curve": curve})
