"""Assemblies that cannot be built are refused, with the parts' names."""

from dataclasses import replace

import pytest
import shapely

from cbfem.errors import InputError
from cbfem.geometry.frames import Frame, Plane
from tests.model.assemblies import (
    M20,
    X,
    Y,
    Z,
    add_plate,
    end_plate,
    fin_plate,
    finished,
    welded_beam,
)


def with_plate(builder, frame, outline):
    add_plate(builder, "extra", frame, outline, 10)
    builder.add_weld("extra", None, 4.0, "weld", is_required=False)
    return builder


def with_stiffener(reach):
    """The web's face is at y = 5.5."""
    outline = shapely.box(reach, -131, 140, 131)
    return with_plate(welded_beam(), Frame.of((0, 0, 0)), outline)


def cut_through():
    builder = welded_beam()
    gap = (Plane(200 * Z, Z), Plane(210 * Z, -Z))
    builder.members[0] = replace(builder.members[0], notches=(gap,))
    return builder


def with_cover(level):
    """On the column's far flange, whose face is at z = -150."""
    return with_plate(welded_beam(), Frame.of(level * Z, Z, X), shapely.box(-50, -50, 50, 50))


def with_unnamed_packing():
    builder = with_cover(-155)
    frame = Frame.of(-165 * Z, Z, X)
    add_plate(builder, "cover", frame, shapely.box(-90, -90, 90, 90), 10)
    builder.add_bolts("more", M20, frame, [(-45, 0), (45, 0)], "bolts", ["cover", "column"])
    return builder


def with_bar_over_a_nut():
    return with_plate(
        end_plate(), Frame.of(250 * X + 190 * Z, Y, X).moved(60), shapely.box(-10, -30, 10, 30)
    )


@pytest.mark.parametrize(
    ("build", "message"),
    [
        (lambda: with_stiffener(2.0), "extra runs into column web|column web runs into extra"),
        (lambda: with_stiffener(-140.0), "extra runs into column web|column web runs into extra"),
        (lambda: with_cover(-152), "extra runs into column flange -z"),
        (lambda: fin_plate(edge=10), "bolt 1 of bolts has its hole in an edge of fin plate"),
        (lambda: fin_plate(rows=(0, 20)), "holes of bolt 1 of bolts and bolt 2 of bolts overlap"),
        (lambda: fin_plate(rows=(0, 30)), "washers of bolt 1 .* at least 37 mm apart"),
        (lambda: end_plate(gauge=24), "bolt 1 .* runs into column web, which it does not join"),
        (lambda: end_plate(rows=(214, 0)), "too near beam flange . ?z for its 37 mm washer"),
        (lambda: end_plate(rows=(222, 0)), "washer on the weld of beam flange .z.*Move it 5 mm"),
        (with_unnamed_packing, "runs into extra, which it does not join"),
        (with_bar_over_a_nut, "too near extra for its 3. mm (nut|head)"),
        (cut_through, "A piece of beam .* is cut off from the rest of beam"),
    ],
)
def test_a_clash_is_refused(build, message):
    with pytest.raises(InputError, match=message):
        finished(build())


@pytest.mark.parametrize(
    "build",
    [
        lambda: with_stiffener(5.0),
        lambda: with_cover(-154.5),
        lambda: welded_beam(slope=1.0),
        lambda: end_plate(rows=(225.5, 0)),
    ],
)
def test_rounded_sizes_a_sloping_weld_and_a_washer_at_a_toe_are_no_clash(build):
    assert finished(build()).welds
