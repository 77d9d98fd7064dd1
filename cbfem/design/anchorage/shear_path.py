"""Shear that nothing can take, such as that along every slot."""

from cbfem.design.records import KN, NEGLIGIBLE_FORCE, Findings, Rule
from cbfem.model.forces import Forces
from cbfem.quantities import Force

PATH = Rule("shear.path", "equilibrium", "V_unresisted = 0: some part must take every force")


def check_shear_path(forces: Forces, found: Findings) -> None:
    unresisted = forces.shear.unresisted
    if unresisted > NEGLIGIBLE_FORCE:
        found.add(PATH.check("base", unresisted, 0.0, {"V_unresisted": Force(unresisted / KN)}))
