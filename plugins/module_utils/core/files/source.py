"""Turns a configuration, inline or in files, into each kind's raw entries, each with its place."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import Failure, Invalid, suggestion
from ..fields.compounds import parse_options
from ..fields.scalars import LocalFile, Number, Record, Secret
from ..model.references import KindClass
from ..model.settings import setting_options
from .tables.options import TableOptions
from .tables.portable import packed, unpacked
from .tables.reader import read_table
from .yaml_file import read_document

FORMAT_VERSION = 1


class Source:
    def __init__(self, kinds: Sequence[KindClass], config: Any = None, src: str | None = None) -> None:
        self.src = src
        self.name = src or "config"
        self.entries: dict[KindClass, list[tuple[str, Any]]] = {}
        self.mistakes: list[str] = []
        self.warnings: list[str] = []
        self.secrets: set[str] = set()
        document = read_document(src) if src else config
        if not isinstance(document, Mapping):
            problem = "is empty" if document is None else "is not a dictionary"
            raise Invalid(f"{self.name} {problem}: its keys should be kinds, such as {kinds[0].plural}")
        if Number().key(document.get("format_version", FORMAT_VERSION)) != FORMAT_VERSION:
            raise Invalid(f"{self.name} has format_version {document['format_version']}: upgrade this collection")
        plurals = [kind.plural for kind in kinds]
        for key in document:
            # Keys that begin with x- are the user's own, to hold anchors.
            if key not in (*plurals, "format_version", "settings") and not str(key).startswith("x-"):
                hint = suggestion(key, [*plurals, "settings"]) or f" The kinds are {', '.join(plurals)}."
                self.mistakes.append(f"{self.name}: '{key}' is not a kind.{hint}")
        if src and not self.mistakes and all(document.get(plural) is None for plural in plurals):
            self.mistakes.append(f"{src} declares nothing: list the entries of a kind, such as {plurals[0]}")
        self.settings = self._settings(kinds, document.get("settings"))
        for kind in kinds:
            try:
                # A bare `users:` or a table without rows counts as missing, or a truncated file would delete all.
                value = document.get(kind.plural)
                if value is not None and ((entries := self._listed(kind, value)) or value == []):
                    self.entries[kind] = entries
            except Failure as error:
                self.entries[kind] = []
                self.mistakes.append(str(error))

    def _settings(self, kinds: Sequence[KindClass], given: Any) -> Record:
        if given is None:
            return {}
        where = f"{self.name}{f':{given.line}' if hasattr(given, 'line') else ''}, settings"
        if not isinstance(given, Mapping):
            self.mistakes.append(f"{where}: must be a dictionary, such as {{prune: [{kinds[-1].plural}]}}")
            return {}
        settings, problems = parse_options(setting_options(kinds), given)
        self.mistakes += [f"{where}: {problem}" for problem in problems]
        return settings

    def _listed(self, kind: KindClass, value: Any) -> list[tuple[str, Any]]:
        options, name, origin = kind.options(), self.name, self.src
        if isinstance(value, Mapping) and isinstance(value.get("file"), str):
            name = origin = _beside(self.src, value["file"])
            reference = TableOptions.parse({**value, "file": origin}, f"{self.name}, {kind.plural}")
            table = read_table(reference, options, kind)
            if table.mistakes and not table.entries:
                self.entries[kind] = []  # It is declared, so that prune has nothing to add to the mistakes.
            self.mistakes += table.mistakes
            self.warnings += table.warnings
            value = table.entries
        elif isinstance(value, list) and not self.src:
            value = [unpacked(raw) for raw in value]
        if not isinstance(value, list):
            raise Invalid(f"{name}: {kind.plural} must be a list of entries, or {{file: NAME.csv}}")
        indirect = {key: option for key, option in options.items() if isinstance(option, (Secret, LocalFile))}
        entries = []
        for number, raw in enumerate(value, 1):
            where = f"{name}{f':{raw.line}' if hasattr(raw, 'line') else ''}, {kind.plural} entry {number}"
            if isinstance(raw, Mapping) and (given := [key for key in indirect if raw.get(key)]):
                raw = dict(raw)
                for key in given:
                    secret = isinstance(indirect[key], Secret)
                    raw[key] = self._secret(raw[key], f"{where}: {key}") if secret else _beside(origin, raw[key])
            entries.append((where, raw))
        return entries

    def _secret(self, value: Any, what: str) -> Any:
        if isinstance(value, Mapping) and list(value) == ["env"]:
            name = str(value["env"])
            if not (value := os.getenv(name) or None):
                self.mistakes.append(f"{what} needs the environment variable {name}, which is not set")
        elif self.src and not any("is written out" in warning for warning in self.warnings):
            self.warnings.append(f"{what} is written out in the file: write {{env: NAME}} instead")
        if isinstance(value, str):
            self.secrets.add(value)
        return value

    def inline(self) -> Record:
        """The same configuration, needing neither this machine's files nor its environment."""
        listed = {kind.plural: [packed(raw) for _where, raw in entries] for kind, entries in self.entries.items()}
        return {"settings": self.settings, **listed}


def _beside(origin: str | None, path: Any) -> Any:
    if not isinstance(path, str):
        return path
    return os.path.join(os.path.dirname(origin or ""), os.path.expanduser(path))
