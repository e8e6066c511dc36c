"""Raw HTTP to the Adobe Connect stand-in, sharing no code with the collection's client."""

from __future__ import annotations

import re
from contextlib import contextmanager
from xml.etree import ElementTree

import requests

from sandbox.server import Server
from sandbox.service import Settings

# A lived-in tenant holds characters that XML forbids: controls, U+FFFE, U+FFFF and lone surrogates.
FORBIDDEN_IN_XML = re.compile(rb"[\x00-\x08\x0b\x0c\x0e-\x1f]|\xef\xbf[\xbe\xbf]|&#5[5-7]\d{3};")
NEW_USER = {
    "type": "user",
    "has_children": 0,
    "login": "ada@example.org",
    "email": "ada@example.org",
    "first_name": "Ada",
    "last_name": "Ray",
}
NEW_GROUP = {"type": "group", "has_children": 1, "name": "Sales", "description": "All who sell"}
NEW_FIELD = {
    "name": "Site",
    "object_type": "object-type-principal",
    "permission_id": "manage",
    "field_type": "text",
    "is_required": "false",
    "is_primary": "false",
}


class Wire:
    """Keyword arguments are parameters, with underscores for hyphens. A list repeats its parameter."""

    def __init__(self, server, http):
        self.server, self.http, self.tenant = server, http, server.tenant
        self.endpoint = f"{server.url}/api/xml"
        self.token = None

    def send(self, action, method="GET", request=None, **params):
        query = {name.replace("_", "-"): value for name, value in params.items()}
        query |= {"action": action, "OWASP_CSRFTOKEN": self.token}
        return self.http.request(method, self.endpoint, params=query, timeout=10, **(request or {}))

    def __call__(self, action, *args, **params):
        response = self.send(action, *args, **params)
        assert response.status_code == 200
        if self.server.service.settings.lived_in:
            return ElementTree.fromstring(FORBIDDEN_IN_XML.sub(b"", response.content))
        return ElementTree.fromstring(response.content)

    def status(self, action, *args, **params):
        """As one string: "ok", "no-access denied", "invalid name duplicate"."""
        status = self(action, *args, **params).find("status")
        words = [node.get(key) for node in status.iter() for key in ("code", "field", "subcode")]
        return " ".join(filter(None, words))

    def log_in(self, user=None):
        user = user or self.tenant.api_user
        assert self.status("login", login=user.login, password=user.password) == "ok"
        self.token = self("common-info").findtext(".//token")


@contextmanager
def logged_in_wire(lived_in=False):
    with Server("connect", Settings(lived_in=lived_in)) as server, requests.Session() as http:
        http.trust_env = False
        wire = Wire(server, http)
        wire.log_in()
        try:
            yield wire
        finally:
            assert server.crashes == []
