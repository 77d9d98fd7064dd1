"""For each kind of check, what an engineer can change to pass it, and the key that does so."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from cbfem.joints.joint import Joint
from cbfem.keys.table import Model, rivals_of

_MOST = 5
_HOMES_OF_BOLTS = ("", "overlap.", "covers.", "flange_covers.", "braces.connection.")
_TABLE_OF_PART: dict[str, str] = {
    "chair": "anchors.chair.",
    "rib": "ribs.",
    "lug": "shear.lug",
    "gusset": "braces.gusset.",
    "base plate": "plate.",
    "end plate": "plate.",
    "fin plate": "plate.",
    "fork": "braces.connection.",
    "cover +z": "flange_covers.",
    "cover -z": "flange_covers.",
    "cover": "covers.",
    "girder": "girder.",
    "column": "column",
    "beam": "beam.",
    "anchor": "plate.",
}
"""By a word in a part's name, the start of the keys that describe the part."""


@dataclass(frozen=True)
class Remedy:
    words: str
    """They follow "Try", and name no key."""
    key: str
    """Several are parted by commas."""


def _remedies(*pairs: tuple[str, str]) -> tuple[Remedy, ...]:
    return tuple(Remedy(*pair) for pair in pairs)


_THICKER = (
    ("a thicker plate", "plate.thickness"),
    ("thicker plates", "plates.thickness"),
    ("thicker covers", "covers.thickness"),
    ("thicker flange covers", "flange_covers.thickness"),
)
_STRONGER = ("a stronger plate steel", "plate.steel"), ("stronger plates", "plates.steel")
_LARGER_PLATE = ("a larger plate", "plate.size")
_STIFFENERS = ("stiffeners", "stiffeners")
_RIBS = ("ribs", "ribs")
_LARGER_ANCHORS = ("larger anchors", "anchors.size")
_STRONGER_ANCHORS = ("a stronger anchor grade", "anchors.grade")
_ANCHORS_APART = ("more anchors or a wider spacing", "anchors.positions")
_DEEPER = ("a deeper embedment", "anchors.embedment")
_CONCRETE = ("stronger concrete", "concrete.grade")
_BLOCK = ("more edge distance in a larger block", "concrete.size")
_HEAD = ("a larger head or anchor plate", "anchors.head_diameter")
_LUG = ("a shear lug", "shear.lug")
_WASHER = ("a larger washer", "anchors.washer")
_HANGERS = ("hanger bars round the anchors", "concrete.reinforcement.tension")
_STIRRUPS = ("stirrups round the anchors", "concrete.reinforcement.shear")
_LARGER_BOLTS = ("larger bolts", "bolts.size")
_STRONGER_BOLTS = ("a stronger bolt grade", "bolts.grade")
_MORE_BOLTS = ("more bolts", "bolts.positions")
_SPACINGS = (
    ("more room between the anchors and to the edges", "anchors.positions"),
    ("more room between the bolts and to the edges", "bolts.positions"),
    _LARGER_PLATE,
)
_SECTIONS = (
    ("a heavier column", "column.section"),
    ("heavier columns", "columns.section"),
    ("a heavier beam", "beam.section"),
    ("a heavier girder", "girder.section"),
    ("a heavier brace", "braces.section"),
    ("a heavier member", "members.section"),
)
_WELDS = (
    ("a larger weld on the column", "column.weld"),
    ("larger welds on the columns", "columns.weld"),
    ("a larger weld on the beam", "beam.weld"),
    ("a larger weld on the plate", "plate.weld"),
    ("larger welds on the ribs", "ribs.weld"),
    ("a larger weld on the lug", "shear.lug.weld"),
    ("a larger weld on the gusset", "braces.gusset.weld"),
    ("a larger weld on the brace", "braces.connection.weld"),
    ("larger welds on the chairs", "anchors.chair.weld"),
    ("larger welds on the plates", "plates.weld"),
    ("larger welds on the members", "members.weld"),
    ("larger welds on the lap", "overlap.weld"),
    ("larger welds on the covers", "covers.weld"),
    ("larger welds on the flange covers", "flange_covers.weld"),
    ("larger welds", "welds.size"),
)
_WALLS = (
    ("thicker ribs", "ribs.thickness"),
    ("a thicker gusset", "braces.gusset.thickness"),
    ("a thicker top to the chairs", "anchors.chair.top_thickness"),
    ("thicker fork plates", "braces.connection.fork.thickness"),
    ("a heavier lug", "shear.lug"),
)
_PLIES = (*_THICKER, *_WALLS, *_SECTIONS)
_ANCHOR_STEEL = _remedies(_LARGER_ANCHORS, _STRONGER_ANCHORS, _ANCHORS_APART)
_BOLT_STEEL = _remedies(_LARGER_BOLTS, _STRONGER_BOLTS, _MORE_BOLTS)
_BEARING = _remedies(_THICKER[0], _LARGER_PLATE, _RIBS, _CONCRETE)
_STAND_OFF = _remedies(_LARGER_ANCHORS, ("a smaller gap under the plate or grout", "grout"))
_GROUT = ("a thinner bed of grout", "grout.thickness")

