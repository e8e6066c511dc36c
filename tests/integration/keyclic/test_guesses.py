"""Where the server differs from what is inferred, settings alone mend it."""

from __future__ import annotations

import pytest

from plugins.module_utils.keyclic.inferred import GUESSES
from tests.support.playbooks import ROOT

ADA = "ada@example.org"


@pytest.mark.parametrize(("named_by", "reference"), [("name", "{name}"), ("iri", "/roles/{id}")])
def test_roles_in_another_form(site, named_by, reference):
    site.tenant.roles_named_by = named_by
    member = site.tenant.add_member(ADA)
    assert "overrides.role_reference" in site.fail("member", email=ADA, roles=["Agent"])["msg"]
    site.run("member", email=ADA, roles=["Agent"], overrides={"role_reference": reference})
    assert member.roles == [site.tenant.role("Agent").id]


def test_an_organization_in_another_form(site):
    site.tenant.organization_iri_prefix = "/v2/organizations/"
    assert "overrides.organization_reference" in site.fail("place", name="Depot")["msg"]
    site.run("place", name="Depot", overrides={"organization_reference": "/v2/organizations/{id}"})
    assert len(site.tenant.places) == 1


def test_a_refused_inferred_route_names_its_override(site):
    site.tenant.add_place("Depot")
    assert "overrides.delete_place_route" in site.fail("place", name="Depot", state="absent")["msg"]


@pytest.mark.parametrize(
    ("overrides", "problem"),
    [
        ({"role_referenc": "{id}"}, "Did you mean 'role_reference'"),
        ({"role_reference": "{key}"}, "needs 'key'"),
        ({"delete_place_route": "places/{id}"}, "must begin with a slash"),
    ],
)
def test_a_bad_override_is_refused(site, overrides, problem):
    assert problem in site.refuse("member", email=ADA, roles=["Agent"], overrides=overrides)


def test_every_guess_is_documented():
    for path in ("docs/keyclic.md", "plugins/doc_fragments/keyclic.py"):
        text = (ROOT / path).read_text("utf-8")
        assert [name for name in GUESSES if name not in text] == []


def test_a_violation_names_its_field(site):
    body = {"name": "x" * 300, "organization": f"/organizations/{site.tenant.organization.id}"}
    headers = {"Content-Type": "application/json"}
    message = site.fail("request", effect="write", method="POST", path="/places", body=body, headers=headers)["msg"]
    reply = site.server.exchanges.pop().outcome  # The request breaks the vendor's files on purpose.
    assert b"propertyPath" in reply.body and message.count("name: ") == 1 and message.count("This value") == 1


@pytest.mark.parametrize("matches", ["word", "whole"])
@pytest.mark.parametrize("kind", ["place", "category", "team"])
def test_a_search_that_misses_makes_no_twin(site, kind, matches):
    site.tenant.search_matches, site.tenant.first_level = matches, 1
    getattr(site.tenant, f"add_{kind}")("Ba\u0302t. A ")
    assert not site.run(kind, name="Bât. A")["changed"]
