"""Raw HTTP to the BlackBerry Workspaces stand-in, sharing no code with the collection's client."""

from __future__ import annotations

import requests

from sandbox.server import Server
from sandbox.workspaces.model import Folder

ADA, BOB = "ada@example.org", "bob@example.org"


def user(address):
    return {"address": address, "entityType": "USER"}


def group(name):
    return {"address": name, "entityType": "GROUP"}


def code(response):
    """Why the request failed, as a whole or in its first item. None when it did not."""
    if not response.ok:
        return response.json()["messages"][0]["code"]
    reply = response.json() if response.headers["Content-Type"] == "application/json" else {}
    return None if reply.get("fullSuccess", True) else reply["problematicItems"][0]["errors"][0]["errorCode"]


def names(reply, key="name"):
    return [item.get(key) for item in reply["items"]]


class Wire:
    """Keyword arguments make the JSON body of a POST, and the query of a GET."""

    def __init__(self, server, http):
        self.server, self.http, self.tenant = server, http, server.tenant
        self.token = self.tenant.api_token

    def send(self, method, path, headers=None, **request):
        headers = {"Authorization": self.token and f"Bearer {self.token}", **(headers or {})}
        return self.http.request(method, f"{self.server.url}/api/3.0{path}", headers=headers, timeout=30, **request)

    def succeed(self, *args, **request):
        response = self.send(*args, **request)
        assert code(response) is None, response.text
        return response.json() if response.headers["Content-Type"] == "application/json" else response.content

    def get(self, path, /, **query):
        return self.succeed("GET", path, params=query)

    def post(self, path, /, **body):
        return self.succeed("POST", path, json=body or None)

    def refusal(self, path, /, **body):
        return code(self.send("POST", path, json=body or None))

    def get_refusal(self, path, /, **query):
        return code(self.send("GET", path, params=query))

    def upload(self, path, name="plan.txt", content=b"plan", **fields):
        return self.send("POST", path, files={"data": (name, content, "application/octet-stream")}, data=fields)

    def state(self, guid):
        return self.get(f"/documents/{guid}")["status"]["documentState"]

    def ready_file(self, base="", name="plan.txt", content=b"plan"):
        """Uploaded, but not submitted. `base` is a room's path, or nothing for a file to send."""
        guid = self.post(f"{base}/documents/create")["guid"]
        assert code(self.upload(f"{base}/documents/{guid}/upload", name, content)) is None
        assert [self.state(guid), self.state(guid)] == ["IN_PROGRESS", "READY"]
        return guid

    def access(self, item):
        """The permissions that a folder or a file is read to have, by the name or address of each entity."""
        if isinstance(item, Folder):
            which = {"roomId": item.room.id, "folderPathOrId": {"folderGuid": item.uuid}}
            entries = self.post("/rooms/permissionDetails/list/folder", **which)["entitiesInFolder"]
        else:
            entries = self.get(f"/rooms/{item.room.id}/documents/{item.guid}/permissions")["items"]
        pairs = [(entry["permittedEntity"], entry["permissions"]) for entry in entries]
        return {entity.get("name", entity["address"]): permissions for entity, permissions in pairs}

    def become(self, address):
        """Logs in as a new user, who has no role in the organization."""
        self.tenant.add_user(address, password="pass phrase")
        self.token = self.post("/sessions/create", email=address, password="pass phrase")["ssid"]


def workspaces_wire():
    with Server("workspaces") as server, requests.Session() as http:
        http.trust_env = False
        yield Wire(server, http)
        assert server.crashes == []
