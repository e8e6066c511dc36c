"""Files that were sent outside any room."""

from __future__ import annotations

import pytest
import yaml

from sandbox.workspaces.access import effective_access
from sandbox.workspaces.model import Grant
from tests.cases.workspaces import ADA, API, BO, FIRST
from tests.support.lived_in import lived_in
from tests.support.orders import order, passed, undo

PRINT = Grant(frozenset({"print"}))
STAFF = ("DISTRIBUTION_LIST", "Staff")


@pytest.fixture
def offer(site):
    return site.tenant.add_sent_file("Offer.pdf", {("USER", ADA): PRINT, ("USER", BO): PRINT}, b"The merger")


def holders(document):
    return {key[1] for key, grant in document.grants.items() if not grant.revoked}


def test_one_recipient_is_revoked_and_another_added_without_mail(site, offer):
    recipients = [{"user": BO.upper(), "revoked": True}, {"user": "cy@example.org", "revoked": False}]
    (change,) = site.run("sent_file", id=offer.guid, recipients=recipients)["changes"]
    assert {each["type"]: each["who"] for each in change["effects"]} == {"gain": ["cy@example.org"], "loss": [BO]}
    assert (holders(offer), offer.grants["USER", ADA], site.tenant.mails) == ({ADA, "cy@example.org"}, PRINT, [])
    assert not site.run("sent_file", id=offer.guid, recipients=recipients)["changed"]
    site.run("sent_file", id=offer.guid, recipients=[{"user": BO}], send_email=True)
    assert site.tenant.mails == [BO]


def test_namesakes_need_an_id_and_never_stand_in_for_each_other(site, offer):
    second = site.run("send", src=FIRST, name="Offer.pdf", recipients=[ADA])["document"]
    assert site.refuse("sent_file", name="Offer.pdf", state="absent").endswith("tell them apart by id")
    assert "check name and id" in site.refuse("sent_file", name="Other.pdf", id=offer.guid, state="absent")
    assert site.run("sent_file", **second, state="absent")["changed"]
    assert not site.run("sent_file", **second, state="absent")["changed"]
    assert "only workspaces_send" in site.refuse("sent_file", **second, recipients=[], exclusive=True)
    assert (offer.deleted, holders(offer)) == (None, {ADA, BO})


def test_a_received_file_is_never_touched_even_if_the_listing_holds_it(site, monkeypatch):
    received = site.tenant.add_sent_file("Offer.pdf", {("USER", API): PRINT}, sender=ADA)
    assert not site.run("sent_file", id=received.guid, state="absent")["changed"]
    monkeypatch.setattr("sandbox.workspaces.documents.sent_documents", lambda call, which: [received])
    assert f"its sender is {ADA}" in site.refuse("sent_file", name="Offer.pdf", state="absent")


@pytest.mark.parametrize("takes_lists", [True, False])
def test_deleting_revokes_first(site, offer, takes_lists):
    site.tenant.sent_files_take_any_entity, offer.grants[STAFF] = takes_lists, PRINT
    result = site.run("sent_file", name="Offer.pdf", state="absent", permanent=True)
    assert "may be unable to revoke Staff" in result["warnings"][0]
    assert (offer.deleted, holders(offer)) == ("permanent", set() if takes_lists else {"Staff"})


@pytest.mark.parametrize("takes_lists", [True, False])
def test_a_list_that_cannot_be_revoked_fails_and_keeps_no_user_in(site, offer, takes_lists):
    site.tenant.sent_files_take_any_entity, offer.grants[STAFF] = takes_lists, PRINT
    result = site.attempt("sent_file", name="Offer.pdf", recipients=[], exclusive=True)
    assert (bool(result.get("failed")), holders(offer)) == ((False, set()) if takes_lists else (True, {"Staff"}))


@pytest.mark.parametrize(
    ("recipient", "message"),
    [
        ({"user": "ada"}, "e-mail address"),
        ({"user": ADA, "revoked": True, "print": True}, "both revokes"),
        ({"user": ADA, "expires": "2027-03-01T18:00"}, "has no offset"),
        ({"other": "ROLE:x"}, "in the console"),
    ],
)
def test_bad_recipients_are_refused(site, offer, recipient, message):
    assert message in site.refuse("sent_file", name="Offer.pdf", recipients=[recipient])


def test_listing_reads_every_page_and_a_search_leaves_out_received_files(site, offer):
    site.tenant.max_page_size = 2
    site.tenant.add_sent_file("Merger.txt", {("USER", API): PRINT}, sender=ADA)
    for name in ("a.txt", "b.txt", "merger.txt"):
        site.tenant.add_sent_file(name, {})

    def names(**filters):
        return [each["name"] for each in site.run("sent_file_info", **filters)["sent_files"]]

    assert names() == ["a.txt", "b.txt", "merger.txt", "Offer.pdf"]
    assert (names(search="merger"), names(name="offer.pdf")) == (["merger.txt", "Offer.pdf"], [])
    (found,) = site.run("sent_file_info", id=offer.guid)["sent_files"]
    assert [(each["user"], each["print"]) for each in found["recipients"]] == [(ADA, True), (BO, True)]


def test_undo_puts_recipients_back_and_says_that_it_cannot_send_again(site, offer, tmp_path):
    before, record = effective_access(site.tenant), tmp_path / "applied.json"
    recipients = [{"user": ADA, "edit": True}, {"user": BO, "revoked": True}, {"user": "cy@example.org"}]
    passed(order(site, "apply", config={"sent_files": [{"id": offer.guid, "recipients": recipients}]}, record=record))
    assert effective_access(site.tenant) != before
    passed(undo(site, record))
    assert effective_access(site.tenant) == before
    passed(order(site, "apply", config={"sent_files": [{"id": offer.guid, "state": "absent"}]}, record=record))
    assert "only workspaces_send" in passed(undo(site, record))["cannot_undo"][0]["reason"]


def test_accept_takes_in_a_recipient_who_is_back(site, offer, tmp_path):
    src = tmp_path / "workspaces.yml"
    gone = {"user": "cy@example.org", "revoked": True}
    entry = {"name": "Offer.pdf", "recipients": [{"user": BO, "revoked": True}, gone]}
    src.write_text(yaml.safe_dump({"sent_files": [entry]}))
    site.run("accept", src=src)
    kept, back = yaml.safe_load(src.read_text())["sent_files"][0]["recipients"]
    assert (kept, back["user"], back["print"]) == (gone, BO, True)
    assert not site.run("config", check=True, src=src)["changed"]


def test_they_are_exported_only_when_asked_for_and_then_audited(site, offer, tmp_path):
    path = tmp_path / "workspaces.yml"
    site.run("export", dest=path)
    site.run("config", check=True, src=path)
    assert "list_sent_documents" not in site.operations()
    with lived_in("workspaces") as old:
        old.run("export", dest=path, kinds=["sent_files"])
        assert [each["name"] for each in yaml.safe_load(path.read_text())["sent_files"]].count("Offer.pdf") == 2
        assert not old.run("config", check=True, src=path, prune=["sent_files"])["changed"]
        old.tenant.grant(old.tenant.sent[1], ("USER", BO), PRINT)
        assert len(old.run("config", src=path)["changes"]) == 1
        assert BO not in holders(old.tenant.sent[1])
