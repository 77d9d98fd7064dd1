"""Each consistent tangent against central differences of the forces."""

from dataclasses import replace

import numpy as np
import pytest

from benchmarks.problems import exact
from benchmarks.problems.sheet import Sheet
from cbfem.analysis.loading import solve_case
from cbfem.fem.laws import Bilinear, CappedSphere, Elastic
from cbfem.fem.springs import Springs
from cbfem.fem.steel import Elasticity
from cbfem.fem.structure import Structure
from cbfem.joints import Load

ONE = np.ones(1)


def assert_consistent(structure, displacement, committed, step):
    """Each unknown is scaled by its own stiffness, or stiff parts would hide soft ones."""
    tangent = structure.tangent(structure.evaluate(displacement, committed))
    scale = np.sqrt(structure.pattern.to_scipy(structure.elastic).diagonal())
    size = step * np.abs(scale * displacement).max()
    for direction in np.random.default_rng(4).normal(size=(6, structure.size)):
        direction[structure.fixed] = 0.0
        nudge = size * direction / scale
        ahead = structure.evaluate(displacement + nudge, committed).forces
        behind = structure.evaluate(displacement - nudge, committed).forces
        miss = structure.pattern.multiply(tangent, nudge) - (ahead - behind) / 2
        assert np.abs(miss / scale).max() < 1e-5 * size


@pytest.mark.parametrize("preloaded", [False, True])
@pytest.mark.parametrize("slope", [1e-3, 0.1])
@pytest.mark.parametrize("usage", [1.5, 30.0])
def test_yielding_shells(usage, slope, preloaded):
    material = Elasticity(210_000.0, 0.3, slope)
    sheet = Sheet(10 * exact.WARPED_NODES, exact.PATCH_QUADS, 0.5, material, 235.0)
    structure = sheet.structure()
    earlier, displacement = np.random.default_rng(1).normal(size=(2, structure.size))
    displacement *= usage / sheet.shells.elastic_usage(displacement)
    earlier *= usage / sheet.shells.elastic_usage(earlier)
    committed = structure.evaluate(earlier, None) if preloaded else None

    flows = structure.evaluate(displacement, committed).state(sheet.shells).flows
    assert flows.any()
    assert_consistent(structure, displacement, committed, step=1e-7)


def bilinear(one_sided):
    return Bilinear(100 * ONE, 200 * ONE, 0.1, one_sided)


WELD = CappedSphere(100 * ONE, radius=500 * ONE, cap=400 * ONE, slope_ratio=0.02 * ONE)
SKEW = replace(WELD, skew=(0.8, 0.6, 0.0), skew_cap=410 * ONE)

SPRINGS = {
    "elastic": (Elastic(100 * ONE), [0, 0], [3, -1]),
    "one-sided, elastic": (bilinear(True), [0], [1]),
    "one-sided, slack": (bilinear(True), [0], [-1]),
    "one-sided, yielding": (bilinear(True), [0], [7]),
    "one-sided, unloading": (bilinear(True), [7], [6]),
    "one-sided, in its gap": (bilinear(True), [7], [3]),
    "two-sided, compressed": (bilinear(False), [0], [-1]),
    "two-sided, yielding in tension": (bilinear(False), [0], [7]),
    "two-sided, yielding in compression": (bilinear(False), [0], [-7]),
    "two-sided, unloading": (bilinear(False), [7], [4]),
    "two-sided, yielding in reverse": (bilinear(False), [7], [1]),
    "inside the sphere": (WELD, [0, 0, 0], [1, 2, -2]),
    "on the sphere": (WELD, [0, 0, 0], [3, 6, -8]),
    "on the sphere, turning": (WELD, [3, 6, -8], [2, -7, -5]),
    "on the cap": (WELD, [0, 0, 0], [9, 1, -2]),
    "on the other cap": (WELD, [0, 0, 0], [-9, 1, 2]),
    "on the cap's rim": (WELD, [0, 0, 0], [20, 3, 5]),
    "on the skew cap": (SKEW, [0, 0, 0], [6, 5, 1]),
    "on the skew cap's rim": (SKEW, [0, 0, 0], [12, 10, 5]),
    "on both caps": (SKEW, [0, 0, 0], [12, 4, 1]),
    "on both caps and the sphere": (SKEW, [0, 0, 0], [30, 7, 9]),
    "unloading from the cap": (WELD, [9, 1, -2], [7, 1, -1]),
}


@pytest.mark.parametrize(("law", "before", "now"), SPRINGS.values(), ids=SPRINGS)
def test_springs(law, before, now):
    """On four unknowns, one of which the spring lists twice."""
    dofs = np.array([[0, 1, 2, 3, 1]])
    operator = np.random.default_rng(2).normal(size=(1, len(now), 5))
    structure = Structure([Springs(dofs, operator, law)], np.ones(4))
    to_displacement = np.linalg.pinv(operator[0] @ np.eye(4)[dofs[0]])
    committed = structure.evaluate(to_displacement @ before, None)
    assert_consistent(structure, to_displacement @ now, committed, step=1e-6)


def test_a_whole_base_with_fillet_welds_and_contact(welded_base):
    base, structure = welded_base.model, welded_base.model.structure
    committed = solve_case(welded_base, Load(N=-500, Vz=20, My=75, Mz=15)).step.trial
    displacement = 1.04 * committed.displacement
    trial = structure.evaluate(displacement, committed)
    for springs in (
        base.fillets[0].springs,
        base.ground.anchors.axial,
        base.ground.concrete[0].springs,
    ):
        assert trial.state(springs).plastic.any()
    assert trial.state(base.shells).flows.any()
    assert 0 < np.mean(trial.state(base.bearing_edges).force > 0) < 1

    assert_consistent(structure, displacement, committed, step=1e-9)
