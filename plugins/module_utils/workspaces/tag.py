"""The tags that the organization's documents can carry."""

from __future__ import annotations

from collections.abc import Iterator

from ..core.fields.scalars import Boolean, Record, Text
from ..core.http.replies import pick
from ..core.model.change import Change
from ..core.model.kind import Kind
from .client import Workspaces, items
from .inferred import TAG_TYPES

TAGS = "/organizations/tags"


class Tag(Kind[Workspaces]):
    service, name, plural = Workspaces, "tag", "tags"
    fields = {"name": Text(), "type": Text(choices=TAG_TYPES, needed=True, fixed=True)}
    key = ("name",)
    settings = {"force": Boolean(default=False)}

    def list_all(self) -> Iterator[Record]:
        for row in items(self.client.get("list tags", TAGS)):
            name = pick(row, "tagName", str)
            yield {"id": name, "name": name, "type": pick(row, "tagType", str).lower()}

    def create(self, change: Change) -> None:
        body = {"tagName": change.values["name"], "tagType": change.values["type"].upper()}
        self.client.write("create a tag", f"{TAGS}/add", body)

    def update(self, change: Change) -> None:
        body = {"currentName": change.current["name"], "newName": change.values["name"]}
        self.client.write("rename a tag", f"{TAGS}/edit", body)

    def delete(self, change: Change) -> None:
        body = {"tagNames": [change.current["name"]], "forceAction": change.wanted.get("force", False)}
        self.client.write("delete a tag", f"{TAGS}/delete", body)
