"""The console's actions on access lists and passcodes. Each says what it did, or returns None if nothing fits."""

from __future__ import annotations

from random import Random

from .console_choices import objects, pick, principals
from .inheritance import CLOSED, own_entries
from .model import LOGGED_IN, PASSCODE, PUBLIC, Principal, Sco
from .permissions import grantable
from .tenant import Tenant

OPEN = ("view", "view-only", "view-hidden")


def _write(tenant: Tenant, sco: Sco, who: Principal | str, permission: str) -> str:
    name = who if isinstance(who, str) else who.login
    if permission:
        tenant.grant(sco, who, permission)
        return f"set {name!r} to {permission} on {tenant.path(sco)!r}"
    tenant.revoke(sco, who)
    return f"removed the entry of {name!r} from {tenant.path(sco)!r}"


def _entries(tenant: Tenant, scos: list[Sco]) -> list[tuple[Sco, Principal, str]]:
    """Those of users and groups."""
    rows = tenant.principals.rows
    return [(sco, rows[key], held) for sco in scos for key, held in tenant.acl.get(sco.id, {}).items() if key in rows]


def _grants(tenant: Tenant, scos: list[Sco]) -> list[tuple[Sco, Principal, str]]:
    return [(sco, who, held) for sco, who, held in _entries(tenant, scos) if held not in CLOSED]


def _add_entry(tenant: Tenant, random: Random, scos: list[Sco], candidates: list[Principal]) -> str | None:
    if not (sco := pick(random, scos)):
        return None
    who = pick(random, [each for each in candidates if each.id not in tenant.acl.get(sco.id, {})])
    return _write(tenant, sco, who, random.choice(grantable(tenant, sco))) if who else None


def grant(kind: str, target: str, tenant: Tenant, random: Random) -> str | None:
    return _add_entry(tenant, random, objects(tenant, target), principals(tenant, kind))


def first_grant(target: str, tenant: Tenant, random: Random) -> str | None:
    inheriting = [sco for sco in objects(tenant, target) if not own_entries(tenant, sco)]
    return _add_entry(tenant, random, inheriting, principals(tenant, "user"))


def change(target: str, tenant: Tenant, random: Random) -> str | None:
    if not (entry := pick(random, _grants(tenant, objects(tenant, target)))):
        return None
    sco, who, held = entry
    other = pick(random, [each for each in grantable(tenant, sco) if each != held])
    return _write(tenant, sco, who, other) if other else None


def revoke(target: str, tenant: Tenant, random: Random) -> str | None:
    entry = pick(random, _grants(tenant, objects(tenant, target)))
    return _write(tenant, entry[0], entry[1], "") if entry else None


def deny(target: str, tenant: Tenant, random: Random) -> str | None:
    """Denies somebody who is granted something there or further up."""
    pairs = [
        (sco, who)
        for sco in objects(tenant, target)
        for _source, who, _held in _grants(tenant, tenant.lineage(sco))
        if tenant.acl.get(sco.id, {}).get(who.id) != "denied"
    ]
    return _write(tenant, *random.choice(pairs), "denied") if pairs else None


def _replace(tenant: Tenant, random: Random, target: str, old: str, new: str) -> str | None:
    pairs = [(sco, who) for sco, who, held in _entries(tenant, objects(tenant, target)) if held == old]
    return _write(tenant, *random.choice(pairs), new) if pairs else None


def lift_denial(target: str, tenant: Tenant, random: Random) -> str | None:
    return _replace(tenant, random, target, "denied", random.choice(("", "view")))


def approve_learner(tenant: Tenant, random: Random) -> str | None:
    return _replace(tenant, random, "virtual classroom", "pending", "view")


def reset(target: str, tenant: Tenant, random: Random) -> str | None:
    if not (sco := pick(random, [each for each in objects(tenant, target) if own_entries(tenant, each)])):
        return None
    del tenant.acl[sco.id]
    return f"reset {tenant.path(sco)!r} to its parent's permissions"


def _where(tenant: Tenant, target: str, crowd: str, values: tuple[str, ...]) -> list[Sco]:
    return [sco for sco in objects(tenant, target) if tenant.acl.get(sco.id, {}).get(crowd, "") in values]


def make_public(target: str, tenant: Tenant, random: Random) -> str | None:
    if not (sco := pick(random, _where(tenant, target, PUBLIC, ("", *CLOSED)))):
        return None
    return _write(tenant, sco, PUBLIC, {"meeting": "view-hidden", "folder": "view-only"}.get(sco.type, "view"))


def _is_or_lies_in_public(tenant: Tenant, sco: Sco) -> bool:
    return any(tenant.acl.get(each.id, {}).get(PUBLIC) in OPEN for each in tenant.lineage(sco))


def make_private(target: str, tenant: Tenant, random: Random) -> str | None:
    """Prefers what outsiders can reach."""
    candidates = _where(tenant, target, PUBLIC, ("", *OPEN))
    reachable = [sco for sco in candidates if sco.type == "meeting" or _is_or_lies_in_public(tenant, sco)]
    sco = pick(random, reachable or candidates)
    return _write(tenant, sco, PUBLIC, "view-denied" if sco.is_recording else "denied") if sco else None


def clear_public_access(target: str, tenant: Tenant, random: Random) -> str | None:
    sco = pick(random, _where(tenant, target, PUBLIC, (*OPEN, *CLOSED)))
    return _write(tenant, sco, PUBLIC, "") if sco else None


def open_to_logged_in(target: str, tenant: Tenant, random: Random) -> str | None:
    sco = pick(random, _where(tenant, target, LOGGED_IN, ("", *CLOSED)))
    return _write(tenant, sco, LOGGED_IN, tenant.logged_in_permission) if sco else None


def close_to_logged_in(target: str, tenant: Tenant, random: Random) -> str | None:
    sco = pick(random, _where(tenant, target, LOGGED_IN, (tenant.logged_in_permission, *OPEN)))
    return _write(tenant, sco, LOGGED_IN, "") if sco else None


def set_passcode(target: str, tenant: Tenant, random: Random) -> str | None:
    public = _where(tenant, target, PUBLIC, OPEN)
    if not (sco := pick(random, [each for each in public if PASSCODE not in tenant.values.get(each.id, {})])):
        return None
    tenant.set_value(sco, PASSCODE, f"Code{random.randrange(10_000)}")
    return f"set a passcode on {tenant.path(sco)!r}"


def remove_passcode(target: str, tenant: Tenant, random: Random) -> str | None:
    public = _where(tenant, target, PUBLIC, OPEN)
    if not (sco := pick(random, [each for each in public if PASSCODE in tenant.values.get(each.id, {})])):
        return None
    del tenant.values[sco.id][PASSCODE]
    return f"removed the passcode of {tenant.path(sco)!r}"
