"""Seeded random joints over everything that a joint file can describe.

Parts are drawn one at a time and kept if the layout finds no clash. Nothing here looks at the
mesh or the solve, so no joint is left out for being hard.
"""

import math
import random
from typing import Any

import shapely

from cbfem import InputError, Joint
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import Wall
from cbfem.joints import assemble

Table = dict[str, Any]

_NAMED = (
    "IPE 200", "IPE 400", "HEA 160", "HEA 300", "HEB 240", "HEM 200", "UC 254x254x73", "W 12x65",
    "UB 356x171x51", "UPN 200", "UPN 300", "L 150x150x15", "SHS 150x16", "SHS 250x8",
    "RHS 300x200x10", "HSS 8x8x1/2", "CHS 168.3x8", "CHS 323.9x10", "CHS 508x12.5",
)  # fmt: skip
_STEELS = ("S235", "S275", "S355", "S460")
_ATTEMPTS = 60


def random_joint(seed: int) -> Joint:
    """The same joint for the same seed, without loads."""
    draw = random.Random(seed)
    while True:
        try:
            return Builder(draw, f"random joint {seed}").build()
        except InputError:
            continue


def lay_out(joint: Joint) -> Foundation:
    """Raises InputError for a base that cannot be built."""
    foundation = assemble(joint).foundation
    assert foundation is not None
    return foundation


