"""Replies in the other forms that the vendor's sources allow, and overrides of what is inferred."""

from __future__ import annotations

import json

from sandbox.wire import Reply
from tests.cases.workspaces import ADA, SECOND


def test_activity_needs_neither_offset_nor_action(site, room):
    site.tenant.short_activity_records, site.tenant.max_page_size = True, 2
    document = site.tenant.add_document(room, "Plan.txt")
    for _number in range(5):
        site.tenant.add_activity(document, ADA, "VIEWED")
    events = site.run("activity_info", room="Deal", path="Plan.txt")["events"]
    assert [(event["email"], event["action"]) for event in events] == [(ADA, None)] * 5


def test_managers_can_be_read_under_another_key(site, room):
    def renamed(service, act):
        reply = json.loads(act().body)
        return Reply.json(reply | {"owners": reply["managers"], "managers": "none"})

    site.tenant.add_group(room, "Bidders", [ADA]).managers.add(("USER", ADA))
    site.inject(renamed, operation="read_group", times=9)
    group = {"room": "Deal", "name": "Bidders", "managers": [ADA]}
    assert "set overrides.group_managers" in site.refuse("group", **group)
    assert not site.run("group", **group, overrides={"group_managers": "owners"})["changed"]
    assert not site.run("group", room="Deal", name="Bidders", members=[ADA])["changed"]


def test_a_manager_must_be_a_member_and_only_a_user_can_step_down(site, room):
    site.tenant.add_list("Staff")
    group = {"room": "Deal", "name": "Bidders", "distribution_lists": ["Staff"], "exclusive": True}
    assert "not a member" in site.refuse("group", **group, managers=[ADA])
    site.run("group", **group, managers=["Staff"])
    assert room.entities["GROUP", "Bidders"].managers == {("DISTRIBUTION_LIST", "Staff")}
    assert "use the console" in site.refuse("group", **group, managers=[])


def test_the_other_guesses_can_be_replaced(site, room, bodies):
    grant = {"room": "Deal", "grants": [{"everyone": True}]}
    assert "set overrides.root_path" in site.refuse("permission", **grant, overrides={"root_path": "/none"})
    site.run("permission", **grant, overrides={"everyone_address": "*"})
    assert bodies("grant_folder_access")[0]["roomEntities"] == [{"entityType": "EVERYONE", "address": "*"}]

    document = site.tenant.add_document(room, "Plan.txt")
    upload = {"room": "Deal", "path": "Plan.txt", "src": SECOND}
    site.inject(lambda service, act: Reply(404, b"", []), operation="upload_version", times=2)
    assert "set overrides.new_version_route" in site.fail("document", **upload)["msg"]
    site.run("document", **upload, overrides={"new_version_route": f"/rooms/{room.id}/documents/{{guid}}/update"})
    writes = [each for each in site.server.exchanges if each.effect == "write"]
    assert len(document.versions) == 2 and all("/rooms/" in each.request.target for each in writes[-2:])
