"""`python -m benchmarks NAME [OPTIONS]` runs the `main` of the module of that name."""

import sys
from importlib import import_module

BENCHMARKS = {
    "elements": "shells, plasticity, contact and buckling beside reference solutions",
    "published": "the two published benchmark cases, every figure beside ours",
    "speed": "three joints in cbfem and in OpenSees; time by phase; the whole command",
    "throughput": "many load cases on one joint: time, workers and memory",
    "against": "this checkout beside an earlier commit",
    "editor": "the editor in a browser: how soon it follows an edit, and its memory",
    "scaling": "time and memory as the mesh grows",
}


def main() -> int:
    name = sys.argv[1] if len(sys.argv) > 1 else ""
    if name not in BENCHMARKS:
        asked = name in ("-h", "--help")
        listing = [f"  {known:12}{about}" for known, about in BENCHMARKS.items()]
        usage = "\n".join(["usage: python -m benchmarks NAME [--help]", "", *listing])
        print(usage, file=sys.stdout if asked else sys.stderr)
        return 0 if asked else 2
    # Each benchmark reads its own options, as if it were the program.
    sys.argv[:2] = [f"python -m benchmarks {name}"]
    return import_module(f"benchmarks.{name}").main() or 0


if __name__ == "__main__":
    sys.exit(main())
