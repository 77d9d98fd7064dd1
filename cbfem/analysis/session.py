"""One joint, meshed and assembled once, ready for any number of loads."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from cbfem.analysis.loads import History, to_model, to_user
from cbfem.arrays import Floats
from cbfem.design.code import design_code
from cbfem.design.records import Outcome
from cbfem.errors import InputError
from cbfem.fem.linear import SingularError, SuperLU
from cbfem.fem.newton import Loading, Newton, Step
from cbfem.fem.path import LoadPath
from cbfem.fem.structure import Trial
from cbfem.joints import Joint, Load, assemble, assumptions
from cbfem.model.forces import Forces, PlateMode
from cbfem.model.local_buckling import LocalBuckling
from cbfem.model.mesh import coarse_mesh_warnings, element_size, mesh_assembly
from cbfem.model.model import Model
from cbfem.results import RESULT_FORMAT, Check, LoadValues, MeshSummary, Unchecked
from cbfem.version import __version__

BALANCE = 1e-3
"""The share of the load that the reactions may miss in a state that counts as solved."""

_ELASTIC_ANCHORS = (
    "Anchors yield at their design strength and share load. The concrete modes are checked on a "
    "second solve with the anchors elastic up to their yield strength, so their demands differ "
    "from the anchor forces."
)
_STEEL_CURVE = (
    "A steel hardens along its own curve, which is for research: the result is not a design to the "
    "code. Only the plates follow the curve. Checks by formula use f_y and f_u, so the check of a "
    "member's section still ends the load at f_y."
)
_UNSOLVED_ANCHORAGE = Unchecked(
    "anchor.cone",
    "and the other concrete modes: the solve with elastic anchors did not converge. "
    "Try another mesh.size",
    blocks_pass=True,
)


@dataclass(frozen=True)
class State:
    """A converged step with its forces and checks."""

    step: Step
    loads: Floats
    forces: Forces
    outcome: Outcome
    imbalance: float
    on_concrete: Forces
    """`forces`, or those with elastic anchors if an anchor has yielded."""

    @cached_property
    def governing(self) -> Check:
        return max(self.outcome.checks, key=lambda check: check.utilisation)

    @property
    def utilisation(self) -> float:
        return self.governing.utilisation

    @property
    def fails(self) -> bool:
        return not self.utilisation <= 1

    @property
    def lacks_data(self) -> bool:
        return any(mode.blocks_pass for mode in self.outcome.unchecked)


class Session:
    """`even_rows` meshes the members beyond their stubs finely, for verification.

    `service` gives the laws and checks of loads in service.
    """

    def __init__(self, joint: Joint, even_rows: bool = False, service: bool = False) -> None:
        self.joint, self.service = joint, service
        self.assembly = assembly = assemble(joint)
        self.members = [member.name for member in assembly.loaded_members]
        code = design_code(assembly.code)
        self.model = Model(
            assembly, code.laws(assembly, service), mesh_assembly(assembly), even_rows
        )
        self.checker = code.checker(assembly, service)
        self.buckling = LocalBuckling(self.model)
        shells = self.model.steelwork.mesh
        self.mesh = MeshSummary(len(shells.nodes), len(shells.quads), element_size(assembly))

    def for_load(self, load: Load | LoadValues) -> "Session":
        """The session with the laws of the load's limit state."""
        return self if load.service == self.service else self._other_limit_state

    @cached_property
    def _other_limit_state(self) -> "Session":
        return Session(self.joint, service=not self.service)

    def to_model(self, load: Load | LoadValues) -> Floats:
        return to_model(load, self.members)

    def to_user(self, loads: Floats) -> LoadValues:
        return to_user(loads, self.members, self.service)

    def history(self, load: Load | LoadValues, hold: str | None) -> History:
        return History.of(load, hold, self.members)

    def head(self, *warnings: str) -> dict[str, Any]:
        """The fields that every analysis's result starts with."""
        own = [*assumptions(self.joint), *self.checker.warnings(), *self.model.warnings]
        own += coarse_mesh_warnings(self.assembly)
        if any(plate.steel.curve for plate in self.assembly.plates):
            own.append(_STEEL_CURVE)
        if isinstance(self.model.structure.elastic_factor, SuperLU):
            own.append("CHOLMOD failed its test on this processor; the slower SuperLU was used.")
        return {
            "format": RESULT_FORMAT,
            "version": __version__,
            "name": self.joint.name,
            "warnings": tuple(dict.fromkeys([*own, *warnings])),
            "mesh": self.mesh,
            "joint": self.joint,
        }

    def path(self, history: History, start: Trial | None = None) -> LoadPath:
        model = self.model
        loading = Loading(model.load_vector(history.held), model.load_vector(history.varied))
        try:
            elastic = model.elastic_displacement(history.varied)
            return LoadPath(model.structure, loading, start or model.structure.unloaded, elastic)
        except SingularError:
            raise InputError(
                f"The joint is a mechanism: {model.loose_part()} can move with nothing to resist "
                "it. Hold it by more bolts, or by a weld on both of its faces."
                + "".join(f" {warning}" for warning in model.warnings)
            ) from None

    def state(
        self, step: Step, load: Floats, anchorage: bool = True, buckling: bool = True
    ) -> State:
        """Without `anchorage` or `buckling`, the checks of that kind are left out."""
        modes = tuple(self._modes(step.trial)) if buckling else ()
        forces = replace(self.model.forces(step.trial, load), modes=modes)
        elastic: Forces | None = forces
        if anchorage and forces.anchors.yielded.any():
            elastic = self._with_elastic_anchors(step, load)
        outcome = self.checker.run(forces, anchorage and elastic is not None, elastic)
        if elastic is None:
            outcome = replace(outcome, unchecked=(*outcome.unchecked, _UNSOLVED_ANCHORAGE))
        elif elastic is not forces:
            outcome = replace(outcome, warnings=(*outcome.warnings, _ELASTIC_ANCHORS))
        imbalance = self.model.imbalance(step.trial, forces, load)
        return State(step, load, forces, outcome, imbalance, elastic or forces)

    def _modes(self, trial: Trial) -> Iterator[PlateMode]:
        """Of the slender plates that are notably compressed."""
        if not self.checker.slender_plates:
            return
        forces = self.model.shells.membrane_forces(trial.state(self.model.shells))
        compressed = [
            group.plates
            for group in self.checker.slender_plates
            if self.buckling.measures.compression(forces, group.watched, group.tension_share)
            > group.notable_stress
        ]
        yield from self.buckling.lowest_modes(trial, forces, compressed)

    def _with_elastic_anchors(self, step: Step, load: Floats) -> Forces | None:
        """A spring that yields at its design value sheds load that the real anchor would keep."""
        model = self.model.with_elastic_anchors
        newton = Newton(model.structure, Loading.proportional(model.load_vector(load)))
        solved = newton.to_factor(model.structure.unloaded, step.trial.displacement, 1.0)
        return model.forces(solved.trial, load) if solved.converged else None

    def unloaded(self) -> State:
        return self.state(
            Step(self.model.structure.unloaded, 0.0, converged=True),
            np.zeros(6 * len(self.members)),
        )
