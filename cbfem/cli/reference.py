"""The commands that print what cbfem knows: templates, names and the joint file's schema."""

import json
import sys
from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Annotated

from typer import Argument, Option

from cbfem import templates
from cbfem.cli import streams
from cbfem.cli.exits import DONE
from cbfem.errors import InputError, suggestion

if TYPE_CHECKING:
    from cbfem.report.terminal.listing import Listing

_KINDS = {
    "sections": "Families of sections, or the sizes of one",
    "steel": "Grades of structural steel",
    "bolts": "Sizes and grades of anchors and bolts",
    "concrete": "Classes of concrete",
    "types": "Types of joint",
    "templates": "Joint files to start from",
}


def new(
    template: Annotated[str, Argument(metavar="TEMPLATE", help="See --list.")] = templates.DEFAULT,
    list_them: Annotated[bool, Option("--list", help="List the templates.")] = False,
) -> int:
    """Print a commented joint file to start from."""
    if list_them:
        return list_known("templates")
    streams.show_file(templates.text(template))
    return DONE


def list_known(
    kind: Annotated[
        str | None,
        Argument(metavar="KIND", help=f"One of {', '.join(_KINDS)}.", show_default=False),
    ] = None,
    wanted: Annotated[
        str,
        Argument(metavar="FILTER", help="A part of the name, as HEB or S355.", show_default=False),
    ] = "",
) -> int:
    """List the known sections, grades, bolts or templates."""
    from cbfem.report.terminal.listing import Listing, render_listings

    if kind is None:
        rows = [{"kind": name, "description": meaning} for name, meaning in _KINDS.items()]
        listings = [Listing("cbfem list KIND [FILTER]", rows)]
    elif kind.lower() in _KINDS:
        listings = [listing for listing in _listings(kind.lower(), wanted) if listing.rows]
    else:
        raise InputError(
            f"there is no list {kind!r}.{suggestion(kind, _KINDS)} "
            f"The lists are {', '.join(_KINDS)}."
        )
    if not listings:
        raise InputError(f"no name in {kind} matches {wanted!r}. Leave the filter out to see all.")
    streams.show(render_listings(listings, streams.width(), streams.is_terminal(sys.stdout)))
    return DONE


def _listings(kind: str, wanted: str) -> "list[Listing]":
    from cbfem.report.terminal.listing import Listing

    def listing(title: str, rows: Iterable[Mapping[str, str | float]]) -> Listing:
        return Listing(title, [row for row in rows if _folded(wanted) in _folded(row["name"])])

    if kind == "templates":
        described = (
            {"name": name, "description": text} for name, text in templates.names().items()
        )
        return [listing("Templates, for `cbfem new NAME`", described)]

    if kind == "types":
        from cbfem.joints.joint import TYPES

        return [
            listing("Types, for the key `type`", ({"name": n} for n in (*TYPES.words, "project")))
        ]

    from cbfem.catalogue import contents

    if kind == "steel":
        return [listing("Steel in MPa, up to a thickness in mm", contents.steel_grades())]
    if kind == "concrete":
        return [listing("Concrete, in MPa", contents.concrete_grades())]
    if kind == "bolts":
        return [
            listing("Anchor and bolt sizes, in mm and mm²", contents.bolt_sizes()),
            listing(
                "Anchor and bolt grades in MPa and %, up to a diameter in mm",
                contents.bolt_grades(),
            ),
        ]
    if wanted:
        return [Listing("Sections, in mm", contents.sections(wanted))]
    hint = "`cbfem list sections HEB` lists a family."
    return [Listing("Families of sections", contents.section_families(), hint)]


def _folded(name: object) -> str:
    return "".join(str(name).casefold().split())


def schema(
    kind: Annotated[
        str, Argument(metavar="TYPE", help="A type of joint, or project.")
    ] = "column-base",
    units: Annotated[str, Option("--units", metavar="SYSTEM", help="SI or US.")] = "SI",
) -> int:
    """Print the JSON Schema of a joint file or a project file, for editors."""
    from cbfem.files.schema import file_schema

    streams.show(json.dumps(file_schema(kind, units), indent=2) + "\n")
    return DONE
