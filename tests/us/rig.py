"""The published joints under forces that the test states, with no finite elements. kip and in."""

from dataclasses import replace
from pathlib import Path

import numpy as np

import cbfem
from cbfem.design.code import design_code
from cbfem.joints import assemble
from cbfem.model.forces import BoltForces, Forces, WeldStress
from cbfem.model.shear_sharing import ShearSharing
from cbfem.quantities import INCH, KSI, POUND, displayed, in_system
from tests.checks import rig

KIP = 1000 * POUND
PUBLISHED = Path(__file__).parent / "published"
_BUILT = {}


def published(name, settings=None):
    return cbfem.read(PUBLISHED / f"{name}.toml", settings)


def strength(check):
    return in_system(check.resistance, check.unit, "US")[0]


def demand(check):
    return in_system(check.demand, check.unit, "US")[0]


def value(check, symbol):
    return displayed(check.values[symbol], "US")[0]


class Rig(rig.Rig):
    def __init__(self, name, **settings):
        """A double underscore in a setting's name stands for a dot."""
        if (key := repr((name, settings))) not in _BUILT:
            joint = published(name, {k.replace("__", "."): v for k, v in settings.items()})
            _BUILT[key] = joint, assemble(joint)
        self.joint, self.assembly = _BUILT[key]
        self.foundation, code = self.assembly.foundation, design_code("AISC")
        self.checker, self.laws = (
            code.checker(self.assembly, False),
            code.laws(self.assembly, False),
        )
        if self.foundation:
            self.points = np.array([(a.y, a.z) for a in self.foundation.anchors])

    @property
    def warnings(self):
        return "\n".join(self.checker.warnings())

    def outcome(self, N=0.0, Vy=0.0, Vz=0.0, tensions=None):
        """N is spread evenly unless `tensions` are given. Shear is shared as the model does it."""
        tensions = max(N, 0) / len(self.points) if tensions is None else np.array(tensions)
        load = KIP / 1e3 * np.array([N, Vy, Vz, 0, 0, 0])
        forces = self.forces(KIP / 1e3 * tensions, contact=(max(-load[0], 0), 0, 0), load=load)
        to_lug = np.eye(6, 3, -1) if self.foundation.lug else None
        sharing = ShearSharing(self.foundation, self.laws.foundation, to_lug)
        split = sharing.split(forces.load, forces.contact)
        shears = {"shear": split.anchors, "shear_without_friction": split.anchors_without_friction}
        anchors = replace(forces.anchors, **shears)
        return self.checker.run(replace(forces, anchors=anchors, shear=split.others))

    def under(self, *loads, **keywords):
        return rig.Found(self.outcome(*loads, **keywords))

    def plate_named(self, name):
        return next(plate for plate in self.assembly.plates if plate.name == name)

    def fillet(self, name, sigma_perp, tau_perp, tau_parallel):
        """The checks with these stresses, in ksi, in the fillets of one wall."""
        plate, stresses = (
            self.plate_named(name),
            KSI * np.array([sigma_perp, tau_perp, tau_parallel]),
        )
        base, throat = self.foundation.plate, plate.wall.throat
        weld = WeldStress(f"{name} to base plate", plate, base, throat, INCH, *stresses, 0.0, 0.0)
        return rig.Found(self.checker.run(replace(self.forces(), welds=(weld,))))

    def bolted(self, shear, tension=0.0):
        """Each bolt of a single lap carries these, with the first member pulled along x."""
        bolts = []
        for group in self.assembly.bolts:
            for bolt in group.bolts:
                pull = KIP * shear * group.frame.axes[1:, 0]
                is_first = bolt.plies[0].plate.part == self.assembly.members[0].name
                push = -pull if is_first else pull
                bolts.append(
                    BoltForces(group, bolt, KIP * tension, push[None], np.array([push, -push]))
                )
        stub = self.assembly.members[0]
        across = KIP * tension * np.array([0, 1e3, 0, 0, 0, 0])
        forces = Forces(np.zeros(6), members=(rig.MemberForces(stub, across, stub.joint_zone[1]),))
        return rig.Found(self.checker.run(replace(forces, bolts=tuple(bolts))))
