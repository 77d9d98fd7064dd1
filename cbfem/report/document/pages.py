"""Turns templates into the sections of a report, and sections into its page."""

import base64
import hashlib
from dataclasses import dataclass
from functools import cache, partial
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined
from markupsafe import Markup

from cbfem.keys.title import Title
from cbfem.quantities import quantity
from cbfem.report import headline, wording
from cbfem.report.document import symbols
from cbfem.report.document.worked import worked
from cbfem.report.units import Units

_MOST_JOINT_TEXT = 1_000_000


@dataclass(frozen=True)
class Section:
    id: str
    title: str
    body: Markup
    starts_page: bool = False
    finding: str = ""
    """Of a verdict. The first is repeated where the report is signed."""


@dataclass(frozen=True)
class Writer:
    """Writes the sections of one joint. In a project, `prefix` and `name` tell its bases apart."""

    units: Units
    prefix: str = ""
    name: str = ""

    def section(
        self, key: str, title: str, template: str, /, starts_page: bool = False, **content: Any
    ) -> Section:
        layout = _environment(self.units).get_template(f"{template}.html")
        body = Markup(layout.render(content, prefix=self.prefix))
        title = f"{self.name}: {title[0].lower()}{title[1:]}" if self.name else title
        return Section(self.prefix + key, title, body, starts_page, content.get("finding", ""))


def page(
    result: Any, title: Title, subject: str, kind: str, sections: list[Section], short: bool
) -> str:
    """`subject` is such as "Column base", and `kind` names the analysis."""
    script = (files(__package__) / "templates" / "turn.js").read_text(encoding="utf-8")
    layout = _environment(Units()).get_template("page.html")
    return layout.render(
        name=result.name or subject,
        version=result.version,
        title=title,
        subject=subject,
        kind=kind,
        sections=sections,
        short=short,
        script=script if any('class="turnable"' in each.body for each in sections) else None,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _listing(text: str) -> str:
    lines = text[:_MOST_JOINT_TEXT].replace("\r\n", "\n").expandtabs(4).split("\n")
    if len(text) > _MOST_JOINT_TEXT:
        lines.append(f"… and {len(text) - _MOST_JOINT_TEXT} more characters")
    return "\n".join(map(wording.printable, lines))


def _in_margin(text: str, most: int) -> Markup:
    """Users' text inside a CSS string, short enough for one line of the title block."""
    text = wording.printable(text)
    if len(text) > most:
        text = f"{text[: most - 1]}…"
    return Markup(
        "".join(each if each.isalnum() or each in " -." else f"\\{ord(each):x} " for each in text)
    )


@cache
def _environment(units: Units) -> Environment:
    environment = Environment(
        loader=PackageLoader(__package__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "check_name": wording.check_name,
        "check_title": wording.check_title,
        "counted": wording.counted,
        "factor": wording.factor,
        "heading": lambda text: text[:1].upper() + text[1:],
        "in_margin": _in_margin,
        "listing": _listing,
        "margin": headline.margin_cell,
        "number": units.number,
        "percent": wording.percent,
        "printable": wording.printable,
        "quantity": quantity,
        "prose": lambda text: wording.printable(units.prose(text)),
        "typeset": symbols.typeset,
        "unit": units.unit,
        "with_unit": partial(symbols.with_unit, units=units),
        "worked": partial(worked, units=units),
    }
    return environment
