"""Components assembled: internal forces and the tangent for trial displacements."""

from collections.abc import Callable, Sequence
from contextlib import suppress
from copy import copy
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.assembly import Assembly, Pattern
from cbfem.fem.component import Component, Response
from cbfem.fem.linear import Factor, SingularError, factorise
from cbfem.fem.reduced import ReducedBasis
from cbfem.fem.springs import Springs

_ROUND_OFF = 1e-13
_WEAK_COUPLING = 0.1
_STEADYING = 1e-11


@dataclass(frozen=True)
class Trial:
    """The structure's answer to some displacements. Starting a step from it commits it."""

    displacement: Floats
    forces: Floats
    responses: dict[Component, Response]

    def state(self, component: Component) -> Any:
        return self.responses[component].state


class Structure:
    """`weights` turn each unknown's force or moment into a force, to measure what is unbalanced.

    The rows of `resultants` sum nodal forces to the resultants that must balance most closely.
    `load_weights` measure the loads, if some of them are not to count. `bedding` are those of the
    components, each with one direction, that get a reduced basis.
    """

    def __init__(
        self,
        components: Sequence[Component],
        weights: Floats,
        fixed: Ints | None = None,
        resultants: Floats | None = None,
        load_weights: Floats | None = None,
        bedding: Sequence[Springs] = (),
    ) -> None:
        self.components = tuple(components)
        self.bedding = tuple(bedding)
        self.size = len(weights)
        self.weights = weights
        self._load_weights = weights if load_weights is None else load_weights
        self.resultants = np.zeros((0, self.size)) if resultants is None else resultants
        is_fixed = np.ones(self.size, dtype=bool)
        for component in components:
            is_fixed[component.dofs] = False
        if fixed is not None:
            is_fixed[fixed] = True
        self.fixed = np.flatnonzero(is_fixed)

        self._assembly = Assembly([component.dofs for component in components], is_fixed)
        self.pattern = self._assembly.pattern
        self.elastic = np.zeros(len(self.pattern.rows))
        self.elastic[self.pattern.diagonal[self.fixed]] = 1.0
        for group, component in enumerate(components):
            for elements, matrices in component.elastic_stiffness():
                self._assembly.add(self.elastic, group, elements, matrices, 1.0)

        # A flat plate's stretching and bending are uncoupled until it yields. Without those zeros
        # the pattern is half as large, and a factorisation takes half as long.
        is_zero = self.pattern.couplings(self.elastic, np.arange(len(self.elastic))) < _ROUND_OFF**2
        self._kept, self._dropped = np.flatnonzero(~is_zero), np.flatnonzero(is_zero)
        self._thin = self.pattern.subset(self._kept)
        self._thin_elastic = self.elastic[self._kept]
        self._tangent_factors: dict[Pattern, Factor] = {}

    @cached_property
    def elastic_factor(self) -> Factor:
        return factorise(self._thin, self._thin_elastic)

    def mechanism(self) -> Floats:
        """The motion that nothing resists, if `elastic_factor` is singular."""
        steadied = self._thin_elastic.copy()
        steadied[self._thin.diagonal] *= 1 + _STEADYING
        factor, motion = factorise(self._thin, steadied), np.cos(np.arange(self.size))
        for _ in range(3):
            motion = factor.solve(motion * steadied[self._thin.diagonal])
        return motion

    @cached_property
    def basis(self) -> ReducedBasis | None:
        basis = ReducedBasis(self.bedding, self.elastic_factor, self.size) if self.bedding else None
        return basis if basis and basis.is_useful else None

    def corrected_solve(self, trial: Trial) -> Callable[[Floats], Floats]:
        """The elastic factor's, corrected for the state of the bedding if that can be done."""
        if self.basis is not None and any(len(trial.responses[s].elements) for s in self.bedding):
            with suppress(SingularError):
                return self.basis.corrected([trial.state(springs) for springs in self.bedding])
        return self.elastic_factor.solve

    @cached_property
    def unloaded(self) -> Trial:
        return self.evaluate(np.zeros(self.size), None)

    def replacing(self, old: Springs, new: Springs) -> "Structure":
        """With another law in one component, on the same unknowns and as stiff as before."""
        other = copy(self)
        other.components = tuple(new if each is old else each for each in self.components)
        other.bedding = tuple(new if each is old else each for each in self.bedding)
        other.elastic_factor, other.basis = self.elastic_factor, self.basis
        other.unloaded = other.evaluate(np.zeros(self.size), None)
        other._tangent_factors = {}
        return other

    def evaluate(self, displacement: Floats, committed: Trial | None) -> Trial:
        forces = self._thin.multiply(self._thin_elastic, displacement)
        responses = {}
        for component in self.components:
            state = None if committed is None else committed.state(component)
            response = responses[component] = component.respond(displacement, state)
            if len(response.elements):
                dofs = component.dofs[response.elements]
                forces -= np.bincount(dofs.ravel(), response.force_loss.ravel(), self.size)
        forces[self.fixed] = 0.0
        return Trial(displacement, forces, responses)

    def tangent(self, trial: Trial, only: Sequence[Component] | None = None) -> Floats:
        """The consistent tangent's values. With `only`, all other components stay elastic."""
        values = self.elastic.copy()
        for group, component in enumerate(self.components):
            response = trial.responses[component]
            if len(response.elements) and (only is None or component in only):
                stiffness_loss = component.stiffness_loss(response)
                self._assembly.add(values, group, response.elements, stiffness_loss, -1.0)
        return values

    def assembled(self, component: Component, elements: Ints, matrices: Floats) -> Floats:
        """The values of other matrices of a component's elements."""
        values = np.zeros(len(self.elastic))
        self._assembly.add(values, self.components.index(component), elements, matrices, 1.0)
        return values

    def factorise(self, values: Floats) -> Factor:
        """The factor is reused: it holds only until the next call."""
        return self._update_factor(self.pattern, values)

    def factorise_roughly(self, values: Floats) -> Factor | None:
        """The same without the coupling that yielding brings, or None if that is not weak."""
        if self.pattern.couplings(values, self._dropped).max(initial=0.0) < _WEAK_COUPLING**2:
            with suppress(SingularError):
                return self._update_factor(self._thin, values[self._kept])
        return None

    def _update_factor(self, pattern: Pattern, values: Floats) -> Factor:
        if pattern not in self._tangent_factors:
            self._tangent_factors[pattern] = self.elastic_factor.another(pattern)
        self._tangent_factors[pattern].update(values)
        return self._tangent_factors[pattern]

    def magnitude(self, forces: Floats) -> float:
        """The sum of the nodal forces' sizes."""
        return float(np.abs(forces) @ self.weights)

    def load_magnitude(self, load: Floats) -> float:
        return float(np.abs(load) @ self._load_weights)
