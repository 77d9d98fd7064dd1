"""Plates to and from DXF. Expected areas are closed forms."""

import math

import ezdxf
import pytest

import cbfem
from cbfem.files.dxf.parts import PartsList
from cbfem.files.joint_edit import text_of, with_value
from cbfem.joints import assemble
from tests.joints import EXAMPLES, example

CORNERS = [(-165, -220), (165, -220), (165, 220), (-165, 220)]


def with_drawing(folder, name="heb240-biaxial", dxf="plate.dxf", text=None):
    text = text or (EXAMPLES / f"{name}.toml").read_text()
    for key in ("size", "diameter", "outline", "holes"):
        text = with_value(text, ("plate", key), None)
    (folder / "joint.toml").write_text(with_value(text, ("plate", "dxf"), dxf))
    return cbfem.read(folder / "joint.toml")


def drawn(folder, draw, stated=4, version="R2010", **keys):
    document = ezdxf.new(version, setup=["linetypes"])
    document.header["$INSUNITS"] = stated
    draw(document.modelspace())
    document.saveas(folder / "plate.dxf")
    return with_drawing(folder, dxf={"file": "plate.dxf", **keys})


def rectangle(space):
    space.add_lwpolyline(CORNERS, close=True)


@pytest.mark.parametrize("name", ["irregular", "mast", "chairs", "end-plate", "us-large-moment"])
def test_a_drawing_that_is_written_and_read_back_gives_the_same_joint(tmp_path, name):
    cbfem.write_dxf(example(name), tmp_path / "plate.dxf")
    ours, theirs = (assemble(each) for each in (example(name), with_drawing(tmp_path, name)))
    for first, second in zip(ours.plates, theirs.plates, strict=True):
        assert first.outline.symmetric_difference(second.outline).area < 1e-3
    assert not ezdxf.readfile(tmp_path / "plate.dxf").audit().has_errors


def test_slots_and_openings_come_back(tmp_path):
    holes = [{"position": [60, 0], "diameter": 40}, {"position": [-60, 10], "size": [30, 50]}]
    settings = {"plate.holes": holes[::-1], "anchors.hole": {"length": 34, "along": 30}}
    joint = example("heb240-biaxial", settings)
    cbfem.write_dxf(joint, tmp_path / "plate.dxf")
    assert with_drawing(tmp_path, text=joint.to_toml()) == joint


def test_the_list_of_parts_counts_like_plates_and_weighs_them(tmp_path):
    cbfem.write_dxf(example("ribbed"), tmp_path / "shop.dxf")
    space = ezdxf.readfile(tmp_path / "shop.dxf").modelspace()
    texts = [each.dxf.text for each in space.query("TEXT")]
    mass = 7.85e-6 * 22 * (400 * 600 - math.pi * 26**2)
    assert {"PL 22 x 400 x 600", f"{mass:.1f} kg", "4 holes Ø26"} <= set(texts)
    assert any("2 off" in text for text in texts)
    for dimension in space.query("DIMENSION"):
        assert float(dimension.dxf.text) == pytest.approx(dimension.get_measurement(), abs=0.05)


def test_loose_lines_and_arcs_in_metres_far_from_the_origin(tmp_path):
    def draw(space):
        def at(y, z):
            return 5 + y / 1000, 7 + z / 1000

        space.add_line(at(-165, -220), at(165, -220))
        space.add_line(at(165, 200.02), at(165, -220))
        space.add_arc(at(145, 200), 0.02, 0, 90)
        space.add_lwpolyline([at(145, 220), at(-165, 220), at(-165, -220)])
        space.add_lwpolyline([(*at(40, 0), 1), (*at(80, 0), 1)], "xyb", close=True)
        space.add_circle(at(100, 170), 0.011)
        space.add_line(at(0, -300), at(0, 300), {"linetype": "CENTER"})
        space.add_text("PL 20")

    joint = drawn(tmp_path, draw, stated=6)
    area = 330 * 440 - 20**2 * (1 - math.pi / 4) - math.pi * 20**2
    assert assemble(joint).plates[0].outline.area == pytest.approx(area, rel=1e-4)
    assert [(hole.position, hole.diameter) for hole in joint.plate.holes] == [((60, 0), 40)]


def test_a_mirrored_block_is_read_as_it_shows(tmp_path):
    def draw(space):
        block = space.doc.blocks.new("PLATE")
        rectangle(block)
        block.add_circle((60, 0), 15)
        space.add_blockref("PLATE", (0, 0), {"xscale": -1})

    assert drawn(tmp_path, draw).plate.holes[0].position == (-60, 0)


def test_units_may_be_given_for_a_drawing_that_has_none(tmp_path):
    assert drawn(tmp_path, rectangle, stated=0, units="mm").plate.size == (330, 440)


def framed(space):
    rectangle(space)
    space.add_circle((60, 0), 15)
    space.add_circle((0, 0), 900)


@pytest.mark.parametrize(
    ("draw", "options", "cause"),
    [
        (rectangle, {"stated": 0}, "states no units"),
        (lambda space: space.add_polyline2d(CORNERS, close=True), {"version": "R12"}, "no units"),
        (rectangle, {"stated": 6}, "440000 mm wide"),
        (lambda space: space.add_lwpolyline([*CORNERS, (-165, -218)]), {}, "open.* 2 mm from"),
        (framed, {}, "several outlines"),
        (lambda space: (rectangle(space), space.add_circle((100, 170), 20)), {}, "one of 22 mm"),
        (rectangle, {"layer": "STEEL"}, "no lines.*STEEL"),
    ],
)
def test_a_doubtful_drawing_is_refused_with_its_cause(tmp_path, draw, options, cause):
    with pytest.raises(cbfem.InputError, match=f"joint.toml: plate.dxf: .*{cause}"):
        drawn(tmp_path, draw, **options)


def test_a_file_that_is_cut_short_is_refused(tmp_path):
    drawn(tmp_path, rectangle)
    path = tmp_path / "plate.dxf"
    path.write_bytes(path.read_bytes()[:-200])
    with pytest.raises(cbfem.InputError, match="not a whole DXF"):
        with_drawing(tmp_path)


def test_a_changed_joint_keeps_its_drawing_only_while_that_still_fits(tmp_path):
    cbfem.write_dxf(example("heb240-biaxial"), tmp_path / "plate.dxf")
    joint, text = with_drawing(tmp_path), (tmp_path / "joint.toml").read_text()
    assert "plate.dxf" in text_of(joint.replace({"plate.thickness": 25}), text, tmp_path)
    larger = text_of(joint.replace({"anchors.size": "M24"}), text, tmp_path)
    assert ("dxf" in larger, "size = [330, 440]" in larger, larger[0]) == (False, True, "#")


def test_ribs_round_a_tube_are_one_piece():
    assert [len(piece.names) for piece in PartsList(example("mast")).pieces] == [1, 12]
