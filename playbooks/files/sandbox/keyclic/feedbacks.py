"""Feedbacks, which citizens file and which become reports, and the comments on feedbacks and operations."""

from __future__ import annotations

from ..wire import Reply
from .bodies import TEXT, VISIBILITY
from .call import Call, Routes
from .lists import across_organizations, page, window
from .records import Feedback, Operation

routes = Routes()

GEO = {"point*": {"latitude*": float, "longitude*": float}, "elevation": float}
DETAILS = {"category": TEXT, "description": TEXT, "visibility": VISIBILITY}


@routes.on("A v1", "GET", "/feedbacks")
def list_feedbacks(call: Call) -> Reply:
    return page(call, across_organizations(call, call.tenant.feedbacks))


@routes.on("A v1", "GET", "/feedbacks/{key}")
def get_feedback(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.feedbacks, key, public=True))


@routes.on("A v1", "POST", "/feedbacks/issues")
def create_feedback(call: Call) -> Reply:
    """Open to anyone who has logged in. It goes to the organization of its place, or else of its category."""
    tenant = call.tenant
    body = call.body({"geo*": GEO, **DETAILS} if call.v1 else {"place*": TEXT, "geo": GEO, **DETAILS})
    subject = call.visible(tenant.places, body.get("place")) or call.visible(tenant.categories, body.get("category"))
    organization = subject.organization if subject else tenant.organization.id
    call.check_references(body, organization, place=tenant.places, category=tenant.categories)
    place = body.pop("place", None)
    feedback = tenant.add_feedback(organization=organization, reporter=call.caller.id, **body)
    inherited = {"description": feedback.description, "category": feedback.category}
    tenant.add_report(organization=organization, feedback=feedback.id, place=place, **inherited)
    return call.answer(feedback, 201)


@routes.on("A", "DELETE", "/feedbacks/{key}")
def delete_feedback(call: Call, key: str) -> Reply:
    call.tenant.feedbacks.remove(call.find(call.tenant.feedbacks, key))
    return Reply(204)


def commented(call: Call, key: str) -> Feedback | Operation:
    if call.request.path.startswith("/feedbacks/"):
        return call.find(call.tenant.feedbacks, key, public=True)
    return call.find(call.tenant.operations, key)


@routes.on("A v1", "GET", "/feedbacks/{key}/comments")
@routes.on("A v1", "GET", "/operations/{key}/comments")
def list_comments(call: Call, key: str) -> Reply:
    """Not a HAL list."""
    comments = commented(call, key).comments[::-1]
    number, limit = window(call)
    comments = call.request.paging.rows(comments, (number - 1) * limit)
    following = f"{call.request.path}?page={number + 1}&limit={limit}" if number * limit < len(comments) else ""
    return call.reply({"results": comments[(number - 1) * limit : number * limit], "next": following})


@routes.on("A v1", "POST", "/feedbacks/{key}/comments")
@routes.on("A v1", "POST", "/operations/{key}/comments")
def create_comment(call: Call, key: str) -> Reply:
    """Answers with what was commented on, not with the comment."""
    row = commented(call, key)
    body = call.body({"text*": TEXT, "type": ("Comment", "Reminder")})
    activity = {"actor": call.caller.id, "verb": body.get("type", "Comment").lower(), "object": row.id}
    row.comments.append({**activity, "message": body["text"], "time": call.tenant.now()})
    return call.answer(row, 201 if call.v1 else 200)
