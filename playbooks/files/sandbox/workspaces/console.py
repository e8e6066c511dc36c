"""Every action in the console that changes somebody's effective access."""

from __future__ import annotations

from collections.abc import Callable
from random import Random

from ..access import ConsoleAction
from . import console_grants as grants
from . import console_items as items
from . import console_people as people
from . import console_sent as sent
from .body import MEMBER_FIELDS
from .console_choices import NothingFits
from .tenant import Tenant

KINDS = ("room", "folder", "document")
INNER_KINDS = ("folder", "document")
# The apps offer no direct grant to a distribution list.
GRANTEE_TYPES = ("USER", "GROUP", "DOMAIN", "EVERYONE", "ACTIVE_DIRECTORY_GROUP")
ADMIN_TYPES = ("USER", "GROUP", "DOMAIN", "ACTIVE_DIRECTORY_GROUP")

NO_USER_READ = "no route reads a user's present roles or aliases"
NO_DIRECTORY_READ = "no route lists the members of an Active Directory group"
NO_FILE_READ = "an organization administrator cannot view the files of a room of which it is no member"


def action(step: Callable[..., str], *arguments: object, name: str = "", unseen: str = "") -> ConsoleAction:
    """Unless told, the name is that of the step and its arguments, as in `grant_access:folder:user`."""

    def run(tenant: Tenant, rng: Random) -> str | None:
        try:
            return step(tenant, rng, *arguments)
        except NothingFits:
            return None

    return ConsoleAction(name or ":".join([step.__name__, *map(str, arguments)]).lower(), run, unseen)


ACTIONS: list[ConsoleAction] = [
    *(action(grants.grant_access, kind, entity_type) for kind in KINDS for entity_type in GRANTEE_TYPES),
    action(grants.grant_access, "room", "USER", True, name="grant_on_all_sub_items:room"),
    action(grants.grant_access, "folder", "USER", True, name="grant_on_all_sub_items:folder"),
    *(action(grants.revoke_access, kind) for kind in KINDS),
    *(action(grants.widen, kind) for kind in KINDS),
    *(action(grants.narrow, kind) for kind in KINDS),
    *(action(grants.toggle_restriction, kind) for kind in KINDS),
    *(action(grants.expire, kind) for kind in KINDS),
    *(action(grants.renew, kind) for kind in INNER_KINDS),
    action(grants.change_role, "room"),
    action(grants.change_role, "folder"),
    action(grants.widen_existing_documents),
    *(action(grants.break_inheritance, kind) for kind in INNER_KINDS),
    *(action(grants.restore_inheritance, kind) for kind in INNER_KINDS),
    action(grants.restore_inheritance_below),
    action(grants.remove_entity),
    action(grants.share_document_out_of_reach, unseen=NO_FILE_READ),
    *(action(people.add_administrator, entity_type) for entity_type in MEMBER_FIELDS),
    *(action(people.remove_administrator, entity_type) for entity_type in MEMBER_FIELDS),
    *(action(people.grant_admin_role, entity_type) for entity_type in ADMIN_TYPES),
    action(people.revoke_admin_role),
    action(people.create_group),
    action(people.delete_group),
    *(action(people.add_member, entity_type) for entity_type in MEMBER_FIELDS),
    action(people.remove_member),
    action(people.set_manager, True, name="add_manager"),
    action(people.set_manager, False, name="remove_manager"),
    action(people.remove_user_from_room),
    *(action(people.add_list_member, entity_type) for entity_type in MEMBER_FIELDS),
    action(people.remove_list_member),
    action(people.delete_list),
    action(people.delete_user),
    action(people.set_organization_admin, True, name="add_organization_admin", unseen=NO_USER_READ),
    action(people.set_organization_admin, False, name="remove_organization_admin", unseen=NO_USER_READ),
    action(people.add_alias, unseen=NO_USER_READ),
    action(people.remove_alias, unseen=NO_USER_READ),
    action(people.add_directory_member, unseen=NO_DIRECTORY_READ),
    action(people.remove_directory_member, unseen=NO_DIRECTORY_READ),
    action(items.create_room),
    action(items.delete_room),
    action(items.restore_room),
    action(items.create_folder),
    action(items.move, "folder"),
    action(items.delete_empty_folder),
    action(items.delete_document_with_own_access),
]
# These edit no access list. They change which files there are, so only a record of every file can show them.
FILE_ACTIONS: list[ConsoleAction] = [
    action(items.upload_document),
    action(items.move, "document"),
    *(action(items.delete, kind) for kind in INNER_KINDS),
]
# Whether the administrator's list holds personal rooms is unknown, and a client is to keep them out of its exports.
PERSONAL_ACTIONS: list[ConsoleAction] = [action(grants.share_personal_room)]
# Only a record of the sent files can show these.
SENT_ACTIONS: list[ConsoleAction] = [
    action(sent.add_recipient),
    action(sent.widen_recipient),
    action(sent.revoke_recipient),
]
ALL_ACTIONS = ACTIONS + FILE_ACTIONS + PERSONAL_ACTIONS + SENT_ACTIONS
