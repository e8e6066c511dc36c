"""Turns one plan round: for each change that it would make to the service, the edit that makes it needless."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ..engine import lookup
from ..engine.draft import Draft
from ..engine.exporting import Exporter, exported_fields
from ..errors import Gone, Invalid
from ..fields.compounds import Dictionary, Set
from ..fields.scalars import Record, Secret
from ..files.configuration import Configuration
from ..files.editing.editor import Uneditable
from ..files.editing.entry_text import EntryText
from ..files.editing.files import Files
from ..model.change import Change
from ..model.entry import Entry
from ..model.references import KindClass, Renames, names_of, references, visit

Name = tuple[Any, ...]  # As names_of() gives it.


class Round:
    """An edit can show more drift, as a new folder's entry does for its access, so it takes several rounds."""

    def __init__(self, files: Files, configuration: Configuration, draft: Draft, needed: set[Name]) -> None:
        self.files, self.configuration, self.draft = files, configuration, draft
        self.needed = needed  # Objects whose entries must stay, as entries that cannot be edited refer to them.
        self.removed: set[Name] = set()
        self.accepted: list[Record] = []
        self.left: list[Record] = []
        self.exporter = Exporter(draft.progress)
        self._listed = {each.where: each for listed in configuration.source.listed.values() for each in listed}
        self._records: dict[KindClass, dict[str, Record]] = {}
        # As an export has them, since a kind may read only the fields that entries declare.
        self._kinds = {cls: cls(draft.client, {name: [] for name in draft.declared}) for cls in configuration.entries}
        for cls, kind in self._kinds.items():
            kind.covers_all_access = draft.kind(cls).covers_all_access
        draft.client.forget()

    def edit(self) -> None:
        changes = [*self.draft.steps, *self.draft.set_aside, *self._gone()]
        declared = [change for change in changes if change.entry.pruned_id is None and not change.entry.implied]
        if self._accept_renames([change for change in declared if _renames(change)]):
            return
        for change in declared:
            if change.as_read():  # It follows from another entry's change, so it waits for that entry's edit.
                continue
            with self._text(self._class(change), change.entry) as text:
                if text:
                    self._accept(change, text)
        self._drop_keys_of_removed()
        for cls, objects in self._undeclared().items():
            self._complete(cls, list(objects))
            for key, name in objects.items():
                self._add(cls, key, name)

    def _gone(self) -> Iterator[Change]:
        """An object that cannot be created again has no place in a plan."""
        for cls, entries in self.configuration.entries.items():
            for entry in entries:
                if entry.present and isinstance(self.draft.faulty.get(entry), Gone):
                    yield Change(self.draft.kind(cls), entry, "create", {}, entry.values, {})

    def _class(self, change: Change) -> KindClass:
        return type(self.draft.kind_of(change))

    @contextmanager
    def _text(self, cls: KindClass, entry: Entry) -> Iterator[EntryText | None]:
        """None if the entry cannot be edited at all. Notes what became of it."""
        about = {"kind": cls.name, "name": cls.label(entry.values)}
        try:
            text = self.files.entry(cls, self._listed[entry.where])
        except Uneditable as error:
            self.left.append(about | {"reason": str(error)})
            text = None
        yield text
        if text:
            self.accepted += [about | {"what": what} for what in text.done]
            self.left += [about | {"reason": reason} for reason in text.left]

    def _accept(self, change: Change, text: EntryText) -> None:
        if not change.current:
            self._remove(change, text)
        elif change.entry.present:
            self._accept_fields(change, text)
        elif change.kind.attached and change.wanted["state"] == "absent":
            self._accept_revoked(change, text)
        else:
            with text.editing("state"):
                own = self._exported(self._class(change), change.current["id"]) if change.kind.attached else None
                for name, value in ((own or {}) | {"state": "present"}).items():
                    if name not in change.kind.key:
                        text.put(name, value)
                text.drop("force")  # It was consent to that one deletion.

    def _remove(self, change: Change, text: EntryText) -> None:
        names = names_of(type(change.kind), change.entry.values)
        with text.editing("entry removed"):
            if not self.needed.isdisjoint(names):
                raise Uneditable("an entry that cannot be edited refers to it")
            text.remove()
            self.removed.update(names)

    def _accept_fields(self, change: Change, text: EntryText) -> None:
        kind, cls = change.kind, self._class(change)
        derived = [name for name in change.values if kind.fields[name].derived]
        if derived and kind.attached and not self._can_export(cls, change.current["id"]):
            self._remove(change, text)  # It has nothing of its own any more.
            return
        for name, target in change.values.items():
            field = kind.fields[name]
            if isinstance(field, Secret):
                text.left.append(f"{name}: a secret is never written to a file")
            elif field.derived or name not in change.entry.values:
                text.left.append(f"{name}: no option of the entry says it")
            else:
                text.match(name, field, change.wanted[name], change.current.get(name), target)

    def _accept_revoked(self, change: Change, text: EntryText) -> None:
        """The entry lists items that must not be there, and some are."""
        sets = {name: field for name, field in change.kind.fields.items() if isinstance(field, Set)}
        back = {name: sets[name].indexed(change.removed(name)) for name in change.values}
        if all(len(back.get(name, ())) == len(change.wanted.get(name, ())) for name in sets):
            self._remove(change, text)
            return
        for name, items in back.items():
            with text.editing(name):
                text.remove_items(name, sets[name], change.wanted[name], items)

    def _accept_renames(self, changes: list[Change]) -> bool:
        """They get a round to themselves, the outermost first, or what lies in a renamed object would seem gone."""
        levels: dict[tuple[int, int], list[Change]] = {}
        for change in changes:
            position = list(self._kinds).index(self._class(change))
            levels.setdefault((position, len(change.kind.address(change.wanted))), []).append(change)
        for level in sorted(levels):
            renames = Renames()
            for change in levels[level]:
                self._rename(change, renames)
            if renames.kinds:
                self._follow(renames, {change.entry for change in levels[level]})
                return True
        self.left = []  # Their other fields are still to come, and will list them.
        return False

    def _rename(self, change: Change, renames: Renames) -> None:
        kind, cls = change.kind, self._class(change)
        with self._text(cls, change.entry) as text:
            if not text:
                return
            for name in _renames(change):
                text.match(name, kind.fields[name], change.wanted[name], change.current.get(name), None)
            if text.done:
                text.drop("previous_name")
                text.drop("previous_path")
                renames.note(cls, change.target, change.current)
                renames.kinds.add(cls)

    def _follow(self, renames: Renames, renamed: set[Entry]) -> None:
        for cls, entries in self.configuration.entries.items():
            if not renames.affect(cls):
                continue
            for entry in entries:
                after = dict(entry.values)
                visit(cls, after, renames.renamed, None)
                if after == entry.values or entry in renamed:
                    continue
                with self._text(cls, entry) as text:
                    for name in after:
                        if text and after[name] != entry.values[name]:
                            with text.editing(name):
                                text.rewrite(name, entry.values[name], after[name])

    def _drop_keys_of_removed(self) -> None:
        """An attribute that is gone cannot be declared for anybody, not even as empty."""
        for cls, entries in self.configuration.entries.items() if self.removed else ():
            names = [name for name, field in cls.fields.items() if isinstance(field, Dictionary) and field.refers]
            for entry in entries:
                keys = [(name, key) for name in names for key in entry.values.get(name, ())]
                for name, key in keys:
                    if self.removed.isdisjoint(referred_to(cls, {name: {key: ""}})):
                        continue
                    with self._text(cls, entry) as text:
                        if text:
                            with text.editing(f"{name}.{key} removed"):
                                text.drop(name, key)

    def _undeclared(self) -> dict[KindClass, dict[str, str]]:
        """The names of those that count as drift, by id."""
        classes = {cls.name: cls for cls in self._kinds}
        found: dict[KindClass, dict[str, str]] = {}
        for change, planned in self.draft.steps.items():
            if change.entry.pruned_id is not None:
                found.setdefault(classes[planned.kind], {})[change.entry.pruned_id] = planned.name
        if self.draft.settings.unmanaged == "drift":
            for noted in self.draft.plan.unmanaged:
                found.setdefault(classes[noted.kind], {})[noted.id] = noted.name
        return {cls: dict(sorted(found[cls].items(), key=lambda pair: pair[1])) for cls in self._kinds if cls in found}

    def _add(self, cls: KindClass, key: str, name: str) -> None:
        about = {"kind": cls.name, "name": name}
        try:
            if not (entry := self._exported(cls, key)):
                raise Uneditable("no entry can describe it")
            self.files.add(cls, self.configuration.source, entry)
            self.accepted.append(about | {"what": "entry added"})
        except (Uneditable, Invalid) as error:
            self.left.append(about | {"reason": f"entry added: {error}"})

    def _complete(self, cls: KindClass, keys: list[str]) -> list[Record]:
        kind = self._kinds[cls]
        if cls not in self._records:
            self._records[cls] = {record["id"]: record for record in lookup.read(kind, [], everything=True)}
        records = [self._records[cls][key] for key in keys if key in self._records[cls]]
        lookup.complete(kind, [(record, exported_fields(kind, record)) for record in records], self.draft.progress)
        return records

    def _exported(self, cls: KindClass, key: str) -> Record | None:
        records = self._complete(cls, [key])
        if not records or records[0].get("_odd"):
            raise Uneditable(records[0]["_odd"] if records else "the service's listing does not show it")
        return self.exporter.entry(self._kinds[cls], records[0], cls.options())

    def _can_export(self, cls: KindClass, key: str) -> bool:
        """True in doubt, so that the entry stays."""
        try:
            return self._exported(cls, key) is not None
        except (Uneditable, Invalid):
            return True


def referred_to(cls: KindClass, values: Record) -> set[Name]:
    return {name for reference in references(cls, values) for name in reference.names()}


def _renames(change: Change) -> list[str]:
    """The parts of its name that differ."""
    kind = change.kind
    if not change.current or not change.entry.present or kind.attached:
        return []
    return [name for name in change.values if name in kind.key or name == kind.alternate_key]
