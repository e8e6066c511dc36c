"""What a playbook can add to the work of a config module."""

from __future__ import annotations

from typing import Any

from ..engine.draft import Draft
from .module import Task


class Supervisor:
    """This one adds nothing."""

    def configured(self, files: list[str], task: Task[Any]) -> None:
        """Called with the files that the configuration was read from."""

    def planned(self, draft: Draft, task: Task[Any]) -> None:
        """Called once the guards have judged the plan, in check mode too. It may raise Failure."""

    def about_to_write(self, draft: Draft, task: Task[Any]) -> None:
        """Called only for a plan that can be applied. It may wait, or raise Failure."""

    def progressed(self, draft: Draft, task: Task[Any]) -> None:
        """Called whenever the statuses in the plan have changed."""
