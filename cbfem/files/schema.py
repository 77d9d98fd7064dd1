"""The JSON Schema of each kind of file that a user writes."""

from typing import cast

from cbfem.errors import InputError
from cbfem.joints import json_schema
from cbfem.keys.drawing import DRAWING
from cbfem.keys.kinds import Schema, folded
from cbfem.keys.project import ProjectKeys
from cbfem.keys.table import Table
from cbfem.quantities import System


def file_schema(kind: str, units: str) -> Schema:
    """Of a type of joint, or of "project"."""
    if units.upper() not in ("SI", "US"):
        raise InputError(f"--units is {units!r}. Give SI or US.")
    if folded(kind) == "project":
        head = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "cbfem project"}
        return head | Table(ProjectKeys).schema()
    schema = json_schema(kind, cast(System, units.upper()))
    for name in ("plate", "plates"):
        _allow_drawing(schema["properties"].get(name, {}))
    return schema


def _allow_drawing(schema: Schema) -> None:
    """The key `dxf` is the file's, not the joint's, since it is resolved as the file is read."""
    if "outline" in schema.get("properties", {}):
        description = "A DXF file with the plate's outline and holes."
        schema["properties"]["dxf"] = DRAWING.schema() | {"description": description}
        schema.get("oneOf", []).append({"required": ["dxf"]})
    for inner in (*schema.get("anyOf", ()), *filter(None, [schema.get("items")])):
        _allow_drawing(inner)
