"""One study: a joint, its variants, the loads and the analysis."""

import hashlib
import json
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property

from cbfem.analysis.loads import named_loads
from cbfem.analysis.verdicts import proven
from cbfem.errors import InputError, suggestion
from cbfem.files.load_table import LoadTable
from cbfem.files.result_files import one_line
from cbfem.joints import Joint, Load
from cbfem.keys.table import plain
from cbfem.study.analyses import ANALYSES, analyse, deciding_row
from cbfem.study.cost import cost
from cbfem.study.keys import is_load_key, require_keys
from cbfem.study.result import Row
from cbfem.study.values import MAX_ROWS
from cbfem.study.variants import Settings, Variants
from cbfem.version import __version__

_LATER_KEYS = ("members", "service")


@dataclass(frozen=True)
class Work:
    """All that a worker needs to turn a variant's settings into results."""

    joint: Joint
    loads: tuple[Load, ...] | None
    """None for each variant's own."""
    analysis: str
    hold: str | None
    cautions: tuple[str, ...] = ()
    provable: bool = True
    per_variant: bool = False
    supports: tuple[str, ...] = ()

    def __call__(self, settings: Settings) -> list[Row]:
        variant = self.joint.replace(settings)
        loads = LoadTable(tuple(named_loads(variant, self.loads)), supports=self.supports)
        rows = analyse(self.analysis, variant, loads, self.hold)
        price = cost(variant)
        for row in rows:
            row["cost"] = price
            row["status"] = proven(row["status"], self.provable)
            row["warnings"] = " ".join([*self.cautions, row["warnings"]])
        return [deciding_row(self.analysis, rows)] if self.per_variant else rows

    def case_names(self, settings: Settings) -> list[str]:
        """One for each row that the variant has, even if it cannot be built."""
        joint = self.joint
        if any(map(is_load_key, settings)):
            with suppress(InputError):
                joint = joint.replace(settings)
        if self.per_variant or not (self.loads or joint.loads):
            return [""]
        return [load.name for load in named_loads(joint, self.loads, as_read=True)]


def _as_first_written(load: Load) -> dict[str, object]:
    """Without the later keys that it does not use, so that an older sweep keeps its fingerprint."""
    keys = dict(load) | {"members": plain(load.members)}
    return {name: value for name, value in keys.items() if value or name not in _LATER_KEYS}


@dataclass(frozen=True)
class Study:
    """Refuses, before any work, what would spoil every row."""

    work: Work
    variants: Variants

    def __post_init__(self) -> None:
        self._require_analysis()
        require_keys(self.work.joint, self.variants)
        self._require_loads()
        rows = self.variants.count * len(self.work.case_names({}))
        if rows > MAX_ROWS:
            raise InputError(
                f"{self.variants.count:,} variants make {rows:,} rows, and the limit is "
                f"{MAX_ROWS:,}. Split the study, or sample it with --samples."
            )

    @cached_property
    def keys(self) -> tuple[str, ...]:
        return tuple(self.variants.keys)

    @cached_property
    def result_columns(self) -> dict[str, type]:
        return ANALYSES[self.work.analysis].columns

    @property
    def columns(self) -> tuple[str, ...]:
        return ("variant", *self.keys, *self.result_columns, "study")

    @cached_property
    def fingerprint(self) -> str:
        """Differs for studies whose rows must not be mixed. It ends with cbfem's version."""
        work = self.work
        loads = [_as_first_written(load) for load in work.loads or ()]
        joint = work.joint.to_toml()
        parts: list[object] = [joint, loads, work.analysis, work.hold, self.variants.axes]
        parts += [work.cautions, work.provable, *["per variant"] * work.per_variant]
        # The letter keeps a spreadsheet from taking it for a number.
        return f"s{hashlib.sha256(json.dumps(parts).encode()).hexdigest()[:12]}-{__version__}"

    def row(self, number: int, results: Row) -> Row:
        """The whole row of a variant, with its texts as the file will hold them."""
        settings = self.variants.settings(number)
        row: Row = {"variant": number} | {key: settings.get(key) for key in self.keys}
        for column in self.result_columns:
            value = results.get(column)
            row[column] = (one_line(value) or None) if isinstance(value, str) else value
        return row | {"study": self.fingerprint}

    def cost_of(self, number: int) -> float:
        return cost(self.work.joint.replace(self.variants.settings(number)))

    def case_names(self, number: int) -> list[str]:
        return self.work.case_names(self.variants.settings(number))

    def _require_analysis(self) -> None:
        analysis, hold = self.work.analysis, self.work.hold
        if analysis not in ANALYSES:
            raise InputError(
                f"--analysis {analysis!r} is none of {', '.join(ANALYSES)}."
                + suggestion(str(analysis), ANALYSES)
            )
        if hold and analysis == "check":
            raise InputError("--hold needs --analysis resistance or stiffness.")

    def _require_loads(self) -> None:
        load_key = next(filter(is_load_key, self.keys), None)
        if load_key is None:
            named_loads(self.work.joint, self.work.loads)
        elif self.work.loads:
            raise InputError(
                f"{load_key} changes the joint's own loads, which --loads or --case replaces. "
                "Leave out one of them."
            )
