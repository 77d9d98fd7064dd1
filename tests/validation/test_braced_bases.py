"""Braced bases solved on a coarse mesh. The study has the same comparisons on the default one."""

import pytest

import cbfem
from cbfem.analysis.loading import solve_case
from cbfem.analysis.session import Session
from cbfem.joints import assemble
from validation.braced_bases import chairs, gussets
from validation.braced_bases.shared import example, limit_of

COARSE = {"mesh.size": 30}
WIDE = [[0, 0], [270, 0], [600, 200], [250, 550], [0, 550]]


def test_a_braced_base_balances_and_passes_but_not_with_a_gusset_of_3_mm():
    joint = example("braced", COARSE | {"shear": None})
    load = cbfem.Load(N=-300, members={"brace": {"N": -250}})
    sound = solve_case(Session(joint), load)
    thin = solve_case(Session(joint.replace({"braces.gusset.thickness": 3})), load)
    assert sound.imbalance < 1e-3

    def of_gusset(state):
        return max(c.utilisation for c in state.outcome.checks if c.part == "brace gusset")

    assert of_gusset(sound) < 1 < of_gusset(thin)


def test_whitmores_section_of_a_welded_tube():
    """The tube's 114 mm, and 150 mm of weld spread at 30 degrees on each side, are 287 mm."""
    joint = example("braced", {"braces.gusset.steel": "S235", "braces.gusset.outline": WIDE})
    tension, _ = gussets.whitmore_and_thornton(assemble(joint), into_supports=True)
    assert tension == pytest.approx(287 * 12 * 0.235, rel=0.025)


def test_a_chair_lies_near_its_yield_lines():
    joint = chairs.base(10).replace(COARSE)
    ours = 100 * limit_of(Session(joint), N=400).factor
    assert 0.8 < ours / chairs.by_yield_lines(10) < 1.1


@pytest.mark.parametrize("section", ["UPN 120", "L 80x8"])
def test_both_fillets_of_a_lapped_brace_count(section):
    session = Session(example("braced", COARSE | {"shear": None, "braces.section": section}))
    # Each weld holds a line of 150 mm; with either missing, the brace would hinge about the other.
    state = solve_case(session, cbfem.Load(N=-100, members={"brace": {"N": 40}}))
    assert state.imbalance < 1e-3
    assert not any("has no room" in warning for warning in state.outcome.warnings)
    assert not state.fails
