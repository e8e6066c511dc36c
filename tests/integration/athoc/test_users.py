"""Finding users, and syncing rosters."""

from __future__ import annotations

import json

import pytest

from sandbox.wire import Reply

HEADER = "Login,First name,Status,attributes.Work-Site,devices.sms\n"


def crowd(site, size):
    logins = [f"user{number:05}" for number in range(size)]
    for login in logins:
        site.tenant.add_user(login, {"Work-Site": "NORTH", "Device:sms": "+12025550143"}, FIRSTNAME="Jo")
    return logins


def roster(path, logins):
    path.write_text(HEADER + "".join(f"{login},Jo,Enabled,North gate,+1 202 555 0143\n" for login in logins))
    return {"users": {"file": str(path)}}


def test_ten_thousand_users_take_few_requests(site, sent, tmp_path):
    logins, src = crowd(site, 10_000), tmp_path / "athoc.json"
    src.write_text(json.dumps(roster(tmp_path / "staff.csv", logins)))
    audit = site.run("config", check=True, src=src, prune=["users"], ignore=["ada", "bo"])
    assert (audit["changed"], audit["counts"]["unchanged"]) == (False, 10_000)
    assert len(site.operations()) <= 15

    for login in logins[::100]:
        site.tenant.change_user(login, FIRSTNAME="Drifted")
    site.forget_requests()
    assert site.run("config", src=src)["counts"]["update"] == 100
    assert sent("sync_users") == [[{"LOGIN_ID": login, "FIRSTNAME": "Jo"} for login in logins[::100]]]
    operations = site.operations()
    assert operations[operations.index("sync_users") :].count("search_users") <= 3


def test_a_sync_sends_at_most_a_thousand_rows(site, sent, tmp_path):
    site.run("config", config=roster(tmp_path / "staff.csv", [f"user{number}" for number in range(1001)]))
    assert [len(rows) for rows in sent("sync_users")] == [1000, 1] and len(site.tenant.users) == 1004
    assert site.operations().count("search_users") == 3


def test_a_few_users_do_not_read_a_large_tenant(site, tmp_path):
    logins = crowd(site, 7_000)
    site.run("user", login=logins[-1], first_name="Jo")
    assert site.operations("read") == ["search_users"]
    site.forget_requests()
    assert not site.run("config", config=roster(tmp_path / "staff.csv", logins[-230:]))["changed"]
    pages = [json.loads(each.outcome.body) for each in site.server.exchanges if each.operation == "search_users"]
    assert sum(len(page["Users"]) for page in pages) == 1000 + 230


def test_each_refused_row_is_reported_by_login_and_the_rest_applied(site):
    site.tenant.users["ada"].do_not_disable = True
    users = [{"login": "ada", "status": "disabled"}, {"login": "cy", "devices": {"sms": "5/55"}}, {"login": "di"}]
    result = site.fail("config", config={"users": users})
    outcomes = {change["name"]: change["status"] for change in result["changes"]}
    assert outcomes == {"ada": "failed", "cy": "failed", "di": "applied"} and result["changed"]
    assert "user 'ada': AtHoc refused it: User: ada is protected" in result["msg"]
    assert "user 'cy': AtHoc refused it: '5/55'" in result["msg"]
    assert site.operations("write") == ["sync_users"]


def test_a_lowered_page_size_misses_nobody(site):
    logins, site.tenant.max_limit = crowd(site, 20), 7
    site.run("config", config={"users": [{"login": each} for each in ["ada", *logins[:-1]]]}, prune=["users"])
    assert set(site.tenant.users) == {"api.account", "ada", *logins[:-1]}


def test_a_user_who_slips_between_pages_is_found(site):
    def delete_one(service, act):
        service.tenant.remove_user("ada")
        return act()

    site.tenant.max_limit = 2
    site.inject(delete_one, operation="search_users", skip=1)
    assert [user["login"] for user in site.run("user_info")["users"]] == ["api.account", "bo"]


@pytest.mark.parametrize("body", [[], {"Data": []}, {"TotalUsers": 1, "Users": []}, {"TotalUsers": 1, "Users": [{}]}])
def test_a_strange_reply_is_not_absence(site, body):
    site.inject(lambda service, act: Reply.json(body), operation="search_users", times=9)
    message = site.refuse("user", login="ada", state="absent")
    assert "not understood" in message or "incomplete" in message


def test_disabled_users_are_found_where_a_search_hides_them(site):
    site.tenant.search_hides_disabled = True
    site.run("user", login="bo", status="disabled")
    assert site.tenant.users["bo"].fields["STATUS"] == "DSB"
    assert "bo" in [user["login"] for user in site.run("user_info")["users"]]
    site.run("user", login="bo", state="absent")
    assert "bo" not in site.tenant.users


def test_a_user_outside_the_user_base_is_not_called_absent(site):
    site.tenant.user_base = "Work-Site eq 'NORTH'"
    assert "widen the API account's user base" in site.refuse("user", login="bo", state="absent")
    assert "not there afterwards" in site.fail("user", login="bo", last_name="Ray")["msg"]


@pytest.mark.parametrize("prune", [[], ["users"]])
def test_a_roster_does_not_call_a_hidden_leaver_absent(site, prune):
    site.tenant.user_base = "Work-Site eq 'NORTH'"
    users = [{"login": "ada"}, {"login": "bo", "state": "absent"}, {"login": "gone", "state": "absent"}]
    assert "namely 'bo': widen" in site.refuse("config", config={"users": users}, prune=prune)


