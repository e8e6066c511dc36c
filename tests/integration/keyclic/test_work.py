"""Reports, their operations, and feedbacks."""

from __future__ import annotations

import pytest

from sandbox.keyclic.workflows import Transition
from tests.support import keyclic_held as held

ADA = "ada@example.org"


def first_report(site):
    return held.reports(site.tenant, "reference")[0]


@pytest.mark.parametrize("switched", [False, True])
def test_a_report_takes_the_fewest_steps_once(either, switched):
    either.tenant.transitions_by_name = either.tenant.v1_state_is_text = switched
    either.tenant.add_report("Near match", reference="R-10")
    assert either.run("report", reference="R-1", status="in progress")["changed"]
    assert not either.run("report", reference="R-1", status="IN_PROGRESS")["changed"]
    assert [each["status"] for each in held.reports(either.tenant, "reference")] == ["IN_PROGRESS", "NEW", "NEW"]
    tries = 2 if switched and either.settings.keyclic_api == "current" else 1
    assert either.operations("write") == ["transition_report"] * 2 * tries


def test_an_organizations_own_state_names(site):
    site.tenant.organization.workflows["report"].states["ACCEPTED"].name = "Pris en compte"
    assert site.run("report", reference="R-1", status="ACCEPTED")["report"]["status"] == "Pris en compte"
    for status in ("ACCEPTED", "Pris en compte"):
        assert not site.run("report", reference="R-1", status=status)["changed"]


def test_what_cannot_be_done_to_a_report(either):
    either.tenant.add_report("Done", state="CLOSED")
    assert "does not exist" in either.refuse("report", reference="R-9", status="Accepted")
    assert "Did you mean" in either.refuse("report", reference="R-1", status="Acepted")
    assert "'Nobody' does not exist" in either.refuse("report", reference="R-1", delegated_to=["Nobody"])
    assert either.run("report", check=True, reference="R-3", status="New")["changed"]
    assert "no way from" in either.refuse("report", reference="R-3", status="New")
    assert "cannot delete" in either.refuse("config", config={"reports": []}, prune=["reports"])


@pytest.mark.parametrize("operation", ["transition_report", "delegate_report"])
def test_an_action_behind_a_504_is_not_repeated(either, operation):
    either.run("partner", name="Roadworks")
    either.inject("504_after", operation=operation)
    either.run("report", reference="R-1", status="On hold", delegated_to="Roadworks")
    assert first_report(either) == {"reference": "R-1", "status": "ON_HOLD", "delegated_to": ["Roadworks"]}


def test_delegations_add_up_and_are_never_withdrawn(site):
    site.tenant.add_team("Crew")
    site.tenant.add_partner("Tar")
    for name in ("Crew", "Tar", "Crew"):
        site.run("report", reference="R-1", delegated_to=[name])
    assert first_report(site)["delegated_to"] == ["Crew", "Tar"]
    assert "cannot withdraw" in site.refuse("report", reference="R-1", delegated_to=[])
    site.tenant.add_partner("Crew")
    assert "names 2" in site.refuse("report", reference="R-2", delegated_to=["Crew"])


def test_a_v1_server_that_ignores_the_delegate_filter_gives_no_false_ok(v1):
    v1.tenant.v1_filters_by_delegate = False
    v1.run("partner", name="Roadworks")
    assert "cannot show delegations" in v1.refuse("report", reference="R-1", delegated_to=["Roadworks"])
    assert "delegated_to" not in v1.run("report", reference="R-1", status="Accepted")["report"]


def test_a_report_closes_after_its_operations(either):
    either.tenant.add_member(ADA)
    repair = {"report": "R-1", "name": "Repair", "assignee": ADA}
    either.run("operation", **repair)
    assert "finish 'Repair' first" in either.refuse("report", reference="R-1", status="Closed")
    config = {"reports": [{"reference": "R-1", "status": "Closed"}], "operations": [repair | {"status": "Resolved"}]}
    more = config | {"operations": [*config["operations"], {"report": "R-1", "name": "Sweep"}]}
    assert "finish 'Sweep' first" in either.refuse("config", config=more)
    either.run("config", config=config)
    assert first_report(either)["status"] == "CLOSED"


