"""The file that an export replaces: what is kept of it, and what is lost."""

from __future__ import annotations

import re
from collections.abc import Mapping, Sequence
from typing import Any

from ..errors import Failure
from ..fields.compounds import parse_options
from ..fields.scalars import Record
from ..model.references import KindClass
from ..model.settings import USUAL_LIMITS, setting_options
from .decoding import decode
from .documents import FORMAT_VERSION, Document, Loader
from .editing.editor import Editor, spliced
from .editing.nodes import Outline
from .editing.rendering import as_json, flow, scalar
from .overriding import overlaid
from .writing import dump_document
from .yaml_file import is_json

_SCHEMA_LINE = re.compile(r"^# *yaml-language-server:.*\n", re.MULTILINE)


class Replaced:
    """`data` is empty if there is no file."""

    def __init__(self, kinds: Sequence[KindClass], path: str, data: bytes) -> None:
        self.kinds, self.path = kinds, path
        self.text = ""
        self.settings: Record = {}  # As written, with those of its base.
        self._document = Document(path, {})
        self._unreadable = self._is_json = False
        self._schema_line = self._settings_text = ""
        self._has_comments = False
        if data.strip():
            try:
                self._read(data)
            except Failure:
                self._unreadable = True

    def start(self, tenant: str) -> None:
        """Gives a new file the settings that make a first run safe."""
        self._schema_line = f"# yaml-language-server: $schema=.schemas/{self.kinds[0].service.name}.json\n"
        self.settings = {"tenant": tenant, "limits": USUAL_LIMITS, "unmanaged": "drift"}
        self._settings_text = (
            "settings:\n"
            "  # Any other tenant is refused.\n"
            f"  tenant: {scalar(tenant)}\n"
            "  # A run that would do more is refused before its first write.\n"
            f"  limits: {flow(USUAL_LIMITS)}\n"
            "  # An audit fails on objects that this file does not declare.\n"
            "  unmanaged: drift\n"
        )

    def parsed_settings(self) -> Record:
        """The sound ones."""
        options = {name: option for name, option in setting_options(self.kinds).items() if name in self.settings}
        return parse_options(options, self.settings)[0]

    def replacement(self, settings: Record, entries: Record) -> str:
        """`settings` are added to those that are kept, and win over them."""
        parsed = self.parsed_settings()
        settings = {name: value for name, value in settings.items() if parsed.get(name) != value}
        if self._settings_text:
            head = dump_document({"format_version": FORMAT_VERSION}) + _with_settings(self._settings_text, settings)
            return self._schema_line + head + (dump_document(entries).removeprefix("---\n") if entries else "")
        settings = self.settings | parsed | settings
        document = {"format_version": FORMAT_VERSION, **({"settings": settings} if settings else {}), **entries}
        return as_json(document, "  ") + "\n" if self._is_json else self._schema_line + dump_document(document)

    def losses(self) -> list[str]:
        if self._unreadable:
            return ["all that it holds, settings included, since it cannot be read"]
        content = self._document.content
        listed = [content.get(kind.plural) for kind in self.kinds]
        entries = [entry for each in listed if isinstance(each, list) for entry in each if isinstance(entry, Mapping)]
        found = {
            "comments": self._has_comments,
            "table references": any(isinstance(each, Mapping) for each in listed),
            "{env:} values": any(_is_env(value) for entry in entries for value in entry.values()),
            "include": content.get("include"),
            "extends": content.get("extends"),
            "x- keys": any(key.startswith("x-") for key in content),
        }
        return [name for name, is_there in found.items() if is_there]

    def _read(self, data: bytes) -> None:
        self.text = text = decode(data, self.path).removesuffix("\n") + "\n"
        self._document = Loader([kind.plural for kind in self.kinds]).load(self.path)
        self.settings = self._written_settings(self._document)
        self._is_json = is_json(text, self.path)
        if self._is_json or not (self.settings or "#" in text):
            return
        outline, kept = Outline(text, self.path), []
        if line := _SCHEMA_LINE.search(text):
            self._schema_line = line[0]
            kept.append(range(*line.span()))
        node = outline.root.get("settings")
        stands_alone = node and self.settings and not self._document.base and not outline.root.flow
        if node and node.key and stands_alone and not any(each.target for each in node.walk()):
            start, end = node.key.start, text.index("\n", node.end) + 1
            if start == 0 or text[start - 1] == "\n":
                self._settings_text = text[start:end]
                kept.append(range(start, end))
        self._has_comments = any(all(start not in part for part in kept) for start, _end in outline.comments())

    def _written_settings(self, document: Document) -> Record:
        own = document.content.get("settings")
        base = self._written_settings(document.base) if document.base else {}
        return overlaid(setting_options(self.kinds), base, own if isinstance(own, Mapping) else {})


def _with_settings(text: str, settings: Record) -> str:
    editor = Editor(text, "settings")
    holder = editor.root.children[0]
    for name, value in settings.items():
        if node := holder.get(name):
            editor.replace(node, value)
        else:
            editor.add(holder, value, name)
    return spliced(text, editor.splices())


def _is_env(value: Any) -> bool:
    return isinstance(value, Mapping) and list(value) == ["env"]
