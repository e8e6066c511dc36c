"""How far a write to a room's or a folder's list reaches, and how a plan says so."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field

from ..core.fields.scalars import Record
from ..core.model.effects import Effect, EffectType
from . import access, access_lists
from .access import Grants
from .forecast import Forecast
from .workspace import Node, Workspace

MOST_NAMED_DOCUMENTS = 100  # Per change. The others are counted.


@dataclass
class Edit:
    """Whole grants that a list gains, has altered, and loses."""

    new: list[Record] = field(default_factory=list)
    altered: list[Record] = field(default_factory=list)
    revoked: list[Record] = field(default_factory=list)
    to_existing: bool = False  # apply_to_existing.

    def __bool__(self) -> bool:
        return bool(self.new or self.altered or self.revoked)

    def past(self, entry: Record) -> Edit:
        """What is left of it once an heir's own entry is applied too."""
        listed = access.by_holder(entry.get("grants", ()))

        def stays(grant: Record) -> bool:
            if entry.get("state") == "absent":
                return access.holder(grant) not in listed
            return access.holder(grant) in listed or not entry.get("exclusive")

        regained = listed if entry.get("state") == "present" else {}
        revoked = [grant for grant in self.revoked if access.holder(grant) not in regained]
        return Edit(list(filter(stays, self.new)), list(filter(stays, self.altered)), revoked, self.to_existing)


@dataclass
class Reach:
    room: Workspace
    target: Node
    forecast: Forecast

    def heirs(self, edit: Edit, folder: Node | None = None) -> Iterator[tuple[Node, Edit]]:
        """The items that follow the target, each with the part of the edit that it will keep."""
        for item in self.room.items_in(folder or self.target):
            left = edit.past(self.forecast.declared_entry(self.room, item))
            if left and self._follows(item):
                yield item, left
                yield from self.heirs(left, item)

    def own_lists(self, grants: list[Record]) -> list[tuple[Node, Grants]]:
        """The items below with a list of their own that names any of the holders, each with those entries."""
        keys = access.by_holder(grants).keys()
        items = [item for item in self.room.items_below(self.target) if item.inherits is not True] if keys else []
        found = []
        for item, held in zip(items, self.room.client.each(self._read, items), strict=True):
            if held.inherits is False and keys & held.grants.keys():
                found.append((item, {key: grant for key, grant in held.grants.items() if key in keys}))
        return found

    def existing(self, edit: Edit) -> list[tuple[Node, Edit]]:
        """What apply_to_existing adds. It gives nothing to a list that lacks the holder, or in a closed folder."""
        if not edit.to_existing:
            return []
        found = []
        for item, held in self.own_lists(edit.new + edit.altered + edit.revoked):
            entry = self.forecast.declared_entry(self.room, item)
            named = access.by_holder(entry.get("grants", ()))
            held = {key: grant for key, grant in held.items() if key not in named}
            more = Edit(revoked=[held[key] for key in access.by_holder(edit.revoked) if key in held])
            if item.sort == "document" and not entry.get("exclusive") and self._is_open(item.parent):
                for key, grant in access.by_holder(edit.new + edit.altered).items():
                    wanted = access.on_document(access.LEAST | grant, item.row)
                    if key in held and key[0] in access.ON_DOCUMENT_ROUTES and not access.same(held[key], wanted):
                        more.altered.append(wanted)
            if more:
                found.append((item, more))
        return found

    def effects(self, edit: Edit, size: int) -> Iterator[Effect]:
        """`size` is that of the target's list."""
        if not edit or self.target.sort == "document":
            return
        reached = list(self.heirs(edit))
        for item, more in self.existing(edit):
            reached += [(item, more), *self.heirs(more, item)]
        documents = [pair for pair in reached if pair[0].sort == "document"]
        for item, part in [pair for pair in reached if pair[0].sort == "folder"] + documents[:MOST_NAMED_DOCUMENTS]:
            yield from effects_on(self._label(item), part, size)
        if (more_documents := len(documents) - MOST_NAMED_DOCUMENTS) > 0:
            yield from effects_on(f"{more_documents} more documents in {self._label(self.target)}", edit, size)
        if self.room.may_hold_documents and not self.room.joined():
            yield from effects_on("the documents that inherit it, which the API account cannot see", edit, size)
        for item, held in [] if edit.to_existing else self.own_lists(edit.revoked):
            if not self.forecast.entry(self.room, item):
                who = ", ".join(map(access.holder_name, held.values()))
                hint = "revoke it there too, or use apply_to_existing"
                yield Effect("warning", f"leaves {who} access to {self._label(item)}, which has its own list: {hint}")

    def _read(self, item: Node) -> access_lists.AccessList:
        return access_lists.read(self.room, item)

    def _follows(self, item: Node) -> bool:
        """Where the server does not say, its list must tell."""
        return self._read(item).inherits is not False if item.inherits is None else item.inherits

    def _is_open(self, folder: Node | None) -> bool:
        """Whether it follows the target, and will go on doing so."""
        while folder and len(folder.names) > len(self.target.names):
            if not self._follows(folder):
                return False
            if self.forecast.declared_entry(self.room, folder).get("exclusive"):
                return False
            folder = folder.parent
        return True

    def _label(self, item: Node) -> str:
        return "/".join(self.forecast.address(self.room, item.names))


def effects_on(label: str, edit: Edit, size: int) -> Iterator[Effect]:
    parts: dict[EffectType, list[Record]] = {"gain": edit.new, "access": edit.altered, "loss": edit.revoked}
    for sort, grants in parts.items():
        if grants:
            among = max(size, len(grants)) if sort == "loss" else 0
            yield Effect(sort, f"access to {label}", list(map(access.holder_name, grants)), among)
