"""A project's status. It is read as a state, and written as the actions that lead there."""

from __future__ import annotations

import re
from typing import Any

from ..core.errors import Blocked, Failure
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
        raise Failure(f"a reply was not understood: '{word}' is no known status. Please report this message")
    return status


def steps(before: str, after: str) -> list[str]:
    """Where no action leads straight there, the way is through in_progress."""
    if before == after:
        return []
    for way in ([(before, after)], [(before, "in_progress"), ("in_progress", after)]):
        if all(step in STEPS for step in way):
            return [STEPS[step] for step in way]
    raise Blocked(f"cannot go from {before} to {after}: declare what is there, or give a new project another name")


def move(client: Collaborate, project_id: str, before: str, after: str) -> None:
    for step in steps(before, after):
        action = "START" if step == "start" else client.inferred[f"{step}_action"]
        origin = "" if step == "start" else f" (overrides.{step}_action)"
        client.write(
            f"the action {action}{origin}", "PUT", f"{project_id}/changestate", json={"Project_Status": action}
        )


def _spelt(word: str) -> str | None:
    return SPELLINGS.get(re.sub("[ _-]", "", word).casefold())