def test_a_throttled_second_look_is_not_absence(site):
    site.tenant.user_base = "Work-Site eq 'NORTH'"
    site.inject("429", operation="get_user_profile")
    assert "throttled" in site.refuse("user", login="bo", state="absent", retries=0)


def test_leavers_cost_no_request_once_deleted_or_in_a_large_roster(site):
    site.run("user", login="bo", state="absent")
    leavers = [{"login": f"user{number}", "state": "absent"} for number in range(1001)]
    assert not site.run("config", config={"users": leavers})["changed"]
    assert "get_user_profile" not in site.operations()


@pytest.mark.parametrize(
    ("device", "address"), [("Email - Work", "bo.example.org"), ("sms", "1.20256E+10"), ("homePhone", "-")]
)
def test_a_malformed_address_is_refused_unless_it_is_already_there(site, device, address):
    config = {"users": [{"login": "cy"}, {"login": "bo", "devices": {device: address}}]}
    for check in (True, False):
        assert f"not '{address}'" in site.refuse("config", check=check, config=config)
    site.tenant.change_user("bo", {"Device:" + device.replace(" ", ""): address})
    assert not site.run("user", login="bo", devices={device: address})["changed"]


@pytest.mark.parametrize("login", ["o'neil", "'", "x')or('a", "rené&co#1%", "a/b"])
def test_a_login_stays_text_and_is_matched_whole(site, login):
    for other in (f"{login}2", f"2{login}"):
        site.tenant.add_user(other)
    before = set(site.tenant.users)
    assert [site.run("user", login=each)["changed"] for each in (login, login.upper())] == [True, False]
    assert [user["login"] for user in site.run("user_info", login=login)["users"]] == [login]
    site.run("user", login=login, state="absent")
    assert set(site.tenant.users) == before


def test_only_a_new_user_lets_the_sync_create(site):
    for args in ({}, {"last_name": "Ray"}, {"state": "absent"}):
        site.run("user", login="cy", **args)
    queries = [dict(each.request.query) for each in site.server.exchanges if each.effect == "write"]
    assert [query["syncExistingUsersOnly"] for query in queries] == ["false", "true", "true"]


def test_a_user_who_has_just_gone_counts_as_deleted(site):
    def vanish(service, act):
        service.tenant.remove_user("bo")
        return act()

    site.inject(vanish, operation="sync_users")
    assert site.run("user", login="bo", state="absent")["user"] is None


def test_a_create_behind_a_504_is_sent_once(site):
    site.inject("504_after", operation="sync_users")
    assert site.run("user", login="cy")["changed"]
    assert site.operations("write") == ["sync_users"]


def test_the_api_account_is_kept(site):
    assert "API account" in site.refuse("user", login="API.account", state="absent")
    assert "lock itself out" in site.refuse("user", login="api.account", status="disabled")
    del site.environment["ATHOC_USERNAME"]
    site.run("config", api_token=site.tenant.api_token, config={"users": []}, prune=["users"])
    assert list(site.tenant.users) == ["api.account"]


def test_users_are_not_pruned_while_the_api_account_is_unknown(site):
    tokens = site.server.service.authority.access_tokens
    tokens["opaque"] = tokens[site.tenant.api_token]
    del site.environment["ATHOC_USERNAME"]
    assert "set api_username" in site.refuse("config", api_token="opaque", config={"users": []}, prune=["users"])


def test_info_takes_a_query_and_fields(site):
    site.tenant.change_user("ada", {"Device:sms": "555"})
    query = "Work-Site eq 'NORTH' or FIRSTNAME eq 'Nobody'"
    (user,) = site.run("user_info", query=query, fields=["work-site", "device:SMS", "FIRSTNAME"])["users"]
    assert (user["first_name"], user["attributes"], user["devices"]) == ("Ada", {"Work-Site": "NORTH"}, {"sms": "555"})
    assert "Did you mean 'Work-Site'" in site.refuse("user_info", fields=["Worksite"])
    assert "Invalid criteria" in site.refuse("user_info", query="Work-Site is 'NORTH'")
    assert "not both" in site.refuse("user_info", query=query, login="ada")
    assert "cannot be empty" in site.refuse("user_info", login="")


def test_too_many_fields_for_a_url_take_several_basic_searches(site):
    names = [site.tenant.add_attribute(f"A long common name {number}", type="Text").common_name for number in range(99)]
    site.tenant.change_user("bo", {names[-1]: "last"})
    (user,) = site.run("user_info", login="bo")["users"]
    assert (user["first_name"], user["attributes"][names[-1]]) == ("Bo", "last")
    assert site.operations("read") == ["get_attributes", "get_org_devices", "search_users", "search_users"]


def test_a_query_too_long_for_a_url_goes_in_a_body(site):
    query = " or ".join(["FIRSTNAME eq 'Bo'"] * 99)
    assert [user["login"] for user in site.run("user_info", query=query)["users"]] == ["bo"]


def test_a_misspelt_header_gives_a_message_of_readable_length(site):
    users = [{"login": f"user{number}", "attributes": {"Worksite": "NORTH"}} for number in range(500)]
    message = site.refuse("config", config={"users": users})
    assert "500 mistakes" in message and "500 like this" in message and "Did you mean 'Work-Site'?" in message


def test_an_invisible_character_is_found_anywhere_in_a_long_roster(site):
    users = [{"login": f"new{number}"} for number in range(1500)] + [{"login": "\u200bada"}]
    counts = site.run("config", check=True, config={"users": users})["counts"]
    assert (counts["create"], counts["unchanged"]) == (1500, 1)
