"""The HTML report: one file that needs no network."""

import base64
import hashlib
import os
from importlib.resources import files
from typing import Any

from jinja2 import Environment, PackageLoader, StrictUndefined

from cbfem import results
from cbfem.errors import InputError
from cbfem.files.atomic import require_writable, write_atomically
from cbfem.joints import assemble
from cbfem.report import headline, wording
from cbfem.report.document import analyses, check, inputs, symbols
from cbfem.report.document.blocks import embedded
from cbfem.report.figures.arrangement import Arrangement
from cbfem.report.figures.footing import block_drawing
from cbfem.report.figures.paper import own_settings
from cbfem.report.units import Units

_MOST_JOINT_TEXT = 1_000_000


def write(result: Any, path: str | os.PathLike[str], joint_text: str | None) -> None:
    if not isinstance(result, results.Document):
        raise InputError(
            f"A {type(result).__name__} has no report. Give the result of an analysis, "
            "such as cbfem.check(joint)."
        )
    if getattr(result, "joint", None) is None:
        raise InputError("A report is of one joint, and this result has none. Write a plot.")
    require_writable(path)
    write_atomically(path, _html(result, joint_text))


@own_settings()
def _html(result: Any, joint_text: str | None) -> str:
    is_check = isinstance(result, results.CheckResult)
    foundation = assemble(result.joint).foundation
    drawn = Arrangement(assemble(result.joint), Units.of(result.joint))
    solved = result.joint.to_toml()
    script = (files(__name__) / "templates" / "turn.js").read_text(encoding="utf-8")
    template = _environment().get_template("check.html" if is_check else "analysis.html")
    return template.render(
        check.content(result, foundation) if is_check else analyses.content(result),
        result=result,
        foundation=foundation,
        plan=embedded(drawn.figure(drawn.views[0])),
        elevations=embedded(drawn.figure(drawn.views[2])),
        block_drawing=embedded(block_drawing(foundation, Units.of(result.joint))),
        inputs=inputs.parts(result.joint, foundation),
        anchors=inputs.anchors_table(foundation),
        solved=_capped(solved),
        written=_capped(joint_text) if joint_text and joint_text != solved else None,
        script=script,
        script_hash=base64.b64encode(hashlib.sha256(script.encode()).digest()).decode(),
    )


def _capped(text: str) -> str:
    lines = text[:_MOST_JOINT_TEXT].replace("\r\n", "\n").expandtabs(4).split("\n")
    rest = [f"… and {len(text) - _MOST_JOINT_TEXT} more characters"] * (
        len(text) > _MOST_JOINT_TEXT
    )
    return "\n".join([*map(wording.printable, lines), *rest])


def _environment() -> Environment:
    environment = Environment(
        loader=PackageLoader(__name__),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "check_name": wording.check_name,
        "counted": wording.counted,
        "factor": wording.factor,
        "margin": headline.margin_cell,
        "number": wording.number,
        "percent": wording.percent,
        "printable": wording.printable,
        "significant": symbols.significant,
        "typeset": symbols.typeset,
    }
    environment.tests["proven"] = check.is_proven
    return environment
