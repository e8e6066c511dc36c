from __future__ import annotations

from datetime import timezone
from pathlib import Path

from plugins.module_utils.connect.account import Account
from plugins.module_utils.connect.content import ContentFile
from plugins.module_utils.connect.course import Course
from plugins.module_utils.connect.custom_field import CustomField
from plugins.module_utils.connect.folder import Folder
from plugins.module_utils.connect.group import Group
from plugins.module_utils.connect.meeting import Meeting
from plugins.module_utils.connect.permission import Permission
from plugins.module_utils.connect.recording import Recording
from plugins.module_utils.connect.telephony_profile import TelephonyProfile
from plugins.module_utils.connect.user import User
from tests.support.cases import Case, Suite

ADA, BO = "ada@example.org", "bo@example.org"
RECORDING = "Début <1> & co"
PEOPLE = {"users": [{"login": login, "first_name": login[:2], "last_name": "Ray"} for login in (ADA, BO)]}
FIRST, SECOND = (str(Path(__file__).with_name("connect_files") / edition / "guide.html") for edition in ("1", "2"))


def path_of(tenant, sco):
    *below, root = tenant.lineage(sco)
    shortcut = next(name for name, sco_id in tenant.shortcuts.items() if sco_id == root.id)
    return "/".join([shortcut, *(each.name for each in reversed(below))])


