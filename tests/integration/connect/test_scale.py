"""How many requests a task makes, and listings that are over the server's cap."""

from __future__ import annotations

from collections import Counter

import pytest

from tests.support.playbooks import ROOT

HOST = [{"user": "user0", "permission": "host"}]


def populate(tenant, numbers):
    for number in numbers:
        user, meeting = tenant.add_user(f"user{number}"), tenant.add_meeting(f"Room {number}", url_path=f"room{number}")
        tenant.grant(meeting, user, "host"), tenant.add_member(tenant.add_group(f"Team {number}"), user)


def requests_of(site, module, **options):
    site.forget_requests()
    site.run(module, **options)
    return site.operations()


@pytest.mark.parametrize(
    ("module", "options", "requests"),
    [
        ("meeting", {"name": "Room 0", "url_path": "room0"}, ["sco-by-url", "permissions-info"]),
        ("meeting", {"name": "Room 0"}, ["sco-contents", "sco-info", "permissions-info"]),
        ("folder", {"path": "meetings/Shared Templates"}, ["sco-contents"]),
        ("permission", {"path": "meetings/Room 0", "grants": HOST}, ["sco-contents", "permissions-info"]),
        ("user", {"login": "user0"}, ["principal-list", "principal-info", "custom-fields"]),
        ("group", {"name": "Team 0", "members": ["user0"]}, ["principal-list", "principal-info", "principal-list"]),
        ("principal_info", {"login": "user0"}, ["principal-list", "principal-info", "custom-fields"]),
        ("sco_info", {"path": "meetings/Room 0"}, ["sco-contents"]),
    ],
    ids=str,
)
def test_an_unchanged_task_does_not_grow_with_the_tenant(site, tenant, module, options, requests):
    tenant.row_cap = 5  # So that a listing of everything would show, as pages.
    populate(tenant, range(30))
    site.run(module, **options)
    assert requests_of(site, module, **options) == requests


def test_a_task_that_writes_does_not_grow_with_the_tenant(start):
    def requests(size):
        site = start("connect")
        site.tenant.row_cap = 5
        populate(site.tenant, range(size))
        site.run("meeting", name="New", url_path="new", access="private")
        site.run("permission", url_path="new", grants=HOST)
        site.run("group", name="New", members=["user0"])
        return site.operations()

    assert requests(1) == requests(30)


def configuration(size):
    return {
        "meetings": [{"name": f"Room {n}", "url_path": f"room{n}", "access": "protected"} for n in range(size)],
        "permissions": [
            {"path": f"meetings/Room {n}", "grants": [{"user": f"user{n}", "permission": "host"}], "exclusive": True}
            for n in range(size)
        ],
    }


def test_a_configuration_reads_each_listing_once_and_one_acl_for_each_meeting(site, tenant):
    populate(tenant, range(120))
    once = dict.fromkeys(["login", "common-info", "sco-shortcuts", "sco-expanded-contents"], 1)
    assert Counter(requests_of(site, "config", config=configuration(120))) == once | {"permissions-info": 120}


def test_grants_on_many_meetings_share_their_calls(site, tenant):
    populate(tenant, range(120))
    tenant.acl.clear()
    site.run("config", config=configuration(120))
    assert (len(tenant.acl), site.operations("write")) == (120, ["permissions-update"] * 3)


@pytest.mark.parametrize("first_row", [0, 1])
def test_nothing_past_the_first_page_is_missed(site, tenant, first_row):
    vars(tenant).update(row_cap=5, first_row=first_row)
    populate(tenant, range(13))
    for number in range(13):
        tenant.grant(tenant.sco("meetings/Room 0"), tenant.principal(f"user{number}"), "host")
    config = configuration(12) | {"users": [{"login": f"user{number}"} for number in range(12)]}
    site.run("config", config=config, prune=["users", "meetings"])
    assert len(tenant.acl[tenant.sco("meetings/Room 0").id]) == 1
    left = {sco.name for sco in tenant.children("meetings")} | {each.login for each in tenant.principals.rows.values()}
    assert {"Room 11", "user11"} <= left and not {"Room 12", "user12"} & left


def test_the_example_applies_once(site, tenant):
    example = ROOT / "examples/config/connect.yml"
    assert [site.run("config", src=example)["changed"] for _run in range(2)] == [True, False]
    assert (
        tenant.permission(tenant.sco("meetings/Sales/Weekly review"), tenant.principal("chiyo@example.org")) == "view"
    )


@pytest.mark.parametrize("lists_last_names", [True, False])
def test_the_names_and_values_of_many_users_come_in_bulk(site, tenant, lists_last_names):
    tenant.lists_last_names, place = lists_last_names, tenant.add_custom_field("Site")
    users = []
    for number in range(60):
        tenant.set_value(tenant.add_user(f"user{number}", "Mary Jo", f"van {number}"), place.id, "Lyon")
        names = {"first_name": "Mary Jo", "last_name": f"van {number}"}
        users.append({"login": f"user{number}", **names, "custom_fields": {"Site": "Lyon"}})
    users[7] |= {"first_name": "Mary", "last_name": "Jo van 7"}
    assert [each["name"] for each in site.run("config", check=True, config={"users": users})["changes"]] == ["user7"]
    once = dict.fromkeys(["common-info", "principal-list", "custom-fields"], 1)
    assert Counter(site.operations("read")) == once | {"acl-field-list": 3}


def test_names_are_read_one_by_one_where_the_bulk_listing_is_over_the_cap(site, tenant):
    users = [{"login": tenant.add_user(f"user{number}").login, "last_name": "User"} for number in range(8)]
    tenant.row_cap = 5
    assert not site.run("config", check=True, config={"users": users})["changed"]
    assert site.operations().count("principal-info") == 8


def test_renaming_many_folders_takes_a_write_each_and_two_listings(site, tenant):
    for number in range(20):
        tenant.add_folder(f"meetings/Old {number}")
    folders = [{"path": f"meetings/New {number}", "previous_name": f"Old {number}"} for number in range(20)]
    requests = Counter(requests_of(site, "config", config={"folders": folders}))
    assert (requests["sco-update"], requests["sco-contents"]) == (20, 0) and requests.total() < 30


def test_users_are_created_side_by_side(start):
    site = start("connect", latency=0.05)
    users = [{"login": f"user{number}", "first_name": "A", "last_name": "B"} for number in range(8)]
    site.run("config", config={"users": users}, concurrency=4)
    assert 1 < site.server.most_under_way <= 4 and len(site.tenant.principals.find("type", "user")) == 9
