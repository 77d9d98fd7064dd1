"""A joint whose checks run on forces that the test states, with no finite elements.

Forces here are in kN and kNm, as in the records.
"""

from dataclasses import replace

import numpy as np

from cbfem.design.eurocode.bearing_zone import bearing_zone
from cbfem.design.eurocode.checker import Checker
from cbfem.design.eurocode.detailing import detailing_warnings
from cbfem.design.eurocode.laws import foundation_laws
from cbfem.joints import Joint, assemble
from cbfem.model.forces import (
    AnchorForces,
    Bearing,
    ContactForces,
    Forces,
    MemberForces,
    ShearForces,
    WeldStress,
)
from cbfem.model.shear_sharing import ShearSharing

SQUARE = [(100, 100), (-100, 100), (100, -100), (-100, -100)]
HEADED = {"size": "M20", "grade": "8.8", "embedment": 200, "head_diameter": 40, "positions": SQUARE}
STRONG = {"fy": 900, "fu": 1000}
"""For the column, which is small so that it leaves room, and must not govern."""
BONDED = {"type": "bonded", "head_diameter": None, "gamma_inst": 1.0, "sustained_share": 0}


def _merged(defaults, changes):
    return {key: value for key, value in (defaults | dict(changes)).items() if value is not None}


def round_block(diameter, **more):
    return {"size": None, "diameter": diameter, **more}


class Rig:
    """Four headed M20 8.8, 200 deep, far from the edges of cracked C25/30, but for the changes."""

    def __init__(self, *groups, column=(), plate=(), concrete=(), **tables):
        joint = Joint(
            column=_merged({"section": "SHS 50x5", "steel": STRONG, "weld": "butt"}, column),
            plate=_merged({"size": (300, 300), "thickness": 20, "steel": "S235"}, plate),
            anchors=[_merged(HEADED, group) for group in groups or [{}]],
            concrete=_merged({"grade": "C25/30", "size": (6000, 6000), "depth": 1000}, concrete),
            **tables,
        )
        self.joint, self.assembly = joint, assemble(joint)
        self.foundation = self.assembly.foundation
        self.zone = bearing_zone(self.foundation)
        self.checker = Checker(self.assembly)
        self.points = np.array([(anchor.y, anchor.z) for anchor in self.foundation.anchors])

    @property
    def warnings(self):
        return "\n".join(detailing_warnings(self.foundation, self.zone))

    def forces(
        self,
        tension=0.0,
        shear=(0.0, 0.0),
        *,
        contact=(0.0, 0.0, 0.0),
        load=(0, 0, 0, 0, 0, 0),
        friction_share=0.0,
        lug=(0.0, 0.0),
        moment=0.0,
        unresisted=0.0,
    ):
        """`tension` and `shear` are for each anchor or for all; `contact` is force, y and z."""
        count = len(self.points)
        shears = 1e3 * np.broadcast_to(shear, (count, 2))
        anchors = AnchorForces(
            1e3 * np.broadcast_to(tension, count),
            (1 - friction_share) * shears,
            shears,
            np.zeros((count, 2)),
            1e6 * np.broadcast_to(moment, count),
            np.zeros(count, dtype=bool),
        )
        force, y, z = 1e3 * contact[0], *contact[1:]
        bearing = ContactForces(force, y, z, Bearing(force, 1e4), Bearing(0, 0), 50.0 * (force > 0))
        friction = np.append(friction_share * shears.sum(axis=0), [0, 0, 0])
        others = ShearForces(friction, 1e3 * np.append(lug, [0, 0, 0]), 1e3 * unresisted)
        load = np.multiply(load, [1e3] * 3 + [1e6] * 3)
        column = MemberForces(self.assembly.members[0], load, 0.0)
        return Forces(load, (), anchors, bearing, (), others, (column,))

    def weld(self, name, *stresses):
        """A 5 mm fillet in the plate's steel."""
        plate = self.foundation.plate
        return WeldStress(name, plate, plate, 5, 100, *stresses, 0.0, 0.0)

    def run(self, *args, **keywords):
        return Found(self.checker.run(self.forces(*args, **keywords)))

    def under(self, N=0.0, Vy=0.0, Vz=0.0, Mx=0.0):
        """The checks with an even axial force, and the shear shared as the model shares it."""
        tension, contact = max(N, 0) / len(self.points), (max(-N, 0), 0, 0)
        forces = self.forces(tension, contact=contact, load=(N, Vy, Vz, Mx, 0, 0))
        split = ShearSharing(self.foundation, foundation_laws(self.foundation)).split(
            forces.load, forces.contact
        )
        shears = {"shear": split.anchors, "shear_without_friction": split.anchors_without_friction}
        forces = replace(forces, anchors=replace(forces.anchors, **shears), shear=split.others)
        return Found(self.checker.run(forces))

    def twisted(self, shear, turn):
        """The shears of a rigid plate: `shear` on each anchor, and `turn` per mm of radius."""
        offsets = self.points - self.points.mean(axis=0)
        return np.asarray(shear) + turn * offsets[:, ::-1] * [-1, 1]


class Found(dict):
    """The most used record of each id, from an outcome or a solved case."""

    def __init__(self, outcome):
        super().__init__({c.id: c for c in sorted(outcome.checks, key=lambda c: c.utilisation)})
        self.unchecked = {item.id: item.reason for item in outcome.unchecked}
        self.blocking = {item.id for item in outcome.unchecked if item.blocks_pass}
        self.warnings = "\n".join(outcome.warnings)

    @property
    def verdict(self):
        if max(self.uses.values()) > 1:
            return "fail"
        return "undecided" if self.blocking else "pass"

    @property
    def uses(self):
        return {check_id: check.utilisation for check_id, check in self.items()}
