"""Replies that other projects recorded from real servers, served to the modules in place of the sandbox's."""

from __future__ import annotations

from xml.etree import ElementTree

import pytest

from sandbox.wire import Reply
from tests.support.vendor_data import vendor_data

FILES = {path.name: path for path in vendor_data("connect").glob("*/*.xml")}
USER = {"login": "bo", "first_name": "Bo", "last_name": "Li"}
REFUSALS = {
    "InternalError.xml": ("sco-shortcuts", "meeting_info", {}, "internal-error"),
    "acl_field_save_error.xml": ("custom-field-update", "custom_field", {"name": "A"}, "prepared-statement format"),
    "dirtydata.xml": ("common-info", "meeting_info", {}, "not logged in"),
    "group_save_error.xml": ("principal-update", "group", {"name": "A"}, "login duplicate"),
    "log_in_fail.xml": ("login", "meeting_info", {}, "check api_username and api_password"),
    "login.xml": ("login", "meeting_info", {}, "set no cookie"),
    "meeting_find_by_id_error.xml": ("sco-info", "sco_info", {"path": "meetings"}, "missing, or the API account lacks"),
    "meeting_save_error.xml": ("sco-update", "meeting", {"name": "A"}, "folder-id format"),
    "user_save_error.xml": ("principal-update", "user", USER, "login range min 1 max 60, login missing, first-name"),
}
# After each of these, the next write must name the new object by the id in the reply.
CREATIONS = {
    "group_save_success.xml": ("principal-update", "group", {"name": "A", "members": ["admins"]}, "principal"),
    "meeting_save_success.xml": ("sco-update", "meeting", {"name": "A", "access": "private"}, "sco"),
    "principal-update.xml": ("principal-update", "user", USER | {"language": "fr"}, "principal"),
    "sco-update.xml": ("sco-update", "meeting", {"name": "A", "access": "private"}, "sco"),
    "user_save_success.xml": ("principal-update", "user", USER | {"language": "fr"}, "principal"),
}
ACCEPTANCES = {
    "acl_field_save_success.xml": ("custom-field-update", "custom_field", {"name": "Phone"}),
    "acl_field_update_success.xml": ("custom-field-update", "custom_field", {"name": "Site", "required": True}),
    "generic_success.xml": ("sco-update", "meeting", {"name": "Board", "description": "New"}),
    "user_update_success.xml": ("principal-update", "user", {"login": "ada@example.org", "last_name": "Li"}),
}
SHORTCUTS = {"sco-shortcuts.xml": "content", "folder_my_meetings_success.xml": "my-meetings"}
MEETINGS = ("sco-info.xml", "meeting_find_by_id_success.xml")
PRINCIPALS = ("user_find_success.xml", "user_find_error.xml", "group_is_member.xml", "group_is_not_member.xml")
REPORTS = ("report-my-meetings.xml", "report-quotas.xml")
OTHERS = ("folder_contents.xml", "permissions-info.xml")


def serve(site, name, action, *, acting=False):
    """Returns the reply as another parser reads it."""

    def recorded(service, act):
        if acting:
            act()
        return Reply(200, FILES[name].read_bytes(), [("Content-Type", "text/xml")])

    site.inject(recorded, action, times=99)
    return ElementTree.parse(FILES[name])


def test_every_file_is_read_by_some_test():
    assert set(FILES) == {*REFUSALS, *CREATIONS, *ACCEPTANCES, *SHORTCUTS, *MEETINGS, *PRINCIPALS, *REPORTS, *OTHERS}


@pytest.mark.parametrize("name", REFUSALS)
def test_refusals(site, name):
    action, module, options, reason = REFUSALS[name]
    serve(site, name, action)
    assert reason in site.fail(module, **options)["msg"]


@pytest.mark.parametrize("name", CREATIONS)
def test_creations(site, name):
    action, module, options, tag = CREATIONS[name]
    new_id = serve(site, name, action).find(tag).get(f"{tag}-id")
    site.fail(module, **options)  # The sandbox holds no such object.
    _creation, follower = (each.request for each in site.server.exchanges if each.effect == "write")
    assert f"-id={new_id}&" in follower.target or f'-id">{new_id}<' in follower.body.decode()


@pytest.mark.parametrize("name", ACCEPTANCES)
def test_acceptances(site, tenant, ada, name):
    action, module, options = ACCEPTANCES[name]
    tenant.add_meeting("Board"), tenant.add_custom_field("Site")
    serve(site, name, action, acting=True)
    assert site.run(module, **options)["changed"] and site.operations("write") == [action]


@pytest.mark.parametrize(("name", "shortcut"), SHORTCUTS.items())
def test_shortcuts(site, name, shortcut):
    root = serve(site, name, "sco-shortcuts").find(f"shortcuts/sco[@type='{shortcut}']")
    assert site.run("folder", path=shortcut)["folder"]["id"] == root.get("sco-id")


@pytest.mark.parametrize(("name", "begins"), list(zip(MEETINGS, ("", "2014-03-06T00:00:00Z"), strict=True)))
def test_meetings(site, name, begins):
    sco = serve(site, name, "sco-info").find("sco")
    (found,) = site.run("sco_info", path="meetings")["scos"]
    assert (found["id"], found["name"], found["type"]) == (sco.get("sco-id"), sco.findtext("name"), "meeting")
    assert (f"/{found['url_path']}/", found["start"]) == (sco.findtext("url-path"), begins)


def test_folder_contents(site):
    rows = serve(site, "folder_contents.xml", "sco-contents").findall("scos/sco")
    _root, *found = site.run("sco_info", path="meetings", depth=1)["scos"]
    expected = {row.get("sco-id"): (row.findtext("name").strip(), row.get("type")) for row in rows}
    assert {sco["id"]: (sco["name"].strip(), sco["type"]) for sco in found} == expected
    for sco in found:
        assert site.run("sco_info", path=sco["path"])["scos"] == [sco]


@pytest.mark.parametrize("name", PRINCIPALS[:2])
def test_users(site, tenant, name):
    rows = serve(site, name, "principal-list").findall("principal-list/principal")
    tenant.last_id = int(rows[0].get("principal-id")) - 1 if rows else tenant.last_id
    tenant.add_user("bo")  # Under the recorded id, for principal-info.
    found = [(each["login"], each["email"]) for each in site.run("principal_info")["principals"]]
    assert found == [(row.findtext("login"), row.findtext("email")) for row in rows]


@pytest.mark.parametrize("name", PRINCIPALS[2:])
def test_members(site, tenant, name):
    tenant.add_group("Sales")
    rows = serve(site, name, "principal-list").findall("principal-list/principal")
    site.server.faults[-1].skip = 1  # The look-up of the group.
    assert site.run("group", name="Sales")["group"]["members"] == [row.findtext("login") for row in rows]


def test_permissions(site):
    serve(site, "permissions-info.xml", "permissions-info")
    (found,) = site.run("permission_info", path="content")["permissions"]
    assert (found["grants"], found["public_access"]) == ([], ["publish"])


@pytest.mark.parametrize("name", REPORTS)
def test_reports(site, name):
    action = name.removesuffix(".xml")
    recorded = serve(site, name, action).getroot()[1]
    rows = site.run("report_info", report=action.removeprefix("report-"))["rows"]
    for row, element in zip(rows, recorded, strict=True):
        for key, text in element.items():
            counted = text.isdecimal() and not key.endswith("-id")
            assert row[key.replace("-", "_")] == (int(text) if counted else text or None)
        assert row.get("expired") is False or row["date_begin"].endswith("Z")
