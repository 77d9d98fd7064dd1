"""A haunch: a tee, cut to a wedge, under the end of an I-section."""

import math

import numpy as np
import shapely

from cbfem.errors import InputError
from cbfem.geometry.frames import Frame, unit
from cbfem.geometry.members import Member
from cbfem.joints.builder import Builder
from cbfem.keys.beams import FrameBeam, Haunch, RootFillet
from cbfem.keys.welds import FlangeAndWebWelds, Weld

_LEAST_ANGLE = 5.0
"""In degrees, between the flanges of haunch and beam."""


def add_haunch(
    builder: Builder, haunch: Haunch, beam: FrameBeam, placed: Member, end: Frame, host: str
) -> float:
    """`end` is on the face that the beam ends at. Returns the z of the haunch's flange there."""
    section = placed.section
    if section.shape != "I" or beam.rotation:
        raise InputError("haunch is for an upright I-section. Remove it, and use [[plates]].")
    width, tf, tw = haunch.b or section.b, haunch.tf or section.tf, haunch.tw or section.tw
    # Points are (x, z) in the axes of `end`, in the plane of the beam's web.
    slope = math.radians(beam.slope)
    axis = float(end.to_local(placed.frame.origin)[2])
    corner = np.array([0.0, axis - section.h / 2 / math.cos(slope)])
    tip = corner + haunch.length * np.array([math.cos(slope), math.sin(slope)])
    # The flange's mid-plane runs from the heel to the tip, and the web stands on its upper face.
    rise = math.atan2(tip[1] - corner[1] + haunch.depth, tip[0])
    heel = corner - (0.0, haunch.depth - tf / 2 / math.cos(rise))
    along = unit(tip - heel)
    angle = math.degrees(math.atan2(along[1], along[0]) - slope)
    if haunch.depth <= 2 * tf or angle < _LEAST_ANGLE:
        raise InputError(
            f"haunch.depth = {haunch.depth:g} is too shallow for its length and flange. Let the "
            f"haunch rise by at least {_LEAST_ANGLE:g} degrees, and be deeper than two flanges."
        )
    web_foot = heel + np.array([0.0, tf / 2 / along[0]])
    web_tip = corner + (tip - corner) * (corner[1] - web_foot[1]) / (corner[1] - heel[1])

    suffix, steel = placed.name.removeprefix("beam"), haunch.steel or beam.steel
    web, flange = f"haunch{suffix} web", f"haunch{suffix} flange"
    upright = Frame.of(end.origin, -end.axes[1])
    builder.add_plate(
        web, upright, shapely.Polygon([web_foot, web_tip, corner]), tw, steel, "haunch"
    )
    direction = along @ end.axes[::2]
    sloping = Frame.of(end.to_global((0, 0, heel[1])), np.cross(end.axes[1], direction), direction)
    outline = shapely.box(-width / 2, 0.0, width / 2, math.dist(heel, tip))
    builder.add_plate(flange, sloping, outline, tf, steel, "haunch")

    flange_weld, web_weld = _welds(haunch.weld or beam.weld)
    underside = f"{placed.name} flange -z"
    for other in (host, underside, flange):
        builder.add_weld(web, other, web_weld, "haunch.weld")
    builder.add_weld(flange, host, flange_weld, "haunch.weld", bears=beam.contact)
    # No fillet fits inside so sharp an angle.
    builder.add_weld(flange, underside, "butt", "haunch.weld")
    return float(heel[1])


def _welds(weld: Weld | FlangeAndWebWelds | RootFillet) -> tuple[Weld, Weld]:
    if isinstance(weld, FlangeAndWebWelds):
        return weld.flange, weld.web
    return ("butt", "butt") if isinstance(weld, RootFillet) else (weld, weld)
