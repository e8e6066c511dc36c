"""One Keyclic application, which both generations serve: its records and the ways to seed it."""

from __future__ import annotations

import base64
import json
import secrets
import time
import uuid
from collections.abc import Iterable
from datetime import datetime, timedelta, timezone
from typing import Any, TypeVar

from . import records as r
from .estate_records import Contract, Equipment, Occupant, Term
from .records import Row, Table
from .switches import Switches
from .workflows import STEPS, Transition, Workflow, build_workflow

EPOCH = datetime(2025, 1, 6, 8, tzinfo=timezone.utc)
ADMIN = "ORGANIZATION:ADMIN"
AGENT = "ORGANIZATION:AGENT"
ROLES = {
    "Administrator": (ADMIN, "ORGANIZATION:ALL"),
    "Agent": (AGENT, AGENT),
    "Operator": ("ORGANIZATION:OPERATOR", "ORGANIZATION:OPERATOR"),
    "Analyst": ("ORGANIZATION:ANALYTICS", "ANALYTICS:ALL"),
    "Exporter": ("ORGANIZATION:EXPORT", "EXPORT:ALL"),
    "Reader": ("ORGANIZATION:READ_ONLY", "ORGANIZATION:MEMBER"),
}
CATALOGS = {
    "brands": ("Calor", "Levix"),
    "asset-types": ("Boiler", "Lift"),
    "contract-types": ("Maintenance", "Cleaning"),
}

Branch = TypeVar("Branch", bound=r.Node)


