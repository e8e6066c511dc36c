"""Operations: the interventions that deal with a report."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Sequence

from ..core.errors import Blocked, Invalid
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from . import hal
from .base import NAME, KeyclicKind
from .member import Member
from .report import Report
from .services import MEMBER
from .workflow import STATUS, Workflow

ASSIGN = "assign"  # The step that naming an assignee takes.


class Operation(KeyclicKind):
    name, plural, collection = "operation", "operations", "operations"
    fields = {
        "report": Text(refers=(Report,)),
        "name": NAME,
        "description": Text(),
        "identification_number": Text(longest=255),
        "start": Instant(),
        "assignee": MEMBER,
        "status": STATUS,
    }
    key = ("report", "name")
    settings = {"timezone": TimeZone()}
    exported = False
    wire = {
        "name": "name",
        "description": "description",
        "identification_number": "identificationNumber",
        "start": "scheduledAt",
    }
    current_only = ("start",)

    @property
    def workflow(self) -> Workflow:
        return Workflow(self.client, self.name)

    @property
    def members(self) -> Member:
        return Member(self.client, self.declared)

    @property
    def reports(self) -> Report:
        return Report(self.client, self.declared)

    def terms(self, key: Record) -> Sequence[str | None]:
        return [key["report"]]

    def rows(self, term: str | None) -> Iterable[Record]:
        """The term is a report's reference, which each row gains."""
        reports = self.reports.everything() if term is None else self.reports.named({"reference": term})
        references = {report["id"]: report["reference"] for report in reports}
        owners = [self.client.home] if term is None else map(self.reports.path, reports)
        rows = [row for owner in owners for row in self.client.listing(f"{owner}/operations")]
        owned = [(row, hal.required_id(row, "report")) for row in rows]
        return [row | {"report": references.get(report_id, report_id)} for row, report_id in owned]

    def record(self, row: Record) -> Record:
        record = super().record(row | {"name": row.get("name") or row.get("reference") or row["id"]})
        start = {"start": Instant().key(record["start"])} if "start" in record else {}
        return record | start | {"report": row["report"], "status": self.workflow.status(row)}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        """It is assigned to a member, but shows that member's account."""
        person, person_id = hal.embedded(record["_row"], "operator"), hal.linked_id(record["_row"], "operator")
        return {"assignee": pick(person or self.members.person(person_id), "email") if person or person_id else ""}

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if entry.get("assignee") and not MEMBER.same(entry["assignee"], (current or {}).get("assignee")):
            entry = entry | {"assignee": self.members.usual_addresses([entry["assignee"]])[0]}
        return self.workflow.resolve(entry, current)

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action == "create":
            self.reports.refuse_namesakes({"reference": change.values["report"]})
        if change.values.get("assignee"):
            self._check_assignee({"email": change.values["assignee"]})
        self.refuse_clearing(change, "identification_number", "start", "assignee")
        if "status" in change.wanted and {"status", "assignee"} & set(change.values):
            source, row = change.current.get("status") or self.workflow.start(), change.current.get("_row")
            if change.values.get("assignee"):
                source, row = self.workflow.after(ASSIGN, source), None
            steps = self.workflow.route(source, change.wanted["status"], row)
            if not change.target.get("assignee") and any(step.name == ASSIGN for step in steps):
                raise Invalid(f"needs an assignee to become {change.wanted['status']}")

    def create(self, change: Change) -> None:
        report = self.reports.one({"reference": change.values["report"]})
        self._advance(self.create_with("/operations", self.body(change) | {"report": report["id"]}), change)

    def update(self, change: Change) -> None:
        super().update(change)
        self._advance(change.current["_row"], change)

    def _advance(self, row: Record, change: Change) -> None:
        path, values = self.path(row), change.values
        if values.get("assignee"):  # Assigning may move it.
            row = self.post(f"{path}/assign", {"member": self.members.one({"email": values["assignee"]})["id"]})
        if "status" in change.wanted:
            self.workflow.move(path, row, change.wanted["status"])

    def _check_assignee(self, key: Record) -> None:
        self.members.refuse_namesakes(key)
        if found := self.members.named(key):
            lacks_account = not found[0]["_account"]
        else:  # A member that this run makes on today's API begins as mere contact details.
            declared = self.declared.get("member", ())
            lacks_account = not self.client.v1 and any(MEMBER.same(each["email"], key["email"]) for each in declared)
        if lacks_account:
            raise Blocked(f"{key['email']} has no account yet, so the assignment could not be seen: invite them first")
