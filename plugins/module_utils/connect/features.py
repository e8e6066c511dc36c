"""The account's features, which Connect knows by ids such as fid-archive."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from datetime import datetime, timezone
from typing import Any

from ..core.errors import Invalid, NotUnderstood
from ..core.fields.compounds import Dictionary
from ..core.fields.instants import Instant
from ..core.fields.scalars import Boolean, Field, Record
from .client import Connect
from .wire import Row

PASSCODE_BAN = "fid-meeting-passcode-notallowed"
# Turning off any other may erase something, since not every pod's id is published.
ERASE_NOTHING = (
    *("fid-archive", "fid-archive-force", "fid-archive-publish-link", "fid-chat-transcripts"),
    *("fid-meeting-app-sharing", "fid-meeting-auto-promote", "fid-meeting-disclaimer", PASSCODE_BAN),
)
PODS = ("fid-meeting-chat", "fid-meeting-chat-presenter", "fid-meeting-im", "fid-meeting-questions")
KNOWN = (*ERASE_NOTHING, *PODS)


@dataclass(kw_only=True)
class Enabled(Boolean):
    """Connect lists only what is disabled, so a feature that it does not mention is enabled."""

    def key(self, value: Any) -> Any:
        return super().key(value) is not False


@dataclass(kw_only=True)
class Features(Dictionary):
    value: Field = field(default_factory=Enabled)

    def parse(self, value: Any) -> Any:
        features = super().parse(value)
        for name in features:
            if not re.fullmatch(r"fid-[A-Za-z0-9_.-]+", name):
                raise Invalid(f"takes ids such as fid-archive, unlike '{name}'")
        return features

    def key(self, value: Any) -> Any:
        return sorted(name for name, enabled in (value or {}).items() if not self.value.key(enabled))

    def shown(self, before: Any, after: Any) -> tuple[Any, Any]:
        return super().shown(before and dict.fromkeys(after or (), True) | before, after)


def disabled_features(client: Connect) -> list[str]:
    def read() -> list[str]:
        rows = client.read("meeting-feature-info").rows("disabled-features")
        return [row["feature-id"] for row in rows if not _has_ended(row)]

    return client.remember("disabled features", read)


def declared_feature(declared: Mapping[str, Sequence[Record]], name: str) -> bool | None:
    """What this task sets the feature to, if anything."""
    return next((entry.get("features", {}).get(name) for entry in declared.get("account", ())), None)


def _has_ended(row: Row) -> bool:
    """A server may keep the row of a feature that was enabled again, and give it an end."""
    try:
        end = Instant().key(row.get("date-end"))
    except Invalid:
        raise NotUnderstood(f"the date-end of the feature {row['feature-id']} is not a time") from None
    return bool(end) and end <= Instant().key(datetime.now(timezone.utc).isoformat())
