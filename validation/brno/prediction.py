"""The specimens' curves by both methods, with N held. kN, kNm, mrad and MNm/rad."""

from dataclasses import dataclass
from math import hypot
from pathlib import Path

import numpy as np

import cbfem
from cbfem import InputError, Joint, Load
from cbfem.analysis.cases import one_thread
from cbfem.analysis.curve import LoadCurve
from cbfem.analysis.loads import History
from cbfem.analysis.records import MRAD
from cbfem.analysis.search import Limit, find_limit
from cbfem.analysis.session import Session
from cbfem.analysis.stiffness import secant_of
from cbfem.component_method import assess
from cbfem.design.records import KN, KNM
from cbfem.results import Curve

SPECIMEN = Path(__file__).with_name("specimen.toml")
UNIAXIAL, BIAXIAL = "uniaxial", "biaxial"

_PSI = 2.7
"""The exponent of the stiffness ratio, EN 1993-1-8 Table 6.8."""
_CURVE_STEPS = 24


@dataclass(frozen=True)
class Resistance:
    moment: float
    governing: str
    stiffness: float | None = None


@dataclass(frozen=True)
class Prediction:
    """`curve` runs to the resistance of `steel` and bearing; `design` has every check."""

    load: Load
    steel: Resistance
    design: Resistance
    curve: Curve


def specimen_loads() -> dict[str, Load]:
    loads = cbfem.read(SPECIMEN).loads
    if [load.name for load in loads] != [UNIAXIAL, BIAXIAL]:
        raise InputError(f"{SPECIMEN}: keep two loads, named {UNIAXIAL} and {BIAXIAL}.")
    return {load.name: load for load in loads}


def predict(load: Load) -> Prediction:
    history = History.of(load, hold="N")
    with one_thread():
        session = Session(cbfem.read(SPECIMEN))
        design, steel = find_limit(session, history), find_limit(session, history, anchorage=False)
        if not (design.found and steel.found and steel.path and steel.factor):
            raise InputError("no moment resistance was found. Check the joint and its loads.")
        traced = LoadCurve(session, history, steel.path)
        initial = traced.initial()
        points = traced.curve([initial] if initial else [])

    def resistance(limit: Limit, stiffness: float | None = None) -> Resistance:
        return Resistance(limit.factor * hypot(load.My, load.Mz), limit.governing, stiffness)

    curve = Curve(
        tuple(point.load / KNM for point in points),
        tuple(point.deformation / MRAD for point in points),
        tuple(point.anchor_tension / KN for point in points),
    )
    return Prediction(load, resistance(steel, secant_of(initial)), resistance(design), curve)


def by_components(load: Load, prying: bool = False) -> Resistance:
    """For bending about y."""
    result = assess(cbfem.read(SPECIMEN), load, hold="N", prying=prying)
    return Resistance(result.load.My, result.governing, result.initial_stiffness)


def component_curve(load: Load) -> Curve:
    """Without prying: Table 6.12 at each moment's eccentricity, softened by 6.3.1(6)."""
    joint, resistance = cbfem.read(SPECIMEN), by_components(load).moment
    moments = np.linspace(0, resistance, _CURVE_STEPS + 1).tolist()
    rotations, tensions = [0.0], [0.0]
    for moment in moments[1:]:
        stiffness, tension = _springs(joint, load.N, moment)
        softening = max(1.0, 1.5 * moment / resistance) ** _PSI
        rotations.append(softening * moment / stiffness)
        tensions.append(tension)
    return Curve(tuple(moments), tuple(rotations), tuple(tensions))


def _springs(joint: Joint, N: float, moment: float) -> tuple[float, float]:
    """S_j,ini, and the force in one of the lifted row's two anchors."""
    values = assess(joint, Load(N=N, My=moment), prying=False).values
    row = (1e3 * moment + N * float(values["z_C"])) / float(values["z"])
    return float(values["S_j,ini"]), max(row / 2, 0.0)
