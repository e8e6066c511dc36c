"""The organization's tags, and their values on files."""

from __future__ import annotations

import json

from ..routing import Router
from ..wire import Reply
from .call import Call
from .errors import Failure
from .model import Document, Tag
from .replies import Json, bulk, listing, text

router = Router()
VALUE_FIELDS = {"STRING": "freeTextValues", "NUMBER": "numericValues", "DATE": "dateValues"}


def tag_named(call: Call, name: str) -> Tag:
    if name not in call.tenant.tags:
        raise Failure(f"no such tag: {name}")
    return call.tenant.tags[name]


def tag_values(call: Call) -> set[tuple[int, str]]:
    values = set()
    for tag_type, field in VALUE_FIELDS.items():
        for item in call.body.child("tagValueList").children(field):
            tag = tag_named(call, item.text("tagName"))
            if tag.type != tag_type:
                raise Failure(f"{item.text('tagName')} does not belong in {field}")
            if tag_type == "NUMBER" and type(item.values.get("tagValue")) not in (int, float):
                raise Failure("tagValue must be a number")
            date = item.date("tagValue") if tag_type == "DATE" else None
            value = date.strftime("%Y-%m-%dT%H:%M:%S%z") if date else item.values.get("tagValue", "")
            values.add((tag.id, str(value)))
    return values


def tag_list_view(call: Call, document: Document) -> Json:
    view: Json = {field: [] for field in VALUE_FIELDS.values()}
    for number, value in sorted(document.tags):
        for name, tag in call.tenant.tags.items():
            if tag.id == number:
                shown = json.loads(value) if tag.type == "NUMBER" else value
                view[VALUE_FIELDS[tag.type]].append({"tagName": name, "tagValue": shown})
    return view


def check_free(call: Call, name: str, own: str | None = None) -> None:
    if call.tenant.taken(name, call.tenant.tags, own):
        raise Failure(f"a tag named {name} exists")


@router.on("GET", "/organizations/tags")
def list_tags(call: Call) -> Reply:
    """The type comes back in the SDK's other spelling."""
    return listing({"tagName": name, "tagType": tag.type.capitalize()} for name, tag in call.tenant.tags.items())


@router.on("POST", "/organizations/tags/add")
def add_tag(call: Call) -> Reply:
    name, tag_type = call.body.text("tagName"), call.body.text("tagType").upper()
    check_free(call, name)
    if tag_type not in VALUE_FIELDS:
        raise Failure(f"no such tag type: {tag_type}")
    call.tenant.add_tag(name, tag_type)
    return text(call)


@router.on("POST", "/organizations/tags/edit")
def rename_tag(call: Call) -> Reply:
    new = call.body.text("newName")

    def rename(name: str) -> None:
        tag_named(call, name)
        check_free(call, new, name)
        call.tenant.tags[new] = call.tenant.tags.pop(name)

    return bulk([call.body.text("currentName")], rename)


@router.on("POST", "/organizations/tags/delete")
def delete_tags(call: Call) -> Reply:
    def delete(name: str) -> None:
        tag_named(call, name)
        del call.tenant.tags[name]

    return bulk(call.body.array("tagNames", str, required=True), delete)
