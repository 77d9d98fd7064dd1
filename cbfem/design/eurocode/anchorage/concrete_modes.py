"""All the ways in which the concrete round the anchors and the lug can break out."""

import math
from dataclasses import replace
from itertools import product

from cbfem.codes.en1992_4 import shear
from cbfem.design.anchorage.anchors import is_notable
from cbfem.design.anchorage.pry_out import PryOutBodies
from cbfem.design.anchorage.subsets import loaded
from cbfem.design.eurocode.anchorage import concrete_tension, reinforcement
from cbfem.design.eurocode.anchorage.anchor_shear import edge_factor
from cbfem.design.eurocode.anchorage.anchorage import Anchorage
from cbfem.design.eurocode.anchorage.blow_out import BLOW_OUT, BlowOut
from cbfem.design.eurocode.anchorage.breakout_bodies import Bond, Cone, Splitting
from cbfem.design.eurocode.anchorage.edge import EDGE, Edges
from cbfem.design.eurocode.anchorage.lug import LUG_EDGE, LugEdges
from cbfem.design.eurocode.anchorage.pry_out import PRY_OUT, check_pry_out
from cbfem.design.records import Findings, Rule, Values
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import Forces

INTERACTION = Rule(
    "anchor.concrete_interaction",
    "EN 1992-4 7.2.3.1",
    "min(beta_N^1.5 + beta_V^1.5, (beta_N + beta_V) / 1.2) <= 1",
    unit="",
)
PARTLY_REINFORCED_INTERACTION = Rule(
    INTERACTION.id, "EN 1992-4 7.2.3.2", "beta_N^(2/3) + beta_V^(2/3) <= 1", unit=""
)

TENSION_MODES = (
    concrete_tension.CONE.id,
    concrete_tension.HEAD_PULL_OUT.id,
    concrete_tension.BOND.id,
    concrete_tension.SPLITTING.id,
    BLOW_OUT.id,
    reinforcement.TENSION.id,
)
_SHEAR_MODES = (PRY_OUT.id, EDGE.id, LUG_EDGE.id, reinforcement.SHEAR.id)


