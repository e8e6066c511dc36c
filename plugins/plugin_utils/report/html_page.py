"""One page that needs nothing else: no script, and no request. A browser does not lay out what is folded."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import clipped, differences
from . import outline, wording
from .html_changes import folded, table, text
from .sections import Item, Section

PAGE = """\
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>{headline} - {name}</title>
<style>
{style}</style>
</head>
<body>
<header class="{status}">
<p>driftless.saas {name} &middot; <time datetime="{moment}">{shown_moment}</time></p>
<h1>{headline}</h1>
<p class="tally">{tally}</p>
</header>
<main>
{main}
</main>
</body>
</html>
"""
MOST_UNGROUPED = 25  # Items of a section.
MOST_UNFOLDED_URGENT = 200  # Items of an urgent group.
MOST_UNFOLDED = 5  # Items of any other.
MOST_IN_A_FOLD = 500
MOST_GROUPS = 30
TONES = {"errors": "error", "refusals": "error", "deletion": "error", "access_gained": "error"}


def render(document: Record) -> str:
    purpose = wording.purpose_of(document)
    return PAGE.format(
        name="drift report" if purpose == "audit" else purpose,
        headline=wording.verdict(document),
        style=Path(__file__).with_suffix(".css").read_text(encoding="utf-8"),
        status=document["status"],
        moment=document["generated_at"],
        shown_moment=document["generated_at"][:16].replace("T", " ") + " UTC",
        tally=wording.tally(*wording.services(document)),
        main="\n".join(_main(document)),
    )


def _main(document: Record) -> Iterator[str]:
    if legend := wording.legend(document):
        yield f'<p class="legend">{legend}</p>'
    for section in outline.of_document(document):
        tone = TONES.get(section.topic, "drift" if section.urgent else "plain")
        heading = f"<h2><b>{section.heading}</b> <small>{text(section.place)}</small></h2>"
        yield f'<details class="card {tone}" open><summary>{heading}</summary>'
        yield from _section(section)
        yield "</details>"
    yield '<p class="legend">What was compared</p>'
    for tenant, service in wording.places(document):
        yield _place(document, tenant, service)


def _place(document: Record, tenant: Record, service: Record) -> str:
    badge = f'<span class="badge">{wording.label(document, service)}</span>'
    place = text(wording.place(document, tenant, service))
    heading = f"<h2>{badge} {place} <small>{wording.tally(service)}</small></h2>"
    scope = "".join(f"\n<p>{text(line)}</p>" for line in wording.scope(service))
    return f'<section class="card {service["status"]}">{heading}{scope}</section>'


def _section(section: Section) -> Iterator[str]:
    items = section.items
    if len(items) <= MOST_UNGROUPED:
        yield from _items(items)
    elif not items[0].record:
        yield from _items(items[:MOST_UNGROUPED])
        yield from _group(f"{len(items) - MOST_UNGROUPED:,} more", items[MOST_UNGROUPED:], unfolded=False)
    else:
        most = MOST_UNFOLDED_URGENT if section.urgent else MOST_UNFOLDED
        for (kind, what), group in _grouped(items).items():
            yield from _group(wording.counted(len(group), kind) + what, group, unfolded=len(group) <= most)


def _grouped(items: list[Item]) -> dict[tuple[str, str], list[Item]]:
    """By kind and what differs, the smallest group first. By kind alone where that would give too many."""
    groups: dict[tuple[str, str], list[Item]] = defaultdict(list)
    kinds: dict[tuple[str, str], list[Item]] = defaultdict(list)
    for item in items:
        record = item.record or {}
        groups[record["kind"], _what_differs(record)].append(item)
        kinds[record["kind"], ""].append(item)
    chosen = groups if len(groups) <= MOST_GROUPS else kinds
    return dict(sorted(chosen.items(), key=lambda pair: len(pair[1])))


def _what_differs(record: Record) -> str:
    if "action" not in record:
        return f": {clipped(', '.join(record['fields']), 200)}" if record["fields"] else ""
    if record["action"] == "update":
        return f": {clipped(', '.join(difference.name for difference in differences(record)), 200)}"
    return f" {wording.outcome(record)}"


def _group(title: str, items: list[Item], *, unfolded: bool) -> Iterator[str]:
    yield f'<details class="group"{" open" * unfolded}><summary>{text(title)}</summary>'
    if len(items) <= MOST_IN_A_FOLD:
        yield from _items(items)
    else:
        for start in range(0, len(items), MOST_IN_A_FOLD):
            part = items[start : start + MOST_IN_A_FOLD]
            first = f", from {part[0].record['name']}" if part[0].record else ""
            yield from _group(f"{start + 1:,} to {start + len(part):,}{first}", part, unfolded=False)
    yield "</details>"


def _items(items: list[Item]) -> Iterator[str]:
    if items[0].change:
        yield from table(item.change for item in items if item.change)
        return
    yield "<ul>"
    for item in items:
        lines = [text(line.removeprefix("! ").removeprefix("? ")) for line in item.whole_lines]
        yield f"<li>{folded(lines)}</li>"
    yield "</ul>"