class Builder:
    """Draws one joint, part by part."""

    def __init__(self, draw: random.Random, name: str) -> None:
        self.draw = draw
        self.bolt = draw.choice((16, 20, 20, 24, 30))
        # Plate and anchor are stand-ins, far from everything, until column and ribs are known.
        self.keys: Table = {
            "name": name,
            "column": self._column(),
            "plate": {"size": [5000, 5000], "thickness": 20, "steel": "S235"},
            "anchors": [self._group() | {"positions": [[2400, 2400]]}],
            "concrete": {"grade": "C25/30", "size": [9000, 9000], "depth": 900},
        }

    def build(self) -> Joint:
        self._add_steelwork()
        self._add_plate_and_anchors()
        self._add_foundation()
        return Joint(**self.keys)

    def _add_steelwork(self) -> None:
        if self.draw.random() < 0.5:
            self._add_ribs(most=6)
        if self.draw.random() < 0.2:
            self._add_opening()

    def _foundation(self) -> Foundation:
        return lay_out(Joint(**self.keys))

    def _keep(self, **changes: Any) -> bool:
        try:
            lay_out(Joint(**self.keys | changes))
        except InputError:
            return False
        self.keys |= changes
        return True

    def _weld(self) -> float | str:
        return self.draw.choice(("butt", 4, 5, 6, 8))

    def _column(self) -> Table:
        draw = self.draw
        section = draw.choice(_NAMED) if draw.random() < 0.6 else _welded_section(draw)
        column: Table = {"section": section, "steel": draw.choice(_STEELS), "weld": self._weld()}
        if column["weld"] != "butt":
            column["contact"] = draw.random() < 0.4
        if draw.random() < 0.3:
            column["rotation"] = draw.choice((90, 45, round(draw.uniform(0, 360), 1)))
        if draw.random() < 0.3:
            column["position"] = [draw.randint(-30, 30), draw.randint(-30, 30)]
        return column

    def _group(self) -> Table:
        draw, bolt = self.draw, self.bolt
        group = {"size": f"M{bolt}", "grade": draw.choice(("4.6", "5.6", "8.8", "8.8"))}
        return group | draw.choice(
            (
                {"embedment": 20 * bolt, "head_diameter": 3 * bolt},
                {"embedment": 25 * bolt, "type": "washer-plate", "head_size": 4 * bolt},
                {"embedment": 18 * bolt, "head_diameter": 3 * bolt, "hole": "oversized"},
                {"embedment": 15 * bolt, "type": "bonded", "bond_strength": 9},
            )
        )

    def _add_ribs(self, most: int) -> None:
        draw, foundation = self.draw, self._foundation()
        for _ in range(draw.randint(1, most)):
            start, angle = _foot_on(draw, draw.choice(foundation.walls), foundation)
            length, height = draw.randint(60, 160), draw.randint(60, 250)
            rib = {
                "start": start,
                "end": [start[0] + length * math.cos(angle), start[1] + length * math.sin(angle)],
                "height": height,
                "thickness": draw.choice((6, 8, 10, 12, 16)),
                "weld": self._weld(),
                "taper": draw.choice((False, True, True, [length - 20, height - 20])),
                "count": draw.choice((3, 4, 8))
                if foundation.columns[0].section.shape == "CHS"
                else 1,
            }
            self._keep(ribs=[*self.keys.get("ribs", []), rib])

    def _add_opening(self) -> None:
        wall = self.draw.choice(
            [wall for wall in self._foundation().walls if wall.body == "member"]
        )
        width = round(self.draw.uniform(0.15, 0.4) * math.dist(wall.start, wall.end))
        shape = self.draw.choice(({"diameter": width}, {"size": [width, 1.3 * width]}))
        opening = {"wall": wall.name.removeprefix("column "), "height": width + 50} | shape
        self._keep(column=self.keys["column"] | {"openings": [opening]})

    def _add_plate_and_anchors(self) -> None:
        draw, foundation = self.draw, self._foundation()
        margin = self.bolt * draw.uniform(4.5, 7)
        plate: Table = {"thickness": draw.choice((10, 12, 15, 20, 25, 30, 40))}
        plate |= {"steel": draw.choice(_STEELS)} | _plate_shape(draw, foundation, margin)
        reach = float(shapely.hausdorff_distance(shapely.Point(0, 0), foundation.footprint))
        pattern: Table = {"circle": {"count": draw.choice((4, 6, 8, 12))}}
        pattern["circle"] |= {"diameter": 2 * reach + margin, "start_angle": draw.randint(0, 45)}
        if "size" in plate:
            spacing = [side - margin for side in plate["size"]]
            pattern = {"grid": {"count": [2, 2], "spacing": spacing}}
        if draw.random() < 0.5 or not self._keep(plate=plate, anchors=[self._group() | pattern]):
            self._scatter_anchors(plate, reach + margin)
        if draw.random() < 0.3:
            hole = {"position": [draw.uniform(-reach, reach) / 2 for _ in "yz"]}
            shape = draw.choice(({"diameter": draw.randint(30, 90)}, {"size": [40, 60]}))
            self._keep(plate=plate | {"holes": [hole | shape]})

    def _scatter_anchors(self, plate: Table, reach: float) -> None:
        groups, wanted = [self._group(), self._group()], self.draw.randint(2, 8)
        places: list[list[int]] = []
        for _ in range(_ATTEMPTS):
            trial = [*places, [round(self.draw.uniform(-reach, reach)) for _ in "yz"]]
            parts = zip(groups, (trial[:4], trial[4:]), strict=True)
            anchors = [group | {"positions": part} for group, part in parts if part]
            if len(places) < wanted and self._keep(plate=plate, anchors=anchors):
                places = trial
        if len(places) < 2:
            raise InputError("There is no room for anchors.")

    def _add_foundation(self) -> None:
        draw, foundation = self.draw, self._foundation()
        width = 2 * float(
            shapely.hausdorff_distance(shapely.Point(0, 0), foundation.plate.outline.exterior)
        )
        block: Table = {"size": [round(width * draw.uniform(1.1, 4)) for _ in "yz"]}
        if draw.random() < 0.2:
            block = {"diameter": block["size"][0]}
        block |= {"grade": draw.choice(("C20/25", "C30/37", "C50/60")), "depth": 900}
        self._keep(concrete=block | {"cracked": draw.random() < 0.7})
        if draw.random() < 0.12 and len(foundation.anchors) >= 3:
            self._keep(grout={"stand_off": 2 * self.bolt})
            return
        self._keep(grout={"thickness": draw.choice((0, 10, 30))})
        lug = draw.choice(({"section": "HEB 100"}, {"width": 120, "thickness": 25}))
        lug_keys = lug | {"depth": 130, "weld": self._weld(), "rotation": draw.choice((0, 90, 30))}
        shears = [{"transfer": name} for name in ("anchors", "friction", "friction+anchors")]
        self._keep(shear=draw.choice([*shears, shears[0], {"transfer": "lug", "lug": lug_keys}]))


