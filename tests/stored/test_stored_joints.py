"""Joint and project files of every released format must open for ever, with nothing lost."""

import json
import re
import tomllib
from pathlib import Path

import pytest

from cbfem.files.joint_file import read_joint
from cbfem.files.project_file import is_project, read_project
from cbfem.joints import Joint, assemble, json_schema
from cbfem.joints.joint import DEFAULT_TYPE, TYPES
from cbfem.keys.project import ProjectKeys
from cbfem.keys.table import Table

FILES = sorted(path for path in Path(__file__).parent.glob("format-*/*") if path.suffix != ".csv")
PROJECTS = [path for path in FILES if is_project(path)]
JOINTS = [path for path in FILES if path not in PROJECTS]
MANUAL = Path(__file__).parents[2] / "docs"


@pytest.fixture(scope="module")
def schemas():
    joints = {word: json_schema(word) for word in TYPES.words}
    return joints | {"project": Table(ProjectKeys).schema()}


def document(path):
    parse = json.loads if path.suffix == ".json" else tomllib.loads
    return parse(path.read_text(encoding="utf-8"))


def leaves(value, path=()):
    if isinstance(value, dict | list | tuple):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, step))
    else:
        yield path, value


def offered(schema):
    """Each key with its description, so that a key that several tables share counts once."""
    for name, inner in schema.get("properties", {}).items():
        if name != "$schema":
            yield name, inner.get("description", "")
            yield from offered(inner)
    for inner in [
        *schema.get("anyOf", ()),
        schema.get("items"),
        schema.get("additionalProperties"),
    ]:
        if isinstance(inner, dict):
            yield from offered(inner)


def used(schema, value):
    """Those of the offered keys that the value has."""
    for option in schema.get("anyOf", ()):
        yield from used(option, value)
    if isinstance(value, list):
        for item in value:
            yield from used(schema.get("items", {}), item)
    elif isinstance(value, dict) and isinstance(schema.get("additionalProperties"), dict):
        for item in value.values():
            yield from used(schema["additionalProperties"], item)
    elif isinstance(value, dict) and set(value) <= set(schema.get("properties", ())):
        for name, item in value.items():
            inner = schema["properties"][name]
            yield name, inner.get("description", "")
            yield from used(inner, item)


@pytest.mark.parametrize("path", JOINTS, ids=lambda path: path.name)
def test_a_joint_opens_whole(path):
    joint = read_joint(path)
    # A weld's leg is held as its throat, and inches as mm. They show only in the saved file.
    held = dict(leaves(joint.model_dump())) | dict(leaves(tomllib.loads(joint.to_toml())))
    typed = dict(leaves(document(path)))
    assert {key: held.get(key) for key in typed} == typed
    assert Joint(**tomllib.loads(joint.to_toml())) == joint
    assert assemble(joint).members


@pytest.mark.parametrize("path", PROJECTS, ids=lambda path: path.name)
def test_a_project_opens_whole(path):
    project = read_project(path)
    assert dict(leaves(document(path))).items() <= dict(leaves(project.keys.model_dump())).items()
    assert all(file.is_file() for file in project.files)


def test_the_stored_files_use_every_key(schemas):
    unused = {key for schema in schemas.values() for key in offered(schema)}
    for values in map(document, FILES):
        unused -= set(used(schemas[values.get("type", DEFAULT_TYPE)], values))
    assert not unused, "\n".join(map(": ".join, sorted(unused)))


def test_every_type_has_a_stored_file(schemas):
    assert {document(path).get("type", DEFAULT_TYPE) for path in FILES} == set(schemas)


def test_the_manual_names_every_key(schemas):
    pages = "".join(page.read_text(encoding="utf-8") for page in MANUAL.glob("*.md"))
    prose = re.sub(r"```.*?```", "", pages, flags=re.DOTALL)
    named = set(re.findall(r"\w+", " ".join(re.findall(r"`([^`]+)`", prose))))
    assert {name for schema in schemas.values() for name, _ in offered(schema)} - named == set()
