"""Changes as a table of the HTML page. Nothing is cut."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from html import escape
from typing import Any

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import (
    Difference,
    consequence_lines,
    differences,
    literal,
    printable,
    problem_text,
)

COLUMNS = ("Object", "Field", "In the service", "Declared")
MOST_UNFOLDED = 20  # Lines of one cell.
SOURCE_WIDTH = 500


def table(changes: Iterable[Record]) -> Iterator[str]:
    yield "<table><thead><tr>" + "".join(f'<th scope="col">{name}</th>' for name in COLUMNS) + "</tr></thead>"
    yield from map(_change, changes)
    yield "</table>"


def text(value: Any) -> str:
    """A long one is broken in the page's source only, inside a tag, so that it reads and copies whole."""
    whole = printable(value)
    pieces = (whole[start : start + SOURCE_WIDTH] for start in range(0, len(whole), SOURCE_WIDTH))
    return "<wbr\n>".join(map(escape, pieces))


def folded(lines: list[str]) -> str:
    """Lines of markup, one below the other."""
    first, rest = ("<br\n>".join(part) for part in (lines[:MOST_UNFOLDED], lines[MOST_UNFOLDED:]))
    if not rest:
        return first
    return f'{first}<details class="more"><summary>{len(lines) - MOST_UNFOLDED:,} more</summary>{rest}</details>'


def _change(change: Record) -> str:
    rows = [_difference(change["action"], difference) for difference in differences(change)]
    if consequences := list(map(text, consequence_lines(change))):
        rows.append(f'<td colspan="3">{folded(consequences)}</td>')
    if problem := problem_text(change):
        rows.append(f'<td colspan="3" class="problem">{text(problem[0].upper() + problem[1:])}</td>')
    rows = rows or ['<td colspan="3"></td>']
    action = text(change["action"])
    label = f'<small><b class="{action}">{action}</b> {text(change["kind"])}</small>{text(change["name"])}'
    cells = "</tr>\n<tr>".join(rows)
    return f'<tbody><tr><th scope="rowgroup" rowspan="{len(rows)}">{label}</th>{cells}</tr></tbody>'


def _difference(action: str, difference: Difference) -> str:
    name = text(difference.name)
    if difference.added or difference.removed:
        name += f"<small>{difference.tally()}</small>"
        before = folded([f"<del>&minus; {_item(item)}</del>" for item in difference.removed])
        after = folded([f"<ins>+ {_item(item)}</ins>" for item in difference.added])
    else:
        before = "" if action == "create" else _value(difference.before, "del")
        after = "" if action == "delete" else _value(difference.after, "ins")
    return f'<td class="field">{name}</td><td>{before}</td><td>{after}</td>'


def _value(value: Any, tag: str) -> str:
    if value in (None, "", [], {}):
        return "<i>none</i>"
    return folded([f"<{tag}>{_item(item)}</{tag}>" for item in (value if isinstance(value, list) else [value])])


def _item(item: Any) -> str:
    return text(_plain(item))


def _plain(item: Any) -> str:
    if isinstance(item, dict):
        return ", ".join(f"{name}: {_plain(part)}" for name, part in item.items())
    return item if isinstance(item, str) and item else literal(item)
