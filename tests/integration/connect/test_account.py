from __future__ import annotations

import pytest

from sandbox.connect import service
from sandbox.connect.model import PASSCODE
from tests.support.orders import order, passed, undo


@pytest.mark.parametrize("feature", ["fid-meeting-chat", "fid-meeting-unheard-of"])
def test_what_may_erase_a_pod_needs_force(site, tenant, feature):
    assert "force: true" in site.refuse("account", features={"fid-archive": False, feature: False})
    assert "erase" in site.run("account", features={feature: False}, force=True)["warnings"][0]
    assert feature in tenant.disabled_features
    assert site.run("account", features={feature: True})["changed"] and feature not in tenant.disabled_features


@pytest.mark.parametrize(
    ("args", "message"),
    [
        ({}, "features or disclaimer"),
        ({"features": {"archive": True}}, "ids such as"),
        ({"features": {"fid-archive": "maybe"}}, "true or false"),
        ({"disclaimer": "x" * 1501}, "at most 1500"),
    ],
)
def test_bad_input_is_refused(site, args, message):
    assert message in site.refuse("account", **args)


def test_a_misspelt_feature_is_not_silently_ok(site):
    assert (
        "Did you mean 'fid-archive-force'" in site.run("account", features={"fid-archive-froce": True})["warnings"][0]
    )


@pytest.mark.parametrize("missing", ["absent", "no-data"])
def test_other_readings_of_the_reference(site, tenant, missing):
    tenant.missing_disclaimer, tenant.enabling_dates_the_feature = missing, True
    result = site.run("account", features={"fid-archive-force": True}, disclaimer="")
    assert result["account"]["features"]["fid-archive-force"] and site.operations("write") == ["meeting-feature-update"]


def test_a_server_without_the_settings_is_still_exported(site, tenant, tmp_path, monkeypatch):
    monkeypatch.delitem(service.ACTIONS, "meeting-disclaimer-info")
    result = site.run("export", dest=tmp_path / "tenant.yml")
    assert [each["kind"] for each in result["left_out"]] == ["account"]
    assert not site.run("config", check=True, src=tmp_path / "tenant.yml")["changed"]
    assert site.run("account", features={"fid-archive": False})["changed"]


def test_one_file_allows_passcodes_and_sets_one(site, tenant):
    tenant.passcodes_allowed = False
    accounts = [{"features": {"fid-meeting-passcode-notallowed": False}}]
    site.run("config", config={"accounts": accounts, "meetings": [{"name": "Board", "passcode": "Door1"}]})
    assert tenant.passcodes_allowed and tenant.values[tenant.sco("meetings/Board").id] == {PASSCODE: "Door1"}


def test_an_apply_is_undone(site, tenant, tmp_path):
    tenant.disclaimer, before = "Old", set(tenant.disabled_features)
    entry = {"features": {"fid-archive": False, "fid-archive-force": True, "fid-new": False}, "disclaimer": "New"}
    passed(order(site, "apply", config={"accounts": [entry | {"force": True}]}, record=tmp_path / "applied.json"))
    passed(undo(site, tmp_path / "applied.json"))
    assert (tenant.disclaimer, tenant.disabled_features) == ("Old", before)


def test_undo_says_that_erased_pods_stay_empty(site, tenant, tmp_path):
    config = {"accounts": [{"features": {"fid-meeting-chat": False}, "force": True}]}
    passed(order(site, "apply", config=config, record=tmp_path / "applied.json"))
    (note,) = passed(undo(site, tmp_path / "applied.json"))["cannot_undo"]
    assert "erases what a pod holds" in note["reason"] and "fid-meeting-chat" not in tenant.disabled_features
