"""Linear buckling of the plates: elastic steel, on the contact that the load gives."""

from functools import partial

import numpy as np

from cbfem.analysis.cases import Progress, one_thread, solve_each
from cbfem.analysis.loading import solve_to_load
from cbfem.analysis.loads import (
    Loads,
    as_given,
    named_loads,
    table_doubts,
    table_warnings,
)
from cbfem.analysis.resistance import SEARCHES_PER_PROCESS, all_warnings
from cbfem.analysis.session import Session
from cbfem.arrays import Floats
from cbfem.errors import InputError
from cbfem.fem.buckling import NoModesError
from cbfem.joints import Joint, Load
from cbfem.results import BucklingCase, BucklingResult, Finding

_MOST_MODES = 50
_ELASTIC_USAGE = 1e-3
"""The load is scaled until it uses this little of any strength, so that nothing yields."""
_SHIFTS = (1000.0, 30.0, 1.0, 0.0)
"""Factors from which the search may start. Under tension it finds no high mode from nought."""
_SAFE_FACTOR = 15.0
"""EN 1993-1-1 5.2.1 lets a plastic analysis ignore stability above this factor."""


def buckling(
    joint: Joint,
    loads: Loads = None,
    *,
    modes: int = 3,
    jobs: int | None = 1,
    progress: Progress | None = None,
) -> BucklingResult:
    """The lowest `modes` factors on each load at which a plate buckles elastically."""
    cases = named_loads(joint, loads)
    if not isinstance(modes, int) or not 1 <= modes <= _MOST_MODES:
        raise InputError(f"modes is {modes!r}. Give a whole number from 1 to {_MOST_MODES}.")
    with one_thread():
        session, found = solve_each(
            joint, partial(_buckle, modes), cases, jobs, progress, SEARCHES_PER_PROCESS
        )
        head = session.head(*table_warnings(joint, loads), *all_warnings(found)) | table_doubts(
            loads
        )
    shells = session.model.steelwork.mesh
    return BucklingResult(**head, cases=tuple(case for case, _ in found), shells=shells)


def _buckle(count: int, session: Session, load: Load) -> tuple[BucklingCase, list[str]]:
    session = session.for_load(load)
    status: Finding = "found"
    factors, shapes, warnings = np.empty(0), [], []
    try:
        if session.to_model(load).any():
            factors, modes = _modes(session, session.to_model(load), count)
            shapes = [session.model.translations(mode) for mode in modes]
    except NoModesError:
        status = "undecided"
        warnings.append(f"{load.name}: no buckling mode was found. Try fewer modes.")
    if len(factors) and factors[0] < _SAFE_FACTOR:
        warnings.append(
            f"{load.name}: the lowest buckling factor is {factors[0]:.3g}. Below {_SAFE_FACTOR:g}, "
            "buckling may come before yield. `cbfem check` proves the slender plates."
        )
    shapes = [shape / np.linalg.norm(shape, axis=1).max() for shape in shapes]
    mesh = session.model.steelwork.mesh
    moving = [np.linalg.norm(shape, axis=1)[mesh.quads].sum(axis=1).argmax() for shape in shapes]
    parts = tuple(mesh.plate_names[mesh.plate_of_quad[quad]] for quad in moving)
    found = np.array(shapes).reshape(len(shapes), len(mesh.nodes), 3)
    case = BucklingCase(load.name, status, as_given(load), tuple(factors.tolist()), parts, found)
    return case, warnings


def _modes(session: Session, load: Floats, count: int) -> tuple[Floats, Floats]:
    model, structure = session.model, session.model.structure
    bonded = structure.elastic_factor.solve(model.load_vector(load))
    scale = _ELASTIC_USAGE / model.elastic_usage(bonded)
    step = solve_to_load(session, scale * load)
    if step.factor < 1:
        raise NoModesError
    forces = model.shells.membrane_forces(step.trial.state(model.shells))
    # A member beyond its stub buckles as part of the frame.
    forces[session.mesh.elements :] = 0.0
    factors, modes = session.buckling.modes(
        step.trial, forces, count, [each / scale for each in _SHIFTS]
    )
    return scale * factors, modes
