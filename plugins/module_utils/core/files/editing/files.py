"""The files of one configuration while they are edited. Nothing is saved until all edits are made."""

from __future__ import annotations

import os
from contextlib import ExitStack

from ...errors import Failure
from ...fields.scalars import Record
from ...model.references import KindClass
from ..decoding import read_bytes
from ..overriding import Listed
from ..source import Source
from ..writing import replacing
from .editor import Editor, Uneditable, check_own
from .entry_text import FROM_MERGE, EntryText
from .nodes import Node
from .saved_file import SavedFile


class Files:
    def __init__(self) -> None:
        self._files: dict[str, SavedFile] = {}
        self._editors: dict[SavedFile, Editor] = {}

    def read(self, path: str) -> str:
        return self._file(path).text()

    def entry(self, kind: KindClass, listed: Listed) -> EntryText:
        if listed.table:
            raise Uneditable(f"it comes from a table, at {listed.where}")
        if listed.in_base:
            raise Uneditable(f"it comes from the base file, at {listed.where}")
        editor = self._editor(listed.file)
        return EntryText(editor, _entries(editor, kind).children[listed.position], listed)

    def add(self, kind: KindClass, source: Source, entry: Record) -> None:
        """To the first file that lists the kind, or else to the main one."""
        holders = [each for each in source.document.own() if each.content.get(kind.plural) is not None]
        reason = None
        for document in holders:
            try:
                if not isinstance(document.content[kind.plural], list):
                    raise Uneditable(f"{kind.plural} come from a table, at {document.place(kind.plural)}")
                editor = self._editor(document.path)
                editor.add(_entries(editor, kind), entry)
                return
            except Uneditable as error:
                reason = reason or error
        if reason:
            raise reason
        self._editor(source.src).add_to_list(kind.plural, entry)

    def apply_edits(self) -> bool:
        """In memory. False if there were none."""
        edits = {file: splices for file, editor in self._editors.items() if (splices := editor.splices())}
        for file, splices in edits.items():
            file.edit(splices)
        self._editors = {}
        return bool(edits)

    def changed(self) -> list[SavedFile]:
        return [file for file in self._files.values() if file.data != file.original]

    def save(self) -> None:
        """All are written in full before the first takes its file's place."""
        with ExitStack() as stack:
            for file in self.changed():
                stream = stack.enter_context(replacing(file.path))
                stream.write(file.data)
                stream.flush()
            for file in self.changed():
                if read_bytes(file.path) != file.original:
                    raise Failure(f"{file.path} was changed meanwhile, so nothing was written: run this again")

    def _file(self, path: str) -> SavedFile:
        real = os.path.realpath(path)
        if real not in self._files:
            self._files[real] = SavedFile(path)
        return self._files[real]

    def _editor(self, path: str | None) -> Editor:
        if not path:
            raise Uneditable("it is in no file")
        file = self._file(path)
        if file not in self._editors:
            self._editors[file] = Editor(file.text(), path)
        return self._editors[file]


def _entries(editor: Editor, kind: KindClass) -> Node:
    node = editor.root.get(kind.plural)
    if not node:
        raise Uneditable(FROM_MERGE)
    check_own(node)
    return node
