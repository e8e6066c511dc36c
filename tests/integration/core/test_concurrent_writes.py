"""Which writes are under way together, and which never are."""

from __future__ import annotations

import re
import threading
import time
from collections import Counter

import pytest

from plugins.module_utils.core.tasks.config import config_module
from plugins.module_utils.core.tasks.supervisor import Supervisor
from sandbox.service import Settings
from sandbox.wire import Reply
from tests.support.site import module_file

NAMES = [f"Number {number}" for number in range(6)]
NAMED = [{"name": name} for name in NAMES]
USERS = [{"login": f"user{number}", "first_name": "A", "last_name": "B"} for number in range(6)]
BOTH = {"places": NAMED, "categories": NAMED}


def watch_writes(site):
    """Gives a list that gains, as each write arrives, all the writes then under way. Each is held for a moment."""
    moments, under_way, lock = [], [], threading.Lock()
    answer = site.server._answer

    def watched(request):
        outcome = answer(request)
        exchange = next(each for each in reversed(site.server.exchanges) if each.outcome is outcome)
        if exchange.effect == "write":
            with lock:
                under_way.append(exchange)
                moments.append(list(under_way))
            time.sleep(0.05)
            with lock:
                under_way[:] = [each for each in under_way if each is not exchange]
        return outcome

    site.server._answer = watched
    return moments


def operations_together(moments):
    return {frozenset(each.operation for each in moment) for moment in moments}


@pytest.mark.parametrize(
    ("service", "config"),
    [
        ("athoc", {"attributes": [{"common_name": f"A{n}", "name": f"A{n}", "type": "text"} for n in range(6)]}),
        ("connect", {"meetings": NAMED}),
        ("keyclic", {"places": NAMED}),
        ("workspaces", {"rooms": NAMED}),
    ],
)
def test_writes_overlap_up_to_the_concurrency(start, service, config):
    site = start(service, Settings(undocumented_routes=True))
    moments = watch_writes(site)
    site.run("config", config=config, concurrency=3)
    assert 1 < max(map(len, moments)) <= site.server.most_under_way <= 3


def test_collaborate_takes_one_write_at_a_time(start):
    site = start("collaborate", latency=0.005)
    site.run("config", config={"folders": [{"kind": "form", "path": name} for name in NAMES]}, concurrency=8)
    assert (len(site.operations("write")), site.server.most_under_way) == (6, 1)


def test_the_writes_to_one_connect_user_go_in_turn(start):
    site = start("connect")
    site.run("config", config={"users": USERS})
    moments = watch_writes(site)
    changed = {"last_name": "C", "language": "fr", "password": "Long-enough-1", "update_password": "always"}
    site.run("config", config={"users": [user | changed for user in USERS]})

    def user_of(exchange):
        return re.search(r"(principal|acl|user)-id\D+(\d+)", exchange.request.target + exchange.request.body.decode())[
            2
        ]

    assert set(Counter(user_of(moment[-1]) for moment in moments).values()) == {3}
    assert max(map(len, moments)) > 1
    assert all(len(set(map(user_of, moment))) == len(moment) for moment in moments)


def test_the_values_of_one_athoc_picklist_go_in_turn(start):
    site = start("athoc")
    moments = watch_writes(site)
    values = [{"attribute": "Work-Site", "common_name": f"V{n}", "name": f"V{n}"} for n in range(6)]
    site.run("config", config={"attribute_values": values})
    assert max(map(len, moments)) == 1


@pytest.mark.parametrize(
    ("service", "config", "operations"),
    [
        ("keyclic", BOTH, {"create_place", "create_category"}),
        ("connect", {"users": USERS, "meetings": NAMED}, {"principal-update", "sco-update"}),
    ],
)
def test_independent_kinds_are_written_together(start, service, config, operations):
    site = start(service)
    moments = watch_writes(site)
    changes = site.run("config", config=config, concurrency=12)["changes"]
    assert operations in operations_together(moments)
    names = [entry.get("name") or entry["login"] for entries in config.values() for entry in entries]
    assert [(each["name"].split("/")[-1], each["status"]) for each in changes] == [(name, "applied") for name in names]


def test_other_kinds_keep_their_order(start):
    site = start("keyclic")
    moments = watch_writes(site)
    site.run("config", config={"categories": NAMED, "teams": NAMED}, concurrency=12)
    assert [len(operations) for operations in operations_together(moments)] == [1, 1]


def test_a_kind_that_cannot_be_read_back_leaves_the_other_applied(start):
    site = start("keyclic")
    site.inject(lambda service, act: Reply.json({}, 403), operation="list_asset_places", skip=1, times=999)
    changes = site.fail("config", config=BOTH)["changes"]
    assert Counter((each["kind"], each["status"]) for each in changes) == {
        ("place", "unverified"): 6,
        ("category", "applied"): 6,
    }


def test_the_record_hears_of_both_kinds_before_either_is_sent(start, monkeypatch):
    site, heard = start("keyclic"), []

    class Listener(Supervisor):
        def progressed(self, draft, task):
            heard.append((len(site.operations("write")), {change.status for change in draft.plan.changes}))

    monkeypatch.setattr(module_file("keyclic_config"), "MODULE", config_module(site.kinds(), Listener()))
    site.run("config", config=BOTH)
    assert heard == [(0, {"unverified"}), (12, {"applied"})]
