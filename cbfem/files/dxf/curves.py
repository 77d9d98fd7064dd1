"""The curves of a drawing that may be a plate's edges, in mm."""

import io
import logging
import math
import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf import bbox, recover
from ezdxf.enums import InsertUnits
from ezdxf.filemanagement import readfile
from ezdxf.math import Vec3
from ezdxf.units import conversion_factor

from cbfem.arrays import Floats
from cbfem.errors import InputError, suggestion
from cbfem.files.dxf import APPLICATION
from cbfem.files.sheet import listing
from cbfem.geometry.sections import Point
from cbfem.keys.drawing import Drawing
from cbfem.quantities import convert

SAGITTA = 0.1
"""In mm: how far the sides of a polygon may lie from the arc that they stand for."""

_LONGEST_STEP = math.radians(22.5)
_CURVES = ("LINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE")
_MADE_OF_CURVES = ("LWPOLYLINE", "POLYLINE", "INSERT")
_NOTES = re.compile(
    r"defpoints|^dims?\b|dimension|text|note|anno|cent(er|re)|axis|axes|^members$|hidden|hatch|border|title",
    re.IGNORECASE,
)
_MOST_ENTITIES, _DEEPEST_BLOCK = 20_000, 20

# Otherwise Python prints ezdxf's remarks on a damaged file, beside our own message.
logging.getLogger("ezdxf").addHandler(logging.NullHandler())


@dataclass(frozen=True)
class Curve:
    points: Floats
    layer: str
    circle: tuple[Point, float] | None = None
    """The centre and the radius, if it is an arc."""


@dataclass(frozen=True)
class Curves:
    curves: list[Curve]
    origin: Point | None
    """Where the plate's [0, 0] is, if cbfem made the drawing."""
    scale: float
    """Millimetres in one unit of the drawing."""


def read_curves(path: Path, keys: Drawing) -> Curves:
    document = _document(path)
    scale = _scale(document, keys)
    entities, origin = _of_part(list(document.modelspace()), keys.part)
    try:
        found = list(_edges(document, entities, keys.layer))
        curves = [_curve(entity, layer, scale) for entity, layer in found]
    except InputError:
        raise
    except Exception as error:  # ezdxf has many kinds of error for a damaged entity
        raise InputError(f"a curve cannot be read ({error}). Save the drawing again.") from None
    if not curves:
        layers = sorted({entity.dxf.layer for entity in entities})
        where = f"on layer {keys.layer!r}" if keys.layer else "in model space"
        cure = f"Its layers are {listing(layers)}: name one with layer" if layers else "Draw them"
        raise InputError(f"it has no lines, arcs or polylines {where}. {cure}.")
    if not all(np.isfinite(curve.points).all() for curve in curves):
        raise InputError("a curve has a coordinate that is no number. Save the drawing again.")
    return Curves(curves, origin and (origin[0] * scale, origin[1] * scale), scale)


def _document(path: Path) -> Any:
    try:
        data = path.read_bytes()
    except OSError as error:
        raise InputError(f"it cannot be read ({error.strerror}). Check its path.") from None
    if data.startswith(b"AC10"):
        raise InputError("this is a DWG file. Save it as DXF.")
    try:
        if data.startswith(b"AutoCAD Binary DXF"):
            return readfile(path)
        if data.startswith((b"\xff\xfe", b"\xfe\xff")):
            data = data.decode("utf-16").encode()
        lines = data.removeprefix(b"\xef\xbb\xbf").strip().splitlines()
        if not lines or lines[-1].strip() != b"EOF":
            raise ValueError("it does not end with EOF")
        return recover.read(io.BytesIO(b"".join(line.rstrip() + b"\n" for line in lines)))[0]
    except Exception as error:  # ezdxf has many kinds of error for a damaged file
        raise InputError(f"this is not a whole DXF file ({error}). Save it again as DXF.") from None


def _scale(document: Any, keys: Drawing) -> float:
    if keys.units:
        return convert(f"1 {keys.units}", "mm")
    # ezdxf fills in metres for a header that is absent, as it is before R2000.
    stated = document.header.get("$INSUNITS", 0) if document.loaded_dxfversion > "AC1014" else 0
    try:
        return float(f"{conversion_factor(InsertUnits(stated), InsertUnits.Millimeters):.9g}")
    except (TypeError, ValueError, IndexError):
        raise InputError(
            "the drawing states no units. Set them in the CAD program (INSUNITS), or give "
            f'dxf = {{file = "{keys.file}", units = "mm"}}.'
        ) from None