def _welded_section(draw: random.Random) -> Table:
    h, b, t = draw.randint(150, 450), draw.randint(120, 300), draw.choice((6, 8, 10, 14, 20))
    y, z = b / 2, h / 2
    built_up = (
        [((-y, 0), (y, 0)), ((0, -z), (0, z))],
        [((-y, z), (0, z)), ((0, z), (0, -z)), ((0, -z), (y, -z))],
        [
            ((-y, z), (y, z)),
            ((-y, -z), (y, -z)),
            *(((s * y / 2, -z), (s * y / 2, z)) for s in (1, -1)),
        ],
    )
    walls = [{"start": start, "end": end, "thickness": t} for start, end in draw.choice(built_up)]
    shapes: list[Table] = [
        {"shape": shape, "h": h, "b": b, "tw": t, "tf": t + 4} for shape in ("I", "channel", "tee")
    ]
    shapes += [{"shape": "angle", "h": h, "b": b, "t": t}, {"shape": "CHS", "d": h, "t": t}]
    shapes += [{"shape": "RHS", "h": h, "b": b, "t": t, "cold_formed": True}]
    return draw.choice([*shapes, {"walls": walls}, {"walls": walls}])


def _foot_on(draw: random.Random, wall: Wall, foundation: Foundation) -> tuple[list[float], float]:
    """A point of the wall, at or near its end or along it, and a direction away from the column."""
    length = math.dist(wall.start, wall.end)
    share = draw.choice((0.0, 1.0, 0.5, 0.5 / length, draw.random(), draw.random()))
    y, z = (
        first + share * (last - first) for first, last in zip(wall.start, wall.end, strict=True)
    )
    angle = math.atan2(wall.end[1] - wall.start[1], wall.end[0] - wall.start[0]) + math.pi / 2
    if wall.centre is not None:
        angle, radius = (
            math.atan2(z - wall.centre[1], y - wall.centre[0]),
            math.dist(wall.start, wall.centre),
        )
        return [
            wall.centre[0] + radius * math.cos(angle),
            wall.centre[1] + radius * math.sin(angle),
        ], angle
    centre = foundation.origin
    if (y - centre[0]) * math.cos(angle) + (z - centre[1]) * math.sin(angle) < 0:
        angle += math.pi
    turns = (0, 0, 90, -90, 45, -45) if share in (0.0, 1.0) else (0, 0, 0, 25)
    return [y, z], angle + math.radians(draw.choice(turns))


def _plate_shape(draw: random.Random, foundation: Foundation, margin: float) -> Table:
    left, bottom, right, top = foundation.footprint.bounds
    kind = draw.choice(("size", "size", "diameter", "flush", "notched", "hull"))
    if kind == "size":
        return {
            "size": [
                round(2 * (max(-left, right) + margin)),
                round(2 * (max(-bottom, top) + margin)),
            ]
        }
    if kind == "diameter":
        reach = shapely.hausdorff_distance(shapely.Point(0, 0), foundation.footprint)
        return {"diameter": round(2 * (reach + margin))}
    outline = shapely.box(left - margin, bottom - margin, right + margin, top + margin)
    if kind == "flush":
        edge = left - draw.choice((0.0, 0.5))
        outline = shapely.box(edge, bottom - margin, right + margin, top + margin)
    elif kind == "notched":
        corner = (right + draw.uniform(-0.3, 0.5) * margin, top + 0.2 * margin)
        outline = outline.difference(shapely.box(*corner, 9000, 9000))
    else:
        outline = foundation.footprint.convex_hull.simplify(15).buffer(margin, join_style="bevel")
    return {"outline": outline.exterior.coords[:-1]}
