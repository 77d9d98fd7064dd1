"""Bolted joints of the user's own parts, for checks that need no finite elements."""

import numpy as np

from cbfem import Joint
from cbfem.design.eurocode.checker import Checker
from cbfem.joints import assemble
from cbfem.model.forces import BoltForces, Forces

M20 = {"size": "M20", "grade": "8.8"}
IPE_300 = {"shape": "I", "h": 300, "b": 150, "tw": 7.1, "tf": 10.7, "r": 15}
CODES = [("EN", 0.0, 0.9 * 360 / 1.25), ("AISC", 25.4 / 16, 0.75 * 360)]
"""With what each adds to a hole, and the stress at which a net section of S235 breaks."""


def flat(name, width, t, start, direction, steel="S235", **keys):
    section = {"shape": "flat", "h": width, "t": t}
    return dict(name=name, section=section, steel=steel, start=start, direction=direction, **keys)


def covered(width=150, t=10, cover=6, rows=2, e=50, p=70, lines=(0,), loads=(), **bolts):
    """Two flats end to end along x, 10 mm apart, between two covers."""
    along = [5 + e + row * p for row in range(rows)]
    covers = [
        {"name": name, "size": [width, 2 * (along[-1] + e)], "thickness": cover, "steel": "S235"}
        | {"normal": "y", "origin": [0, side * (t + cover) / 2, 0]}
        for name, side in (("cover", 1), ("other cover", -1))
    ]
    places = [[line, side * x] for side in (1, -1) for x in along for line in lines]
    return Joint(
        type="custom",
        members=[
            flat("bar", width, t, [5, 0, 0], "x"),
            flat("held", width, t, [-5, 0, 0], "-x", support=True),
        ],
        plates=covers,
        bolts=[M20 | {"plate": "cover", "positions": places} | bolts],
        loads=list(loads),
    )


def finned(section, depths, end=50, columns=(0,), **bolts):
    """A beam along x on a fin plate. `depths` of the bolts are below the top of its web."""
    h, tw = section["h"], section["tw"]
    zs = [h / 2 - depth for depth in depths]
    x, low, high = 10 + end + max(columns) + 50, min(zs) - 40, max(zs) + 40
    y = tw / 2 + 5
    return Joint(
        type="custom",
        members=[
            {"name": "beam", "section": section, "steel": "S235", "start": [10, 0, 0]},
            {"name": "column", "section": "HEB 300", "steel": "S235", "start": [-150, y, 0]}
            | {"direction": "z", "continuous": True, "support": True},
        ],
        plates=[
            {"name": "fin", "thickness": 10, "steel": "S235"}
            | {"corners": [[0, y, low], [x, y, low], [x, y, high], [0, y, high]]}
        ],
        welds=[{"part": "fin", "to": "column", "size": 6}],
        bolts=[
            M20
            | {"plate": "fin", "positions": [[z, 10 + end + c] for z in zs for c in columns]}
            | bolts
        ],
    )


def lapped(section, along, across=0.0, t=8, steel="S235", **bolts):
    """A member along x, with its first wall against a flat that is held. Their ends are 40 past."""
    bar = {"name": "bar", "section": section, "steel": steel, "start": [0, 0, 0]}
    member = assemble(Joint(type="custom", members=[bar | {"continuous": True, "support": True}]))
    wall = member.members[0].plates[-1]
    y = float(wall.frame.origin[1]) - (wall.thickness + t) / 2
    held = flat("held", 300, t, [max(along) + 40, y, 0], "-x", steel, support=True)
    places = [[across, x] for x in along]
    return Joint(
        type="custom",
        members=[bar, held],
        bolts=[M20 | {"plate": wall.name, "positions": places} | bolts],
    )


def pushed(joint, plate, force, tension=0.0, service=False):
    """The outcome if the bolts of `plate` share a `force` on it evenly, along the joint's axes.

    Forces are in kN. `force` may be a function of a bolt's position, and is then each bolt's own.
    """
    assembly = assemble(joint)
    bolts = [(group, bolt) for group in assembly.bolts for bolt in group.bolts]
    count = sum(any(ply.plate.name == plate for ply in bolt.plies) for _, bolt in bolts)
    forces = []
    for group, bolt in bolts:
        is_own = np.array([ply.plate.name == plate for ply in bolt.plies])
        own = force(bolt.position) if callable(force) else np.divide(force, count)
        shares = np.where(is_own, 1.0, -is_own.sum() / (len(is_own) - 1))
        bearing = 1e3 * np.outer(shares, group.frame.axes[1:] @ own)
        shear = np.cumsum(bearing, axis=0)[:-1]
        forces.append(BoltForces(group, bolt, 1e3 * tension, shear, bearing))
    return Checker(assembly, service).run(Forces(np.zeros(6), bolts=tuple(forces)))


def worst(outcome, check_id, part=""):
    among = [check for check in outcome.checks if check.id == check_id and part in check.part]
    return max(among, key=lambda check: check.utilisation, default=None)
