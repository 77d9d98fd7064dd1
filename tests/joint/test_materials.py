"""Steel, bolts and concrete by name."""

import math
import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from cbfem.catalogue import contents, materials
from cbfem.errors import InputError
from cbfem.joints import assumptions
from tests.joint.bases import foundation, joint_of, lug

# f_u up to 40 mm, hot-finished (EN 10210) and cold-formed (EN 10219): EN 1993-1-1 Table 3.1.
TUBES = {
    "S235JRH": (360, 360),
    "S275J0H": (430, 430),
    "S355J2H": (510, 510),
    "S275NH": (390, 370),
    "S355NLH": (490, 470),
    "S460NH": (560, 550),
    "S275MH": (360, 360),
    "S355MLH": (470, 470),
    "S420MH": (500, 500),
    "S460MH": (530, 530),
}
# Grades that EN 10219 lacks are no stronger than its nearest.
TUBES |= {"S355": (490, 490), "S355N": (490, 470), "S420NH": (540, 500), "S460": (540, 530)}
COLD = ["RRK 150x150x8", "CFCHS 168.3x8", {"shape": "CHS", "d": 168, "t": 8, "cold_formed": True}]


@pytest.mark.parametrize("grade", TUBES)
def test_a_tube_has_the_strength_of_its_forming(grade):
    def fu(section):
        return foundation(section, column={"steel": grade}).walls[0].steel.fu

    hot, cold = TUBES[grade]
    assert [fu("SHS 150x8"), *map(fu, COLD)] == [hot, cold, cold, cold]


def test_a_cold_formed_lug():
    shear = lug(section="SHS 100x8 cold-formed", steel="S355NH")
    assert foundation(shear=shear).walls[-1].steel.fu == 470


def test_unnamed_forming_is_noted_where_it_changes_the_strength():
    def notes(section, grade):
        return assumptions(joint_of(section, column={"steel": grade}))

    assert "Cold-formed it has 470 MPa" in notes("QRO 150x8", "S355NH")[0]
    assert notes("QRO 150x8", "S355J2H") == notes("RRW 150x8", "S355NH") == ()


@pytest.mark.parametrize(
    "spellings",
    [
        ("3/4 in", '3/4"', "3/4", "¾″", "0.75 in", ".75in", "19.05 mm", "19,05", "3/4-10 UNC"),
        ("1-1/4 in", '1-1/4"', "1 1/4 inch", "1¼ in", '1.25"', 'Ø1 1/4"-7', "31.75"),
        ("1 in", '1"', "1-8 UNC", "25.4 mm", '1" dia.'),
        ("7/8 in", "22.2 mm", "22.225"),
        ("M20", "m 20", "M20x2.5", "20 mm", "20"),
    ],
)
def test_spellings_of_a_size(spellings):
    assert {materials.bolt_size(name, "size").name for name in spellings} == {spellings[0]}


def test_a_bare_number_is_a_diameter():
    assert foundation(anchors={"size": 19.05}).anchors[0].diameter == 19.05


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("M19", "Did you mean '3/4 in' or 'M18' or 'M20'"),
        ("M0.75", "for inches write '3/4 in'"),
        ("M20x1.5", "coarse thread"),
        ("1-1/4-8", "coarse thread"),
        ("11/4 in", "not known. The sizes"),
        ("M200", "not known. The sizes"),
    ],
)
def test_unknown_sizes(name, words):
    with pytest.raises(InputError, match=re.escape(words)):
        materials.bolt_size(name, "size")


def test_stress_areas_follow_from_the_thread():
    """The effective diameter is d - 0.9382 P by ISO 898-1, and d - 0.9743 P by ASME B1.1."""
    for row in contents.bolt_sizes():
        depth = 0.9382 if row["name"].startswith("M") else 0.9743
        area = math.pi / 4 * (row["diameter"] - depth * row["pitch"]) ** 2
        assert row["stress_area"] == pytest.approx(area, rel=0.005)


def test_every_size_fits_its_own_holes_and_washer():
    for row in contents.bolt_sizes():
        bolt = materials.bolt_size(row["name"], "size")
        assert bolt.diameter < bolt.normal_hole < bolt.oversized_hole <= bolt.washer_diameter - 4


