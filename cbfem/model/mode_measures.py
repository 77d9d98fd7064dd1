"""What a check needs to know of compressed plates and of their buckling mode."""

from collections.abc import Sequence

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.buckling import destabilising_work
from cbfem.fem.steel import von_mises
from cbfem.fem.structure import Trial
from cbfem.geometry.plates import Plate
from cbfem.model.forces import PlateMode
from cbfem.model.model import Model

_CRITICAL_SHARE = 0.1
"""A mode's stress is that exceeded where this share of its destabilising work is done.

That stands for its most critical point, without following the peak at a hole's corner.
"""


class ModeMeasures:
    """`forces` are the membrane forces of all shells."""

    def __init__(self, model: Model) -> None:
        self._model, self._shells, self._steelwork = model, model.shells, model.steelwork

    def compression(self, forces: Floats, plates: Sequence[Plate], tension_share: float) -> float:
        """The root mean square of the principal compressive stress, in the worst of `plates`.

        The share `tension_share` of any tension across it is taken off, since that steadies it.
        """
        worst = 0.0
        for plate in plates:
            own = self._steelwork.quads_of([plate])
            xx, yy, xy = self._stresses(forces, own).T
            radius, mean = np.hypot((xx - yy) / 2, xy), (xx + yy) / 2
            squares = (
                np.maximum(radius - mean - tension_share * np.maximum(radius + mean, 0.0), 0.0) ** 2
            )
            worst = max(worst, np.average(squares, weights=self._shells.quads.areas[own].sum(1)))
        return float(np.sqrt(worst))

    def described(
        self, factor: float, mode: Floats, forces: Floats, plates: Sequence[Plate]
    ) -> PlateMode:
        quads = self._steelwork.quads_of(plates)
        work = np.maximum(destabilising_work(self._shells, forces, mode)[quads], 0.0)
        stresses = self._stresses(forces, quads)
        equivalent = von_mises(stresses)
        falling = np.argsort(-equivalent)
        shares = np.cumsum(work[falling]) / work.sum()
        stress = float(np.interp(_CRITICAL_SHARE, shares, equivalent[falling]))

        mesh = self._steelwork.mesh
        sway = (self._model.translations(mode)[mesh.quads[quads]] ** 2).sum(axis=(1, 2))
        plate = self._steelwork.plates[self._steelwork.plate_index[quads[sway.argmax()]]]
        plate_action = self._plate_action(mode, quads, stresses, sway)
        return PlateMode(plate, factor, stress, plate_action)

    def _stresses(self, forces: Floats, quads: Ints) -> Floats:
        stresses: Floats = forces[quads].mean(axis=1) / self._shells.thickness[quads, None]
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

    def bending_along(self, mode: Floats, trial: Trial, plates: Sequence[Plate]) -> float:
        """The part of the plates' bending that has the mode's shape, as a plastic stress 4 m / t².

        It is taken where half of the mode's bending energy lies in more stressed places.
        """
        shells, quads = self._shells, self._steelwork.quads_of(plates)
        thickness, moduli = shells.thickness[quads], shells.material.plane_stress()
        curvatures = shells.strains(mode)[quads, :, 3:].mean(axis=1)
        loaded = trial.state(shells).strains[quads, :, 3:].mean(axis=1)
        moments = (shells.quads.areas[quads].sum(axis=1) * thickness**3)[:, None] * curvatures
        energies = np.sum(moments @ moduli * curvatures, axis=1)
        amplitude = abs(np.sum(moments @ moduli * loaded)) / energies.sum()
        stresses = amplitude * von_mises(curvatures @ moduli) * thickness / 3
        rising = np.argsort(stresses)
        shares = np.cumsum(energies[rising]) / energies.sum()
        return float(np.interp(0.5, shares, stresses[rising]))
