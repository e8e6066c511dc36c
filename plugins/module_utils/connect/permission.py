"""Who may do what with a library object."""

from __future__ import annotations

from collections.abc import Collection, Sequence

from ..core.errors import Invalid
from ..core.fields.compounds import Set, Struct
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.kind import Content
from . import acl
from .content import ContentFile
from .course import Course
from .directory import BUILT_IN, Directory, name_of, sort_of
from .folder import Folder, LibraryKind
from .group import Group
from .library import NAME, LibraryPath, Sco, UrlPath
from .meeting import Meeting
from .user import User

ITEMS = (Meeting, ContentFile, Course)
TARGETS = (*ITEMS, Folder)
MEETING_ROLES = {"presenter": "mini-host", "participant": "view"}
ALLOWED = {
    "meeting": ("host", "presenter", "participant", "denied"),
    "content": ("view", "publish", "manage", "denied"),
    "folder": ("view", "manage", "denied"),  # Outside the content libraries.
    "course": ("view", "manage", "denied"),
}
ALLOWED_LIKE = {"recording": "content", "curriculum": "course"}
LEGACY = ("view-only", "view-hidden", "view-denied")  # Never granted, but an export must be able to name them.
GRANT = {
    "user": Text(ignore_case=True, clearable=False, refers=(User,)),
    "group": Text(ignore_case=True, clearable=False, refers=(Group,)),
    "permission": Text(choices=("host", "presenter", "participant", "view", "publish", "manage", "denied", *LEGACY)),
}


class Permission(LibraryKind):
    name, plural = "permission", "permissions"
    fields = {
        "path": LibraryPath(refers=TARGETS),
        "url_path": UrlPath(refers=ITEMS, exported=False),
        "grants": Set(item=Struct(fields=GRANT, one_of=("user", "group")), exclusive="exclusive", access=True),
        "public_access": Set(derived=True),  # So that `inherited` sees it. A meeting's belongs to its `access`.
    }
    key = ("path",)
    alternate_key = "url_path"
    settings = {"exclusive": Boolean(default=False)}
    states = ("present", "absent", "inherited")
    renamable, attached, access_list, batch_size = False, True, True, 50

    def covers(self, sco: Sco) -> bool:
        return True

    def record(self, sco: Sco) -> Record:
        place = {"path": LibraryPath.of(sco.address), "url_path": UrlPath().key(sco.row.get("url-path"))}
        record = self.library.record(sco) | place | {"type": sco.type}
        # An export leaves out the entries of what it cannot create, so prune must not take them for undeclared.
        covered = sco.type in (Folder.name, Meeting.name, *self.declared)
        return record if covered else record | {"_protected": "its kind is not in the configuration"}

    def complete(self, record: Record, fields: Collection[str]) -> Record:
        meeting = record["type"] == "meeting"
        words = {value: word for word, value in MEETING_ROLES.items()} if meeting else {}
        grants = {
            row["principal-id"]: {
                sort_of(row): name_of(row),
                "permission": words.get(row["permission-id"], row["permission-id"]),
            }
            for row in acl.named_entries(self.client, record["id"])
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

    def resolve(self, entry: Record, current: Record | None) -> Record:
        """Revoking a built-in group by its display name would match nothing, and pass for done."""
        if not current or entry["state"] != "absent":
            return entry
        rows = acl.named_entries(self.client, current["id"])
        types = {NAME.key(row["name"]): {"group": row["type"]} for row in rows if row["type"] in BUILT_IN}
        return entry | {"grants": [grant | types.get(NAME.key(grant.get("group")), {}) for grant in entry["grants"]]}

    def contents(self, record: Record) -> list[Content]:
        return []

    def check(self, change: Change) -> None:
        types = [change.current["type"]] if change.current else self._declared_targets(change.values)
        if len(types) > 1 or (change.current and {"path", "url_path"} & set(change.values)):
            raise Invalid("path and url_path name different objects: give one of them")
        for target in types:  # None, if an earlier task is yet to create it.
            in_content = target == "folder" and "content" in self.address(change.target)[0]
            allowed = ALLOWED.get("content" if in_content else ALLOWED_LIKE.get(target, target), ())
            for grant in change.added("grants") if allowed else ():
                if (word := grant["permission"]) not in allowed:
                    raise Invalid(f"{word} does not apply to this {target}: use one of {', '.join(allowed)}")

    def write(self, changes: Sequence[Change]) -> None:
        if absent := [change for change in changes if not change.current]:
            raise Invalid(f"{self.label(absent[0].values)} does not exist")
        added = [(change.current["id"], grant) for change in changes for grant in change.added("grants")]
        held = {key: principal_id for change in changes for key, principal_id in self._holders(change).items()}
        trios = []
        for sort in ("user", "group"):
            grants = [(sco_id, grant[sort], grant["permission"]) for sco_id, grant in added if sort in grant]
            ids = {name: held[key] for _sco, name, _word in grants if (key := (sort, NAME.key(name))) in held}
            ids |= Directory(self.client).ids({name for _sco, name, _word in grants} - set(ids), [sort])
            trios += [(sco_id, ids[name], MEETING_ROLES.get(word, word)) for sco_id, name, word in grants]
        for change in changes:
            sco_id = change.current["id"]
            if self._resets(change):
                self.client.write("permissions-reset", {"acl-id": sco_id})
            else:
                trios += [(sco_id, principal_id, "remove") for principal_id in self._leavers(change)]
        acl.update(self.client, trios)

    def _resets(self, change: Change) -> bool:
        """A reset also drops the public entry, and so would open a private meeting to guests."""
        if change.wanted["state"] != "inherited":
            return False
        return change.current["type"] != "meeting" or not acl.public_entry(self.client, change.current["id"])

    def _holders(self, change: Change) -> dict[tuple[str, str], str]:
        """The ids of those who have an entry, since the directory does not list guests."""
        rows = acl.named_entries(self.client, change.current["id"]) if change.current["grants"] else []
        return {(sort_of(row), NAME.key(name_of(row))): row["principal-id"] for row in rows}

    def _leavers(self, change: Change) -> list[str]:
        leaving = {(sort, NAME.key(name)) for grant in change.removed("grants") for sort, name in grant.items()}
        return [principal_id for key, principal_id in self._holders(change).items() if key in leaving]

    def _declared_targets(self, values: Record) -> list[str]:
        return list(self.declared_types(self.address(values)) | self.declared_types(values.get("url_path", "")))
