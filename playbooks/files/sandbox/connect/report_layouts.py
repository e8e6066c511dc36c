"""The parameters and columns of each report-* action."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Literal

from .replies import Fields


@dataclass(frozen=True)
class Layout:
    attributes: str
    children: str = ""
    needs: str = ""  # Required parameters.
    takes: str = ""  # Optional parameters that select rows.
    order: Literal["filters", "sorts", "fixed"] = "filters"
    container: str = ""  # The action's name, unless given.
    row: str = "row"  # Empty where the container itself holds the values.

    def arrange(self, values: Fields) -> Fields:
        attributes = {f"@{name}": values.get(name) for name in self.attributes.split()}
        return attributes | {name: values.get(name) for name in self.children.split()}


MINE = "sco-id type icon permission-id"
SCHEDULE = "name domain-name url-path date-begin date-end expired duration"
TRAINING = "name description url date-created date-modified date-begin date-end url-path expired completed"
LAYOUTS = {
    "active-meetings": Layout(
        "sco-id active-participants length-minutes", "name url-path date-begin", order="fixed", row="sco"
    ),
    "asset-response-info": Layout(
        "principal-id interaction-id",
        "user-name response date-created",
        "sco-id interaction-id",
        container="report-asset-responses",
        row="response",
    ),
    "bulk-consolidated-transactions": Layout(
        "transaction-id sco-id type principal-id score", "name url login user-name status date-created date-closed"
    ),
    "bulk-objects": Layout("sco-id type icon", "url name date-created date-end date-modified description"),
    "bulk-questions": Layout("transaction-id score principal-id", "question response date-created"),
    "bulk-slide-views": Layout("transaction-id principal-id", "page date-created"),
    "bulk-users": Layout("principal-id", "login name email manager type"),
    "course-status": Layout(
        "total-course-completions total-unique-course-completions num-passed num-failed num-enrollees",
        "date-last-taken",
        "sco-id",
        row="",
    ),
    "curriculum-taker": Layout(
        "transcript-id path-type asset-id sco-id depth folder-id type icon lang max-retries source-sco-id"
        " source-sco-type status score certificate max-score attempts",
        "access credit-granted name url-path description date-created date-modified date-taken override",
        "sco-id user-id",
        order="fixed",
        row="sco",
    ),
    "event-participants-complete-information": Layout(
        "principal-id login name", needs="sco-id", container="user_list", row="user"
    ),
    "meeting-attendance": Layout(
        "transcript-id sco-id principal-id answered-survey asset-id",
        "login session-name sco-name date-created date-end participant-name",
        "sco-id",
    ),
    "meeting-concurrent-users": Layout("max-users max-participants-freq", row=""),
    "meeting-sessions": Layout("sco-id asset-id version num-participants", "date-created date-end", "sco-id"),
    "meeting-summary": Layout(
        "num-unique-meetings peak-users num-invitees num-invitees-attended ispublic num-guests-attended",
        "most-recent-session",
        "sco-id",
        row="",
    ),
    "my-courses": Layout(MINE, TRAINING, container="my-courses", row="course"),
    "my-events": Layout(MINE, SCHEDULE, container="my-events", row="event"),
    "my-meetings": Layout(
        f"{MINE} active-participants", f"{SCHEDULE} description", container="my-meetings", row="meeting"
    ),
    "my-training": Layout(MINE, f"{TRAINING} sco-tag"),
    "quiz-interactions": Layout(
        "display-seq transcript-id interaction-id sco-id score",
        "name sco-name date-created description response",
        "sco-id",
    ),
    "quiz-question-answer-distribution": Layout(
        "display-seq interaction-id score asset-id num-selected", "response", "sco-id", "interaction-id"
    ),
    "quiz-question-distribution": Layout(
        "display-seq interaction-id num-correct num-incorrect total-responses percentage-correct score",
        "name description",
        "sco-id",
    ),
    "quiz-question-response": Layout("principal-id interaction-id", "user-name response date-created", "sco-id"),
    "quiz-summary": Layout(
        "num-questions average-score low-score high-score numtaken numdistincttaken maxpossiblescore asset-id",
        needs="sco-id",
        order="fixed",
    ),
    "quiz-takers": Layout(
        "transcript-id sco-id principal-id status score max-score asset-id permission-id attempts time-taken"
        " certificate answered-survey version",
        "name login date-created principal-name override",
        takes="sco-id principal-id type",
    ),
    "quotas": Layout("acl-id quota-id used limit soft-limit", "date-begin date-end", order="fixed", row="quota"),
    "sco-slides": Layout("slide name asset-id views", "date-created", "sco-id", "asset-id", order="sorts"),
    "sco-views": Layout("sco-id type is-folder views", "name last-viewed-date", "sco-id", row=""),
    "user-trainings-taken": Layout(
        "transcript-id max-retries sco-id type icon status certificate score permission-id attempts",
        "name description url-path date-taken from-curriculum",
        "principal-id",
    ),
    "user-training-transcripts": Layout(
        "transcript-id sco-id principal-id status score max-score certificate type icon",
        "name url-path login date-taken principal-name sco-tag",
        "principal-id",
    ),
}
