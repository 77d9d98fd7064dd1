"""The strengths and stiffnesses that the Eurocodes give the model."""

import math
from functools import lru_cache, partial

from cbfem.codes.en1993_1_8 import bases, welds
from cbfem.design.anchorage.anchors import free_length
from cbfem.design.eurocode.anchorage.strengths import (
    anchor_tension_resistance,
    is_anchor_bolt,
    is_loose,
)
from cbfem.design.eurocode.bearing_zone import bearing_zones
from cbfem.design.eurocode.bolted.laws import bolt_law
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Steel
from cbfem.keys.factors import Factors
from cbfem.model.laws import Bed, FilletLaw, FoundationLaws, Laws


def laws(assembly: Assembly, service: bool) -> Laws:
    factors = assembly.factors
    return Laws(
        yield_factor=1 / factors.gamma_M0,
        strain_limit=factors.strain_limit / 100,
        averages_strain=factors.strain_measure == "averaged",
        least_throat=welds.MIN_THROAT,
        fillet=partial(_fillet, factors),
        bolt=partial(bolt_law, assembly, service),
        foundation=foundation_laws(assembly.foundation) if assembly.foundation else None,
    )


def weaker_steel(plate: Plate, host: Plate) -> Steel:
    """That which sets the strength of a fillet between them."""
    return min(plate.steel, host.steel, key=lambda steel: steel.fu / steel.beta_w)


def _fillet(factors: Factors, plate: Plate, host: Plate) -> FilletLaw:
    """The directional method, EN 1993-1-8 4.5.3.2."""
    steel = weaker_steel(plate, host)
    strength, normal = welds.fillet_strengths(steel.fu, steel.beta_w, factors.gamma_M2)
    return FilletLaw(strength, normal, strength, math.sqrt(3), math.sqrt(3))


@lru_cache(maxsize=16)
def foundation_laws(foundation: Foundation) -> FoundationLaws:
    factors, anchors = foundation.factors, foundation.anchors
    zones, wants_block = bearing_zones(foundation), factors.bearing_rule == "both"
    return FoundationLaws(
        beds=tuple(Bed(z.area, z.fjd, z.subgrade_modulus, wants_block) for z in zones),
        tension_resistances=tuple(anchor_tension_resistance(a, factors).value for a in anchors),
        free_lengths=tuple(free_length(foundation, anchor) for anchor in anchors),
        restraint=factors.alpha_M,
        # Anchors in oversized holes leave friction on its own, EN 1993-1-8 6.2.2(5).
        loose=tuple(map(is_loose, anchors)),
        friction=partial(bases.friction_resistance, foundation.shear.friction),
        # EN 1992-4 counts no friction; EN 1993-1-8 6.2.2(8) adds it to its own anchor bolts.
        friction_adds=all(is_anchor_bolt(foundation, a) for a in anchors if not is_loose(a)),
    )
