"""Builds and solves a peer model in OpenSees. Run as a process: `... QUESTION_FILE ANSWER_FILE`."""

import pickle
import sys
import time
from itertools import count
from pathlib import Path

import numpy as np
import openseespy.opensees as ops

from benchmarks.peer.records import Answer, PeerModel, Setting
from cbfem.arrays import Floats, Ints

_MAX_ITERATIONS = 150
_SHEAR_CORRECTION = 5 / 6
# A washer's arms together, over its anchor. The anchor's own spring is stiffened to make up.
_WASHER_STIFFNESS = 2.0


class _Builder:
    """Node n of the mesh has the tag n + 1. All other tags come from one counter."""

    def __init__(self, model: PeerModel, setting: Setting) -> None:
        self.model, self.setting = model, setting
        self._tags = count(len(model.nodes) + 1)
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        for tag, place in enumerate(model.nodes.tolist(), start=1):
            ops.node(tag, *place)
        self._add_shells()
        self._add_contact()
        self.anchors = [self._add_anchor(number) for number in range(len(model.ring_nodes))]
        self._hold_in_plan()
        ops.timeSeries("Linear", 1)
        ops.pattern("Plain", 1, 1)
        for node in np.flatnonzero(model.loads.any(axis=1)).tolist():
            ops.load(node + 1, *model.loads[node].tolist())

    def _add_shells(self) -> None:
        model = self.model
        kinds = list(zip(model.thickness.tolist(), model.yield_stress.tolist(), strict=True))
        sections = {kind: self._add_section(*kind) for kind in set(kinds)}
        for corners, kind in zip((model.quads + 1).tolist(), kinds, strict=True):
            ops.element(self.setting.element, next(self._tags), *corners, sections[kind])

    def _add_section(self, thickness: float, fy: float) -> int:
        tag, steel = next(self._tags), self._add_steel(fy)
        if self.setting.section == "PlateFiber":
            ops.section("PlateFiber", tag, steel, thickness)
            return tag
        if self.setting.section == "Simpson layers":
            # A layer acts at its middle. Two empty ones move the outer layers to the faces.
            void = next(self._tags)
            ops.nDMaterial("ElasticIsotropic", void, 1e-9 * self.model.modulus, 0.0)
            half = [(steel, 1 / 12), (void, 1 / 24), (steel, 1 / 3)]
            layers = [*half, (steel, 1 / 6), *reversed(half)]
        else:
            number = int(self.setting.section.removesuffix(" layers"))
            layers = [(steel, 1 / number)] * number
        values = [value for material, share in layers for value in (material, share * thickness)]
        ops.section("LayeredShell", tag, len(layers), *values)
        return tag

    def _add_steel(self, fy: float) -> int:
        """Only in plane stress does the transverse shear stay elastic, as it does in cbfem."""
        model, tag = self.model, next(self._tags)
        if self.setting.material == "J2PlateFibre":
            ops.nDMaterial(
                "J2PlateFibre", tag, model.modulus, model.poisson, fy, model.hardening, 0
            )
            return tag
        bulk = model.modulus / (3 * (1 - 2 * model.poisson))
        shear = model.modulus / (2 * (1 + model.poisson))
        ops.nDMaterial("J2Plasticity", tag, bulk, shear, fy, fy, 0.0, model.hardening)
        if self.setting.material == "J2Plasticity":
            return tag
        plate = next(self._tags)
        ops.nDMaterial("PlateFromPlaneStress", plate, tag, _SHEAR_CORRECTION * shear)
        return plate

    def _add_contact(self) -> None:
        springs = self.model.contact
        for number, node in enumerate(self.model.plate_nodes.tolist()):
            self._add_spring(
                node + 1,
                springs.stiffness[number],
                -springs.yield_force[number],
                springs.slope_ratio[number],
            )

    def _add_spring(self, node: int, stiffness: float, yield_force: float, slope: float) -> int:
        """It acts only in the sense of `yield_force`, and is stiff at zero displacement."""
        tag = next(self._tags)
        ops.node(tag, *ops.nodeCoord(node))
        ops.fix(tag, 1, 1, 1, 1, 1, 1)
        ops.uniaxialMaterial("ElasticPPGap", tag, stiffness, yield_force, 0.0, slope, "damage")
        ops.element("zeroLength", tag, tag, node, "-mat", tag, "-dir", 1)
        return tag

    def _add_anchor(self, number: int) -> int:
        model, springs = self.model, self.model.anchors
        stiffness, shares = springs.stiffness[number], model.ring_shares[number]
        arms = _WASHER_STIFFNESS * stiffness
        washer = self._add_washer(model.ring_nodes[number][shares > 0], arms * shares[shares > 0])
        elastic = 1 / (1 / stiffness - 1 / arms)
        hardening = 1 / (1 / (springs.slope_ratio[number] * stiffness) - 1 / arms)
        return self._add_spring(washer, elastic, springs.yield_force[number], hardening / elastic)

    def _add_washer(self, ring: Ints, stiffnesses: Floats) -> int:
        """A node that follows the ring's mean lift through cantilevers with pinned tips.

        It is free to tilt, so it does not clamp the plate.
        """
        washer, places = next(self._tags), self.model.nodes[ring]
        centre = stiffnesses @ places / stiffnesses.sum()
        ops.node(washer, *centre.tolist())
        ops.fix(washer, 0, 1, 1, 1, 0, 0)
        ops.geomTransf("Linear", washer, 1.0, 0.0, 0.0)
        inertias = stiffnesses * np.linalg.norm(places - centre, axis=1) ** 3 / 3
        for node, inertia in zip(ring.tolist(), inertias.tolist(), strict=True):
            # Area, E, G, J, I_y and I_z: the arm only bends out of the plate's plane.
            section = (0.0, 1.0, 1.0, 0.0, inertia, 0.0)
            ends = (washer, node + 1)
            ops.element(
                "elasticBeamColumn", next(self._tags), *ends, *section, washer, "-releasey", 2
            )
        return washer

    def _hold_in_plan(self) -> None:
        """Statically determinate, and so without force: the loads in plan are in balance."""
        plate = self.model.plate_nodes
        along_z = self.model.nodes[plate, 2]
        ops.fix(int(plate[along_z.argmin()]) + 1, 0, 1, 1, 0, 0, 0)
        ops.fix(int(plate[along_z.argmax()]) + 1, 0, 1, 0, 0, 0, 0)


