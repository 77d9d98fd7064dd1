"""Two columns 1.6 m apart on one plate, against each on its own half of plate and block."""

from collections.abc import Iterator
from typing import Any

from cbfem import Joint
from cbfem.analysis.session import Session
from validation.braced_bases.shared import governing, limit_of

_APART = 1600
_SECTIONS = {"left": "HEB 200", "right": "SHS 160x10"}
LOADS = {"compression": {"N": -500}, "uplift": {"N": 100}, "bending": {"N": -100, "My": 40}}


def base(places: dict[str, float], **more: Any) -> Joint:
    columns = [
        {
            "name": name,
            "section": _SECTIONS[name],
            "steel": "S355",
            "weld": "butt",
            "position": [y, 0],
        }
        for name, y in places.items()
    ]
    anchor = {"size": "M20", "grade": "8.8", "embedment": 400, "head_diameter": 60}
    grids = [{"count": [2, 2], "spacing": [140, 310], "centre": [y, 0]} for y in places.values()]
    width = _APART * len(places)
    return Joint(
        columns=columns,
        plate={"size": [width, 400], "thickness": 20, "steel": "S235"},
        anchors=[anchor | {"grid": grid} for grid in grids],
        concrete={"grade": "C25/30", "size": [width, 1200], "depth": 800},
        **more,
    )


def table() -> Iterator[str]:
    yield "| Column | Load | Factor in the pair | Factor alone | Ratio | Governs |"
    yield "|---|---|---:|---:|---:|---|"
    pair = Session(base({"left": -_APART / 2, "right": _APART / 2}))
    for name, section in _SECTIONS.items():
        alone = Session(base({name: 0.0}))
        for title, load in LOADS.items():
            # The other column carries a light compression meanwhile.
            forces = {each: load if each == name else {"N": -20} for each in _SECTIONS}
            both, one = limit_of(pair, members=forces), limit_of(alone, **load)
            factors = f"{both.factor:.3f} | {one.factor:.3f} | {both.factor / one.factor:.3f}"
            yield f"| {section} | {title} | {factors} | {governing(both)} |"
