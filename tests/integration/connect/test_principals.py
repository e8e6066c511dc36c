"""Users, groups and their custom fields."""

from __future__ import annotations

from dataclasses import replace

import pytest

from sandbox.connect.service import ACTIONS

BO = {"login": "Bo@Example.org", "first_name": "Bo", "last_name": "Li", "email": "bo@example.org"}


@pytest.mark.parametrize("lowers", [False, True])
def test_the_case_of_a_login_makes_no_difference(site, tenant, lowers):
    tenant.lowers_logins = lowers
    site.run("user", **BO)
    assert not site.run("user", login="BO@example.org", email="Bo@example.org", timezone="85")["changed"]


@pytest.mark.parametrize("by_default", [False, True])
def test_no_email_goes_out_unless_asked_for(site, tenant, by_default):
    tenant.sends_email_by_default = by_default
    site.run("user", **BO)
    site.run("user", **BO | {"login": "cy", "email": "cy@example.org"}, send_email=True)
    assert tenant.emails_sent == ["cy@example.org"]


def test_a_password_is_set_on_creation_only_unless_always(site, tenant):
    site.run("user", **BO, password="first")
    assert not site.run("user", **BO, password="second")["changed"]
    assert site.run("user", **BO, password="third", update_password="always")["changed"]
    assert tenant.principal(BO["login"]).password == "third"


@pytest.mark.parametrize(
    ("switches", "options", "reason"),
    [
        ({"email_as_login": True}, {"login": "bo"}, "login format"),
        ({"min_password_length": 12}, {"password": "short"}, "password range min 12"),
        ({"last_reported_id": 0}, {"login": "guest@example.org"}, "look for a guest"),
    ],
)
def test_the_servers_reason_is_passed_on(site, tenant, switches, options, reason):
    vars(tenant).update(switches)
    tenant.add_user("guest@example.org", type="guest")
    result = site.fail("user", **BO | options)
    assert reason in result["msg"] and not result["changed"]


def test_a_manager_is_not_taken_for_the_user(site, tenant, ada):
    tenant.add_user("bo", "Bo", "Li", manager_id=ada.id)
    assert not site.run("user", login="bo", first_name="Bo", email="")["changed"]


@pytest.mark.parametrize(
    ("module", "options", "complaint"),
    [
        ("user", {"login": "api@example.org", "state": "absent"}, "the API account"),
        ("user", {"login": "bo"}, "needs first_name, last_name"),
        ("user", BO | {"timezone": "Europe/Andorra"}, "Europe/Paris"),
        ("user", BO | {"email": None, "send_email": True}, "needs email"),
        ("user", BO | {"custom_fields": {"Sight": ""}}, "no custom field 'Sight'"),
        ("user", BO | {"custom_fields": {"First Name": "Al"}}, "no custom field 'First Name'"),
        ("user", BO | {"custom_fields": {"Site": "A", "SITE": "B"}}, "twice"),
        ("user", BO | {"custom_fields": {"Site": 1.10}}, "put it in quotes"),
        ("user", BO | {"custom_fields": {"PIN": "1234"}}, "holds passwords"),
        ("user", BO | {"custom_fields": {"Twin": "A"}}, "matches the ids"),
        ("meeting", {"name": "Board", "custom_fields": {"Site": "A"}}, "meetings have no custom field 'Site'"),
        ("custom_field", {"name": "E-mail", "required": True}, "built in"),
        ("custom_field", {"name": "E-mail", "state": "absent", "force": True}, "built in"),
        ("group", {"name": "admins", "state": "absent"}, "built in"),
        ("group", {"name": "Meeting Hosts", "state": "absent"}, "built in"),
        ("group", {"name": "everyone", "members": ["admins"]}, "built in"),
        ("group", {"name": "Sales", "members": ["nobody"]}, "'nobody' does not exist"),
        ("group", {"name": "Sales", "members": ["sales"]}, "its own member"),
    ],
    ids=str,
)
def test_bad_input_is_refused_before_any_write(site, tenant, module, options, complaint):
    for name in ("Site", "Twin", "Twin"):
        tenant.add_custom_field(name)
    tenant.add_custom_field("PIN", field_type="password")
    assert complaint in site.refuse(module, **options)


def test_exclusive_and_prune_spare_the_api_account_and_the_built_ins(site, tenant, ada):
    admins, before = tenant.principal("admins"), set(tenant.principals.rows)
    tenant.add_member(admins, ada), tenant.add_group("Sales"), tenant.add_custom_field("Site")
    site.run("group", name="admins", members=[], exclusive=True)
    assert tenant.members[admins.id] == {tenant.api_user_id}
    config = {"users": [], "groups": [], "custom_fields": []}
    site.run("config", config=config, prune=list(config))
    assert (set(tenant.principals.rows), len(tenant.custom_fields)) == (before - {ada.id}, 3)


