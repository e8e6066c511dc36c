"""A request and a reply, as a stand-in service sees them."""

from __future__ import annotations

import json
import mmap
import shutil
from collections.abc import Callable
from dataclasses import dataclass, field
from email.message import Message
from email.parser import HeaderParser
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar
from urllib.parse import parse_qsl

from .paging import Paging

CHUNK = 1 << 20
Login = TypeVar("Login")


def _find(data: mmap.mmap, wanted: bytes, start: int) -> int:
    """Lets go of the pages it has searched, or a large upload would stay resident."""
    for window in range(start, len(data), CHUNK):
        found = data.find(wanted, window, window + CHUNK + len(wanted))
        data.madvise(mmap.MADV_DONTNEED)
        if found >= 0:
            return found
    return -1


@dataclass
class Reply:
    status: int = 200
    body: bytes | Path = b""  # A path is streamed.
    headers: list[tuple[str, str]] = field(default_factory=list)

    @classmethod
    def json(cls, value: Any, status: int = 200, content_type: str = "application/json") -> Reply:
        return cls(status, json.dumps(value).encode(), [("Content-Type", content_type)])


class Refusal(Exception):
    """Raised anywhere in a handler to answer at once."""

    def __init__(self, reply: Reply) -> None:
        super().__init__(reply.status)
        self.reply = reply


@dataclass
class Part:
    """One part of a multipart body. Its bytes stay on disk, so that uploads can be large."""

    name: str
    filename: str | None
    content_type: str
    source: Path
    start: int
    size: int

    def save(self, destination: Path) -> None:
        with self.source.open("rb") as source, destination.open("wb") as target:
            source.seek(self.start)
            shutil.copyfileobj(source, target, CHUNK)
            target.truncate(self.size)


@dataclass
class Request:
    method: str
    target: str  # Path and query, exactly as sent.
    headers: Message  # Names ignore case and keep their underscores.
    body: bytes = b""  # Empty for a multipart request: see parts().
    upload: Path | None = None
    paging: Paging = field(default_factory=Paging)
    verdict: dict[str, Any] = field(default_factory=dict, repr=False)  # Of login(); copies of the request share it.

    def login(self, check: Callable[[Request], Login]) -> Login:
        """Checks the credentials once. A lagging read and a late write run twice, and get the same verdict."""
        if not self.verdict:
            try:
                self.verdict["login"] = check(self)
            except Exception as error:
                self.verdict["error"] = error
        if "error" in self.verdict:
            raise self.verdict["error"]
        login: Login = self.verdict["login"]
        return login

    @cached_property
    def path(self) -> str:
        """Still percent-encoded, so that an encoded slash is not a separator."""
        return self.target.partition("?")[0]

    @cached_property
    def query(self) -> list[tuple[str, str]]:
        return parse_qsl(self.target.partition("?")[2], keep_blank_values=True)

    def json(self) -> Any:
        """Raises ValueError when the body is not JSON."""
        return json.loads(self.body)

    def form(self) -> dict[str, str]:
        return dict(parse_qsl(self.body.decode(), keep_blank_values=True))

    def parts(self) -> list[Part]:
        """Empty unless the body is multipart. Valid until the reply has been sent."""
        boundary = self.headers.get_boundary()
        if self.upload is None or boundary is None or not self.upload.stat().st_size:
            return []
        marker = b"--" + boundary.encode()
        parts = []
        with self.upload.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as data:
            at = data.find(marker)
            while at >= 0 and data[at + len(marker) : at + len(marker) + 2] == b"\r\n":
                start = data.find(b"\r\n\r\n", at) + 4
                end = _find(data, b"\r\n" + marker, start)
                if start < 4 or end < 0:
                    return []
                head = HeaderParser().parsestr(data[at + len(marker) + 2 : start].decode(errors="replace"))
                name = str(head.get_param("name", "", "content-disposition"))
                parts.append(Part(name, head.get_filename(), head.get_content_type(), self.upload, start, end - start))
                at = end + 2
        return parts
