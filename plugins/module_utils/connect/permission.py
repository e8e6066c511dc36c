"""Who may do what with a library object."""

from __future__ import annotations

from collections.abc import Collection, Sequence
from functools import partial

from ..change import Change
from ..compounds import Set, Struct
from ..errors import Invalid
from ..fields import Address, Boolean, Record, Text
from ..kind import Content
from . import acl
from .directory import Directory, name_of, sort_of
from .folder import Folder, LibraryKind
from .group import Group
from .library import LibraryPath, Sco, UrlPath
from .meeting import Meeting
from .user import User

TARGETS = (Meeting, Folder)
MEETING_ROLES = {"presenter": "mini-host", "participant": "view"}
ALLOWED = {
    "meeting": ("host", "presenter", "participant", "denied"),
    "content": ("view", "publish", "manage", "denied"),
    "folder": ("manage", "denied"),  # Outside the content libraries.
    "course": ("view", "manage", "denied"),
}
ALLOWED_LIKE = {"recording": "content", "curriculum": "course"}
GRANT = {
    "user": Text(ignore_case=True, clearable=False, refers=(User,)),
    "group": Text(ignore_case=True, clearable=False, refers=(Group,)),
    "permission": Text(choices=("host", "presenter", "participant", "view", "publish", "manage", "denied")),
}


class Permission(LibraryKind):
    name, plural = "permission", "permissions"
    fields = {
        "path": LibraryPath(refers=TARGETS),
        "url_path": UrlPath(refers=(Meeting,), exported=False),
        "grants": Set(item=Struct(fields=GRANT, one_of=("user", "group")), exclusive="exclusive"),
        "public_access": Set(derived=True),  # So that `inherited` sees it. A meeting's belongs to its `access`.
    }
    key = ("path",)
    alternate_key = "url_path"
    settings = {"exclusive": Boolean(default=False)}
    states = ("present", "absent", "inherited")
    renamable, attached, batch_size = False, True, 50

    def covers(self, sco: Sco) -> bool:
        return True

    def record(self, sco: Sco) -> Record:
        place = {"path": LibraryPath.of(sco.address), "url_path": UrlPath().key(sco.row.get("url-path"))}
        return self.library.record(sco) | place | {"type": sco.type}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        meeting = record["type"] == "meeting"
        words = {value: word for word, value in MEETING_ROLES.items()} if meeting else {}
        grants = {
            row["principal-id"]: {
                sort_of(row): name_of(row),
                "permission": words.get(row["permission-id"], row["permission-id"]),
            }
            for row in acl.entries(self.client, record["id"])
            if row["principal-id"] not in acl.PSEUDO_PRINCIPALS
        }
        public = acl.public_entry(self.client, record["id"])
        own = [grants[self.client.user_id]] if self.client.user_id in grants else []
        return {
            "grants": list(grants.values()),
            "public_access": [public] if public and not meeting else [],
            "_kept": {"grants": own},
        }

    @classmethod
    def validate(cls, entry: Record) -> Record:
        if (entry["state"] == "inherited") == ("grants" in entry):
            raise Invalid(f"state {entry['state']} {'takes no' if 'grants' in entry else 'needs'} grants")
        if entry["state"] == "present" and not all("permission" in grant for grant in entry["grants"]):
            raise Invalid("each of grants needs a permission")
        return entry

    def contents(self, record: Record) -> list[Content]:
        return []

    def check(self, change: Change) -> None:
        if change.current and {"path", "url_path"} & set(change.values):
            raise Invalid("path and url_path name different objects: give one of them")
        target = change.current.get("type") or self._declared_type(change.values)
        in_content = target == "folder" and "content" in self.address(change.target)[0]
        allowed = ALLOWED.get("content" if in_content else ALLOWED_LIKE.get(target, target))
        for grant in change.added("grants") if allowed else ():
            if allowed and grant["permission"] not in allowed:
                raise Invalid(f"{grant['permission']} does not apply to this {target}: use one of {', '.join(allowed)}")

    def write(self, changes: Sequence[Change]) -> None:
        moves = []
        for change in changes:
            if not change.current:
                raise Invalid(f"{self.label(change.values)} does not exist")
            if change.wanted["state"] == "inherited":
                self._reset(change.current)
                continue
            moves += [(change.current["id"], grant, grant["permission"]) for grant in change.added("grants")]
            moves += [(change.current["id"], grant, "remove") for grant in change.removed("grants")]
        names = {sort: {grant[sort] for _sco, grant, _value in moves if sort in grant} for sort in ("user", "group")}
        ids = {sort: Directory(self.client).ids(names[sort], [sort]) for sort in names}
        trios = [
            (sco_id, ids[sort][grant[sort]], MEETING_ROLES.get(value, value))
            for sco_id, grant, value in moves
            for sort in ids
            if sort in grant
        ]
        acl.update(self.client, trios)

    def _reset(self, record: Record) -> None:
        if record["type"] != "meeting" or not acl.public_entry(self.client, record["id"]):
            self.client.write("permissions-reset", {"acl-id": record["id"]})
            return
        # A reset would also drop the public entry, and so open a private meeting to guests.
        named = [
            row for row in acl.entries(self.client, record["id"]) if row["principal-id"] not in acl.PSEUDO_PRINCIPALS
        ]
        acl.update(self.client, [(record["id"], row["principal-id"], "remove") for row in named])

    def _declared_type(self, values: Record) -> str:
        """Of a target that this task is about to create."""
        if "path" not in values:
            return "meeting"
        path = self.fields["path"]
        for kind in TARGETS:
            wanted = self.client.remember((kind.name, "declared"), partial(self._declared_paths, kind))
            if path.key(values["path"]) in wanted:
                return kind.name
        return ""

    def _declared_paths(self, kind: type[LibraryKind]) -> set[Address]:
        keys = {self.fields["path"].key(list(kind.address(entry))) for entry in self.declared.get(kind.name, ())}
        return {key[:length] for key in keys for length in range(1 if kind.makes_parents else len(key), len(key) + 1)}
