"""The rows of bolts in an end plate, from its side in tension on: their limits and springs."""

import math

from cbfem.codes.en1993_1_8 import stiffness
from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.beam import Beam
from cbfem.component_method.steel_joints.column import TENSION, Column
from cbfem.component_method.steel_joints.parts import BoltSet, rectangle
from cbfem.component_method.steel_joints.t_stubs import Flange, Limit, TStub, extension
from cbfem.geometry.plates import Plate


class BoltRows:
    """`side` is +1 if the top is in tension. Places run from the beam's axis to the other side."""

    def __init__(
        self,
        plate: Plate,
        bolts: BoltSet,
        beam: Beam,
        column: Column | None,
        side: int,
        gamma: float,
    ) -> None:
        self._plate, self._bolts, self._beam, self._column = plate, bolts, beam, column
        left, low, right, high = rectangle(plate)
        levels, gauge = bolts.in_pairs(1, beam.centre[0])
        if not math.isclose(beam.centre[0], (left + right) / 2, abs_tol=0.5):
            raise refusal("a beam that is off the middle of its plate's width")

        def placed(*own: float) -> list[float]:
            return sorted(side * (beam.centre[1] - level) for level in own)

        self.places, (self._start, self._end) = placed(*levels), placed(low, high)
        self.arms = [beam.arm / 2 - place for place in self.places]
        self.e = e = (right - left - gauge) / 2
        self._gauge, self._gamma = gauge, gamma
        self._inner = [i for i, place in enumerate(self.places) if abs(place) < beam.arm / 2]
        self._on_column, e_min = None, e
        if column:
            section, edge = column.section, (column.section.b - gauge) / 2
            m, e_min = (gauge - section.tw) / 2 - 0.8 * section.r, min(e, edge)
            first, last = placed(-math.inf, column.top)
            toes = [(placed(*each)[0], placed(*each)[1]) for each in column.stiffener_toes()]
            self._on_column = Flange(self.places, m, edge, e_min, (first, last), toes)
        reach = beam.section.tf / 2 + beam.flange_weld.reach
        flanges = [(middle - reach, middle + reach) for middle in (-beam.arm / 2, beam.arm / 2)]
        m = (gauge - beam.section.tw) / 2 - beam.web_weld.reach
        self._on_plate = Flange(self.places, m, e, e_min, (self._start, self._end), flanges)
        self._outer = self._extensions(flanges[1][1])

    @property
    def overhang(self) -> float:
        """Of the plate, beyond the flange in compression."""
        return self._end - self._beam.section.h / 2

    @property
    def end_distance(self) -> float:
        return min(self.places[0] - self._start, self._end - self.places[-1])

    def limits(self, beta: float) -> list[Limit]:
        plate, bolts, beam, gamma = self._plate, self._bolts, self._beam, self._gamma
        inner = list(self._on_plate.t_stubs(self._inner))
        found = [stub.limit(plate, bolts, gamma) for stub in (*self._outer.values(), *inner)]
        web = beam.section.tw * beam.web.steel.fy / gamma
        found += [
            Limit(s.first, s.last, web * s.lengths.least, "beam web in tension") for s in inner
        ]
        if self._column and self._on_column:
            for stub in self._on_column.t_stubs(range(len(self.places))):
                found.append(stub.limit(self._column.flange, bolts, gamma))
                if not self._is_beside_stiffener(stub):
                    force = self._column.in_tension(stub.lengths.least, beta)
                    found.append(Limit(stub.first, stub.last, force, TENSION))
        return found

    def spring(self, row: int) -> float:
        """k_eff of a row, in mm (6.3.3.1)."""
        bolts, outer = self._bolts, self._outer.get(row)
        length = outer.lengths.least if outer else self._on_plate.least_length(row, self._inner)
        in_plate = stiffness.k4(
            length, self._plate.thickness, outer.m if outer else self._on_plate.m
        )
        springs = [in_plate, stiffness.k10(bolts.group.stress_area, bolts.stretch_length)]
        if self._column and (flange := self._on_column):
            length = flange.least_length(row, range(len(self.places)))
            springs += [stiffness.k4(length, self._column.section.tf, flange.m)]
            springs += [self._column.web_stiffness(length)]
        else:
            springs.append(in_plate)
        return 1 / sum(1 / k for k in springs)

    def _extensions(self, toe: float) -> dict[int, TStub]:
        found = {}
        for row, place in enumerate(self.places):
            if row in self._inner:
                continue
            if row not in (0, len(self.places) - 1) or not self._inner:
                raise refusal("more than one row outside a flange, or none between the flanges")
            e_x = place - self._start if place < 0 else self._end - place
            found[row] = extension(row, abs(place) - toe, e_x, self.e, self._gauge)
        return found

    def _is_beside_stiffener(self, stub: TStub) -> bool:
        """Whether a stiffener lies within its effective length, and so takes the web's tension."""
        assert self._on_column is not None
        middle = (self.places[stub.first] + self.places[stub.last]) / 2
        toes = (toe for each in self._on_column.stiffeners for toe in each)
        return any(abs(toe - middle) < stub.lengths.least / 2 for toe in toes)
