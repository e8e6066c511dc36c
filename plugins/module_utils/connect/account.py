"""The account's compliance settings: its features, and its disclaimer."""

from __future__ import annotations

from collections.abc import Collection, Iterator

from ..core.errors import Blocked, Invalid, Refused, suggestion
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Kind
from .client import Connect
from .features import ERASE_NOTHING, KNOWN, PASSCODE_BAN, PODS, Features, disabled_features


class Account(Kind[Connect]):
    service, name, plural = Connect, "account", "accounts"
    fields = {"features": Features(lazy=True), "disclaimer": Text(longest=1500, lazy=True)}
    key = ()  # A login sees one account.
    settings = {"force": Boolean(default=False)}
    states = ("present",)
    renamable, attached = False, True

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if not cls.fields.keys() & entry.keys():
            raise Invalid("features or disclaimer is required")
        return entry

    @classmethod
    def label(cls, values: Record) -> str:
        return "settings"

    def list_all(self) -> list[Record]:
        return [{"id": self.client.account_id or self.name}]

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        readers = {"features": self._features, "disclaimer": self._disclaimer}
        return {name: read() for name, read in readers.items() if name in fields}

    def caveats(self, entry: Record, record: Record) -> Iterator[str]:
        wanted, held = entry.get("features") or {}, record.get("features", {})
        for name in wanted:
            if wanted[name] and name not in held:
                problem = (
                    f"{name} is not a known feature, and counts as enabled only because it is not listed as disabled"
                )
                yield f"{problem}.{suggestion(name, KNOWN)}"
        if wanted and self.covers_all_access:
            yield from (f"{name} is disabled, and not declared" for name in held if name not in (*KNOWN, *wanted))

    def check(self, change: Change) -> None:
        if (erasing := _erasing(change)) and not change.wanted["force"]:
            raise Blocked(f"{erasing}: give force: true")

    def effects(self, change: Change) -> Iterator[Effect]:
        if erasing := _erasing(change):
            yield Effect("warning", erasing, lasting=True)
        if PASSCODE_BAN in _switched(change):
            yield Effect("access", "every meeting and recording that has a passcode")

    def update(self, change: Change) -> None:
        """The text comes first, so that an earlier one is never shown."""
        if "disclaimer" in change.values:
            self.client.write("meeting-disclaimer-update", {"disclaimer": change.values["disclaimer"]})
        for name, enabled in _switched(change).items():
            params = {"account-id": self.client.account_id, "feature-id": name, "enable": enabled}
            self.client.write("meeting-feature-update", params)

    def _features(self) -> Record:
        features = dict.fromkeys(KNOWN, True) | dict.fromkeys(disabled_features(self.client), False)
        return dict(sorted(features.items()))

    def _disclaimer(self) -> str:
        try:
            reply = self.client.read("meeting-disclaimer-info")
        except Refused as error:
            if error.code != "no-data":
                raise
            return ""
        return reply.markup("disclaimer").strip()


def _switched(change: Change) -> dict[str, bool]:
    held, wanted = change.current.get("features", {}), change.values.get("features", {})
    return {name: enabled for name, enabled in wanted.items() if enabled != held.get(name, True)}


def _erasing(change: Change) -> str:
    names = [name for name, enabled in _switched(change).items() if not enabled and name not in ERASE_NOTHING]
    if not names:
        return ""
    verb = "erases" if set(names) <= set(PODS) else "may erase"
    return f"turning off {', '.join(names)} {verb} what a pod holds, in every room and for good"
