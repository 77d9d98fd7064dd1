"""python -m validation STUDY [options]; each study explains its options with --help."""

import sys
from importlib import import_module

STUDIES = {
    "component-method": "validation.component_method",
    "brno": "validation.brno",
    "braced-bases": "validation.braced_bases",
    "steel-joints": "validation.steel_joints",
    "experiments": "validation.experiments",
    "design": "validation.design",
    "project": "validation.project",
    "robustness": "validation.robustness",
    "mesh": "validation.mesh",
    "safety": "validation.safety",
}

if __name__ == "__main__":
    if len(sys.argv) < 2 or sys.argv[1] not in STUDIES:
        print(f"usage: python -m validation {{{','.join(STUDIES)}}} [--help]", file=sys.stderr)
        sys.exit(2)
    sys.exit(import_module(STUDIES[sys.argv[1]]).main(sys.argv[2:]))