class Tenant(Switches):
    """Seeding methods take the record's own fields, with ids for references, and default to `self.organization`."""

    app_key = "com.keyclic.app"

    def __init__(self, generation: str = "current") -> None:
        self.generation = generation
        self.serial = 0
        self.tokens: dict[str, tuple[str, float]] = {}  # The person's id and the time of expiry.
        self.organizations: Table[r.Organization] = Table("app_key", "dispatcher")
        self.people: Table[r.Person] = Table("email")
        self.roles: Table[r.Role] = Table("organization")
        self.category_types: Table[r.CategoryType] = Table("organization")
        self.priorities: Table[r.Priority] = Table("organization")
        self.places: Table[r.Place] = Table("organization", "parent")
        self.categories: Table[r.Category] = Table("organization", "parent")
        self.members: Table[r.Member] = Table("organization", "person")
        self.archived_members: Table[r.Member] = Table("person")
        self.invitations: Table[r.Invitation] = Table("member")
        self.teams: Table[r.Team] = Table("organization")
        self.partners: Table[r.Partner] = Table("organization")
        self.rules: Table[r.Rule] = Table("organization", "service", "category", "place")
        self.feedbacks: Table[r.Feedback] = Table("organization")
        self.reports: Table[r.Report] = Table("organization", "parent", "feedback")
        self.operations: Table[r.Operation] = Table("organization", "report", "member")
        self.assignments: Table[r.Assignment] = Table("report")
        self.terms: Table[Term] = Table("organization")
        self.equipment: Table[Equipment] = Table("organization", "parent")
        self.contracts: Table[Contract] = Table("organization", "provider")
        self.occupants: Table[Occupant] = Table("organization", "place", "member")

        self.username = "automation@example.org"
        self.password = f"keyclic-{secrets.token_hex(16)}"
        self.account = self.add_person(self.username, password=self.password)
        self.token = self.issue_token()
        self.organization = self.add_organization("Riverton")
        self.other_organization = self.add_organization("Roadworks", managed=False)
        self.citizen = self.add_person("citizen@example.org")
        self.add_report("Pothole on Mill Lane")
        self.add_report("Broken street light")

    def new_id(self) -> str:
        self.serial += 1
        return str(uuid.uuid5(uuid.NAMESPACE_OID, f"keyclic.{self.serial}"))

    def now(self) -> str:
        self.serial += 1
        return (EPOCH + timedelta(seconds=self.serial)).isoformat()

    def issue_token(self, person: r.Person | None = None) -> str:
        """A JWT in form, but only this tenant's memory of it makes it valid."""
        person = person or self.account
        issued = int(time.time())
        claims = {"roles": ["ROLE_USER"], "username": person.email, "iat": issued, "exp": issued + self.token_life}
        parts = [b'{"alg":"RS256","typ":"JWT"}', json.dumps(claims).encode(), secrets.token_bytes(48)]
        token = ".".join(base64.urlsafe_b64encode(part).decode().rstrip("=") for part in parts)
        self.tokens[token] = (person.id, issued + self.token_life)
        return token

    def _store(self, table: Table[Row], row: Row) -> Row:
        row.id = row.id or self.new_id()
        row.created_at = row.updated_at = row.created_at or self.now()
        return table.add(row)

    def _own(self, table: Table[Row], kind: type[Row], **fields: Any) -> Row:
        fields["organization"] = fields.get("organization") or self.organization.id
        return self._store(table, kind(**fields))

    def add_organization(self, name: str, *, managed: bool = True, **fields: Any) -> r.Organization:
        """Comes with roles, category types, priorities and workflows. The API account administers it if `managed`."""
        workflows = {kind: build_workflow(kind, steps, self.new_id) for kind, steps in STEPS.items()}
        fields = {"app_key": self.app_key, "dispatcher": self.new_id(), "workflows": workflows, **fields}
        organization = self._store(self.organizations, r.Organization(name=name, **fields))
        for role, (key, permission) in ROLES.items():
            self.add_role(role, key=key, permissions=[permission], organization=organization.id)
        for kind in ("Incident", "Request"):
            self.add_category_type(kind, organization=organization.id)
        for priority in ("Low", "High"):
            self._own(self.priorities, r.Priority, name=priority, organization=organization.id)
        if managed:
            for catalog, names in CATALOGS.items():
                for term in names:
                    self.add_term(catalog, term, organization=organization.id)
            self.add_member(person=self.account.id, roles=["Administrator"], organization=organization.id)
        return organization

    def add_role(self, name: str, **fields: Any) -> r.Role:
        return self._own(self.roles, r.Role, name=name, **{"key": name, "permissions": [], **fields})

    def add_category_type(self, name: str, **fields: Any) -> r.CategoryType:
        return self._own(self.category_types, r.CategoryType, name=name, **fields)

    def add_place(self, name: str, **fields: Any) -> r.Place:
        return self._own(self.places, r.Place, name=name, **fields)

    def add_category(self, name: str, **fields: Any) -> r.Category:
        return self._own(self.categories, r.Category, name=name, **fields)

    def add_person(self, email: str, **fields: Any) -> r.Person:
        return self._store(self.people, r.Person(email=email.lower(), **fields))

    def person_by_email(self, email: str) -> r.Person | None:
        return next(iter(self.people.where("email", email.lower())), None)

    def add_member(self, email: str | None = None, roles: Iterable[str] = (), **fields: Any) -> r.Member:
        """With `email`, the member is that person, who is added if need be. `roles` are names."""
        if email:
            fields["person"] = (self.person_by_email(email) or self.add_person(email)).id
        member = self._own(self.members, r.Member, **fields)
        member.roles = [self.role(name, member.organization).id for name in roles]
        return member

    def add_contact(self, email: str | None = None, **details: str) -> r.Member:
        """A resident, who has no account. `details` are further keys of `contactPoint`."""
        return self.add_member(type="Contact", contact_point={"email": email, **details})

    def address_of(self, member: r.Member) -> str:
        """The account's e-mail, or else whatever the contact details hold in its place, in lower case."""
        if person := self.people.get(member.person):
            return person.email
        return str((member.contact_point or {}).get("email") or "").lower()

    def role(self, name: str, organization: str | None = None) -> r.Role:
        return {role.name: role for role in self.roles.where("organization", organization or self.organization.id)}[
            name
        ]

    def add_invitation(self, member: r.Member) -> r.Invitation:
        return self._own(self.invitations, r.Invitation, member=member.id, organization=member.organization)

    def add_team(self, name: str, **fields: Any) -> r.Team:
        return self._own(self.teams, r.Team, name=name, **fields)

    def add_partner(self, name: str, **fields: Any) -> r.Partner:
        """An external service. A v1 partner is an id in the organization's `relationships`."""
        return self._own(self.partners, r.Partner, name=name, **{"provider": self.other_organization.id, **fields})

    def add_rule(self, service: str | None, **fields: Any) -> r.Rule:
        return self._own(self.rules, r.Rule, service=service, **fields)

    def add_term(self, catalog: str, name: str, **fields: Any) -> Term:
        return self._own(self.terms, Term, catalog=catalog, name=name, **fields)

    def catalog(self, name: str, organization: str | None = None) -> list[Term]:
        terms = self.terms.where("organization", organization or self.organization.id)
        return [term for term in terms if term.catalog == name]

    def add_equipment(self, name: str, **fields: Any) -> Equipment:
        return self._own(self.equipment, Equipment, name=name, **fields)

    def add_contract(self, name: str, **fields: Any) -> Contract:
        return self._own(self.contracts, Contract, name=name, **fields)

    def add_occupant(self, place: str, member: str) -> Occupant:
        organization = self.places[place].organization
        return self._own(self.occupants, Occupant, place=place, member=member, organization=organization)

    def add_feedback(self, description: str | None = None, **fields: Any) -> r.Feedback:
        return self._own(self.feedbacks, r.Feedback, description=description, **{"reporter": self.citizen.id, **fields})

    def add_report(self, name: str | None = None, **fields: Any) -> r.Report:
        """Files the citizen's feedback too, unless one is given."""
        fields = {"description": name, "reference": f"R-{len(self.reports) + 1}", **fields}
        report = self._own(self.reports, r.Report, name=name, **fields)
        if "feedback" not in fields:
            feedback = self.add_feedback(report.description, organization=report.organization, category=report.category)
            self.reports.change(report, feedback=feedback.id)
        return report

    def add_operation(self, report: str, name: str | None = None, **fields: Any) -> r.Operation:
        fields = {"organization": self.reports[report].organization, "reference": f"O-{self.serial}", **fields}
        return self._own(self.operations, r.Operation, report=report, name=name, **fields)

    def add_assignment(self, report: str, service: str, **fields: Any) -> r.Assignment:
        fields["organization"] = self.reports[report].organization
        return self._own(self.assignments, r.Assignment, report=report, service=service, **fields)

    def add_transition(self, kind: str, name: str, source: str, target: str, required: Iterable[str] = ()) -> None:
        """To the organization's workflow for reports, operations or places. States are references, and may be new."""
        transition = Transition(self.new_id(), name, source, target, list(required))
        self.organization.workflows[kind].add(transition, self.new_id)

    def remove_place(self, place: r.Place) -> None:
        for gone in subtree(self.places, place):
            self.places.remove(gone)
            self._remove_rules("place", gone)
            for equipment in self.equipment.where("parent", gone.id):
                self.remove_equipment(equipment)
            for occupant in self.occupants.where("place", gone.id):
                self.occupants.remove(occupant)
            for contract in self.contracts:
                contract.places = [key for key in contract.places if key != gone.id]

    def remove_equipment(self, equipment: Equipment) -> None:
        for part in self.equipment.where("parent", equipment.id):
            self.remove_equipment(part)
        self.equipment.remove(equipment)

    def remove_category(self, category: r.Category) -> None:
        for gone in subtree(self.categories, category):
            self.categories.remove(gone)
            self._remove_rules("category", gone)

    def remove_service(self, service: r.Service) -> None:
        table: Table[Any] = self.teams if isinstance(service, r.Team) else self.partners
        table.remove(service)
        self._remove_rules("service", service)

    def remove_member(self, member: r.Member) -> None:
        self.members.remove(member)
        if self.deletion_archives_members:
            self.archived_members.add(member)
        for occupant in self.occupants.where("member", member.id):
            self.occupants.remove(occupant)
        for invitation in self.invitations.where("member", member.id):
            self.invitations.remove(invitation)
        for team in self.teams.where("organization", member.organization):
            if member.id in team.members:
                team.members.remove(member.id)

    def remove_person(self, person: r.Person) -> None:
        self.people.remove(person)
        for member in self.members.where("person", person.id):
            self.remove_member(member)

    def _remove_rules(self, name: str, gone: r.Record) -> None:
        for rule in self.rules.where(name, gone.id):
            self.rules.remove(rule)

    def role_keys(self, member: r.Member) -> list[str]:
        return [self.roles[role].key for role in member.roles]

    def workflow(self, row: r.Task | r.Place) -> Workflow:
        return self.organizations[row.organization].workflows[type(row).__name__.lower()]

    def asset_lineage(self, equipment: Equipment) -> list[r.Named]:
        """From the top place down to the equipment itself."""
        if whole := self.equipment.get(equipment.parent):
            return [*self.asset_lineage(whole), equipment]
        place = self.places.get(equipment.parent)
        return [*lineage(self.places, place), equipment] if place else [equipment]

    def level(self, table: Table[Branch], node: Branch) -> int:
        return self.first_level + len(lineage(table, node)) - 1


def lineage(table: Table[Branch], node: Branch) -> list[Branch]:
    """From the root down to the node itself."""
    nodes = [node]
    while parent := table.get(nodes[-1].parent):
        nodes.append(parent)
    return nodes[::-1]


def path_of(table: Table[Branch], node: Branch) -> str:
    return "/".join(step.name for step in lineage(table, node))


def subtree(table: Table[Branch], node: Branch) -> list[Branch]:
    return [node, *(below for child in table.where("parent", node.id) for below in subtree(table, child))]
