"""The bolts that join the same plates, and so share a load."""

from collections.abc import Mapping, Sequence
from dataclasses import replace
from functools import lru_cache

import numpy as np

from cbfem.arrays import Floats
from cbfem.design.bolting.plies import BoltedPlate, bolted_plates
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.bolts import Bolt, BoltGroup
from cbfem.geometry.links import linked
from cbfem.geometry.plates import Plate
from cbfem.model.forces import BoltForces


class Connection:
    """Points and forces are along the y and z of its first group, unless a bolt is named."""

    def __init__(self, groups: Mapping[Bolt, BoltGroup], packings: Sequence[Plate]) -> None:
        self.groups, self.bolts = groups, list(groups)
        self.plates = [ply.plate for ply in self.bolts[0].plies]
        frame = groups[self.bolts[0]].frame
        self.points = frame.to_local([bolt.position for bolt in self.bolts])[:, 1:]
        self._turns = {bolt: g.frame.axes[1:] @ frame.axes[1:].T for bolt, g in groups.items()}
        self._packings = packings

    @property
    def is_single_lap(self) -> bool:
        return sum(plate not in self._packings for plate in self.plates) == 2

    def packing(self, bolt: Bolt) -> float:
        """The thickest packing that the bolt passes: gaps, and plates that only fill them."""
        thickest = run = 0.0
        for gap, ply in zip(bolt.gaps, bolt.plies[1:], strict=True):
            run += gap + (ply.plate.thickness if ply.plate in self._packings else 0.0)
            thickest = max(thickest, run)
            run = run if ply.plate in self._packings else 0.0
        return thickest

    def length(self, bolt: Bolt, direction: Floats) -> float:
        """Between the end bolts, along a unit vector in the axes of `bolt`'s group."""
        return float(np.ptp(self.points @ (direction @ self._turns[bolt])))

    def shears(self, forces: Mapping[Bolt, BoltForces], plane: int) -> Floats:
        """(bolts, 2) in the plane after `plates[plane]`."""
        rows = []
        for bolt in self.bolts:
            is_reversed = bolt.plies[0].plate is not self.plates[0]
            own = -forces[bolt].shear[::-1] if is_reversed else forces[bolt].shear
            rows.append(own[plane] @ self._turns[bolt])
        return np.array(rows)

    def shared(self, forces: Floats, weights: Floats) -> Floats:
        """The same resultant between rigid plates, on elastic springs as stiff as `weights`."""
        arms = self.points - np.average(self.points, axis=0, weights=weights)
        turning = arms[:, ::-1] * [-1.0, 1.0]
        polar = float(weights @ np.sum(arms**2, axis=1))
        twist = float(np.sum(turning * forces)) / polar if polar > 1e-9 else 0.0
        return np.asarray(weights[:, None] * (forces.sum(axis=0) / weights.sum() + twist * turning))

    def after_slip(self, forces: Mapping[Bolt, BoltForces]) -> dict[Bolt, BoltForces]:
        """Shared as between rigid plates. Stiff friction draws force to the ends until it slips."""
        weights = np.array([self.groups[bolt].stress_area for bolt in self.bolts])
        planes = range(len(self.plates) - 1)
        shears = np.stack([self.shared(self.shears(forces, p), weights) for p in planes], axis=1)
        found = {}
        for bolt, shear in zip(self.bolts, shears, strict=True):
            own = shear @ self._turns[bolt].T
            own = own if bolt.plies[0].plate is self.plates[0] else -own[::-1]
            bearing = np.diff(np.pad(own, ((1, 1), (0, 0))), axis=0)
            found[bolt] = replace(forces[bolt], shear=own, bearing=bearing)
        return found


class Bolting:
    """All the bolts of an assembly, by plate and by connection."""

    def __init__(self, assembly: Assembly) -> None:
        self.plates: dict[Plate, BoltedPlate] = bolted_plates(assembly)
        stacks: dict[frozenset[Plate], dict[Bolt, BoltGroup]] = {}
        for group in assembly.bolts:
            for bolt in group.bolts:
                stacks.setdefault(frozenset(ply.plate for ply in bolt.plies), {})[bolt] = group
        # A plate that nothing else holds can take no load from its bolts.
        packings = [
            plate
            for plate in assembly.loose_plates
            if sum(plate in stack for stack in stacks) == 1
            and self.plates[plate].pattern.edges.held.is_empty
        ]
        self.connections = [Connection(groups, packings) for groups in stacks.values()]
        welded = [{w.plate, host} for w in assembly.welds if w.throat != 0 for host in w.hosts]
        self.beside_welds = {
            bolt for stack, bolts in stacks.items() if _are_joined(stack, welded) for bolt in bolts
        }
        """The bolts whose plies are all welded to each other too."""
        self.connection_of = {bolt: each for each in self.connections for bolt in each.bolts}


def _are_joined(plates: frozenset[Plate], pairs: Sequence[set[Plate]]) -> bool:
    names = {plate.name for plate in plates}
    links = ({plate.name for plate in pair} for pair in pairs if pair <= plates)
    return linked({min(names)}, links) == names


@lru_cache(maxsize=4)
def bolting(assembly: Assembly) -> Bolting:
    """Worked out once for the laws and the checks of both limit states."""
    return Bolting(assembly)
