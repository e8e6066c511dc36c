"""Raw HTTP to the Keyclic stand-in, with the headers that the vendor's files ask for."""

from __future__ import annotations

from contextlib import contextmanager

import requests

from sandbox.server import Server
from sandbox.service import Settings


class Api:
    def __init__(self, server, session):
        self.server = server
        self.session = session
        self.tenant = server.tenant
        self.org = self.tenant.organization.id
        session.trust_env = False
        session.headers.update(
            {
                "X-Keyclic-App": self.tenant.app_key,
                "X-Organization-Id": self.org,
                "Authorization": f"Bearer {self.tenant.token}",
            }
        )

    def send(self, method, path, body=None, headers=None):
        """A header that is given as None is left out."""
        content_type = "application/json;charset=UTF-8"
        if path in ("/places", "/equipments", "/contracts"):
            content_type = "application/json"
        if path.startswith(("/v2/", "/equipments/", "/contracts/")):
            content_type = "application/merge-patch+json"
        headers = {"Content-Type": content_type, **(headers or {})}
        return self.session.request(method, self.server.url + path, json=body, headers=headers, timeout=30)

    def status(self, *args, **kwargs):
        return self.send(*args, **kwargs).status_code

    def ok(self, *args, **kwargs):
        reply = self.send(*args, **kwargs)
        assert reply.ok, reply.text
        return reply.json() if reply.content else None

    def get(self, path):
        return self.ok("GET", path)

    def items(self, path):
        return self.get(path)["_embedded"]["items"]

    def names(self, path):
        """Of one page, in either family."""
        embedded = self.get(path).get("_embedded", {})
        return [row["name"] for row in embedded.get("items", embedded.get("item", []))]

    def login(self, password=None):
        body = {"login": self.tenant.username, "password": password or self.tenant.password}
        return self.send("POST", "/security/login", body, {"Authorization": None})


@contextmanager
def serve(generation="current", *, lived_in=False):
    settings = Settings(keyclic_api=generation, lived_in=lived_in)
    with Server("keyclic", settings) as server, requests.Session() as session:
        try:
            yield Api(server, session)
        finally:
            assert server.crashes == []
