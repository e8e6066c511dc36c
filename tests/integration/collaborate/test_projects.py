from __future__ import annotations

import pytest
import yaml

from sandbox.wire import Reply

SPRING = {"kind": "campaign", "name": "Spring"}
NEW = SPRING | {"template": "On-demand Campaign"}
WORDS = {"in_progress": "In Progress", "paused": "Paused", "canceled": "Canceled", "finished": "Finished"}


def campaigns(site):
    return list(site.tenant.projects["locals"].values())


def fill(site, number):
    for index in range(number):
        site.tenant.add_project("locals", f"Spring {index}")


@pytest.mark.parametrize(
    "switches",
    [
        {},
        {"range_in": "query"},
        {"range_gives_one_more": False, "max_page": 500},
        {"max_page": 7, "newest_first": True},
    ],
    ids=str,
)
def test_every_page_is_read(site, switches):
    vars(site.tenant).update(switches)
    fill(site, 120)
    config = {"projects": [{"kind": "campaign", "name": project.name} for project in campaigns(site)]}
    assert site.run("config", config=config, prune=["projects"])["counts"]["unchanged"] == 120
    site.run("project", **NEW)
    assert len(campaigns(site)) == 121


@pytest.mark.parametrize("number", [10, 25])
def test_a_listing_that_cannot_be_paged_creates_nothing(site, number):
    site.tenant.range_in = "nowhere"
    fill(site, number)
    assert "may be incomplete" in site.refuse("project", **NEW)


def test_a_short_listing_is_whole_even_if_range_is_ignored(site):
    site.tenant.range_in = "nowhere"
    fill(site, 8)
    assert [site.run("project", **NEW)["changed"] for attempt in range(2)] == [True, False]


def test_a_config_reads_only_what_it_declares(site):
    fill(site, 40)
    site.run("config", config={"projects": [{"kind": "campaign", "name": "Spring 39", "status": "not_started"}]})
    assert site.operations("read") == ["list_projects"] * 2


@pytest.mark.parametrize(
    "fault", ["504_after", "reset_after", "reset_before", "429", lambda service, act: Reply(act().status)]
)
def test_a_create_behind_a_fault_makes_one_whole_project(site, fault):
    site.inject(fault, operation="create_project")
    site.converge("project", status="in_progress", forms={"Audience": {"region": "East"}}, **NEW)
    (project,) = campaigns(site)
    assert (project.status, project.values["Audience"]["region"]) == ("In Progress", ["East"])


def test_absent_fails_on_a_live_project_and_passes_once_it_has_ended(site):
    site.run("project", **NEW)
    assert "status: canceled" in site.refuse("project", state="absent", **SPRING)
    assert site.run("project", check=True, state="absent", **SPRING)["changed"]
    site.run("project", status="canceled", **SPRING)
    assert not site.run("project", state="absent", **SPRING)["changed"]


def test_prune_reports_a_live_project_and_never_touches_it(site, tmp_path):
    site.tenant.add_project("locals", "Live")
    site.tenant.add_project("locals", "Over", status="Finished")
    arguments = {"config": {"projects": [], "folders": [{"kind": "form", "path": "New"}]}, "prune": ["projects"]}
    assert [each["name"] for each in site.run("config", check=True, **arguments)["changes"]][1:] == ["campaign/Live"]
    assert "cannot delete a project" in site.refuse("config", **arguments)
    site.run("export", dest=tmp_path / "all.yml")
    assert [each["name"] for each in yaml.safe_load((tmp_path / "all.yml").read_text())["projects"]] == ["Live"]
    assert [each["status"] for each in site.run("project_info")["projects"]] == ["not_started", "finished"]


@pytest.mark.parametrize("own_words", [True, False])
@pytest.mark.parametrize("before", ["Not Started", "In Progress", "Paused"])
def test_every_status_is_reached_by_its_actions(site, before, own_words):
    if own_words:
        site.tenant.status_words = {}
    for status, word in WORDS.items():
        project = site.tenant.add_project("advlists", status, status=before)
        results = [site.run("project", kind="advanced_list", name=status, status=status) for attempt in range(2)]
        assert (project.status, [result["changed"] for result in results]) == (word, [before != word, False])


