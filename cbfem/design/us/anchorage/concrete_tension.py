"""The concrete round anchors in tension: breakout, bond and pull-out."""

from collections.abc import Sequence

from cbfem.codes import aci318
from cbfem.design.anchorage.anchors import HEADED, embedment
from cbfem.design.anchorage.bodies import AreaMode, Body, LoadedBody
from cbfem.design.anchorage.subsets import Subset, loaded
from cbfem.design.records import KN, Findings, Rule, Values, name_anchors
from cbfem.design.us.anchorage.anchorage import (
    Anchorage,
    bearing_area,
    category,
    has_head_size,
    is_post_installed,
)
from cbfem.design.us.anchorage.formulas import (
    AREA,
    IN_TENSION,
    aci_symbols,
    design_values,
)
from cbfem.geometry.foundation import Anchor
from cbfem.quantities import Area, Force, Length, Stress

CONE = Rule(
    "anchor.cone",
    "ACI 318-19 17.6.2",
    f"{IN_TENSION}; N_n = N_b (A / A0) psi_ec psi_ed psi_c psi_cp; "
    f"N_b = k_c sqrt(f'_c) h'_ef^k_h in lb, in and psi; s_cr = 3 h'_ef; {AREA}",
)
BOND = Rule(
    "anchor.bond",
    "ACI 318-19 17.6.5",
    f"{IN_TENSION}; N_n = N_ba (A / A0) psi_ec psi_ed psi_cp; N_ba = tau pi d h_ef; "
    f"c_cr = 10 d sqrt(tau_uncr / 1100) in psi; {AREA}",
)
SUSTAINED = Rule("anchor.sustained", "ACI 318-19 17.5.2.2", "share N_ua <= 0.55 phi N_ba")
_PULL_OUT = ("anchor.pull_out", "ACI 318-19 17.6.3")
HEAD_PULL_OUT = Rule(*_PULL_OUT, f"{IN_TENSION}; N_n = psi_c 8 A_brg f'_c")
HOOK_PULL_OUT = Rule(*_PULL_OUT, f"{IN_TENSION}; N_n = psi_c 0.9 f'_c min(e_h, 4.5 d) d")
GIVEN_PULL_OUT = Rule(*_PULL_OUT, f"{IN_TENSION}; N_n is that of the approval")

_PULL_OUT_KEYS = {
    "hooked": "anchors.hook_length or anchors.pull_out",
    "mechanical": "anchors.pull_out, N_pn of the approval",
}


def _psi_cp(anchorage: Anchorage, subset: Subset, anchor: Anchor, reach: float) -> float:
    if anchorage.concrete.cracked or not is_post_installed(anchor):
        return 1.0
    group = anchor.group
    usual = aci318.critical_edge_distance(group.embedment, group.type == "bonded")
    c_ac = group.critical_edge_distance or usual
    return aci318.psi_cp(anchorage.edge_distance(subset), reach, c_ac)


class Cone(AreaMode[Anchorage]):
    def _s_cr(self, anchor: Anchor) -> float:
        return 3 * embedment(anchor)

    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        anchorage, drilled = self.anchorage, is_post_installed(anchor)
        projection = anchorage.block.project(subset, self._s_cr(anchor), narrow_rule=True)
        depth = embedment(anchor) * projection.narrow_ratio
        k_c, k_h = aci318.breakout_constants(depth, drilled, anchor.group.type in HEADED)
        basic = aci318.basic_breakout(anchorage.f_c, depth, k_c, k_h)
        psi_c = aci318.psi_c_tension(anchorage.concrete.cracked, drilled)
        psi_cp = _psi_cp(anchorage, subset, anchor, self._s_cr(anchor) / 2)
        values: Values = {"h'_ef": Length(depth), "f'_c": Stress(anchorage.f_c)}
        values |= {"k_c": k_c, "k_h": k_h}
        values |= {"N_b": Force(basic / KN), "psi_c": psi_c, "psi_cp": psi_cp}
        return self._assemble(subset, anchor, projection, basic * psi_c * psi_cp, values)


class Bond(AreaMode[Anchorage]):
    """For anchors whose bond strength is given."""

    def _s_cr(self, anchor: Anchor) -> float:
        return 2 * aci318.bond_reach(anchor.diameter, _uncracked_bond(anchor))

    def _body(self, subset: Subset, anchor: Anchor) -> Body:
        anchorage, s_cr, tau = self.anchorage, self._s_cr(anchor), anchor.group.bond_strength or 0.0
        basic = aci318.basic_bond(tau, anchor.diameter, embedment(anchor))
        psi_cp = _psi_cp(anchorage, subset, anchor, s_cr / 2)
        values: Values = {"d": Length(anchor.diameter), "tau": Stress(tau)}
        values["tau_uncr"] = Stress(_uncracked_bond(anchor))
        values |= {"N_ba": Force(basic / KN), "psi_cp": psi_cp}
        projection = anchorage.block.project(subset, s_cr)
        return self._assemble(subset, anchor, projection, basic * psi_cp, values)


