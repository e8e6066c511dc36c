"""Finds how a number in a task was typed. YAML reads an unquoted 012345 as 5349, +33612 as 33612 and 12:30 as 750."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import yaml
from ansible.errors import AnsibleError

try:
    from ansible._internal._datatag._tags import Origin
except ImportError:  # Before ansible-core 2.19, a number does not know where it was typed.
    Origin = None

INTEGER = "tag:yaml.org,2002:int"
# Every way to type an integer that does not read back the same.
ODD = r"(?:[-+]?(?:0[0-9_]+|0[xb][0-9a-fA-F_]+|[0-9]+[_:][0-9_:]*[0-9_])|\+[0-9]+)"
ODD_AT_START = re.compile(rf"(?:&\S+\s+)?({ODD})(?![\w:.])")
ODD_VALUE = re.compile(rf"[-:,\[]\s*(?:&\S+\s+)?({ODD})[ \t\r]*(?:[,\]}}#]|$)", re.MULTILINE)


@dataclass
class Numeral:
    text: str
    place: str
    certain: bool  # Otherwise it only has the same value, and stands in a file that the run has read.


class Numerals:
    def __init__(self, task: Any, loader: Any) -> None:
        self.task, self.loader = task, loader
        self._lines: dict[str, list[str]] = {}

    def find(self, name: str, value: Any) -> Numeral | None:
        """None for a plain integer, and for any other value. `name` is the key that the value stands under."""
        is_integer = isinstance(value, int) and not isinstance(value, bool)
        if Origin:
            return self._at_origin(value) if is_integer else None
        if is_integer and (spellings := self._in_task.get((name, value))) and len(spellings) == 1:
            (text,) = spellings
            return None if text == str(value) else Numeral(text, self.task.get_path(), True)
        if is_integer or (isinstance(value, str) and value.isdecimal()):  # A template makes text of a number.
            return self._in_loaded_files.get(str(value))
        return None

    def _at_origin(self, value: int) -> Numeral | None:
        origin = Origin.get_tag(value)
        if not (origin and origin.path and origin.line_num and origin.col_num):
            return None
        line = "".join(self._lines_of(origin.path)[origin.line_num - 1 : origin.line_num])
        typed = ODD_AT_START.match(line, origin.col_num - 1)
        if typed and _value_of(typed[1]) == value:
            return Numeral(typed[1], f"{origin.path}:{origin.line_num}", True)
        return None

    @cached_property
    def _in_task(self) -> dict[tuple[str, Any], set[str]]:
        """The spellings of the integers in the task's own text, by key and value."""
        path, _colon, line = self.task.get_path().rpartition(":")
        text = "\n".join(self._lines_of(path))
        spellings: dict[tuple[str, Any], set[str]] = {}
        if ODD_VALUE.search(text):
            with suppress(yaml.YAMLError):
                for name, typed in _integers(yaml.compose(text, yaml.SafeLoader), int(line) - 1):
                    spellings.setdefault((name, _value_of(typed)), set()).add(typed)
        return spellings

    @cached_property
    def _in_loaded_files(self) -> dict[str, Numeral]:
        found = {}
        for path in list(self.loader._FILE_CACHE):
            for number, line in enumerate(self._lines_of(path), 1):
                for typed in ODD_VALUE.findall(line):
                    if isinstance(value := _value_of(typed), int):  # 0481516 is not octal, so it stays text.
                        found[str(value)] = Numeral(typed, f"{path}:{number}", False)
        return found

    def _lines_of(self, path: str) -> list[str]:
        if path not in self._lines:
            self._lines[path] = []
            if os.path.isfile(path):
                with suppress(AnsibleError, OSError):
                    content = self.loader._get_file_contents(path)[0]  # Decrypted, if it is a vault.
                    self._lines[path] = content.decode("utf-8-sig", errors="replace").split("\n")
        return self._lines[path]


def _integers(node: Any, task_line: int, name: str = "", inside: bool = False) -> Iterator[tuple[str, str]]:
    if isinstance(node, yaml.MappingNode):
        for key, part in node.value:
            yield from _integers(part, task_line, str(key.value), inside or node.start_mark.line == task_line)
    elif isinstance(node, yaml.SequenceNode):
        for part in node.value:
            yield from _integers(part, task_line, name, inside)
    elif inside and node.tag == INTEGER:
        yield name, node.value


def _value_of(typed: str) -> Any:
    try:
        return yaml.safe_load(typed)
    except (ValueError, yaml.YAMLError):
        return None
