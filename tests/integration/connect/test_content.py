"""Uploads, and the courses that present them."""

from __future__ import annotations

import hashlib
import tracemalloc

import pytest


@pytest.fixture
def src(tmp_path):
    path = tmp_path / "Été #1 & 50%.pdf"
    path.write_bytes(b"first")
    return path


def held(tenant):
    return {name: file.read_bytes() for name, file in tenant.sco("content/Guide").files.items()}


def test_a_file_is_uploaded_again_only_when_it_differs(site, tenant, src):
    result = site.run("content", name="Guide", description="Ours", src=src)["content"]
    assert (result["checksum"], result["description"]) == (hashlib.sha256(b"first").hexdigest(), "Ours")
    src.touch()
    site.run("content", name="Guide", description="Theirs", src=src)
    assert site.operations("write").count("sco-upload") == 1
    src.write_bytes(b"other")
    site.run("config", config={"contents": [{"name": "Guide", "src": src}]})
    assert held(tenant) == {src.name: b"other"}


def test_an_upload_made_elsewhere_is_drift(site, tenant, src):
    site.run("content", name="Guide", src=src)
    tenant.sco("content/Guide").files[src.name].write_bytes(b"FIRST")
    assert site.run("content", name="Guide", src=src)["changed"]
    assert held(tenant) == {src.name: b"first"}


def test_without_originals_the_documented_archive_is_compared(site, tenant, src):
    tenant.serves_originals = False
    assert [site.run("content", name="Guide", src=src)["changed"] for _run in range(2)] == [True, False]
    src.write_bytes(b"other")
    site.inject("dropped", "sco-upload")
    assert "checksum reads back" in site.fail("content", name="Guide", src=src)["msg"]
    site.run("content", name="Guide", src=src)
    assert held(tenant) == {src.name: b"other"}


@pytest.mark.parametrize("exists", [False, True])
@pytest.mark.parametrize("fault", ["dropped", "500"])
def test_a_failed_upload_is_never_taken_for_done(site, tenant, src, fault, exists):
    if exists:
        site.run("content", name="Guide", src=src)
    src.write_bytes(b"other")
    site.inject(fault, "sco-upload")
    site.fail("content", name="Guide", src=src, retries=0)
    assert site.run("content", name="Guide", src=src)["changed"]
    assert held(tenant) == {src.name: b"other"}


@pytest.mark.parametrize(("fault", "uploads"), [("504_after", 1), ("reset_before", 2), ("expired_token", 2)])
def test_an_upload_is_sent_again_only_if_it_did_not_arrive(site, tenant, src, fault, uploads):
    site.inject(fault, "sco-upload")
    site.run("content", name="Guide", src=src)
    assert (held(tenant), site.operations().count("sco-upload")) == ({src.name: b"first"}, uploads)


@pytest.mark.parametrize("fault", ["expired_token", "html", "truncated"])
def test_a_broken_download_is_not_taken_for_another_file(site, src, fault):
    site.run("content", name="Guide", src=src)
    struck = site.inject(fault, site.operations()[-1])
    assert not site.run("content", name="Guide", src=src)["changed"]
    assert struck.struck and "download" in struck.operation


def test_a_refused_format_leaves_nothing_behind(site, tenant, src):
    assert "file format" in site.fail("content", name="Guide", src=src.rename(src.with_suffix(".exe")))["msg"]
    assert tenant.children("content") == []


@pytest.mark.parametrize(
    ("options", "complaint"),
    [({}, "needs src"), ({"src": "missing.pdf"}, "cannot read"), ({"src": "README"}, "extension")],
)
def test_a_bad_source_is_refused_before_any_write(site, options, complaint):
    assert complaint in site.refuse("content", name="Guide", **options)


def test_both_transfers_are_streamed(site, tenant, src):
    site.run("content", name="Guide", src=src)
    with src.open("wb") as file:
        file.truncate(size := 48 << 20)
    tracemalloc.start()
    try:
        site.run("content", name="Guide", src=src)
        peak = tracemalloc.get_traced_memory()[1]
    finally:
        tracemalloc.stop()
    assert tenant.sco("content/Guide").files[src.name].stat().st_size == size > 4 * peak


def test_people_are_enrolled_and_unenrolled_and_their_course_needs_force(site, tenant, ada):
    tenant.add_content("Guide")
    site.run("course", name="Safety", content="content/Guide")

    def grant(permission):
        site.run("permission", path="courses/Safety", grants=[{"user": ada.login, "permission": permission}])
        return [row["name"] for row in site.run("report_info", report="my-training", user=ada.login)["rows"]]

    assert (grant("denied"), grant("view")) == ([], ["Safety"])
    assert ada.login in site.refuse("course", name="Safety", state="absent")
    site.run("course", name="Safety", state="absent", force=True)
    assert [sco.name for sco in tenant.children("courses")] == ["Shared Templates"]


@pytest.mark.parametrize(
    ("options", "complaint"),
    [
        ({"name": "New"}, "needs content"),
        ({"name": "New", "content": "content/Gide"}, "content 'content/Gide' does not exist"),
        ({"name": "New", "content": "courses/Safety"}, "content 'courses/Safety' does not exist"),
        ({"name": "Safety", "content": "content/Other"}, "cannot change content"),
        ({"name": "Safety", "url_path": "other"}, "cannot change url_path"),
    ],
    ids=str,
)
def test_a_bad_course_is_refused_before_any_write(site, tenant, options, complaint):
    tenant.add_course("Safety", source_sco_id=tenant.add_content("Guide").id), tenant.add_content("Other")
    assert complaint in site.refuse("course", **options)


def test_a_course_knows_its_content_by_either_path_and_outlives_it(site, tenant):
    guide = tenant.add_content("Guide", tenant.add_personal_folder(tenant.api_user, "content"))
    site.run("course", name="Safety", content="my-content/Guide")
    assert not site.run("course", name="Safety", content="user-content/api@example.org/Guide")["changed"]
    tenant.delete_sco(guide)
    assert site.run("course", name="Safety")["course"]["content"] is None


@pytest.mark.parametrize(
    ("options", "names"),
    [
        ({"path": "meetings/sales"}, ["Sales"]),
        ({"path": "meetings/Sale"}, []),
        ({"path": "content"}, ["Shared Content"]),
        ({"path": "meetings/Sales", "depth": 1}, ["Sales", "EMEA"]),
        ({"path": "meetings/Sales", "depth": 2}, ["Sales", "EMEA", "Board"]),
        ({"path": "meetings/Sales", "depth": -1}, ["Sales", "EMEA", "Board", "March"]),
        ({"path": "meetings", "depth": -1, "type": "recording"}, ["March"]),
        ({"url_path": "board", "depth": 1}, ["Board", "March"]),
    ],
    ids=str,
)
def test_sco_info_lists_an_object_or_its_subtree(site, tenant, options, names):
    tenant.add_recording(
        tenant.add_meeting("Board", tenant.add_folder("meetings/Sales/EMEA"), url_path="board"), "March"
    )
    scos = site.run("sco_info", **options)["scos"]
    assert [(sco["name"], sco["id"]) for sco in scos] == [
        (name, tenant.sco(sco["path"]).id) for name, sco in zip(names, scos, strict=True)
    ]
