"""A joint in three dimensions as named, coloured shapes: unloaded, or with a load case's field."""

from dataclasses import dataclass

import numpy as np

from cbfem.arrays import Floats
from cbfem.geometry.assembly import Assembly
from cbfem.model.fields import Fields, ShellMesh
from cbfem.report.figures import colours
from cbfem.report.figures.colours import ColourScale
from cbfem.report.solids.bodies import block, bodies
from cbfem.report.solids.camera import Camera, deformation_scale, facing, upright
from cbfem.report.solids.coarse import CoarseMesh
from cbfem.report.solids.solid import Solid, joined, moved_fasteners, of_body, plates
from cbfem.report.units import Units

_LEAST_STRAIN_SCALE = 0.5
"""In per cent, so that a trace of yielding is not painted red."""
_TONES = {
    "member": colours.STEEL,
    "plate": colours.PLATE,
    "weld": colours.WELD,
    "shank": colours.FASTENER,
    "nut": colours.FASTENER,
    "concrete": colours.CONCRETE,
}


@dataclass(frozen=True)
class Shape:
    name: str
    """As results give it: "base plate", "column web", "anchor 3", "bolt 2", or a weld's."""
    solid: Solid
    tones: Floats
    """For each of its points."""

    @classmethod
    def plain(cls, name: str, solid: Solid, tone: int) -> "Shape":
        return cls(name, solid, np.full(len(solid.points), float(tone)))

    @property
    def colours(self) -> Floats:
        return colours.colours_of(self.tones)


@dataclass(frozen=True)
class PaintedCase:
    shapes: list[Shape]
    scale: ColourScale
    deformation: float
    """The factor by which displacements are enlarged."""
    camera: Camera
    """It faces the largest values."""
    peak_in: str
    """The plate with the largest value; empty if all are zero."""


def assembly_shapes(assembly: Assembly) -> list[Shape]:
    """Plates, fillets, bolts and anchors, without meshing. A fastener is several shapes."""
    found = bodies(assembly, by_wall=True)
    return [Shape.plain(body.name, of_body(body), _TONES[body.kind]) for body in found]


def concrete_shape(assembly: Assembly) -> Shape | None:
    if assembly.foundation is None:
        return None
    return Shape.plain("concrete", of_body(block(assembly.foundation)), colours.CONCRETE)


def mesh_shapes(assembly: Assembly, mesh: ShellMesh) -> list[Shape]:
    still = np.zeros_like(mesh.nodes)
    steel = Shape.plain("plates", plates(mesh, still), colours.STEEL)
    return [steel, *_fasteners(assembly, mesh, still)]


def painted_case(
    assembly: Assembly, fields: Fields, show: str, units: Units, most_elements: int | None = None
) -> PaintedCase:
    """`show` is "stress", "strain", "pressure" or "displacement".

    Neighbouring elements are merged until no more than `most_elements` are left.
    """
    mesh = fields.mesh
    values, title, nil = _field(assembly, fields, show, units)
    at_nodes = show in ("pressure", "displacement")
    of_elements = values[mesh.quads].max(axis=1) if at_nodes else values
    largest = float(values.max())
    top = max(largest, _LEAST_STRAIN_SCALE) if show == "strain" else largest
    scale = ColourScale.up_to(top, f"{title} (largest {round(largest, 4):.4g})", nil)

    deformation = deformation_scale(mesh, fields.displacement)
    shift = deformation * fields.displacement
    coarse = CoarseMesh(mesh, most_elements or len(mesh.quads))
    whole = plates(coarse.mesh, coarse.at_nodes(shift))
    if at_nodes and not coarse.merged:
        tones = scale.tones(values[whole.node])
    else:
        tones = scale.tones(whole.at_points(coarse.at_elements(of_elements)))
    shapes = []
    for index, name in enumerate(mesh.plate_names):
        solid, points = whole.part(coarse.mesh.plate_of_quad[whole.element] == index)
        shapes.append(Shape(name, solid, tones[points]))
    shapes += _fasteners(assembly, mesh, shift)
    peak_in = mesh.plate_names[mesh.plate_of_quad[of_elements.argmax()]] if largest else ""
    camera = facing(mesh, of_elements, upright(assembly))
    return PaintedCase(shapes, scale, deformation, camera, peak_in)


def as_one(shapes: list[Shape]) -> Shape:
    tones = np.concatenate([shape.tones for shape in shapes])
    return Shape("", joined([shape.solid for shape in shapes]), tones)


def _fasteners(assembly: Assembly, mesh: ShellMesh, shift: Floats) -> list[Shape]:
    moved = moved_fasteners(assembly, mesh, shift)
    return [Shape.plain(name, solid, colours.FASTENER) for name, solid in moved.items()]


def _field(assembly: Assembly, fields: Fields, show: str, units: Units) -> tuple[Floats, str, str]:
    """Its values, its title, and what to call zero."""
    if show == "strain":
        measure = assembly.factors.strain_measure
        strain = fields.peak_plastic_strain if measure == "peak" else fields.plastic_strain
        return strain, f"Plastic strain, {measure}, %", "elastic"
    values, name, unit, nil = {
        "stress": (fields.von_mises, "Von Mises stress", "MPa", ""),
        "pressure": (fields.contact_pressure, "Contact pressure", "MPa", "none"),
        "displacement": (np.linalg.norm(fields.displacement, axis=1), "Displacement", "mm", ""),
    }[show]
    return units.value(values, unit), f"{name}, {units.unit(unit)}", nil
