"""The worked examples, each with the value that its source gives by hand or by finite elements."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import cbfem


@dataclass(frozen=True)
class Case:
    """`hand` and `elements` are in kN, or in kNm for a moment. `stiffness` is in MNm/rad."""

    name: str
    file: str
    limited_by: Literal["fasteners", "plates", "slip"]
    hand: float
    elements: float | None = None
    settings: Mapping[str, object] = field(default_factory=dict)
    stiffness: float | None = None
    explained_up_to: float | None = None
    """The ratio to `hand` that the cause given in the manual accounts for, beyond the band."""

    def joint(self) -> cbfem.Joint:
        return read(self.file).replace(self.settings)

    def agrees(self, found: float) -> bool:
        return self.in_band(found) or 1 <= found / self.hand <= (self.explained_up_to or 0.0)

    def in_band(self, found: float) -> bool:
        """Slip within 2 % and fasteners within 5 %. Plates from 0.9 of hand up to the elements."""
        if self.limited_by == "plates":
            return 0.9 * self.hand <= found <= (self.elements or 1.05 * self.hand)
        return abs(found / self.hand - 1) <= (0.02 if self.limited_by == "slip" else 0.05)


def read(file: str) -> cbfem.Joint:
    return cbfem.read(Path(__file__).with_name(f"{file}.toml"))


def _t_stubs() -> Iterator[Case]:
    """By hand, mode 1 follows method 2. The finite elements are solids."""
    by_thickness = [(10, 44, 115), (15, 98, 200), (20, 174, 269), (25, 279, 310), (30, 305, 329)]
    for t, hand, solid in by_thickness:
        settings = {"plate.thickness": t, "beam.weld": 10 if t < 25 else 13.5}
        yield Case(f"T-stub, t = {t}", "t-stub", "plates", hand, solid, settings)
    for t, both in ((40, 371), (50, 407)):
        settings = {"plate.thickness": t, "beam.weld": 13.5}
        yield Case(
            f"T-stub, t = {t}", "t-stub", "fasteners", both, both, settings, explained_up_to=1.1
        )
    for size, hand in (("M16", 152), ("M20", 205)):
        bolts = {"plate.thickness": 25, "bolts.size": size, "bolts.washer": None}
        yield Case(
            f"T-stub, t = 25, {size}", "t-stub", "fasteners", hand, None, bolts, explained_up_to=1.1
        )


def _double_covers() -> Iterator[Case]:
    """The finite elements are those of the source's own CBFEM."""
    for grade, hand, published in (("4.8", 157, 152), ("5.8", 196, 188), ("8.8", 218, 218)):
        name, settings = f"Double cover, 2 M20 {grade}", {"covers.bolts.grade": grade}
        yield Case(name, "double-cover", "fasteners", hand, published, settings)
    wide = {
        "covers.size": [390, 200],
        "covers.thickness": 10,
        "covers.bolts.size": "M16",
        "covers.bolts.positions": [[45, 0], [100, 0], [155, 0]],
    }
    for t, hand, published in ((4, 104, 104), (8, 208, 207), (12, 311, 309), (15, 362, 350)):
        flat = wide | {"beam.section": {"shape": "flat", "h": 200, "t": t}}
        yield Case(
            f"Double cover, 3 M16, t = {t}", "double-cover", "fasteners", hand, published, flat
        )
    # EN 1993-1-8 3.9.1: two bolts, two planes, and a preload of 0.7 f_ub A_s.
    slip = 2 * 2 * 0.5 * 0.7 * 800 * 245 / 1.25 / 1000
    preloaded = {"covers.bolts.preload": True, "covers.bolts.slip_factor": 0.5}
    thicker = {"beam.section.t": 16, "covers.thickness": 10}
    yield Case("Double cover, preloaded", "double-cover", "slip", slip, None, preloaded | thicker)


def _end_plate_splices() -> Iterator[Case]:
    for steel, extended, flush in (("S235", 448.6, 358.1), ("S355", 577.1, 426.3)):
        for side, hand, moment in (("extended", extended, -100), ("flush", flush, 100)):
            settings = {"beam.steel": steel, "plate.steel": steel, "loads.My": moment}
            name = f"End-plate splice, {steel}, {side} side"
            yield Case(name, "end-plate-splice", "plates", hand, None, settings)


CASES = (
    *_t_stubs(),
    *_double_covers(),
    *_end_plate_splices(),
    Case("Ring flange", "ring-flange", "plates", 554, explained_up_to=1.2),
    Case(
        "End plate to a column", "end-plate", "plates", 224.5, stiffness=75.2, explained_up_to=1.1
    ),
    Case("Fin plate", "fin-plate", "plates", 450, explained_up_to=1.1),
    Case("Welded beam to column", "welded", "plates", 87.7, stiffness=33.5),
    Case("Plate on an unstiffened flange", "plate-on-flange", "fasteners", 315),
    # For one angle: half of the net section's 256 kN, by the rule for an angle bolted by one leg.
    Case("Angle on a gusset", "gusset", "plates", 128),
)

SPLICE_FORCES = {"ultimate": (325, 411, 121), "service": (216, 274, 81)}
"""Of preloaded-splice.toml by hand, in kN: in each flange, and on the most loaded web bolt."""
