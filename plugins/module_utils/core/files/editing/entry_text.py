"""Edits one entry of a file, in the terms of its fields."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any

from ...errors import Invalid
from ...fields.compounds import Dictionary, Set, parse_options
from ...fields.scalars import Field, Record
from ...fields.spelling import loosely
from ..overriding import Listed
from .editor import Editor, Uneditable, check_own
from .nodes import Node

FROM_MERGE = "it comes from a merge key"


class EntryText:
    def __init__(self, editor: Editor, node: Node, listed: Listed) -> None:
        self.editor, self.node, self.listed = editor, node, listed
        self.done: list[str] = []  # What was edited, in words.
        self.left: list[str] = []  # What was not, and why.

    @contextmanager
    def editing(self, what: str) -> Iterator[None]:
        """One value that must stay does not hold back the others."""
        try:
            yield
        except Uneditable as error:
            self.left.append(f"{what}: {error}")
        except Invalid as error:
            self.left.append(f"{what}: no file can hold the service's value, which {error}")
        else:
            self.done.append(what)

    def remove(self) -> None:
        if self.listed.overrides:
            raise Uneditable(f"it is in the base file too, at {self.listed.overrides.where}")
        self.editor.remove(self.node)

    def put(self, name: str, value: Any) -> None:
        """Writes an option, whether or not the entry has it."""
        check_own(self.node)
        if node := self.node.get(name):
            self._assign(node, value)
        else:
            self.editor.add(self.node, value, name)

    def drop(self, name: str, key: str | None = None) -> None:
        """An option, or one key of it, if the entry has that."""
        node = self.node.get(name)
        if node := node and (node if key is None else node.get(key)):
            self.editor.remove(node)

    def rewrite(self, name: str, before: Any, after: Any) -> None:
        """Only the parts that differ, so that the others keep their spelling."""
        self._rewrite(self._value(self.node, name), before, after)

    def match(self, name: str, field: Field, wanted: Any, held: Any, target: Any) -> None:
        """Makes an option say what the service holds. `target` is what applying it would have made of that."""
        if not isinstance(field, (Dictionary, Set)):
            with self.editing(name):
                self._match(name, field, self._value(self.node, name), wanted, held, target)
            return
        try:
            self._match(name, field, self._value(self.node, name), wanted, held, target)
        except Uneditable as error:
            self.left.append(f"{name}: {error}")

    def remove_items(self, name: str, field: Set, wanted: list[Any], unwanted: Record) -> None:
        """`unwanted` holds them by identity."""
        node = self._value(self.node, name)
        for identity, item in self._items(field, node, wanted):
            if identity in unwanted:
                self.editor.remove(item)

    def _match(self, label: str, field: Field, node: Node, wanted: Any, held: Any, target: Any) -> None:
        check_own(node)
        if isinstance(field, Dictionary):
            self._match_keys(label, field, node, wanted, held or {}, target)
        elif isinstance(field, Set):
            self._match_items(label, field, node, wanted, held or [], target)
        elif held not in (None, "") or _takes_empty(field):
            self._assign(node, field.declarable("" if held is None else held))
        else:  # It is not set, and cannot be declared so.
            self.editor.remove(node)

    def _match_keys(self, label: str, field: Dictionary, node: Node, wanted: Any, held: Any, target: Any) -> None:
        for key in wanted:
            part, inner = field.part(key), f"{label}.{key}"
            if part.same(held.get(key), target.get(key)):
                continue
            with self.editing(inner):
                value = self._value(node, self._as_written(node, key, list(wanted)))
                self._match(inner, part, value, wanted[key], held.get(key), target[key])
            if isinstance(part, (Dictionary, Set)) and inner in self.done:  # Its parts have said what was done.
                self.done.remove(inner)

    def _match_items(self, label: str, field: Set, node: Node, wanted: Any, held: Any, target: Any) -> None:
        declared, now, then = field.indexed(wanted), field.indexed(held), field.indexed(target)
        new = field.ordered([item for identity, item in now.items() if identity not in then])
        if node.type != "list":  # One item, or several with commas.
            with self.editing(label):
                items = field.declarable([now[identity] for identity in declared if identity in now] + new)
                fits = len(items) == 1 and isinstance(items[0], str) and "," not in items[0]
                self.editor.replace(node, items[0] if fits else items)
            return
        for identity, item in self._items(field, node, wanted):
            name = f"{label}[{field.holder(declared[identity])}]"
            if identity not in now and identity not in then:  # The item says that it must not be there.
                continue
            if identity not in now or identity not in then:
                with self.editing(f"{name} removed"):
                    self.editor.remove(item)
            elif item.type == "alias" and not field.item.same(now[identity], then[identity]):
                self.left.append(f"{name}: it comes from an alias")
            elif isinstance(field.item, Dictionary):
                self._match_keys(name, field.item, item, declared[identity], now[identity], then[identity])
        for value in new:
            with self.editing(f"{label}[{field.holder(value)}] added"):
                self.editor.add(node, field.item.declarable(value))

    def _items(self, field: Set, node: Node, wanted: list[Any]) -> Iterator[tuple[str, Node]]:
        """Each item's identity in `wanted`, where the kind may have spelt it as the service does."""
        check_own(node)
        if node.type != "list":
            raise Uneditable("it is not written as a list")
        declared = field.indexed(wanted)
        for position, item in enumerate(node.children):
            values, _problems = parse_options({"item": field.item}, {"item": _plain(item)})
            identity = field.identity(values["item"]) if values else None
            if identity in declared:
                yield identity, item
            elif len(wanted) == len(node.children):
                yield field.identity(wanted[position]), item

    def _as_written(self, holder: Node, key: str, keys: list[str]) -> str:
        """A kind may know a key by another name, such as an attribute by its label."""
        written = [child.name for child in holder.children if not child.is_null]
        alike = [name for name in written if loosely(name) == loosely(key)]
        if key in written or len(alike) == 1:
            return key if key in written else alike[0]
        whole = len(written) == len(keys) and "<<" not in written and not self.listed.overrides
        return written[keys.index(key)] if whole else key

    def _value(self, holder: Node, name: str) -> Node:
        check_own(holder)
        if (node := holder.get(name)) and not node.is_null:
            return node
        if holder.get("<<"):
            raise Uneditable(FROM_MERGE)
        if self.listed.overrides:
            raise Uneditable(f"it comes from the base file, at {self.listed.overrides.where}")
        raise Uneditable("it follows from other options")

    def _rewrite(self, node: Node, before: Any, after: Any) -> None:
        if node.type == "list" and isinstance(after, list) and len(node.children) == len(before) == len(after):
            for item, old, new in zip(node.children, before, after, strict=True):
                self._rewrite(item, old, new)
        elif node.type == "mapping" and isinstance(after, dict) and before.keys() == after.keys():
            for key in after:
                if before[key] != after[key]:
                    self._rewrite(self._value(node, key), before[key], after[key])
        elif before != after:
            self._assign(node, after)

    def _assign(self, node: Node, value: Any) -> None:
        """Goes inside a list or a mapping, so that the parts that are right stay as they are."""
        if _says(node, value):
            return
        if node.type == "mapping" and isinstance(value, dict) and {each.name for each in node.children} == set(value):
            for child in node.children:
                self._assign(child, value[child.name])
        elif node.type == "list" and isinstance(value, list) and (node.key or len(value) == len(node.children)):
            for child, item in zip(node.children, value, strict=False):
                self._assign(child, item)
            for child in node.children[len(value) :]:
                self.editor.remove(child)
            for item in value[len(node.children) :]:
                self.editor.add(node, item)
        else:
            self.editor.replace(node, value)


def _says(node: Node, value: Any) -> bool:
    text = str(value).lower() if isinstance(value, bool) else str(value)
    node = node.target or node
    return node.type == "scalar" and not node.is_null and node.text == text


def _takes_empty(field: Field) -> bool:
    try:
        field.parse("")
    except Invalid:
        return False
    return True


def _plain(node: Node) -> Any:
    """As the reader gives it."""
    node = node.target or node
    if node.type == "scalar":
        return None if node.is_null else node.text
    if node.type == "list":
        return [_plain(child) for child in node.children]
    values = {child.name: _plain(child) for child in node.children}
    merged = values.pop("<<", [])
    for source in merged if isinstance(merged, list) else [merged]:
        values = source | values
    return values