_BY_CHECK: dict[str, tuple[Remedy, ...]] = {
    "anchor.bending": _STAND_OFF,
    "anchor.blow_out": _remedies(_BLOCK, _HEAD, _CONCRETE),
    "anchor.bond": _remedies(
        _DEEPER, _LARGER_ANCHORS, ("a stronger adhesive", "anchors.bond_strength")
    ),
    "anchor.buckling": _STAND_OFF,
    "anchor.concrete_interaction": _remedies(_DEEPER, _BLOCK, _CONCRETE, _LUG),
    "anchor.cone": _remedies(_DEEPER, _ANCHORS_APART, _BLOCK, _HANGERS, _CONCRETE),
    "anchor.edge": _remedies(_BLOCK, _STIRRUPS, _CONCRETE, _LUG),
    "anchor.pry_out": _remedies(_DEEPER, _ANCHORS_APART, _CONCRETE, _LUG),
    "anchor.pull_out": _remedies(_HEAD, _LARGER_ANCHORS, _CONCRETE),
    "anchor.push_through": _remedies(
        ("a deeper block", "concrete.depth"), _HEAD, ("grout under the plate", "grout")
    ),
    "anchor.reinforcement_lap": _remedies(_DEEPER, ("more or thinner bars", _HANGERS[1])),
    "anchor.reinforcement_shear": _remedies(("more or longer stirrups", _STIRRUPS[1]), _LUG),
    "anchor.reinforcement_tension": _remedies(("more or longer hanger bars", _HANGERS[1])),
    "anchor.splitting": _remedies(
        ("bars against splitting", "concrete.reinforcement.splitting"),
        ("a deeper block", "concrete.depth"),
        _BLOCK,
    ),
    "anchor.steel_compression": _ANCHOR_STEEL,
    "anchor.steel_interaction": (*_ANCHOR_STEEL, Remedy(*_LUG)),
    "anchor.steel_shear": _remedies(_LARGER_ANCHORS, _STRONGER_ANCHORS, _GROUT, _LUG),
    "anchor.steel_tension": _ANCHOR_STEEL,
    "anchor.sustained": _remedies(
        _DEEPER, _LARGER_ANCHORS, ("the real sustained share", "anchors.sustained_share")
    ),
    "anchor.washer_weld": _remedies(("a larger or thicker washer", "anchors.washer"), _LUG),
    "bolt.injection": _remedies(
        _LARGER_BOLTS, *_THICKER, ("a stronger resin", "bolts.injection.bearing_strength")
    ),
    "bolt.interaction": _BOLT_STEEL,
    "bolt.shear": (*_BOLT_STEEL, Remedy("threads clear of the plane", "bolts.threads_in_shear")),
    "bolt.slip": (*_BOLT_STEEL, Remedy("rougher faying surfaces", "bolts.slip_factor")),
    "bolt.tension": (*_BOLT_STEEL, Remedy("a thicker plate that pries less", "plate.thickness")),
    "column.section": _remedies(_SECTIONS[0], ("a stronger column steel", "column.steel")),
    "concrete.bearing": _BEARING,
    "concrete.prying": _remedies(_THICKER[0], _LARGER_PLATE, _CONCRETE),
    "concrete.stress_block": _BEARING,
    "detailing.anchor_count": _remedies(("more anchors", "anchors.positions")),
    "detailing.block_depth": _remedies(
        ("a deeper block", "concrete.depth"), ("a shorter embedment", "anchors.embedment")
    ),
    "detailing.edge_distance": _remedies(_BLOCK, ("anchors further in", "anchors.positions")),
    "detailing.embedment": _remedies(("another embedment", "anchors.embedment")),
    "detailing.grout_strength": _remedies(("a stronger grout", "grout.strength")),
    "detailing.grout_thickness": _remedies(_GROUT),
    "detailing.hole_clearance": _remedies(
        ("smaller holes", "anchors.hole"),
        ("filled holes", "anchors.filled"),
        ("smaller holes", "bolts.hole"),
    ),
    "detailing.hole_edge_distance": _remedies(*_SPACINGS),
    "detailing.hole_spacing": _remedies(*_SPACINGS[:2]),
    "detailing.hook_length": _remedies(("another length of hook", "anchors.hook_length")),
    "detailing.hook_steel": _remedies(
        ("a milder anchor steel", "anchors.grade"), ("headed anchors", "anchors.type")
    ),
    "detailing.spacing": _remedies(*_SPACINGS[:2]),
    "detailing.washer_size": _remedies(_WASHER, ("larger washers", "bolts.washer")),
    "detailing.weld_angle": _remedies(
        *(("a butt weld in place of the fillets", key) for _, key in _WELDS)
    ),
    "detailing.weld_length": _remedies(
        *((f"{words.replace('larger', 'smaller')} or a butt weld", key) for words, key in _WELDS)
    ),
    "detailing.weld_room": _remedies(_LARGER_PLATE, ("a butt weld", "column.weld")),
    "detailing.weld_throat": _remedies(*_WELDS),
    "lug.bearing": _remedies(("a deeper or wider lug", "shear.lug"), _CONCRETE),
    "lug.edge": _remedies(_BLOCK, ("a deeper or wider lug", "shear.lug"), _CONCRETE),
    "member.chord_face": _remedies(*_SECTIONS[:3], _STIFFENERS),
    "member.chord_deformation": _remedies(*_SECTIONS[:3], _STIFFENERS),
    "member.section": _remedies(*_SECTIONS),
    "member.web": _remedies(_STIFFENERS, _SECTIONS[0], _SECTIONS[-1]),
    "plate.bearing": _remedies(*_PLIES, *_SPACINGS[:2], _LARGER_ANCHORS, _LARGER_BOLTS),
    "plate.block_tearing": _remedies(*_PLIES, *_SPACINGS),
    "plate.buckling": _remedies(*_PLIES),
    "plate.net_section": _remedies(*_PLIES, *_STRONGER),
    "plate.punching": _remedies(*_PLIES, _WASHER, *_STRONGER),
    "plate.strain": _remedies(*_PLIES, *_STRONGER, _RIBS, _STIFFENERS),
    "plate.transverse_shear": _remedies(*_PLIES, *_STRONGER, _RIBS),
    "shear.friction": _remedies(("anchors that take the shear", "shear.transfer"), _LUG),
    "shear.path": _remedies(
        ("filled holes", "anchors.filled"), ("welded washers", "anchors.washer.welded"), _LUG
    ),
    "weld.effective_width": _remedies(_STIFFENERS, *_WELDS, _SECTIONS[0]),
    "weld.long_joint": _remedies(*_WELDS),
    "weld.stress": _remedies(*_WELDS),
}


