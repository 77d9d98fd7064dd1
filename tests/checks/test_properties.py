"""What must hold for any joint, tried on seeded random ones."""

import json

import numpy as np
import pytest
from pytest import approx

import cbfem
from tests.checks.rig import BONDED, Found, Rig, round_block

APPROVAL = {"splitting_resistance": 70, "splitting_edge_distance": 250, "minimum_depth": 300}
KINDS = [
    {"embedment": 450},
    BONDED | APPROVAL | {"embedment": 160, "bond_strength": 7, "bond_strength_uncracked": 12},
]
PLACES = np.array([(y, z) for y in (-180, -90, 0, 90, 180) for z in (-180, -90, 0, 90, 180)])
PLACES = PLACES[PLACES.any(axis=1)]
MIRROR, QUARTER_TURN = np.diag([-1, 1]), np.array([[0, -1], [1, 0]])
ANY_TURN = np.array([[0.8, -0.6], [0.6, 0.8]])


def random_joint(seed, is_round, matrix=None, grout=None):
    """A joint of two kinds of anchor and its forces, all mapped by `matrix`."""
    matrix, random = np.eye(2) if matrix is None else matrix, np.random.default_rng(seed)
    count = random.integers(3, 12)
    points = random.permutation(PLACES)[:count] + random.uniform(-10, 10, (count, 2))
    groups = np.array_split(points @ matrix.T, 2)
    block = {"size": np.abs(matrix @ random.uniform(760, 1500, 2)).tolist()}
    if is_round:
        block = round_block(random.uniform(900, 1500))
    block["position"] = (matrix @ random.uniform(-60, 60, 2)).tolist()
    rig = Rig(
        *(kind | {"positions": part.tolist()} for kind, part in zip(KINDS, groups, strict=True)),
        plate={"size": None, "diameter": 640},
        concrete=block,
        grout=grout,
    )
    shear = matrix @ random.normal(0, 5, 2)
    forces = {
        "tension": np.maximum(20 + points @ random.normal(0, 0.15, 2), 0),
        "shear": rig.twisted(shear, np.linalg.det(matrix) * random.normal(0, 0.03)),
        "contact": (100, *matrix @ random.uniform(-150, 150, 2)),
    }
    return rig, forces


@pytest.mark.parametrize("seed", range(3))
@pytest.mark.parametrize(
    ("is_round", "matrix"),
    [(False, MIRROR), (False, QUARTER_TURN), (True, MIRROR), (True, ANY_TURN)],
)
def test_turning_or_mirroring_joint_and_load_changes_nothing(seed, is_round, matrix):
    rig, forces = random_joint(seed, is_round)
    moved, moved_forces = random_joint(seed, is_round, matrix)
    # Circles are polygons, which only the mirror and the quarter turn map onto themselves.
    tolerance = 0.01 if matrix is ANY_TURN else 1e-6
    assert moved.run(**moved_forces).uses == approx(rig.run(**forces).uses, rel=tolerance)


@pytest.mark.parametrize("seed", range(6))
def test_records_are_finite_and_complete_at_any_load(seed):
    rig, forces = random_joint(seed, is_round=seed % 2)
    for scale in (0, 1e-9, 1, 1e6):
        for check in rig.run(scale * forces["tension"], scale * forces["shear"]).values():
            json.dumps(check.to_dict(), allow_nan=False)
            assert check.clause and check.formula and check.values


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("grout", [None, {"thickness": 70, "strength": 20}, {"stand_off": 40}])
def test_demand_over_resistance_is_the_utilisation_and_grows_with_the_load(seed, grout):
    rig, forces = random_joint(seed, is_round=seed % 2, grout=grout)
    before = {}
    for scale in (0.1, 0.5, 1, 2, 5, 12):
        contact = (scale * forces["contact"][0], *forces["contact"][1:])
        loads = {key: scale * forces[key] for key in ("tension", "shear")}
        outcome = rig.checker.run(rig.forces(**loads, contact=contact, moment=0.1 * scale))
        for check in outcome.checks:
            assert check.utilisation == approx(min(999, check.demand / check.resistance))
        uses = Found(outcome).uses
        assert all(uses[key] >= use - 1e-9 for key, use in before.items())
        before = uses


