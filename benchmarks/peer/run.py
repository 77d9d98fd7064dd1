"""OpenSees in a process of its own, on one thread: it may crash, hang or exit."""

import pickle
from pathlib import Path
from tempfile import TemporaryDirectory

from benchmarks.peer.records import Answer, PeerModel, Setting
from benchmarks.process import ProcessError, run_python

INSTALL = (
    "OpenSees cannot be loaded. Install it with `pip install openseespy`; "
    "on Debian and Ubuntu it also needs `apt install libopenblas0-serial`."
)
_ONE_THREAD = {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1", "MKL_NUM_THREADS": "1"}


def opensees_version() -> str | None:
    """With the BLAS that it runs on, which is the system's. None if it cannot be loaded."""
    script = (
        "import openseespy.opensees as ops, psutil;"
        "paths = {each.path for each in psutil.Process().memory_maps()};"
        "print(ops.version(), 'on', ', '.join(sorted(p for p in paths if 'blas' in p.lower())))"
    )
    try:
        return run_python(["-c", script], timeout=60).output.strip()
    except ProcessError:
        return None


def run_opensees(model: PeerModel, setting: Setting, timeout: float) -> Answer:
    with TemporaryDirectory() as folder:
        question, reply = Path(folder, "question"), Path(folder, "answer")
        question.write_bytes(pickle.dumps((model, setting)))
        command = ["-m", "benchmarks.peer.opensees", str(question), str(reply)]
        run_python(command, timeout, _ONE_THREAD)
        # OpenSees may also exit, with status 0, in the middle of a solve.
        answer: Answer | None = pickle.loads(reply.read_bytes()) if reply.exists() else None
    if answer is None:
        raise ProcessError("did not converge")
    return answer
