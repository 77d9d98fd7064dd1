"""Elastic-plastic shells as a component. Transverse shear and drilling stay elastic."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats, Ints
from cbfem.fem import quad, steel
from cbfem.fem.arrays import dofs_of
from cbfem.fem.component import Response
from cbfem.fem.kernels import kernel

# Small enough for a batch of element matrices to stay in the processor's cache.
_BATCH = 64


@dataclass(frozen=True)
class ShellState:
    """Arrays by layer hold only the elements that have ever yielded, listed in `yielded`."""

    strains: Floats
    """(all elements, Gauss point, 6)"""
    elastic_stress: Floats
    """(all elements,): the largest von Mises stress if the element had not yielded."""
    yielded: Ints
    plastic: Floats
    equivalent: Floats
    """(yielded, Gauss point, layer): the equivalent plastic strain."""
    stresses: Floats
    flows: Floats


class Shells:
    """Quads on the (quads, 4) `nodes` of `coordinates`."""

    def __init__(
        self,
        coordinates: Floats,
        nodes: Ints,
        thickness: Floats,
        yield_stress: Floats,
        material: steel.Elasticity,
        curves: Floats | None = None,
    ) -> None:
        self.dofs = np.ascontiguousarray(dofs_of(nodes).reshape(len(nodes), 24))
        self.thickness = thickness
        self.yield_stress = yield_stress
        self.material = material
        self.curves = np.empty((len(nodes), 0, 3)) if curves is None else curves
        self.quads = quad.describe_quads(coordinates[nodes], material)
        self._moduli = (material.mean_modulus, material.shear_modulus, material.hardening)
        self._operators = (self.quads.transforms, self.quads.membrane, self.quads.gradients)

    def elastic_stiffness(self) -> Iterator[tuple[Ints, Floats]]:
        numbers = np.arange(len(self.dofs))
        for start in range(0, len(numbers), _BATCH):
            batch = slice(start, start + _BATCH)
            matrices = quad.elastic_stiffness(self.quads, batch, self.thickness, self.material)
            yield numbers[batch], matrices

    def strains(self, displacement: Floats) -> Floats:
        """(elements, Gauss point, 6)"""
        return _section_strains(displacement, self.dofs, *self._operators)

    def respond(self, displacement: Floats, committed: ShellState | None) -> Response:
        strains = self.strains(displacement)
        elastic_stress = steel.elastic_von_mises(strains, self.thickness, *self._moduli[:2])
        is_yielded = elastic_stress > self.yield_stress
        if committed is not None:
            is_yielded[committed.yielded] = True
        yielded = np.flatnonzero(is_yielded)

        plastic = np.zeros((len(yielded), 4, steel.LAYERS, 3))
        equivalent = np.zeros((len(yielded), 4, steel.LAYERS))
        if committed is not None:
            earlier = np.searchsorted(yielded, committed.yielded)
            plastic[earlier] = committed.plastic
            equivalent[earlier] = committed.equivalent
        section_force_loss, stresses, flows = steel.return_map(
            strains[yielded],
            self.thickness[yielded],
            self.yield_stress[yielded],
            self._moduli,
            plastic,
            equivalent,
            self.curves[yielded],
        )
        force_loss = _nodal_forces(section_force_loss, yielded, self.quads.areas, *self._operators)
        state = ShellState(strains, elastic_stress, yielded, plastic, equivalent, stresses, flows)
        return Response(state, yielded, force_loss)

    def stiffness_loss(self, response: Response) -> Floats:
        state: ShellState = response.state
        sections = steel.section_stiffness_loss(
            state.stresses,
            state.flows,
            self.thickness[state.yielded],
            self._moduli,
            state.equivalent,
            self.curves[state.yielded],
        )
        return _nodal_stiffness(sections, state.yielded, self.quads.areas, *self._operators)

    def elastic_usage(self, displacement: Floats) -> float:
        """The largest von Mises stress over the yield stress, if nothing yielded."""
        strains = self.strains(displacement)
        stress = steel.elastic_von_mises(strains, self.thickness, *self._moduli[:2])
        return float(np.max(stress / self.yield_stress))

    def von_mises(self, state: ShellState) -> Floats:
        """Each element's largest stress."""
        stress = state.elastic_stress.copy()
        stress[state.yielded] = steel.von_mises(state.stresses).max(axis=(1, 2), initial=0.0)
        return stress

    def membrane_forces(self, state: ShellState) -> Floats:
        """(elements, Gauss point, 3): n_xx, n_yy and n_xy in each element's own axes."""
        stress: Floats = state.strains[..., :3] @ self.material.plane_stress()
        stress[state.yielded] = np.einsum("l,eplc->epc", steel.LAYER_WEIGHTS, state.stresses)
        return stress * self.thickness[:, None, None]


