"""`python -m validation brno`. Every "measured" curve here is synthetic: round, made-up numbers."""

import csv
from math import atan2, degrees, hypot

import pytest

from cbfem import InputError, Load
from cbfem.results import Curve
from validation import brno
from validation.brno.measured import ratios, read_measured
from validation.brno.prediction import Prediction, Resistance, component_curve, specimen_loads

HEADER = "test,moment_kNm,rotation_mrad"
SYNTHETIC = f"""{HEADER},anchor_force_kN,specimen
uniaxial,0,0,0,synthetic $\\x$|
uniaxial,1000,1000,100,synthetic $\\x$|
biaxial,0,0,,synthetic
biaxial,10,10,,synthetic
"""


def written(tmp_path, text):
    path = tmp_path / "synthetic.csv"
    path.write_text(text)
    return path


@pytest.mark.slow
def test_the_command_with_a_synthetic_curve(tmp_path, capsys):
    measured = str(written(tmp_path, SYNTHETIC))
    assert (
        brno.main(["--quick", "--jobs", "1", "--out", str(tmp_path), "--measured", measured]) == 0
    )
    lines = capsys.readouterr().out.splitlines()
    verdicts = {line.split("|")[1].strip(): line.split("|")[2].strip() for line in lines if line}
    # A finding of Wald et al., lecture 4.
    assert verdicts["CBFEM gives more than the component method"] == "holds"
    # One synthetic curve ends far above any resistance, and one far below.
    assert verdicts["The design resistance lies below the tests'"] == "holds in 1 of 2"
    assert (tmp_path / "brno.png").read_bytes().startswith(b"\x89PNG")
    with (tmp_path / "brno.csv").open() as file:
        curves = {(row["test"], row["method"]) for row in csv.DictReader(file)}
    assert curves == {("uniaxial", "CBFEM"), ("biaxial", "CBFEM"), ("uniaxial", "component method")}


def test_the_loads_are_a_lateral_force_at_the_stated_height_and_angle():
    for load, angle in zip(specimen_loads().values(), (0, 26.56), strict=True):
        assert (load.My, load.Mz) == pytest.approx((-1.83 * load.Vz, 1.83 * load.Vy), rel=1e-4)
        assert degrees(atan2(load.Mz, load.My)) == pytest.approx(angle, abs=0.01)
        assert hypot(load.Vy, load.Vz) == pytest.approx(10, rel=1e-4)


def test_the_component_methods_anchors_pull_once_the_load_is_outside_the_flange():
    curve = component_curve(specimen_loads()["uniaxial"])
    opening = 400 * (240 - 17) / 2 / 1e3
    assert [force > 0 for force in curve.anchor_tension] == [opening < M for M in curve.moment]


PREDICTION = Prediction(
    Load(My=1), Resistance(120, ""), Resistance(90, ""), Curve((0, 120), (0, 12), (0, 120))
)


def test_ratios_are_taken_where_a_curve_first_rises():
    unloaded_once = Curve((0, 100, 0, 180), (0, 20, 15, 50), (0, 50, 0, 300))
    found = ratios(PREDICTION, unloaded_once)
    assert (found.resistance, found.stiffness, found.anchor_force) == pytest.approx((0.5, 2, 2))


def test_a_short_curve_is_not_extrapolated():
    found = ratios(PREDICTION, Curve((0, 45), (0, 1), (0, 1)))
    assert (found.resistance, found.stiffness, found.anchor_force) == (2, None, None)


def test_findings_that_need_measurements_are_not_claimed_without_them():
    assert brno.tables.findings([PREDICTION], [], []).count("not tested") == 3


def test_semicolons_decimal_commas_and_any_order_are_read(tmp_path):
    text = "Rotation_mrad;TEST;moment_knm\n0;Biaxial;0\n1,5;biaxial;20\n"
    (curve,) = read_measured(written(tmp_path, text))
    assert (curve.test, curve.curve) == ("biaxial", Curve((0, 20), (0, 1.5), ()))


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "empty"),
        (HEADER, "no readings"),
        ("test,moment_kNm\nuniaxial,1", "no column 'rotation_mrad'"),
        ("test,moment_kNm,rotation_rad\nuniaxial,1,1", "'rotation_rad' is no known heading"),
        (f"{HEADER},test\nuniaxial,1,1,uniaxial", "two columns"),
        (f"{HEADER}\ntriaxial,1,1", "row 2: the test is 'triaxial'"),
        (f"{HEADER}\nuniaxial,1,1", "at least two"),
        (f"{HEADER}\nuniaxial,0,0\nuniaxial,nan,1", "row 3: 'nan'"),
        (f"{HEADER}\nuniaxial,0,0\nuniaxial,1,", "row 3: rotation_mrad is empty"),
        (f"{HEADER}\nuniaxial,0,0\nuniaxial,1,1 rad", "row 3: .* unit 'rad'"),
        (f"{HEADER}\nuniaxial,0,0\nuniaxial,1,1,5", "row 3: a cell has no heading"),
        (f"{HEADER}\nuniaxial,0,0\nuniaxial,-10,1", "negative"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, text, message):
    with pytest.raises(InputError, match=f"synthetic.csv.*{message}"):
        read_measured(written(tmp_path, text))


def test_a_missing_file_gives_status_2(tmp_path, capsys):
    assert brno.main(["--out", str(tmp_path), "--measured", str(tmp_path / "none.csv")]) == 2
    assert "none.csv" in capsys.readouterr().err


def test_the_output_never_replaces_the_measurements(tmp_path):
    with pytest.raises(SystemExit, match="2"):
        brno.main(["--out", str(tmp_path), "--measured", str(tmp_path / "brno.csv")])
