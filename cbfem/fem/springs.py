"""Springs as a component: a linear map from unknowns to deformations, and a law."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Protocol

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.component import Response


@dataclass(frozen=True)
class SpringState:
    """Arrays are (springs, directions); `tangent` is (springs, directions, directions)."""

    deformation: Floats
    force: Floats
    tangent: Floats
    plastic: Floats


class Law(Protocol):
    """A pure function from deformation and old plastic deformation to the new state."""

    @property
    def stiffness(self) -> Floats:
        """(springs,): elastic, and the same in each direction."""

    def __call__(self, deformation: Floats, plastic: Floats) -> SpringState: ...


# A slack spring keeps this share of its stiffness in the tangent, never in the forces, so that a
# plate that has lifted off everywhere can still be factorised.
_SLACK_SHARE = 1e-8


class Springs:
    """`operator` (springs, directions, dofs) gives the deformations from the unknowns `dofs`."""

    def __init__(self, dofs: Ints, operator: Floats, law: Law) -> None:
        self.dofs = np.ascontiguousarray(dofs)
        self.operator = operator
        self.law = law
        self._elastic = law.stiffness[:, None, None] * np.eye(operator.shape[1])

    def elastic_stiffness(self) -> Iterator[tuple[Ints, Floats]]:
        everyone = np.arange(len(self.dofs))
        yield everyone, self._to_nodes(self._elastic, everyone)

    def respond(self, displacement: Floats, committed: SpringState | None) -> Response:
        deformation = np.einsum("sdn,sn->sd", self.operator, displacement[self.dofs])
        plastic = np.zeros_like(deformation) if committed is None else committed.plastic
        state = self.law(deformation, plastic)
        lost = self.law.stiffness[:, None] * deformation - state.force
        inelastic = np.flatnonzero(lost.any(axis=1))
        force_loss = np.einsum("sdn,sd->sn", self.operator[inelastic], lost[inelastic])
        return Response(state, inelastic, force_loss)

    def stiffness_loss(self, response: Response) -> Floats:
        inelastic = response.elements
        lost = self._elastic[inelastic] - response.state.tangent[inelastic]
        return self._to_nodes((1 - _SLACK_SHARE) * lost, inelastic)

    def slack_loss(self, springs: Ints) -> Floats:
        """The stiffness that these springs lose if they go slack."""
        return self._to_nodes((1 - _SLACK_SHARE) * self._elastic[springs], springs)

    def _to_nodes(self, stiffness: Floats, springs: Ints) -> Floats:
        operator = self.operator[springs]
        return operator.transpose(0, 2, 1) @ (stiffness @ operator)
