"""What a design varies unless it is told: the stock sizes on either side of the joint's own."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any

from cbfem.catalogue.materials import bolt_size
from cbfem.joints import Joint, assemble
from cbfem.keys.anchors import AnchorGroup
from cbfem.keys.bolts import Bolts
from cbfem.keys.parts import OwnWeld
from cbfem.keys.table import Model, plain
from cbfem.keys.welds import FlangeAndWebWelds
from cbfem.study.variants import Settings, Variants

_INCH = 25.4
_PLATES = (5, 6, 8, 10, 12, 15, 20, 25, 30, 35, 40, 45, 50, 60, 70, 80, 90, 100, 120, 150)
_PLATES_IN_EIGHTHS = (2, 3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 18, 20, 24, 28, 32, 40, 48)
_THROATS = (3, 4, 5, 6, 7, 8, 10, 12, 14, 16, 20)
_LEGS = (5, 6, 8, 10, 12, 15, 18, 20, 25)
_LEGS_IN_SIXTEENTHS = (3, 4, 5, 6, 7, 8, 10, 12, 14, 16)
_THREADS = (10, 12, 16, 20, 24, 27, 30, 36, 42, 48, 56, 64)
_THREADS_IN_EIGHTHS = (4, 5, 6, 7, 8, 9, 10, 12, 14, 16, 18, 20, 22, 24)
_EMBEDMENTS = (0.5, 0.75, 1.0, 1.25, 1.5, 2.0)
"""As shares of the joint's own."""
_PLATE_STEPS, _THREAD_STEPS, _WELD_STEPS = range(-2, 6), range(-2, 4), range(-1, 4)
"""Further up than down: a cheaper variant takes a solve, and a dearer one seldom does."""
_APPROVAL_DATA = (
    "bond_strength",
    "bond_strength_uncracked",
    "pull_out",
    "stiffness",
    "splitting_resistance",
    "splitting_edge_distance",
    "minimum_depth",
    "minimum_edge_distance",
    "minimum_spacing",
)

Axis = list[Settings]


@dataclass(frozen=True)
class _Stock:
    """Rising sizes in mm, and how a joint file gives each."""

    sizes: Sequence[float]
    typed: Callable[[float], Any]

    def stepped(self, size: float, steps: int) -> Any:
        """The size that lies some steps from the nearest one, as far as the stock reaches."""
        nearest = min(range(len(self.sizes)), key=lambda place: abs(self.sizes[place] - size))
        return self.typed(self.sizes[min(max(nearest + steps, 0), len(self.sizes) - 1)])


def stock_variants(joint: Joint) -> Variants:
    """Plate thickness and size, anchors' or bolts' size, embedment and welds.

    Keys of one kind, such as all the welds, step through the stock together.
    """
    length = _in_inches if joint.units == "US" else _in_millimetres
    fastener = AnchorGroup if assemble(joint).foundation else Bolts
    warnings = []
    if approved := has_approval_data(joint):
        warnings.append("The anchors are not varied, since their approval data suit one size.")
    axes = [_thicknesses(joint, length), _plate_sizes(joint, length)]
    axes += [] if approved else [_threads(joint, fastener), _embedments(joint, length)]
    axes.append(_welds(joint, length))
    return Variants([_distinct(axis) for axis in axes if any(axis)], tuple(warnings))


def has_approval_data(joint: Joint) -> bool:
    groups = getattr(joint, "anchors", ())
    return any(getattr(group, name) is not None for group in groups for name in _APPROVAL_DATA)


def _thicknesses(joint: Joint, length: Callable[[float], Any]) -> Axis:
    in_inches = [_INCH * eighths / 8 for eighths in _PLATES_IN_EIGHTHS]
    stock = _Stock(in_inches if length is _in_inches else _PLATES, length)
    given = _given(joint, lambda table, name: name == "thickness" and "steel" in dict(table))
    if "plate.thickness" in given:
        given = {"plate.thickness": given["plate.thickness"]}
    return [
        {key: stock.stepped(size, steps) for key, size in given.items()} for steps in _PLATE_STEPS
    ]


