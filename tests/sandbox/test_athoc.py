"""The AtHoc stand-in shows the traps of the real service."""

from __future__ import annotations

import time

import jwt
import pytest
import requests

from sandbox.server import Server
from sandbox.service import Settings

SCOPE = "openid profile athoc.iws.web.api"
SITES = "attributes/Work-Site/values"


class Api:
    def __init__(self, server, session):
        self.server, self.session, self.tenant = server, session, server.tenant
        self.token, self.org = self.tenant.api_token, "ACME"

    def __call__(self, method, path, body=None, **query):
        url = f"{self.server.url}/api/v2/orgs/{self.org}/{path}"
        return self.session.request(method, url, json=body, params=query, auth=self.sign)

    def sign(self, request):
        request.headers["Authorization"] = f"Bearer {self.token}"
        return request

    def grant(self, grant_type="password", **changes):
        account, client = self.tenant.account, self.tenant.client
        form = {"grant_type": grant_type, "client_id": client.id, "client_secret": client.secret, "scope": SCOPE}
        form |= {"username": account.login, "password": account.password, "acr_values": "tenant:ACME"}
        return self.session.post(f"{self.server.url}/AuthServices/Auth/connect/token", data=form | changes)

    def sync(self, *rows, **query):
        return self("POST", "users/SyncByCommonNames", list(rows), **query).json()

    def logins(self, criteria="", **query):
        return [
            row["LOGIN_ID"] for row in self("GET", "users/search/basic", Criteria=criteria, **query).json()["Users"]
        ]

    def names(self, path):
        return [row["CommonName"] for row in self("GET", path).json()]


@pytest.fixture
def api():
    with Server("athoc") as server, requests.Session() as session:
        session.trust_env = False
        tenant = server.tenant
        tenant.add_value("Work-Site", "NORTH", "North gate")
        tenant.add_value("Work-Site", "SOUTH", "South gate")
        for name in ("Number", "Checkbox", "DateTime", "Geolocation"):
            tenant.add_attribute(name, type=name)
        tenant.add_user("ann", {"Work-Site": "NORTH", "ORGANIZATION HIERARCHY": "/Ops/North/"}, Number=3, Checkbox=True)
        tenant.add_user("o'neil", {"Work-Site": "SOUTH"}, Number=12, STATUS="DSB")
        tenant.add_list("WARDENS", members=["ann"])
        yield Api(server, session)
        assert server.crashes == []


def test_a_token_is_a_jwt_that_ends_at_its_exp_claim(api):
    api.token = api.grant().json()["access_token"]
    assert api("GET", "roles").ok
    api.tenant.clock_offset = jwt.decode(api.token, options={"verify_signature": False})["exp"] - time.time()
    assert api("GET", "roles").status_code == 401


def test_another_instance_s_token_is_refused(api):
    with Server("athoc") as other:
        api.token = other.tenant.api_token
    assert api("GET", "roles").status_code == 401


@pytest.mark.parametrize(
    ("changes", "error"),
    [
        ({"client_secret": "wrong"}, "invalid_client"),
        ({"grant_type": "Mot de passe"}, "unsupported_grant_type"),
        ({"acr_values": "locataire :ACME"}, "invalid_grant"),
        ({"acr_values": "tenant:NOWHERE"}, "invalid_grant"),
        ({"scope": "openid"}, "invalid_scope"),
    ],
)
def test_refused_grants(api, changes, error):
    reply = api.grant(**changes)
    assert (reply.status_code, reply.json()) == (400, {"error": error})


def test_wrong_passwords_lock_the_account(api):
    api.tenant.lock_after = 1
    api.grant(password="wrong")
    assert api.grant().json() == {"error": "invalid_grant"}


def test_a_refresh_token_needs_offline_access_and_serves_once(api):
    assert "refresh_token" not in api.grant().json()
    first = api.grant(scope=f"{SCOPE} offline_access").json()["refresh_token"]
    assert api.grant("refresh_token", refresh_token=first).json()["refresh_token"] != first
    assert api.grant("refresh_token", refresh_token=first).status_code == 400


