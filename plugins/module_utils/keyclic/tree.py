"""What places and categories have in common: a parent, which cannot change."""

from __future__ import annotations

from typing import ClassVar

from ..core.errors import Failure, Refused
from ..core.fields.scalars import SELF, Boolean, Path, Record
from ..core.http.replies import pick
from ..core.model.change import Change
from .base import KeyclicKind
from .paths import ancestors

PARENT = Path(assumed="", refers=(SELF,))


class TreeKind(KeyclicKind):
    key = ("parent", "name")
    settings = {"force": Boolean(default=False), "allow_twin": Boolean(default=False)}
    scoped_collection: ClassVar[str]  # Where the newer family of routes has one object.

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row)
        above = ancestors(self.client, self.scoped_collection, row)
        parent = Path.of([pick(step, "name", str) for step in above])
        return super().record(row) | {"parent": parent, "_parent_id": above[-1]["id"] if above else ""}

    def parent_key(self, values: Record) -> Record | None:
        return self.at(self.address(values)[:-1])

    def parent(self, change: Change) -> Record | None:
        key = self.parent_key(change.target)
        return self.one(key) if key else None

    def before_renames(self, values: Record) -> Record:
        """The key as the service has it while the declared renames of the parents are still to come."""

        def former_names() -> dict[object, str]:
            renamed = [entry for entry in self.declared.get(self.name, ()) if self.former(entry)]
            return {self.identity(entry): entry["previous_name"] for entry in renamed}

        formers, address = self.client.remember((self.name, "former names"), former_names), self.address(values)
        parents: list[str] = []
        for depth, name in enumerate(address[:-1], 1):
            former = formers.get(self.identity(self.at(address[:depth]) or {}))
            if former and self.named({"parent": Path.of(parents), "name": former}):
                parents.append(former)
            else:
                parents.append(name)
        return {"parent": Path.of(parents), "name": values["name"]}

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action == "create" and (key := self.parent_key(change.target)):
            self.refuse_namesakes(key)

    def try_deleting(self, path: str, hint: str = "") -> None:
        """On a route that the server may not have."""
        try:
            self.client.write("DELETE", path)
        except Refused as error:
            if error.status not in (400, 403, 404, 405):
                raise
            refusal = f"DELETE {path} was refused (HTTP {error.status}), as this API may not delete {self.plural}"
            raise Failure(f"{refusal}: remove it in the console{hint}") from None
