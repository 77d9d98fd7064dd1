"""The tested joints, in mm, kN, kNm and MPa. All figures are second-hand: see the manual.

They were transcribed by the newStructura project (Piluso) and by Ruifeng Cao (the others). No knee
was measured: each is model-made, as the line through the hardening branch at zero deformation.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Any

from cbfem import Joint

Table = dict[str, Any]

_THREAD_FACTOR = 0.9
"""The k_2 of EN 1993-1-8, which the strengths are divided by, so that a bolt breaks at f_u A_s."""
_ELONGATION = 12.0
"""In per cent, assumed for every bolt: that of class 8.8."""


@dataclass(frozen=True)
class Specimen:
    """Stiffness is in kN/mm for a pull, and in MNm/rad for a moment."""

    series: str
    name: str
    joint: Joint
    knee: float | None = None
    peak: float | None = None
    peak_is_bound: bool = False
    """Whether `peak` is only the last load that was read, so that the real one is higher."""
    stiffness: float | None = None
    gauge_length: float = 0.0
    """Of member on each side, whose deformation the measurement includes."""
    sides: int = 2
    """How many halves of the joint the measurement spans."""
    curve: tuple[Table, ...] = ()
    """The plate's measured true stress-strain curve."""
    load_at_6mm: float | None = None

    @property
    def is_t_stub(self) -> bool:
        return self.series != FIDALGO


PILUSO, DELFT, BURSI, FIDALGO = "Piluso", "Girão Coelho", "Bursi", "Fidalgo"


def _bolts(size: str, fy: float, fu: float, **more: Any) -> Table:
    grade = {"fy": fy / _THREAD_FACTOR, "fu": fu / _THREAD_FACTOR}
    return {"size": size, "grade": grade, "elongation": _ELONGATION} | more


def _splice(beam: Table, plate: Table, bolts: Table, load: Table) -> Joint:
    factors = {"gamma_M0": 1.0, "gamma_M1": 1.0, "gamma_M2": 1.0}
    return Joint(type="splice", beam=beam, plate=plate, bolts=bolts, factors=factors, loads=[load])


def _t_stubs(
    web: Table, flange: Table, length: float, gauge: float, rows: Sequence[float], bolts: Table
) -> Joint:
    """`web` has t, steel and weld. `flange` has width, thickness and steel."""
    section = {"shape": "flat", "h": length, "t": web["t"]}
    beam = {"section": section, "steel": web["steel"], "weld": web["weld"]}
    plate = {"size": [flange["width"], length], "thickness": flange["t"], "steel": flange["steel"]}
    places = [[side * gauge / 2, z] for z in rows for side in (-1, 1)]
    return _splice(beam, plate, bolts | {"positions": places}, {"N": 100})


# Piluso, Faella and Rizzano, J. Struct. Eng. 127(6), 2001. Assumed: t_w, as in the rolled section
# that has this flange and root. Test 12 is welded: assumed, t_w = t_f and r as the fillet's leg.
_PILUSO_SIZES = {  # t_f, t_w, b, m, n, r, bolt, washer
    1: (14.4, 9.0, 126.5, 39.3, 40.8, 18, 20, 37),
    2: (14.6, 9.0, 119.0, 39.3, 40.8, 18, 20, 37),
    4: (12.3, 7.5, 118.8, 48.95, 58.1, 24, 24, 44),
    5: (13.8, 8.5, 115.0, 49.75, 74.9, 27, 24, 44),
    7: (13.9, 8.5, 122.8, 52.45, 71.7, 27, 27, 56),
    8: (13.3, 8.0, 112.5, 45.2, 19.3, 15, 24, 35.38),
    11: (9.5, 6.0, 159.0, 36.4, 38.0, 15, 20, 37),
    12: (12.2, 12.2, 90.25, 53.5, 49.9, 7.5, 20, 37),
}
_PILUSO_STEELS = {  # f_y, true f_u, slopes before and after it, end of plateau and fracture in %
    1: (291.16, 517.21, 3276, 371.11, 1.358, 49.18),
    2: (264.95, 501.11, 3171, 378.32, 1.135, 48.12),
    4: (299.76, 543.59, 2877, 465.24, 1.285, 76.77),
    5: (317.72, 546.84, 3339, 483.15, 1.362, 78.43),
    7: (307.58, 543.57, 3423, 516.05, 1.318, 77.88),
    8: (269.42, 482.7, 3276, 476.8, 1.055, 69.4),
    11: (324.33, 530.93, 2184, 347.93, 2.04, 96.98),
    12: (346.5, 460.77, 2310, 383.02, 0.87, 95.29),
}
_PILUSO_LOADS = {  # knee, load at a gap of 6 mm, peak
    1: (232, 275, 342.39),
    2: (227, 270, 337.14),
    4: (170, 201, 343.32),
    5: (200, 242, 423.61),
    7: (226, 270, 479.4),
    8: (187, 231, 348.75),
    11: (126, 141, 250.41),
    12: (109, 123, 195.95),
}


