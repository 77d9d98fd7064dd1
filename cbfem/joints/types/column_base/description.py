"""The keys of a column base."""

from collections.abc import Iterator
from typing import ClassVar

from cbfem.joints import assumed
from cbfem.joints.builder import Builder
from cbfem.joints.joint import Joint
from cbfem.keys.anchors import AnchorGroup
from cbfem.keys.braces import Brace
from cbfem.keys.fields import MOST_ANCHORS, MOST_PARTS, MOST_RIBS
from cbfem.keys.foundation import Concrete, Grout, Shear
from cbfem.keys.kinds import ListOf
from cbfem.keys.problems import KeyProblem
from cbfem.keys.steelwork import BaseColumn, PlateTable, Rib
from cbfem.keys.table import Table, key


class ColumnBase(Joint):
    column: BaseColumn | None = key(
        Table(BaseColumn), "A [column] table with section, steel and weld", None
    )
    columns: tuple[BaseColumn, ...] = key(
        ListOf(Table(BaseColumn), MOST_PARTS), "Several columns, as [[columns]] with names", ()
    )
    plate: PlateTable = key(Table(PlateTable), "A [plate] table with size, thickness and steel")
    ribs: tuple[Rib, ...] = key(ListOf(Table(Rib), MOST_RIBS), "Stiffeners, as [[ribs]]", ())
    braces: tuple[Brace, ...] = key(
        ListOf(Table(Brace), MOST_PARTS), "Braces with their gussets, as [[braces]]", ()
    )
    anchors: tuple[AnchorGroup, ...] = key(
        ListOf(Table(AnchorGroup), least=1, most=MOST_ANCHORS),
        "An [[anchors]] table for each group, with size, grade, embedment and positions",
    )
    concrete: Concrete = key(Table(Concrete), "A [concrete] table with grade, size and depth")
    grout: Grout | None = key(Table(Grout), "The bed or the open gap under the plate", None)
    shear: Shear = key(Table(Shear), "How shear reaches the concrete; a lug is shear.lug", Shear())

    usual_mistakes: ClassVar = Joint.usual_mistakes | {
        "plate": "baseplate",
        "ribs": "stiffeners stiffener gussets",
        "braces": "bracing diagonals",
        "anchors": "anchorbolts",
        "concrete": "block foundation footing pedestal reinforcement",
        "grout": "standoff",
        "shear": "lug shearlug",
    }

    def _add_parts(self, builder: Builder) -> None:
        from cbfem.joints.types.column_base.layout import add_base  # It needs this class.

        add_base(builder, self)

    def _columns_by_key(self) -> dict[str, BaseColumn]:
        """The first takes the main load."""
        several = {f"columns[{number}]": each for number, each in enumerate(self.columns, 1)}
        return ({"column": self.column} if self.column else {}) | several

    def _assumptions(self) -> Iterator[str]:
        for name, column in self._columns_by_key().items():
            yield from assumed.of_section(column.section, column.steel, name)
        for number, brace in enumerate(self.braces, 1):
            yield from assumed.of_section(brace.section, brace.steel, f"braces[{number}]")
        if (lug := self.shear.lug) and lug.section:
            yield from assumed.of_section(lug.section, lug.steel or self.plate.steel, "shear.lug")
        yield from assumed.of_welds(self)
        if self.code == "EN":
            yield from assumed.of_holes(self.anchors)
        yield from assumed.of_concrete(self.concrete.grade, self.code)

    def _check(self) -> None:
        if not (self.column or self.columns):
            raise KeyProblem(
                ("column",), " is missing. Add it: A [column] table with section, steel and weld."
            )
        for name, count, most in (
            ("anchors", sum(map(_anchors_in, self.anchors)), MOST_ANCHORS),
            ("ribs", sum(rib.count for rib in self.ribs), MOST_RIBS),
        ):
            if count > most:
                raise KeyProblem((name,), f": there are {count}; the limit is {most}. Give fewer.")
        if self.grout and self.grout.stand_off and "friction" in self.shear.transfer:
            raise KeyProblem(
                ("shear", "transfer"),
                f' = "{self.shear.transfer}": a plate on a stand-off touches nothing, so there is '
                'no friction. Give "anchors", or grout.thickness in place of grout.stand_off.',
            )


def _anchors_in(group: AnchorGroup) -> int:
    if group.grid:
        return group.grid.count[0] * group.grid.count[1]
    return group.circle.count if group.circle else len(group.positions or ())
