"""All the ways in which the concrete round the anchors and the lug can break out."""

import math

import numpy as np

from cbfem.arrays import Floats
from cbfem.codes import aci318
from cbfem.design.anchorage.anchors import is_notable
from cbfem.design.anchorage.bodies import LoadedBody
from cbfem.design.anchorage.pry_out import PRY_OUT as PRY_OUT_ID
from cbfem.design.anchorage.pry_out import PryOutBodies
from cbfem.design.anchorage.subsets import loaded
from cbfem.design.records import KN, Findings, Rule, name_anchors
from cbfem.design.us.anchorage import concrete_tension
from cbfem.design.us.anchorage.anchorage import Anchorage
from cbfem.design.us.anchorage.blow_out import BlowOut
from cbfem.design.us.anchorage.concrete_tension import CONE, Bond, Cone
from cbfem.design.us.anchorage.edge import Edges
from cbfem.design.us.anchorage.formulas import (
    AREA,
    IN_SHEAR,
    aci_symbols,
    design_values,
)
from cbfem.design.us.anchorage.lug import Lug
from cbfem.design.us.anchorage.reinforcement import Legs, report_far_ends
from cbfem.design.us.anchorage.rod_data import is_loose
from cbfem.design.us.anchorage.rod_steel import outer_row_shares
from cbfem.model.forces import Forces
from cbfem.quantities import Force

PRY_OUT = Rule(
    PRY_OUT_ID,
    "ACI 318-19 17.7.3",
    f"{IN_SHEAR}; V_n = k_cp N_cp; "
    "N_cp = N_b (A / A0) psi_ec psi_ed psi_c psi_cp for the cone, or with N_ba for the bond; "
    f"{AREA}",
)


class ConcreteModes:
    """Bars may replace a breakout but need not, so the stronger of the two counts."""

    def __init__(self, anchorage: Anchorage, lug: Lug | None) -> None:
        self._anchorage, self._lug = anchorage, lug
        self._cone, self._bond = Cone(anchorage), Bond(anchorage)
        self._blow_out, self.edges = BlowOut(anchorage), Edges(anchorage)
        self._pry_out = PryOutBodies(self._cone, self._bond, aci318.k_cp)
        self._on_outer_rows = outer_row_shares(anchorage.block.points)
        bars, f_c = anchorage.concrete.reinforcement, anchorage.foundation.fck
        self._tension_legs = Legs(bars.tension, f_c) if bars.tension else None
        # Bars for shear lie at the top of the block.
        self._shear_legs = Legs(bars.shear, f_c, anchorage.concrete.depth) if bars.shear else None

    def check(self, forces: Forces, found: Findings) -> None:
        tensions: list[float] = forces.anchors.tension.tolist()
        if loaded(tensions):
            found.extend(self._cone_or_bars(tensions))
            concrete_tension.check_pull_out(self._anchorage, tensions, found)
            concrete_tension.check_bond(self._bond, tensions, found)
            self._blow_out.check(tensions, found)
        self._check_pry_out(forces.anchors.shear_without_friction, found)
        found.extend(self._edge_or_bars(forces))
        report_far_ends(found)
        if any(map(is_notable, self._anchorage.anchors, (-force for force in tensions))):
            found.skip(
                "anchor.push_through",
                "ACI 318-19 has no rule for the concrete under an anchor in compression: check its "
                "bearing and punching, or give grout.thickness in place of grout.stand_off",
            )

    def _cone_or_bars(self, tensions: list[float]) -> Findings:
        plain, tied, legs = Findings(), Findings(), self._tension_legs
        concrete_tension.check_area_mode(CONE, self._cone, loaded(tensions), tensions, plain)
        if legs is None:
            return plain
        depth = min(self._anchorage.anchors[i].group.embedment for i in loaded(tensions))
        if not legs.are_developed or depth < legs.development:
            where = "with an embedment" if legs.are_developed else "with an anchorage_length"
            plain.warnings.append(legs.too_short("tension", where))
            return plain
        legs.check_tension(tensions, tied)
        return min(plain, tied, key=_highest)

    def _edge_or_bars(self, forces: Forces) -> Findings:
        plain, legs = self._breakout_in_shear(forces), self._shear_legs
        if legs is None or not plain.checks:
            return plain
        if not legs.are_developed:
            plain.warnings.append(legs.too_short("shear", "with an anchorage_length"))
            return plain
        tied = self._breakout_in_shear(forces, nearer_than=legs.development)
        if tied.checks:
            for option in (plain, tied):
                option.warnings.append(legs.too_short("shear", "at an edge"))
        pulls = list(self.edges.pulls(forces.anchors.shear_without_friction))
        if self._lug:
            # Beside a lug, the anchors take the torsion, and load the same bars.
            extra = max(pull for _, pull, _ in pulls)
            pulls += [(part, p + extra, c) for part, p, c in self._lug.pulls(forces.shear.lug[:2])]
        legs.check_shear(((part, p) for part, p, c_1 in pulls if c_1 >= legs.development), tied)
        return min(plain, tied, key=_highest)

    def _breakout_in_shear(self, forces: Forces, nearer_than: float = math.inf) -> Findings:
        found, shears = Findings(), forces.anchors.shear_without_friction
        if shears.any():
            self.edges.check(shears, found, nearer_than)
        if self._lug:
            self._lug.check_edges(forces.shear.lug[:2], found, nearer_than)
        return found

    def _check_pry_out(self, shears: Floats, found: Findings) -> None:
        options = [self._pry_out.most_used(shears, found)]
        if options[0] is None:
            return
        if all(map(is_loose, self._anchorage.anchors)) or self.edges.steel_factor(shears) > 1:
            on_rows = (shears * shares for shares in self._on_outer_rows)
            options += [self._pry_out.most_used(each, Findings()) for each in on_rows]
        worst = min(filter(None, options), key=lambda option: _reserve(option[1]))
        sizes = np.linalg.norm(shears, axis=1).tolist()
        concrete_tension.report_missing_bond_data(self._anchorage, PRY_OUT.id, sizes, found)
        name, part = worst
        k_cp, phi = aci318.k_cp(part.body.h_ef), aci318.PHI_PRY_OUT
        values = {"body": name} | aci_symbols(part.values)
        values |= {"N_cp": Force(part.resistance / KN), "k_cp": k_cp}
        values |= design_values(k_cp * part.resistance, phi, "V_n")
        strength = phi * k_cp * part.resistance
        check = PRY_OUT.check(name_anchors(part.body.subset), part.force, strength, values)
        found.add_faded(check, part.k_fade, lambda: part.body.projection.outline)


def _highest(found: Findings) -> float:
    return max((check.utilisation for check in found.checks), default=0.0)


def _reserve(part: LoadedBody) -> float:
    return part.reserve(aci318.k_cp(part.body.h_ef) * part.resistance)
