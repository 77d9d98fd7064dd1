"""The search for the cheapest variant. Its reference is a sweep of them all."""

import math

import numpy as np
import pytest

import cbfem
from cbfem import templates
from cbfem.files.joint_file import joint_in
from cbfem.joints import assemble
from cbfem.joints.remedies import remedies
from cbfem.study.cost import cost
from cbfem.study.design import screen, statics
from cbfem.study.design.grid import costed_grid
from cbfem.study.design.stock import stock_variants
from cbfem.study.variants import plan_variants
from tests.joints import example

VARY = {"anchors.size": ["M10", "M20"], "anchors.embedment": [170, 200, 400]}


@pytest.fixture(scope="module")
def base():
    loads = [{"name": "light", "N": -50}, {"name": "uplift", "N": 125}]
    return example("heb240-biaxial", {"mesh.size": 80, "plate.thickness": 30, "loads": loads})


@pytest.fixture(scope="module")
def design(base):
    return cbfem.find_design(base, vary=VARY)


def test_it_is_the_cheapest_that_a_sweep_passes(base, design):
    rows = cbfem.sweep(base, VARY, per_variant=True, jobs=1).rows
    best = min((row for row in rows if row["status"] == "pass"), key=lambda row: row["cost"])
    assert (design.settings, design.cost) == ({key: best[key] for key in VARY}, best["cost"])
    assert design.utilisation == pytest.approx(best["utilisation"], rel=1e-4)
    assert min(row["cost"] for row in rows) < design.cost
    # Statics stop the M10, and the M20 share one model.
    assert (len(rows), design.variants, design.solved) == (6, 6, 1)


def test_where_nothing_passes_it_says_what_governs_and_what_would_help(base):
    found = cbfem.find_design(base, vary={"anchors.embedment": [170, 200, 220]}, target=0.3)
    assert (found.status, found.settings, found.cost, found.joint) == ("none", {}, None, None)
    assert (found.governing.id, found.nearest.settings) == (
        "anchor.cone",
        {"anchors.embedment": 220},
    )
    assert found.remedies[0] == "anchors.embedment"


def test_undecided_is_no_pass(base):
    keys = {"size": "M20", "grade": "8.8", "embedment": 300, "type": "bonded"}
    bonded = base.replace({"anchors": [keys | {"positions": base.anchors[0].positions}]})
    found = cbfem.find_design(bonded, [{"N": 20}], vary={"anchors.embedment": [300]})
    assert (found.status, found.check.status) == ("none", "undecided")


def test_a_variant_that_slips_through_the_screen_is_stopped_by_the_proof(base, design, monkeypatch):
    monkeypatch.setattr(screen.Screen, "_verdict", lambda *_: screen.Verdict("pass"))
    assert cbfem.find_design(base, vary=VARY).settings == design.settings


def test_variants_of_one_group_have_the_same_forces(base):
    variants = plan_variants({"anchors.embedment": [100, 160, 400]}, None, None, 0)
    groups = costed_grid(base, variants, 1, lambda *_: None).groups
    assert list(map(len, groups)) == [1, 2]
    first, second = (cbfem.check(base.replace(each.settings), [{"My": 9}]) for each in groups[1])
    assert first.cases[0].anchors == second.cases[0].anchors


@pytest.mark.parametrize(
    ("load", "tension"),
    [({"N": 100}, 25), ({"My": 44}, 50), ({"Mz": -33, "N": -100}, 25), ({"N": -99, "My": 9}, 0)],
)
def test_the_least_tension_is_that_of_tipping_about_an_edge(base, load, tension):
    """Four anchors under a plate of 330 x 440 have levers that add up to 660 or 880 mm."""
    assembly = assemble(base)
    loads = statics.resultants(assembly, assembly.foundation, [cbfem.Load(**load)])
    least = statics.least_anchor_tension(assembly.foundation, loads) / 1e3
    assert 0.95 * tension <= least <= tension


