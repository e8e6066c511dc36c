from __future__ import annotations

import threading
import time

import pytest

from plugins.module_utils.core.errors import Fatal, Stopped
from plugins.module_utils.core.http import pacing
from plugins.module_utils.core.http.listings import Listings
from plugins.module_utils.core.http.traffic import REPLIES_PER_STEP, Traffic
from plugins.module_utils.core.http.workers import Workers


def workers(width=4):
    return Workers(width, stop=lambda: None)


def test_results_keep_the_order_of_the_items():
    def slower_at_first(number):
        time.sleep((8 - number) / 1000)
        return number

    assert list(workers().each(slower_at_first, range(8))) == list(range(8))


def test_after_an_error_nothing_starts_and_what_is_under_way_ends():
    together, started, ended = threading.Barrier(4, timeout=30), [], []

    def work(number):
        started.append(number)
        together.wait()
        if number == 0:
            raise Fatal("gone")
        time.sleep(0.1)
        ended.append(number)

    with pytest.raises(Fatal, match="gone"):
        list(workers().each(work, range(100)))
    assert (sorted(started), sorted(ended)) == ([0, 1, 2, 3], [1, 2, 3])


def test_an_error_ends_a_neighbours_nested_work_and_is_the_one_raised():
    pool, inner, begun = workers(2), [], threading.Event()

    def read(number):
        inner.append(number)
        begun.set()
        time.sleep(0.01)

    def work(number):
        if number == 0:
            return list(pool.each(read, range(1000)))
        begun.wait(30)
        raise Fatal("gone")

    with pytest.raises(Fatal, match="gone"):
        list(pool.each(work, range(2)))
    assert len(inner) < 1000


def test_an_interruption_stops_the_client_without_waiting_for_what_hangs():
    stopped, released = threading.Event(), threading.Event()

    def work(number):
        released.wait(30 * number)

    results = Workers(4, stopped.set).each(work, range(4))
    next(results)
    with pytest.raises(KeyboardInterrupt):
        results.throw(KeyboardInterrupt)
    assert stopped.is_set()
    released.set()


def test_a_burst_of_429s_halves_the_concurrency_once_and_it_comes_back_slowly():
    traffic = Traffic(8, pacing.Pace())

    def replies(count, throttled):
        for _reply in range(count):
            with traffic.turn() as turn:
                traffic.note_reply(turn, throttled=throttled)
        return traffic.allowed

    with traffic.turn() as one, traffic.turn() as other:
        traffic.note_reply(one, throttled=True)
        traffic.note_reply(other, throttled=True)
    assert traffic.allowed == 4
    assert [replies(5, True), replies(REPLIES_PER_STEP - 1, False), replies(1, False)] == [1, 1, 2]
    assert replies(REPLIES_PER_STEP * 20, False) == 8


def test_stopping_ends_a_long_wait():
    traffic = Traffic(1, pacing.Pace())
    traffic.pace.hold(300)
    threading.Timer(0.01, traffic.stop).start()
    with pytest.raises(Stopped), traffic.turn():
        pass


@pytest.mark.parametrize("added", [[], [99]])
def test_pages_that_are_read_together_hide_no_row(added):
    table = list(range(20))

    def fetch(number, held):
        page = table[number * 5 : number * 5 + 5], len(table)
        if number == 0 and 0 in table:  # Row 5 slips onto the page that has just been read.
            table[:] = table[1:] + added
        return page

    listings = Listings(workers().each)
    with listings.confirming():
        assert listings.read("rows", fetch, int, by_number=True) == table


def test_one_thread_that_ends_its_confirming_leaves_anothers_alone():
    listings = Listings()
    one, other = listings.confirming(), listings.confirming()
    one.__enter__()
    with other:
        one.__exit__(None, None, None)
        listings.read("rows", lambda number, held: ([number], 2), int)
    assert not listings.unconfirmed
