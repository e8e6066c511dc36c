"""Members, teams, partners and the rules that lead to them."""

from __future__ import annotations

import pytest

from sandbox.wire import Reply
from tests.support import keyclic_held as held

ADA, BO, DESK = "ada@example.org", "bo@example.org", "desk@example.org"


def emails(site):
    return [member["email"] for member in held.members(site.tenant)]


def test_case_and_order_make_no_difference(either):
    either.tenant.add_member(ADA, ["Agent", "Operator"])
    roles = ["operator", "AGENT"]
    roles = [f"organization:{role}" for role in roles] if either.settings.keyclic_api == "v1" else roles
    assert not either.run("member", email="Ada@Example.org", roles=roles)["changed"]
    assert "Did you mean" in either.refuse("member", email=ADA, roles=[roles[0] + "s"])


def test_removal_takes_the_exact_member_and_leaves_the_account(either):
    tenant = either.tenant
    tenant.add_member(f"n{ADA}")
    tenant.add_member(ADA)
    elsewhere = tenant.add_member(ADA, organization=tenant.other_organization.id)
    either.run("member", email=ADA, state="absent")
    assert emails(either) == [tenant.username, f"n{ADA}"]
    assert tenant.person_by_email(ADA) and tenant.members.get(elsewhere.id)


def test_a_search_that_misses_leaves_no_leaver_in_place(site):
    site.tenant.add_member(ADA)
    empty = Reply.json({"totalItems": 0, "_links": {}}, 200, "application/hal+json")
    fault = site.inject(lambda service, act: empty, operation="list_members")
    site.run("member", email=ADA, state="absent")
    assert fault.struck and emails(site) == [site.tenant.username]


def test_either_address_names_a_member(site):
    member = site.tenant.add_member(ADA, contact_point={"email": DESK, "faxNumber": "9"})
    site.run("config", config={"members": [{"email": DESK, "phone": "1"}]}, prune=["members"])
    assert member.contact_point == {"email": DESK, "faxNumber": "9", "telephone": "1"}
    team = {"name": "Crew", "manager": DESK, "members": [DESK], "exclusive": True}
    assert site.run("team", **team)["team"]["members"] == [ADA]
    assert not site.run("team", **team)["changed"]
    assert "another address" in site.refuse("config", config={"members": [{"email": ADA}, {"email": DESK}]})


@pytest.mark.parametrize("by_token", [False, True])
def test_the_api_account_keeps_its_access(either, by_token):
    tenant = either.tenant
    tenant.add_member(ADA, ["Administrator"])
    if by_token:
        either.environment |= {"KEYCLIC_USERNAME": "", "KEYCLIC_TOKEN": tenant.token}
    assert "API account" in either.refuse("member", email=tenant.username, state="absent")
    assert "API account" in either.refuse("member", email=tenant.username, roles=[])
    either.run("config", config={"members": []}, prune=["members"])
    assert emails(either) == [tenant.username]


def test_no_member_is_pruned_by_a_token_that_names_nobody(site):
    site.tenant.tokens["opaque"] = site.tenant.tokens[site.tenant.token]
    site.environment |= {"KEYCLIC_USERNAME": "", "KEYCLIC_TOKEN": "opaque"}
    assert "set api_username" in site.refuse("config", config={"members": []}, prune=["members"])


def test_roles_that_only_accumulate_fail_the_task(either):
    either.tenant.roles_accumulate = True
    either.tenant.add_member(ADA, ["Agent"])
    assert "roles reads back" in either.fail("member", email=ADA, roles=[])["msg"]


@pytest.mark.parametrize("linked", [False, True])
def test_only_a_new_member_is_invited_and_only_if_asked(site, linked):
    site.tenant.links_accounts_by_email = linked
    site.tenant.add_person(BO)
    site.run("member", email=ADA)
    for email in (ADA, BO, BO):
        site.run("member", email=email, send_email=True, roles=["Agent"])
    assert [held.email(site.tenant, each.member) for each in site.tenant.invitations] == [BO]


@pytest.mark.parametrize(("operation", "sent"), [("create_member", 0), ("create_invitation", 1)])
def test_an_invitation_in_doubt_is_reported_and_not_resent(site, operation, sent):
    site.inject("504_after", operation=operation)
    result = site.fail("member", email=ADA, send_email=True)
    assert result["changed"] and "invitation may not have gone out" in result["msg"]
    assert (emails(site)[1:], len(site.tenant.invitations)) == ([ADA], sent)


