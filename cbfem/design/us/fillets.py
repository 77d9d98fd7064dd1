"""The strength of fillet welds, and its check.

J2.4 raises the strength by 1 + 0.5 sin^1.5 theta. The law is the ellipse through its two ends,
which lies up to 9.3 % inside it.
"""

import math
from functools import lru_cache

from cbfem.codes import aisc360
from cbfem.design.records import KN, Findings, Rule, Values
from cbfem.geometry.assembly import Assembly
from cbfem.geometry.plates import Plate
from cbfem.model.forces import WeldStress
from cbfem.model.laws import FilletLaw
from cbfem.quantities import KSI, Length, Stiffness, Stress

WELD = Rule(
    "weld.stress",
    "AISC 360 J2.4",
    "sigma_w = sqrt(sigma_perp² + tau_perp² + tau_parallel²); "
    "phi F_nw = 1 / sqrt((sin(theta) / F_perp)² + (cos(theta) / F_parallel)²); "
    "F_perp = 0.75 (0.6 F_EXX) k_ds; F_parallel = min(0.75 (0.6 F_EXX), F_BM); "
    "F_BM is the stress in the throat at which the base metal ruptures in shear",
    unit="MPa",
)

_NO_CAP = 2.0
"""A cap so far out never cuts the law."""


class Fillets:
    def __init__(self, assembly: Assembly) -> None:
        self.F_EXX = KSI * int(assembly.factors.electrode.removeprefix("E"))
        self._tubes = {m.name for m in assembly.members if m.section.shape in ("RHS", "CHS")}
        self._sizes: dict[tuple[Plate, Plate], tuple[float, int]] = {}
        for weld in assembly.welds:
            size = (weld.throat or 0.0, len(weld.sides) if weld.seam == "tee" else 1)
            for host in weld.hosts:
                known = self._sizes.get((weld.plate, host), size)
                self._sizes[weld.plate, host] = max(known, size, key=math.prod)

    def law(self, plate: Plate, host: Plate) -> FilletLaw:
        across, along, _ = self._strengths(plate, host)
        return FilletLaw(across, _NO_CAP * across, _NO_CAP * across, 1.0, across / along)

    def check(self, weld: WeldStress, found: Findings) -> None:
        across, along, base_metal = self._strengths(weld.plate, weld.host)
        transverse = math.hypot(weld.sigma_perp, weld.tau_perp)
        theta = math.atan2(transverse, abs(weld.tau_parallel))
        limit = 1 / math.hypot(math.sin(theta) / across, math.cos(theta) / along)
        stress = math.hypot(transverse, weld.tau_parallel)
        values: Values = {"w": Length(math.sqrt(2) * weld.throat), "a": Length(weld.throat)}
        values |= {"L": Length(weld.length), "sigma_perp": Stress(weld.sigma_perp)}
        values |= {"tau_perp": Stress(weld.tau_perp), "tau_parallel": Stress(weld.tau_parallel)}
        values |= {"sigma_w": Stress(stress), "theta": math.degrees(theta)}
        values |= {"F_EXX": Stress(self.F_EXX), "k_ds": self._gain(weld.plate)}
        values |= {"F_BM": Stress(base_metal), "F_perp": Stress(across)}
        values |= {"F_parallel": Stress(along), "phi F_nw": Stress(limit)}
        values |= {
            "phi r_n": Stiffness(limit * weld.throat / KN),
            "eps_pl": 100 * weld.plastic_strain,
        }
        found.add(WELD.check(weld.name, stress, limit, values))

    def _gain(self, plate: Plate) -> float:
        """None at a tube's wall, whose one fillet is bent about its root."""
        is_tube = plate.part in self._tubes or (plate.wall and len(plate.wall.welded_sides) == 1)
        return 1.0 if is_tube else aisc360.TRANSVERSE_FILLET_GAIN

    def _strengths(self, plate: Plate, host: Plate) -> tuple[float, float, float]:
        """Of the throat: across the weld, along it, and where the base metal gives way."""
        wall = plate.wall
        standing = (wall.throat or 0.0, len(wall.welded_sides)) if wall else (0.0, 1)
        throat, sides = self._sizes.get((plate, host), standing)
        by_plate = aisc360.shear_rupture(plate.steel.fu) * plate.thickness / sides
        by_host = aisc360.shear_rupture(host.steel.fu) * host.thickness
        metal, base_metal = (
            aisc360.shear_rupture(self.F_EXX),
            min(by_plate, by_host) / max(throat, 1.0),
        )
        return self._gain(plate) * metal, min(metal, base_metal), base_metal


@lru_cache(maxsize=4)
def fillets(assembly: Assembly) -> Fillets:
    return Fillets(assembly)