def solve(model: PeerModel, setting: Setting) -> Answer | None:
    """None if it does not converge."""
    start = time.process_time()
    anchors = _Builder(model, setting).anchors
    ops.constraints("Plain")
    ops.numberer(setting.numberer)
    ops.system(*_arguments(setting.system))
    ops.test("NormUnbalance", model.tolerance, _MAX_ITERATIONS, 0, 1)
    ops.algorithm(*_arguments(setting.algorithm))
    ops.integrator("LoadControl", 1 / setting.steps)
    ops.analysis("Static")
    if ops.analyze(setting.steps) != 0:
        return None
    seconds = time.process_time() - start

    forces = np.array([ops.basicForce(anchor)[0] for anchor in anchors])
    displacement = np.array([ops.nodeDisp(node + 1) for node in range(len(model.nodes))])
    rotation = np.einsum("mnd,nd->m", model.unit_moments, displacement)
    return Answer(forces * model.length**2 / 1e3, rotation * 1e3, seconds)


def _arguments(words: str) -> list[str | int]:
    return [int(word) if word.isdigit() else word for word in words.split()]


if __name__ == "__main__":
    question, answer = map(Path, sys.argv[1:])
    answer.write_bytes(pickle.dumps(solve(*pickle.loads(question.read_bytes()))))
