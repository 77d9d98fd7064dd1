"""The two rules by which a point is judged, and the causes of a point outside them.

A cause is named only if the solved state shows it, and if it accounts for most of the difference
between the two methods' moments at the same axial force.
"""

from cbfem import Load
from cbfem.analysis.search import PRECISION
from cbfem.component_method import assess
from cbfem.component_method.compression import CONCRETE
from cbfem.component_method.tension import MODE_1_2
from cbfem.results import MethodResult
from validation.component_method.solving import Point

TOLERANCE = 0.10
CONCRETE_ABOVE = 0.07
_ACCOUNTED_FOR = 0.75


def plate_governs(point: Point) -> bool:
    return point.method.governing == MODE_1_2


def meets_rule(point: Point) -> bool:
    if not point.found:
        return False
    if plate_governs(point):
        return point.ratio >= 1 - PRECISION
    above = CONCRETE_ABOVE if point.method.governing == CONCRETE else TOLERANCE
    return -TOLERANCE <= point.ratio - 1 <= above


def cause(point: Point) -> str | None:
    if not (point.found and point.moment):
        return None
    reached = point.resistance
    load = Load(N=reached.N, My=reached.My, Mz=reached.Mz)
    method = assess(point.base.joint, load, hold="N", prying=False)
    if method.load_factor == 0:
        return None
    excess = point.moment * (1 - method.load_factor)
    if excess > 0:
        return _longer_lever(point, method, excess)
    return _idle_anchors(point, method, -excess) or _smaller_block(point, method)


def _longer_lever(point: Point, method: MethodResult, excess: float) -> str | None:
    ours, lever = point.reactions, _value(method, "r_C")
    gain = ours.bearing * (ours.bearing_lever - lever) / 1e3
    if gain < _ACCOUNTED_FOR * excess or ours.beyond_code_area <= 0:
        return None
    return (
        f"The plate bears beyond c. Of {ours.bearing:.0f} kN of bearing, "
        f"{ours.beyond_code_area:.0f} kN lie outside A_code, so its lever is "
        f"{ours.bearing_lever:.0f} mm, not {lever:.0f}. That is worth {gain:.1f} kNm, and the "
        f"methods differ by {excess:.1f} kNm at this N. {_state(point, method)}"
    )


def _idle_anchors(point: Point, method: MethodResult, shortfall: float) -> str | None:
    ours, pull = point.reactions, _value(method, "F_T")
    loss = pull * _value(method, "r_T") / 1e3 - ours.pull_moment
    if not point.governing.startswith("concrete.") or loss < _ACCOUNTED_FOR * shortfall:
        return None
    return (
        "The concrete reaches f_jd before the T-stub has lifted enough to develop its "
        f"resistance. Less prying, it pulls {ours.net_pull:.0f} kN, not {pull:.0f}. Anchors and "
        f"prying give {loss:.1f} kNm less, and the methods differ by {shortfall:.1f} kNm at this "
        f"N. {_state(point, method)}"
    )


def _smaller_block(point: Point, method: MethodResult) -> str | None:
    uses = {check.id: check for check in point.state.checks}
    if point.governing != "concrete.stress_block":
        return None
    mean = uses["concrete.bearing"].utilisation
    if 1 - mean < _ACCOUNTED_FOR * (1 - point.ratio):
        return None
    area = float(uses[point.governing].values["A_block"])
    return (
        "The elastic bed puts the resultant nearer to the edge of A_code than a plastic one would, "
        f"which leaves a stress block of {area / 100:.0f} cm². The mean stress is only {mean:.2f} "
        f"f_jd. {_state(point, method)}"
    )


def _state(point: Point, method: MethodResult) -> str:
    state = point.state
    assert state.concrete is not None
    return (
        f"A_eff is {state.concrete.effective_area / 100:.0f} cm² against "
        f"{_value(method, 'A_eff') / 100:.0f}, the peak pressure "
        f"{point.reactions.peak_pressure:.2f} f_jd, and the base plate's plastic strain "
        f"{state.plates[0].plastic_strain:.1f} %."
    )


def _value(method: MethodResult, symbol: str) -> float:
    """A lever is absent where its force is nil."""
    return float(method.values.get(symbol, 0.0))
