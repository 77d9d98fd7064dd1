"""Elastic buckling of the joint's plates under the membrane forces of a solved state."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.buckling import (
    NoModesError,
    buckling_modes,
    destabilising_work,
    geometric_stiffness,
)
from cbfem.fem.linear import Cholmod, Factor, SingularError
from cbfem.fem.structure import Trial
from cbfem.geometry.plates import Plate
from cbfem.model.forces import PlateMode
from cbfem.model.member_end import MemberEnd
from cbfem.model.mode_measures import ModeMeasures
from cbfem.model.model import Model

_HELD = 1e6
_STOCKY_FACTOR = 25.0
"""No buckling curve takes anything off a plate whose critical factor is higher."""
_LEAST_DRIVING_SHARE = 0.1
"""Of a mode's destabilising work. Below it, the mode is a member's and not these plates'."""
_BEAM_AXIAL_SHARE = 0.5
"""Of a section's stresses that add up to an axial force. Below it, a member counts as a beam."""
_FLOOR_STIFFNESS = 1e6
_SHIFTS = (5.0, 1.0, 0.0)
"""Tension slows the search for a mode, unless that starts from a factor near the answer."""


class LocalBuckling:
    """Members are held against sway, which is the frame's matter.

    A column on a foundation is held at its stub's end. Any other member is pinned at its far end,
    so that a gusset can sway with its brace. A beam is also held at the top of its stub's end, as
    by a floor.
    """

    def __init__(self, model: Model) -> None:
        self._model, self._shells, self._steelwork = model, model.shells, model.steelwork
        self.measures = ModeMeasures(model)
        held, upright = [], model.ground.foundation.columns if model.ground else ()
        for end in model.ends:
            held.append(end.section.dofs[1:4])
            if end.member in upright:
                held += [6 * end.stub_ring + 1, 6 * end.stub_ring + 2, end.section.dofs[4:]]
        self._held = np.concatenate(held)

    @cached_property
    def _factor(self) -> Factor:
        """Of its own, since a load path may be in the middle of using the structure's."""
        structure = self._model.structure
        return structure.elastic_factor.another(structure.pattern)

    @cached_property
    def _unclamped(self) -> Ints:
        """The contact springs that no bolt holds shut. A plate may buckle away from the others."""
        model = self._model
        assert model.contact is not None
        places = self._steelwork.mesh.nodes[model.contact.dofs[:, 0] // 6]
        is_free = np.ones(len(places), dtype=bool)
        for group in model.assembly.bolts:
            for bolt in group.bolts:
                along, *across = ((places - bolt.position) @ group.frame.axes.T).T
                is_free &= (np.hypot(*across) > group.washer_diameter) | (abs(along) > bolt.grip)
        return np.flatnonzero(is_free)

    def _stiffness(self, trial: Trial) -> Floats:
        """Steel and bolts are elastic, and the ground holds the plate as it does in `trial`."""
        model, structure = self._model, self._model.structure
        stiffness = structure.tangent(trial, model.ground.one_sided if model.ground else ())
        if model.contact is not None:
            opened = self._unclamped
            stiffness -= structure.assembled(
                model.contact, opened, model.contact.slack_loss(opened)
            )
        for end in self._beams(trial):
            stiffness += self._floor(end)
        stiffness[structure.pattern.diagonal[self._held]] *= _HELD
        return stiffness

    def _beams(self, trial: Trial) -> Iterator[MemberEnd]:
        """The members that are bent more than they are pulled or pressed, bar flats and columns."""
        upright = self._model.ground.foundation.columns if self._model.ground else ()
        strains = trial.state(self._shells).strains
        for end in self._model.ends:
            if end.member not in upright and len(end.member.walls) > 1:
                own = end.stub[np.isin(self._steelwork.mesh.quads[end.stub], end.stub_ring).any(1)]
                volumes = self._shells.quads.areas[own] * self._shells.thickness[own, None]
                stretch = volumes * strains[own, :, :2].sum(axis=2)
                if abs(stretch.sum()) < _BEAM_AXIAL_SHARE * np.abs(stretch).sum():
                    yield end

    def _floor(self, end: MemberEnd) -> Floats:
        """Stiff springs that hold the top of a stub's end sideways."""
        mesh, section = self._steelwork.mesh, end.axis.turned(end.member.rotation)
        heights = section.to_local(mesh.nodes[end.stub_ring])[:, 2]
        is_held = np.isin(mesh.quads[end.stub], end.stub_ring[heights > heights.max() - 1.0])
        quads = np.flatnonzero(is_held.any(axis=1))
        sideways = np.zeros((6, 6))
        sideways[:3, :3] = _FLOOR_STIFFNESS * np.outer(section.axes[1], section.axes[1])
        matrices = np.array([np.kron(np.diag(corners), sideways) for corners in is_held[quads]])
        return self._model.structure.assembled(self._shells, end.stub[quads], matrices)

    def _geometric(self, forces: Floats) -> Floats:
        loaded = np.flatnonzero(forces.any(axis=(1, 2)))
        matrices = geometric_stiffness(self._shells, forces, loaded)
        return self._model.structure.assembled(self._shells, loaded, matrices)

    def _is_stable(self, stiffness: Floats) -> bool:
        """Leaves it factorised if it is. Only a Cholesky factor can tell."""
        try:
            self._factor.update(stiffness)
        except SingularError:
            return False
        return True

    def modes(
        self, trial: Trial, forces: Floats, count: int, shifts: Sequence[float] = (0.0,)
    ) -> tuple[Floats, Floats]:
        """The lowest factors on the shells' membrane `forces`, and their modes.

        The search starts from the first of the factors `shifts` under which the joint is stable.
        """
        stiffness, geometric = self._stiffness(trial), self._geometric(forces)
        for shift in shifts if isinstance(self._factor, Cholmod) else (0.0,):
            shifted = stiffness + shift * geometric
            if self._is_stable(shifted):
                structure = self._model.structure
                factors, modes = buckling_modes(structure, shifted, self._factor, geometric, count)
                return shift + factors, modes
        raise NoModesError

    def lowest_modes(
        self, trial: Trial, forces: Floats, groups: Sequence[Sequence[Plate]]
    ) -> Iterator[PlateMode]:
        """Of each group of plates that the membrane `forces` can buckle.

        Plates in series, such as a gusset and a cleat, sway in one mode that is far lower than that
        of either. So the parts off the foundation are first loaded all together.
        """
        grounded = self._model.ground.foundation.plates if self._model.ground else ()
        others = [plates for plates in groups if plates[0] not in grounded]
        together = [plate for plate in self._steelwork.plates if plate not in grounded]
        try:
            for plates in groups:
                if plates not in others and (found := self._lowest(trial, forces, plates, False)):
                    yield self.measures.described(*found, forces, plates)
            if others and not self._is_stocky(trial, forces, together):
                yield from self._modes_of_parts(trial, forces, others, together)
        except NoModesError:
            yield PlateMode(groups[0][0], math.nan, 0.0, 0.0)

    def _modes_of_parts(
        self,
        trial: Trial,
        forces: Floats,
        groups: Sequence[Sequence[Plate]],
        together: Sequence[Plate],
    ) -> Iterator[PlateMode]:
        """The joint's mode goes to the group that drives it. The others get their own."""
        joint_mode, driving = self._lowest(trial, forces, together, True), None
        if joint_mode:
            work = destabilising_work(self._shells, forces, joint_mode[1])
            shares = [work[self._steelwork.quads_of(plates)].sum() for plates in groups]
            if max(shares) > _LEAST_DRIVING_SHARE * work[self._steelwork.quads_of(together)].sum():
                driving = groups[int(np.argmax(shares))]
        for plates in groups:
            found = joint_mode
            if plates is not driving:
                is_stocky = self._is_stocky(trial, forces, plates)
                found = None if is_stocky else self._lowest(trial, forces, plates, True)
            if found:
                mode = self.measures.described(*found, forces, plates)
                yield replace(
                    mode,
                    plate_action=mode.plate_action if self._is_held(mode.plate) else 1.0,
                    bending=self.measures.bending_along(found[1], trial, plates),
                    has_reserve=False,
                )

    def _is_held(self, plate: Plate) -> bool:
        """Along its length, by other walls. A blade that twists has no reserve, like a strut."""
        members = self._model.assembly.members
        return any(m.name == plate.part and len(m.walls) > 1 and not m.notches for m in members)

    def _lowest(
        self, trial: Trial, forces: Floats, plates: Sequence[Plate], with_tension: bool
    ) -> tuple[float, Floats] | None:
        acting = self._acting(forces, plates, with_tension)
        factors, modes = self.modes(trial, acting, 1, _SHIFTS if with_tension else (0.0,))
        return (float(factors[0]), modes[0]) if len(factors) else None

    def _is_stocky(self, trial: Trial, forces: Floats, plates: Sequence[Plate]) -> bool:
        geometric = self._geometric(self._acting(forces, plates, with_tension=True))
        stiffness = self._stiffness(trial) + _STOCKY_FACTOR * geometric
        return isinstance(self._factor, Cholmod) and self._is_stable(stiffness)

    def _acting(self, forces: Floats, plates: Sequence[Plate], with_tension: bool) -> Floats:
        """The forces in `plates`, and perhaps the tension in all others.

        Without that tension, a plate's own compression could turn it as a rigid body on a slender
        member that in truth holds it straight.
        """
        acting = _tensile_part(forces) if with_tension else np.zeros_like(forces)
        for rows in self._steelwork.rows.values() if with_tension else ():
            # Beyond a stub only the net pull counts. In bending, the flanges' effects cancel.
            net, pull = (
                np.sum(self._shells.quads.areas[rows] * own[rows, :, :2].sum(axis=2))
                for own in (forces, acting)
            )
            acting[rows] *= max(net, 0.0) / pull if pull > 0 else 0.0
        quads = self._steelwork.quads_of(plates)
        acting[quads] = forces[quads]
        return acting


def _tensile_part(forces: Floats) -> Floats:
    """The membrane forces (..., 3) without their compressive principal values."""
    xx, yy, xy = np.moveaxis(forces, -1, 0)
    centre, radius = (xx + yy) / 2, np.hypot((xx - yy) / 2, xy)
    major, minor = np.maximum(centre + radius, 0.0), np.maximum(centre - radius, 0.0)
    scale, mean = (major - minor) / np.maximum(2 * radius, 1e-300), (major + minor) / 2
    return np.stack([mean + scale * (xx - centre), mean + scale * (yy - centre), scale * xy], -1)
