"""What the columns of a load table mean, and in which units."""

import math
import re
import unicodedata
from dataclasses import dataclass, field
from functools import cache, cached_property, lru_cache

from cbfem.files.loads import vocabulary
from cbfem.files.loads.units import (
    KNOWN_UNITS,
    LoadColumn,
    common_unit_factor,
    is_unit,
    unit_factor,
)
from cbfem.files.numerals import is_number
from cbfem.files.sheet import Cell, Row, Sheet, excerpt

OUR_COMPONENTS = ("N", "VY", "VZ", "MX", "MY", "MZ")
GLOBAL_COMPONENTS = ("FX", "FY", "FZ", "MX", "MY", "MZ")

_COMPONENT = re.compile(
    r"(?:(?P<ours>n|v[ _,]?[yz])|(?P<letter>force|moment|mom|[fpm]|r(?=[xyz]))[ _,-]?"
    r"(?P<axis>[xyz123]))(?P<local>['′’´])?(?:[ _,.]?(?:ed|sd|d))?(?![^\W_])(?P<rest>\D*)"
)
_OF_MEMBER = re.compile(
    r"(?P<name>.*?[^\s.])\.(?P<component>n|v_?[yz]|m_?[xyz])(?:[_,]?ed)?(?![^\W_])(?P<rest>\D*)",
    re.IGNORECASE,
)
_NUMBER_SIGN = re.compile(r"n ?(°|\. ?o\b|\.$|\. )")
_LOAD_LIKE = re.compile(
    r"^[nvmfpqtrh][ _]?[xyztu123]{0,2}([ _,]?(ed|sd|d|max|min))?$"
    r"|^[nvmfpqt][ _,]?(\w{1,4}[_,.]{1,2}|[cjbxyz\d]{1,2})(ed|sd|d|max|min)$"
    r"|^[nvm][ _,]?[xyz]?[ _,]?(c|k|ek|res|maj|major|minor|ip|op)$"
    r"|^[nvmмν].?[^\x00-\x7f°º]$|^м.?$"  # letters of other alphabets that look like ours
    r"|force|^mom|moment|bend|shear|axial|normal|tors|torque|tension|compress|uplift"
    r"|vertical|horizontal|kraft"
)
_LABEL_ROLES = (
    *("support", "case", "corresponding", "storey", "unique_name", "case_type", "step"),
    *("step_number", "number", "service"),
)
_SIGNATURES = {
    "outputcase": "sap2000",
    "loadcase/combo": "etabs",
    "l/c": "staad",
}


@dataclass
class Header:
    row: Row
    loads: dict[str, LoadColumn] = field(default_factory=dict)
    """By their names in OUR_COMPONENTS or GLOBAL_COMPONENTS, or in `of_members`."""
    of_members: dict[str, tuple[str, str]] = field(default_factory=dict)
    """The member and the component of each column such as brace.N."""
    labels: dict[str, int] = field(default_factory=dict)
    """By role. "joined" is a column that names both support and case, as Robot's Node/Case."""
    is_case_first: bool = False
    """In the joined column."""
    has_local_axes: bool = False
    may_be_local: bool = False
    """Also for Px, as RFEM 6 heads local forces and as anyone may spell a global one."""
    holds_reactions: bool = False
    is_titled_envelope: bool = False
    """By a note just above it, or by the name of its sheet."""

    @property
    def components(self) -> tuple[str, ...]:
        """The six of the main load, and then those of other members."""
        return (*(GLOBAL_COMPONENTS if self.holds_reactions else OUR_COMPONENTS), *self.of_members)

    @property
    def support_column(self) -> int | None:
        return self.labels.get("joined", self.labels.get("support"))

    @cached_property
    def member_column(self) -> int | None:
        roles = [vocabulary.role_of(text) for text in self.row.texts()]
        return roles.index("member") if "member" in roles else None

    @property
    def signature(self) -> str | None:
        """The program that is known by one of these headings."""
        if "joined" in self.labels:
            return "robot"
        if any(column.heading.startswith("PZ") for column in self.loads.values()):
            return "rfem"
        found = (_SIGNATURES.get(text.casefold().replace(" ", "")) for text in self.row.texts())
        return next(filter(None, found), None)

    def unused(self, width: int) -> list[int]:
        used = {*self.labels.values(), *(column.index for column in self.loads.values())}
        return [index for index in range(width) if index not in used]


def count_load_headings(row: Row) -> int:
    """How many cells name a load component; none in a row that holds as many numbers."""
    count = sum(symbol_of(cell) is not None for cell in row.cells)
    return count if count and count > sum(map(is_number, row.cells)) else 0


