from __future__ import annotations

from datetime import timezone

from plugins.module_utils.workspaces.distribution_list import DistributionList
from plugins.module_utils.workspaces.document import Document
from plugins.module_utils.workspaces.folder import Folder
from plugins.module_utils.workspaces.group import Group
from plugins.module_utils.workspaces.permission import Permission
from plugins.module_utils.workspaces.policy import Policy
from plugins.module_utils.workspaces.room import Room
from plugins.module_utils.workspaces.sent_file import SentFile
from plugins.module_utils.workspaces.tag import Tag
from plugins.module_utils.workspaces.watermark import Watermark
from sandbox.workspaces.model import ADMINISTRATORS, Grant, default_policies
from tests.support.cases import Case, Suite
from tests.support.playbooks import ROOT

API, ADA, BO = "api@example.org", "ada@example.org", "bo@example.org"
FIRST, SECOND = (str(ROOT / "tests/data/workspaces" / name) for name in ("first.txt", "second.txt"))
FLAGS = {
    "download_original": "downloadOriginal",
    "download_protected": "download",
    "copy_paste": "copy",
    "print": "print",
    "edit": "edit",
    "spotlight": "spotlight",
    "watermark": "watermark",
    "programmatic_access": "progAccess",
    "comment": "comment",
}
MEMBERS = {"members": "USER", "distribution_lists": "DISTRIBUTION_LIST", "directory_groups": "ACTIVE_DIRECTORY_GROUP"}
ADMINISTRATOR_OPTIONS = ("administrators", "administrator_lists", "administrator_directory_groups")
SENT = "Offre <1> é & 50%+#?.pdf"
TAG_TYPES = {"Sujet é": "string", "Year": "number", "Due": "date"}
DEAL = {"rooms": [{"name": "Deal"}]}
TAGS = {"tags": [{"name": name, "type": sort} for name, sort in TAG_TYPES.items()]}
LISTS = {"distribution_lists": [{"name": "Staff"}, {"name": "Board"}]}


def live_rooms(tenant):
    return [room for room in tenant.rooms.values() if not room.deleted]


def members(keys):
    return {option: sorted(name for sort, name in keys if sort == word) for option, word in MEMBERS.items()}


def rights(grant):
    date = grant.expiration_date
    return {option: flag in grant.flags for option, flag in FLAGS.items()} | {
        "role": grant.role,
        "expires": date.astimezone(timezone.utc).strftime("%Y-%m-%dT%H:%M:%SZ") if date else "",
        "expires_after_days": grant.expiration_days or 0,
    }


def granted(*flags, **others):
    return (
        {flag: flag in flags for flag in FLAGS} | {"role": "VISITORS", "expires": "", "expires_after_days": 0} | others
    )


def rooms(tenant):
    return [
        {
            "name": room.name,
            "description": room.description,
        }
        | dict(zip(ADMINISTRATOR_OPTIONS, members(room.entities[ADMINISTRATORS].members).values(), strict=True))
        for room in live_rooms(tenant)
    ]


def groups(tenant):
    return [
        {"room": room.name, "name": key[1], "description": entity.description}
        | {"has_access": key in room.root.grants, "is_default": room.root.grants.get(key, Grant()).is_default}
        | {"managers": sorted(name for _sort, name in entity.managers)}
        | rights(room.root.grants.get(key, Grant()))
        | members(entity.members)
        for room in live_rooms(tenant)
        for key, entity in room.entities.items()
        if key[0] == "GROUP"
    ]


def folders(tenant):
    return [{"room": room.name, "path": each.path[1:]} for room in live_rooms(tenant) for each in room.root.walk()]


def tags_of(tenant, document):
    """Those that have a value. One value stands alone, and a date is its day."""
    found = {}
    for name, tag in tenant.tags.items():
        values = sorted(text[:10] if tag.type == "DATE" else text for key, text in document.tags if key == tag.id)
        if values:
            found[name] = values if values[1:] else values[0]
    return found


