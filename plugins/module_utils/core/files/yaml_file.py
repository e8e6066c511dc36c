"""Reads YAML or JSON as mappings, lists, None and text. Only a field's kind knows what `NO` or `0123` means."""

from __future__ import annotations

import json
import re
import sys
import traceback
from dataclasses import dataclass
from typing import Any

from ..errors import Failure
from .decoding import failure_at, read_text
from .located import Located, located

YAML_IMPORT_ERROR: str | None = None
try:
    import yaml
except ImportError:
    YAML_IMPORT_ERROR = traceback.format_exc()

__all__ = ["MAX_DEPTH", "MAX_NODES", "YAML_IMPORT_ERROR", "Located", "parse_document", "read_document"]

# Both apply with aliases expanded. 100,000 users with 15 fields are 3.1 million nodes.
MAX_DEPTH = 50
MAX_NODES = 10_000_000
# An alias of long text counts as many nodes, or a few aliases could stand for gigabytes.
_CHARACTERS_PER_NODE = 32

NULLS = frozenset(("", "~", "null"))
_MERGE = object()
_JSON_START = re.compile(r"\s*[{\[]")
JSON_TOKEN = re.compile(r'"[^"\\]*(?:\\.[^"\\]*)*"|[{}\[\]\n]|[^\s,:{}\[\]]+')
_SURROGATE = re.compile(r"[\ud800-\udfff]")


def read_document(path: str) -> Any:
    """The file's one document. An alias shares its anchor's object, so treat the result as read-only."""
    return parse_document(read_text(path), path)


def parse_document(text: str, path: str) -> Any:
    tree = _Tree(path)
    if is_json(text, path):
        _read_json(text, tree)
    else:
        _read_yaml(text, tree)
    return tree.document()


@dataclass(slots=True)
class _Open:
    """A mapping or a list whose end is still to come."""

    value: Any
    anchor: str | None = None
    nodes_before: int = 0
    height: int = 1
    key: Any = None  # The key that waits for its value.
    merged: list[Located] | None = None


