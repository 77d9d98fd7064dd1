"""Assemblies of each kind of part, built without a joint file."""

import math
from dataclasses import replace

import numpy as np
import shapely

from cbfem.geometry.frames import Frame, Plane
from cbfem.joints.builder import Builder
from cbfem.joints.members import member
from cbfem.keys.bolts import Bolts
from cbfem.keys.factors import Factors, MeshSettings

X, Y, Z = np.eye(3)
M20 = Bolts(size="M20", grade="8.8")


def finished(builder, mesh_size=None):
    return builder.finish("joint", "EN", Factors(), MeshSettings(size=mesh_size))


def add_member(builder, name, section, frame, **fields):
    return builder.add_member(member(name, section, "S235", frame, name, **fields), name)


def add_plate(builder, name, frame, outline, thickness):
    return builder.add_plate(name, frame, outline, thickness, "S235", name)


def beam_on_column(beam="IPE 400", column="HEB 300", slope=0.0, start=150.0):
    """The column runs along x, and the beam along z from `start`."""
    builder = Builder()
    frame = Frame.of(start * Z, Z + slope * X, X)
    add_member(builder, "beam", beam, frame, start=-300.0, cuts=(Plane(start * Z, Z),))
    add_member(builder, "column", column, Frame.of((0, 0, 0)), is_continuous=True, is_support=True)
    return builder


def end_plate(rows=(250, 140, 50, -140), gauge=120, slope=0.0, stiffened=False):
    builder = beam_on_column(slope=slope, start=170.0)
    frame = Frame.of(160 * Z, Z, X)
    add_plate(builder, "end plate", frame, shapely.box(-110, -235, 110, 295), 20)
    builder.add_weld("beam", "end plate", 6.0, "weld")
    bolts = [(side * gauge / 2, row) for row in rows for side in (-1, 1)]
    builder.add_bolts("bolts", M20, frame, bolts, "bolts")
    for number, (x, side) in enumerate([(193, 1), (193, -1), (-193, 1), (-193, -1)] * stiffened):
        outline = shapely.box(5.5 * side, -131, 140 * side, 131)
        outline -= shapely.MultiPoint([(5.5 * side, z) for z in (-131, 131)]).buffer(30, 1)
        add_plate(builder, f"stiffener {number}", Frame.of(x * X), outline, 12)
        builder.add_weld(f"stiffener {number}", "column", 5.0, "weld")
    return builder


def welded_beam(beam="IPE 300", column="HEB 300", slope=0.0):
    builder = beam_on_column(beam, column, slope)
    builder.add_weld("beam", "column", 5.0, "weld")
    return builder


def slotted_brace(section="CHS 114.3x5", angle=45.0, lap=150.0, thickness=10.0):
    """On a gusset that stands on the flange of a column."""
    builder = Builder()
    along = math.cos(math.radians(angle)) * Z + math.sin(math.radians(angle)) * X
    frame = Frame.of(150 * Z + 200 * along, along, X)
    slot = (Plane(thickness / 2 * Y, -Y), Plane(-thickness / 2 * Y, Y))
    slot_end = Plane(frame.origin + lap * along, -along)
    add_member(builder, "brace", section, frame, notches=((*slot, slot_end),))
    add_member(
        builder, "column", "HEB 300", Frame.of((0, 0, 0)), is_continuous=True, is_support=True
    )
    plane = Frame.of(150 * Z, Y, X)
    corners = [-60 * X + 150 * Z, 200 * X + 150 * Z]
    corners += [frame.to_global((lap, 0, side * 90)) for side in (1, -1)]
    outline = shapely.MultiPoint(plane.to_local(corners)[:, 1:]).convex_hull
    add_plate(builder, "gusset", plane, outline, thickness)
    builder.add_weld("gusset", "column", 5.0, "weld")
    builder.add_weld("brace", "gusset", 4.0, "weld")
    return builder


def fin_plate(rows=(-70, 0, 70), edge=50.0, notch=(90.0, 40.0)):
    builder = beam_on_column("IPE 300", start=160.0)
    cut = (Plane((160 + notch[0]) * Z, -Z), Plane((150 - notch[1]) * X, X))
    builder.members[0] = replace(builder.members[0], notches=(cut,))
    frame = Frame.of(150 * Z + 8.55 * Y, -Y, X)
    outline = shapely.MultiPoint(
        frame.to_local([(-105, 0, 150), (105, 0, 210 + edge)])[:, 1:]
    ).envelope
    add_plate(builder, "fin plate", frame, outline, 10)
    builder.add_weld("fin plate", "column", 6.0, "weld")
    places = frame.to_local([(row, 0, 210) for row in rows])[:, 1:].tolist()
    builder.add_bolts("bolts", M20, frame, places, "bolts")
    return builder


def flange_splice(section="CHS 168.3x8", radius=120.0, count=6):
    builder = Builder()
    for name, side in (("upper", 1), ("lower", -1)):
        frame = Frame.of(15 * side * X, side * X)
        add_member(builder, name, section, frame, is_support=side < 0)
        outline = shapely.Point(0, 0).buffer(radius + 35, quad_segs=90)
        add_plate(builder, f"{name} plate", Frame.of(7.5 * side * X), outline, 15)
        builder.add_weld(name, f"{name} plate", 5.0, "weld")
    angles = 2 * np.pi * np.arange(count) / count
    places = radius * np.column_stack([np.cos(angles), np.sin(angles)])
    builder.add_bolts("bolts", M20, Frame.of((0, 0, 0)), places.tolist(), "bolts")
    return builder
