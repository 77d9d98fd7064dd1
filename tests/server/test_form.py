"""The form is made from the keys, and what is typed into it reaches the file's text."""

import tomllib

import pytest

import cbfem
from cbfem import templates
from cbfem.errors import InputError
from cbfem.files.joint_file import joint_in
from cbfem.joints import assemble
from cbfem.keys.problems import problems_in
from cbfem.server.editor import Editor
from cbfem.server.folder import Folder
from cbfem.server.form import PAGE, Field, Form, place_of
from cbfem.server.load_tables import as_keys, read_table, senses


@pytest.fixture
def editor(tmp_path):
    editor = Editor(Folder(tmp_path))
    editor.begin(cbfem.new())
    return editor


def fields_of(values, **options):
    return {part.path: part for part in Form(**options).of(values).walk() if type(part) is Field}


@pytest.mark.parametrize("name", templates.names())
def test_every_value_of_a_template_has_a_field_that_reads_back(name):
    values = tomllib.loads(cbfem.new(name))
    rebuilt = {path: field.read(field.text) for path, field in fields_of(values).items()}

    def check(path, value):
        if path in rebuilt:
            assert rebuilt[path] == value, path
        else:
            assert isinstance(value, dict | list), path
            for step, item in value.items() if isinstance(value, dict) else enumerate(value):
                check((*path, step), item)

    check((), values)


@pytest.mark.parametrize(
    ("path", "typed", "value"),
    [
        (("plate", "size"), "400, 500", (400, 500)),
        (("plate", "size"), "[400, 500]", (400, 500)),
        (("plate", "size"), "400x500", (400, 500)),
        (("plate", "thickness"), "1 in", 25.4),
        (("plate", "thickness"), "22,5", 22.5),
        (("column", "section"), "HEB 260", "HEB 260"),
        (("plate", "steel"), "235", "S235"),
    ],
)
def test_typing_changes_one_line_and_keeps_its_comment(editor, path, typed, value):
    before = editor.text.splitlines()
    editor.set_key(path, fields_of(editor.values)[path].read(typed))
    assert getattr(getattr(editor.joint, path[0]), path[1]) == value
    ((old, new),) = [p for p in zip(before, editor.text.splitlines(), strict=True) if p[0] != p[1]]
    assert old.partition("#")[2] == new.partition("#")[2]


@pytest.mark.parametrize(
    ("path", "value"),
    [
        (("plate", "thickness"), "thick"),
        (("plate", "thickness"), None),
        (("plate", "size"), [400, 1]),
        (("anchors", 0, "grade"), "8.9"),
        (("column", "section"), "HEB 241"),
        (("loads", 1, "My"), "much"),
    ],
)
def test_a_mistake_is_shown_at_its_field(editor, path, value):
    editor.set_key(path, value)
    with pytest.raises(InputError) as caught:
        assemble(joint_in(editor.text))
    (problem,) = problems_in(caught.value)
    assert place_of(problem, fields_of(editor.values)) == path


def test_a_table_that_is_added_offers_its_keys_and_is_written_with_the_first(editor):
    path = ("factors", "gamma_M2")
    assert path not in fields_of(editor.values)
    field = fields_of(editor.values, added={("factors",)})[path]
    assert field.default == "1.25"
    editor.set_key(path, field.read("1.35"))
    assert editor.joint.factors.gamma_M2 == 1.35


def test_a_field_that_is_emptied_and_filled_again_keeps_its_comment_and_its_place(editor):
    for typed in (None, "H", "HEB 260"):
        editor.set_key(("column", "section"), typed)
    assert editor.text == cbfem.new().replace('"HEB 240" ', '"HEB 260" ')


def test_a_tables_warnings_are_comments_that_go_with_its_loads(editor):
    editor.set_loads([{"N": -1}], keep=False, notes=["row 'a\nN = 5' is odd"])
    assert "is odd" in editor.text
    assert [load.N for load in editor.joint.loads] == [-1]
    editor.set_loads([{"N": -2}], keep=False)
    assert "is odd" not in editor.text


def test_undo_takes_back_a_whole_word(editor):
    for typed in (2, 25):
        editor.set_key(("plate", "thickness"), typed)
    editor.undo()
    assert editor.text == cbfem.new()


def test_a_long_list_is_shown_a_page_at_a_time(editor):
    editor.set_loads([{"N": -number} for number in range(PAGE + 1)], keep=False)
    fields = fields_of(editor.values, pages={("loads",): 5})
    assert {path[1] for path in fields if path[0] == "loads"} == {PAGE}


def test_pasted_loads_keep_their_size_in_a_file_with_us_units(editor):
    editor.begin(joint_in(cbfem.new()).replace({"units": "US"}).to_toml())
    table = read_table(editor.joint, "cells", b"name\tN [kN]\tMy [kip-ft]\na\t-400\t50\n", {})
    editor.set_loads(as_keys(table, "US"), keep=True)
    assert [load.name for load in editor.joint.loads] == ["gravity", "wind", "a"]
    assert editor.joint.loads[2].N == -400
    assert editor.joint.loads[2].My == pytest.approx(50 * 4.448222 * 0.3048)
    assert senses(table[0]) == "compression; My pulls the +z side"
    assert fields_of(editor.values)["plate", "thickness"].unit == "in"


def test_an_envelope_that_cannot_prove_a_pass_is_refused(editor):
    envelope = (
        "Joint\tOutputCase\tStepType\tF1\tF2\tF3\tM1\tM2\tM3\n"
        "Text\tText\tText\tKN\tKN\tKN\tKN-m\tKN-m\tKN-m\n"
        "1\tENV\tMax\t10\t0\t500\t0\t40\t0\n1\tENV\tMin\t-10\t0\t100\t0\t-40\t0\n"
    )
    options = {"program": "sap2000", "web_along": "X"}
    with pytest.raises(InputError, match=r"cells: .*envelope"):
        read_table(editor.joint, "cells", envelope.encode(), options)
    assert (
        len(read_table(editor.joint, "cells", envelope.encode(), options | {"envelope": "corners"}))
        == 8
    )