def test_exclusive_removes_everyone_undeclared_but_the_api_account(site):
    tenant = site.tenant
    nameless = tenant.add_member(contact_point={"telephone": "1"})
    tenant.add_member(ADA)
    team = tenant.add_team("Crew", members=[member.id for member in tenant.members])
    tenant.add_member(BO)
    site.run("team", name="Crew", members=[BO])
    assert len(team.members) == 4
    site.run("config", config={"teams": [{"name": "Crew", "members": [BO], "exclusive": True}]})
    assert [held.email(tenant, member) for member in team.members] == [tenant.username, BO]
    site.run("config", config={"members": []}, prune=["members"])
    assert tenant.members.get(nameless.id)


@pytest.mark.parametrize(
    ("module", "args", "problem"),
    [
        ("member", {"email": "ada"}, "e-mail address"),
        ("team", {"name": "Crew", "members": [ADA]}, f"member '{ADA}' does not exist"),
        ("team", {"name": "Crew", "manager": ADA}, f"member '{ADA}' does not exist"),
        ("partner", {"name": "Tar", "provider": "Road"}, "organization 'Road' does not exist"),
        ("dispatch_rule", {"category": "Roads"}, "exactly one of team and partner"),
        ("dispatch_rule", {"team": "Crew"}, "team 'Crew' does not exist"),
    ],
)
def test_bad_input_is_refused(site, module, args, problem):
    assert problem in site.refuse(module, **args)


def test_a_provider_is_a_name_or_an_id_and_never_changes(site):
    roadworks = site.tenant.other_organization
    assert site.run("partner", name="Tar", provider=roadworks.id)["partner"]["provider"] == "Roadworks"
    for provider in (roadworks.id, roadworks.name):
        assert not site.run("partner", name="Tar", provider=provider)["changed"]
    assert "cannot change provider" in site.refuse("partner", name="Tar", provider="Riverton")


@pytest.mark.parametrize("kind", ["team", "partner"])
def test_deleting_a_service_with_rules_needs_force(site, kind):
    site.tenant.add_rule(getattr(site.tenant, f"add_{kind}")("Crew").id)
    assert "dispatch rule" in site.refuse(kind, name="Crew", state="absent")
    site.run(kind, name="Crew", state="absent", force=True)
    assert len(site.tenant.teams) + len(site.tenant.partners) == 0


def test_a_rule_is_named_by_all_its_parts(site):
    tenant = site.tenant
    team, partner = tenant.add_team("Crew").id, tenant.add_partner("Crew").id
    category, place = tenant.add_category("A").id, tenant.add_place("A").id
    others = [
        tenant.add_rule(team),
        tenant.add_rule(team, place=place),
        tenant.add_rule(team, category=category, place=place),
        tenant.add_rule(partner, category=category),
    ]
    assert site.run("dispatch_rule", category="A", team="Crew")["changed"]
    assert site.run("dispatch_rule", category="A", team="Crew", state="absent")["changed"]
    assert not site.run("dispatch_rule", category="Gone", team="Crew", state="absent")["changed"]
    assert list(tenant.rules) == others


def test_a_rule_that_leads_to_something_unlisted_is_exported_and_pruned(site, tmp_path):
    tenant, dest = site.tenant, tmp_path / "out.yml"
    kept = tenant.add_rule(tenant.add_team("Crew").id)
    tenant.add_rule(kept.service, category=tenant.add_category("Old", enabled=False).id)
    tenant.add_rule(tenant.add_team("Theirs", organization=tenant.other_organization.id).id)
    assert site.run("export", dest=dest)["counts"]["dispatch_rules"] == 3
    for prune in ([], ["dispatch_rules"]):
        assert not site.run("config", src=dest, prune=prune)["changed"]
    site.run("config", config={"dispatch_rules": [{"team": "Crew"}]}, prune=["dispatch_rules"])
    assert list(tenant.rules) == [kept]


def test_a_rule_survives_the_renaming_of_its_parts(site):
    tenant = site.tenant
    rule = tenant.add_rule(tenant.add_team("Crew").id, category=tenant.add_category("Roads").id)
    config = {
        "teams": [{"name": "Gang", "previous_name": "Crew"}],
        "categories": [{"name": "Streets", "previous_name": "Roads"}],
        "dispatch_rules": [{"category": "Streets", "team": "Gang"}],
    }
    site.run("config", config=config, prune=["dispatch_rules"])
    assert (site.operations("write"), list(tenant.rules)) == (["update_category", "update_team"], [rule])
