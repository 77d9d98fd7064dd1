"""Closed diagrams of the resistance to two load components at once.

Each point is the resistance along a ray from the origin. The four rays along the axes come first,
and the others are aimed by them, so that the points spread evenly whatever the diagram's shape.
Further rays then go between those where the diagram bends.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from cbfem.analysis.cases import Progress, one_thread, solve_each
from cbfem.analysis.loads import (
    History,
    Loads,
    named_loads,
    table_doubts,
    table_warnings,
    to_model,
)
from cbfem.analysis.resistance import SEARCHES_PER_PROCESS, limit_warnings
from cbfem.analysis.search import find_limit
from cbfem.analysis.session import Session
from cbfem.arrays import Floats
from cbfem.component_method import NotCovered, diagram
from cbfem.errors import InputError
from cbfem.joints import Joint, Load
from cbfem.keys.conventions import reading_as
from cbfem.results import DiagramLoad, DiagramPoint, InteractionResult, Unchecked

_PLANES = {"N-My": (0, 4), "N-Mz": (0, 5), "My-Mz": (4, 5)}
_UNIT_LOADS = np.diag(to_model(Load(N=1, Vy=1, Vz=1, Mx=1, My=1, Mz=1)))
_FEWEST_POINTS, _MOST_POINTS = 8, 360
_FIRST_POINTS, _REFINEMENTS = 16, 3
_LARGEST_BEND = 0.02
"""How far a point may stand off the chord of its neighbours, over the diagram's width or height.

