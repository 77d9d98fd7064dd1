"""Columns for the forces of other members, and reactions that include them."""

import hashlib
import math
from pathlib import Path

import pytest

import cbfem
from cbfem.analysis.loads import named_loads
from cbfem.files.load_table import OpenTable

EXAMPLES = Path(__file__).parents[2] / "examples"
SAP = {"program": "sap2000", "web_along": "Y"}
REACTIONS = "Joint,OutputCase,F1 [kN],F2 [kN],F3 [kN],M1 [kNm],M2 [kNm],M3 [kNm]"


@pytest.fixture
def read(tmp_path):
    def read(text, **options):
        (tmp_path / "loads.csv").write_text(text)
        return cbfem.read_loads(tmp_path / "loads.csv", **options)

    return read


def example(name):
    return cbfem.read(EXAMPLES / f"{name}.toml")


def test_any_member_and_component_may_have_a_column_with_its_own_unit(read):
    (load,) = read("name,N [kN],brace.N [kip],Left 2.My [kNm],F1.vz [N]\nA,-300,10,5,2000\n")
    assert pytest.approx(44.482216) == load.members["brace"].N
    assert (load.N, load.members["Left 2"].My, load.members["F1"].Vz) == (-300, 5, 2)


def test_a_row_for_another_member_is_not_taken_for_a_case_of_the_first(read):
    """Judge: the same moments in one row, which add up in the column's web."""
    joint = cbfem.read(EXAMPLES / "end-plate.toml", {"beam.both_sides": True})
    with pytest.raises(cbfem.InputError, match=r"rows for the member 'beam 2'.*beam 2\.My"):
        named_loads(joint, read("name,Member,My\nA,beam,80\nA,Beam 2,-80\n"))
    assert len(named_loads(joint, read("name,Member,My\nA,B1,80\nA,B7,-80\n"))) == 2


def test_the_service_column_marks_loads_and_refuses_other_words(read):
    table = read("name,N,service\nA,-1,yes\nB,-2,\nC,-3,FALSE\nD,-4,1\n")
    assert [load.service for load in table] == [True, False, False, True]
    with pytest.raises(cbfem.InputError, match=r"row 2.*'maybe'.*yes or no"):
        read("name,N,service\nA,-1,maybe\n")


def test_the_corners_of_an_envelope_vary_the_brace_too(read):
    table = read("name,N,brace.N\nENV max,-100,250\nENV min,-300,-180\n", envelope="corners")
    found = {(load.N, load.members["brace"].N) for load in table}
    assert found == {(-100, 250), (-100, -180), (-300, 250), (-300, -180)}


def test_the_column_takes_the_reaction_less_the_brace():
    # The table is the example's own loads, resolved at 45 degrees.
    joint, path = example("braced"), EXAMPLES / "tables" / "sap2000-braced.csv"
    table = cbfem.read_loads(path, **SAP)
    for loads in (table, list(table), named_loads(joint, table)):
        for found, given in zip(named_loads(joint, loads), joint.loads, strict=True):
            assert (found.N, found.Vz, found.My) == pytest.approx((given.N, 0, 0), abs=1e-3)
            assert found.members == given.members
    assert table.origin.sha256 == hashlib.sha256(path.read_bytes()).hexdigest()


def test_a_brace_that_misses_the_foot_leaves_its_moment_to_the_column():
    joint = example("braced").replace({"braces.offset": 100})
    table = cbfem.read_loads(EXAMPLES / "tables" / "sap2000-braced.csv", **SAP)
    # 250 kN at 45 degrees pulls towards +z, 0.1 m up, which presses the +z side down.
    assert named_loads(joint, table)[0].My == pytest.approx(250 / math.sqrt(2) * 0.1)


def test_a_tilted_column_takes_the_reaction_in_its_own_axes(read):
    (load,) = named_loads(example("tilted"), read(f"{REACTIONS}\n1,A,0,0,100,0,0,0\n", **SAP))
    tilt = math.radians(10)
    assert (load.N, load.Vz) == pytest.approx((-100 * math.cos(tilt), 100 * math.sin(tilt)))


def test_reactions_without_the_brace_are_refused(read):
    with pytest.raises(cbfem.InputError, match=r"heading brace\.N"):
        named_loads(example("braced"), read(f"{REACTIONS}\n1,A,0,50,100,0,0,0\n", **SAP))


def test_a_base_without_the_brace_takes_only_rows_in_which_it_is_idle(read):
    joint, header = example("ribbed"), f"{REACTIONS},brace.N [kN]"
    (load,) = named_loads(joint, read(f"{header}\n1,A,0,50,100,0,0,0,0\n", **SAP))
    assert load == cbfem.Load(name="1/A", N=-100, Vz=-50)
    with pytest.raises(cbfem.InputError, match="no member is called 'brace'"):
        named_loads(joint, read(f"{header}\n1,A,0,50,100,0,0,0,5\n", **SAP))


def test_bare_numbers_are_in_the_units_of_the_joint(read):
    (load,) = read("name,N,My [kip-ft]\nA,1,1\n", system="US")
    assert (load.N, load.My) == pytest.approx((4.4482216, 1.3558179))
    with pytest.raises(cbfem.InputError, match=r"mentions 'kN'.*kip and kip-ft"):
        read("Loads in kN\nname,N,My\nA,1,1\n", system="US")


def test_an_open_table_loses_only_the_row_that_is_bad(tmp_path):
    rows = "1,A,0,0,100,0,0,0\n1,B,0,0,oops,0,0,0\n2,A,0,0,200,0,0,0\n4,A,0,0,400,0,0,0\n"
    (tmp_path / "loads.csv").write_text(f"{REACTIONS}\n{rows}")
    table = OpenTable(tmp_path / "loads.csv", program="sap2000", lenient=True)
    (fault,) = table.faults("1")
    assert (fault.count("row 3"), table.faults("2"), table.supports) == (1, [], ["1", "2", "4"])
    assert [load.N for load in table.loads("1", web_along="Y")] == [-100]
    some = table.loads("2-4", web_along="Y")
    assert [load.N for load in some] == [-200, -400]
    assert any("only 2 of the 3" in warning for warning in some.warnings)