def _of_part(entities: list[Any], part: str | None) -> tuple[list[Any], Point | None]:
    """In one of our own drawings, one plate's entities and its origin. By default the first's."""
    parts: dict[str, tuple[list[Any], Point]] = {}
    for entity in entities:
        if entity.has_xdata(APPLICATION):
            name, y, z = (tag.value for tag in entity.get_xdata(APPLICATION))
            parts.setdefault(name, ([], (y, z)))[0].append(entity)
    if part is not None and part not in parts:
        known = f"It has {listing(parts)}." if parts else "Only cbfem's drawings name their parts."
        raise InputError(f"it has no part {part!r}.{suggestion(part, parts)} {known}")
    if not parts:
        return entities, None
    own, origin = parts[part or next(iter(parts))]
    return [*own, *_added_to(own, entities)], origin


def _added_to(own: list[Any], entities: list[Any]) -> Iterator[Any]:
    """What someone has drawn on a plate since we drew it, such as another hole."""
    box = bbox.extents(own)
    for entity in entities:
        is_curve = entity.dxftype() in (*_CURVES, *_MADE_OF_CURVES)
        if is_curve and not entity.has_xdata(APPLICATION):
            its = bbox.extents([entity])
            if its.has_data and box.has_overlap(its):
                yield entity


def _edges(document: Any, entities: Iterable[Any], wanted: str | None) -> Iterator[tuple[Any, str]]:
    """Simple curves, each with its layer, without those that only annotate."""
    waiting = [(entity, "0", 0) for entity in entities][::-1]
    for _ in range(_MOST_ENTITIES):
        if not waiting:
            return
        entity, outer_layer, depth = waiting.pop()
        kind = entity.dxftype()
        if kind not in (*_CURVES, *_MADE_OF_CURVES) or depth > _DEEPEST_BLOCK:
            continue
        layer = outer_layer if entity.dxf.layer == "0" else entity.dxf.layer
        if kind == "INSERT" and entity.mcount > 1:
            waiting += [(each, layer, depth) for each in entity.multi_insert()]
        elif kind in _MADE_OF_CURVES:
            waiting += [(each, layer, depth + 1) for each in entity.virtual_entities()]
        elif layer.casefold() == wanted.casefold() if wanted else _is_edge(document, entity, layer):
            yield entity, layer
    raise InputError(f"it has over {_MOST_ENTITIES} curves. Save the plate in a file of its own.")


def _is_edge(document: Any, entity: Any, layer: str) -> bool:
    """Not if it is hidden, dashed, or on a layer whose name says that it is for notes."""
    linetype = entity.dxf.linetype
    if layer in document.layers:
        table = document.layers.get(layer)
        if table.is_off() or table.is_frozen():
            return False
        linetype = table.dxf.linetype if linetype.upper() == "BYLAYER" else linetype
    is_solid = linetype.upper() in ("BYLAYER", "BYBLOCK", "CONTINUOUS", "SOLID")
    return is_solid and not entity.dxf.invisible and not _NOTES.search(layer)


def _curve(entity: Any, layer: str, scale: float) -> Curve:
    kind, circle = entity.dxftype(), None
    if kind == "LINE":
        points = [entity.dxf.start, entity.dxf.end]
    elif kind in ("ARC", "CIRCLE"):
        radius = scale * abs(entity.dxf.radius)
        step = min(_LONGEST_STEP, 2 * math.acos(max(0.0, 1 - SAGITTA / max(radius, SAGITTA))))
        start, span = 0.0, 360.0
        if kind == "ARC":
            start = entity.dxf.start_angle
            span = (entity.dxf.end_angle - start) % 360 or 360.0
        count = min(math.ceil(math.radians(span) / max(step, 1e-3)), 720)
        points = list(entity.vertices(np.linspace(start, start + span, count + 1)))
        centre = entity.ocs().to_wcs(entity.dxf.center) * scale
        circle = ((centre.x, centre.y), radius)
    else:
        points = list(entity.flattening(SAGITTA / scale))
    in_space = scale * np.array([Vec3(point).xyz for point in points])
    if np.ptp(in_space[:, 2]) > SAGITTA:
        raise InputError(f"a curve on layer {layer!r} leaves the XY plane. Draw the plate in it.")
    return Curve(in_space[:, :2], layer, circle)
