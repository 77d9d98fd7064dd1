"""Seeded random steel joints of every type, each with one load of about its resistance.

A draw that cannot be built is drawn again. Nothing here looks at the mesh or the solve.
"""

import random
from collections.abc import Callable
from typing import Any

from cbfem import InputError, Joint
from cbfem.catalogue.sections import profile_of
from cbfem.geometry.sections import Section
from cbfem.joints import assemble

Table = dict[str, Any]

_BEAMS = ("IPE 200", "IPE 270", "IPE 360", "HEA 200", "UB 305x165x40", "W 12x26")
_COLUMNS = ("HEA 240", "HEB 200", "HEB 260", "UC 254x254x73", "W 10x49")
_TUBES = ("CHS 114.3x5", "CHS 219.1x8", "SHS 120x6", "RHS 200x100x8")
_STEELS = ("S235", "S275", "S355")
_USUAL_STRESS = 0.25
"""In kN/mm², to size the loads by."""


class _Draw(random.Random):
    def steel(self) -> str:
        return self.choice(_STEELS)

    def member(self, names: tuple[str, ...]) -> tuple[Table, Section]:
        name = self.choice(names)
        return {"section": name, "steel": self.steel()}, profile_of(name, "section").section

    def weld(self) -> object:
        return self.choice((4, 5, 6, 8, "butt"))

    def plate(self, thinnest: int, thickest: int) -> Table:
        return {"thickness": self.randint(thinnest, thickest), "steel": self.steel()}

    def bolts(self, diameter: int) -> Table:
        bolts = {"size": f"M{diameter}", "grade": self.choice(("8.8", "10.9"))}
        return bolts | ({"preload": True, "slip_factor": 0.4} if self.random() < 0.2 else {})

    def share(self, full: float) -> float:
        """Of either sign, and often none."""
        return round(self.choice((0, self.uniform(-1, 1))) * full, 1)

    def bending(self, section: Section) -> Table:
        moment, squash = _USUAL_STRESS * section.Wpl_y / 1e3, _USUAL_STRESS * section.area
        main = round(self.choice((1, 1, -1)) * self.uniform(0.3, 0.7) * moment, 1)
        minor = {"N": self.share(0.15 * squash), "Mz": self.share(0.02 * moment)}
        return {"My": main, "Vz": self.share(0.1 * squash)} | minor


def _two_lines(draw: _Draw, beam: Section, diameter: int) -> tuple[Table, float, Table]:
    """A flush or extended end plate, the height of its centre, and bolts beside the web."""
    clear, gauge = 1.6 * diameter + 10, draw.uniform(5.0, 6.0) * diameter
    inner = beam.h / 2 - beam.tf - clear
    rows, top, bottom = [inner, -inner], beam.h / 2 + 20, -beam.h / 2 - 20
    if draw.random() < 0.6:
        rows.append(beam.h / 2 + clear)
        top = rows[-1] + 1.8 * diameter
    size = [round(max(beam.b + 24, gauge + 3.6 * diameter)), round(top - bottom)]
    places = [[round(side * gauge / 2), round(z)] for z in rows for side in (-1, 1)]
    bolts = draw.bolts(diameter) | {"positions": places}
    return draw.plate(10, 28) | {"size": size}, round((top + bottom) / 2), bolts


def _splice(draw: _Draw) -> Table:
    diameter, is_hollow = draw.choice((16, 20)), draw.random() < 0.5
    beam, section = draw.member(_TUBES if is_hollow else _BEAMS)
    beam["weld"], load = draw.weld(), draw.bending(section)
    if not is_hollow:
        plate, level, bolts = _two_lines(draw, section, diameter)
        bolts["positions"] = [[y, z - level] for y, z in bolts["positions"]]
        return {"beam": beam | {"position": [0, -level]}, "plate": plate, "bolts": bolts} | _on(
            load
        )
    plate, bolts = draw.plate(12, 28), draw.bolts(diameter)
    width, depth = section.b + 4 * diameter, section.h + 4 * diameter
    if section.shape == "CHS":
        plate["diameter"] = depth + 4 * diameter
        bolts["circle"] = {"count": draw.choice((4, 6, 8)), "diameter": depth}
    else:
        plate["size"] = [width + 4 * diameter, depth + 4 * diameter]
        bolts["grid"] = {"count": [2, draw.choice((2, 3))], "spacing": [width, section.h / 2]}
    if draw.random() < 0.5:
        load = {"N": round(draw.uniform(0.3, 0.6) * _USUAL_STRESS * section.area)}
    return {"beam": beam, "plate": plate, "bolts": bolts} | _on(load)


def _on_column(draw: _Draw) -> tuple[Table, Section]:
    (beam, section), (column, carrier) = draw.member(_BEAMS), draw.member(_COLUMNS)
    keys, load = {"beam": beam | {"weld": draw.weld()}, "column": column}, draw.bending(section)
    if draw.random() < 0.25:
        column["top"] = draw.randint(90, 150)
    else:
        load["members"] = {"column": {"N": -abs(draw.share(0.4 * _USUAL_STRESS * carrier.area))}}
    if draw.random() < 0.4:
        keys["stiffeners"] = {"thickness": draw.randint(8, 15), "weld": draw.weld()}
    if draw.random() < 0.2:
        keys["beam"]["slope"] = draw.randint(-8, 8)
    if draw.random() < 0.2:
        keys["beam"]["both_sides"] = True
        load.setdefault("members", {})["beam 2"] = draw.bending(section)
    return keys | _on(load), section


