"""What every format must say, at any size and for each purpose."""

from __future__ import annotations

import json

import pytest
from lxml import etree, html

from plugins.module_utils.core.errors import Failure
from plugins.module_utils.core.model.plan_text import change_lines
from plugins.plugin_utils.report import html_page, junit, markdown, publishing, terminal, wording
from plugins.plugin_utils.report.findings import Report

TITLES = {"athoc": "BlackBerry AtHoc", "connect": "Adobe Connect"}
ADMINS = {"kind": "group", "name": "Intruders", "id": "7", "fields": {"role": "ADMINS"}}
NO_KIND = {"compared": [], "not_compared": {"users": "not in the configuration"}, "not_covered": {}}
UNLISTED = {"compared": ["users"], "not_compared": {}, "not_covered": {"users": "listing is forbidden"}}
each_format = pytest.mark.parametrize("form", [terminal, markdown, junit, html_page])


def result(*changes, **more):
    return {
        "changes": list(changes),
        "counts": {"unchanged": 3},
        "tenant": {"url": "https://alerts.example.org", "organization": "NORTH"},
        "coverage": {"compared": ["users"], "not_compared": {"attributes": "not selected"}, "not_covered": {}},
    } | more


def document_of(*results, purpose="audit"):
    report = Report(TITLES, purpose)
    for service, each in zip(TITLES, results, strict=False):
        report.on("localhost", service).add(each)
    return report.document()


def new_number(name, **more):
    fields = {"devices": {"before": {"sms": "1"}, "after": {"sms": "2"}}}
    return {"kind": "user", "name": name, "action": "update", "fields": fields, "status": "planned"} | more


def deletion(name, inside=0, **more):
    contents = [{"kind": "meeting", "name": f"{name}/Meeting {number}"} for number in range(inside)]
    return {"kind": "folder", "name": name, "action": "delete", "fields": {}, "contents": contents} | more


def membership(name, before, after):
    effect = {"type": "gain" if len(after) > len(before) else "loss", "what": "members", "option": "members"}
    fields = {"members": {"before": before, "after": after}}
    return {"kind": "group", "name": name, "action": "update", "fields": fields, "effects": [effect]}


@pytest.mark.parametrize(
    ("found", "status", "headline"),
    [
        (result(), "clean", "No drift: 3 unchanged"),
        (result(counts={"unchanged": 0}), "clean", "No drift"),
        (result(unmanaged=[ADMINS]), "clean", "No drift: 3 unchanged, 1 unmanaged"),
        (result(unmanaged=[ADMINS], unmanaged_is_drift=True), "drift", "Drift found: 3 unchanged, 1 unmanaged"),
        (result(unmanaged_is_drift=True), "clean", "No drift: 3 unchanged"),
        (result(left_out=[ADMINS]), "clean", "No drift: 3 unchanged, 1 left out"),
        (result(coverage=UNLISTED), "clean", "No drift: 3 unchanged, 1 kind not covered"),
        (result(coverage=UNLISTED, unmanaged_is_drift=True), "partial", "Partly audited"),
        (result(coverage=NO_KIND, counts={"unchanged": 0}), "error", "Could not audit"),
        (result(uncompared=[ADMINS | {"reason": "ambiguous"}]), "error", "Could not audit: 3 unchanged, 1 not comp"),
        (result(deletion("Old"), refusals=["too many"]), "drift", "Drift found: 1 to delete"),
    ],
)
def test_an_audits_verdict(found, status, headline):
    document = document_of(found)
    assert document["status"] == status and wording.headline(document).startswith(headline)
    failing = etree.fromstring(junit.render(document).encode()).xpath("//failure | //error")
    assert bool(failing) == (status in ("drift", "error"))


def test_an_empty_file_is_never_clean_beside_others():
    assert document_of(result(), result(coverage=NO_KIND))["status"] == "partial"
    report = Report(TITLES)
    report.on("north", "athoc").add(result())
    report.on("south", "athoc").add(result(coverage=NO_KIND))
    assert [tenant["status"] for tenant in report.document()["tenants"]] == ["clean", "error"]


