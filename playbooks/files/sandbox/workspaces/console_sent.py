"""Console actions on the files that the API account has sent."""

from __future__ import annotations

from dataclasses import replace
from random import Random

from .console_choices import OUTSIDERS, RIGHTS, choose
from .model import Document, Grant, Key
from .tenant import Tenant


def own_files(tenant: Tenant) -> list[Document]:
    return [document for document in tenant.sent if document.sender == tenant.username and not document.deleted]


def choose_recipient(tenant: Tenant, rng: Random) -> tuple[Document, Key]:
    """A user whose access has no end."""
    candidates = [
        (document, key)
        for document in own_files(tenant)
        for key, grant in document.grants.items()
        if key[0] == "USER" and not grant.revoked and not grant.expiration_date
    ]
    return choose(rng, candidates)


def add_recipient(tenant: Tenant, rng: Random) -> str:
    document = choose(rng, own_files(tenant))
    address = choose(rng, [each for each in OUTSIDERS if ("USER", each) not in document.grants])
    tenant.grant(document, ("USER", address), Grant())
    return f"sent {document.name!r} on to {address!r}"


def widen_recipient(tenant: Tenant, rng: Random) -> str:
    document, key = choose_recipient(tenant, rng)
    grant = document.grants[key]
    right = choose(rng, [each for each in RIGHTS if each not in grant.flags])
    tenant.grant(document, key, replace(grant, flags=grant.flags | {right}))
    return f"gave {key[1]!r} {right} on {document.name!r}"


def revoke_recipient(tenant: Tenant, rng: Random) -> str:
    document, key = choose_recipient(tenant, rng)
    tenant.revoke(document, key)
    return f"revoked {document.name!r} from {key[1]!r}"
