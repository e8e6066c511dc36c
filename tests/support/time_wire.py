"""Creating and listing one paged kind in each stand-in, behind the same few methods."""

from __future__ import annotations

import re

from tests.support import collaborate_wire, connect_wire, keyclic_http, workspaces_wire

NAME = re.compile(r"t\d")


class Client:
    """Objects are named t0 to t9, which tells them from the built-in ones."""

    size_over_cap = 50

    def __init__(self, server, http):
        self.server, self.http, self.tenant = server, http, server.tenant
        self.wire = self.open_wire()
        self.log_in()

    def names(self, number=0, size=50):
        response = self.page(number, size)
        assert not self.is_refused(response)
        assert response.ok or response.status_code == 404
        return self.names_in(response)

    def held(self):
        return [name for name in self.all_held() if NAME.fullmatch(name)]

    def is_refused(self, response):
        return response.status_code == 401


class AtHoc(Client):
    def open_wire(self):
        self.users = f"{self.server.url}/api/v2/orgs/ACME/users"

    def log_in(self):
        account, client = self.tenant.account, self.tenant.client
        form = {"grant_type": "password", "scope": "athoc.iws.web.api", "acr_values": "tenant:ACME"}
        form |= {"client_id": client.id, "client_secret": client.secret}
        form |= {"username": account.login, "password": account.password}
        reply = self.http.post(f"{self.server.url}/AuthServices/Auth/connect/token", data=form, timeout=10)
        self.http.headers["Authorization"] = f"Bearer {reply.json()['access_token']}"

    def seed(self, name):
        self.tenant.add_user(name)

    def create(self, name):
        return self.http.post(f"{self.users}/SyncByCommonNames", json=[{"LOGIN_ID": name}], timeout=10)

    def page(self, number, size):
        query = {"Criteria": "LOGIN_ID ne 'api.account'", "Offset": number, "Limit": size}
        return self.http.get(f"{self.users}/search/basic", params=query, timeout=10)

    def names_in(self, response):
        return [row["LOGIN_ID"] for row in response.json()["Users"]]

    def all_held(self):
        return self.tenant.users


class Connect(Client):
    size_over_cap = 2  # A larger page is refused, not cut.

    def open_wire(self):
        return connect_wire.Wire(self.server, self.http)

    def log_in(self):
        self.wire.log_in()

    def seed(self, name):
        self.tenant.add_group(name)

    def create(self, name):
        return self.wire.send("principal-update", type="group", has_children=1, name=name)

    def page(self, number, size):
        return self.wire.send("principal-list", filter_type="group", filter_start=number * size, filter_rows=size)

    def names_in(self, response):
        assert '<status code="ok"' in response.text
        return re.findall("<name>(.*?)</name>", response.text)

    def is_refused(self, response):
        return "no-login" in response.text

    def all_held(self):
        return [principal.name for principal in self.tenant.principals.rows.values()]


class Keyclic(Client):
    def open_wire(self):
        return keyclic_http.Api(self.server, self.http)

    def log_in(self):
        self.http.headers["Authorization"] = f"Bearer {self.wire.login().json()['accessToken']}"

    def seed(self, name):
        self.tenant.add_category(name)

    def create(self, name):
        return self.wire.send("POST", "/categories", {"name": name, "organization": self.wire.org})

    def page(self, number, size):
        return self.wire.send("GET", f"/categories?page={number + 1}&limit={size}")

    def names_in(self, response):
        return [item["name"] for item in response.json().get("_embedded", {}).get("item", [])]

    def all_held(self):
        return [category.name for category in self.tenant.categories]


class Workspaces(Client):
    def open_wire(self):
        return workspaces_wire.Wire(self.server, self.http)

    def log_in(self):
        session = self.wire.post("/sessions/create", email=self.tenant.username, password=self.tenant.password)
        self.wire.token = session["ssid"]

    def seed(self, name):
        self.tenant.add_list(name)

    def create(self, name):
        return self.wire.send("POST", "/organizations/distributionLists/add", json={"listName": name})

    def page(self, number, size):
        return self.wire.send(
            "POST",
            "/organizations/distributionLists/list",
            json={"pagination": {"pageNumber": number, "pageSize": size}},
        )

    def names_in(self, response):
        return workspaces_wire.names(response.json())

    def all_held(self):
        return self.tenant.lists


class Collaborate(Client):
    def open_wire(self):
        return collaborate_wire.Wire(self.server, self.http)

    def log_in(self):
        """The wire logs in for each call."""

    def seed(self, name):
        self.tenant.add_project("lists", name)

    def create(self, name):
        body = {"Project_Name": name, "Template_DB_ID": str(self.tenant.template("Simple List").id)}
        return self.wire.send("POST", "/lists", body | {"Security_Policy": "Global", "Description": ""})

    def page(self, number, size):
        start = number * min(size, self.server.page_cap or size)
        return self.wire.send("GET", "/lists", headers={"Range": f"{start}-{size}"})

    def names_in(self, response):
        return [item["Project_Name"] for item in response.json()] if response.ok else []

    def all_held(self):
        return [project.name for project in self.tenant.projects["lists"].values()]


CLIENTS = {"athoc": AtHoc, "connect": Connect, "keyclic": Keyclic, "workspaces": Workspaces, "collaborate": Collaborate}
