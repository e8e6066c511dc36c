"""HTTP/1.1 on one connection: reads a request, and sends a reply or breaks as told."""

from __future__ import annotations

import shutil
import socket
import struct
import tempfile
from collections.abc import Callable, Iterator
from http.server import BaseHTTPRequestHandler
from pathlib import Path
from typing import Any

from .faults import Break, Outcome, Truncated
from .wire import CHUNK, Reply, Request


class Handler(BaseHTTPRequestHandler):
    protocol_version = "HTTP/1.1"
    disable_nagle_algorithm = True

    def __init__(self, answer: Callable[[Request], Outcome], *args: Any) -> None:
        self.answer = answer
        super().__init__(*args)

    def log_message(self, format: str, *args: Any) -> None:
        """Silent: request lines can hold secrets."""

    def serve(self) -> None:
        if self.headers.get_content_maintype() != "multipart":
            self.send(self.answer(Request(self.command, self.path, self.headers, b"".join(self.chunks()))))
            return
        with tempfile.NamedTemporaryFile() as upload:
            for chunk in self.chunks():
                upload.write(chunk)
            upload.flush()
            self.send(self.answer(Request(self.command, self.path, self.headers, upload=Path(upload.name))))

    do_GET = do_POST = do_PUT = do_PATCH = do_DELETE = serve

    def chunks(self) -> Iterator[bytes]:
        left = int(self.headers.get("Content-Length", 0))
        while left:
            chunk = self.rfile.read(min(left, CHUNK))
            if not chunk:
                raise ConnectionResetError("the client left before its request was whole")
            left -= len(chunk)
            yield chunk

    def send(self, outcome: Outcome) -> None:
        if isinstance(outcome, Reply):
            self.send_reply(outcome)
            return
        self.close_connection = True
        if isinstance(outcome, Truncated):
            self.send_half(outcome.reply)
        elif outcome is Break.HANG:
            self.rfile.read(1)  # Returns when the client gives up.
        else:
            self.connection.setsockopt(socket.SOL_SOCKET, socket.SO_LINGER, struct.pack("ii", 1, 0))
            self.connection.close()

    def send_head(self, reply: Reply, length: int) -> None:
        self.send_response_only(reply.status)
        date = [] if "Date" in dict(reply.headers) else [("Date", self.date_time_string())]
        for name, value in [*date, *reply.headers, ("Content-Length", str(length))]:
            self.send_header(name, value)
        self.end_headers()

    def send_reply(self, reply: Reply) -> None:
        if isinstance(reply.body, Path):
            self.send_head(reply, reply.body.stat().st_size)
            with reply.body.open("rb") as file:
                shutil.copyfileobj(file, self.wfile, CHUNK)
        else:
            self.send_head(reply, len(reply.body))
            self.wfile.write(reply.body)

    def send_half(self, reply: Reply) -> None:
        body = reply.body.read_bytes() if isinstance(reply.body, Path) else reply.body
        if body:
            self.send_head(reply, len(body))
            self.wfile.write(body[: len(body) // 2])
