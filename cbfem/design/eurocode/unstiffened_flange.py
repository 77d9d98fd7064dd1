"""A plate that is welded across an unstiffened flange, whose soft parts shed their load."""

from collections.abc import Iterator

from cbfem.codes.en1993_1_8 import welds
from cbfem.design.eurocode.laws import weaker_steel
from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.steel.flanges import STIFFENED_SHARE, face_of, lies_across_flange
from cbfem.design.steel.tees import TeeChecks
from cbfem.geometry.members import Member
from cbfem.geometry.welds import Weld
from cbfem.model.forces import TeeForces
from cbfem.quantities import Force, Length, Stress

_RESISTANCE = "F_Rd = n a b_eff f_u / (sqrt(2) beta_w gamma_M2)"
ON_I_SECTION = Rule(
    "weld.effective_width", "EN 1993-1-8 4.10", f"{_RESISTANCE}; b_eff = t_w + 2 s + 7 k t_f"
)
ON_BOX = Rule(ON_I_SECTION.id, ON_I_SECTION.clause, f"{_RESISTANCE}; b_eff = 2 t_w + 5 k t_f")

_NOTABLE_USE = 0.1


def check_flange_weld(tees: TeeChecks, tee: TeeForces, gamma: float, found: Findings) -> None:
    weld, host, own = tee.weld, face_of(tee.weld), tees.member_of(tee.weld.plate)
    column = tees.member_of(host)
    if column is None or not lies_across_flange(weld, column):
        return
    is_of_tube = own is not None and own.section.shape in ("RHS", "CHS")
    if is_of_tube and column.section.shape == "RHS":
        return
    rule, breadth, values = _effective_breadth(weld, column)
    width, backed = weld.line.length, tees.backing(tee).is_backed.mean()
    if breadth >= width or (backed > STIFFENED_SHARE and backed * width > breadth):
        return
    pull = width * float(tee.pulls.mean())
    force = max(pull, 0.0) if weld.bears else abs(pull)
    if pull > _NOTABLE_USE * breadth * weld.plate.thickness * weld.plate.steel.fy:
        found.warnings += _advice(weld, breadth, gamma)
    if weld.throat and force > NEGLIGIBLE_FORCE:
        steel, count = weaker_steel(weld.plate, host), len(weld.sides)
        strength = welds.transverse_strength(steel.fu, steel.beta_w, gamma)
        resistance = count * weld.throat * breadth * strength
        values |= {"b_eff": Length(breadth), "n": count, "a": Length(weld.throat)}
        values |= {"f_u": Stress(steel.fu), "beta_w": steel.beta_w, "gamma_M2": gamma}
        found.add(
            rule.check(weld.name, force, resistance, values | {"F_Rd": Force(resistance / KN)})
        )


def _effective_breadth(weld: Weld, column: Member) -> tuple[Rule, float, Values]:
    plate, host, section = weld.plate, face_of(weld), column.section
    k = welds.flange_factor(host.thickness, host.steel.fy, plate.thickness, plate.steel.fy)
    values: Values = {"t_w": Length(section.tw), "t_f": Length(host.thickness), "k": k}
    if section.shape == "RHS":
        return ON_BOX, welds.effective_breadth_on_box(section.tw, host.thickness, k), values
    breadth = welds.effective_breadth(section.tw, section.r, host.thickness, k)
    return ON_I_SECTION, breadth, values | {"s": Length(section.r)}


def _advice(weld: Weld, breadth: float, gamma: float) -> Iterator[str]:
    """These two rules give the joint its ductility. Its strength is checked without them."""
    plate, host = weld.plate, face_of(weld)
    if breadth < weld.line.length * plate.steel.fy / plate.steel.fu:
        yield (
            f"Only {breadth:.0f} mm of {plate.name} is effective on {host.name}, for which "
            "EN 1993-1-8 4.10(3) asks for stiffeners."
        )
    steel = weaker_steel(plate, host)
    strength = len(weld.sides) * welds.transverse_strength(steel.fu, steel.beta_w, gamma)
    needed = plate.thickness * plate.steel.fy / strength
    if weld.throat and weld.throat < needed - 0.01:
        yield (
            f"The weld of {weld.name} is weaker than the plate. On an unstiffened flange, "
            f"EN 1993-1-8 4.10(5) asks for a throat of {needed:.1f} mm."
        )