@pytest.mark.parametrize("seed", range(5))
def test_a_nearer_edge_never_strengthens_a_cone_outside_the_narrow_member_rule(seed):
    random = np.random.default_rng(seed)
    anchors = {"positions": random.permutation(PLACES)[:5].tolist()}
    tension, other_edge = random.uniform(0, 30, 5), random.uniform(260, 600)
    uses = []
    for edge in (600, 480, 400, 330, 260):
        block = {"position": (edge - 3000, other_edge - 3000)}
        found = Rig(anchors, plate={"size": (460, 460)}, concrete=block).run(tension)
        uses.append(found["anchor.cone"].utilisation)
    assert np.diff(uses).min() > -1e-9
    assert uses[-1] > uses[0]


@pytest.mark.parametrize("others", [1, 3, 11])
@pytest.mark.parametrize("slight", [0.002, 0.5, 5])
def test_barely_tensioned_far_anchors_never_hide_a_failing_one(others, slight):
    far = [(-900 + 100 * i, -900) for i in range(others)]
    anchors = KINDS[1] | {"positions": [(900, 900), *far]}
    rig = Rig(anchors, plate={"size": (2000, 2000)}, concrete={"size": (2200, 2200)})
    alone, with_others = (rig.run([80] + [force] * others).uses for force in (0, slight))
    for mode in ("anchor.cone", "anchor.bond", "anchor.splitting"):
        assert with_others[mode] >= alone[mode] > 1


def largest_step(rig, states):
    """The largest change of any utilisation from one state to the next, over the largest of all."""
    uses = [rig.run(**state).uses for state in states]
    table = np.array([[row.get(key, 0.0) for key in uses[len(uses) // 2]] for row in uses])
    return (np.abs(np.diff(table, axis=0)) / table.max(axis=0).clip(1e-9)).max()


@pytest.mark.parametrize("block", [{"size": (500, 500)}, {"size": (420, 3000)}, round_block(560)])
class TestNoJumps:
    def test_as_anchors_come_into_tension(self, block):
        rig = Rig({"embedment": 300} | APPROVAL, concrete=block)
        forces = np.linspace(0, 1.2, 121)
        assert largest_step(rig, [{"tension": [40, 40, f, f]} for f in forces]) < 0.02
        assert rig.run([40, 40, 0.0011, 0.0011]).uses == approx(rig.run([40, 40, 0, 0]).uses)

    def test_as_torsion_takes_over_from_shear(self, block):
        rig = Rig(concrete=block)
        states = [{"shear": rig.twisted((5, 5), turn)} for turn in np.linspace(0, 0.1, 201)]
        assert largest_step(rig, states) < 0.02

    def test_as_the_shear_turns(self, block):
        angles = np.radians(np.arange(0, 91))
        states = [{"shear": (5 * np.cos(angle), 5 * np.sin(angle))} for angle in angles]
        assert largest_step(Rig(concrete=block), states) < 0.03


def test_no_jump_as_compression_begins_to_help_the_cone():
    states = [{"tension": [50, 50, 0, 0], "contact": (c, 0, 0)} for c in np.linspace(75, 95, 101)]
    assert largest_step(Rig(), states) < 0.02


def test_no_jump_as_a_ring_of_anchors_lifts():
    ring = {"positions": None, "circle": {"count": 12, "diameter": 400}, "embedment": 500}
    rig = Rig(ring, plate={"size": (500, 500)}, concrete={"size": (800, 800)})
    bending = rig.points @ [0.03, 0.1]
    states = [{"tension": np.maximum(bending + lift, 0)} for lift in np.linspace(5, 7, 201)]
    assert largest_step(rig, states) < 0.02


def test_turning_a_solved_joint_changes_no_more_than_the_mesh_explains():
    uses = []
    for matrix in (np.eye(2), QUARTER_TURN):
        block = {"size": (700, 700), "position": (matrix @ [60, -30]).tolist()}
        rig = Rig(column={"section": "SHS 100x8"}, concrete=block, mesh={"size": 25})
        (Vy, Vz), (My, Mz) = matrix @ [6, 3], matrix @ [5, 2]
        load = cbfem.Load(N=10, Vy=Vy, Vz=Vz, Mx=0.5, My=My, Mz=Mz)
        uses.append(Found(cbfem.check(rig.joint, [load]).cases[0]).uses)
    of_anchors = [{key: use for key, use in u.items() if key.startswith("anchor.")} for u in uses]
    assert {"anchor.cone", "anchor.edge", "anchor.pry_out"} <= set(of_anchors[0])
    assert of_anchors[1] == approx(of_anchors[0], rel=0.02)
