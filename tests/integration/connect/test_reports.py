from __future__ import annotations

from datetime import datetime, timezone

import pytest

from plugins.module_utils.connect.reports import REPORTS
from sandbox.connect.report_layouts import LAYOUTS


def march(day, hour=0):
    return datetime(2027, 3, day, hour, tzinfo=timezone.utc)


@pytest.fixture
def board(tenant):
    return tenant.add_meeting("Board", url_path="board")


@pytest.mark.parametrize("name", sorted({*LAYOUTS, *REPORTS}))
def test_every_report_gives_its_columns(site, tenant, ada, board, name):
    layout, needs = LAYOUTS[name], LAYOUTS[name].needs.split()
    tenant.add_report_row(f"report-{name}", board, principal_id=ada.id, user_id=ada.id, interaction_id="5")
    options = {"path": "meetings/Board"} if "sco-id" in needs or name == "quiz-takers" else {}
    options |= {"user": ada.login} if {"principal-id", "user-id"} & set(needs) else {}
    options |= {"parameters": {"interaction_id": 5}} if "interaction-id" in needs else {}
    rows = site.run("report_info", report=name, **options)["rows"]
    assert rows and all(set(layout.attributes.replace("-", "_").split()) <= set(row) for row in rows)


def test_values_are_typed_by_their_column(site, tenant, board):
    row = {"transcript_id": "12", "score": "2.5", "attempts": 3, "answered_survey": 0, "override": True, "name": "007"}
    tenant.add_report_row("report-quiz-takers", board, date_created=march(1, 9), login="true", **row)
    tenant.add_report_row("report-quiz-takers", board)
    full, empty = site.run("report_info", report="quiz-takers", url_path="board")["rows"]
    typed = row | {"score": 2.5, "answered_survey": False, "login": "true", "date_created": "2027-03-01T09:00:00Z"}
    assert {name: repr(full[name]) for name in typed} == {name: repr(value) for name, value in typed.items()}
    assert {name: empty[name] for name in typed} == dict.fromkeys(typed)


@pytest.mark.parametrize(
    ("filters", "logins"),
    [
        ({"login": "A&B+1"}, ["a&b+1"]),
        ({"login": ["bo", "cy"]}, ["bo", "cy"]),
        ({"like_login": "b", "out-login": "bo"}, ["a&b+1"]),
        ({"gte_date_created": "2027-03-02 09:00", "lt_date_created": "2027-03-03T00:00Z"}, ["bo"]),
    ],
    ids=str,
)
def test_filters(site, tenant, board, filters, logins):
    for day, login in enumerate(("a&b+1", "bo", "cy"), 1):
        tenant.add_report_row("report-meeting-attendance", board, login=login, date_created=march(day))
    result = site.run(
        "report_info", report="meeting-attendance", url_path="board", filters=filters, timezone="Asia/Tokyo"
    )
    assert [row["login"] for row in result["rows"]] == logins


@pytest.mark.parametrize("first_row", [0, 1])
@pytest.mark.parametrize("count", [6, 9, 10, 23])
def test_paging_past_the_cap_keeps_equal_rows(site, tenant, first_row, count):
    vars(tenant).update(row_cap=5, first_row=first_row)
    ids = [str(number // 3) for number in range(count)]
    for number in reversed(ids):
        tenant.add_report_row("report-bulk-slide-views", transaction_id=number, page=1)
    assert [row["transaction_id"] for row in site.run("report_info", report="bulk-slide-views")["rows"]] == ids


def test_rows_that_shift_between_pages_fail_the_task(site, tenant):
    tenant.row_cap, users = 3, [tenant.add_user(f"user{number}") for number in range(6)]
    site.inject(lambda service, act: tenant.delete_principal(users[0]) or act(), "report-bulk-users", skip=4)
    assert "changed while it was being read" in site.refuse("report_info", report="bulk-users")


def test_password_fields_are_left_out(site, tenant, ada):
    for kind in ("text", "password"):
        tenant.set_value(ada, tenant.add_custom_field(kind, field_type=kind).id, f"a {kind} value")
    rows = repr(site.run("report_info", report="bulk-users", parameters={"custom_fields": True})["rows"])
    assert "a text value" in rows and "a password value" not in rows


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"report": "meeting-attendance"}, "needs path or url_path"),
        ({"report": "meeting-attendance", "path": "meetings/Bored"}, "path names no library objects"),
        ({"report": "user-trainings-taken", "user": "nobody"}, "user 'nobody' does not exist"),
        ({"report": "quotas", "filters": {"used": 0}}, "takes no filters"),
        ({"user": "api@example.org"}, "takes no user"),
        ({"filters": {"logn": "bo"}}, "ignored that filter. Did you mean 'login'?"),
        ({"filters": {"login": []}}, "with a value"),
        ({"filters": {"login": {"is": "bo"}}}, "must have text"),
        ({"filters": {"gt_date_created": "2027-03-01"}}, "has no offset"),
        ({"parameters": {"action": "sco-delete"}}, "cannot set action"),
    ],
    ids=str,
)
def test_bad_input_is_refused(site, options, complaint):
    assert complaint in site.refuse("report_info", **{"report": "bulk-users"} | options)


@pytest.mark.parametrize("name", ["report-bulk-users", "bulk_users"])
def test_a_report_goes_by_its_actions_name_too(site, name):
    assert [row["login"] for row in site.run("report_info", report=name)["rows"]] == ["api@example.org"]
