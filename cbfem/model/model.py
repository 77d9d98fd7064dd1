"""The finite element model of an assembly, and the forces in a solved state of it."""

from copy import copy
from dataclasses import replace
from functools import cached_property

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.fem.component import Component
from cbfem.fem.structure import Structure, Trial
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.frames import GLOBAL, Frame
from cbfem.model.bolts import Bolts
from cbfem.model.contact import contact_springs
from cbfem.model.fields import Fields
from cbfem.model.footprints import spread_ribs
from cbfem.model.forces import Forces, MemberForces
from cbfem.model.ground import Ground
from cbfem.model.laws import Laws
from cbfem.model.member_end import MemberEnd
from cbfem.model.mesh import AssemblyMesh
from cbfem.model.part_welds import part_weld, short_fillet_warnings
from cbfem.model.plate_loads import PlateGauge, plate_gauges
from cbfem.model.seams import PartedMesh, parted_at_welds
from cbfem.model.section_stresses import SectionGauge
from cbfem.model.steelwork import Steelwork
from cbfem.model.strain import StrainAverage
from cbfem.model.stub import BeamStubs, RigidlyHeldStub
from cbfem.model.surfaces import Surfaces
from cbfem.model.tee_gauges import TeeGauge, tee_gauges
from cbfem.model.unknowns import Unknowns
from cbfem.model.wall_welds import wall_weld
from cbfem.model.welds import edge_springs, fillet_sets


