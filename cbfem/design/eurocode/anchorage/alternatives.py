"""Other permitted rules and details, tried on a fastening that fails, to name their keys."""

from collections.abc import Iterator
from dataclasses import replace
from itertools import combinations
from typing import Any

from cbfem.codes.en1992_4 import steel
from cbfem.design.anchorage.anchors import bears_on_washer
from cbfem.design.eurocode.anchorage.concrete_modes import TENSION_MODES
from cbfem.design.eurocode.anchorage.fastening import Fastening
from cbfem.design.eurocode.anchorage.strengths import is_loose
from cbfem.design.eurocode.laws import foundation_laws
from cbfem.design.memo import Memo
from cbfem.design.records import NEGLIGIBLE_FORCE, Findings
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Forces
from cbfem.model.shear_sharing import ShearSharing

Setting = tuple[str, str | float | bool]

_MOST_KEYS = 2
# Past this utilisation the anchors' steel has shed much load, or the solve has stopped short of it.
_FAR_PAST_YIELD = 1.2
_TENSION = "anchor.steel_tension"


class Alternatives:
    """None of the settings moves a part, so the forces of the solved joint serve for each."""

    def __init__(self, foundation: Foundation) -> None:
        self._foundation = foundation
        self._variants = Memo(self._variant)

    def advice(self, failed: Findings, forces: Forces, on_concrete: Forces | None) -> list[str]:
        """A warning that names the fewest keys with which the fastening passes, if any do."""
        settings = list(self._worth_trying(failed, forces))
        for count in range(1, _MOST_KEYS + 1):
            cures = [
                " and ".join(map(_as_typed, chosen))
                for chosen in combinations(settings, count)
                if len(dict(chosen)) == count and self._passes(chosen, forces, on_concrete)
            ]
            if cures:
                return [f"The anchors and the shear transfer pass with {', or with '.join(cures)}."]
        return []

    def _worth_trying(self, failed: Findings, forces: Forces) -> Iterator[Setting]:
        tension = failed.worst([_TENSION])
        if tension is not None and tension.utilisation > 1:
            if tension.utilisation > _FAR_PAST_YIELD:
                return
            yield "factors.anchor_tension_rule", _other_standard(tension.clause)
        pulled_out = failed.worst(TENSION_MODES)
        holds_tension = pulled_out is None or pulled_out.utilisation <= 1
        if holds_tension and abs(forces.load[1:4]).max() > NEGLIGIBLE_FORCE:
            yield from self._for_shear()

    def _for_shear(self) -> Iterator[Setting]:
        foundation = self._foundation
        yield "factors.anchor_shear_rule", _other_standard(foundation.factors.anchor_shear_rule)
        if foundation.shear.transfer != "lug" and not foundation.stand_off:
            for transfer in ("friction-or-anchors", "friction+anchors"):
                if foundation.shear.transfer not in (transfer, "friction+anchors"):
                    yield "shear.transfer", transfer
        if any(is_loose(anchor) or bears_on_washer(anchor) for anchor in foundation.anchors):
            yield "anchors.filled", True
        if foundation.grout and foundation.grout.thickness and foundation.grout.strength is None:
            yield "grout.strength", steel.weakest_grout(foundation.fck)

    def _passes(
        self, settings: tuple[Setting, ...], forces: Forces, on_concrete: Forces | None
    ) -> bool:
        fastening, sharing = self._variants[settings]
        on_concrete = on_concrete and _shared_anew(on_concrete, sharing)
        return fastening.check(_shared_anew(forces, sharing), on_concrete).passes

    def _variant(self, settings: tuple[Setting, ...]) -> tuple[Fastening, ShearSharing | None]:
        foundation = self._foundation
        for dotted, value in settings:
            foundation = _changed(foundation, *dotted.split("."), value=value)
        if foundation.shear.lug:
            return Fastening(foundation), None
        return Fastening(foundation), ShearSharing(foundation, foundation_laws(foundation))


def _changed(foundation: Foundation, table: str, name: str, *, value: object) -> Foundation:
    change: dict[str, Any] = {name: value}
    if table != "anchors":
        changed = {table: getattr(foundation, table).model_copy(update=change)}
        return replace(foundation, **changed)
    anchors = (replace(a, group=a.group.model_copy(update=change)) for a in foundation.anchors)
    return replace(foundation, anchors=tuple(anchors))


def _other_standard(clause: str) -> str:
    return "EN 1993-1-8" if clause.startswith("EN 1992-4") else "EN 1992-4"


def _shared_anew(forces: Forces, sharing: ShearSharing | None) -> Forces:
    if sharing is None:
        return forces
    split = sharing.split(forces.load, forces.contact)
    anchors = replace(
        forces.anchors, shear=split.anchors, shear_without_friction=split.anchors_without_friction
    )
    return replace(forces, anchors=anchors, shear=split.others)


def _as_typed(setting: Setting) -> str:
    key, value = setting
    if isinstance(value, bool):
        return f"{key} = {str(value).lower()}"
    return f'{key} = "{value}"' if isinstance(value, str) else f"{key} = {value:g}"
