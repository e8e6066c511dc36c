"""What the formats for people say, as plain printable text. Each format adds only its own escaping."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from typing import Any

from ...module_utils.fields import Record

HEADLINES = {
    "clean": "No drift",
    "partial": "Partly audited, with no drift in that part",
    "drift": "Drift found",
    "error": "Could not audit",
}
LABELS = {"clean": "clean", "partial": "partly audited", "skipped": "not audited", "drift": "drift", "error": "error"}
SIGNS = {"create": "+", "update": "~", "delete": "-"}
_COUNTS = {"create": "to create", "update": "to update", "delete": "to delete", "hidden": "hidden by no_log"}
_BEYOND_ASCII = re.compile(r"[^ -~]")


def printable(value: Any) -> str:
    """One line, with whatever could steer a terminal, reorder text or break XML spelled out."""
    return _BEYOND_ASCII.sub(lambda found: found[0] if found[0].isprintable() else ascii(found[0])[1:-1], str(value))


def literal(value: Any) -> str:
    return printable(json.dumps(value, ensure_ascii=False))


def tally(counts: Record) -> str:
    words = _COUNTS | {"unchanged": "unchanged"}
    return ", ".join(f"{counts[name]:,} {words[name]}" for name in words if counts[name])


def headline(document: Record) -> str:
    return ": ".join(filter(None, (HEADLINES[document["status"]], tally(document["counts"]))))


def sections(document: Record) -> list[tuple[Record, Record]]:
    """Each tenant with each of its services. The worst come first, so that a shortened report keeps them."""
    pairs = [(tenant, service) for tenant in document["tenants"] for service in tenant["services"]]
    return sorted(pairs, key=lambda pair: -list(LABELS).index(pair[1]["status"]))


def place(document: Record, tenant: Record, service: Record) -> str:
    alone = [each["name"] for each in document["tenants"]] == ["localhost"]
    return service["title"] if alone else f"{printable(tenant['name'])} / {service['title']}"


def messages(service: Record) -> list[list[str]]:
    """Each as its lines."""
    texts = (*service["errors"], *service["skipped"], *(f"Warning: {text}" for text in service["warnings"]))
    return [[printable(line) for line in text.split("\n")] for text in texts]


def differences(change: Record) -> Iterator[tuple[str, Any, Any, int]]:
    """Each field's name, before and after. Items that two lists share are only counted."""
    for name, field in (change["fields"] or {}).items():
        before, after, shared = field.get("before"), field.get("after"), 0
        if isinstance(before, list) and isinstance(after, list):
            held, wanted = ({literal(item): item for item in side} for side in (before, after))
            if held.keys() != wanted.keys():
                shared = len(held.keys() & wanted.keys())
                before = [item for key, item in held.items() if key not in wanted]
                after = [item for key, item in wanted.items() if key not in held]
        yield printable(name), before, after, shared


def change_lines(change: Record) -> Iterator[str]:
    yield f"{SIGNS.get(change['action'], '?')} {printable(change['kind'])} {literal(change['name'])}"
    for name, before, after, shared in differences(change):
        sides = {"create": [after], "delete": [before]}.get(change["action"], [before, after])
        yield f"    {name}: {' -> '.join(map(literal, sides))}" + (f" (and {shared:,} unchanged)" if shared else "")
    if change["problem"]:
        yield f"    cannot be applied: {printable(change['problem'])}"


def service_lines(service: Record) -> Iterator[str]:
    """No line starts with a service's text, which could then end a Markdown fence."""
    yield from (f"! {line}" for message in messages(service) for line in message)
    for change in service["changes"]:
        yield from change_lines(change)
