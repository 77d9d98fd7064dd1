"""The fillets of the walls that are meshed with a foundation's plate, whose nodes match."""

import math

import numpy as np
import shapely

from cbfem.arrays import Floats
from cbfem.fem.arrays import sum_by
from cbfem.geometry.foundation import Foundation
from cbfem.geometry.sections import Wall
from cbfem.model.mesher import PLATE
from cbfem.model.seams import PartedMesh, Seam
from cbfem.model.surfaces import Interpolation
from cbfem.model.weld_lines import (
    OVERHANG,
    FilletStations,
    Stations,
    WeldLine,
    access_distances,
    throat_share,
    without_slivers,
)

_UP = np.array([1.0, 0.0, 0.0])
_SAMPLES = (np.arange(8) + 0.5) / 8
_BISECTIONS = 12


def wall_weld(
    foundation: Foundation, parted: PartedMesh, seam: Seam, least_throat: float
) -> WeldLine:
    wall = foundation.walls[seam.wall]
    plate, host = foundation.plates[1 + seam.wall], foundation.plates[1 + seam.host]
    ends = parted.nodes[seam.attached]
    # Each half of an edge belongs to the station at its end.
    starts, halves = ends.reshape(-1, 3), (ends.mean(axis=1, keepdims=True) - ends).reshape(-1, 3)
    samples = starts[:, None] + _SAMPLES[:, None] * halves[:, None]
    half_lengths = np.linalg.norm(halves, axis=1)
    nodes, first, station = np.unique(seam.attached.ravel(), return_index=True, return_inverse=True)
    places, hosts = parted.nodes[nodes], Interpolation.of_nodes(seam.hosts.ravel()[first])
    normals, whole_lengths = _normals(wall, places), sum_by(station, half_lengths)

    if seam.host == PLATE:
        pull = np.tile(-_UP if wall.body == "lug" else _UP, (len(nodes), 1))
        shares = [_share_of_foot(foundation, wall, samples, s, least_throat) for s in (1, -1)]
    else:
        direction = np.cross(_UP, normals)
        centres = parted.nodes[parted.quads[seam.quads[first // 2]]].mean(axis=1)
        pull = direction * np.sign(np.sum((centres - places) * direction, axis=1))[:, None]
        shares = [np.mean(samples[..., 0] > foundation.plate.thickness, axis=1)] * 2
    roots = places + pull * (host.wall or host).thickness / 2

    to_middle = (wall.throat or 0.0) / math.sqrt(8)
    # A fillet round a hollow section has no local eccentricity.
    offset = wall.thickness / 2 + to_middle if len(wall.welded_sides) == 2 else 0.0
    fillets, along = [], np.cross(pull, normals)
    for side, share in zip((1, -1), shares, strict=True):
        if side in wall.welded_sides:
            points = roots + side * normals * offset + pull * to_middle
            lengths = without_slivers(sum_by(station, share * half_lengths), whole_lengths)
            fillets.append(
                FilletStations(nodes, hosts, points, pull, lengths, side * normals, along, places)
            )
    bears = any(column.bears and column.name == plate.part for column in foundation.columns)
    bearing = tuple(
        Stations(nodes, hosts, roots + level * normals, pull, whole_lengths)
        for level in (wall.thickness / 4, -wall.thickness / 4)
        if bears
    )
    name = f"{wall.name} to {host.name}"
    return WeldLine(name, plate, host, wall.throat, tuple(fillets), bearing)


def _normals(wall: Wall, points: Floats) -> Floats:
    """The wall's direction crossed with up, at (..., 3) points of it."""
    chord = np.array([0.0, wall.end[0] - wall.start[0], wall.end[1] - wall.start[1]])
    of_chord = np.cross(chord, _UP) / np.linalg.norm(chord)
    if wall.centre is None:
        return np.broadcast_to(of_chord, points.shape)
    radial = (points - [0.0, *wall.centre]) * [0.0, 1.0, 1.0]
    signed_radius = np.linalg.norm(radial, axis=-1) * np.sign(radial @ of_chord)
    normals: Floats = radial / signed_radius[..., None]
    return normals


def _share_of_foot(
    foundation: Foundation, wall: Wall, samples: Floats, side: int, least_throat: float
) -> Floats:
    """The length of full fillet per length of mid-line: none under or close to another wall."""
    outwards = side * _normals(wall, samples)[..., 1:]
    plan = samples[..., 1:]
    stretch: Floats | float = 1.0
    if wall.centre is not None:
        radius = np.linalg.norm(np.subtract(wall.start, wall.centre))
        on_face = plan + outwards * wall.thickness / 2
        stretch = np.linalg.norm(on_face - wall.centre, axis=-1) / radius
    faces = plan + outwards * wall.thickness / 2
    fitting = _share_of_throat(
        foundation.plate.outline, wall.throat or 0.0, least_throat, faces, outwards
    )
    access = faces + access_distances(wall.throat or 0.0)[:, None, None, None] * outwards
    for other in foundation.walls:
        if other is not wall and (other.body == "lug") == (wall.body == "lug"):
            fitting[_covers(other, access).any(axis=0)] = 0.0
    share: Floats = np.mean(fitting * stretch, axis=1)
    return share


def _share_of_throat(
    plate: shapely.Polygon, throat: float, least_throat: float, faces: Floats, outwards: Floats
) -> Floats:
    """The share of the throat that fits on the plate, at (..., 2) points of a wall's face."""
    leg = math.sqrt(2) * throat
    toes = faces + outwards * (leg - OVERHANG)
    cut = ~shapely.contains_xy(plate, toes[..., 0], toes[..., 1])
    shares = np.ones(cut.shape)
    if cut.any():
        rooms = room_on_plate(plate, faces[cut], outwards[cut], leg)
        shares[cut] = throat_share(throat, rooms, least_throat)
    return shares


def room_on_plate(
    plate: shapely.Polygon, starts: Floats, directions: Floats, most: float
) -> Floats:
    """How far the plate goes on from each start, up to `most`."""
    rooms = np.zeros(len(starts))
    for halving in range(1, _BISECTIONS + 1):
        trial = rooms + most / 2**halving
        on_plate = shapely.contains_xy(plate, *(starts + trial[:, None] * directions).T)
        rooms = np.where(on_plate, trial, rooms)
    return rooms


def _covers(wall: Wall, points: Floats) -> np.typing.NDArray[np.bool_]:
    """Which (..., 2) plan points lie in the wall's thickness."""
    start, end = np.array(wall.start), np.array(wall.end)
    if wall.centre is None:
        length = np.linalg.norm(end - start)
        direction = (end - start) / length
        along = (points - start) @ direction
        across = (points - start) @ [direction[1], -direction[0]]
        between = (along >= 0) & (along <= length)
    else:
        radius = np.linalg.norm(start - wall.centre)
        distance = np.linalg.norm(points - wall.centre, axis=-1)
        across = distance - radius
        middle = (start + end) / 2 - wall.centre
        between = (points - wall.centre) @ middle * radius >= distance * (middle @ middle)
    return np.asarray(between & (np.abs(across) < wall.thickness / 2))
