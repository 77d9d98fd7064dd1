"""`cbfem.check` in a fresh process, for its time and peak memory."""

import json
import pickle
import sys
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from tempfile import TemporaryDirectory

import cbfem
from benchmarks.joints import REFERENCE
from benchmarks.process import run_python
from cbfem.joints import Joint, Load

_TIMEOUT = 4 * 3600.0


@dataclass(frozen=True)
class FreshCheck:
    elements: int
    status: str
    utilisation: float
    seconds: float
    """CPU time, once everything is imported and the kernels are loaded."""
    megabytes: float
    """The whole process's peak."""


def fresh_check(joint: Joint, loads: Sequence[Load] | None = None) -> FreshCheck:
    with TemporaryDirectory() as folder:
        question = Path(folder, "question")
        question.write_bytes(pickle.dumps((joint, loads)))
        finished = run_python(["-m", "benchmarks.fresh_check", str(question)], _TIMEOUT)
    return FreshCheck(**json.loads(finished.output), megabytes=finished.megabytes)


def _measure(joint: Joint, loads: Sequence[Load] | None) -> dict[str, object]:
    cbfem.check(cbfem.read(REFERENCE))
    start = time.process_time()
    result = cbfem.check(joint, loads)
    return {
        "elements": result.mesh.elements,
        "status": result.status,
        "utilisation": result.utilisation,
        "seconds": time.process_time() - start,
    }


if __name__ == "__main__":
    print(json.dumps(_measure(*pickle.loads(Path(sys.argv[1]).read_bytes()))))
