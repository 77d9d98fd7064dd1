"""The strengths that the American codes give the model.

They have no rules for stiffness, so the bed and the bolts are as stiff as under the Eurocodes.
"""

import math
from functools import lru_cache, partial

from cbfem.codes import aisc360
from cbfem.codes.en1993_1_8.bases import subgrade_modulus
from cbfem.design.anchorage.anchors import free_length
from cbfem.design.us.anchorage.rod_data import design_tension, is_loose
from cbfem.design.us.bearing_zone import bearing_zones
from cbfem.design.us.bolted.laws import bolt_law
from cbfem.design.us.fillets import fillets
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.foundation import Foundation
from cbfem.model.laws import Bed, FoundationLaws, Laws

LEAST_THROAT = aisc360.LEAST_LEG / math.sqrt(2)


def laws(assembly: Assembly, service: bool) -> Laws:
    factors = assembly.factors
    return Laws(
        yield_factor=aisc360.PHI_YIELD,
        strain_limit=factors.strain_limit / 100,
        averages_strain=factors.strain_measure == "averaged",
        least_throat=LEAST_THROAT,
        fillet=fillets(assembly).law,
        bolt=partial(bolt_law, assembly),
        foundation=foundation_laws(assembly.foundation) if assembly.foundation else None,
    )


@lru_cache(maxsize=16)
def foundation_laws(foundation: Foundation) -> FoundationLaws:
    factors, anchors, given = foundation.factors, foundation.anchors, foundation.concrete
    beds = tuple(
        Bed(
            zone.area,
            zone.strength,
            given.subgrade_modulus or subgrade_modulus(foundation.Ecm, zone.area.area),
            factors.bearing_rule == "both",
        )
        for zone in bearing_zones(foundation)
    )
    # Where every hole has play the plate slides until some rods bear, which the checks allow for.
    all_loose = all(map(is_loose, anchors))
    mu, area = foundation.shear.friction, foundation.plate.outline.area
    return FoundationLaws(
        beds=beds,
        tension_resistances=tuple(design_tension(foundation, a) for a in anchors),
        free_lengths=tuple(free_length(foundation, anchor) for anchor in anchors),
        restraint=factors.alpha_M,
        loose=tuple(is_loose(anchor) and not all_loose for anchor in anchors),
        friction=partial(aisc360.friction_strength, mu, foundation.fck, area),
        friction_adds=False,
    )
