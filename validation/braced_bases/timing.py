"""The time to check a braced base, beside the same base with its resultant on the column."""

import time
from collections.abc import Iterator

import cbfem
from cbfem.analysis.loads import to_model, to_user
from cbfem.joints import assemble
from validation.braced_bases.shared import example

_RUNS = 2


def without_braces(joint: cbfem.Joint) -> cbfem.Joint:
    assembly = assemble(joint)
    names, foot = [each.name for each in assembly.loaded_members], assembly.members[0].load_frame
    loads = [to_user(assembly.resultant(to_model(load, names), foot)) for load in joint.loads]
    return joint.replace({"braces": None, "loads": [load.to_dict() for load in loads]})


def _seconds(joint: cbfem.Joint) -> float:
    times = []
    for run in range(_RUNS):
        renamed = joint.replace({"name": f"run {run}"})  # so that nothing is remembered
        started = time.process_time()
        cbfem.check(renamed, jobs=1)
        times.append(time.process_time() - started)
    return min(times)


def table() -> Iterator[str]:
    yield "| Example | Seconds | Without the braces | Ratio |"
    yield "|---|---:|---:|---:|"
    for name in ("braced", "braced-bolted"):
        joint = example(name, {})
        braced, plain = _seconds(joint), _seconds(without_braces(joint))
        yield f"| `{name}` | {braced:.1f} | {plain:.1f} | {braced / plain:.1f} |"
