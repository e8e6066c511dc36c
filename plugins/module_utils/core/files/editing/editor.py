"""Edits a YAML or JSON text by splicing at the marks of its values, so that every other character stays.

No library does that. ruamel.yaml's round trip writes the whole document again, with its own indentation, line folding
and spacing inside brackets.
"""

from __future__ import annotations

import re
from dataclasses import dataclass, field
from typing import Any, NamedTuple, cast

from . import rendering
from .nodes import Node, Outline

_COLON = re.compile(r"\s*:(?:[ \t]*&\S+)?")
_COMMA = re.compile(r"(?:\s|#.*\n)*,")
_DASH = re.compile(r"^ *-(?=\s)", re.MULTILINE)
_REST_OF_LINE = re.compile(r"[ \t]*,?[ \t]*(?:#.*)?\n")
_SPACES = re.compile(r"[ \t]*")


class Uneditable(Exception):
    """Its message says why a value is left as it is."""


class Splice(NamedTuple):
    start: int
    end: int
    text: str


@dataclass
class _Changes:
    """To one mapping or list. They are worked out together, since commas and `[]` depend on what remains."""

    removed: set[Node] = field(default_factory=set)
    added: list[tuple[str | None, Any]] = field(default_factory=list)


class Editor:
    """The text must end with a line feed."""

    def __init__(self, text: str, path: str) -> None:
        outline = Outline(text, path)
        self.text, self.root, self.is_json = text, outline.root, outline.is_json
        self._replaced: dict[Node, Any] = {}
        self._changes: dict[Node, _Changes] = {}
        self._new_lists: dict[str, list[Any]] = {}

    def replace(self, node: Node, value: Any) -> None:
        for each in node.walk():
            check_own(each)
        self._replaced[node] = value

    def add(self, holder: Node, value: Any, key: str | None = None) -> None:
        check_own(holder)
        self._changes.setdefault(holder, _Changes()).added.append((key, value))

    def add_to_list(self, key: str, item: Any) -> None:
        """For a top-level list that the text lacks, or leaves bare."""
        if key not in self._new_lists:
            self._new_lists[key] = []
            if node := self.root.get(key):
                self.remove(node)
            self.add(self.root, self._new_lists[key], key)
        self._new_lists[key].append(item)

    def remove(self, node: Node) -> None:
        parent = cast(Node, node.parent)
        check_own(parent)
        if any(each.aliased for each in node.walk()):
            raise Uneditable("it holds an anchor that an alias uses")
        self._changes.setdefault(parent, _Changes()).removed.add(node)

    def splices(self) -> list[Splice]:
        """In order. Where two add text in one place, the inner comes first."""
        removed = {node for changes in self._changes.values() for node in changes.removed}
        found: list[tuple[Splice, int]] = []
        for node in dict.fromkeys([*self._replaced, *self._changes]):
            lineage = list(node.lineage())
            if not removed.isdisjoint(lineage) or any(outer in self._replaced for outer in lineage[1:]):
                continue
            if node in self._replaced:
                own = self._replacement(node, self._replaced[node])
            else:
                own = (self._in_flow if node.flow else self._in_block)(node, self._changes[node])
            found += [(splice, len(lineage)) for splice in own]
        found.sort(key=lambda each: (each[0].start, each[0].end, -each[1]))
        return [splice for splice, _depth in found]

    def _replacement(self, node: Node, value: Any) -> list[Splice]:
        parent = cast(Node, node.parent)
        if parent.flow or node.flow:
            new = self._flow_value(value, node)
        elif node.type != "scalar":
            return self._block_replacement(node, value)
        elif isinstance(value, (dict, list)):
            new = rendering.flow(value)
        else:
            column = self._column((node.key or node).start) + 2
            literal = rendering.literal(value, column) if node.style in ("|", ">") else None
            new = literal or rendering.scalar(value, node.style)
        return [Splice(node.start, node.end, new if node.end > node.start else f" {new}")]

    def _block_replacement(self, node: Node, value: Any) -> list[Splice]:
        start = node.start
        if not node.key or (value and isinstance(value, list if node.type == "list" else dict)):
            return [Splice(start, node.end, rendering.block(value, self._column(start)))]
        lines = Splice(self._line_start(start), self._next_line(node.end), "")
        return [self._after_colon(node, rendering.flow(value)), lines]

    def _in_block(self, holder: Node, changes: _Changes) -> list[Splice]:
        children, empty = holder.children, "[]" if holder.type == "list" else "{}"
        is_emptied = len(changes.removed) == len(children) and not changes.added
        if is_emptied and not holder.key:
            return [Splice(holder.start, holder.end, empty)]
        splices = [self._after_colon(holder, empty)] if is_emptied else []
        for position, child in enumerate(children):
            if child in changes.removed:
                splices.append(self._block_removal(holder, position, changes.removed))
        column, end = self._column(self._item_start(holder, 0)), self._next_line(holder.end)
        for key, value in changes.added:
            splices.append(Splice(end, end, " " * column + self._block_item(key, value, children[-1], column) + "\n"))
        return splices

    def _block_removal(self, holder: Node, position: int, removed: set[Node]) -> Splice:
        """Its lines go whole, with their comments. A comment above it may be about others too, and stays."""
        start, end = self._item_start(holder, position), self._next_line(holder.children[position].end)
        if self._begins_line(start):
            return Splice(self._line_start(start), end, "")
        if len(holder.children) > 1 and holder.children[1] not in removed:
            following = self._item_start(holder, 1)
            if not self.text[end:following].strip():  # It moves up to the dash.
                return Splice(start, following, "")
        return Splice(start - 1, end - 1, "")

    def _block_item(self, key: str | None, value: Any, last: Node, column: int) -> str:
        if key is not None:
            return rendering.block({key: value}, column)
        if isinstance(value, (dict, list)):
            return "- " + (rendering.flow(value) if last.flow else rendering.block(value, column + 2))
        return "- " + rendering.scalar(value, last.style)

    def _in_flow(self, holder: Node, changes: _Changes) -> list[Splice]:
        if not holder.children:
            return self._in_empty(holder, changes)
        last = holder.children[-1]
        kept = [child for child in holder.children if child not in changes.removed]
        trailing = self._comma_end(last) > last.end
        splices = [self._flow_removal(child) for child in changes.removed]
        if kept and (changes.added or trailing):
            if self._comma_end(kept[-1]) == kept[-1].end:
                splices.append(Splice(last.end, last.end, ","))
        elif kept and kept[-1] is not last:
            end = self._comma_end(kept[-1])
            splices.append(Splice(end - 1, end if _REST_OF_LINE.match(self.text, end) else self._skip_spaces(end), ""))
        if changes.added:
            splices.append(self._flow_addition(last, changes, "," if trailing else ""))
        if holder.type == "mapping" and self.text[holder.start] != "{":
            return [Splice(holder.start, holder.start, "{"), *splices, Splice(holder.end, holder.end, "}")]
        return splices

    def _flow_removal(self, node: Node) -> Splice:
        start, end = _start(node), self._comma_end(node)
        if self._has_own_lines(node):
            return Splice(self._line_start(start), self._next_line(end), "")
        return Splice(start, self._skip_spaces(end) if end > node.end and not self._before_comment(end) else end, "")

    def _flow_addition(self, last: Node, changes: _Changes, trailing: str) -> Splice:
        items = [self._flow_item(key, value, last) for key, value in changes.added]
        margin, end = self._margin(_start(last)), self._comma_end(last)
        if self._has_own_lines(last):
            end = self._next_line(end)
            return Splice(end, end, ",\n".join(margin + item for item in items) + f"{trailing}\n")
        if last in changes.removed:
            end = self._flow_removal(last).end
        return Splice(end, end, ("" if last in changes.removed else " ") + ", ".join(items) + trailing)

    def _in_empty(self, holder: Node, changes: _Changes) -> list[Splice]:
        values = [value for _key, value in changes.added]
        in_block = holder.key and holder.parent and not holder.parent.flow and self.text[holder.start - 1] == " "
        if in_block and holder.type == "list" and isinstance(values[0], dict):  # Entries would make one long line.
            column, end = self._column(_start(holder)) + 2, self._next_line(holder.end)
            lines = " " * column + rendering.block(values, column) + "\n"
            return [Splice(holder.start - 1, holder.end, ""), Splice(end, end, lines)]
        items = [self._flow_item(key, value, None) for key, value in changes.added]
        return [Splice(holder.start + 1, holder.start + 1, ", ".join(items))]

    def _flow_item(self, key: str | None, value: Any, like: Node | None) -> str:
        if key is None:
            return self._flow_value(value, like)
        return f"{self._flow_value(key, like and like.key)}: {self._flow_value(value, like)}"

    def _flow_value(self, value: Any, like: Node | None) -> str:
        if not self.is_json:
            return rendering.flow(value, like.style if like else "")
        if not like or not like.children or not self._begins_line(_start(like.children[0])):
            return rendering.as_json(value)
        margin = self._margin(like.start)
        return rendering.as_json(value, self._margin(_start(like.children[0])).removeprefix(margin), margin)

    def _after_colon(self, node: Node, text: str) -> Splice:
        colon = _COLON.match(self.text, node.key.end) if node.key else None
        if not colon:
            raise Uneditable("its key is not followed by a colon")
        return Splice(colon.end(), colon.end(), f" {text}")

    def _item_start(self, holder: Node, position: int) -> int:
        """In a block: at its key, or at its dash."""
        if holder.type == "mapping":
            return _start(holder.children[position])
        dash = _DASH.search(self.text, holder.children[position - 1].end) if position else None
        return dash.end() - 1 if dash else holder.start

    def _comma_end(self, node: Node) -> int:
        """Past the comma that follows it, if one does."""
        parent = cast(Node, node.parent)
        comma = _COMMA.match(self.text, node.end, parent.end)
        return comma.end() if comma else node.end

    def _has_own_lines(self, node: Node) -> bool:
        return self._begins_line(_start(node)) and bool(_REST_OF_LINE.match(self.text, self._comma_end(node)))

    def _before_comment(self, position: int) -> bool:
        return self.text[self._skip_spaces(position)] == "#"

    def _begins_line(self, position: int) -> bool:
        return self._skip_spaces(self._line_start(position)) >= position

    def _skip_spaces(self, position: int) -> int:
        spaces = _SPACES.match(self.text, position)
        return spaces.end() if spaces else position

    def _margin(self, position: int) -> str:
        start = self._line_start(position)
        return self.text[start : self._skip_spaces(start)]

    def _line_start(self, position: int) -> int:
        return self.text.rfind("\n", 0, position) + 1

    def _next_line(self, position: int) -> int:
        return self.text.index("\n", position) + 1

    def _column(self, position: int) -> int:
        return position - self._line_start(position)


def check_own(node: Node) -> None:
    """An edit of a shared value would change other entries too."""
    if node.type == "alias":
        raise Uneditable("it comes from an alias")
    if any(each.aliased for each in node.lineage()):
        raise Uneditable("it has an anchor that an alias uses")


def spliced(text: str, splices: list[Splice]) -> str:
    parts, position = [], 0
    for start, end, new in splices:
        parts += [text[position:start], new]
        position = max(position, end)
    return "".join([*parts, text[position:]])


def _start(node: Node) -> int:
    return (node.key or node).start
