"""One Keyclic application, which both generations serve: its records, its switches and the ways to seed it."""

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
from .records import Row, Table
from .workflows import STEPS, Workflow, build_workflow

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

Branch = TypeVar("Branch", bound=r.Node)


class Tenant:
    """Seeding methods take the record's own fields, with ids for references, and default to `self.organization`."""

    app_key = "com.keyclic.app"
    token_life = 24 * 3600
    page_size = 10
    max_limit_a: int | None = None  # Also v1.
    max_limit_b: int | None = 50

    # Where the service's behaviour is unknown, each default is the most probable reading.
    login_gives_token = True  # Or the empty 204 that the specification lists.
    rejects_unknown_keys = False  # Or drops them behind a 200.
    null_clears = False  # In family A and v1; a merge patch always clears.
    merges_nested_objects = False  # Or a partial address loses its other keys.
    refuses_page_past_end = False
    empty_embedded_is_null = False  # Or an empty family B list has no `_embedded`.
    place_iri_prefix = "/assets/"
    path_includes_self = True
    path_starts_at_root = True
    first_level = 0
    lists_child_categories = True  # Or an unfiltered list has roots only.
    deletion_disables_categories = False
    roles_accumulate = False  # Or `roles` replaces the set.
    links_accounts_by_email = False
    transitions_by_name = False  # In the current generation; v1 always takes names.
    v1_state_is_text = False  # Or a list of one.
    v1_filters_by_delegate = True  # Or it ignores `delegated_to`, which only the current generation documents.
    v1_deletes_categories = False  # Only its last release could.
    v1_needs_business_activity = False  # Its specification says so; its guide does not.

    def __init__(self) -> None:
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
        self.invitations: Table[r.Invitation] = Table("member")
        self.teams: Table[r.Team] = Table("organization")
        self.partners: Table[r.Partner] = Table("organization")
        self.rules: Table[r.Rule] = Table("organization", "service", "category", "place")
        self.feedbacks: Table[r.Feedback] = Table("organization")
        self.reports: Table[r.Report] = Table("organization", "parent", "feedback")
        self.operations: Table[r.Operation] = Table("organization", "report", "member")
        self.assignments: Table[r.Assignment] = Table("report")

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

    def add_rule(self, service: str, **fields: Any) -> r.Rule:
        return self._own(self.rules, r.Rule, service=service, **fields)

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

    def remove_place(self, place: r.Place) -> None:
        for gone in subtree(self.places, place):
            self.places.remove(gone)
            self._remove_rules("place", gone)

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
        for invitation in self.invitations.where("member", member.id):
            self.invitations.remove(invitation)
        for team in self.teams.where("organization", member.organization):
            if member.id in team.members:
                team.members.remove(member.id)

    def _remove_rules(self, name: str, gone: r.Record) -> None:
        for rule in self.rules.where(name, gone.id):
            self.rules.remove(rule)

    def role_keys(self, member: r.Member) -> list[str]:
        return [self.roles[role].key for role in member.roles]

    def workflow(self, row: r.Task | r.Place) -> Workflow:
        return self.organizations[row.organization].workflows[type(row).__name__.lower()]

    def level(self, table: Table[Branch], node: Branch) -> int:
        return self.first_level + len(lineage(table, node)) - 1


def lineage(table: Table[Branch], node: Branch) -> list[Branch]:
    """From the root down to the node itself."""
    nodes = [node]
    while parent := table.get(nodes[-1].parent):
        nodes.append(parent)
    return nodes[::-1]


def subtree(table: Table[Branch], node: Branch) -> list[Branch]:
    return [node, *(below for child in table.where("parent", node.id) for below in subtree(table, child))]
