"""Projects in the Collaborate stand-in: paging, states, forms, runs and attachments."""

from __future__ import annotations

import pytest

from tests.support.collaborate_wire import open_wire


@pytest.fixture
def wire():
    with open_wire() as result:
        yield result


@pytest.fixture
def project(wire):
    return wire.tenant.add_project("locals", "Spring", description="North")


def new_project(wire, template="On-demand Campaign"):
    template_id = str(wire.tenant.template(template).id)
    return {"Project_Name": "Spring", "Template_DB_ID": template_id, "Security_Policy": "Global", "Description": ""}


def change_state(wire, project, action):
    return wire.status("PUT", f"/locals/{project.id}/changestate", {"Project_Status": action})


def set_values(wire, project, **values):
    variables = [{"Attribute_Name": name, "Attribute_Values": value} for name, value in values.items()]
    path = f"/locals/{project.id}/projectforms/{wire.tenant.form('Audience').id}"
    return wire.status("PUT", path, {"User_Variables": variables, "Offers": []})


@pytest.mark.parametrize(
    ("kind", "template", "status"),
    [
        ("lists", "Simple List", "IN_PROGRESS"),
        ("advlists", "Advanced List", "NOT_STARTED"),
        ("locals", "On-demand Campaign", "NOT_STARTED"),
    ],
)
def test_a_project_can_be_made_twice_and_never_deleted(wire, kind, template, status):
    ids = [wire.create(f"/{kind}", new_project(wire, template)) for dummy in range(2)]
    assert wire.get(f"/{kind}/{ids[0]}")["Project_Status"] == status
    assert wire.status("DELETE", f"/{kind}/{ids[0]}") == 405
    assert wire.column(f"/{kind}", "Project_ID") == ids


@pytest.mark.parametrize(
    ("change", "status"),
    [
        ({"Template_DB_ID": 1}, 400),
        ({"Template_DB_ID": "1"}, 422),
        ({"Security_Policy": "Secret"}, 422),
        ({"Security_Policy": None}, 422),
        ({"Description": None}, 422),
        ({"Project_Status": "START"}, 400),
    ],
)
def test_a_bad_project_is_refused(wire, change, status):
    assert wire.status("POST", "/locals", new_project(wire) | change) == status
    assert wire.tenant.projects["locals"] == {}


def test_a_template_makes_only_its_own_kind(wire):
    assert wire.status("POST", "/lists", new_project(wire)) == 422


@pytest.mark.parametrize(
    ("switches", "request_", "expected"),
    [
        ({}, {}, range(10)),
        ({}, {"headers": {"Range": "10-4"}}, range(10, 15)),
        ({}, {"headers": {"Range": "0-500"}}, range(50)),
        ({}, {"headers": {"Range": "58-10"}}, range(58, 60)),
        ({}, {"params": {"Range": "10-4"}}, range(10)),
        ({"range_gives_one_more": False}, {"headers": {"Range": "10-4"}}, range(10, 14)),
        ({"range_in": "query"}, {"params": {"Range": "10-4"}}, range(10, 15)),
        ({"range_in": ""}, {"headers": {"Range": "10-4"}}, range(10)),
        ({"newest_first": True}, {}, range(59, 49, -1)),
        ({"hides_final_projects": True}, {}, range(1, 11)),
    ],
)
def test_paging(wire, switches, request_, expected):
    vars(wire.tenant).update(switches)
    for number in range(60):
        wire.tenant.add_project("locals", str(number), status="In Progress" if number else "Canceled")
    assert wire.column("/locals", "Project_Name", **request_) == [str(number) for number in expected]


@pytest.mark.parametrize(("wanted", "status"), [("0-10", 200), ("1-10", 404), ("items=0-9", 400)])
def test_a_page_past_the_end_is_a_404(wire, project, wanted, status):
    assert wire.status("GET", "/locals", headers={"Range": wanted}) == status


@pytest.mark.parametrize(("clears", "description"), [(True, ""), (False, "North")])
def test_an_update_may_clear_the_description_and_ignores_the_status(wire, project, clears, description):
    wire.tenant.put_clears_description = clears
    assert wire.status("PUT", f"/locals/{project.id}", {"Project_Name": "Fall", "Project_Status": "START"}) == 204
    assert (project.name, project.description, project.status) == ("Fall", description, "Not Started")


def test_states_change_by_action(wire, project):
    for action, status, state in (
        ("IN_PROGRESS", 422, "NOT_STARTED"),
        ("FINISH", 422, "NOT_STARTED"),
        ("START", 204, "IN_PROGRESS"),
        ("START", 422, "IN_PROGRESS"),
        ("PAUSE", 204, "ON_HOLD"),
        ("CANCEL", 422, "ON_HOLD"),
        ("RESUME", 422, "ON_HOLD"),
        ("CONTINUE", 204, "IN_PROGRESS"),
        ("FINISH", 204, "COMPLETED"),
        ("START", 422, "COMPLETED"),
    ):
        assert change_state(wire, project, action) == status
        assert wire.get(f"/locals/{project.id}")["Project_Status"] == state


