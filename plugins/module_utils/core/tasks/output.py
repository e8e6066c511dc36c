"""Makes a result safe to show: it holds no secret, and nothing that could steer a terminal."""

from __future__ import annotations

from collections.abc import Collection
from typing import Any

from ..fields.scalars import Record
from ..http.masking import hidden
from ..model.plan_text import printable

# The parts of a result that can quote a service's error, which may echo a secret.
MESSAGE_KEYS = ("msg", "warnings", "problem", "refusals", "coverage", "left", "left_out", "uncompared")
# The parts that Ansible prints as they are. The others are data, and stay exact.
PRINTED_KEYS = ("msg", "warnings", "refusals", "diff")


def safe_to_show(result: Record, secrets: Collection[str]) -> Record:
    holders = [result, *result.get("changes", ())]
    messages = [{key: holder[key] for key in MESSAGE_KEYS if key in holder} for holder in holders]
    for holder, masked in zip(holders, hidden(messages, secrets), strict=True):
        holder.update(masked)
    return result | {key: _spelled_out(result[key]) for key in PRINTED_KEYS if key in result}


def _spelled_out(value: Any) -> Any:
    if isinstance(value, dict):
        return {_spelled_out(key): _spelled_out(part) for key, part in value.items()}
    if isinstance(value, list):
        return [_spelled_out(part) for part in value]
    return "\n".join(map(printable, value.split("\n"))) if isinstance(value, str) else value
