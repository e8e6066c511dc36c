"""A document as sections of printable text, the worst first. Each format adds only its layout and its escaping."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import change_lines, literal, printable
from . import ranking, wording
from .findings import FAILURES, WRITING
from .sections import Item, Section

TITLES = {  # By topic, in the order of a report.
    "errors": "Errors",
    "failed": "Failed",
    "unverified": "Sent, but not verified",
    "refusals": "Why it cannot be applied",
    "not_applied": "Not applied",
    "access_gained": "Access given or changed",
    "deletion": "Deletions",
    "unmanaged_access": "Unmanaged objects with access, which count as drift",
    "access_lost": "Access taken away",
    "counts": "By kind and field",
    "changes": "Other changes",
    "unmanaged_drift": "Unmanaged objects, which count as drift",
    "unmanaged": "Unmanaged objects",
    "left_out": "Left out",
    "skipped": "Skipped",
    "warnings": "Warnings",
}
AUDIT_TITLES = TITLES | {
    "access_gained": "Access gained or changed in the service",
    "deletion": "Deletions that an apply would make",
    "access_lost": "Access missing from the service",
}
URGENT = ("failed", "unverified", "unmanaged_access", *ranking.CONCERNS)  # All else is cut before any of these.
REFUSAL_WARNING = "a real run would fail: "


def of_document(document: Record) -> list[Section]:
    """By topic, so that one tenant's small changes never stand before another's deletions."""
    sections = [section for pair in wording.places(document) for section in of_service(document, *pair)]
    return sorted(sections, key=lambda section: list(TITLES).index(section.topic))


def of_service(document: Record, tenant: Record, service: Record) -> list[Section]:
    purpose = wording.purpose_of(document)
    items: dict[str, list[Item]] = defaultdict(list)
    for topic, item in (*_messages(service, purpose), *_changes(service, purpose), *_objects(service, purpose)):
        items[topic].append(item)
    titles = dict(AUDIT_TITLES if purpose == "audit" else TITLES)
    if items.keys().isdisjoint((*ranking.CONCERNS, *FAILURES)):
        titles["changes"] = "Changes"
    if purpose in WRITING and any(change.get("status") == "planned" for change in service["changes"]):
        titles |= {topic: f"{titles[topic]}, only planned" for topic in (*ranking.CONCERNS, "changes")}
    place = wording.place(document, tenant, service)
    return [
        Section(topic, place, title, items[topic], topic in URGENT) for topic, title in titles.items() if topic in items
    ]


def _messages(service: Record, purpose: str) -> Iterator[tuple[str, Item]]:
    texts = {topic: service.get(topic, []) for topic in ("errors", "refusals", "skipped", "warnings")}
    if purpose == "audit":  # A refusal is no finding of an audit, and stays a warning.
        texts["refusals"] = []
    shown = {REFUSAL_WARNING + refusal for refusal in texts["refusals"]}
    for topic, messages in texts.items():
        for message in messages:
            if message not in shown:
                yield topic, Item([f"! {printable(line)}" for line in message.split("\n")])


def _changes(service: Record, purpose: str) -> Iterator[tuple[str, Item]]:
    sound = []
    for change in service["changes"]:
        if change.get("status") in FAILURES:
            topic = change["status"]
        else:
            topic = ranking.concern(change, purpose) or "changes"
            sound.append(change)
        yield topic, Item(list(change_lines(change)), change)
    if len(sound) > 1:
        done = all(change.get("status") == "applied" for change in sound)
        for count in ranking.breakdown(sound):
            yield "counts", Item([wording.count_text(count, done)])


def _objects(service: Record, purpose: str) -> Iterator[tuple[str, Item]]:
    is_drift = service.get("unmanaged_is_drift") and purpose == "audit"
    for noted in ranking.unusual_first(service.get("unmanaged", ())):
        if is_drift:
            yield "unmanaged_access" if noted["fields"] else "unmanaged_drift", _object(noted)
        else:
            yield "unmanaged", _object(noted)
    for noted in service.get("left_out", ()):
        yield "left_out", _object(noted)


def _object(noted: Record) -> Item:
    reason = f": {printable(noted['reason'])}" if noted["reason"] else ""
    lines = [f"? {printable(noted['kind'])} {literal(noted['name'])}{reason}"]
    for name, value in noted["fields"].items():
        if isinstance(value, list) and len(value) > 1:
            lines += [f"    {printable(name)}:", *(f"      {literal(item)}" for item in value)]
        else:
            lines.append(f"    {printable(name)}: {literal(value)}")
    return Item(lines, noted)
