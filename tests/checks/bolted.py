"""Bolted joints of the user's own parts, for checks that need no finite elements."""

from cbfem import Joint
from cbfem.joints import assemble

M20 = {"size": "M20", "grade": "8.8"}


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


def finned(section, depths, end=50, columns=(0,), notch=0, **bolts):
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


def plate_of(assembly, name):
    return next(plate for plate in assembly.plates if plate.name == name)


def built(joint):
    return assemble(joint)
