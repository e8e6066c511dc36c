"""Lagging reads, late writes and shifting pages, over the wire in each service."""

from __future__ import annotations

import subprocess
import sys
from contextlib import ExitStack, contextmanager
from pathlib import Path
from unittest import mock

import pytest
import requests

from sandbox.__main__ import parser, serve
from sandbox.faults import after
from sandbox.server import SERVICES, Server
from tests.support.time_wire import CLIENTS

ROOT = Path(__file__).parents[2]


@contextmanager
def connected(service):
    with Server(service) as server, requests.Session() as http:
        http.trust_env = False
        client = CLIENTS[service](server, http)
        client.now = 0
        server.clock = lambda: client.now
        yield client
        assert server.crashes == []


@pytest.fixture(params=SERVICES)
def client(request):
    with ExitStack() as stack:
        yield stack.enter_context(connected(request.param))


def create_late(client, name, fault="502_late"):
    client.server.inject(fault, effect="write")
    if fault == "502_late":
        assert client.create(name).status_code == 502
    else:
        with pytest.raises(requests.ConnectionError):
            client.create(name)


def seed_pages(client):
    for number in range(6):
        client.seed(f"t{number}")
    everything = client.names()
    client.server.page_cap = 2
    return everything


def test_reads_show_each_write_once_the_lag_has_passed(client):
    client.server.read_lag = 2
    client.seed("t0")
    client.create("t1")
    client.now = 1
    client.create("t2")
    assert client.held() == ["t0", "t1", "t2"]
    for client.now, shown in ((1.9, ["t0"]), (2, ["t0", "t1"]), (3, ["t0", "t1", "t2"])):
        assert client.names() == shown


def test_without_lag_the_tenant_is_never_copied(client):
    client.tenant.cannot_be_pickled = lambda: None
    client.create("t1")
    assert client.names() == ["t1"]


def test_logins_do_not_lag(client):
    client.server.read_lag = 1
    client.seed("t0")
    client.create("t1")
    client.server.inject("expired_token", effect="read")
    assert client.is_refused(client.page(0, 2))
    client.log_in()
    assert client.names() == ["t0"]


def test_settling_ends_the_lag_fault_and_keeps_read_lag(client):
    client.server.inject("lag")
    client.create("t1")
    assert client.names() == []
    client.server.settle()
    client.create("t2")
    assert client.names() == ["t1", "t2"]
    client.server.read_lag = 1
    client.server.settle()
    client.create("t3")
    assert client.names() == ["t1", "t2"]


@pytest.mark.parametrize("fault", ["502_late", "reset_late"])
def test_a_late_write_commits_once_when_its_time_comes(client, fault):
    create_late(client, "t1", fault)
    client.now = 0.9
    assert client.names() == client.held() == []
    client.now = 1
    assert client.names() == ["t1"]
    client.server.settle()
    assert client.held() == ["t1"]


def test_a_late_write_keeps_the_login_that_it_arrived_with(client):
    create_late(client, "t1")
    client.server.service.expire_tokens()
    client.server.settle()
    assert client.held() == ["t1"]


def test_a_late_write_without_a_login_never_commits(client):
    def expired_and_late(service, act):
        service.expire_tokens()
        act.later()
        return act()

    client.server.inject(expired_and_late, effect="write")
    assert client.is_refused(client.create("t1"))
    client.log_in()
    client.server.settle()
    assert client.held() == []


def test_lag_counts_from_the_commit_of_a_late_write(client):
    client.server.read_lag, client.server.commit_delay = 2, 3
    create_late(client, "t1")
    client.now = 4.9
    assert (client.names(), client.held()) == ([], ["t1"])
    client.now = 5
    assert client.names() == ["t1"]


def test_a_late_fault_on_a_read_is_a_plain_error(client):
    client.server.inject("502_late", effect="read")
    assert client.page(0, 2).status_code == 502
    assert client.server.timeline.late_writes == []


def test_the_page_cap_makes_several_pages(client):
    everything = seed_pages(client)
    pages = [client.names(number, client.size_over_cap) for number in range(3)]
    assert pages == [everything[:2], everything[2:4], everything[4:]]


def test_a_shifted_page_skips_one_row_and_changes_nothing(client):
    everything = seed_pages(client)
    client.server.inject("shifted", effect="read", times=2)
    assert [client.names(0, 2), client.names(1, 2)] == [everything[:2], everything[3:5]]
    assert client.names(1, 2) == everything[2:4]
    assert client.held() == everything


@pytest.mark.parametrize("lag", [0, 1])
def test_a_change_between_requests_shows_like_a_write(client, lag):
    client.server.read_lag = lag
    client.server.inject(after(lambda tenant: client.seed("t1")), effect="read")
    assert client.names() == []
    assert client.names() == ([] if lag else ["t1"])
    client.now = lag
    assert client.names() == ["t1"]


def test_connect_refuses_a_list_over_the_page_cap():
    with connected("connect") as client:
        seed_pages(client)
        assert b'code="operation-size-error" subcode="2"' in client.page(0, 3).content


def test_a_lagging_read_and_a_late_write_spend_their_single_use_token():
    with connected("collaborate") as client:
        client.server.read_lag = 1
        client.seed("t0")
        client.create("t1")
        for fault, method, status in (("lag", "GET", 200), ("502_late", "POST", 502)):
            headers = client.wire.token_headers()
            client.server.inject(fault)
            assert client.wire.raw(method, "/collaborate/api/collaborate/v1/lists", headers).status_code == status
            assert client.wire.raw("GET", "/collaborate/api/collaborate/v1/lists", headers).status_code == 401


def test_throttling_does_not_lag():
    with connected("athoc") as client:
        client.server.read_lag = 1
        client.create("t1")
        client.tenant.throttled = 1
        assert [client.page(0, 2).status_code, client.page(0, 2).status_code] == [429, 200]


def test_a_late_upload_keeps_its_bytes_and_a_lagging_read_serves_the_old_ones():
    with connected("workspaces") as client:
        wire, server = client.wire, client.server
        room = client.tenant.add_room("Board")
        guid = client.tenant.add_document(room, "/plan.txt", b"old").guid
        server.read_lag = 1
        server.inject("502_late")
        assert wire.upload(f"/rooms/{room.id}/documents/{guid}/update", content=b"new").status_code == 502
        for client.now, content in ((1, b"old"), (2, b"new")):
            assert wire.get(f"/documents/{guid}/download/original") == content


@pytest.mark.parametrize("value", ["-1", "nan", "inf"])
def test_a_bad_read_lag_is_refused(tmp_path, value):
    command = [sys.executable, "-m", "sandbox", "--env-file", tmp_path / "env", "--read-lag", value]
    result = subprocess.run(command, cwd=ROOT, capture_output=True, text=True, timeout=30, check=False)
    assert result.returncode == 2
    assert "--read-lag must be" in result.stderr


def test_the_flags_reach_every_service(tmp_path):
    options = parser().parse_args(["--env-file", str(tmp_path / "env"), "--read-lag", "1500", "--lived-in"])
    with mock.patch("sandbox.__main__.signal"), mock.patch("sandbox.__main__.Server", wraps=Server) as started:
        serve(options)
    given = [(call.args[0], call.args[1].lived_in, call.kwargs["read_lag"]) for call in started.call_args_list]
    assert given == [(service, True, 1.5) for service in SERVICES]
