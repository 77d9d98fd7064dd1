"""The concrete round anchors in tension: cone, pull-out, bond and splitting."""

import math
from collections.abc import Sequence

from cbfem.codes import aci318
from cbfem.codes.en1992_4 import tension
from cbfem.design.anchorage.anchors import HEADED, head_area
from cbfem.design.anchorage.bodies import NARROW_MEMBER, LoadedBody
from cbfem.design.anchorage.subsets import loaded
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.breakout_bodies import FACTORS, Bond, Cone, Splitting
from cbfem.design.records import KN, Findings, Rule, Values, name_anchors
from cbfem.geometry.foundation import Anchor
from cbfem.model.forces import ContactForces
from cbfem.quantities import Area, Force, Length, Stress

CONE = Rule(
    "anchor.cone",
    "EN 1992-4 7.2.1.4",
    "N_Rd,c = N_Rk,c / gamma_Mc; N_Rk,c = N0_Rk,c (A / A0) psi_s psi_re psi_ec psi_M; "
    f"N0_Rk,c = k_1 sqrt(f_ck) h'_ef^1.5; s_cr = 3 h'_ef; {FACTORS}; "
    "psi_M = max(1, 2 - z / (1.5 h_ef)), but 1 where c is under 1.5 h_ef or C_Ed under 0.8 of the "
    f"tension; {NARROW_MEMBER}",
)
BOND = Rule(
    "anchor.bond",
    "EN 1992-4 7.2.1.6",
    "N_Rd,p = N_Rk,p / gamma_Mc; N_Rk,p = N0_Rk,p (A / A0) psi_g psi_s psi_re psi_ec; "
    f"N0_Rk,p = psi_sus tau_Rk pi d h_ef; {FACTORS}; "
    "psi_g = max(1, 1 + max(0, (sqrt(n) - 1) (1 - (tau_Rk / tau_Rk,c)^1.5)) (1 - sqrt(s / "
    "s_cr)))",
)
SPLITTING = Rule(
    "anchor.splitting",
    "EN 1992-4 7.2.1.7",
    "N_Rd,sp = N_Rk,sp / gamma_Mc; N_Rk,sp = N0_Rk,sp (A / A0) psi_s psi_re psi_ec psi_h; "
    f"{FACTORS}; psi_h = min((h / h_min)^(2 / 3), max(1, ((h_ef + 1.5 c) / h_min)^(2 / 3)), 2)",
)
_PULL_OUT = "N_Rd,p = N_Rk,p / gamma_Mc; N_Rk,p "
HEAD_PULL_OUT = Rule("anchor.pull_out", "EN 1992-4 7.2.1.5", _PULL_OUT + "= k_2 A_h f_ck")
GIVEN_PULL_OUT = Rule("anchor.pull_out", "EN 1992-4 7.2.1.5", _PULL_OUT + "from the approval")
HOOK_PULL_OUT = Rule(
    "anchor.pull_out",
    "ACI 318-19 17.6.3",
    _PULL_OUT + "= 0.9 f_ck min(e_h, 4.5 d) d, times 1.4 in uncracked concrete",
)

_PULL_OUT_KEYS = {
    "hooked": "anchors.hook_length or anchors.pull_out",
    "mechanical": "anchors.pull_out, N_Rk,p of the approval",
}
_SPLITTING_KEYS = (
    "anchors.splitting_edge_distance, anchors.minimum_depth and anchors.splitting_resistance from "
    "the approval; or, in cracked concrete with such bars, concrete.reinforcement.splitting = true"
)


def check_cone(cone: Cone, loads: Sequence[float], contact: ContactForces, found: Findings) -> None:
    """The cone of the tensioned anchors, or of the worst part of them."""
    group = loaded(loads)
    total = sum(loads[i] for i in group)
    anchors = cone.anchorage.anchors
    resultant_y = sum(loads[i] * anchors[i].y for i in group) / total
    resultant_z = sum(loads[i] * anchors[i].z for i in group) / total
    whole_arm = math.dist((resultant_y, resultant_z), (contact.y, contact.z))

    def lever_arm(part: LoadedBody) -> float:
        # Pressure on both sides of the anchors has its centroid among them, but acts far away.
        to_centroid = math.dist(part.point, (contact.y, contact.z))
        return max(whole_arm, to_centroid, contact.torsion_radius)

    def psi_M(part: LoadedBody) -> float:
        body = part.body
        return tension.psi_M(lever_arm(part), body.h_ef, body.edge_distance, contact.force, total)

    part = cone.worst(group, loads, lambda p: p.resistance * psi_M(p) / cone.gamma(p))
    values = part.values
    if contact.force > 0:
        values |= {
            "z": Length(lever_arm(part)),
            "C_Ed": Force(contact.force / KN),
            "sum N_Ed": Force(total / KN),
        }
    values["psi_M"] = psi_M(part)
    _add(found, CONE, "c", part, cone.gamma(part), part.resistance * psi_M(part), values)


