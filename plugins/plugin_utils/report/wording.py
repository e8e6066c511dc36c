"""What the formats for people say, as plain printable text. Each format adds only its own escaping."""

from __future__ import annotations

from collections.abc import Iterator

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import change_lines, printable

HEADLINES = {
    "clean": "No drift",
    "partial": "Partly audited, with no drift in that part",
    "drift": "Drift found",
    "error": "Could not audit",
}
LABELS = {"clean": "clean", "partial": "partly audited", "skipped": "not audited", "drift": "drift", "error": "error"}
_COUNTS = {"create": "to create", "update": "to update", "delete": "to delete", "hidden": "hidden by no_log"}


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


def service_lines(service: Record) -> Iterator[str]:
    """No line starts with a service's text, which could then end a Markdown fence."""
    yield from (f"! {line}" for message in messages(service) for line in message)
    for change in service["changes"]:
        yield from change_lines(change)
