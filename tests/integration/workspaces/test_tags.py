"""The tags of a document."""

from __future__ import annotations

import pytest

from tests.cases.workspaces import FIRST, tags_of
from tests.support.orders import order, passed, undo

WHICH = {"room": "Deal", "path": "NDA.txt"}
HELD = {"Topic": ["Law", "Tax"], "Year": "2024.0", "Due": "2025-06-30"}


@pytest.fixture
def document(site, room):
    topic, year, due = (site.tenant.add_tag(*each) for each in (("Topic",), ("Year", "NUMBER"), ("Due", "DATE")))
    document = site.tenant.add_document(room, "NDA.txt")
    document.tags = {(topic.id, "Law"), (topic.id, "Tax"), (year.id, "2024.0"), (due.id, "2025-06-30T23:00:00-0700")}
    return document


def test_other_spellings_of_a_value_are_no_change(site, document):
    result = site.run("document", **WHICH, tags={"Topic": ["Tax", "Law"], "Year": "+2024.00", "Due": "2025-06-30"})
    assert (result["changed"], result["document"]["tags"]) == (False, HELD | {"Year": "2024"})


def test_only_the_values_that_differ_are_written(site, document, bodies):
    site.run("document", **WHICH, tags={"Topic": ["Law", "HR, pay"], "Due": ""})
    assert tags_of(site.tenant, document) == {"Topic": ["HR, pay", "Law"], "Year": "2024.0"}
    (body,) = bodies("tag_documents")
    assert body["tagValueList"] == {"freeTextValues": [{"tagName": "Topic", "tagValue": "HR, pay"}]}


@pytest.mark.parametrize(
    ("tags", "message"),
    [
        ({"Year": "soon"}, "takes a number"),
        ({"Year": "1" * 16}, "takes a number"),
        ({"Due": "2027-02-30"}, "takes a day"),
        ({"Topic": True}, "put it in quotes"),
        ({"Topic": ["a", ""]}, "empty item"),
        ({"Topics": "Law"}, "tag 'Topics' does not exist"),
        ({"Region": "North"}, "no known way"),
    ],
)
def test_a_bad_tag_is_refused_before_the_upload(site, document, tags, message):
    site.tenant.add_tag("Region", "CHOICE")
    assert message in site.refuse("document", **WHICH, src=FIRST, tags=tags)


def test_undo_puts_values_back_and_takes_new_ones_off(site, document, tmp_path):
    record, tags = tmp_path / "applied.json", {"Subject": "HR", "Due": [], "Pages": 12}
    config = {"tags": [{"name": "Subject", "previous_name": "Topic"}, {"name": "Pages", "type": "number"}]}
    passed(order(site, "apply", config=config | {"documents": [WHICH | {"tags": tags}]}, record=record))
    assert tags_of(site.tenant, document) == {"Subject": "HR", "Year": "2024.0", "Pages": "12"}
    passed(undo(site, record))
    assert tags_of(site.tenant, document) == HELD
