"""Random joints under random loads: no crash, no inverted element, and nearly always an answer.

Each joint is loaded in two directions. Its resistance is found in each, and it is then checked
at one load below that and one above, from a tenth to three times. In the second direction the
anchors' concrete modes are left out, so that the steel is driven to its own limits.
"""

import argparse
import random
import time
from dataclasses import dataclass, field

import numpy as np

from cbfem.analysis.cases import one_thread
from cbfem.analysis.loading import solve_to_load
from cbfem.analysis.loads import History
from cbfem.analysis.search import find_limit
from cbfem.analysis.session import BALANCE, Session
from cbfem.analysis.workers import Failure, run_tasks
from cbfem.arrays import Floats
from validation.draws import Draw, add_options, draws
from validation.random_joints import random_joint

_UNDECIDED_SHARE = 0.01
_BELOW, _ABOVE = (0.1, 0.3, 0.6, 0.9, 0.98), (1.02, 1.2, 1.6, 3.0)


@dataclass
class Tally:
    elements: int = 0
    inverted: int = 0
    solves: int = 0
    imbalance: float = 0.0
    seconds: float = 0.0
    undecided: list[str] = field(default_factory=list)
    contradicted: list[str] = field(default_factory=list)
    """Loads below the resistance that fail, and loads above it that pass."""


def try_joint(chosen: Draw) -> Tally:
    started, draw = time.process_time(), random.Random(chosen.seed)
    with one_thread():
        session = Session(chosen.joint(random_joint))
        inverted = int((session.model.shells.quads.areas <= 0).any(axis=1).sum())
        tally = Tally(session.mesh.elements, inverted)
        for anchorage in (True, False):
            _try_direction(session, _random_load(draw, session), anchorage, draw, tally)
    tally.seconds = time.process_time() - started
    return tally


def _random_load(draw: random.Random, session: Session) -> Floats:
    """Any direction, with some components nil, and shear and torsion smaller than the rest."""
    depth = session.assembly.depth
    scales = 1e5 * np.array([2.0, 0.1, 0.1, 0.02 * depth, 0.5 * depth, 0.5 * depth])
    # A brace is pinned at its far end, so it has no more than its axial force.
    braces = [brace.name for brace in getattr(session.joint, "braces", ())]
    axial = scales * np.eye(6)[0]
    scales = np.concatenate([axial if name in braces else scales for name in session.members])
    while True:
        load: Floats = scales * [draw.gauss(0, 1) * (draw.random() < 0.6) for _ in scales]
        if load.any():
            return load


def _try_direction(
    session: Session, load: Floats, anchorage: bool, draw: random.Random, tally: Tally
) -> None:
    limit = find_limit(session, History(np.zeros_like(load), load), anchorage)
    tally.solves += 1
    tally.imbalance = max(tally.imbalance, limit.state.imbalance)
    if not limit.found:
        tally.undecided.append("resistance")
    for share in (draw.choice(_BELOW), draw.choice(_ABOVE)):
        # Friction alone has no resistance to some directions; any size will do for those.
        whole = share * (limit.factor or 1.0) * load
        step = solve_to_load(session, whole)
        state = session.state(step, step.factor * whole, anchorage)
        tally.solves += 1
        tally.imbalance = max(tally.imbalance, state.imbalance)
        if not state.fails and (step.factor < 1 or state.imbalance > BALANCE):
            tally.undecided.append(f"check at {share}")
        elif limit.found and state.fails != (share > 1 or limit.factor == 0):
            tally.contradicted.append(
                f"at {share} of the resistance by {limit.governing}, "
                f"{state.governing.id} is {state.utilisation:.3f}"
            )


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("python -m validation robustness", description=__doc__)
    add_options(parser, count=300)
    options = parser.parse_args(arguments)
    chosen = draws(options)
    if options.show is not None:
        print(chosen[0].joint(random_joint).to_toml())
        return 0

    tallies, crashes = [], 0
    for index, tally in run_tasks(try_joint, chosen, jobs=options.jobs):
        if isinstance(tally, Failure):
            crashes += 1
            print(f"{chosen[index]}: crashed: {tally.message}", flush=True)
            continue
        tallies.append(tally)
        for remark in (*(f"undecided {what}" for what in tally.undecided), *tally.contradicted):
            print(f"{chosen[index]}: {remark}", flush=True)
    return _summarise(tallies, crashes)


def _summarise(tallies: list[Tally], crashes: int) -> int:
    solves = sum(tally.solves for tally in tallies)
    undecided = sum(len(tally.undecided) for tally in tallies)
    inverted = sum(tally.inverted for tally in tallies)
    imbalance = max((tally.imbalance for tally in tallies), default=0.0)
    elements = [tally.elements for tally in tallies] or [0]
    seconds = [tally.seconds for tally in tallies] or [0.0]
    print(f"joints                  {len(tallies) + crashes}")
    print(f"elements                {min(elements)} to {max(elements)}")
    print(f"crashes                 {crashes}")
    print(f"inverted elements       {inverted}")
    print(f"resistances and checks  {solves}")
    print(f"undecided               {undecided}")
    print(f"check against resistance {sum(len(tally.contradicted) for tally in tallies)} disagree")
    print(f"worst equilibrium       {100 * imbalance:.4f} %")
    print(f"seconds for a joint     median {np.median(seconds):.1f}, longest {max(seconds):.1f}")
    sound = not (crashes or inverted) and imbalance <= BALANCE
    return 0 if sound and undecided <= _UNDECIDED_SHARE * solves else 1
