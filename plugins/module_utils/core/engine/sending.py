"""Sends the writes of one wave, once each."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from dataclasses import dataclass, field

from ..errors import Blocked, Failure, Fatal, Missing, Refused, Stopped, Unclear
from ..http import pacing
from ..model.change import Change
from .draft import Draft
from .losses import walk

MOST_UNANSWERED = 10  # In a row. A service that is down should not cost a time-out for every change.


@dataclass
class Sender:
    draft: Draft
    unanswered: dict[Change, Unclear] = field(default_factory=dict)
    stopped_by: Failure | None = None  # After this, nothing new starts.
    unanswered_in_a_row: int = 0
    written: int = 0

    def send(self, work: dict[Change, Change]) -> list[Change]:
        """`work` maps each planned change to what is left of it. Gives those that were tried."""
        self.unanswered = {}
        lanes: dict[Hashable, list[Change]] = {}
        for change, rest in work.items():
            kind = self.draft.kind_of(change)
            lanes.setdefault((kind.name, kind.lane(rest)), []).append(change)

        def send_lane(lane: list[Change]) -> list[Change]:
            batch_size = lane[0].kind.batch_size
            tried: list[Change] = []
            for start in range(0, len(lane), batch_size):
                batch = {change: work[change] for change in lane[start : start + batch_size]}
                if self.stopped_by or not self._send_batch(batch):
                    break
                tried += batch
            return tried

        tried = {change for lane in self.draft.client.each(send_lane, lanes.values()) for change in lane}
        return [change for change in work if change in tried]

    def _send_batch(self, batch: dict[Change, Change]) -> bool:
        """False if the task was stopped before any of it was sent."""
        statuses, writes_before = [change.status for change in batch], self.draft.client.writes_sent()
        for change in batch:
            change.status = "unverified"
        try:
            self._write(batch)
            self.unanswered_in_a_row = 0
        except Unclear as error:
            self.unanswered |= {change: error for change, rest in batch.items() if not rest.problem}
            self.unanswered_in_a_row += 1
            if self.unanswered_in_a_row >= MOST_UNANSWERED:
                self.stopped_by = error
        except Failure as error:
            if isinstance(error, Stopped) and self.draft.client.writes_sent() == writes_before:
                self.stopped_by = error
                for change, status in zip(batch, statuses, strict=True):
                    change.status = status
                return False
            for change, rest in batch.items():
                rest.problem = rest.problem or f"could not {change.action} it: {error}"
            if isinstance(error, Fatal) or (isinstance(error, Refused) and error.status in (401, 429)):
                self.stopped_by = error
        except Exception:  # A fault of our own ends the other lanes too.
            self.stopped_by = Stopped()
            raise
        for change, rest in batch.items():
            change.problem = rest.problem
        self.written += len(batch)
        self.draft.progress(f"wrote {self.written} of {len(self.draft.steps)} changes")
        return True

    def _write(self, batch: dict[Change, Change]) -> None:
        """What an earlier wave made can be missing from a read that lags. That is waited out, if nothing was sent."""
        client, kind = self.draft.client, self.draft.kind_of(next(iter(batch)))
        writes_before = client.writes_sent()
        for last in pacing.polls(client.settings["read_back_timeout"] if client.wrote else 0):
            try:
                for change, rest in batch.items():
                    self._check_again(change, rest)
                kind.write(list(batch.values()))
                return
            except Missing:
                if last or client.writes_sent() != writes_before:
                    raise
                client.forget()

    def _check_again(self, change: Change, rest: Change) -> None:
        kind = self.draft.kind_of(change)
        if rest is not change:
            kind.check(rest)
            if names := rest.unchangeable():
                raise Blocked(f"the API cannot change {', '.join(names)}")
        if change.destroys and (unplanned := self._unplanned_contents(change, rest)):
            raise Blocked(f"still holds {', '.join(map(repr, unplanned[:5]))}, which the plan did not show: run again")

    def _unplanned_contents(self, change: Change, rest: Change) -> Sequence[str]:
        """Whatever was to leave a container has left by now, and nothing may go with it that the plan did not name."""
        planned = self.draft.steps[change]
        named = {(lost.kind, lost.id) for lost in planned.contents}
        inside = walk(self.draft.kind_of(change).contents(rest.current), (), deep=bool(planned.force))
        return [path for content, path in inside if (content.kind, content.id) not in named]
