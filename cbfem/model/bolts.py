"""Bolts as springs between the rings under their washers: in tension, in shear and in bearing.

Each ply has a node at the hole's centre that follows the mean rigid motion of its ring. Tension
acts between the outer plies. The shank moves against each ply by two unknowns of its own, on which
the bearing springs act, and each shear plane joins the shank in one ply to that in the next.

A bolt could not press on its hole's edge alone: plane stress allows some 1.15 f_y there, and real
steel, which thickens, carries twice f_u. So the ring takes the force, and clauses check the hole.
"""

from collections.abc import Sequence
from itertools import pairwise

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem.arrays import dofs_of, rigid_link
from cbfem.fem.laws import Bilinear, CappedSphere, Elastic
from cbfem.fem.springs import Springs
from cbfem.fem.structure import Trial
from cbfem.geometry.bolts import Bolt, BoltGroup, Ply
from cbfem.geometry.frames import Frame
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.end_section import TIE_STIFFNESS
from cbfem.model.forces import BoltForces
from cbfem.model.laws import BearingLaw, Laws, ShearLaw
from cbfem.model.rods import overstretch, tension_law
from cbfem.model.surfaces import Surfaces, stacked
from cbfem.model.unknowns import Unknowns

_YIELD_SHARE = 0.98
_STEADYING_MOMENT, _LARGEST_TURN = 1e3, 0.1
"""In Nmm and radians, of one ply on the next about a bolt."""
_NEVER = 1e12
"""In N: stands for no resistance to reach."""


class Bolts:
    def __init__(
        self, groups: Sequence[BoltGroup], laws: Laws, surfaces: Surfaces, unknowns: Unknowns
    ) -> None:
        self._bolts = [(group, bolt) for group in groups for bolt in group.bolts]
        own_laws = [laws.bolt(group, bolt) for group, bolt in self._bolts]
        turned: list[tuple[int, int]] = []
        rings, stretched, sheared, shanks = [], [], [], []
        for group, bolt in self._bolts:
            centres = [_hole_frame(group, ply) for ply in bolt.plies]
            nodes = [unknowns.take_node(centre) for centre in centres]
            shank = [unknowns.take(2) for _ in bolt.plies]
            for ply, centre, own in zip(bolt.plies, centres, nodes, strict=True):
                rings.append(_ring(surfaces, ply, centre, own))
            stretched.append([nodes[0][0], nodes[-1][0]])
            sheared += _shear_planes(bolt, nodes, shank)
            shanks += shank
            turned += [(low[3], high[3]) for low, high in pairwise(nodes)]

        dofs, operators, thicknesses = zip(*rings, strict=True)
        stiffness = TIE_STIFFNESS * STEEL_MODULUS * np.array(thicknesses)
        self._rings = Springs(*stacked(dofs, operators), Elastic(stiffness))

        self._resistance = np.array([law.tension_resistance for law in own_laws])
        lengths = np.array([group.stretch_length(bolt) for group, bolt in self._bolts])
        areas = np.array([group.stress_area for group, _ in self._bolts])
        steels = [(group.fy, group.fu, group.elongation) for group, _ in self._bolts]
        self._law = tension_law(STEEL_MODULUS * areas / lengths, self._resistance, steels, True)
        stretch = np.tile([-1.0, 1.0], (len(stretched), 1, 1))
        self.tension = Springs(np.array(stretched), stretch, self._law)

        planes = [plane for law in own_laws for plane in law.planes]
        dofs, operators = zip(*sheared, strict=True)
        self._shear = Springs(np.array(dofs), np.array(operators), _shear_law(planes))
        self._slips = np.array([plane.slip for plane in planes])

        holes = [axis for law in own_laws for ply in law.plies for axis in ply]
        moved = np.array(shanks).reshape(-1, 1)
        self._bearing = Springs(moved, np.ones((len(holes), 1, 1)), _bearing_law(holes))
        self._elongations = np.array([hole.elongation for hole in holes])
        self._turning = _turning_springs(np.array(turned))
        self.components = [self._rings, self.tension, self._shear, self._bearing, self._turning]

    def overstretch(self, trial: Trial) -> float:
        """The largest plastic deformation over its limit."""
        slips = np.linalg.norm(trial.state(self._shear).plastic, axis=1) / self._slips
        elongations = np.abs(trial.state(self._bearing).plastic[:, 0]) / self._elongations
        stretch = overstretch(self._law, self._resistance, trial.state(self.tension))
        return float(max(stretch, slips.max(), elongations.max(), self.overturn(trial)))

    def overturn(self, trial: Trial) -> float:
        """How far a part has turned about a single bolt, over the limit."""
        return float(np.abs(trial.state(self._turning).plastic).max()) / _LARGEST_TURN

    def forces(self, trial: Trial) -> tuple[BoltForces, ...]:
        tensions = trial.state(self.tension).force[:, 0].tolist()
        plies = np.cumsum([len(bolt.plies) for _, bolt in self._bolts])
        planes = plies - np.arange(1, len(plies) + 1)
        shears = np.split(trial.state(self._shear).force[:, :2], planes[:-1])
        bearings = np.split(trial.state(self._bearing).force.reshape(-1, 2), plies[:-1])
        rows = zip(self._bolts, tensions, shears, bearings, strict=True)
        return tuple(BoltForces(*bolt, *forces) for bolt, *forces in rows)  # type: ignore[arg-type]


