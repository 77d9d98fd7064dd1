"""The points as Markdown, and as rows of a CSV file."""

from collections.abc import Sequence
from statistics import mean

from benchmarks.evidence import table
from cbfem.component_method.compression import CONCRETE
from cbfem.component_method.tension import MODE_3
from cbfem.results import MethodResult
from validation.component_method.bases import SHS
from validation.component_method.rules import (
    CONCRETE_ABOVE,
    TOLERANCE,
    cause,
    meets_rule,
    plate_governs,
)
from validation.component_method.solving import Point

_CHECKS = {
    "concrete.bearing": "concrete",
    "concrete.stress_block": "stress block",
    "column.section": "column",
    "concrete.prying": "concrete, prying",
    "anchor.steel_tension": "anchors",
}


def summary(points: Sequence[Point]) -> str:
    band = f"within {100 * TOLERANCE:g} %"
    concrete = [point for point in points if point.method.governing == CONCRETE]
    anchors = [point for point in points if point.method.governing == MODE_3]
    plate = [point for point in points if plate_governs(point)]
    column = [point for point in points if point.method.governing.startswith("column")]
    groups = (
        ("Concrete", f"−{100 * TOLERANCE:g} % to +{100 * CONCRETE_ABOVE:g} %", concrete),
        ("Anchor steel", band, anchors),
        ("The column", band, column),
        ("The plate", "no lower than mode 1-2", plate),
    )
    rows = [
        [name, rule, *_spread([p.ratio for p in group]), str(sum(not meets_rule(p) for p in group))]
        for name, rule, group in groups
        if group
    ]
    if plate:
        ratios = [point.factor / point.with_prying.load_factor for point in plate]
        rows.append(["The plate", "beside the prying modes", *_spread(ratios), "–"])
    header = ["Governs in the component method", "Rule", "Points", "Least", "Mean", "Most"]
    return table([*header, "Outside"], rows)


def outside(points: Sequence[Point]) -> str:
    lines = []
    for point in points:
        if not meets_rule(point):
            reason = cause(point) or "NO CAUSE FOUND."
            if not point.found:
                reason = "UNDECIDED: the solve stalled before any check reached 1."
            lines.append(f"- **{point.name}, {point.load.name}: {point.ratio:.3f}.** {reason}")
    return "\n".join(lines) or "No point lies outside the rules."


def stiffness_summary(points: Sequence[Point]) -> str:
    groups: dict[str, list[float]] = {}
    for point in points:
        if point.stiffness_ratio is not None:
            name = point.name if point.base.family == SHS else f"HEB, {point.load.name}"
            groups.setdefault(name, []).append(point.stiffness_ratio)
    rows = [[name, *_spread(ratios)] for name, ratios in groups.items()]
    return table(["S_j,ini over the component method's", "Points", "Least", "Mean", "Most"], rows)


def listing(points: Sequence[Point]) -> str:
    header = ["Base", "Load", "CBFEM", "Governs", "CM", "Governs", "Ratio", "CM, prying"]
    return table([*header, "S_j,ini", "CM", "Ratio"], map(_line, points))


def csv_row(point: Point) -> dict[str, object]:
    state = point.state
    assert state.concrete is not None
    return {
        "base": point.name,
        "load": point.load.name,
        "status": "found" if point.found else "undecided",
        "N": point.resistance.N,
        "My": point.resistance.My,
        "Mz": point.resistance.Mz,
        "governing": point.governing,
        "component_method_governing": point.method.governing,
        "ratio": point.ratio,
        "prying_governing": point.with_prying.governing,
        "ratio_to_prying": point.factor / point.with_prying.load_factor,
        "meets_rule": meets_rule(point),
        "initial_stiffness": point.stiffness,
        "component_method_initial_stiffness": point.by_default.initial_stiffness,
        "anchor_tension": max(anchor.tension for anchor in state.anchors),
        "prying_force": state.concrete.prying_force,
        "effective_area": state.concrete.effective_area,
        "component_method_effective_area": point.method.values["A_eff"],
        "plastic_strain": state.plates[0].plastic_strain,
    }


def _spread(ratios: Sequence[float]) -> list[str]:
    return [str(len(ratios)), *(f"{pick(ratios):.2f}" for pick in (min, mean, max))]


def _line(point: Point) -> list[str]:
    def size(factor: float) -> str:
        moment = point.load.My + point.load.Mz
        return f"{factor * moment:.1f} kNm" if moment else f"{factor * abs(point.load.N):.0f} kN"

    ratio = f"{point.ratio:.2f}"
    pries = "†" if point.by_default.values["prying"] == "yes" else ""
    differs = abs(point.with_prying.load_factor / point.method.load_factor - 1) > 1e-6
    stiffnesses = (point.stiffness, point.by_default.initial_stiffness)
    return [
        point.name,
        point.load.name,
        size(point.factor),
        _governing(point),
        size(point.method.load_factor),
        _component(point.method),
        ratio if meets_rule(point) else f"**{ratio}**",
        f"{size(point.with_prying.load_factor)}{pries}" if differs else "the same",
        *("–" if value is None else f"{value:.1f}" for value in stiffnesses),
        "–" if point.stiffness_ratio is None else f"{point.stiffness_ratio:.2f}",
    ]


def _component(method: MethodResult) -> str:
    return method.governing.partition(",")[0].removesuffix(" section")


def _governing(point: Point) -> str:
    if not point.found:
        return "UNDECIDED"
    if point.governing == "plate.strain":
        most_strained = max(point.state.plates, key=lambda plate: plate.plastic_strain)
        return "plate" if most_strained is point.state.plates[0] else "column"
    return _CHECKS.get(point.governing, point.governing)
