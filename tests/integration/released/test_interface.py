"""What was written against a release keeps working. Never edit the files in tests/released."""

from __future__ import annotations

import pytest

from sandbox.server import SERVICES
from tests.support.interface import interface
from tests.support.playbooks import ROOT

RELEASES = sorted(ROOT.glob("tests/released/*"))
each_release = pytest.mark.parametrize("release", RELEASES, ids=lambda path: path.name)


@each_release
def test_no_option_choice_or_return_value_is_gone(release):
    released = (release / "interface.txt").read_text("utf-8").splitlines()
    assert sorted(set(released) - set(interface())) == []


@each_release
@pytest.mark.parametrize("service", SERVICES)
def test_its_example_configurations_apply_and_settle(start, release, service):
    site, src = start(service), release / f"examples/config/{service}.yml"
    assert site.run("config", src=src)["counts"]["create"] > 0
    site.forget_requests()
    assert not site.run("config", src=src)["changed"] and site.operations("write") == []


@pytest.mark.parametrize(
    ("playbook", "services"),
    [
        ("joiners_and_leavers", ["athoc", "connect", "keyclic"]),
        ("workspaces_deal_room", ["workspaces"]),
        ("collaborate_campaign", ["collaborate"]),
    ],
)
def test_the_example_playbooks_of_the_first_release_run_and_settle(start, ansible, playbook, services):
    sites = [start(service) for service in services]
    variables = f"seconds_between_looks=0 archive={ansible.directory}"
    arguments = (RELEASES[0] / f"examples/{playbook}.yml", "-e", variables)
    assert ansible.run(*arguments, sites=sites).passed().changed()
    assert all(site.operations("write") for site in sites)
    assert ansible.run(*arguments, sites=sites).passed().changed() == []
