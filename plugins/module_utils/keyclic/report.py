"""Reports. The service makes them from feedbacks, so they are only moved along and delegated."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ..core.errors import Blocked, Invalid, Missing
from ..core.fields.compounds import Set
from ..core.fields.instants import Instant
from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from . import hal, inferred
from .base import NAME, KeyclicKind
from .client import search_term
from .services import Partner, ServiceKind, Team
from .workflow import STATUS, Workflow

DELEGATES = Set(item=Text(refers=(Team, Partner)), lazy=True)
CLOSE = "close"  # The step that needs all other work on the report to be finished.


class Report(KeyclicKind):
    name, plural, collection = "report", "reports", "reports"
    fields = {"reference": Text(), "status": STATUS, "delegated_to": DELEGATES}
    key = ("reference",)
    states = ("present",)
    renamable = False
    exported = False

    @property
    def workflow(self) -> Workflow:
        return Workflow(self.client, self.name)

    @property
    def services(self) -> list[ServiceKind]:
        return [Team(self.client, self.declared), Partner(self.client, self.declared)]

    def terms(self, key: Record) -> Sequence[str | None]:
        # Whether today's search covers references is unknown, and v1 documents none.
        return [None] if self.client.v1 else [search_term(key["reference"]) or key["reference"], None]

    def rows(self, term: str | None) -> Iterable[Record]:
        return self.filtered({"query": term})

    def filtered(self, filters: Record) -> list[Record]:
        return self.client.listing(f"{self.client.home}/reports", filters)

    def record(self, row: Record) -> Record:
        return super().record(row) | {
            "reference": row.get("reference") or row["id"],
            "status": self.workflow.status(row),
            "name": row.get("name") or "",
            "description": row.get("description") or "",
            "created_at": Instant().key(row.get("createdAt")),
        }

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        if "delegated_to" not in fields:
            return {}
        if self.client.v1:
            return self._v1_delegates(record)
        ids = {hal.required_id(row, "service") for row in self.client.listing(f"{self.path(record)}/assignments")}
        return {"delegated_to": sorted(filter(None, map(self._service_name, ids)))}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if current and "delegated_to" in entry and "delegated_to" not in current:
            raise Invalid("this server cannot show delegations, so each run would add one: use keyclic_request")
        if current and entry.get("delegated_to"):  # Earlier delegations stay.
            entry = entry | {"delegated_to": DELEGATES.ordered(current["delegated_to"] + entry["delegated_to"])}
        return self.workflow.resolve(entry, current)

    def check(self, change: Change) -> None:
        if change.action == "create":
            raise Missing("does not exist: check reference. Reports come from feedbacks, and are not created here")
        if change.action == "delete":
            raise Blocked("the API cannot delete a report")
        for name in change.added("delegated_to"):
            if len(found := self._services_named(name)) > 1:
                raise Invalid(f"'{name}' names {len(found)} teams and partners: rename all but one")
        if change.removed("delegated_to"):
            raise Blocked("the API cannot withdraw a delegation")
        if "status" in change.values:
            steps = self.workflow.route(change.current["status"], change.values["status"], change.current["_row"])
            if any(step.name == CLOSE for step in steps):
                self._check_closing(change, len(steps))

    def update(self, change: Change) -> None:
        client, report, names = self.client, change.current, change.added("delegated_to")
        for name in names:
            if not (found := self._services_named(name)):
                raise Missing(f"team or partner '{name}' does not exist")
            if client.v1:
                self.post(f"{client.home}/delegates", {"report": report["id"], "organization": found[0]["id"]})
            else:
                self.post("/assignments", {"report": report["id"], "service": found[0]["id"]})
        if "status" in change.values:
            row = client.read(self.path(report)) if names else report["_row"]  # Delegating may move it.
            self.workflow.move(self.path(report), row, change.values["status"])

    def _check_closing(self, change: Change, steps: int) -> None:
        """Only v1 documents these rules, so today's service is left to judge when no other write comes first."""
        delegating = change.added("delegated_to")
        if self.client.v1 and delegating:
            raise Blocked("cannot close until the partner has closed its own report: delegate it now, and close later")
        if (self.client.v1 or delegating or steps > 1) and (names := self._unfinished_operations(change.current)):
            raise Blocked(f"cannot close with unfinished operations: finish {', '.join(map(repr, names))} first")

    def _unfinished_operations(self, report: Record) -> list[str]:
        """Once those that this task declares are applied. Deletions come too late to count."""
        workflow = Workflow(self.client, "operation")
        rows = self.client.listing(f"{self.path(report)}/operations")
        held = [(row.get("name") or row.get("reference") or row["id"], workflow.status(row)) for row in rows]
        for entry in self.declared.get("operation", ()):
            if entry["state"] == "present" and NAME.same(entry["report"], report["reference"]):
                names = {NAME.key(entry["name"]), NAME.key(entry.get("previous_name"))}
                before = [status for name, status in held if NAME.key(name) in names]
                held = [each for each in held if NAME.key(each[0]) not in names]
                held.append((entry["name"], entry.get("status") or (before[0] if before else workflow.start())))
        return [name for name, status in held if workflow.is_open(status)]

    def _services_named(self, name: str) -> list[Record]:
        return [record for kind in self.services for record in kind.named({"name": name})]

    def _service_name(self, service_id: str) -> str:
        """Empty for one that has been deleted."""
        found = (self.client.item(kind.collection, service_id) for kind in self.services)
        return next((pick(row, "name", str) for row in found if row), "")

    def _v1_delegates(self, record: Record) -> Record:
        """Nothing where the server ignores the filter, and so has the report delegated even to its own owner."""

        def delegated(organization_id: str) -> bool:
            rows = self.filtered({inferred.V1_DELEGATE_FILTER: organization_id})
            return any(row["id"] == record["id"] for row in rows)

        if delegated(self.client.organization_id):
            return {}
        partners = Partner(self.client, self.declared).everything()
        return {"delegated_to": [partner["name"] for partner in partners if delegated(partner["id"])]}
