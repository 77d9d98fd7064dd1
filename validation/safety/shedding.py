"""Why a weaker joint passes a load that the stronger one fails.

A softer part can really take load off a brittle one. That counts only where the forces show it,
for every check that failed. A rule that merely asks less of the weaker joint is a fault.
"""

import math

from cbfem.analysis.session import Session
from cbfem.results import CaseResult, Check
from validation.safety.findings import Kind
from validation.safety.weaker import Change

_FORCE_UNITS = ("kN", "kNm", "MPa")
_DUCTILE = ("anchor.steel_", "anchor.bending")
_WITH_LEVER_ARM = ("anchor.steel_shear", "anchor.steel_interaction", "anchor.edge")
_THROUGH_HOLES = ("plate.net_section", "plate.block_tearing")
_YIELD_KEYS = (".grade", ".cut_thread")


def explain(
    change: Change, failing: CaseResult, passing: CaseResult, weaker: Session
) -> tuple[Kind, str]:
    """The kind of finding, and its cause in words."""
    if len(passing.plates) > len(failing.plates):
        return "meets a rule", "the smaller part leaves room for more plates, as between chairs"
    failed = dict.fromkeys(check.id for check in failing.checks if check.utilisation > 1)
    causes = [_cause(check_id, change, failing, passing, weaker) for check_id in failed]
    kinds = {kind for kind, _ in causes}
    ranked: tuple[Kind, ...] = ("weaker passes", "not knowable", "meets a rule", "load shedding")
    return next(kind for kind in ranked if kind in kinds), "; ".join(text for _, text in causes)


def _cause(
    check_id: str, change: Change, failing: CaseResult, passing: CaseResult, weaker: Session
) -> tuple[Kind, str]:
    before, after = _highest(failing, check_id), _highest(passing, check_id)
    assert before is not None
    if after is None:
        return _why_gone(before, change, failing, passing, weaker)

    text = f"{check_id} falls from {before.utilisation:.3f} to {after.utilisation:.3f}"
    if gain := _real_gain(before, after, change, passing):
        return "meets a rule", f"{text}, as {gain}"
    # Leaving out data moves no force, but a column that does not bear is another joint.
    moves_forces = change.value is not None or change.key == "column.contact"
    relief = _relief(before, after, failing, passing) if moves_forces else None
    if relief is None:
        return "weaker passes", f"{text}, and the forces do not show why"
    if _only_lowers_the_anchors_yield(change, before) and not _would_yield(failing, weaker):
        return "weaker passes", f"{text}, as {relief}, though no real anchor yields"
    return "load shedding", f"{text}, as {relief}"


def _real_gain(before: Check, after: Check, change: Change, passing: CaseResult) -> str | None:
    """Where the code itself gives the lesser part more."""
    factors = [float(check.values.get("k_1", 0)) for check in (before, after)]
    if "bearing" in before.id and factors[1] > factors[0]:
        return "the smaller hole lies more diameters from the edge"
    if before.id in _THROUGH_HOLES and change.key.endswith(".size"):
        return "smaller holes leave more steel"
    if before.values.get("class") in ("3", "4") and change.key.endswith(".steel"):
        same = (check for check in passing.checks if check.id == before.id)
        places = {(check.part, check.values.get("class")) for check in same}
        if (before.part, before.values["class"]) not in places:
            return "the section has a lower class in the weaker steel"
    return None


def _why_gone(
    before: Check, change: Change, failing: CaseResult, passing: CaseResult, weaker: Session
) -> tuple[Kind, str]:
    text = f"{before.id} was {before.utilisation:.3f} and is no longer checked"
    is_detailing = before.id.startswith("detailing.")
    if change.value is None:
        # No default can stand for an approval's condition, or for a defect that nobody reports.
        is_stated = is_detailing or before.id == "anchor.splitting"
        return "not knowable" if is_stated else "weaker passes", text
    if not is_detailing:
        return "weaker passes", text
    # A broken condition gives a warning that starts with its part, whether it is loaded or not.
    warnings = (warning.casefold() for warning in weaker.checker.warnings())
    if not any(warning.startswith(f"{before.part.casefold()}:") for warning in warnings):
        return "meets a rule", f"{text}, as the smaller or weaker part meets the condition"
    for number, pair in enumerate(zip(failing.anchors, passing.anchors, strict=True), start=1):
        then, now = (math.hypot(anchor.tension, anchor.shear_y, anchor.shear_z) for anchor in pair)
        if now < then:
            return "load shedding", (
                f"{text}, as the force in anchor {number} falls from {then:.3g} to {now:.3g} kN, "
                "near that from which it counts as loaded"
            )
    return "weaker passes", text


def _highest(case: CaseResult, check_id: str) -> Check | None:
    same = (check for check in case.checks if check.id == check_id)
    return max(same, key=lambda check: check.utilisation, default=None)


def _relief(before: Check, after: Check, failing: CaseResult, passing: CaseResult) -> str | None:
    """A force that has fallen by enough to account for the pass."""
    if before.id in _WITH_LEVER_ARM:
        then, now = _lever_arm(failing), _lever_arm(passing)
        if 0 < now < then:
            return f"the lever arm of the anchors' shear falls from {then:.4g} to {now:.4g} mm"
    if before.unit in _FORCE_UNITS and after.part == before.part:
        is_enough = after.demand <= before.resistance < before.demand
        if is_enough:
            return f"its demand falls from {before.demand:.4g} to {after.demand:.4g} {before.unit}"
    if not failing.anchors or not before.id.startswith(("anchor.", "plate.punching")):
        return None
    # Eccentricities and interactions go with the forces, at most with their square.
    enough = 1 / math.sqrt(before.utilisation)
    forces, lower = _anchor_forces(failing), _anchor_forces(passing)
    for name, force in forces.items():
        if lower[name] < enough * force and force > max(forces.values()) / 10:
            return f"the anchors' {name} falls from {force:.4g} to {lower[name]:.4g} kN"
    return None


def _lever_arm(case: CaseResult) -> float:
    """It reaches to the plate's middle, so a thinner plate bends its anchors less."""
    shear = _highest(case, "anchor.steel_shear")
    return float(shear.values.get("l_a", 0.0)) if shear else 0.0


def _anchor_forces(case: CaseResult) -> dict[str, float]:
    tensions = [max(anchor.tension, 0.0) for anchor in case.anchors]
    shears = [math.hypot(anchor.shear_y, anchor.shear_z) for anchor in case.anchors]
    return {
        "largest tension": max(tensions),
        "total tension": sum(tensions),
        "largest shear": max(shears),
    }


def _only_lowers_the_anchors_yield(change: Change, check: Check) -> bool:
    """Such a change leaves the stiffness, so an elastic anchor keeps its load on a brittle mode."""
    is_brittle = check.id.startswith("anchor.") and not check.id.startswith(_DUCTILE)
    return is_brittle and change.key.startswith("anchors") and change.key.endswith(_YIELD_KEYS)


def _would_yield(failing: CaseResult, weaker: Session) -> bool:
    """Whether a force of the stronger joint reaches A_s f_yk of the weaker one's anchor."""
    foundation = weaker.assembly.foundation
    pairs = zip(failing.anchors, foundation.anchors if foundation else (), strict=True)
    return any(1e3 * force.tension >= anchor.stress_area * anchor.fy for force, anchor in pairs)