def check_bond(bond: Bond, loads: Sequence[float], found: Findings) -> None:
    """Combined pull-out and concrete failure of bonded anchors."""
    anchorage = bond.anchorage
    bonded = [i for i in loaded(loads) if anchorage.anchors[i].group.type == "bonded"]
    known = tuple(i for i in bonded if anchorage.anchors[i].group.bond_strength is not None)
    keys = "anchors.bond_strength, tau_Rk of the approval"
    anchorage.report_missing(found, BOND.id, set(bonded) - set(known), loads, keys)
    if known:
        part = bond.worst(known, loads, lambda p: p.resistance / bond.gamma(p))
        _add(found, BOND, "p", part, bond.gamma(part), part.resistance, part.values)


def check_splitting(splitting: Splitting, loads: Sequence[float], found: Findings) -> None:
    """Splitting under load, unless reinforcement or distance from the edges waives it."""
    anchorage = splitting.anchorage
    concrete = anchorage.concrete
    if concrete.cracked and concrete.reinforcement.splitting:
        return
    known, at_risk = [], set()
    without_data: list[int] = []
    incomplete: list[int] = []
    for i in loaded(loads):
        group = anchorage.anchors[i].group
        c_cr, h_min = group.splitting_edge_distance, group.minimum_depth
        if c_cr is None:
            (without_data if group.splitting_resistance is None else incomplete).append(i)
            continue
        # Without h_min the block may be too thin for the waiver.
        c, h_min = anchorage.block.edge_distances[i], h_min or math.inf
        if not tension.splitting_is_waived(c, c_cr, concrete.depth, h_min):
            at_risk.add(i)
        if group.splitting_resistance is not None:
            known.append(i)
        elif i in at_risk:
            incomplete.append(i)
    anchorage.report_missing(found, SPLITTING.id, incomplete, loads, _SPLITTING_KEYS)
    # The standard has no default, so splitting with no data at all does not hold up a pass.
    anchorage.report_missing(
        found, SPLITTING.id, without_data, loads, _SPLITTING_KEYS, blocks_pass=False
    )

    def design(part: LoadedBody) -> float:
        waived = at_risk.isdisjoint(part.body.subset)
        return math.inf if waived else part.resistance / splitting.gamma(part)

    if at_risk.intersection(known):
        part = splitting.worst(tuple(known), loads, design)
        _add(found, SPLITTING, "sp", part, splitting.gamma(part), part.resistance, part.values)


def check_pull_out(anchorage: Anchorage, loads: Sequence[float], found: Findings) -> None:
    """Pull-out of the most loaded anchor of each group."""
    tensioned = loaded(loads)
    for members in anchorage.groups:
        index = max(members, key=loads.__getitem__)
        anchor = anchorage.anchors[index]
        if index not in tensioned:
            continue
        options = _pull_out_resistances(anchorage, anchor)
        if options:
            rule, characteristic, values = min(options, key=lambda option: option[1])
            gamma = anchorage.gamma_tension([index])
            design = characteristic / gamma
            values |= {
                "N_Rk,p": Force(characteristic / KN),
                "gamma_Mc": gamma,
                "N_Rd,p": Force(design / KN),
            }
            found.add(rule.check(name_anchors([index]), loads[index], design, values))
        elif anchor.group.type != "bonded":
            keys = _PULL_OUT_KEYS[anchor.group.type]
            anchorage.report_missing(found, GIVEN_PULL_OUT.id, [index], loads, keys)


def _pull_out_resistances(anchorage: Anchorage, anchor: Anchor) -> list[tuple[Rule, float, Values]]:
    group, d = anchor.group, anchor.diameter
    fck, cracked = anchorage.fck, anchorage.concrete.cracked
    options: list[tuple[Rule, float, Values]] = []
    hook = group.hook_length
    if group.pull_out is not None:
        options.append((GIVEN_PULL_OUT, group.pull_out * KN, {}))
    elif hook is not None:
        resistance = aci318.hook_pull_out(fck, hook, d, cracked)
        options.append(
            (HOOK_PULL_OUT, resistance, {"f_ck": Stress(fck), "e_h": Length(hook), "d": Length(d)})
        )
    # An approval's value stands for a head whose size is not given.
    has_size = group.head_size or group.head_diameter
    if group.type in HEADED and (has_size or not options):
        k_2, area = tension.k_2(cracked), head_area(anchor)
        resistance = tension.pull_out(k_2, area, fck)
        options.append(
            (HEAD_PULL_OUT, resistance, {"k_2": k_2, "A_h": Area(area), "f_ck": Stress(fck)})
        )
    return options


def _add(
    found: Findings,
    rule: Rule,
    suffix: str,
    part: LoadedBody,
    gamma: float,
    resistance: float,
    values: Values,
) -> None:
    design = resistance / gamma
    values |= {
        f"N_Rk,{suffix}": Force(resistance / KN),
        "gamma_Mc": gamma,
        f"N_Rd,{suffix}": Force(design / KN),
    }
    check = rule.check(name_anchors(part.body.subset), part.force, design, values)
    found.add_faded(check, part.k_fade, lambda: part.body.projection.outline)
