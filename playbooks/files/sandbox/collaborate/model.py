"""What a Collaborate tenant holds."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

PROJECT_KINDS = ("lists", "advlists", "locals")
FOLDER_KINDS = ("template", "form")


@dataclass
class Account:
    name: str
    password: str
    read_only: bool = False
    denied: set[str] = field(default_factory=set)  # Names of operations.
    policies: set[str] = field(default_factory=lambda: {"Global"})  # The security policies that it is in.
    failed_logins: int = 0


@dataclass
class Folder:
    id: int
    name: str
    description: str = ""
    parent_id: int | None = None


@dataclass
class Attribute:
    id: int
    name: str
    label: str
    type: str = "text"
    options: tuple[str, ...] = ()
    default: str = ""

    def accepts(self, values: list[str]) -> bool:
        if len(values) > 1 and self.type != "multiselect":
            return False
        return not self.options or set(values) <= set(self.options)


@dataclass
class Form:
    id: int
    name: str
    folder_id: int | None = None
    attributes: dict[str, Attribute] = field(default_factory=dict)
    offers: dict[int, str] = field(default_factory=dict)
    state: str = "Enabled"
    publish_status: str = "Published"
    created: str = "2024-01-15"
    modified: str = "2024-02-20"


@dataclass
class Task:
    """A workflow row. Only one with a flowchart can be run."""

    id: int
    name: str
    flowchart: str = ""
    final_status: str = "SUCCEEDED"
    count: int = 1200
    outputs: dict[str, list[str]] = field(default_factory=lambda: {"Targets": ["1200"]})


@dataclass
class Template:
    id: int
    kind: str
    name: str
    description: str = ""
    folder_id: int | None = None
    tabs: dict[str, Form] = field(default_factory=dict)
    tasks: dict[int, Task] = field(default_factory=dict)
    has_attachments: bool = True


@dataclass
class Run:
    id: int
    task: Task
    reads: int = 0


@dataclass
class Attachment:
    id: int
    name: str
    file: Path
    folder_id: int | None = None


@dataclass
class Project:
    id: int
    name: str
    template: Template
    status: str
    description: str = ""
    security_policy: str = "Global"
    members: set[str] = field(default_factory=set)  # Names of accounts.
    start_date: str | None = "03/04/2024"  # The format is unknown, so any text is kept.
    end_date: str | None = None
    values: dict[str, dict[str, list[str]]] = field(default_factory=dict)  # By form name, then attribute name.
    offers: dict[str, list[Any]] = field(default_factory=dict)  # By form name.
    recurrence: dict[str, Any] = field(default_factory=dict)
    runs: dict[int, Run] = field(default_factory=dict)
    attachments: dict[int, Attachment] = field(default_factory=dict)
    attachment_folders: dict[int, Folder] = field(default_factory=dict)

    @property
    def final(self) -> bool:
        return self.status in ("Canceled", "Finished")
