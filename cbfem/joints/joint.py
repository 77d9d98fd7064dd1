"""What every joint has, whatever its type. It holds mm, kN, kNm, MPa and degrees."""

import pkgutil
from collections.abc import Iterable, Iterator, Mapping
from functools import lru_cache
from importlib import import_module
from itertools import islice
from typing import Any, ClassVar, Literal, Self

from pydantic import SerializerFunctionWrapHandler, model_serializer

from cbfem.errors import InputError, suggestion
from cbfem.geometry.assembly import Assembly
from cbfem.joints import assumed, own_parts, types
from cbfem.joints.builder import Builder
from cbfem.joints.look_up import unknown_names
from cbfem.keys.bolts import PlacedBolts
from cbfem.keys.conventions import Code, Conventions, reading_as
from cbfem.keys.costs import Costs
from cbfem.keys.factors import Factors, MeshSettings
from cbfem.keys.fields import MOST_PARTS, label
from cbfem.keys.kinds import Count, ListOf, Schema, Word, folded
from cbfem.keys.limits import MOST_LOADS
from cbfem.keys.loads import Load
from cbfem.keys.parts import OwnMember, OwnPlate, OwnWeld
from cbfem.keys.problems import KeyProblem, as_one_error, inside, shown
from cbfem.keys.settings import with_settings
from cbfem.keys.table import Model, Table, key, kind_of, plain, without_keys_of
from cbfem.keys.title import Title
from cbfem.keys.toml_text import as_typed_in, toml_text
from cbfem.quantities import System, in_prose

FORMAT = 1
DEFAULT_TYPE = "column-base"
TYPES = Word(tuple(each.name.replace("_", "-") for each in pkgutil.iter_modules(types.__path__)))
MOST_KEYS = 200
_CODES = Word(("EN", "AISC"), {"eurocode": "EN", "aisc360": "AISC", "lrfd": "AISC"})
_UNITS = Word(("SI", "US"), {"metric": "SI", "imperial": "US"})


class Joint(Model):
    """A joint, with the tables and keys of a joint file. Tables may be given as dicts.

    `type` says which further tables it has. The default is a column base.
    """

    format: Literal[1] = key(Count(FORMAT), "Version of the file format", FORMAT)
    type: str = key(TYPES, "The kind of joint", DEFAULT_TYPE)
    code: Code = key(_CODES, "The Eurocodes, or AISC 360 (LRFD) with ACI 318-19", "EN")
    units: System = key(_UNITS, "Of bare numbers and of reports: mm and kN, or in and kip", "SI")
    name: str = key(label("Base A1"), "Its name in reports", "")
    title: Title = key(Table(Title), "The title block of reports", Title())
    members: tuple[OwnMember, ...] = key(
        ListOf(Table(OwnMember), MOST_PARTS), "Members of your own, as [[members]]", ()
    )
    plates: tuple[OwnPlate, ...] = key(
        ListOf(Table(OwnPlate), MOST_PARTS), "Plates of your own, as [[plates]]", ()
    )
    welds: tuple[OwnWeld, ...] = key(
        ListOf(Table(OwnWeld), MOST_PARTS), "Welds between parts, as [[welds]]", ()
    )
    bolts: tuple[PlacedBolts, ...] = key(
        ListOf(Table(PlacedBolts), MOST_PARTS), "Bolts between plates, as [[bolts]]", ()
    )
    costs: Costs = key(Table(Costs), "The rates at which it is costed", Costs())
    factors: Factors = key(Table(Factors), "Partial factors and national choices", Factors())
    mesh: MeshSettings = key(Table(MeshSettings), "The finite element mesh", MeshSettings())
    loads: tuple[Load, ...] = key(ListOf(Table(Load), MOST_LOADS), "Load cases, as [[loads]]", ())

    usual_mistakes: ClassVar = {"loads": "cases loadcases combinations"}

    def __new__(cls, /, **values: Any) -> Self:
        chosen: Any = class_for(values) if cls is Joint else cls
        joint: Self = super().__new__(chosen)
        return joint

    def __init__(self, /, **values: Any) -> None:
        self._check_first(values)
        with reading_as(*conventions_in(values)):
            super().__init__(**values)

    @classmethod
    def model_validate(cls, obj: Any, **options: Any) -> Self:
        """As pydantic's, but raising InputError."""
        if cls is Joint and isinstance(obj, Mapping):
            joint: Self = class_for(obj).model_validate(obj, **options)
            return joint
        return super().model_validate(obj, **options)

    def replace(self, settings: Mapping[str, object]) -> "Joint":
        """A copy with some keys changed, as in {"plate.thickness": 25, "loads[1].My": 90}.

        Lists count from 1, and without an index every item is changed. None removes a key.
        Bare numbers are in the copy's units. Changing `units` or `code` changes no size.
        """
        given: dict[str, object] = {"units": self.units, "code": self.code}
        if isinstance(settings, Mapping):
            given |= {folded(str(name)): value for name, value in settings.items()}
        with reading_as(*conventions_in(given)):
            return Joint(**with_settings(self, settings))

    def to_toml(self) -> str:
        """A joint file that reads back as this joint. Keys at their default are left out."""
        keys = as_typed_in(self.units, plain(self))
        common = (name for name in Joint.model_fields if name in keys and name != "title")
        last = {
            name: keys.pop(name) for name in list(common) if isinstance(keys[name], dict | list)
        }
        return toml_text({"format": self.format} | keys | last)

    @model_serializer(mode="wrap")
    def _dumped(self, dump: SerializerFunctionWrapHandler) -> Any:
        """Keys that read back as this joint, so none of the other code's and none in mm for in."""
        if (self.code, self.units) == ("EN", "SI"):
            return without_keys_of("AISC", self, dump(self))
        return as_typed_in(self.units, plain(self))

    def _add_parts(self, builder: Builder) -> None:
        """Add the plates, members, welds and bolts that the keys of this type describe."""

    def _assumptions(self) -> Iterator[str]:
        """A warning for each value of this type's keys that may have been meant another way."""
        yield from assumed.of_welds(self)

    @classmethod
    def _check_first(cls, values: Mapping[str, Any]) -> None:
        # Before the keys, because a newer format may have keys that this one lacks.
        value = _typed(values, "format")
        if isinstance(value, int | float) and value > FORMAT:
            raise KeyProblem(
                ("format",),
                f" = {shown(value)} is newer than this version of cbfem, which reads format "
                f"{FORMAT}. Upgrade cbfem.",
            )


