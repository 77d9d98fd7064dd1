"""The two published benchmark cases, every published figure beside ours.

They are from Wald et al., "Connection design by Component Based Finite Element Method", lecture 4.
"""

from collections.abc import Sequence
from dataclasses import dataclass

import cbfem
from benchmarks.evidence import Evidence, run_study, study_parser, table
from benchmarks.process import ROOT
from cbfem.analysis.workers import Failure, run_tasks
from cbfem.geometry.sections import STEEL_MODULUS
from cbfem.joints import Joint, assemble
from cbfem.results import CaseResult, Check

_BUTT, _FILLET = "butt weld", "fillet with contact"
_WELDS: dict[str, dict[str, object]] = {
    _BUTT: {},
    _FILLET: {"column.weld": 8, "column.contact": True},
}
_STUB_LENGTH = 300.0

Values = dict[str, float]


@dataclass(frozen=True)
class Published:
    """A figure with a range is judged by it; one without is only reported."""

    quantity: str
    value: float
    decimals: int = 1
    accepted: tuple[float, float] | None = None

    def accepts(self, ours: float | None) -> bool:
        if self.accepted is None:
            return True
        return ours is not None and self.accepted[0] <= ours <= self.accepted[1]


def _within(quantity: str, value: float, share: float) -> Published:
    return Published(quantity, value, accepted=(value * (1 - share), value * (1 + share)))


RESISTANCE = _within("Resistance, kN", 1744.2, 0.05)
STRAIN = Published("Plastic strain of the base plate, %", 0.3, 2, (0.1, 0.6))
TENSION = _within("Anchor tension, kN", 30.3, 0.10)
CONE = Published("Cone resistance of an anchor, kN", 30.4)
ANCHOR_USE = Published("Utilisation of the anchors, %", 99.7)
WELD = Published("Weld stress, MPa", 239.9)
WELD_STRENGTH = Published("Weld strength, MPa", 416)
WELD_USE = Published("Utilisation of the welds, %", 57.7)
STRESS = _within("Concrete stress, MPa", 33.4, 0.07)
STRENGTH = Published("f_jd (an input), MPa", 40)
CONCRETE_USE = Published("Utilisation of the concrete, %", 83.0)
SECANT = Published("Secant stiffness of the joint alone, MNm/rad", 7.4)
WITH_STUB = Published(f"The same with a {_STUB_LENGTH:g} mm stub's bending, MNm/rad", 7.4)
_SHS_FIGURES = (
    *(STRAIN, TENSION, CONE, ANCHOR_USE, WELD, WELD_STRENGTH, WELD_USE),
    *(STRESS, STRENGTH, CONCRETE_USE, SECANT, WITH_STUB),
)


@dataclass(frozen=True)
class Solved:
    values: Values
    verdict: str


def solve(weld: str | None) -> Solved:
    """The SHS case with one of its welds or, for None, the HEB case."""
    if weld is None:
        limit = cbfem.resistance(_example("heb240-compression"), jobs=1).cases[0]
        found = {RESISTANCE.quantity: -limit.load.N} if limit.status == "found" else {}
        return Solved(found, limit.governing)
    joint = _example("shs150-bending").replace(_WELDS[weld])
    case = cbfem.check(joint, jobs=1).cases[0]
    figures = _shs_figures(joint, case) if case.load_factor == 1 else {}
    values = {figure.quantity: value for figure, value in figures.items()}
    return Solved(values, f"{case.status}: {case.governing}")


def _example(name: str) -> Joint:
    return cbfem.read(ROOT / "examples" / f"{name}.toml")


def _shs_figures(joint: Joint, case: CaseResult) -> dict[Published, float]:
    def worst(prefix: str) -> Check:
        checks = (check for check in case.checks if check.id.startswith(prefix))
        return max(checks, key=lambda check: check.utilisation)

    tension = max(anchor.tension for anchor in case.anchors)
    secant = case.load.My / case.rotation[0]
    stub = STEEL_MODULUS * assemble(joint).members[0].section.Iy / _STUB_LENGTH / 1e9
    assert case.concrete is not None
    figures = {
        STRAIN: case.plates[0].plastic_strain,
        TENSION: tension,
        CONE: tension / worst("anchor.cone").utilisation,
        ANCHOR_USE: 100 * worst("anchor.").utilisation,
        STRESS: case.concrete.stress,
        STRENGTH: case.concrete.strength,
        CONCRETE_USE: 100 * worst("concrete.").utilisation,
        SECANT: secant,
        WITH_STUB: 1 / (1 / secant + 1 / stub),
    }
    if case.welds:
        weld = worst("weld.")
        figures[WELD] = float(weld.values["sigma_w"])
        figures[WELD_STRENGTH] = float(weld.values["sigma_w,Rd"])
        figures[WELD_USE] = 100 * weld.utilisation
    return figures


def gather(quick: bool, jobs: int | None) -> Evidence:
    welds = [_BUTT] if quick else list(_WELDS)
    solved = {
        index: Solved({}, f"crashed: {result.message}") if isinstance(result, Failure) else result
        for index, result in run_tasks(solve, [None, *welds], jobs=jobs)
    }
    heb = {"cbfem": solved[0]}
    shs = {weld: solved[index] for index, weld in enumerate(welds, start=1)}
    cases = (("heb240-compression", (RESISTANCE,), heb), ("shs150-bending", _SHS_FIGURES, shs))
    return Evidence(
        {name: _table(figures, models) for name, figures, models in cases},
        [
            {
                "case": name,
                "model": model,
                "quantity": figure.quantity,
                "published": figure.value,
                "cbfem": result.values.get(figure.quantity),
            }
            for name, figures, models in cases
            for model, result in models.items()
            for figure in figures
        ],
        sound=all(_met(figure, models) for _, figures, models in cases for figure in figures),
    )


def _met(figure: Published, models: dict[str, Solved]) -> bool:
    """The first model is the example file as it stands, and is the one that is judged."""
    return figure.accepts(next(iter(models.values())).values.get(figure.quantity))


def _table(figures: Sequence[Published], models: dict[str, Solved]) -> str:
    rows = []
    for figure in figures:
        cells = [_beside(figure, model.values.get(figure.quantity)) for model in models.values()]
        accepted = "reported only"
        if figure.accepted is not None:
            low, high = figure.accepted
            accepted = f"{low:.1f} to {high:.1f}: {'met' if _met(figure, models) else 'MISSED'}"
        rows.append([figure.quantity, f"{figure.value:g}", *cells, accepted])
    rows.append(["Governs", "", *(model.verdict for model in models.values()), ""])
    return table(["Quantity", "Published", *models, "Accepted"], rows)


def _beside(figure: Published, ours: float | None) -> str:
    if ours is None:
        return "–"
    return f"{ours:.{figure.decimals}f} ({100 * (ours / figure.value - 1):+z.1f} %)"


def main(arguments: Sequence[str] | None = None) -> int:
    options = study_parser("benchmarks published", __doc__).parse_args(arguments)
    return run_study("published", lambda: gather(options.quick, options.jobs), options)
