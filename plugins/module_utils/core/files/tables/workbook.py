"""Streams the rows of an .xlsx workbook as text. openpyxl is imported only when one is opened."""

from __future__ import annotations

import re
import warnings
import zipfile
from collections.abc import Generator, Iterator
from contextlib import contextmanager
from io import BytesIO
from typing import Any, NamedTuple
from xml.etree.ElementTree import Element, iterparse

from ansible.module_utils.basic import missing_required_lib

from ...errors import Failure
from ..csv_records import Record
from ..decoding import SAVE_AS
from .damage import UNREADABLE
from .number_formats import shown

MAX_UNPACKED = 1024 * 1024**2
MAX_SETTINGS_PART = 16 * 1024**2  # Styles and the like, which are read whole.
MAX_RATIO = 100  # For a part that is larger than that. Real sheets pack 5 to 30 times.
LAST_ROW = 1_048_576

_MAIN = "{http://schemas.openxmlformats.org/spreadsheetml/2006/main}"
_ROW, _VALUE, _FORMULA, _INLINE, _SHARED, _TEXT, _RUN, _MERGE = (
    _MAIN + tag for tag in ("row", "v", "f", "is", "si", "t", "r", "mergeCell")
)
_SETTINGS_PART = re.compile(r"(styles|workbook|\[Content_Types\])\.xml$|\.rels$")
_ESCAPE = re.compile(r"_x(00[0-9A-Fa-f]{2})_")
_NOT_SAVED = f"{UNREADABLE}is a formula with no saved value: open the workbook in a spreadsheet program, and save it"


class Merged(NamedTuple):
    """A range of merged cells, counted from 1."""

    first_column: int
    first_row: int
    last_column: int
    last_row: int


def is_workbook(data: bytes) -> bool:
    return data.startswith(b"PK\x03\x04")


class Workbook:
    """openpyxl reads the package, its styles and every typed cell.

    Its public row iterator cannot tell a formula with no saved value from an empty cell, and takes several times as
    long over text. So rows and text are taken from the XML here.
    """

    def __init__(self, data: bytes, path: str) -> None:
        self._path = path
        with self._reading():
            _check_package(data, path)
            try:
                from openpyxl.reader.excel import ExcelReader
                from openpyxl.styles.stylesheet import apply_stylesheet
                from openpyxl.xml.constants import SHARED_STRINGS
            except ImportError:
                raise Failure(missing_required_lib("openpyxl", reason=f"to read the workbook {path}")) from None
            reader: Any = ExcelReader(BytesIO(data), read_only=True, data_only=True, keep_links=False)
            reader.read_manifest()
            reader.read_workbook()
            apply_stylesheet(reader.archive, reader.wb)
            self._archive, self._book = reader.archive, reader.wb
            found = [(sheet, link) for sheet, link in reader.parser.find_sheets() if link.Type.endswith("/worksheet")]
            self.sheets = {sheet.name: link.target for sheet, link in found}
            self.visible = [sheet.name for sheet, _link in found if sheet.state == "visible"]
            strings = reader.package.find(SHARED_STRINGS)
            self._strings = list(self._shared_strings(strings.PartName[1:])) if strings else []
            self._formats = [self._number_format(style.numFmtId) for style in self._book._cell_styles]
        if not self.sheets:
            raise Failure(f"{path} has no sheet that can be read. {SAVE_AS}.")

    def close(self) -> None:
        self._archive.close()

    def rows(self, sheet: str, merged: list[Merged]) -> Generator[Record, None, None]:
        """Each row that is not blank, hidden or not. The merged ranges are added to `merged` after the last."""
        from openpyxl.utils.cell import column_index_from_string, range_boundaries
        from openpyxl.worksheet._reader import WorkSheetParser

        book, line = self._book, 0
        with self._reading(), self._archive.open(self.sheets[sheet]) as source:
            parser = WorkSheetParser(
                source, self._strings, True, book.epoch, book._date_formats, book._timedelta_formats
            )
            for _event, element in iterparse(source):
                if element.tag == _MERGE:
                    merged.append(Merged(*(bound or 0 for bound in range_boundaries(element.attrib["ref"]))))
                if element.tag != _ROW:
                    continue
                line = max(line + 1, int(element.get("r", 0)))
                if line > LAST_ROW:
                    raise Failure(f"{self._path} passes a sheet's limit of {LAST_ROW:,} rows.")
                cells: list[str] = []
                position = 0
                for each in element:
                    place = each.get("r")
                    position = column_index_from_string(place.rstrip("0123456789")) if place else position + 1
                    if text := self._text(each, parser):
                        cells += [""] * (position - len(cells))
                        cells[position - 1] = text
                element.clear()
                if cells:
                    yield Record(line, cells)

    def _text(self, element: Element, parser: Any) -> str:
        kind = element.get("t")
        if kind == "inlineStr":
            inline = element.find(_INLINE)
            return "" if inline is None else _joined(inline)
        saved = element.findtext(_VALUE)
        if not saved:
            gave_empty_text = kind == "str" and saved is not None
            return "" if gave_empty_text or element.find(_FORMULA) is None else _NOT_SAVED
        if kind == "s":
            return self._strings[int(saved)]
        if kind == "str":
            return _unescaped(saved)
        cell = parser.parse_cell(element)
        if cell["data_type"] == "e":
            return f"{UNREADABLE}holds the spreadsheet error '{cell['value']}': correct the formula, or empty the cell"
        return shown(cell["value"], self._formats[cell["style_id"]] if self._formats else "General")

    def _shared_strings(self, part: str) -> Iterator[str]:
        with self._archive.open(part) as source:
            for _event, element in iterparse(source):
                if element.tag == _SHARED:
                    yield _joined(element)
                    element.clear()

    def _number_format(self, number: int) -> str:
        from openpyxl.styles.numbers import BUILTIN_FORMATS, BUILTIN_FORMATS_MAX_SIZE

        if number < BUILTIN_FORMATS_MAX_SIZE:
            return BUILTIN_FORMATS.get(number, "General")
        return self._book._number_formats[number - BUILTIN_FORMATS_MAX_SIZE]

    @contextmanager
    def _reading(self) -> Iterator[None]:
        try:
            with warnings.catch_warnings():
                warnings.filterwarnings("ignore", module="openpyxl")
                yield
        except (Failure, MemoryError):
            raise
        except Exception as error:  # Damage shows as any kind of error, from zip, XML or openpyxl.
            raise Failure(f"{self._path} is damaged, or is not an .xlsx workbook. {SAVE_AS}.") from error


