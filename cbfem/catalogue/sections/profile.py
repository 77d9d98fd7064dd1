"""A cross-section in all the forms that the layout needs, with its centroid at the origin."""

from dataclasses import dataclass, replace

from shapely import affinity
from shapely.geometry.base import BaseGeometry

from cbfem.catalogue.sections.dimensions import Dimensions
from cbfem.catalogue.sections.midlines import midlines
from cbfem.catalogue.sections.outlines import outline
from cbfem.catalogue.sections.properties import plastic_moduli, second_moments
from cbfem.geometry.sections import Point, Section
from cbfem.geometry.strips import Strip


@dataclass(frozen=True)
class Profile:
    """The section's properties, walls and outlines."""

    section: Section
    strips: tuple[Strip, ...]
    solid: BaseGeometry
    """The true outline."""
    footprint: BaseGeometry
    """Square-cornered, without root fillets."""
    cold_formed: bool = False

    def steel_of(self, strip: Strip) -> BaseGeometry:
        """The part of the true outline that belongs to one wall, with its corners."""
        return self.solid.intersection(strip.line().buffer(0.75 * strip.nominal))

    def rated_thickness(self, strip: Strip) -> float:
        """The thickness that sets a wall's strength: in a standard shape, the greatest."""
        section = self.section
        return strip.nominal if section.shape == "walls" else max(section.tw, section.tf)

    def placed(self, angle: float, origin: Point) -> "Profile":
        """Turned by `angle` degrees about (0, 0), then moved to `origin`."""

        def place(shape: BaseGeometry) -> BaseGeometry:
            return affinity.translate(affinity.rotate(shape, angle, origin=(0, 0)), *origin)

        strips = tuple(strip.placed(angle, origin) for strip in self.strips)
        return replace(
            self, strips=strips, solid=place(self.solid), footprint=place(self.footprint)
        )


def standard_profile(size: Dimensions) -> Profile:
    """The profile of an I, channel, angle, tee, tube or flat."""
    solid = outline(size)
    footprint = outline(replace(size, r=0.0, toe=0.0, slope=0.0, inner=0.0))
    nominal = (size.h, size.b, size.tw, size.tf, size.r)
    section = Section(
        size.name, "walls" if size.shape == "flat" else size.shape, *nominal, *properties(solid)
    )
    strips = tuple(midlines(size, solid))
    return centred(Profile(section, strips, solid, footprint, size.cold_formed))


def properties(solid: BaseGeometry) -> tuple[float, float, float, float, float, float]:
    """Area, Iy, Iz, Iyz, Wpl_y and Wpl_z about the centroid."""
    about_centroid = affinity.translate(solid, -solid.centroid.x, -solid.centroid.y)
    return solid.area, *second_moments(about_centroid), *plastic_moduli(about_centroid)


def centred(profile: Profile) -> Profile:
    """Moved so that its centroid is at the origin; a symmetric one stays exactly symmetric."""
    centroid = profile.solid.centroid
    return profile.placed(0, (-round(centroid.x, 8), -round(centroid.y, 8)))
