"""The one protocol that shells, anchors, welds and concrete share.

A component answers by how much it falls short of its elastic self. The elastic matrix is then
assembled once, and an iteration costs only as much as there is yielding and lifting.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any, Protocol

from cbfem.arrays import Floats, Ints


@dataclass(frozen=True)
class Response:
    """A component's answer to trial displacements. Nothing is changed until `state` is reused."""

    state: Any
    elements: Ints
    """Those that do not answer elastically."""
    force_loss: Floats
    """(elements, dofs): their elastic nodal forces less their true ones."""


class Component(Protocol):
    """A set of like elements."""

    @property
    def dofs(self) -> Ints:
        """(elements, dofs): each element's unknowns. One may appear more than once."""

    def elastic_stiffness(self) -> Iterator[tuple[Ints, Floats]]:
        """Batches of element numbers with their (elements, dofs, dofs) matrices."""

    def respond(self, displacement: Floats, committed: Any) -> Response:
        """The answer from the last committed state, which is None before any load."""

    def stiffness_loss(self, response: Response) -> Floats:
        """For `response.elements`: the elastic stiffness less the consistent tangent."""
