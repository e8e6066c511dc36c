"""Console actions on members, their accounts and their roles."""

from __future__ import annotations

from random import Random

from . import records as r
from .console_choices import describe, members, new_address, own, pick
from .tenant import ADMIN, AGENT, Tenant

PERMISSIONS = ("DISPATCHER:WRITE", "EXPORT:ALL", "MEMBER_COLLABORATOR:ALL", "MEMBER_CONTACT:ALL", "REPORT:ALL")


def grantable_roles(tenant: Tenant, member: r.Member) -> list[r.Role]:
    roles = [role for role in own(tenant, tenant.roles) if role.id not in member.roles]
    memberships = tenant.members.where("person", member.person) if tenant.generation == "v1" else []
    if any(AGENT in tenant.role_keys(row) for row in memberships):
        return [role for role in roles if role.key != AGENT]  # In v1, a person is an agent in one organization only.
    return roles


def add_collaborator(tenant: Tenant, random: Random) -> str:
    role = pick(random, own(tenant, tenant.roles))
    return f"added {describe(tenant, tenant.add_member(new_address(tenant), [role.name]))} as {role.name}"


def invite_collaborator(tenant: Tenant, random: Random) -> str:
    role = pick(random, own(tenant, tenant.roles))
    member = tenant.add_member(roles=[role.name], contact_point={"email": new_address(tenant)})
    tenant.add_invitation(member)
    return f"invited {describe(tenant, member)} as {role.name}"


def add_member_again(tenant: Tenant, random: Random) -> str:
    """A second membership, which leaves the first as it was."""
    first = pick(random, [member for member in members(tenant) if member.person])
    role = pick(random, grantable_roles(tenant, first))
    return f"added {describe(tenant, tenant.add_member(person=first.person, roles=[role.name]))} again, as {role.name}"


def remove_member(tenant: Tenant, random: Random) -> str:
    member = pick(random, [row for row in members(tenant) if row.type != "Contact" or row.roles])
    tenant.remove_member(member)
    return f"removed {describe(tenant, member)}"


def delete_account(tenant: Tenant, random: Random) -> str:
    person = tenant.people[pick(random, [row.person for row in members(tenant, "Collaborator") if row.person])]
    tenant.remove_person(person)
    return f"deleted the account {person.email!r}"


def give_role_to(tenant: Tenant, random: Random, kind: str) -> str:
    member = pick(random, members(tenant, kind))
    role = pick(random, grantable_roles(tenant, member))
    member.roles.append(role.id)
    return f"gave {describe(tenant, member)} the role {role.name}"


def give_role(tenant: Tenant, random: Random) -> str:
    return give_role_to(tenant, random, "Collaborator")


def give_contact_a_role(tenant: Tenant, random: Random) -> str:
    return give_role_to(tenant, random, "Contact")


def take_role(tenant: Tenant, random: Random) -> str:
    member = pick(random, [row for row in members(tenant) if row.roles])
    role = tenant.roles[pick(random, member.roles)]
    member.roles.remove(role.id)
    return f"took the role {role.name} from {describe(tenant, member)}"


def readdress_member(tenant: Tenant, random: Random) -> str:
    """Until a member has an account, its address says who gets its roles."""
    member = pick(random, [row for row in members(tenant) if row.roles and not row.person])
    before = describe(tenant, member)
    member.contact_point = {**(member.contact_point or {}), "email": new_address(tenant)}
    return f"changed the address of {before} to {tenant.address_of(member)}"


def redeem_invitation_as_another(tenant: Tenant, random: Random) -> str:
    """An invitation that was forwarded: registration takes it with any address."""
    invitation = pick(random, [row for row in tenant.invitations if row.organization == tenant.organization.id])
    member = tenant.members[invitation.member]
    before = describe(tenant, member)
    tenant.members.change(member, person=tenant.add_person(new_address(tenant)).id)
    tenant.invitations.remove(invitation)
    return f"{tenant.address_of(member)} redeemed the invitation of {before}"


def held_roles(tenant: Tenant) -> list[r.Role]:
    held = {key for member in members(tenant) for key in member.roles}
    return [role for role in own(tenant, tenant.roles) if role.id in held and role.key != ADMIN]


def widen_role(tenant: Tenant, random: Random) -> str:
    """The API reads a role's permissions, and cannot write them."""
    role = pick(random, held_roles(tenant))
    permission = pick(random, [name for name in PERMISSIONS if name not in role.permissions])
    role.permissions.append(permission)
    return f"added {permission} to the role {role.name}"


def narrow_role(tenant: Tenant, random: Random) -> str:
    role = pick(random, held_roles(tenant))
    permission = pick(random, role.permissions)
    role.permissions.remove(permission)
    return f"took {permission} from the role {role.name}"
