"""A name can change, and a common name cannot."""

from __future__ import annotations

import pytest

KINDS = pytest.mark.parametrize(
    ("kind", "key", "name"),
    [
        ("attribute", {"common_name": "Work-Site", "type": "picklist"}, "Work site"),
        ("attribute_value", {"attribute": "Work-Site", "common_name": "NORTH"}, "North gate"),
        ("static_list", {"common_name": "CREW"}, "The crew"),
    ],
)


@pytest.fixture
def site(open_site):
    open_site.tenant.add_list("CREW", "The crew", members=["ada"])
    return open_site


def names(tenant):
    work_site = tenant.attributes["work-site"]
    return {each.common_name: each.name for each in (work_site, *work_site.values.values(), *tenant.lists.values())}


@KINDS
def test_a_rename_is_ok_once_done(site, kind, key, name):
    before = names(site.tenant)
    assert [site.run(kind, **key, name="New", previous_name=name)["changed"] for run in range(2)] == [True, False]
    assert names(site.tenant) == before | {key["common_name"]: "New"}


@KINDS
def test_another_common_name_neither_makes_a_second_nor_prunes_the_first(site, kind, key, name):
    for previous in (name, key["common_name"]):
        entry = key | {"common_name": "NEW", "previous_name": previous}
        assert site.run(kind, check=True, **entry)["changed"]
        assert "cannot change common_name" in site.refuse(kind, **entry)
        assert "cannot change common_name" in site.refuse("config", config={f"{kind}s": [entry]}, prune=[f"{kind}s"])


@KINDS
def test_a_previous_name_that_nothing_has_does_not_stop_a_creation(site, kind, key, name):
    result = site.run(kind, **key | {"common_name": "NEW", "previous_name": "Long gone"})
    assert [change["action"] for change in result["changes"]] == ["create"]
