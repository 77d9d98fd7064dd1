import pytest

import cbfem
from cbfem import templates
from cbfem.files.joint_edit import text_of, with_value
from cbfem.files.joint_file import joint_in
from cbfem.files.support_ranges import choose


@pytest.mark.parametrize("template", ["us-base", templates.DEFAULT])
def test_only_the_changed_lines_differ_and_their_comments_stay(template):
    text = cbfem.new(template)
    changed = joint_in(text).replace({"plate.thickness": "2.75 in", "anchors.size": "M30"})
    edited = text_of(changed, text)
    pairs = [
        pair
        for pair in zip(text.split("\n"), edited.split("\n"), strict=True)
        if len(set(pair)) > 1
    ]
    assert (len(pairs), joint_in(edited)) == (2, changed)
    assert all(old.partition("#")[2] == new.partition("#")[2] for old, new in pairs)


def test_other_spellings_and_a_word_processors_quotes_keep_their_comments():
    text = cbfem.new().replace("[[anchors]]", "[Anchors]").replace('"M24"', "“M24”") + "# mine\n"
    changed = joint_in(text).replace({"anchors.embedment": 333, "mesh.size": 20})
    edited = text_of(changed, text)
    assert ("# mine" in edited, "[Anchors]" in edited, joint_in(edited)) == (True, True, changed)


def test_a_value_is_set_added_and_removed_without_being_judged():
    text = with_value("# top\n[[loads]]\nN = 1 # own\n", ("loads", 1), {"N": "half-ty"})
    assert with_value(text, ("loads", 0, "N"), 2).startswith("# top\n[[loads]]\nN = 2 # own\n")
    assert with_value(text, ("loads", 0), None).split() == [
        "#",
        "top",
        "[[loads]]",
        "N",
        "=",
        '"half-ty"',
    ]


def test_a_date_survives_the_file():
    joint = joint_in("title = {date = 2026-12-21}\n" + cbfem.new())
    assert joint_in(joint.to_toml()).title.date == "2026-12-21"


@pytest.mark.parametrize(
    ("wanted", "names", "unknown", "gaps"),
    [
        ("1-3, 10", "1 2 3 10", "", 0),
        ("2–12", "2 3 10", "", 1),
        ("a1-A2;B-1", "A1 A2 B-1", "", 0),
        ("7-8", "7-8", "", 0),
        ("4-6,C,1", "1", "4-6 C", 0),
    ],
)
def test_ranges_of_supports(wanted, names, unknown, gaps):
    chosen = choose([wanted], ["10", "1", "2", "3", "A1", "A2", "B-1", "7-8"])
    assert (chosen.names, chosen.unknown, len(chosen.gaps)) == (
        names.split(),
        unknown.split(),
        gaps,
    )
