from __future__ import annotations

from plugins.module_utils.athoc.attribute import Attribute
from plugins.module_utils.athoc.attribute_value import AttributeValue
from plugins.module_utils.athoc.static_list import StaticList
from plugins.module_utils.athoc.user import User
from sandbox.service import Settings
from tests.support.cases import Case, Suite

ADA, BO = "ada@example.org", "bo@example.org"
NORTH, SOUTH = {"common_name": "NORTH", "name": "North gate"}, {"common_name": "SOUTH", "name": "South yard"}
SITES = {"common_name": "Work-Site", "picklist_values": [NORTH, SOUTH]}


def values_of(attribute):
    return [{"common_name": value.common_name, "name": value.name} for value in attribute.values.values()]


def attributes(tenant):
    plain = ("common_name", "name", "tooltip", "help_text", "users_can_update")
    return [
        {name: getattr(each, name) for name in plain}
        | {"type": each.type.lower(), "required": each.mandatory, "picklist_values": values_of(each)}
        for each in tenant.attributes.values()
    ]


def attribute_values(tenant):
    return [value | {"attribute": each.common_name} for each in tenant.attributes.values() for value in values_of(each)]


def users(tenant):
    def held(fields):
        names = {"first_name": "FIRSTNAME", "last_name": "LASTNAME", "display_name": "DISPLAYNAME"}
        return {name: fields.get(key, "") for name, key in names.items()} | {
            "login": fields["LOGIN_ID"],
            "status": {"VLD": "enabled", "DSB": "disabled"}[fields["STATUS"]],
            "attributes": {
                "Work-Site": "".join(fields.get("Work-Site", ())).upper(),
                "First aider": fields.get("First aider", False),
            },
            "devices": {name: fields.get(f"Device:{name}", "") for name in ("Email-Work", "sms")},
        }

    return [held(user.fields) for user in tenant.users.values()]


def static_lists(tenant):
    return [
        {
            "common_name": each.common_name,
            "name": each.name,
            "description": each.description,
            "members": sorted(tenant.users[key].login for key in each.members),
            "nested_lists": sorted(tenant.lists[key].common_name for key in each.children),
        }
        for each in tenant.lists.values()
    ]


def seed(tenant):
    """Beside a sub-organization, pruning users and deleting attributes would warn."""
    tenant.sub_orgs.clear()


def furnish(site, directory):
    site.tenant.add_value("Work-Site", "NORTH", "North gate")
    for login in (ADA, BO, "kiosk.lobby"):
        site.tenant.add_user(login)
    (directory / "staff.csv").write_text(f"login,attributes.Work-Site\n{ADA},North gate\n")


CASES = [
    Case(
        Attribute,
        create={
            "common_name": "Équipe & rôle 100%?",
            "name": "Team <A> / B",
            "type": "picklist",
            "tooltip": "Pick one",
            "help_text": 'Ask your "lead"\nif unsure',
            "required": True,
            "users_can_update": False,
            "picklist_values": [{"common_name": "R&D 50%", "name": "R&D, Lyon"}, {"common_name": "OPS", "name": "Ops"}],
            "purge_picklist_values": True,
        },
        changes={
            "name": "Crew",
            "tooltip": "Choose",
            "help_text": "See the rota",
            "required": False,
            "users_can_update": True,
            "picklist_values": [{"common_name": "R&D 50%", "name": "Labs"}, {"common_name": "HR", "name": "People"}],
        },
        clears={"tooltip": "", "help_text": "", "picklist_values": []},
        held=attributes,
        creation_warns=True,
        removal_warns=True,
        names=(),  # No common name can be changed.
    ),
    Case(
        AttributeValue,
        create={"attribute": "Shift", "common_name": "Été & nuit 50%?", "name": "Summer <night>"},
        changes={"name": "Late / early"},
        needs={
            "attributes": [{"common_name": "Shift", "type": "picklist", "picklist_values": [{"common_name": "DAY"}]}]
        },
        held=attribute_values,
        names=(),
    ),
    Case(
        User,
        create={
            "login": "zoë.o'neil&co@example.org",
            "first_name": "Zoë",
            "last_name": "O'Neil & <Co>",
            "display_name": "Zoë, O.",
            "status": "enabled",
            "attributes": {"Work-Site": "NORTH", "First aider": True},
            "devices": {"Email-Work": "Zoe@example.org", "sms": "+12025550143"},
        },
        changes={
            "first_name": "Zoe",
            "last_name": "Lee",
            "display_name": "Z. Lee",
            "status": "disabled",
            "attributes": {"Work-Site": "SOUTH", "First aider": True},
            "devices": {"Email-Work": "lee@example.org", "sms": "+12025550143"},
        },
        clears={
            "first_name": "",
            "display_name": "",
            "attributes": {"Work-Site": "", "First aider": False},
            "devices": {"Email-Work": "", "sms": ""},
        },
        needs={"attributes": [SITES, {"common_name": "First aider", "type": "checkbox"}]},
        held=users,
    ),
    Case(
        StaticList,
        create={
            "common_name": "Équipe (R&D) 100%",
            "name": "R&D <Lyon>",
            "description": "Makers",
            "members": [ADA],
            "nested_lists": ["WARDENS"],
            "exclusive": True,
        },
        changes={"name": "Labs", "description": "Testers", "members": [BO], "nested_lists": ["MEDICS"]},
        clears={"description": "", "members": [], "nested_lists": []},
        needs={
            "users": [{"login": ADA}, {"login": BO, "status": "disabled"}],
            "static_lists": [{"common_name": "WARDENS", "members": [ADA]}, {"common_name": "MEDICS"}],
        },
        held=static_lists,
        names=(),
    ),
]

SUITE = Suite("athoc", CASES, Settings(undocumented_routes=True), seed, furnish)
