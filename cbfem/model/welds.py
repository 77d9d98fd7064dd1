"""Fillets as lines of elastic-plastic springs, butt welds as ties, and edges that bear.

A fillet spring's three forces are sigma_perp, tau_perp and tau_parallel times its throat area, each
weighted as its law says. The law's criterion is then a sphere with two caps.

A stiff wall could lean on its fillet sideways, in just the way that lets it carry 15 % more pull
than a code's calculation gives. A pair of fillets is therefore free to part, and the second cap
keeps a single one to the code's pull.
"""

from collections.abc import Sequence

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.laws import Bilinear, CappedSphere, Elastic
from cbfem.fem.springs import Springs, SpringState
from cbfem.geometry.frames import unit
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.fields import WeldField
from cbfem.model.forces import WeldStress
from cbfem.model.laws import FilletLaw, Laws
from cbfem.model.surfaces import stacked
from cbfem.model.unknowns import Unknowns
from cbfem.model.weld_lines import WeldLine

_YIELD_SHARE = 0.9
# A little more, or a pair of fillets in plain tension would sit right on the cap's rim.
_PULL_YIELD_SHARE = 0.905
# Stiff enough beside a fillet to take some 95 % of the compression off it.
_EDGE_STIFFNESS = 10 * STEEL_MODULUS


def fillet_sets(
    lines: Sequence[WeldLine], laws: Laws, nodes: Floats, unknowns: Unknowns
) -> list["Fillets"]:
    """One set for each shape of law."""
    by_shape: dict[float, list[tuple[WeldLine, FilletLaw]]] = {}
    for line in lines:
        if any(fillet.lengths.any() for fillet in line.fillets):
            law = laws.fillet(line.plate, line.host)
            by_shape.setdefault(law.across, []).append((line, law))
    return [Fillets(welds, laws.strain_limit, nodes, unknowns) for welds in by_shape.values()]


def edge_springs(lines: Sequence[WeldLine], nodes: Floats, are_tied: bool) -> Springs | None:
    """The ties of the butt welds, or else the bearing of the other edges."""
    dofs, operators, lengths = [], [], []
    for line in lines:
        for half in line.halves if (line.throat is None) == are_tied else ():
            own_dofs, motion = half.relative_motion(nodes, half.points)
            dofs.append(own_dofs)
            operators.append(motion if are_tied else -half.pull[:, None, :] @ motion)
            lengths.append(half.lengths)
    if not dofs:
        return None
    stiffness = _EDGE_STIFFNESS * np.concatenate(lengths)
    bearing = Bilinear(stiffness, np.full(len(stiffness), np.inf), 0.0, one_sided=True)
    return Springs(*stacked(dofs, operators), Elastic(stiffness) if are_tied else bearing)


