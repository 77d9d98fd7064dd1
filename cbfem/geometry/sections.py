"""Cross-sections and their walls, seen along x. Points in a section are (y, z)."""

from dataclasses import dataclass
from typing import Literal

Point = tuple[float, float]

STEEL_MODULUS = 210_000.0
STEEL_POISSON = 0.3


@dataclass(frozen=True)
class Steel:
    """Characteristic strengths at the part's thickness."""

    fy: float
    fu: float
    beta_w: float
    """The correlation factor of its fillet welds."""
    curve: tuple[tuple[float, float], ...] = ()
    """True strain, as a ratio, and true stress beyond the yield point. Bilinear if empty."""


@dataclass(frozen=True)
class WallOpening:
    """Centred `distance` along the wall from its start, and at x = `level`."""

    distance: float
    level: float
    width: float
    height: float
    round: bool


@dataclass(frozen=True)
class Root:
    """Root fillets, as area spread over `length` of a wall's mid-line from one of its ends.

    The area is negative at a square corner that stands for a rounded one.
    """

    area: float
    length: float


@dataclass(frozen=True)
class Wall:
    """The mid-line of a flange, web, rib or lug plate: straight, or an arc of at most 90 degrees.

    Walls that are joined meet on their mid-lines.
    """

    name: str
    """The plate that it belongs to in results. The arcs of one tube share a name."""
    body: Literal["member", "rib", "lug"]
    start: Point
    end: Point
    nominal: float
    """The real thickness."""
    thickness: float
    """Of the shell: a little under the nominal one where mid-lines would count steel twice."""
    steel: Steel
    height: float
    """The x at which a member's stub or a rib ends; a lug's depth below its plate."""
    throat: float | None
    """Of its fillets, if it stands on a foundation's plate; None for a butt weld."""
    welded_sides: tuple[int, ...] = (1, -1)
    """+1 is the side of (direction cross up): the right-hand side in a plan with y right, z up."""
    centre: Point | None = None
    top: tuple[Point, ...] = ()
    """A tapered rib's upper edge as (distance from start, height) points, from start to end."""
    openings: tuple[WallOpening, ...] = ()
    start_root: Root | None = None
    end_root: Root | None = None


@dataclass(frozen=True)
class Section:
    """A cross-section's nominal dimensions and its properties about its own centroidal axes."""

    name: str
    shape: Literal["I", "channel", "angle", "tee", "RHS", "CHS", "walls"]
    h: float
    """Along its own z; the diameter of a CHS."""
    b: float
    tw: float
    tf: float
    r: float
    """Root radius, or a hollow section's outer corner radius."""
    area: float
    Iy: float
    Iz: float
    Iyz: float
    Wpl_y: float
    Wpl_z: float
