"""Writes tables for tests, and reads them as a configuration would."""

from __future__ import annotations

import zipfile
from importlib import import_module

import openpyxl

from plugins.module_utils.core.files.configuration import read_configuration


def write_workbook(path, **sheets):
    """Each sheet is a list of rows. A cell may be a pair of a value and its number format."""
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for line, row in enumerate(rows, 1):
            for column, value in enumerate(row, 1):
                cell = sheet.cell(line, column, value[0] if isinstance(value, tuple) else value)
                if isinstance(value, tuple):
                    cell.number_format = value[1]
    book.save(path)
    return path


def edit_workbook(path, part, change):
    """For what openpyxl does not write. `change` takes and gives the part's text."""
    with zipfile.ZipFile(path) as archive:
        parts = {name: archive.read(name).decode() for name in archive.namelist()}
    parts[part] = change(parts.get(part, ""))
    with zipfile.ZipFile(path, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, text in parts.items():
            archive.writestr(name, text)


def read(path, what="athoc users", **options):
    """The checked entries without their defaults, and the mistakes as one text."""
    service, plural = what.split()
    kinds = import_module(f"plugins.module_utils.{service}.kinds").KINDS
    configuration = read_configuration(kinds, {"config": {plural: {"file": str(path), **options}}})
    entries = [
        {name: value for name, value in entry.values.items() if value != kind.options()[name].default}
        for kind, listed in configuration.entries.items()
        for entry in listed
    ]
    return entries, "\n".join(configuration.mistakes)


def entries_of(path, what="athoc users", **options):
    entries, mistakes = read(path, what, **options)
    assert not mistakes
    return entries
