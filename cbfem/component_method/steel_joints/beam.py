"""The I-beam of a moment joint, with the welds at its end."""

import math

from cbfem.component_method.coverage import refusal
from cbfem.component_method.steel_joints.parts import Loads, fillet_of, require_only, use
from cbfem.geometry.assembly import Assembly

IGNORED_AXIAL_SHARE = 0.05
"""Of the beam's N_pl,Rd, EN 1993-1-8 6.2.7.1(2)."""


class Beam:
    def __init__(self, assembly: Assembly) -> None:
        self._members = {each.name: each for each in assembly.members}
        member = assembly.members[0]
        self.section = section = member.section
        if section.shape != "I" or member.rotation % 180 or member.cuts:
            raise refusal("a beam other than a level, upright I-section")
        if any(wall.openings for wall in member.walls):
            raise refusal("openings in the beam (beam.openings)")
        self._standoff = float(member.frame.origin[0])
        self.flange, self.web = member.plates[0], member.plates[-1]
        self.flange_weld, self.web_weld = (fillet_of(assembly, p) for p in (self.flange, self.web))
        self.centre, self.arm = member.centroid, section.h - section.tf
        self.strength = self.flange.steel.fy / assembly.factors.gamma_M0
        self._web_length = section.h - 2 * (section.tf + section.r)

    def at_face(self, loads: Loads) -> tuple[float, float, float, float]:
        """N, V and M at the support's face, and the M of a second beam."""
        require_only(loads, beam="N Vz My", beam_2="N Vz My", column="N")
        moved = {}
        for name in loads.keys() & {"beam", "beam 2"}:
            frame = self._members[name].load_frame
            to_end = float(frame.to_local(self._members[name].frame.origin)[0])
            moved[name] = frame.load_in(frame.moved(to_end - self._standoff)) @ loads[name]
        own, other = moved["beam"], moved["beam 2"][4] if "beam 2" in moved else 0.0
        return float(own[0]), float(own[2]), float(own[4]), float(other)

    @property
    def flange_force(self) -> float:
        """F_c,fb,Rd, 6.2.6.7. The web may give no more than a fifth of it in a deep beam."""
        force = self.section.Wpl_y * self.strength / self.arm
        deep = self.section.b * self.section.tf * self.strength / 0.8
        return min(force, deep) if self.section.h > 600 else force

    @property
    def axial_resistance(self) -> float:
        return self.section.area * self.strength

    def weld_use(self, N: float, V: float, M: float) -> float:
        """The web's welds carry the shear, and give what they have left to N and M."""
        section, in_shear = self.section, use(V, 2 * self._web_length * self.web_weld.along)
        if in_shear >= 1:
            return in_shear
        if not (self.flange_weld.throat or self.web_weld.throat):
            return 0.0
        flange = (2 * section.b - section.tw - 2 * section.r) * self.flange_weld.across
        web = 2 * self._web_length * self.web_weld.across * math.sqrt(1 - in_shear**2)
        flange = flange if self.flange_weld.throat else section.b * section.tf * self.strength
        web = web if self.web_weld.throat else self._web_length * section.tw * self.strength
        bending = flange * self.arm + web * self._web_length / 4
        return max(in_shear, use(M, bending) + use(N, 2 * flange + web))

    def shear_use(self, V: float) -> float:
        return use(V, self.section.h * self.section.tw * self.strength / math.sqrt(3))
