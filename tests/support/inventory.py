"""What a stand-in tenant holds, read from its own state: each object's kind and whole name, by a lasting identity."""

from __future__ import annotations

from sandbox.keyclic.tenant import path_of

CONNECT_TYPES = {"folder": "folder", "meeting": "meeting"}


def inventory(site):
    found = globals()[f"_{site.service}"](site.tenant)
    return {(kind, str(key)): name for kind, key, name in found}


def _athoc(tenant):
    yield from (("user", user.id, user.login) for user in tenant.users.values())
    yield from (("static_list", each.id, each.common_name) for each in tenant.lists.values())
    yield from (("attribute", each.id, each.common_name) for each in tenant.attributes.values())


def _collaborate(tenant):
    for kind, folders in tenant.folders.items():
        for folder in folders.values():
            line = [folder]
            while line[0].parent_id in folders:
                line.insert(0, folders[line[0].parent_id])
            yield "folder", folder.id, "/".join([kind.removesuffix("folders"), *(each.name for each in line)])
    yield from (("template", each.id, each.name) for each in tenant.templates.values())
    yield from (("form", each.id, each.name) for each in tenant.forms.values())


def _connect(tenant):
    for each in tenant.principals.rows.values():
        yield "group" if each.is_group else "user", each.id, each.name if each.is_group else each.login
    for sco in tenant.scos.rows.values():
        yield CONNECT_TYPES.get(sco.type, "other"), sco.id, tenant.path(sco)


def _keyclic(tenant):
    for kind, table in (("place", tenant.places), ("category", tenant.categories)):
        yield from ((kind, node.id, path_of(table, node)) for node in table)
    yield from (("member", each.id, tenant.address_of(each)) for each in tenant.members)
    yield from (("team", each.id, each.name) for each in tenant.teams)
    yield from (("dispatch_rule", each.id, "") for each in tenant.rules)


def _workspaces(tenant):
    def below(room, folder):
        for each in folder.documents.values():
            yield "document", each.guid, f"{room.name}{each.path}"
        for each in folder.folders.values():
            yield "folder", each.id, f"{room.name}{each.path}"
            yield from below(room, each)

    for room in (room for room in tenant.rooms.values() if not room.deleted):
        yield "room", room.id, room.name
        yield from below(room, room.root)
        groups = [(name, entity) for (sort, name), entity in room.entities.items() if sort == "GROUP"]
        groups = [(name, entity) for name, entity in groups if name != "Administrators"]  # A field of its room.
        yield from (("group", entity.id, f"{room.name}/{name}") for name, entity in groups)
    yield from (("distribution_list", each.id, name) for name, each in tenant.lists.items())
    yield from (("sent_file", each.guid, each.name) for each in tenant.sent if not each.deleted)
    yield from (("tag", each.id, name) for name, each in tenant.tags.items())
