"""What is said of a table of loads, given the joint that it is used on."""

import pytest

import cbfem
from cbfem.analysis.loads import table_warnings
from tests.joints import EXAMPLES, example


@pytest.mark.parametrize(("rotation", "is_warned"), [(0, False), (90, True), (180, False)])
def test_reactions_on_a_turned_column_say_that_its_web_is_not_the_axis(rotation, is_warned):
    joint = example("heb240-biaxial").replace({"column.rotation": rotation})
    table = cbfem.read_loads(EXAMPLES / "tables/sap2000.csv", program="sap2000", web_along="Y")
    assert any("its web does not lie" in each for each in table_warnings(joint, table)) == is_warned
