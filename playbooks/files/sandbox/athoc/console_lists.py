"""The console actions that change who is reached through the enterprise's distribution lists."""

from __future__ import annotations

from random import Random

from ..access import ConsoleAction
from .console_picks import new_name, pick, pick_user, users_of
from .records import DistributionList
from .tenant import Tenant

CRITERIA = ("FIRSTNAME pr", "LASTNAME sw 'b'", "Device:sms pr", "Device:sms npr", "Work-Site pr")


def static_lists(tenant: Tenant) -> list[DistributionList]:
    return [each for each in tenant.lists.values() if not each.criteria]


def dynamic_lists(tenant: Tenant) -> list[DistributionList]:
    return [each for each in tenant.lists.values() if each.criteria]


def searchable(of_list: DistributionList) -> bool:
    """AQL has no escape for a quote, and a comma parts the items of :LISTS."""
    return not set(of_list.common_name) & set("',")


def create_static_list(tenant: Tenant, random: Random) -> str | None:
    if not (user := pick_user(tenant, random)):
        return None
    created = tenant.add_list(new_name("TEAM", tenant.lists, random), members=[user.login])
    return f"created list {created.common_name!r} with {user.login!r}"


def delete_one_of(lists: list[DistributionList], tenant: Tenant, random: Random) -> str | None:
    if not (target := pick(lists, random)):
        return None
    tenant.remove_list(target.common_name)
    return f"deleted list {target.common_name!r}"


def delete_static_list(tenant: Tenant, random: Random) -> str | None:
    return delete_one_of(static_lists(tenant), tenant, random)


def add_one_of(keys: list[str], tenant: Tenant, random: Random) -> str | None:
    target = pick(filter(searchable, static_lists(tenant)), random)
    if not target or not (key := pick((key for key in keys if key not in target.members), random)):
        return None
    target.members.add(key)
    return f"added {key!r} to list {target.common_name!r}"


def add_member(tenant: Tenant, random: Random) -> str | None:
    return add_one_of([user.key for user in users_of(tenant)], tenant, random)


def add_member_from_below(tenant: Tenant, random: Random) -> str | None:
    keys = [key for org in tenant.sub_orgs.values() for key in org.users if key not in tenant.users]
    return add_one_of(keys, tenant, random)


def remove_member(tenant: Tenant, random: Random) -> str | None:
    if not (target := pick((each for each in static_lists(tenant) if each.members and searchable(each)), random)):
        return None
    key = random.choice(sorted(target.members))
    target.members.remove(key)
    return f"removed {key!r} from list {target.common_name!r}"


def change_unsearchable_members(tenant: Tenant, random: Random) -> str | None:
    target = pick((each for each in static_lists(tenant) if not searchable(each)), random)
    if not target or not (user := pick_user(tenant, random)):
        return None
    target.members ^= {user.key}
    return f"moved {user.key!r} into or out of list {target.common_name!r}"


def nest_list(tenant: Tenant, random: Random) -> str | None:
    if not (parent := pick(static_lists(tenant), random)):
        return None
    parent_key = parent.common_name.lower()
    outside = [key for key, each in tenant.lists.items() if not each.criteria and key not in parent.children]
    if not (key := pick((key for key in outside if parent_key not in tenant.with_nested({key})), random)):
        return None
    parent.children.add(key)
    return f"nested list {key!r} in {parent.common_name!r}"


def unnest_list(tenant: Tenant, random: Random) -> str | None:
    if not (parent := pick((each for each in static_lists(tenant) if each.children), random)):
        return None
    key = random.choice(sorted(parent.children))
    parent.children.remove(key)
    return f"took list {key!r} out of {parent.common_name!r}"


def create_dynamic_list(tenant: Tenant, random: Random) -> str | None:
    created = tenant.add_list(new_name("QUERY", tenant.lists, random), criteria=random.choice(CRITERIA))
    return f"created dynamic list {created.common_name!r} for {created.criteria}"


def change_criteria(tenant: Tenant, random: Random) -> str | None:
    if not (target := pick(dynamic_lists(tenant), random)):
        return None
    target.criteria = random.choice([criteria for criteria in CRITERIA if criteria != target.criteria])
    return f"set the criteria of list {target.common_name!r} to {target.criteria}"


def delete_dynamic_list(tenant: Tenant, random: Random) -> str | None:
    return delete_one_of(dynamic_lists(tenant), tenant, random)


ACTIONS = [
    ConsoleAction("create a static list", create_static_list),
    ConsoleAction("delete a static list", delete_static_list),
    ConsoleAction("add a member to a list", add_member),
    ConsoleAction("add a sub-organization's user to a list", add_member_from_below),
    ConsoleAction("remove a member from a list", remove_member),
    ConsoleAction(
        "change the members of a list whose common name holds a quote or a comma",
        change_unsearchable_members,
        unseen="Members are read only by a search, which cannot name such a list.",
    ),
    ConsoleAction("nest a list", nest_list),
    ConsoleAction("take a nested list out", unnest_list),
    ConsoleAction("create a dynamic list", create_dynamic_list),
    # No reply shows criteria, but a search by :LISTS shows whom they match.
    ConsoleAction("change a dynamic list's criteria", change_criteria),
    ConsoleAction("delete a dynamic list", delete_dynamic_list),
]
