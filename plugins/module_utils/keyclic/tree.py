"""What places and categories have in common: a parent, which cannot change."""

from __future__ import annotations

from typing import ClassVar

from ..core.errors import Failure, Refused
from ..core.fields.scalars import SELF, Boolean, Path, Record
from ..core.http.replies import pick, rows
from ..core.http.transport import segment
from ..core.model.change import Change
from .base import KeyclicKind

PARENT = Path(assumed="", refers=(SELF,))


class TreeKind(KeyclicKind):
    key = ("parent", "name")
    settings = {"force": Boolean(default=False)}
    scoped_collection: ClassVar[str]  # Where the newer family of routes has one object.

    def record(self, row: Record) -> Record:
        if self.client.v1:
            return super().record(row)
        return super().record(row) | {"parent": Path.of([pick(step, "name", str) for step in self._ancestors(row)])}

    def parent(self, change: Change) -> Record | None:
        key = self.at(self.address(change.target)[:-1])
        return self.one(key) if key else None

    def check(self, change: Change) -> None:
        super().check(change)
        if change.action == "create" and (key := self.at(self.address(change.target)[:-1])):
            self.refuse_namesakes(key)

    def try_deleting(self, path: str) -> None:
        """On a route that the server may not have."""
        try:
            self.client.write("DELETE", path)
        except Refused as error:
            if error.status not in (400, 403, 404, 405):
                raise
            refusal = f"DELETE {path} was refused (HTTP {error.status})"
            raise Failure(f"{refusal}, as this API may not delete {self.plural}: remove it in the console") from None

    def _ancestors(self, row: Record) -> list[Record]:
        """From the root down. Whether `path` includes the object itself, and which way it runs, is unknown."""
        steps = rows(pick(row, "path"))
        above = [step for step in steps if pick(step, "id") != row["id"]]
        if len(above) < 2:
            return above
        if len(above) < len(steps):
            upwards = steps[0]["id"] == row["id"]
        else:
            upwards = self.client.remember((self.name, "upwards"), lambda: self._has_parent(above[0]["id"]))
        return above[::-1] if upwards else above

    def _has_parent(self, node_id: str) -> bool:
        return bool(pick(self.client.read(f"/{self.scoped_collection}/{segment(node_id)}", scoped=True), "path"))
