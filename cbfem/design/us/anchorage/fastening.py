"""Everything that holds the plate to the concrete: rods, their holes, friction and a lug."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property

from shapely import affinity

from cbfem.codes import aci318, aisc360
from cbfem.design.anchorage.shear_path import check_shear_path
from cbfem.design.conditions import check_conditions
from cbfem.design.records import KN, KNM, NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.us.anchorage import concrete_tension, reinforcement, rods
from cbfem.design.us.anchorage.anchorage import Anchorage
from cbfem.design.us.anchorage.blow_out import BLOW_OUT
from cbfem.design.us.anchorage.concrete_modes import PRY_OUT, ConcreteModes
from cbfem.design.us.anchorage.conditions import anchor_conditions, anchor_warnings
from cbfem.design.us.anchorage.edge import EDGE
from cbfem.design.us.anchorage.lug import Lug
from cbfem.design.us.anchorage.plate_holes import PlateHoles
from cbfem.design.us.anchorage.rod_steel import GroupSteel, one_row_factors
from cbfem.design.us.laws import foundation_laws
from cbfem.geometry.foundation import Foundation
from cbfem.model.forces import AnchorForces, ContactForces, Forces
from cbfem.model.shear_sharing import friction_share, sliding
from cbfem.quantities import Area, Force, Length, Moment, Stress

FRICTION = Rule(
    "shear.friction",
    "AISC Design Guide 1",
    "V_u + T_u / r <= min(0.65 mu P_u, 0.15 f'_c A_c, 0.6 ksi A_c); "
    "A_c is the part of the plate that is symmetric about the resultant of the pressure",
)
INTERACTION = Rule(
    "anchor.concrete_interaction",
    "ACI 318-19 17.8",
    "(beta_N + beta_V) / 1.2 <= 1; each is the highest of all modes, the steel's too",
    unit="",
)

_TENSION_MODES = (
    rods.TENSION,
    concrete_tension.CONE.id,
    concrete_tension.HEAD_PULL_OUT.id,
    concrete_tension.BOND.id,
    BLOW_OUT.id,
    reinforcement.TENSION.id,
)


class Fastening:
    def __init__(self, foundation: Foundation) -> None:
        self._foundation, anchorage = foundation, Anchorage(foundation)
        self._anchorage, self.conditions = anchorage, anchor_conditions(anchorage)
        self._steel = [GroupSteel(foundation, members) for members in anchorage.groups]
        self._holes, self._one_row = PlateHoles(foundation), one_row_factors(foundation)
        lug = foundation.shear.lug
        self._lug = Lug(anchorage, lug.rotation) if lug else None

    @cached_property
    def concrete(self) -> ConcreteModes:
        return ConcreteModes(self._anchorage, self._lug)

    def check(self, forces: Forces, on_concrete: Forces | None) -> Findings:
        """Without `on_concrete`, the concrete's breakout modes are left out."""
        found, on_rods = Findings(), self._on_rods(forces, on_concrete is not None)
        for group in self._steel:
            group.check(on_rods, found)
        check_shear_path(forces, found)
        self._check_friction(forces, found)
        if self._lug:
            self._lug.check_bearing(forces, found)
        self._holes.check(on_rods, found)
        if on_concrete is not None:
            self.concrete.check(on_concrete, found)
            _check_interaction(on_rods, found)
        check_conditions(self.conditions, forces, found)
        return found

    def warnings(self) -> Iterator[str]:
        yield from (condition.warning for condition in self.conditions)
        yield from anchor_warnings(self._anchorage)

    def _on_rods(self, forces: Forces, with_concrete: bool) -> AnchorForces:
        """With the shear that any rod may have to take, which can be more than its even share."""
        anchors, factors = forces.anchors, self._one_row
        if with_concrete and anchors.shear.any():
            factors = factors * self.concrete.edges.steel_factor(anchors.shear)
        shear = anchors.shear * factors
        if self._lug:
            shear = shear + self._lug.on_welded_anchors(forces.shear.lug[:2])
        return replace(anchors, shear=shear)

    def _check_friction(self, forces: Forces, found: Findings) -> None:
        foundation, laws = self._foundation, foundation_laws(self._foundation)
        if not friction_share(foundation, laws, forces.load, forces.contact):
            return
        slide = sliding(foundation, laws, forces.load, forces.contact)
        mu, A_c = foundation.shear.friction, _pressed_area(foundation, forces.contact)
        strength = aisc360.friction_strength(mu, foundation.fck, A_c, slide.compression)
        values: Values = {"mu": mu, "P_u": Force(slide.compression / KN)}
        values |= {"f'_c": Stress(foundation.fck), "A_c": Area(A_c)}
        values |= {"V_u": Force(slide.shear / KN), "T_u": Moment(slide.torsion / KNM)}
        values["r"] = Length(slide.radius)
        demand = slide.demand if slide.demand > NEGLIGIBLE_FORCE else 0.0
        found.add(FRICTION.check("base", demand, strength, values))


def _pressed_area(foundation: Foundation, contact: ContactForces) -> float:
    """Under a moment this is the B Y of Design Guide 1's rigid plate."""
    outline = foundation.plate.outline
    mirrored = affinity.rotate(outline.convex_hull, 180, origin=(contact.y, contact.z))
    return float(outline.intersection(mirrored).area)


def _check_interaction(on_rods: AnchorForces, found: Findings) -> None:
    """A lug's own modes do not enter it."""
    if min(on_rods.tension.max(), abs(on_rods.shear).max()) <= NEGLIGIBLE_FORCE:
        return
    in_tension = found.worst(_TENSION_MODES)
    in_shear = found.worst((rods.SHEAR, PRY_OUT.id, EDGE.id, reinforcement.SHEAR.id))
    if in_tension and in_shear:
        values: Values = {"beta_N": in_tension.utilisation, "tension mode": in_tension.id}
        values |= {"beta_V": in_shear.utilisation, "shear mode": in_shear.id}
        use = aci318.interaction(in_tension.utilisation, in_shear.utilisation)
        found.add(INTERACTION.check("anchors", use, 1.0, values))
