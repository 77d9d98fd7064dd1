"""Sections by the names that they have in other countries, and what is offered for unknown ones."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cbfem.catalogue import contents
from cbfem.catalogue.sections import profile_of, tabulated
from cbfem.catalogue.sections.names import families_named, named, reading
from cbfem.errors import InputError
from cbfem.joints import assumptions
from cbfem.tables import rows
from tests.joint.bases import foundation, joint_of, lug

NAMES = {
    "HEB 240": ["IPB 240", "ipb240", "HE 240 B", "HE-B 240", "240 HEB", "HEB 240 hot-rolled"],
    "HEA 240": ["IPBl 240", "IPB l 240", "IPB 240 l", "HE 240 A"],
    "HEM 240": ["IPBv 240", "HE240M"],
    "IPEO 300": ["IPEo 300", "IPE 300 O"],
    "IPN 200": ["I 200", "INP 200"],
    "UPN 200": ["U 200", "UNP200"],
    "UAP 200": ["uap 200"],
    "UC 254x254x73": ["UKC 254×254×73", "254 x 254 x 73 kg/m UC", "254x254UKC73"],
    "UB 457x191x67": ["457x191x67 UKB", "457x191 UB 67"],
    "RSJ 203x152x52": ["203x152x52 RSJ", "J 203x152x52"],
    "PFC 200x90x30": ["200x90x30 PFC", "200x90 PFC", "UKPFC 200x90x30", "200x90 PFC 30"],
    "L 100x100x10": ["LNP 100·10", "100x100x10 RSA", "Cornière 100x10", "Winkel 100/100/10"],
    "SHS 150x8": ["QRO 150x8", "RRW 150x150x8", "tube carré 150x8", "TC 150x150x8", "HFSHS 150x8"],
    "SHS 150x8 cold-formed": [
        *("RRK 150/150/8", "CFSHS 150x150x8", "150x150x8 CF SHS", "QRO 150x8 kaltgefertigt"),
        *("SHS 150x8 (cold formed)", "SHS 150x8, EN 10219-2", "Tube carré 150x8 formé à froid"),
    ],
    "RHS 200x100x8": ["RRO 200x100x8", "tube rect. 200x100x8", "TR 200*100*8", "RHS 200x100x8 mm"],
    "RHS 200x100x8 cold-formed": ["RRK 200x100x8", "200x100x8 CFRHS", "Hybox RHS 200x100x8"],
    "CHS 219.1x8": ["RO 219,1x8", "ROR 219.1/8", "tube rond Ø219,1x8", "Ø 219.1x8", "219.1x8 CHS"],
    "CHS 219.1x8 cold-formed": ["CFCHS 219.1x8", "RO 219.1x8 kalt"],
    "FL 200x20": ["FLA 200/20", "PL 20x200", "plat 200x20", "Bl. 20x200", "200x20 flat"],
    "SHS 100x5": ["RK 100x5", "VKR 100x100x5", "SHSH 100x5"],
    "SHS 100x5 cold-formed": ["KKR 100x100x5", "SHSC 100x5"],
    "RHS 120x60x5": ["RP 120x60x5", "VKR 120x60x5"],
    "L 80x80x8": ["∠80x8"],
    "W 12x65": ["W310x97", "W 310 X 97"],
    "W 8x31": ["W200x46.1", "W200x46"],
    "1/2 W 12x65": ["WT155x48.5"],
    "HP 12x53": ["HP310x79"],
    "C 10x20": ["C250x30"],
    "HSS 6x6x1/2": ["HSS152.4X152.4X12.7", "HSS 152x152x13"],
    "HSS 6.625x0.280": ["HSS168.3x7.1"],
    "HSS 3-1/2x3-1/2x1/4": ["HSS 3½x3½x¼", "HSS 3 1/2 x 3 1/2 x 1/4"],
}


@pytest.mark.parametrize("usual", NAMES)
def test_other_names_are_the_same_section(usual):
    for name in (usual, *NAMES[usual]):
        assert (named(name, "section"), reading(name).is_guess) == (named(usual, "section"), False)
    assert named(usual, "section").name == usual


@pytest.mark.parametrize(
    "name",
    [
        *("HE 240", "HEA 240 A", "U 200 B", "C 200", "UPN 200 cold-formed", "L 100x10 CF"),
        *("RRW 200x100x8 cold-formed", "SHS 150x8 hot cold", "SHS 200x100x8", "SHS Ø150x8"),
        *("PL 1x12", "PL 1/2x6", "FL 200x20x300", "1/2 UPN 200", "1/2 SHS 150x8", "HSS 200x200x8"),
    ],
)
def test_a_doubtful_name_is_refused(name):
    with pytest.raises(InputError, match="not a known section"):
        named(name, "section")


@pytest.mark.parametrize(
    ("name", "taken"),
    [
        ("TC 150x8", "SHS 150x8"),
        ("TC 168.3x5", "CHS 168.3x5"),
        ("TR 168.3x5", "CHS 168.3x5"),
        ("RSJ 203x133x25", "UB 203x133x25"),
    ],
)
def test_letters_with_two_meanings_say_which_was_taken(name, taken):
    (note,) = assumptions(joint_of(name))
    assert f"is taken as {taken}," in note


def test_every_metric_name_has_the_mass_and_depth_of_its_section():
    metric = [row for row in rows("section-aliases") if not row["name"].startswith("PFC")]
    for row in metric:
        size = named(row["other_name"], "section")
        depth, mass = map(float, row["other_name"].split()[1].split("x"))
        inches, pounds = map(float, size.name.split()[1].split("x"))
        assert size.name == row["name"]
        assert (depth, mass) == pytest.approx((25.4 * inches, 1.488 * pounds), rel=0.05)
    american = [size.name for size in tabulated.tabulated() if size.name.startswith("W ")]
    assert set(american) <= {row["name"] for row in metric}


def test_every_row_of_the_families_reads_a_size():
    for row in rows("section-families"):
        family = row["family"].split()[0]
        size = contents.sections(family.removeprefix("1/2"))[0]["name"].split()[1]
        typed = row["typed"].replace("#", size) if "#" in row["typed"] else f"{row['typed']} {size}"
        assert named(typed, "section").name.replace(" ", "").startswith(family)


# In kg/m, from two stockists' lists that agree.
UAP = {80: 8.38, 100: 10.5, 130: 13.7, 150: 17.9, 175: 21.2, 200: 25.1, 220: 28.5, 250: 34.4}


def test_areas_give_the_published_masses():
    def mass(name):
        return profile_of(name, "section").section.area * 7850e-6

    for depth, published in (UAP | {300: 46.0}).items():
        assert mass(f"UAP {depth}") == pytest.approx(published, rel=0.005)
    for name in tabulated.names_in("RSJ"):
        assert mass(name) == pytest.approx(float(name.split("x")[-1]), abs=0.6, rel=0.01)


def test_a_flat_by_its_dimensions_and_as_a_lug():
    assert foundation({"shape": "flat", "h": 200, "t": 20}).walls == foundation("FL 200x20").walls
    by_name = foundation(shear=lug(section="FL 200x20", rotation=90)).lug_footprint
    by_width = foundation(shear=lug(width=200, thickness=20)).lug_footprint
    assert by_name.bounds == pytest.approx(by_width.bounds)
    with pytest.raises(InputError, match="solid bar"):
        foundation("FL 40x40")


def offered(name):
    with pytest.raises(InputError) as caught:
        named(name, "section")
    sentence = re.search(r"Did you mean (.*?)\?", str(caught.value))
    return re.findall("'(.*?)'", sentence[1]) if sentence else []


def test_suggestions():
    assert offered("IPB 250") == ["HEB 240", "HEB 260"]
    assert offered("HBE 240") == ["HEB 240"]
    assert offered("W310x98") == ["W 310x97"]
    assert offered("1/2 IPE 310") == ["1/2 IPE 300"]
    assert offered("HEB 2400") == offered("HEX 240") == offered("W 310x5") == []
    with pytest.raises(InputError) as caught:
        foundation({"shape": "EHS", "h": 200, "t": 8})
    assert "Did you mean" not in str(caught.value)


FAMILIES = sorted({row["typed"] for row in rows("section-families")} | {*tabulated.families()})
NUMBERED = [family for family in tabulated.families() if family != "Pipe"]
KNOWN = [name for family in NUMBERED for name in tabulated.names_in(family)]


@settings(max_examples=300, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(KNOWN), st.none() | st.sampled_from(FAMILIES), st.floats(0.8, 1.2))
def test_a_suggestion_is_a_near_size_of_the_same_family(known, other_family, scale):
    family, size = known.split()
    *numbers, last = map(float, re.findall(r"[0-9.]+", size))
    numbers.append(round(last * scale))
    name = f"{other_family or family} {'x'.join(f'{number:g}' for number in numbers)}"
    if reading(name) is None:
        for other in offered(name):
            its_family, its_size = other.removeprefix("1/2 ").split()
            meant = families_named(other_family or family)[0].removeprefix("1/2")
            assert its_family == meant
            assert list(map(float, its_size.split("x"))) == pytest.approx(numbers, rel=0.09)
            assert reading(other) is not None