def test_many_members_go_in_batches(site, tenant):
    logins = [tenant.add_user(f"user{number}").login for number in range(tenant.membership_cap + 1)]
    site.run("group", name="Sales", members=logins)
    assert not site.run("group", name="sales", members=logins[::-1], exclusive=True)["changed"]
    assert len(tenant.members[tenant.principal("Sales").id]) == len(logins)
    assert site.operations("write").count("group-membership-update") == 5


def test_members_that_the_server_drops_fail_the_task(site, tenant, ada):
    tenant.membership_cap = 1
    assert "members reads back as" in site.fail("group", name="Sales", members=[ada.login, "admins"])["msg"]


def test_a_full_group_reports_the_members_that_got_in_and_lets_leavers_go_first(site, tenant, ada):
    tenant.seats["live-admins"], bo = 2, tenant.add_user("bo")
    result = site.fail("group", name="live-admins", members=[ada.login, "bo"])
    assert result["changed"] and "no seat left" in result["msg"]
    site.run("group", name="live-admins", members=["bo"], exclusive=True)
    assert tenant.members[tenant.principal("live-admins").id] == {tenant.api_user_id, bo.id}


def test_only_the_custom_values_that_differ_are_sent(site, tenant, ada):
    place, desk, pin = (tenant.add_custom_field(name) for name in ("Site", "Desk", "PIN"))
    pin.field_type = "password"
    tenant.set_value(ada, desk.id, "12"), tenant.set_value(ada, pin.id, "1234")
    result = site.run("user", login=ada.login, custom_fields={"site": "Lyon", "DESK": 12})
    assert result["user"]["custom_fields"] == {"Site": "Lyon", "Desk": "12"}
    assert tenant.values[ada.id] == {place.id: "Lyon", desk.id: "12", pin.id: "1234"}
    assert site.operations("write") == ["acl-field-update"]


def test_a_field_that_is_renamed_in_a_configuration_keeps_its_values(site, tenant, ada):
    field = tenant.add_custom_field("Site", is_primary=True, display_seq="4", comments="Where")
    tenant.set_value(ada, field.id, "Lyon")
    config = {
        "custom_fields": [{"name": "Office", "previous_name": "Site"}],
        "users": [{"login": ada.login, "custom_fields": {"Office": "Lyon"}}],
    }
    assert [each["kind"] for each in site.run("config", config=config)["changes"]] == ["custom_field"]
    assert (field.name, field.is_primary, field.display_seq, field.comments) == ("Office", True, "4", "Where")


def test_a_field_with_values_needs_force_even_if_it_is_primary(site, tenant, ada):
    field = tenant.add_custom_field("Site", is_primary=True)
    namesake = tenant.add_custom_field("Site", object_type="object-type-meeting")
    tenant.set_value(ada, field.id, "Lyon")
    assert "1 value" in site.refuse("config", config={"custom_fields": []}, prune=["custom_fields"])
    site.run("custom_field", name="Site", state="absent", force=True)
    assert [each for each in tenant.custom_fields.values() if each.name == "Site"] == [namesake]


@pytest.mark.parametrize(
    ("filters", "names"),
    [
        ({"login": "ADA@example.org"}, ["Ada Ray"]),
        ({"login": "ada"}, []),
        ({"login": "Sales"}, []),
        ({"email": "ada@example.org"}, ["Ada Ray"]),
        ({"name": "ada ray"}, ["Ada Ray"]),
        ({"name": "live-admins"}, ["live-admins"]),
        ({"type": "user"}, ["Ada Ray", "Api Account"]),
        ({"member_of": "Sales"}, ["Ada Ray", "Lyon"]),
        ({"member_of": "Sales", "type": "group"}, ["Lyon"]),
    ],
    ids=str,
)
def test_principal_info_filters_exactly(site, tenant, ada, filters, names):
    sales = tenant.add_group("Sales")
    tenant.add_member(sales, tenant.add_group("Lyon")), tenant.add_member(sales, ada)
    assert [each["name"] for each in site.run("principal_info", **filters)["principals"]] == names


def test_principal_info_does_not_take_a_misspelt_group_for_an_empty_one(site):
    assert "group 'admin' does not exist" in site.refuse("principal_info", member_of="admin")