def _check_package(data: bytes, path: str) -> None:
    """By the sizes that the archive states, past which zipfile does not read."""
    with zipfile.ZipFile(BytesIO(data)) as archive:
        parts = archive.infolist()
        names = set(archive.namelist())
        if "[Content_Types].xml" not in names or "xl/workbook.bin" in names:
            raise Failure(f"{path} is a zip archive, or a workbook in a format such as .ods or .xlsb. {SAVE_AS}.")
        hint = "Copy the table to a new workbook, or save it as CSV."
        if sum(part.file_size for part in parts) > MAX_UNPACKED:
            raise Failure(f"{path} unpacks to more than the limit of {MAX_UNPACKED // 1024**2:,} MiB. {hint}")
        for part in parts:
            is_swollen = part.file_size > MAX_RATIO * part.compress_size
            if part.file_size > MAX_SETTINGS_PART and (is_swollen or _SETTINGS_PART.search(part.filename)):
                raise Failure(f"{path} has a part that unpacks past its limit: {part.filename}. {hint}")
            with archive.open(part) as source:
                if part.filename.endswith((".xml", ".rels")) and b"<!DOCTYPE" in source.read(4096):
                    raise Failure(f"{path} declares a document type, which no spreadsheet program writes. {hint}")


def _joined(string: Element) -> str:
    """Text with mixed formatting comes in runs."""
    text = string.findtext(_TEXT)
    if text is None or len(string) > 1:
        text = (text or "") + "".join(run.findtext(_TEXT, "") for run in string.findall(_RUN))
    return _unescaped(text)


def _unescaped(text: str) -> str:
    if "_x" in text:
        text = _ESCAPE.sub(lambda match: chr(int(match[1], 16)), text)
    if "\r" in text:
        text = re.sub("\r\n?", "\n", text)
    return text.strip()
