"""A project's status. It is read as a state, and written as the actions that lead there."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Any

from ..core.errors import Blocked, NotUnderstood
from ..core.fields.scalars import Text
from .client import Collaborate

STATUSES = ("not_started", "in_progress", "paused", "canceled", "finished")
FINAL = ("canceled", "finished")
SPELLINGS = {status.replace("_", ""): status for status in STATUSES} | {
    "onhold": "paused",
    "cancelled": "canceled",
    "completed": "finished",
}
STEPS = {
    ("not_started", "in_progress"): "start",
    ("not_started", "canceled"): "cancel",
    ("in_progress", "paused"): "pause",
    ("in_progress", "canceled"): "cancel",
    ("in_progress", "finished"): "finish",
    ("paused", "in_progress"): "resume",
}


class Status(Text):
    """Takes the console's and the server's spellings too, which choices in the argument spec would refuse."""

    def parse(self, value: Any) -> Any:
        return _spelt(str(value)) or Text(choices=STATUSES).parse(value)


def understood(word: str) -> str:
    status = _spelt(word)
    if not status:
        raise NotUnderstood(f"a reply was not understood: '{word}' is no known status. Please report this message")
    return status


def steps(before: str, after: str) -> list[str]:
    """Where no action leads straight there, the way is through in_progress."""
    if before == after:
        return []
    for way in ([(before, after)], [(before, "in_progress"), ("in_progress", after)]):
        if all(step in STEPS for step in way):
            return [STEPS[step] for step in way]
    raise Blocked(f"cannot go from {before} to {after}: declare what is there, or give a new project another name")


def initial(kind: str) -> str:
    return "in_progress" if kind == "list" else "not_started"


def notes(before: str, after: str) -> Iterator[str]:
    """What a reviewer cannot see from the two statuses."""
    if before in FINAL or after == "not_started":  # No action leads there.
        return
    way = steps(before, after)
    if len(way) > 1:
        yield f"is in progress for a moment: {' and then '.join(way)}"
    if inferred := [step for step in way if step != "start"]:
        yield f"rests on the inferred word for {' and '.join(inferred)}"
    if way and after in FINAL:
        yield f"stays {after} for good"


def move(client: Collaborate, project_id: str, before: str, after: str) -> None:
    for step in steps(before, after):
        action = "START" if step == "start" else client.inferred[f"{step}_action"]
        origin = "" if step == "start" else f" (overrides.{step}_action)"
        path = client.route(project_id, "status")
        client.write(f"the action {action}{origin}", "PUT", path, json={"Project_Status": action})


def _spelt(word: str) -> str | None:
    return SPELLINGS.get(re.sub("[ _-]", "", word).lower())