def test_an_oversized_hole_for_an_inch_rod_is_noted():
    (note,) = assumptions(joint_of(anchors={"size": "3/4 in", "hole": "oversized"}))
    assert "taken as 23.05 mm" in note


@pytest.mark.parametrize(
    ("spellings", "ksi"),
    [
        (("F1554-36", "ASTM F1554 Grade 36", "f1554 gr. 36"), (36, 58)),
        (("F1554 55", "F1554, Gr 55 S1"), (55, 75)),
        (("F1554Gr105",), (105, 125)),
        (("A325", "F3125 Grade A325"), (92, 120)),
        (("A490",), (130, 150)),
        (("A307", "A307 Gr. A"), (36, 60)),
        (("A193 B7", "ASTM A193 Grade B7", "B7"), (105, 125)),
    ],
)
def test_american_grades(spellings, ksi):
    for name in spellings:
        grade = materials.bolt_grade(name, 20, "grade")
        assert (grade.fy / 6.895, grade.fu / 6.895) == pytest.approx(ksi, abs=0.1)


def test_a_grade_needs_its_number_and_ends_at_a_diameter():
    with pytest.raises(InputError, match=r"not known\. Give one of .*F1554-36"):
        materials.bolt_grade("F1554", 20, "grade")
    with pytest.raises(InputError, match=r"up to a diameter of 38\.1 mm"):
        materials.bolt_grade("A325", 50, "grade")


def test_concrete():
    grades = ("C25/30", "c 25", "C28/35", "C30-37", "30/37", "25 MPa", "25,5 N/mm²")
    strengths = [materials.concrete_strength(grade, "grade") for grade in grades]
    assert strengths == [25, 25, 28, 30, 30, 25, 25.5]
    for grade in ("4000 psi", "4,000 PSI", "4 ksi", "f'c = 4000psi"):
        assert materials.concrete_strength(grade, "grade") == pytest.approx(27.58, abs=0.005)
    for grade in ("C37", "C30/25", "C99/115", "B25", "4000 MPa", "400 psi", "30 kN", "LC25/28"):
        with pytest.raises(InputError, match="cylinder"):
            materials.concrete_strength(grade, "grade")


@pytest.mark.parametrize(
    ("grade", "classes"),
    [("C25", ["C25/30", "C20/25"]), ("C40", ["C40/50", "C32/40"]), (30, ["C30/37", "C25/30"])],
)
def test_a_lone_number_names_both_classes(grade, classes):
    joint = joint_of(concrete={"grade": grade})
    (note,) = assumptions(joint.replace({"plate.thickness": 30}))
    assert re.findall(r"C\d+/\d+", note) == classes
    assert assumptions(joint_of(concrete={"grade": classes[0]})) == ()


LOOK_UPS = {
    "M{}": lambda name: materials.bolt_size(name, "key").diameter,
    "S{}": lambda name: materials.steel(name, 10, "key").fy,
    "S{}NH": lambda name: materials.steel(name, 10, "key").fy,
    "F1554-{}": lambda name: materials.bolt_grade(name, 20, "key").fy / 6.895,
    "{}.8": lambda name: materials.bolt_grade(name, 20, "key").fu / 100,
}


@settings(max_examples=400, derandomize=True, deadline=None, database=None)
@given(st.sampled_from(list(LOOK_UPS)), st.integers(1, 70) | st.integers(200, 500))
def test_a_suggestion_is_near_in_size_or_strength(pattern, number):
    try:
        found = [LOOK_UPS[pattern](pattern.format(number))]
    except InputError as error:
        offered = re.findall(r"(?:mean|or) '(.*?)'", str(error))
        found = [LOOK_UPS[pattern](name) for name in offered]
    assert found == pytest.approx([number] * len(found), rel=0.1)


def test_a_through_thickness_quality_leaves_the_strengths():
    """EN 10164 adds only ductility, so these are S275's of EN 1993-1-1 Table 3.1."""
    steel = materials.steel("S275J0 Z25", 30, "plate.steel")
    assert (steel.fy, steel.fu) == (275, 430)


@pytest.mark.parametrize("name", ["class 8.8", "Classe 8.8", "Klasse 8.8", "FK 8.8"])
def test_a_bolt_class_may_be_called_so(name):
    grade = materials.bolt_grade(name, 24, "anchors.grade")
    assert (grade.fy, grade.fu) == (640, 800)