def _hole_frame(group: BoltGroup, ply: Ply) -> Frame:
    return Frame(ply.plate.in_space(np.array(ply.hole.centre)), group.frame.axes)


def _ring(surfaces: Surfaces, ply: Ply, centre: Frame, own: Ints) -> tuple[Ints, Floats, float]:
    """Ties the unknowns `own` to the rigid motion that fits the ring's translations best."""
    nodes, areas = surfaces.node_areas(ply.plate, ply.hole)
    # Rotations count by the washer's radius, so that all six rows are lengths.
    scale = np.repeat([1.0, ply.hole.washer_diameter / 2], 3)
    rigid = rigid_link(centre.to_local(surfaces.nodes[nodes]))[:, :3] / scale
    normal_matrix = np.einsum("n,nai,naj->ij", areas, rigid, rigid)
    weighted = np.einsum("n,nai,ab->inb", areas, rigid, centre.axes).reshape(6, -1)
    operator = np.hstack([np.linalg.solve(normal_matrix, weighted), -np.diag(scale)])
    operator[np.abs(operator) < 1e-13] = 0.0
    dofs = np.append(dofs_of(nodes)[:, :3], own)
    return dofs[None], operator[None], ply.plate.thickness


def _shear_planes(bolt: Bolt, nodes: list[Ints], shank: list[Ints]) -> list[tuple[Ints, Floats]]:
    """The slip of each ply past the one before, where their faces meet. The third row is empty."""
    planes = []
    for index, (low, high) in enumerate(pairwise(bolt.plies)):
        below = (low.plate.thickness + bolt.gaps[index]) / 2
        above = high.level - low.level - below
        operator = np.zeros((3, 16))
        operator[:2, :6] = -rigid_link(np.array([below, 0.0, 0.0]))[1:3]
        operator[:2, 6:12] = rigid_link(np.array([-above, 0.0, 0.0]))[1:3]
        operator[:2, 12:] = np.hstack([-np.eye(2), np.eye(2)])
        dofs = np.concatenate([*nodes[index : index + 2], *shank[index : index + 2]])
        planes.append((dofs, operator))
    return planes


def _turning_springs(dofs: Ints) -> Springs:
    """They steady a part that hangs on one bolt, but give way under any real moment about it."""
    moments = np.full(len(dofs), _STEADYING_MOMENT)
    law = Bilinear(moments / (_LARGEST_TURN / 10), moments, 0.01, one_sided=False)
    return Springs(dofs, np.tile([-1.0, 1.0], (len(dofs), 1, 1)), law)


def _slope_ratio(stiffness: Floats, resistance: Floats, plastic: Floats) -> Floats:
    """With which a spring gains the rest of its resistance over a `plastic` deformation."""
    gain = (1 - _YIELD_SHARE) * resistance
    ratios: Floats = np.minimum(gain / (gain + stiffness * plastic), 0.5)
    return ratios


def _shear_law(planes: list[ShearLaw]) -> CappedSphere:
    stiffness, resistance, slip = np.array([(p.stiffness, p.resistance, p.slip) for p in planes]).T
    resistance = np.minimum(resistance, _NEVER)
    radius = _YIELD_SHARE * resistance
    return CappedSphere(stiffness, radius, 2 * radius, _slope_ratio(stiffness, resistance, slip))


def _bearing_law(holes: list[BearingLaw]) -> Bilinear:
    rows = [(hole.stiffness, hole.forwards, hole.backwards, hole.elongation) for hole in holes]
    stiffness, forwards, backwards, elongation = np.minimum(rows, _NEVER).T
    # The slope suits the stronger side, so that neither stretches past the limit.
    slope_ratio = _slope_ratio(stiffness, np.maximum(forwards, backwards), elongation)
    return Bilinear(
        stiffness, _YIELD_SHARE * forwards, slope_ratio, False, _YIELD_SHARE * backwards
    )