def symbol_of(cell: Cell) -> str | None:
    """The load component that a heading names."""
    if match := _of_member(cell):
        return "{1} of {0}".format(*_member_and_component(match))
    if (match := _component(cell)) is None:
        return None
    if match["ours"]:
        return re.sub("[ _,]", "", match["ours"]).upper()
    axis = match["axis"].translate(str.maketrans("123", "xyz")).upper()
    return ("M" if match["letter"].startswith("m") else "F") + axis


def _of_member(cell: Cell) -> re.Match[str] | None:
    is_candidate = isinstance(cell, str) and "." in cell and len(cell) < 100
    return _OF_MEMBER.fullmatch(str(cell).strip()) if is_candidate else None


def _member_and_component(match: re.Match[str]) -> tuple[str, str]:
    return match["name"], match["component"].replace("_", "").capitalize()


def _component(cell: Cell) -> re.Match[str] | None:
    is_candidate = isinstance(cell, str) and 0 < len(cell) < 100 and not cell[0].isdigit()
    return _matched_component(cell) if is_candidate else None


@lru_cache(maxsize=4096)
def _matched_component(heading: str) -> re.Match[str] | None:
    text = unicodedata.normalize("NFKC", heading.replace("´", "'")).casefold().lstrip("# ")
    text = " ".join(re.sub("</?sub>", "", text).split())
    if _NUMBER_SIGN.match(text) or text in vocabulary.words("unavailable"):
        return None
    if match := _COMPONENT.fullmatch(text):
        return match
    # A header of two rows, flattened into one: "Support Forces PX [kN]".
    plain = vocabulary.folded(text)
    group = _group_heading().match(plain)
    return _COMPONENT.fullmatch(plain, group.end()) if group else None


@cache
def _group_heading() -> re.Pattern[str]:
    groups = vocabulary.alternatives("reactions")
    return re.compile(rf"(?:{groups}|horizontal|vertical|moment) (?=[fpm])")


def headings_of(row: Row, above: Row | None) -> list[str]:
    """Each column's heading, joined to its upper half where that gives a known label."""
    headings = row.texts()
    if above is not None:
        headings += [""] * (len(above.cells) - len(headings))
        for index, lower in enumerate(headings):
            both = f"{above.text(index)} {lower}".strip()
            if vocabulary.meaning_of(both) or joined_roles(both):
                headings[index] = both
    return headings


def joined_roles(heading: str) -> list[str]:
    """The roles in a heading such as Node/Case; "" for a word that is not known."""
    if "/" not in heading or len(heading) > 80 or vocabulary.meaning_of(heading):
        return []
    roles = [vocabulary.role_of(part.strip()) for part in heading.split("/")]
    return roles if {"support", "case", "member"}.intersection(roles) else []


def read_header(sheet: Sheet, row: Row, above: Row | None) -> Header:
    """`above` is the row before, which may be the upper half of a header of two rows."""
    header = Header(row)
    for index, cell in enumerate(row.cells):
        if (symbol := symbol_of(cell)) and (match := _of_member(cell) or _component(cell)):
            _add_load_column(sheet, header, index, symbol, match)
    if header.holds_reactions and header.loads.keys() & {"N", "VY", "VZ"}:
        raise sheet.error(
            row, "the header mixes N, Vy or Vz with global forces such as FX. Keep one set."
        )
    _find_labels(header, headings_of(row, above))
    _refuse_stray_loads(sheet, header)
    if not header.holds_reactions:
        _refuse_foreign_axes(sheet, header)
    if above is not None:
        _read_group_units(header, above)
    return header


def read_unit_row(sheet: Sheet, header: Header, row: Row) -> bool:
    """Take the units from `row` if it is a row of units."""
    columns = list(header.loads.values())
    units = [row.text(column.index) for column in columns]
    if sheet.delimiter == " " and len(row.cells) == len(columns):
        units = row.texts()  # spaces cannot show the empty cells under the labels
    if any(map(is_number, units)) or not any(map(is_unit, _metric_tons(header, units))):
        return False
    for column, unit in zip(columns, _metric_tons(header, units), strict=True):
        _set_unit(sheet, row, column, unit)
    return True


def _metric_tons(header: Header, units: list[str]) -> list[str]:
    """Older versions of SAP2000 write Ton for what later ones call Tonf."""
    if not any(unit.startswith("Ton") for unit in units) or header.signature != "sap2000":
        return units
    return [re.sub(r"^Ton\b", "Tonf", unit) for unit in units]


