"""A member's cross-section, by its class. The shells alone would let any section go plastic."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.codes import en1993_1_1, en1993_1_6
from cbfem.design.records import KN, KNM, Findings, Rule, Values
from cbfem.design.steel.carried import carried_by, carried_with_plates
from cbfem.design.steel.section_class import FlatPart
from cbfem.design.steel.section_cuts import Cut, cuts
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member
from cbfem.geometry.panels import panels
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.model.forces import MemberForces, SectionStresses
from cbfem.quantities import Area, Force, Moment, Stress
from cbfem.results import Check

PLASTIC = Rule(
    "column.section",
    "EN 1993-1-1 6.2.9.1",
    "sqrt(sigma_pl² + 3 tau²) <= f_y / gamma_M0; sigma_pl is the even stress, in tension on one "
    "side of a line and in compression on the other, that carries N, My and Mz; tau is the plastic "
    "shear stress of a flat bar",
    unit="MPa",
)
ELASTIC = Rule(
    PLASTIC.id,
    "EN 1993-1-1 6.2.9.2",
    "max(sigma_x + sigma_w, sigma_von_Mises) <= f_y / gamma_M0; sigma_x is elastic, from N, My and "
    "Mz on the area A; sigma_w is from warping; sigma_von_Mises adds a wall's mean shear",
    unit="MPa",
)
EFFECTIVE = replace(ELASTIC, clause="EN 1993-1-1 6.2.9.3")
ROUND_TUBE = replace(
    ELASTIC,
    clause="EN 1993-1-1 6.2.9, EN 1993-1-6 D.1.4",
    formula="sqrt(sigma_x² + 3 (tau / chi_tau)²) <= f_y / gamma_M0; sigma_x is the elastic "
    "tension from N, My and Mz, or their compression over rho",
)

_NOTABLE_WARPING = 0.1
"""The share of f_y from which warping counts as compressing an outstand."""
_EVEN_COMPRESSION = np.array([-1.0, 0.0, 0.0])


@dataclass(frozen=True)
class _Tube:
    class_: int
    rho: float
    chi_tau: float


class MemberSection:
    """The id is `column.section` for a column on a foundation, and else `member.section`."""

    def __init__(self, assembly: Assembly, member: Member, gamma: float) -> None:
        foundation, walls, self._section = assembly.foundation, member.walls, member.section
        self._fy, self._gamma = min(wall.steel.fy for wall in walls), gamma
        self._is_first = member is assembly.members[0]
        self._is_column = foundation is not None and (
            self._is_first or member in foundation.columns
        )
        carried = carried_by(assembly, member)
        shared, gussets = carried_with_plates(assembly, member)
        reach = min(shared.values(), default=-math.inf)
        self._cuts = cuts(member, foundation, carried.values(), gussets, reach)
        carried |= dict.fromkeys(shared, reach)
        beside = foundation.walls if foundation and member in foundation.columns else walls

        self._parts, is_round = [], self._section.shape == "CHS"
        for number, wall in enumerate(walls):
            for panel in panels(beside, member.section, wall):
                is_round |= panel.is_ring
                if panel.supported_edges:
                    plan = np.subtract([panel.start, panel.end], member.centroid)
                    edges = np.column_stack([np.ones(2), plan])
                    self._parts.append(FlatPart(number, panel, edges, wall.nominal, wall.steel.fy))
        thinnest = min(wall.nominal for wall in walls)
        self._tube = None
        if is_round:
            diameter = 2 * float(shapely.minimum_bounding_radius(member.outline))
            self._tube = _tube(diameter, thinnest, member.whole_length, self._fy)
        self._flat_thickness = thinnest if len(walls) == 1 else None
        self._to_cut = {
            x: {
                each: each.load_frame.load_in(member.section_frame(x))
                for each, reach in ({member: math.inf} | carried).items()
                if x <= reach
            }
            for x in self._cuts
        }

    def check(self, stub: MemberForces, stubs: Sequence[MemberForces], found: Findings) -> None:
        """`stubs` are all the joint's, of which this member may carry some."""
        levels = [stub.x] if stub.member.is_continuous else self._cuts
        loads = {each.member: each.load for each in (*stubs, stub)}
        checks = [self._check_at(x, stub, loads) for x in levels]
        found.add(max(checks, key=lambda check: check.utilisation))

    def _check_at(self, x: float, stub: MemberForces, loads: Mapping[Member, Floats]) -> Check:
        moved = [matrix @ loads[member] for member, matrix in self._to_cut[x].items()]
        inside = replace(stub, load=np.sum(moved, axis=0))
        axial, _, _, _, m_y, m_z = inside.load.tolist()
        rule, stress, values = self._by_class(self._cuts[x], np.array([axial, -m_z, m_y]), inside)
        values |= {
            "N_Ed": Force(axial / KN),
            "My_Ed": Moment(m_y / KNM),
            "Mz_Ed": Moment(m_z / KNM),
        }
        values |= {"f_y": Stress(self._fy), "gamma_M0": self._gamma}
        part = f"{stub.member.name}, at x = {x:.0f} mm"
        if self._is_column:
            part = f"{x:g} mm above the plate" if x else "at the plate"
            part = part if self._is_first else f"{stub.member.name}, {part}"
        else:
            rule = replace(rule, id="member.section")
        return rule.check(part, stress, self._fy / self._gamma, values)

    def _by_class(
        self, cut: Cut, resultants: Floats, forces: MemberForces
    ) -> tuple[Rule, float, Values]:
        elastic = cut.elastic_field(resultants)
        at_fibres = cut.fibres @ elastic
        if self._tube and self._tube.class_ > 2:
            return _slender_tube(self._tube, at_fibres, max(forces.stresses.shear, default=0.0))

        stress, plastic = 0.0, elastic
        if resultants.any():
            stress, plastic = cut.blocks.plastic_stress(resultants)
            elastic = elastic / np.abs(at_fibres).max()
        warps = forces.stresses.warping > _NOTABLE_WARPING * self._fy
        classes = [
            part.class_(_EVEN_COMPRESSION if warps and part.is_outstand else plastic, elastic)
            for part in self._parts
        ]
        if max(classes, default=2) == 2:
            tau = self._shear_in_flat(forces.load)
            values: Values = {"class": "1 or 2", "A": Area(cut.steel.area)}
            values |= {"sigma_pl": Stress(stress), "tau": Stress(tau)}
            return PLASTIC, _von_mises(stress, tau), values

        slender = [part for part, own in zip(self._parts, classes, strict=True) if own == 4]
        if slender:
            cut = cut.without([part.lost_strip(elastic) for part in slender])
        stress, values = self._elastic(cut, cut.elastic_field(resultants), forces.stresses)
        return EFFECTIVE if slender else ELASTIC, stress, {"class": str(max(classes))} | values

    def _elastic(self, cut: Cut, field: Floats, stresses: SectionStresses) -> tuple[float, Values]:
        direct = float(np.abs(cut.fibres @ field).max())
        # EN 1993-1-1 6.2.7(7) neglects warping in a closed section.
        warping = 0.0 if self._section.shape == "RHS" else stresses.warping
        at_supports = [
            _von_mises(float(edge @ field), stresses.shear[part.wall])
            for part in (self._parts if stresses.shear else ())
            for edge in part.edges[: part.panel.supported_edges]
        ]
        combined = max(at_supports, default=0.0)
        values: Values = {"A": Area(cut.steel.area), "sigma_x": Stress(direct)}
        values |= {"sigma_w": Stress(warping), "sigma_von_Mises": Stress(combined)}
        return max(direct + warping, combined), values

    def _shear_in_flat(self, load: Floats) -> float:
        """The shells do not yield in transverse shear, which limits a stocky bar in torsion."""
        if self._flat_thickness is None:
            return 0.0
        area = self._section.area
        t, b = sorted((self._flat_thickness, area / self._flat_thickness))
        return float(abs(load[3]) / (t**2 * (b / 2 - t / 6)) + math.hypot(load[1], load[2]) / area)


def _tube(diameter: float, t: float, length: float, fy: float) -> _Tube:
    critical = en1993_1_6.critical_shear((diameter - t) / 2, t, length, STEEL_MODULUS)
    return _Tube(
        en1993_1_1.tube_class(diameter / t, fy),
        en1993_1_1.tube_effective_share(diameter / t, fy),
        en1993_1_6.shear_reduction(fy, critical),
    )


def _slender_tube(tube: _Tube, at_fibres: Floats, shear: float) -> tuple[Rule, float, Values]:
    direct = max(float(at_fibres.max()), float(-at_fibres.min()) / tube.rho)
    values: Values = {"class": str(tube.class_), "sigma_x": Stress(direct), "rho": tube.rho}
    values |= {"tau": Stress(shear), "chi_tau": tube.chi_tau}
    return ROUND_TUBE, _von_mises(direct, shear / tube.chi_tau), values


def _von_mises(sigma: float, tau: float) -> float:
    return math.hypot(sigma, math.sqrt(3) * tau)
