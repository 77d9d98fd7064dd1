"""The holes and plate washers of anchor rods in the AISC Manual's Table 14-2."""

from typing import NamedTuple

from cbfem.quantities import INCH
from cbfem.tables import rows


class RodHole(NamedTuple):
    """In mm. The washer is square."""

    hole: float
    washer: float
    washer_thickness: float


def rod_hole(diameter: float) -> RodHole:
    """A rod that the table lacks has the clearance and the lap of the next larger, or the last."""
    table = [[INCH * float(size) for size in row.values()] for row in rows("anchor-rod-holes")]
    listed, hole, washer, thickness = next((r for r in table if r[0] > diameter - 1e-6), table[-1])
    sizes = (
        hole + diameter - listed,
        washer + diameter - listed,
        thickness * max(1.0, diameter / listed),
    )
    return RodHole(*(round(size, 6) for size in sizes))
