"""Which joints a study draws: their seeds, their kinds and their design code."""

import argparse
from collections.abc import Callable
from dataclasses import dataclass

from cbfem import Joint
from cbfem.keys.table import Model, code_of, given_keys
from validation import random_parts, steel_joints_random

_GROUPS = {
    "bases": ("plain", *random_parts.KINDS),
    "parts": random_parts.KINDS,
    "steel": steel_joints_random.KINDS,
}
_GROUPS["all"] = (*_GROUPS["bases"], *_GROUPS["steel"])


@dataclass(frozen=True)
class Draw:
    seed: int
    kind: str = "plain"
    code: str = "EN"

    def joint(self, plain_base: Callable[[int], Joint]) -> Joint:
        """Each study has plain bases of its own."""
        if self.kind == "plain":
            joint = plain_base(self.seed)
        elif self.kind in random_parts.KINDS:
            joint = random_parts.random_base(self.seed, self.kind)
        else:
            joint = steel_joints_random.random_steel_joint(self.seed, self.kind)
        return joint if self.code == joint.code else _under(self.code, joint)

    def __str__(self) -> str:
        return f"{self.kind} {self.seed}"


def add_options(parser: argparse.ArgumentParser, count: int) -> None:
    parser.add_argument("--count", type=int, default=count, help="the number of joints")
    parser.add_argument("--first", type=int, default=0, help="the first seed")
    parser.add_argument("--seeds", type=int, nargs="+", help="in place of --first and --count")
    parser.add_argument(
        "--kinds",
        nargs="+",
        default=["bases"],
        choices=[*_GROUPS, *_GROUPS["all"]],
        metavar="KIND",
        help="which the seeds take in turn, from %(choices)s; bases by default",
    )
    parser.add_argument("--code", choices=("EN", "AISC"), default="EN", help="the design code")
    parser.add_argument("--jobs", type=int, help="processes; all cores by default")
    parser.add_argument("--show", type=int, metavar="SEED", help="print that joint's file")


def draws(options: argparse.Namespace) -> list[Draw]:
    """A joint depends on its seed and its kind alone, so either option can repeat it."""
    kinds = [kind for name in options.kinds for kind in _GROUPS.get(name, (name,))]
    seeds = options.seeds or range(options.first, options.first + options.count)
    if options.show is not None:
        seeds = [options.show]
    return [Draw(seed, kinds[seed % len(kinds)], options.code) for seed in seeds]


def _under(code: str, joint: Joint) -> Joint:
    """The same joint, without the keys that belong to the other code."""
    removed = dict.fromkeys(_foreign_keys(joint, code, ""))
    return joint.replace(removed).replace({"code": code})


def _foreign_keys(value: object, code: str, path: str) -> list[str]:
    if isinstance(value, tuple):
        items = enumerate(value, 1)
        return [key for n, item in items for key in _foreign_keys(item, code, f"{path}[{n}]")]
    if not isinstance(value, Model):
        return []
    keys = []
    for name, item in given_keys(value).items():
        own = f"{path}.{name}".removeprefix(".")
        is_foreign = code_of(type(value), name) not in (None, code)
        keys += [own] if is_foreign else _foreign_keys(item, code, own)
    return keys