@each_format
def test_the_tenant_and_all_that_was_not_compared_are_named(form):
    plain = [{"kind": "group", "name": f"G{number}", "fields": {"role": "READERS"}} for number in range(3000)]
    coverage = UNLISTED | {"not_compared": {"attributes": "not selected"}}
    odd = {"kind": "user", "name": "twice", "reason": "two have this name"}
    text = form.render(document_of(result(coverage=coverage, unmanaged=[*plain, ADMINS], left_out=[odd])))
    for words in (
        "Tenant: https://alerts.example.org, organization NORTH",
        "Compared: users",
        "Not compared: attributes (not selected)",
        "Not covered: undeclared users (listing is forbidden)",
        "two have this name",
        "Unmanaged objects (3,001)",
    ):
        assert words in text
    assert text.index("ADMINS") < text.index("READERS")


@pytest.fixture(scope="module")
def large():
    updates = [new_number(f"user{number}") for number in range(2999)]
    deletions = [deletion(f"Old {number}", inside=30) for number in range(5)]
    return document_of(result(*updates), result(*deletions, membership("Admins", ["eve"], [])))


@each_format
def test_access_and_deletions_come_first_and_whole(form, large):
    text = form.render(large)
    positions = [text.index(words) for words in ("Admins", "Old 0", "Old 4/Meeting 29", "user0")]
    assert positions == sorted(positions)
    assert text.index("Old 4/Meeting 29") < text.index("2,999 users: devices.sms")


def test_json_lists_the_urgent_and_counts_by_field(large):
    athoc, connect = json.loads(json.dumps(large))["tenants"][0]["services"]
    assert athoc["breakdown"] == [{"kind": "user", "action": "update", "field": "devices.sms", "count": 2999}]
    assert [each["concern"] for each in connect["urgent"]] == ["access_gained"] + ["deletion"] * 5


def test_the_page_folds_the_many_and_shows_the_urgent(large):
    page = html.fromstring(html_page.render(large))
    shown = page.xpath("//tbody/tr/th[not(ancestor::details[not(@open)])]/text()")
    assert shown == ["Admins", *(f"Old {number}" for number in range(5))]
    assert len(page.xpath("//tbody")) == 3005


@pytest.mark.parametrize(("purpose", "first"), [("audit", "Shrinks"), ("plan", "Grows")])
def test_gained_means_in_the_service_for_an_audit_and_by_the_apply_for_a_plan(purpose, first):
    changes = membership("Grows", [], ["ada"]), membership("Shrinks", ["eve"], [])
    urgent = document_of(result(*changes), purpose=purpose)["tenants"][0]["services"][0]["urgent"]
    assert urgent[0] == {"concern": "access_gained", "kind": "group", "name": first}


def test_a_comment_too_small_for_the_urgent_keeps_some_of_each_and_the_terminal_all():
    groups = [membership(f"Group {number}", ["eve"], []) for number in range(2000)]
    document = document_of(result(*groups, deletion("Huge", inside=3000), deletion("Last")))
    text = markdown.render(document)
    assert len(text.encode()) < 65_536 and text.endswith(f"{markdown.CUT}\n")
    assert all(words in text for words in ("Group 0", '"Huge"', '"Last"', "2,000 groups: members", "Tenant: "))
    assert all(words in terminal.render(document) for words in ("Group 1999", "Huge/Meeting 2999"))


@pytest.mark.parametrize("crowd", ["access_gained", "access_lost", "tenants"])
def test_a_comment_keeps_a_small_deletion_whole_in_any_crowd(crowd):
    report = Report(TITLES)
    sides = (["eve"], []) if crowd == "access_gained" else ([], ["eve"])
    if crowd == "tenants":
        for number in range(400):
            report.on(f"tenant{number}", "athoc").add(result(uncompared=[ADMINS | {"reason": "ambiguous " * 20}]))
    else:
        report.on("west", "athoc").add(result(*(membership(f"Group {number}", *sides) for number in range(2000))))
    report.on("west", "connect").add(result(deletion("Old", inside=200), unmanaged=[ADMINS]))
    text = markdown.render(report.document())
    assert len(text.encode()) < 65_536 and "Old/Meeting 199" in text and "ADMINS" in text


