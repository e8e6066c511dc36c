"""What an administrator can do in the enterprise's console that changes who has access.

No action touches the API account, so the tenant stays within reach. The actions on lists are in console_lists.py.
"""

from __future__ import annotations

from random import Random

from ..access import ConsoleAction
from . import console_lists
from .call import Scope
from .console_picks import criteria_of, new_name, pick, pick_user, users_of
from .organization import HIERARCHY, Organization
from .records import Attribute, Operator
from .roles import ROLES
from .tenant import Tenant
from .values import remove_values

ROLE_CODES = [code for code, name in ROLES.values()]


def new_login(tenant: Tenant, random: Random) -> str:
    return new_name("newcomer", {key for org in tenant.orgs_from(tenant) for key in org.users}, random)


def create_user(tenant: Tenant, random: Random) -> str | None:
    user = tenant.add_user(new_login(tenant, random), FIRSTNAME="New", LASTNAME="Comer")
    return f"created user {user.login!r}"


def create_user_below(tenant: Tenant, random: Random) -> str | None:
    if not (org := pick(tenant.sub_orgs.values(), random)):
        return None
    user = org.add_user(new_login(tenant, random), FIRSTNAME="New", LASTNAME="Comer")
    return f"created user {user.login!r} in {org.code}"


def add_dependent(tenant: Tenant, random: Random) -> str | None:
    if not (sponsor := pick((user for user in users_of(tenant) if user.key not in tenant.sponsors), random)):
        return None
    dependent = tenant.add_dependent(sponsor.login, new_login(tenant, random), FIRSTNAME="Sam")
    return f"gave {sponsor.login!r} the dependent {dependent.login!r}"


def delete_user(tenant: Tenant, random: Random) -> str | None:
    if not (user := pick((user for user in users_of(tenant) if not user.do_not_delete), random)):
        return None
    tenant.delete_user(tenant, user.login)
    return f"deleted user {user.login!r}"


def disable_user(tenant: Tenant, random: Random) -> str | None:
    if not (user := pick((user for user in users_of(tenant) if not user.do_not_disable), random)):
        return None
    tenant.change_user(user.login, STATUS="DSB")
    return f"disabled {user.login!r}"


def enable_user(tenant: Tenant, random: Random) -> str | None:
    if not (user := pick((user for user in tenant.users.values() if not user.enabled), random)):
        return None
    tenant.change_user(user.login, STATUS="VLD")
    return f"enabled {user.login!r}"


def change_login(tenant: Tenant, random: Random) -> str | None:
    if not (user := pick_user(tenant, random)):
        return None
    old = user.login
    tenant.rename_user(tenant, old, new_login(tenant, random))
    return f"changed the login {old!r} to {user.login!r}"


def deciding_attributes(tenant: Tenant, *kinds: str) -> list[Attribute]:
    """Custom attributes that the criteria of a dynamic list name."""
    criteria = criteria_of(tenant)
    custom = (each for each in tenant.attributes.values() if not each.built_in and each.kind in kinds)
    return [each for each in custom if f" {each.common_name.lower()} " in criteria]


def edit_user_attribute(tenant: Tenant, random: Random) -> str | None:
    user = pick_user(tenant, random)
    attribute = pick(deciding_attributes(tenant, "checkbox", "single", "multi"), random)
    if not user or not attribute:
        return None
    held = user.fields.get(attribute.common_name)
    value: object = not held
    if attribute.kind != "checkbox":
        choices = [None, *((key,) for key in attribute.values)]
        value = pick((choice for choice in choices if choice != held), random)
    tenant.change_user(user.login, {attribute.common_name: value})
    return f"set {attribute.common_name} of {user.login!r} to {value!r}"


def delete_picklist_value(tenant: Tenant, random: Random) -> str | None:
    """Its holders leave the dynamic lists that ask for any value. One that criteria name is left alone."""
    criteria = criteria_of(tenant)
    candidates = [
        (attribute, key)
        for attribute in deciding_attributes(tenant, "single", "multi")
        for key, value in attribute.values.items()
        if f"'{key}'" not in criteria and f"'{value.name.lower()}'" not in criteria
    ]
    if not candidates:
        return None
    attribute, key = random.choice(candidates)
    remove_values(Scope(tenant, tenant), attribute, {key})
    return f"deleted the value {key!r} of {attribute.common_name}"


