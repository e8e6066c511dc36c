"""One part of a report, and the ways to shorten it."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

from ...module_utils.core.fields.scalars import Record
from ...module_utils.core.model.plan_text import change_lines, clipped


@dataclass
class Item:
    whole_lines: list[str]  # None starts with a service's text, which could then end a Markdown fence.
    record: Record | None = None  # The change or the object that they describe.

    @property
    def change(self) -> Record | None:
        return self.record if self.record and "action" in self.record else None

    @cached_property
    def lines(self) -> list[str]:
        return list(map(clipped, self.whole_lines))

    @cached_property
    def essential_lines(self) -> list[str]:
        """Without the fields that do not decide access."""
        if not (change := self.change):
            return self.lines
        options = {effect.get("option") for effect in change.get("effects", ())}
        fields = {name: sides for name, sides in (change["fields"] or {}).items() if name in options}
        return list(change_lines(change | {"fields": fields}))


@dataclass
class Section:
    topic: str
    place: str
    title: str
    items: list[Item]
    urgent: bool

    @property
    def heading(self) -> str:
        return self.title if self.topic == "counts" else f"{self.title} ({len(self.items):,})"

    @cached_property
    def lines(self) -> list[str]:
        return [line for item in self.items for line in item.lines]

    def first_lines(self, most: int) -> list[str]:
        """About that many. No item takes more than a third, so that one long list cannot hide all the others."""
        if len(self.lines) <= most:
            return self.lines
        share = most // min(len(self.items), 3)
        return _first([_shortened(item.lines, share) for item in self.items], most)

    def essential_lines(self, most: int | None = None) -> list[str]:
        """To fit, long items are shortened first, and the name of an object goes last."""
        items = [item.essential_lines for item in self.items]
        if most is None:
            return [line for lines in items for line in lines]
        share = most
        while share > 1 and sum(min(len(lines), share) for lines in items) > most:
            share = share * 3 // 4
        if share == 1:
            return _first([lines[:1] for lines in items], most)
        return [line for lines in items for line in _shortened(lines, share - 1)]


def _shortened(lines: list[str], most: int) -> list[str]:
    if len(lines) <= most + 1:
        return lines
    return [*lines[:most], f"    ... and {len(lines) - most:,} more lines"]


def _first(items: list[list[str]], most: int) -> list[str]:
    shown: list[str] = []
    for number, lines in enumerate(items):
        if len(shown) >= most:
            return [*shown, f"... and {len(items) - number:,} more"]
        shown += lines
    return shown