def _end_plate(draw: _Draw) -> Table:
    keys, section = _on_column(draw)
    plate, level, bolts = _two_lines(draw, section, draw.choice((16, 20, 24)))
    return keys | {"plate": plate | {"position": [0, level]}, "bolts": bolts}


def _welded(draw: _Draw) -> Table:
    keys, section = _on_column(draw)
    if draw.random() < 0.25:
        keys["haunch"] = {"depth": round(0.7 * section.h), "length": round(2 * section.h)}
    return keys


def _fin_plate(draw: _Draw) -> Table:
    (beam, section), diameter = draw.member(_BEAMS), draw.choice((16, 20))
    pitch, edge, columns = 3 * diameter, 2 * diameter, draw.choice((1, 1, 2))
    rows = max(2, int((section.h - 2 * (section.tf + section.r) - 2 * edge) // pitch) + 1)
    length, height = 10 + 2 * edge + (columns - 1) * pitch, 2 * edge + (rows - 1) * pitch
    grid = {"count": [columns, rows], "spacing": [pitch, pitch], "centre": [5 + length / 2, 0]}
    # A larger fillet's leg would not fit in the gap behind the beam.
    plate = draw.plate(8, 12) | {"size": [length, height], "weld": min(draw.randint(5, 8), 7)}
    keys = {"beam": beam | {"load_at": draw.choice(("bolts", "face"))}, "plate": plate}
    if draw.random() < 0.3:
        keys["girder"] = {"section": "IPE 450", "steel": draw.steel()}
        keys["beam"]["notch"] = {"length": 95, "top": 25}
    else:
        keys["column"] = draw.member((*_COLUMNS, "SHS 200x10"))[0]
    shear = 0.35 * _USUAL_STRESS * height * section.tw
    load = {"Vz": -round(draw.uniform(0.6, 1.2) * shear), "N": draw.share(0.4 * shear)}
    return keys | {"bolts": draw.bolts(diameter) | {"grid": grid}} | _on(load)


def _lap(draw: _Draw) -> Table:
    diameter, along, across = draw.choice((16, 20)), draw.randint(2, 3), draw.randint(1, 2)
    pitch, thickness = draw.randint(3 * diameter, 4 * diameter), draw.randint(6, 20)
    length, width = along * pitch + diameter, across * pitch + diameter
    beam = {"section": {"shape": "flat", "h": width, "t": thickness}, "steel": draw.steel()}
    grid = {"count": [along, across], "spacing": [pitch, pitch]}
    pull = round(draw.uniform(0.4, 0.8) * _USUAL_STRESS * width * thickness)
    if draw.random() < 0.3:
        overlap = {"length": length, "bolts": draw.bolts(diameter) | {"grid": grid}}
        return {"beam": beam, "overlap": overlap} | _on({"N": pull / 2})
    covers = draw.plate(5, 12) | {"size": [2 * length + 10, width]}
    if draw.random() < 0.3:
        covers |= {"size": [length, width - 24], "weld": draw.randint(3, 4)}
    else:
        covers["bolts"] = draw.bolts(diameter) | {"grid": grid | {"centre": [5 + length / 2, 0]}}
    return {"beam": beam, "covers": covers} | _on({"N": pull, "Vz": draw.share(0.05 * pull)})


def _custom(draw: _Draw) -> Table:
    """A bracket at any turn about its axis, welded to a column's flange."""
    bracket, section = draw.member(("IPE 140", "SHS 100x6", "CHS 114.3x5", "UPN 140"))
    column, carrier = draw.member(_COLUMNS)
    bracket |= {"name": "bracket", "start": [carrier.h / 2, 0, 0], "weld": draw.weld()}
    bracket["rotation"] = draw.choice((0, 90, draw.randint(0, 180)))
    column |= {"name": "column", "direction": "z", "continuous": True, "support": True}
    return {"members": [bracket, column]} | _on(draw.bending(section))


def _on(load: Table) -> Table:
    return {"loads": [load]}


_KINDS: dict[str, Callable[[_Draw], Table]] = {
    "splice": _splice,
    "end-plate": _end_plate,
    "fin-plate": _fin_plate,
    "lap": _lap,
    "welded": _welded,
    "custom": _custom,
}
KINDS = tuple(_KINDS)


def random_steel_joint(seed: int, kind: str | None = None) -> Joint:
    """The same joint for the same seed. Without a `kind`, the seeds take the types in turn."""
    draw, kind = _Draw(seed), kind or KINDS[seed % len(KINDS)]
    while True:
        try:
            joint = Joint(type=kind, name=f"random {kind} {seed}", **_KINDS[kind](draw))
            assemble(joint)
        except InputError:
            continue
        return joint
