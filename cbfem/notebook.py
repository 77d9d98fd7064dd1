"""Results as tables in a notebook and as a short `repr`, both made from `to_dict()` data."""

from collections.abc import Iterable, Mapping, Sequence
from html import escape
from typing import Any

Data = Mapping[str, Any]

_MOST_ROWS = 20
_MOST_VALUES = 6
_UNITS = "Units: mm, mm², kN, kNm, MPa, MNm/rad, mrad; strains in %; utilisations as ratios."
_DETAILS = ("formula", "values")
"""Too long for a table's cell. They show in the record's own table."""
_URGENCY = {"fail": 0, "error": 1, "undecided": 1}


def short_text(title: str, data: Data) -> str:
    """Like a dataclass's `repr`, with long lists counted and not spelt out."""
    return f"{title}({', '.join(f'{key}={_brief(value)}' for key, value in data.items())})"


def _brief(value: Any) -> str:
    if isinstance(value, Mapping):
        return "{" + ", ".join(f"{key!r}: {_brief(item)}" for key, item in value.items()) + "}"
    if isinstance(value, list) and value:
        numbers = all(isinstance(item, int | float) for item in value)
        if not numbers or len(value) > _MOST_VALUES:
            return f"<{_count(value)}>"
    return repr(value)


def html(title: str, data: Data) -> str:
    """The single values as one table, then a table for each list, then the worst case in full."""
    parts = [_record(title, data)]
    if cases := data.get("cases"):
        modes = (
            mode for case in cases for mode in case.get("all_checks", case).get("unchecked", ())
        )
        if distinct := list({mode["id"]: mode for mode in modes}.values()):
            parts.append(_list("unchecked in any case", distinct))
        worst = min(cases, key=_rank)
        parts.append(_record(f"case {worst['name']}", worst))
    return f"<div>{''.join(parts)}<p><small>{_UNITS}</small></p></div>"


def _record(title: str, data: Data) -> str:
    singles, lists = [], []
    for key, value in data.items():
        if rows := _as_rows(key, value):
            lists.append(_list(key, rows))
        elif isinstance(value, Mapping) and any(isinstance(v, Mapping) for v in value.values()):
            lists.append(_record(key, value))
        elif value != []:
            singles.append(f"<tr>{_tags('th', [key])}{_tags('td', [_text(value)])}</tr>")
    return _table(title, singles) + "".join(lists)


def _as_rows(key: str, value: Any) -> Sequence[Data]:
    """The rows of a value that needs a table of its own; none for any other."""
    if key in ("warnings", "cautions") and isinstance(value, list):
        return [{key.removesuffix("s"): sentence} for sentence in value]
    if key == "curve":
        columns = {name: column for name, column in value.items() if column}
        points = zip(*columns.values(), strict=True)
        return [dict(zip(columns, point, strict=True)) for point in points]
    if isinstance(value, list) and value and isinstance(value[0], Mapping):
        return value
    return ()


def _list(title: str, rows: Sequence[Data]) -> str:
    if len(rows) > _MOST_ROWS:
        ranked = "status" in rows[0] or "utilisation" in rows[0]
        title = f"{title}: {_MOST_ROWS} of {len(rows)}" + (", the worst first" if ranked else "")
        rows = sorted(rows, key=_rank)[:_MOST_ROWS]
    cells = [_flattened(row) for row in rows]
    columns = list(dict.fromkeys(column for row in cells for column in row))
    lines = [f"<tr>{_tags('th', columns)}</tr>"]
    lines += [f"<tr>{_tags('td', (_text(row.get(key)) for key in columns))}</tr>" for row in cells]
    return _table(title, lines)


def _flattened(row: Data) -> dict[str, Any]:
    cells: dict[str, Any] = {}
    for key, value in row.items():
        if key == "load":
            cells |= value
        elif key == "unchecked" and isinstance(value, list):
            cells[key] = len({mode["id"] for mode in value})
        elif isinstance(value, Mapping) and "load_factor" in value:
            cells[f"{key}.load_factor"] = value["load_factor"]
        elif key not in _DETAILS and not _as_rows(key, value) and not _is_nested(key, value):
            cells[key] = value
    return cells


def _is_nested(key: str, value: Any) -> bool:
    """A dotted key is one that a sweep varies, and is shown whatever it holds."""
    return "." not in key and (isinstance(value, Mapping) or value == [])


def _rank(row: Data) -> tuple[float, ...]:
    """Least for the worst."""
    urgency = _URGENCY.get(row.get("status", ""), 2)
    lowest_factor = row.get("load_factor") or next(iter(row.get("factors", ())), 0.0)
    return urgency, lowest_factor, -(row.get("utilisation") or 0.0)


def _text(value: Any) -> str:
    if isinstance(value, Mapping):
        return ", ".join(f"{key} = {_text(item)}" for key, item in value.items())
    if isinstance(value, list):
        return ", ".join(map(_text, value)) if len(value) <= _MOST_ROWS else _count(value)
    if isinstance(value, float):
        rounded = f"{round(value, 6) + 0.0:.{4 if abs(value) < 1000 else 6}g}"
        # A utilisation or a load factor that is not 1 must not read as 1.
        return repr(value) if rounded == "1" and value != 1 else rounded
    return "" if value is None else str(value)


def _count(items: Sequence[Any]) -> str:
    return "1 item" if len(items) == 1 else f"{len(items)} items"


def _table(title: str, lines: Iterable[str]) -> str:
    return f"<p><b>{_escaped(title)}</b></p><table>{''.join(lines)}</table>"


def _tags(tag: str, texts: Iterable[str]) -> str:
    return "".join(f'<{tag} style="text-align:left">{_escaped(text)}</{tag}>' for text in texts)


def _escaped(text: str) -> str:
    """A notebook would typeset what stands between two dollar signs in one element."""
    return escape(text).replace("$", "<span>$</span>")
