"""Connect's XML: writing a request's body, and reading a reply and its status."""

from __future__ import annotations

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from typing import Any

from ..core.errors import Expired, Failure, Refused, Unclear
from ..core.fields.scalars import UNPRINTABLE
from ..core.http.replies import not_understood

with suppress(ImportError):  # Module.run() reports a missing library.
    from lxml import etree

# Connect stores whatever was pasted into its forms, and sends it back even where XML forbids it.
CONTROLS = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]")
ILLEGAL_IN_UTF_8 = re.compile(rb"\xef\xbf[\xbe\xbf]|\xed[\xa0-\xbf][\x80-\xbf]")  # U+FFFE, U+FFFF and surrogates.
OTHER_ENCODING = re.compile(rb"\s*<\?xml[^>]*encoding=[\"'](?!utf-?8)", re.I)
SURROGATE_PAIR = re.compile(rb"&#(5[56][0-9]{3}|xd[89ab][0-9a-f]{2});&#(5[67][0-9]{3}|xd[c-f][0-9a-f]{2});", re.I)
REFERENCE = re.compile(rb"&#0*([0-9]{1,7}|x[0-9a-fA-F]{1,8});")
TRUE = ("true", "1")
DECLARATION = re.compile(rb"<!DOCTYPE\s+results|<!ENTITY")
MENDS = {
    "denied": "the object is missing, or the API account lacks the rights to it",
    "no-quota": "the account's licence has no seat left",
    "not-secure": "use https in api_url",
    "too-much-data": "this login exists in several accounts, so set account_id",
    "user-suspended": "the account is locked for some minutes after failed logins",
    "duplicate": "another object, of any type, has that value",
}


class Row(dict[str, str]):
    """An element's attributes and the texts of its children."""

    def __missing__(self, key: str) -> str:
        raise not_understood(f"'{key}'", self)

    def require(self, *keys: str) -> None:
        for key in keys:
            if key not in self:
                self.__missing__(key)

    @classmethod
    def of(cls, element: Any) -> Row:
        return cls({child.tag: child.text or "" for child in element if not len(child)} | dict(element.attrib))


class Results:
    """A reply whose status is ok."""

    def __init__(self, root: Any, cookies: Mapping[str, str]) -> None:
        self.root = root
        self.cookies = cookies

    def element(self, path: str) -> Any:
        if (found := self.root.find(path)) is None:
            raise not_understood(f"'{path}'", dict.fromkeys(child.tag for child in self.root))
        return found

    def row(self, path: str) -> Row:
        return Row.of(self.element(path))

    def rows(self, container: str) -> list[Row]:
        """An empty list needs its container, or a reply to something else would pass for one."""
        return [Row.of(child) for child in self.element(container)]

    def text(self, path: str) -> str:
        return self.root.findtext(path) or ""

    def markup(self, path: str) -> str:
        """Text that may be HTML, whether the server escaped it or not."""
        children = [etree.tostring(child, encoding="unicode") for child in self.root.iterfind(f"{path}/*")]
        return self.text(path) + "".join(children)


def body(action: str, params: Iterable[tuple[str, Any]]) -> bytes:
    root = etree.Element("params")
    for name, value in [("action", action), *params]:
        if value is not None:
            text = str(value).lower() if isinstance(value, bool) else str(value)
            etree.SubElement(root, "param", name=name).text = text
    return etree.tostring(root, encoding="utf-8", xml_declaration=True)


def parse(operation: str, reply: bytes) -> Any:
    """The root of a reply whose status is ok. Raises Refused with the subcode, or else the code, as its `code`."""
    reply = _legal(reply)
    if DECLARATION.search(reply.partition(b"<results")[0]):
        raise Failure(f"the reply to {operation} declares XML entities, which Connect never does: check api_url")
    parser = etree.XMLParser(resolve_entities=False, no_network=True, remove_comments=True, remove_pis=True)
    try:
        root: Any = etree.fromstring(reply, parser)
    except etree.XMLSyntaxError:
        root = None
    status = root.find("status") if root is not None and _is_results(root) else None
    if status is None or not status.get("code"):
        raise Unclear(f"the reply to {operation} is not Connect's XML: check api_url and any proxy")
    if status.get("code") != "ok":
        raise _failure(operation, status)
    return root


def _legal(reply: bytes) -> bytes:
    """Without the characters that XML forbids, whether they stand as they are or as numbers."""
    reply = CONTROLS.sub(b"", reply)
    if not OTHER_ENCODING.match(reply):
        reply = ILLEGAL_IN_UTF_8.sub(b"", reply)
    return REFERENCE.sub(_if_legal, SURROGATE_PAIR.sub(_joined, reply))


def _number(digits: bytes) -> int:
    return int(digits[1:], 16) if digits[:1] in b"xX" else int(digits)


def _joined(pair: re.Match[bytes]) -> bytes:
    """An emoji, written as Java holds it."""
    high, low = _number(pair[1]) - 0xD800, _number(pair[2]) - 0xDC00
    return b"&#%d;" % (0x10000 + high * 0x400 + low) if 0 <= high < 0x400 and 0 <= low < 0x400 else pair[0]


def _if_legal(reference: re.Match[bytes]) -> bytes:
    number = _number(reference[1])
    return b"" if number > 0x10FFFF or UNPRINTABLE.match(chr(number)) else reference[0]


def _is_results(root: Any) -> bool:
    return root.tag == "results" and not root.getroottree().docinfo.doctype


def _failure(operation: str, status: Any) -> Failure:
    code, subcode, faults = status.get("code"), status.get("subcode"), status.findall("invalid")
    if code == "internal-error":  # Its text can quote the request, and the write may have got part of the way.
        return Unclear(f"{operation} failed (internal-error)")
    if code == "operation-size-error":
        return TooManyRows(operation, subcode or "")
    details = [" ".join([each.get("field", ""), each.get("subcode", ""), *_limits(each)]) for each in faults]
    reason = ", ".join(filter(None, [code, subcode, *details]))
    word = subcode or (faults[0].get("subcode") if faults else None) or code
    message = f"{operation} was refused ({reason}{f': {MENDS[word]}' if word in MENDS else ''})"
    return (Expired if word == "no-login" else Refused)(message, code=word)


def _limits(fault: Any) -> list[str]:
    return [f"{name} {fault.get(name)}" for name in ("min", "max") if fault.get(name)]


class TooManyRows(Refused):
    def __init__(self, operation: str, cap: str) -> None:
        super().__init__(f"{operation} was refused (operation-size-error: more than {cap} rows)")
        self.cap = int(cap) if cap.isdecimal() else 0
