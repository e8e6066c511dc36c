"""The state of the Collaborate stand-in. Methods that add things check nothing."""

from __future__ import annotations

import secrets
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, TypeVar

from .model import FOLDER_KINDS, PROJECT_KINDS, Account, Attachment, Attribute, Folder, Form, Project, Task, Template
from .switches import Switches

Named = TypeVar("Named", Folder, Form, Template, Project)


def only(name: str, candidates: Iterable[Named]) -> Named:
    matches = [candidate for candidate in candidates if candidate.name == name]
    if len(matches) != 1:
        raise LookupError(f"{len(matches)} objects are named {name!r}")
    return matches[0]


@dataclass
class Tenant(Switches):
    storage: Path
    username: str = "api-automation"
    accounts: dict[str, Account] = field(default_factory=dict)
    # What the identity provider has issued, as headers. It is fixed, since there is no login that could give it out.
    federated: dict[str, str] = field(
        default_factory=lambda: {
            "f_userId": "federated-automation",
            "f_clientId": "sandbox-client",
            "f_spId": "sandbox-provider",
            "f_tokenId": "sandbox-federated-token",
        }
    )
    security_policies: set[str] = field(default_factory=lambda: {"Global"})
    folders: dict[str, dict[int, Folder]] = field(default_factory=lambda: {kind: {} for kind in FOLDER_KINDS})
    projects: dict[str, dict[int, Project]] = field(default_factory=lambda: {kind: {} for kind in PROJECT_KINDS})
    forms: dict[int, Form] = field(default_factory=dict)
    templates: dict[int, Template] = field(default_factory=dict)
    last_id: int = 100

    def __post_init__(self) -> None:
        self.add_account(self.username)

    @property
    def account(self) -> Account:
        return self.accounts[self.username]

    def next_id(self) -> int:
        self.last_id += 1
        return self.last_id

    def add_account(self, name: str, password: str = "", **details: Any) -> Account:
        self.accounts[name] = Account(name, password or f"collaborate-{secrets.token_hex(16)}", **details)
        return self.accounts[name]

    def add_folder(self, kind: str, name: str, description: str = "", parent: Folder | None = None) -> Folder:
        folder = Folder(self.next_id(), name, description, parent.id if parent else None)
        self.folders[kind][folder.id] = folder
        return folder

    def subfolders(self, kind: str, parent_id: int | None) -> list[Folder]:
        return [folder for folder in self.folders[kind].values() if folder.parent_id == parent_id]

    def folder(self, kind: str, name: str, *below: str) -> Folder:
        """By the names on its path."""
        folder = only(name, self.subfolders(kind, None))
        for child in below:
            folder = only(child, self.subfolders(kind, folder.id))
        return folder

    def contents(self, kind: str) -> dict[int, Template] | dict[int, Form]:
        """What folders of this kind are for."""
        return self.templates if kind == "template" else self.forms

    def filed_in(self, kind: str, folder: Folder) -> list[int]:
        return [key for key, item in self.contents(kind).items() if item.folder_id == folder.id]

    def remove_folder(self, kind: str, folder: Folder) -> None:
        for child in self.subfolders(kind, folder.id):
            self.remove_folder(kind, child)
        for key in self.filed_in(kind, folder):
            del self.contents(kind)[key]
        del self.folders[kind][folder.id]

    def add_form(self, name: str, **details: Any) -> Form:
        form = Form(self.next_id(), name, **details)
        self.forms[form.id] = form
        return form

    def add_attribute(self, form: Form, name: str, type: str = "text", **details: Any) -> Attribute:
        form.attributes[name] = Attribute(self.next_id(), name, name.replace("_", " ").capitalize(), type, **details)
        return form.attributes[name]

    def form(self, name: str) -> Form:
        return only(name, self.forms.values())

    def add_template(self, kind: str, name: str, **details: Any) -> Template:
        template = Template(self.next_id(), kind, name, **details)
        self.templates[template.id] = template
        return template

    def add_task(self, template: Template, name: str, flowchart: str = "", **details: Any) -> Task:
        task = Task(self.next_id(), name, flowchart, **details)
        template.tasks[task.id] = task
        return task

    def template(self, name: str) -> Template:
        return only(name, self.templates.values())

    def add_project(self, kind: str, name: str, template: Template | None = None, **details: Any) -> Project:
        """From the first template of its kind, unless told."""
        template = template or next(template for template in self.templates.values() if template.kind == kind)
        details.setdefault("status", "In Progress" if kind == "lists" else "Not Started")
        project = Project(self.next_id(), name, template, **details)
        for form in template.tabs.values():
            defaults = {key: [item.default] if item.default else [] for key, item in form.attributes.items()}
            project.values[form.name] = defaults | project.values.get(form.name, {})
        self.projects[kind][project.id] = project
        return project

    def project(self, kind: str, name: str) -> Project:
        return only(name, self.projects[kind].values())

    def add_attachment_folder(self, project: Project, name: str) -> Folder:
        folder = Folder(self.next_id(), name)
        project.attachment_folders[folder.id] = folder
        return folder

    def add_attachment(
        self, project: Project, name: str, content: bytes = b"", folder: Folder | None = None
    ) -> Attachment:
        attachment = Attachment(self.next_id(), name, self.storage / secrets.token_hex(), folder.id if folder else None)
        attachment.file.write_bytes(content)
        project.attachments[attachment.id] = attachment
        return attachment