@kernel
def _section_strains(
    displacement: Floats, dofs: Ints, transforms: Floats, membrane: Floats, gradients: Floats
) -> Floats:
    strains = np.empty((len(dofs), 4, 6))
    local = np.empty((4, 4))
    for element in range(len(dofs)):
        for corner in range(4):
            first = dofs[element, 6 * corner]
            u = v = turn_x = turn_y = 0.0
            for dof in range(6):
                motion = displacement[first + dof]
                u += transforms[element, corner, 0, dof] * motion
                v += transforms[element, corner, 1, dof] * motion
                turn_x += transforms[element, corner, 3, dof] * motion
                turn_y += transforms[element, corner, 4, dof] * motion
            local[corner, 0], local[corner, 1] = u, v
            local[corner, 2], local[corner, 3] = turn_x, turn_y
        for point in range(4):
            for row in range(3):
                stretch = 0.0
                for corner in range(4):
                    stretch += membrane[element, point, row, 2 * corner] * local[corner, 0]
                    stretch += membrane[element, point, row, 2 * corner + 1] * local[corner, 1]
                strains[element, point, row] = stretch
            curvature_x = curvature_y = twist = 0.0
            for corner in range(4):
                along_x = gradients[element, point, 0, corner]
                along_y = gradients[element, point, 1, corner]
                curvature_x += along_x * local[corner, 3]
                curvature_y -= along_y * local[corner, 2]
                twist += along_y * local[corner, 3] - along_x * local[corner, 2]
            strains[element, point, 3] = curvature_x
            strains[element, point, 4] = curvature_y
            strains[element, point, 5] = twist
    return strains


@kernel
def _set_strain_matrix(
    matrix: Floats, transforms: Floats, membrane: Floats, gradients: Floats
) -> None:
    """(6, 24): the section strains at one Gauss point from the nodes' unknowns."""
    for corner in range(4):
        along_x, along_y = gradients[0, corner], gradients[1, corner]
        for dof in range(6):
            column = 6 * corner + dof
            u, v = transforms[corner, 0, dof], transforms[corner, 1, dof]
            turn_x, turn_y = transforms[corner, 3, dof], transforms[corner, 4, dof]
            for row in range(3):
                matrix[row, column] = (
                    membrane[row, 2 * corner] * u + membrane[row, 2 * corner + 1] * v
                )
            matrix[3, column] = along_x * turn_y
            matrix[4, column] = -along_y * turn_x
            matrix[5, column] = along_y * turn_y - along_x * turn_x


@kernel
def _nodal_forces(
    section_forces: Floats,
    elements: Ints,
    areas: Floats,
    transforms: Floats,
    membrane: Floats,
    gradients: Floats,
) -> Floats:
    forces = np.zeros((len(elements), 24))
    for index, element in enumerate(elements):
        for corner in range(4):
            on_u = on_v = on_turn_x = on_turn_y = 0.0
            for point in range(4):
                area, section = areas[element, point], section_forces[index, point]
                for row in range(3):
                    on_u += area * section[row] * membrane[element, point, row, 2 * corner]
                    on_v += area * section[row] * membrane[element, point, row, 2 * corner + 1]
                along_x = area * gradients[element, point, 0, corner]
                along_y = area * gradients[element, point, 1, corner]
                on_turn_x -= along_y * section[4] + along_x * section[5]
                on_turn_y += along_x * section[3] + along_y * section[5]
            for dof in range(6):
                forces[index, 6 * corner + dof] = (
                    transforms[element, corner, 0, dof] * on_u
                    + transforms[element, corner, 1, dof] * on_v
                    + transforms[element, corner, 3, dof] * on_turn_x
                    + transforms[element, corner, 4, dof] * on_turn_y
                )
    return forces


@kernel
def _nodal_stiffness(
    sections: Floats,
    elements: Ints,
    areas: Floats,
    transforms: Floats,
    membrane: Floats,
    gradients: Floats,
) -> Floats:
    stiffness = np.empty((len(elements), 24, 24))
    strain_rows = np.empty((4, 6, 24))
    force_rows = np.empty((4, 6, 24))
    for index, element in enumerate(elements):
        force_rows.fill(0.0)
        for point in range(4):
            _set_strain_matrix(
                strain_rows[point],
                transforms[element],
                membrane[element, point],
                gradients[element, point],
            )
            for row in range(6):
                for inner in range(6):
                    modulus = areas[element, point] * sections[index, point, row, inner]
                    for column in range(24):
                        force_rows[point, row, column] += (
                            modulus * strain_rows[point, inner, column]
                        )
        np.dot(strain_rows.reshape(24, 24).T, force_rows.reshape(24, 24), stiffness[index])
    return stiffness
