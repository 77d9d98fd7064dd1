"""Which joints and loads the component method covers."""

from cbfem.errors import InputError
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.joints import Load

_ROUND_OFF = 1e-9


class NotCovered(InputError):
    """The joint or load is valid, but lies outside the component method. The message says why."""


def refusal(what: str) -> NotCovered:
    return NotCovered(f"The component method does not cover {what}.")


def plain_foundation(assembly: Assembly) -> Foundation:
    """Refuses the parts for which the method has no component."""
    foundation = assembly.foundation
    if foundation is None:
        raise refusal("this type of joint")
    if len(foundation.columns) != 1:
        raise refusal("a base with a tilted column, or with several")
    if len(assembly.plates) > len(foundation.plates):
        raise refusal("a base with braces, chairs or other added parts")
    section = foundation.columns[0].section
    if foundation.ribs:
        raise refusal("a base with ribs")
    if foundation.stand_off:
        raise refusal("a stand-off base (grout.stand_off)")
    if foundation.lug:
        raise refusal("a shear lug (shear.lug)")
    if any(wall.openings for wall in foundation.walls):
        raise refusal("openings in the column (column.openings)")
    if foundation.plate.outline.interiors:
        raise refusal("holes in the plate other than the anchors' (plate.holes)")
    if section.shape not in ("I", "RHS", "CHS"):
        raise refusal(f"the section '{section.name}': only I, RHS and CHS columns")
    if len({_kind(anchor) for anchor in foundation.anchors}) > 1:
        raise refusal("anchors that differ in size, grade, length or hole")
    return foundation


def require_plane_load(load: Load) -> None:
    """Refuse a load that is not an axial force, shear and bending about one axis."""
    moment = max(abs(load.Mx), abs(load.My), abs(load.Mz))
    if abs(load.Mx) > _ROUND_OFF * moment:
        raise refusal("torsion (Mx)")
    if min(abs(load.My), abs(load.Mz)) > _ROUND_OFF * moment:
        raise refusal("biaxial bending (My together with Mz)")


def _kind(anchor: Anchor) -> tuple[object, ...]:
    group = anchor.group
    steel = (anchor.diameter, anchor.stress_area, anchor.fy, anchor.fu, group.cut_thread)
    stretch = (min(group.embedment, 8 * anchor.diameter), anchor.washer_thickness, group.stiffness)
    hole = (anchor.hole_kind, anchor.hole_diameter, group.filled, anchor.washer_welded)
    return (*steel, *stretch, *hole)
