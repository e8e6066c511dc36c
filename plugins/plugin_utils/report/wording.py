"""The verdicts and counts that the formats for people share, as plain printable text."""

from __future__ import annotations

from collections import Counter, defaultdict

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import clipped, printable
from .findings import WRITING
from .ranking import CONCERNS

HEADLINES = {
    "clean": "No drift",
    "partial": "Partly audited, with no drift in that part",
    "drift": "Drift found",
    "error": "Could not audit",
}
_HEADLINES = {
    "audit": HEADLINES,
    "plan": {
        "clean": "No changes",
        "partial": "No changes in the part that was compared",
        "drift": "Plan",
        "refused": "The plan cannot be applied",
        "error": "Could not plan",
    },
    "apply": {
        "clean": "No changes",
        "partial": "No changes in the part that was compared",
        "drift": "Applied",
        "refused": "Apply refused",
        "error": "Apply failed",
    },
    "undo": {
        "clean": "Nothing to undo",
        "partial": "Nothing to undo in the part that was compared",
        "drift": "Undone",
        "refused": "Undo refused",
        "error": "Undo failed",
    },
}
_LABELS = {  # From the best to the worst: in an audit, and otherwise.
    "clean": ("clean", "no changes"),
    "partial": ("partly audited", "partly compared"),
    "skipped": ("not audited", "skipped"),
    "drift": ("drift", "changes"),
    "refused": ("refused", "refused"),
    "error": ("error", "error"),
}
_PLANNED = {"create": "to create", "update": "to update", "delete": "to delete", "hidden": "hidden by no_log"}
_DONE = {"create": "created", "update": "updated", "delete": "deleted"}
_FAILED = {"failed": "failed", "unverified": "unverified", "not_applied": "not applied"}


def purpose_of(document: Record) -> str:
    return document.get("purpose", "audit")


def label(document: Record, service: Record) -> str:
    return _LABELS[service["status"]][purpose_of(document) != "audit"]


def verdict(document: Record) -> str:
    changes = [change for service in services(document) for change in service["changes"]]
    only_planned = all(change.get("status") == "planned" for change in changes)
    if purpose_of(document) in WRITING and document["status"] == "drift" and only_planned:
        return "Check mode, so nothing was written"
    return _HEADLINES[purpose_of(document)][document["status"]]


def headline(document: Record) -> str:
    return ": ".join(filter(None, (verdict(document), tally(*services(document)))))


def tally(*services: Record) -> str:
    counts = Counter(outcome(change) for service in services for change in service["changes"])
    for service in services:
        counts["unchanged"] += service["counts"]["unchanged"]
        counts["unmanaged"] += len(service.get("unmanaged", ()))
        counts["left out"] += len(service.get("left_out", ()))
        counts["not compared"] += len(service.get("uncompared", ()))
    order = [*_FAILED.values(), *_DONE.values(), *_PLANNED.values()]
    order += ["unchanged", "unmanaged", "left out", "not compared"]
    parts = [f"{counts[words]:,} {words}" for words in order if counts[words]]
    if kinds := sum(len(service.get("coverage", {}).get("not_covered", ())) for service in services):
        parts.append(f"{counted(kinds, 'kind')} not covered")
    return ", ".join(parts)


def outcome(change: Record) -> str:
    if change.get("status") in _FAILED:
        return _FAILED[change["status"]]
    words = _DONE if change.get("status") == "applied" else _PLANNED
    return words.get(change["action"], _PLANNED["hidden"])


def counted(number: int, kind: str) -> str:
    """Such as "1 user" and "2,999 shared folders"."""
    noun = printable(kind).replace("_", " ")
    if number != 1 and noun.endswith("y") and not noun.endswith(("ay", "ey")):
        noun = noun[:-1] + "ies"
    elif number != 1 and not noun.endswith("s"):
        noun += "s"
    return f"{number:,} {noun}"


def count_text(count: Record, done: bool) -> str:
    objects = counted(count["count"], count["kind"])
    if count["field"]:
        return f"{objects}: {count['field']}"
    return f"{objects} {outcome({'action': count['action'], 'status': 'applied' if done else 'planned'})}"


def legend(document: Record) -> str:
    """An audit's reader may take "removed" for what happened in the service."""
    if purpose_of(document) == "audit" and any(service["changes"] for service in services(document)):
        return "Each difference is shown as what an apply would do, from what the service holds to what is declared."
    return ""


def services(document: Record) -> list[Record]:
    return [service for tenant in document["tenants"] for service in tenant["services"]]


def places(document: Record) -> list[tuple[Record, Record]]:
    """Each tenant with each of its services. The worst come first, so that a shortened report keeps them."""

    def rank(pair: tuple[Record, Record]) -> tuple[int, int]:
        urgent = pair[1].get("urgent")
        concern = CONCERNS.index(urgent[0]["concern"]) if urgent else len(CONCERNS)
        return -list(_LABELS).index(pair[1]["status"]), concern

    return sorted(((tenant, service) for tenant in document["tenants"] for service in tenant["services"]), key=rank)


def place(document: Record, tenant: Record, service: Record) -> str:
    alone = len(document["tenants"]) == 1 and tenant["name"] == "localhost"
    return service["title"] if alone else f"{clipped(printable(tenant['name']), 200)} / {service['title']}"


def scope(service: Record) -> list[str]:
    """Which tenant was read, and which of its kinds."""
    lines = []
    for address in service.get("addresses", ()):
        organization = f", organization {address['organization']}" if address.get("organization") else ""
        lines.append(f"Tenant: {address['url']}{organization}")
    coverage = service.get("coverage", {})
    if coverage.get("compared") or coverage.get("not_compared"):
        lines.append(f"Compared: {', '.join(coverage['compared']) or 'nothing'}")
    kinds_by_reason = defaultdict(list)
    for kind, reason in coverage.get("not_compared", {}).items():
        kinds_by_reason[reason].append(kind)
    lines += [f"Not compared: {', '.join(kinds)} ({reason})" for reason, kinds in kinds_by_reason.items()]
    for kind, reason in coverage.get("not_covered", {}).items():
        lines.append(f"Not covered: undeclared {kind} ({reason})")
    return [clipped(printable(line)) for line in lines]
