"""Members, their roles and their invitations: read in family B, written in family A."""

from __future__ import annotations

from ..wire import Reply
from .bodies import CONTACT, TEXT
from .call import Call, Routes
from .lists import narrow, page, search, values
from .records import Json, Member, Role
from .tenant import ADMIN, AGENT

routes = Routes()


def member_page(call: Call, rows: list[Member]) -> Reply:
    tenant = call.tenant

    def texts(row: Member) -> list[str | None]:
        person = tenant.people.get(row.person)
        account = [person.email, person.given_name, person.family_name] if person else []
        return [*account, *(row.contact_point or {}).values()]

    def permissions(row: Member) -> list[str]:
        return [permission for role in row.roles for permission in tenant.roles[role].permissions]

    def resource_type(row: Member) -> str:
        return row.type.lower() if tenant.resource_type_is_lower_case else row.type

    if call.family == "B":
        if not tenant.lists_contacts and not values(call, "resourceType"):
            rows = [row for row in rows if row.type != "Contact"]
        rows = narrow(call, rows, {"resourceType": resource_type, "roles.permissions": permissions})
        rows = narrow(call, rows, {"roles roles[]": lambda row: row.roles}, "/roles/")
    else:
        rows = narrow(
            call,
            rows,
            {
                "organization organizations[]": lambda row: row.organization,
                "contact_point_email": lambda row: (row.contact_point or {}).get("email"),
                "role roles[]": lambda row: tenant.role_keys(row) if call.v1 else row.roles,
                "permission": permissions,
                "type": lambda row: row.type,
                "archived": lambda row: tenant.archived_members.get(row.id) is not None,
            },
        )
    return page(call, search(call, rows, texts))


@routes.on("B", "GET", "/members")
@routes.on("v1", "GET", "/organizations/{owner}/members")
def list_members(call: Call, owner: str | None = None) -> Reply:
    organization = call.scope(owner) if owner else call.header_scope()
    return member_page(call, call.tenant.members.where("organization", organization))


@routes.on("A v1", "GET", "/people/{key}/memberships")
def list_memberships(call: Call, key: str) -> Reply:
    archived = {"true", "1"}.intersection(values(call, "archived"))
    table = call.tenant.archived_members if archived else call.tenant.members
    person = call.find(call.tenant.people, key, public=True)
    return member_page(call, [row for row in table.where("person", person.id) if call.visible(table, row.id)])


def find_member(call: Call, key: str, owner: str | None) -> Member:
    table = call.tenant.members
    return call.find_in(call.scope(owner), table, key) if owner else call.find(table, key)


@routes.on("B", "GET", "/members/{key}")
def get_member(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.members, key))


def check_not_a_member(call: Call, body: Json) -> None:
    tenant = call.tenant
    address = tenant.address_of(Member(**body))
    for row in tenant.members.where("organization", body["organization"]):
        if address and (row.type, tenant.address_of(row)) == (body["type"], address):
            raise call.invalid("person", "This person is already a member.")


@routes.on("A", "POST", "/members")
@routes.on("v1", "POST", "/organizations/{owner}/members")
def create_member(call: Call, owner: str | None = None) -> Reply:
    """Takes no roles."""
    tenant = call.tenant
    if owner:
        body = {"organization": call.scope(owner), **call.body({"person*": TEXT})}
    else:
        kinds = ("Collaborator", "Contact")
        body = call.body({"organization*": TEXT, "person": TEXT, "type": kinds, "contactPoint": CONTACT})
        call.referenced(tenant.organizations, body, "organization")
    call.check_references(body, body["organization"], person=tenant.people)
    account = tenant.person_by_email(body.get("contact_point", {}).get("email", ""))
    if account and tenant.links_accounts_by_email and not body.get("person"):
        body["person"] = account.id
    body.setdefault("type", "Collaborator" if call.v1 else tenant.default_member_type)
    if tenant.refuses_duplicate_members:
        check_not_a_member(call, body)
    member = tenant.add_member(**body)
    if tenant.creation_invites_members and not member.person:
        tenant.add_invitation(member)
    return call.answer(member, 200 if call.v1 and not tenant.v1_new_member_is_201 else 201)


def keep_an_administrator(call: Call, leaving: Member) -> None:
    tenant = call.tenant
    if ADMIN in tenant.role_keys(leaving):
        others = (row for row in tenant.members.where("organization", leaving.organization) if row is not leaving)
        if not any(ADMIN in tenant.role_keys(row) for row in others):
            raise call.invalid("roles", "An organization must keep an administrator.")


def role_reference(call: Call, role: Role) -> str:
    if call.v1:
        return role.key
    return {"id": role.id, "name": role.name, "iri": f"/roles/{role.id}"}[call.tenant.roles_named_by]


def resolve_roles(call: Call, member: Member, sent: list[str]) -> list[str]:
    tenant = call.tenant
    known = {role_reference(call, role): role.id for role in tenant.roles.where("organization", member.organization)}
    if not known.keys() >= set(sent):
        raise call.invalid("roles", "One or more of the given values is invalid.")
    wanted = {known[role] for role in sent}.union(member.roles if tenant.roles_accumulate else ())
    if all(tenant.roles[role].key != ADMIN for role in wanted):
        keep_an_administrator(call, member)
    if call.v1 and AGENT in sent:
        elsewhere = [row for row in tenant.members.where("person", member.person) if row is not member]
        if any(AGENT in tenant.role_keys(row) for row in elsewhere):
            raise call.invalid("roles", "A person can be an agent in one organization only.")
    return [role for role in known.values() if role in wanted]  # The service's order, not the caller's.


@routes.on("A", "PATCH", "/members/{key}")
@routes.on("v1", "PATCH", "/organizations/{owner}/members/{key}")
def update_member(call: Call, key: str, owner: str | None = None) -> Reply:
    member = find_member(call, key, owner)
    body = call.body({"roles": [TEXT]} if call.v1 else {"roles": [TEXT], "contactPoint": CONTACT})
    if "roles" in body:
        body["roles"] = resolve_roles(call, member, body["roles"] or [])
    return call.update(call.tenant.members, member, body)


@routes.on("A", "DELETE", "/members/{key}")
@routes.on("v1", "DELETE", "/organizations/{owner}/members/{key}")
def delete_member(call: Call, key: str, owner: str | None = None) -> Reply:
    member = find_member(call, key, owner)
    keep_an_administrator(call, member)
    call.tenant.remove_member(member)
    return call.answer(call.tenant.organizations[owner]) if owner else Reply(204)


@routes.on("A", "POST", "/invitations")
def create_invitation(call: Call) -> Reply:
    member = call.referenced(call.tenant.members, call.body({"member*": TEXT}), "member")
    return call.answer(call.tenant.add_invitation(member), 201)


@routes.on("A", "GET", "/invitations/{key}")
def get_invitation(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.invitations, key))


@routes.on("A", "DELETE", "/invitations/{key}")
def delete_invitation(call: Call, key: str) -> Reply:
    call.tenant.invitations.remove(call.find(call.tenant.invitations, key))
    return Reply(204)