def documents(tenant):
    return [
        {"room": room.name, "path": f"{each.parent.path}/{each.name}".lstrip("/"), "content": each.content}
        | ({"tags": tags_of(tenant, each)} if each.tags else {})
        for room in live_rooms(tenant)
        for each in room.root.all_documents()
    ]


def permissions(tenant):
    held = [
        {
            "room": room.name,
            "path": folder.path[1:],
            "grants": [
                {key[0].lower(): key[1]} | rights(grant)
                for key, grant in folder.grants.items()
                if key != ADMINISTRATORS
            ],
        }
        for room in live_rooms(tenant)
        for folder in room.root.walk()
    ]
    return [each for each in held if each["grants"]]


def recipient(*flags, **others):
    return {flag: flag in flags for flag in FLAGS} | {"expires": ""} | others


def sent_files(tenant):
    def recipients(document):
        return [
            {key[0].lower(): key[1]} | {name: rights(grant)[name] for name in recipient()}
            for key, grant in document.grants.items()
            if not grant.revoked
        ]

    return [{"name": each.name, "recipients": recipients(each)} for each in tenant.sent if not each.deleted]


def distribution_lists(tenant):
    return [
        {"name": name, "description": each.description} | members(each.members)
        for name, each in sorted(tenant.lists.items())
    ]


def tags(tenant):
    return [{"name": name, "type": tag.type.lower()} for name, tag in tenant.tags.items()]


def watermarks(tenant):
    return [
        {"position": position.lower(), "color": mark.color.lower()}
        | {"font_size": mark.font_size, "transparency": mark.transparency}
        | {"lines": [{"type": sort.lower()} | ({"text": text} if text else {}) for sort, text in mark.lines]}
        for position, mark in tenant.watermarks.items()
    ]


def policies(tenant):
    """Just the settings that differ from a new organization's."""
    return [
        {
            "name": name,
            "settings": {key: value for key, value in policy.items() if value != default_policies()[name][key]},
        }
        for name, policy in tenant.policies.items()
    ]


def seed(tenant):
    tenant.add_sent_file(SENT, {("USER", "first@example.org"): Grant()})


def furnish(site, directory):
    tenant = site.tenant
    tenant.add_sent_file("Offer.pdf", {("USER", ADA): Grant(), ("USER", BO): Grant()})
    tenant.add_tag("Stage")
    tenant.add_activity(tenant.add_document(tenant.add_room("Project Falcon"), "Legal/NDA.txt"), ADA, "VIEWED")
    tenant.add_group(tenant.add_room("Scratch"), "Testers")
    (directory / "term-sheet.txt").write_text("Terms")
    (directory / "workspaces.yml").write_text("groups:\n  - {room: Project Falcon, name: Buyers}\n")


