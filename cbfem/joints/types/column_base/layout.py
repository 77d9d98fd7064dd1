"""From the keys of a column base to its foundation and the parts that stand on it."""

from collections.abc import Sequence

import shapely

from cbfem.catalogue import materials
from cbfem.catalogue.sections import Profile
from cbfem.geometry.foundation import Anchor, Foundation
from cbfem.geometry.frames import GLOBAL
from cbfem.geometry.plates import Plate
from cbfem.geometry.sections import Wall
from cbfem.joints.builder import Builder
from cbfem.joints.members import wall
from cbfem.joints.outlines import block_outline, plate_outline
from cbfem.joints.types.column_base import clashes
from cbfem.joints.types.column_base.anchors import lay_out_anchors
from cbfem.joints.types.column_base.braces import add_braces, lay_out_gussets
from cbfem.joints.types.column_base.chairs import add_top_plates, lay_out_chairs, weld_top_plates
from cbfem.joints.types.column_base.columns import (
    PlacedColumn,
    nearest_column,
    place_columns,
    together,
)
from cbfem.joints.types.column_base.description import ColumnBase
from cbfem.joints.types.column_base.elevation import Prism
from cbfem.joints.types.column_base.lug import lug_profile
from cbfem.joints.types.column_base.ribs import PlacedRib, lay_out_ribs, rib_copies
from cbfem.joints.types.column_base.tilted_ribs import add_tilted_rib
from cbfem.keys.foundation import Lug

BASE_PLATE = "base plate"


def add_base(builder: Builder, joint: ColumnBase) -> None:
    """Raises InputError for a base that cannot be built."""
    outline, thickness = plate_outline(joint.plate), joint.plate.thickness
    steel = materials.steel(joint.plate.steel, thickness, "plate.steel")
    plate = Plate(BASE_PLATE, BASE_PLATE, GLOBAL.moved(thickness / 2), outline, thickness, steel)
    columns = place_columns(joint._columns_by_key(), thickness)
    for column in columns:
        cure = f"Change {column.key}.position or rotation"
        clashes.check_on_plate(column.foot, outline, column.key, cure)
    anchors = lay_out_anchors(joint.anchors, joint.code)
    gussets = lay_out_gussets(joint.braces, columns, thickness)
    chairs = lay_out_chairs(anchors, columns, [gusset.prism for gusset in gussets], outline)
    typed = rib_copies(joint.ribs, [column.given.position for column in columns])
    typed += [side for chair in chairs for side in chair.sides]
    hosts = [nearest_column(columns, rib.strip.line()) for rib in typed]
    square = [rib for rib, host in zip(typed, hosts, strict=True) if not host.is_tilted]
    anchors = add_top_plates(builder, chairs, anchors, joint.plate)
    foundation = _foundation(joint, plate, columns, square, anchors)
    builder.add_foundation(foundation)
    _add_tilted_columns(builder, columns)
    for rib, host in zip(typed, hosts, strict=True):
        if host.is_tilted:
            add_tilted_rib(builder, rib, host, foundation, joint.plate.steel)
    weld_top_plates(builder, chairs)
    obstacles = [Prism(rib.key, rib.real.solid(), rib.given.height) for rib in typed]
    obstacles += [chair.prism for chair in chairs]
    add_braces(builder, gussets, columns, obstacles, foundation, joint.plate.steel)
    names = [*(column.name for column in columns), *(brace.name for brace in joint.braces)]
    builder.members.sort(key=lambda member: names.index(member.name))


def _foundation(
    joint: ColumnBase,
    plate: Plate,
    columns: Sequence[PlacedColumn],
    typed: Sequence[PlacedRib],
    anchors: tuple[Anchor, ...],
) -> Foundation:
    upright = [column for column in columns if not column.is_tilted]
    ribs = lay_out_ribs(typed, together(upright), plate.outline) if typed else []
    if ribs:
        clashes.check_ribs(ribs, together(upright), plate.outline)
    first, lug = columns[0], joint.shear.lug
    hanging = lug_profile(lug, first.given.position) if lug else None
    highest = max((rib.given.height for rib in ribs), default=0.0)
    outlines = [rib.real.solid() for rib in ribs]
    feet = [*(column.in_plan(column.profile.footprint) for column in columns), *outlines]
    fck = materials.concrete_strength(joint.concrete.grade, "concrete.grade")
    foundation = Foundation(
        plate=plate,
        columns=tuple(column.member.with_joint_zone(0.0, highest) for column in upright),
        ribs=tuple(_rib_wall(joint, rib) for rib in ribs),
        lug=_lug_walls(joint, lug, hanging) if lug and hanging else (),
        anchors=anchors,
        footprint=shapely.union_all(feet) if len(feet) > 1 else feet[0],
        lug_footprint=hanging.footprint if hanging else None,
        origin=first.given.position,
        rotation=first.given.rotation,
        column_depth=first.member.depth,
        column_points=tuple(each.given.position for each in columns) if len(columns) > 1 else (),
        block=block_outline(joint.concrete),
        fck=fck,
        Ecm=materials.concrete_modulus(fck),
        concrete=joint.concrete,
        grout=joint.grout,
        shear=joint.shear,
        factors=joint.factors,
    )

    standing = [each for column in columns for each in column.standing()]
    standing += zip((rib.key for rib in ribs), foundation.ribs, outlines, strict=True)
    clashes.check_anchors(anchors, plate.outline, standing)
    clashes.check_overhang(anchors, [column.prism for column in columns if column.is_tilted])
    clashes.check_block(foundation)
    if lug and hanging:
        clashes.check_lug(foundation, lug, hanging.solid)
    return foundation


def _add_tilted_columns(builder: Builder, columns: Sequence[PlacedColumn]) -> None:
    for column in columns:
        if column.is_tilted:
            builder.add_member(column.member.with_joint_zone(0.0, 0.0), column.key)
            key, bears = f"{column.key}.weld", column.given.contact
            builder.add_weld(column.name, BASE_PLATE, None, key, bears=bears)


def _rib_wall(joint: ColumnBase, rib: PlacedRib) -> Wall:
    given = rib.given
    key = f"{rib.key.split()[0]}.steel"
    steel = materials.steel(given.steel or joint.plate.steel, given.thickness, key)
    return wall(rib.strip.name, "rib", rib.strip, steel, given.height, given.weld, rib.top)


def _lug_walls(joint: ColumnBase, lug: Lug, profile: Profile) -> tuple[Wall, ...]:
    walls = []
    for strip in profile.strips:
        grade, thickness = lug.steel or joint.plate.steel, profile.rated_thickness(strip)
        steel = materials.steel(grade, thickness, "shear.lug.steel", profile.cold_formed)
        walls.append(wall(f"lug {strip.name}", "lug", strip, steel, lug.depth, lug.weld))
    return tuple(walls)
