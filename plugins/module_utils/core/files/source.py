"""Turns a configuration, inline or in files, into each kind's raw entries, each with its place."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence
from functools import partial
from typing import Any

from ..errors import Failure, Invalid
from ..fields.compounds import SecretDictionary, parse_options
from ..fields.scalars import Field, LocalFile, Record, Secret, UnsetSecret
from ..model.references import KindClass
from ..model.settings import setting_options
from .decoding import read_text
from .documents import FORMAT_VERSION, Document, Loader, Read, beside, declares_nothing
from .overriding import Listed, extended, overlaid
from .tables.options import TableOptions
from .tables.portable import packed, unpacked
from .tables.reader import read_table

__all__ = ["FORMAT_VERSION", "Source"]

# What inline() knows of the files, and the entries alone would not tell another host.
FROM_FILES = "x-driftless-from-files"


class Source:
    def __init__(
        self, kinds: Sequence[KindClass], config: Any = None, src: str | None = None, read: Read = read_text
    ) -> None:
        self.src = src
        self.name = src or "config"
        plurals = [kind.plural for kind in kinds]
        loader = Loader(plurals, read)
        self.document = loader.load(src, config)
        self.complete = loader.complete
        self.mistakes = loader.mistakes
        self.warnings: list[str] = []
        self.secrets: set[str] = set()
        self._paths = loader.files
        self._from_files = {} if src else config.get(FROM_FILES, {})
        # By plural, the place of a bare `users:` or of a table without rows. A truncated file looks like that.
        self.without_entries: dict[str, str] = dict(self._from_files.get("without_entries", {}))
        self.settings = self._settings(kinds, self.document)
        self.listed: dict[KindClass, list[Listed]] = {}
        for kind in kinds:
            if (listed := self._gathered(kind, self.document)) is not None:
                self.listed[kind] = listed
        if self._paths and not self.listed and not self.mistakes:
            self.mistakes.append(declares_nothing(self.name, plurals))
        self.mistakes = list(dict.fromkeys(self.mistakes))

    @property
    def entries(self) -> dict[KindClass, list[tuple[str, Any]]]:
        return {kind: [(each.where, each.raw) for each in listed] for kind, listed in self.listed.items()}

    def hand_over(self, kind: KindClass) -> Iterator[tuple[str, Any]]:
        """Each place and raw entry. A table's row is then let go, so that a million are not held twice."""
        for each in self.listed[kind]:
            yield each.where, each.raw
            if each.table:
                each.raw = None

    @property
    def files(self) -> list[str]:
        """The real path of each file that it is made of or names: bases, included files, tables and uploads."""
        return list(dict.fromkeys(map(os.path.realpath, self._paths)))

    def inline(self) -> Record:
        """The same configuration, needing neither this machine's files nor its environment."""
        listed = {kind.plural: [_portable(raw) for _where, raw in entries] for kind, entries in self.entries.items()}
        places = {kind.plural: [where for where, _raw in entries] for kind, entries in self.entries.items()}
        from_files = {"places": places, "without_entries": self.without_entries}
        return {"settings": self.settings, **listed, FROM_FILES: from_files}

    def _settings(self, kinds: Sequence[KindClass], document: Document) -> Record:
        options, given = setting_options(kinds), document.content.get("settings")
        where = f"{document.place('settings')}, settings"
        if given is not None and not isinstance(given, Mapping):
            self.mistakes.append(f"{where}: must be a dictionary, such as {{prune: [{kinds[-1].plural}]}}")
            given = None
        settings, problems = parse_options(options, given or {})
        self.mistakes += [f"{where}: {problem}" for problem in problems]
        if not document.base:
            return settings
        base = self._settings(kinds, document.base)
        # Inherited, it would let staging's file be applied to production. Dropped, it would guard nothing.
        if base.get("tenant") and "tenant" not in settings:
            self.mistakes.append(f"{where}: tenant is not inherited from {document.base.name}: give this file's own")
        # Only what is written overrides, and not a default.
        written = {name: value for name, value in settings.items() if (given or {}).get(name) is not None}
        return overlaid(options, base, written)

    def _gathered(self, kind: KindClass, document: Document) -> list[Listed] | None:
        """None if neither the document nor a file that it names declares the kind."""
        parts = [self._own(kind, document), *(self._gathered(kind, other) for other in document.included)]
        own = [entry for part in parts for entry in part or ()]
        if document.base and (base := self._gathered(kind, document.base)) is not None:
            return extended(kind, base, own)
        return None if all(part is None for part in parts) else own

    def _own(self, kind: KindClass, document: Document) -> list[Listed] | None:
        if kind.plural not in document.content:
            return None
        value, mistakes = document.content[kind.plural], len(self.mistakes)
        try:
            entries = [] if value is None else self._listed(kind, document, value)
        except Failure as error:
            self.mistakes.append(str(error))
            return []
        if entries or value == [] or len(self.mistakes) > mistakes:
            return entries
        self.without_entries.setdefault(kind.plural, document.place(kind.plural))
        return None

    def _listed(self, kind: KindClass, document: Document, value: Any) -> list[Listed]:
        options, place, table = kind.options(), document.place(kind.plural), ""
        if isinstance(value, Mapping) and isinstance(value.get("file"), str):
            table = beside(document.path, value["file"])
            value = self._rows(kind, {**value, "file": table}, f"{place}, {kind.plural}")
        elif isinstance(value, list) and not document.path:
            value = [unpacked(raw) for raw in value]
        if not isinstance(value, list):
            raise Invalid(f"{place}: {kind.plural} must be a list of entries, or {{file: NAME.csv}}")
        indirect = {key: option for key, option in options.items() if isinstance(option, (Secret, LocalFile))}
        known_places = self._from_files.get("places", {}).get(kind.plural)
        name = table or document.name
        entries = []
        for position, raw in enumerate(value):
            line = f"{name}:{raw.line}" if hasattr(raw, "line") else table or place
            where = known_places[position] if known_places else f"{line}, {kind.plural} entry {position + 1}"
            if indirect and isinstance(raw, Mapping):
                raw = self._resolved(raw, indirect, table or document.path, where)
            entries.append(Listed(where, raw, document.path, position, table))
        return entries

    def _rows(self, kind: KindClass, reference: Record, where: str) -> list[Any]:
        self._paths.append(reference["file"])
        options = TableOptions.parse(reference, where)
        if not os.path.exists(options.file):
            raise Invalid(f"{where}: cannot read {options.file}: No such file or directory.")
        table = read_table(options, kind.options(), kind)
        self.mistakes += table.mistakes
        self.warnings += table.warnings
        return table.entries

    def _resolved(self, raw: Mapping[str, Any], indirect: Mapping[str, Field], origin: str | None, where: str) -> Any:
        """With its secrets looked up, and its files named from here."""
        found: Record = {}
        for key, option in indirect.items():
            read = partial(self._secret, what=f"{where}: {key}", in_file=bool(origin))
            if isinstance(option, SecretDictionary) and isinstance(raw.get(key), Mapping) and "env" not in raw[key]:
                found[key] = {name: part and read(part) for name, part in raw[key].items()}
            elif isinstance(option, Secret) and raw.get(key):
                found[key] = read(raw[key])
            elif isinstance(raw.get(key), str) and raw[key] and "\0" not in raw[key]:
                found[key] = beside(origin, raw[key])
                self._paths.append(found[key])
        return {**raw, **found} if found else raw

    def _secret(self, value: Any, what: str, *, in_file: bool) -> Any:
        if isinstance(value, Mapping) and list(value) == ["env"]:
            if not value["env"] or not isinstance(value["env"], str):
                self.mistakes.append(f"{what} must name its variable, as in {{env: NAME}}")
                return None
            value = os.getenv(value["env"]) or UnsetSecret(value["env"])
        elif in_file and not any("is written out" in warning for warning in self.warnings):
            self.warnings.append(f"{what} is written out in the file: write {{env: NAME}} instead")
        if isinstance(value, str):
            self.secrets.add(value)
        return value


def _portable(raw: Any) -> Any:
    if isinstance(raw, Mapping):
        raw = {key: _with_variables(value) for key, value in raw.items()}
    return packed(raw)


def _with_variables(value: Any) -> Any:
    if isinstance(value, dict) and any(isinstance(part, UnsetSecret) for part in value.values()):
        return {name: _with_variables(part) for name, part in value.items()}
    return {"env": value.variable} if isinstance(value, UnsetSecret) else value
