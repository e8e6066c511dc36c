"""The loop that every kind joins: export, audit, apply."""

from __future__ import annotations

import tempfile
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from plugins.module_utils.core.fields.scalars import Secret
from tests.support.exports import export
from tests.support.suites import SUITES

each_suite = pytest.mark.parametrize("suite", SUITES.values(), ids=SUITES)


def drift(site, path, prune):
    site.forget_requests()
    changes = site.run("config", check=True, src=path, prune=prune)["changes"]
    assert site.operations("write") == []
    return {
        (each["kind"], each["name"]): set(each["fields"]) if each["action"] == "update" else each["action"]
        for each in changes
    }


def kinds_in(document):
    return [plural for plural in document if plural not in ("format_version", "settings")]


def exported_entry(document, case):
    entries = document.get(case.kind.plural, ())
    return next((entry for entry in entries if case.kind.address(entry) == case.kind.address(case.create)), None)


@each_suite
def test_an_export_audits_clean_and_rebuilds_the_tenant(suite, tmp_path):
    path, config = tmp_path / "first.yml", suite.configuration(suite.cases)
    with suite.site() as site, suite.site() as empty:
        site.run("config", config={plural: config[plural][::-1] for plural in reversed(config)})
        assert not site.run("config", config=config)["changed"]
        document = export(site, path)
        assert not site.run("export", dest=path)["changed"]
        assert drift(site, path, kinds_in(document)) == {}
        for case in suite.cases:
            assert bool(exported_entry(document, case)) == case.kind.exported, case.kind
            for name, value in case.create.items():
                if isinstance(field := case.kind.fields.get(name), Secret):
                    assert not [text for text in field.texts(value) if text in path.read_text("utf-8")]

        empty.run("config", src=path)
        assert suite.portable(export(empty, tmp_path / "second.yml")) == suite.portable(document)


def fates(case):
    """What may befall an object after the export: to be made only then, to be deleted, or to have fields changed."""
    kind = case.kind
    fields = [name for name in case.changes if name in kind.readable() and name not in (*kind.key, kind.alternate_key)]
    edits = st.sets(st.sampled_from(fields)) if fields else st.just(set())
    whole = case.removal is not None and not case.seeded and not kind.attached
    return st.one_of(edits, edits, st.sampled_from(["delete", "create"])) if whole else edits


@each_suite
@settings(max_examples=4)
@given(data=st.data())
def test_an_audit_reports_random_changes_and_one_apply_undoes_them(suite, data):
    cases = [case for case in suite.cases if case.kind.exported]
    drawn = [(case, data.draw(fates(case), label=case.kind.name)) for case in cases]
    with suite.site() as site, tempfile.TemporaryDirectory() as directory:
        path, expected = Path(directory, "tenant.yml"), {}
        site.run("config", config=suite.configuration([case for case, fate in drawn if fate != "create"]))
        document = export(site, path)
        for case, fate in drawn:
            kind, naming = case.kind, case.naming(case.create)
            if fate == "create":
                site.run(kind.name, **case.create)
                expected[kind.name, kind.label(case.create)] = "delete"
            elif fate == "delete":
                site.run(kind.name, **naming | case.removal)
                expected[kind.name, kind.label(case.create)] = "create"
            elif edits := {name: case.changes[name] for name in fate if name in exported_entry(document, case)}:
                site.run(kind.name, **naming | edits)
                expected[kind.name, kind.label(case.create)] = set(edits)

        prune = sorted({case.kind.plural for case, fate in drawn if fate == "create"})
        assert drift(site, path, prune) == expected
        assert site.run("config", src=path, prune=prune)["changed"] == bool(expected)
        assert suite.portable(export(site, Path(directory, "after.yml"))) == suite.portable(document)
