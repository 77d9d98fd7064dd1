"""The keys of a load case."""

from typing import ClassVar

from cbfem.keys.fields import FLAG, MOST_PARTS, label
from cbfem.keys.kinds import ByName, Named, Number
from cbfem.keys.table import Model, Table, key

_FORCE = Number("kN", -1e9, 1e9)
_MOMENT = Number("kNm", -1e9, 1e9)
_USUAL_MISTAKES = {"N": "p nx ned axial", "Mx": "t mt torsion"}


class MemberLoad(Model):
    """What a member applies to the joint, in its own axes. N > 0 is tension."""

    N: float = key(_FORCE, "Axial force, positive in tension", 0.0)
    Vy: float = key(_FORCE, "Shear along the member's y", 0.0)
    Vz: float = key(_FORCE, "Shear along the member's z", 0.0)
    Mx: float = key(_MOMENT, "Torsion", 0.0)
    My: float = key(_MOMENT, "Moment about the member's y", 0.0)
    Mz: float = key(_MOMENT, "Moment about the member's z", 0.0)

    usual_mistakes: ClassVar = _USUAL_MISTAKES


class Load(Model):
    """What the column or the beam applies to the joint, in kN and kNm. N > 0 is tension."""

    name: str = key(label("ULS 1"), "Its name in results", "")
    N: float = key(_FORCE, "Axial force, positive in tension", 0.0)
    Vy: float = key(_FORCE, "Shear along y", 0.0)
    Vz: float = key(_FORCE, "Shear along z", 0.0)
    Mx: float = key(_MOMENT, "Torsion", 0.0)
    My: float = key(_MOMENT, "Moment about y; positive lifts the +z side", 0.0)
    Mz: float = key(_MOMENT, "Moment about z; positive lifts the -y side", 0.0)
    members: ByName[MemberLoad] = key(
        Named(Table(MemberLoad), MOST_PARTS, "{brace = {N = 250}}"),
        "The loads of the other members, by name",
        ByName(),
    )
    service: bool = key(
        FLAG, "Whether it is a load in service, at which bolts must not slip", False
    )

    usual_mistakes: ClassVar = _USUAL_MISTAKES | {"name": "case label id"}
