"""Gathers what a run found or did into one document, from which every format is made."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timezone
from typing import Any, Literal

from ...module_utils.core.fields.scalars import Record
from . import ranking

Purpose = Literal["audit", "plan", "apply", "undo"]

FORMAT_VERSION = 1
COUNTS = ("create", "update", "delete", "hidden", "unchanged")
WRITING = ("apply", "undo")
FAILURES = ("failed", "unverified", "not_applied")  # Statuses of a change.
PLAYBOOK = "playbook"  # Stands in for the service when a failure belongs to none.
UNFINISHED = "The run has not finished."
NO_KIND = "Nothing was compared: the configuration declares no kind, or none of those selected."


@dataclass
class Findings:
    """About one service of one tenant."""

    purpose: Purpose = "audit"
    compared: bool = False
    unchanged: int = 0
    changes: list[Record] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)
    refusals: list[str] = field(default_factory=list)

    addresses: list[Record] = field(default_factory=list)  # Each a `url` and an `organization`.
    kinds: list[str] = field(default_factory=list)  # Those compared.
    not_compared: dict[str, str] = field(default_factory=dict)
    not_covered: dict[str, str] = field(default_factory=dict)
    unmanaged: list[Record] = field(default_factory=list)
    unmanaged_is_drift: bool = False
    left_out: list[Record] = field(default_factory=list)
    uncompared: list[Record] = field(default_factory=list)

    def warn(self, result: Mapping[str, Any]) -> None:
        self.warnings += map(str, result.get("warnings") or ())

    def add(self, result: Mapping[str, Any]) -> None:
        """Only a result with `changes` proves anything, whatever the task's own status was made to be."""
        self.warn(result)
        if result.get("tenant") and result["tenant"] not in self.addresses:
            self.addresses.append(dict(result["tenant"]))
        if "changes" not in result:
            self.errors.append(str(result.get("msg") or "The task gave no result."))
            return
        self._add_coverage(result)
        self.refusals += result.get("refusals", ())
        self.changes += map(_change, result["changes"])
        if self.purpose != "audit" and result.get("failed") and not _explains_failure(result):
            self.errors.append(str(result.get("msg") or "The task failed."))
        unchanged = result["counts"].get("unchanged") if "counts" in result else int(not result["changes"])
        self.unchanged += unchanged if isinstance(unchanged, int) else 0  # Ansible masks a number like a secret.

    def _add_coverage(self, result: Mapping[str, Any]) -> None:
        coverage = result.get("coverage", {})  # A task for one object has none.
        if not coverage or coverage["compared"] or result["changes"] or self.purpose in WRITING:
            self.compared = True
        elif not result.get("uncompared"):
            self.skipped.append(NO_KIND)
        self.kinds += coverage.get("compared", ())
        self.not_compared |= coverage.get("not_compared", {})
        self.not_covered |= coverage.get("not_covered", {})
        self.unmanaged += result.get("unmanaged", ())
        self.unmanaged_is_drift |= bool(result.get("unmanaged_is_drift"))
        self.left_out += result.get("left_out", ())
        self.uncompared += result.get("uncompared", ())
        self.errors += [entry["reason"] for entry in result.get("uncompared", ())]

    def status(self) -> str:
        strict = self.unmanaged_is_drift and self.purpose == "audit"
        if self.errors:
            return "error"
        if self.refusals and self.purpose != "audit":
            return "refused"
        if any(change.get("status") in FAILURES for change in self.changes):
            return "error"
        if self.changes or (strict and self.unmanaged):
            return "drift"
        if not self.compared:
            return "skipped"
        return "partial" if self.skipped or (strict and self.not_covered) else "clean"

    def counts(self) -> dict[str, int]:
        actions = Counter(change["action"] if change["action"] in COUNTS else "hidden" for change in self.changes)
        return {name: actions[name] for name in COUNTS} | {"unchanged": self.unchanged}

    def record(self) -> Record:
        not_compared = {kind: reason for kind, reason in self.not_compared.items() if kind not in self.kinds}
        return {
            "status": self.status(),
            "counts": self.counts(),
            "addresses": self.addresses,
            "urgent": ranking.urgent(self.changes, self.purpose),
            "breakdown": ranking.breakdown(self.changes),
            "changes": self.changes,
            "errors": _distinct(self.errors),
            "skipped": _distinct(self.skipped),
            "warnings": _distinct(self.warnings),
            "refusals": _distinct(self.refusals),
            "coverage": {
                "compared": _distinct(self.kinds),
                "not_compared": not_compared,
                "not_covered": self.not_covered,
            },
            "unmanaged": _objects(self.unmanaged),
            "unmanaged_is_drift": self.unmanaged_is_drift,
            "left_out": _objects(self.left_out),
            "uncompared": _objects(self.uncompared),
        }


class Report:
    def __init__(self, titles: Mapping[str, str], purpose: Purpose = "audit") -> None:
        self.titles = {**titles, PLAYBOOK: "Playbook"}
        self.purpose = purpose
        self.tenants: dict[str, dict[str, Findings]] = defaultdict(lambda: defaultdict(lambda: Findings(purpose)))

    def on(self, tenant: str, service: str = PLAYBOOK) -> Findings:
        return self.tenants[tenant][service]

    def document(self) -> Record:
        tenants = [self._tenant(name) for name in sorted(self.tenants)]
        status = _overall(tenants)
        return {
            "format_version": FORMAT_VERSION,
            "generated_at": datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ"),
            "purpose": self.purpose,
            "status": "error" if status == "skipped" else status,
            "counts": _total(tenants),
            "tenants": tenants,
        }

    def _tenant(self, name: str) -> Record:
        services: list[Record] = [
            {"name": service, "title": self.titles[service]} | found.record()
            for service, found in sorted(self.tenants[name].items())
        ]
        if _overall(services) == "skipped":  # Or another tenant's comparison would let this one pass.
            for service in services:
                if NO_KIND in service["skipped"]:
                    service["skipped"].remove(NO_KIND)
                    service.update(status="error", errors=[NO_KIND])
        return {"name": name, "status": _overall(services), "counts": _total(services), "services": services}


def _change(change: Mapping[str, Any]) -> Record:
    always = {key: change.get(key) for key in ("kind", "name", "action", "fields", "problem")}
    return always | {key: change[key] for key in ("status", "contents", "effects", "twin") if key in change}


def _explains_failure(result: Mapping[str, Any]) -> bool:
    """Whether the result's data say all that its message would."""
    failed = any(change.get("status") in FAILURES and change.get("problem") for change in result["changes"])
    return bool(failed or result.get("refusals") or result.get("uncompared"))


def _objects(noted: Iterable[Record]) -> list[Record]:
    """With every key, and once each, though several tasks may have seen them."""
    filled = [{"kind": "", "name": "", "id": "", "reason": "", "fields": {}} | dict(each) for each in noted]
    return list({(each["kind"], each["name"], each["id"], each["reason"]): each for each in filled}.values())


def _overall(parts: list[Record]) -> str:
    statuses = {part["status"] for part in parts} or {"skipped"}
    if len(statuses) == 1:
        return statuses.pop()
    return next((status for status in ("error", "refused", "drift") if status in statuses), "partial")


def _total(parts: list[Record]) -> dict[str, int]:
    return {name: sum(part["counts"][name] for part in parts) for name in COUNTS}


def _distinct(messages: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(messages))