On a smooth curve the sides then miss it by a quarter of that.
"""


@dataclass(frozen=True)
class _Ray:
    point: DiagramPoint
    factor: float
    unchecked: tuple[Unchecked, ...]
    warnings: list[str]


def interaction(
    joint: Joint,
    loads: Loads = None,
    *,
    plane: str = "N-My",
    axial_force: float | str | None = None,
    points: int | None = None,
    component_method: bool = False,
    jobs: int | None = None,
    progress: Progress | None = None,
) -> InteractionResult:
    """The diagram in `plane`: "N-My", "N-Mz" or "My-Mz", without shear.

    "My-Mz" is drawn at `axial_force`, in kN or with a unit as in "90 kip"; by default the first
    load's. `points` is rounded up to a multiple of 4; without it, the diagram takes more points
    where it bends. With `component_method`, that method's diagram is given too.
    """
    drawn = named_loads(joint, loads) if loads is not None or joint.loads else []
    plane = _checked_plane(plane)
    with reading_as(joint.units):
        axial_force = _checked_axial_force(plane, axial_force, drawn)
    count = _FIRST_POINTS if points is None else points
    if not isinstance(count, int) or not _FEWEST_POINTS <= count <= _MOST_POINTS:
        raise InputError(f"points is {points!r}. Give {_FEWEST_POINTS} to {_MOST_POINTS}.")
    warnings = list(table_warnings(joint, loads))
    by_hand: tuple[DiagramPoint, ...] = ()
    if component_method:
        try:
            by_hand = diagram(joint, plane)
            warnings.append("The component method's diagram omits the anchors' concrete modes.")
        except NotCovered as error:
            warnings.append(str(error))

    held = (axial_force or 0.0) * _UNIT_LOADS[0]
    with one_thread():
        session, rays = _trace(joint, plane, held, 4 * math.ceil(count / 4), jobs, progress)
        for _ in range(_REFINEMENTS if points is None else 0):
            rays = _refined(session, plane, held, rays, jobs, progress)
        marks = tuple(_mark(load, plane, axial_force) for load in drawn)
        if not all(mark.in_plane for mark in marks):
            warnings.append(
                "Some loads have components that this diagram lacks, so lying inside it does not "
                "prove them. Run `cbfem check`."
            )
        head = session.head(*warnings, *(warning for ray in rays for warning in ray.warnings))
    return InteractionResult(
        **head,
        **table_doubts(loads),
        plane=plane,
        axial_force=axial_force,
        points=tuple(ray.point for ray in (*rays, rays[0])),
        component_method=by_hand,
        loads=marks,
        unchecked=_unchecked(rays),
    )


def _unchecked(rays: Sequence[_Ray]) -> tuple[Unchecked, ...]:
    """Each mode once; as one that blocks a pass, if it does so at any point."""
    modes = (mode for ray in rays for mode in ray.unchecked)
    blocking_last = sorted(modes, key=lambda mode: mode.blocks_pass)
    return tuple({mode.id: mode for mode in blocking_last}.values())


def _checked_plane(plane: str) -> str:
    for known in _PLANES:
        if str(plane).casefold() == known.casefold():
            return known
    raise InputError(f"plane is {plane!r}. Give one of {', '.join(_PLANES)}.")


def _checked_axial_force(
    plane: str, given: float | str | None, loads: Sequence[Load]
) -> float | None:
    if plane != "My-Mz":
        if given is not None:
            raise InputError(f"An axial force is given, but it varies in the plane {plane}.")
        return None
    if given is not None:
        return _in_kilonewtons(given)
    return loads[0].N if loads else 0.0


def _in_kilonewtons(given: Any) -> float:
    try:
        return Load(N=given).N
    except InputError as error:
        raise InputError(f"The axial force is {given!r}: {error}") from None


def _trace(
    joint: Joint, plane: str, held: Floats, count: int, jobs: int | None, progress: Progress | None
) -> tuple[Session, list[_Ray]]:
    """The rays in turn, anticlockwise from the first axis."""

    def after(earlier: int) -> Progress | None:
        return progress and (lambda done, _: progress(earlier + done, count))

    units = _UNIT_LOADS[list(_PLANES[plane])]
    axes = [History(held, aim @ units) for aim in np.array([[1, 0], [0, 1], [-1, 0], [0, -1]])]
    session, on_axes = solve_each(joint, _shoot, axes, 1, after(0), SEARCHES_PER_PROCESS)
    reaches = [max(ray.factor, 1e-3) for ray in on_axes]
    aims = _round_aims(reaches, count) if plane == "My-Mz" else _parabolic_aims(reaches, count)
    between = [History(held, aim @ units) for quarter in aims for aim in quarter]
    others = iter(solve_each(session, _shoot, between, jobs, after(4), SEARCHES_PER_PROCESS)[1])
    rays = []
    for on_axis, quarter in zip(on_axes, aims, strict=True):
        rays += [on_axis, *(next(others) for _ in quarter)]
    return session, rays


def _refined(
    session: Session,
    plane: str,
    held: Floats,
    rays: list[_Ray],
    jobs: int | None,
    progress: Progress | None,
) -> list[_Ray]:
    """With a ray through the middle of each side that is long, and next to a bend."""
    places = np.array([[getattr(ray.point, axis) for axis in plane.split("-")] for ray in rays])
    scaled = places / np.maximum(np.ptp(places, axis=0), 1e-9)
    back, ahead = np.roll(scaled, 1, axis=0) - scaled, np.roll(scaled, -1, axis=0) - scaled
    twice_areas = np.abs(back[:, 0] * ahead[:, 1] - back[:, 1] * ahead[:, 0])
    bends = twice_areas > _LARGEST_BEND * np.linalg.norm(ahead - back, axis=1)
    is_long = np.linalg.norm(ahead, axis=1) > 2 * _LARGEST_BEND
    sides = np.flatnonzero((bends | np.roll(bends, -1)) & is_long).tolist()

    middles = (places + np.roll(places, -1, axis=0)) / 2
    aims = [History(held, aim @ _UNIT_LOADS[list(_PLANES[plane])]) for aim in middles[sides]]
    report = progress and (lambda done, total: progress(len(rays) + done, len(rays) + total))
    added = solve_each(session, _shoot, aims, jobs, report, SEARCHES_PER_PROCESS)[1] if aims else []
    refined = list(rays)
    for side, ray in reversed(list(zip(sides, added, strict=True))):
        refined.insert(side + 1, ray)
    return refined


def _round_aims(reaches: list[float], count: int) -> list[Floats]:
    """For each quadrant, points of the ellipse through its two axes' resistances."""
    right, up, left, down = reaches
    angles = np.linspace(0, np.pi / 2, count // 4 + 1)[1:-1]
    arc = np.column_stack([np.cos(angles), np.sin(angles)])
    back = arc[::-1]
    return [arc * [right, up], back * [-left, up], arc * [-left, -down], back * [right, -down]]


def _parabolic_aims(reaches: list[float], count: int) -> list[Floats]:
    """For each quadrant, points at even steps of N on the parabola through the resistances."""
    tension, up, compression, down = reaches
    inner = count // 2 - 2
    pulled = int(np.clip(round(inner * tension / (tension + compression)), inner // 4, inner // 2))
    halves = []
    for forces in (
        np.linspace(tension, 0, pulled + 2),
        np.linspace(0, -compression, inner - pulled + 2),
    ):
        forces = forces[1:-1]
        moments = (1 - forces / tension) * (1 + forces / compression)
        halves.append(np.column_stack([forces, moments]))
    pulling, pressing = halves
    return [
        pulling * [1, up],
        pressing * [1, up],
        pressing[::-1] * [1, -down],
        pulling[::-1] * [1, -down],
    ]


def _shoot(session: Session, history: History) -> _Ray:
    others = (0, 6 * len(session.members) - 6)
    history = History(np.pad(history.held, others), np.pad(history.varied, others))
    limit = find_limit(session, history)
    load = session.to_user(history.at(limit.factor))
    point = DiagramPoint(load.N, load.My, load.Mz, limit.governing, limit.status)
    warnings = limit_warnings("A point of the diagram", history, limit)
    return _Ray(point, limit.factor, limit.state.outcome.unchecked, warnings)


def _mark(load: Load, plane: str, axial_force: float | None) -> DiagramLoad:
    whole = to_model(load, ["", *load.members])
    off_plane = whole[:6] - (axial_force or 0.0) * _UNIT_LOADS[0]
    off_plane[list(_PLANES[plane])] = 0.0
    return DiagramLoad(
        load.name, load.N, load.My, load.Mz, not (off_plane.any() or whole[6:].any())
    )