def _piluso() -> Iterator[Specimen]:
    for test, (tf, tw, length, m, n, r, diameter, washer) in _PILUSO_SIZES.items():
        fy, true_fu, first_slope, last_slope, plateau, fracture = _PILUSO_STEELS[test]
        necking = plateau + 100 * (true_fu - fy) / first_slope
        last = true_fu + last_slope * (fracture - necking) / 100
        points = ((plateau, fy), (necking, true_fu), (fracture, last))
        steel = {"fy": fy, "fu": true_fu / math.exp(necking / 100)}
        gauge = tw + 2 * (m + 0.8 * r)
        web = {"t": tw, "steel": steel, "weld": {"leg" if test == 12 else "radius": r}}
        flange = {"width": gauge + 2 * n, "t": tf, "steel": steel}
        bolts = _bolts(f"M{diameter}", 640, 800, washer=washer)
        knee, at_6mm, peak = _PILUSO_LOADS[test]
        yield Specimen(
            PILUSO,
            str(test),
            _t_stubs(web, flange, length, gauge, [0.0], bolts),
            knee,
            peak,
            curve=tuple({"strain": strain, "stress": stress} for strain, stress in points),
            load_at_6mm=at_6mm,
        )


# Girão Coelho, Bijlaard, Gresnigt and Simões da Silva, J. Constr. Steel Res. 60(2), 2004.
# Assumed: nominal strengths and thicknesses, no washers, and holes 2 mm wider than the bolts.
_DELFT = (  # b, the rows' distances from one end, w, n, throat, bolt, its f_u, f_y; stiffnesses
    ((90.1, (20.1, 69.9), 89.7, 30.0, 5, 12, 800, 355), {
        "WT1a": 96.28, "WT1b": 109.88, "WT1c": 128.63, "WT1d": 120.42, "WT1e": 134.25,
        "WT1g": 137.16, "WT1h": 147.17,
    }),
    ((90.1, (20.1, 69.9), 89.7, 30.0, 8, 12, 800, 355), {"WT1f": 118.46}),
    ((90.0, (20.0, 69.9), 89.9, 29.9, 3, 12, 800, 355), {"WT2Aa": 128.63, "WT2Ab": 123.65}),
    ((89.9, (20.0, 69.9), 89.9, 29.9, 7, 12, 800, 355), {"WT2Ba": 127.15, "WT2Bb": 159.49}),
    ((149.7, (30.1, 119.7), 89.7, 30.0, 5, 12, 800, 355), {"WT4Aa": 150.15, "WT4Ab": 173.91}),
    ((90.0, (19.6, 70.3), 90.1, 30.2, 5, 12, 800, 690), {"WT51a": 119.24, "WT51b": 123.67}),
    ((90.1, (20.0, 70.0), 90.1, 30.0, 5, 12, 800, 690), {"WT53C": 128.46}),
    ((90.0, (20.0, 69.9), 90.0, 30.0, 5, 12, 1000, 690), {"WT53D": 105.79}),
    ((89.3, (20.0, 69.2), 90.0, 30.1, 5, 12, 1000, 690), {"WT53E": 129.63}),
    ((75.6, (30.0,), 89.9, 29.9, 5, 12, 800, 355), {"WT7_M12": 91.18}),
    ((74.9, (30.0,), 89.9, 29.8, 5, 16, 800, 355), {"WT7_M16": 116.09}),
    ((75.2, (29.9,), 89.8, 29.7, 5, 20, 800, 355), {"WT7_M20": 137.7}),
    ((75.0, (30.0,), 89.7, 30.2, 5, 12, 800, 690), {"WT57_M12": 85.78}),
    ((75.3, (30.0,), 90.0, 30.1, 5, 16, 800, 690), {"WT57_M16": 110.43}),
    ((75.1, (30.0,), 90.0, 30.2, 5, 20, 800, 690), {"WT57_M20": 150.96}),
)  # fmt: skip


