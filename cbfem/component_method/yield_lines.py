"""The yield-line patterns round each anchor, as effective lengths for one anchor, in mm."""

from dataclasses import dataclass, replace
from math import pi

import numpy as np
import shapely

from cbfem.codes.en1993_1_8.t_stub import alpha, weld_allowance
from cbfem.component_method.coverage import refusal
from cbfem.component_method.plan import TOLERANCE, Array, Plan

Y, Z = 0, 1
BETWEEN_FLANGES = "between the flanges"


@dataclass(frozen=True)
class YieldLines:
    """`m` runs from the anchor to the wall and `e` the other way, to the plate's edge.

    Patterns are keyed by their formulas. The circular ones are those with prying.
    """

    position: str
    m: float
    e: float
    circular: dict[str, float]
    non_circular: dict[str, float]


def yield_lines(plan: Plan) -> list[YieldLines]:
    """One for each anchor, in input order."""
    by_shape = {"I": _at_open_section, "RHS": _at_box, "CHS": _round_tube}
    patterns_of = by_shape[plan.column.section.shape]
    found = []
    for index, length_per_lever in enumerate(_straight_lines(plan)):
        lines = patterns_of(plan, index)
        if np.isfinite(length_per_lever):
            straight = {"straight line across the plate": float(length_per_lever) * lines.m}
            lines = replace(lines, non_circular=lines.non_circular | straight)
        found.append(lines)
    return found


def _outline(plan: Plan) -> Array:
    """Half the width and depth of the column, out to where the plate yields beside the welds."""
    section = plan.column.section
    beside = 0.0 if section.shape == "I" else weld_allowance(plan.web_throat)
    return np.array([section.b / 2 + beside, section.h / 2 + weld_allowance(plan.flange_throat)])


def _require_lever(m: float, index: int) -> float:
    if m <= 0:
        raise refusal(f"an anchor inside a hollow section or on a weld (anchor {index + 1})")
    return float(m)


def _at_open_section(plan: Plan, index: int) -> YieldLines:
    clear = np.abs(plan.anchors[index]) - _outline(plan)
    if clear[Z] <= 0:
        return _beside_web(plan, index)
    if clear[Y] <= 0:
        return _in_row(plan, index, Z, clear[Z], "outside the flange")
    # Just past the flange's tip the plate still bends about the flange.
    m = clear[Z] if clear[Y] <= clear[Z] else float(np.hypot(*clear))
    return _in_row(plan, index, Z, m, "outside the flange, beyond its width")


def _at_box(plan: Plan, index: int) -> YieldLines:
    clear = np.abs(plan.anchors[index]) - _outline(plan)
    outwards = int(clear.argmax())
    _require_lever(clear[outwards], index)
    if clear.min() <= 0:
        return _in_row(plan, index, outwards, clear[outwards], "at a side")
    m = float(np.hypot(*clear))
    row, other_row = (_in_row(plan, index, way, m, "at a corner") for way in (Z, Y))
    patterns = {
        name: min(length, other_row.non_circular.get(name, length))
        for name, length in (other_row.non_circular | row.non_circular).items()
    }
    circular = min(row.circular, other_row.circular, key=lambda lengths: min(lengths.values()))
    return YieldLines(
        row.position, m, min(row.e, other_row.e), circular, patterns | {"pi m": pi * m}
    )


def _in_row(plan: Plan, index: int, outwards: int, m: float, position: str) -> YieldLines:
    """Table 6.6 for a row outside a flange, with a group's length shared among its n anchors."""
    along = 1 - outwards
    reach = abs(plan.anchors[index, outwards])
    row = plan.anchors[plan.anchors[:, outwards] > _outline(plan)[outwards]]
    if len(row) == 0 or np.ptp(row[:, outwards]) > TOLERANCE:
        raise refusal("more than one row of anchors outside a face of the column")
    n, m = len(row), float(m)
    e_x = float(plan.half_size[outwards] - reach)
    e = float(plan.half_size[along] - abs(plan.anchors[index, along]))

    circular = {"2 pi m": 2 * pi * m, "pi m + 2 e": pi * m + 2 * e}
    non_circular = {
        "4 m + 1.25 e_x": 4 * m + 1.25 * e_x,
        "e + 2 m + 0.625 e_x": e + 2 * m + 0.625 * e_x,
        "b_p / n": 2 * float(plan.half_size[along]) / n,
    }
    if n > 1:
        # The closest pitch stands for all, which is on the safe side for an uneven row.
        w = (n - 1) * float(np.diff(np.sort(row[:, along])).min())
        circular["(2 pi m + 2 w) / n"] = (2 * pi * m + 2 * w) / n
        non_circular["(w + 4 m + 1.25 e_x) / n"] = (w + 4 * m + 1.25 * e_x) / n
    return YieldLines(position, m, e_x, circular, non_circular)


