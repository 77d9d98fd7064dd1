"""The editor touches only its folder, and never overwrites what it has not seen."""

import pytest

from cbfem.errors import InputError
from cbfem.server.folder import Folder


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "work").mkdir()
    (tmp_path / "outside.toml").write_text("name = 'outside'\n")
    (tmp_path / "work" / "base.toml").write_bytes(b"# mine\r\nname = 'base'\r\n")
    (tmp_path / "work" / "link.toml").symlink_to(tmp_path / "outside.toml")
    (tmp_path / "work" / "dangling.toml").symlink_to(tmp_path / "new.toml")
    (tmp_path / "work" / "up").symlink_to(tmp_path)
    return Folder(tmp_path / "work")


@pytest.mark.parametrize(
    "name",
    [
        "../outside.toml", "{parent}/outside.toml", "link.toml", "up/outside.toml", "up/new.toml",
        "dangling.toml", "../work-2/new.toml", "a\0.toml", "a" * 5000 + ".toml",
    ],
    ids=lambda name: ascii(name[:24]),
)  # fmt: skip
def test_a_path_outside_the_folder_is_refused(folder, tmp_path, name):
    name = name.format(parent=tmp_path)
    with pytest.raises(InputError, match="touches no other"):
        folder.read(name)
    with pytest.raises(InputError, match="touches no other"):
        folder.write(name, "name = 'new'\n", replace=True)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["outside.toml", "work"]
    assert (tmp_path / "outside.toml").read_text() == "name = 'outside'\n"


@pytest.mark.parametrize(
    "dxf", ['"../outside.toml"', '{file = "link.toml"}', "'up\\\\outside.toml'"]
)
def test_a_drawing_outside_the_folder_is_not_read(folder, dxf):
    with pytest.raises(InputError, match=r"plate\.dxf: .*touches no other"):
        folder.joint(f"[plate]\ndxf = {dxf}\n", "base.toml")


def test_links_that_lead_outside_are_not_listed(folder):
    assert folder.names() == ["base.toml"]


def test_saving_keeps_line_ends_and_leaves_nothing_else(folder):
    before = set(folder.root.iterdir())
    text = folder.read("base.toml")
    for name in ("one", "two"):
        folder.write("base.toml", text.replace("base", name), replace=True)
    assert (folder.root / "base.toml").read_bytes() == b"# mine\r\nname = 'two'\r\n"
    assert set(folder.root.iterdir()) == before


def test_a_file_that_changed_meanwhile_is_left_as_it_is(folder):
    text = folder.read("base.toml")
    (folder.root / "base.toml").write_text("name = 'theirs'\n")
    with pytest.raises(InputError, match="changed by another program"):
        folder.write("base.toml", text, replace=True)
    assert (folder.root / "base.toml").read_text() == "name = 'theirs'\n"
    assert not list(folder.root.glob(".cbfem*"))


@pytest.mark.parametrize(("name", "why"), [("base.toml", "exists already"), ("run.py", r"\.toml")])
def test_a_new_name_must_be_a_free_one_for_a_joint_file(folder, name, why):
    with pytest.raises(InputError, match=why):
        folder.write(name, "name = 'new'\n", replace=False)
