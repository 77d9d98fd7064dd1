"""Lists of supports as engineers write them: "1-12, 15" or "A1-A4"."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field

from cbfem.files.loads.entries import support_name
from cbfem.quantities import MINUS_SIGNS

_NUMBERED = re.compile(r"(\D*)(\d{1,18})")
_RANGE = re.compile(rf"(\D*?)(\d{{1,18}}) ?(?:[-{MINUS_SIGNS}]|\.\.|to) ?(?:\1)?(\d{{1,18}})")


@dataclass
class Chosen:
    names: list[str] = field(default_factory=list)
    """As the table spells them, in the order in which they were asked for."""
    unknown: list[str] = field(default_factory=list)
    """The names, and the whole ranges, that the table lacks."""
    gaps: list[str] = field(default_factory=list)
    """A sentence for each range of which the table has only a part."""


def choose(wanted: Iterable[str], present: Sequence[str]) -> Chosen:
    """A name that the table has is never read as a list or a range."""
    known = {name.casefold(): name for name in present}
    chosen = Chosen()
    for text in wanted:
        is_name = support_name(text).casefold() in known
        for item in [text] if is_name else re.split("[,;]", text):
            name = " ".join(support_name(item).split())
            if name.casefold() in known:
                chosen.names.append(known[name.casefold()])
            elif name:
                _add_range(chosen, name, known)
    chosen.names = list(dict.fromkeys(chosen.names))
    return chosen


def _add_range(chosen: Chosen, text: str, known: dict[str, str]) -> None:
    """A frame's supports are seldom numbered without gaps, so a range takes those that exist."""
    match = _RANGE.fullmatch(text.casefold())
    if match is None:
        chosen.unknown.append(text)
        return
    prefix, (first, last) = match[1], sorted((int(match[2]), int(match[3])))
    numbered = ((_NUMBERED.fullmatch(folded), name) for folded, name in known.items())
    inside = sorted(
        (int(found[2]), name)
        for found, name in numbered
        if found and found[1] == prefix and first <= int(found[2]) <= last
    )
    chosen.names += [name for _, name in inside]
    if not inside:
        chosen.unknown.append(text)
    elif len(inside) < last - first + 1:
        chosen.gaps.append(f"it has only {len(inside)} of the {last - first + 1} supports {text}.")
