from __future__ import annotations

import json

import pytest


class Written:
    """A report on disk."""

    def __init__(self, directory):
        self.texts = {path.name: path.read_text("utf-8") for path in directory.glob("drift.*")}
        assert sorted(self.texts) == ["drift.html", "drift.json", "drift.md", "drift.xml"]
        self.document = json.loads(self.texts["drift.json"])
        self.status = self.document["status"]
        self.services = {
            (tenant["name"], service["name"]): service
            for tenant in self.document["tenants"]
            for service in tenant["services"]
        }

    def statuses(self, tenant="localhost"):
        return {name: service["status"] for (owner, name), service in self.services.items() if owner == tenant}

    def changes(self, tenant="localhost", service="connect"):
        return [(change["action"], change["name"]) for change in self.services[tenant, service]["changes"]]


@pytest.fixture
def report(ansible):
    return lambda directory="drift-report": Written(ansible.directory / directory)


@pytest.fixture
def connection():
    """A Connect site's options, as an inventory gives them."""
    return lambda site: {f"api_{name[8:].lower()}": value for name, value in site.environment.items()}