def test_todays_service_judges_a_closing_that_is_the_only_write(site):
    site.tenant.add_operation(site.tenant.add_report("Flood", state="IN_PROGRESS").id, "Pump")
    result = site.fail("report", reference="R-3", status="Closed")
    assert not result["changed"] and "HTTP 400" in result["msg"]


def test_a_v1_report_is_not_delegated_and_closed_at_once(v1):
    v1.run("partner", name="Roadworks")
    assert "close later" in v1.refuse("report", reference="R-1", status="Closed", delegated_to=["Roadworks"])


def test_a_step_on_offer_needs_no_other_read(site):
    for changed in (True, False):
        assert site.run("report", reference="R-1", status="ACCEPTED")["changed"] == changed
    assert first_report(site)["status"] == "ACCEPTED"
    assert not {"get_configuration", "list_assignments"} & set(site.operations())


def test_an_operation_returns_to_its_status_after_an_assignment(site):
    workflow = site.tenant.organization.workflows["operation"]
    workflow.transitions.append(Transition(site.tenant.new_id(), "reset", "ASSIGNED", "NEW"))
    member = site.tenant.add_member(ADA)
    operation = site.tenant.add_operation(next(iter(site.tenant.reports)).id, "Repair")
    site.run("operation", report="R-1", name="Repair", assignee=ADA, status="New")
    assert (operation.member, operation.state) == (member.id, "NEW")


def test_what_cannot_be_done_to_an_operation(either):
    either.tenant.add_member(ADA)
    repair = {"report": "R-1", "name": "Repair"}
    assert "report 'R-9' does not exist" in either.refuse("operation", report="R-9", name="Repair")
    assert "needs an assignee" in either.refuse("operation", status="Resolved", **repair)
    assert "no way from" in either.refuse("operation", status="New", assignee=ADA, **repair)
    assert "does not exist" in either.refuse("operation", assignee="citizen@example.org", **repair)
    either.run("operation", assignee=ADA, **repair)
    assert "cannot clear assignee" in either.refuse("operation", assignee="", **repair)


def test_an_assignee_needs_an_account(site):
    config = {"members": [{"email": ADA}], "operations": [{"report": "R-1", "name": "Repair", "assignee": ADA}]}
    assert "no account yet" in site.refuse("config", config=config)
    site.run("member", email=ADA)
    assert "no account yet" in site.refuse("config", config=config)


def test_an_operation_belongs_to_its_report(either):
    kept, _doomed = (either.tenant.add_operation(report.id, "Repair") for report in either.tenant.reports)
    either.run("operation", report="R-2", name="Repair", state="absent")
    assert list(either.tenant.operations) == [kept]


def test_daily_work_is_exported_on_request_and_audits_clean(either, tmp_path):
    either.tenant.add_operation(next(iter(either.tenant.reports)).id)
    counts = either.run("export", dest=tmp_path / "work.yml", kinds=["reports", "operations"])["counts"]
    assert counts == {"operations": 1, "reports": 2}
    assert not either.run("config", src=tmp_path / "work.yml", prune=list(counts))["changed"]


def test_reports_and_feedbacks_are_filtered(either):
    tenant = either.tenant
    late = tenant.add_report("Flood", state="ACCEPTED")
    tenant.add_report("Theirs", organization=tenant.other_organization.id)
    tenant.feedbacks[late.feedback].geo = {"point": {"latitude": 45.7, "longitude": 4.8}}

    def references(**filters):
        return [each["reference"] for each in either.run("report_info", **filters)["reports"]]

    assert references(status="new") == ["R-1", "R-2"]
    assert references(start=late.created_at) == references(reference="R-3") == ["R-3"]
    assert references(reference="R-3", end="2020-01-01T00:00Z") == []
    assert "must be one of" in either.refuse("report_info", status="Nw")
    (feedback,) = either.run("feedback_info", start=late.created_at)["feedbacks"]
    assert (feedback["description"], feedback["latitude"], feedback["report_id"]) == ("Flood", 45.7, late.id)