def test_refresh_tokens_slide_but_end_after_30_days(api):
    token, accepted = api.tenant.refresh_token, []
    for day in (14, 28, 31):
        api.tenant.clock_offset = day * 86400
        token = api.grant("refresh_token", refresh_token=token).json().get("refresh_token")
        accepted.append(bool(token))
    assert accepted == [True, True, False]


def test_a_sub_organization_needs_its_own_token_and_inherits_attributes(api):
    api.org = "ACME-WEST"
    assert api("GET", "attributes").status_code == 403
    api.token = api.grant("change_org", token=api.token, acr_values="tenant:ACME-WEST").json()["access_token"]
    assert (api.names(SITES), api.logins()) == (["NORTH", "SOUTH"], [])
    assert api("PUT", "attributes/Work-Site", {"Name": "Site"}).status_code == 400


def test_change_org_needs_rights_in_the_target(api):
    api.tenant.set_roles(org="ACME-WEST")
    assert api.grant("change_org", token=api.token, acr_values="tenant:ACME-WEST").status_code == 401


def test_a_changed_password_gives_403(api):
    api.tenant.account.password = "another"
    assert api("GET", "roles").status_code == 403


@pytest.mark.parametrize(
    ("role", "method", "path"),
    [
        ("RSYSADM", "POST", "users/SyncByCommonNames"),
        ("RDLM", "POST", "lists/static"),
        ("REUM", "PUT", "attributes/Work-Site"),
        ("RAM", "GET", SITES),
        ("RORGADM", "GET", "accounttemplates"),
    ],
)
def test_roles_that_seem_to_suffice_do_not(api, role, method, path):
    api.tenant.set_roles(role, "RSDK")
    assert api(method, path).status_code == 403


def test_throttling_names_no_delay(api):
    api.tenant.throttled = 1
    reply = api("GET", "roles")
    assert (reply.status_code, reply.headers.get("Retry-After"), api("GET", "roles").ok) == (429, None, True)


def test_a_wrong_path_looks_like_an_absent_object(api):
    api.tenant.missing_operations.add("get_lists")
    assert {api("GET", path).status_code for path in ("attributes/None", "nothing", "lists")} == {404}


def test_creating_and_deleting_an_attribute_need_the_undocumented_routes(api):
    def statuses():
        body = {"Name": "Floor", "AttributeType": "Text"}
        return api("POST", "attributes", body).status_code, api("DELETE", "attributes/Work-Site").status_code

    assert statuses() == (405, 405)
    api.server.service.settings = Settings(undocumented_routes=True)
    assert statuses() == (200, 200)
    assert {"Floor", "Work-Site"} & set(api.names("attributes")) == {"Floor"}
    assert "Work-Site" not in api.tenant.users["ann"].fields


def test_some_common_names_cannot_be_read(api):
    api.tenant.add_attribute("A+B")
    api.tenant.add_attribute("A/B")
    assert "A+B" not in api.names("attributes")
    assert api("GET", "attributes/A%2FB").status_code == 404


def test_an_update_drops_what_it_does_not_know(api):
    api("PUT", "ATTRIBUTES/work-site", {"name": "Site", "Help": "Lost", "AttributeType": "Text"})
    read = api("GET", "attributes/Work-Site").json()
    assert (read["Name"], read["HelpText"], read["AttributeType"]) == ("Site", "", "Picklist")


def test_a_bad_value_is_dropped_behind_a_200(api):
    assert api("POST", SITES, [{"ValueName": "Lost"}, {"Name": "East", "CommonName": "EAST"}]).ok
    assert api.names(SITES) == ["NORTH", "SOUTH", "EAST"]


@pytest.mark.parametrize(("selection", "left"), [(["north"], ["SOUTH"]), ([], []), (None, [])])
def test_an_empty_selection_deletes_every_value(api, selection, left):
    api("DELETE", SITES, selection)
    assert (api.names(SITES), len(api.logins("Work-Site pr"))) == (left, len(left))


def test_the_plural_put_may_replace_the_set(api):
    api.tenant.put_values_replaces = True
    api("PUT", SITES, [{"Name": "Gate N", "CommonName": "NORTH"}])
    assert [row["Name"] for row in api("GET", SITES).json()] == ["Gate N"]


