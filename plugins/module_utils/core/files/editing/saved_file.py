"""A user's file as it was saved. An edit keeps its encoding, its byte-order mark and each line's ending."""

from __future__ import annotations

import re
from bisect import bisect_left
from contextlib import suppress

from ...errors import Failure
from ..decoding import decode, read_bytes
from .editor import Splice, spliced

_ENCODINGS = ("utf-8", "utf-16-le", "utf-16-be", "utf-32-le", "utf-32-be", "cp1252")
_LINE_END = re.compile("\r\n?|\n")


class SavedFile:
    def __init__(self, path: str) -> None:
        self.path = path
        self.original = self.data = read_bytes(path)

    def text(self) -> str:
        """As the reader sees it, and ending with a line feed."""
        return decode(self.data, self.path).removesuffix("\n") + "\n"

    def encoding(self) -> str:
        text = decode(self.data, self.path)
        for encoding in _ENCODINGS:
            with suppress(UnicodeDecodeError):
                if _LINE_END.sub("\n", _parts(self.data.decode(encoding))[1]) == text:
                    return encoding
        raise Failure(f"cannot edit {self.path} in its encoding. Save the file as UTF-8.")

    def edit(self, splices: list[Splice]) -> None:
        """In memory. The splices are for text()."""
        encoding = self.encoding()
        mark, body, tail = _parts(self.data.decode(encoding))
        ending = match[0] if (match := _LINE_END.search(body)) else "\n"
        is_ended = body.endswith(("\n", "\r"))
        body += "" if is_ended else ending
        # The places in text() of the line feeds that stand for two characters.
        pairs = [match.start() - count for count, match in enumerate(re.finditer("\r\n", body))]
        moved = [
            Splice(start + bisect_left(pairs, start), end + bisect_left(pairs, end), new.replace("\n", ending))
            for start, end, new in splices
        ]
        body = spliced(body, moved)
        body = body if is_ended else body.removesuffix("\n").removesuffix("\r")
        try:
            self.data = (mark + body + tail).encode(encoding)
        except UnicodeEncodeError as error:
            character = f"U+{ord(error.object[error.start]):04X}"
            raise Failure(f"{self.path} is in Windows-1252, which lacks {character}. Save the file as UTF-8.") from None


def _parts(text: str) -> tuple[str, str, str]:
    """The byte-order mark, the text, and a closing Ctrl-Z."""
    rest = text.lstrip("\ufeff")
    body = rest.removesuffix("\x1a")
    return text[: len(text) - len(rest)], body, rest[len(body) :]
