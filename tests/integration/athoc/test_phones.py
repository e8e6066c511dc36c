"""Phone numbers compare in E.164, as AtHoc stores them."""

from __future__ import annotations

import sys

import phonenumbers
import pytest

from plugins.module_utils.athoc import phones


@pytest.mark.parametrize("told", [False, True])
@pytest.mark.parametrize(
    ("country", "given", "stored"),
    [
        ("US", "(202) 555-0143", "+12025550143"),
        ("US", "1 202 555 0143 ext. 12", "+12025550143x12"),
        ("US", "011 44 20 7946 0018", "+442079460018"),
        ("US", "+1 800 FLOWERS", "+18003569377"),
        ("FR", "01.99.00.12.34", "+33199001234"),
        ("FR", "+44 (0)20 7946 0018", "+442079460018"),
        ("IT", "06 6988 0000", "+390669880000"),
    ],
)
def test_a_number_converges_in_any_spelling(site, country, given, stored, told):
    site.tenant.country = country
    args = {"login": "bo", "devices": {"Phone - Mobile": given}, "country": country.lower() if told else None}
    assert [site.run("user", **args)["changed"] for run in range(2)] == [True, False]
    assert stored in site.tenant.users["bo"].fields.values()


@pytest.mark.parametrize("held", ["+31199001234", "+33299001234", "+33199001234x1", "N/A"])
def test_another_number_is_drift(site, sent, held):
    site.tenant.change_user("bo", {"Device:sms": held})
    site.run("user", login="bo", devices={"sms": "01 99 00 12 34"}, country="FR")
    assert sent("sync_users") == [[{"LOGIN_ID": "bo", "Device:sms": "+33199001234"}]]


@pytest.mark.parametrize("given", ["555-0143", "12025550143.0", "+999 123 456 789", "1.20256E+10"])
def test_an_impossible_number_is_refused_given_the_country(site, given):
    assert f"not '{given}'" in site.refuse("user", login="bo", devices={"sms": given}, country="US")


def test_an_unknown_country_is_named(site):
    assert "not 'UK'" in site.refuse("user", login="bo", devices={"sms": "020 7946 0018"}, country="UK")


def test_only_a_task_that_needs_the_library_fails_without_it(site, monkeypatch):
    monkeypatch.setitem(sys.modules, "phonenumbers", None)
    for number in ("+1 202 555 0143", "+1 202 555 0178"):
        assert site.run("user", login="bo", devices={"sms": number})["changed"]
    message = site.refuse("user", login="ada", devices={"sms": "202 555 0143"})
    assert "Failed to import the required Python library (phonenumbers)" in message


def test_the_usual_spellings_are_not_parsed(monkeypatch):
    monkeypatch.delattr(phonenumbers, "parse")
    for country in ("FR", None):
        assert all(phones.same(given, "+33199001234", country) for given in ("01 99 00 12 34", "+33 1 99 00 12 34"))
