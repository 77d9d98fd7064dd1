"""The words and number formats that the terminal, the report and the plots share."""

import math
import re
import unicodedata
from collections.abc import Callable

from cbfem.results import UTILISATION_CAP, Check

_CHECK_NAMES = {
    "anchor.bending": "anchor bending",
    "anchor.blow_out": "concrete blow-out",
    "anchor.bond": "anchor bond",
    "anchor.buckling": "anchor buckling",
    "anchor.concrete_interaction": "concrete, tension with shear",
    "anchor.cone": "concrete cone",
    "anchor.edge": "concrete edge",
    "anchor.pry_out": "concrete pry-out",
    "anchor.pull_out": "anchor pull-out",
    "anchor.push_through": "anchor push-through",
    "anchor.reinforcement_lap": "lap of the reinforcement",
    "anchor.reinforcement_shear": "reinforcement in shear",
    "anchor.reinforcement_tension": "reinforcement in tension",
    "anchor.splitting": "concrete splitting",
    "anchor.steel_compression": "anchor steel in compression",
    "anchor.steel_interaction": "anchor steel, combined",
    "anchor.steel_shear": "anchor steel in shear",
    "anchor.steel_tension": "anchor steel in tension",
    "anchor.sustained": "bond under sustained tension",
    "anchor.washer_weld": "weld of a washer",
    "bolt.injection": "resin of injection bolts",
    "bolt.interaction": "bolt shear with tension",
    "bolt.shear": "bolt shear",
    "bolt.slip": "bolt slip",
    "bolt.tension": "bolt tension",
    "column.battens": "the column's battens",
    "column.section": "column section",
    "concrete.bearing": "concrete bearing",
    "concrete.prying": "concrete under prying",
    "concrete.stress_block": "concrete stress block",
    "detailing.anchor_count": "detailing rule on the number of anchors with a lug",
    "detailing.block_depth": "detailing rule on block depth",
    "detailing.edge_distance": "detailing rule on edge distance",
    "detailing.embedment": "detailing rule on embedment",
    "detailing.grout_strength": "detailing rule on grout strength",
    "detailing.grout_thickness": "detailing rule on grout thickness",
    "detailing.hole_clearance": "detailing rule on hole clearance",
    "detailing.hole_edge_distance": "detailing rule on hole edge distance",
    "detailing.hole_spacing": "detailing rule on hole spacing",
    "detailing.hook_length": "detailing rule on hook length",
    "detailing.hook_steel": "detailing rule on a hook's steel",
    "detailing.spacing": "detailing rule on anchor spacing",
    "detailing.washer_size": "detailing rule on washer size",
    "detailing.weld_angle": "detailing rule on a skew fillet's angle",
    "detailing.weld_length": "detailing rule on weld length",
    "detailing.weld_room": "detailing rule on room for a fillet",
    "detailing.weld_thickness": "detailing rule on the least thickness of a welded plate",
    "detailing.weld_throat": "detailing rule on weld throat",
    "load.ultimate": "ultimate load",
    "lug.bearing": "shear lug bearing",
    "lug.edge": "concrete edge at the lug",
    "member.chord_deformation": "dent in a hollow section",
    "member.hollow_joint": "hollow-section joint by formula",
    "member.section": "member section",
    "member.chord_face": "face of a tube",
    "member.side_wall": "side walls of a tube",
    "member.stability": "member buckling",
    "member.web": "column web under a beam's flange",
    "plate.bearing": "plate bearing at a hole",
    "plate.block_tearing": "plate block tearing",
    "plate.buckling": "plate buckling",
    "plate.lamellar_tearing": "lamellar tearing",
    "plate.net_section": "net section",
    "plate.punching": "plate punching",
    "plate.strain": "plastic strain",
    "plate.transverse_shear": "punching under a weld",
    "seismic": "seismic provisions",
    "shear.friction": "friction",
    "shear.path": "load path for shear",
    "weld.effective_width": "weld to an unstiffened flange",
    "weld.long_joint": "long weld",
    "weld.stress": "weld stress",
}
_AMERICAN_TERMS = {
    "anchor.blow_out": "side-face blowout",
    "anchor.cone": "concrete breakout in tension",
    "anchor.edge": "concrete breakout in shear",
    "lug.edge": "concrete breakout of a shear lug",
    "plate.block_tearing": "block shear",
    "plate.net_section": "tensile rupture",
}
_DECIMALS = {"kN": 1, "kNm": 2, "MPa": 1, "mm": 1, "mm²": 0, "MNm/rad": 2, "mrad": 2, "%": 2}
_DECIMALS |= {"kN/mm": 1, "kip": 2, "ksi": 2, "kip-ft": 2, "in²": 1, "kip-ft/rad": 0, "kip/in": 0}
_INVISIBLE = {"Cc", "Cf", "Cs", "Zl", "Zp"}