CASES = [
    Case(
        Room,
        create={
            "name": "Café & Co/R&D 50%+#?",
            "description": 'A "room"',
            "administrators": [API, ADA],
            "administrator_lists": ["Staff"],
            "administrator_directory_groups": ["0f-1a"],
            "exclusive": True,
        },
        changes={"description": "Research", "administrators": [BO, API]}
        | {"administrator_lists": ["Board"], "administrator_directory_groups": ["2b-3c"]},
        clears={"description": "", "administrator_lists": [], "administrator_directory_groups": []},
        needs=LISTS,
        held=rooms,
    ),
    Case(
        Group,
        create={"room": "Deal", "name": "R&D <Lyon> é", "description": "Makers", "is_default": True, "exclusive": True}
        | granted("print", "comment", "watermark", expires_after_days=30)
        | {"members": [ADA], "distribution_lists": ["Staff"], "directory_groups": ["0f-1a"]},
        changes={"description": "Testers", "role": "Counsel", "is_default": False, "expires_after_days": 7}
        | {flag: flag not in ("print", "comment", "watermark") for flag in FLAGS}
        | {"expires": "2027-03-01T17:00:00Z"}
        | {"members": [BO, ADA], "distribution_lists": ["Board"], "directory_groups": ["2b-3c"]},
        clears={"description": "", "expires": "", "expires_after_days": 0} | {option: [] for option in MEMBERS},
        needs=DEAL | LISTS,
        held=groups,
    ),
    Case(
        Group,
        create={"room": "Deal", "name": "Advisers", "has_access": True, "is_default": False, "exclusive": True}
        | {"members": [ADA, BO], "distribution_lists": ["Staff"], "managers": [ADA]},
        changes={"managers": [BO], "has_access": False},
        clears={"managers": []},
        needs=DEAL | LISTS,
        held=groups,
    ),
    Case(
        Folder,
        create={"room": "Deal", "path": "Légal & Co/R&D <1> 50%+#?"},
        changes={},
        needs=DEAL | {"folders": [{"room": "Deal", "path": "Légal & Co"}]},
        held=folders,
    ),
    Case(
        Document,
        create={"wait_timeout": 2, "room": "Deal", "path": "Papers/Résumé <1>; 50%+#?.txt", "src": FIRST}
        | {"tags": {"Sujet é": "R&D, <1>", "Year": "2027", "Due": "2027-03-01"}},
        changes={"src": SECOND, "tags": {"Sujet é": ["007", "Sales"], "Year": "0.5", "Due": "2028-01-01"}},
        needs=DEAL | TAGS | {"folders": [{"room": "Deal", "path": "Papers"}]},
        held=documents,
    ),
    Case(
        Permission,
        create={
            "room": "Vault",
            "path": "Keys",
            "grants": [{"user": ADA} | granted("print"), {"group": "Auditors"} | granted("edit", role="CONTRIBUTORS")],
            "exclusive": True,
        },
        changes={
            "grants": [
                {"user": ADA} | granted("comment", expires_after_days=5),
                {"domain": "example.com"} | granted("watermark", expires="2027-03-01T17:00:00Z"),
            ]
        },
        removal={"state": "absent", "grants": [{"user": ADA}, {"domain": "example.com"}]},
        needs={
            "rooms": [{"name": "Vault"}],
            "groups": [{"room": "Vault", "name": "Auditors"}],
            "folders": [{"room": "Vault", "path": "Keys"}],
        },
        held=permissions,
    ),
    Case(
        DistributionList,
        create={"name": "R&D/Lyon 50%+#? é", "description": "Makers", "exclusive": True}
        | {"members": [ADA], "distribution_lists": ["Staff"], "directory_groups": ["0f-1a"]},
        changes={"members": [BO, ADA], "distribution_lists": ["Board"], "directory_groups": ["2b-3c"]},
        clears={option: [] for option in MEMBERS},
        needs=LISTS,
        held=distribution_lists,
    ),
    Case(Tag, create={"name": "Échéance & 50%", "type": "date"}, changes={}, held=tags),
    Case(
        Watermark,
        create={"position": "middle", "color": "red", "font_size": 20, "transparency": 0}
        | {"lines": [{"type": "text", "text": "Privé <1>"}, {"type": "viewer_email"}]},
        changes={"color": "blue", "font_size": 30, "transparency": 70, "lines": [{"type": "date_and_time"}]},
        clears={"lines": []},
        held=watermarks,
    ),
    Case(
        Policy,
        create={"name": "room", "settings": {"disableCurtain": True}},
        changes={"settings": {"disableCurtain": True, "useAutoComplete": False, "supportedTypes": ["pdf"]}},
        removal=None,
        held=policies,
    ),
    Case(
        SentFile,
        create={"name": SENT, "exclusive": True}
        | {"recipients": [recipient("print", user=ADA), recipient("edit", "watermark", user=BO)]},
        changes={
            "recipients": [
                recipient("comment", "download_protected", user=ADA, expires="2027-03-01T17:00:00Z"),
                recipient("programmatic_access", domain="example.com"),
            ]
        },
        clears={"recipients": []},
        seeded=True,
        held=sent_files,
    ),
]

SUITE = Suite("workspaces", CASES, seed=seed, furnish=furnish)