def test_prune_spares_the_external_users_that_an_export_leaves_out(site, tenant, ada):
    outsider = tenant.add_user("outsider", type="external-user")
    assert not site.run("config", config={"users": [{"login": ada.login}]}, prune=["users"])["changed"]
    site.run("user", login="Outsider", state="absent")
    assert outsider.id not in tenant.principals.rows


@pytest.mark.parametrize(("zone", "number"), [("Europe/Brussels", "105"), ("UTC", "85")])
def test_preferences_take_their_usual_spellings(site, tenant, zone, number):
    ada = tenant.add_user("ada", time_zone_id="4")
    runs = [site.run("user", login="ada", language="FR", timezone=zone)["changed"] for _run in range(2)]
    assert (runs, ada.lang, ada.time_zone_id) == ([True, False], "fr", number)


def test_a_missing_custom_field_is_one_warning(site, tenant, ada):
    tenant.add_custom_field("Site")
    (warning,) = site.run("user", check=True, login=ada.login, custom_fields={"Sitte": "Lyon"})["warnings"]
    assert "Did you mean 'Site'" in warning


def test_a_user_without_preferences_can_be_read(site, ada, monkeypatch):
    action = ACTIONS["principal-info"]
    bare = replace(action, handler=lambda call: [node for node in action.handler(call) if node.tag != "preferences"])
    monkeypatch.setitem(ACTIONS, "principal-info", bare)
    user = site.run("user", login=ada.login)["user"]
    assert (user["first_name"], user["language"]) == ("Ada", "")


def test_a_guest_becomes_a_user_and_never_the_reverse(site, tenant):
    guest = tenant.add_guest("kofi@example.org")
    results = [site.run("user", login=guest.login, account_type="user", last_name="Mensah") for _run in range(2)]
    assert ([each["changed"] for each in results], guest.type, guest.last_name) == ([True, False], "user", "Mensah")
    assert "only from guest to user" in site.refuse("user", login=guest.login, account_type="guest")


@pytest.mark.parametrize("account_type", ["guest", "external-user"])
def test_a_deletion_spares_an_account_of_another_type(site, ada, account_type):
    assert "is of the type user" in site.refuse("user", login=ada.login, account_type=account_type, state="absent")


@pytest.mark.parametrize("obfuscate", [True, False])
def test_only_obfuscate_erases_a_deleted_user(site, tenant, ada, obfuscate):
    site.run("user", login=ada.login, state="absent", obfuscate=obfuscate)
    assert (ada.id in tenant.principals.rows, ada.id in tenant.deleted_users) == (False, not obfuscate)


def test_a_new_manager_is_created_first(site, tenant, ada):
    assert "does not exist" in site.refuse("user", login=ada.login, manager="cy")
    names = {"first_name": "A", "last_name": "B", "manager": "cy"}
    site.run("config", config={"users": [{"login": login} | names for login in (ada.login, "bo", "cy")]})
    assert {tenant.principal(login).manager_id for login in (ada.login, "bo", "cy")} == {tenant.principal("cy").id}


def test_a_server_without_the_manager_action_names_the_override(site, tenant, ada):
    tenant.manager_update_exists = False
    assert "overrides.manager_action" in site.fail("user", login=ada.login, manager="api@example.org")["msg"]


@pytest.mark.parametrize(
    ("held", "declared", "left"),
    [
        (["Sales", "cn=Sales"], ["Sales"], ["Sales"]),
        (["Sales", "cn=Sales"], ["Sales", "cn=Sales"], ["Sales", "cn=Sales"]),
        (["cn=Sales"], ["Sales", "cn=Sales"], ["Sales", "cn=Sales"]),
        (["cn=Sales"], ["Sales"], ["cn=Sales"]),
    ],
)
def test_a_name_means_an_external_group_only_where_it_cannot_mean_its_namesake(site, tenant, held, declared, left):
    groups = {"Sales": tenant.add_group("Sales")}
    groups["cn=Sales"] = tenant.add_group("Sales", type="external-group", login="cn=Sales")
    staff, board = tenant.add_group("Staff"), tenant.add_meeting("Board")
    for name in held:
        tenant.add_member(staff, groups[name]), tenant.grant(board, groups[name], "host")
    site.run("group", name="Staff", members=declared, exclusive=True)
    grants = [{"group": name, "permission": "host"} for name in declared]
    site.run("permission", path="meetings/Board", grants=grants, exclusive=True)
    assert tenant.members[staff.id] == set(tenant.acl[board.id]) == {groups[name].id for name in left}
