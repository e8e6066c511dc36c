"""Connect's reports: what each takes, and reading one to its end."""

from __future__ import annotations

from typing import NamedTuple

from ..core.errors import Failure
from ..core.fields.scalars import Record
from ..core.http.replies import paged
from .client import Connect
from .wire import Row, TooManyRows

SCO, USER = ("sco-id",), ("principal-id",)
ORDER = ("transaction-id", "transcript-id", "interaction-id", "date-created", "sco-id", "principal-id")


class Report(NamedTuple):
    needs: tuple[str, ...] = ()
    takes: tuple[str, ...] = ()
    filters: bool = True
    summary: bool = False  # The reply's element is the only row.
    container: str = ""  # The action's name, unless given.


REPORTS = {
    "active-meetings": Report(filters=False),
    "asset-response-info": Report((*SCO, "interaction-id"), container="report-asset-responses"),
    "bulk-consolidated-transactions": Report(),
    "bulk-objects": Report(),
    "bulk-questions": Report(),
    "bulk-slide-views": Report(),
    "bulk-users": Report(),
    "course-status": Report(SCO, USER, filters=False, summary=True),
    "curriculum-taker": Report((*SCO, "user-id"), filters=False),
    "event-participants-complete-information": Report(SCO, container=".//user_list"),
    "meeting-attendance": Report(SCO),
    "meeting-concurrent-users": Report(filters=False, summary=True),
    "meeting-sessions": Report(SCO),
    "meeting-summary": Report(SCO, filters=False, summary=True),
    "my-courses": Report(container="my-courses"),
    "my-events": Report(container="my-events"),
    "my-meetings": Report(container="my-meetings"),
    "my-training": Report(takes=USER),
    "quiz-interactions": Report(SCO),
    "quiz-question-answer-distribution": Report(SCO),
    "quiz-question-distribution": Report(SCO),
    "quiz-question-response": Report(SCO),
    "quiz-summary": Report(SCO, filters=False),
    "quiz-takers": Report(takes=SCO + USER),
    "quotas": Report(filters=False),
    "sco-slides": Report(SCO, filters=False),
    "sco-views": Report(SCO, filters=False, summary=True),
    "user-training-transcripts": Report(USER),
    "user-trainings-taken": Report(USER),
}


def read_report(client: Connect, name: str, params: Record) -> list[Row]:
    report, action = REPORTS[name], f"report-{name}"

    def read(more: Record) -> list[Row]:
        reply, container = client.read(action, params | more), report.container or action
        return [reply.row(container)] if report.summary else reply.rows(container)

    try:
        return read({})
    except TooManyRows as error:
        if error.cap < 2 or not report.filters:
            raise
        size = error.cap

    # Rows have no key and can be equal, so they are counted. That takes knowing where the server counts from.
    columns = [column for row in read({"filter-rows": 1}) for column in ORDER if column in row]
    sorts = {f"sort{number}-{column}": "asc" for number, column in enumerate(columns[:2], 1)}
    window = ({} if any(key.startswith("sort") for key in params) else sorts) | {"filter-rows": size}
    pages = [read(window)]
    first = int(read(window | {"filter-start": 1}) == pages[0])

    def fetch(number: int, held: int) -> tuple[list[tuple[int, Row]], bool]:
        if number:  # Each page begins with the last row of the one before, which proves that nothing shifted.
            pages.append(read(window | {"filter-start": first + held - 1}))
            if pages[-1][:1] != pages[-2][-1:]:
                raise Failure(f"{action} changed while it was being read in pages: narrow it with filters, or rerun")
        return list(enumerate(pages[-1], max(held - 1, 0))), len(pages[-1]) >= size

    return [row for _position, row in paged(action, fetch, lambda pair: pair[0])]
