"""Edits an export as a hurried administrator might: renames, moves, absences and pruning, all in one file."""

from __future__ import annotations

import copy
import glob

from plugins.module_utils.core.fields.compounds import Set
from plugins.module_utils.core.model.references import Renames, names_of, references


class RandomFile:
    def __init__(self, document, kinds, chance):
        self.document, self.chance = copy.deepcopy(document), chance
        self.kinds = [kind for kind in kinds if document.get(kind.plural)]
        self.settings = self.document.setdefault("settings", {})
        self.settings |= {"prune": [], "ignore": [], "protect": [], "limits": {"deletions": 10_000}}
        self.first_names = {id(entry): kind.label(entry) for kind, entry in self.entries()}
        self.renames = []  # Each a kind's name, and a whole name before and after.
        self.spared = {"ignore": [], "protect": []}  # Whole names, as they were exported.
        self.log = []

    def entries(self):
        """Those of sound objects that are declared present."""
        listed = [(kind, entry) for kind in self.kinds for entry in self.document[kind.plural]]
        return [
            (kind, entry) for kind, entry in listed if "state" not in entry and "as_is" not in repr(kind.key_of(entry))
        ]

    def edit(self, times):
        edits = [self.rename, self.move, self.drop, self.drop, self.make_absent, self.spare, self.describe]
        edits += [self.take_an_item, self.add_an_item, self.add_a_sibling]
        while len(self.log) < times:
            wanted = self.chance.choice(self.kinds)
            if choices := [entry for kind, entry in self.entries() if kind is wanted]:
                entry, edit = self.chance.choice(choices), self.chance.choice(edits)
                label = wanted.describe(entry)
                if edit(wanted, entry):
                    self.log.append(f"{edit.__name__} {label}")
        return self

    def rename(self, kind, entry):
        if not kind.renamable or "previous_name" in entry or self._has_moved(kind, entry):
            return False
        if kind.name == "organization":  # Its name is part of the tenant's, to which a record is tied.
            return False
        *parents, name = kind.address(entry)
        if len(f"new-{name}") > 60:  # Connect would refuse the new name, or at undo the old one.
            return False
        entry["previous_name"] = name
        return self._readdress(kind, entry, kind.at((*parents, f"new-{name}")))

    def move(self, kind, entry):
        if kind.attached or not entry.get(kind.alternate_key) or len(kind.key) < 2 or "previous_name" in entry:
            return False
        places = [other[kind.key[0]] for cls, other in self.entries() if cls is kind and kind.key[0] in other]
        return self._readdress(kind, entry, {kind.key[0]: self.chance.choice(places)})

    def drop(self, kind, entry):
        self.document[kind.plural].remove(entry)
        self._prune(kind)
        self._drop_dependants(kind, entry, prune=self.chance.random() < 0.7)
        if self.chance.random() < 0.3:
            self.spare(kind, entry)
        return True

    def make_absent(self, kind, entry):
        if kind.attached or "previous_name" in entry or self._has_moved(kind, entry):
            return False
        for name in entry.keys() - {*kind.key, *kind.distinguished_by}:
            del entry[name]
        entry |= {"state": "absent"} | ({"force": True} if "force" in kind.settings else {})
        self._drop_dependants(kind, entry, prune=False)
        return True

    def spare(self, kind, entry):
        setting, name = self.chance.choice(["ignore", "protect"]), self.first_names.get(id(entry))
        if not name or kind.attached:
            return False
        self.settings[setting].append(glob.escape(name))
        self.spared[setting].append(name)
        return True

    def describe(self, kind, entry):
        names = [name for name in ("description", "last_name", "name") if name in entry and name not in kind.key]
        entry.update(dict.fromkeys(names[:1], f"Edited {len(self.log)}"))
        return bool(names)

    def take_an_item(self, kind, entry):
        lists = [entry[name] for name in self._sets(kind, entry) if entry[name]]
        if lists:
            items = self.chance.choice(lists)
            items.remove(self.chance.choice(items))
        return bool(lists)

    def add_an_item(self, kind, entry):
        """One that a neighbour has."""
        for name in self._sets(kind, entry):
            field, place = kind.fields[name], kind.address(entry)[: len(kind.key) - 1]
            others = [
                other for cls, other in self.entries() if cls is kind and kind.address(other)[: len(place)] == place
            ]
            new = [
                item
                for other in others
                for item in other.get(name, ())
                if field.identity(item) not in field.indexed(entry[name])
            ]
            if new:
                entry[name].append(copy.deepcopy(self.chance.choice(new)))
                return True
        return False

    def add_a_sibling(self, kind, entry):
        if not kind.renamable:
            return False
        *parents, name = kind.address(entry)
        needed = {key: entry[key] for key, field in kind.fields.items() if field.needed and key in entry}
        self.document[kind.plural].append(needed | kind.at((*parents, f"more-{len(self.log)}-{name[::-1].strip('.')}")))
        return True

    def _sets(self, kind, entry):
        return [name for name in entry if isinstance(kind.fields.get(name), Set)]

    def _has_moved(self, kind, entry):
        return (
            any(after == kind.label(entry) for _kind, _before, after in self.renames)
            or id(entry) not in self.first_names
        )

    def _readdress(self, kind, entry, key):
        renames, before = Renames(), kind.label(entry)
        if not renames.note(kind, entry, key):
            return False
        entry.update(key)
        self.renames.append((kind.name, before, kind.label(entry)))
        for cls in self.kinds:
            # A name under as_is is not in the form that records have.
            renames.follow(cls, [each for each in self.document[cls.plural] if "as_is" not in repr(cls.key_of(each))])
            for each in self.document[cls.plural]:
                each.pop("_former_label", None)
        return True

    def _prune(self, kind):
        self.settings["prune"] = sorted({*self.settings["prune"], kind.plural})

    def _drop_dependants(self, kind, gone, prune):
        """Mostly. A file that forgets one must be refused."""
        names = set() if kind.attached else set(names_of(kind, gone))

        def refers(cls, values, options):
            return any(names.intersection(each.names()) for each in references(cls, values, options))

        for cls, entry in self.entries():
            if self.chance.random() < 0.02:
                continue
            if refers(cls, entry, cls.key):
                self.document[cls.plural].remove(entry)
                if prune:
                    self._prune(cls)
                if self.chance.random() < 0.05:
                    self.spare(cls, entry)
                continue
            for name in [name for name in entry if name in cls.fields and refers(cls, entry, [name])]:
                if isinstance(cls.fields[name], Set):
                    entry[name] = [item for item in entry[name] if not refers(cls, entry | {name: [item]}, [name])]
                elif isinstance(entry[name], dict):
                    entry[name] = {
                        key: part for key, part in entry[name].items() if not refers(cls, {name: {key: part}}, [name])
                    }
                else:
                    del entry[name]

    def renamed(self, kind, name):
        """What the file calls an object that had this name."""
        for renamed_kind, before, after in self.renames:
            if (kind == renamed_kind and name == before) or name.startswith(f"{before}/"):
                name = after + name[len(before) :]
        return name