def _uncracked_bond(anchor: Anchor) -> float:
    return max(anchor.group.bond_strength_uncracked or 0.0, anchor.group.bond_strength or 0.0)


def report_missing_bond_data(
    anchorage: Anchorage, check_id: str, loads: Sequence[float], found: Findings
) -> None:
    """In cracked concrete the bond strength that is given does not settle c_Na."""
    groups = {i: anchorage.anchors[i].group for i in loaded(loads)}
    lacking = (i for i, g in groups.items() if g.bond_strength and not g.bond_strength_uncracked)
    if anchorage.concrete.cracked:
        keys = "anchors.bond_strength_uncracked, tau_uncr of the approval"
        anchorage.report_missing(found, check_id, lacking, loads, keys)


def check_area_mode(
    rule: Rule, mode: AreaMode[Anchorage], group: Subset, loads: Sequence[float], found: Findings
) -> None:
    """Of the anchors `group`, or of the worst part of them."""

    def phi(part: LoadedBody) -> float:
        return mode.anchorage.phi_tension(part.body.subset)

    part = mode.worst(group, loads, lambda part: phi(part) * part.resistance)
    values = aci_symbols(part.values) | design_values(part.resistance, phi(part))
    check = rule.check(
        name_anchors(part.body.subset), part.force, phi(part) * part.resistance, values
    )
    found.add_faded(check, part.k_fade, lambda: part.body.projection.outline)


def check_bond(bond: Bond, loads: Sequence[float], found: Findings) -> None:
    anchorage, anchors = bond.anchorage, bond.anchorage.anchors
    bonded = [i for i in loaded(loads) if anchors[i].group.type == "bonded"]
    known = tuple(i for i in bonded if anchors[i].group.bond_strength is not None)
    keys = "anchors.bond_strength, tau of the approval"
    anchorage.report_missing(found, BOND.id, set(bonded) - set(known), loads, keys)
    if not known:
        return
    report_missing_bond_data(anchorage, BOND.id, loads, found)
    check_area_mode(BOND, bond, known, loads, found)
    for members in anchorage.groups:
        index = max(members, key=loads.__getitem__)
        if index in known and anchors[index].group.sustained_share != 0:
            _check_sustained(anchorage, index, loads[index], found)


def _check_sustained(anchorage: Anchorage, index: int, load: float, found: Findings) -> None:
    anchor, phi = anchorage.anchors[index], anchorage.phi_tension([index])
    share = anchor.group.sustained_share or 1.0
    basic = aci318.basic_bond(anchor.group.bond_strength or 0, anchor.diameter, embedment(anchor))
    values: Values = {"share": share, "N_ua": Force(load / KN), "N_ba": Force(basic / KN)}
    strength = aci318.SUSTAINED_BOND_FACTOR * phi * basic
    found.add(SUSTAINED.check(name_anchors([index]), share * load, strength, values | {"phi": phi}))


def check_pull_out(anchorage: Anchorage, loads: Sequence[float], found: Findings) -> None:
    """Of the most loaded anchor of each group."""
    tensioned = loaded(loads)
    for members in anchorage.groups:
        index = max(members, key=loads.__getitem__)
        anchor = anchorage.anchors[index]
        if index not in tensioned or anchor.group.type == "bonded":
            continue
        if options := _pull_out_strengths(anchorage, anchor):
            rule, nominal, values = min(options, key=lambda option: option[1])
            phi = aci318.phi_tension(category(anchor), supplementary=False)
            values |= design_values(nominal, phi)
            found.add(rule.check(name_anchors([index]), loads[index], phi * nominal, values))
        else:
            keys = _PULL_OUT_KEYS[anchor.group.type]
            anchorage.report_missing(found, GIVEN_PULL_OUT.id, [index], loads, keys)


def _pull_out_strengths(anchorage: Anchorage, anchor: Anchor) -> list[tuple[Rule, float, Values]]:
    group, d, f_c = anchor.group, anchor.diameter, anchorage.f_c
    cracked = anchorage.concrete.cracked
    psi_c = aci318.psi_c_pull_out(cracked)
    options: list[tuple[Rule, float, Values]] = []
    if group.pull_out is not None:
        options.append((GIVEN_PULL_OUT, group.pull_out * KN, {}))
    elif hook := group.hook_length:
        values: Values = {"f'_c": Stress(f_c), "e_h": Length(hook), "d": Length(d), "psi_c": psi_c}
        options.append((HOOK_PULL_OUT, aci318.hook_pull_out(f_c, hook, d, cracked), values))
    # An approval's value stands for a head whose size is not given.
    if group.type in HEADED and (has_head_size(anchor) or not options):
        area = bearing_area(anchor)
        values = {"A_brg": Area(area), "f'_c": Stress(f_c), "psi_c": psi_c}
        options.append((HEAD_PULL_OUT, aci318.head_pull_out(f_c, area, cracked), values))
    return options