class Fillets:
    """Their laws must weight tau_perp alike."""

    def __init__(
        self,
        welds: Sequence[tuple[WeldLine, FilletLaw]],
        strain_limit: float,
        nodes: Floats,
        unknowns: Unknowns,
    ) -> None:
        dofs, operators, lengths, points, owners = [], [], [], [], []
        for number, (line, law) in enumerate(welds):
            for fillet, (own_dofs, operator) in zip(
                line.fillets, _operators(line, law, nodes, unknowns), strict=True
            ):
                kept = fillet.lengths > 0
                dofs.append(own_dofs[kept])
                operators.append(operator[kept])
                lengths.append(fillet.lengths[kept])
                points.append(fillet.points[kept])
                owners.append(np.full(kept.sum(), number))
        self._lengths, self._points = np.concatenate(lengths), np.concatenate(points)
        owner = np.concatenate(owners)
        rows = [
            (
                line.throat,
                law.strength,
                law.normal_strength,
                law.pull_strength,
                law.across,
                law.along,
            )
            for line, law in welds
        ]
        table = np.array(rows)[owner]
        self._throats, self._strength, self._normal_strength, self._pull_strength = table[:, :4].T
        self._weights = np.column_stack([np.ones(len(table)), table[:, 4:]])
        self.springs = Springs(*stacked(dofs, operators), self._law(strain_limit))

        # The walls of one tube share a name and a weld.
        alike: dict[tuple[object, ...], list[int]] = {}
        for number, (line, law) in enumerate(welds):
            alike.setdefault((line.name, line.throat, law), []).append(number)
        self._welds = [
            (welds[numbers[0]][0], np.flatnonzero(np.isin(owner, numbers)))
            for numbers in alike.values()
        ]

    def _law(self, strain_limit: float) -> CappedSphere:
        areas = self._throats * self._lengths
        hardening = (1 - _YIELD_SHARE) * self._strength / strain_limit
        # A spring's force in this direction is in proportion to sigma_perp + tau_perp.
        sigma_share, tau_share = unit([1.0, 1 / self._weights[0, 1]]).tolist()
        return CappedSphere(
            stiffness=STEEL_MODULUS * self._lengths,
            radius=_YIELD_SHARE * self._strength * areas,
            cap=_YIELD_SHARE * self._normal_strength * areas,
            slope_ratio=hardening / STEEL_MODULUS,
            skew=(sigma_share, tau_share, 0.0),
            skew_cap=_PULL_YIELD_SHARE * sigma_share * self._pull_strength * areas,
        )

    def plastic_strains(self, state: SpringState) -> Floats:
        strains: Floats = np.linalg.norm(state.plastic, axis=1) / self._throats
        return strains

    def _throat_stresses(self, state: SpringState) -> Floats:
        """sigma_perp, tau_perp and tau_parallel of each spring."""
        stresses: Floats = state.force / (self._throats * self._lengths)[:, None] / self._weights
        return stresses

    def _utilisations(self, stresses: Floats) -> Floats:
        sigma, tau_perp, _ = stresses.T
        by_sphere = np.linalg.norm(stresses * self._weights, axis=1) / self._strength
        by_pull = np.abs(sigma + tau_perp) / self._pull_strength
        return np.asarray(np.max([by_sphere, by_pull, np.abs(sigma) / self._normal_strength], 0))

    def stresses(self, state: SpringState) -> list[WeldStress]:
        """Each weld at its most used point."""
        stresses, strains = self._throat_stresses(state), self.plastic_strains(state)
        utilisations = self._utilisations(stresses)
        welds = []
        for line, springs in self._welds:
            worst = springs[np.argmax(utilisations[springs])]
            sigma, tau_perp, tau_parallel = stresses[worst].tolist()
            length, strain = float(self._lengths[springs].sum()), float(strains[springs].max())
            welds.append(
                WeldStress(
                    line.name, line.plate, line.host, float(self._throats[worst]), length,
                    sigma, tau_perp, tau_parallel, strain, float(utilisations[worst]),
                )
            )  # fmt: skip
        return welds

    def fields(self, state: SpringState) -> list[WeldField]:
        utilisations = self._utilisations(self._throat_stresses(state))
        return [
            WeldField(line.name, self._points[springs], utilisations[springs])
            for line, springs in self._welds
        ]


def _operators(
    line: WeldLine, law: FilletLaw, nodes: Floats, unknowns: Unknowns
) -> list[tuple[Ints, Floats]]:
    """For each of the line's fillets. A pair has an unknown of its own, by which the two part."""
    shorter = np.min([fillet.lengths for fillet in line.fillets], axis=0)
    paired = (shorter > 0) & (len(line.fillets) == 2)
    own_dofs = 6 * line.fillets[0].nodes
    own_dofs[paired] = unknowns.take(int(paired.sum()))

    found = []
    for fillet in line.fillets:
        dofs, motion = fillet.relative_motion(nodes, fillet.points)
        parting = np.zeros(len(paired))
        parting[paired] = shorter[paired] / fillet.lengths[paired]
        motion = np.concatenate([motion, (parting[:, None] * fillet.outwards)[..., None]], axis=2)
        across_throat = unit(fillet.pull - fillet.outwards)
        in_throat = unit(fillet.pull + fillet.outwards)
        axes = np.stack([across_throat, in_throat / law.across, fillet.along / law.along], axis=1)
        operator = axes @ motion
        in_shear = fillet.relative_motion(nodes, fillet.shear_points)[1]
        operator[:, 2, :-1] = (axes[:, 2:] @ in_shear)[:, 0]
        found.append((np.column_stack([dofs, own_dofs]), operator))
    return found
