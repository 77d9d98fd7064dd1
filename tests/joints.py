"""The example joints, for the tests that solve them."""

from pathlib import Path

import cbfem
from cbfem.geometry.assembly import Assembly
from cbfem.joints import assemble
from cbfem.model.mesh import mesh_assembly

EXAMPLES = Path(__file__).parent.parent / "examples"


def example(name, settings=None):
    return cbfem.read(EXAMPLES / f"{name}.toml", settings)


def scaled(load, factor):
    return cbfem.Load(**{key: factor * value for key, value in load.to_dict().items()})


def solved(joint, **load):
    return cbfem.check(joint, [load] if load else None).cases[0]


def worst(case, check_id):
    return max((c for c in case.checks if c.id == check_id), key=lambda check: check.utilisation)


def lay_out(joint):
    return assemble(joint).foundation


def mesh_of(foundation, size=None):
    parts = ((), (), (), ())
    assembly = Assembly("", foundation.columns, *parts, foundation, "EN", foundation.factors, size)
    return mesh_assembly(assembly).foundation
