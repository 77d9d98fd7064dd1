"""The result of `stiffness`."""

from cbfem.report.headline import bounded
from cbfem.report.terminal import sections
from cbfem.report.terminal.page import Column, Page
from cbfem.report.terminal.sections import CASE, GOVERNING, load_words, optional
from cbfem.report.wording import check_name, figure
from cbfem.results import StiffnessCase, StiffnessResult


def show_stiffness(page: Page, result: StiffnessResult) -> None:
    cases = result.cases
    modes = [mode for case in cases for mode in case.unchecked]
    bent = [case for case in cases if case.initial is not None]
    pulled = [case for case in cases if case.initial is None and case.axial is not None]
    softest = min(bent or pulled, key=lambda case: case.initial or case.axial or 0.0, default=None)
    finding = "" if softest is None else _finding(page, softest, several=len(cases) > 1)
    sections.headline(page, result, finding, [case.status for case in cases], modes)
    sections.subject(page, result.name, result.mesh, result.hold)
    if others := [case for case in cases if case not in pulled]:
        page.heading("Stiffness")
        stiffnesses = [page.column(symbol, "MNm/rad") for symbol in ("S_j,ini", "S_j,s")]
        classes = [Column(f"Class,\n{frame}", "label") for frame in ("braced", "unbraced")]
        page.table([CASE, *stiffnesses, *classes], [_stiffness_row(page, case) for case in others])
    if bent:
        page.heading("At the resistance")
        page.table(
            [CASE, page.column("Moment", "kNm"), page.column("Rotation", "mrad"), GOVERNING],
            [_resistance_row(page, case) for case in bent],
        )
    if pulled:
        page.heading("Axial stiffness")
        page.table(
            [CASE, page.column("Initial", "kN/mm"), GOVERNING],
            [
                [case.name, optional(page, case.axial, "kN/mm"), check_name(case.governing)]
                for case in pulled
            ],
        )
    if softest is not None:
        _curve(page, softest, "Anchor" if getattr(result.joint, "anchors", ()) else "Bolt")
    sections.unchecked(page, modes)
    sections.warnings(page, result.warnings)


def _finding(page: Page, case: StiffnessCase, several: bool) -> str:
    finding = f"{page.units.number(case.axial or 0.0, 'kN/mm')} along the member"
    if case.initial is not None:
        stiffness = page.units.number(case.initial, "MNm/rad")
        finding = f"S_j,ini = {stiffness}, {case.class_ or 'no class'}"
    if several:
        return f'Lowest stiffness: {finding}, in load case "{case.name}".'
    return f"Stiffness: {finding}."


def _stiffness_row(page: Page, case: StiffnessCase) -> list[str]:
    initial, secant = (optional(page, each, "MNm/rad") for each in (case.initial, case.secant))
    return [case.name, initial, secant, case.class_braced or "-", case.class_unbraced or "-"]


def _resistance_row(page: Page, case: StiffnessCase) -> list[str]:
    moment = page.units.figure(case.moment_resistance, "kNm")
    if case.status != "found":
        moment = bounded(moment, case.governing, case.unchecked)
    rotation = figure(case.rotation_at_resistance, "mrad")
    return [case.name, moment, rotation, check_name(case.governing)]


def _curve(page: Page, case: StiffnessCase, fastener: str) -> None:
    curve = case.curve
    series = [("Moment", "kNm", curve.moment), ("Rotation", "mrad", curve.rotation)]
    if case.initial is None:
        series = [("Force", "kN", curve.force), ("Displacement", "mm", curve.displacement)]
    page.heading(f'{series[0][0]}-{series[1][0].lower()} curve of "{case.name}"')
    page.line(load_words(page, case.load))
    if any(curve.anchor_tension):
        series.append((f"{fastener} tension", "kN", curve.anchor_tension))
    columns = [[_figure(page, each, unit) for each in values] for _, unit, values in series]
    headings = [page.column(name, unit) for name, unit, _ in series]
    page.table(headings, list(zip(*columns, strict=True)))


def _figure(page: Page, value: float, unit: str) -> str:
    """A joint stretches by tenths of a millimetre, which a length's usual digits would lose."""
    if unit == "mm":
        return f"{page.units.value(value, unit) + 0.0:.4f}"
    return page.units.figure(value, unit)
