from __future__ import annotations

from tests.support.playbooks import ROOT


def test_the_campaign_playbook_launches_once(site, ansible):
    arguments = (ROOT / "examples/collaborate_campaign.yml", "-e", "seconds_between_looks=0")
    assert ansible.run(*arguments, "--check", sites=[site]).passed().changed()
    assert site.operations("write") == []

    assert "Spring offer, South: 1200 contacts" in ansible.run(*arguments, sites=[site]).passed().output
    assert ansible.run(*arguments, sites=[site]).passed().changed() == []

    for region in ("North", "South"):
        project = site.tenant.project("locals", f"Spring offer, {region}")
        assert (project.status, project.values["Audience"]["region"]) == ("In Progress", [region])
        assert (len(project.runs), [each.name for each in project.attachments.values()]) == (1, ["spring-brief.txt"])


def test_the_configuration_applies_once(site):
    results = [site.run("config", src=ROOT / "examples/config/collaborate.yml") for run in range(2)]
    assert [(result["counts"]["create"], result["changed"]) for result in results] == [(7, True), (0, False)]
