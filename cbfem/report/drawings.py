"""A joint's dimensioned views as SVG text. Nothing is meshed or solved."""

from cbfem.joints import Joint, assemble
from cbfem.report.figures.arrangement import Arrangement
from cbfem.report.figures.paper import encoded, own_settings
from cbfem.report.units import Units


@own_settings()
def drawing_svg(joint: Joint, view: int = 0, width: float = 400.0) -> str:
    """View 0 is a base's plan, or any other joint from the side; 1 and 2 are square to it.

    The sheet is `width` points wide, and at most as high.
    """
    arrangement = Arrangement(assemble(joint), Units.of(joint))
    return encoded(arrangement.figure(arrangement.views[view], width, width), "svg").decode()
