"""How many requests are under way, how fast they follow each other, and that they end with their task."""

from __future__ import annotations

import time
from itertools import pairwise

import pytest

from plugins.module_utils.connect.client import Connect
from plugins.module_utils.connect.folder import Folder
from plugins.module_utils.core.errors import Stopped
from plugins.module_utils.core.http.transport import Request
from plugins.module_utils.core.tasks.module import Module
from sandbox.wire import Reply
from tests.support.clock import CLOCK
from tests.support.site import module_file


def connection(site):
    return {f"api_{name}": site.environment[f"CONNECT_{name.upper()}"] for name in ("url", "username", "password")}


def with_client(site, work, **options):
    result = Module(Connect, {}, lambda task: {"value": work(task.client)}, writes=True).run(
        connection(site) | options, False
    )
    assert not result.get("failed"), result["msg"]
    return result["value"]


def ask(client, effect="read"):
    return client.call(Request("common-info", effect, "GET", "/api/xml", {"action": "common-info"}))


def with_meetings(site, count):
    for number in range(count):
        site.tenant.add_meeting(f"Meeting {number}")
    return site


def arrivals(site, clock):
    times = []
    site.server.observer = lambda exchange: times.append(clock())
    return times


def test_nested_work_shares_one_concurrency_and_its_connections(start, monkeypatch):
    site, connections = start("connect", latency=0.02), []
    accept = site.server.process_request
    monkeypatch.setattr(site.server, "process_request", lambda *args: (connections.append(args[1]), accept(*args)))

    def count(client, depth=3):
        ask(client)
        return sum(client.each(lambda _item: count(client, depth - 1), range(4))) if depth else 1

    assert with_client(site, count, concurrency=3) == 64
    assert site.server.most_under_way == len(connections) == 3


def test_an_item_counts_the_writes_of_its_own_nested_work(start):
    def work(client):
        def write(times):
            list(client.each(lambda _item: ask(client, "write"), range(times)))
            return client.writes_sent()

        return list(client.each(write, [3, 0, 1]))

    assert with_client(start("connect"), work) == [3, 0, 1]


def test_a_stopped_client_sends_nothing(start):
    def work(client):
        ask(client)
        client.stop()
        site.forget_requests()
        with pytest.raises(Stopped):
            ask(client, "write")
        return client.wrote

    site = start("connect")
    assert with_client(site, work) is False
    assert site.operations() == []


def test_a_429_lowers_the_concurrency(start):
    def work(client):
        ask(client)
        site.inject("429", effect="read")
        ask(client)
        site.server.most_under_way = 0
        list(client.each(lambda _item: ask(client), range(16)))

    site = start("connect", latency=0.03)
    with_client(site, work)
    assert site.server.most_under_way == 4


def test_the_rate_limit_holds_across_threads_and_tasks(start):
    site = with_meetings(start("connect"), 5)
    times = arrivals(site, CLOCK.now)
    for _task in range(2):
        site.run("permission_info", rate_limit=0.5)
    assert times[-1] - times[0] > 2 * (len(times) - 2) > 20
    assert "rate_limit must be a number" in site.refuse("folder", path="meetings/A", rate_limit=-1)


def test_forks_share_the_rate_limit(start, ansible):
    site = start("connect")
    times = arrivals(site, time.monotonic)
    tasks = [
        {"driftless.saas.connect_request": {"effect": "read", "query": {"action": "common-info"}, "rate_limit": 5}}
    ]
    ansible.play(tasks, "-i", "a,b,c", sites=[site], hosts="all", connection="local").passed()
    gaps = [later - earlier for earlier, later in pairwise(times)]
    assert len(gaps) >= 3 and sum(gaps) > 0.2 * (len(gaps) - 1)


@pytest.mark.parametrize("in_process", [True, False])
def test_a_task_that_times_out_sends_nothing_more(start, ansible, in_process):
    """Each hanging read would be tried again after `timeout`, while the next task still runs."""
    site, seconds = with_meetings(start("connect"), 20), 2 if in_process else 4
    hang = site.inject("timeout", operation="permissions-info", times=999)
    tasks = [
        {"driftless.saas.connect_permission_info": {"timeout": seconds}, "timeout": seconds, "ignore_errors": True},
        {"ansible.builtin.pause": {"seconds": 2}},
    ]
    run = ansible.play(tasks, sites=[site], vars={"driftless_in_process": in_process}).passed()
    assert run.results[0]["failed"] and f"{seconds}" in run.results[0]["msg"]
    assert hang.struck <= 8


def test_the_trace_holds_each_attempt_and_a_listener_sees_each_reply(start):
    site, replies = start("connect"), []

    def work(client):
        ask(client)
        client.trace.records.clear()
        client.trace.listeners.append(lambda record, response: replies.append(response and response.body))
        site.inject("reset_before", effect="read")
        site.inject(lambda *unused: Reply(503, b"busy"), effect="read")
        ask(client)
        return client.trace.records

    records = with_client(site, work)
    assert [(each["status"], each["retry"]) for each in records] == [(None, 0), (503, 1), (200, 2)]
    assert {(each["operation"], each["method"], each["path"]) for each in records} == {
        ("common-info", "GET", "/api/xml")
    }
    assert replies[:2] == [None, b"busy"] and b"<common" in replies[2]


@pytest.mark.parametrize(
    ("service", "kind", "entry"),
    [
        ("athoc", "user", lambda name: {"login": name}),
        ("keyclic", "place", lambda name: {"name": name}),
        ("workspaces", "room", lambda name: {"name": name}),
    ],
)
def test_the_pages_of_a_listing_with_a_total_are_read_together(start, service, kind, entry):
    site = start(service)
    site.run("config", config={f"{kind}s": [entry(f"name{number}") for number in range(12)]})
    site.run(f"{kind}_info")  # Some things are read only once in a run.
    site.server.page_cap = 2
    site.forget_requests()
    in_turn = site.run(f"{kind}_info", concurrency=1)
    requests = sorted(site.operations("read"))
    site.forget_requests()
    site.server.latency, site.server.most_under_way = 0.03, 0
    assert site.run(f"{kind}_info", concurrency=3) == in_turn
    assert (sorted(site.operations("read")), site.server.most_under_way) == (requests, 3)


def test_after_a_stop_among_concurrent_writes_each_status_is_true(start, monkeypatch):
    site, clients = start("connect", latency=0.01), []
    monkeypatch.setattr(Folder, "lane", lambda kind, change: change)
    site.inject(lambda service, act: (clients[0].stop(), act())[1], effect="write", skip=5)
    params = connection(site) | {"config": {"folders": [{"path": f"meetings/F{number}"} for number in range(40)]}}
    result = module_file("connect_config").MODULE.run(params, False, watch=clients.append)
    held = {f"meetings/{sco.name}" for sco in site.tenant.children("meetings")[1:]}
    assert result["failed"] and result["changed"] and 5 < len(held) <= 5 + 8
    assert {change["name"] for change in result["changes"] if change["status"] != "not_applied"} == held
