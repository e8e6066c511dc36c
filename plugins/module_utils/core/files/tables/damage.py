"""What spreadsheets do to a cell. It is undone where nothing was lost, and refused where something was."""

from __future__ import annotations

import re

from ...errors import Invalid

# Stands in a workbook's row for a cell that cannot be read. No file can hold it: it is a control character.
UNREADABLE = "\x00"

_INVISIBLE = re.compile("[\xad\u200b-\u200f\u202a-\u202e\u2060-\u2069\ufeff]")
_ERROR = re.compile(
    r"#[¡¿]?(?:N/A|N/D|N/B|NV|I/T|SAKNAS|PUUTTUU|HIÁNYZIK|GETTING_DATA)!?"
    r"|#[¡¿]?(?:REF|VALUE|NAME|NUM|NULL|SPILL|CALC|FIELD|BLOCKED|CONNECT|BUSY|UNKNOWN|ERROR|\w+/0"
    r"|BEZUG|WERT|ZAHL|ÜBERLAUF|VALEUR|NOM|NOMBRE|NUL|VALOR|NULO|NÚM|RIF|VALORE|NOME|VERW|WAARDE|NAAM|GETAL|LEEG"
    r"|ADR|ARG|NAZWA|LICZBA|VÄRDEFEL|NAMN|REFERENS|VÆRDI|NAVN|REFERENCE|HODNOTA|ODKAZ|ЗНАЧ|ССЫЛКА|ИМЯ)[!?]"
    r"|#{5,}|Err:5\d\d"
)
_GARBLED = re.compile("\ufffd|[a-z][\xc3-\xc5][\x80-\x9f\xa1-\xbf\u201a\u2122]|\xc3[\xa1-\xbf][a-z]")
_GUARDED = re.compile(r"""="([^"]*)"|'(0\d{2,}|\d{5,}|\+\d[\d ().-]*)""")
_SCIENTIFIC = re.compile(r"[+-]?\d(?:[.,]\d+[eE]\+?\d\d|(?:[.,]\d+)?[eE]\+\d+)")
_SHORTENED = re.compile(r"[+-]?\d(?:[.,](\d+))?E\+(\d{2,3})")
_SHORTENED_FROM = 11  # Spreadsheets shorten numbers of twelve digits and more.
_WITH_POINT_ZERO = re.compile(r"(\+?\d{5,})[.,]00?")
_CALCULATED = re.compile(r"0+(?:[.,]0+)?|-\d+(?:[.,]\d+)?|0[.,]\d{5,}|[\d.,]+[eE][+-]?\d+")
_AS_TEXT = "Format the column as text, and export it again from its source"


def visible(text: str) -> str:
    """Without the marks that come along when a number is copied from a contact card or a web page."""
    return text if text.isascii() else _INVISIBLE.sub("", text).strip()


def undamaged(text: str) -> str:
    """For a cell of any kind. What guards a number against the spreadsheet is taken off."""
    if text.startswith(UNREADABLE):
        raise Invalid(text.removeprefix(UNREADABLE))
    if text.startswith(("#", "Err:")) and _ERROR.fullmatch(text):
        raise Invalid(f"holds the spreadsheet error '{text}': correct the formula, or empty the cell")
    if not text.isascii() and _GARBLED.search(text):
        raise Invalid(f"is '{text}', which a program garbled by reading it in the wrong encoding: export it again")
    if text.startswith(("=", "'")) and (guarded := _GUARDED.fullmatch(text)):
        return (guarded[1] or guarded[2] or "").strip()
    return text


def check_text(text: str, *, is_id: bool) -> None:
    if not text[-1:].isdigit():
        return
    check_not_shortened(text)
    if is_id and _SCIENTIFIC.fullmatch(text):
        raise _lost_digits(text)
    if is_id and re.fullmatch(r"\d{3,}\.0", text):
        raise Invalid(f"is '{text}': a spreadsheet probably took the id for a number. {_AS_TEXT}")


def check_not_shortened(number: str) -> None:
    match = _SHORTENED.fullmatch(number)
    if match and int(match[2]) >= _SHORTENED_FROM and len(match[1] or "") < int(match[2]):
        raise _lost_digits(number)


def phone_number(text: str) -> str:
    """Any other address, such as an e-mail address, comes back as it is."""
    if "@" in text:
        return text
    number = re.sub(r"^['\u2019=](?=[\d+(])", "", visible(text))
    if _SCIENTIFIC.fullmatch(number):
        raise _lost_digits(number)
    if _CALCULATED.fullmatch(number):
        raise Invalid(f"is '{number}', which is no phone number: a spreadsheet probably calculated it. {_AS_TEXT}")
    whole = _WITH_POINT_ZERO.fullmatch(number)
    return whole[1] if whole else number


def _lost_digits(text: str) -> Invalid:
    return Invalid(f"is '{text}', in scientific notation: a spreadsheet probably dropped digits. {_AS_TEXT}")
