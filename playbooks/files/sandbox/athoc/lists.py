"""Distribution lists. Every path and body here is inferred, and no operation reads or removes members."""

from __future__ import annotations

from collections.abc import Iterable

from ..wire import Reply
from . import roles
from .call import ORG, ApiError, Area, Call, Model, found, row_by_row, texts
from .records import DistributionList

area = Area()
STATIC = f"{ORG}/lists/static"
SYNC_SOURCES = ("AD", "ROSTER", "GROUP-SYNC")


def listing(lists: Iterable[DistributionList]) -> Reply:
    return Reply.json(
        [
            {
                "Id": each.id,
                "Name": each.name,
                "CommonName": each.common_name,
                "Type": "Dynamic" if each.criteria else "Static",
                "Description": each.description,
                "Folder": each.folder,
            }
            for each in lists
        ]
    )


def static_lists(call: Call) -> dict[str, DistributionList]:
    return {key: each for key, each in call.org.lists.items() if not each.criteria}


def static_list(call: Call, common_name: str) -> DistributionList:
    result = found(call.org.lists, common_name, "List")
    if result.criteria:
        raise ApiError(f"List {common_name} is dynamic.")
    return result


@area.add("GET", f"{ORG}/lists", roles.ANY)
def get_lists(call: Call) -> Reply:
    return listing(call.org.lists.values())


@area.add("GET", STATIC, roles.ANY)
def get_static_lists(call: Call) -> Reply:
    return listing(static_lists(call).values())


@area.add("GET", f"{ORG}/lists/dynamic", roles.ANY)
def get_dynamic_lists(call: Call) -> Reply:
    return listing(each for each in call.org.lists.values() if each.criteria)


@area.add("POST", STATIC, roles.LISTS)
def sync_static_lists(call: Call) -> Reply:
    if call.tenant.lists_need_sync_source and call.query.get("sourceIdentifier", "") not in SYNC_SOURCES:
        raise ApiError("A registered sync source is required.")
    owners = {each.name.lower(): key for key, each in call.org.lists.items()}

    def save(row: Model) -> str:
        common_name = row.label("CommonName")
        key = common_name.lower()
        old = static_list(call, key) if key in call.org.lists else DistributionList(0, common_name, "")
        name = row.label("Name", old.name)
        details = {"description": row.get("Description", old.description), "folder": row.get("Folder", old.folder)}
        if owners.get(name.lower(), key) != key:
            raise ApiError(f"Another list is named {name}.")
        owners.pop(old.name.lower(), None)
        owners[name.lower()] = key
        vars(old if old.id else call.org.add_list(common_name)).update(details, name=name)
        return "Updated" if old.id else "Created"

    return Reply.json(row_by_row(call.rows(), save))


@area.add("DELETE", STATIC, roles.LISTS)
def delete_static_lists(call: Call) -> Reply:
    for key in call.selection(static_lists(call)):
        call.org.remove_list(key)
    return Reply()


@area.add("GET", f"{STATIC}/relations", roles.ANY)
def get_list_relations(call: Call) -> Reply:
    lists = call.org.lists
    return Reply.json(
        [
            {"CommonName": each.common_name, "ChildLists": sorted(lists[key].common_name for key in each.children)}
            for each in lists.values()
            if each.children
        ]
    )


@area.add("PUT", f"{STATIC}/relations", roles.LISTS)
def set_list_relations(call: Call) -> Reply:
    def save(row: Model) -> str:
        parent = static_list(call, row.label("CommonName"))
        names = texts(row.values.get("childlists", []), "ChildLists")
        children = {static_list(call, name).common_name.lower() for name in names}
        if parent.common_name.lower() in call.org.with_nested(children):
            raise ApiError(f"List {parent.common_name} cannot contain itself.")
        parent.children = children
        return "Updated"

    return Reply.json(row_by_row(call.rows(), save))


@area.add("POST", STATIC + "/{name}/members", roles.LISTS)
def post_list_members(call: Call, name: str) -> Reply:
    target = static_list(call, name)
    keys = {login.lower() for login in texts(call.json(), "the body") if call.tenant.home_of(call.org, login)}
    if call.tenant.posting_members_replaces:
        target.members.clear()
    target.members |= keys
    return Reply()