def test_the_other_readings_of_states(wire, project):
    vars(wire.tenant).update(resume_action="RESUME", accepts_repeated_action=True, status_words={})
    actions = ("START", "START", "PAUSE", "CONTINUE", "RESUME", "CANCEL")
    assert [change_state(wire, project, action) for action in actions] == [204, 204, 204, 422, 204, 204]
    assert wire.column("/locals", "Project_Status") == ["Canceled"]


@pytest.mark.parametrize(("read_only", "status", "region"), [(True, 422, []), (False, 204, ["North"])])
def test_a_final_project_takes_no_writes(wire, project, read_only, status, region):
    project.status, wire.tenant.final_is_read_only = "Canceled", read_only
    assert set_values(wire, project, region=["North"]) == status
    assert project.values["Audience"]["region"] == region


@pytest.mark.parametrize(("replaces", "age"), [(False, ["18"]), (True, [])])
def test_form_values(wire, project, replaces, age):
    wire.tenant.form_put_replaces = replaces
    forms = wire.get(f"/locals/{project.id}/projectforms")
    assert [(form["Tab_Name"], form["Form_Name"]) for form in forms] == [
        ("Targeting", "Audience"),
        ("Content", "Message"),
    ]
    assert set_values(wire, project, region=["North"], segments=["New", "Loyal"]) == 204
    variables = wire.get(f"/locals/{project.id}/projectforms/{forms[0]['Form_ID']}")["User_Variables"]
    values = {variable["Attribute_Name"]: variable["Attribute_Values"] for variable in variables}
    assert values == {"region": ["North"], "segments": ["New", "Loyal"], "minimum_age": age}


@pytest.mark.parametrize("bad", [{"region": ["Up"]}, {"region": ["North", "South"]}, {"Region": ["North"]}])
@pytest.mark.parametrize(("drops", "status", "age"), [(False, 422, "18"), (True, 204, "21")])
def test_a_bad_value_is_refused_or_dropped(wire, project, bad, drops, status, age):
    wire.tenant.drops_bad_values = drops
    assert set_values(wire, project, minimum_age=["21"], **bad) == status
    assert project.values["Audience"] == {"region": [], "segments": [], "minimum_age": [age]}


@pytest.mark.parametrize("value", ["21", [21]])
def test_values_are_arrays_of_strings(wire, project, value):
    assert set_values(wire, project, minimum_age=value) == 400


@pytest.mark.parametrize(("clears", "left"), [(True, 0), (False, 1)])
def test_sending_no_offers_may_clear_them(wire, project, clears, left):
    wire.tenant.empty_offers_clear = clears
    project.offers["Audience"] = [{"Offer_ID": 1}]
    assert set_values(wire, project) == 204
    assert len(wire.get(f"/locals/{project.id}/projectforms/{wire.tenant.form('Audience').id}")["Offers"]) == left


def test_a_run_needs_a_flowchart_and_a_start_and_its_outputs_lag(wire, project):
    rows = f"/locals/{project.id}/workflowrows"
    manual, flowchart = wire.get(f"{rows}/")
    assert wire.get(f"{rows}/{flowchart['Row_ID']}")["Flowchart_Tab_Name"] == "Selection"
    assert "Flowchart_Tab_Name" not in manual
    run, manual_run = (f"{rows}/{row['Row_ID']}/run" for row in (flowchart, manual))
    assert wire.status("POST", run, {}) == 422
    project.status = "In Progress"
    assert [wire.status("POST", manual_run, {}), wire.status("POST", run)] == [422, 400]
    jobs = [wire.create(run, {}) for dummy in range(2)]
    assert list(project.runs) == jobs
    assert wire.status("GET", f"{manual_run}/{jobs[0]}") == 404
    assert [tuple(wire.get(f"{run}/{jobs[0]}").values()) for dummy in range(4)] == [
        ("QUEUED", 0, []),
        ("RUNNING", 0, []),
        ("SUCCEEDED", 0, []),
        ("SUCCEEDED", 1200, [{"Attribute_Label": "Targets", "Attribute_Values": ["1200"]}]),
    ]


@pytest.mark.parametrize(("workflow", "statuses"), [(False, [201, 404, 404]), (True, [404, 200, 200])])
def test_a_simple_list_has_either_a_run_or_a_workflow(wire, workflow, statuses):
    wire.tenant.lists_have_workflow = workflow
    path = f"/lists/{wire.tenant.add_project('lists', 'Leads').id}"
    reads = [wire.status("GET", f"{path}/{tail}") for tail in ("workflowrows", "recurrence")]
    assert [wire.status("POST", f"{path}/run", {}), *reads] == statuses


def test_the_run_of_a_simple_list_can_end_badly(wire):
    template = wire.tenant.add_template("lists", "Broken")
    wire.tenant.add_task(template, "Select", "Selection", final_status="FAILED")
    wire.tenant.pending_statuses = ()
    run = f"/lists/{wire.tenant.add_project('lists', 'Leads', template).id}/run"
    assert wire.get(f"{run}/{wire.create(run, {})}")["Flowchart_Status"] == "FAILED"


