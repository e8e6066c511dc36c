"""One page that needs nothing else: no script, and no request."""

from __future__ import annotations

from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import differences, literal, printable
from . import wording

PAGE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{headline} - drift report</title>
<style>
{style}</style>
</head>
<body>
<header class="{status}">
<p>driftless.saas drift report &middot; <time datetime="{moment}">{shown_moment}</time></p>
<h1>{headline}</h1>
<p class="tally">{tally}</p>
</header>
<main>
{main}
</main>
</body>
</html>
"""
COLUMNS = ("Object", "Field", "In the service", "Declared")


def render(document: Record) -> str:
    return PAGE.format(
        headline=wording.verdict(document),
        style=Path(__file__).with_suffix(".css").read_text(encoding="utf-8"),
        status=document["status"],
        moment=document["generated_at"],
        shown_moment=document["generated_at"][:16].replace("T", " ") + " UTC",
        tally=wording.tally(*wording.services(document)),
        main="\n".join(_main(document)),
    )


def _main(document: Record) -> Iterator[str]:
    for tenant, service in wording.sections(document):
        status, place = service["status"], escape(wording.place(document, tenant, service))
        heading = f'<span class="badge">{wording.label(document, service)}</span> {place}'
        heading = f"<h2>{heading} <small>{wording.tally(service)}</small></h2>"
        if details := "\n".join(_details(service)):
            opened = " open" * (status != "skipped")
            yield f'<details class="{status}"{opened}><summary>{heading}</summary>\n{details}\n</details>'
        else:
            yield f'<section class="{status}">{heading}</section>'


def _details(service: Record) -> Iterator[str]:
    for lines in wording.messages(service):
        yield f'<p class="message">{"<br>".join(map(escape, lines))}</p>'
    if service["changes"]:
        yield "<table><thead><tr>" + "".join(f'<th scope="col">{name}</th>' for name in COLUMNS) + "</tr></thead>"
        yield from map(_change, service["changes"])
        yield "</table>"


def _change(change: Record) -> str:
    rows = [
        f'<td class="field">{escape(name)}{f"<small>and {shared:,} unchanged</small>" if shared else ""}</td>'
        f"<td>{'' if change['action'] == 'create' else _value(before, 'del')}</td>"
        f"<td>{'' if change['action'] == 'delete' else _value(after, 'ins')}</td>"
        for name, before, after, shared in differences(change)
    ]
    if change["problem"]:
        rows.append(f'<td colspan="3" class="problem">Cannot be applied: {_text(change["problem"])}</td>')
    rows = rows or ['<td colspan="3"></td>']
    action = _text(change["action"])
    label = f'<small><b class="{action}">{action}</b> {_text(change["kind"])}</small>{_text(change["name"])}'
    return f'<tbody><tr><th scope="rowgroup" rowspan="{len(rows)}">{label}</th>{"</tr><tr>".join(rows)}</tr></tbody>'


def _value(value: Any, tag: str) -> str:
    if value in (None, "", [], {}):
        return "<i>none</i>"
    return "<br>".join(f"<{tag}>{_item(item)}</{tag}>" for item in (value if isinstance(value, list) else [value]))


def _item(item: Any) -> str:
    if isinstance(item, dict):
        return ", ".join(f"{_text(name)}: {_item(part)}" for name, part in item.items())
    return _text(item if isinstance(item, str) and item else literal(item))


def _text(value: Any) -> str:
    return escape(printable(value))
