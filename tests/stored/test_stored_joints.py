"""Joint files of every released format must open for ever, with nothing lost."""

import json
import tomllib
from pathlib import Path

import pytest

from cbfem.files.joint_file import read_joint
from cbfem.joints import Joint, json_schema

FILES = sorted(Path(__file__).parent.glob("format-*/*"))
MANUAL = Path(__file__).parents[2] / "docs"


def document(path):
    parse = json.loads if path.suffix == ".json" else tomllib.loads
    return parse(path.read_text(encoding="utf-8"))


def leaves(value, path=()):
    if isinstance(value, dict | list | tuple):
        for step, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, step))
    else:
        yield path, value


def schema_tables(schema):
    if "properties" in schema:
        yield frozenset(schema["properties"]) - {"$schema"}
    inner = [*schema.get("properties", {}).values(), *schema.get("anyOf", ())]
    for part in inner + ([schema["items"]] if "items" in schema else []):
        yield from schema_tables(part)


def typed_tables(value):
    if isinstance(value, dict):
        yield set(value)
        value = list(value.values())
    if isinstance(value, list):
        for item in value:
            yield from typed_tables(item)


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.name)
def test_opens_whole(path):
    joint = read_joint(path)
    # A weld's leg is held as its throat, and shows only in the saved file.
    held = dict(leaves(joint.model_dump())) | dict(leaves(tomllib.loads(joint.to_toml())))
    typed = dict(leaves(document(path)))
    assert {key: held[key] for key in typed} == typed
    assert Joint(**tomllib.loads(joint.to_toml())) == joint


def test_the_stored_files_use_every_key():
    typed = [table for path in FILES for table in typed_tables(document(path))]
    for keys in set(schema_tables(json_schema())):
        assert set().union(*(table for table in typed if table <= keys)) == keys


def test_the_manual_names_every_key():
    manual = "".join(page.read_text(encoding="utf-8") for page in MANUAL.glob("*.md"))
    keys = set().union(*schema_tables(json_schema()))
    assert {key for key in keys if f"`{key}`" not in manual} == set()