def test_no_solve_gives_less_tension_than_statics_allow():
    joint = example("irregular", {"mesh.size": 60})
    assembly, scale = assemble(joint), np.array([30, 20, 20, 0, 8, 8])
    rows = np.random.default_rng(1).uniform(-1, 1, (4, 6)) * scale
    loads = [
        cbfem.Load(**dict(zip(["N", "Vy", "Vz", "Mx", "My", "Mz"], row, strict=True)))
        for row in rows
    ]
    bounds = []
    for load, case in zip(loads, cbfem.check(joint, loads).cases, strict=True):
        resultant = statics.resultants(assembly, assembly.foundation, [load])
        bounds.append(statics.least_anchor_tension(assembly.foundation, resultant) / 1e3)
        assert bounds[-1] <= max(anchor.tension for anchor in case.anchors)
    assert max(bounds) > 1


def test_each_rate_prices_its_own_quantity(base):
    def priced(joint, **rate):
        free = dict.fromkeys(("steel", "weld", "hole", "anchor", "bolt"), 0)
        return cost(joint.replace({"costs": free | rate}))

    splice, density = example("splice-chs"), 7.85e-6
    assert priced(base, steel=1) == pytest.approx(density * 330 * 440 * 30, rel=1e-5)
    assert (priced(base, hole=1), priced(splice, hole=1)) == (4, 16)
    bolts = 8 * math.pi * 10**2 * (40 + 4 * 20)
    assert priced(splice, bolt=1) == pytest.approx(density * bolts, rel=1e-5)
    welds = 2 * math.pi * (219.1 - 8) * 8**2
    assert priced(splice, weld=1) == pytest.approx(density * welds, rel=1e-2)
    deeper = priced(base.replace({"anchors.embedment": 500}), anchor=1) - priced(base, anchor=1)
    assert deeper == pytest.approx(density * 4 * math.pi * 10**2 * 100, rel=1e-4)


@pytest.mark.parametrize("name", templates.names())
def test_every_template_has_stock_sizes_that_it_can_read(name):
    joint = joint_in(cbfem.new(name))
    variants = stock_variants(joint)
    assert 1 < variants.count <= 4320
    assert not any(key.startswith("costs") for key in variants.keys)
    assert joint.replace(variants.settings(1)) != joint.replace(variants.settings(variants.count))


def test_stock_sizes_follow_the_joints_units_and_respect_approval_data(base):
    assert {"plate.thickness": "1-1/4 in"} in stock_variants(base.replace({"units": "US"})).axes[0]
    keys = stock_variants(base.replace({"anchors.pull_out": 80})).keys
    assert keys == ["plate.thickness", "plate.size"]


@pytest.mark.parametrize(
    ("options", "cure"),
    [
        ({"target": 90}, "--target"),
        ({"vary": {"loads.N": [1, 2]}}, "is a load"),
        ({"vary": {"plate.size": [[100, 100]]}}, "no variant can be built"),
        ({"loads": [{"N": 1, "service": True}]}, "in service"),
    ],
)
def test_a_hopeless_request_is_refused_at_once(base, options, cure):
    with pytest.raises(cbfem.InputError, match=cure):
        cbfem.find_design(base, **options)


@pytest.mark.parametrize(
    ("name", "check_id", "part", "key"),
    [
        ("ribbed", "weld.stress", "rib 1 to base plate", "ribs.weld"),
        ("ribbed", "weld.stress", "column web to base plate", "column.weld"),
        ("ribbed", "plate.strain", "column web", "column.section"),
        ("ribbed", "plate.punching", "anchor 2", "plate.thickness"),
        ("braced", "plate.strain", "brace gusset", "braces.gusset.thickness"),
        ("braced-bolted", "bolt.shear", "bolt 1", "braces.connection.bolts.size"),
        ("fin-plate-notched", "plate.bearing", "bolt 3 in beam web", "beam.section"),
        ("lap-beam-splice", "plate.net_section", "bolt 1 in cover +z", "flange_covers.thickness"),
    ],
)
def test_the_first_remedy_is_a_key_of_the_part_that_fails(name, check_id, part, key):
    assert remedies(check_id, part, example(name))[0].key == key
