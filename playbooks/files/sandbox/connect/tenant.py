"""One Adobe Connect account: its state, and the methods that seed and change it."""

from __future__ import annotations

import secrets
from collections.abc import Iterator
from datetime import datetime, timedelta, timezone
from typing import Any

from .directory import BUILT_IN_GROUPS, Directory
from .model import TELEPHONY, CustomField, Principal, Profile, Provider, Sco, Table, Transcript

OPENED = datetime(2026, 1, 5, 9, tzinfo=timezone.utc)
ROOTS = {
    "meetings": "Shared Meetings",
    "content": "Shared Content",
    "courses": "Shared Training",
    "events": "Shared Events",
    "seminars": "Shared Seminars",
    "user-meetings": "User Meetings",
    "user-content": "User Content",
    "user-courses": "User Training",
    "user-events": "User Events",
    "account-custom": "Account Customization",
    "training-catalog": "Training Catalog",
    "forced-archives": "Forced Recordings",
    "chat-transcripts": "Chat Transcripts",
}
SHARED_LIBRARIES = ("meetings", "content", "courses", "events", "seminars")
# Joining one of these groups brings a personal folder in that library.
PERSONAL_LIBRARIES = {
    "live-admins": "meetings",
    "authors": "content",
    "course-admins": "courses",
    "event-admins": "events",
}
TEMPLATES = ("Default Meeting Template", "Default Training Template", "Default Events Template")
STANDARD_FIELDS = {"first-name": "First Name", "last-name": "Last Name", "email": "E-mail"}
PGI = {"x-tel-premiere-conference-id": "text", "x-tel-premiere-password": "password"}


