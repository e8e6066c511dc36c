"""What a group has on its room, and hands down, comes and goes with the group."""

from __future__ import annotations

import pytest

from sandbox.workspaces.access import effective_access
from sandbox.workspaces.model import Grant
from tests.cases.workspaces import ADA, BO
from tests.support.orders import order, passed, undo

CHANGES = {
    "new group": {"groups": [{"room": "Deal", "name": "Buyers", "members": [BO]}]},
    "deleted group": {"groups": [{"room": "Deal", "name": "Bidders", "state": "absent"}]},
    "closed folder": {"permissions": [{"room": "Deal", "path": "Legal", "grants": [], "exclusive": True}]},
}


@pytest.mark.parametrize("change", CHANGES)
def test_undo_puts_back_the_access_to_documents_that_inherit(site, room, tmp_path, change):
    site.tenant.add_group(room, "Bidders", [ADA], Grant(frozenset({"print"}), is_default=True))
    document = site.tenant.add_document(room, "Legal/NDA.txt")
    before, record = effective_access(site.tenant), tmp_path / "applied.json"
    passed(order(site, "apply", config=CHANGES[change], record=record))
    assert effective_access(site.tenant) != before
    assert passed(undo(site, record))["changed_since"] == []
    assert effective_access(site.tenant) == before and document.inherits


@pytest.mark.parametrize("had_access", [False, True])
def test_undo_of_a_document_that_was_kept_from_its_folders_change_changes_no_access(site, room, tmp_path, had_access):
    """The plan shows the document's list as the folder's write will leave it, which is not what undo must restore."""
    grant, tenant = Grant(frozenset({"print"}), is_default=True), site.tenant
    tenant.add_group(room, "Bidders", [ADA], grant)
    tenant.add_document(room, "Legal/NDA.txt")
    bidders = [{"group": "Bidders"}]
    folder = {"room": "Deal", "path": "Legal", "exclusive": True}
    site.run("permission", **folder, grants=bidders if had_access else [])
    before, record = effective_access(tenant), tmp_path / "applied.json"
    lists = [
        folder | {"grants": [] if had_access else bidders},
        folder | {"path": "Legal/NDA.txt", "grants": bidders if had_access else []},
    ]
    assert len(passed(order(site, "apply", config={"permissions": lists}, record=record))["changes"]) == 2
    assert passed(undo(site, record))["changed_since"] == []
    assert effective_access(tenant) == before
