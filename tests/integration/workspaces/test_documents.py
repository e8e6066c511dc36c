"""Uploads, downloads, sending and activity."""

from __future__ import annotations

import filecmp
import tracemalloc

import pytest

from sandbox.wire import Reply
from sandbox.workspaces.errors import Code
from sandbox.workspaces.model import ADMINISTRATORS, Grant
from tests.cases.workspaces import ADA, BO, FIRST, SECOND, documents

PLAN = {"room": "Deal", "path": "Plan.txt"}
HASHES = pytest.mark.parametrize(
    ("form", "proves"), [("base64", True), ("hex", True), ("opaque", False), ("missing", False)]
)


@pytest.fixture
def plan(site, room):
    return site.tenant.add_document(room, "Plan.txt", b"First draft\n")


def test_an_upload_takes_three_steps_and_waits_for_the_conversion(site, room):
    site.tenant.busy_reads, site.tenant.text_reply = 3, b""
    site.run("document", **PLAN, src=FIRST)
    assert site.operations("write") == ["reserve_document", "upload_document", "submit_documents"]
    assert documents(site.tenant) == [PLAN | {"content": b"First draft\n"}]


@HASHES
def test_a_version_is_made_only_for_other_content(site, plan, form, proves):
    site.tenant.file_hash = form
    assert not site.run("document", **PLAN, src=FIRST)["changed"]
    assert ("download_document" not in site.operations()) == proves
    assert site.run("document", **PLAN, src=SECOND)["changed"]  # It has the same size.
    assert (len(plan.versions), plan.content) == (2, b"Final draft\n")


def test_content_that_cannot_be_compared_is_not_ok(site, plan):
    site.tenant.file_hash, site.tenant.forbidden_flags = "opaque", {"downloadOriginal"}
    assert "download was refused" in site.refuse("document", **PLAN, src=FIRST)


def test_deleting_a_document_leaves_its_folder(site, room, bodies):
    first, second = (site.tenant.add_document(room, f"Legal/{name}") for name in ("One", "One more"))
    site.run("document", room="Deal", path="Legal/One", state="absent")
    assert (first.deleted, second.deleted, first.parent.deleted) == ("recycled", None, None)
    site.run("document", room="Deal", path="Legal/One more", state="absent", permanent=True)
    assert (second.deleted, first.parent.deleted) == ("permanent", None)
    assert {frozenset(body) for body in bodies("delete_items")} == {
        frozenset({"documentGuids", "forceAction", "isPermanent"})
    }


def test_a_bulk_error_inside_a_200_fails(site, plan):
    plan.locked_by = ADA
    result = site.fail("document", **PLAN, state="absent")
    assert "code 13350" in result["msg"] and not result["changed"] and not plan.deleted


@pytest.mark.parametrize("clash", ["existing_document", "error"])
def test_a_name_clash_is_not_stored(site, plan, clash):
    site.tenant.names_ignore_case, site.tenant.name_clash = True, clash
    message = site.fail("document", room="Deal", path="PLAN.txt", src=SECOND)["msg"]
    assert ("code 308" if clash == "error" else "not stored") in message
    assert documents(site.tenant) == [PLAN | {"content": b"First draft\n"}]


@pytest.mark.parametrize(("switch", "words"), [({"conversion_fails": True}, "could not convert"), ({}, "wait_timeout")])
def test_an_upload_that_is_not_converted_is_not_submitted(site, room, switch, words):
    vars(site.tenant).update(switch)
    assert words in site.fail("document", **PLAN, src=FIRST, wait_timeout=60 if switch else 0)["msg"]
    assert "submit_documents" not in site.operations()


def test_a_version_that_failed_to_convert_is_uploaded_again(site, plan):
    site.tenant.conversion_fails = True
    site.fail("document", **PLAN, src=SECOND)
    site.tenant.conversion_fails = False
    assert site.run("document", **PLAN, src=SECOND)["changed"] and not plan.conversion_failed


def test_default_access_and_mail(site, room):
    site.tenant.grant(room.root, ("USER", ADA), Grant(is_default=True))
    site.run("document", **PLAN, src=FIRST)
    site.run("document", room="Deal", path="Secret", src=FIRST, default_access=False)
    held = room.root.documents
    assert ("USER", ADA) in held["Plan.txt"].grants and list(held["Secret"].grants) == [ADMINISTRATORS]
    assert site.tenant.mails == []
    site.run("document", room="Deal", path="News", src=FIRST, send_email=True)
    assert ADA in site.tenant.mails