class _Tree:
    """Builds the document from a parser's events, without recursion, and enforces the limits as it goes."""

    def __init__(self, path: str) -> None:
        self.path = path
        self._stack = [_Open([])]
        self._nodes = 0
        self._anchors: dict[str, tuple[Any, int, int]] = {}  # Value, nodes and height.
        self._key_lines: dict[str, int] = {}

    def document(self) -> Any:
        document = next(iter(self._stack[0].value), None)
        if isinstance(document, Located):
            document.key_lines = self._key_lines
        return document

    def scalar(self, text: str, plain: bool, line: int, anchor: str | None = None) -> None:
        value = None if plain and text in NULLS else text
        if anchor:
            self._anchors[anchor] = (value, 1 + len(text) // _CHARACTERS_PER_NODE, 0)
        self._count(1, line)
        top = self._stack[-1]
        if top.key is None and isinstance(top.value, Located):
            self._set_key(_MERGE if plain and text == "<<" else sys.intern(text), line)
        else:
            self._add(value, line)

    def open(self, mapping: bool, line: int, anchor: str | None = None) -> None:
        self._check_depth(1, line)
        if anchor:
            self._anchors.pop(anchor, None)
        self._stack.append(_Open(located(line) if mapping else [], anchor, self._nodes))
        self._count(1, line)

    def close(self, line: int) -> None:
        done = self._stack.pop()
        for source in done.merged or ():
            for key, value in source.items():
                done.value.setdefault(key, value)
        if done.anchor:
            self._anchors[done.anchor] = (done.value, self._nodes - done.nodes_before, done.height)
        self._add_nested(done.value, done.height, line)

    def alias(self, anchor: str, line: int) -> None:
        if anchor not in self._anchors:
            if any(parent.anchor == anchor for parent in self._stack):
                raise failure_at(self.path, line, "this alias is recursive: it is inside its own anchor.")
            raise failure_at(self.path, line, "this alias has no anchor above it. Quote text that starts with '*'.")
        value, nodes, height = self._anchors[anchor]
        self._count(nodes, line)
        self._check_depth(height, line)
        self._add_nested(value, height, line)

    def _add_nested(self, value: Any, height: int, line: int) -> None:
        top = self._stack[-1]
        top.height = max(top.height, height + 1)
        self._add(value, line)

    def _add(self, value: Any, line: int) -> None:
        top = self._stack[-1]
        key, top.key = top.key, None
        if isinstance(top.value, list):
            top.value.append(value)
        elif key is _MERGE:
            top.merged = value if isinstance(value, list) else [value]
            if not all(isinstance(source, Located) for source in top.merged):
                raise failure_at(self.path, line, "'<<' merges only a mapping or a list of mappings.")
        elif key is not None:
            top.value[key] = value
        elif isinstance(value, str):
            self._set_key(value, line)
        else:
            cause = "a key must be text. This file is not a template: '{{' is text, and needs quotes."
            raise failure_at(self.path, line, cause)

    def _set_key(self, key: Any, line: int) -> None:
        top = self._stack[-1]
        if key in top.value:
            raise failure_at(self.path, line, f"duplicate key '{key}' in the mapping from line {top.value.line}.")
        if key is _MERGE and top.merged is not None:
            raise failure_at(self.path, line, "duplicate key '<<'. Merge several mappings with '<<: [*one, *two]'.")
        top.key = key
        if len(self._stack) == 2:
            self._key_lines[key] = line

    def _count(self, nodes: int, line: int) -> None:
        self._nodes += nodes
        if self._nodes > MAX_NODES:
            cause = f"the file passes the limit of {MAX_NODES:,} keys and values, with its aliases expanded."
            raise failure_at(self.path, line, cause)

    def _check_depth(self, height: int, line: int) -> None:
        if len(self._stack) - 1 + height > MAX_DEPTH:
            raise failure_at(self.path, line, f"the nesting passes the limit of {MAX_DEPTH} levels.")


def is_json(text: str, path: str) -> bool:
    """YAML parsers refuse some JSON (tabs, surrogate pairs, long keys) and alter some, so it has its own reader."""
    # An export is YAML whatever its name, and starts with '---'.
    must_be_json = path.lower().endswith(".json") and text.lstrip()[:3] not in ("", "---")
    if not must_be_json and not _JSON_START.match(text):
        return False
    try:
        # Only the verdict is wanted; the hooks keep it from building the document.
        json.loads(text, object_pairs_hook=len, parse_int=len, parse_float=len)
    except json.JSONDecodeError as error:
        if must_be_json:
            raise failure_at(path, error.lineno, f"not valid JSON: {error.msg} (column {error.colno}).") from None
        return False
    except RecursionError:
        pass  # It is JSON until well past MAX_DEPTH, where reading it stops.
    return True


def _read_json(text: str, tree: _Tree) -> None:
    line = 1
    for match in JSON_TOKEN.finditer(text):
        token = match[0]
        if token == "\n":
            line += 1
        elif token in ("{", "["):
            tree.open(token == "{", line)
        elif token in ("}", "]"):
            tree.close(line)
        elif token[0] != '"':
            tree.scalar(token, True, line)
        elif "\\" not in token:
            tree.scalar(token[1:-1], False, line)
        else:
            value = json.loads(token)
            if _SURROGATE.search(value):
                raise failure_at(tree.path, line, "a \\u escape holds half of a surrogate pair.")
            tree.scalar(value, False, line)


def _read_yaml(text: str, tree: _Tree) -> None:
    if YAML_IMPORT_ERROR:
        raise Failure(f"Reading {tree.path} needs the Python library PyYAML.")
    # PyYAML's own messages quote the line, which may hold a secret.
    try:
        _follow_events(getattr(yaml, "CBaseLoader", yaml.BaseLoader)(text), text, tree)
    except yaml.MarkedYAMLError as error:
        line = error.problem_mark.line if error.problem_mark else 0
        cause = f"not valid YAML: {error.problem}"
        if error.context and error.context_mark:
            cause += f" ({error.context} from line {error.context_mark.line + 1})"
        nearby = "".join(text.split("\n", line + 1)[max(line - 1, 0) : line + 1])
        for character, name in (("\t", "tab"), ("\xa0", "no-break space")):
            if character in nearby:
                cause += f". There is a {name} on or just above this line, where YAML may need a plain space"
        raise failure_at(tree.path, line + 1, f"{cause}.") from None
    except yaml.reader.ReaderError as error:
        line = text.count("\n", 0, text.find(chr(error.character)))
        raise failure_at(tree.path, line + 1, f"YAML does not allow the character U+{error.character:04X}.") from None


def _follow_events(parser: Any, text: str, tree: _Tree) -> None:
    started, previous = False, None
    for event in iter(parser.get_event, None):
        kind, line = type(event), event.start_mark.line + 1
        if tag := getattr(event, "tag", None):
            raise failure_at(tree.path, line, _tag_refusal(tag))
        if kind is yaml.ScalarEvent:
            if not event.value and not event.style and isinstance(previous, yaml.ScalarEvent):
                _refuse_missing_space(previous, event, text, tree.path)
            tree.scalar(event.value, not event.style, line, event.anchor)
        elif kind is yaml.MappingStartEvent or kind is yaml.SequenceStartEvent:
            tree.open(kind is yaml.MappingStartEvent, line, event.anchor)
        elif kind is yaml.MappingEndEvent or kind is yaml.SequenceEndEvent:
            tree.close(line)
        elif kind is yaml.AliasEvent:
            tree.alias(event.anchor, line)
        elif kind is yaml.DocumentStartEvent:
            if started:
                raise failure_at(tree.path, line, "a second document starts here, and a file may hold only one.")
            started = True
        previous = event


def _refuse_missing_space(key: Any, value: Any, text: str, path: str) -> None:
    """YAML reads {sms:123} as one key without a value, which would count as not given."""
    name, colon, _rest = key.value.partition(":")  # The rest may be a secret.
    if colon and not key.style and not text[key.end_mark.index : value.start_mark.index].strip():
        raise failure_at(path, key.start_mark.line + 1, f"the colon after '{name}' needs a space after it.")


def _tag_refusal(tag: str) -> str:
    if tag.startswith("!vault"):
        return "the tag !vault is not supported. Write a secret as {env: NAME}, and set that environment variable."
    # The tag is not shown: it may be an unquoted password.
    return "YAML tags are not supported. Remove the tag, or quote text that starts with '!'."
