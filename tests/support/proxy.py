"""A proxy on loopback that tunnels to one local server and to nothing else."""

from __future__ import annotations

import select
import socket
import threading
from contextlib import suppress
from socketserver import StreamRequestHandler, ThreadingTCPServer


class Tunnel(StreamRequestHandler):
    def handle(self):
        self.server.asked.append(self.rfile.readline().decode().split()[:2])
        while self.rfile.readline().strip():
            pass
        if self.server.refusal:
            self.wfile.write(b"HTTP/1.1 %d Refused\r\nContent-Length: 0\r\n\r\n" % self.server.refusal)
            return
        with socket.create_connection(self.server.target) as far, suppress(ConnectionError):
            self.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
            other = {self.connection: far, far: self.connection}
            while True:
                for end in select.select(list(other), [], [])[0]:
                    if not (data := end.recv(65536)):
                        return
                    other[end].sendall(data)


class Proxy(ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, target, refusal=None):
        super().__init__(("127.0.0.1", 0), Tunnel)
        self.target, self.refusal, self.asked = target, refusal, []
        self.url = f"http://127.0.0.1:{self.server_address[1]}"
        threading.Thread(target=self.serve_forever, args=(0.01,), daemon=True).start()

    def __exit__(self, *details):
        self.shutdown()
        self.server_close()
