"""Every check has a name in an engineer's words."""

import ast
from pathlib import Path

import cbfem.design
from cbfem.report.wording import _CHECK_NAMES

TAKE_AN_ID = {"Rule", "Unchecked", "skip"}


def ids_in(path):
    for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Call) and node.args and isinstance(node.args[0], ast.Constant):
            called = ast.unparse(node.func).rpartition(".")[2]
            if called in TAKE_AN_ID:
                yield node.args[0].value


def test_every_check_and_unchecked_mode_has_a_name():
    sources = Path(cbfem.design.__file__).parent.rglob("*.py")
    ids = {check_id for path in sources for check_id in ids_in(path)}
    assert {"bolt.shear", "member.stability"} <= ids
    assert ids - set(_CHECK_NAMES) == set()
