import numpy as np
import openpyxl
import pytest

from cbfem.errors import InputError
from cbfem.study.values import parse_vary
from cbfem.study.variants import plan_variants


def listed(vary=None, table=None, samples=None, seed=0):
    variants = plan_variants(vary, table, samples, seed)
    return [variants.settings(number + 1) for number in range(variants.count)]


@pytest.mark.parametrize(
    ("text", "values"),
    [
        ("10, 20,30", [10, 20, 30]),
        ("10:30:10,45", [10, 20, 30, 45]),
        ("0.1:0.3:0.1", [0.1, 0.2, 0.3]),
        ("0:−100:-40", [0, -40, -80]),
        ("10:30", (10, 30)),
        ("HEB 200,HE240B", ["HEB 200", "HE240B"]),
        ("[300, 400],[350,450]", [[300, 400], [350, 450]]),
        ("{fy=235,fu=360},S355", [{"fy": 235, "fu": 360}, "S355"]),
        ('"a, b",0.75 in,1",2"', ["a, b", "0.75 in", '1"', '2"']),
        ("true,none", [True, None]),
    ],
)
def test_values_as_typed(text, values):
    assert parse_vary(f"key = {text}") == ("key", values)


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("key", "not KEY=VALUES"),
        ("key=10,,30", "value is missing"),
        ("key=[1,2", "brackets"),
        ("key=10:30:0", "do not lead"),
        ("key=30:10:5", "do not lead"),
        ("key=10:30,40", "needs a step"),
        ("key=10..30", "not a range"),
        ("key=0:1e12:1", "limit"),
    ],
)
def test_bad_values_are_refused(text, message):
    with pytest.raises(InputError, match=message):
        parse_vary(text)


def test_a_grid_takes_every_combination_with_the_last_key_fastest():
    variants = listed({"a": np.array([1, 2]), "b": "5:6:1"}, [{"c": 0}])
    assert variants == [{"c": 0, "a": a, "b": b} for a in (1, 2) for b in (5, 6)]


def test_a_latin_hypercube_has_one_sample_in_each_stratum_and_repeats_with_its_seed():
    vary = {"a": (10, 30), "b": "0:1", "c": ["x", "y"]}
    sample = listed(vary, samples=20, seed=3)
    assert sorted(int(point["a"]) for point in sample) == list(range(10, 30))
    assert sorted(int(20 * point["b"]) for point in sample) == list(range(20))
    assert sum(point["c"] == "x" for point in sample) == 10
    assert sample == listed(vary, samples=20, seed=3) != listed(vary, samples=20, seed=4)


def test_a_table_as_text_and_as_a_workbook(tmp_path):
    rows = [
        ["name", "plate.thickness", "anchors.grade", "plate.size"],
        ["007", 12.5, "8.8", "[300, 400]"],
        ["B", "3/4 in", None, None],
    ]
    book = openpyxl.Workbook()
    for row in rows:
        book.active.append(row)
    book.save(tmp_path / "variants.xlsx")
    text = "\n".join(";".join(str(cell or "") for cell in row) for row in rows)
    (tmp_path / "variants.csv").write_text(text.replace("12.5", "12,5"), encoding="utf-16")
    expected = [
        {"name": "007", "plate.thickness": 12.5, "anchors.grade": 8.8, "plate.size": [300, 400]},
        {"name": "B", "plate.thickness": "3/4 in"},
    ]
    assert listed(table=tmp_path / "variants.csv") == expected
    assert listed(table=tmp_path / "variants.xlsx") == expected


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("name;concrete.depth\nA;1,250", "row 2.*ambiguous"),
        ("name,plate.size\nA,[300,400]", "row 2.*no heading"),
        ("plate.thickness,plate.thickness\n1,2", "row 1.*two columns"),
        ("thickness\n10", "no header names a key"),
        ("plate.thickness", "no variants"),
    ],
)
def test_a_doubtful_table_is_refused(tmp_path, text, message):
    (tmp_path / "variants.csv").write_text(text)
    with pytest.raises(InputError, match=message):
        listed(table=tmp_path / "variants.csv")
