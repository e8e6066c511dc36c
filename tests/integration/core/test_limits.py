"""Replies without end, and waits without end, stop with a clear error."""

from __future__ import annotations

import gzip
import itertools
import threading
import tracemalloc

import pytest

from plugins.module_utils.core.errors import Failure
from plugins.module_utils.core.http import pacing, replies, transport
from sandbox.wire import Reply

MIB = 1 << 20


def answer(site, reply, **where):
    return site.inject(lambda *unused: reply, times=99, **where)


def test_an_oversized_reply(start, tmp_path):
    site = start("connect")
    with (tmp_path / "reply").open("wb") as file:
        file.truncate(transport.MAX_REPLY_BYTES + 1)
    fault = answer(site, Reply(200, tmp_path / "reply"), operation="sco-shortcuts")
    assert "larger than the limit of 64 MiB" in site.refuse("folder", path="meetings/A")
    assert fault.struck == 1


def test_a_compression_bomb_is_not_unpacked(start):
    site = start("connect")
    bomb = gzip.compress(bytes(16 * MIB)) * 256  # 4 GiB once unpacked.
    answer(site, Reply(200, bomb, [("Content-Encoding", "gzip")]), operation="sco-shortcuts")
    tracemalloc.start()
    try:
        message = site.refuse("folder", path="meetings/A")
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert "larger than the limit of 64 MiB" in message
    assert peak < 3 * transport.MAX_REPLY_BYTES


def test_paging_that_never_ends():
    numbers = itertools.count()
    with pytest.raises(Failure, match="did not end within the limits of 2000 pages"):
        replies.paged("users", lambda pages, held: ([next(numbers)], True), int)


def test_paging_that_repeats_a_page():
    with pytest.raises(Failure, match="stopped advancing after 2 rows"):
        replies.paged("users", lambda pages, held: ([1, 2], 5), int)


def test_a_429_is_waited_out_as_told(start, monkeypatch):
    site, holds = start("connect"), []
    monkeypatch.setattr(pacing.Pace, "hold", lambda pace, seconds: holds.append(seconds))
    site.inject(lambda *unused: Reply(429, b"", [("Retry-After", "7")]), effect="write", times=2)
    assert site.run("folder", path="meetings/A")["changed"]
    assert holds == [7, 7] and len(site.tenant.children("meetings")) == 2


def test_one_429_holds_back_every_thread(start, monkeypatch):
    site, held, waiting = start("connect", latency=0.002), [], set()
    for number in range(20):
        site.tenant.add_meeting(f"Meeting {number}")
    monkeypatch.setattr(pacing.Pace, "hold", lambda pace, seconds: held.append(pace))
    monkeypatch.setattr(pacing.Pace, "wait", lambda pace: waiting.add((pace, threading.get_ident())))
    site.inject("429", operation="permissions-info")
    site.run("permission_info")
    assert len(waiting) > 2 and {pace for pace, _thread in waiting} == set(held)


def test_retries_and_waits_are_bounded(start):
    site = start("connect")
    fault = site.inject("429", operation="sco-shortcuts", times=3)
    assert "lower concurrency" in site.refuse("folder", path="meetings/A", retries=2)
    assert fault.struck == 3
    answer(site, Reply(503, b"", [("Retry-After", "86400")]), operation="sco-shortcuts")
    assert "run again later" in site.refuse("folder", path="meetings/A")


def test_concurrent_reads_stay_within_the_limit_on_kept_alive_connections(start, monkeypatch):
    site, connections = start("connect", latency=0.002), []
    for number in range(40):
        site.tenant.add_meeting(f"Meeting {number}")
    accept = site.server.process_request
    monkeypatch.setattr(site.server, "process_request", lambda *args: (connections.append(args[1]), accept(*args)))
    assert len(site.run("permission_info", concurrency=3)["permissions"]) > 40
    assert 1 < len(connections) <= 3
