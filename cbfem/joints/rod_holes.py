"""The large holes and plate washers of American anchor rods."""

from cbfem.catalogue import materials
from cbfem.catalogue.materials.rod_holes import rod_hole
from cbfem.keys.anchors import AnchorGroup, Washer
from cbfem.keys.conventions import Code


def with_rod_holes(group: AnchorGroup, code: Code, key: str) -> AnchorGroup:
    """The group with Design Guide 1's hole and washer filled in, where its keys ask for them.

    Under AISC, any round hole over the normal one has that washer unless another is given.
    """
    bolt = materials.bolt_size(group.size, f"{key}.size")
    usual, hole = rod_hole(bolt.diameter), group.hole
    if hole == "DG1" or (hole == "oversized" and code == "AISC"):
        hole = usual.hole
    elif not (code == "AISC" and isinstance(hole, float) and hole > bolt.oversized_hole):
        return group
    washer = group.washer if isinstance(group.washer, Washer) else Washer(diameter=group.washer)
    filled_in = {
        "size": None if washer.diameter else washer.size or usual.washer,
        "thickness": washer.thickness or usual.washer_thickness,
    }
    return group.model_copy(update={"hole": hole, "washer": washer.model_copy(update=filled_in)})
