"""What an administrator can do in Collaborate's or Platform's console that changes who has access.

No action touches the API account, so the tenant stays within reach.
"""

from __future__ import annotations

from collections.abc import Container, Iterable
from functools import partial
from random import Random
from typing import TypeVar

from ..access import ConsoleAction
from .model import PROJECT_KINDS, Account, Project
from .projects import KINDS_WITH_MEMBERS
from .tenant import Tenant

Item = TypeVar("Item")

NO_ACCOUNTS = "No operation reads Platform's accounts, their rights or the security policies that they are in."
NO_POLICY = "A project's security policy is sent when it is made, and no known reply shows it."
NO_MEMBERS = "No source shows a path that reads the members of an advanced list."


def pick(candidates: Iterable[Item], random: Random) -> Item | None:
    items = list(candidates)
    return random.choice(items) if items else None


def new_name(pattern: str, taken: Container[str], random: Random) -> str:
    number = random.randrange(1000, 9000)
    while pattern.format(number) in taken:
        number += 1
    return pattern.format(number)


def projects_of(tenant: Tenant, kinds: Iterable[str] = PROJECT_KINDS) -> list[Project]:
    return [project for kind in kinds for project in tenant.projects[kind].values()]


def open_projects(tenant: Tenant, kinds: Iterable[str] = PROJECT_KINDS) -> list[Project]:
    return [project for project in projects_of(tenant, kinds) if not project.final]


def other_accounts(tenant: Tenant) -> list[Account]:
    return [account for account in tenant.accounts.values() if account is not tenant.account]


def create_project(tenant: Tenant, random: Random) -> str | None:
    if not (template := pick(tenant.templates.values(), random)):
        return None
    name = new_name("Project {}", {project.name for project in projects_of(tenant)}, random)
    policy = random.choice(sorted(tenant.security_policies))
    tenant.add_project(template.kind, name, template, security_policy=policy)
    return f"created {template.kind} project {name!r} under the policy {policy}"


def end_project(sources: tuple[str, ...], target: str, tenant: Tenant, random: Random) -> str | None:
    if not (project := pick((each for each in projects_of(tenant) if each.status in sources), random)):
        return None
    project.status = target
    return f"{target.lower()} project {project.name!r}"


def change_policy(tenant: Tenant, random: Random) -> str | None:
    project = pick(open_projects(tenant), random)
    if not project or not (policy := pick(sorted(tenant.security_policies - {project.security_policy}), random)):
        return None
    project.security_policy = policy
    return f"put project {project.name!r} under the policy {policy}"


def add_member(kinds: tuple[str, ...], tenant: Tenant, random: Random) -> str | None:
    candidates = [
        (project, account.name)
        for project in open_projects(tenant, kinds)
        for account in other_accounts(tenant)
        if account.name not in project.members and project.security_policy not in account.policies
    ]
    if not candidates:
        return None
    project, name = random.choice(candidates)
    project.members.add(name)
    return f"added {name} to project {project.name!r}"


def remove_member(kinds: tuple[str, ...], tenant: Tenant, random: Random) -> str | None:
    if not (project := pick((each for each in open_projects(tenant, kinds) if each.members), random)):
        return None
    name = random.choice(sorted(project.members))
    project.members.remove(name)
    return f"removed {name} from project {project.name!r}"


def create_account(tenant: Tenant, random: Random) -> str | None:
    account = tenant.add_account(new_name("newcomer-{}@example.org", tenant.accounts, random))
    return f"created the account {account.name}"


def delete_account(tenant: Tenant, random: Random) -> str | None:
    if not (account := pick(other_accounts(tenant), random)):
        return None
    del tenant.accounts[account.name]
    return f"deleted the account {account.name}"


def change_write_rights(tenant: Tenant, random: Random) -> str | None:
    if not (account := pick(other_accounts(tenant), random)):
        return None
    account.read_only = not account.read_only
    return f"made {account.name} {'read-only' if account.read_only else 'able to write'}"


def join_policy(tenant: Tenant, random: Random) -> str | None:
    account = pick(other_accounts(tenant), random)
    if not account or not (policy := pick(sorted(tenant.security_policies - account.policies), random)):
        return None
    account.policies.add(policy)
    return f"put {account.name} in the policy {policy}"


def leave_policy(tenant: Tenant, random: Random) -> str | None:
    account = pick(other_accounts(tenant), random)
    if not account or not (policy := pick(sorted(account.policies), random)):
        return None
    account.policies.remove(policy)
    return f"took {account.name} out of the policy {policy}"


ACTIONS: list[ConsoleAction] = [
    ConsoleAction("create a project", create_project),
    ConsoleAction("cancel a project", partial(end_project, ("Not Started", "In Progress"), "Canceled")),
    ConsoleAction("finish a project", partial(end_project, ("In Progress",), "Finished")),
    # The vendor documents a read of these members. Its keys are unknown, but any change alters its reply.
    ConsoleAction("add a member to a list or campaign", partial(add_member, KINDS_WITH_MEMBERS)),
    ConsoleAction("remove a member from a list or campaign", partial(remove_member, KINDS_WITH_MEMBERS)),
    ConsoleAction("add a member to an advanced list", partial(add_member, ("advlists",)), NO_MEMBERS),
    ConsoleAction("remove a member from an advanced list", partial(remove_member, ("advlists",)), NO_MEMBERS),
    ConsoleAction("change a project's security policy", change_policy, NO_POLICY),
    ConsoleAction("create an account", create_account, NO_ACCOUNTS),
    ConsoleAction("delete an account", delete_account, NO_ACCOUNTS),
    ConsoleAction("give or take an account's right to write", change_write_rights, NO_ACCOUNTS),
    ConsoleAction("put an account in a security policy", join_policy, NO_ACCOUNTS),
    ConsoleAction("take an account out of a security policy", leave_policy, NO_ACCOUNTS),
]
