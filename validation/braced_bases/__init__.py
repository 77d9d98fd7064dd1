"""Gussets, chairs and two columns against closed forms, and the time that a brace costs.

The anchors' concrete modes are left out, since the closed forms are for the steel.
"""

import argparse

from cbfem.analysis.cases import one_thread
from validation.braced_bases import chairs, columns, gussets, timing

_PARTS = {
    "gussets": gussets.table,
    "chairs": chairs.table,
    "columns": columns.table,
    "time": timing.table,
}


def main(arguments: list[str]) -> int:
    parser = argparse.ArgumentParser("python -m validation braced-bases", description=__doc__)
    parser.add_argument("--only", choices=list(_PARTS), help="one of the comparisons")
    options = parser.parse_args(arguments)
    with one_thread():
        for name in [options.only] if options.only else _PARTS:
            for line in _PARTS[name]():
                print(line, flush=True)
            print()
    return 0
