"""Finds the files that make up a configuration, by `include` and `extends`, and checks their top-level keys."""

from __future__ import annotations

import glob
import os
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeGuard

from ..errors import Failure, Invalid, suggestion
from ..fields.scalars import UNPRINTABLE, Number
from .decoding import read_text
from .yaml_file import parse_document

FORMAT_VERSION = 1
OTHER_KEYS = ("format_version", "settings", "include", "extends")
MAX_DEPTH = 50

Read = Callable[[str], str]  # Gives a file's text, which may be an edit that is not saved yet.


@dataclass
class Document:
    path: str | None  # None for an inline configuration.
    content: Mapping[str, Any]
    included: list[Document] = field(default_factory=list)
    base: Document | None = None

    @property
    def name(self) -> str:
        return self.path or "config"

    def place(self, key: str) -> str:
        line = getattr(self.content, "key_lines", {}).get(key)
        return f"{self.name}:{line}" if line else self.name

    def own(self) -> Iterator[Document]:
        """Itself and all that it includes, but no base."""
        yield self
        for document in self.included:
            yield from document.own()

    def all(self) -> Iterator[Document]:
        for document in self.own():
            yield document
            if document.base:
                yield from document.base.all()


class Loader:
    def __init__(self, plurals: Sequence[str], read: Read = read_text) -> None:
        self.plurals, self.read = plurals, read
        self.mistakes: list[str] = []
        self.files: list[str] = []
        self.complete = True  # Every file that is named could be read.
        self._chain: list[str] = []  # The files that lead to the one being read.

    def load(self, path: str | None, config: Any = None, seen: set[str] | None = None) -> Document:
        """Raises Failure if this file cannot be used. `seen` holds the files that are included already."""
        if path:
            self.files.append(path)
        document = self._checked(path, parse_document(self.read(path), path) if path else config)
        seen = set() if seen is None else seen
        self._chain.append(path or "")
        for included in self._included_paths(document):
            if other := self._follow(document, "include", included, seen):
                document.included.append(other)
                self._refuse_settings(other)
        base = document.content.get("extends")
        if _is_path(base):
            document.base = self._follow(document, "extends", beside(path, base), set())
        elif base is not None:
            self._unusable(document, "extends", "must name one file, such as ../base/connect.yml")
        self._chain.pop()
        return document

    def _checked(self, path: str | None, content: Any) -> Document:
        document, plurals = Document(path, content), self.plurals
        if not isinstance(content, Mapping):
            problem = "is empty" if content is None else "is not a dictionary"
            raise Invalid(f"{document.name} {problem}: its keys should be kinds, such as {plurals[0]}")
        if Number().key(version := content.get("format_version", FORMAT_VERSION)) != FORMAT_VERSION:
            raise Invalid(f"{document.place('format_version')} has format_version {version}: upgrade this collection")
        for key in content:
            # Keys that begin with x- are the user's own, to hold anchors.
            if key not in (*plurals, *OTHER_KEYS) and not str(key).startswith("x-"):
                hint = suggestion(key, [*plurals, *OTHER_KEYS]) or f" The kinds are {', '.join(plurals)}."
                self.mistakes.append(f"{document.place(key)}: '{key}' is not a kind.{hint}")
        return document

    def _included_paths(self, document: Document) -> Iterator[str]:
        given = document.content.get("include")
        if given is None:
            return
        for pattern in given if isinstance(given, list) else [given]:
            if not _is_path(pattern):
                self._unusable(document, "include", "must list files or patterns, such as [connect/*.yml]")
            elif not is_pattern(pattern) or os.path.lexists(beside(document.path, pattern)):
                yield beside(document.path, pattern)
            elif paths := _matches(document.path, pattern):
                yield from paths
            else:  # With prune, all that the missing files declare would be deleted.
                self._unusable(document, "include", f"'{pattern}' matches no file")

    def _follow(self, document: Document, key: str, path: str, seen: set[str]) -> Document | None:
        real = os.path.realpath(path)
        chain = [each and os.path.realpath(each) for each in self._chain]
        if real in chain:
            cycle = " -> ".join([*self._chain[chain.index(real) :], path])
            self._unusable(document, key, f"these files form a cycle: {cycle}")
        elif len(chain) >= MAX_DEPTH:
            self._unusable(document, key, f"the files pass the limit of {MAX_DEPTH} levels")
        elif real not in seen:
            seen.add(real)
            try:
                return self._named(key, path, seen)
            except Failure as error:
                self._unusable(document, key, str(error))
        return None

    def _named(self, key: str, path: str, seen: set[str]) -> Document:
        mistakes = len(self.mistakes)
        document = self.load(path, seen=seen)
        useful = [*self.plurals, "include", "extends", *(["settings"] if key == "extends" else [])]
        if len(self.mistakes) == mistakes and all(document.content.get(name) is None for name in useful):
            raise Invalid(declares_nothing(path, self.plurals))
        return document

    def _refuse_settings(self, included: Document) -> None:
        for document in included.all():
            if document.content.get("settings") is not None:
                place = document.place("settings")
                self.mistakes.append(f"{place}: move settings to the main file, as include brings only entries")

    def _unusable(self, document: Document, key: str, problem: str) -> None:
        self.complete = False
        self.mistakes.append(f"{document.place(key)}, {key}: {problem}")


def declares_nothing(name: str, plurals: Sequence[str]) -> str:
    return f"{name} declares nothing: list the entries of a kind, such as {plurals[0]}"


def beside(origin: str | None, path: str) -> str:
    return os.path.join(os.path.dirname(origin or ""), os.path.expanduser(path))


def is_pattern(path: str) -> bool:
    return glob.escape(path) != path


def _is_path(value: Any) -> TypeGuard[str]:
    return isinstance(value, str) and bool(value) and not UNPRINTABLE.search(value)


def _matches(origin: str | None, pattern: str) -> list[str]:
    """Sorted, and without the file that holds the pattern."""
    directory = os.path.dirname(origin or "") or None
    names = glob.glob(os.path.expanduser(pattern), root_dir=directory, recursive=True)
    paths = [beside(origin, name) for name in sorted(names)]
    itself = origin and os.path.realpath(origin)
    return [path for path in paths if not os.path.isdir(path) and os.path.realpath(path) != itself]
