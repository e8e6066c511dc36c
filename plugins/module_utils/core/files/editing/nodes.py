"""Where each value of a YAML or JSON text begins and ends."""

from __future__ import annotations

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Literal

from ..yaml_file import JSON_TOKEN, NULLS, is_json

with suppress(ImportError):  # The modules report that it is missing.
    import yaml

_ANCHOR = re.compile(r"&[\w-]+(?:\s+|#.*)*")


@dataclass(eq=False, slots=True)
class Node:
    type: Literal["scalar", "alias", "mapping", "list"]
    start: int  # After its anchor.
    end: int  # Before any comment or line break that follows it.
    text: str = ""  # A scalar's value.
    style: str = ""  # A scalar's quote, or its | or >.
    flow: bool = False
    parent: Node | None = field(default=None, repr=False)
    key: Node | None = None  # Of a value in a mapping.
    children: list[Node] = field(default_factory=list)  # Items, or a mapping's values.
    target: Node | None = field(default=None, repr=False)  # An alias's anchor.
    aliased: bool = False

    @property
    def name(self) -> str:
        return self.key.text if self.key else ""

    @property
    def is_null(self) -> bool:
        return self.type == "scalar" and not self.style and self.text in NULLS

    def get(self, name: str) -> Node | None:
        return next((child for child in self.children if child.key and child.name == name), None)

    def lineage(self) -> Iterator[Node]:
        """Itself, and all that holds it."""
        node: Node | None = self
        while node:
            yield node
            node = node.parent

    def walk(self) -> Iterator[Node]:
        """Itself, and all that it holds, apart from keys."""
        yield self
        for child in self.children:
            yield from child.walk()


class Outline:
    """Give it only text that parse_document() has taken."""

    def __init__(self, text: str, path: str) -> None:
        self.text = text
        self.is_json = is_json(text, path)
        self._open = [Node("list", 0, 0)]
        self._key: Node | None = None
        if self.is_json:
            self._read_json()
        else:
            self._read_yaml()
        self.root = self._open[0].children[0]
        self.root.parent = None

    def comments(self) -> Iterator[tuple[int, int]]:
        """The start and end of each."""
        scalars = [each for node in self.root.walk() for each in (node.key, node) if each and each.type == "scalar"]
        ends, starts = [0, *(each.end for each in scalars)], [*(each.start for each in scalars), len(self.text)]
        comment = re.compile("#.*")
        for end, start in zip(ends, starts, strict=True):
            yield from (match.span() for match in comment.finditer(self.text, end, start))

    def _add(self, node: Node) -> None:
        holder = self._open[-1]
        if holder.type == "mapping" and self._key is None:
            self._key = node
            return
        node.parent, node.key, self._key = holder, self._key, None
        holder.children.append(node)
        if node.type in ("mapping", "list"):
            self._open.append(node)

    def _read_json(self) -> None:
        for match in JSON_TOKEN.finditer(self.text):
            token = match[0]
            if token in ("{", "["):
                self._add(Node("mapping" if token == "{" else "list", *match.span(), flow=True))
            elif token in ("}", "]"):
                self._open.pop().end = match.end()
            elif token[0] == '"':
                self._add(Node("scalar", *match.span(), json.loads(token), '"'))
            elif token != "\n":
                self._add(Node("scalar", *match.span(), token))

    def _read_yaml(self) -> None:
        anchors: dict[str, Node] = {}
        parser = getattr(yaml, "CBaseLoader", yaml.BaseLoader)(self.text)
        for event in iter(parser.get_event, None):
            start, end = event.start_mark.index, event.end_mark.index
            if isinstance(event, yaml.AliasEvent):
                target = anchors[event.anchor or ""]
                target.aliased = True
                self._add(Node("alias", start, end, target.text, target=target))
            elif isinstance(event, yaml.CollectionEndEvent):
                node = self._open.pop()
                # A block ends only where the next value starts, and `[key: value]` has no brace to end it.
                node.end = end if node.flow and end > start else node.children[-1].end
            elif isinstance(event, yaml.NodeEvent):
                if event.anchor and (anchor := _ANCHOR.match(self.text, start)):
                    start = anchor.end()
                node = self._node(event, start, end)
                if event.anchor:
                    anchors[event.anchor] = node
                self._add(node)

    def _node(self, event: yaml.NodeEvent, start: int, end: int) -> Node:
        if not isinstance(event, yaml.ScalarEvent):
            is_mapping = isinstance(event, yaml.MappingStartEvent)
            return Node("mapping" if is_mapping else "list", start, end, flow=bool(getattr(event, "flow_style", False)))
        if event.style in ("|", ">"):
            end = start + len(self.text[start:end].rstrip(" \n"))
        return Node("scalar", min(start, end), end, event.value, event.style or "")