def is_detailing(check_id: str) -> bool:
    """Such a check is a broken condition. Its ratio is of sizes or strengths, not of loads."""
    return check_id.startswith("detailing.")


def check_name(check_id: str) -> str:
    """The plain name of a check, in lower case. Anything that is not an id stays as it is."""
    if not re.fullmatch(r"[a-z]+\.[a-z_]+", check_id):
        return _CHECK_NAMES.get(check_id, check_id)
    spelt_out = re.sub(r"[._]", " ", check_id.replace("detailing.", "detailing rule on "))
    return _CHECK_NAMES.get(check_id, spelt_out)


def check_title(check: Check) -> str:
    """Its name, with the American standards' own term where it is made to one of them."""
    term = _AMERICAN_TERMS.get(check.id) if check.clause.startswith(("ACI", "AISC")) else None
    return check_name(check.id) + (f" ({term})" if term else "")


def figure(value: float, unit: str = "") -> str:
    """The value alone, rounded as suits its unit."""
    decimals = _DECIMALS.get(unit, 3)
    if abs(value) >= 1e9:
        return f"{value:.3e}"
    return f"{round(value, decimals) + 0.0:.{decimals}f}"


def number(value: float, unit: str = "") -> str:
    """The rounded value with its unit, such as "152.3 kN"."""
    return f"{figure(value, unit)} {unit}".rstrip()


def percent(utilisation: float) -> str:
    """Such as "77.3 %". A value above 1 never reads as 100 %."""
    if utilisation >= UTILISATION_CAP:
        return "no resistance"
    if utilisation >= 10:
        return f"{100 * utilisation:.0f} %"
    shown = max(100 * utilisation, 100.1) if utilisation > 1 else 100 * utilisation
    return f"{shown + 0.0:.1f} %"


def factor(value: float) -> str:
    """A load factor, rounded down, so that one under 1 never reads as 1."""
    if 0 < value < 0.001 or value >= 1e6:
        return f"{value:.2e}"
    shown = math.floor(1000 * value + 1e-9) / 1000
    return f"{min(shown, 0.999) if value < 1 else shown:.3f}"


def hand_method(code: str) -> str:
    return "Design Guide 1" if code == "AISC" else "component method"


def weld_mark(throat: float | None, code: str, size: Callable[[float], str]) -> str:
    """As on a drawing: the throat after an "a", or under the American code the leg."""
    if throat is None:
        return "CJP" if code == "AISC" else "butt"
    return f"{size(throat * math.sqrt(2))} leg" if code == "AISC" else f"a {size(throat)}"


def counted(count: int, noun: str) -> str:
    return f"{count} {noun}" if count == 1 else f"{count} {noun}s"


def printable(text: str) -> str:
    """Users' text with its control characters spelt out, so that they cannot steer a terminal."""
    if text.isprintable():
        return text
    return "".join(
        ascii(character)[1:-1] if unicodedata.category(character) in _INVISIBLE else character
        for character in text
    )
