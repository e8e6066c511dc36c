"""Gathers what a check-mode run found into one document, from which every format is made."""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from datetime import datetime, timezone
from typing import Any

from ...module_utils.core.fields.scalars import Record

FORMAT_VERSION = 1
COUNTS = ("create", "update", "delete", "hidden", "unchanged")
PLAYBOOK = "playbook"  # Stands in for the service when a failure belongs to none.
UNFINISHED = "The run has not finished."


@dataclass
class Findings:
    """About one service of one tenant."""

    compared: bool = False
    unchanged: int = 0
    changes: list[Record] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    skipped: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def warn(self, result: Mapping[str, Any]) -> None:
        self.warnings += map(str, result.get("warnings") or ())

    def add(self, result: Mapping[str, Any]) -> None:
        """Only a result with `changes` proves anything, whatever the task's own status was made to be."""
        self.warn(result)
        if "changes" not in result:
            self.errors.append(str(result.get("msg") or "The task gave no result."))
            return
        self.compared = True
        self.errors += [entry["reason"] for entry in result.get("uncompared", ())]
        self.changes += [
            {key: change.get(key) for key in ("kind", "name", "action", "fields", "problem")}
            for change in result["changes"]
        ]
        unchanged = result["counts"].get("unchanged") if "counts" in result else int(not result["changes"])
        self.unchanged += unchanged if isinstance(unchanged, int) else 0  # Ansible masks a number like a secret.

    def status(self) -> str:
        if self.errors or self.changes:
            return "error" if self.errors else "drift"
        if not self.compared:
            return "skipped"
        return "partial" if self.skipped else "clean"

    def counts(self) -> dict[str, int]:
        actions = Counter(change["action"] if change["action"] in COUNTS else "hidden" for change in self.changes)
        return {name: actions[name] for name in COUNTS} | {"unchanged": self.unchanged}


class Report:
    def __init__(self, titles: Mapping[str, str]) -> None:
        self.titles = {**titles, PLAYBOOK: "Playbook"}
        self.tenants: dict[str, dict[str, Findings]] = defaultdict(lambda: defaultdict(Findings))

    def on(self, tenant: str, service: str = PLAYBOOK) -> Findings:
        return self.tenants[tenant][service]

    def document(self) -> Record:
        tenants = [self._tenant(name) for name in sorted(self.tenants)]
        status = _overall(tenants)
        return {
            "format_version": FORMAT_VERSION,
            "generated_at": datetime.now(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ"),
            "status": "error" if status == "skipped" else status,
            "counts": _total(tenants),
            "tenants": tenants,
        }

    def _tenant(self, name: str) -> Record:
        services = [
            {
                "name": service,
                "title": self.titles[service],
                "status": found.status(),
                "counts": found.counts(),
                "changes": found.changes,
                "errors": _distinct(found.errors),
                "skipped": _distinct(found.skipped),
                "warnings": _distinct(found.warnings),
            }
            for service, found in sorted(self.tenants[name].items())
        ]
        return {"name": name, "status": _overall(services), "counts": _total(services), "services": services}


def _overall(parts: list[Record]) -> str:
    statuses = {part["status"] for part in parts} or {"skipped"}
    if len(statuses) == 1:
        return statuses.pop()
    return next((status for status in ("error", "drift") if status in statuses), "partial")


def _total(parts: list[Record]) -> dict[str, int]:
    return {name: sum(part["counts"][name] for part in parts) for name in COUNTS}


def _distinct(messages: Iterable[str]) -> list[str]:
    return list(dict.fromkeys(messages))