class Tenant(Directory):
    """A folder is given as a Sco, or as a path whose first segment is a shortcut: "meetings/Sales"."""

    def __init__(self) -> None:
        super().__init__()
        self.account_id = "7"
        self.now = OPENED
        self.scos: Table[Sco] = Table()
        self.shortcuts: dict[str, str] = {}
        self.acl: dict[str, dict[str, str]] = {}  # SCO, then principal: permission.
        self.custom_fields = {key: CustomField(key, name, is_primary=True) for key, name in STANDARD_FIELDS.items()}
        self.values: dict[str, dict[str, str]] = {}  # SCO or principal, then field: value.
        self.learning_paths: dict[str, dict[tuple[str, str, str], str]] = {}
        self.transcripts: dict[str, dict[str, Transcript]] = {}  # User, then SCO.
        self.report_rows: dict[str, dict[str, list[dict[str, Any]]]] = {}  # Action, then SCO.
        self.disabled_features = {"fid-archive-force", "fid-meeting-disclaimer"}
        self.features_enabled_at: dict[str, datetime] = {}
        self.erased_pods: list[str] = []
        self.disclaimer = ""
        self.providers = {"901": Provider("901", "PGi NA", self.account_id, "integrated", "premiere-adaptor", PGI)}
        self.profiles: dict[str, Profile] = {}
        self.emails_sent: list[str] = []
        self.failed_logins: dict[str, int] = {}
        self.api_token = f"breez{secrets.token_hex(16)}"  # The cookie of a login that is already open.
        self._add_principals()
        self._add_libraries()

    def _add_principals(self) -> None:
        password = f"Pw-{secrets.token_hex(16)}"
        user = self.add_user("api@example.org", "Api", "Account", password=password, time_zone_id="105")
        self.api_user_id = user.id
        for kind, name in BUILT_IN_GROUPS.items():
            group = self.add_group(name, type=kind, built_in=True, description=f"{name} group")
            if kind == "admins" or kind in PERSONAL_LIBRARIES:
                self.add_member(group, user)

    def _add_libraries(self) -> None:
        for shortcut, name in ROOTS.items():
            self.shortcuts[shortcut] = self.add_sco(None, name, "folder").id
        for shortcut, root in (("shared-meeting-templates", "meetings"), ("shared-training-templates", "courses")):
            self.shortcuts[shortcut] = self.add_sco(root, "Shared Templates", "folder").id
        for number, name in enumerate(TEMPLATES, 1):
            self.add_meeting(name, "shared-meeting-templates", id=str(-number), url_path=f"template{number}")

    @property
    def api_user(self) -> Principal:
        return self.principals.rows[self.api_user_id]

    def tick(self) -> datetime:
        """The clock moves only when something is written."""
        self.now += timedelta(milliseconds=1013)
        return self.now

    def sco(self, path: Sco | str) -> Sco:
        if isinstance(path, Sco):
            return self.scos.rows[path.id]
        shortcut, *names = path.split("/")
        sco = self.scos.rows[self.shortcuts[shortcut]]
        for name in names:
            if not (child := self.scos.first("name", sco.id, name)):
                raise KeyError(path)
            sco = child
        return sco

    def children(self, folder: Sco | str) -> list[Sco]:
        return self.scos.find("folder", self.sco(folder).id)

    def lineage(self, sco: Sco) -> list[Sco]:
        """From the SCO itself up to its root."""
        line = [sco]
        while parent := self.scos.rows.get(line[-1].folder_id):
            line.append(parent)
        return line

    def path(self, sco: Sco) -> str:
        """For people to read: a name may itself hold a slash."""
        *below, root = self.lineage(sco)
        shortcut = next((key for key, sco_id in self.shortcuts.items() if sco_id == root.id), root.name)
        return "/".join([shortcut, *(each.name for each in reversed(below))])

    def subtree(self, top: Sco) -> Iterator[tuple[int, Sco]]:
        waiting = [(0, top)]
        while waiting:
            depth, sco = waiting.pop()
            yield depth, sco
            waiting += [(depth + 1, child) for child in reversed(self.children(sco))]

    def add_sco(self, folder: Sco | str | None, name: str, kind: str, **fields: Any) -> Sco:
        """Checks nothing, so that a test can seed what the API would refuse."""
        parent = self.sco(folder) if folder else None
        number, now = fields.pop("id", None) or self.next_id(), self.tick()
        url = fields.pop("url_path", None) or {"meeting": "r", "folder": "f"}.get(kind, "p") + number
        folder_id, tree_id, lang = (parent.id, parent.tree_id, parent.lang) if parent else ("", number, "en")
        icon = "producer" if kind == "content" else kind
        sco = Sco(number, folder_id, tree_id, kind, icon, name, f"/{url.strip('/')}/", self.api_user_id, now, now, lang)
        return self.scos.put(sco, **fields)

    def add_folder(self, path: str, **fields: Any) -> Sco:
        """Adds missing parents too."""
        shortcut, *parents, name = path.split("/")
        folder = self.sco(shortcut)
        for parent in parents:
            folder = self.scos.first("name", folder.id, parent) or self.add_sco(folder, parent, "folder")
        return self.add_sco(folder, name, "folder", **fields)

    def add_meeting(self, name: str, folder: Sco | str = "meetings", **fields: Any) -> Sco:
        return self.add_sco(folder, name, "meeting", **fields)

    def add_virtual_classroom(self, name: str, folder: Sco | str = "courses", **fields: Any) -> Sco:
        return self.add_meeting(name, folder, icon="virtual-classroom", **fields)

    def add_recording(self, meeting: Sco, name: str = "Recording", **fields: Any) -> Sco:
        """With date_end=None, it is still running."""
        dates = {"date_begin": self.now - timedelta(minutes=45), "date_end": self.now}
        fields = {"icon": "archive", "source_sco_id": meeting.id, **dates, **fields}
        return self.add_sco(meeting, name, "content", **fields)

    def add_mp4_recording(self, original: Sco, name: str = "Recording (MP4)") -> Sco:
        meeting = self.scos.rows[original.folder_id]
        return self.add_recording(meeting, name, icon="mp4-archive", source_sco_id=original.id)

    def add_content(self, name: str, folder: Sco | str = "content", **fields: Any) -> Sco:
        return self.add_sco(folder, name, "content", **fields)

    def add_course(self, name: str, folder: Sco | str = "courses", **fields: Any) -> Sco:
        return self.add_content(name, folder, icon="course", **fields)

    def add_curriculum(self, name: str, folder: Sco | str = "courses", **fields: Any) -> Sco:
        return self.add_sco(folder, name, "curriculum", **fields)

    def add_link(self, curriculum: Sco, target: Sco) -> Sco:
        return self.add_sco(curriculum, target.name, "link", icon=target.icon, source_sco_id=target.id)

    def add_personal_folder(self, user: Principal, library: str = "meetings") -> Sco:
        """Gives the user the shortcut my-<library>."""
        folder = self.add_sco(f"user-{library}", user.login, "folder", owner_id=user.id)
        self.grant(folder, user, "manage")
        return folder

    def join(self, group: Principal, member: Principal) -> None:
        """Like add_member, with the personal folder that some built-in groups bring."""
        library = None if member.is_group else PERSONAL_LIBRARIES.get(group.type)
        if library and not self.scos.first("name", self.shortcuts[f"user-{library}"], member.login):
            self.add_personal_folder(member, library)
        self.add_member(group, member)

    def update_sco(self, sco: Sco, **changes: Any) -> Sco:
        sco = self.sco(sco)
        return self.scos.put(sco, version=sco.version + 1, date_modified=self.tick(), **changes)

    def move_sco(self, sco: Sco, folder: Sco | str) -> None:
        parent = self.sco(folder)
        for _depth, moved in self.subtree(self.update_sco(sco, folder_id=parent.id)):
            moved.tree_id = parent.tree_id
        if sco.is_recording and not self.moved_recording_keeps_access:
            self.acl.pop(sco.id, None)

    def delete_sco(self, top: Sco) -> None:
        for _depth, sco in list(self.subtree(top)):
            self.scos.remove(sco)
            for store in (self.acl, self.values, self.learning_paths):
                store.pop(sco.id, None)

    def grant(self, sco: Sco, principal: Principal | str, permission: str) -> None:
        """The principal may be an id, such as "public-access"."""
        self.acl.setdefault(sco.id, {})[principal if isinstance(principal, str) else principal.id] = permission

    def revoke(self, sco: Sco, principal: Principal | str) -> None:
        self.acl.get(sco.id, {}).pop(principal if isinstance(principal, str) else principal.id, None)

    def delete_principal(self, principal: Principal) -> None:
        super().delete_principal(principal)
        self.values.pop(principal.id, None)
        self.transcripts.pop(principal.id, None)

    def permission(self, sco: Sco, user: Principal) -> str:
        """What the user holds on the SCO itself: their own entry outranks a group's."""
        entries = self.acl.get(sco.id, {})
        holders = [user.id, *sorted(self.groups_of.get(user.id, ())), self.principal("everyone").id]
        return next((entries[holder] for holder in holders if holder in entries), "")

    def add_custom_field(self, name: str, **fields: Any) -> CustomField:
        custom = CustomField(f"x-{self.next_id()}", name, **fields)
        self.custom_fields[custom.id] = custom
        return custom

    def set_value(self, owner: Sco | Principal, field_id: str, value: str) -> None:
        """For custom fields and "meeting-passcode"."""
        self.values.setdefault(owner.id, {})[field_id] = value

    def add_provider(self, name: str, owner: Principal | None = None) -> Provider:
        owner_id = owner.id if owner else self.account_id
        provider = Provider(self.next_id(), name, owner_id, "user-conf", "", {"x-tel-conference-code": "text"})
        self.providers[provider.id] = provider
        return provider

    def add_profile(self, owner: Principal, name: str, provider: Provider | None = None, **fields: Any) -> Profile:
        profile = Profile(self.next_id(), name, owner.id, provider.id if provider else "901", **fields)
        self.profiles[profile.id] = profile
        return profile

    def detach_profile(self, profile: Profile) -> None:
        for values in self.values.values():
            if values.get(TELEPHONY) == profile.id:
                del values[TELEPHONY]

    def add_transcript(self, user: Principal, sco: Sco, status: str = "completed", score: int = 0) -> None:
        self.transcripts.setdefault(user.id, {})[sco.id] = Transcript(self.next_id(), status, score, self.tick())

    def add_report_row(self, action: str, sco: Sco | None = None, **fields: Any) -> None:
        """For reports on what people did, which no API call brings about. Write a hyphen as an underscore."""
        row = {"sco-id": sco.id if sco else None} | {name.replace("_", "-"): value for name, value in fields.items()}
        self.report_rows.setdefault(action, {}).setdefault(sco.id if sco else "", []).append(row)
