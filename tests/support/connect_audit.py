"""Which of the Connect stand-in's objects an export holds no entry for, worked out from the tenant's own state."""

from __future__ import annotations

from sandbox.connect.inheritance import CLOSED, own_entries
from sandbox.connect.model import PUBLIC


def unlisted_ids(tenant):
    """Files, recordings and the like that only inherit and are not public. `other_access` stands for all of them."""
    return {sco.id for sco in tenant.scos.rows.values() if _is_unlisted(tenant, sco)}


def _is_unlisted(tenant, sco):
    line = tenant.lineage(sco)
    in_folders = all(each.type == "folder" for each in line[1:])
    shared = line[-1].id in {tenant.shortcuts[library] for library in ("meetings", "content", "courses")}
    public = next(filter(None, (tenant.acl.get(each.id, {}).get(PUBLIC) for each in line)), "denied")
    if sco.type in ("folder", "meeting") and shared and in_folders:
        return False
    return not own_entries(tenant, sco) and (public in CLOSED or sco.type == "meeting")
