"""One row of the doctor's table."""

from __future__ import annotations

from dataclasses import dataclass

OK, WARNING, SKIPPED = "ok", "warning", "not checked"
REFUSED, NOT_UNDERSTOOD, FAILED = "refused", "not understood", "failed"
FAILURES = (REFUSED, NOT_UNDERSTOOD, FAILED)


@dataclass
class Check:
    name: str
    status: str
    detail: str  # For the terminal alone: it can hold names, hosts and a service's own words.
    code: str = ""  # The service's reason for a refusal.
