"""The console's actions on users, guests and groups. Each says what it did, or returns None if nothing fits."""

from __future__ import annotations

from random import Random

from .console_choices import objects, pick, principals, unused_name
from .tenant import Tenant


def create_person(kind: str, tenant: Tenant, random: Random) -> str:
    first_name = random.choice(("Wanda", "Xavier", "Yara", "Zeno"))
    login = f"{unused_name(tenant, first_name.lower())}@example.org"
    tenant.add_user(login, first_name, "Newcomer", type=kind)
    return f"created the {kind} {login}"


def make_guest_a_user(tenant: Tenant, random: Random) -> str | None:
    if not (guest := pick(random, principals(tenant, "guest"))):
        return None
    tenant.update_principal(guest, type="user")
    return f"made the guest {guest.login!r} a user"


def create_group(tenant: Tenant, random: Random) -> str | None:
    user, sco = pick(random, principals(tenant, "user")), pick(random, objects(tenant, "folder", "meeting"))
    if not user or not sco:
        return None
    group = tenant.add_group(unused_name(tenant, "Task force "))
    tenant.add_member(group, user)
    tenant.grant(sco, group, "host" if sco.type == "meeting" else "manage")
    return f"created the group {group.name!r} with {user.login!r}, in charge of {tenant.path(sco)!r}"


def delete(kind: str, tenant: Tenant, random: Random) -> str | None:
    needed = tenant.all_groups_of(tenant.api_user)
    if not (principal := pick(random, [each for each in principals(tenant, kind) if each.id not in needed])):
        return None
    tenant.delete_principal(principal)
    return f"deleted the {principal.type} {principal.login!r}"


def add_member(member_kind: str, group_kind: str, tenant: Tenant, random: Random) -> str | None:
    if not (group := pick(random, [each for each in principals(tenant, group_kind) if not tenant.is_full(each)])):
        return None
    unfit = {group.id, *tenant.all_groups_of(group), *tenant.members.get(group.id, ())}
    if not (member := pick(random, [each for each in principals(tenant, member_kind) if each.id not in unfit])):
        return None
    tenant.join(group, member)
    return f"added the {member.type} {member.login!r} to {group.name!r}"


def remove_member(member_kind: str, group_kind: str, tenant: Tenant, random: Random) -> str | None:
    needed = tenant.all_groups_of(tenant.api_user)
    members = [each for each in principals(tenant, member_kind) if each.id not in needed]
    pairs = [
        (group, each) for group in principals(tenant, group_kind) for each in members if tenant.is_member(group, each)
    ]
    if not pairs:
        return None
    group, member = random.choice(pairs)
    tenant.remove_member(group, member)
    return f"removed the {member.type} {member.login!r} from {group.name!r}"
