"""The components put together for bending about one axis, by plastic equilibrium. N and mm."""

from dataclasses import dataclass

import numpy as np

from cbfem.component_method.column import column_limit
from cbfem.component_method.compression import CONCRETE, FLANGE, Strips, bearing_strips
from cbfem.component_method.plan import TOLERANCE, Array, Axis, Plan, levers
from cbfem.component_method.plastic import Limit, plastic_limit
from cbfem.component_method.tension import MODE_2, MODE_3, TStub, t_stubs
from cbfem.component_method.welds import WeldGroup, weld_group
from cbfem.design.eurocode.bearing_zone import BearingZone, bearing_zone

SHEAR_AND_TENSION = "anchors, shear and tension"

_UNLIMITED = 1e30


@dataclass(frozen=True)
class Assembly:
    """`axis` is the column's own. The moment lifts the side with positive levers.

    `share` is the part of the anchors' tension resistance that shear leaves them.
    """

    plan: Plan
    axis: Axis
    zone: BearingZone
    stubs: list[TStub]
    strips: Strips
    welds: WeldGroup
    column: Limit
    squash: Limit

    @property
    def anchor_levers(self) -> Array:
        return levers(self.plan.anchors, self.axis)

    def limits(self, share: float, shear: Array) -> list[Limit]:
        """Every N-M curve that a load must lie within; `shear` is in the column's axes."""
        welds = self.welds.limit(self.axis, shear)
        return [self.bearing_limit(share), self.squash, self.column, *([welds] if welds else [])]

    def leading_anchor(self, share: float) -> int:
        """The index of the weakest anchor in the outermost row."""
        outermost = np.flatnonzero(self.anchor_levers > self.anchor_levers.max() - TOLERANCE)
        return int(min(outermost, key=lambda index: round(self.stubs[index].weakest(share)[1], 3)))

    def bearing_limit(self, share: float) -> Limit:
        """Anchors beyond the neutral axis at their T-stubs' resistance, f_jd on its near side."""
        mode = self.stubs[self.leading_anchor(share)].weakest(share)[0]
        if share < 1 and mode in (MODE_2, MODE_3):
            mode = SHEAR_AND_TENSION
        strips, anchors = self.strips, self.anchor_levers
        fibres = np.concatenate([anchors, strips.levers])
        # Until the neutral axis reaches the centre, more compression would raise the moment.
        flange_yields = fibres >= strips.levers[strips.capped].min(initial=np.inf)
        labels = np.where(flange_yields, FLANGE, np.where(fibres < -1e-6, mode, CONCRETE))
        return plastic_limit(
            fibres,
            np.concatenate([self._anchor_resistances(share), np.zeros_like(strips.forces)]),
            np.concatenate([np.zeros_like(anchors), strips.forces]),
            labels.tolist(),
        )

    def forces_at(self, N: float, share: float) -> dict[str, float | str]:
        """The resultants of tension and compression, and their levers, at the moment resistance."""
        anchors, resistances = self.anchor_levers, self._anchor_resistances(share)
        fibres = np.concatenate([anchors, self.strips.levers])
        ranges = np.concatenate([resistances, self.strips.forces])
        order = np.argsort(fibres, kind="stable")
        swept = np.empty_like(ranges)
        swept[order] = np.diff(
            np.clip(np.cumsum(ranges[order]), 0, max(resistances.sum() - N, 0.0)), prepend=0.0
        )
        tension, compression = resistances - swept[: len(anchors)], swept[len(anchors) :]
        values: dict[str, float | str] = {
            "F_T": round(float(tension.sum()), 3) / 1e3,
            "F_C": float(compression.sum()) / 1e3,
            "A_eff": float(compression.sum()) / self.zone.fjd,
        }
        if tension.sum() > 1:
            values["r_T"] = float(tension @ anchors / tension.sum())
        if compression.sum() > 1:
            values["r_C"] = -float(compression @ self.strips.levers / compression.sum())
        return values

    def _anchor_resistances(self, share: float) -> Array:
        return np.array([stub.weakest(share)[1] for stub in self.stubs])


def assemble(plan: Plan, axis: Axis, prying: bool | None) -> Assembly:
    zone = bearing_zone(plan.foundation)
    strips = {"y": bearing_strips(plan, zone, "y"), "z": bearing_strips(plan, zone, "z")}
    # Pure compression has no axis, so the flanges of either one may limit it.
    weaker = min(strips.values(), key=lambda option: option.forces.sum())
    squash = Limit(
        np.array([_UNLIMITED, -weaker.forces.sum()]),
        np.full(2, _UNLIMITED),
        [FLANGE if weaker.capped.any() else CONCRETE],
    )
    return Assembly(
        plan,
        axis,
        zone,
        t_stubs(plan, prying),
        strips[axis],
        weld_group(plan),
        column_limit(plan, axis),
        squash,
    )
