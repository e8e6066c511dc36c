"""The organization's watermarks and its three policies."""

from __future__ import annotations

from ..routing import Router
from ..wire import Reply
from .body import Body
from .call import Call
from .errors import Failure
from .model import Watermark, default_policies
from .replies import Json, bulk, listing, present, succeeded

router = Router()
POSITIONS = ("TOP", "MIDDLE", "BOTTOM")
COLORS = ("GRAY", "WHITE", "BLACK", "RED", "BLUE")
LINE_TYPES = ("TEXT", "VIEWER_EMAIL", "VIEWER_NAME", "VIEWER_IP_ADDRESS", "DATE_AND_TIME")
READ_ONLY = ("enableCloudStorageWorkspaces", "enableRmsSealing", "wopiDiscoveryUrl")


def positions(call: Call) -> list[str]:
    named = call.body.array("watermarkPositions", str, required=True)
    return [Body({"position": position}).choice("position", POSITIONS) for position in named]


def write_watermark(call: Call, exists: bool) -> Reply:
    body, blank = call.body, Watermark()
    lines = [body.child(f"line{number}") for number in range(1, 5) if body.has(f"line{number}")]
    watermark = Watermark(
        body.choice("color", COLORS, blank.color),
        body.get("fontSize", blank.font_size),
        body.get("transparency", blank.transparency),
        [(line.choice("contentType", LINE_TYPES), line.get("content", "")) for line in lines],
    )

    def write(position: str) -> None:
        if (position in call.tenant.watermarks) != exists:
            raise Failure(f"there is {'no' if exists else 'already a'} watermark at {position}")
        call.tenant.watermarks[position] = watermark

    return bulk([body.choice("watermarkPosition", POSITIONS)], write)


def merged(call: Call, policy: Json) -> Json:
    call.body.array("supportedTypes", str)
    return {key: call.body.get(key, value) for key, value in policy.items()}


def replace_policy(call: Call, name: str) -> Reply:
    """An omitted field goes back to its default."""
    call.tenant.policies[name] = merged(call, default_policies()[name])
    return succeeded()


@router.on("POST", "/organizations/watermarks/list", "read")
def list_watermarks(call: Call) -> Reply:
    wanted = positions(call)
    return listing(
        present(
            position=position,
            color=mark.color,
            fontSize=mark.font_size,
            transparency=mark.transparency,
            contents=[present(type=kind, text=text or None) for kind, text in mark.lines],
        )
        for position, mark in call.tenant.watermarks.items()
        if position in wanted
    )


@router.on("POST", "/organizations/watermarks/add")
def add_watermark(call: Call) -> Reply:
    return write_watermark(call, exists=False)


@router.on("POST", "/organizations/watermarks/edit")
def edit_watermark(call: Call) -> Reply:
    return write_watermark(call, exists=True)


@router.on("POST", "/organizations/watermarks/delete")
def delete_watermarks(call: Call) -> Reply:
    def delete(position: str) -> None:
        if not call.tenant.watermarks.pop(position, None):
            raise Failure(f"there is no watermark at {position}")

    return bulk(positions(call), delete)


@router.on("POST", "/organizations/policy/list", "read")
def read_general_policy(call: Call) -> Reply:
    return Reply.json(call.tenant.policies["general"])


@router.on("POST", "/organizations/policy/edit")
def edit_general_policy(call: Call) -> Reply:
    if echoed := [key for key in READ_ONLY if call.body.has(key)]:
        raise Failure(f"{', '.join(echoed)} cannot be edited")
    call.tenant.policies["general"] = merged(call, call.tenant.policies["general"])
    return read_general_policy(call)


@router.on("GET", "/organizations/rooms/policies/list")
def read_room_policy(call: Call) -> Reply:
    return Reply.json(call.tenant.policies["room"])


@router.on("POST", "/organizations/rooms/policies/edit")
def edit_room_policy(call: Call) -> Reply:
    return replace_policy(call, "room")


@router.on("GET", "/organizations/documents/policies/list")
def read_send_policy(call: Call) -> Reply:
    return Reply.json(call.tenant.policies["send"])


@router.on("POST", "/organizations/documents/policies/edit")
def edit_send_policy(call: Call) -> Reply:
    return replace_policy(call, "send")
