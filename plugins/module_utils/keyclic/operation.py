"""Operations: the interventions that deal with a report."""

from __future__ import annotations

from collections.abc import Collection, Hashable, Iterable, Mapping, Sequence

from ..core.errors import Blocked, Invalid
from ..core.fields.instants import Instant, TimeZone
from ..core.fields.scalars import Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from . import hal
from .member import Member
from .options import NAME
from .report import Report
from .services import MEMBER
from .work import WorkKind
from .workflow import STATUS, Step

ASSIGN = "assign"  # The step that naming an assignee takes.


class Operation(WorkKind):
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
    wire = {
        "name": "name",
        "description": "description",
        "identification_number": "identificationNumber",
        "start": "scheduledAt",
    }
    current_only = ("start",)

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
        references = {report["id"]: self.reports.label(report) for report in reports}
        owners = [self.client.home] if term is None else map(self.reports.path, reports)
        rows = [row for owner in owners for row in self.client.listing(f"{owner}/operations")]
        owned = [(row, hal.linked_id(row, "report")) for row in rows]
        return [row | {"report": references.get(report_id, report_id)} for row, report_id in owned]

    def record(self, row: Record) -> Record:
        record = super().record(row | {"name": row.get("name") or row.get("reference") or row["id"]})
        start = {"start": Instant().key(record["start"])} if "start" in record else {}
        return (
            record
            | start
            | {"report": row["report"] or hal.required_id(row, "report"), "status": self.workflow.status(row)}
        )

    def marks(self, values: Record) -> Mapping[str, Hashable]:
        return {"identification number": values.get("identification_number")}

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
        steps = self.steps(change)
        if not change.target.get("assignee") and any(step.name == ASSIGN for step in steps):
            raise Invalid(f"needs an assignee to become {change.wanted['status']}")

    def steps(self, change: Change) -> list[Step]:
        if "status" not in change.wanted or {"status", "assignee"}.isdisjoint(change.values):
            return []
        source, row = change.current.get("status") or self.workflow.start(), change.current.get("_row")
        if change.values.get("assignee"):
            source, row = self.workflow.after(ASSIGN, source), None
        return self.workflow.route(source, change.wanted["status"], row)

    def create(self, change: Change) -> None:
        report, assignee = self.reports.one({"reference": change.values["report"]}), self._assignee_id(change)
        self._advance(self.create_with("/operations", self.body(change) | {"report": report["id"]}), assignee, change)

    def update(self, change: Change) -> None:
        assignee = self._assignee_id(change)
        super().update(change)
        self._advance(change.current["_row"], assignee, change)

    def _assignee_id(self, change: Change) -> str:
        email = change.values.get("assignee")
        return self.members.one({"email": email})["id"] if email else ""

    def _advance(self, row: Record, assignee_id: str, change: Change) -> None:
        if assignee_id:  # Assigning may move it.
            self.expect(row, "assignee", change.values["assignee"])
            row = self.post(f"{self.path(row)}/assign", {"member": assignee_id})
        if "status" in change.wanted:
            self.move(row, change.wanted["status"])

    def _check_assignee(self, key: Record) -> None:
        self.members.refuse_namesakes(key)
        if found := self.members.referred(key):
            lacks_account = not found[0]["_account"]
        else:  # A member that this run makes on today's API begins as mere contact details.
            declared = self.declared.get("member", ())
            lacks_account = not self.client.v1 and any(MEMBER.same(each["email"], key["email"]) for each in declared)
        if lacks_account:
            raise Blocked(f"{key['email']} has no account yet, so the assignment could not be seen: invite them first")