def _beside_web(plan: Plan, index: int) -> YieldLines:
    """Table 6.6 for one or two rows across the web. Flanges that reach past them stiffen them."""
    section = plan.column.section
    y, z = (float(distance) for distance in np.abs(plan.anchors[index]))
    within_depth = np.abs(plan.anchors[:, Z]) <= _outline(plan)[Z]
    side = plan.anchors[within_depth & (plan.anchors[:, Y] >= 0)]
    n = len(side)
    if n > 2 or np.ptp(side[:, Y]) > TOLERANCE:
        raise refusal("more than two rows of two anchors between the flanges")

    m = _require_lever(y - section.tw / 2 - weld_allowance(plan.web_throat), index)
    e, p = float(plan.half_size[Y]) - y, 2 * z
    circular = {"2 pi m": 2 * pi * m} | ({"pi m + p": pi * m + p} if n == 2 else {})
    free = 4 * m + 1.25 * e
    if y > section.b / 2:
        patterns = {"(p + 4 m + 1.25 e) / n": (p + free) / n, "4 m + 1.25 e": free}
        patterns["h_p / n"] = 2 * float(plan.half_size[Z]) / n
        return YieldLines("beside the web, beyond the flanges' width", m, e, circular, patterns)

    m_2 = section.h / 2 - section.tf - weld_allowance(plan.flange_throat) - z
    # The chart stops at alpha = 8, but a flange cannot make the plate weaker than it is without.
    stiffened = max(alpha(m, _require_lever(m_2, index), e) * m, free)
    if n == 1:
        patterns = {"2 alpha m - (4 m + 1.25 e)": 2 * stiffened - free}
    else:
        patterns = {"alpha m": stiffened}
        patterns["0.5 p + alpha m - (2 m + 0.625 e)"] = p / 2 + stiffened - free / 2
    return YieldLines(BETWEEN_FLANGES, m, e, circular, patterns)


def _round_tube(plan: Plan, index: int) -> YieldLines:
    """The ring unrolled into a row, with the pitch p taken midway between wall and anchors."""
    radii = np.linalg.norm(plan.anchors, axis=1)
    if np.ptp(radii) > TOLERANCE:
        raise refusal("anchors round a CHS that do not lie on one circle")
    m = _require_lever(radii[index] - _outline(plan).min(), index)
    e = float(plan.plate.exterior.distance(shapely.Point(plan.anchors[index])))

    angles = np.arctan2(plan.anchors[:, Z], plan.anchors[:, Y])
    to_others = np.delete(angles - angles[index], index) % (2 * pi)
    pitches = (radii[index] - m / 2) * np.array([to_others.min(), 2 * pi - to_others.max()])
    # On each side, the pattern either ends by itself or runs into the neighbour's.
    circular = {"min(2 p, 2 pi m)": float(np.minimum(pitches, pi * m).sum())}
    halves = np.minimum(pitches / 2, 2 * m + 0.625 * e)
    return YieldLines("on a ring", m, e, circular, {"min(p, 4 m + 1.25 e)": float(halves.sum())})


def _straight_lines(plan: Plan) -> Array:
    """l_eff / m of each anchor for the weakest straight yield line that touches the column.

    By virtual work it is the line's length over the sum of the levers of the anchors beyond it.
    It is infinite for an anchor that no such line cuts off.
    """
    angles = np.radians(np.arange(360.0))
    normals = np.column_stack([np.cos(angles), np.sin(angles)])
    if plan.column.section.shape == "CHS":
        touching = np.full(len(angles), _outline(plan).min())
    else:
        touching = np.abs(normals) @ _outline(plan)
    middles = normals * touching[:, None]
    half_lines = normals[:, ::-1] * (-1, 1) * plan.half_size.sum()
    lines = shapely.linestrings(np.stack([middles - half_lines, middles + half_lines], axis=1))
    lengths = shapely.length(shapely.intersection(lines, plan.plate))

    beyond = np.maximum(normals @ plan.anchors.T - touching[:, None], 0.0)
    cut_off = beyond > TOLERANCE
    ratios = lengths / np.maximum(beyond.sum(axis=1), TOLERANCE)
    return np.asarray(np.where(cut_off, ratios[:, None], np.inf).min(axis=0))
