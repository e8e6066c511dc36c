"""The Workspaces stand-in shows the traps of uploading, sending and downloading."""

from __future__ import annotations

import base64
import hashlib
import tracemalloc

import pytest

from sandbox.workspaces.model import Grant
from tests.support.workspaces_wire import ADA, BOB, code, names, user, workspaces_wire

MEGABYTE = 1 << 20
DIGEST = hashlib.sha256(b"content").digest()


wire = pytest.fixture(workspaces_wire, name="wire")


@pytest.fixture
def room(wire):
    return wire.tenant.add_room("Board", "Papers")


@pytest.fixture
def base(room):
    return f"/rooms/{room.id}"


def send(wire, **body):
    guid = wire.ready_file()
    wire.post("/documents/submit", documentGuids=[guid], permission={"download": True}, **body)
    return guid


def test_an_upload_takes_three_steps_and_a_wait(wire, room, base):
    folder, content = wire.tenant.add_folder(room, "/a"), b"\r\n--\r\n\r\n\x00\xff\r\n"
    guid = wire.post(f"{base}/documents/create")["guid"]
    submit = {"documentGuids": [guid], "folder": "/a"}
    assert code(wire.upload(f"{base}/documents/{guid}/upload", "r\xe9sum\xe9; 1.txt", content)) is None
    assert code(wire.upload(f"{base}/documents/{guid}/upload")) == 303
    assert wire.refusal(f"{base}/documents/submit", **submit) == 103
    assert [wire.state(guid), wire.state(guid)] == ["IN_PROGRESS", "READY"]
    assert folder.documents == {}
    wire.post(f"{base}/documents/submit", **submit)
    assert (wire.state(guid), folder.documents["r\xe9sum\xe9; 1.txt"].content) == ("COMPLETED", content)
    assert wire.refusal(f"{base}/documents/submit", **submit) == 303


def test_a_conversion_can_fail(wire, base):
    wire.tenant.conversion_fails, wire.tenant.busy_reads = True, 0
    guid = wire.upload(f"{base}/documents/upload").json()["guid"]
    assert wire.state(guid) == "ERROR"
    assert wire.refusal(f"{base}/documents/submit", documentGuids=[guid]) == 103


def test_an_empty_file_or_a_misnamed_part_is_refused(wire, base):
    assert code(wire.upload(f"{base}/documents/upload", content=b"")) == 328
    assert code(wire.send("POST", f"{base}/documents/upload", files={"file": ("plan.txt", b"plan")})) == 103
    assert wire.refusal(f"{base}/documents/upload", data="plan") == 103
    assert wire.tenant.documents == {}


@pytest.mark.parametrize("in_room", [True, False])
def test_chunks_come_in_order_and_count_once_completed(wire, base, in_room):
    documents = f"{base if in_room else ''}/documents"
    guid = wire.post(f"{documents}/create")["guid"]
    upload = f"{documents}/{guid}/upload"
    assert wire.refusal(f"{upload}/completed") == 328
    chunks = [(0, b"abc"), (2, b"lost"), (3, b"de")]
    assert [code(wire.upload(upload, content=chunk, start=start)) for start, chunk in chunks] == [None, 103, None]
    assert wire.tenant.documents[guid].versions == []
    wire.post(f"{upload}/completed")
    assert wire.tenant.documents[guid].content == b"abcde"


def test_submit_may_not_create_its_folder(wire, room, base):
    submit = {"documentGuids": [wire.ready_file(base)], "folder": "/a/b"}
    assert wire.refusal(f"{base}/documents/submit", **submit) == 354
    wire.tenant.submit_creates_folders = True
    assert names(wire.post(f"{base}/documents/submit", **submit), "folder") == ["/a/b"]


def test_a_name_clash_stores_nothing(wire, room, base):
    old = wire.tenant.add_document(room, "/plan.txt", b"old")
    guids = [wire.ready_file(base)]
    (item,) = wire.post(f"{base}/documents/submit", documentGuids=guids)["items"]
    assert item["existingDocument"]["documentGuid"] == old.guid
    wire.tenant.name_clash = "error"
    assert wire.refusal(f"{base}/documents/submit", documentGuids=guids) == 308
    assert (room.root.documents, old.content) == ({"plan.txt": old}, b"old")


@pytest.mark.parametrize(
    ("body", "reached"),
    [
        ({}, {"Default"}),
        ({"sendToDefaultEntities": False}, set()),
        ({"sendToDefaultEntities": False, "recipients": {"groups": ["Other"]}}, {"Other"}),
        ({"openForAllRoom": True}, {"Default", "Other"}),
    ],
)
def test_submit_reaches_the_default_entities_unless_told(wire, room, base, body, reached):
    wire.tenant.add_group(room, "Default", grant=Grant(is_default=True))
    wire.tenant.add_group(room, "Other")
    wire.post(f"{base}/documents/submit", documentGuids=[wire.ready_file(base)], **body)
    assert {key[1] for key in room.root.documents["plan.txt"].grants} == {"Administrators", *reached}


@pytest.mark.parametrize("in_room", [True, False])
def test_a_new_version_keeps_the_name_and_the_old_bytes(wire, room, base, in_room):
    guid = wire.tenant.add_document(room, "/plan.txt", b"old").guid
    first = wire.get(f"/documents/{guid}")["documentCurrentVersion"]["currentVersionUuid"]
    assert code(wire.upload(f"{base if in_room else ''}/documents/{guid}/update", "other.txt", b"newer")) is None
    read = wire.get(f"/documents/{guid}")
    assert (read["name"], read["numOfVersions"], read["originalSize"], room.root.file_size) == ("plan.txt", 2, 5, 5)
    assert wire.post(f"/documents/{guid}/download/original") == b"newer"
    assert wire.post("/documents/download", documentGuid=guid, downloadType="ORIGINAL", versionUuid=first) == b"old"


