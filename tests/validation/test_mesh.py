"""One joint of the mesh study, and the study's own verdict."""

import pytest

from validation import mesh


@pytest.mark.slow
def test_a_thin_plate_changes_little_at_half_the_size(capsys):
    assert mesh.main(["10 mm plate, uplift", "--quick", "--jobs", "1"]) == 0
    assert "plate.strain" in capsys.readouterr().out


def test_a_large_change_fails_the_study(monkeypatch, capsys):
    monkeypatch.setattr(mesh, "resist", lambda task: mesh.Run(10, 100, 1 + 0.1 / task[1], "weld"))
    assert mesh.main(["ribbed", "--jobs", "1"]) == 1
    assert "**outside**" in capsys.readouterr().out
