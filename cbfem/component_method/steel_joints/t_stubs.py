"""A flange or an end plate with rows of two bolts, as T-stubs (EN 1993-1-8 6.2.4, 6.2.6).

Prying is taken to develop, as Table 6.2 allows for beam joints and splices.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import combinations_with_replacement

from cbfem.codes.en1993_1_8 import t_stub
from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.parts import BoltSet
from cbfem.geometry.plates import Plate


@dataclass(frozen=True)
class Lengths:
    circular: float
    other: float

    def __add__(self, more: "Lengths") -> "Lengths":
        return Lengths(self.circular + more.circular, self.other + more.other)

    @property
    def least(self) -> float:
        return min(self.circular, self.other)


@dataclass(frozen=True)
class Limit:
    """On the sum of the forces in the rows from `first` to `last`."""

    first: int
    last: int
    resistance: float
    component: str


@dataclass(frozen=True)
class TStub:
    first: int
    last: int
    m: float
    n: float
    lengths: Lengths

    def modes(self, plate: Plate, bolts: BoltSet, gamma: float, washers: bool) -> list[float]:
        """The resistances in modes 1, 2 and 3. `washers` chooses method 2 for mode 1."""
        if self.m <= 0:
            raise refusal(f"bolts within the weld or the root of {plate.name}")
        first, second = (
            t_stub.plastic_moment(length, plate.thickness, plate.steel.fy, gamma)
            for length in (self.lengths.least, self.lengths.other)
        )
        in_bolts, d_w = (
            2 * (self.last - self.first + 1) * bolts.tension,
            bolts.group.washer_diameter,
        )
        yielding = t_stub.mode_1(first, self.m)
        if washers and d_w / 2 <= min(self.m, self.n):
            yielding = t_stub.mode_1_with_washers(first, self.m, self.n, d_w)
        return [yielding, t_stub.mode_2(second, self.m, self.n, in_bolts), in_bolts]

    def limit(self, plate: Plate, bolts: BoltSet, gamma: float, washers: bool = False) -> Limit:
        modes = self.modes(plate, bolts, gamma, washers)
        mode = modes.index(min(modes)) + 1
        component = (
            "bolts in tension (mode 3)" if mode == 3 else f"{plate.name} in bending (mode {mode})"
        )
        return Limit(self.first, self.last, min(modes), component)


@dataclass(frozen=True)
class Flange:
    """All places are measured along its web, and rise from row to row."""

    rows: Sequence[float]
    m: float
    e: float
    e_min: float
    """The lesser edge distance of the two plates, at which they pry."""
    ends: tuple[float, float] = (-math.inf, math.inf)
    stiffeners: Sequence[tuple[float, float]] = ()
    """Where the yield lines on the two sides of each lie."""

    def t_stubs(self, among: Sequence[int]) -> Iterator[TStub]:
        """Each of those rows alone, and each run of them that no stiffener parts."""
        n = t_stub.prying_distance(self.e_min, self.m)
        for first, last in combinations_with_replacement(among, 2):
            if not self._is_parted(first, last):
                span = self.rows[last] - self.rows[first]
                lengths = self._end(first, -1) + Lengths(2 * span, span) + self._end(last, 1)
                yield TStub(first, last, self.m, n, lengths)

    def least_length(self, row: int, among: Sequence[int]) -> float:
        """Of a row alone or as a part of a group, for its stiffness."""
        sides = []
        for way in (-1, 1):
            options, other = [self._end(row, way)], row + way
            if other in among and not self._is_parted(*sorted((row, other))):
                pitch = abs(self.rows[other] - self.rows[row])
                options.append(Lengths(pitch, pitch / 2))
            sides.append(options)
        return min((before + after).least for before in sides[0] for after in sides[1])

    def _is_parted(self, first: int, last: int) -> bool:
        return any(self.rows[first] < low < self.rows[last] for low, _ in self.stiffeners)

    def _end(self, row: int, way: int) -> Lengths:
        """What a pattern gains beyond its last row, Tables 6.4 to 6.6."""
        m, here, plain = self.m, self.rows[row], 2 * self.m + 0.625 * self.e
        to_toes = (way * (toes[way < 0] - here) for toes in self.stiffeners)
        m_2 = min((each for each in to_toes if each > 0), default=math.inf)
        is_beside = not any(0 < way * (other - here) < m_2 for other in self.rows)
        if is_beside and m_2 < math.inf:
            return Lengths(math.pi * m, max(t_stub.alpha(m, m_2, self.e) * m - plain, plain))
        e_1 = way * (self.ends[way > 0] - here)
        return Lengths(min(math.pi * m, 2 * e_1), min(plain, e_1))


def extension(row: int, m_x: float, e_x: float, e: float, gauge: float) -> TStub:
    """The row outside a beam's flange, Table 6.6."""
    circular = math.pi * m_x + min(math.pi * m_x, gauge, 2 * e)
    plain = 2 * m_x + 0.625 * e_x
    other = min(2 * plain, plain + min(e, gauge / 2), e + gauge / 2)
    return TStub(row, row, m_x, t_stub.prying_distance(e_x, m_x), Lengths(circular, other))


def filled(
    limits: Sequence[Limit], arms: Sequence[float], brittle: float
) -> list[tuple[float, str]]:
    """Each row's force from the first on, with what limits it (6.2.7.2).

    Beyond a row that carries over `brittle`, the forces fall with their `arms`.
    """
    found: list[tuple[float, str]] = []
    for row, arm in enumerate(arms):
        forces = [force for force, _ in found]
        options = [
            (limit.resistance - sum(forces[limit.first :]), limit.component)
            for limit in limits
            if limit.first <= row <= limit.last
        ]
        options += [
            (force * arm / own, "bolts in tension (mode 3)")
            for force, own in zip(forces, arms, strict=False)
            if force > brittle
        ]
        force, component = min(options)
        found.append((max(force, 0.0), component))
    return found