def _plate_sizes(joint: Joint, length: Callable[[float], Any]) -> Axis:
    """Only a base's plate: a bolted plate gains nothing from size while its bolts stay."""
    plate = getattr(joint, "plate", None)
    if plate is None or assemble(joint).foundation is None:
        return []
    step = 2 * _INCH if length is _in_inches else 50.0
    changes = (-step, 0.0, step)
    if plate.size:
        return [{"plate.size": [length(side + more) for side in plate.size]} for more in changes]
    if plate.diameter:
        return [{"plate.diameter": length(plate.diameter + more)} for more in changes]
    return []


def _threads(joint: Joint, kind: type[Model]) -> Axis:
    metric = _Stock(_THREADS, "M{:g}".format)
    unified = _Stock([_INCH * eighths / 8 for eighths in _THREADS_IN_EIGHTHS], _in_inches)
    names = _given(joint, lambda table, name: isinstance(table, kind) and name == "size")
    given = {key: bolt_size(name, key) for key, name in names.items()}
    return [
        {
            key: (metric if size.is_metric else unified).stepped(size.diameter, steps)
            for key, size in given.items()
        }
        for steps in _THREAD_STEPS
    ]


def _embedments(joint: Joint, length: Callable[[float], Any]) -> Axis:
    """Never shorter beside hanger bars, whose length inside the cone was given for this one."""
    step = _INCH if length is _in_inches else 10.0
    foundation = assemble(joint).foundation
    has_bars = bool(foundation and foundation.concrete.reinforcement.tension)
    given = _given(joint, lambda _, name: name == "embedment")
    return [
        {
            key: length(depth if share == 1 else step * round(share * depth / step))
            for key, depth in given.items()
        }
        for share in _EMBEDMENTS
        if share >= 1 or not has_bars
    ]


def _welds(joint: Joint, length: Callable[[float], Any]) -> Axis:
    """A butt weld stays, since it may have been chosen for fatigue or for its looks."""
    given = {
        key: (_fillets(joint, weld, length), weld) for key, weld in _given(joint, _is_weld).items()
    }
    return [
        {key: stock.stepped(throat, steps) for key, (stock, throat) in given.items()}
        for steps in _WELD_STEPS
    ]


def _fillets(joint: Joint, weld: float, length: Callable[[float], Any]) -> _Stock:
    """By their throats. They are given as legs where the joint or its code counts so."""
    typed = plain(weld)
    is_leg = joint.code == "AISC" or (isinstance(typed, dict) and "leg" in typed)
    if not is_leg and length is _in_millimetres:
        return _Stock(_THROATS, length)
    in_inches = [_INCH * sixteenths / 16 for sixteenths in _LEGS_IN_SIXTEENTHS]
    throats = [leg / math.sqrt(2) for leg in (in_inches if length is _in_inches else _LEGS)]
    return _Stock(throats, lambda throat: {"leg": length(throat * math.sqrt(2))})


def _given(table: object, wanted: Callable[[Model, str], bool]) -> dict[str, Any]:
    """The values of the wanted keys, by dotted key. Items of a list that agree share one key."""
    found: dict[str, Any] = {}
    for name, value in table if isinstance(table, Model) else ():
        if name in ("loads", "costs") or value is None:
            continue
        items = [_given(item, wanted) for item in (value if isinstance(value, tuple) else [value])]
        if any(items):
            is_shared = all(item == items[0] for item in items)
            for number, item in enumerate(items, 1):
                start = name if is_shared else f"{name}[{number}]"
                found |= {f"{start}.{key}": each for key, each in item.items()}
        elif isinstance(table, Model) and wanted(table, name):
            found[name] = value
    return found


def _is_weld(table: Model, name: str) -> bool:
    is_size = isinstance(table, OwnWeld) and name == "size"
    is_weld = is_size or name == "weld" or isinstance(table, FlangeAndWebWelds)
    return is_weld and isinstance(getattr(table, name), float)


def _distinct(axis: Axis) -> Axis:
    return [entry for place, entry in enumerate(axis) if entry not in axis[:place]]


def _in_millimetres(size: float) -> float:
    size = round(float(size), 6)
    return int(size) if size.is_integer() else size


def _in_inches(size: float) -> str:
    """Such as "1-1/4 in"."""
    inches = round(size / _INCH, 6)
    whole, rest = divmod(Fraction(inches), 1)
    if rest.denominator > 16:
        return f"{inches:g} in"
    return "-".join(str(part) for part in (whole, rest) if part) + " in"
