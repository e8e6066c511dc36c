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
