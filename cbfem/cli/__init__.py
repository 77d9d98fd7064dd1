"""The command line: parse, call, print.

Anything slow to import is imported by the command that needs it.
"""

import atexit
import gc
import os
import sys
from collections.abc import Sequence

from cbfem.cli.exits import status_after


def main(arguments: Sequence[str] | None = None) -> int:
    """Run one command and return its exit status."""
    # Set before numpy loads: BLAS threads cost time to start, and slow small matrices down.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # The collector would walk the libraries' objects again and again, as they load and at exit.
    gc.set_threshold(500_000)
    atexit.register(gc.freeze)
    try:
        from cbfem.cli.app import run

        return run(sys.argv[1:] if arguments is None else arguments)
    except BaseException as error:  # Python's own status for these, 1, would read as a verdict.
        return status_after(error)
