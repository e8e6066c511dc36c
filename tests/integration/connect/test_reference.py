"""The ways in which one server differs from the next."""

from __future__ import annotations

import pytest

from plugins.module_utils.connect.wire import parse


def test_a_user_update_carries_has_children(site, tenant, ada):
    tenant.update_needs_has_children = True
    site.run("user", login=ada.login, last_name="Lee")
    assert ada.last_name == "Lee"


def test_the_csrf_token_may_come_with_the_login(site, tenant):
    tenant.csrf_token_in = "login"
    site.run("folder", path="meetings/Sales")
    assert tenant.sco("meetings/Sales")


def test_a_write_with_the_wrong_csrf_parameter_names_the_override(site):
    result = site.fail("folder", path="meetings/Sales", overrides={"csrf_parameter": "token"})
    assert "overrides.csrf_parameter" in result["msg"] and not result["changed"]


def test_a_courses_code_is_read_where_a_listing_lacks_it(site, tenant):
    for number in range(6):
        tenant.add_course(f"Course {number}", sco_tag=f"C-{number}")
    courses = [{"name": f"Course {number}", "code": f"C-{number}"} for number in range(6)]
    assert not site.run("config", config={"courses": courses})["changed"]


def test_a_virtual_classroom_is_created_as_one(site, tenant):
    site.run("meeting", name="Induction", folder="courses", virtual_classroom=True)
    assert tenant.sco("courses/Induction").icon == "virtual-classroom"


@pytest.mark.parametrize(
    ("encoding", "sent", "read"),
    [
        ("utf-8", b"a\x0b\xef\xbf\xbf\xed\xa0\xbdb", "ab"),
        ("utf-8", b"a&#11;&#xFFFE;&#55357;&#233;", "aé"),
        ("utf-8", b"&#55357;&#56832;&#xD83D;&#xDE00;", "😀😀"),
        ("ISO-8859-1", b"\xef\xbf\xbf", "ï¿¿"),
    ],
)
def test_only_what_xml_forbids_is_dropped(encoding, sent, read):
    head = f'<?xml version="1.0" encoding="{encoding}"?><results><status code="ok"/><name>'
    assert parse("a read", head.encode() + sent + b"</name></results>").findtext("name") == read
