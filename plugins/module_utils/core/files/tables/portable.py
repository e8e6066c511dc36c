"""Carries cells to another host as JSON, with what their column showed."""

from __future__ import annotations

from typing import Any

from .cells import Cell, Notation, cell

_MARK = "table_cell"


def packed(value: Any) -> Any:
    if isinstance(value, Cell):
        return {_MARK: [str(value), *value.notation]}
    if isinstance(value, dict):
        return {name: packed(item) for name, item in value.items()}
    return value


def unpacked(value: Any) -> Any:
    if not isinstance(value, dict):
        return value
    if list(value) == [_MARK] and isinstance(value[_MARK], list) and len(value[_MARK]) == len(Notation._fields) + 1:
        text, *notation = value[_MARK]
        return cell(text, Notation(*notation))
    return {name: unpacked(item) for name, item in value.items()}
