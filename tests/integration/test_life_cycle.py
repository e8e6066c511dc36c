"""The life that every state module must be able to give its object."""

from __future__ import annotations

import json

import pytest

from plugins.module_utils.core.fields.scalars import Secret
from tests.support.documentation import assert_documented, section
from tests.support.suites import SUITES
from tools.generate import module_names

CASES = [
    pytest.param(SUITES[name], case, id=f"{name}-{case.kind.name}") for name in SUITES for case in SUITES[name].cases
]


def unordered(value):
    return sorted(json.dumps(item, sort_keys=True) for item in value) if isinstance(value, list) else value


class Life:
    def __init__(self, site, case):
        self.site, self.case, self.kind = site, case, case.kind
        self.state = dict(case.create)

    def step(self, args, warns=False):
        """Predict, do, and repeat."""
        site, module = self.site, self.kind.name
        site.forget_requests()
        before = self.case.held(site.tenant)
        predicted = site.run(module, check=True, **args)
        assert (site.operations("write"), self.case.held(site.tenant)) == ([], before)
        done = site.run(module, **args)
        assert predicted["changed"] and done["changed"] and site.operations("write"), args
        assert predicted["diff"] == done["diff"] and done["diff"]["before"] != done["diff"]["after"]
        assert ("warnings" in predicted, "warnings" in done) == (warns, warns)
        assert_documented(f"{site.service}_{module}", done)
        self.unchanged(args)
        for name, value in args.items():
            if isinstance(field := self.kind.fields.get(name), Secret):
                assert not [text for text in field.texts(value) if text in repr([predicted, done])]
        return done

    def unchanged(self, args):
        self.site.forget_requests()
        for check in (True, False):
            result = self.site.run(self.kind.name, check=check, **args)
            assert not result["changed"], result["diff"]
        assert self.site.operations("write") == []

    def become(self, changes, warns=False, **more):
        """Only the changes are sent, and all else must survive."""
        done = self.step(self.case.naming(self.state) | changes | more, warns)
        self.state |= changes
        (held,) = self.case.found(self.site.tenant, self.state)
        expected = {name: unordered(value) for name, value in self.state.items() if name in self.kind.fields}
        assert {name: unordered(held[name]) for name in expected} == expected
        return done[self.kind.name]

    def rename(self, name):
        address = self.kind.address(self.state)
        self.become(self.kind.at((*address[:-1], name)), previous_name=address[-1])


@pytest.mark.parametrize(("suite", "case"), CASES)
def test_life_cycle(suite, case):
    with suite.site() as site:
        if case.needs:
            site.run("config", config=case.needs)
        life, kind = Life(site, case), case.kind
        others = [held for held in case.held(site.tenant) if held not in case.found(site.tenant, case.create)]

        returned = life.become(case.create, case.creation_warns)
        assert returned["id"]
        life.unchanged({name: value for name, value in returned.items() if name in kind.options()})
        for name, value in [*case.changes.items(), *case.clears.items()]:
            assert (life.become({name: value})["id"] != returned["id"]) == case.replaced
        for name in case.names if kind.renamable else ():
            life.rename(name)
        if case.removal is not None:
            life.step(case.naming(life.state) | case.removal, case.removal_warns)
            assert case.held(site.tenant) == others


@pytest.mark.parametrize(("suite", "case"), CASES)
def test_a_dropped_write_fails(suite, case):
    with suite.site() as site:
        if case.needs:
            site.run("config", config=case.needs)
        site.run(case.kind.name, **case.create)
        edits = [{name: value} for name, value in case.changes.items() if name not in case.kind.key]
        site.inject("dropped", effect="write", times=99)
        result = site.fail(case.kind.name, **case.naming(case.create) | (edits[0] if edits else case.removal))
        assert result["changed"] and [change["status"] for change in result["changes"]] == ["failed"]


def test_every_state_module_has_a_case():
    covered = {f"{suite.service}_{case.kind.name}" for suite in SUITES.values() for case in suite.cases}
    stateful = {name for name in module_names() if "state" in section(name, "DOCUMENTATION").get("options", {})}
    assert covered == stateful


def test_every_field_is_changed_in_some_case():
    cases = [case for suite in SUITES.values() for case in suite.cases]
    for kind in {case.kind for case in cases}:
        changed = {name for case in cases if case.kind is kind for name in (*case.changes, *case.tested_apart)}
        apart = {
            name
            for name, field in kind.fields.items()
            if field.fixed or field.derived or getattr(field, "resent_by", None)
        }
        assert set(kind.fields) - apart - {*kind.key, kind.alternate_key} <= changed, kind
