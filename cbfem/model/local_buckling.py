"""Elastic buckling of the joint's plates under the membrane forces of a solved state."""

from collections.abc import Sequence
from functools import cached_property

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.buckling import (
    NoModesError,
    buckling_modes,
    destabilising_work,
    geometric_stiffness,
)
from cbfem.fem.linear import Factor, SingularError
from cbfem.fem.steel import von_mises
from cbfem.fem.structure import Trial
from cbfem.geometry.plates import Plate
from cbfem.model.forces import PlateMode
from cbfem.model.model import Model

_HELD = 1e6
_CRITICAL_SHARE = 0.1
"""A mode's stress is that exceeded where this share of its destabilising work is done.

That stands for its most critical point, without following the peak at a hole's corner.
"""


class LocalBuckling:
    """Members are held against sway, which is the frame's matter.

    A column on a foundation is held at its stub's end. Any other member is pinned at its far end,
    so that a gusset can sway with its brace.
    """

    def __init__(self, model: Model) -> None:
        self._model, self._shells, self._steelwork = model, model.shells, model.steelwork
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

    def modes(self, trial: Trial, quads: Ints, count: int) -> tuple[Floats, Floats]:
        """The lowest factors on the forces in `quads`, and their modes.

        The steel is elastic. Bolts, anchors and contact hold the plates as they do in `trial`.
        """
        model, structure = self._model, self._model.structure
        stiffness = structure.tangent(trial, model.one_sided)
        stiffness[structure.pattern.diagonal[self._held]] *= _HELD
        try:
            self._factor.update(stiffness)
        except SingularError as error:
            raise NoModesError from error
        forces = self._shells.membrane_forces(trial.state(self._shells))
        geometric = geometric_stiffness(self._shells, forces, structure.size, quads)
        return buckling_modes(structure, stiffness, self._factor, geometric, count)

    def compression(self, trial: Trial, plates: Sequence[Plate]) -> float:
        """The root mean square of the principal compressive stress, in the worst of `plates`."""
        xx, yy, xy = self._stresses(trial).T
        squares = np.maximum(np.hypot((xx - yy) / 2, xy) - (xx + yy) / 2, 0.0) ** 2
        areas = self._shells.quads.areas.sum(axis=1)
        of_plates = (self._steelwork.quads_of([plate]) for plate in plates)
        return float(
            np.sqrt(max(np.average(squares[own], weights=areas[own]) for own in of_plates))
        )

    def lowest_mode(self, trial: Trial, plates: Sequence[Plate]) -> PlateMode | None:
        """None if the forces in `plates` cannot buckle them. Raises NoModesError."""
        quads = self._steelwork.quads_of(plates)
        factors, modes = self.modes(trial, quads, 1)
        if not len(factors):
            return None
        forces = self._shells.membrane_forces(trial.state(self._shells))
        work = np.maximum(destabilising_work(self._shells, forces, modes[0])[quads], 0.0)
        stresses = self._stresses(trial)[quads]
        equivalent = von_mises(stresses)
        falling = np.argsort(-equivalent)
        shares = np.cumsum(work[falling]) / work.sum()
        stress = float(np.interp(_CRITICAL_SHARE, shares, equivalent[falling]))

        mesh = self._steelwork.mesh
        sway = (self._model.translations(modes[0])[mesh.quads[quads]] ** 2).sum(axis=(1, 2))
        plate = self._steelwork.plates[self._steelwork.plate_index[quads[sway.argmax()]]]
        plate_action = self._plate_action(modes[0], quads, stresses, sway)
        return PlateMode(plate, float(factors[0]), stress, plate_action)

    def _stresses(self, trial: Trial) -> Floats:
        forces = self._shells.membrane_forces(trial.state(self._shells)).mean(axis=1)
        stresses: Floats = forces / self._shells.thickness[:, None]
        return stresses

    def _plate_action(self, mode: Floats, quads: Ints, stresses: Floats, sway: Floats) -> float:
        """The energy in the buckle's belly over that of strain along the compression alone.

        A strut has only the latter, so this is the plate's critical stress over the strut's.
        """
        shells = self._shells
        xx, yy, xy = stresses.T
        angle = np.arctan2(2 * xy, xx - yy) / 2 + np.pi / 2
        cosine, sine = np.cos(angle), np.sin(angle)
        along = np.column_stack([cosine**2, sine**2, cosine * sine])

        # Stretching and bending, each as (quads, Gauss point, 2, 3).
        strains = shells.strains(mode)[quads].reshape(len(quads), 4, 2, 3)
        thickness = shells.thickness[quads, None, None]
        weights = (sway[:, None] * shells.quads.areas[quads])[..., None]
        weights = weights * np.concatenate([thickness, thickness**3 / 12], axis=2)
        moduli = shells.material.plane_stress()
        whole = np.einsum("qpk,qpki,ij,qpkj->", weights, strains, moduli, strains)
        as_strut = moduli[0, 0] * np.sum(weights * np.einsum("qpki,qi->qpk", strains, along) ** 2)
        return float(whole / as_strut)
