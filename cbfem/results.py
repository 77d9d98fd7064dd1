"""What the analyses return. Attributes mirror the JSON.

Units: mm, mm², kN, kNm, MPa, MNm/rad, mrad, and per cent for strains.
"""

from dataclasses import dataclass, field, fields
from typing import Any, Literal

from cbfem import notebook

Status = Literal["pass", "fail", "undecided"]
Finding = Literal["found", "undecided"]
Margin = Literal["governing", "all", "none"]

RESULT_FORMAT = 1

UTILISATION_CAP = 999.0
"""Stands for a demand that meets no resistance at all, since JSON has no infinity."""


@dataclass(frozen=True)
class Record:
    """Gives every result `to_dict()`, which is its JSON, and its tables in a notebook."""

    def __init_subclass__(cls) -> None:
        # `dataclass` writes its long `repr` into each class that has none of its own.
        cls.__repr__ = Record.__repr__  # type: ignore[method-assign]

    def __repr__(self) -> str:
        return notebook.short_text(type(self).__name__, self.to_dict())

    def _repr_html_(self) -> str:
        return notebook.html(type(self).__name__, self.to_dict())

    def to_dict(self) -> dict[str, Any]:
        """The result as plain data, with the keys of `--json`."""
        public = (item for item in fields(self) if item.metadata.get("json", True))
        values = ((item, getattr(self, item.name)) for item in public)
        return {
            item.name.removesuffix("_"): _plain(value)
            for item, value in values
            if value or item.metadata != _ONLY_IF_GIVEN
        }


def _plain(value: Any) -> Any:
    if isinstance(value, Record):
        return value.to_dict()
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float):
        return float(value)
    return value.item() if hasattr(value, "item") else value


_NOT_IN_JSON = {"json": False}
_ONLY_IF_GIVEN = {"json": "if given"}


@dataclass(frozen=True)
class LoadValues(Record):
    N: float
    Vy: float
    Vz: float
    Mx: float
    My: float
    Mz: float
    members: dict[str, "LoadValues"] = field(
        default_factory=dict, hash=False, metadata=_ONLY_IF_GIVEN
    )
    """The loads of the other members, by name."""
    service: bool = field(default=False, metadata=_ONLY_IF_GIVEN)


@dataclass(frozen=True)
class Check(Record):
    """One rule applied to one part, with the numbers needed to redo it on a calculator."""

    id: str
    part: str
    clause: str
    demand: float
    resistance: float
    unit: str
    utilisation: float
    formula: str = ""
    """Plain text, in the symbols that are the keys of `values`."""
    values: dict[str, float | str] = field(default_factory=dict)


@dataclass(frozen=True)
class Unchecked(Record):
    """A failure mode that applies and was not checked."""

    id: str
    reason: str
    blocks_pass: bool = False
    """True if the load case is undecided until the key that `reason` names is given."""


@dataclass(frozen=True)
class PlateResult(Record):
    name: str
    plastic_strain: float
    peak_plastic_strain: float
    von_mises: float


@dataclass(frozen=True)
class AnchorResult(Record):
    """What the plate applies to the anchor. Moments arise only with a stand-off."""

    y: float
    z: float
    tension: float
    shear_y: float
    shear_z: float
    moment_y: float = 0.0
    moment_z: float = 0.0


@dataclass(frozen=True)
class BoltResult(Record):
    """`y` and `z` are in the axes of its group, and `position` is in the joint's.

    The shear is that of its most loaded plane: what the plies at the nut pass to those at the head.
    """

    group: str
    y: float
    z: float
    position: tuple[float, float, float]
    tension: float
    shear_y: float
    shear_z: float


@dataclass(frozen=True)
class ConcreteResult(Record):
    force: float
    y: float
    z: float
    effective_area: float
    stress: float
    strength: float
    prying_force: float
    code_area: float
    subgrade_modulus: float


@dataclass(frozen=True)
class ShearResult(Record):
    """What friction or the lug carries, as forces and moments at the point of the load."""

    Vy: float
    Vz: float
    Mx: float
    My: float
    Mz: float


@dataclass(frozen=True)
class WeldResult(Record):
    """One fillet weld, with the stresses at its most used point."""

    name: str
    throat: float
    length: float
    stress: float
    sigma_perp: float
    tau_perp: float
    tau_parallel: float
    plastic_strain: float
    utilisation: float


@dataclass(frozen=True)
class CaseResult(Record):
    """One load case. If `load_factor` is under 1, all figures belong to that share of the load."""

    name: str
    status: Status
    utilisation: float
    governing: str
    load: LoadValues
    load_factor: float
    rotation: tuple[float, float]
    plates: tuple[PlateResult, ...]
    anchors: tuple[AnchorResult, ...]
    concrete: ConcreteResult | None
    """None, as are `friction` and `lug`, for a joint that does not stand on concrete."""
    friction: ShearResult | None
    lug: ShearResult | None
    welds: tuple[WeldResult, ...]
    checks: tuple[Check, ...]
    unchecked: tuple[Unchecked, ...]
    equilibrium_residual: float
    """What the reactions miss of the load, as a share of the load's size."""
    warnings: tuple[str, ...] = ()
    resistance_factor: float | None = None
    """The factor on `load` at which the first check reaches 1; None if not sought or not found."""
    bolts: tuple[BoltResult, ...] = ()


@dataclass(frozen=True)
class MeshSummary(Record):
    nodes: int
    elements: int
    size: float