@pytest.mark.parametrize("status", [400, 404])
def test_absence_goes_by_the_code_and_not_the_status(site, room, status):
    site.tenant.statuses[Code.DOCUMENT_NOT_FOUND] = status
    assert not site.run("document", **PLAN, state="absent")["changed"]
    site.forget_requests()
    assert site.run("document", check=True, **PLAN, src=FIRST)["changed"]
    assert "list_documents" not in site.operations()


def test_pages_start_at_zero_and_are_read_to_the_end(site, room):
    site.tenant.max_page_size = 10
    names = [f"e\u0301{number:02}" for number in range(25)]
    for name in names:
        site.tenant.add_document(room, f"Legal/{name}", b"First draft\n")
    site.tenant.add_document(room, "Top")
    for name in ("\u00e900", "\u00e924"):
        assert not site.run("document", room="Deal", path=f"Legal/{name}", src=FIRST)["changed"]

    def paths(**filters):
        return [document["path"] for document in site.run("document_info", room="Deal", **filters)["documents"]]

    assert paths(folder="Legal") == [f"Legal/{name}" for name in names] == paths()[:-1]
    assert paths(recursive=False) == paths(path="Top") == ["Top"]
    assert paths(folder="None") == paths(path="To") == []


def test_bad_uploads_are_refused_before_any_write(site, room, tmp_path):
    (tmp_path / "empty").touch()
    site.tenant.submit_creates_folders = True
    site.tenant.add_folder(room, "Legal")
    for args, words in [
        ({"src": FIRST, "path": "Legal/"}, "is a folder"),
        ({"src": tmp_path / "empty"}, "is empty"),
        ({"src": tmp_path / "none"}, "cannot read"),
        ({"src": tmp_path}, "cannot read"),
        ({}, "needs src"),
        ({"src": FIRST, "path": 'A "b"'}, "double quote"),
        ({"src": FIRST, "path": "Lgeal/Plan.txt"}, "folder 'Deal/Lgeal' does not exist"),
    ]:
        assert words in site.refuse("document", **PLAN | args)


@HASHES
def test_a_download_is_ok_when_the_file_matches(site, plan, tmp_path, form, proves):
    site.tenant.file_hash, dest = form, tmp_path / "new" / "plan.txt"
    assert site.run("download", check=True, **PLAN, dest=dest)["changed"] and not dest.parent.exists()
    assert site.run("download", **PLAN, dest=dest)["changed"] and dest.read_bytes() == plan.content
    site.forget_requests()
    assert not site.run("download", **PLAN, dest=dest)["changed"]
    assert ("download_document" not in site.operations()) == proves
    site.tenant.add_version(plan, b"Final draft\n")
    assert site.run("download", **PLAN, dest=dest)["changed"] and dest.read_bytes() == b"Final draft\n"
    site.tenant.add_version(plan, b"$ANSIBLE_VAULT;1.1;AES256\n6162\n")
    assert [site.run("download", **PLAN, dest=dest)["changed"] for _run in range(2)] == [True, False]


@pytest.mark.parametrize("fault", ["truncated", "html", "reset_after"])
def test_a_broken_download_leaves_the_file_alone(site, plan, tmp_path, fault):
    dest = tmp_path / "plan.txt"
    dest.write_text("old")
    site.inject(fault, operation="download_document", times=3)
    assert not site.fail("download", **PLAN, dest=dest, retries=1)["changed"]
    assert {path.name: path.read_text() for path in tmp_path.iterdir()} == {"plan.txt": "old"}
    assert site.run("download", **PLAN, dest=dest)["changed"] and dest.read_bytes() == plan.content


def test_a_download_needs_a_document_and_a_file(site, room, tmp_path):
    assert "must name a file" in site.refuse("download", check=True, **PLAN, dest=tmp_path)
    assert "does not exist" in site.refuse("download", **PLAN, dest=tmp_path / "plan")
    predicted = site.run("download", check=True, **PLAN, dest=tmp_path / "plan")
    assert predicted["changed"] and "does not exist" in predicted["warnings"][0]


