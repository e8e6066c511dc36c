"""Reports. The service makes them from feedbacks, so they are only moved along and delegated."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ..core.errors import Blocked, Incomparable, Invalid, Missing
from ..core.fields.compounds import Set
from ..core.fields.instants import Instant
from ..core.fields.scalars import Record, Text
from ..core.http import pacing
from ..core.http.replies import pick
from ..core.model.change import Change
from . import hal
from .options import NAME
from .services import Partner, ServiceKind, Team
from .work import WorkKind
from .workflow import STATUS, Step, Workflow

DELEGATES = Set(item=Text(refers=(Team, Partner)), lazy=True, access=True)
CLOSE = "close"  # The step that needs all other work on the report to be finished.


class Report(WorkKind):
    name, plural, collection = "report", "reports", "reports"
    fields = {"reference": Text(), "status": STATUS, "delegated_to": DELEGATES}
    key = ("reference",)
    states = ("present",)
    renamable = False

    @property
    def services(self) -> list[ServiceKind]:
        return [Team(self.client, self.declared), Partner(self.client, self.declared)]

    def terms(self, key: Record) -> Sequence[str | None]:
        # Whether today's search covers references is unknown, and v1 documents none.
        return [None] if self.client.v1 else super().terms(key)

    def row_name(self, row: Record) -> str:
        return str(row.get("reference") or row["id"])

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
            hint = "set overrides.v1_delegate_filter, or use keyclic_request"
            raise Invalid(f"this server cannot show delegations, so each run would add one: {hint}")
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
                raise Incomparable(f"'{name}' names {len(found)} teams and partners: rename all but one")
        if change.removed("delegated_to"):
            raise Blocked("the API cannot withdraw a delegation")
        steps = self.steps(change)
        if any(step.name == CLOSE for step in steps):
            self._check_closing(change, len(steps))

    def steps(self, change: Change) -> list[Step]:
        if "status" not in change.values or not change.current:
            return []
        return self.workflow.route(change.current["status"], change.values["status"], change.current["_row"])

    def update(self, change: Change) -> None:
        client, report = self.client, change.current
        service_ids = {name: self._service_id(name) for name in change.added("delegated_to")}
        for name, service_id in service_ids.items():
            self.expect(report, "delegated_to", name)
            if client.v1:
                self.post(f"{client.home}/delegates", {"report": report["id"], "organization": service_id})
            else:
                self.post("/assignments", {"report": report["id"], "service": service_id})
        if "status" in change.values:
            row = self._row_after_delegating(report, service_ids) if service_ids else report["_row"]
            self.move(row, change.values["status"])

    def _row_after_delegating(self, report: Record, names: Collection[str]) -> Record:
        """Delegating may move it. Once reads show the delegations, they show that too."""
        for _last in pacing.polls(self.client.settings["read_back_timeout"]):
            self.client.forget()
            shown = self.complete(report, ["delegated_to"]).get("delegated_to", [])
            if not DELEGATES.without(list(names), shown):
                break
        return self.client.read(self.path(report))

    def _service_id(self, name: str) -> str:
        if not (found := self._services_named(name)):
            raise Missing(f"team or partner '{name}' does not exist")
        return found[0]["id"]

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
            rows = self.filtered({self.client.inferred["v1_delegate_filter"]: organization_id})
            return any(row["id"] == record["id"] for row in rows)

        if delegated(self.client.organization_id):
            return {}
        partners = Partner(self.client, self.declared).everything()
        return {
            "delegated_to": [partner["name"] for partner in partners if "name" in partner and delegated(partner["id"])]
        }
