"""Works on several items at once. Requests are limited elsewhere, in traffic.py, so nested calls cannot deadlock."""

from __future__ import annotations

import threading
from collections.abc import Callable, Iterable, Iterator
from contextvars import ContextVar, copy_context
from queue import SimpleQueue
from typing import Any, Generic, TypeVar

from ..errors import Stopped

T = TypeVar("T")
R = TypeVar("R")

NESTED_CALLS = 4  # So many calls can have all their threads at once. Further ones work in their caller's thread.


class Workers:
    def __init__(self, width: int, stop: Callable[[], None]) -> None:
        self.width = width
        self._stop = stop
        self._spare_threads = threading.Semaphore(width * NESTED_CALLS)
        self._enclosing: ContextVar[_Batch[Any, Any] | None] = ContextVar("batch", default=None)

    def each(self, work: Callable[[T], R], items: Iterable[T]) -> Iterator[R]:
        """Like map(). After an error no further item starts, and those under way end before it is raised."""
        batch = _Batch(work, list(items), self._enclosing.get())
        threads = self._start_threads(batch)
        if not threads:
            yield from map(batch.work_on, batch.items)
            return
        try:
            yield from batch.results(threads)
        except BaseException as error:
            batch.ended = True
            if not isinstance(error, (Exception, GeneratorExit)):  # Ctrl-C, or the task's time-out.
                self._stop()
            raise

    def _start_threads(self, batch: _Batch[T, R]) -> list[threading.Thread]:
        wanted = min(self.width, len(batch.items))
        threads: list[threading.Thread] = []
        while wanted > 1 and len(threads) < wanted and self._spare_threads.acquire(blocking=False):
            # A daemon, so that a request that hangs cannot keep the process from ending.
            threads.append(threading.Thread(target=copy_context().run, args=(self._serve, batch), daemon=True))
            threads[-1].start()
        return threads

    def _serve(self, batch: _Batch[T, R]) -> None:
        self._enclosing.set(batch)
        try:
            batch.serve()
        finally:
            self._spare_threads.release()


class _Batch(Generic[T, R]):
    """The items of one call."""

    def __init__(self, work: Callable[[T], R], items: list[T], enclosing: _Batch[Any, Any] | None) -> None:
        self.work, self.items, self.enclosing = work, items, enclosing
        self.ended = False
        self._waiting = enumerate(items)
        self._taking = threading.Lock()
        self._done: SimpleQueue[tuple[int, Any]] = SimpleQueue()
        self._errors: dict[int, BaseException] = {}

    def work_on(self, item: T) -> R:
        outer = self.enclosing
        while outer:
            if outer.ended:
                raise Stopped
            outer = outer.enclosing
        return self.work(item)

    def serve(self) -> None:
        for index, item in iter(self._take, None):
            result = None
            try:
                result = self.work_on(item)
            except BaseException as error:
                self._errors[index] = error
                self.ended = True
            self._done.put((index, result))

    def results(self, threads: list[threading.Thread]) -> Iterator[R]:
        arrived: dict[int, R] = {}
        for index in range(len(self.items)):
            while index not in arrived:
                arrived.update([self._done.get()])
            if index in self._errors:
                for thread in threads:
                    thread.join()
                raise self._first_error()
            yield arrived.pop(index)

    def _take(self) -> tuple[int, T] | None:
        with self._taking:
            return None if self.ended else next(self._waiting, None)

    def _first_error(self) -> BaseException:
        """In the order of the items. One that was only stopped by another's error is not the cause."""
        errors = [self._errors[index] for index in sorted(self._errors)]
        return next((error for error in errors if not isinstance(error, Stopped)), errors[0])
