"""Where the rooms, folders and documents that a task renames or moves were, and where they will be."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from ..core.fields.scalars import Address, Path, Record
from .workspace import NAME


def full_path(entry: Record, option: str = "path") -> Address:
    return entry["room"], *Path().segments(entry.get(option))


def keyed(address: Address) -> Address:
    return tuple(map(NAME.key, address))


class Relocations:
    """A former address may spell the folders above it as they are, or as they will be."""

    def __init__(self, declared: Mapping[str, Sequence[Record]]) -> None:
        rooms = [entry | {"room": entry["name"]} for entry in declared.get("room", ())]
        self.new: dict[Address, Address] = {}  # By the former address.
        self.formers: dict[Address, list[Address]] = {}  # By the new one.
        for entry in (*rooms, *declared.get("folder", ()), *declared.get("document", ())):
            if entry["state"] == "present" and (former := _former(entry)):
                self.new[keyed(former)] = keyed(full_path(entry))
                self.formers.setdefault(keyed(full_path(entry)), []).append(former)

    def __bool__(self) -> bool:
        return bool(self.new)

    def after(self, present: Address) -> Address:
        present = keyed(present)
        if not self.new:
            return present
        address: Address = ()
        for length, name in enumerate(present, 1):
            in_place = (*address, name)
            address = self.new.get(in_place) or self.new.get((*in_place[:1], *present[1:length])) or in_place
        return address

    def spellings(self, address: Address, followed: frozenset[Address] = frozenset()) -> list[Address]:
        """Each address at which the object may be, before or after any of the changes along it."""
        if not address or not self.new:
            return [address]
        found = [(*parent, address[-1]) for parent in self.spellings(address[:-1], followed)]
        key = keyed(address)
        for former in self.formers.get(key, ()) if key not in followed else ():
            found += self.spellings(former, followed | {key})
        return list(dict.fromkeys(found))


def _former(entry: Record) -> Address:
    if "previous_path" in entry:
        return full_path(entry, "previous_path")
    return (*full_path(entry)[:-1], entry["previous_name"]) if "previous_name" in entry else ()
