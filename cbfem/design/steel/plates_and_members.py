"""The strain in plates, their buckling, and the sections of members."""

from collections.abc import Iterable

import numpy as np
import shapely

from cbfem.design.records import NEGLIGIBLE_FORCE, Findings, Rule, Values
from cbfem.design.steel.member_section import MemberSection
from cbfem.design.steel.plate_buckling import check_buckling
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.members import Member
from cbfem.keys.factors import Factors
from cbfem.model.forces import Forces, MemberForces, PlateStrain
from cbfem.quantities import Stress

STRAIN = Rule("plate.strain", "EN 1993-1-5 C.8", "eps_pl <= eps_lim", unit="%")
_STABILITY = (
    "buckling as a whole member is not checked. A beam is taken as held sideways just beyond the "
    "joint, so a free beam or bracket needs its own lateral-torsional check"
)
_SHEAR_CENTRE = (
    "The shear acts at the {}'s centroid, and so twists this section. If it really acts at the "
    "shear centre, give Mx as its moment about the centroid."
)


class MemberChecks:
    """`gamma` divides f_y in a section, and `gamma_buckling` in a slender plate."""

    def __init__(self, assembly: Assembly, gamma: float, gamma_buckling: float) -> None:
        self._sections = {each: MemberSection(assembly, each, gamma) for each in assembly.members}
        self._battens = [reason for member in assembly.members if (reason := _battens(member))]
        columns = assembly.foundation.columns if assembly.foundation else ()
        self._columns = {*columns, assembly.members[0]} if assembly.foundation else set()
        # The shells yield at f_y / gamma, which a lower factor would let pass for ever.
        self._gamma_buckling = max(gamma, gamma_buckling)

    def check(self, forces: Forces, found: Findings) -> None:
        for stub in forces.members:
            self._sections[stub.member].check(stub, forces.members, found)
        for mode in forces.modes:
            check_buckling(self._gamma_buckling, mode, found)
        pressed = [s.member.name for s in forces.members if self._may_buckle(s)]
        if pressed:
            found.skip("member.stability", f"{', '.join(dict.fromkeys(pressed))}: {_STABILITY}")
        for reason in self._battens:
            found.skip("column.battens", reason)
        for stub in forces.members:
            is_eccentric = stub.member.section.shape in ("channel", "angle", "tee")
            if is_eccentric and stub.load[1:3].any() and not found.passes:
                found.warnings.append(_SHEAR_CENTRE.format(stub.member.name))

    def _may_buckle(self, stub: MemberForces) -> bool:
        """A brace or a beam, whose restraint is assumed. No one takes a joint to prove a column."""
        if stub.member.is_support or stub.member in self._columns:
            return False
        is_bent = np.abs(stub.load[[1, 2, 4, 5]]).max() > NEGLIGIBLE_FORCE
        return bool(is_bent or stub.load[0] < -NEGLIGIBLE_FORCE)


def check_strains(plates: Iterable[PlateStrain], factors: Factors, found: Findings) -> None:
    for plate in plates:
        strain = plate.peak if factors.strain_measure == "peak" else plate.averaged
        values: Values = {"eps_pl": 100 * strain, "eps_lim": factors.strain_limit}
        values |= {"measure": factors.strain_measure, "eps_peak": 100 * plate.peak}
        values["sigma_von_Mises"] = Stress(plate.von_mises)
        found.add(STRAIN.check(plate.name, strain, factors.strain_limit / 100, values))


def _battens(member: Member) -> str:
    """What is assumed of a member whose walls form separate pieces; empty for any other."""
    lines = shapely.MultiLineString([(wall.start, wall.end) for wall in member.walls])
    pieces = shapely.get_num_geometries(lines.buffer(0.1))
    if pieces == 1:
        return ""
    return (
        f"the {member.name}'s walls form {pieces} separate pieces, which are taken to be joined "
        f"rigidly {member.end:.0f} mm above the plate. Provide battens or lacing from there on, "
        f"and check them and the {member.name} for shear and torsion"
    )