def class_for(values: Mapping[str, Any]) -> Any:
    """The class of the joint that has these keys, by its `type`."""
    Joint._check_first(values)
    name = _chosen(values, "type")
    return import_module(f"{types.__name__}.{name.replace('-', '_')}").JOINT


def conventions_in(values: Mapping[str, Any]) -> Conventions:
    """Those of the joint that has these keys."""
    return Conventions(_chosen(values, "units"), _chosen(values, "code"))


def _typed(values: Mapping[str, Any], wanted: str) -> Any:
    """Only among the first keys, since a joint with more is refused anyway."""
    first = islice(values.items(), MOST_KEYS)
    return next((value for name, value in first if folded(str(name)) == wanted), None)


def _chosen(values: Mapping[str, Any], wanted: str) -> Any:
    """The value of a key that decides how the others are read."""
    typed = _typed(values, wanted)
    if typed is None:
        return Joint.model_fields[wanted].default
    with inside(wanted):
        return kind_of(Joint, wanted).read(typed)


@lru_cache(maxsize=64)
def assemble(joint: Joint) -> Assembly:
    """The joint's parts in space. Raises InputError for a joint that cannot be built."""
    if problems := unknown_names(type(joint), joint):
        raise as_one_error(problems)
    try:
        assembly = _built(joint)
    except InputError as error:
        if joint.units == "SI" or type(error) is not InputError:
            raise
        raise InputError(in_prose(str(error), joint.units)) from None
    check_loaded_members(assembly, joint.loads)
    return assembly


def _built(joint: Joint) -> Assembly:
    builder = Builder()
    joint._add_parts(builder)
    own_parts.add_plates(builder, joint.plates)
    own_parts.add_members(builder, joint.members)
    own_parts.add_welds(builder, joint.welds)
    own_parts.add_bolts(builder, joint.bolts)
    return builder.finish(joint.name, joint.code, joint.factors, joint.mesh)


def check_loaded_members(assembly: Assembly, loads: Iterable[Load]) -> None:
    """Refuse a load on a member that the joint does not have, or that holds it."""
    loaded = [member.name for member in assembly.loaded_members]
    for number, load in enumerate(loads, 1):
        for name in load.members:
            if name not in loaded:
                why = f"no member is called {name!r}.{suggestion(name, loaded)}"
                if any(member.name == name for member in assembly.members):
                    why = f"{name} holds the joint, so its load follows from the others'."
                raise InputError(
                    f"loads[{number}].members: {why} Give loads to {', '.join(map(repr, loaded))}."
                )


def assumptions(joint: Joint) -> tuple[str, ...]:
    """A warning for each value that was read one way and may have been meant another."""
    return tuple(joint._assumptions())


def json_schema(joint_type: str = DEFAULT_TYPE, units: System = "SI") -> Schema:
    """The JSON Schema of a joint file, for editors. It has each key in its usual spelling."""
    joint = class_for({"type": joint_type})
    with reading_as(_chosen({"units": units}, "units")):
        schema = Table(joint).schema()
    schema["properties"]["$schema"] = {"type": "string", "description": "Where this schema is."}
    return {"$schema": "http://json-schema.org/draft-07/schema#", "title": "cbfem joint", **schema}
