"""What a plate that stands on another pulls with, and how far it dents a hollow section."""

import math

import numpy as np
import shapely
from scipy.spatial import KDTree

from cbfem.arrays import Floats
from cbfem.fem.quad import SHAPE
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.frames import unit
from cbfem.geometry.members import Member
from cbfem.geometry.panels import midline
from cbfem.geometry.welds import Weld, nearest_face
from cbfem.model.forces import TeeForces
from cbfem.model.steelwork import Steelwork
from cbfem.model.surfaces import Interpolation, Surfaces

_SPACING = 3.0
"""In mm, between the stations along a weld."""


def tee_gauges(assembly: Assembly, steelwork: Steelwork) -> list["TeeGauge"]:
    tubes = {m.name: m for m in assembly.members if m.section.shape in ("RHS", "CHS")}
    surfaces, tees = Surfaces(steelwork), (weld for weld in assembly.welds if weld.seam == "tee")
    return [TeeGauge(weld, steelwork, surfaces, tubes.get(weld.hosts[0].part)) for weld in tees]


class TeeGauge:
    """Reads the membrane forces at the Gauss points next to the weld, whatever kind it is."""

    def __init__(
        self, weld: Weld, steelwork: Steelwork, surfaces: Surfaces, tube: Member | None
    ) -> None:
        self._weld, plate, mesh = weld, weld.plate, steelwork.mesh
        shares = np.linspace(0, 1, math.ceil(weld.line.length / _SPACING) + 1)
        ends = shapely.get_coordinates(weld.line.interpolate(shares, normalized=True))
        middles, tangents = (ends[1:] + ends[:-1]) / 2, unit(np.diff(ends, axis=0))
        self._places, axes = plate.in_space(middles), plate.axes_at(middles)
        inwards = tangents[:, :1] * axes[:, 2] - tangents[:, 1:] * axes[:, 1]
        _, levels, normals = nearest_face(weld.hosts, self._places)
        self._away = normals * np.sign(levels)[:, None]

        own = steelwork.quads_of([plate])
        gauss_points = (SHAPE @ mesh.nodes[mesh.quads[own]]).reshape(-1, 3)
        nearest, self._points = np.divmod(KDTree(gauss_points).query(self._places)[1], len(SHAPE))
        self._quads = own[nearest]
        frames = steelwork.shells.quads.frames[self._quads, :2]
        (n_x, n_y), (a_x, a_y) = (np.einsum("pka,pa->kp", frames, v) for v in (inwards, self._away))
        self._to_pull = np.column_stack([n_x * a_x, n_y * a_y, n_x * a_y + n_y * a_x])
        self._dent = _dent(weld, surfaces, tube, self._places) if tube else None

    def read(self, membrane_forces: Floats, translations: Floats) -> TeeForces:
        pulls = np.sum(membrane_forces[self._quads, self._points] * self._to_pull, axis=1)
        dent = 0.0
        if self._dent:
            foot, *round_section = (
                np.einsum("pn,pna->pa", each.weights, translations[each.nodes])
                for each in self._dent
            )
            motion = foot - np.mean(round_section, axis=0)
            dent = float(np.abs(np.sum(motion * self._away, axis=1)).max())
        return TeeForces(self._weld, self._places, pulls, dent)


def _dent(weld: Weld, surfaces: Surfaces, tube: Member, places: Floats) -> list[Interpolation]:
    """The feet of the stations, and then the end of each wall in the same cross-section."""
    along = tube.frame.to_local(places)[:, :1]
    found = [surfaces.locate(weld.hosts, places)[0]]
    for wall, plate in zip(tube.walls, tube.plates, strict=True):
        if not plate.outline.is_empty:
            end = np.tile(midline(wall).coords[0], (len(places), 1))
            found.append(surfaces.locate([plate], tube.frame.to_global(np.hstack([along, end])))[0])
    return found