def remedies(check_id: str, part: str, joint: Joint) -> list[Remedy]:
    """Those for which this joint has a key, the most direct first."""
    found = []
    for remedy in _BY_CHECK.get(check_id, ()):
        homes = _HOMES_OF_BOLTS if remedy.key.startswith("bolts.") else ("",)
        paths = (f"{home}{remedy.key}".split(".") for home in homes)
        keys = dict.fromkeys(key for path in paths for key in _keys_in(joint, path))
        if keys and _acts_on(remedy, check_id, part, joint):
            found.append(replace(remedy, key=", ".join(keys)))
    return found[:_MOST]


def _keys_in(table: object, path: list[str]) -> Iterator[str]:
    """The key as the joint has it: `plate.size` is `plate.diameter` in a round plate."""
    if isinstance(table, tuple):
        for item in table:
            yield from _keys_in(item, path)
    elif isinstance(table, Model) and path[0] in type(table).model_fields:
        name, *rest = path
        if rest:
            yield from (f"{name}.{key}" for key in _keys_in(getattr(table, name), rest))
            return
        if name == "weld" and not isinstance(getattr(table, name), float | Model):
            return  # It is a butt weld, or there is none.
        rivals = rivals_of(type(table), name) if name in table.one_of else ()
        yield next((other for other in rivals if getattr(table, other) is not None), name)


def _acts_on(remedy: Remedy, check_id: str, part: str, joint: Joint) -> bool:
    """Any plate or weld can fail in these checks, and only its own keys act on it."""
    is_general = (
        remedy.key.startswith(("anchors.", "bolts.", "stiffeners")) and "chair" not in remedy.key
    )
    if is_general or not check_id.startswith(
        ("plate.", "weld.stress", "weld.long", "member.section")
    ):
        return True
    name = part.partition(" to ")[0].rpartition(" in ")[2]
    own = {each.name: "plates." for each in joint.plates}
    own |= {each.name: "members." for each in joint.members}
    own |= {each.name: "braces." for each in getattr(joint, "braces", ())}
    tables = (*_TABLE_OF_PART.items(), *own.items())
    start = next((start for word, start in tables if word in name), "")
    is_ribbed_plate = (remedy.key, name) == ("ribs", "base plate")
    is_lap = remedy.key == "overlap.weld"
    is_listed_weld = remedy.key == "welds.size" and any(each.part in name for each in joint.welds)
    return remedy.key.startswith(start) or is_ribbed_plate or is_lap or is_listed_weld
