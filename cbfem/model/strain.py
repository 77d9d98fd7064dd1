"""The plastic strain that is checked: the worst layer's, averaged within its plate.

The peak at a yield line grows without end as the mesh is refined. Its mean over a radius of the
plate's thickness t, with the weight (1 - r²/t²)², converges.
"""

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.kernels import kernel
from cbfem.fem.quad import SHAPE
from cbfem.fem.shells import ShellState
from cbfem.model.forces import PlateStrain
from cbfem.model.steelwork import Steelwork

# Points are sorted along this line to find neighbours; no usual plate is square to it.
_SWEEP = np.array([0.48, 0.6, 0.64])


class StrainAverage:
    def __init__(self, steelwork: Steelwork) -> None:
        self._steelwork = steelwork
        mesh = steelwork.whole
        points = (SHAPE @ mesh.nodes[mesh.quads]).reshape(-1, 3)
        plates = np.repeat(mesh.plate_of_quad, 4)
        radii = steelwork.plate_thickness[plates]
        sweep = points @ _SWEEP
        keys = sweep + plates * (np.ptp(sweep) + 2 * radii.max())
        self._order = np.argsort(keys)
        self._rank = np.argsort(self._order).reshape(-1, 4)
        keys, self._radii = keys[self._order], radii[self._order]
        self._points = np.ascontiguousarray(points[self._order].T)
        self._areas = steelwork.shells.quads.areas.ravel()[self._order]
        self._first = np.searchsorted(keys, keys - self._radii)
        self._last = np.searchsorted(keys, keys + self._radii)

    def by_quad(self, state: ShellState) -> tuple[Floats, Floats]:
        """Each element's largest averaged and largest raw plastic strain."""
        averaged, peak = np.zeros(len(self._rank)), np.zeros(len(self._rank))
        if len(state.yielded):
            worst_layer, ranks = state.equivalent.max(axis=2), self._rank[state.yielded]
            strains = np.zeros(len(self._areas))
            strains[ranks] = worst_layer
            means = _averages(
                ranks.ravel(), self._first, self._last, self._points, self._radii,
                self._areas, strains,
            )  # fmt: skip
            averaged[state.yielded] = means.reshape(-1, 4).max(axis=1)
            peak[state.yielded] = worst_layer.max(axis=1)
        return averaged, peak

    def by_plate(self, state: ShellState) -> tuple[PlateStrain, ...]:
        mesh = self._steelwork.whole
        largest = np.zeros((3, len(mesh.plate_names)))
        fields = (*self.by_quad(state), self._steelwork.shells.von_mises(state))
        for row, field in zip(largest, fields, strict=True):
            np.maximum.at(row, mesh.plate_of_quad, field)
        rows = zip(mesh.plate_names, largest.T.tolist(), strict=True)
        return tuple(PlateStrain(name, *values) for name, values in rows)


@kernel
def _averages(
    centres: Ints,
    first: Ints,
    last: Ints,
    points: Floats,
    radii: Floats,
    areas: Floats,
    strains: Floats,
) -> Floats:
    averages = np.empty(len(centres))
    x, y, z = points[0], points[1], points[2]
    for index, centre in enumerate(centres):
        weighted = total = 0.0
        for other in range(np.uint64(first[centre]), np.uint64(last[centre])):
            squared = (x[other] - x[centre]) ** 2 + (y[other] - y[centre]) ** 2
            squared += (z[other] - z[centre]) ** 2
            closeness = 1.0 - squared / radii[centre] ** 2
            weight = areas[other] * closeness**2 if closeness > 0.0 else 0.0
            weighted += weight * strains[other]
            total += weight
        averages[index] = weighted / total
    return averages
