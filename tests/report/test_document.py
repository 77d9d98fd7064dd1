import hashlib
import html
import re
import subprocess
import sys
from dataclasses import replace
from unittest.mock import Mock

import pytest

import cbfem
from cbfem.joints import assemble
from cbfem.report.document import loads
from cbfem.report.document.blocks import gaps
from cbfem.report.document.symbols import typeset, with_unit
from cbfem.report.headline import verdict
from cbfem.report.units import Units
from cbfem.report.wording import check_name, factor, percent
from cbfem.results import Unchecked
from cbfem.study.project.result import BaseResult, ProjectResult, SupportResult


def section(page, name):
    """Its text, without markup."""
    body = re.search(rf'<section id="{name}".*?</section>', page, re.DOTALL)[0]
    return " ".join(html.unescape(re.sub(r"<[^>]*>", "", body)).split())


@pytest.fixture(scope="module")
def page(check_report):
    return check_report.read_text(encoding="utf-8")


def test_sections_come_in_order_with_the_worst_case_first(page):
    found = re.findall(r'<section id="([\w-]+)"', page)
    assert found[:6] == ["verdict", "unchecked", "geometry", "inputs", "loads", "checks"]
    assert found[6:] == ["case-2", "joint", "signatures"]
    assert re.findall(r'<li><a href="#([\w-]+)"', page) == found


def test_verdict_and_what_is_unchecked_are_said(page, checked):
    assert verdict(checked, keys=False) in section(page, "verdict")
    assert verdict(checked, keys=False) in section(page, "signatures")
    assert "concrete splitting" in section(page, "unchecked")
    assert all(warning in section(page, "unchecked") for warning in checked.warnings)


def test_a_load_that_was_not_reached_is_said_and_nothing_in_it_is_ok(page, checked):
    reached = checked.cases[1].load_factor
    assert reached < 1
    for name in ("verdict", "unchecked", "loads", "case-2"):
        assert factor(reached) in section(page, name)
    assert "% OK" not in section(page, "case-2")


def test_each_check_shows_clause_formula_numbers_and_result(page, checked):
    text = section(page, "case-2")
    for check in checked.cases[1].checks:
        assert check.clause in text
        assert percent(check.utilisation) in text
        assert all(typeset(line).striptags() in text for line in check.formula.split("; "))
        for symbol, value in check.values.items():
            assert (
                f"{typeset(symbol).striptags()} = {check_name(with_unit(value, Units()))}" in text
            )


def test_the_first_page_has_no_key_and_says_what_to_change(page, checked):
    first = section(page, "verdict")
    assert "What to change" in first
    assert not re.search(r"[a-z]\.[a-z_]{3}|--", first)

    blocking = Unchecked("anchor.splitting", "give anchors.minimum_depth", blocks_pass=True)
    case = replace(checked.cases[0], status="undecided", unchecked=(blocking,))
    words = verdict(replace(checked, status="undecided", cases=(case,)), keys=False)
    assert "settled first: concrete splitting" in words
    assert "minimum_depth" not in words


def test_the_title_block_is_in_the_margin_of_each_page_as_text(page):
    style = re.search("<style>(.*?)</style>", page, re.DOTALL)[1]
    assert r"Project: Hall \22 2\22  \3c \2f style\3e \5c " in style
    assert "Revision: B" in style
    assert page.count("</style>") == 1


def test_a_steel_joint_in_us_units_has_no_metric_unit_and_no_concrete(bolted, tmp_path):
    cbfem.write_report(bolted, tmp_path / "r.html")
    page = re.sub(r"<script.*?</script>", "", (tmp_path / "r.html").read_text("utf-8"), flags=re.S)
    names = ("verdict", "unchecked", "geometry", "inputs", "loads", "checks", "case-1")
    text = " ".join(section(page, name) for name in names)
    assert not re.findall(r"\d (?:mm|kN|MPa)|Eurocode|Winkler|the anchors", text)
    # A kip is 4.44822 kN.
    assert f"{bolted.cases[0].bolts[0].shear_z / 4.44822:.2f}" in section(page, "case-1")
    assert "AISC 360" in section(page, "verdict")


def test_the_table_is_named_and_a_row_is_worked(base, tmp_path):
    path = tmp_path / "reactions.csv"
    path.write_text(
        "Joint,OutputCase,F1,F2,F3,M1,M2,M3\n,,KN,KN,KN,KN-m,KN-m,KN-m\n7,A,-12,0,300,0,-25,0\n"
    )
    table = cbfem.read_loads(path, program="sap2000", web_along="X")
    assert dict(loads.source(table))["SHA-256"] == hashlib.sha256(path.read_bytes()).hexdigest()
    assert "x = +Z, y = −Y, z = +X" in dict(loads.source(table))["Axes"]

    def row(load):
        return loads.worked_row(table, Mock(load=load), assemble(base), Units())

    assert row(table[0]).rows[0] == ["FX = -12.0 kN", "N = −FZ = −(300.0) = -300.0 kN"]
    assert row(cbfem.Load(N=-300)) is None


def test_a_project_has_a_row_for_each_support_and_names_what_is_missing(checked, tmp_path):
    supports = (SupportResult("7", "fail", 1.5, "anchor.cone", "anchors 1, 2", "<b>", 2),)
    bases = (
        BaseResult("corner.toml", "fail", 1.5, supports, "X", check=checked),
        BaseResult("lost.toml", "undecided", None, (), "X", error="It does not exist."),
    )
    project = Mock(title=checked.joint.title)
    result = ProjectResult(
        1, "0", "Hall", (), "fail", 1.5, bases, ("12",), errors=(), cost=None, project=project
    )
    cbfem.write_report(result, tmp_path / "r.html", short=True)
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "no base takes: 12. Not checked at all: lost.toml." in section(page, "verdict")
    assert "<b> concrete cone (anchors 1, 2) 150.0 % FAIL" in section(
        page.replace("<td", " <td"), "schedule"
    )
    assert "It does not exist." in section(page, "unchecked")