@pytest.mark.parametrize(
    ("before", "after"), [("Canceled", "in_progress"), ("Finished", "canceled"), ("Paused", "not_started")]
)
def test_a_status_that_cannot_be_reached_is_drift(site, before, after):
    site.tenant.add_project("locals", "Spring", status=before)
    assert "cannot go from" in site.refuse("project", status=after, description="New", **SPRING)
    assert site.run("project", check=True, status=after, **SPRING)["changed"]


def test_a_simple_list_is_not_started_again(site):
    site.run("project", kind="list", name="Stores", template="Simple List", status="in_progress")
    assert site.operations("write") == ["create_project"]
    assert "cannot be not_started" in site.refuse("project", kind="list", name="Stores", status="not_started")


def test_another_word_for_resuming_fails_until_it_is_overridden(site):
    site.tenant.resume_action = "RESUME"
    project = site.tenant.add_project("locals", "Spring", status="Paused")
    assert "overrides.resume_action" in site.fail("project", status="in_progress", **SPRING)["msg"]
    site.run("project", status="in_progress", overrides={"resume_action": "RESUME"}, **SPRING)
    assert project.status == "In Progress"


def test_an_unknown_status_fails(site):
    site.tenant.add_project("locals", "Spring", status="Archived")
    assert "'Archived' is no known status" in site.refuse("project", state="absent", **SPRING)


def test_a_project_that_is_hidden_once_canceled_is_never_made_again(site):
    site.tenant.hides_final_projects = True
    project = site.tenant.add_project("locals", "Spring")
    site.run("project", status="canceled", description="Called off", **NEW)
    assert (project.status, project.description) == ("Canceled", "Called off")
    assert "never created only to be canceled" in site.refuse("project", status="canceled", **NEW)


def test_namesakes_are_told_apart_by_id(site):
    first, second = (site.tenant.add_project("locals", "Spring") for index in range(2))
    message = site.refuse("project", status="canceled", **SPRING)
    assert str(first.id) in message and str(second.id) in message
    assert "has the id 7" in site.refuse("project", id="7", **NEW)
    site.run("project", id=str(first.id), status="canceled", **SPRING)
    site.run("project", description="The live one", **SPRING)
    assert (first.description, second.description, second.status) == ("", "The live one", "Not Started")
    assert "matches" in site.refuse("project", status="canceled", **SPRING)
    site.run("project", id=str(second.id), kind="campaign", name="Summer", previous_name="Spring")
    assert (first.name, second.name) == ("Spring", "Summer")


def test_a_template_is_given_by_name_or_id_and_never_changes(site):
    template = site.tenant.template("On-demand Campaign")
    site.tenant.add_template("locals", "Other")
    site.run("project", **NEW)
    for spelling in (str(template.id), "on-demand campaign"):
        assert not site.run("project", template=spelling, **SPRING)["changed"]
    assert "cannot change template" in site.refuse("project", template="Other", **SPRING)


def test_a_template_id_works_where_templates_are_not_understood(site):
    site.tenant.hidden_keys = {"Template_Name"}
    assert "overrides.template_name" in site.refuse("project", **NEW)
    by_id = SPRING | {"template": str(site.tenant.template("On-demand Campaign").id)}
    assert [site.run("project", **by_id)["changed"] for attempt in range(2)] == [True, False]


@pytest.mark.parametrize(
    ("mistake", "words"),
    [
        ({"template": None}, "needs template"),
        ({"template": "On demand Campaign"}, "Did you mean 'On-demand Campaign'"),
        ({"template": "9"}, "no template"),
        ({"forms": {"Audiance": {"region": "North"}}}, "Did you mean 'Audience'"),
        ({"forms": {"Audience": {"regoin": ""}}}, "Did you mean 'region'"),
        ({"forms": {"Audience": {"region": "north"}}}, "takes North, South"),
        ({"forms": {"Audience": {"region": True}}}, "quotes"),
        ({"forms": {"Audience": "North"}}, "dictionary"),
    ],
)
def test_a_mistake_leaves_no_permanent_project(site, mistake, words):
    assert words in site.refuse("project", **NEW | mistake)


