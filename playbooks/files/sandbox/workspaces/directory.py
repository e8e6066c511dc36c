"""The organization's users, distribution lists and service accounts."""

from __future__ import annotations

from functools import partial
from typing import Any

from ..routing import Router
from ..wire import Reply
from .body import MEMBER_FIELDS, Body, entity_key
from .call import Call
from .errors import Failure
from .membership import delete_user, replace_list
from .model import ADMINISTRATORS, DistributionList, Key
from .replies import Json, bulk, entity_view, listing, members_view, page, present

router = Router()
LISTS = "/organizations/distributionLists"


def list_named(call: Call, name: str) -> DistributionList:
    if name not in call.tenant.lists:
        raise Failure(f"no such distribution list: {name}")
    return call.tenant.lists[name]


def list_view(call: Call, name: str, members: bool = True) -> Json:
    found = call.tenant.lists[name]
    return present(
        id=found.id,
        name=name,
        address=entity_view(call.tenant, ("DISTRIBUTION_LIST", name))["address"],
        description=found.description or None,
        members=members_view(found.members) if members else None,
    )


def check_free(call: Call, name: str, own: str | None = None) -> None:
    if call.tenant.taken(name, call.tenant.lists, own):
        raise Failure(f"a distribution list named {name} exists")


@router.on("POST", f"{LISTS}/listByName", "read")
def find_lists(call: Call) -> Reply:
    return listing(list_view(call, name) for name in call.body.array("listNames", str) if name in call.tenant.lists)


@router.on("POST", f"{LISTS}/list", "read")
def page_lists(call: Call) -> Reply:
    names = sorted(call.tenant.lists, reverse=not call.body.get("ascending", True))
    view = partial(list_view, call, members=call.body.get("includeMemebers", False))
    return page(call, call.body.child("pagination"), names, view)


@router.on("GET", LISTS + "/{name}")
def read_list_members(call: Call, name: str) -> Reply:
    return Reply.json(members_view(list_named(call, name).members))


@router.on("POST", f"{LISTS}/add")
def add_list(call: Call) -> Reply:
    members, description = call.body.child("members").keys(MEMBER_FIELDS), call.body.get("description", "")

    def add(name: str) -> None:
        check_free(call, name)
        call.check_known(members)
        call.tenant.add_list(name, description=description).members = members

    return bulk([call.body.text("listName")], add)


@router.on("POST", LISTS + "/{name}/members/add")
def add_list_members(call: Call, name: str) -> Reply:
    def add(member: Key) -> None:
        call.check_known([member])
        list_named(call, name).members.add(member)

    return bulk(sorted(call.body.keys(MEMBER_FIELDS)), add)


@router.on("POST", LISTS + "/{name}/members/remove")
def remove_list_members(call: Call, name: str) -> Reply:

    def remove(member: Key) -> None:  # A missing list is an error of each item.
        list_named(call, name).members.discard(member)

    return bulk(sorted(call.body.keys(MEMBER_FIELDS)), remove)


@router.on("POST", LISTS + "/{name}/rename")
def rename_list(call: Call, name: str) -> Reply:
    new = call.body.text("newName")

    def rename(old: str) -> None:
        list_named(call, old)
        check_free(call, new, old)
        replace_list(call.tenant, old, new)

    return bulk([name], rename)


@router.on("POST", f"{LISTS}/delete")
def delete_lists(call: Call) -> Reply:
    def delete(name: str) -> None:
        list_named(call, name)
        replace_list(call.tenant, name, None)

    return bulk(call.body.array("listNames", str, required=True), delete)


@router.on("POST", "/organizations/users/add")
def add_users(call: Call) -> Reply:
    def add(item: Body) -> None:
        address, details = entity_key("USER", item.text("userEmail"))[1], item.child("userDetails")
        name, roles, aliases = details.get("userName", ""), details.array("roles", str), details.array("aliases", str)
        known = call.tenant.users.get(address)
        if not known or call.tenant.add_updates_users:
            call.tenant.add_user(address, name, known.password if known else None, roles).aliases = aliases

    return bulk(call.body.children("users", required=True), add)


@router.on("POST", "/organizations/users/delete")
def delete_users(call: Call) -> Reply:
    """Without targetUser, the files of the user go too."""
    tenant, heir = call.tenant, call.body.get("targetUser", "").lower()
    if heir and heir not in tenant.users:
        raise Failure(f"no such user: {heir}")

    def delete(address: str) -> None:
        if address not in tenant.users or address in (call.user, heir):
            raise Failure(f"{address} cannot be deleted")
        rooms = [room for room in tenant.rooms.values() if not room.deleted]
        administers = any(("USER", address) in room.entities[ADMINISTRATORS].members for room in rooms)
        if administers and not heir and tenant.delete_user_needs_successor:
            raise Failure(f"{address} administers a workspace, so targetUser is required")
        delete_user(tenant, address, heir)

    return bulk(map(str.lower, call.body.array("users", str, required=True)), delete)


@router.on("POST", "/organizations/logs/roles/create", "read")
def role_log(call: Call) -> Reply:
    after, before = call.body.date("after"), call.body.date("before")
    events = [event for event in call.tenant.role_log if (after or event[0]) <= event[0] <= (before or event[0])]

    def view(event: tuple[Any, ...]) -> Json:
        return present(actionDate=event[0], affectedEntityAddress=event[1], orgRoleType=event[2], actionType=event[3])

    return page(call, call.body.child("paginationInfo"), events, view)


@router.on("POST", "/organizations/systemaccount/list", "read")
def list_service_accounts(call: Call) -> Reply:
    return listing(
        present(
            id=account.id,
            issuer=issuer,
            publicKey=account.key.pem_body(),
            signingAlgorithm="RSA",
            orgSystemAccounts=account.addresses,
            domains=account.domains,
        )
        for issuer, account in call.tenant.service_accounts.items()
    )