def test_a_value_is_given_to_users_and_taken_from_them(api):
    api("PUT", f"{SITES}/SOUTH/users", ["ann", "ghost"])
    api("DELETE", f"{SITES}/SOUTH/users", ["o'neil"])
    assert api.logins("Work-Site eq 'SOUTH'") == ["ann"]


def test_sync_fails_rows_inside_a_success_and_out_of_order(api):
    rows = api.sync({"LOGIN_ID": "ghost"}, {"LOGIN_ID": "ANN"}, syncExistingUsersOnly=True)
    assert [row[":SyncDetails"] for row in rows] == ["Updated", "User: ghost does not exists in the Organization"]


@pytest.mark.parametrize(("partial", "status", "saved"), [(False, "Error", []), (True, "Partial", ["ann"])])
def test_a_bad_field_rejects_the_row_unless_partial(api, partial, status, saved):
    (row,) = api.sync({"LOGIN_ID": "ann", "FIRSTNAME": "A", "Work-Site": "MOON"}, AllowPartialUpdate=partial)
    assert (row[":SyncStatus"], api.logins("FIRSTNAME eq 'A'")) == (status, saved)


def test_sync_refuses_bad_logins_duplicates_and_protected_users(api):
    api.tenant.users["ann"].do_not_delete = True
    rows = api.sync({"LOGIN_ID": "a b"}, {"LOGIN_ID": "x"}, {"LOGIN_ID": "X"}, {"LOGIN_ID": "ann", "STATUS": "DEL"})
    assert [row[":SyncStatus"] for row in rows] == ["Error"] * 4


def test_sync_takes_1000_rows(api):
    rows = [{"LOGIN_ID": f"u{number}"} for number in range(1001)]
    assert api("POST", "users/SyncByCommonNames", rows).status_code == 400
    assert {row[":SyncDetails"] for row in api.sync(*rows[1:])} == {"Created"}


def test_a_deleted_user_loses_everything(api):
    api.sync({"LOGIN_ID": "ann", "STATUS": "DEL"})
    api.sync({"LOGIN_ID": "ann"})
    assert api.logins(":LISTS eq 'WARDENS' or Checkbox pr") == []


@pytest.mark.parametrize(
    ("name", "written", "read"),
    [
        ("Work-Site", "SOUTH", "South gate"),
        ("STATUS", "DSB", "Disabled"),
        ("Device:sms", "+1 (555) 010-0100", "+15550100100"),
        ("DateTime", "2/3/2025 7:41", "02/03/2025 07:41:00"),
        ("Geolocation", "48.5,2.25", "POINT(2.25 48.5)"),
        ("Number", "7.0", "7"),
    ],
)
def test_values_read_back_in_another_form(api, name, written, read):
    api.sync({"LOGIN_ID": "ann", name: written})
    assert api("GET", "users/search/basic", criteria=":USERS eq 'ann'", fields=name).json()["Users"] == [{name: read}]


def test_an_empty_field_has_three_forms(api):
    api.tenant.add_user("bob")
    api.tenant.add_user("cy")
    api.tenant.add_user("di")
    rows = api("GET", "users", Fields="MAPPING_ID").json()["Users"]
    assert {row.get("MAPPING_ID", "absent") for row in rows} == {"absent", None, ""}


def test_offset_counts_pages_which_shift_when_users_go(api):
    assert [api.logins(Limit=2, Offset=page) for page in range(3)] == [["api.account", "ann"], ["o'neil"], []]
    api.tenant.remove_user("ann")
    assert api.logins(Limit=2, Offset=1) == []


def test_search_may_hide_users(api):
    api.tenant.search_hides_disabled = True
    assert (api.logins("Number pr"), api.logins("STATUS eq 'DSB'")) == (["ann"], ["o'neil"])
    api.tenant.user_base = "Work-Site eq 'NORTH'"
    assert api.logins() == ["ann"]


def test_a_long_query_is_a_404_but_fits_an_advanced_search(api):
    criteria = " or ".join(["LOGIN_ID eq 'ann'"] * 200)
    assert api("GET", "users/search/basic", Criteria=criteria).status_code == 404
    assert api("POST", "users/search/advanced", {"Criteria": criteria}).json()["TotalUsers"] == 1
    assert api.server.operations("write") == []