def _delft() -> Iterator[Specimen]:
    for (length, rows, gauge, n, throat, diameter, fub, fy), tests in _DELFT:
        steel = {"fy": fy, "fu": 490 if fy == 355 else 770}
        web = {"t": 10, "steel": steel, "weld": throat}
        flange = {"width": gauge + 2 * n, "t": 10, "steel": steel}
        # With no washer, head and nut bear over their width across flats.
        bearing = {"washer": 1.5 * diameter, "washer_thickness": 0, "hole": diameter + 2}
        bolts = _bolts(f"M{diameter}", 640 if fub == 800 else 900, fub, **bearing)
        joint = _t_stubs(web, flange, length, gauge, [z - length / 2 for z in rows], bolts)
        for name, stiffness in tests.items():
            yield Specimen(DELFT, name, joint, stiffness=stiffness)


def _bursi() -> Specimen:
    """Bursi and Jaspart, J. Constr. Steel Res. 43, 1997. The stiffness is a secant at 0.5 mm."""
    web = {"t": 7.1, "steel": {"fy": 469, "fu": 590}, "weld": {"radius": 15}}
    flange = {"width": 150, "t": 10.7, "steel": {"fy": 431, "fu": 595}}
    bolts = _bolts("M12", 893, 975, washer=24, washer_thickness=2.5, preload=60.7, category="E")
    joint = _t_stubs(web, flange, 80, 90, [-20, 20], bolts)
    return Specimen(BURSI, "T1", joint, 171, 206, True, stiffness=189, gauge_length=150 - 10.7)


def _flanges(t: float, e1: float, e2: float, steel: tuple[float, float], load: Table) -> Joint:
    """Assumed: the groove weld is as strong as the tube, and its 8 mm fillet acts as a root."""
    tube = {"shape": "CHS", "d": 323.9, "t": 12.4}
    beam = {"section": tube, "steel": {"fy": 380, "fu": 446}, "weld": {"radius": 8}}
    circle = {"count": 12, "diameter": 323.9 + 2 * e1, "start_angle": 15}
    plate: Table = {"diameter": 323.9 + 2 * (e1 + e2), "thickness": t}
    plate["steel"] = {"fy": steel[0], "fu": steel[1]}
    bolts = _bolts("3/4 in", 817, 947, hole=21, preload=125, category="E", circle=circle)
    # Twice the default size, which would give 68,000 unknowns.
    return _splice(beam, plate, bolts, load).replace({"mesh.size": 20})


def _fidalgo() -> Iterator[Specimen]:
    """Fidalgo, doctoral thesis, Toronto, 2023. The stiffness is a secant near 1 mrad."""
    bent = _flanges(12.6, 64.4, 65.5, (397, 484), {"My": 100})
    yield Specimen(FIDALGO, "B-13", bent, 129, 237.7, stiffness=75, gauge_length=100, sides=1)
    thin = _flanges(12.6, 63.9, 65.2, (397, 484), {"N": 100})
    yield Specimen(FIDALGO, "T-13", thin, peak=927, peak_is_bound=True)
    thick = _flanges(19.3, 65.1, 64.8, (373, 475), {"N": 100})
    yield Specimen(FIDALGO, "T-19", thick, peak=1547, peak_is_bound=True)


def specimens() -> list[Specimen]:
    return [*_piluso(), *_delft(), _bursi(), *_fidalgo()]