def _add_load_column(
    sheet: Sheet, header: Header, index: int, symbol: str, match: re.Match[str]
) -> None:
    heading = header.row.text(index)
    if symbol in header.loads:
        raise sheet.error(
            header.row,
            f"columns {header.loads[symbol].index + 1} ({header.loads[symbol].heading!r}) and "
            f"{index + 1} ({heading!r}) give the same component. Remove one.",
        )
    column = LoadColumn(index, heading, "moment" if symbol.startswith("M") else "force")
    _set_unit(sheet, header.row, column, re.sub(r"^[\s_/,:]*(in )?", "", match["rest"]))
    header.loads[symbol] = column
    if match.re is _OF_MEMBER:
        header.of_members[symbol] = _member_and_component(match)
        return
    header.has_local_axes |= bool(match["local"])
    header.may_be_local |= bool(match["local"] or re.search(r"\bP(_|<sub>)?[xyz]", heading))
    header.holds_reactions |= symbol.startswith("F")


def _set_unit(sheet: Sheet, row: Row, column: LoadColumn, unit: str) -> None:
    if not unit:
        return
    factor = unit_factor(unit, column.kind)
    if factor is None:
        raise sheet.error(
            row,
            f"{excerpt(unit)} in the column {column.heading!r} is not a unit of {column.kind}. "
            f"Use {KNOWN_UNITS}.",
        )
    if column.factor is not None and not math.isclose(factor, column.factor):
        raise sheet.error(
            row, f"the unit {unit!r} contradicts that above it for {column.heading!r}. Keep one."
        )
    column.factor = factor


def _find_labels(header: Header, headings: list[str]) -> None:
    labels = header.labels
    free = header.unused(len(headings))
    known = [(meaning, at) for at in free if (meaning := vocabulary.meaning_of(headings[at]))]
    for meaning, index in sorted(known):
        if meaning.role in _LABEL_ROLES:
            labels.setdefault(meaning.role, index)
    for index in free:
        roles = joined_roles(headings[index])
        # Beside one known word, or in the first column of reactions, the other is implied.
        is_implied = index == 0 and header.holds_reactions and "support" not in labels
        is_pair = headings[index].count("/") == 1 and not vocabulary.meaning_of(headings[index])
        if {"support", "case"} <= set(roles) or (is_implied and is_pair):
            labels["joined"] = index
            header.is_case_first = roles[:1] == ["case"] or roles[1:2] == ["support"]
            break
    if "number" in labels:
        labels.setdefault("case", labels.pop("number"))
    if header.support_column is None and "unique_name" in labels:
        labels["support"] = labels.pop("unique_name")
    if not header.holds_reactions and "case" not in labels:
        # In our own tables, a first column under any other heading holds the names.
        if header.unused(1) and not looks_like_load(header.row.text(0)):
            labels["case"] = 0
        elif headings[0].casefold() == "label" and "support" in labels:
            labels["case"] = labels.pop("support")


def _refuse_stray_loads(sheet: Sheet, header: Header) -> None:
    """To go on without a misnamed component could pass a joint that fails."""
    if len(header.loads) - len(header.of_members) == 6:
        return
    for heading in map(header.row.text, header.unused(len(header.row.cells))):
        if looks_like_load(heading):
            known = "FX, FY, FZ, MX, MY, MZ" if header.holds_reactions else "N, Vy, Vz, Mx, My, Mz"
            raise sheet.error(
                header.row,
                f"the column {excerpt(heading)} looks like a load but is none of {known}. "
                "Rename or remove it.",
            )


def _refuse_foreign_axes(sheet: Sheet, header: Header) -> None:
    """Tables with familiar headings whose signs or axes are neither ours nor a reaction's."""
    for symbol, column in header.loads.items():
        if symbol not in header.of_members and re.search("[123]", column.heading):
            raise sheet.error(
                header.row,
                f"the axis of {column.heading!r} is not one of ours. "
                "Head the moments Mx (torsion), My (strong axis) and Mz.",
            )
    if header.support_column is not None and all(name.startswith("M") for name in header.loads):
        raise sheet.error(
            header.row, "these look like support moments without their forces. Export those too."
        )


def looks_like_load(heading: str) -> bool:
    plain = " ".join(heading[: vocabulary.LONGEST_LABEL].casefold().split())
    name, *rest = re.split(r" ?[\[(]| ", plain, maxsplit=1)
    if vocabulary.mentions(plain, "quantity"):
        return True
    return bool(_LOAD_LIKE.search(name)) or any(
        is_unit(text) or _LOAD_LIKE.search(text) for text in rest
    )


def _read_group_units(header: Header, above: Row) -> None:
    """Units from headings that span several columns, such as "Support Forces [kN]"."""
    starts = {column.index for column in header.loads.values()}
    for column in header.loads.values():
        start = next((at for at in range(column.index, -1, -1) if above.text(at)), None)
        if column.factor is None and start in starts:
            unit = re.split(r"[\[(]", above.text(start)[-100:])[-1]
            column.factor = common_unit_factor(unit, column.kind)