@pytest.mark.parametrize("replaces", [True, False])
def test_other_values_and_offers_survive_a_change(site, replaces):
    site.tenant.form_put_replaces = replaces
    project = site.tenant.add_project("locals", "Spring", offers={"Message": [{"Offer_ID": 5}]})
    site.run("project", forms={"message": {"subject": "Hello, you"}, "Audience": {"minimum_age": 18}}, **SPRING)
    assert project.values["Message"] == {"subject": ["Hello, you"], "channel": ["Email"]}
    assert project.offers["Message"] == [{"Offer_ID": 5}] and site.operations("write") == ["set_form_values"]


def test_order_case_and_white_space_are_no_change(site):
    site.tenant.ids_as_text = True
    site.tenant.add_project(
        "locals", "SPRING ", description="Hi\r\n", values={"Audience": {"segments": ["New", "Loyal"]}}
    )
    forms = {"Audience": {"segments": ["Loyal", "New"], "region": "", "minimum_age": 18}}
    assert not site.run("project", description="Hi", forms=forms, **NEW)["changed"]


def test_a_value_that_is_dropped_behind_a_204_fails(site):
    site.tenant.drops_bad_values = True
    assert "forms reads back" in site.fail("project", forms={"Audience": {"region": ["North", "South"]}}, **NEW)["msg"]


def test_a_form_of_another_template_fails(site):
    arguments = {"kind": "list", "name": "Stores", "template": "Simple List", "forms": {"Message": {"subject": "Hi"}}}
    result = site.fail("project", **arguments)
    assert result["changed"] and "Choose from Audience" in result["msg"]
    assert "no form 'Message'" in site.refuse("project", **arguments)


def test_a_recurrence_is_merged_and_compared_loosely(site):
    project = site.tenant.add_project("locals", "Spring", recurrence={"Every": "2", "End": {"After": 5, "Code": "007"}})
    assert not site.run("project", recurrence={"Every": 2, "End": {"After": "5"}}, **SPRING)["changed"]
    site.run("project", recurrence={"Every": 2, "End": {"After": "6"}}, **SPRING)
    assert project.recurrence == {"Every": "2", "End": {"After": 6, "Code": "007"}}


def test_a_recurrence_where_none_answers_404(site):
    site.tenant.no_recurrence_is_404 = True
    site.run("project", recurrence={"Every": 2}, **NEW)
    assert campaigns(site)[0].recurrence == {"Every": 2}
    site.tenant.add_project("lists", "Stores")
    assert (
        "set the recurrence was refused"
        in site.fail("project", kind="list", name="Stores", recurrence={"Every": 2})["msg"]
    )


@pytest.mark.parametrize(("word", "held"), [("cancelled", "Canceled"), ("In Progress", "In Progress")])
def test_a_status_may_be_spelt_as_people_do(site, word, held):
    project = site.tenant.add_project("locals", "Spring")
    assert [site.run("project", status=word, **SPRING)["changed"] for attempt in range(2)] == [True, False]
    assert project.status == held and len(site.run("project_info", status=word)["projects"]) == 1
    assert "Did you mean 'paused'" in site.refuse("project", status="pause", **SPRING)


def test_a_form_may_be_named_by_its_tab(site):
    project = site.tenant.add_project("locals", "Spring")
    arguments = SPRING | {"forms": {"Targeting": {"region": "West"}}}
    assert [site.run("project", **arguments)["changed"] for attempt in range(2)] == [True, False]
    assert project.values["Audience"]["region"] == ["West"]


def test_a_rename_passes_over_a_namesake_that_has_ended(site):
    ended, live = (site.tenant.add_project("locals", "Spring", status=each) for each in ("Canceled", "Paused"))
    arguments = {"kind": "campaign", "name": "Summer", "previous_name": "Spring"}
    assert [site.run("project", **arguments)["changed"] for attempt in range(2)] == [True, False]
    assert (ended.name, live.name) == ("Spring", "Summer")


def test_an_awkward_project_is_exported_as_it_is(site, tmp_path):
    recurrence = {"Every": 1.0, "Rate": 1e-07, "Next": 1798761600000, "Ends": None, "On": [1, None, {"At": "10:30"}]}
    values = {"Message": {"subject": [" NO, 1.10\n{{ x }} "]}, "Audience": {"region": ["Gone"], "segments": [""]}}
    site.tenant.add_project("locals", "007", recurrence=recurrence, values=values)
    site.run("export", dest=tmp_path / "all.yml")
    assert site.run("config", check=True, src=tmp_path / "all.yml", prune=["projects"])["changes"] == []