@pytest.mark.parametrize(
    ("criteria", "logins"),
    [
        ("LOGIN_ID sw 'O' or Number lt 5 and Checkbox pr", ["ann", "o'neil"]),
        ("(LOGIN_ID sw 'O' or Number lt 5) and Checkbox npr", ["o'neil"]),
        ("Work-Site ne 'North gate' and Number ge 12", ["o'neil"]),
        ("ORGANIZATION HIERARCHY sw '/Ops/'", ["ann"]),
        (":LISTS eq 'ALL-USERS' and :LISTS neq 'WARDENS'", ["api.account", "o'neil"]),
        (":USERS eq 'ann,ghost' and DateTime lt 'D:-30'", ["ann"]),
        ("SYS:role eq 'RSDK'", ["api.account"]),
    ],
)
def test_aql(api, criteria, logins):
    api.sync({"LOGIN_ID": "ann", "DateTime": "22/10/2001 07:41:42"})
    assert api.logins(criteria) == logins


@pytest.mark.parametrize(
    "criteria",
    ["LOGIN_ID eq 'o'neil'", "LOGIN_ID eq 'o''neil'", ":LISTS ne 'WARDENS'", "Number eq '3'", "(Number pr", "(" * 3000],
    ids=lambda criteria: criteria[:24],
)
def test_bad_aql(api, criteria):
    assert api("POST", "users/search/advanced", {"Criteria": criteria}).status_code == 400


@pytest.mark.parametrize(("replaces", "members"), [(False, ["ann", "o'neil"]), (True, ["o'neil"])])
def test_posting_members_adds_or_replaces(api, replaces, members):
    api.tenant.posting_members_replaces = replaces
    api("POST", "lists/static/WARDENS/members", ["o'neil", "ghost"])
    assert api.logins(":LISTS eq 'WARDENS'") == members


def test_user_sync_moves_members(api):
    api.sync({"LOGIN_ID": "ann", "WARDENS": "No"}, {"LOGIN_ID": "o'neil", "WARDENS": "Yes"})
    assert api.logins(":LISTS eq 'WARDENS'") == ["o'neil"]


def test_lists_nest_without_cycles(api):
    api("POST", "lists/static", [{"CommonName": "STAFF", "Name": "Staff"}])
    nesting = [{"CommonName": "STAFF", "ChildLists": ["WARDENS"]}, {"CommonName": "WARDENS", "ChildLists": ["STAFF"]}]
    api("PUT", "lists/static/relations", nesting)
    assert (api("GET", "lists/static/relations").json(), api.logins(":LISTS eq 'STAFF'")) == (nesting[:1], [])
    api.tenant.lists_include_nested = True
    assert api.logins(":LISTS eq 'STAFF'") == ["ann"]


def test_dynamic_lists_are_read_only(api):
    assert api("POST", "lists/static", [{"CommonName": "ALL-USERS", "Name": "x"}]).json()[0][":SyncStatus"] == "Error"
    api("DELETE", "lists/static", [])
    assert api.names("lists") == ["ALL-USERS"]


def test_each_publish_sends_another_alert(api):
    body = {"TemplateCommonName": "FIRE-DRILL", "Content": {"Title": "Drill"}}
    auids = {api("POST", "alerts", body).json()["Auid"] for dummy in range(2)}
    rows = api("GET", "alerts", AlertStatus="live").json()["Data"]
    assert sorted(row["Auid"] for row in rows) == sorted(auids) and len(auids) == 2
    assert (rows[0]["Title"], rows[0]["Body"]) == ("Drill", "Leave the building.")
    api.tenant.clock_offset = 86400
    api.token = api.grant().json()["access_token"]
    assert api("GET", "alerts", AlertStatus="live").json() == {"Data": []}


def test_a_dropped_write_leaves_the_organizations_linked(api):
    api.server.inject("dropped", effect="write")
    api("DELETE", SITES, ["NORTH"])
    api.tenant.add_attribute("Floor")
    assert api.names(SITES) == ["NORTH", "SOUTH"]
    assert "floor" in api.tenant.org("ACME-WEST").attributes
