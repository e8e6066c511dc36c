"""One service's part of the support file, which holds nothing that is the tenant's own."""

from __future__ import annotations

import platform
import re
import threading
from collections.abc import Sequence
from importlib import metadata

from ..client import CONNECTION, Client
from ..fields.scalars import Record
from ..http.trace import Sent
from ..http.transport import Response
from .anonymity import Anonymity
from .checks import Check
from .shapes import Shape

VERSION = re.compile(r"v?[0-9]{1,4}(\.[0-9]{1,4}){0,2}")  # A fourth part could make it a host's address.


class Support:
    def __init__(self, client: Client) -> None:
        self.client = client
        self.replies: list[tuple[Sent, Shape]] = []
        self.values = {value for value in client.settings.values() if isinstance(value, str)}
        self._lock = threading.Lock()
        client.trace.listeners.append(self._hear)

    def _hear(self, record: Sent, response: Response | None) -> None:
        shape = Shape()
        with self._lock:
            shape.add_reply(response.body if response else b"", self.values)
            self.replies.append((record, shape))

    def document(self, checks: Sequence[Check], version: str) -> Record:
        client = self.client
        anonymity = Anonymity(type(client), self.values)
        libraries = {package: _version_of(package) for package in ("urllib3", *client.libraries.values())}
        return {
            "version": version if VERSION.fullmatch(version) else anonymity.phrase(version),
            "python": platform.python_version(),
            "libraries": libraries,
            "options_set": [name for name in {**CONNECTION, **client.options} if name in client.settings],
            "overrides_set": [name for name in client.guesses if name in client.settings.get("overrides", {})],
            "checks": [self._check(check, anonymity) for check in checks],
            "requests": self._requests(anonymity),
        }

    def _check(self, check: Check, anonymity: Anonymity) -> Record:
        named = set(re.findall(r"overrides\.(\w+)", check.detail))
        entry = {
            "name": check.name,
            "status": check.status,
            "code": check.code if re.fullmatch("[0-9]{3}", check.code) else anonymity.phrase(check.code),
            "overrides": [name for name in self.client.guesses if name in named],
        }
        return {key: value for key, value in entry.items() if value}

    def _requests(self, anonymity: Anonymity) -> list[Record]:
        """One entry for each route and status."""
        shapes: dict[tuple[str, str, str, int | None], Shape] = {}
        for sent, shape in self.replies:
            route = (anonymity.phrase(sent["operation"]), sent["method"], anonymity.path(sent["path"]), sent["status"])
            shapes.setdefault(route, Shape()).merge(shape)
        return [
            dict(zip(("operation", "method", "route", "status"), route, strict=True))
            | {"reply": shape.described(anonymity.name)}
            for route, shape in shapes.items()
        ]


def _version_of(package: str) -> str:
    try:
        return metadata.version(package)
    except metadata.PackageNotFoundError:
        return "unknown"
