"""Who may do what with a library object."""

from __future__ import annotations

from collections.abc import Hashable, Iterator, Sequence
from functools import cached_property
from itertools import count

from ..core.errors import Blocked, Gone, Incomparable, Invalid, Vanished
from ..core.fields.compounds import Set
from ..core.fields.scalars import Boolean, Record, Text
from ..core.model.change import Change
from ..core.model.effects import Effect
from ..core.model.kind import Content
from . import acl
from .access_lists import AccessLists
from .content import ContentFile
from .course import Course
from .directory import LOGGED_IN, PRINCIPAL, sort_of
from .folder import Folder
from .grants import GRANTS, MEETING_ROLES, allowed_on, effects_of_grants
from .library import NAME, LibraryPath, UrlPath
from .meeting import Meeting

ITEMS = (Meeting, ContentFile, Course)
TARGETS = (*ITEMS, Folder)
PARTS = ("grants", "access", "has_passcode")


class Permission(AccessLists):
    name, plural = "permission", "permissions"
    fields = {
        "path": LibraryPath(refers=TARGETS),
        "url_path": UrlPath(refers=ITEMS, exported=False),
        "access": Text(choices=("public", "protected", "private", "inherited"), access=True),
        "has_passcode": acl.HAS_PASSCODE,
        "grants": GRANTS,
        "public_access": Set(derived=True),  # So that the state `inherited` sees it, on anything but a meeting.
    }
    key = ("path",)
    alternate_key = "url_path"
    distinguished_by = ("url_path",)
    settings = {"exclusive": Boolean(default=False)}
    states = ("present", "absent", "inherited")
    renamable, attached, access_list, batch_size = False, True, True, 50

    @classmethod
    def validate(cls, entry: Record) -> Record:
        state, given = entry["state"], [name for name in PARTS if name in entry]
        taken = {"present": PARTS, "absent": ("grants",), "inherited": ()}[state]
        if others := [name for name in given if name not in taken]:
            raise Invalid(f"state {state} takes no {others[0]}")
        if taken and not given:
            raise Invalid(f"state {state} needs {' or '.join(taken)}")
        if state == "present" and not all("permission" in grant for grant in entry.get("grants", ())):
            raise Invalid("each of grants needs a permission")
        return entry

    def resolve(self, entry: Record, current: Record | None) -> Record:
        if not current and self.covers_all_access and not self._declared_targets(entry):
            as_exported = "path" in entry and "url_path" in entry
            problem = "does not exist, and no entry creates it: restore it, or remove this entry"
            raise Vanished(problem) if as_exported else Gone(problem)
        if current and (recording := self.recording_entry(current)):
            entry = _beside_a_recording(entry, recording)
        if "grants" not in entry:
            return entry
        held = (current or {}).get("_groups", ())
        groups = [grant["group"] for grant in entry["grants"] if "group" in grant]
        grants = [
            grant | {"group": self.respelt(grant["group"], held, groups)} if "group" in grant else grant
            for grant in entry["grants"]
            if not self.is_gone(GRANTS.holder(grant))
        ]
        if current and entry.get("_keeps_logged_in"):
            grants += [grant for grant in current["grants"] if grant.get("group") == LOGGED_IN]
        return entry | {"grants": grants}

    def contents(self, record: Record) -> list[Content]:
        return []

    def check(self, change: Change) -> None:
        types = [change.current["type"]] if change.current else self._declared_targets(change.values)
        if len(types) > 1 or (change.current and {"path", "url_path"} & set(change.values)):
            problem = "path and url_path name different objects: give one of them"
            if change.current and self.covers_all_access:
                raise Incomparable(f"is now {self.label(change.current)}, with the URL {change.current['url_path']}")
            raise Invalid(problem)
        for sco_type in types:  # None, if an earlier task is yet to create it.
            self._check_words(change, sco_type)
        if change.values.get("has_passcode"):
            raise Blocked("has no passcode: set one in the console, or declare has_passcode: false")

    def effects(self, change: Change) -> Iterator[Effect]:
        yield from effects_of_grants(change)
        for name in ("access", "has_passcode", "public_access"):
            if name in change.values:
                yield Effect("access", name, option=name)
        sco_type = change.current.get("type")
        if sco_type in ("folder", "meeting", "curriculum"):
            yield Effect("access", "what it holds, as far as that inherits")
        moved = change.added("grants") + change.removed("grants")
        if any(grant.get("group") == LOGGED_IN for grant in moved):
            yield Effect("undocumented", f"writes the entry of {LOGGED_IN}, which no source shows the API to allow")
        elif sco_type != "meeting" and change.removed("grants") and change.wanted["state"] != "inherited":
            yield Effect("undocumented", "removes an entry, which the vendor documents for meetings only")

    def lane(self, change: Change) -> Hashable:
        """Each batch is a lane. No two changes share an access list."""
        return next(self._changes_seen) // self.batch_size

    def write(self, changes: Sequence[Change]) -> None:
        if absent := [change for change in changes if not change.current]:
            raise Invalid(f"{self.label(absent[0].values)} does not exist")
        trios = self._granted(changes)
        resets = [change for change in changes if self._resets(change)]
        for change in changes:
            sco_id = change.current["id"]
            if "access" in change.values:
                trios.append((sco_id, acl.PUBLIC, acl.public_value(change.values["access"], change.current["type"])))
            if change not in resets:
                trios += [(sco_id, principal_id, "remove") for principal_id in self._leavers(change)]
        for change in resets:
            self.client.write("permissions-reset", {"acl-id": change.current["id"]})
        acl.update(self.client, trios)
        for change in changes:
            if change.values.get("has_passcode") is False:
                acl.set_field(self.client, change.current["id"], acl.PASSCODE, "")

    def _check_words(self, change: Change, sco_type: str) -> None:
        allowed = allowed_on(sco_type, self.address(change.target)[0] if "path" in change.target else "")
        for grant in change.added("grants") if allowed else ():
            if (word := grant["permission"]) not in allowed and grant.get("group") != LOGGED_IN:
                raise self.cannot(f"{word} does not apply to this {sco_type}: use one of {', '.join(allowed)}")
        levels = ("public", acl.access_word("", sco_type), "private")
        if (access := change.wanted.get("access")) in ("protected", "inherited") and access not in levels:
            raise Invalid(f"access {access} does not apply to this {sco_type}: use one of {', '.join(levels)}")
        places = [tuple(map(NAME.key, self.address(change.target))), change.target.get("url_path")]
        if "access" in change.values and any(self._meeting_access.get(place, access) != access for place in places):
            raise Invalid("the meeting's own entry declares another access: give it in one place")

    def _granted(self, changes: Sequence[Change]) -> list[tuple[str, str, str]]:
        added = [(change.current["id"], grant) for change in changes for grant in change.added("grants")]
        held = {key: principal_id for change in changes for key, principal_id in self._holders(change).items()}
        held["group", PRINCIPAL.key(LOGGED_IN)] = LOGGED_IN
        trios = []
        for sort in ("user", "group"):
            grants = [(sco_id, grant[sort], grant["permission"]) for sco_id, grant in added if sort in grant]
            names = {name for _sco_id, name, _word in grants}
            ids = {name: held[key] for name in names if (key := (sort, PRINCIPAL.key(name))) in held}
            ids |= self.directory.ids(names - set(ids), [sort])
            trios += [(sco_id, ids[name], MEETING_ROLES.get(word, word)) for sco_id, name, word in grants]
        return trios

    def _resets(self, change: Change) -> bool:
        """A reset also drops the public entry, and so would open a private meeting to guests."""
        if change.wanted["state"] != "inherited":
            return False
        return change.current["type"] != "meeting" or not acl.public_entry(self.client, change.current["id"])

    def _holders(self, change: Change) -> dict[tuple[str, str], str]:
        """The ids of those who have an entry, which spares looking them up."""
        rows = acl.named_entries(self.client, change.current["id"]) if change.current["grants"] else []
        return {(sort_of(row), PRINCIPAL.key(self.directory.name_of(row))): row["principal-id"] for row in rows}

    def _leavers(self, change: Change) -> list[str]:
        leaving = {(sort, PRINCIPAL.key(name)) for grant in change.removed("grants") for sort, name in grant.items()}
        return [principal_id for key, principal_id in self._holders(change).items() if key in leaving]

    def _declared_targets(self, values: Record) -> list[str]:
        return list(self.declared_types(self.address(values)) | self.declared_types(values.get("url_path", "")))

    @cached_property
    def _meeting_access(self) -> dict[Hashable, str]:
        """What the meetings' own entries declare, by URL or else by address."""
        entries = [entry for entry in self.declared.get(Meeting.name, ()) if "access" in entry]
        by_address = {tuple(map(NAME.key, Meeting.address(each))): each["access"] for each in entries if "name" in each}
        return {**by_address, **{each["url_path"]: each["access"] for each in entries if "url_path" in each}}

    @cached_property
    def _changes_seen(self) -> Iterator[int]:
        return count()


def _beside_a_recording(entry: Record, recording: Record) -> Record:
    """The entry without what the recording's own entry says better: where it is, and its passcode."""
    access = "inherited" if entry["state"] == "inherited" else entry.get("access")
    if access and recording.get("access", access) != access:
        raise Invalid("the recording's own entry declares another access: give it in one place")
    left_out = ["has_passcode"] if "passcode" in recording else []
    if "url_path" in entry and "url_path" in recording:
        left_out.append("path")
    return {name: value for name, value in entry.items() if name not in left_out}
