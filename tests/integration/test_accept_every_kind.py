"""Drift and then accept audits clean, and changes only the lines concerned."""

from __future__ import annotations

import json
import pickle
import re
from random import Random

import pytest

from plugins.module_utils.core.fields.scalars import LocalFile, Secret
from plugins.module_utils.core.files.editing.rendering import flow
from plugins.module_utils.core.files.writing import dump_document
from tests.support.exports import export
from tests.support.lived_in import TENANTS, console_actions, lived_in, seeds
from tests.support.schemas import errors
from tests.support.suites import SUITES


def by_hand(document, chance):
    """The text, with entries in two styles and comments among them, and each entry's own text."""
    parts, entries = [], []
    for key, value in document.items():
        if not value or not isinstance(value, list):
            parts.append(f"{key}: {json.dumps(value)}\n")
            continue
        parts.append(f"\n{key}:   # About {key}.\n")
        for entry in value:
            lines = chance.choice([[f"- {flow(entry)}"], dump_document([entry]).split("\n")[1:-1]])
            text = "".join(f"    {line}  # {len(parts)}\n" for line in lines)
            parts += [f"# Above {len(parts)}\n", text]
            entries.append((key, entry, text))
    return "".join(parts), entries


def assert_clean(site, src):
    audit = site.attempt("config", check=True, src=src, unmanaged="drift")
    assert not audit.get("failed") or audit.get("uncompared"), audit["msg"]
    assert (audit["changes"], audit["unmanaged"]) == ([], [])
    return audit


def only_adds_keys(case):
    """Keys that an entry leaves out of a dictionary are not its drift."""
    pairs = [(case.create.get(name), value) for name, value in case.changes.items()]
    return all(isinstance(old, dict) and new | old == new for old, new in pairs)


@pytest.fixture(scope="module", params=TENANTS)
def tenant(request, tmp_path_factory):
    with lived_in(request.param) as site:
        yield site, export(site, tmp_path_factory.mktemp("export") / "first.yml"), pickle.dumps(vars(site.tenant))


def test_the_schema_takes_a_lived_in_export(tenant):
    site, document, _state = tenant
    assert errors(site.service, document) == []


@pytest.mark.parametrize("seed", seeds(1))
def test_console_changes_in_a_lived_in_tenant(tenant, seed, tmp_path):
    site, document, state = tenant
    vars(site.tenant).update(pickle.loads(state))
    site.server.exchanges.clear()
    site.new_run()
    chance, src = Random(seed), tmp_path / "tenant.yml"
    before, entries = by_hand(document, chance)
    src.write_text(before, "utf-8")
    for action in chance.sample([action for action in console_actions(site.service) if not action.unseen], 4):
        print(action.name, action.run(site.tenant, chance))

    result = site.run("accept", src=src, unmanaged="drift")
    audit, after = assert_clean(site, src), src.read_text("utf-8")
    assert [each["name"] for each in result["left"]] == [each["name"] for each in audit["uncompared"]]
    # Only the console can part namesakes.
    assert [each for each in result["left"] if not re.search("matches|more than once", each["reason"])] == []
    assert result["changed"] == (after != before) == bool(result["accepted"])
    fresh = export(site, tmp_path / "fresh.yml")
    for plural, entry, text in entries:
        assert text in after or entry not in fresh[plural]
    assert [line for line in after.split("\n") if line[:1] == "#"] == [
        line for line in before.split("\n") if line[:1] == "#"
    ]
    assert site.operations("write") == []


@pytest.mark.parametrize("suite", SUITES.values(), ids=SUITES)
def test_every_field_of_every_kind_and_its_coming_and_going(suite, tmp_path):
    def declarable(case, values):
        """A secret or an upload cannot be read back into a file."""
        options = case.kind.options()
        return {name: value for name, value in values.items() if not isinstance(options[name], (Secret, LocalFile))}

    def change(cases, values):
        config = {}
        for case in cases:
            config.setdefault(case.kind.plural, []).append(values(case))
        site.run("config", config=config, max_deletions=100)

    def accept():
        result = site.run("accept", src=src, unmanaged="drift")
        assert result["left"] == []
        assert_clean(site, src)
        return {(each["kind"], each["what"] == "entry removed") for each in result["accepted"]}

    def edits(case):
        return {name: value for name, value in declarable(case, case.changes).items() if name not in case.kind.key}

    src, config = tmp_path / "tenant.yml", suite.configuration(suite.cases)
    with suite.site() as site:
        site.run("config", config=config)
        src.write_text(by_hand(json.loads(json.dumps(config, default=str)), Random(0))[0], "utf-8")
        accept()

        changing = [case for case in suite.cases if edits(case)]
        change(changing, lambda case: case.create | edits(case))
        assert accept() >= {(case.kind.name, False) for case in changing if not only_adds_keys(case)}

        clearing = [case for case in suite.cases if declarable(case, case.clears)]
        change(clearing, lambda case: case.create | edits(case) | declarable(case, case.clears))
        assert accept() >= {(case.kind.name, False) for case in clearing}

        going = [case for case in suite.cases if case.removal is not None and not case.kind.attached]
        change(going, lambda case: case.naming(case.create | edits(case)) | case.removal)
        assert accept() >= {(case.kind.name, True) for case in going}

        coming = [case for case in going if case.kind.surveyed and not case.seeded]
        change(coming, lambda case: case.create)
        assert accept() >= {(case.kind.name, False) for case in coming if case.kind.exported}