def move_user_in_hierarchy(tenant: Tenant, random: Random) -> str | None:
    user = pick_user(tenant, random)
    if not user or not (node := pick(sorted(tenant.hierarchy - {user.fields.get(HIERARCHY)}), random)):
        return None
    tenant.change_user(user.login, {HIERARCHY: node})
    return f"moved {user.login!r} to {node!r}"


def delete_hierarchy_node(tenant: Tenant, random: Random) -> str | None:
    if not (node := pick(sorted(tenant.hierarchy - {"/"}), random)):
        return None
    tenant.remove_node(node)
    return f"deleted the hierarchy node {node!r}"


def pick_operator(tenant: Tenant, random: Random) -> Operator | None:
    """One with a role in the enterprise."""
    others = (each for each in tenant.operators.values() if each is not tenant.account)
    return pick((each for each in others if each.roles.get(tenant.code) and tenant.user_of(each)), random)


def grant(tenant: Tenant, login: str, org: Organization, random: Random) -> str | None:
    held = tenant.grant_roles(login, org=org).roles[org.code]
    if not (role := pick((code for code in ROLE_CODES if code not in held), random)):
        return None
    held.add(role)
    return f"gave {login!r} the role {role} in {org.code}"


def make_operator(tenant: Tenant, random: Random) -> str | None:
    user = pick((user for user in users_of(tenant) if user.key not in tenant.operators), random)
    return grant(tenant, user.login, tenant, random) if user else None


def grant_role(tenant: Tenant, random: Random) -> str | None:
    operator = pick_operator(tenant, random)
    return grant(tenant, operator.login, tenant, random) if operator else None


def grant_role_below(tenant: Tenant, random: Random) -> str | None:
    operator, org = pick_operator(tenant, random), pick(tenant.sub_orgs.values(), random)
    return grant(tenant, operator.login, org, random) if operator and org else None


def revoke_role(tenant: Tenant, random: Random) -> str | None:
    if not (operator := pick_operator(tenant, random)):
        return None
    code, role = random.choice(sorted((code, role) for code, held in operator.roles.items() for role in held))
    operator.roles[code].remove(role)
    return f"took the role {role} in {code} from {operator.login!r}"


def revoke_all_roles(tenant: Tenant, random: Random) -> str | None:
    if not (operator := pick_operator(tenant, random)):
        return None
    operator.roles.clear()
    return f"took every role from {operator.login!r}"


def change_user_base(tenant: Tenant, random: Random) -> str | None:
    if not (operator := pick_operator(tenant, random)):
        return None
    operator.user_base = "" if operator.user_base else f"{HIERARCHY} sw '/Ops/'"
    return f"set the user base of {operator.login!r} to {operator.user_base or 'everyone'}"


ACTIONS: list[ConsoleAction] = [
    ConsoleAction("create a user", create_user),
    ConsoleAction("create a user in a sub-organization", create_user_below),
    ConsoleAction("add a dependent", add_dependent),
    ConsoleAction("delete a user", delete_user),
    ConsoleAction("disable a user", disable_user),
    ConsoleAction("enable a user", enable_user),
    ConsoleAction("change a login", change_login),
    ConsoleAction("edit an attribute that a dynamic list uses", edit_user_attribute),
    ConsoleAction("delete a picklist value", delete_picklist_value),
    ConsoleAction("move a user in the hierarchy", move_user_in_hierarchy),
    ConsoleAction("delete a hierarchy node", delete_hierarchy_node),
    *console_lists.ACTIONS,
    ConsoleAction("make a user an operator", make_operator),
    ConsoleAction("grant a role", grant_role),
    ConsoleAction("grant a role in a sub-organization", grant_role_below),
    ConsoleAction("revoke a role", revoke_role),
    ConsoleAction("revoke all of an operator's roles", revoke_all_roles),
    ConsoleAction(
        "restrict or widen an operator's user base",
        change_user_base,
        unseen="No known reply shows an operator's user base.",
    ),
]
