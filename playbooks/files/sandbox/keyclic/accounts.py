"""Logins and people. A person is a global account, apart from any organization."""

from __future__ import annotations

import secrets

from ..wire import Reply
from .bodies import EMAIL, NAME, SHORT, TEXT
from .call import Call, Routes
from .lists import page, search
from .records import Json, Person

routes = Routes()


def v1_credentials(call: Call, person: Person) -> Json:
    memberships = [
        {
            "id": member.id,
            "organization": {"id": member.organization, "type": "Organization"},
            "roles": call.tenant.role_keys(member),
        }
        for member in call.tenant.members.where("person", person.id)
    ]
    return {"id": person.id, "login": person.email, "roles": ["ROLE_USER"], "memberOf": memberships}


@routes.on("A v1", "POST", "/security/login", "login")
def login(call: Call) -> Reply:
    body = call.body({"login*": TEXT, "password*": TEXT})
    person = call.tenant.person_by_email(body["login"])
    if person is None or person.password != body["password"]:
        raise call.refusal(401, "Invalid credentials.")
    if not call.tenant.login_gives_token:
        return Reply(204)
    extra = {"credentials": v1_credentials(call, person)} if call.v1 else {"idToken": secrets.token_urlsafe(48)}
    return call.reply({"accessToken": call.tenant.issue_token(person), "tokenType": "Bearer", **extra})


def check_unused(call: Call, email: str, owner: Person | None = None) -> None:
    if call.tenant.person_by_email(email) not in (None, owner):
        raise call.invalid("email", "This value is already used.")


@routes.on("A v1", "POST", "/security/register")
def register(call: Call) -> Reply:
    tenant = call.tenant
    body = call.body({"email*": EMAIL, "password*": TEXT, "invitation": TEXT})
    check_unused(call, body["email"])
    invitation = tenant.invitations.get(body.get("invitation"))
    if "invitation" in body and invitation is None:
        raise call.invalid("invitation", "This value names no invitation.")
    person = tenant.add_person(body["email"], password=body["password"])
    if invitation:
        tenant.members.change(tenant.members[invitation.member], person=person.id)
        tenant.invitations.remove(invitation)
    return call.answer(person, 201)


@routes.on("v1", "GET", "/people")
def list_people(call: Call) -> Reply:
    rows = list(call.tenant.people)
    if call.tenant.v1_searches_by_query:
        return page(call, search(call, rows, lambda row: [row.email, row.given_name, row.family_name, row.job_title]))
    rows = search(call, rows, lambda row: [row.email], "email")
    rows = search(call, rows, lambda row: [row.email], "username")
    rows = search(call, rows, lambda row: [row.given_name], "givenName")
    rows = search(call, rows, lambda row: [row.family_name], "familyName")
    return page(call, search(call, rows, lambda row: [row.job_title], "jobTitle"))


@routes.on("A v1", "GET", "/people/{key}")
def get_person(call: Call, key: str) -> Reply:
    return call.answer(call.find(call.tenant.people, key, public=True))


def own_account(call: Call, key: str) -> Person:
    if call.find(call.tenant.people, key, public=True) is not call.caller:
        raise call.refusal(403, "Access denied.")
    return call.caller


@routes.on("A v1", "PATCH", "/people/{key}")
def update_person(call: Call, key: str) -> Reply:
    person = own_account(call, key)
    names = dict.fromkeys(("givenName", "familyName", "jobTitle"), NAME)
    body = call.body({**names, "email": EMAIL, "telephone": SHORT, "optIn": bool})
    if body.get("email"):
        body["email"] = body["email"].lower()
        check_unused(call, body["email"], person)
    return call.update(call.tenant.people, person, body)


@routes.on("A", "DELETE", "/people/{key}")
def delete_person(call: Call, key: str) -> Reply:
    call.tenant.remove_person(own_account(call, key))
    return Reply(204)
