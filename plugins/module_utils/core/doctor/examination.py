"""Tries a service's login, and then each kind's listing and one object's details."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import Any

from ..client import Client
from ..engine.lookup import Progress
from ..errors import Expired, Failure, Incomparable, NotUnderstood, Refused, Stopped, explained
from ..fields.scalars import Record
from ..http.replies import NOT_UNDERSTOOD_OPENING
from ..http.sampling import Enough
from ..model.kind import Kind
from ..model.references import KindClass
from .checks import FAILED, FAILURES, NOT_UNDERSTOOD, OK, REFUSED, SKIPPED, WARNING, Check
from .connection import Connection

MOST_RETRIES = 1
MOST_CANDIDATES = 100
WRONG_REQUEST = (400, 404, 405, 406, 415, 422)  # No role would mend these.


class Examination:
    def __init__(self, client: Client, progress: Progress) -> None:
        self.client, self.progress = client, progress
        self.connection = Connection(client.transport)
        self.login = Check("login", SKIPPED, "no request showed whether the token is accepted")
        self.problem = ""  # Why there is no point in going on.
        self.version = ""
        client.trace.listeners.append(self.connection.hear)
        client.settings["retries"] = min(client.settings["retries"], MOST_RETRIES)

    def run(self, kinds: Sequence[KindClass], chosen: Sequence[KindClass]) -> list[Check]:
        self._log_in()
        reads = [check for kind in chosen for check in self._read(kind)]
        roles = self._attempt("roles", partial(self._roles, kinds, reads))
        if not self.problem:
            self.client.sampling.begin()
            with suppress(Failure):  # The checks above have met the same.
                self.version = self.client.server_version()
        if self.problem and all(check.status == SKIPPED for check in reads):
            reads = [Check("listings", SKIPPED, "they need a login")]
        return [*self.connection.checks(self.problem), self.login, roles, *reads]

    def _log_in(self) -> None:
        try:
            with self.client.login.borrow(None) as login:
                self.client.secrets.update(login.secrets)
        except Stopped:
            raise
        except Failure as error:
            self._give_up(error)
            return
        if self.connection.has_answered:
            self.login = Check("login", OK, "accepted")
        else:  # A token that was given or signed here. The first read is its test, and a second would be no better.
            self.client.renewals, self.client.workers.width = 0, 1

    def _give_up(self, error: Exception) -> None:
        self.problem = explained(error)
        if self.connection.is_broken:
            self.login = Check("login", SKIPPED, "no reply came")
        elif isinstance(error, NotUnderstood):
            self.login = Check("login", NOT_UNDERSTOOD, self.problem)
        else:
            cause = error.__context__
            is_refusal = isinstance(cause, Refused) and cause.status not in (404, 405, 429)
            self.login = Check("login", REFUSED if is_refusal else FAILED, self.problem, getattr(cause, "code", ""))

    def _attempt(self, name: str, check: Callable[[], tuple[str, str]]) -> Check:
        """`check` gives a status and its detail."""
        if self.problem:
            return Check(name, SKIPPED, "it needs a login")
        self.progress(f"checking {name}")
        self.client.sampling.begin()
        try:
            status, detail = check()
        except Stopped:
            raise
        except Enough as error:
            status, detail = WARNING, f"{error}, as there is too much to read for a check"
        except Exception as error:  # A reply that trips our own code must not hide the other checks.
            return self._failure(name, error)
        if self.login.status == SKIPPED and self.connection.has_answered:
            self.login = Check("login", OK, "the token is accepted")
        return Check(name, status, detail)

    def _failure(self, name: str, error: Exception) -> Check:
        cause = error.__context__
        token_is_rejected = self.login.status == SKIPPED and isinstance(cause, Expired) and cause.status != 403
        if token_is_rejected or self.connection.is_broken:
            self._give_up(error)
            return Check(name, SKIPPED, "it needs a login")
        detail = explained(error)
        if isinstance(error, Refused) and error.status in WRONG_REQUEST:
            return Check(name, NOT_UNDERSTOOD, detail, error.code)
        if isinstance(error, Refused) and error.status != 429:
            return Check(name, REFUSED, self._with_role(detail), error.code)
        if isinstance(error, Incomparable):
            return Check(name, WARNING, detail)
        is_odd_reply = isinstance(error, NotUnderstood) or not isinstance(error, Failure)
        return Check(name, NOT_UNDERSTOOD if is_odd_reply else FAILED, detail)

    def _with_role(self, detail: str) -> str:
        role = self.client.role_to_read
        return f"{detail}. To read everything, the account needs {role}" if role else detail

    def _read(self, cls: KindClass) -> list[Check]:
        kind: Kind[Any] = cls(self.client, {})
        records: list[Record] = []
        listing = self._attempt(cls.plural, partial(self._listing, kind, records))
        sound = [record for record in records if not record.get("_odd")]
        if type(kind).complete is Kind.complete or listing.status == SKIPPED:
            return [listing]
        name = f"{cls.plural}: details"
        if not sound:
            return [listing, Check(name, SKIPPED, "there is no object to read")]
        sound.sort(key=lambda record: bool(record.get("_protected")))  # Built-in objects have fewer details.
        return [listing, self._attempt(name, partial(self._details, kind, sound))]

    def _listing(self, kind: Kind[Any], records: list[Record]) -> tuple[str, str]:
        """Fills `records`."""
        if reason := kind.unsupported({}):
            return SKIPPED, reason
        records += kind.everything()
        detail = f"{len(records):,} read" + (", as a sample" if self.client.sampling.is_partial else "")
        reasons = [str(record["_odd"]) for record in records if record.get("_odd")]
        if not reasons:
            return OK, detail
        status, reason = self._gravest(reasons)
        if len(reasons) == len(records) and status != WARNING:
            return status, reason
        # An odd object among sound ones is the tenant's state, which every run spares.
        return WARNING, f"{detail}; {len(reasons):,} would be left out, one because {reason}"

    def _details(self, kind: Kind[Any], records: list[Record]) -> tuple[str, str]:
        """Of the first object whose details take a request."""
        sent = self.client.trace.records
        before = len(sent)
        for record in records[:MOST_CANDIDATES]:
            missing = [name for name in kind.readable() if name not in record]
            details = kind.complete(dict(record), missing) if missing else {}
            if details.get("_odd"):
                return self._gravest([str(details["_odd"])])
            if len(sent) > before:
                return OK, "1 read"
        return OK, "earlier replies hold them"

    def _gravest(self, reasons: list[str]) -> tuple[str, str]:
        """A kind may turn a failed read into an odd record, which keeps only the message."""
        for reason in reasons:
            if NOT_UNDERSTOOD_OPENING in reason or "overrides." in reason:
                return NOT_UNDERSTOOD, reason
        for reason in reasons:
            if "was refused" in reason:
                return REFUSED, self._with_role(reason)
        return WARNING, reasons[0]

    def _roles(self, kinds: Sequence[KindClass], reads: Sequence[Check]) -> tuple[str, str]:
        if refused := [check.name for check in reads if check.status == REFUSED]:
            return REFUSED, f"they do not allow reading {', '.join(refused)}"
        for kind in kinds:
            if hidden := kind(self.client, {}).hidden_by_roles():
                return WARNING, self._with_role(hidden)
        if all(check.status in (*FAILURES, SKIPPED) for check in reads):
            return SKIPPED, "nothing could be read"
        return OK, "no read was refused; writing is not tried"