class ConcreteModes:
    """Decides which modes apply to a load case, and checks them.

    Supplementary bars may replace the cone or the edge, but need not: concrete that holds without
    them is not failed for having them. Each way to count them is checked, and the best is kept.
    """

    def __init__(self, foundation: Foundation) -> None:
        anchorage = self._anchorage = Anchorage(foundation)
        self._bars = anchorage.concrete.reinforcement
        self._cone, self._bond = Cone(anchorage), Bond(anchorage)
        self._splitting = Splitting(anchorage)
        self._blow_out = BlowOut(anchorage)
        self._edges = Edges(anchorage)
        self._lug_edges = LugEdges(foundation)
        self._pry_out = PryOutBodies(self._cone, self._bond, shear.k_8)

    def check(self, forces: Forces, found: Findings) -> None:
        tensions: list[float] = forces.anchors.tension.tolist()
        cones, edges = self._cone_or_bars(tensions, forces), self._edge_or_bars(forces)
        others = self._other_tension_modes(tensions)
        pry_outs = {reinforced: Findings() for reinforced in {*cones, *edges}}
        for reinforced, pry_out in pry_outs.items():
            if worst := self._pry_out.most_used(forces.anchors.shear_without_friction, pry_out):
                check_pry_out(self._anchorage, worst, reinforced, pry_out)

        designs = []
        for tension_bars, shear_bars in product(cones, edges):
            design, pry_out = Findings(), pry_outs[tension_bars or shear_bars]
            for part in (cones[tension_bars], others, pry_out, edges[shear_bars]):
                design.extend(part)
            ties_every_edge = shear_bars and not design.worst([EDGE.id, LUG_EDGE.id])
            is_partly = (tension_bars or shear_bars) and not (tension_bars and ties_every_edge)
            _check_interaction(is_partly, design)
            designs.append(design)
        found.extend(min(designs, key=_utilisations))

        reinforcement.report_laps(found)
        pushes = (-force for force in tensions)
        if any(map(is_notable, self._anchorage.anchors, pushes)):
            found.skip(
                "anchor.push_through",
                "EN 1992-4 has no rule for the concrete under an anchor in compression: check its "
                "bearing and punching, or give grout.thickness in place of grout.stand_off",
            )

    def _cone_or_bars(self, tensions: list[float], forces: Forces) -> dict[bool, Findings]:
        """The findings without bars and, if there are any that count, with them."""
        options, bars = {False: Findings()}, self._bars.tension
        if loaded(tensions):
            concrete_tension.check_cone(self._cone, tensions, forces.contact, options[False])
        if bars is None or not reinforcement.is_anchored(bars):
            return options
        pulled = self._anchorage.one_of_each_group(loaded(tensions))
        if all(reinforcement.is_anchored(bars, anchor.group.embedment) for anchor in pulled):
            options[True] = Findings()
            reinforcement.check_tension_bars(self._anchorage, bars, tensions, options[True])
        else:
            warning = reinforcement.too_shallow("tension", bars, "with an embedment")
            options[False].warnings.append(warning)
        return options

    def _other_tension_modes(self, tensions: list[float]) -> Findings:
        found = Findings()
        if loaded(tensions):
            concrete_tension.check_pull_out(self._anchorage, tensions, found)
            concrete_tension.check_bond(self._bond, tensions, found)
            concrete_tension.check_splitting(self._splitting, tensions, found)
            self._blow_out.check(tensions, found)
        return found

    def _edge_or_bars(self, forces: Forces) -> dict[bool, Findings]:
        """The findings without bars and, if there are any that count, with them."""
        shears, on_lug = forces.anchors.shear_without_friction, forces.shear.lug[:2]
        plain, bars = self._plain_edges(forces), self._bars.shear
        if bars is None or not reinforcement.is_anchored(bars) or not plain.checks:
            return {False: plain}
        if bars.offset is None:
            plain.warnings.append(
                "The edge is checked without the bars: give concrete.reinforcement.shear.offset."
            )
            return {False: plain}
        pulls = self._edges.pulls(shears) if shears.any() else []
        # Beside a lug, the anchors take the torsion, and load the same bars.
        extra = max((pull.force for pull in pulls), default=0.0)
        pulls += [replace(p, force=p.force + extra) for p in self._lug_edges.pulls(on_lug)]
        tied = self._plain_edges(forces, nearer_than=reinforcement.least_body_depth(bars))
        if tied.checks:
            for option in (plain, tied):
                option.warnings.append(reinforcement.too_shallow("shear", bars, "at an edge"))
        pulls = [pull for pull in pulls if reinforcement.is_anchored(bars, pull.c_1)]
        reinforcement.check_shear_bars(self._anchorage.foundation, bars, pulls, tied)
        return {False: plain, True: tied}

    def _plain_edges(self, forces: Forces, nearer_than: float = math.inf) -> Findings:
        found, shears = Findings(), forces.anchors.shear_without_friction
        if shears.any():
            self._edges.check(shears, self._edge_factors(forces), found, nearer_than)
        self._lug_edges.check(forces.shear.lug[:2], found, nearer_than)
        return found

    def _edge_factors(self, forces: Forces) -> list[float]:
        foundation, anchors = self._anchorage.foundation, self._anchorage.anchors
        kinds = self._anchorage.one_of_each_group(range(len(anchors)))
        by_group = {kind.group_index: edge_factor(foundation, kind, forces) for kind in kinds}
        return [by_group[anchor.group_index] for anchor in anchors]


def _utilisations(design: Findings) -> list[float]:
    return sorted((check.utilisation for check in design.checks), reverse=True)


def _check_interaction(partly_reinforced: bool, found: Findings) -> None:
    in_tension, in_shear = found.worst(TENSION_MODES), found.worst(_SHEAR_MODES)
    if in_tension is None or in_shear is None:
        return
    beta_N, beta_V = in_tension.utilisation, in_shear.utilisation
    if partly_reinforced:
        rule = PARTLY_REINFORCED_INTERACTION
        use = shear.partly_reinforced_interaction(beta_N, beta_V)
    else:
        rule, use = INTERACTION, shear.interaction(beta_N, beta_V)
    values: Values = {"beta_N": beta_N, "tension mode": in_tension.id}
    values |= {"beta_V": beta_V, "shear mode": in_shear.id}
    found.add(rule.check("anchors", use, 1.0, values))
