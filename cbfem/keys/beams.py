"""The keys of beams, and of the columns that carry them, which the steel joints share."""

from typing import ClassVar, Literal

from cbfem.keys.fields import ANGLE, FLAG, GAP, LENGTH, THICKNESS
from cbfem.keys.kinds import Either, ListOf, Number, Word
from cbfem.keys.steelwork import SECTION, STEEL, Opening, SectionTable, Strengths
from cbfem.keys.table import Model, Table, key
from cbfem.keys.welds import WELD, FlangeAndWebWelds, Weld

MEMBER_LENGTH = Number("mm", 100, 500_000)
WELD_TEXT = 'Throat of the fillets, or {leg}, or "butt"'


class SteelMember(Model):
    section: str | SectionTable = key(SECTION, 'A name such as "IPE 300", or dimensions')
    steel: str | Strengths = key(STEEL, 'A grade such as "S355", or {fy, fu}')

    usual_mistakes: ClassVar = {"section": "profile size shape walls", "steel": "grade material fy"}


class Beam(SteelMember):
    length: float | None = key(MEMBER_LENGTH, "Length of the whole beam; 20 depths if absent", None)
    braced: bool = key(FLAG, "Whether the frame is braced, for the stiffness class", False)
    openings: tuple[Opening, ...] = key(ListOf(Table(Opening), 100), "Openings in its walls", ())

    usual_mistakes: ClassVar = SteelMember.usual_mistakes | {"length": "span", "openings": "holes"}


class RootFillet(Model):
    radius: float = key(Number("mm", 1, 100), "Radius of a rolled root, in place of a weld")


class WeldedBeam(Beam):
    weld: Weld | FlangeAndWebWelds | RootFillet = key(
        Either(*WELD.kinds, Table(FlangeAndWebWelds), Table(RootFillet)),
        'Throat of the fillets at its end, or {leg}, or {flange, web}, or {radius}, or "butt"',
    )
    contact: bool = key(FLAG, "Whether its end is fitted, and bears", False)
    rotation: float = key(ANGLE, "Its turn about its axis, from y towards z", 0.0)

    usual_mistakes: ClassVar = Beam.usual_mistakes | {"weld": "throat leg", "rotation": "angle"}


class Haunch(Model):
    """A tee under the beam. What is not given is as on the beam."""

    depth: float = key(LENGTH, "From the beam's underside to the haunch's, at the beam's end")
    length: float = key(LENGTH, "Along the beam's underside")
    b: float | None = key(LENGTH, "Width of its flange", None)
    tf: float | None = key(THICKNESS, "Thickness of its flange", None)
    tw: float | None = key(THICKNESS, "Thickness of its web", None)
    steel: str | Strengths | None = key(STEEL, "Its grade", None)
    weld: Weld | FlangeAndWebWelds | None = key(
        Either(*WELD.kinds, Table(FlangeAndWebWelds)), f"{WELD_TEXT}, or {{flange, web}}", None
    )

    usual_mistakes: ClassVar = {"depth": "h height", "b": "width"}


class FrameBeam(WeldedBeam):
    """A beam that passes a moment to a column."""

    slope: float = key(Number("deg", -60, 60), "Its rise away from the column", 0.0)
    load_at: Literal["face", "axis"] = key(
        Word(("face", "axis"), {"node": "axis"}),
        'Where its load is given: at the column\'s "face", or on its "axis"',
        "face",
    )
    both_sides: bool = key(FLAG, 'Whether a like beam, "beam 2", is on the far side', False)

    usual_mistakes: ClassVar = WeldedBeam.usual_mistakes | {"slope": "pitch tilt inclination"}


class Stiffeners(Model):
    thickness: float = key(THICKNESS, "Thickness of each")
    weld: Weld = key(WELD, WELD_TEXT)
    steel: str | Strengths | None = key(STEEL, "Their grade; the column's if absent", None)
    at: Literal["both", "top", "bottom"] = key(
        Word(("both", "top", "bottom")), "The flanges that they continue", "both"
    )

    usual_mistakes: ClassVar = {"thickness": "t", "at": "position flange level"}


class SupportColumn(SteelMember):
    face: Literal["flange", "web"] = key(
        Word(("flange", "web"), {"major": "flange", "minor": "web"}),
        "The wall that the beam meets",
        "flange",
    )
    top: float | None = key(
        GAP, "How far above the beam's top the column ends; it runs on if absent", None
    )
    length: float | None = key(MEMBER_LENGTH, "Length of the storey; 20 depths if absent", None)

    usual_mistakes: ClassVar = SteelMember.usual_mistakes | {
        "face": "side axis rotation",
        "top": "end continuous overhang",
    }