def test_a_large_file_is_never_held_in_memory(site, room, plan, tmp_path):
    size, src, dest = 48 << 20, tmp_path / "src", tmp_path / "dest"
    with src.open("wb") as file:
        file.truncate(size)
    site.tenant.file_hash = "missing"  # So that comparing downloads too.
    site.run("download", **PLAN, dest=dest)  # Imports are not what is measured.
    tracemalloc.start()
    try:
        site.run("document", room="Deal", path="Large", src=src)
        site.run("download", room="Deal", path="Large", dest=dest)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert peak < size / 4 and filecmp.cmp(src, dest, shallow=False)


def test_a_send_shares_anew_each_time_and_mails_only_when_asked(site):
    site.tenant.add_list("Board")
    args = {"src": FIRST, "recipients": [ADA.upper()], "distribution_lists": ["Board"], "print": True}
    assert site.run("send", check=True, **args)["changed"] and site.operations("write") == []
    sent = site.run("send", **args, name="Résumé.txt", audience="domains", expires="2027-03-01T10:00+01:00")
    (document,) = site.tenant.sent
    assert sent["document"] == {"id": document.guid, "name": document.name} and document.name == "Résumé.txt"
    assert (document.who_can_view, site.tenant.mails) == ("ANYONE_WITH_RECEIPIENTS_DOMAIN", [])
    assert {key: grant.flags for key, grant in document.grants.items()} == {
        ("USER", ADA): {"print"},
        ("DISTRIBUTION_LIST", "Board"): {"print"},
    }
    site.run("send", **args, send_email=True)
    assert (len(site.tenant.sent), sorted(site.tenant.mails)) == (2, ["Board", ADA])


@pytest.mark.parametrize(("fault", "sent"), [("504_after", 1), ("reset_before", 0), ("dropped", 0), ("html", 0)])
def test_a_send_in_doubt_is_judged_by_reading(site, fault, sent):
    site.inject(fault, operation="send_documents")
    result = site.attempt("send", src=FIRST, recipients=[ADA])
    assert (len(site.tenant.sent), site.operations().count("send_documents")) == (sent, 1)
    assert ("was not sent again" in result.get("msg", "")) != bool(sent)


def test_a_send_whose_rights_were_cut_fails(site):
    site.tenant.forbidden_flags = {"watermark"}
    assert "watermark reads back" in site.fail("send", src=FIRST, recipients=[ADA], watermark=True)["msg"]


@pytest.mark.parametrize(
    ("args", "words"),
    [
        ({}, "give recipients"),
        ({"recipients": ["Board"]}, "e-mail address"),
        ({"distribution_lists": ["Board"]}, "'Board' does not exist"),
        ({"recipients": [ADA], "email_subject": "Hello"}, "need send_email"),
        ({"recipients": [ADA], "name": "a/b"}, "slash"),
    ],
)
def test_a_bad_send(site, args, words):
    assert words in site.refuse("send", src=FIRST, **args)


def test_activity_is_read_whole_and_filtered(site, plan):
    site.tenant.max_page_size = 4
    for user in [ADA] * 8 + [BO]:
        site.tenant.add_activity(plan, user, "VIEWED")
    plan.activity.insert(0, plan.activity[0])  # Two events can be alike in every part.

    def who(**args):
        return [event["email"] for event in site.run("activity_info", **args)["events"]]

    assert who(**PLAN) == [BO] + [ADA] * 9
    assert who(id=plan.guid, last_per_user=True) == [BO, ADA]
    assert who(**PLAN, start=plan.activity[-1][0]) == [BO]
    assert who(**PLAN, end=plan.activity[0][0]) == [ADA, ADA]
    assert "give room and path, or id" in site.refuse("activity_info", room="Deal")


def test_a_dropped_upload_is_not_taken_for_a_slow_conversion(site, room):
    site.inject("dropped", operation="upload_document")
    assert "shows no trace of it" in site.fail("document", **PLAN, src=FIRST, wait_timeout=5)["msg"]
    assert len(site.operations()) < 30 and "submit_documents" not in site.operations()
    site.tenant.busy_reads = 30
    assert site.run("document", **PLAN, src=FIRST)["changed"]
    assert documents(site.tenant) == [PLAN | {"content": b"First draft\n"}]


def test_a_new_version_falls_back_on_the_rooms_own_route(site, room, plan):
    site.inject(lambda service, act: Reply(404, b"", []), operation="upload_version")
    site.run("document", **PLAN, src=SECOND)
    assert (len(plan.versions), plan.content) == (2, b"Final draft\n")
    assert f"/rooms/{room.id}/" in [each for each in site.server.exchanges if each.effect == "write"][-1].request.target
