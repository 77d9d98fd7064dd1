"""What the questions find, and the table that sums it up."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import Literal

Kind = Literal[
    "weaker passes",
    "load shedding",
    "not knowable",
    "meets a rule",
    "ray",
    "mesh",
    "long column",
    "far end",
    "bound",
    "unsolved",
    "crash",
]

_UNSOLVED_SHARE = 0.005
_TOLERATED: tuple[Kind, ...] = (
    "load shedding",
    "not knowable",
    "meets a rule",
    "far end",
    "unsolved",
)
_TITLES: dict[Kind, str] = {
    "weaker passes": "(a) A weaker or omitted input turns fail into pass, unexplained",
    "load shedding": "(a) The same, by load shedding that the forces show",
    "not knowable": "(a) The same, where only the omitted key states the condition",
    "meets a rule": "(a) The same, where a rule gives the lesser part more",
    "ray": "(b) Along a ray of load, the verdict and the resistance disagree",
    "mesh": "(c) The resistance is over 3 % above that on half the mesh size",
    "long column": "(c) The resistance is over 2 % above that with a long column",
    "far end": "(c) Not compared, since the long column fails at its loaded end",
    "bound": "(d) The resistance exceeds the rigid-plastic bound",
    "unsolved": "A check or a search is left unsolved",
    "crash": "The program stops with an error",
}


@dataclass(frozen=True)
class Finding:
    kind: Kind
    text: str


@dataclass
class Answers:
    """Of one joint."""

    resistance: float = 0.0
    """The factor on its load; 0 if it has none, or none was found."""
    governing: str = ""
    asked: Counter[Kind] = field(default_factory=Counter)
    ratios: dict[Kind, float] = field(default_factory=dict)
    """The resistance over what a question holds it against."""
    findings: list[Finding] = field(default_factory=list)

    def note(self, kind: Kind, text: str) -> None:
        self.findings.append(Finding(kind, text))


def is_safe(answers: Sequence[Answers]) -> bool:
    asked, found = _counts(answers)
    if any(kind not in _TOLERATED for kind in found):
        return False
    return found["unsolved"] <= _UNSOLVED_SHARE * asked["unsolved"]


def summary(answers: Sequence[Answers]) -> str:
    """In Markdown."""
    asked, found = _counts(answers)
    ratios = defaultdict(list)
    for each in answers:
        for kind, ratio in each.ratios.items():
            ratios[kind].append(ratio)
    lines = ["| Question | Asked | Found | Highest ratio |", "|---|---:|---:|---:|"]
    for kind, title in _TITLES.items():
        highest = f"{max(ratios[kind]):.3f}" if ratios[kind] else ""
        lines.append(f"| {title} | {asked[kind] or ''} | {found[kind]} | {highest} |")

    governing = Counter(each.governing for each in answers if each.governing)
    modes = ", ".join(f"`{check_id}` {count}" for check_id, count in governing.most_common())
    nil = sum(bool(each.governing) and not each.resistance for each in answers)
    lines += ["", f"Joints by what governs: {modes}. Of these, {nil} resist none of their load."]
    return "\n".join(lines)


def _counts(answers: Sequence[Answers]) -> tuple[Counter[Kind], Counter[Kind]]:
    """How often each question was asked, and how often it found something."""
    asked = sum((each.asked for each in answers), Counter[Kind]())
    return asked, Counter(finding.kind for each in answers for finding in each.findings)