def test_the_hash_cannot_be_relied_on(wire, room):
    guid = wire.tenant.add_document(room, "/plan.txt", b"content").guid

    def read(style):
        wire.tenant.file_hash = style
        return wire.get(f"/documents/{guid}").get("fileHash")

    known = [base64.b64encode(DIGEST).decode(), DIGEST.hex(), None]
    assert [read("base64"), read("hex"), read("missing")] == known
    assert read("opaque") not in known


def test_an_original_needs_the_right_and_leaves_a_record(wire, room):
    wire.tenant.add_group(room, "Readers", [ADA], Grant(frozenset({"download"}), is_default=True))
    document = wire.tenant.add_document(room, "/plan.txt", b"plan")
    assert wire.post("/documents/download", documentGuid=document.guid, downloadType="MAX_ALLOWED") == b"plan"
    wire.become(ADA)
    assert wire.get_refusal(f"/documents/{document.guid}/download/original") == 104
    assert wire.post("/documents/download", documentGuid=document.guid, downloadType="MAX_ALLOWED") != b"plan"
    assert [event[2] for event in document.activity] == ["DOWNLOADED_ORIGINAL", "DOWNLOADED_PROTECTED"]


def test_a_large_file_is_never_held_in_memory(wire, room, tmp_path):
    guid, size = wire.tenant.add_document(room, "/big.bin").guid, 48 * MEGABYTE
    with (tmp_path / "body").open("w+b") as body:
        body.write(b'--edge\r\nContent-Disposition: form-data; name="data"; filename="big.bin"\r\n\r\n')
        body.seek(size, 1)
        body.write(b"\r\n--edge--\r\n")
        body.seek(0)
        tracemalloc.start()
        try:
            headers = {"Content-Type": "multipart/form-data; boundary=edge"}
            wire.succeed("POST", f"/documents/{guid}/update", headers, data=body)
            download = wire.send("GET", f"/documents/{guid}/download/original", stream=True)
            received = sum(map(len, download.iter_content(MEGABYTE)))
            peak = tracemalloc.get_traced_memory()[1]
        finally:
            tracemalloc.stop()
    assert received == size
    assert peak < size / 4


@pytest.mark.parametrize(("flag", "mails"), [("isSendMail", []), ("isSendEmail", [ADA])])
def test_send_spells_its_mail_flag_differently(wire, flag, mails):
    send(wire, userRecipients=[ADA], **{flag: True})
    assert wire.tenant.mails == mails


@pytest.mark.parametrize(
    ("mistake", "refusal"),
    [
        ({"userRecipients": ADA}, 103),
        ({"userRecipients": ["Staff"]}, 333),
        ({"listRecipients": ["Nobody"]}, 103),
        ({"whoCanView": "RECIPIENTS_ONLY"}, 103),
        ({"permission": None}, 103),
    ],
)
def test_a_bad_send_shares_nothing(wire, mistake, refusal):
    wire.tenant.add_list("Staff")
    body = {"documentGuids": [wire.ready_file()], "permission": {}, **mistake}
    assert (wire.refusal("/documents/submit", **body), wire.tenant.sent) == (refusal, [])


def test_each_send_shares_anew(wire):
    wire.tenant.add_list("Staff", [ADA])
    first, second = send(wire, listRecipients=["Staff"]), send(wire, userRecipients=[BOB])
    assert names(wire.get("/documents", filter="SHARED_BY_ME", pageNumber=1, pageSize=1), "guid") == [second]
    assert names(wire.post("/documents/search", searchString="LAN"), "guid") == [first, second]
    wire.post("/documents/delete", documentGuids=[second])
    assert names(wire.get("/documents"), "guid") == [first]
    wire.become(ADA)
    assert names(wire.get("/documents", filter="SHARED_WITH_ME"), "guid") == [first]
    assert wire.refusal("/documents/delete", documentGuids=[first]) == 104


def test_access_to_a_sent_file_is_added_by_recipients(wire):
    guid = send(wire)
    which = {"documentGuids": [guid], "permittedEntities": [user(ADA)]}
    assert wire.refusal("/documents/permissions/add", **which, permissionSet={}) == 103
    wire.post("/documents/permissions/add", documentGuids=[guid], recipients=[user(ADA)], permissionSet={})
    wire.post("/documents/permissions/edit", **which, permissionSet={"print": "YES"})
    wire.post("/documents/permissions/revoke", documentGuids=[guid], revokeAllEntities=True)
    (flags,) = names(wire.get(f"/documents/{guid}/permissions"), "permissions")
    assert (flags["print"], flags["revoked"]) == (True, True)
    wire.become(ADA)
    assert wire.get_refusal(f"/documents/{guid}") == 104


def test_a_search_reads_contents_and_finds_received_files_too(wire):
    wire.tenant.add_sent_file("a.txt", {}, b"The Merger")
    wire.tenant.add_sent_file("merger.txt", {("USER", wire.tenant.username): Grant()}, sender=ADA)
    wire.tenant.add_sent_file("b.txt", {})
    found = wire.post("/documents/search", searchString="merger")
    assert (names(found), names(found, "foundInContent")) == (["a.txt", "merger.txt"], [True, False])