def test_a_recurrence_is_replaced_whole(wire, project):
    path = f"/locals/{project.id}/recurrence"
    assert wire.get(path) == {}
    wire.tenant.no_recurrence_is_404 = True
    assert wire.status("GET", path) == 404
    assert [wire.status("PUT", path, body) for body in ({"Every": 2}, {"Unit": "week"}, [1])] == [204, 204, 400]
    assert wire.get(path) == {"Unit": "week"}


def test_a_second_upload_of_a_name_is_a_second_attachment(wire, project):
    path = f"/locals/{project.id}/attachments"
    assert wire.status("GET", path) == 404
    contents = [b"\x00one\r\n", b""]
    added = [wire.send("POST", f"{path}/", files={"file": ("brief.pdf", content)}).json() for content in contents]
    assert wire.get(path) == added
    assert [wire.send("GET", f"{path}/{item['Attachment_ID']}").content for item in added] == contents
    assert wire.status("DELETE", f"{path}/{added[0]['Attachment_ID']}") == 204
    assert wire.get(path) == [{"Attachment_ID": added[1]["Attachment_ID"], "File_Name": "brief.pdf"}]


@pytest.mark.parametrize(
    ("switches", "tab", "status"),
    [
        ({"upload_part": "attachment"}, True, 400),
        ({"allowed_file_types": (".txt",)}, True, 422),
        ({"max_file_size": 3}, True, 422),
        ({}, False, 422),
    ],
)
def test_uploads_are_limited(wire, project, switches, tab, status):
    vars(wire.tenant).update(switches)
    project.template.has_attachments = tab
    assert wire.status("POST", f"/locals/{project.id}/attachments", files={"file": ("a.pdf", b"four")}) == status
    assert project.attachments == {}


def test_attachments_in_folders_are_listed_with_the_rest(wire, project):
    folder = wire.tenant.add_attachment_folder(project, "Drafts")
    wire.tenant.add_attachment(project, "brief.pdf", b"draft", folder)
    path = f"/locals/{project.id}/attachmentfolders"
    assert wire.get(path) == [wire.get(f"{path}/{folder.id}")] == [{"Folder_ID": folder.id, "Folder_Name": "Drafts"}]
    assert wire.column(f"/locals/{project.id}/attachments", "Folder_ID") == [folder.id]


@pytest.mark.parametrize(
    ("switches", "sent", "dates"),
    [
        ({}, {}, [None, None]),
        ({}, {"Start_Date": "05/01/2025"}, ["05/01/2025", None]),
        ({"put_clears_dates": False}, {"Start_Date": "05/01/2025"}, ["05/01/2025", "12/24/2025"]),
        ({"put_sets_dates": False}, {"Start_Date": "05/01/2025"}, ["03/04/2024", "12/24/2025"]),
    ],
)
def test_an_update_may_clear_the_dates_that_it_leaves_out(wire, project, switches, sent, dates):
    project.end_date = "12/24/2025"
    vars(wire.tenant).update(switches)
    assert wire.status("PUT", f"/locals/{project.id}", {"Project_Name": "Fall"} | sent) == 204
    reply = wire.get(f"/locals/{project.id}")
    assert [reply["Start_Date"], reply["End_Date"]] == dates


def test_a_refused_update_leaves_the_dates(wire, project):
    assert wire.status("PUT", f"/locals/{project.id}", {"Project_Name": ""}) == 422
    assert project.start_date == "03/04/2024"


def test_a_canceled_project_may_be_unlisted_and_still_hold_its_name(wire, project):
    vars(wire.tenant).update(hides_final_projects=True, unique_names=True)
    assert change_state(wire, project, "CANCEL") == 204
    assert wire.status("GET", "/locals") == 404
    assert wire.get(f"/locals/{project.id}")["Project_Status"] == "CANCELLED"
    assert change_state(wire, project, "START") == 422
    assert wire.status("POST", "/locals", new_project(wire) | {"Project_Name": "SPRING"}) == 422
    wire.tenant.names_ignore_case = False
    assert wire.status("POST", "/locals", new_project(wire) | {"Project_Name": "SPRING"}) == 201


def test_a_reply_may_show_the_policy_and_a_null_description(wire):
    path = f"/locals/{wire.tenant.add_project('locals', 'Bare').id}"
    assert "Security_Policy" not in wire.get(path)
    vars(wire.tenant).update(shows_security_policy=True, empty_description_is_null=True)
    assert wire.get(path).items() >= {"Security_Policy": "Global", "Description": None}.items()


@pytest.mark.parametrize(("kind", "status"), [("lists", 200), ("locals", 200), ("advlists", 404)])
def test_members_can_be_read_except_on_advanced_lists(wire, kind, status):
    reply = wire.send("GET", f"/{kind}/{wire.tenant.add_project(kind, 'Team', members={'ann'}).id}/members")
    assert (reply.status_code, "ann" in reply.text) == (status, status == 200)