class Model:
    """Loads are N, Vy, Vz, Mx, My, Mz in N and Nmm, for each of the assembly's loaded members.

    `even_rows` meshes the members beyond their stubs finely, to verify the few long rows.
    """

    def __init__(
        self, assembly: Assembly, laws: Laws, mesh: AssemblyMesh, even_rows: bool = False
    ) -> None:
        self.assembly, self.laws = assembly, laws
        foundation, parts = assembly.foundation, mesh.parts
        walls, self.footprints = PartedMesh(parts.nodes[:0], parts.quads[:0], ()), None
        plate_index = parts.plate_of_quad
        if foundation and mesh.foundation:
            parted = parted_at_welds(foundation, mesh.foundation)
            walls, self.footprints = spread_ribs(foundation, mesh.foundation, parted)
            plate_index = np.append(mesh.foundation.wall_of_quad + 1, plate_index)
        nodes = np.vstack([walls.nodes, parts.nodes])
        quads = np.vstack([walls.quads, parts.quads + len(walls.nodes)])
        self.steelwork = Steelwork(
            assembly, nodes, quads, plate_index, laws.yield_factor, even_rows
        )
        self.shells = self.steelwork.shells

        unknowns, surfaces = Unknowns(self.steelwork.whole.nodes), Surfaces(self.steelwork)
        self._add_ends(unknowns)
        self.ground = None
        if foundation and laws.foundation and mesh.foundation:
            self.ground = Ground(
                foundation, laws.foundation, mesh.foundation, self.steelwork, surfaces
            )
        connectors = self._add_connectors(walls, surfaces, unknowns)
        self.structure = self._structure(connectors, unknowns)
        self._unit_loads = self._nodal_unit_loads()

    def _add_ends(self, unknowns: Unknowns) -> None:
        steelwork, no_rows = self.steelwork, np.empty(0, np.int64)
        self.ends: list[MemberEnd] = []
        """Those that are loaded."""
        self.held_end: MemberEnd | None = None
        for member in self.assembly.members:
            whole, stub = steelwork.whole, steelwork.quads_of(member.plates)
            if member.is_loaded:
                self.ends.append(MemberEnd(member, whole, stub, steelwork.rows[member], unknowns))
            if member.is_support:
                backwards = member.is_continuous
                self.held_end = MemberEnd(member, whole, stub, no_rows, unknowns, backwards)

    def _add_connectors(
        self, walls: PartedMesh, surfaces: Surfaces, unknowns: Unknowns
    ) -> list[Component]:
        assembly, laws, nodes = self.assembly, self.laws, self.steelwork.mesh.nodes
        found = (part_weld(w, surfaces, assembly.plates, laws.least_throat) for w in assembly.welds)
        of_parts, of_walls = [line for line in found if line], []
        self.warnings = tuple(short_fillet_warnings(assembly.welds, of_parts))
        if foundation := assembly.foundation:
            of_walls = [wall_weld(foundation, walls, s, laws.least_throat) for s in walls.seams]
        # Apart, since springs on matching nodes have far fewer unknowns.
        self.fillets = fillet_sets(of_walls, laws, nodes, unknowns)
        self.fillets += fillet_sets(of_parts, laws, nodes, unknowns)
        self.bearing_edges = edge_springs([*of_walls, *of_parts], nodes, are_tied=False)
        self.contact = contact_springs(assembly.contacts, surfaces)
        self.bolts = Bolts(assembly.bolts, laws, surfaces, unknowns) if assembly.bolts else None

        springs = [*(fillets.springs for fillets in self.fillets), self.bearing_edges]
        springs += [edge_springs(of_parts, nodes, are_tied=True), self.footprints, self.contact]
        springs += self.bolts.components if self.bolts else []
        return [each for each in springs if each is not None]

    def _structure(self, connectors: list[Component], unknowns: Unknowns) -> Structure:
        steelwork = self.steelwork
        components: list[Component] = [self.shells, *(end.section.ties for end in self._all_ends)]
        components += self.ground.components if self.ground else []
        weights = unknowns.weights(steelwork.load_weights)
        # The couples along a member are no load on the joint, and must not loosen its tolerance.
        load_weights = weights.copy()
        load_weights[6 * len(steelwork.mesh.nodes) : 6 * len(steelwork.whole.nodes)] = 0.0
        resultants = unknowns.resultants(Frame(self._reference.origin, GLOBAL.axes))
        resultants *= steelwork.load_weights[:, None]
        fixed = self.held_end.section.dofs if self.held_end else None
        # The ground takes shear and torsion by statics, so they need no test.
        tested = resultants[[0, 4, 5]] if self.ground else resultants
        # Bolted plates open and slip, which needs the tangent's own factor in any case.
        bedding = self.ground.one_sided if self.ground and not self.bolts else ()
        return Structure([*components, *connectors], weights, fixed, tested, load_weights, bedding)

    def _nodal_unit_loads(self) -> Floats:
        loads = np.vstack([end.unit_loads(self.structure.size) for end in self.ends])
        if self.ground:
            in_plane = self.resultant(np.eye(len(loads)))[1:4]
            reactions = self.ground.shear.nodal.reshape(-1, 3) @ in_plane
            loads[:, : len(reactions)] += reactions.T
        return loads

    @property
    def _all_ends(self) -> list[MemberEnd]:
        return [*self.ends, self.held_end] if self.held_end else self.ends

    @property
    def _reference(self) -> Frame:
        """Where the resultant of the loads is taken."""
        if self.assembly.foundation:
            return self.assembly.foundation.load_frame
        return self._all_ends[-1].member.load_frame

    @cached_property
    def _to_resultant(self) -> Floats:
        return self.assembly.resultant(np.eye(6 * len(self.ends)), self._reference)

    @cached_property
    def with_elastic_anchors(self) -> "Model":
        """The same model, but with anchors that stay elastic up to their characteristic yield."""
        twin = copy(self)
        if self.ground:
            twin.ground = self.ground.with_elastic_anchors()
            old, new = self.ground.anchors.axial, twin.ground.anchors.axial
            twin.structure = self.structure.replacing(old, new)
        return twin

    @cached_property
    def _strain(self) -> StrainAverage:
        return StrainAverage(self.steelwork)

    @cached_property
    def _gauges(self) -> list[SectionGauge]:
        return [SectionGauge(end, self.steelwork) for end in self._all_ends]

    @cached_property
    def _tees(self) -> list[TeeGauge]:
        return tee_gauges(self.assembly, self.steelwork)

    @cached_property
    def _plates(self) -> list[PlateGauge]:
        return plate_gauges(self.assembly, self.steelwork)

    @cached_property
    def _on_rigid_joint(self) -> RigidlyHeldStub | BeamStubs:
        ground, first = self.ground, self.ends[0]
        if ground and first.member in ground.foundation.columns[:1]:
            return RigidlyHeldStub(ground.foundation, ground.mesh, self.steelwork)
        return BeamStubs(self.assembly, first)

    def load_vector(self, loads: Floats) -> Floats:
        return loads @ self._unit_loads

    @cached_property
    def _unit_displacements(self) -> Floats:
        return self.structure.elastic_factor.solve(self._unit_loads)

    def elastic_displacement(self, loads: Floats) -> Floats:
        """If nothing yielded or lifted."""
        return loads @ self._unit_displacements

    def resultant(self, loads: Floats) -> Floats:
        """On the foundation, or on the supporting member."""
        return self._to_resultant @ loads

    def load_size(self, loads: Floats) -> float:
        """Forces and moments as one force."""
        return float(np.linalg.norm(loads.reshape(-1, 6) * self.steelwork.load_weights))

    def overstrain(self, trial: Trial) -> float:
        """The largest plastic deformation of any plate, weld, bolt or anchor over its limit."""
        limit, shells = self.laws.strain_limit, trial.state(self.shells)
        strain = shells.equivalent.max(initial=0.0)
        if strain > limit and self.laws.averages_strain:
            strain = max(self._strain.by_quad(shells)[0].max(), limit)
        for fillets in self.fillets:
            strain = max(strain, fillets.plastic_strains(trial.state(fillets.springs)).max())
        ratios = [float(strain) / limit]
        if self.ground:
            ratios.append(self.ground.anchors.overstretch(trial.state(self.ground.anchors.axial)))
        if self.bolts:
            ratios.append(self.bolts.overstretch(trial))
        return max(ratios)

    def elastic_usage(self, displacement: Floats) -> float:
        """The largest stress over strength in plates and concrete, if nothing yielded or lifted."""
        usage = self.shells.elastic_usage(displacement)
        for concrete in self.ground.concrete if self.ground else ():
            lift = np.abs(displacement[6 * concrete.nodes]).max()
            usage = max(usage, float(lift) * concrete.bed.modulus / concrete.bed.strength)
        return usage

    def largest_tension(self, trial: Trial) -> float:
        """In any anchor or bolt."""
        rods = [self.ground and self.ground.anchors.axial, self.bolts and self.bolts.tension]
        return max((float(trial.state(each).force.max()) for each in rods if each), default=0.0)

    def forces(self, trial: Trial, loads: Floats) -> Forces:
        load, shells = self.resultant(loads), trial.state(self.shells)
        welds = (fillets.stresses(trial.state(fillets.springs)) for fillets in self.fillets)
        membrane, moved = self.shells.membrane_forces(shells), self.translations(trial.displacement)
        return replace(
            self.ground.forces(trial, load) if self.ground else Forces(load),
            plates=self._strain.by_plate(shells),
            welds=tuple(weld for found in welds for weld in found),
            members=self._member_forces(membrane, loads),
            tees=tuple(gauge.read(membrane, moved) for gauge in self._tees),
            bolts=self.bolts.forces(trial) if self.bolts else (),
            plate_loads=tuple(gauge.read(membrane) for gauge in self._plates),
        )

    def _member_forces(self, membrane_forces: Floats, loads: Floats) -> tuple[MemberForces, ...]:
        inside = list(loads.reshape(-1, 6))
        if self.held_end:
            inside.append(self.resultant(loads) * (1 if self.held_end.backwards else -1))
        return tuple(
            MemberForces(end.member, load, gauge.x, gauge.read(membrane_forces))
            for end, load, gauge in zip(self._all_ends, inside, self._gauges, strict=True)
        )

    def imbalance(self, trial: Trial, forces: Forces, loads: Floats) -> float:
        """What the reactions miss of the loads, as a share of their size."""
        if self.ground:
            taken = self.ground.taken(forces)
        else:
            section = self._all_ends[-1].section
            reaction = section.reaction(trial.state(section.ties).force)
            taken = -section.frame.load_in(self._reference) @ reaction
        size = self.load_size(loads)
        return self.load_size(taken - forces.load) / size if size > 0 else 0.0

    def deformation(self, trial: Trial, loads: Floats) -> Floats:
        """The joint's stretch along the first member, and its turn about that member's y and z.

        It is the motion of the stub's end, less that of the same stub on a rigid joint.
        """
        return self.ends[0].stub_motion(trial.displacement) - self._on_rigid_joint.motion(loads)

    def translations(self, displacement: Floats) -> Floats:
        """(nodes, 3) of the joint, without the members beyond their stubs."""
        return displacement[: 6 * len(self.steelwork.mesh.nodes)].reshape(-1, 6)[:, :3].copy()

    def loose_part(self) -> str:
        """The one that moves most, if the joint is a mechanism."""
        steelwork = self.steelwork
        moved = np.linalg.norm(self.translations(self.structure.mechanism()), axis=1)
        quad = np.argmax(moved[steelwork.mesh.quads].max(axis=1))
        return str(steelwork.plates[steelwork.plate_index[quad]].part)

    def fields(self, trial: Trial) -> Fields:
        shells, mesh = trial.state(self.shells), self.steelwork.mesh
        averaged, peak = self._strain.by_quad(shells)
        in_joint, pressure = slice(len(mesh.quads)), np.zeros(len(mesh.nodes))
        code_area = effective_area = shapely.Polygon()
        if ground := self.ground:
            for concrete in ground.concrete:
                state = trial.state(concrete.springs)
                pressure[concrete.nodes] = concrete.pressure(state)
                effective = concrete.effective_area(state, ground.anchor_tensions(trial))
                code_area = code_area.union(concrete.bed.area)
                effective_area = effective_area.union(effective)
        welds = (fillets.fields(trial.state(fillets.springs)) for fillets in self.fillets)
        return Fields(
            mesh,
            self.translations(trial.displacement),
            self.shells.von_mises(shells)[in_joint],
            100 * averaged[in_joint],
            100 * peak[in_joint],
            pressure,
            code_area,
            effective_area,
            tuple(weld for found in welds for weld in found),
        )