@dataclass(frozen=True)
class Document(Record):
    """The head of every analysis's result."""

    format: int
    version: str
    name: str
    warnings: tuple[str, ...]
    cautions: tuple[str, ...] = field(default=(), kw_only=True)
    """Doubts about the table of loads, which belong in the headline."""
    provable: bool = field(default=True, kw_only=True)
    """False if the loads need not be the worst, so that no case can pass."""


@dataclass(frozen=True)
class GoverningCase(Record):
    """The load case in which one kind of check is most used."""

    id: str
    case: str
    part: str
    utilisation: float


@dataclass(frozen=True)
class CheckResult(Document):
    status: Status
    utilisation: float
    mesh: MeshSummary
    governing: tuple[GoverningCase, ...]
    """One for each kind of check, the most used first."""
    cases: tuple[CaseResult, ...]
    margin: Margin = field(default="none", kw_only=True)
    joint: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
    _mesh_of: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
    """The analysis gives the function that solves a case again, since no fields are kept."""

    def to_pyvista(self, case: str | int | None = None) -> Any:
        """The plates' mid-surfaces with one load case's fields, as a pyvista mesh.

        `case` is a name or a number from 1; by default, the governing case.
        """
        return self._mesh_of(self, case)


@dataclass(frozen=True)
class ResistanceCase(Record):
    """`load` is the load at resistance; if `status` is "undecided", the last load that passed."""

    name: str
    status: Finding
    load_factor: float
    governing: str
    load: LoadValues
    checks: tuple[Check, ...]
    unchecked: tuple[Unchecked, ...]


@dataclass(frozen=True)
class ResistanceResult(Document):
    hold: str | None
    mesh: MeshSummary
    cases: tuple[ResistanceCase, ...]
    joint: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)


@dataclass(frozen=True)
class Curve(Record):
    """Resultant moment, the rotation about its axis, and the largest anchor or bolt tension.

    For a load with no moment, `force` and `displacement` along the member replace the first two.
    """

    moment: tuple[float, ...]
    rotation: tuple[float, ...]
    anchor_tension: tuple[float, ...]
    force: tuple[float, ...] = ()
    displacement: tuple[float, ...] = ()


@dataclass(frozen=True)
class StiffnessCase(Record):
    """`secant` is None if the load cannot be reached; a class is None without `column.length`."""

    name: str
    status: Finding
    initial: float | None
    secant: float | None
    class_: str | None
    class_braced: str | None
    class_unbraced: str | None
    moment_resistance: float
    rotation_at_resistance: float
    governing: str
    load: LoadValues
    curve: Curve
    unchecked: tuple[Unchecked, ...]
    axial: float | None = None
    """The initial stiffness in kN/mm, for a load with no moment."""


@dataclass(frozen=True)
class StiffnessResult(Document):
    hold: str | None
    mesh: MeshSummary
    cases: tuple[StiffnessCase, ...]
    joint: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)


@dataclass(frozen=True)
class DiagramPoint(Record):
    N: float
    My: float
    Mz: float
    governing: str
    status: Finding = "found"


@dataclass(frozen=True)
class DiagramLoad(Record):
    """One of the file's loads. `in_plane` is False if it has components that the diagram lacks."""

    name: str
    N: float
    My: float
    Mz: float
    in_plane: bool


@dataclass(frozen=True)
class InteractionResult(Document):
    """`points` run once round the diagram; the last repeats the first."""

    plane: str
    axial_force: float | None
    mesh: MeshSummary
    points: tuple[DiagramPoint, ...]
    component_method: tuple[DiagramPoint, ...]
    loads: tuple[DiagramLoad, ...]
    unchecked: tuple[Unchecked, ...]
    joint: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)


@dataclass(frozen=True)
class BucklingCase(Record):
    """`factors` rise; `parts` names the plate that moves most in each mode."""

    name: str
    status: Finding
    load: LoadValues
    factors: tuple[float, ...]
    parts: tuple[str, ...]
    modes: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
    """(modes, nodes, 3) translations, each scaled to a largest of 1, on `BucklingResult.shells`."""


@dataclass(frozen=True)
class BucklingResult(Document):
    mesh: MeshSummary
    cases: tuple[BucklingCase, ...]
    joint: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
    shells: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
    """The `cbfem.model.fields.ShellMesh` of the modes."""


@dataclass(frozen=True)
class MethodResult(Record):
    """One method's answer for one load. Stiffness is None for a load without a moment."""

    load_factor: float
    load: LoadValues
    governing: str
    initial_stiffness: float | None
    class_: str | None
    values: dict[str, float | str] = field(default_factory=dict)


@dataclass(frozen=True)
class CompareCase(Record):
    """Both methods on steel and bearing, which is all that the component method checks.

    `component_method` is None, and `refusal` says why, for a load that it does not cover.
    `all_checks` is the finite element resistance with the anchors' concrete modes as well.
    """

    name: str
    status: Finding
    load: LoadValues
    cbfem: MethodResult
    component_method: MethodResult | None
    refusal: str | None
    resistance_ratio: float | None
    stiffness_ratio: float | None
    all_checks: ResistanceCase


@dataclass(frozen=True)
class CompareResult(Document):
    hold: str | None
    mesh: MeshSummary
    cases: tuple[CompareCase, ...]
    joint: Any = field(default=None, repr=False, compare=False, metadata=_NOT_IN_JSON)