def utc(moment):
    return moment.astimezone(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ") if moment else ""


def placed(tenant, sco):
    folder = path_of(tenant, tenant.scos.rows[sco.folder_id])
    return {"folder": folder, "name": sco.name, "url_path": sco.url_path.strip("/"), "description": sco.description}


def custom_values(tenant, owner):
    values = tenant.values.get(owner.id, {})
    return {field.name: values[key] for key, field in tenant.custom_fields.items() if key in values}


def custom_fields(tenant):
    return [
        {
            "object_type": field.object_type.removeprefix("object-type-").replace("principal", "user"),
            "name": field.name,
            "type": field.field_type,
            "description": field.comments,
            "required": field.is_required,
        }
        for field in tenant.custom_fields.values()
    ]


def contents(tenant):
    """Its `src` is the local file with the bytes that the sandbox holds."""
    sources = {Path(path).read_bytes(): path for path in (FIRST, SECOND)}
    return [
        placed(tenant, sco) | {"src": sources[sco.files["guide.html"].read_bytes()]}
        for sco in tenant.scos.find("type", "content")
        if sco.icon == "html"
    ]


def courses(tenant):
    return [
        placed(tenant, sco)
        | {"content": path_of(tenant, tenant.scos.rows[sco.source_sco_id]), "code": sco.sco_tag}
        | {"start": utc(sco.date_begin), "end": utc(sco.date_end)}
        for sco in tenant.scos.find("type", "content")
        if sco.icon == "course"
    ]


def folders(tenant):
    return [
        {"path": path_of(tenant, sco), "description": sco.description} for sco in tenant.scos.find("type", "folder")
    ]


def meetings(tenant):
    access = {"view-hidden": "public", None: "protected", "denied": "private"}
    return [
        placed(tenant, sco)
        | {
            "start": utc(sco.date_begin),
            "end": utc(sco.date_end),
            "language": sco.lang,
            "template": sco.source_sco_id and tenant.scos.rows[sco.source_sco_id].name,
            "access": access[tenant.acl.get(sco.id, {}).get("public-access")],
            "passcode": tenant.values.get(sco.id, {}).get("meeting-passcode", ""),
            "custom_fields": {"Cost centre": ""} | custom_values(tenant, sco),
            "telephony_profile": attached_profile(tenant, sco),
        }
        for sco in tenant.scos.find("type", "meeting")
    ]


def permissions(tenant):
    def grant(sco, principal, value):
        words = {"mini-host": "presenter", "view": "participant"} if sco.type == "meeting" else {}
        return {"group" if principal.is_group else "user": principal.login, "permission": words.get(value, value)}

    principals = tenant.principals.rows
    held = [
        {
            "path": path_of(tenant, sco),
            "grants": [grant(sco, principals[key], entries[key]) for key in entries if key in principals],
        }
        for sco in tenant.scos.rows.values()
        if (entries := tenant.acl.get(sco.id))
    ]
    return [each for each in held if each["grants"]]


def users(tenant):
    zones = {"85": "Europe/London", "105": "Europe/Paris", "235": "Asia/Tokyo"}
    return [
        {name: getattr(user, name) for name in ("login", "first_name", "last_name", "email", "password")}
        | {"language": user.lang, "timezone": zones[user.time_zone_id]}
        | {"manager": user.manager_id and tenant.principals.rows[user.manager_id].login}
        | {"custom_fields": {"Site & <desk>": ""} | custom_values(tenant, user)}
        for user in tenant.principals.find("type", "user")
    ]


def groups(tenant):
    return [
        {
            "name": group.name,
            "description": group.description,
            "members": sorted(tenant.principals.rows[member].login for member in tenant.members.get(group.id, ())),
        }
        for group in tenant.principals.find("type", "group")
    ]


def accounts(tenant):
    features = {name: name not in tenant.disabled_features for name in ("fid-archive", "fid-archive-force")}
    return [{"features": features, "disclaimer": tenant.disclaimer}]


def recordings(tenant):
    access = {"view": "public", None: "inherited", "view-denied": "private"}
    return [
        placed(tenant, sco)
        | {"access": access[tenant.acl.get(sco.id, {}).get("public-access")]}
        | {"passcode": tenant.values.get(sco.id, {}).get("meeting-passcode", "")}
        for sco in tenant.scos.rows.values()
        if sco.is_recording
    ]


def profiles(tenant):
    return [
        {"owner": tenant.principals.rows[each.owner_id].login, "name": each.name, "codes": dict(each.values)}
        | {"provider": tenant.providers[each.provider_id].name, "enabled": each.status == "enabled"}
        for each in tenant.profiles.values()
    ]


def attached_profile(tenant, meeting):
    profile = tenant.profiles.get(tenant.values.get(meeting.id, {}).get("telephony-profile"))
    return f"{tenant.principals.rows[profile.owner_id].login}/{profile.name}" if profile else ""


def seed(tenant):
    tenant.add_content(RECORDING, icon="archive", url_path="p4kickoff", date_begin=tenant.now, date_end=tenant.now)


def furnish(site, directory):
    tenant = site.tenant
    tenant.add_member(tenant.add_group("Sales"), tenant.add_user(ADA, "Ada", "Ray"))
    tenant.add_meeting("Pipeline review", tenant.add_folder("meetings/Sales"), url_path="pipeline")
    tenant.add_meeting("Sound check", tenant.add_folder("meetings/Scratch"))
    tenant.add_content("Fire safety")
    (directory / "handbook.pdf").write_bytes(b"%PDF-1.7")
    (directory / "connect.yml").write_text("meetings:\n  - name: All hands\n")
    return {"first_password": "a first password", "recording_passcode": "Watch2027", "conference_code": "0481516"}


CASES = [
    Case(
        CustomField,
        create={
            "object_type": "event",
            "name": "Régime & <diet>",
            "type": "text",
            "description": "Lunch",
            "required": True,
        },
        changes={"type": "textarea", "description": "Dinner", "required": False},
        clears={"description": ""},
        held=custom_fields,
    ),
    Case(
        ContentFile,
        create={
            "folder": "content/Guides",
            "name": "Café <guide> & 5%",
            "url_path": "guide",
            "description": "Old",
            "src": FIRST,
        },
        changes={"description": "New", "src": SECOND, "folder": "content"},
        clears={"description": ""},
        needs={"folders": [{"path": "content/Guides"}]},
        held=contents,
    ),
    Case(
        Course,
        create={
            "folder": "courses/Safety",
            "name": "Sécurité & <fire>",
            "url_path": "fire",
            "description": "Yearly",
            "content": "content/Fire drill",
            "code": "007",
            "start": "2027-03-01T08:00:00Z",
            "end": "2027-04-01T08:00:00Z",
        },
        changes={
            "description": "Monthly",
            "code": "F-1",
            "start": "2027-02-01T08:00:00Z",
            "end": "2027-08-01T08:00:00Z",
            "folder": "courses",
        },
        clears={"description": "", "code": "", "start": "", "end": ""},
        needs={"folders": [{"path": "courses/Safety"}], "contents": [{"name": "Fire drill", "src": FIRST}]},
        held=courses,
    ),
    Case(
        Folder,
        create={"path": "meetings/Café & Co/R&D <1> 50%+#?", "description": 'Tools & "toys"\non two lines'},
        changes={"description": "Research"},
        clears={"description": ""},
        needs={"folders": [{"path": "meetings/Café & Co"}]},
        held=folders,
    ),
    Case(
        Meeting,
        create={
            "folder": "meetings/Sales",
            "name": "Réunion <Q1> & 100% +1",
            "url_path": "review",
            "description": "Figures",
            "start": "2027-03-01T08:00:00Z",
            "end": "2027-03-01T09:00:00Z",
            "language": "fr",
            "template": "Default Training Template",
            "access": "private",
            "passcode": "Sesame123",
            "custom_fields": {"Cost centre": "0042"},
        },
        changes={
            "description": "Plans",
            "end": "2027-07-01T10:00:30Z",
            "start": "2027-02-01T09:00:00Z",
            "language": "de",
            "access": "public",
            "passcode": "Other456",
            "custom_fields": {"Cost centre": "R&D"},
            "folder": "meetings/Support",
            "url_path": "sales-review",
            "telephony_profile": f"{BO}/Desk",
        },
        clears={"description": "", "start": "", "end": "", "passcode": "", "access": "protected"}
        | {"custom_fields": {"Cost centre": ""}, "telephony_profile": ""},
        needs=PEOPLE
        | {
            "telephony_profiles": [{"owner": BO, "name": "Desk", "provider": "PGi NA"}],
            "folders": [{"path": "meetings/Sales"}, {"path": "meetings/Support"}],
            "custom_fields": [{"object_type": "meeting", "name": "Cost centre"}],
        },
        tested_apart=("has_passcode",),
        held=meetings,
    ),
    Case(
        Permission,
        create={
            "path": "meetings/Board",
            "grants": [{"user": ADA, "permission": "host"}, {"group": "Staff", "permission": "participant"}],
            "exclusive": True,
        },
        changes={"grants": [{"user": ADA, "permission": "presenter"}, {"user": BO, "permission": "denied"}]},
        removal={"state": "inherited"},
        needs=PEOPLE | {"groups": [{"name": "Staff"}], "meetings": [{"name": "Board", "url_path": "board"}]},
        tested_apart=("access", "has_passcode"),
        held=permissions,
    ),
    Case(
        User,
        create={
            "login": "zoë+1@example.org",
            "first_name": "Zoë",
            "last_name": "O'Neil & <Co>",
            "email": "zoe@example.org",
            "password": "p&ss <w0rd>",
            "language": "fr",
            "timezone": "Europe/Paris",
            "manager": ADA,
            "custom_fields": {"Site & <desk>": "Orléans, 2 < 3"},
        },
        changes={
            "first_name": "Zoe",
            "last_name": "Lee",
            "email": "lee@example.org",
            "language": "ja",
            "timezone": "Asia/Tokyo",
            "manager": BO,
            "custom_fields": {"Site & <desk>": "Kyoto"},
        },
        clears={"email": "", "manager": "", "custom_fields": {"Site & <desk>": ""}},
        needs=PEOPLE | {"custom_fields": [{"name": "Site & <desk>"}]},
        names=("second@example.org", "third@example.org"),
        tested_apart=("account_type",),
        held=users,
    ),
    Case(
        Group,
        create={"name": "R&D <Lyon>", "description": "Makers", "members": [ADA, "Staff"], "exclusive": True},
        changes={"description": "Testers", "members": [BO, ADA]},
        clears={"description": "", "members": []},
        needs=PEOPLE | {"groups": [{"name": "Staff"}]},
        held=groups,
    ),
    Case(
        Account,
        create={
            "features": {"fid-archive": False, "fid-archive-force": True},
            "disclaimer": "<b>Enregistré</b> &amp; kept",
        },
        changes={"features": {"fid-archive": True, "fid-archive-force": False}, "disclaimer": "Not recorded"},
        clears={"disclaimer": ""},
        removal=None,
        held=accounts,
    ),
    Case(
        Recording,
        create={"folder": "content", "name": RECORDING, "url_path": "p4kickoff", "description": "Uncut"}
        | {"passcode": "Watch123"},
        changes={"description": "Cut", "access": "private", "passcode": "Other456", "folder": "content/Replays"},
        clears={"description": "", "passcode": "", "access": "inherited"},
        needs={"folders": [{"path": "content/Replays"}]},
        seeded=True,
        held=recordings,
    ),
    Case(
        TelephonyProfile,
        create={"owner": ADA, "name": "Pont <1> & co", "provider": "PGi NA", "enabled": True}
        | {"codes": {"x-tel-premiere-conference-id": "0481516", "x-tel-premiere-password": "p&ss<2342>"}},
        changes={"enabled": False}
        | {"codes": {"x-tel-premiere-conference-id": "0975319", "x-tel-premiere-password": "p&ss<2342>"}},
        needs=PEOPLE,
        held=profiles,
    ),
]

SUITE = Suite("connect", CASES, seed=seed, furnish=furnish)
