"""What a Keyclic tenant stores. Records name one another by id; nested objects keep their wire keys."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any, Generic, TypeVar

from .workflows import Workflow

Json = dict[str, Any]


@dataclass(kw_only=True)
class Record:
    id: str = ""
    created_at: str = ""
    updated_at: str = ""


@dataclass(kw_only=True)
class Owned(Record):
    organization: str


@dataclass(kw_only=True)
class Named(Owned):
    name: str
    description: str | None = None


@dataclass(kw_only=True)
class Organization(Record):
    name: str
    app_key: str
    dispatcher: str
    workflows: dict[str, Workflow]  # By kind: report, operation, place.
    alternate_name: str | None = None
    description: str | None = None
    address: Json | None = None
    preferences: Json | None = None
    archived: bool | None = False
    archived_at: str | None = None
    start_date: str | None = None
    end_date: str | None = None
    logo: str | None = None
    billing_email_address: str | None = None
    notification_email_address: str | None = None
    relationships: list[str] = field(default_factory=list)  # The v1 partners.


@dataclass(kw_only=True)
class Role(Named):
    key: str  # The role's fixed string in v1.
    permissions: list[str]


@dataclass(kw_only=True)
class CategoryType(Named):
    pass


@dataclass(kw_only=True)
class Priority(Named):
    pass


@dataclass(kw_only=True)
class Node(Named):
    parent: str | None = None


@dataclass(kw_only=True)
class Place(Node):
    branch_code: str | None = None
    address: Json | None = None
    preferences: Json | None = None
    polygon: list[list[list[float]]] | None = None  # Rings of [longitude, latitude].
    elevation: float = 0
    state: str = "OPEN"


@dataclass(kw_only=True)
class Category(Node):
    type: str | None = None
    identification_number: str | None = None
    enabled: bool = True
    color: str | None = None
    icon: str | None = None


@dataclass(kw_only=True)
class Person(Record):
    email: str
    password: str | None = field(default=None, repr=False)
    given_name: str | None = None
    family_name: str | None = None
    job_title: str | None = None
    telephone: str | None = None
    opt_in: bool | None = False


@dataclass(kw_only=True)
class Member(Owned):
    person: str | None = None
    type: str = "Collaborator"
    contact_point: Json | None = None
    roles: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class Invitation(Owned):
    member: str


@dataclass(kw_only=True)
class Service(Named):
    address: Json | None = None
    contact_point: Json | None = None


@dataclass(kw_only=True)
class Team(Service):
    manager: str | None = None
    members: list[str] = field(default_factory=list)


@dataclass(kw_only=True)
class Partner(Service):
    provider: str


@dataclass(kw_only=True)
class Rule(Owned):
    service: str | None  # A request must name one, but a reply need not.
    name: str | None = None  # The API reads these two, and cannot write them.
    description: str | None = None
    category: str | None = None
    place: str | None = None
    position: float | None = None


@dataclass(kw_only=True)
class Feedback(Owned):
    reporter: str
    description: str | None = None
    category: str | None = None
    visibility: str = "VISIBILITY_PRIVATE"
    geo: Json | None = None
    comments: list[Json] = field(default_factory=list)


@dataclass(kw_only=True)
class Task(Owned):
    name: str | None = None
    description: str | None = None
    reference: str | None = None
    identification_number: str | None = None
    category: str | None = None
    priority: str | None = None
    tags: list[str] | None = None
    due_by: str | None = None
    scheduled_at: str | None = None
    archived: bool | None = False
    completed: bool | None = False
    state: str = "NEW"  # The reference of a state in the organization's workflow.
    history: list[str] = field(default_factory=list)  # The states that transitions led to. A refusal notifies.


@dataclass(kw_only=True)
class Report(Task):
    feedback: str | None = None
    place: str | None = None
    parent: str | None = None  # In v1, the report that was delegated.


@dataclass(kw_only=True)
class Operation(Task):
    report: str
    member: str | None = None
    comments: list[Json] = field(default_factory=list)


@dataclass(kw_only=True)
class Assignment(Owned):
    report: str
    service: str
    description: str | None = None
    out_of_contract: bool = False


Row = TypeVar("Row", bound=Record)


class Table(Generic[Row]):
    """Records by id, oldest first. Set an indexed field through change(); any other field may be set directly."""

    def __init__(self, *indexed: str) -> None:
        self.rows: dict[str, Row] = {}
        self.indexes: dict[str, dict[str | None, dict[str, Row]]] = {name: {} for name in indexed}

    def __getitem__(self, key: str) -> Row:
        return self.rows[key]

    def __iter__(self) -> Iterator[Row]:
        return iter(self.rows.values())

    def __len__(self) -> int:
        return len(self.rows)

    def get(self, key: str | None) -> Row | None:
        return self.rows.get(key or "")

    def where(self, name: str, value: str | None) -> list[Row]:
        return list(self.indexes[name].get(value, {}).values())

    def add(self, row: Row) -> Row:
        self.rows[row.id] = row
        for name, index in self.indexes.items():
            index.setdefault(getattr(row, name), {})[row.id] = row
        return row

    def remove(self, row: Row) -> None:
        del self.rows[row.id]
        for name, index in self.indexes.items():
            del index[getattr(row, name)][row.id]

    def change(self, row: Row, **values: Any) -> None:
        for name, value in values.items():
            if name in self.indexes and value != getattr(row, name):
                del self.indexes[name][getattr(row, name)][row.id]
                self.indexes[name].setdefault(value, {})[row.id] = row
            setattr(row, name, value)