@each_format
def test_no_line_is_unbounded(form):
    long, people = "x" * 50_000, [f"person{number}" for number in range(1000)]
    effects = [{"type": "loss", "what": long, "who": people}]
    wordy = new_number(long, problem=long, effects=effects, fields={"notes": {"before": long, "after": long + "!"}})
    noted = {"kind": "group", "name": long, "fields": {"members": people, "role": long}}
    found = result(wordy, membership("All", people, []), unmanaged=[noted], refusals=[long], warnings=[long])
    assert max(map(len, form.render(document_of(found, purpose="plan")).splitlines())) < 2_500


def test_the_diff_shows_a_removal_and_where_long_values_part():
    removal = list(change_lines(membership("Staff", ["eve@example.org"], [])))
    assert removal == ['~ group "Staff"', "    members: 1 removed", '      - "eve@example.org"']
    fields = {"notes": {"before": "x" * 5000 + "old", "after": "x" * 5000 + "new"}}
    _heading, line = change_lines(new_number("ada", fields=fields))
    assert 'xold" -> ...x' in line and line.endswith('xnew"')


@pytest.mark.parametrize(
    ("purpose", "results", "status", "headline"),
    [
        ("plan", [result()], "clean", "No changes: 3 unchanged"),
        ("plan", [result(unmanaged=[ADMINS], unmanaged_is_drift=True)], "clean", "No changes"),
        ("plan", [result(new_number("a"))], "drift", "Plan: 1 to update"),
        ("plan", [result(new_number("a")), result(refusals=["no"])], "refused", "The plan cannot be applied: 1 to"),
        ("plan", [{"msg": "down"}, result(refusals=["no"])], "error", "Could not plan"),
        ("apply", [result(new_number("a", status="applied"))], "drift", "Applied: 1 updated"),
        ("apply", [result(new_number("a"))], "drift", "Check mode, so nothing was written: 1 to update"),
        ("apply", [result(new_number("a"), refusals=["no"], failed=True)], "refused", "Apply refused"),
        ("apply", [result(new_number("a"), failed=True, msg="stale")], "error", "Apply failed"),
        ("apply", [result(new_number("a", status="unverified"))], "error", "Apply failed: 1 unverified"),
        ("undo", [result(deletion("a", status="applied"))], "drift", "Undone: 1 deleted"),
    ],
)
def test_other_purposes_have_their_own_verdicts(purpose, results, status, headline):
    document = document_of(*results, purpose=purpose)
    assert document["status"] == status and terminal.render(document).splitlines()[-1].startswith(headline)


def test_an_apply_shows_its_failures_first():
    changes = [
        deletion("Gone", status="applied"),
        new_number("held", status="not_applied"),
        new_number("bad", status="failed", problem="the number was refused"),
    ]
    text = terminal.render(document_of(result(*changes, failed=True), purpose="apply"))
    positions = [text.index(words) for words in ("failed: the number was refused", '"held"', '"Gone"')]
    assert positions == sorted(positions)


def test_a_plan_leaves_plan_json_alone_and_fails_only_what_is_refused(tmp_path):
    found = result(new_number("a"), refusals=["too many"], warnings=["a real run would fail: too many"])
    publishing.write(document_of(found, purpose="plan"), str(tmp_path))
    texts = {path.name: path.read_text() for path in tmp_path.iterdir()}
    assert sorted(texts) == ["plan.html", "plan.md", "plan.xml"] and texts["plan.md"].count("too many") == 1
    assert etree.fromstring(texts["plan.xml"].encode()).xpath("//failure/@message") == ["too many"]


def test_the_verdict_is_last_and_said_once_even_without_files(tmp_path, capsys):
    document = document_of(result(new_number("a")))
    publishing.publish(document, str(tmp_path))
    printed = capsys.readouterr().out
    assert printed.splitlines()[-2:] == [f"The report is in {tmp_path}/drift.html", wording.headline(document)]
    assert printed.count("Drift found") == 1

    with pytest.raises(Failure):
        publishing.publish(document, str(tmp_path / "drift.html"))
    printed = capsys.readouterr().out
    assert "Drift found" in printed and "The report is in" not in printed
