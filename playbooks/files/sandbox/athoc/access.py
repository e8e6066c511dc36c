"""Who can sign in, who is reached through which list, and what operators may do. A disabled user has nothing."""

from __future__ import annotations

from collections.abc import Iterator

from ..access import Access
from .aql import Query
from .call import ApiError, Scope
from .organization import Organization
from .records import DistributionList, User
from .tenant import Tenant


def effective_access(tenant: Tenant) -> set[Access]:
    result = set(operator_access(tenant))
    for org in tenant.orgs_from(tenant):
        result.update(sign_ins(org))
        result.update(list_access(tenant, org))
    return result


def sign_ins(org: Organization) -> Iterator[Access]:
    for user in org.users.values():
        if user.enabled:
            yield Access(user.login, "sign in", "organization", org.code, str(user.id), str(org.id))


def list_access(tenant: Tenant, org: Organization) -> Iterator[Access]:
    direct = {key: direct_members(tenant, org, each) for key, each in org.lists.items()}
    for key, each in org.lists.items():
        name = f"{org.code}/{each.common_name}"
        for nested in org.with_nested({key}):
            for user in direct[nested]:
                if user.enabled:
                    yield Access(user.login, "be alerted", "list", name, str(user.id), str(each.id))


def direct_members(tenant: Tenant, org: Organization, of_list: DistributionList) -> list[User]:
    if not of_list.criteria:
        return [home.users[key] for key in of_list.members if (home := tenant.home_of(org, key))]
    try:
        queries = [Query(Scope(tenant, org), of_list.criteria, home) for home in tenant.orgs_from(org)]
    except ApiError:
        return []  # The criteria name something that is gone.
    return [user for query in queries for user in query.users()]


def operator_access(tenant: Tenant) -> Iterator[Access]:
    for operator in tenant.operators.values():
        user = tenant.user_of(operator)
        if not user or not user.enabled:
            continue
        for org in tenant.orgs_from(tenant):
            roles = operator.roles.get(org.code, set())
            for role in roles:
                yield Access(user.login, role, "organization", org.code, str(user.id), str(org.id))
            if roles and not operator.user_base:
                yield Access(user.login, "see every user", "organization", org.code, str(user.id), str(org.id))