def test_a_base_with_a_missing_load_case_does_not_pass_in_a_project(checked, tmp_path):
    passing = replace(checked, status="pass", cases=checked.cases[:1])
    supports = (SupportResult("7", "undecided", 0.5, cases=1, errors=("row 5 is no number",)),)
    bases = (BaseResult("corner.toml", "undecided", 0.5, supports, "X", check=passing),)
    project = Mock(title=checked.joint.title)
    result = ProjectResult(1, "0", "Hall", (), "undecided", 0.5, bases, (), (), None, project)
    cbfem.write_report(result, tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert "UNDECIDED: load cases are missing" in section(page, "base-1-verdict")
    assert "row 5 is no number" in section(page, "unchecked")
    assert all(page.count(f' id="{link}"') == 1 for link in re.findall(r'href="#([^"]+)"', page))


def test_every_link_has_one_target(page):
    links = re.findall(r'href="#([^"]+)"', page)
    assert len(links) > 10
    assert all(page.count(f' id="{link}"') == 1 for link in links)


def test_the_joint_is_shown_as_solved_and_as_written(page, checked):
    solved, written = re.findall(r"<pre[^>]*>(.*?)</pre>", page, re.DOTALL)
    assert html.unescape(solved) == checked.joint.to_toml()
    assert html.unescape(written) == "# as written </pre><b>bold</b>\n"


def test_users_text_stays_text(page):
    assert "<script>alert" not in page
    assert "&lt;script&gt;alert(1)&lt;/script&gt;" in page


def test_500_cases_are_all_listed_and_an_undecided_one_is_not_lost(checked, tmp_path):
    cases = [replace(checked.cases[0], name=f"ULS {count}") for count in range(1, 501)]
    cases[333] = replace(cases[333], status="undecided", load_factor=0.9996, utilisation=0.1)
    warnings = tuple(f"warning {count}." for count in range(500))
    result = replace(checked, status="undecided", cases=tuple(cases), warnings=warnings)
    path = tmp_path / "many.html"
    cbfem.write_report(result, path)
    page = path.read_text(encoding="utf-8")

    assert path.stat().st_size < 15e6
    assert "UNDECIDED" in section(page, "verdict")
    assert "ULS 334: UNDECIDED. Only load factor 0.999" in section(page, "unchecked")
    assert "ULS 334" in section(page, "loads")
    assert section(page, "loads").count("ULS") == 20
    assert section(page, "all-cases").count("ULS") == 500
    assert all(warning in page for warning in warnings)


@pytest.mark.parametrize("name", ["resistance", "stiffness", "interaction", "buckling", "compare"])
def test_other_analyses_give_their_main_figure(analyses, name, tmp_path):
    result = analyses[name]
    expected = {
        "resistance": lambda: factor(result.cases[0].load_factor),
        "stiffness": lambda: f"{result.cases[0].initial:.2f}",
        "interaction": lambda: f"{min(point.N for point in result.points):.1f}",
        "buckling": lambda: factor(result.cases[0].factors[0]),
        "compare": lambda: factor(result.cases[0].component_method.load_factor),
    }[name]()
    cbfem.write_report(result, tmp_path / "r.html")
    page = (tmp_path / "r.html").read_text(encoding="utf-8")
    assert expected in section(page, "figures")
    assert "<script" not in page


def test_bad_input_is_refused_and_nothing_is_written(checked, tmp_path):
    with pytest.raises(cbfem.InputError, match="no report"):
        cbfem.write_report(checked.joint, tmp_path / "r.html")
    with pytest.raises(cbfem.InputError, match="does not exist"):
        cbfem.write_report(checked, tmp_path / "missing" / "r.html")
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize(
    ("plain", "set_"),
    [
        ("N0_Rk,c <= gamma_Mc", "N<sup>0</sup><sub>Rk,c</sub> ≤ γ<sub>Mc</sub>"),
        ("sqrt(tau_perp²)", "√(τ<sub>⊥</sub>²)"),
        ("h'_ef^1.5", "h′<sub>ef</sub><sup>1.5</sup>"),
        ("min(l_a, l_f)", "min(l<sub>a</sub>, l<sub>f</sub>)"),
        ("psi_s in psi", "ψ<sub>s</sub> in psi"),
        ("h^k_h", "h<sup>k<sub>h</sub></sup>"),
        ("spacing <b>", "spacing &lt;b&gt;"),
    ],
)
def test_typesetting(plain, set_):
    assert typeset(plain) == set_


def test_reasons_with_one_cure_are_merged():
    cases = [[Unchecked("a", "anchor 1: give x")], [], [Unchecked("a", "anchor 2: give x")]]
    (gap,) = gaps(cases)
    assert (gap.reasons, gap.cases) == (["anchor 1; anchor 2: give x"], 2)


def test_importing_the_package_loads_nothing_heavy():
    heavy = "{'matplotlib', 'jinja2', 'numba', 'pyvista'}"
    code = f"import sys, cbfem.report; sys.exit(bool({heavy} & set(sys.modules)))"
    assert subprocess.run([sys.executable, "-c", code], timeout=60).returncode == 0
