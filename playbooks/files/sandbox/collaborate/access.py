"""Who can sign in, and who can open or change which project.

The reference names security policies and project members, but not the rights that they give. Here each gives both
rights, except that a read-only account or a final project allows no change.
"""

from __future__ import annotations

from collections.abc import Iterator

from ..access import Access
from .model import Account, Project
from .tenant import Tenant


def effective_access(tenant: Tenant) -> set[Access]:
    result = {Access(name, "sign in", "platform", "Unica", name, "Unica") for name in tenant.accounts}
    for kind, projects in tenant.projects.items():
        for project in projects.values():
            for account in tenant.accounts.values():
                for right in rights(tenant, account, project):
                    name = f"{kind}/{project.name}"
                    result.add(Access(account.name, right, "project", name, account.name, str(project.id)))
    return result


def rights(tenant: Tenant, account: Account, project: Project) -> Iterator[str]:
    if project.security_policy not in account.policies and account.name not in project.members:
        return
    yield "open"
    if not account.read_only and not (project.final and tenant.final_is_read_only):
        yield "change"
