"""Raw HTTP to the Collaborate stand-in, sharing no code with the collection's client."""

from __future__ import annotations

from contextlib import contextmanager

import requests

from sandbox.server import Server

API = "/collaborate/api/collaborate/v1"
PLATFORM = "/unica/api/manager/authentication"


class Wire:
    def __init__(self, server, http):
        self.server, self.http, self.tenant = server, http, server.tenant

    def raw(self, method, path, headers=None, **request):
        return self.http.request(method, self.server.url + path, headers=headers, timeout=10, **request)

    def login(self, name=None, password=None, path="/login"):
        name = name or self.tenant.username
        headers = {"m_user_name": name, "m_user_password": password or self.tenant.accounts[name].password}
        return self.raw("POST", PLATFORM + path, headers)

    def token_headers(self, name=None):
        reply = self.login(name).json()
        return {"m_user_name": reply["m_user_name"], "m_tokenId": reply["m_tokenId"], "api_auth_mode": "manager"}

    def send(self, method, path, body=None, headers=None, **request):
        """Logs in first, as every call must."""
        return self.raw(method, API + path, self.token_headers() | (headers or {}), json=body, **request)

    def status(self, *args, **request):
        return self.send(*args, **request).status_code

    def get(self, path, **request):
        response = self.send("GET", path, **request)
        assert response.status_code == 200
        return response.json()

    def column(self, path, key, **request):
        return [item[key] for item in self.get(path, **request)]

    def create(self, path, body=None, **request):
        """The id at the end of Location."""
        response = self.send("POST", path, body, **request)
        assert response.status_code == 201
        return int(response.headers["Location"].rpartition("/")[2])


@contextmanager
def open_wire(settings=None):
    with Server("collaborate", settings) as server, requests.Session() as http:
        http.trust_env = False
        try:
            yield Wire(server, http)
        finally:
            assert server.crashes == []
