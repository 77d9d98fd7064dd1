"""Laboratory tests of T-stubs and of tube flanges, against the predicted resistance and stiffness.

Each specimen's joint file is written to the output folder. The exit status is 1 if a resistance
lies above a measured peak.
"""

from pathlib import Path

from benchmarks.evidence import Evidence, run_study, study_parser
from cbfem.files.atomic import write_atomically
from validation.experiments import tables
from validation.experiments.prediction import as_measured, predict, with_curve
from validation.experiments.specimens import specimens
from validation.solving import solve_all

_QUICK = ("12", "WT7_M16")


def gather(quick: bool, jobs: int | None, folder: Path) -> Evidence:
    chosen = [each for each in specimens() if not quick or each.name in _QUICK]
    for each in chosen:
        write_atomically(folder / f"specimen-{each.name}.toml", each.joint.to_toml())
    hardening = {each.name: with_curve(each) for each in chosen if each.curve}
    # Like specimens have one joint, which is solved once.
    joints = list(dict.fromkeys([*(each.joint for each in chosen), *hardening.values()]))
    found = dict(zip(joints, solve_all(predict, joints, jobs), strict=True))
    rows = []
    for each in chosen:
        own = found[each.joint]
        at_gap = found[hardening[each.name]].load_at_gap if each.curve else None
        rows.append(tables.Row(each, own.resistance, own.governing, as_measured(each, own), at_gap))
    parts = {
        "experiments": tables.summary(rows),
        "measured resistances": tables.resistances(rows),
        "measured stiffnesses": tables.stiffnesses(rows),
    }
    sound = all((row.over_peak or 0.0) <= 1 for row in rows if not row.specimen.peak_is_bound)
    pictures = {"experiments": tables.plot(rows)}
    return Evidence(parts, list(map(_record, rows)), sound, pictures, "experiments.md")


def _record(row: tables.Row) -> dict[str, object]:
    specimen = row.specimen
    return {
        "series": specimen.series,
        "specimen": specimen.name,
        "resistance": row.resistance,
        "governing": row.governing,
        "knee": specimen.knee,
        "peak": specimen.peak,
        "stiffness": row.stiffness,
        "measured_stiffness": specimen.stiffness,
        "load_at_6mm": row.load_at_gap,
        "measured_load_at_6mm": specimen.load_at_6mm,
    }


def main(arguments: list[str]) -> int:
    options = study_parser("validation experiments", __doc__).parse_args(arguments)
    return run_study(
        "experiments", lambda: gather(options.quick, options.jobs, options.out), options
    )
